# SPDX-License-Identifier: GPL-2.0
"""The stand-alone ZURAC under a restless user. Most of the time here is spent waiting."""

import pytest

import rgb
from effort import WHOLE
from zurac_boards import POLLING


@pytest.mark.parametrize("seed, wiring", [(3, ""), (4, POLLING)], ids=["interrupt", "polling"])
def test_restless_changes_leave_the_right_picture(load, opened, seed, wiring):
    load("zurac-monitor", wiring)
    monitor = opened(rgb.Monitor("zurac"))

    rgb.change_restlessly(monitor, 200 if WHOLE else 30, seed,
                          [rgb.SEPARATE, rgb.COMPOSITE, rgb.DE_ONLY])
