# SPDX-License-Identifier: GPL-2.0
"""The RGB inputs: following a signal, watching it, and adjusting to it.

Times of the chips' measurements are those of Documentation/models/detection.rst.
"""

import time
from functools import partial

import rgb
from support import guest
from support.calls import PLL_LOCK, RESET, RETIME
from support.floor import READ, WRITE
from support.table import BUS_HZ, difference, seconds_of, state, stopwatch
from vidboard import board
from vidboard.timings import (
    DOS_TEXT, NO_SIGNAL, POSITIVE_H, POSITIVE_V, SHOWN, SVGA, VGA, XGA, Timings, get_timings,
    list_timings, query_timings, set_timings)

# Each board's rig, and the kinds of sync that it takes.
ON_VP77 = {"separate": rgb.SEPARATE, "composite": rgb.COMPOSITE, "on green": rgb.ON_GREEN}
ON_ZURAC = {"separate": rgb.SEPARATE, "composite": rgb.COMPOSITE, "DE": rgb.DE_ONLY}
FITTED = {"vp77-rgb": ("vp77-rgb", ON_VP77), "vp77-polled": ("vp77-rgb", ON_VP77),
          "zurac-monitor": ("zurac-monitor", ON_ZURAC), "zurac-polled": ("zurac-monitor", ON_ZURAC),
          "zurac-adc": ("zurac-monitor", {})}
BOARDS = {name: guest.quiet(name) for name in FITTED} | {
    f"{chip}-polled": guest.quiet(name) + f"&{chip} {{ /delete-property/ interrupts-extended; }};\n"
    for chip, name in (("vp77", "vp77-rgb"), ("zurac", "zurac-monitor"))}

VGA_75 = Timings(640, 480, 0, 0, 31500000, 16, 64, 120, 1, 3, 16)
SMALL = [VGA, VGA_75, Timings(640, 480, 0, 0, 31500000, 24, 40, 128, 9, 3, 28)]
LARGE = [SVGA, XGA, Timings(1024, 768, 0, POSITIVE_H | POSITIVE_V, 78750000, 16, 96, 176, 1, 3, 28)]

PROMISED_S, AUTO_ADJUST_S, WATCH_SHARE, BROWN_OUT_SHARE = 0.5, 1.1, 0.015, 0.0025
# Pauses before a change, which meet a round of polls at each of its phases.
PHASES = [0.0123 * step for step in range(1, 14)]

# The status and both counts. A ZURAC's counts share a byte, and it has the line buffer's flags.
LOOK = READ * 5


def fields(mode, count):
    return count * mode.htotal * mode.vtotal / mode.pixelclock


def measuring(mode):
    return RETIME | {
        "a field's lines, its time, and the lines again: 2 fields each": fields(mode, 6),
        "those three reads, and VcntSel there and back": LOOK * 2 + READ * 2 + WRITE * 2}


def noticing(rig):
    if rig.board.endswith("polled"):
        return {"the period at which looks take 1.5% of the bus, less 0.25% for brown-outs":
                LOOK.seconds(BUS_HZ) / (WATCH_SHARE - BROWN_OUT_SHARE), "one look": LOOK}
    return {"the model moves its interrupt pin up to 2 jiffies late": 0.02,
            "IntSrc and the status": READ * 2}


def send(monitor, mode, sync=rgb.SEPARATE, **knobs):
    monitor.send(mode, sync=sync, de=int(sync == rgb.DE_ONLY), **knobs)


def shown(monitor):
    return monitor.status() == SHOWN and get_timings(monitor.node) == monitor.mode


def plug(monitor, mode, sync=rgb.SEPARATE, **knobs):
    monitor.unplug()
    send(monitor, mode, sync, **knobs)
    monitor.wait_for(SHOWN)


def after(rig, pause, action, done):
    """The seconds that a change takes, and what it changes in the chip."""
    time.sleep(pause)
    before = state(rig)
    return stopwatch(action, done)[0], difference(rig, before, state(rig))


def add_worst(table, rig, operation, tries, needs):
    seconds, differs = max(tries, key=lambda each: each[0])
    table.add(rig.board, operation, seconds, differs | needs)


def time_plugging(table, rig, monitor, mode, kind, sync):
    plug(monitor, mode, sync)
    losses, finds = [], []
    for pause in PHASES:
        losses.append(after(rig, pause, partial(monitor.source.impair, plugged=0),
                            lambda: monitor.status() == NO_SIGNAL))
        finds.append(after(rig, 0.3 + pause, partial(monitor.source.impair, plugged=1),
                           partial(shown, monitor)))

    add_worst(table, rig, f"loss of {mode}, {kind}", losses, noticing(rig) | (
        RETIME if rig.chip == "zurac" else {"the line counter overflows": 0.0033}))
    add_worst(table, rig, f"new {mode}, {kind}", finds, measuring(mode) | {
        "the signal comes just too late for its kind's turn: 2 fields": fields(mode, 2),
        "the other kinds' turns, each 2 fields at 40 Hz; composite only with an HSYNC":
        0.05 * (2 if sync in (rgb.SEPARATE, rgb.COMPOSITE) else 1)})


def time_changes(table, rig, monitor, syncs):
    plug(monitor, VGA)
    modes = VGA_75, VGA
    tries = [after(rig, pause, partial(send, monitor, modes[i % 2]), partial(shown, monitor))
             for i, pause in enumerate(PHASES)]
    add_worst(table, rig, "between 60 and 75 Hz, without a gap", tries,
              noticing(rig) | measuring(VGA))

    # Every kind of sync follows every other, with a gap in the signal and without.
    worst = 0
    for i, kind in enumerate([0, 1, 1, 2, 2, 0, 2, 1, 0] * 2):
        if i > 8:
            monitor.unplug()
        mode = DOS_TEXT if i % 4 == 2 and i > 8 else modes[i % 2]
        change = partial(send, monitor, mode, syncs[kind])
        seconds, _ = after(rig, PHASES[5 * i % len(PHASES)], change, partial(shown, monitor))
        worst = max(worst, seconds)
        assert mode == DOS_TEXT or monitor.is_right()
    table.add(rig.board, "any change of mode and of sync", worst, {}, PROMISED_S)


def time_watching(table, rig):
    time.sleep(1)
    spent = stopwatch(partial(time.sleep, 10))[1].seconds(BUS_HZ)
    table.add(rig.board, "steady picture: time on the bus in a second", spent / 10, {},
              WATCH_SHARE)


def time_buttons(table, rig, monitor, mode, chance):
    has_adc, colours = rig.board != "zurac-monitor", 3 if rig.chip == "zurac" else 1
    late, longer = chance.randint(-10, 10), chance.randint(3, 9) * has_adc
    plug(monitor, rgb.displaced(mode, late, -2, longer), delay=chance.randrange(8) * has_adc)

    def runs(count):
        return fields(mode, 2 * count)

    still = {"the sums of two windows before and after, 2 fields each": runs(4)}
    floor = dict(still)
    if rig.chip == "zurac":
        floor |= {"an edge search in each colour": runs(3),
                  "the window moves at the panel's next retrace": fields(mode, 1)}
    if has_adc:
        floor |= {"4 phases at the mode's clock, and at the 3 that the width leaves open": runs(16),
                  "4 more, for a phase within 2 steps": runs(4),
                  "the edges with the new clock and phase": runs(colours)}

    seconds, _ = stopwatch(partial(monitor.controls.set, auto_adjust=1))
    assert monitor.is_right()
    table.add(rig.board, f"auto_adjust, {mode}", seconds, floor,
              AUTO_ADJUST_S if rig.chip == "vp77" else None)

    monitor.source.show(rgb.desktop(*mode.size).point(lambda level: 255 * (level > 128)))
    seconds, _ = stopwatch(partial(monitor.controls.set, do_white_balance=1))
    table.add(rig.board, f"do_white_balance, {mode}", seconds, still | {
        "8 bits of white, in each colour that needs a search": runs(8 * colours),
        "the black of each colour; at two offsets where an ADC clips it":
        runs(3 if rig.chip == "zurac" else 6)})


def time_calls(table, rig, monitor, mode, chance):
    on_zurac = {"clock": RETIME, "position": {
        "the panel's next retrace": fields(mode, 1),
        "IIC_ACT_DIRECT off and on, and a check for a brown-out": WRITE * 2 + READ}}

    plug(monitor, mode, delay=0)
    for name in rgb.GEOMETRY[:2 if rig.board == "zurac-monitor" else 4]:
        table.time(rig, f"{name}, {mode}",
                   partial(monitor.controls.set, **{name: chance.randint(2, 9)}),
                   partial(monitor.controls.set, **{name: 0}),
                   on_zurac.get(name.split("_")[1]) if rig.chip == "zurac" else None)

    for name, call in ("QUERY", query_timings), ("G", get_timings), ("ENUM", list_timings):
        table.time(rig, f"{name}_DV_TIMINGS, {mode}", partial(call, monitor.node))
    table.time(rig, f"S_DV_TIMINGS, {mode}", partial(set_timings, monitor.node, mode),
               partial(set_timings, monitor.node, DOS_TEXT), RETIME)


def time_probe(table, rig, monitor, mode):
    plug(monitor, mode)
    rig.unbind()
    (board.DEBUGFS / rig.chip / "power_cycle").write_text("1")
    seconds, differs = after(rig, 0, rig.bind,
                             lambda: rig.controls().get("signal_status") == SHOWN)
    table.add(rig.board, f"bind, up to a picture in {mode}", seconds, differs | measuring(mode) | {
        "the ID, and the register of the brown-out check": READ * 2,
        "assumed: the PLL's first lock, as the panel starts without a signal":
        seconds_of(PLL_LOCK),
        "no flag says that a count is valid, so the first waits as for 60 Hz":
        max(0, 2 / 60 - fields(mode, 2))} | RESET)


def measure(table, chance):
    for name, (kind_of_rig, syncs) in FITTED.items():
        with guest.fit(name, kind_of_rig) as rig, rgb.Monitor(rig.chip) as monitor:
            rig.board = name
            modes = [chance.choice(SMALL), chance.choice(LARGE)]
            chance.shuffle(modes)

            for (kind, sync), mode in zip(syncs.items(), modes * 2):
                time_plugging(table, rig, monitor, mode, kind, sync)
            if syncs:
                time_changes(table, rig, monitor, list(syncs.values()))
                time_watching(table, rig)

            if not name.endswith("polled"):
                for mode in modes:
                    time_buttons(table, rig, monitor, mode, chance)
                    time_calls(table, rig, monitor, mode, chance)
                time_probe(table, rig, monitor, modes[0])
