# SPDX-License-Identifier: GPL-2.0
"""A suspend that cuts a chip's supplies leaves the same picture, bit for bit."""

import pytest

from effort import sample
from settings import tune
from sweep import (
    Fault, Operation, register_of, replace_board, steady_state, wait_for_state, without_checks)
from vidboard import board, rigs

# Without these pins, the driver cannot know whether the chip has kept its registers.
NO_PINS = "&{} {{ /delete-property/ reset-gpios; /delete-property/ powerdown-gpios; }};"
LABELS = {"saa4977": "saa"}

CASES = [(name, True) for name in sorted({"mx88v44", *sample(rigs.NAMES, 3)})] + [
    (name, False) for name in sample(rigs.ONE_FOR_EACH_CHIP, 1)]


def cuts(chip):
    """How often each of its supply rails has been switched off."""
    return {rail: int(count) for rail, count in board.keys(f"{chip}/falls").items()
            if "VDD" in rail or rail.startswith(("VCC", "VPP"))}


@pytest.mark.parametrize("name, pins", CASES)
def test_the_picture_is_the_same_afterwards(load, opened, name, pins):
    rig = opened(rigs.make(name))
    load(name, "" if pins else NO_PINS.format(LABELS.get(rig.chip, rig.chip)))
    rig.start(rig.modes[1])
    plain = rig.picture()
    tune(rig)
    before, picture = steady_state(rig), rig.picture()
    assert picture != plain

    for _ in range(2):
        rails = cuts(rig.chip)
        rig.suspend()
        assert rails and cuts(rig.chip) == {rail: count + 1 for rail, count in rails.items()}

        rig.wait()
        wait_for_state(rig, before)
        assert rig.picture() == picture


@pytest.mark.parametrize("pins", [True, False])
def test_only_a_chip_without_a_reset_pin_is_set_up_to_idle(load, opened, pins):
    """The ZURAC's D0h stops its mode detector. Its first write after the resume is to D6h."""
    rig = opened(rigs.make("zurac-monitor"))
    replace_board(load, "zurac-monitor", "" if pins else NO_PINS.format("zurac"))
    rig.start()

    with Fault(Operation(rig.suspend)) as fault:
        rig.suspend()

    registers = [register_of(request) for request in without_checks(fault.requests())]
    before = registers[:registers.index("@78 d6")]
    assert "@78 be" in before and ("@78 d0" in before) != pins
