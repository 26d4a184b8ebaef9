# SPDX-License-Identifier: GPL-2.0
"""Whatever the bus has done, the chip then returns to what the last successful call asked for."""

import random
import time

import pytest

from effort import SEED, sample
from operations import cases, some_of_each_chip, trial
from recovery import (
    LASTING, QUIET_SECONDS, UNSEEN_BROWN_OUT, blamed, excusing, expect, reference, refused)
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
