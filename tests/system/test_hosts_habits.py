# SPDX-License-Identifier: GPL-2.0
"""The chips behind the simulator's host, with the habits of the real ones that cannot run here."""

import pytest

import hosts
from hosts import LIMITS, WIRING, behind

SIZES = {"zurac": [(640, 480), (800, 600), (1024, 768)], "vt1625": [(640, 480), (800, 600)]}


@pytest.mark.parametrize("chip", WIRING)
@pytest.mark.parametrize("host", LIMITS)
def test_every_listed_mode_is_right_and_the_chip_can_be_unbound(connect, host, chip):
    display = connect(chip, behind(host, chip))

    if chip == "vt1625" and "TV mode" in display.properties():
        hosts.check_listed_modes(chip, display, SIZES[chip][:1] if host == "atmel-hlcdc" else
                                 SIZES[chip])
        hosts.choose_standard(display, "PAL")

    hosts.check_listed_modes(chip, display, SIZES[chip])
    hosts.check_unbinding(chip, display)
