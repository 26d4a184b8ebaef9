# SPDX-License-Identifier: GPL-2.0
"""Random ioctls on all nodes at once, against mode sets, hot plug and suspend."""

import contextlib
import random
import time

import pytest

import race_rigs
from calls_v4l2 import ControlCaller, PadCaller
from effort import SEED, WHOLE
from storm import Storm
from vidboard import board, rigs

BOARDS = race_rigs.choose([*rigs.NAMES, "chain"], 3,
                          ["zurac-monitor", "vt1625", "vp77", "mx88v44-car", "saa4977"])
ROUNDS = 9 if WHOLE and not race_rigs.TWO_CPUS else 3
CALLS = 24

# Of each kind of call that has bad values, at least this share is done, and as many are refused.
SHARE = 0.04
ALWAYS_VALID = {"queries", "stream"}
# Fewer calls of a kind say nothing about shares.
ENOUGH = 25


class Upsets:
    """What happens to the board while the calls run. Each takes its turn."""

    def __init__(self, rig):
        self.rig = rig
        self.random = random.Random(f"{SEED} {rig.board}")
        self.cables = sorted(board.DEBUGFS.glob("*/plugged"))
        self.turns = [self.replug, rig.suspend, self.change_signal]

    def replug(self):
        for state in "0101":
            for cable in self.cables:
                cable.write_text(state)
            time.sleep(self.random.uniform(0, 0.3))

    def change_signal(self):
        """A display host's signal is changed by its callers."""
        if isinstance(self.rig, rigs.SourceRig):
            self.rig.mode = self.rig.modes[self.rig.mode == self.rig.modes[0]]
            self.rig.send()

    def __call__(self):
        time.sleep(self.random.uniform(0, 0.2))
        self.turns.append(self.turns.pop(0))
        self.turns[-1]()


def restore(rig, callers):
    """Each RGB mode has its own adjustments, and a crop counts in the lines of the TV standard.

    So the controls and the crop are set again with the first picture on.
    """
    for caller in callers:
        caller.restore()
    rig.start(rig.modes[0])
    for caller in callers:
        if isinstance(caller, ControlCaller):
            caller.restore()
        elif isinstance(caller, PadCaller):
            caller.restore_crop()


@pytest.mark.parametrize("name", BOARDS)
def test_random_calls_are_answered_and_leave_no_trace(load, name):
    with race_rigs.fit(name) as rig:
        before = race_rigs.pictures()
        upsets = Upsets(rig)
        if name == "saa4977-host":
            rig.stop()

        with race_rigs.callers(rig) as callers:
            with Storm(name, callers, lambda: race_rigs.drop_source(rig)) as storm:
                for _ in range(ROUNDS):
                    storm.round(CALLS, upsets)
            restore(rig, callers)

        print(f"\n{name}: {storm.tally}")
        race_rigs.wait_for_pictures(rig, before)

    tally = storm.tally
    assert tally.overlaps() and tally.upset
    for kind, count in (tally.done + tally.refused).items():
        if count >= ENOUGH and kind not in ALWAYS_VALID:
            assert min(tally.done[kind], tally.refused[kind]) >= SHARE * count, kind


@pytest.mark.parametrize("name", race_rigs.choose(rigs.ONE_FOR_EACH_CHIP, 1, ["mx88v44"]))
def test_a_dump_of_the_registers_breaks_no_rule_and_leaves_the_picture(load, name):
    with race_rigs.fit(name) as rig:
        before = race_rigs.pictures()
        with contextlib.closing(ControlCaller(board.DEVICES / rig.chip)) as caller:
            for number in range(0x400):
                caller.read_register(number)

        assert caller.tally.done["registers"] >= 16
        race_rigs.wait_for_pictures(rig, before)
