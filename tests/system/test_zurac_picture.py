# SPDX-License-Identifier: GPL-2.0
"""The ZURAC's modes and scaling, through DRM."""

import errno
import subprocess

import pytest

from checks import screen_state, wait_until
import checks
from pictures import ffmpeg_scale, flat, lit_box, photograph, psnr
from vidboard import board
from vidboard.kms import INTERLACE, Mode

HISTORY = board.DEBUGFS / "zurac-screen/history"
BRIDGE_CONNECTOR = "&host { vidchip,bridge-connector; };"


def show_photograph(display, mode):
    picture = photograph(mode.width, mode.height)
    display.show(picture, mode)
    return picture


@pytest.mark.parametrize("size", [(640, 480), (800, 600), (1280, 1024), (1152, 864), (1280, 768),
                                  (848, 480)], ids=str)
def test_a_scaled_photograph_is_close_to_ffmpegs(connect, size):
    display = connect("zurac")
    picture = show_photograph(display, display.mode(*size))

    quality = psnr(board.screen("zurac"), ffmpeg_scale(picture, 1024, 768))
    print(f"{size}: {quality:.1f} dB")
    # Nearest-neighbour scaling reaches 30 dB too.
    assert quality > 45


@pytest.mark.parametrize("changes", ["", BRIDGE_CONNECTOR], ids=["own", "host's"])
def test_the_native_mode_is_shown_unchanged_with_either_connector(connect, changes):
    display = connect("zurac", changes)
    picture = show_photograph(display, display.modes()[0])

    assert board.screen("zurac").tobytes() == picture.tobytes()


def test_the_hosts_connector_gets_scaled_modes(connect):
    display = connect("zurac", BRIDGE_CONNECTOR)
    picture = show_photograph(display, display.mode(800, 600))

    assert psnr(board.screen("zurac"), ffmpeg_scale(picture, 1024, 768)) > 45


def test_every_listed_mode_locks_at_its_own_rate(connect):
    display = connect("zurac")
    modes = display.modes()

    assert len(modes) > 20
    for mode in modes:
        display.show(flat(mode.width, mode.height, "white"), mode)
        status = board.keys("zurac-screen/status")
        assert status["state"] == "locked", (mode, status)
        assert float(status["frame_rate_hz"]) == pytest.approx(mode.refresh_hz, rel=1e-4)


def test_a_mode_that_is_in_no_list_is_computed(connect):
    display = connect("zurac")
    picture = show_photograph(display, Mode(41234, 900, 930, 1000, 1098, 576, 580, 585, 613))

    assert psnr(board.screen("zurac"), ffmpeg_scale(picture, 1024, 768)) > 20
    assert lit_box(board.screen("zurac"), 1)[2] >= 1020


@pytest.mark.parametrize("size, scaling, box", [
    ((848, 480), "Full", (0, 0, 1024, 768)),
    ((848, 480), "Full aspect", (0, 94, 1024, 674)),
    ((848, 480), "Center", (88, 144, 936, 624)),
    ((1280, 1024), "Full aspect", (32, 0, 992, 768)),
])
def test_the_scaling_mode_alone_moves_a_running_picture(connect, size, scaling, box):
    display = connect("zurac")
    display.show(flat(*size, "white"), display.mode(*size))
    display.set({"scaling mode": scaling})

    assert lit_box(board.screen("zurac")) == box


def test_a_scaling_mode_without_an_effect_leaves_the_panel_on_and_holds_for_the_next_mode(connect):
    display = connect("zurac")
    display.show(flat(800, 600, "white"), display.mode(800, 600))
    with checks.no_writes():
        display.set({"scaling mode": "Full aspect"})

    display.show(flat(848, 480, "white"), display.mode(848, 480))
    assert lit_box(board.screen("zurac")) == (0, 94, 1024, 674)


@pytest.mark.parametrize("mode, scaling, reason", [
    (Mode(162000, 1600, 1664, 1856, 2160, 1200, 1201, 1204, 1250), "Full", "factor below 2/3"),
    (Mode(94500, 1024, 1072, 1168, 1376, 768, 769, 772, 808), "Full", "above 71000 kHz"),
    (Mode(20000, 800, 840, 968, 1056, 600, 601, 605, 628), "Full", "below 52000 kHz"),
    (Mode(108000, 1280, 1328, 1440, 1688, 1024, 1025, 1028, 1066), "Center", "exceeds"),
    (Mode(44900, 1024, 1032, 1208, 1264, 768, 768, 776, 817, INTERLACE), "Full", "interlaced"),
    (Mode(40000, 801, 840, 968, 1056, 600, 601, 605, 628), "Full", "even width"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_a_refused_mode_is_explained_and_the_picture_stays(connect, kernel_log, mode, scaling,
                                                           reason):
    display = connect("zurac")
    show_photograph(display, display.mode(800, 600))
    before = board.screen("zurac")

    with checks.no_writes(), pytest.raises(OSError) as refusal:
        display.show(flat(mode.width, mode.height, "red"), mode, {"scaling mode": scaling})

    assert refusal.value.errno == errno.EINVAL
    assert [line for line in kernel_log() if "cannot show" in line and reason in line]
    assert board.screen("zurac") == before
    assert display.get("scaling mode") == "Full"


def test_a_panel_that_is_always_on_sees_no_half_written_timing(connect):
    display = connect("zurac", "&panel_power { regulator-always-on; };")
    show_photograph(display, display.mode(800, 600))
    HISTORY.write_text("clear")

    show_photograph(display, display.mode(1280, 1024))

    states = [line.split()[0] for line in HISTORY.read_text().splitlines()]
    assert states == ["locked", "no-signal", "locked"]


def test_modetest_sets_a_mode(load):
    load("zurac")
    with subprocess.Popen(["stdbuf", "-oL", "modetest", "-M", "vidchip-sim", "-s", "DPI-1:800x600"],
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as modetest:
        assert "setting mode 800x600" in modetest.stdout.readline()
        wait_until(lambda: "800x600" in board.v4l2_ctl("zurac", "--get-subdev-fmt", "0")
                   .replace("/", "x") and screen_state("zurac") == "locked")
        # The second of modetest's bars.
        assert board.screen("zurac").getpixel((220, 100)) == (192, 192, 0)
