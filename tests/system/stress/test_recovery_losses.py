# SPDX-License-Identifier: GPL-2.0
"""A bus that loses one transfer in a hundred, or one in ten, and what that does to the tables."""

import random

import pytest

from effort import SEED, sample
from operations import OPERATIONS, cases, trial
from recovery import (
    AFTER_A_BROWN_OUT, LOSSY, Outage, Trial, blamed, excusing, faults, meanwhile, refused, said,
    tables_in_use, timed_bus)
from settings import tune
from sweep import UNANSWERED, Fault, replace_board, written
from vidboard import board, rigs

TABLE_CHIPS = "zurac", "vp77", "mx88v44"
# A few transfers at 100 kHz, and a fraction of a frame.
WATCH_SECONDS = 0.004

NO_RESET_PIN = "&zurac { /delete-property/ reset-gpios; };"
FIXED_SUPPLIES = "&zurac_vdd2 { regulator-always-on; }; &zurac_vdd3 { regulator-always-on; };"


@pytest.mark.parametrize("name, kind", sample(cases(), 2))
def test_losses_across_an_operation(load, opened, name, kind):
    each, dice = trial(load, opened, name, kind), random.Random(f"{SEED} {name} {kind}")
    for outage in sample(dice.sample(LOSSY, len(LOSSY)), 2):
        # A short operation may meet no fault, so it gets a few seeds.
        first = faults()
        for _ in range(4):
            each.through(outage, dice.getrandbits(32))
            if faults() > first:
                break


@pytest.mark.parametrize("name", sample(TABLE_CHIPS, 1))
def test_a_gamma_table_loads_although_addresses_get_no_acknowledge(load, opened, name):
    each, dice = trial(load, opened, name, "gamma"), random.Random(SEED)
    for share in 10, 100:
        for _ in sample(range(8), 1):
            each.rewind()
            with blamed(f"{share / 10}% lost"), Outage("nack", share).held(dice.getrandbits(32)):
                each.operation.do()
                each.expect(each.after)


@pytest.mark.parametrize("name, kind", sample(
    [(name, kind) for name in TABLE_CHIPS for kind in ("gamma", "palette")], 1))
def test_a_wrong_table_is_not_shown_even_for_a_moment(load, opened, name, kind):
    each, dice = trial(load, opened, name, kind), random.Random(f"{SEED} {name} {kind}")
    second = board.DEBUGFS / name / "power_cycle_after"

    for after in sample([dice.randint(1, each.transfers) for _ in range(4)], 1):
        for what, fault in sample({
                "a lost acknowledge": lambda: Fault(each.operation, after, UNANSWERED),
                "lost acknowledges": lambda: Outage("lost-ack").held(SEED, after),
                "a brown-out": lambda: written(second, after)}.items(), 1):
            each.rewind()
            with blamed(f"{what} at transfer {after}"), timed_bus(), \
                    excusing(AFTER_A_BROWN_OUT * (what == "a brown-out")), \
                    meanwhile(lambda: each.check_tables(WATCH_SECONDS)):
                with fault():
                    wanted = each.call()
                each.expect(wanted)


def lose_a_tables_pointer(load, opened, changes, kind, port):
    """The chip takes the third byte for that port, and the adapter reports an error."""
    rig = opened(rigs.make("zurac"))
    replace_board(load, rig.board, changes)
    rig.start()
    tune(rig)
    each = Trial(rig, OPERATIONS[kind][0](rig, opened))
    each.rewind()
    with Fault(each.operation, 3, UNANSWERED, f"w2@78 {port}") as fault:
        wanted = each.call()
    assert fault.failed
    return each, wanted


@pytest.mark.parametrize("changes", sample([NO_RESET_PIN, FIXED_SUPPLIES], 1),
                         ids=lambda changes: "supplies" if changes == NO_RESET_PIN else "pin")
def test_either_a_reset_pin_or_the_supplies_rewind_a_table(load, opened, changes):
    each, wanted = lose_a_tables_pointer(load, opened, changes, "gamma", "b3")
    each.expect(wanted)
    each.rewind()


@pytest.mark.parametrize("kind, port, table", sample([("gamma", "b3", "gamma"),
                                                      ("palette", "b5", "clut")], 1))
def test_a_table_that_nothing_can_rewind_is_switched_off(load, opened, kernel_log, kind, port,
                                                         table):
    each, _ = lose_a_tables_pointer(load, opened, NO_RESET_PIN + FIXED_SUPPLIES, kind, port)
    rig = each.rig

    for command in (lambda: None, each.operation.undo, each.operation.do, rig.suspend,
                    lambda: rig.start(rig.modes[1])):
        refused(command)
        each.linger()
        assert rig.shown()
        assert {"gamma", "clut"} - {*tables_in_use(rig)} == {table}
    assert any("table" in line for line in said(rig, kernel_log))
