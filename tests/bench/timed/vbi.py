# SPDX-License-Identifier: GPL-2.0
"""Captions and WSS, through the sliced VBI nodes."""

import os
import time
from functools import partial

import captions
from support import guest
from support.calls import trial
from support.floor import READ, WRITE, message
from support.table import BUS_HZ, stopwatch
from vidboard import board, vbi

BOARDS = {name: guest.quiet(name) for name in ("vt1625", "vp77")}

FRAME = 1001 / 30000
FRAMES = "one pair in a frame (CEA-608)"

# What one pair needs of the bus.
ENCODED = {"the pairs": message(2), "CC_STAT before each, since the chip holds only one": READ}
DRAWN = {"the pairs, a byte in a message": WRITE * 2}
CAPTURED = {"the pairs, and the FIFO's status before each byte (5.5.7)": READ * 4,
            "the status that shows an empty FIFO, which alone marks the end of a pair": READ}


def text(chance, pairs):
    return [vbi.with_parity(bytes(chance.choices(range(0x41, 0x5b), k=2))) for _ in range(pairs)]


def add_share(table, rig, name, seconds, spent, count, needs):
    """Without the traffic that the chip has in the same time anyway."""
    _, idle = stopwatch(partial(time.sleep, seconds))
    busy = (spent - idle).seconds(BUS_HZ)
    table.add(rig.board, f"{name}: the bus's time, {busy / seconds:.1%}", busy,
              {why: cost * count for why, cost in needs.items()})


def write(table, rig, chance, needs, frames_saved):
    """Until the file is closed. The worst of a few starts within a frame counts."""
    def send(count, phase):
        data = captions.packets(text(chance, count))
        time.sleep(2 * FRAME + phase)
        return stopwatch(partial(captions.write, f"{rig.chip}-vbi", data))

    for count, starts in (chance.randint(4, 8), 8), (chance.randint(100, 200), 1):
        seconds, spent = max((send(count, start * FRAME / starts) for start in range(starts)),
                             key=lambda result: result[0])
        table.add(rig.board, f"write {count} caption pairs", seconds,
                  {FRAMES: (count - frames_saved) * FRAME})
    add_share(table, rig, "write captions", seconds, spent, count, needs)


def read(table, rig, chance, name, field, pairs):
    """From the start of the broadcast until its last pair has been read."""
    def receive():
        (board.DEBUGFS / f"source/caption{field}").write_bytes(b"".join(pairs))
        for pair in pairs:
            while node.read(captions.PACKET.size)[16:18] != pair:
                pass

    with captions.open_node(name, "rb") as node:
        os.set_blocking(node.fileno(), False)
        node.read(captions.PACKET.size)
        os.set_blocking(node.fileno(), True)
        seconds, spent = stopwatch(receive)
    table.add(rig.board, f"read {len(pairs)} pairs from {name}", seconds,
              {FRAMES: len(pairs) * FRAME})
    return seconds, spent


def words(table, rig, chance, name, service, line):
    def packet(word):
        return captions.packet(service, 0, line, word.to_bytes(2, "little"))

    first, second = chance.sample(range(1, 1 << 14), 2)
    with captions.open_node("vt1625-vbi") as node:
        node.write(packet(first))
        send = partial(node.write, packet(second))
        table.rows += [trial(rig, f"write a new {name} word", send,
                             partial(node.write, packet(first))),
                       trial(rig, f"write the same {name} word", send)]


def measure(table, chance):
    with guest.fit("vt1625") as rig:
        rig.start()
        write(table, rig, chance, ENCODED, 0)
        words(table, rig, chance, "CGMS-A", captions.CGMS_525, 20)
        rig.start("640x480 PAL")
        words(table, rig, chance, "WSS", captions.WSS_625, 23)

    with guest.fit("vp77") as rig:
        rig.start()
        for name, field in ("vp77-line21", 1), ("vp77-line284", 2):
            read(table, rig, chance, name, field, text(chance, chance.randint(4, 8)))
        pairs = text(chance, chance.randint(100, 200))
        add_share(table, rig, "read captions", *read(table, rig, chance, "vp77-line21", 1, pairs),
                  len(pairs), CAPTURED)
        # The start of a programme's name, its text, and the end with a checksum.
        xds = b"\x01\x03" + bytes(chance.choices(range(0x41, 0x5b), k=12)) + b"\x0f"
        xds = vbi.with_parity(xds + bytes([-sum(xds) % 128]))
        read(table, rig, chance, "vp77-xds", 2, [xds[i:i + 2] for i in range(0, len(xds), 2)])

        # The VP77 takes its first pair at once, and needs no wait after its last.
        rig.controls("vp77-decoder").set(caption_channel=1, caption_source=1)
        write(table, rig, chance, DRAWN, 1)
