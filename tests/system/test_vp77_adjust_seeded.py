# SPDX-License-Identifier: GPL-2.0
"""The VP77's auto-adjustment, from 100 seeded errors or a sample of them."""

import random

import rgb
from effort import sample
from vidboard import board
from vidboard.timings import DOS_TEXT, SVGA, VGA


def test_seeded_errors_end_with_the_exact_position_and_clock_and_a_good_phase(load, opened):
    """The source departs from its standard, and the controls start anywhere."""
    load("vp77-rgb")
    (board.DEBUGFS / "vp77/instant").write_text("1")
    monitor = opened(rgb.Monitor("vp77"))
    chance = random.Random(77)

    for mode in sample([VGA] * 60, 9) + sample([DOS_TEXT] * 25, 4) + sample([SVGA] * 15, 2):
        longer = chance.randint(-8, 30)
        late = chance.randint(-20, mode.hfrontporch + longer - 6)
        low = chance.randint(-15, mode.vfrontporch - 1)
        delay = chance.randrange(32)

        source = rgb.displaced(mode, late, low, longer)
        same_mode = monitor.mode and monitor.mode.size == mode.size
        (monitor.send if same_mode else monitor.plug)(source, delay=delay)
        monitor.controls.set(horizontal_position=chance.randint(-40, 40),
                             vertical_position=chance.randint(-20, 20),
                             sampling_clock=chance.randint(-30, 30),
                             sampling_phase=chance.randrange(32))
        monitor.controls.set(auto_adjust=1)

        # A phase that has come round to a small one meets the first pixel a sample later.
        right, down, clock, phase = monitor.values()
        assert rgb.phase_error(phase, delay) <= 2, (source, delay, phase)
        assert (-right, -down, clock) == (late + (phase < delay), low, longer), (source, delay)

    assert monitor.is_right()
