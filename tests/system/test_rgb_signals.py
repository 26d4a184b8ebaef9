# SPDX-License-Identifier: GPL-2.0
"""RGB from old computers and consoles, with odd lines, or from no list, is shown unasked."""

import dataclasses
import time

import pytest

import checks
import rgb
import tv
from effort import sample
from pictures import flat, lit_box, psnr
from vidboard import board
from vidboard.timings import (
    DOS_350, DOS_400, DOS_TEXT, OUT_OF_RANGE, POSITIVE_H, POSITIVE_V, SHOWN, VGA, Timings,
    get_timings, query_timings, set_timings)

NTSC_LINE, PAL_LINE = (13500000, 19, 62, 57), (13500000, 12, 63, 69)

# From CTA-861, the established timings of drm_edid.c, and the mode tables of macfb and amifb.
TV = [
    Timings(720, 480, 1, 0, *NTSC_LINE, 4, 3, 15, 4, 3, 16),
    Timings(720, 576, 1, 0, *PAL_LINE, 2, 3, 19, 2, 3, 20),
    Timings(720, 240, 0, 0, *NTSC_LINE, 4, 3, 15),
    Timings(720, 240, 0, 0, *NTSC_LINE, 5, 3, 15),
    Timings(720, 288, 0, 0, *PAL_LINE, 2, 3, 19),
    Timings(720, 288, 0, 0, *PAL_LINE, 4, 3, 19),
]
COMPUTERS = [
    Timings(640, 480, 0, 0, 30240000, 64, 64, 96, 3, 3, 39),
    Timings(1152, 870, 0, 0, 100000000, 32, 128, 144, 3, 3, 39),
    Timings(512, 384, 0, 0, 15667200, 16, 32, 80, 1, 3, 19),
    Timings(720, 400, 0, 0, 35500000, 18, 108, 54, 21, 2, 26),
    Timings(640, 256, 0, 0, 14187580, 86, 76, 106, 15, 2, 40),
    Timings(640, 400, 1, 0, 14318180, 88, 76, 106, 16, 2, 44, 17, 2, 44),
    Timings(640, 400, 0, 0, 21053000, 64, 64, 80, 7, 8, 25),
    Timings(640, 400, 0, 0, 32084000, 64, 96, 96, 64, 1, 36),
    Timings(720, 350, 0, POSITIVE_H, 16257000, 9, 135, 18, 0, 16, 4),
    Timings(640, 350, 0, POSITIVE_H, 16257000, 0, 80, 24, 1, 13, 2),
    Timings(640, 200, 0, POSITIVE_H | POSITIVE_V, 14318180, 80, 80, 112, 24, 3, 35),
]
UNLISTED = [
    Timings(704, 520, 0, 0, 31000000, 40, 80, 96, 14, 3, 33),
    Timings(896, 608, 0, POSITIVE_H | POSITIVE_V, 46000000, 64, 96, 112, 20, 3, 49),
    Timings(640, 256, 0, 0, 14520000, 56, 74, 112, 9, 3, 14),
    Timings(672, 224, 0, 0, 12000000, 24, 48, 56, 8, 3, 15),
]

# CVT's 1024x768 has the counts of DMT's 1280x768, and fills the line and the field as that does.
CVT_XGA = Timings(1024, 768, 0, POSITIVE_V, 63500000, 48, 104, 152, 3, 4, 23)
WXGA = Timings(1280, 768, 0, POSITIVE_V, 79500000, 64, 128, 192, 3, 7, 20)
CVT_XGA_75 = Timings(1024, 768, 0, POSITIVE_V, 82000000, 64, 104, 168, 3, 4, 30)

BOARDS = ["zurac-monitor", "zurac-adc", "vp77-rgb"]


@pytest.fixture
def fit(load, opened):
    def fit(name, changes=""):
        load(name, changes)
        monitor = opened(rgb.Monitor(name.split("-")[0]))
        # The source starts with NTSC, and would take CTA-861's 480i for no change.
        set_timings(monitor.source, VGA)
        return monitor

    return fit


def assert_whole_picture(monitor, least_db=26):
    """The picture may be less tall than the panel, and its samples may not be the pixels."""
    screen = board.screen(monitor.chip)
    picture = screen.crop(lit_box(screen, 8))
    expected = rgb.expected(monitor.mode.size, monitor.mode.interlaced, picture.size)

    assert monitor.status() == SHOWN, monitor.mode
    assert picture.width >= 0.98 * screen.width and picture.height >= 0.8 * screen.height
    assert psnr(picture, expected) > least_db, monitor.mode


@pytest.mark.parametrize("sync", [rgb.SEPARATE, rgb.COMPOSITE], ids=["separate", "composite"])
@pytest.mark.parametrize("name", BOARDS)
def test_well_known_modes_are_found(fit, name, sync):
    monitor = fit(name)

    for mode in sample(TV, 1) + sample(COMPUTERS, 2):
        monitor.plug(mode, sync=sync, de=0)
        found = query_timings(monitor.node)
        assert (found.size, found.htotal, found.vtotal) == (mode.size, mode.htotal, mode.vtotal)
        assert_whole_picture(monitor)


@pytest.mark.parametrize("name", ["zurac-monitor", "vp77-rgb"])
def test_a_count_of_the_pulses_of_a_composite_sync_is_corrected(fit, name):
    monitor = fit(name)
    (board.DEBUGFS / monitor.chip / "raw_csync").write_text("1")
    monitor.plug(TV[0], sync=rgb.COMPOSITE, de=0)

    assert query_timings(monitor.node) == TV[0]


@pytest.mark.parametrize("name", BOARDS)
def test_the_measured_lines_count_and_keep_their_adjustment(fit, name):
    monitor = fit(name)

    for lines in sample([-7, -1, 1, 4], 2):
        mode = dataclasses.replace(VGA, vfrontporch=10 + lines)
        monitor.plug(mode)
        assert query_timings(monitor.node) == mode and monitor.is_right()

    monitor.controls.set(horizontal_position=3)
    monitor.plug(DOS_TEXT)
    monitor.plug(mode)
    assert monitor.controls.get("horizontal_position") == 3


@pytest.mark.parametrize("name", BOARDS)
def test_auto_adjust_finishes_the_guess_for_an_unlisted_signal(fit, name):
    monitor = fit(name)

    for mode in sample(UNLISTED, 1):
        monitor.plug(mode, flat(*mode.size, "white"), de=0)
        screen = board.screen(monitor.chip)
        left, top, right, bottom = lit_box(screen)
        assert monitor.status() == SHOWN
        assert (right - left) * (bottom - top) > 0.7 * screen.width * screen.height

        monitor.send(mode, de=0)
        monitor.controls.set(auto_adjust=1)
        assert get_timings(monitor.node).height == mode.height
        assert_whole_picture(monitor)

        monitor.plug(mode, de=0)
        assert_whole_picture(monitor)


@pytest.mark.parametrize("name", ["zurac-adc", "vp77-rgb"])
def test_the_detail_tells_twins_apart(fit, name):
    monitor = fit(name)

    for mode in [CVT_XGA, WXGA] + sample([DOS_400, DOS_TEXT, CVT_XGA_75], 1):
        monitor.plug(mode, de=0, delay=3)
        found = query_timings(monitor.node)
        assert (found.size, found.htotal) == (mode.size, mode.htotal)
        assert_whole_picture(monitor)


def test_a_twin_whose_picture_is_blank_at_first_is_found_later(fit):
    monitor = fit("vp77-rgb")
    monitor.plug(CVT_XGA, flat(*CVT_XGA.size, "black"), de=0)
    assert get_timings(monitor.node) == WXGA

    monitor.node.watch()
    monitor.source.show(rgb.desktop(*CVT_XGA.size))
    assert monitor.node.event(20) is not None
    assert get_timings(monitor.node) == CVT_XGA and monitor.is_right()


def test_auto_adjust_does_not_keep_an_untested_twin(fit):
    monitor = fit("vp77-rgb")
    monitor.plug(DOS_400, flat(*DOS_400.size, "black"), de=0)
    monitor.source.show(rgb.desktop(*DOS_400.size))
    monitor.controls.set(auto_adjust=1)
    assert get_timings(monitor.node) == DOS_400 and monitor.is_right()


def test_without_detail_only_a_picture_that_is_too_wide_leads_to_a_twin(fit):
    monitor = fit("vp77-rgb")

    for mode, dark, edge in (CVT_XGA, 0, 4), (CVT_XGA, 0, 28), (WXGA, 0, 28), (DOS_TEXT, 1, 28):
        picture = flat(*mode.size, "white")
        picture.paste("black", (0, 0, dark, mode.height))
        monitor.plug(mode, picture, de=0, edge=edge)
        assert get_timings(monitor.node) == mode and monitor.values() == (0, 0, 0, 16)


def test_a_line_that_a_slower_clock_may_miss_leads_to_no_twin(fit):
    """Two pixels are level at their own clock. The twin's samples can straddle their top."""
    monitor = fit("vp77-rgb")

    for left in 602, 604:
        picture = flat(*WXGA.size, "black")
        picture.paste("white", (left, 0, left + 2, WXGA.height))
        monitor.plug(WXGA, picture, de=0, edge=32)
        assert get_timings(monitor.node) == WXGA


def test_the_levels_settle_no_choice_between_look_alikes(fit):
    monitor = fit("vp77-rgb")
    amiga, console = COMPUTERS[4], Timings(720, 288, 0, 0, *PAL_LINE, 3, 3, 19)
    monitor.plug(amiga, flat(*amiga.size, "white"), de=0)
    assert get_timings(monitor.node).size == amiga.size
    monitor.controls.set(adc_red_gain=150)
    monitor.controls.set(do_white_balance=1)

    monitor.plug(console, de=0)
    assert get_timings(monitor.node).size == console.size


@pytest.mark.parametrize("transfer", ["w2@7a 0d", "w1@7a 0d"], ids=["start", "result"])
def test_an_outage_does_not_cut_the_choice_between_look_alikes_short(fit, transfer):
    monitor = fit("vp77-rgb")
    monitor.unplug()

    with checks.outage_from(1, transfer):
        monitor.send(DOS_350, sync=rgb.COMPOSITE, de=0)
        tv.wait_until(lambda: board.keys("bus/fault")["failed"])
        time.sleep(0.5)

    monitor.wait_for(SHOWN)
    assert get_timings(monitor.node).size == DOS_350.size


@pytest.mark.parametrize("changes", ["", "&zurac_model { vidchip,sticky-flags; };"],
                         ids=["flags that follow", "flags that stick"])
@pytest.mark.parametrize("colour", ["black", "white"])
def test_a_look_alike_that_does_not_lock_gives_way_to_the_next(fit, changes, colour):
    monitor = fit("zurac-monitor", changes)

    for mode in DOS_400, DOS_TEXT:
        monitor.plug(mode, flat(*mode.size, colour), de=0)
        assert board.keys("zurac/output")["mode"] == "locked"
        assert query_timings(monitor.node) == mode


def test_a_change_that_only_the_line_buffer_shows_is_followed(fit):
    monitor = fit("zurac-monitor")
    monitor.plug(VGA, de=0)
    longer = rgb.displaced(VGA, longer=40)
    monitor.send(longer, de=0)

    tv.wait_until(lambda: get_timings(monitor.node).htotal == 840 and monitor.status() == SHOWN)
    assert board.keys("zurac/output")["mode"] == "locked"


def test_a_signal_that_locks_to_nothing_is_reported_until_its_picture_tells_more(fit, kernel_log):
    monitor = fit("zurac-monitor")
    mode = UNLISTED[0]
    monitor.plug(mode, flat(*mode.size, "black"), de=0)
    time.sleep(2.5)
    assert monitor.status() == OUT_OF_RANGE and monitor.runs_free()
    assert [line for line in kernel_log() if "out of range" in line] == [
        "zurac 0-0078: the signal is out of range: no mode locks to its 570 lines at 33769 Hz"]

    monitor.send(mode, de=0)
    monitor.wait_for(SHOWN)
    assert board.keys("zurac/output")["mode"] == "locked"
