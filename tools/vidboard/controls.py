# SPDX-License-Identifier: GPL-2.0
"""A V4L2 node's controls and their events, for when starting v4l2-ctl is too slow."""

import ctypes
import errno
import fcntl
import math
import os
import re
import select
import struct
from array import array
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from . import ioctls

_NEXT_OF_ANY_TYPE = 0xc0000000
_TYPE_MENU, _TYPE_BUTTON, _TYPE_CLASS, _TYPE_INTEGER_MENU = 3, 4, 6, 9
_FLAG_READ_ONLY, _FLAG_INACTIVE, _FLAG_HAS_PAYLOAD = 0x004, 0x010, 0x100
_EVENT_CTRL = 3
_QUERY = struct.Struct("II32sqq8xqII4xI4I128x")
_NUMBER = struct.Struct("=I8xi4x")
_POINTER = struct.Struct("=II4xQ")


@dataclass(frozen=True)
class Control:
    id: int
    name: str
    minimum: int
    maximum: int
    default: int
    is_menu: bool
    is_button: bool
    is_array: bool
    read_only: bool
    inactive: bool
    element_bytes: int
    shape: tuple[int, ...]

    def blank(self) -> "array[int]":
        """Room for its value. The one 64-bit control, the pixel rate, fits into 32 bits."""
        code = {1: "B", 2: "H", 4: "I"}[self.element_bytes] if self.is_array else "i"
        return array(code, [0]) * math.prod(self.shape)


def list_controls(fd: int) -> list[Control]:
    found: list[Control] = []
    number = 0
    while True:
        try:
            answer = fcntl.ioctl(fd, ioctls.QUERY_EXT_CTRL,
                                 struct.pack("I228x", number | _NEXT_OF_ANY_TYPE))
        except OSError as error:
            if error.errno != errno.EINVAL:
                raise
            return found
        number, kind, label, low, high, default, flags, size, rank, *shape = _QUERY.unpack(answer)
        if kind != _TYPE_CLASS:
            found.append(Control(
                number, "_".join(re.findall("[a-z0-9]+", label.decode().lower())), low, high,
                default, is_menu=kind in (_TYPE_MENU, _TYPE_INTEGER_MENU),
                is_button=kind == _TYPE_BUTTON, is_array=bool(flags & _FLAG_HAS_PAYLOAD),
                read_only=bool(flags & _FLAG_READ_ONLY), inactive=bool(flags & _FLAG_INACTIVE),
                element_bytes=size, shape=tuple(shape[:rank])))


def exchange(fd: int, request: int, values: Mapping[Control, "array[int]"]) -> None:
    """Gets, sets or tries controls in one call. Each value, from blank(), takes the answer."""
    entries = ctypes.create_string_buffer(b"".join(
        _POINTER.pack(control.id, len(value) * value.itemsize, value.buffer_info()[0])
        if control.is_array else _NUMBER.pack(control.id, value[0])
        for control, value in values.items()))
    fcntl.ioctl(fd, request, struct.pack("4xI16xP", len(values), ctypes.addressof(entries)))
    for index, (control, value) in enumerate(values.items()):
        if not control.is_array:
            value[0] = _NUMBER.unpack_from(entries, index * _NUMBER.size)[1]


@dataclass(frozen=True)
class Event:
    name: str
    value: int
    inactive: bool


class Controls:
    """The controls of one node, by the names that v4l2-ctl gives them."""

    def __init__(self, node: Path) -> None:
        self._fd = os.open(node, os.O_RDWR)
        # As they were when the node was opened.
        self.known = {control.name: control for control in list_controls(self._fd)}

    def __enter__(self) -> "Controls":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        os.close(self._fd)

    def query(self) -> dict[str, Control]:
        """The controls that are no arrays, with the ranges and flags that they have now."""
        return {control.name: control for control in list_controls(self._fd)
                if not control.is_array}

    def get(self, name: str) -> int:
        answer = fcntl.ioctl(self._fd, ioctls.G_CTRL, struct.pack("I4x", self.known[name].id))
        return int(struct.unpack("4xi", answer)[0])

    def read(self, *names: str) -> dict[str, "array[int]"]:
        """Gets these controls in one call, or else all that hold a setting."""
        wanted = [self.known[name] for name in names] or [
            control for control in self.known.values()
            if not control.is_button and not control.read_only]
        values = {control: control.blank() for control in wanted}
        exchange(self._fd, ioctls.G_EXT_CTRLS, values)
        return {control.name: value for control, value in values.items()}

    def set(self, **values: int | Iterable[int]) -> None:
        """Sets them all in one call. An array is filled up with zeros."""
        filled = {}
        for name, value in values.items():
            room = filled[self.known[name]] = self.known[name].blank()
            given = array(room.typecode, value if isinstance(value, Iterable) else [value])
            if len(given) > len(room):
                raise ValueError(f"{name} has {len(room)} elements, not {len(given)}")
            room[:len(given)] = given
        exchange(self._fd, ioctls.S_EXT_CTRLS, filled)

    def subscribe(self, *names: str) -> None:
        for name in names:
            fcntl.ioctl(self._fd, ioctls.SUBSCRIBE_EVENT,
                        struct.pack("II24x", _EVENT_CTRL, self.known[name].id))

    def event(self, timeout: float) -> Event | None:
        if not select.select([], [], [self._fd], timeout)[2]:
            return None
        answer = fcntl.ioctl(self._fd, ioctls.DQEVENT, bytes(136))
        value, flags, number = struct.unpack_from("16xi4xI68xI", answer)
        name = next(name for name, control in self.known.items() if control.id == number)
        return Event(name, value, bool(flags & _FLAG_INACTIVE))
