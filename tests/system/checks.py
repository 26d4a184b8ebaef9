# SPDX-License-Identifier: GPL-2.0
"""Steps that the tests of several chips share."""

import contextlib
import functools
import os
import re
from pathlib import Path

import pytest

from vidboard import board, rigs


# Where mainline's own drivers differ, the tests are written for the oldest kernel.
NEWER_KERNEL = not os.uname().release.startswith("6.12.")

# The limit only ends a test that would hang.
wait_until = functools.partial(rigs.wait_until, seconds=20, pause=0.02)
suspend_and_resume = rigs.suspend_and_resume


def need_standard_query(decoder):
    if decoder == "adv7180" and NEWER_KERNEL:
        pytest.skip("this adv7180 has no power while it can be asked for the standard")


def i2c_device(chip):
    return next(Path("/sys/bus/i2c/drivers", chip).glob("*-00*")).resolve()


def is_suspended(chip):
    return (i2c_device(chip) / "power/runtime_status").read_text() == "suspended\n"


def media_node(chip):
    return Path("/dev", next(i2c_device(chip).glob("media*")).name)


def screen_state(chip):
    return board.keys(f"{chip}-screen/status")["state"]


def zurac_settings():
    """Its registers, without the mode detector's results, which change by themselves."""
    return {reg: value for reg, value in board.registers("zurac").items()
            if not 0xd1 <= reg <= 0xd5}


def fail_transfer(nth):
    (board.DEBUGFS / "bus/fail_nth").write_text(str(nth))


def fail_request(nth, request="", task=0):
    """No poll takes this failure, if the request's first bytes or the thread's ID set it apart."""
    (board.DEBUGFS / "bus/fault").write_text(f"{nth} {task} 0 {request}")


@contextlib.contextmanager
def outage_from(nth, request="", task=0):
    """The transfer that fail_request() would pick fails, and each later one in the block."""
    fail_request(f"{nth}+", request, task)
    try:
        yield
    finally:
        (board.DEBUGFS / "bus/fault").write_text("off")
    assert board.keys("bus/fault")["failed"], "the outage has not begun"


@contextlib.contextmanager
def no_traffic():
    before = board.traffic()
    yield
    assert board.traffic() == before, (board.DEBUGFS / "bus/trace").read_text()[-500:]


def _trace():
    return (board.DEBUGFS / "bus/trace").read_text().splitlines()


def _writes_after(last):
    """Without the polls for a brown-out or a decoder's status."""
    trace = _trace()
    return [line for line in trace[trace.index(last) + 1:]
            if not re.search(r" r1@|w2@40 90 3[abc]", line)]


def writes(action):
    last = _trace()[-1]
    action()
    return _writes_after(last)


@contextlib.contextmanager
def no_writes():
    last = _trace()[-1]
    yield
    assert _writes_after(last) == []
