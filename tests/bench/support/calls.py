# SPDX-License-Identifier: GPL-2.0
"""Times a call that changes a running chip, with what the chip's rules add to such a change."""

import time

from .floor import READ, WRITE, Cost, changed, spans
from .table import Row, difference, state, stopwatch

TRIES = 3

# Section 3.4 of the SAA4977's manual.
PACKET_PAUSE, MODE_PAUSE, PIP_PAUSE = 0.012, 0.090, 0.120
STATUS_READ = Cost(1, 2)

# The rigs with a decoder start in NTSC.
FIELD = 1001 / 60000

RESET = {"assumed, as no datasheet has it: the crystal's start in reset, and 1 ms after": 0.011}
PLL_LOCK = {"assumed, as no datasheet has it: the PLL's lock": 0.002}
RETIME = PLL_LOCK | {
    "the outputs go off and on, between two checks for a brown-out": (WRITE + READ) * 2}


def packets(count):
    return {"READY before each packet (3.4), and a read that turns WATCH back (Table 51)":
            STATUS_READ * 2 * count,
            "the pause between the two banks' packets (3.4)": PACKET_PAUSE * (count > 1)}


def _saa4977(rig, before, after):
    return packets(difference(rig, before, after)["what differs"].transfers)


def _vp77(rig, before, after):
    needs = {}
    if changed(before["regs"], after["regs"]) & {0xba, 0xbb, 0xbe}:
        needs |= RETIME
    if before["font"] != after["font"]:
        needs["the font's write enable goes on and off"] = WRITE * 2
    return needs


def _mx88v44(rig, before, after):
    needs = {}
    if before["gamma"] != after["gamma"]:
        needs["burst_en (10h) and gamma_accen (11h) open and close the table"] = WRITE * 4
    if changed(before["regs"], after["regs"]) & spans((0x30, 0x7f)):
        needs["Reg_Read_EN (30h) hands the TCON its new values"] = WRITE * 2
        needs["it must be set for a whole field, after the rest of the present one"] = 2 * FIELD
    return needs


_NEEDS = {"saa4977": _saa4977, "vp77": _vp77, "mx88v44": _mx88v44}


def rest(rig):
    """Lets the last call's pause pass, or the check of its writes."""
    time.sleep(PIP_PAUSE if rig.chip == "saa4977" else 0.04)


def badness(row):
    return bool(row.verdict), row.seconds / row.limit


def trial(rig, operation, action, undo=None, needs=None):
    """Returns a row. One that fails is tried again, since a periodic check may fall into it."""
    rows = []
    while not rows or (rows[-1].verdict and len(rows) < TRIES):
        if rows and undo:
            undo()
        rest(rig)
        before = state(rig)
        seconds, _ = stopwatch(action)
        after = state(rig)
        floor = _NEEDS[rig.chip](rig, before, after) if rig.chip in _NEEDS else {}
        floor = {why: item for why, item in floor.items() if item not in (0, Cost())}
        rows.append(Row(rig.board, operation, seconds,
                        difference(rig, before, after) | floor | (needs or {})))
    return min(rows, key=badness)


def add_worst(table, kind, rows):
    """Adds one row that stands for all."""
    if rows:
        row = max(rows, key=badness)
        table.add(row.board, f"{kind}, worst of {len(rows)}: {row.operation}", row.seconds,
                  row.floor)
