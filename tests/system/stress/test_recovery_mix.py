# SPDX-License-Identifier: GPL-2.0
"""A seeded mix of outages, brown-outs and commands leaves a chip as a fresh start would."""

import collections
import contextlib
import math
import random
import time

import pytest

from effort import SEED, WHOLE, sample
from operations import VALUES, set_mode, stop, tuned
from recovery import (
    AFTER_A_BROWN_OUT, LASTING, LOSSY, QUIET_SECONDS, UNSEEN_BROWN_OUT, assert_no_harm, brown_out,
    excusing, expect, reference, refused)
from settings import tune
from sweep import differences
from vidboard import board, rigs

STEPS = math.ceil(10000 / len(rigs.NAMES)) if WHOLE else 16
STEPS_TO_A_QUIET_SPELL = 4, 20
PAUSES = 0, 0, 0.01, 0.1, 0.6, 1.2


class Mix:
    """Each step is a method, which returns what it has done."""

    def __init__(self, rig, dice):
        self.rig, self.dice = rig, dice
        self.countdown = board.DEBUGFS / rig.chip / "power_cycle_after"
        # The index in VALUES that each control has last accepted.
        self.chosen = {name: 0 for name in VALUES if name in rig.controls().known}
        self.running = True
        self.outage, self.bus = None, contextlib.ExitStack()
        self.fresh = {}
        # What has happened since the last quiet spell.
        self.events = set()
        self._fresh_start()

    def _set(self, name, index):
        self.rig.controls().set(**{name: VALUES[name][index]})

    def _settings(self):
        return self.rig.mode, *self.chosen.values()

    def _fresh_start(self):
        self.rig.release()
        self.rig.unbind()
        self.rig.bind()
        # A register that one mode does not use keeps its value from the other.
        for mode in sorted(self.rig.modes, key=self.rig.mode.__eq__):
            self.rig.start(mode)
        tune(self.rig)
        for name, index in self.chosen.items():
            self._set(name, index)
        self.fresh[self._settings()] = reference(self.rig)

    def begin_outage(self):
        self.end_outage()
        self.outage = self.dice.choice(self.dice.choice([LASTING, LOSSY]))
        self.events.add(self.outage.kind)
        # One that gives no error begins at once, so that it is sure to last.
        after = 0 if self.outage.silent else self.dice.choice([0, 0, 3, 30, 300])
        seed = self.dice.getrandbits(32)
        self.bus.enter_context(self.outage.held(seed, after))
        return self.outage, seed, after

    def end_outage(self):
        if self.outage and self.outage.silent:
            time.sleep(QUIET_SECONDS)
        self.bus.close()
        self.outage = None

    def brown_out(self):
        self.events.add("brown-out")
        after = self.dice.choice([0, self.dice.randint(1, 20), self.dice.randint(1, 2000)])
        # No SAA4977 restarts between two status reads, as its model would with a countdown.
        if after and self.rig.chip != "saa4977":
            self.countdown.write_text(str(after))
        else:
            brown_out(self.rig)
        return after

    def control(self):
        name = self.dice.choice(list(self.chosen))
        index = 1 - self.chosen[name]
        if not (failed := refused(lambda: self._set(name, index))):
            self.chosen[name] = index
        return name, index, "refused" * failed

    def mode(self):
        mode = self.dice.choice(self.rig.modes)
        self.running = not refused(lambda: set_mode(self.rig, mode))
        assert self.running or not isinstance(self.rig, rigs.DisplayRig), "a commit has failed"
        return mode, "refused" * (not self.running)

    def stop(self):
        self.running = False
        return "refused" * refused(lambda: stop(self.rig))

    def suspend(self):
        self.rig.suspend()

    def calm(self):
        self.end_outage()
        self.countdown.write_text("0")

    def quiet_spell(self):
        events, self.events = self.events, set()
        with excusing(AFTER_A_BROWN_OUT * ("brown-out" in events) +
                      UNSEEN_BROWN_OUT * ({"brown-out", "read-ff"} <= events)):
            self._compare()

    def _compare(self):
        """There is no command, unless the picture was stopped or its start was refused."""
        self.calm()
        if not self.running:
            time.sleep(QUIET_SECONDS)
            self.rig.start(wait=False)
            self.running = True
        time.sleep(QUIET_SECONDS)

        if wanted := self.fresh.get(self._settings()):
            expect(self.rig, wanted)
        else:
            self.rig.wait()
            found = reference(self.rig)
            assert_no_harm()
            self._fresh_start()
            assert not (changes := differences(self.fresh[self._settings()], found)), changes
        for name, index in self.chosen.items():
            value = VALUES[name][index]
            value = value if isinstance(value, list) else [value]
            assert list(self.rig.controls().read(name)[name][:len(value)]) == value, name

    def plan(self):
        weights = {self.begin_outage: 4, self.end_outage: 3, self.brown_out: 3, self.control: 6,
                   self.mode: 3, self.stop: 1, self.suspend: 1}
        left = STEPS
        while left:
            count = min(left, self.dice.randint(*STEPS_TO_A_QUIET_SPELL))
            yield from self.dice.choices(list(weights), weights.values(), k=count)
            yield self.quiet_spell
            left -= count


@pytest.mark.parametrize("name", sample(rigs.NAMES, 1))
def test_after_each_quiet_spell_all_is_as_after_a_fresh_start(load, opened, name):
    dice = random.Random(f"{SEED} {name}")
    mix, last = Mix(tuned(load, opened, name), dice), collections.deque(maxlen=25)
    try:
        for number, step in enumerate(mix.plan()):
            last.append(f"{number}: {step.__name__}")
            done, pause = step(), dice.choice(PAUSES)
            last[-1] += f" {done or ''}, then {pause} s"
            time.sleep(pause)
    except (AssertionError, OSError) as error:
        raise AssertionError("\n".join([f"{error}", f"VIDCHIP_SEED={SEED}, after these steps:",
                                        *last])) from error
    finally:
        mix.calm()
