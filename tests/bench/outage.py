# SPDX-License-Identifier: GPL-2.0
"""An outage of a minute at 100 kHz, in which the chip has a brown-out and a cable is replugged.

The guest uses time travel, so the times are those of the bus and of the drivers' waits.
"""

import collections
import re
import subprocess
import sys
import time
from pathlib import Path

from support import guest

RETURN_LIMIT_S, INTERRUPT_LIMIT, LINE_LIMIT = 1.5, 20, 4
OUTAGE_S = 60
KINDS = "nack", "timeout", "sda-low"
# As in the I2C core.
TIMEOUT_MS = 1000

SYSTEM = Path(__file__).resolve().parents[1] / "system"
sys.path[:0] = [str(SYSTEM), str(SYSTEM / "stress")]


def new_log_lines():
    return subprocess.run(["dmesg", "--read-clear", "--level", "emerg,alert,crit,err,warn,notice,"
                           "info"], check=True, capture_output=True).stdout.splitlines()


def most_lines_of_one_chip():
    """Some boards have two chips on the bus. A line that names neither counts for both."""
    names = [re.search(rb"\b\d+-00\w\w:", line) for line in new_log_lines()]
    counts = collections.Counter(name[0] for name in names if name)
    return max(counts.values(), default=0) + names.count(None)


def allowance(rig):
    """The seconds that the signal's lock and the tables' load take on a bus that is well."""
    from recovery import QUIET_SECONDS
    from settings import tune
    from vidboard import rigs

    rig.start()
    rig.stop()
    time.sleep(QUIET_SECONDS)
    began = time.monotonic()
    rig.start(wait=False)
    rigs.wait_until(rig.shown, pause=0.01)
    tune(rig)
    return time.monotonic() - began


def suffer(rig, kind):
    """Returns the most interrupts in one second. The bus returns just after a try has failed."""
    from recovery import Outage, brown_out, cable, faults, interrupts

    counts = [interrupts()]
    with Outage(kind).held(timeout_ms=TIMEOUT_MS):
        for second in range(OUTAGE_S):
            if second in (0, 20) and cable(rig).exists():
                cable(rig).write_text(str(int(second > 0)))
            if second == 30:
                brown_out(rig)
            time.sleep(1)
            counts.append(interrupts())

        struck, deadline = faults(), time.monotonic() + 2
        while faults() == struck and time.monotonic() < deadline:
            time.sleep(0.02)
    return max(new - old for old, new in zip(counts, counts[1:]))


def measure():
    from recovery import RETURN_SECONDS, reference, timed_bus, wrong
    from vidboard import rigs

    missed = False
    for name in rigs.NAMES:
        for kind in KINDS:
            with rigs.fit(name) as rig, timed_bus():
                allowed, wanted = allowance(rig), reference(rig)
                new_log_lines()
                rate, began = suffer(rig, kind), time.monotonic()
                while wrong(rig, wanted) and time.monotonic() - began < RETURN_SECONDS:
                    time.sleep(0.02)
                late = float("inf") if wrong(rig, wanted) else time.monotonic() - began - allowed
                time.sleep(2)
                lines = most_lines_of_one_chip()

            miss = late > RETURN_LIMIT_S or rate >= INTERRUPT_LIMIT or lines > LINE_LIMIT
            missed |= miss
            print(f"{name:13} {kind:7} back {late:5.2f} s (at most {RETURN_LIMIT_S}) beyond "
                  f"{allowed:.2f} s, {rate} interrupts a second (below {INTERRUPT_LIMIT}), "
                  f"{lines} log lines (at most {LINE_LIMIT}){': MISSED' * miss}", flush=True)
    return int(missed)


if __name__ == "__main__":
    sys.exit(measure() if guest.inside() else
             guest.run(__file__, {}, append="time-travel=inf-cpu"))
