# SPDX-License-Identifier: GPL-2.0
"""The least traffic that takes a chip from one state to another, under its datasheet's rules.

A state maps each bank of registers, and each RAM, to its content in the model. Nothing here has
seen a driver or a transfer. Bytes count the chip's address and the register's number.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Cost:
    transfers: int = 0
    bytes: int = 0

    def __add__(self, other):
        return Cost(self.transfers + other.transfers, self.bytes + other.bytes)

    def __sub__(self, other):
        return self + other * -1

    def __mul__(self, times):
        return Cost(self.transfers * times, self.bytes * times)

    def seconds(self, bus_hz):
        """Nine clocks for a byte, and one each for a transfer's start and its stop."""
        return (9 * self.bytes + 2 * self.transfers) / bus_hz


def message(data_bytes):
    return Cost(1, 2 + data_bytes)


WRITE = message(1)
READ = Cost(1, 4)


def spans(*pairs):
    return {reg for first, last in pairs for reg in range(first, last + 1)}


def changed(before, after):
    """The indexes at which two banks or two RAMs differ."""
    indexes = after if isinstance(after, dict) else range(len(after))
    return {index for index in indexes if before[index] != after[index]}


def runs(indexes, passable=frozenset(), max_gap=0):
    """The lengths of the bursts. Sending a gap along is a choice of its own for each gap."""
    lengths, last = [], None
    for index in sorted(indexes):
        if lengths and index - last - 1 <= max_gap and passable >= set(range(last + 1, index)):
            lengths[-1] += index - last
        else:
            lengths.append(1)
        last = index
    return lengths


def bursts(indexes, writable, max_gap=2):
    """A new message costs two bytes, so a gap of up to two is no dearer, and saves a transfer."""
    return sum(map(message, runs(indexes, writable, max_gap)), Cost())


def items(ram, size):
    return [ram[start:start + size] for start in range(0, len(ram), size)]


def changed_items(before, after, name, size):
    return changed(items(before[name], size), items(after[name], size))


def table_writes(before, after, name, can_seek):
    """A table is loaded whole, unless its pointer can be set: with an address and an edge."""
    size, seek = 2 if name == "clut" else 1, 3
    lengths = runs(changed_items(before, after, name, size), set(range(256)), seek // size)
    whole = len(after[name]) if lengths else 0
    return min(whole, sum(seek + size * length for length in lengths)) if can_seek else whole


def scaler_rams(before, after, glyph_lines, can_seek=False):
    """ZURAC and VP77. A port takes one byte a message."""
    tables = sum(table_writes(before, after, name, can_seek)
                 for name in ("gamma_r", "gamma_g", "gamma_b", "clut"))

    # The font's address runs on from glyph to glyph. A line has two bytes.
    glyphs = changed_items(before, after, "font", 2 * glyph_lines)
    font = len(runs(glyphs)) + 2 * glyph_lines * len(glyphs)

    # A cell needs its address and its code. At best each attribute is written once, and the first
    # is in its register already.
    cells = changed_items(before, after, "cells", 2)
    text = 2 * len(cells) + len({after["cells"][2 * cell + 1] for cell in cells}) - bool(cells)

    windows = 2 * len(changed(before.get("windows", b""), after.get("windows", b"")))
    return WRITE * (tables + font + text + windows)


def zurac(before, after):
    """The address increments, as on the first ZURAC. A burst passes no port and no status."""
    plain = spans((0x01, 0x05), (0x0a, 0x0b), (0x10, 0x1e), (0x20, 0x27), (0x30, 0x4f),
                  (0x60, 0x73), (0x77, 0x81), (0xae, 0xb1), (0xb6, 0xb8), (0xba, 0xbb),
                  (0xca, 0xd0), (0xd6, 0xdb))
    return (bursts(changed(before["regs"], after["regs"]), plain) +
            scaler_rams(before, after, 20))


def vp77(before, after):
    """Four blocks, in none of which the address increments."""
    return (WRITE * sum(len(changed(before[bank], after[bank]))
                        for bank in ("regs", "decoder-regs", "adc-regs", "tcon-regs")) +
            scaler_rams(before, after, 16, can_seek=True))


def vt1625(before, after):
    """The address increments. 0Fh and 1Bh are read-only, and 25h to 49h are not documented."""
    return bursts(changed(before["regs"], after["regs"]),
                  spans((0x00, 0x0e), (0x10, 0x19), (0x1c, 0x24), (0x4a, 0x7a)))


def saa4977(before, after):
    """A packet costs a pause of 12 ms, so it spans any gap but the one from 22h to 27h."""
    return bursts(changed(before["regs"], after["regs"]),
                  spans((0x00, 0x21), (0x28, 0x37)), max_gap=0x37)


_MX88V44_SPACE = 0x3e


def mx88v44_osd(before, after):
    """A4h selects a buffer and its burst mode, and A0h and A1h say where a run starts."""
    def port_runs(indexes, size):
        # A new run costs five bytes: a write of A0h, and the head of the data's message.
        as_runs = sum((WRITE + message(length) for length in runs(indexes, set(range(size)), 5)),
                      WRITE if indexes else Cost())
        # Without the burst mode, one message to A0h, A1h and A2h carries a byte and its address.
        return min(as_runs, message(3) * len(indexes), key=lambda cost: cost.bytes)

    def text(codes, attributes):
        return sum((port_runs(changed(old, after[name]), len(old))
                    for name, old in (("codes", codes), ("attributes", attributes))), Cost())

    # clrpulse fills both buffers, and can go with the first write of A4h.
    cells = len(after["codes"])
    cost = min(text(before["codes"], before["attributes"]),
               text(bytes([_MX88V44_SPACE]) * cells, bytes(cells)), key=lambda cost: cost.bytes)
    cost += port_runs(changed(before["osd-regs"], after["osd-regs"]), 256)

    # Which of a line's two ports steps the address is not stated, so each line brings its own.
    # A4h may select the font already.
    return cost + message(4) * len(changed_items(before, after, "font", 2))


def mx88v44(before, after):
    """The address increments, so one message fills both ports of the decoder, 90h and 91h."""
    cost = bursts(changed(before["regs"], after["regs"]),
                  spans((0x00, 0x19), (0x1c, 0x26), (0x30, 0x7b), (0x7d, 0x7d), (0x7f, 0x7f),
                        (0x81, 0x81), (0x86, 0x8d)))
    cost += message(2) * len(changed(before["decoder-regs"], after["decoder-regs"]))
    if before["gamma"] != after["gamma"]:
        cost += message(len(after["gamma"]))
    return cost + mx88v44_osd(before, after)


RULES = {"zurac": zurac, "vt1625": vt1625, "vp77": vp77, "mx88v44": mx88v44,
         "saa4977": saa4977}
