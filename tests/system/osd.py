# SPDX-License-Identifier: GPL-2.0
"""A panel with an OSD over a steady picture, and text as FreeType's Python binding draws it."""

import ctypes
import fcntl
import struct
import subprocess

import freetype
import numpy as np

import tv
from pictures import flat, pixels
from vidboard import board
from vidboard.controls import Controls
from vidboard.video import Graph

CHIPS = ["zurac", "vp77", "mx88v44"]
DEJAVU = "/usr/share/fonts/truetype/dejavu/"
PICTURE = (40, 120, 180)
WHITE, BLACK, RED, GREEN, BLUE = (255, 255, 255), (0, 0, 0), (255, 0, 0), (0, 255, 0), (0, 0, 255)

# From the datasheets, but for the MX88V44's lines, which are not given.
LINES = {"zurac": 20, "vp77": 16, "mx88v44": 18}
GLYPHS = {"zurac": 51, "vp77": 127, "mx88v44": 64}
WIDTH = 12

# A place that each chip can hold.
PLACE = {"zurac": (104, 48), "vp77": (101, 43), "mx88v44": (100, 41)}

ARRAYS = {"font": (0xb1, np.uint16), "text": (0xb2, np.uint8), "foreground": (0xb3, np.uint8),
          "background": (0xb4, np.uint8), "blink": (0xb5, np.uint8), "palette": (0xb6, np.uint32),
          "windows": (0xd1, np.uint8)}
_BASE = 0x984900
_VIDIOC_G_EXT_CTRLS, _VIDIOC_S_EXT_CTRLS = 0xc0205647, 0xc0205648
_VIDIOC_QUERY_EXT_CTRL = 0xc0e85667


def run(*args, **options):
    return subprocess.run(["vidchip-osd", *args], capture_output=True, **options)


class Panel:
    """@picture is what it shows with no OSD."""

    def __init__(self, chip, connect, load, send, changes=""):
        self.chip, self.lines = chip, LINES[chip]
        self.left, self.top = PLACE[chip]
        if chip == "zurac":
            self.display = connect(chip, changes)
            self.display.show(flat(1024, 768, PICTURE), self.display.mode(1024, 768))
        else:
            load(chip, changes)
            send("NTSC-M", flat(720, 480, PICTURE))
            tv.wait_until(lambda: not tv.status(chip))
            tv.wait_for_bars(chip, [PICTURE])
        self.picture = self.look()

    def look(self):
        """Of a large panel, only the part that the OSD can reach from the usual place."""
        screen = board.screen(self.chip)
        return pixels(screen.crop((0, 0, min(screen.width, 480), min(screen.height, 384))))

    def power(self, on):
        if self.chip == "zurac":
            self.display.power(on)
        else:
            Graph(self.chip).link(f"{self.chip}-decoder", self.chip, on)

    def hold_frame(self, frame):
        (board.DEBUGFS / self.chip / "osd-frame").write_text(str(frame))

    def show(self, *args, **options):
        """Runs the program at the usual place, and returns the screen."""
        result = run("--position", f"{self.left},{self.top}", *args, **options)
        assert (result.returncode, result.stderr) == (0, b"")
        return self.look()

    def painted(self, *layers):
        """The picture under each (mask, colour) in turn. A mask starts at the usual place."""
        result = self.picture.copy()
        for mask, colour in layers:
            height, width = mask.shape
            result[self.top:self.top + height, self.left:self.left + width][mask] = colour
        return result

    def _array(self, node, name):
        number, kind = ARRAYS[name]
        query = fcntl.ioctl(node, _VIDIOC_QUERY_EXT_CTRL, struct.pack("I228x", _BASE + number))
        count, *dims = struct.unpack_from("5I", query, 84)
        values = np.zeros(dims[:count], kind)
        self._call(node, _VIDIOC_G_EXT_CTRLS, [self._entry(name, values)])
        return values

    @staticmethod
    def _entry(name, values):
        return struct.pack("=II4xQ", _BASE + ARRAYS[name][0], values.nbytes, values.ctypes.data)

    @staticmethod
    def _call(node, request, entries):
        array = ctypes.create_string_buffer(b"".join(entries))
        fcntl.ioctl(node, request,
                    bytearray(struct.pack("4xI16xP", len(entries), ctypes.addressof(array))))

    def get(self, name):
        with open(board.DEVICES / self.chip, "r+b", buffering=0) as node:
            return self._array(node, name)

    def set(self, **values):
        """In one call. An array's name lacks "osd_", and a list replaces its first elements."""
        with Controls(board.DEVICES / self.chip) as controls:
            known = controls.query()
        with open(board.DEVICES / self.chip, "r+b", buffering=0) as node:
            arrays = {name: self._array(node, name) for name in values if name in ARRAYS}
            for name, array in arrays.items():
                array.flat[:np.size(values[name])] = np.ravel(values[name])
            self._call(node, _VIDIOC_S_EXT_CTRLS, [
                self._entry(name, arrays[name]) if name in arrays else
                struct.pack("=I8xi4x", known[name].id, value) for name, value in values.items()])


def ink(rows, lines, size, file="DejaVuSansMono-Bold.ttf"):
    """Each character is centred in its cell, and so is the font's line."""
    face = freetype.Face(DEJAVU + file)
    face.set_pixel_sizes(0, size)
    above, below = face.size.ascender // 64, -face.size.descender // 64
    baseline = above + int((lines - above - below) / 2)
    mask = np.zeros((lines * len(rows), WIDTH * max(map(len, rows))), bool)

    for row, text in enumerate(rows):
        for column, character in enumerate(text):
            face.load_char(character, freetype.FT_LOAD_RENDER | freetype.FT_LOAD_TARGET_MONO)
            glyph, bitmap = face.glyph, face.glyph.bitmap
            bits = np.array(bitmap.buffer, np.uint8).reshape(bitmap.rows, bitmap.pitch)
            y, x = np.nonzero(np.unpackbits(bits, axis=1))
            left = WIDTH * column + (WIDTH - glyph.advance.x // 64) // 2 + glyph.bitmap_left
            mask[y + lines * row + baseline - glyph.bitmap_top, x + left] = True
    return mask


def box(mask):
    return np.ones_like(mask, bool)


def differing(picture, reference):
    """How many pixels."""
    return int(np.any(picture != reference, axis=-1).sum())
