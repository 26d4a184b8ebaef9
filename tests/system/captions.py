# SPDX-License-Identifier: GPL-2.0
"""Caption pairs from CEA-608, and the sliced VBI packets of videodev2.h."""

import struct

from vidboard import board, vbi

CAPTION_525 = 0x1000
WSS_625 = 0x4000
CGMS_525 = 0x8000
PACKET = struct.Struct("4I48s")

RESUME_LOADING, ROLL_UP_2, RESUME_TEXT, RETURN, END_OF_CAPTION = 0x20, 0x25, 0x2b, 0x2d, 0x2f


def packet(service, field, line, data):
    return PACKET.pack(service, field, line, 0, data)


def field_of(channel):
    return int(channel[-1]) > 2


def pairs_for(channel, text):
    """A pop-on caption on the last row, or a row of text. Each control code comes once."""
    second = 8 * (1 - int(channel[-1]) % 2)

    def command(code):
        return bytes([0x14 | second | field_of(channel), code])

    text = vbi.with_parity(text.encode())
    if channel.startswith("T"):
        data = command(RESUME_TEXT) + text + command(RETURN)
    else:
        data = (command(RESUME_LOADING) + bytes([0x14 | second, 0x60]) + text
                + command(END_OF_CAPTION))
    data = vbi.with_parity(data)
    return [data[i:i + 2] for i in range(0, len(data), 2)]


def packets(pairs, field=0):
    return b"".join(packet(CAPTION_525, field, 21, pair) for pair in pairs)


def open_node(name, mode="wb"):
    return open(board.DEVICES / name, mode, buffering=0)


def write(name, data):
    """Returns once all has been sent."""
    with open_node(name) as node:
        assert node.write(data) == len(data)


def send_text(name, channel, text):
    write(name, packets(pairs_for(channel, text), field_of(channel)))
