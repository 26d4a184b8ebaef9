# SPDX-License-Identifier: GPL-2.0
"""DV timings, and their ioctls on the source or on a chip's subdevice."""

import errno
import fcntl
import struct
from dataclasses import astuple, dataclass, field

from . import ioctls
from .video import Node

POSITIVE_V, POSITIVE_H = 1, 2
CEA, DMT, CVT, GTF = 1, 2, 4, 8

# The menu of the control signal_status.
NOT_WATCHED, NO_SIGNAL, MEASURING, OUT_OF_RANGE, NOT_AS_SET, SHOWN = range(6)

_LAYOUT = struct.Struct("=4x4IQ11I60x")


@dataclass(frozen=True)
class Timings:
    """The members of struct v4l2_bt_timings."""

    width: int
    height: int
    interlaced: int
    polarities: int
    pixelclock: int
    hfrontporch: int
    hsync: int
    hbackporch: int
    vfrontporch: int
    vsync: int
    vbackporch: int
    il_vfrontporch: int = 0
    il_vsync: int = 0
    il_vbackporch: int = 0
    standards: int = field(default=0, compare=False)
    flags: int = field(default=0, compare=False)

    @property
    def size(self) -> tuple[int, int]:
        return self.width, self.height

    @property
    def htotal(self) -> int:
        return self.width + self.hfrontporch + self.hsync + self.hbackporch

    @property
    def vtotal(self) -> int:
        return (self.height + self.vfrontporch + self.vsync + self.vbackporch +
                self.il_vfrontporch + self.il_vsync + self.il_vbackporch)

    def __str__(self) -> str:
        """As in 1024x768p60, with the rate of fields."""
        rate = self.pixelclock * (1 + self.interlaced) / (self.htotal * self.vtotal)
        return f"{self.width}x{self.height}{'pi'[self.interlaced]}{rate:.0f}"


VGA = Timings(640, 480, 0, 0, 25175000, 16, 96, 48, 10, 2, 33)
SVGA = Timings(800, 600, 0, POSITIVE_H | POSITIVE_V, 40000000, 40, 128, 88, 1, 4, 23)
XGA = Timings(1024, 768, 0, 0, 65000000, 24, 136, 160, 3, 6, 29)
DOS_TEXT = Timings(720, 400, 0, POSITIVE_V, 28322000, 18, 108, 54, 12, 2, 35)
DOS_400 = Timings(640, 400, 0, POSITIVE_V, 25175000, 16, 96, 48, 12, 2, 35)
DOS_350 = Timings(640, 350, 0, POSITIVE_H, 25175000, 16, 96, 48, 37, 2, 60)
MAC = Timings(832, 624, 0, 0, 57284000, 32, 64, 224, 1, 3, 39)
P480 = Timings(720, 480, 0, 0, 27000000, 16, 62, 60, 9, 6, 30)
P576 = Timings(720, 576, 0, 0, 27000000, 12, 64, 68, 5, 5, 39)


def _read(node: Node, request: int) -> Timings:
    return Timings(*_LAYOUT.unpack(fcntl.ioctl(node.fd, request, bytes(_LAYOUT.size))))


def get_timings(node: Node) -> Timings:
    return _read(node, ioctls.G_DV_TIMINGS)


def query_timings(node: Node) -> Timings:
    return _read(node, ioctls.QUERY_DV_TIMINGS)


def set_timings(node: Node, timings: Timings) -> None:
    fcntl.ioctl(node.fd, ioctls.S_DV_TIMINGS, _LAYOUT.pack(*astuple(timings)))


def list_timings(node: Node) -> list[Timings]:
    """On the source, these are the kernel's presets."""
    found: list[Timings] = []
    while True:
        try:
            answer = fcntl.ioctl(node.fd, ioctls.ENUM_DV_TIMINGS, struct.pack("I144x", len(found)))
        except OSError as error:
            if error.errno != errno.EINVAL:
                raise
            return found
        found.append(Timings(*_LAYOUT.unpack_from(answer, 16)))
