# SPDX-License-Identifier: GPL-2.0
"""The capture host when it behaves like one of mainline's, behind mainline's decoders."""

import errno
import os
import re
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import checks
from pictures import pixels
from tv import bar_error, bars
from vidboard import board
from vidboard.video import STANDARDS, Capture, Node

ADV7280 = """&decoder { compatible = "adi,adv7280"; };
             &decoder_model { compatible = "vidchip,sim-adv7280"; };"""


def fit(load, host, decoder="adv7180", changes=""):
    load(f"capture-after-{decoder}", f'&capture {{ vidchip,behaves-like = "{host}"; }}; {changes}')


def set_size(height):
    board.v4l2_ctl("capture", f"--set-fmt-video=width=720,height={height},field=interlaced")


def white_top_field(height):
    rows = np.zeros((height, 1), np.uint8)
    rows[::2] = 255
    return Image.fromarray(rows).resize((720, height), Image.Resampling.NEAREST)


def white_rows():
    with Capture() as capture:
        return (pixels(capture.read())[:, 360, 1] > 128).tolist()


def stream_error():
    with Capture() as capture, pytest.raises(OSError) as refusal:
        os.read(capture.fd, 1)
    return refusal.value.errno


def test_the_imx6_checks_its_link_and_weaves_single_fields(load, send):
    fit(load, "imx6")
    send("NTSC-M", white_top_field(480))
    set_size(576)
    assert stream_error() == errno.EPIPE
    set_size(480)
    assert white_rows() == [True, False] * 240


def test_the_imx6_needs_to_be_told_the_bus(load, kernel_log):
    fit(load, "imx6", "tw9900")
    set_size(480)
    assert stream_error() == errno.ENOTTY
    assert any("does not describe its bus" in line for line in kernel_log())


def test_the_imx6_passes_whole_frames_through(load, send):
    load("vp77", '&capture { vidchip,behaves-like = "imx6"; vidchip,inputs = <&source 9>; };')
    send("NTSC-M", white_top_field(480))
    board.v4l2_ctl("vp77-decoder", "--set-subdev-fmt=pad=1,width=720,height=480,field=interlaced")
    set_size(480)
    assert white_rows() == [False] * 240 + [True] * 240


def test_the_omap3_needs_a_pixel_rate(load, kernel_log):
    fit(load, "omap3")
    set_size(480)
    assert stream_error() == errno.EINVAL
    assert any("no pixel rate" in line for line in kernel_log())


def test_the_rcar_vin_powers_its_subdevice_while_it_is_open(load, send):
    fit(load, "rcar-vin", changes=ADV7280)
    send("NTSC-M", bars())
    assert not list(Path("/dev").glob("media*"))
    assert board.keys("adv7180/output")["bt656"] == "off"
    with Capture() as capture:
        assert bar_error(capture.read()) <= 4
    assert board.keys("adv7180/output")["bt656"] == "off"


def test_the_rcar_vin_misses_a_standard_that_changes_behind_its_back(load, send):
    fit(load, "rcar-vin")
    send("PAL", white_top_field(576))
    with Node("adv7180") as decoder, Node("capture") as capture:
        decoder.set_standard("PAL")
        assert capture.standard() & STANDARDS["NTSC-M"]
        assert white_rows() == [False, True] * 240
        log = board.DEBUGFS / "capture/violations"
        assert log.read_text() == "a frame of 720x576, but the host was told 720x480\n"
        log.write_text("0")

        capture.set_standard("PAL")
        assert white_rows() == [True, False] * 288


def test_the_rcar_vin_sleeps_after_its_subdevice_and_wakes_before_it(load, send, kernel_log):
    fit(load, "rcar-vin")
    send("NTSC-M", bars())
    times = Path("/sys/power/pm_print_times")
    with Capture() as capture:
        capture.read()
        times.write_text("1")
        checks.suspend_and_resume()
        times.write_text("0")
        checks.wait_until(lambda: bar_error(capture.read()) <= 4)

    calls = re.findall(r"^(adv7180|vidchip-sim-capture) .*_(suspend|resume)\b.* returned 0",
                       "\n".join(kernel_log()), re.MULTILINE)
    assert calls == [("adv7180", "suspend"), ("vidchip-sim-capture", "suspend"),
                     ("vidchip-sim-capture", "resume"), ("adv7180", "resume")]


def test_an_unknown_behaviour_is_refused(load, kernel_log):
    fit(load, "imx7")
    assert not (board.DEVICES / "capture").exists()
    assert any('vidchip,behaves-like is "imx7"' in line for line in kernel_log())
