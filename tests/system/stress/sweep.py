# SPDX-License-Identifier: GPL-2.0
"""Fails each transfer of an operation in turn, and compares what follows with a clean run."""

import collections
import contextlib
import errno
import random
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass

from effort import SEED, WHOLE, sample
from vidboard import board, rigs

# How much of the failed transfer reaches the chip, in percent.
LOST, CUT, UNANSWERED = 0, 50, 100
# Nothing does, and no later transfer either until the call has returned.
OUTAGE = -1

# What the caller may see of an outage: whether the call raises. It never sees a single failure.
REPORTED, RETRIED, EITHER = {True}, {False}, {True, False}

QUICK_STEPS = 2

# The read of each chip's reset-detection register.
RESET_CHECKS = {"zurac": "w1@78 d6 r1", "vt1625": "w1@20 1d r1", "vp77": "w1@20 12 r1",
                "mx88v44": "w1@40 19 r1"}
# After a failure at one of these, the table is off until the worker has reset the chip.
_ZURAC_PORTS = "@78 b2", "@78 b3", "@78 b4", "@78 b5"

# What a model tells of its traffic and of the moment, and not of its state.
_FLEETING = {"packets", "reads", "dropped_bytes", "status", "fields", "interrupt", "int",
             "field_out", "status_samples", "soft_resets", "colour_changes", "raster_changes",
             "panel_retimings"}
_SMALL_SCREENS = "vp77", "mx88v44"

_fitted = None


def nothing():
    pass


def let_writes_be_checked():
    """The worker does that 20 ms after the last one. Until then, they count for the next call."""
    time.sleep(0.05)


@dataclass
class Operation:
    """undo() returns to where do() starts. Without undo(), do() must leave all as it was.

    A transfer is the operation's if the calling thread makes it. With @deferred, workers make
    them, so any thread's count until do() returns, and each is picked by its bytes.
    @settle waits for what do() has set off, and @look returns more state to compare.
    Of more than @longest transfers to one register, only @ends at each end and @inside between
    them fail. Of what then remains, at most @most do, the first and the last among them. @skip
    takes a request and how much of it gets through. An error may leave other values in the
    registers of @scratch, which have no effect then. Those of @relocking follow the decoder's lock,
    and so are right only once it has that again.
    """

    do: Callable
    undo: Callable | None = None
    outcomes: set | frozenset = frozenset(REPORTED)
    deferred: bool = False
    settle: Callable = nothing
    look: Callable = nothing
    longest: int = 40
    ends: int = 2
    inside: int = 2
    most: int | None = None
    skip: Callable = lambda request, reach: False
    scratch: tuple = ()
    relocking: tuple = ()


class Fault:
    """Within the block. With @nth as 0, it only counts."""

    _FILE = board.DEBUGFS / "bus/fault"

    def __init__(self, operation, nth=0, reach=LOST, request=""):
        task = 0 if operation.deferred else threading.get_native_id()
        self._order = (f"{nth}+ {task} {LOST} {request}" if reach == OUTAGE else
                       f"{nth} {task} {reach} {request}")
        self.failed = ""

    def __enter__(self):
        self._FILE.write_text(self._order)
        return self

    def __exit__(self, *_):
        self._FILE.write_text("off")
        found = board.keys("bus/fault")
        self.failed, self.counted = found["failed"], int(found["counted"])

    def requests(self):
        found = (board.DEBUGFS / "bus/counted").read_text().splitlines()
        assert len(found) == self.counted
        return found


def register_of(request):
    """As in "@7a b2". A read without a register is just its address."""
    first, *rest = request.split()
    return " ".join([first[first.index("@"):], *rest[:1]])


def is_burst(request):
    return request.startswith("w") and int(request[1:request.index("@")]) > 2


def without_checks(requests):
    """Whether the caller or the worker makes a check depends on the machine's load."""
    return [request for request in requests if not request.startswith((*RESET_CHECKS.values(),))]


def state(rig, look=nothing):
    """All that makes the picture, and what the driver says of it."""
    found = {f"{bank} {reg:02x}h": value for (bank, reg), value in rig.registers().items()}
    for file in "rams", "output":
        if (board.DEBUGFS / rig.chip / file).exists():
            found.update({f"{file} {key}": value for key, value
                          in board.keys(f"{rig.chip}/{file}").items() if key not in _FLEETING})
    # A panel's driver cuts its power in its own time.
    found["screen"] = board.keys(f"{rig.chip}-screen/status")["state"].replace("off", "no-signal")
    found["own"] = look()
    return found


def differences(wanted, found, ignored=()):
    if wanted == found:
        return ""
    return "; ".join(f"{key} is {str(found.get(key))[:60]}, not {str(wanted.get(key))[:60]}"
                     for key in sorted(wanted.keys() | found.keys())
                     if wanted.get(key) != found.get(key) and not key.startswith(ignored))


def wait_for_state(rig, wanted, look=nothing):
    rigs.wait_until(lambda: state(rig, look) == wanted,
                    lambda: differences(wanted, state(rig, look)))


def steady_state(rig, look=nothing):
    """A model may still be taking over what it was sent last."""
    found = {}

    def steady():
        found.clear()
        found.update(state(rig, look))
        return found.get("output settled") != "0" and found.get("output tcon_pending", "0") == "0"

    rigs.wait_until(steady, lambda: f"{rig.chip} does not settle")
    return found


def choose_steps(operation, requests, dice, reach=LOST):
    """Indices of the requests."""
    registers = collections.defaultdict(list)
    for index, request in enumerate(requests):
        if not operation.skip(request, reach) and (reach != CUT or is_burst(request)):
            registers[register_of(request)].append(index)

    for run in registers.values():
        if len(run) > operation.longest:
            inside = slice(operation.ends, -operation.ends)
            run[inside] = dice.sample(run[inside], operation.inside)

    steps = sorted(index for run in registers.values() for index in run)
    if operation.most and len(steps) > operation.most:
        steps[1:-1] = sorted(dice.sample(steps[1:-1], operation.most - 2))
    return steps


def describe(reach):
    return "an outage" if reach == OUTAGE else f"{reach}% through"


class Sweep:
    def __init__(self, rig, operation):
        self.rig, self.operation = rig, operation
        self.dice = random.Random(SEED)

        # A register that one state does not use keeps its value from the other.
        self._undo()
        first = self._clean_run()
        self._undo()
        self.before = steady_state(rig, operation.look)
        self.old_picture = rig.picture()
        self.requests = self._clean_run()
        self.after = steady_state(rig, operation.look)
        self.new_picture = rig.picture() if operation.undo else self.old_picture

        assert self.requests, "the operation makes no transfer"
        changes = differences(self.before, self.after)
        assert bool(changes) == bool(operation.undo), changes or "the operation changes nothing"
        if operation.deferred:
            # How often a worker looks depends on the machine's load.
            both = collections.Counter(first) & collections.Counter(self.requests)
            self.requests = [request for index, request in enumerate(self.requests)
                             if self.requests[:index].count(request) < both[request]]

    def _undo(self):
        if self.operation.undo:
            self.operation.undo()
        let_writes_be_checked()

    def _clean_run(self):
        with Fault(self.operation) as fault:
            self.result = self.operation.do()
        self.operation.settle()
        return fault.requests()

    def _expect(self, wanted, picture=None, at_once=False):
        """What a call has put right before it returned, no poll may be needed for."""
        scratch = self.operation.scratch if wanted is self.before else ()
        ignored = tuple(f"regs {reg:02x}h" for reg in scratch)

        def wrong(*slow):
            return differences(wanted, state(self.rig, self.operation.look), ignored + slow)

        relocking = (f"regs {reg:02x}h" for reg in self.operation.relocking)
        assert not at_once or not (found := wrong("output", "screen", *relocking)), found
        rigs.wait_until(lambda: not wrong(), wrong)
        if picture:
            rigs.wait_until(lambda: self.rig.picture() == picture, lambda: "the picture differs")

    def _attempt(self, fault):
        """Returns whether the call raised."""
        self._undo()
        self._expect(self.before)
        try:
            with fault:
                assert self.operation.do() == self.result, "the call has another result"
        except OSError as error:
            if not fault.failed or error.errno != errno.EIO:
                raise
            return True
        return False

    def _step(self, index, reach, pictured):
        """Returns "errors", "retries", or "misses" if a worker has not made that transfer."""
        operation, request = self.operation, self.requests[index]
        if operation.deferred:
            fault = Fault(operation, self.requests[:index + 1].count(request), reach, request)
        else:
            fault = Fault(operation, index + 1, reach)
        at_once = (operation.outcomes == REPORTED and reach != OUTAGE and
                   register_of(request) not in _ZURAC_PORTS)

        raised = self._attempt(fault)
        assert fault.failed or operation.deferred or index >= len(without_checks(self.requests)), \
            "the fault did not happen"
        outcomes = operation.outcomes if reach == OUTAGE else RETRIED
        assert raised in outcomes or not fault.failed, f"an error: {raised}"
        if raised:
            self._expect(self.before, pictured and self.old_picture)
            assert operation.do() == self.result, "the second call has another result"
        operation.settle()
        self._expect(self.after, pictured and self.new_picture, at_once)

        return "errors" if raised else "retries" if fault.failed else "misses"

    def run(self, reach):
        """Returns how many steps ended in which way."""
        spares = choose_steps(self.operation, self.requests, self.dice, reach)
        steps = sample(spares, QUICK_STEPS)
        pictures = 1 + len(steps) // 8 * (self.rig.chip in _SMALL_SCREENS)
        pictured = self.dice.sample(steps, pictures) if steps and reach in (LOST, OUTAGE) else []
        tally = collections.Counter()

        # In a quick run, another step takes the place of one that misses.
        for index in steps + [index for index in spares if index not in steps]:
            if tally["errors"] + tally["retries"] == len(steps):
                break
            try:
                for _ in range(3):
                    if (end := self._step(index, reach, index in pictured)) != "misses":
                        break
            except (AssertionError, OSError) as error:
                raise AssertionError(f"transfer {index + 1} of {len(self.requests)}, "
                                     f"{self.requests[index]}, {describe(reach)}") from error
            tally[end] += 1

        assert tally["errors"] + tally["retries"] >= min(len(steps), 0.8 * len(spares)), tally
        return tally

    def check_the_end(self):
        """No transfer follows the last one of the sweep."""
        fault = Fault(self.operation)
        self._attempt(fault)
        self.operation.settle()
        assert len(without_checks(fault.requests())) == len(without_checks(self.requests)), \
            "their number varies"


def sweep(rig, operation, reaches=(LOST, CUT, UNANSWERED)):
    """Adds an outage if the call can fail. Prints its counts, which pytest shows with -s."""
    reaches = [*reaches, OUTAGE] if True in operation.outcomes else reaches
    each = Sweep(rig, operation)
    tallies = {describe(reach): dict(each.run(reach)) for reach in reaches}
    if WHOLE and not operation.deferred:
        each.check_the_end()
    print(f"{len(each.requests)} transfers:", tallies)


def replace_board(load, name, changes):
    """started() does not take this board for the plain one."""
    global _fitted

    _fitted = None
    load(name, changes)


def started(load, opened, name):
    """Where the board is already there, a new probe is a cheaper way to start afresh."""
    global _fitted

    rig = opened(rigs.make(name))
    if _fitted == name and any(rig.driver.glob("*-00*")):
        rig.unbind()
        rig.bind()
    else:
        load(name)
    _fitted = name
    rig.start()
    return rig


@contextlib.contextmanager
def written(file, value):
    old = file.read_text()
    file.write_text(str(value))
    try:
        yield
    finally:
        file.write_text(old)
