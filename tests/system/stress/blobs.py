# SPDX-License-Identifier: GPL-2.0
"""Changes a compiled board and fits it, without cpp, dtc or any other program."""

import functools
import os
import struct
import subprocess
from pathlib import Path
from typing import NamedTuple

import libfdt

from vidboard import board

FIXUPS = "/__local_fixups__"


class Ref(NamedTuple):
    """A cell with the phandle of a node."""

    path: str


def cells(*values):
    return b"".join(struct.pack(">I", value & 0xffffffff) for value in values)


@functools.cache
def _compiled(name):
    """The blob, and the fragment in which each node of the root lies."""
    subprocess.run(["lab-board", name], check=True)
    blob = Path(os.environ["LAB_BLOBS"], f"{name}.dtbo").read_bytes()
    fdt, homes = libfdt.Fdt(blob), {}
    for fragment in _children(fdt, "/"):
        if fragment.startswith("fragment@"):
            home = f"/{fragment}/__overlay__"
            homes.update(dict.fromkeys(_children(fdt, home), home))
    return blob, homes


def _children(fdt, path):
    offset = fdt.first_subnode(fdt.path_offset(path), libfdt.QUIET_NOTFOUND)
    while offset >= 0:
        yield fdt.get_name(offset)
        offset = fdt.next_subnode(offset, libfdt.QUIET_NOTFOUND)


class Blob:
    """A board of tests/boards. Its first use fits it unchanged, which loads its modules."""

    def __init__(self, name):
        blob, self._homes = _compiled(name)
        self._fdt = libfdt.Fdt(blob)
        self._fdt.resize(len(blob) + 16384)
        self._spare_phandle = 500

    def __bytes__(self):
        self._fdt.pack()
        return bytes(self._fdt.as_bytearray())

    def _whole(self, path):
        return self._homes.get(path.split("/")[1], "/fragment@0/__overlay__") + path

    def _node(self, whole):
        """Makes what is missing of the path, and gives a new port its number."""
        offset = self._fdt.path_offset(whole, libfdt.QUIET_NOTFOUND)
        if offset < 0:
            parent, _, name = whole.rpartition("/")
            offset = self._fdt.add_subnode(self._node(parent or "/"), name)
            if name.startswith("port@") and not whole.startswith(FIXUPS):
                self._fdt.setprop_u32(offset, "reg", int(name[5:], 16))
        return offset

    def _phandle(self, path):
        if not self._fdt.get_phandle(self._node(self._whole(path))):
            self._spare_phandle += 1
            self.set(path, "phandle", self._spare_phandle)
        return self._fdt.get_phandle(self._node(self._whole(path)))

    def set(self, path, name, value):
        """A value is bytes, a string, a number, a Ref or a list of those; None removes it."""
        data, places = b"", []
        for item in value if isinstance(value, list) else [] if value is None else [value]:
            if isinstance(item, Ref):
                places.append(len(data))
                item = self._phandle(item.path)
            if isinstance(item, str):
                item = item.encode() + b"\0"
            data += cells(item) if isinstance(item, int) else item

        whole = self._whole(path)
        self._fdt.delprop(self._node(whole), name, libfdt.QUIET_NOTFOUND)
        if (fixups := self._fdt.path_offset(FIXUPS + whole, libfdt.QUIET_NOTFOUND)) >= 0:
            self._fdt.delprop(fixups, name, libfdt.QUIET_NOTFOUND)
        if value is not None:
            self._fdt.setprop(self._node(whole), name, data)
        if places:
            self._fdt.setprop(self._node(FIXUPS + whole), name, cells(*places))

    def remove(self, path):
        for whole in self._whole(path), FIXUPS + self._whole(path):
            if (offset := self._fdt.path_offset(whole, libfdt.QUIET_NOTFOUND)) >= 0:
                self._fdt.del_node(offset)


def fit(blob=b"none"):
    """Replaces the board, and waits for its probes. No model may have seen a violation."""
    violations = [line for log in board.DEBUGFS.glob("*/violations")
                  for line in log.read_text().splitlines()]
    with open(board.DEBUGFS / "board", "wb", buffering=0) as file:
        file.write(blob)
    (board.DEBUGFS / "settle").read_bytes()
    assert violations == []
