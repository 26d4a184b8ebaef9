# SPDX-License-Identifier: GPL-2.0
"""vidchip-osd, over a display host's picture, so that no decoder is polled meanwhile."""

import string
import subprocess
import tempfile
from functools import partial

from PIL import Image, ImageDraw

from support import guest
from support.floor import WRITE

BOARDS = {name: guest.quiet(name) for name in ("zurac", "vp77-host", "mx88v44-car")}

# The columns and rows that fit both the chip and its panel.
SCREEN = {"zurac": (31, 16), "vp77": (31, 14), "mx88v44": (16, 4)}
WIDTH = 12
DEJAVU = "/usr/share/fonts/truetype/dejavu/"
COLOURS = "red", "green", "blue", "yellow", "cyan", "magenta"

# The floor accepts the program's choice of cells and glyphs, so one digit has a limit of its own.
DIGIT_LIMIT = WRITE * 3

RUNS = {"burst_en (10h) is off for a run into a port": WRITE * 2}


def command(*args):
    return partial(subprocess.run, ["vidchip-osd", *args], check=True)


def prose(chance, letters, columns, rows):
    """Full rows of words of two to nine letters."""
    def row():
        words = ("".join(chance.choices(letters, k=chance.randint(2, 9))) for _ in range(columns))
        return " ".join(words)[:columns - 1] + chance.choice(letters)
    return "\n".join(row() for _ in range(rows))


def mosaic(chance, file, rig, columns, rows):
    """Each cell has one of twelve shapes, in one of four colours."""
    lines, colours = rig.controls().known["osd_font"].shape[1], chance.sample(COLOURS, 4)
    shapes = [Image.new("1", (WIDTH, lines)) for _ in range(12)]
    for shape in shapes:
        corners = [(chance.randrange(WIDTH), chance.randrange(lines)) for _ in range(4)]
        ImageDraw.Draw(shape).polygon(corners, 1, 1)

    image = Image.new("RGBA", (WIDTH * columns, lines * rows))
    for row in range(rows):
        for column in range(columns):
            image.paste(chance.choice(colours), (WIDTH * column, lines * row),
                        chance.choice(shapes))
    image.save(file)
    return command("image", file)


def measure_chip(table, chance, rig, folder):
    def row(operation, action, prepare=None, tries=2, runs=False):
        needs = RUNS if runs and rig.chip == "mx88v44" else None
        table.time(rig, f"vidchip-osd: {operation}", action, prepare, needs, tries=tries)
        return table.rows[-1].floor["what differs"]

    def one_digit(operation, action, prepare):
        cost = row(operation, action, prepare)
        assert 0 < cost.bytes <= DIGIT_LIMIT.bytes, f"{operation} changes too much: {cost}"

    def region(name, *args):
        return command("--region", name, "--position", "center", "--background", "none", *args)

    *digits, new = chance.sample(string.digits, 7)
    time = "{}{}:{}{}:{}{}".format(*digits)
    clock, clear = command("text", time), command("clear")

    row("the first text", clock, tries=1, runs=True)
    one_digit("a digit whose glyph is loaded", command("text", time[:-1] + time[0]), clock)
    row("a digit with a new glyph", command("text", time[:-1] + new), clock, tries=1)
    row("the same text again", clock, clock)
    row("another colour", command("--color", chance.choice(COLOURS), "text", time), clock)
    row("clear", clear, clock)

    region("clock", "text", time)()
    distance, no_distance = region("gap", "text", f"\n\n{time[:4]}"), region("gap", "clear")
    row("a second region", distance, no_distance, runs=True)
    one_digit("a digit in that region", region("gap", "text", f"\n\n{time[:3]}{new}"), distance)
    row("clearing that region", no_distance, distance, runs=True)
    clear()

    letters = chance.sample(string.ascii_letters, 40)
    screens = [prose(chance, letters, *SCREEN[rig.chip]) for _ in range(2)]
    first, second = (command("text", screen) for screen in screens)
    row("a full screen, with new glyphs", first, clock, tries=1, runs=True)
    row("a full screen, with loaded glyphs", second, first, runs=True)

    font = DEJAVU + chance.choice(("DejaVuSans.ttf", "DejaVuSerif.ttf", "DejaVuSansMono.ttf"))
    row("that screen in a font file", command("--font", font, "text", screens[1]), tries=1)

    clock()
    small = mosaic(chance, f"{folder}/small.png", rig, chance.randint(1, 3), 2)
    row("a small image", small, tries=1, runs=True)
    large = mosaic(chance, f"{folder}/large.png", rig, *SCREEN[rig.chip])
    row("a large image", large, tries=1, runs=True)


def measure(table, chance):
    for name in BOARDS:
        with guest.fit(name) as rig, tempfile.TemporaryDirectory() as folder:
            rig.start()
            measure_chip(table, chance, rig, folder)
