# SPDX-License-Identifier: GPL-2.0
"""The stopwatch and the table of latency.py.

A floor maps each reason to what it costs: traffic as a Cost, or a wait in seconds.
"""

import time
from dataclasses import dataclass

from vidboard import board, rigs

from .floor import RULES, Cost

BUS_HZ = 100000
RATIO, SLACK_S = 1.2, 0.001


def seconds_of(floor):
    return sum(item.seconds(BUS_HZ) if isinstance(item, Cost) else item for item in floor.values())


def state(rig):
    """The model's registers and RAMs, as the rules of floor.py take them."""
    banks = {}
    for (bank, reg), value in rig.registers().items():
        banks.setdefault(bank, {})[reg] = value
    if (board.DEBUGFS / rig.chip / "rams").exists():
        banks |= {name: bytes.fromhex(text)
                  for name, text in board.keys(f"{rig.chip}/rams").items()}
    return banks


def difference(rig, before, after):
    return {"what differs": RULES[rig.chip](before, after)}


def stopwatch(action, done=None, pause=0.002):
    """The seconds until action() has returned and done() holds, and the traffic meanwhile."""
    before, began = Cost(*board.traffic()), time.monotonic()
    action()
    if done:
        rigs.wait_until(done, pause=pause)
    return time.monotonic() - began, Cost(*board.traffic()) - before


@dataclass(frozen=True)
class Row:
    board: str
    operation: str
    seconds: float
    floor: dict
    # Only for an operation that has a target of its own.
    target: float | None = None

    @property
    def limit(self):
        return RATIO * seconds_of(self.floor) + SLACK_S if self.target is None else self.target

    @property
    def verdict(self):
        if self.seconds > self.limit:
            return "MISSED"
        return "BELOW THE FLOOR" if RATIO * self.seconds < seconds_of(self.floor) else ""


class Table:
    def __init__(self):
        self.rows = []

    def add(self, *row, **named):
        self.rows.append(Row(*row, **named))

    def time(self, rig, operation, action, prepare=None, needs=None, done=None, tries=2):
        """Adds a row whose floor is the difference in the model, and what else it needs.

        The best try counts, so that a periodic check that falls into one does not.
        """
        rows = []
        for _ in range(tries):
            if prepare:
                prepare()
            before = state(rig)
            seconds, _ = stopwatch(action, done)
            floor = difference(rig, before, state(rig)) | (needs or {})
            rows.append(Row(rig.board, operation, seconds, floor))
        self.rows.append(min(rows, key=lambda row: row.seconds / row.limit))

    def report(self):
        """Prints the rows, and returns how many have failed."""
        print(f"{'board':18}{'operation':52}{'ms':>9}{'floor':>9}{'limit':>9}")
        for row in sorted(self.rows, key=lambda row: row.seconds / row.limit, reverse=True):
            figures = row.seconds, seconds_of(row.floor), row.limit
            print(f"{row.board:18}{row.operation:52}" +
                  "".join(f"{1000 * figure:9.1f}" for figure in figures), row.verdict)
            if set(row.floor) - {"what differs"}:
                for why, item in row.floor.items():
                    if seconds := seconds_of({why: item}):
                        print(f"{1000 * seconds:30.1f}  {why}")

        failed = sum(bool(row.verdict) for row in self.rows)
        print(f"{len(self.rows)} operations, of which {failed} failed")
        return failed
