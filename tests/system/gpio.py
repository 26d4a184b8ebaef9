# SPDX-License-Identifier: GPL-2.0
"""A chip's GPIO lines, through the character device. Bit n of a mask is the nth line requested."""

import fcntl
import struct

import checks
from vidboard import ioctls

_INPUT, _OUTPUT = 4, 8
_OUTPUT_VALUES = 2
_ALL_LINES = 2**64 - 1


def request(chip, lines, levels=None):
    """Returns a file for the lines: for output with a mask of levels, and otherwise for input."""
    data = bytearray(592)
    struct.pack_into(f"{len(lines)}I", data, 0, *lines)
    if levels is None:
        struct.pack_into("Q", data, 288, _INPUT)
    else:
        struct.pack_into("QI20xI4xQQ", data, 288, _OUTPUT, 1, _OUTPUT_VALUES, levels, _ALL_LINES)
    struct.pack_into("I", data, 560, len(lines))
    with open(f"/dev/{next(checks.i2c_device(chip).glob('gpiochip*')).name}", "rb") as device:
        fcntl.ioctl(device, ioctls.GPIO_GET_LINE, data)
    return open(struct.unpack_from("i", data, 588)[0], "rb")


def get_levels(handle):
    answer = fcntl.ioctl(handle, ioctls.GPIO_GET_VALUES, struct.pack("8xQ", _ALL_LINES))
    return struct.unpack("Q8x", answer)[0]


def set_levels(handle, levels):
    fcntl.ioctl(handle, ioctls.GPIO_SET_VALUES, struct.pack("QQ", levels, _ALL_LINES))
