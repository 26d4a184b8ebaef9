# SPDX-License-Identifier: GPL-2.0
"""Pictures to show, and what independent programs make of them."""

import functools
import importlib.util
import subprocess
from pathlib import Path

import numpy as np
from PIL import Image

PHOTOGRAPH = Path(importlib.util.find_spec("skimage").origin).parent / "data/coffee.png"


@functools.cache
def photograph(width, height):
    """Tiled and not enlarged, so that it has detail down to single pixels."""
    tile = np.asarray(Image.open(PHOTOGRAPH).convert("RGB"))
    padding = ((0, max(height - tile.shape[0], 0)), (0, max(width - tile.shape[1], 0)), (0, 0))
    return Image.fromarray(np.pad(tile, padding, "symmetric")[:height, :width])


def ramps(width, height):
    """Every level of every colour, each colour in another order."""
    level = np.arange(width) % 256
    line = np.stack([level, 255 - level, level * 7 % 256], axis=-1).astype(np.uint8)
    return Image.fromarray(np.tile(line, (height, 1, 1)))


def flat(width, height, colour):
    return Image.new("RGB", (width, height), colour)


def ffmpeg_scale(picture, width, height, flags="bicubic"):
    raw = subprocess.run(
        ["ffmpeg", "-v", "error", "-f", "rawvideo", "-pix_fmt", "rgb24", "-s",
         "{}x{}".format(*picture.size), "-i", "-", "-vf",
         f"format=gbrp,scale={width}:{height}:flags={flags}", "-f", "rawvideo", "-pix_fmt",
         "rgb24", "-"], input=picture.tobytes(), stdout=subprocess.PIPE, check=True).stdout
    return Image.frombytes("RGB", (width, height), raw)


@functools.cache
def scaled_photograph(size, new_size):
    return ffmpeg_scale(photograph(*size), *new_size)


def pixels(picture):
    return np.asarray(picture).astype(np.int32)


def psnr(picture, reference):
    error = np.mean((pixels(picture) - pixels(reference)) ** 2)
    return 10 * np.log10(255 ** 2 / error) if error else np.inf


def lit_box(picture, threshold=128):
    """Left, top, right and bottom of what is bright; the last two are exclusive."""
    return picture.convert("L").point(lambda level: 255 * (level >= threshold)).getbbox()
