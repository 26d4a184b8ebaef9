# SPDX-License-Identifier: GPL-2.0
"""All five chips on one board."""

import random
import subprocess
from pathlib import Path

import pytest

import checks
import tv
from vidboard import board
from vidboard.kms import Display
from vidboard.testcard import BARS
from vidboard.video import STANDARDS, Node

SCREENS = ["mx88v44", "saa4977", "vp77", "zurac"]
CHIPS = {"vt1625": "0-0020", "vp77": "0-0024", "saa4977": "0-0034", "mx88v44": "0-0040",
         "zurac": "0-0078"}
FIELD_HZ = {"NTSC": 59.94, "PAL": 50}
SIZE = (800, 600)
TOLERANCE = 5


def frame_rate(chip):
    """The SAA4977 makes a frame of two fields from each one, and the others a whole frame."""
    status = board.keys(f"{chip}-screen/status")
    return float(status["frame_rate_hz"]) if status["state"] == "locked" else 0


def wait_for_all_screens(standard, colours=BARS):
    for chip in SCREENS:
        tv.wait_until(lambda: frame_rate(chip) == pytest.approx(FIELD_HZ[standard], abs=0.01))
        tv.wait_for_bars(chip, colours, TOLERANCE)

    # The SAA4977 shows upright bars even while its bit AFF has the wrong field rate.
    tv.wait_until(lambda: bool(board.registers("saa4977")[0x00] & 0x10) == (standard == "NTSC"))


def show(display, standard, colours=BARS):
    display.show(tv.bars(SIZE, colours), display.mode(*SIZE), {"TV mode": standard})


def test_one_modeset_lights_all_screens_and_the_tv_mode_carries_through(connect):
    display = connect("chain", "&host { vidchip,no-fbdev; };")
    assert board.chips_with_screens() == SCREENS

    show(display, "NTSC")
    wait_for_all_screens("NTSC")

    for standard in "PAL", "NTSC":
        display.set({"TV mode": standard})
        wait_for_all_screens(standard)


def test_the_encoder_announces_its_standard(connect, opened):
    display = connect("chain")
    encoder = opened(Node("vt1625"))
    encoder.watch()

    for standard in "PAL", "PAL-M", "NTSC-J":
        show(display, standard)
        assert encoder.event(1) is not None
        assert encoder.standard() == STANDARDS[standard]

    show(display, "NTSC-J", BARS[::-1])
    assert encoder.event(0) is None


# Between them, each of two chips comes both before and after the other.
ORDER = random.Random(7).sample(sorted(CHIPS), len(CHIPS))


@pytest.mark.parametrize("order", [ORDER, ORDER[::-1]], ids="-".join)
def test_the_drivers_come_and_go_in_any_order(load, opened, order):
    load("chain", "&host { vidchip,no-fbdev; };")
    for chip in order:
        Path("/sys/bus/i2c/drivers", chip, "unbind").write_text(CHIPS[chip])
    for chip in order:
        Path("/sys/bus/i2c/drivers", chip, "bind").write_text(CHIPS[chip])
    subprocess.run(["lab-board", "--rescan"], check=True)

    assert [chip for chip in CHIPS if not (board.DEVICES / chip).exists()] == []
    show(opened(Display()), "PAL")
    wait_for_all_screens("PAL")


def test_all_screens_come_back_after_a_suspend(connect, kernel_log):
    display = connect("chain")
    show(display, "PAL")
    wait_for_all_screens("PAL")

    kernel_log()
    checks.suspend_and_resume()
    assert [line for line in kernel_log() if "cannot" in line] == []
    show(display, "PAL", BARS[::-1])
    wait_for_all_screens("PAL", BARS[::-1])
