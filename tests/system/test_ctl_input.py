# SPDX-License-Identifier: GPL-2.0
"""vidchip-ctl input: switching by label, and what belongs to each input."""

import os
import re
import signal
import subprocess
import time
from pathlib import Path

import pytest

import checks
import ctl
import tv
from pictures import flat
from test_mx88v44_switching import BEHIND_VP77
from test_vp77_panel import HOST
from vidboard import board
from vidboard.video import Capture, Source

CHIP, DECODER = "mx88v44", "mx88v44-decoder"
RED, GREEN, BLUE = (191, 0, 0), (0, 191, 0), (0, 0, 191)


def test_the_camera_is_mirrored_and_the_host_is_not(connect, opened):
    display = connect(*ctl.CAR)
    tv.tune(CHIP, display_mode=tv.FULL)
    display.show(tv.bars(colours=[GREEN, BLUE]), display.mode(720, 480))
    opened(Source("NTSC-M")).show(tv.bars(colours=[RED, BLUE]))

    ctl.run("input", " rEAR")
    tv.tune(CHIP, horizontal_flip=1)
    tv.wait_for_bars(CHIP, [BLUE, RED])
    assert [line.split() for line in ctl.run("input").stdout.splitlines()] == [
        ["mx88v44", "0-0040"], ["*", "Rear", "NTSC-M"], ["Left", "not", "watched"],
        ["Right", "not", "watched"], ["Digital", "not", "watched"]]

    ctl.run("input", "Digital")
    assert tv.bar_error(board.screen(CHIP), [GREEN, BLUE]) <= 4
    assert ["*", "Digital", "signal"] in map(str.split, ctl.run("input").stdout.splitlines())

    ctl.run("input", "Rear")
    tv.wait_for_bars(CHIP, [BLUE, RED])


def test_levels_belong_to_an_input_and_gamma_to_the_panel(load):
    def levels():
        return (ctl.values(CHIP, "brightness", "vertical_flip", "gamma") +
                ctl.values(DECODER, "contrast"))

    load(*ctl.CAR)
    ctl.run("input", "Rear")
    tv.tune(CHIP, brightness=30, vertical_flip=1, gamma=150)
    tv.tune(DECODER, contrast=100)

    ctl.run("input", "Left")
    assert levels() == [0, 0, 150, 128]
    tv.tune(CHIP, brightness=-5)

    for name, wanted in ("Rear", [30, 1, 150, 100]), ("Left", [-5, 0, 150, 128]):
        ctl.run("input", "Digital")
        ctl.run("input", name)
        assert levels() == wanted and ctl.linked(CHIP) == [name, DECODER]

    with checks.no_writes():
        ctl.run("input", "Left")


def mirror_the_rear(load):
    load(*ctl.CAR)
    ctl.run("input", "Rear")
    tv.tune(CHIP, horizontal_flip=1, contrast=150)


def order_of(writes, *patterns):
    return [next(i for i, line in enumerate(writes) if re.search(pattern, line))
            for pattern in patterns]


def test_an_mx88v44_is_mirrored_before_it_shows_the_new_picture(connect, opened):
    """30h has LEFT_RIGHT in bit 6. 00h selects the source, and 20h ends the blank picture."""
    def switch(name, colours):
        return checks.writes(lambda: (ctl.run("input", name), tv.wait_for_bars(CHIP, colours)))

    display = connect(*ctl.CAR)
    tv.tune(CHIP, display_mode=tv.FULL)
    display.show(tv.bars(colours=[GREEN, BLUE]), display.mode(720, 480))
    opened(Source("NTSC-M")).show(tv.bars(colours=[RED, BLUE]))
    ctl.run("input", "Rear")
    tv.tune(CHIP, horizontal_flip=1)

    mirror, link = order_of(switch("Digital", [GREEN, BLUE]), "@40 30 [4-7c-f]", "@40 00 ")
    assert mirror < link

    # The idle decoder starts first, so that it locks while the mirroring is latched.
    writes = switch("Rear", [BLUE, RED])
    link, mirror = order_of(writes, "@40 00 ", "@40 30 [0-38-b]")
    assert link < mirror and any("@40 20 " in line for line in writes[mirror:])


def mirror_a_vp77s_camera(load):
    load("vp77", HOST)
    ctl.run("input", "CVBS1")
    tv.tune("vp77", horizontal_flip=1)
    ctl.run("input", "CVBS2")


def test_a_vp77_is_mirrored_before_its_link(load):
    """Only the mirroring goes to the TCON, at 7Bh."""
    mirror_a_vp77s_camera(load)
    writes = checks.writes(lambda: ctl.run("input", "CVBS1"))
    assert "@7b " in writes[0] and "@7b " not in writes[-1]


def test_the_old_input_does_not_keep_the_mirroring_of_a_switch_that_fails(load):
    mirror_a_vp77s_camera(load)
    with checks.outage_from(1, "w2@21"):
        ctl.run("input", "CVBS1", status=ctl.LATER)
    assert ctl.linked("vp77")[0] == "CVBS2" and ctl.values("vp77", "horizontal_flip") == [1]

    for name, mirrored in ("CVBS2", 0), ("CVBS1", 1):
        ctl.run("input", name)
        assert ctl.values("vp77", "horizontal_flip") == [mirrored]


@pytest.mark.parametrize("nth", range(1, 7))
def test_a_restore_finishes_a_switch_that_lost_the_bus(load, tmp_path, nth):
    levels = {"Left": [0, 128], "Rear": [1, 150]}
    file = tmp_path / "settings.ini"
    mirror_the_rear(load)
    if nth % 2:
        ctl.run("--file", file, "store")

    with checks.outage_from(nth):
        subprocess.run(["vidchip-ctl", "input", "Left"], capture_output=True)
    assert ctl.values(CHIP, "contrast") != [0]

    ctl.run("--automatic", "--file", file, "restore")
    assert ctl.values(CHIP, "horizontal_flip", "contrast") == levels[ctl.linked(CHIP)[0]]
    for name, wanted in levels.items():
        ctl.run("input", name)
        assert ctl.values(CHIP, "horizontal_flip", "contrast") == wanted


def test_a_switch_outlasts_a_short_outage(load):
    mirror_the_rear(load)
    with checks.outage_from(1):
        run = subprocess.Popen(["vidchip-ctl", "input", "Left"])
        checks.wait_until(lambda: board.keys("bus/fault")["failed"])
        time.sleep(0.2)
    assert run.wait() == ctl.DONE and ctl.values(CHIP, "horizontal_flip") == [0]


def test_what_is_tuned_after_an_unfinished_switch_is_stored(load, tmp_path):
    """12h starts the gains, which follow the link."""
    file = tmp_path / "settings.ini"
    mirror_the_rear(load)
    with checks.outage_from(1, "w4@40 12"):
        assert "wrong mirroring" in ctl.run("input", "Left", status=ctl.LATER).stderr

    tv.tune(CHIP, brightness=7)
    ctl.run("--file", file, "store")
    assert {"input = Left", "Left/brightness = 7", "Left/contrast = 128", "Rear/brightness = 0",
            "Left/horizontal_flip = 0", "Rear/contrast = 150"} < {*file.read_text().splitlines()}

    ctl.run("--automatic", "--file", file, "restore")
    assert ctl.values(CHIP, "brightness", "contrast", "horizontal_flip") == [7, 128, 0]


def test_a_switch_that_is_killed_says_so(load):
    def waiting():
        return re.findall(r"-> FLOCK +\w+ +WRITE (\d+)", Path("/proc/locks").read_text())

    mirror_the_rear(load)
    with ctl.kept_waiting("/run/vidchip/0-0040.lock", "vidchip-ctl", "input", "Left") as run:
        checks.wait_until(waiting)
        (child,) = map(int, waiting())
        assert os.getpgid(child) == run.pid
        os.kill(child, signal.SIGKILL)
    assert run.returncode == ctl.TROUBLE and "Killed" in run.said


def test_a_label_cannot_command_the_terminal(load):
    load("mx88v44-car", ctl.connectors(r"a\x1b[2J"))
    assert r"a\x1b[2J" in ctl.run("input").stdout
    assert r"a\x1b[2J" in ctl.run("input", "Front", status=ctl.TROUBLE).stderr


def test_any_label_can_be_selected_stored_and_restored(load, tmp_path):
    labels = ['Rück \\"A\\" =;] #1/%', "digital", "a label that is longer than 31 characters"]
    names = ['RÜCK "a" =;] #1/%', "digital", labels[2], "Digital 2"]
    file = tmp_path / "settings.ini"

    load("mx88v44-car", ctl.connectors(*labels))
    for brightness, name in reversed(list(enumerate(names, 1))):
        ctl.run("input", name)
        tv.tune(CHIP, brightness=brightness)
    ctl.run("--file", file, "store")

    load("mx88v44-car", ctl.connectors(*labels))
    ctl.run("--file", file, "restore")
    assert ctl.values(CHIP, "brightness") == [1]
    for brightness, name in enumerate(names, 1):
        ctl.run("input", name)
        assert ctl.values(CHIP, "brightness") == [brightness]


def test_a_wrong_name_lists_the_right_ones(load):
    load(*ctl.CAR)
    done = ctl.run("input", "Front", status=ctl.TROUBLE)
    assert "no input 'Front'; there are: Rear, Left, Right, Digital" in done.stderr
    assert ctl.linked(CHIP) == ["Rear", "Digital"]


def test_a_name_that_two_chips_have_needs_a_device(load):
    load("mx88v44", BEHIND_VP77 + ctl.connectors("CVBS2"))
    assert "choose with --device" in ctl.run("input", "CVBS2", status=ctl.TROUBLE).stderr

    ctl.run("--device", "vp77", "input", "CVBS2")
    assert ctl.linked("vp77")[0].split()[0] == "CVBS2" and ctl.linked(CHIP)[1] == "Digital"


def test_a_running_capture_keeps_its_input(load, send, opened):
    load("vp77")
    send("NTSC-M", flat(720, 480, RED))
    tv.tune("vp77", horizontal_flip=1, contrast=140)
    opened(Capture()).read()

    assert "a capture is running" in ctl.run("input", "CVBS2", status=ctl.LATER).stderr
    assert ctl.values("vp77", "horizontal_flip", "contrast") == [1, 140]
    assert ctl.linked("vp77") == ["CVBS1", "vp77-decoder"]
