# SPDX-License-Identifier: GPL-2.0
"""The stand-alone ZURAC's auto-adjustment and white balance."""

import errno
import random
from pathlib import Path

import pytest

import checks
import rgb
import tv
from effort import sample
from pictures import flat
from vidboard import board
from vidboard.timings import DOS_TEXT, SVGA, VGA
from zurac_boards import STRICT_PANEL

POSITION = "horizontal_position", "vertical_position"


def test_seeded_errors_end_with_the_exact_position(load, opened):
    """The source departs from its standard, and the controls start anywhere."""
    load("zurac-monitor")
    (board.DEBUGFS / "zurac/instant").write_text("1")
    monitor = opened(rgb.Monitor("zurac"))
    chance = random.Random(912)

    for mode in sample([VGA] * 70, 10) + sample([DOS_TEXT] * 20, 3) + sample([SVGA] * 10, 2):
        late = chance.randint(-30, mode.hfrontporch - 4)
        low = chance.randint(-15, mode.vfrontporch - 1)

        source = rgb.displaced(mode, late, low)
        same_mode = monitor.mode and monitor.mode.size == mode.size
        (monitor.send if same_mode else monitor.plug)(source, de=0)
        monitor.controls.set(horizontal_position=chance.randint(-40, 40),
                             vertical_position=chance.randint(-20, 20))
        monitor.controls.set(auto_adjust=1)
        assert monitor.values(POSITION) == (-late, -low), source

    assert monitor.is_right()


def test_the_position_is_found_with_composite_sync_and_narrow_porches(load, opened):
    load("zurac-monitor", STRICT_PANEL)
    monitor = opened(rgb.Monitor("zurac"))
    monitor.plug(rgb.displaced(VGA, late=5, low=-7), sync=rgb.COMPOSITE, de=0)
    assert not monitor.is_right()

    monitor.controls.set(auto_adjust=1)
    assert monitor.values(POSITION) == (-5, 7) and monitor.is_right()


def test_the_edges_count_in_whichever_colour_reaches_them(load, opened):
    load("zurac-monitor")
    monitor = opened(rgb.Monitor("zurac"))

    for left, right in ("blue", "blue"), ("red", "blue"):
        picture = flat(640, 480, left)
        picture.paste(right, (320, 0, 640, 480))
        picture.paste("lime", (100, 100, 540, 380))
        for late in 5, -5:
            monitor.plug(rgb.displaced(VGA, late, low=-3), picture, de=0)
            monitor.controls.set(auto_adjust=1)
            assert monitor.values(POSITION) == (-late, 3)


@pytest.fixture
def behind_adc(load, opened):
    def behind_adc(habit=""):
        load("zurac-adc", f"&adc {{ {habit} }};")
        (board.DEBUGFS / "zurac/instant").write_text("1")
        return opened(rgb.Monitor("zurac"))

    return behind_adc


def adc():
    status = board.keys("adc/status")
    return int(status["divider"]), int(status["phase"])


def test_an_external_adc_gets_the_clock_and_the_phase_of_each_mode(behind_adc):
    monitor = behind_adc()
    monitor.plug(rgb.displaced(VGA, late=-11, low=-5, longer=9), delay=11)
    assert adc() == (800, 16) and not monitor.is_right()

    monitor.controls.set(auto_adjust=1)
    *geometry, phase = monitor.values()
    assert geometry == [11, 5, 9] and rgb.phase_error(phase, 11) <= 2
    assert adc() == (809, phase) and monitor.is_right()

    monitor.plug(SVGA)
    assert adc() == (1056, 16)
    monitor.plug(VGA)
    assert adc() == (809, phase)
    monitor.controls.set(sampling_clock=-40, sampling_phase=3)
    assert adc() == (760, 3)


def test_an_adc_with_only_listed_timings_gets_its_phase(behind_adc):
    monitor = behind_adc("vidchip,standard-timings-only;")
    monitor.plug(rgb.displaced(VGA, late=4), delay=7)

    monitor.controls.set(auto_adjust=1)
    *geometry, phase = monitor.values()
    assert geometry == [-4, 0, 0] and rgb.phase_error(phase, 7) <= 2

    with pytest.raises(OSError) as refusal:
        monitor.controls.set(sampling_clock=3)
    assert refusal.value.errno == errno.ERANGE
    assert adc() == (800, phase) and monitor.is_right()


def test_a_clock_that_was_set_without_the_adc_is_dropped_if_that_refuses_it(behind_adc):
    monitor = behind_adc("vidchip,standard-timings-only;")
    monitor.plug(VGA)
    driver = next(Path("/sys/bus/platform/drivers").glob("*/adc")).parent
    (driver / "unbind").write_text("adc")
    monitor.controls.set(sampling_clock=3)
    (driver / "bind").write_text("adc")

    checks.wait_until(lambda: monitor.values()[2] == 0 and adc() == (800, 16))


def test_an_adc_without_a_phase_control_gets_its_clock(behind_adc):
    monitor = behind_adc("vidchip,no-phase-control;")
    monitor.plug(rgb.displaced(VGA, longer=-6))
    listed = monitor.controls.query()
    assert listed["sampling_phase"].inactive and not listed["sampling_clock"].inactive

    monitor.controls.set(auto_adjust=1)
    assert monitor.values() == (0, 0, -6, 16) and adc() == (794, 16)


def test_a_blank_picture_leaves_the_position_alone(load, opened):
    load("zurac-monitor")
    monitor = opened(rgb.Monitor("zurac"))
    monitor.plug(VGA, flat(640, 480, "black"), de=0)
    monitor.controls.set(horizontal_position=3, vertical_position=-2)
    before = [board.registers("zurac")[reg] for reg in range(0x10, 0x1d)]

    with pytest.raises(OSError) as refusal:
        monitor.controls.set(auto_adjust=1)
    assert refusal.value.errno == errno.ENODATA and monitor.values(POSITION) == (3, -2)
    assert [board.registers("zurac")[reg] for reg in range(0x10, 0x1d)] == before


def test_white_balance_mends_two_weak_colours(load, opened):
    load("zurac-monitor")
    monitor = opened(rgb.Monitor("zurac"))
    greys = [(level,) * 3 for level in (0, 64, 128, 192, 255)]
    monitor.plug(VGA, tv.bars(VGA.size, greys), white_r_mv=560, white_b_mv=640, de=0)
    assert tv.bar_error(board.screen("zurac"), greys) > 40

    monitor.controls.set(do_white_balance=1)
    assert tv.bar_error(board.screen("zurac"), greys) <= 2
    assert monitor.values(["red_balance", "green_balance", "blue_balance"]) == pytest.approx(
        [128 * 700 / 560, 128, 128 * 700 / 640], abs=1)
