# SPDX-License-Identifier: GPL-2.0
"""Each transfer fails in turn as a chip is probed, and as the system suspends and resumes."""

from pathlib import Path

import pytest

from effort import sample
from settings import tune
from sweep import (
    EITHER, LOST, RETRIED, Operation, register_of, started, steady_state, sweep, wait_for_state,
    written)
from vidboard import rigs

NAMES = [*rigs.ONE_FOR_EACH_CHIP, "zurac-monitor"]


@pytest.mark.parametrize("name", sample(NAMES, 2))
def test_a_probe_fails_cleanly_or_goes_on(load, opened, name):
    rig = started(load, opened, name)

    def unbind():
        rig.release()
        rig.unbind()

    sweep(rig, Operation(rig.bind, unbind, EITHER, deferred=True, settle=rig.start, longest=8,
                         look=(rig.device / "driver").exists), [LOST])


def sweep_suspend(rig, tables=False, **options):
    """Without asynchronous suspend, all but the tables' load happens in the calling thread."""
    awake = steady_state(rig)

    def settle():
        rig.wait()
        wait_for_state(rig, awake)

    def suspend():
        rig.suspend()
        if tables:
            settle()

    with written(Path("/sys/power/pm_async"), 0):
        sweep(rig, Operation(suspend, outcomes=RETRIED, settle=settle, **options), [LOST])


@pytest.mark.parametrize("name", sample([*NAMES, "zurac-tv", "saa4977-host"], 2))
def test_the_system_suspends_and_resumes(load, opened, name):
    rig = started(load, opened, name)
    if name == "zurac-tv":
        # What the decoder in front is sent depends on how far its search has got.
        sweep_suspend(rig, deferred=True, most=20)
    else:
        sweep_suspend(rig, longest=8)


@pytest.mark.parametrize("name", sample(["zurac", "vp77", "mx88v44"], 1))
def test_the_tables_and_the_osd_come_back_at_resume(load, opened, name):
    """Only their transfers fail here."""
    rig = started(load, opened, name)
    ports = (("1b", "a0", "a4") if rig.chip == "mx88v44" else
             ("56", "57", "58", "59", "5a", "5b", "5c", "b2", "b3", "b4", "f5"))
    tune(rig)
    sweep_suspend(rig, tables=True, deferred=True, longest=2, ends=1, inside=0,
                  skip=lambda request, _: not register_of(request).endswith(ports))
