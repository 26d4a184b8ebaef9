# SPDX-License-Identifier: GPL-2.0
"""A picture that shows whether a desktop has its shape and its edges, and how to measure that."""

import numpy as np
from PIL import ImageDraw

from pictures import flat, lit_box

# A small panel samples about every second pixel, and a snapshot has every second line.
EDGE_PIXELS, EDGE_LINES = 3, 2
LIT = 80


def card(width, height, colour="white"):
    """A disc in a thin frame, which lies on the picture's very edge."""
    picture = flat(width, height, colour)
    draw = ImageDraw.Draw(picture)
    draw.rectangle((EDGE_PIXELS, EDGE_LINES, width - 1 - EDGE_PIXELS, height - 1 - EDGE_LINES),
                   "black")
    x, y, radius = width // 2, height // 2, 2 * min(width, height) // 5
    draw.ellipse((x - radius, y - radius, x + radius - 1, y + radius - 1), colour)
    return picture


def frame(screen):
    """The box of the card's frame, or None unless all four of its sides are on the screen."""
    box = lit_box(screen, LIT)
    if not box:
        return None
    lit = np.asarray(screen.convert("L").crop(box)) >= LIT
    sides = lit[:2].any(0), lit[-2:].any(0), lit[:, :2].any(1), lit[:, -2:].any(1)
    return box if all(side.all() for side in sides) else None


def roundness(screen, size_mm):
    """The disc's width over its height, on a glass of that size."""
    inside = np.asarray(screen.convert("L").crop(frame(screen)), float)[8:-8, 8:-8]

    def spread(weights):
        return np.sqrt(np.cov(np.arange(len(weights)), aweights=weights))

    return (spread(inside.sum(0)) * size_mm[0] / screen.width /
            (spread(inside.sum(1)) * size_mm[1] / screen.height))
