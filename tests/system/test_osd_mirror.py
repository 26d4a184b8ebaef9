# SPDX-License-Identifier: GPL-2.0
"""The OSD looks the same to the viewer on a mirrored or turned picture."""

import numpy as np
import pytest

import checks
import osd
import tv
from osd import differing
from pictures import pixels
from vidboard import board

UPSIDE_DOWN = "&panel { rotation = <180>; };"
FLIPS = [(1, 0), (1, 1), (0, 1), (0, 0)]
STYLE = ["-c", "yellow", "-b", "black"]


@pytest.fixture
def fit(connect, load, send):
    return lambda chip, changes="": osd.Panel(chip, connect, load, send, changes)


def seen(chip, upside_down=False):
    """The OSD alone, which has no other colours than these. A screen is in the panel's own view."""
    screen = pixels(board.screen(chip))
    drawn = np.isin(screen, (0, 255)).all(axis=-1, keepdims=True)
    return np.rot90(np.where(drawn, screen, 128), 2 * upside_down)[2:-2, 10:-10]


def flip(chip, horizontal, vertical):
    tv.tune(chip, horizontal_flip=horizontal, vertical_flip=vertical)


@pytest.mark.parametrize("chip", ["vp77", "mx88v44"])
@pytest.mark.parametrize("upside_down", [False, True])
def test_text_stays_as_it_is_whether_the_flip_comes_before_or_after(fit, chip, upside_down):
    panel = fit(chip, UPSIDE_DOWN * upside_down)
    rows = ["Fg 1.2 m", "R"]
    mask = osd.ink(rows, panel.lines, 12)
    panel.picture = np.full((234, 480, 3), 128)
    expected = panel.painted((osd.box(mask), osd.BLACK), (mask, (255, 255, 0)))[2:-2, 10:-10]

    def draw(text):
        panel.show("--font=DejaVu Sans Mono:bold:pixelsize=12", *STYLE, "text", text)

    draw("\n".join(rows))
    for flips in FLIPS:
        flip(chip, *flips)
        checks.wait_until(lambda: differing(seen(chip, upside_down), expected) == 0)
        draw("other")
        draw("\n".join(rows))
        assert differing(seen(chip, upside_down), expected) == 0, flips


@pytest.mark.parametrize("chip, values", [
    ("vp77", dict(windows=[1, 0, 3, 2, 3], osd_scale_x=2)),
    ("vp77", dict(osd_rotate=1, osd_horizontal_flip=1)),
    ("mx88v44", dict(osd_gap_column=1, osd_gap_width=40, osd_gap_row=1, osd_gap_height=16,
                     osd_scale_y=2)),
    ("mx88v44", dict(osd_gap_width=40, osd_gap_row=2, osd_gap_height=16))])
def test_windows_gaps_and_turned_glyphs_keep_their_places(fit, chip, values):
    panel = fit(chip)
    panel.show(*STYLE, "text", "Fg1\nR7")
    panel.set(palette=[0, 0, 0, 0xff0000], **values)
    expected = seen(chip)

    for flips in FLIPS:
        flip(chip, *flips)
        checks.wait_until(lambda: differing(seen(chip), expected) == 0)


def test_a_flip_does_not_wait_for_glyphs_that_are_not_shown(fit):
    panel = fit("mx88v44")
    panel.show("text", "abcdefghijklmnopqrstuvwxyz")
    panel.show("text", "F")

    assert panel.lines // 2 <= len(checks.writes(lambda: flip("mx88v44", 1, 0))) < 2 * panel.lines


def test_a_chip_that_cannot_turn_the_picture_still_turns_its_osd(fit):
    fit("zurac").show(*STYLE, "text", "Fg 1.2 m\nR")
    upright = seen("zurac")
    fit("zurac", UPSIDE_DOWN).show(*STYLE, "text", "Fg 1.2 m\nR")

    # 31 cells are 372 pixels, which is 4 more than a multiple of the chip's step of 8.
    assert (upright != 128).any()
    assert differing(seen("zurac", upside_down=True), np.roll(upright, 4, axis=1)) == 0
