# SPDX-License-Identifier: GPL-2.0
"""The formats, crops, standards and status of the subdevices that are no decoders."""

import fcntl
import time
from functools import partial

from selections import CROP_BOUNDS, TRY, selection
from support import guest
from support.calls import FIELD, MODE_PAUSE, RETIME, add_worst, packets, trial
from support.floor import READ, WRITE, message
from support.table import stopwatch
from vidboard import ioctls, timings
from vidboard.video import Node

BOARDS = {name: guest.quiet(name) for name in (
    "zurac", "zurac-tv", "vt1625", "vt1625-alone", "vp77", "mx88v44", "saa4977", "saa4977-host")}

SINK, SOURCE = 0, 1

LOADS = {"the loads (0Fh), after a check for a brown-out": READ * 2}
STATUS_READS = {"zurac": {"the line buffer's flags": READ}, "vt1625-alone": LOADS}
STATUS_READS["zurac-tv"] = STATUS_READS["zurac"]

VT1625_RESTART = LOADS | {
    "3 ms after the PLL and 3 ms after the pads, as in VIA's driver": 0.006,
    "the DACs and the pads (0Eh) go off and on, and 1Dh pulses the soft reset": WRITE * 6}
# AUTO_SENSE has its first result by then.
SENSED_SECONDS = 0.1

ZURAC_MOVE = {"the window moves at the panel's next retrace": FIELD,
              "IIC_ACT_DIRECT (0Bh) goes off and on, between two checks": (WRITE + READ) * 2}


def queries(rig, node, has_crop):
    calls = {f"G_FMT of pad {pad}": partial(node.pad_format, pad) for pad in (SINK, SOURCE)}
    calls |= {f"S_FMT of pad {pad}": partial(node.pad_format, pad, width=640, height=480)
              for pad in (SINK, SOURCE)}
    if has_crop:
        calls |= {"G_SELECTION": partial(selection, node),
                  "a trial crop": partial(selection, node, rect=(16, 16, 640, 400), which=TRY)}
    if rig.chip in ("vt1625", "saa4977"):
        calls["G_STD"] = node.standard
    if rig.board == "vt1625-alone":
        calls |= {"G_DV_TIMINGS": partial(timings.get_timings, node),
                  "ENUM_DV_TIMINGS": partial(timings.list_timings, node)}
    return [trial(rig, name, call) for name, call in calls.items()]


def crops(table, rig, node, chance):
    _, _, width, height = selection(node, CROP_BOUNDS)

    def crop(name, rect, zurac_needs=None):
        undo = partial(selection, node, rect=selection(node))
        table.rows.append(trial(rig, name, partial(selection, node, rect=rect), undo,
                                zurac_needs if rig.chip == "zurac" else None))
        return selection(node)

    across, down = chance.randrange(16, 48, 2), chance.randrange(24, 48, 2)
    left, top, *size = crop("crop: another size",
                            (across, down, width - 2 * across, height - 2 * down), RETIME)
    moved = crop("crop: the same size, moved", (left, top + chance.choice((-8, -4, 4, 8)), *size),
                 ZURAC_MOVE)
    crop("crop: unchanged", moved)


def encoder(table, rig, node, chance):
    """A standard that does not suit the timings gives black, until its own timings follow."""
    def time_it(name, action, prepare, needs=VT1625_RESTART):
        def begin():
            prepare()
            time.sleep(SENSED_SECONDS)

        begin()
        table.rows.append(trial(rig, name, action, begin, needs))

    def show_black_in_pal():
        rig.start("NTSC-M")
        node.set_standard("PAL")
        rig.mode = "PAL"
        rig.send()

    set_timings, controls = partial(timings.set_timings, node, timings.P576), rig.controls()
    for rate, standard in ("the same", chance.choice(("NTSC-J", "PAL-M"))), ("the other", "PAL"):
        time_it(f"S_STD, {rate} rate", partial(node.set_standard, standard), rig.start)
    time_it("S_DV_TIMINGS", set_timings, show_black_in_pal)
    time_it("S_DV_TIMINGS, unchanged", set_timings, rig.start, LOADS)
    time_it("test_pattern", partial(controls.set, test_pattern=chance.randint(1, 3)),
            partial(controls.set, test_pattern=0))


def stream(table, rig):
    """No register can be read and the manual names no reset pin, so a start sends them all."""
    table.rows.append(trial(rig, "stream: stop", rig.stop, rig.start))
    table.rows.append(trial(rig, "stream: start, while the chip has power",
                            partial(rig.start, wait=False), rig.stop))
    rig.stop()
    rig.wait_asleep()
    seconds, _ = stopwatch(partial(rig.start, wait=False))
    table.add(rig.board, "stream: start from power-off", seconds, {
        "INIT, which alone sets up Melzonic (Table 1), and both banks":
        WRITE + message(0x22) + message(0x10),
        "the pause after INIT, which changes the field mode (3.4)": MODE_PAUSE} | packets(3))


def measure(table, chance):
    for name in BOARDS:
        with guest.fit(name) as rig:
            rig.start()
            if name == "saa4977-host":
                stream(table, rig)
                continue

            with Node(rig.chip) as node:
                has_crop = name not in ("zurac", "vt1625", "vt1625-alone")
                add_worst(table, "query", queries(rig, node, has_crop))
                if has_crop:
                    crops(table, rig, node, chance)
                time.sleep(SENSED_SECONDS)
                for each in rig.nodes:
                    with Node(each) as logged:
                        table.rows.append(trial(
                            rig, f"LOG_STATUS of {each}",
                            partial(fcntl.ioctl, logged.fd, ioctls.LOG_STATUS),
                            needs=STATUS_READS.get(name)))

                if name == "vt1625-alone":
                    encoder(table, rig, node, chance)
                elif name == "saa4977":
                    table.rows.append(trial(rig, "S_STD, the other rate",
                                            partial(node.set_standard, "NTSC-M"),
                                            partial(node.set_standard, "PAL")))
