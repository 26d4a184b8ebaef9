# SPDX-License-Identifier: GPL-2.0
"""All of a node's settings, arrays too, and values for them that are far from the defaults."""

import ctypes
import fcntl
import re
import struct

import numpy as np

from vidboard import board
from vidboard.video import Node

_G_EXT_CTRLS, _S_EXT_CTRLS, _QUERY_EXT_CTRL = 0xc0205647, 0xc0205648, 0xc0e85667
_NEXT_OF_ANY_TYPE = 0xc0000000
_BUTTON, _CLASS = 4, 6
_READ_ONLY, _HAS_PAYLOAD = 0x004, 0x100


class Settings(Node):
    def __init__(self, name):
        super().__init__(name)
        self.ids, self._arrays, self._readable = {}, {}, []
        number = 0
        while True:
            try:
                answer = fcntl.ioctl(self.fd, _QUERY_EXT_CTRL,
                                     struct.pack("I228x", number | _NEXT_OF_ANY_TYPE))
            except OSError:
                return
            number, kind, label, flags, size, count = struct.unpack_from("II32s32x3I", answer)
            name = "_".join(re.findall("[a-z0-9]+", label.decode().lower()))
            self.ids[name] = number
            if flags & _HAS_PAYLOAD:
                self._arrays[name] = count, f"u{size}"
            if kind not in (_BUTTON, _CLASS) and not flags & _READ_ONLY:
                self._readable.append(name)

    def _call(self, request, values):
        entries = ctypes.create_string_buffer(b"".join(
            struct.pack("=II4xQ", self.ids[name], value.nbytes, value.ctypes.data)
            if name in self._arrays else struct.pack("=I8xi4x", self.ids[name], value)
            for name, value in values.items()))
        fcntl.ioctl(self.fd, request,
                    bytearray(struct.pack("4xI16xP", len(values), ctypes.addressof(entries))))
        return entries.raw[:-1]

    def read(self):
        values = {name: np.zeros(*self._arrays[name]) if name in self._arrays else 0
                  for name in self._readable}
        numbers = struct.iter_unpack("=12xi4x", self._call(_G_EXT_CTRLS, values))
        return {name: value.tobytes() if name in self._arrays else number
                for (name, value), (number,) in zip(values.items(), numbers)}

    def set(self, **values):
        """In one call. An array is filled up with zeros."""
        for name in values.keys() & self._arrays.keys():
            array = np.zeros(*self._arrays[name])
            array[:len(values[name])] = values[name]
            values[name] = array
        self._call(_S_EXT_CTRLS, values)


def glyphs(step):
    """Lines for the first two glyphs, or a little more."""
    return [(0x801 + step * line) % 0x1000 for line in range(36)]


def curve(step):
    return [min(step * level, 1023) for level in range(256)]


PALETTE = [0x000000, 0xff8000, 0x00c0ff, 0xffffff]

# A block of two cells.
OSD = dict(osd_enable=1, osd_columns=2, osd_rows=1, osd_font=glyphs(37), osd_text=[0, 1],
           osd_foreground=[1, 2], osd_palette=PALETTE)

_TUNING = dict(brightness=9, contrast=110, saturation=150, hue=12, gamma=140, sharpness=2,
               red_gamma_table=curve(5), gamma_table=curve(5), background_color=0x804020,
               osd_transparency=4, osd_windows=[0, 0, 4, 2, 3], aspect_ratio=9, dcti_gain=5, **OSD)


def tune(rig):
    """Takes the picture controls, the tables and the OSD off their defaults, where they exist."""
    if (frame := board.DEBUGFS / rig.chip / "osd-frame").exists():
        frame.write_text("0")
    for name in rig.nodes:
        with Settings(name) as node:
            node.set(**{key: value for key, value in _TUNING.items() if key in node.ids})
