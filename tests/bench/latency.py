# SPDX-License-Identifier: GPL-2.0
"""Times every operation on a 100 kHz bus, and prints the worst first, each beside its floor.

Each file of timed/ is a group of operations. Its BOARDS has the sources of the boards that it
fits, and its measure(table, chance) adds the rows. Arguments select groups. With --real-time the
guest's CPU time counts too, and so does the host's load; no row fails then.
"""

import importlib
import os
import random
import subprocess
import sys
from pathlib import Path

from support import guest
from support.table import BUS_HZ, Table
from vidboard import board

GROUPS = sorted(file.stem for file in Path(__file__).with_name("timed").glob("[a-z]*.py"))
REAL_TIME = "--real-time"


def group(name):
    return importlib.import_module(f"timed.{name}")


def measure(seed, names):
    table = Table()
    subprocess.run(["modprobe", "vidchip-sim"], check=True)
    (board.DEBUGFS / "bus/clock_hz").write_text(str(BUS_HZ))
    for name in names:
        print(f"timing {name}", file=sys.stderr, flush=True)
        group(name).measure(table, random.Random(f"{seed} {name}"))
    return table.report()


def main(args):
    names = [arg for arg in args if arg not in (REAL_TIME, "--guest")] or GROUPS
    if unknown := set(names) - set(GROUPS):
        sys.exit(f"no group '{unknown.pop()}'; there are: {', '.join(GROUPS)}")
    if guest.inside():
        return int(measure(os.environ["VIDCHIP_SEED"], names) > 0 and REAL_TIME not in args)

    seed = os.environ.setdefault("VIDCHIP_SEED", str(random.randrange(2, 10 ** 6)))
    print(f"the seed is {seed}; VIDCHIP_SEED={seed} repeats this run", flush=True)
    boards = {board: text for name in names for board, text in group(name).BOARDS.items()}
    return guest.run(__file__, boards, *args,
                     append="" if REAL_TIME in args else "time-travel=inf-cpu")


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
