# SPDX-License-Identifier: GPL-2.0
"""The VP77's RGB input under a restless user. Most of the time here is spent waiting."""

import pytest

import rgb
from effort import WHOLE


@pytest.mark.parametrize("seed, wiring", [(1, ""), (2, rgb.POLLING)], ids=["interrupt", "polling"])
def test_restless_changes_leave_the_right_picture(load, opened, seed, wiring):
    load("vp77-rgb", wiring)
    monitor = opened(rgb.Monitor("vp77"))

    rgb.change_restlessly(monitor, 200 if WHOLE else 30, seed,
                          [rgb.SEPARATE, rgb.COMPOSITE, rgb.ON_GREEN])
