# SPDX-License-Identifier: GPL-2.0
"""What the tests of the ZURAC and the VT1625 behind each display host share."""

import errno
import functools

import numpy as np
import pytest
from PIL import Image, ImageOps

import checks
from pictures import lit_box, pixels
from vidboard import board, rigs

ENDPOINTS = {"zurac": "zurac_a", "vt1625": "vt1625_in"}
SUBCARRIER_HZ = {"NTSC": 3579545, "PAL": 4433619}
COLOURS = [(191, 64, 64), (64, 191, 64), (64, 64, 191), (191, 191, 64)]


def stating(chip, properties):
    return f"&{ENDPOINTS[chip]} {{ {properties} }};"


def clocks(*mhz):
    return f"host-pixel-clocks-hz = <{' '.join(str(round(rate * 1e6)) for rate in mhz)}>;"


ONE_PORT = """/delete-node/ &zurac_port_b; /delete-node/ &host_port_1;
    &zurac_model { vidchip,inputs = <&host 0>; };"""
SLAVE = """&vt1625 { /delete-property/ #clock-cells; /delete-property/ interrupts-extended;
                     /delete-property/ gpio-controller; /delete-property/ #gpio-cells; };
    &vt1625_in { /delete-property/ via,dual-edge; bus-width = <16>; };
    &host { /delete-property/ clocks; /delete-property/ vidchip,clock-input;
            /delete-property/ vidchip,dual-edge; };"""
WIRING = {"zurac": ONE_PORT, "vt1625": SLAVE}

PROGRESSIVE = "host-progressive-only;"
FIXED = "host-fixed-timing;"

# What a board states for each host, as in the manual: for both chips, ZURAC and VT1625.
LIMITS = {
    "lcdif": (PROGRESSIVE, "", ""),
    "imx-parallel": ("", "", clocks(27, 36, 45, 54, 72)),
    "tidss": ("", "", ""),
    "vc4-dpi": ("", FIXED, clocks(27, 54)),
    "sun4i": (PROGRESSIVE, "", clocks(27, 36, 45, 54, 72)),
    "rockchip": (PROGRESSIVE + FIXED, "", clocks(27, 36, 49.5, 54)),
    "atmel-hlcdc": (PROGRESSIVE + clocks(*(264 / n for n in range(3, 12))), "", ""),
    "pl111": (PROGRESSIVE + FIXED, "", clocks(27, 36, 45)),
}


def behind(host, chip, stated=None):
    common, *own = LIMITS[host]
    stated = common + own[chip == "vt1625"] if stated is None else stated
    return f'{WIRING[chip]}\n#include "hosts/{host}.dtsi"\n{stating(chip, stated)}'


@functools.cache
def card(width, height):
    """Four colours in a white frame, whose place shows any shift or cut."""
    inner = Image.fromarray(np.array(COLOURS, np.uint8).reshape(2, 2, 3))
    return ImageOps.expand(inner.resize((width - 32, height - 32), Image.Resampling.NEAREST), 16,
                           "white")


def show(display, mode, properties=None):
    display.show(card(mode.width, mode.height), mode, properties)


def shown_box(chip, mode):
    """Where the card is on the screen. It must be whole, and have its colours."""
    assert checks.screen_state(chip) == "locked", \
        (mode, board.keys(f"{chip}/output").get("reason"), board.keys(f"{chip}-screen/status"))
    shown = board.screen(chip)
    box = lit_box(shown, 40)
    picture = shown.crop(box)
    width, height = picture.size

    colours = [picture.getpixel((width * x // 4, height * y // 4)) for y in (1, 3) for x in (1, 3)]
    assert np.abs(np.array(colours) - COLOURS).max() <= 12, (mode, colours)

    row = pixels(picture.crop((0, height // 4, width, height // 4 + 1)))[0]
    column = pixels(picture.crop((width // 4, 0, width // 4 + 1, height)))[:, 0]
    for line, scale in (row, width / mode.width), (column, height / mode.height):
        inside = np.flatnonzero(line[3:-3].min(axis=1) < 160) + 3
        frame = inside[0], len(line) - 1 - inside[-1]
        assert frame == pytest.approx((16 * scale, 16 * scale), abs=2.5), (mode, frame)

    return box, shown.size


def assert_right(chip, mode, least=0.85):
    """The card is centred, and takes at least so much of the screen each way."""
    (left, top, right, bottom), (width, height) = shown_box(chip, mode)
    assert (left, top) == pytest.approx((width - right, height - bottom), abs=3), mode
    assert right - left >= least * width and bottom - top >= least * height, mode


def choose_standard(display, name):
    """With the picture off, the last mode need not suit it."""
    display.off({"TV mode": name})


def assert_standard(name):
    status = board.keys("vt1625-screen/status")
    assert float(status["subcarrier_hz"]) == pytest.approx(SUBCARRIER_HZ[name], rel=20e-6)


def check_listed_modes(chip, display, sizes):
    """These sizes must be among them."""
    modes = display.modes()
    assert {(mode.width, mode.height) for mode in modes} >= set(sizes)
    for mode in modes:
        show(display, mode)
        assert_right(chip, mode)


def check_margins(display, mode):
    """The card lies between the margins, and is at most an eighth smaller than that room."""
    (left, top, right, bottom), (width, height) = shown_box("vt1625", mode)
    across = display.get("left margin") * width / mode.width
    down = display.get("top margin") * height / mode.height
    assert across > 0 and down > 0
    assert min(left, width - right) >= across - 2 and min(top, height - bottom) >= down - 2
    assert right - left >= (width - 2 * across) * 7 / 8
    assert bottom - top >= (height - 2 * down) * 7 / 8


def margins(size):
    return {f"{side} margin": size for side in ("left", "right", "top", "bottom")}


def refusal(kernel_log, change):
    """The reason that the driver logs as it refuses a commit."""
    kernel_log()
    with pytest.raises(OSError) as error:
        change()
    assert error.value.errno == errno.EINVAL
    return next(line for line in kernel_log() if "cannot show" in line)


def check_unbinding(chip, display):
    """With a picture up, and a file that stays open throughout and gets its picture back."""
    mode = display.modes()[0]
    show(display, mode)
    rig = rigs.make(chip)

    rig.unbind()
    assert checks.screen_state(chip) != "locked"
    assert display.modes() == []
    with pytest.raises(OSError) as error:
        show(display, mode)
    assert error.value.errno == errno.ENODEV

    rig.bind()
    assert display.modes()[0] == mode
    show(display, mode)
    assert_right(chip, mode)
