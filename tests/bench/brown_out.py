# SPDX-License-Identifier: GPL-2.0
"""From a brown-out at the worst moment to the restored picture, with the bus's own time added."""

import sys
import time
from pathlib import Path

LIMIT_S = 2
ROUNDS = 2

SYSTEM = Path(__file__).resolve().parents[1] / "system"
sys.path[:0] = [str(SYSTEM), str(SYSTEM / "stress")]

# The driver's periodic look at each chip.
CHECKS = {"zurac": "w1@78 d6", "vt1625": "w1@20 1d", "vp77": "w1@20 12", "mx88v44": "w1@40 19",
          "saa4977": "r1"}


def clocks():
    """Nine for a byte, and at most three for a transfer's starts and stop."""
    from vidboard import board

    transfers, size = board.traffic()
    return 9 * size + 3 * transfers


def fill_osd(rig):
    """Every glyph of the font, which is the most that there can be to restore."""
    node = rig.controls()
    if font := node.known.get("osd_font"):
        node.set(osd_font=[1 + line % 0xfff for line in range(len(font.blank()))])


def repair(rig):
    """The seconds that it takes, and the clocks that the bus makes meanwhile."""
    from sweep import state, steady_state
    from vidboard import board

    wanted = steady_state(rig)
    time.sleep(0.5)
    (board.DEBUGFS / "bus/fault").write_text(f"0 0 0 {CHECKS[rig.chip]}")
    while board.keys("bus/fault")["counted"] == "0":
        time.sleep(0.01)

    before, began = clocks(), time.monotonic()
    (board.DEBUGFS / rig.chip / "power_cycle").write_text("1")
    while state(rig) != wanted:
        assert time.monotonic() - began < 30, "the picture does not return"
        time.sleep(0.03)
    return time.monotonic() - began, clocks() - before


def measure():
    from settings import tune
    from vidboard import rigs

    worst = 0
    for name in rigs.NAMES:
        with rigs.fit(name) as rig:
            rig.start()
            tune(rig)
            fill_osd(rig)
            seconds, cost = min(repair(rig) for _ in range(ROUNDS))
        print(f"{name:14} {seconds + cost / 400000:.2f} s at 400 kHz (at most {LIMIT_S}), "
              f"{seconds + cost / 100000:.2f} s at 100 kHz", flush=True)
        worst = max(worst, seconds + cost / 400000)
    return int(worst > LIMIT_S)


def main():
    from vidlab import lab

    return lab.run(["/usr/bin/python3", __file__, "guest"], lab.Options(board="none")).status


if __name__ == "__main__":
    sys.exit(measure() if sys.argv[1:] else main())
