# SPDX-License-Identifier: GPL-2.0
"""After a brown-out or a suspend the picture comes first, and a table is used only when whole."""

import random

import pytest

import checks
from effort import SEED, sample
from recovery import brown_out, tables_in_use, timed_bus
from settings import fill_osd, tune
from sweep import replace_board, started, steady_state, wait_for_state
from test_recovery_losses import FIXED_SUPPLIES, NO_RESET_PIN
from vidboard import board, rigs

# The registers and the bits that switch gamma and the OSD on.
SWITCHES = {"zurac": ((0x0a, 0x80), (0xcf, 0x01)), "vp77": ((0x04, 0x80), (0xcf, 0x01)),
            "mx88v44": ((0x11, 0x08), (0x1c, 0x80))}


def stale_rams(rig, wanted):
    return {name for name, content in board.keys(f"{rig.chip}/rams").items()
            if content != wanted[f"rams {name}"]}


@pytest.mark.parametrize("event", [brown_out, rigs.Rig.suspend], ids=["brown-out", "suspend"])
@pytest.mark.parametrize("name", sample(["zurac", "vp77-host", "mx88v44-car"], 1))
def test_the_picture_does_not_wait_for_the_tables(load, opened, name, event):
    rig = started(load, opened, name)
    tune(rig)
    fill_osd(rig, random.Random(SEED))
    wanted, seen = steady_state(rig), set()

    def loaded():
        """The switches are read first, so a load that goes on meanwhile raises no false alarm."""
        shown, registers = rig.shown(), board.registers(rig.chip)
        gamma, osd = (bool(registers[reg] & bit) for reg, bit in SWITCHES[rig.chip])
        stale = stale_rams(rig, wanted)
        stale_gamma = {ram for ram in stale if ram.startswith("gamma")}
        if shown:
            assert not (gamma and stale_gamma) and not (osd and stale - stale_gamma), stale
            seen.add(bool(stale))
        return not stale

    with timed_bus():
        event(rig)
        checks.wait_until(loaded, pause=0.04)

    assert True in seen, "the picture came only with its tables"
    wait_for_state(rig, wanted)


def test_a_gamma_control_returns_only_once_its_curve_is_in_use(load, opened):
    rig = started(load, opened, "zurac")
    rig.controls().set(gamma=200)
    wanted = steady_state(rig)
    rig.controls().set(gamma=80)

    with timed_bus():
        rig.suspend()
        rig.controls().set(gamma=200)
        assert not stale_rams(rig, wanted)


def test_a_stop_during_the_load_leaves_the_zuracs_pointers_at_the_start(load, opened):
    """Nothing on this board could rewind them."""
    rig = opened(rigs.make("zurac"))
    replace_board(load, "zurac", NO_RESET_PIN + FIXED_SUPPLIES)
    rig.start()
    rig.controls().set(gamma=200)
    wanted = steady_state(rig)

    def pointers():
        return {int(offset) for offset in board.keys("zurac/pointers").values()}

    with timed_bus():
        rig.suspend()
        checks.wait_until(lambda: pointers() != {0} or "gamma" in tables_in_use(rig))
        rig.stop()
        assert pointers() == {0}

    rig.wait_asleep()
    rig.start()
    wait_for_state(rig, wanted)
