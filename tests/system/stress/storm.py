# SPDX-License-Identifier: GPL-2.0
"""Makes seeded random calls from several processes at once, and keeps count of their results.

Threads would take turns at Python's lock, and seldom meet in the kernel.
"""

import errno
import os
import pickle
import random
import select
import signal
import time
import traceback
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from effort import SEED

# Only ends a wait that would never end.
HANG_SECONDS = 120

# The calls come in bursts, which all processes start together.
BURST = 4
BURST_SECONDS = 0.1


class Gone(Exception):
    """The node has answered that its driver is unbound."""


@dataclass
class Tally:
    done: Counter = field(default_factory=Counter)
    refused: Counter = field(default_factory=Counter)
    # When each call began and ended.
    spans: list = field(default_factory=list)
    faults: list = field(default_factory=list)
    # How many met what happened meanwhile.
    upset: int = 0

    def add(self, other):
        self.done += other.done
        self.refused += other.refused
        self.spans += other.spans
        self.faults += other.faults

    def overlaps(self):
        """How many calls began before an earlier one had ended."""
        count = busy_until = 0
        for begin, end in sorted(self.spans):
            count += begin < busy_until
            busy_until = max(busy_until, end)
        return count

    def __str__(self):
        kinds = ", ".join(f"{kind} {self.done[kind]}/{self.refused[kind]}"
                          for kind in sorted(self.done + self.refused))
        return (f"{len(self.spans)} calls, {self.overlaps()} during another, {self.upset} during "
                f"an upset; done/refused: {kinds}")


class Caller:
    """Calls one node. `weights` says how often each of its methods is chosen."""

    gone_errno = errno.ENODEV

    def __init__(self, path, weights):
        self.path = Path(path)
        self.weights = weights
        self.random = random.Random()
        self.tally = Tally()
        self.unbinding = False

    def attempt(self, kind, call, may=(), must=()):
        """Returns whether the call succeeded. It may fail with `may`, and has to with `must`."""
        begin = time.monotonic()
        try:
            call()
            result = 0
        except OSError as error:
            result = error.errno
        self.tally.spans.append((begin, time.monotonic()))

        if result == self.gone_errno:
            raise Gone(f"{kind}: {errno.errorcode[result]}")
        (self.tally.refused if result else self.tally.done)[kind] += 1
        assert result in (*may, *(must or [0])), f"{kind}: {errno.errorcode.get(result, 'done')}"
        return not result

    def step(self):
        self.random.choices(list(self.weights), self.weights.values())[0]()

    def restore(self):
        """Undoes the calls, in the process that made the caller."""

    def close(self):
        pass


def _calls(caller, count):
    """Without a count, they go on until the driver has gone, ever more slowly."""
    caller.tally = Tally()
    caller.unbinding = not count
    try:
        while caller.unbinding or len(caller.tally.spans) < count:
            caller.step()
            if caller.unbinding:
                time.sleep(caller.random.uniform(0, len(caller.tally.spans) / 200))
            elif not len(caller.tally.spans) % BURST:
                time.sleep(-time.monotonic() % BURST_SECONDS)
    except Exception as error:
        if not (caller.unbinding and isinstance(error, Gone)):
            caller.tally.faults.append(f"{caller.path}: {traceback.format_exc()}")
    return caller.tally


class _Worker:
    def __init__(self, caller, seed, forked):
        orders, self.orders = (open(fd, mode) for fd, mode in zip(os.pipe(), ("rb", "wb")))
        self.answers, answers = (open(fd, mode) for fd, mode in zip(os.pipe(), ("rb", "wb")))
        self.path = caller.path
        self.pid = os.fork()
        if not self.pid:
            try:
                forked()
                caller.random.seed(seed)
                while True:
                    pickle.dump(_calls(caller, pickle.load(orders)), answers)
                    answers.flush()
            finally:
                os._exit(1)
        orders.close()
        answers.close()

    def order(self, count):
        pickle.dump(count, self.orders)
        self.orders.flush()

    def answer(self):
        if not select.select([self.answers], [], [], HANG_SECONDS)[0]:
            raise TimeoutError(f"a call to {self.path} hangs")
        return pickle.load(self.answers)

    def close(self):
        os.kill(self.pid, signal.SIGKILL)
        os.waitpid(self.pid, 0)
        self.orders.close()
        self.answers.close()


class Storm:
    """A process for each caller. Each runs forked() first."""

    def __init__(self, name, callers, forked=lambda: None):
        self.tally = Tally()
        self._workers = [_Worker(caller, f"{SEED} {name} {index}", forked)
                         for index, caller in enumerate(callers)]

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for worker in self._workers:
            worker.close()

    def round(self, count, meanwhile=lambda: None):
        """Each makes `count` calls, or with None goes on until its node has lost its driver."""
        for worker in self._workers:
            worker.order(count)
        first = time.monotonic()
        meanwhile()
        last = time.monotonic()
        for worker in self._workers:
            answer = worker.answer()
            self.tally.add(answer)
            self.tally.upset += sum(begin < last and end > first for begin, end in answer.spans)
        assert not self.tally.faults, "\n".join(self.tally.faults)
