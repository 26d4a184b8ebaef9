# SPDX-License-Identifier: GPL-2.0
"""Binding and unbinding a driver, and what it sends while nothing changes.

The boards whose decoder or mode detector runs are in other groups.
"""

import time

from support import guest
from support.calls import PLL_LOCK, RESET
from support.floor import READ, RULES, WRITE, Cost
from support.table import BUS_HZ, difference, state, stopwatch
from vidboard import board

from . import display
from .display import NO_TRAFFIC, REST_SECONDS

FITTED = {name: display.FITTED[name]
          for name in ("zurac", "vt1625", "vt1625-no-irq", "vp77-lit", "mx88v44-car")} | {
    "vt1625-alone": ("vt1625-alone", guest.quiet("vt1625-alone")),
    "saa4977": ("saa4977", guest.quiet("saa4977"))}
BOARDS = {name: source for name, (_, source) in FITTED.items()}

WATCH_SHARE = 0.015
# A dark VT1625 looks for a TV twice in this time.
WATCH_SECONDS = 20
OFF_SECONDS = 2

READ_BACK = {"the register of the brown-out check must read back": READ}
SAA_STATUS = Cost(1, 2) * 2

PROBE = {
    "zurac": {"the ID": READ} | READ_BACK,
    "vt1625": {"the ID": READ,
               "0Eh is written and read back: a VT1625S has the same ID": WRITE + READ} | READ_BACK,
    "vp77": {"the two IDs": READ * 2,
             "the panel clock's count (A2h, A3h) tells the level of RESET_SCALAR": READ * 2}
    | PLL_LOCK | READ_BACK,
    "mx88v44": {"no ID, so two values are written and read back": WRITE + READ * 2} | READ_BACK,
    "saa4977": {
        "no ID, so WATCH must toggle (Table 51)": SAA_STATUS,
        "INIT, which alone sets up Melzonic (Table 1)": WRITE,
        "READY before each of three packets (3.4), and a read that turns WATCH back":
        SAA_STATUS * 3,
        "90 ms after INIT, and 12 ms between the other two packets (3.4)": 0.102},
}
VT_ALONE = display.VT_CLOCKS | display.VT_SETTLE | {
    "1Dh tells whether firmware has set the chip up": READ,
    "the DACs (0Eh) and SENSE_EN (1Ch) go on and off, and 0Fh has the loads": WRITE * 4 + READ}


def has_host(rig):
    return rig.board not in ("vt1625-alone", "saa4977")


def time_bind(table, rig):
    rig.release()
    rig.unbind()
    (board.DEBUGFS / rig.chip / "power_cycle").write_text("1")

    before = state(rig)
    seconds, _ = stopwatch(rig.bind)
    after = state(rig)

    floor = difference(rig, before, after) | RESET | PROBE[rig.chip]
    if not has_host(rig):
        anything = {"regs": dict.fromkeys(after["regs"])}
        floor["the other registers, as no reset pin is known to clear them"] = (
            RULES[rig.chip](anything, after) - floor["what differs"])
    table.add(rig.board, "bind", seconds, floor | (VT_ALONE if rig.board == "vt1625-alone" else {}))


def time_unbind(table, rig):
    """Cutting the supplies costs no transfer, so the floor is that of stopping the picture."""
    rig.start()
    before = state(rig)
    if has_host(rig):
        rig.stop()
        stopped = state(rig)
        rig.start()

    time.sleep(REST_SECONDS)
    seconds, _ = stopwatch(rig.unbind)
    if not has_host(rig):
        stopped = state(rig) if rig.chip == "vt1625" else before
    table.add(rig.board, "unbind, with a picture", seconds, difference(rig, before, stopped))


def add_share(table, rig, operation, seconds, target):
    time.sleep(REST_SECONDS)
    spent = stopwatch(lambda: time.sleep(seconds))[1].seconds(BUS_HZ)
    table.add(rig.board, f"{operation}: time on the bus in a second", spent / seconds, {}, target)


def measure(table, chance):
    for name in BOARDS:
        with display.fit(name, FITTED) as rig:
            rig.start()
            add_share(table, rig, "steady picture", WATCH_SECONDS, WATCH_SHARE)

            if has_host(rig):
                rig.stop()
                if name != "vt1625-no-irq":
                    add_share(table, rig, "off", OFF_SECONDS, NO_TRAFFIC)
                if rig.chip == "vt1625":
                    add_share(table, rig, "looking for a TV", WATCH_SECONDS, WATCH_SHARE)

            time_bind(table, rig)
            time_unbind(table, rig)
