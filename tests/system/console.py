# SPDX-License-Identifier: GPL-2.0
"""fbcon's text on the screens. It needs QEMU, so tests/slow/test_console.py runs this file."""

import ctypes
import fcntl
import os
import string
import struct

import numpy as np
import pytest
from PIL import Image, ImageFilter

import checks
import desktop
from vidboard import board
from vidboard.kms import Display

KDFONTOP, KD_FONT_OP_GET = 0x4b72, 1
FONT_OP = struct.Struct("5IP")
# KDFONTOP pads each glyph to so many lines.
GLYPH_LINES = 32
GLYPHS = 512

FBDEV = "&host { /delete-property/ vidchip,no-fbdev; };"
# The least correlation of a row or column of text with its glyphs.
LIKENESS = 0.8


def font(console):
    """The kernel's glyphs, as an array of lines of pixels for each character."""
    data = ctypes.create_string_buffer(GLYPHS * GLYPH_LINES * 4)
    answer = fcntl.ioctl(console, KDFONTOP, FONT_OP.pack(KD_FONT_OP_GET, 0, 32, GLYPH_LINES, GLYPHS,
                                                         ctypes.addressof(data)))
    _, _, width, height, count, _ = FONT_OP.unpack(answer)
    bits = np.unpackbits(np.frombuffer(data, np.uint8, count * GLYPH_LINES * ((width + 7) // 8)))
    return bits.reshape(count, GLYPH_LINES, -1)[:, :height, :width]


def random_text(seed, shape):
    letters = np.frombuffer((string.ascii_letters + string.digits).encode(), np.uint8)
    return np.random.default_rng(seed).choice(letters, shape)


def softened(picture):
    """A panel that samples between the pixels may then differ by half of one."""
    return np.asarray(picture.convert("L").filter(ImageFilter.GaussianBlur(0.8)), float)


def likenesses(shown, glyphs, text, mode):
    """How well each row and each column of the text matches its place in the picture shown."""
    _, height, width = glyphs.shape
    rows, columns = text.shape
    drawn = Image.new("L", (mode.width, mode.height))
    drawn.paste(Image.fromarray(255 * glyphs[text].swapaxes(1, 2).reshape(rows * height, -1)))
    pair = np.stack([softened(shown), softened(drawn.resize(shown.size, Image.Resampling.BOX))])

    ys = np.rint(np.arange(rows + 1) * height * shown.height / mode.height).astype(int)
    xs = np.rint(np.arange(columns + 1) * width * shown.width / mode.width).astype(int)
    strips = [pair[:, top:bottom] for top, bottom in zip(ys, ys[1:])]
    strips += [pair[:, :, left:right] for left, right in zip(xs, xs[1:])]
    return np.nan_to_num([np.corrcoef(strip.reshape(2, -1))[0, 1] for strip in strips])


@pytest.mark.parametrize("name, chip, changes", [
    ("zurac", "zurac", ""), ("vt1625", "vt1625", ""), ("vp77-host", "vp77", FBDEV),
    ("mx88v44-car", "mx88v44", FBDEV)], ids=["zurac", "vt1625", "vp77", "mx88v44"])
def test_every_row_and_column_of_text_is_on_the_screen(load, name, chip, changes):
    load(name, changes)

    # The card's frame shows where the mode lies on the screen. The console returns after it.
    with Display() as display:
        mode = display.modes()[0]
        display.show(desktop.card(mode.width, mode.height), mode)
        box = desktop.frame(board.screen(chip))
        assert box

    with open("/dev/tty1", "wb") as console:
        glyphs = font(console)
        columns, rows = os.get_terminal_size(console.fileno())
        assert (rows, columns) == (mode.height // glyphs.shape[1], mode.width // glyphs.shape[2])

        text = random_text(1, (rows, columns))
        # No cursor, and a clear screen. The lines wrap by themselves.
        console.write(b"\033[?25l\033[2J\033[H" + text.tobytes())

    shown = None

    def readable():
        nonlocal shown
        shown = board.screen(chip).crop(box)
        return likenesses(shown, glyphs, text, mode).min() > LIKENESS

    checks.wait_until(readable)
    assert likenesses(shown, glyphs, random_text(2, text.shape), mode).max() < LIKENESS
