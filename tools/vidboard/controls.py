# SPDX-License-Identifier: GPL-2.0
"""A V4L2 node's controls and their events, for when starting v4l2-ctl is too slow."""

import ctypes
import errno
import fcntl
import os
import re
import select
import struct
from dataclasses import dataclass
from pathlib import Path

_VIDIOC_G_CTRL = 0xc008561b
_VIDIOC_QUERYCTRL = 0xc0445624
_VIDIOC_S_EXT_CTRLS = 0xc0205648
_VIDIOC_DQEVENT = 0x80885659
_VIDIOC_SUBSCRIBE_EVENT = 0x4020565a
_NEXT_CTRL = 0x80000000
_TYPE_CLASS = 6
_EVENT_CTRL = 3
_FLAG_READ_ONLY = 0x04
_FLAG_INACTIVE = 0x10


@dataclass(frozen=True)
class Control:
    id: int
    minimum: int
    maximum: int
    default: int
    read_only: bool
    inactive: bool


@dataclass(frozen=True)
class Event:
    name: str
    value: int
    inactive: bool


class Controls:
    """The 32-bit controls of one node, by the names that v4l2-ctl gives them."""

    def __init__(self, node: Path) -> None:
        self._fd = os.open(node, os.O_RDWR)
        self._ids = {name: control.id for name, control in self.query().items()}

    def __enter__(self) -> "Controls":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        os.close(self._fd)

    def query(self) -> dict[str, Control]:
        found: dict[str, Control] = {}
        last = 0
        while True:
            try:
                answer = fcntl.ioctl(self._fd, _VIDIOC_QUERYCTRL,
                                     struct.pack("I64x", last | _NEXT_CTRL))
            except OSError as error:
                if error.errno != errno.EINVAL:
                    raise
                return found
            last, kind, label, low, high, default, flags = struct.unpack("II32sii4xiI8x", answer)
            if kind != _TYPE_CLASS:
                name = "_".join(re.findall("[a-z0-9]+", label.decode().lower()))
                found[name] = Control(last, low, high, default, bool(flags & _FLAG_READ_ONLY),
                                      bool(flags & _FLAG_INACTIVE))

    def get(self, name: str) -> int:
        answer = fcntl.ioctl(self._fd, _VIDIOC_G_CTRL, struct.pack("I4x", self._ids[name]))
        return int(struct.unpack("4xi", answer)[0])

    def set(self, **values: int) -> None:
        """Sets them all in one call."""
        array = ctypes.create_string_buffer(b"".join(
            struct.pack("=I8xi4x", self._ids[name], value) for name, value in values.items()))
        fcntl.ioctl(self._fd, _VIDIOC_S_EXT_CTRLS,
                    bytearray(struct.pack("4xI16xP", len(values), ctypes.addressof(array))))

    def subscribe(self, *names: str) -> None:
        for name in names:
            fcntl.ioctl(self._fd, _VIDIOC_SUBSCRIBE_EVENT,
                        struct.pack("II24x", _EVENT_CTRL, self._ids[name]))

    def event(self, timeout: float) -> Event | None:
        if not select.select([], [], [self._fd], timeout)[2]:
            return None
        answer = fcntl.ioctl(self._fd, _VIDIOC_DQEVENT, bytes(136))
        value, flags, number = struct.unpack_from("16xi4xI68xI", answer)
        name = next(name for name, known in self._ids.items() if known == number)
        return Event(name, value, bool(flags & _FLAG_INACTIVE))
