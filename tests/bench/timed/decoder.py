# SPDX-License-Identifier: GPL-2.0
"""Whatever waits for the TV decoder of the VP77 or the MX88V44, with the model's lock times."""

import contextlib
import os
import time
from functools import partial

from support import guest
from support.calls import RETIME
from support.floor import READ, RULES, WRITE, Cost, message
from support.table import BUS_HZ, seconds_of, state, stopwatch
from vidboard import board, rigs
from vidboard.video import STANDARDS, Graph, Node

HOSTED = {"vp77": "vp77-host", "mx88v44": "mx88v44-car"}
BOARDS = {name: guest.quiet(name) for name in (*HOSTED, *HOSTED.values(), "zurac-tv")} | {
    f"{chip}-ready": guest.quiet(name) + f"&{chip} {{ decoder-always-on; }};"
    for chip, name in HOSTED.items()} | {
    "saa4977-vp77": guest.quiet("saa4977") + '#include "saa4977-decoder.dtsi"\n'}

FIELD = 1001 / 60000
SHARE, BROWN_OUT_SHARE = 0.015, 0.0025
# The MX88V44 reaches its decoder through an address port and a data port.
READS = {"vp77": READ, "mx88v44": WRITE + READ}
WRITES = {"vp77": WRITE, "mx88v44": message(2)}

SYNC = {"the model's line and field locks": 0.06}
CHROMA = {"the model's colour lock": 0.04}
LOCK = {"the model's locks, the colour's included": 0.08}
HOLD = {"a status counts after three equal samples, 10 ms apart (Amlogic)": 0.02}
SLOW = {"a flag is certain only after the longest lock, 300 ms in real drivers": 0.3}
COUNTS = {"PAL": {"the model's line lock and count of lines": 0.06} | HOLD,
          "NTSC-M": {"the model's line lock": 0.04} | SLOW}
TRIALS = {"NTSC-M": {"PAL-M passes for NTSC-M (LG): a trial of a lock and a colour dropout": 0.75},
          "PAL": {"SECAM passes for PAL (LG): a trial of the longest lock": 0.3}}
LATCH = {"Reg_Read_EN (30h) hands the TCON its new values": WRITE * 2,
         "it must be set for a whole field, after the rest of the present one": 2 * FIELD}
OTHER = {"NTSC-M": "PAL", "PAL": "NTSC-M"}


def status(chip):
    return {"3Ah to 3Ch are read": READS[chip] * 3}


def restart(chip):
    return {"the soft reset (3Fh) goes to 1 and to 0": WRITES[chip] * 2} | status(chip)


def polled(chip):
    return {"no interrupt: 3Ah is read as often as 1.25% of the bus allows":
            READS[chip].seconds(BUS_HZ) / (SHARE - BROWN_OUT_SHARE)}


def shows(chip, source="decoder"):
    keys = board.keys(f"{chip}/output")
    return (keys["mode"] == "locked" and keys.get("picture", "video") == "video" and
            (keys["source"] == "decoder") == (source == "decoder") and
            (source != "decoder" or keys["decoder"] == "locked"))


def in_colour(chip):
    return shows(chip) and board.keys(f"{chip}/output")["colour"] not in ("none", "adrift")


def rest():
    """Until all searches and events are over."""
    time.sleep(2.5)


def row(table, rig, operation, action, needs, done=None, target=None, decoder=None):
    """It starts just after a poll of a running decoder, which is the worst phase."""
    def samples():
        return board.keys(f"{(decoder or rig).chip}/output").get("status_samples")

    rest()
    first = samples()
    with contextlib.suppress(TimeoutError):
        rigs.wait_until(lambda: samples() != first, seconds=0.1, pause=0.001)
    time.sleep(0.002)

    before = {each: state(each) for each in (rig, decoder) if each}
    seconds, _ = stopwatch(action, done, pause=0.001)
    floor = {"what differs": sum((RULES[each.chip](old, state(each))
                                  for each, old in before.items()), Cost())}
    table.add(rig.board, operation, seconds, floor | needs, target)


def watch(table, rig, what, seconds, share=SHARE):
    _, cost = stopwatch(partial(time.sleep, seconds))
    table.add(rig.board, f"bus time in {seconds} s, {what}", cost.seconds(BUS_HZ), {},
              share * seconds or 1e-9)


def signals(table, rig, first):
    chip, add = rig.chip, partial(row, table, rig)
    picture, colour = partial(shows, chip), partial(in_colour, chip)

    for goal, done in ("picture", picture), ("colour", colour):
        def then(standard):
            return TRIALS[standard] | CHROMA if goal == "colour" else {}

        lost = partial(rig.source.impair, plugged=0)
        if goal == "picture":
            add("loss of the signal", lost, polled(chip) | HOLD | status(chip),
                lambda: rig.controls(rig.decoder).get("input_status") & 2)
        rest()
        lost()
        add(f"new {first} signal, to {goal}", partial(rig.source.impair, plugged=1),
            SYNC | status(chip) | then(first), done)

        for standard in OTHER[first], first:
            add(f"change to {standard}, to {goal}", partial(rig.start, standard, wait=False),
                COUNTS[standard] | restart(chip) | SYNC | then(standard), done)

    rest()
    watch(table, rig, "steady signal", 10)
    rig.source.impair(burst=0)
    time.sleep(6)
    watch(table, rig, "no colour", 75)
    rig.source.impair(burst=1)
    time.sleep(6)


def calls(table, rig, node, first):
    chip, add = rig.chip, partial(row, table, rig)
    queries = {"G_FMT": partial(node.pad_format, 1), "G_STD": node.standard}

    for name, call in queries.items():
        add(f"{name}, running", call, {})
    table.time(rig, "QUERYSTD, running", node.query_standard, needs=status(chip))

    node.set_standard("PAL-60" if first == "NTSC-M" else "PAL-Nc")
    add(f"S_STD {first}, to colour", partial(node.set_standard, first), restart(chip) | LOCK,
        partial(in_colour, chip))
    node.set_standard("all")
    rest()

    with guest.powered(rig):
        rig.stop()
        for name, call in queries.items():
            add(f"{name}, idle, last standard", call,
                restart(chip) | (SYNC if name == "G_FMT" else LOCK))
        add("QUERYSTD, idle", node.query_standard, restart(chip) | LOCK | TRIALS[first] | SLOW)
    rig.wait_asleep()
    watch(table, rig, "off", 2, 0)


def capture(table, rig, first):
    def start():
        with contextlib.suppress(BlockingIOError):
            os.read(stream, 1)

    for name, needs in (("idle", restart("vp77") | LOCK | TRIALS[first] | SLOW), ("running", {})):
        rest()
        stream = os.open(board.DEVICES / "capture", os.O_RDONLY | os.O_NONBLOCK)
        row(table, rig, f"start of a capture, {name}", start, needs)
        if name == "idle":
            os.close(stream)
            rig.start()
            with Node(rig.decoder) as node:
                node.query_standard()
    row(table, rig, "stop of a capture", partial(os.close, stream), {})


def probe(table, rig):
    rig.release()
    rig.unbind()
    (board.DEBUGFS / rig.chip / "power_cycle").write_text("1")
    row(table, rig, "probe, to the picture", rig.bind,
        restart(rig.chip) | SYNC | {"the chip is identified": READ * 2}, partial(shows, rig.chip))


def switches(table, rig, name):
    chip, graph, decoder = rig.chip, Graph(rig.chip), f"{rig.chip}-decoder"
    add, ready = partial(row, table, rig), name.endswith("ready")
    to_camera, to_host = (partial(graph.link, source, chip) for source in (decoder, "Digital"))
    rig.board = name
    rig.start()

    with contextlib.ExitStack() as stack:
        def camera(standard, label="source"):
            stack.enter_context(rigs.Source(standard, label)).show(rigs.ramps((64, 48)))

        camera("NTSC-M")
        for visit, done in ("first, to picture", shows), ("again, to colour", in_colour):
            add(f"host to camera, {visit}", to_camera,
                {} if ready else restart(chip) | (SYNC if done is shows else LOCK),
                partial(done, chip), 3 * FIELD if ready else seconds_of(LOCK) + 2 * FIELD)
            add(f"camera to host, {visit.split(',')[0]}", to_host,
                LATCH if chip == "mx88v44" else {}, partial(shows, chip, "host"))

        if name == "mx88v44-car":
            to_camera()
            camera("NTSC-M", "left")
            for jack, done, lock in ("TV_IN2", shows, SYNC), ("TV_IN1", in_colour, LOCK):
                add(f"camera to camera, to {'picture' if done is shows else 'colour'}",
                    partial(graph.link, jack, decoder), restart(chip) | lock, partial(done, chip))


def downstream(table, rig):
    """The picture of a chip behind a VP77."""
    def picture():
        keys = board.keys(f"{rig.chip}/output")
        return (board.keys("vp77/output")["decoder"] == "locked" and "reason" not in keys and
                keys.get("mode") != "free-run")

    add = partial(row, table, rig, done=picture, decoder=rigs.make("vp77"))
    rig.mode = "NTSC-M"
    rig.send()
    rigs.wait_until(picture)
    locked = state(rig)
    rig.source.impair(plugged=0)
    rest()
    blank = {"the picture would roll, so it is taken away and put back":
             RULES[rig.chip](locked, state(rig)) * 2}
    if rig.chip == "zurac":
        blank |= {f"twice: {why}": item * 2 for why, item in RETIME.items()}
    add("new signal, to picture", partial(rig.source.impair, plugged=1), SYNC | status("vp77"))
    for rig.mode in "PAL", "NTSC-M":
        add(f"change to {rig.mode}, to picture", rig.send,
            COUNTS[rig.mode] | restart("vp77") | SYNC | blank)
    rest()
    watch(table, rig, "steady signal", 10)


def measure(table, chance):
    for chip in HOSTED:
        first = chance.choice(list(OTHER))
        with guest.fit(chip) as rig:
            rig.start("NTSC-M")
            probe(table, rig)
            rig.start(first)
            signals(table, rig, first)
            with Node(rig.decoder) as node:
                calls(table, rig, node, first)
                assert node.standard() == STANDARDS[first]
            if chip == "vp77":
                with guest.powered(rig):
                    capture(table, rig, first)

        for name in HOSTED[chip], f"{chip}-ready":
            with guest.fit(name, HOSTED[chip]) as rig:
                switches(table, rig, name)

    for name, kind in ("zurac-tv", "zurac-tv"), ("saa4977-vp77", "saa4977"):
        with guest.fit(name, kind) as rig:
            rig.board = name
            downstream(table, rig)
