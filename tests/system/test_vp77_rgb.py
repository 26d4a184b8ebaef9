# SPDX-License-Identifier: GPL-2.0
"""The VP77 follows its RGB input, and says what it finds there."""

import dataclasses
import errno
import subprocess
import time
from pathlib import Path

import pytest

import checks
import rgb
import tv
from pictures import flat
from vidboard import board
from vidboard.timings import (
    CVT, DOS_400, DOS_TEXT, GTF, NOT_AS_SET, NOT_WATCHED, NO_SIGNAL, OUT_OF_RANGE, POSITIVE_H,
    POSITIVE_V, SHOWN, SVGA, VGA, XGA, Timings, get_timings, query_timings, set_timings)
from vidboard.video import Graph

# From edid-decode
CVT_SVGA = Timings(800, 600, 0, POSITIVE_V, 38250000, 32, 80, 112, 3, 4, 17, standards=CVT)
GTF_XGA = Timings(1024, 768, 0, POSITIVE_V, 64109000, 56, 104, 160, 1, 3, 23, standards=GTF)
WXGA_PLUS = Timings(1440, 900, 0, POSITIVE_V, 106500000, 80, 152, 232, 3, 6, 25)
UNLISTED = Timings(512, 384, 0, 0, 21000000, 24, 64, 72, 10, 3, 23)
TOO_FAST = Timings(640, 380, 0, 0, 60000000, 16, 96, 48, 10, 2, 28)

both_ways = pytest.mark.parametrize("wiring", ["", rgb.POLLING], ids=["interrupt", "polling"])


@pytest.fixture
def fit(load, opened):
    def fit(changes="", name="vp77-rgb"):
        load(name, changes)
        return opened(rgb.Monitor("vp77"))

    return fit


def query_error(monitor):
    with pytest.raises(OSError) as refusal:
        query_timings(monitor.node)
    return refusal.value.errno


@both_ways
def test_each_kind_of_sync_and_each_polarity_is_followed(fit, wiring):
    monitor = fit(wiring)
    for sync, polarities in [(rgb.SEPARATE, 0), (rgb.ON_GREEN, 0), (rgb.COMPOSITE, 0),
                             (rgb.SEPARATE, POSITIVE_H), (rgb.COMPOSITE, POSITIVE_H),
                             (rgb.SEPARATE, POSITIVE_V)]:
        monitor.send(dataclasses.replace(VGA, polarities=polarities), sync=sync)
        monitor.wait_for_picture()
        assert query_timings(monitor.node) == get_timings(monitor.node) == VGA
        assert board.keys("vp77/output")["clamp"] == "back-porch"
        if sync != rgb.SEPARATE:
            assert board.keys("vp77/output")["coast"] == "covers"
        monitor.unplug()
    assert bool(rgb.interrupts("0-0020")) == (not wiring)


@pytest.mark.parametrize("mode", [CVT_SVGA, GTF_XGA], ids=["CVT", "GTF"])
def test_a_calculated_mode_is_shown(fit, mode):
    monitor = fit()
    monitor.plug(mode)
    found = query_timings(monitor.node)
    assert (found.size, found.htotal, found.standards) == (mode.size, mode.htotal, mode.standards)
    assert monitor.is_right()


def test_the_adc_gets_the_divider_and_the_charge_pump_of_an_ad9883a(fit):
    """That divides by PLLDIV + 1, and loads it with its low byte, which all three modes share.

    The currents are from Table V of its datasheet.
    """
    monitor = fit()
    for mode, samples, pump_ua in (VGA, 800, 500), (SVGA, 1056, 350), (XGA, 1344, 750):
        monitor.plug(mode)
        adc, output = board.registers("vp77", "adc-regs"), board.keys("vp77/output")
        assert adc[0x00] << 4 | adc[0x01] >> 4 == samples - 1
        assert [int(output[f"adc_{key}"]) for key in ("samples", "pump_ua", "jitter")] == [
            samples, pump_ua, 0]


def test_the_panel_keeps_up_with_a_clock_at_the_edge_of_vesas_tolerance(fit):
    monitor = fit()
    for factor in 0.995, 1.005:
        monitor.plug(dataclasses.replace(XGA, pixelclock=int(XGA.pixelclock * factor)))
        assert query_timings(monitor.node) == XGA
        assert monitor.is_right()


@both_ways
def test_no_signal_and_out_of_range_differ_and_both_show_the_background(fit, kernel_log, wiring):
    monitor = fit(wiring)
    monitor.controls.set(background_color=0x0000ff)
    monitor.wait_for(NO_SIGNAL)
    assert query_error(monitor) == errno.ENOLINK and monitor.runs_free((0, 0, 255))

    for mode, reason in [(WXGA_PLUS, "1440x900: the input takes 320x200 to 1280x1024"),
                         (TOO_FAST, "perhaps 720x403: it needs a panel clock")]:
        monitor.plug(mode)
        assert monitor.status() == OUT_OF_RANGE and reason in kernel_log()[-1]
        assert query_error(monitor) == errno.ERANGE and monitor.runs_free((0, 0, 255))

    monitor.send(VGA)
    monitor.wait_for_picture()
    monitor.unplug()
    assert monitor.runs_free((0, 0, 255))


@both_ways
def test_each_change_is_one_event_and_a_steady_signal_is_none(fit, wiring):
    monitor = fit(wiring)
    monitor.wait_for(NO_SIGNAL)
    monitor.node.watch()

    monitor.send(VGA)
    first = monitor.node.event(20)
    assert query_timings(monitor.node) == VGA
    assert monitor.node.event(1.2) is None

    faster = Timings(640, 480, 0, 0, 31500000, 16, 64, 120, 1, 3, 16)
    monitor.send(faster)
    assert monitor.node.event(20) == first + 1
    assert query_timings(monitor.node) == faster

    monitor.source.impair(plugged=0)
    assert monitor.node.event(20) == first + 2
    assert monitor.node.event(0.5) is None


def test_counts_that_take_three_fields_are_waited_for(fit):
    """VFrmCnt (DAh) slows the detector down. HWDCNT (D0h) is A3h while a field is timed."""
    monitor = fit()
    mode = Timings(640, 480, 0, 0, 31500000, 16, 64, 120, 1, 3, 16)
    monitor.plug(mode)
    monitor.unplug()
    subprocess.run("modprobe i2c-dev && i2cset -f -y -a 0 0x7a 0xda 0x21", shell=True, check=True)

    def plug():
        monitor.source.impair(plugged=1)
        monitor.wait_for(SHOWN)

    assert sum("w2@7a d0 a3" in write for write in checks.writes(plug)) == 1
    assert monitor.is_right()


def test_timings_that_the_user_sets_win_whenever_the_signal_has_them(fit):
    monitor = fit()
    for mode in UNLISTED, DOS_400:
        monitor.plug(mode, flat(*mode.size, "white"))
        assert get_timings(monitor.node) != mode
        set_timings(monitor.node, mode)
        assert monitor.status() == SHOWN and get_timings(monitor.node) == mode

    monitor.plug(SVGA)
    assert get_timings(monitor.node) == SVGA
    monitor.plug(UNLISTED)
    assert get_timings(monitor.node) == UNLISTED
    monitor.plug(DOS_400)
    assert get_timings(monitor.node) == DOS_400 and monitor.is_right()

    set_timings(monitor.node, XGA)
    assert monitor.status() == NOT_AS_SET and monitor.runs_free()
    assert (get_timings(monitor.node), query_timings(monitor.node)) == (XGA, DOS_400)

    set_timings(monitor.node, DOS_TEXT)
    monitor.plug(DOS_TEXT)
    assert get_timings(monitor.node) == DOS_TEXT and monitor.is_right()


def test_the_input_is_watched_only_while_it_is_chosen(fit):
    monitor = fit(name="vp77")
    monitor.send(SVGA, tv.bars())
    assert monitor.status() == NOT_WATCHED and query_error(monitor) == errno.ENOLINK
    assert monitor.controls.query()["auto_adjust"].inactive

    Graph("vp77").link("RGB", "vp77")
    tv.wait_for_bars("vp77")
    assert not monitor.controls.query()["auto_adjust"].inactive

    Graph("vp77").link("RGB", "vp77", False)
    assert monitor.status() == NOT_WATCHED
    checks.wait_until(lambda: checks.is_suspended("vp77"))
    with checks.no_traffic():
        time.sleep(0.3)


def test_a_mode_that_changes_during_suspend_is_found(fit):
    monitor = fit()
    monitor.plug(VGA, sync=rgb.ON_GREEN)
    monitor.send(SVGA)
    checks.suspend_and_resume()
    monitor.wait_for_picture()


def test_a_failed_transfer_in_a_change_of_mode_is_made_up_for(fit):
    monitor = fit()
    for nth, mode in zip([1, 3, 6, 9, 13, 17, 22, 30, 41, 52], [VGA, SVGA] * 5):
        monitor.unplug()
        checks.fail_transfer(nth)
        monitor.send(mode)
        monitor.wait_for_picture()
    checks.fail_transfer(0)


def test_it_unbinds_in_the_middle_of_a_measurement(fit):
    monitor = fit()
    monitor.send(VGA)
    checks.wait_until(lambda: monitor.status() != NO_SIGNAL)
    Path("/sys/bus/i2c/drivers/vp77/unbind").write_text("0-0020")
    assert query_error(monitor) == errno.ENODEV
    with checks.no_traffic():
        time.sleep(0.3)
