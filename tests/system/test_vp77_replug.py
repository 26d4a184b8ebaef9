# SPDX-License-Identifier: GPL-2.0
"""The VP77's RGB input under a restless user. Most of the time here is spent waiting."""

import random
import time

import pytest

import rgb
from vidboard.timings import DOS_TEXT, SVGA, VGA, Timings, get_timings

MODES = [VGA, SVGA, DOS_TEXT, Timings(640, 480, 0, 0, 31500000, 24, 40, 128, 9, 3, 28),
         Timings(640, 480, 0, 0, 36000000, 56, 56, 80, 1, 3, 25)]


@pytest.mark.parametrize("seed, wiring", [(1, ""), (2, rgb.POLLING)], ids=["interrupt", "polling"])
def test_200_changes_leave_the_right_picture(load, opened, seed, wiring):
    """Most changes come while the driver is still busy with the one before."""
    load("vp77-rgb", wiring)
    monitor = opened(rgb.Monitor("vp77"))
    chance = random.Random(seed)

    for change in range(1, 201):
        if chance.random() < 0.5:
            monitor.source.impair(plugged=0)
            time.sleep(chance.uniform(0, 0.08))
        monitor.send(chance.choice(MODES), sync=chance.randrange(3))
        time.sleep(chance.uniform(0, 0.15))

        if change % 10 == 0:
            monitor.wait_for_picture()
            assert get_timings(monitor.node) == monitor.mode
