# SPDX-License-Identifier: GPL-2.0
"""The selections of a subdevice's sink pad."""

import fcntl
import struct

from vidboard import ioctls

CROP, CROP_BOUNDS = 0, 2
TRY, ACTIVE = 0, 1
GE, LE = 1, 2


def selection(node, target=CROP, rect=None, which=ACTIVE, flags=0):
    """Reads a rectangle as left, top, width and height, or sets it if one is given."""
    request = ioctls.SUBDEV_S_SELECTION if rect else ioctls.SUBDEV_G_SELECTION
    argument = struct.pack("4IiiII32x", which, 0, target, flags, *(rect or (0, 0, 0, 0)))
    return struct.unpack_from("iiII", fcntl.ioctl(node.fd, request, argument), 16)
