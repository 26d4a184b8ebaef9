# SPDX-License-Identifier: GPL-2.0
"""The VP77's auto-adjustment and white balance, and the controls that hold their results."""

import errno
import itertools
import threading

import numpy as np
import pytest
from PIL import Image, ImageChops, ImageDraw

import checks
import rgb
import tv
from pictures import flat, lit_box, pixels
from vidboard import board
from vidboard.timings import DOS_TEXT, POSITIVE_H, POSITIVE_V, SHOWN, SVGA, VGA, Timings

LEVELS = [f"adc_{colour}_{kind}" for kind in ("gain", "offset")
          for colour in ("red", "green", "blue")]
XGA_43I = Timings(1024, 768, 1, POSITIVE_H | POSITIVE_V, 44900000, 8, 176, 56, 0, 4, 20, 0, 4, 21)


@pytest.fixture
def monitor(load, opened):
    load("vp77-rgb")
    return opened(rgb.Monitor("vp77"))


def console(size):
    """Thin grey strokes on black, which reach no edge."""
    picture = flat(*size, "black")
    pen = ImageDraw.Draw(picture)
    for y in range(20, size[1] // 2, 16):
        pen.text((18, y), "C:\\> dir /w  command.com  autoexec.bat  config.sys " * 2, "silver")
    return picture


@pytest.mark.parametrize("picture, knobs", [
    (None, dict(noise_mv=8)), (None, dict(edge=4)), (None, dict(edge=28)),
    (None, dict(sync=rgb.ON_GREEN)), (flat(800, 600, "white"), {}), (flat(800, 600, "blue"), {}),
], ids=["noise", "sharp edges", "soft edges", "sync on green", "white", "blue"])
def test_position_clock_and_phase_are_found(monitor, picture, knobs):
    monitor.plug(rgb.displaced(SVGA, late=-11, low=-5, longer=9), picture, delay=11, **knobs)
    monitor.controls.set(auto_adjust=1)
    *geometry, phase = monitor.values()
    assert geometry == [11, 5, 9] and rgb.phase_error(phase, 11) <= 2


def test_an_interlaced_picture_is_adjusted(monitor):
    monitor.plug(rgb.displaced(XGA_43I, late=-7, longer=-4), delay=5)
    monitor.controls.set(auto_adjust=1)
    *geometry, phase = monitor.values()
    assert geometry == [7, 0, -4] and rgb.phase_error(phase, 5) <= 2


def test_dark_borders_are_not_taken_for_a_wrong_clock_or_position(monitor):
    monitor.plug(DOS_TEXT, console(DOS_TEXT.size), delay=7)
    monitor.controls.set(horizontal_position=30, sampling_clock=-12)
    monitor.controls.set(auto_adjust=1)
    *geometry, phase = monitor.values()
    assert geometry == [0, 0, 0] and rgb.phase_error(phase, 7) <= 2


@pytest.mark.parametrize("dark", [1, 2])
def test_the_detail_finds_the_clock_of_a_picture_that_is_a_little_narrow(monitor, dark):
    picture = rgb.desktop(*VGA.size).copy()
    picture.paste("black", (VGA.width - dark, 0, *VGA.size))
    monitor.plug(rgb.displaced(VGA, longer=12), picture, delay=3)
    monitor.controls.set(auto_adjust=1)
    *geometry, phase = monitor.values()
    assert geometry[1:] == [0, 12] and rgb.phase_error(phase, 3) <= 2


def test_a_search_takes_few_measurements(monitor):
    """Each takes two fields, and about 23 transfers. 32 of them are 1.1 s at 60 Hz."""
    (board.DEBUGFS / "vp77/instant").write_text("1")
    monitor.plug(rgb.displaced(VGA, late=3, longer=7))
    before, _ = board.traffic()
    monitor.controls.set(auto_adjust=1)
    assert board.traffic()[0] - before < 28 * 23 and monitor.is_right()


def test_the_results_stay_with_their_mode_and_can_be_set_again(load, monitor):
    source = rgb.displaced(VGA, late=6, low=3, longer=-5)
    monitor.plug(source, delay=13)
    assert not monitor.is_right()
    monitor.controls.set(auto_adjust=1)
    saved = monitor.values()
    assert monitor.is_right()

    monitor.plug(SVGA, delay=0)
    assert monitor.values() == (0, 0, 0, 16)
    monitor.plug(source, delay=13)
    assert monitor.values() == saved and monitor.is_right()

    monitor.close()
    load("vp77-rgb")
    with rgb.Monitor("vp77") as anew:
        anew.plug(source, delay=13)
        board.set_controls("vp77", **dict(zip(rgb.GEOMETRY, saved)))
        assert anew.is_right()


def test_the_positions_move_the_picture_right_and_down_as_far_as_there_is_blanking(monitor):
    monitor.plug(SVGA, flat(800, 600, "white"))
    monitor.controls.set(horizontal_position=20, vertical_position=10)
    assert lit_box(board.screen("vp77")) == (20, 8, 800, 480)
    monitor.controls.set(horizontal_position=-255, vertical_position=-63)
    assert lit_box(board.screen("vp77")) == (0, 0, 800 - SVGA.hfrontporch, 479)


def adjustment(monitor):
    return (monitor.values([*rgb.GEOMETRY, *LEVELS]), board.registers("vp77", "adc-regs"),
            [board.registers("vp77")[reg] for reg in range(0x10, 0x1d)])


def failure(monitor, button):
    """The error of a button, which must have left the controls and the chip as they were."""
    before = adjustment(monitor)
    with pytest.raises(OSError) as refusal:
        monitor.controls.set(**{button: 1})
    assert adjustment(monitor) == before
    return refusal.value.errno


@pytest.mark.parametrize("button", ["auto_adjust", "do_white_balance"])
def test_a_search_that_fails_says_why_and_changes_nothing(monitor, kernel_log, button):
    monitor.plug(VGA, flat(640, 480, "black"))
    monitor.controls.set(horizontal_position=3, vertical_position=-2, sampling_clock=4,
                         sampling_phase=9, adc_red_gain=140, adc_blue_offset=5)
    assert failure(monitor, button) == errno.ENODATA
    assert "the picture is blank" in kernel_log()[-1]

    def scroll():
        for step in itertools.count(1):
            monitor.source.show(ImageChops.offset(rgb.desktop(640, 480), 5 * step, 0))
            if done.wait(0.02):
                return

    done = threading.Event()
    monitor.source.show(rgb.desktop(640, 480))
    scroller = threading.Thread(target=scroll)
    scroller.start()
    try:
        assert failure(monitor, button) == errno.EAGAIN
    finally:
        done.set()
        scroller.join()
    assert "the picture moves" in kernel_log()[-1]

    before = adjustment(monitor)
    for nth in 3, 40, 250:
        with checks.outage_from(nth, task=threading.get_native_id()), \
                pytest.raises(OSError) as refusal:
            monitor.controls.set(**{button: 1})
        assert refusal.value.errno == errno.EIO
        checks.wait_until(lambda: monitor.status() == SHOWN and adjustment(monitor) == before)

    monitor.unplug()
    with pytest.raises(OSError) as refusal:
        monitor.controls.set(**{button: 1})
    assert refusal.value.errno == errno.ENOLINK


def test_white_balance_mends_a_weak_and_a_clipped_colour(monitor):
    greys = [(level,) * 3 for level in (0, 64, 128, 192, 240, 255)]
    monitor.plug(VGA, tv.bars(VGA.size, greys), white_r_mv=610, white_g_mv=700, white_b_mv=860)
    monitor.controls.set(adc_green_offset=-20)
    assert tv.bar_error(board.screen("vp77"), greys) > 30

    monitor.controls.set(do_white_balance=1)
    assert tv.bar_error(board.screen("vp77"), greys) <= 1

    # The ADC spans 1000 mV at the least gain, and 500 mV at the greatest.
    spans = 1000 - np.array(monitor.values(LEVELS[:3])) * 500 / 255
    assert spans == pytest.approx([610, 700, 860], abs=4)


def test_white_balance_needs_some_white(monitor):
    monitor.plug(VGA, Image.new("RGB", VGA.size, (255, 255, 120)))
    assert failure(monitor, "do_white_balance") == errno.ENODATA
    assert np.all(pixels(board.screen("vp77"))[240, 400] == (255, 255, 120))
