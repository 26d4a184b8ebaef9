# SPDX-License-Identifier: GPL-2.0
"""Whatever the bus has done, the chip then returns to what the last successful call asked for."""

import random
import time

import pytest

import checks
from effort import SEED, sample
from operations import cases, some_of_each_chip, trial, tuned
from recovery import (
    LASTING, QUIET_SECONDS, UNSEEN_BROWN_OUT, assert_no_harm, blamed, excusing, expect, reference,
    refused, timed_bus)
from sweep import started
from vidboard import board, rigs


@pytest.mark.parametrize("name, kind", some_of_each_chip(cases(), 1))
def test_an_outage_across_an_operation(load, opened, name, kind):
    """Each kind begins once before the operation, and once within it."""
    each, dice = trial(load, opened, name, kind), random.Random(f"{SEED} {name} {kind}")
    runs = [(outage, after) for outage in LASTING
            for after in {0, dice.randrange(each.transfers or 1)}]
    dice.shuffle(runs)
    for index, (outage, after) in enumerate(sample(runs, 2)):
        with excusing(UNSEEN_BROWN_OUT * (kind == "repair" and outage.kind == "read-ff")):
            each.through(outage, SEED, after, pictured=not index)


@pytest.mark.parametrize("name", sample(rigs.NAMES, 1))
def test_an_outage_just_after_the_chip_has_answered_its_probe(load, opened, name):
    """Only a call that has returned an error is made again."""
    rig, dice = started(load, opened, name), random.Random(f"{SEED} {name}")

    def unbind():
        rig.release()
        rig.unbind()

    def start():
        if not (rig.device / "driver").exists():
            rig.bind()
        rig.start(wait=False)

    unbind()
    first = board.traffic()[0]
    rig.bind()
    transfers = board.traffic()[0] - first
    start()
    rig.wait()
    wanted = reference(rig)

    points = sorted({1, dice.randint(1, min(transfers, 12)), dice.randint(1, transfers), transfers})
    for outage, after in sample([(outage, after) for outage in LASTING for after in points], 2):
        with blamed(f"{outage} after {after} of {transfers} transfers"):
            unbind()
            with outage.held(SEED, after):
                failed = refused(start)
                time.sleep(QUIET_SECONDS)
            if failed:
                start()
            time.sleep(QUIET_SECONDS)
            expect(rig, wanted)


def test_a_table_waits_for_the_outputs_that_an_outage_has_left_off(load, opened):
    """The VP77 switches them off while its PLL changes for the other standard."""
    rig = tuned(load, opened, "vp77")
    with timed_bus():
        with checks.outage_from(2, "w2@7a 05"):
            rig.start(rig.modes[1], wait=False)
            rigs.wait_until(lambda: board.keys("bus/fault")["failed"])
            time.sleep(QUIET_SECONDS)
        rig.controls().set(gamma=90)
        rig.wait()
    assert_no_harm()
