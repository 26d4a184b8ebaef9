# SPDX-License-Identifier: GPL-2.0
"""Pictures and steps that the tests of the two chips with a TV decoder share."""

import functools
import time

import numpy as np
from PIL import Image

import checks
from pictures import pixels
from vidboard import board
from vidboard.controls import Controls
from vidboard.testcard import BARS
from vidboard.video import STANDARDS, Node

# V4L2_IN_ST_*
NO_POWER, NO_SIGNAL, NO_COLOR, COLOR_KILL, NO_V_LOCK = 0x1, 0x2, 0x4, 0x200, 0x400
NO_STD_LOCK, MACROVISION, VTR = 0x800, 0x1000000, 0x4000000
FULL, NORMAL, CINEMA, WIDE = range(4)

# Each differs from the one before in another way. The last two are found as their twins.
TOUR = ["PAL", "PAL-60", "NTSC-443", "NTSC-M", "PAL-M", "PAL-Nc", "SECAM", "NTSC-J", "PAL-N"]
TWINS = {"NTSC-J": "NTSC-M", "PAL-N": "PAL"}

# Each poll may cost the simulator a picture.
wait_until = functools.partial(checks.wait_until, pause=0.12)


def bars(size=(720, 480), colours=BARS):
    return Image.fromarray(np.array([colours], np.uint8)).resize(size, Image.Resampling.NEAREST)


def bar_colours(picture, count=len(BARS)):
    width, height = picture.size
    return np.array([pixels(picture)[height // 2, (2 * i + 1) * width // (2 * count)]
                     for i in range(count)])


def bar_error(picture, colours=BARS):
    return np.abs(bar_colours(picture, len(colours)) - colours).max()


def wait_for_bars(chip, colours=BARS, tolerance=4):
    wait_until(lambda: bar_error(board.screen(chip), colours) <= tolerance,
               lambda: f"{bar_colours(board.screen(chip))}, {board.keys(f'{chip}/output')}")


def let_samples_pass(chip, samples):
    """Those of the search, which takes one in 150 ms, whatever is polled in between."""
    for _ in range(samples):
        first = count(chip, "status_samples")
        time.sleep(0.15)
        wait_until(lambda: count(chip, "status_samples") > first)


def controls(name):
    return Controls(board.DEVICES / name)


def tune(name, **values):
    with controls(name) as node:
        node.set(**values)


def status(chip):
    with controls(f"{chip}-decoder") as node:
        return node.get("input_status")


def wait_for_standard(decoder, standard):
    wait_until(lambda: decoder.standard() == STANDARDS[TWINS.get(standard, standard)])


def wait_for_colour(chip, standard):
    """Until the search has ended on that standard, and the model decodes its colour."""
    def decodes():
        return board.keys(f"{chip}/output").get("colour", "none") not in ("none", "adrift")

    with Node(f"{chip}-decoder") as decoder:
        wait_until(lambda: decodes() and status(chip) == 0 and
                   decoder.standard() == STANDARDS[standard])


def set_model(chip, **values):
    for name, value in values.items():
        (board.DEBUGFS / chip / "decoder" / name).write_text(str(value))


def count(chip, key):
    return int(board.keys(f"{chip}/output")[key])


def under(node, look):
    """Returns a function that looks at the picture under some controls, the rest at default."""
    defaults = {name: control.default for name, control in node.query().items()
                if "table" not in name and not control.read_only}

    def set_and_look(**values):
        node.set(**{**defaults, **values})
        return look()

    return set_and_look


def near(picture, colours, tolerance):
    return bar_error(picture, np.clip(colours, 0, 255)) <= tolerance


def luma(colours):
    return (colours @ [0.299, 0.587, 0.114])[:, None]


def detail(picture):
    return np.abs(np.diff(pixels(picture), axis=1)).mean()


def dto(registers, first):
    return int.from_bytes(bytes(registers[first + i] for i in range(4)), "big")


def panel_of(width):
    """Device-tree source that turns the board's panel into one of 400 or 320 by 234."""
    def scaled(*values):
        return " ".join(str(value * width // 480) for value in values)

    size = "width-mm = <114>; height-mm = <85>;" if width == 320 else ""
    return f"""
        &glass {{ vidchip,size = <{width} 234>; }};
        &panel {{ {size} }};
        &panel_timing {{
            hactive = <{width}>; clock-frequency = <{scaled(5000000, 9600000, 20000000)}>;
            hfront-porch = <{scaled(12, 24, 60)}>; hsync-len = <{scaled(45)}>;
            hback-porch = <{scaled(20, 61, 100)}>;
        }};"""


def connector(port, *standards, ports="&ports"):
    """Device-tree source that gives a port a connector with these sdtv-standards."""
    mask = sum(STANDARDS.get(standard, standard) for standard in standards)
    return f"""
        &{{/}} {{ connector-{port} {{
            compatible = "composite-video-connector"; sdtv-standards = <{mask}>;
            port {{ jack{port}: endpoint {{ remote-endpoint = <&pin{port}>; }}; }}; }}; }};
        {ports} {{ port@{port} {{
            reg = <{port}>; pin{port}: endpoint {{ remote-endpoint = <&jack{port}>; }}; }}; }};"""
