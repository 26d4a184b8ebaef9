# SPDX-License-Identifier: GPL-2.0
"""What the SAA4977's model tells of its firmware."""

import time

from . import board

FOLDER = board.DEBUGFS / "saa4977"
NODE = board.DEVICES / "saa4977"

_MODE_WAIT_US = 90000


def output() -> dict[str, str]:
    """The model's state, once every packet has taken effect."""
    while (state := board.keys("saa4977/output")).get("settled") == "0":
        time.sleep(0.01)
    return state


def poke(file: str, value: int) -> None:
    (FOLDER / file).write_text(str(value))


def packets() -> list[dict[str, int]]:
    """The packets since forget_packets().

    The model demands the long wait only for the four modes that section 3.4 names. Here due_us
    counts it for all field modes of section 4.1.
    """
    found = [{key: int(value, 16 if key == "sub" else 10)
              for key, value in (word.split("=") for word in line.split())}
             for line in (FOLDER / "packets").read_text().splitlines()]
    for before, packet in zip(found, found[1:]):
        if packet["due_us"] and (before["other_mode"] or before["init"]):
            packet["due_us"] = max(packet["due_us"], before["end_us"] + _MODE_WAIT_US)
    return found


def forget_packets() -> None:
    poke("packets", 0)
