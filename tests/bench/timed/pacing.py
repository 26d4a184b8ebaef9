# SPDX-License-Identifier: GPL-2.0
"""Runs of calls on the SAA4977, each of which must wait for the pause of the one before."""

import time

from support import guest
from support.calls import MODE_PAUSE, PACKET_PAUSE, PIP_PAUSE, STATUS_READ, rest
from support.floor import WRITE
from support.table import stopwatch
from vidboard import saa4977

BOARDS = {"saa4977": guest.quiet("saa4977")}

PAUSES = {"sharpness": PACKET_PAUSE, "still_picture": MODE_PAUSE, "pip_position": PIP_PAUSE}

# A driver that spins is busy for all of each pause.
BUSY_SHARE = 0.1


def measure(table, chance):
    with guest.fit("saa4977") as rig:
        controls = rig.controls()
        controls.set(multi_pip=1)
        elapsed, was_busy = 0, time.process_time()

        for name, pause in PAUSES.items():
            count = chance.randrange(10, 30)
            rest(rig)
            saa4977.forget_packets()
            seconds, _ = stopwatch(
                lambda: [controls.set(**{name: 1 - turn % 2}) for turn in range(count + 1)])
            elapsed += seconds
            table.add(rig.board, f"{count + 1} changes of {name} in a row", seconds, {
                "the pauses (3.4)": count * pause,
                "a packet each, and its two status reads": (WRITE + STATUS_READ * 2) * (count + 1)})

            sent = saa4977.packets()
            gaps = [(packet["start_us"] - last["end_us"]) / 1e6
                    for last, packet in zip(sent, sent[1:])]
            assert len(gaps) == count and min(gaps) >= pause, (name, gaps)

        table.add(rig.board, "the CPU's time during these", time.process_time() - was_busy, {},
                  target=BUSY_SHARE * elapsed)
