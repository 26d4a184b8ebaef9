# SPDX-License-Identifier: GPL-2.0
"""From a new RGB signal to the picture, and the cost of watching, on a 100 kHz bus.

The simulated bus takes no time, so that of its clocks is added to what the board has waited.
"""

import random
import sys
import tempfile
import time
from pathlib import Path

LIMIT_MS = 500
CHANGES = 36
SECONDS = 3

# Each chip's board, and the source's number for the third kind of sync that it has.
BOARDS = {"vp77": ("vp77-rgb", 2), "zurac": ("zurac-monitor", 3)}

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "system"))


def bus_seconds():
    """Nine clocks for a byte, and at most three for a transfer's starts and stop."""
    from vidboard import board

    transfers, size = board.traffic()
    return (9 * size + 3 * transfers) / 100000


def share():
    before, began = bus_seconds(), time.monotonic()
    time.sleep(SECONDS)
    return (bus_seconds() - before) / (time.monotonic() - began)


def measure(chip, label):
    import rgb
    from vidboard.timings import SHOWN, VGA, Timings, get_timings

    modes = [VGA, Timings(640, 480, 0, 0, 31500000, 16, 64, 120, 1, 3, 16)]
    chance = random.Random(7)
    times = []

    with rgb.Monitor(chip) as monitor:
        monitor.plug(VGA)
        steady = share()
        monitor.controls.subscribe("signal_status")

        # Every kind of sync follows every other, with a gap in the signal and without.
        third = BOARDS[chip][1]
        syncs = [0, 0, 1, 1, third, third, 0, third, 1]
        for change in range(1, CHANGES + 1):
            if change > CHANGES // 2:
                monitor.unplug()
            time.sleep(chance.uniform(0.1, 0.25))
            while monitor.controls.event(0):
                pass

            before, began = bus_seconds(), time.monotonic()
            sync = syncs[change % len(syncs)]
            monitor.send(modes[change % 2], sync=sync, de=int(sync == rgb.DE_ONLY))
            while monitor.status() != SHOWN or get_timings(monitor.node) != monitor.mode:
                assert monitor.controls.event(5), "the signal was not found"
            times.append((time.monotonic() - began + bus_seconds() - before,
                          bus_seconds() - before))
            assert monitor.is_right()

        monitor.plug(VGA, sync=rgb.SEPARATE, de=0)
        before, began = bus_seconds(), time.monotonic()
        monitor.controls.set(auto_adjust=1)
        adjusting = time.monotonic() - began + bus_seconds() - before
        monitor.unplug()
        idle = share()

    times.sort()
    (median, _), (worst, on_the_bus) = times[CHANGES // 2], times[-1]
    print(f"{chip}, {label}: a new signal is shown after {1000 * median:.0f} ms, and after "
          f"{1000 * worst:.0f} ms at worst (at most {LIMIT_MS}), {1000 * on_the_bus:.0f} ms of "
          f"them on the bus\n{chip}, {label}: a steady signal takes {steady:.2%} of the bus, and "
          f"none {idle:.2%}; auto-adjustment takes {adjusting:.1f} s")
    return int(1000 * worst > LIMIT_MS)


def run_both_ways(chip):
    from vidlab import lab

    board = BOARDS[chip][0]
    with tempfile.TemporaryDirectory() as folder:
        polled = Path(folder, "polled.dts")
        polled.write_text(f'#include "{board}.dts"\n'
                          f"&{chip} {{ /delete-property/ interrupts-extended; }};\n")
        return max(lab.run(["/usr/bin/python3", "-B", __file__, chip, label],
                           lab.Options(board=name)).status
                   for label, name in (("interrupt", board), ("polling", str(polled))))


if __name__ == "__main__":
    sys.exit(measure(*sys.argv[1:]) if sys.argv[1:] else max(map(run_both_ways, BOARDS)))
