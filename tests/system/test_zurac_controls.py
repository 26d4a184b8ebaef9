# SPDX-License-Identifier: GPL-2.0
"""The ZURAC's V4L2 side."""

import fcntl
import re
import struct
import subprocess

import numpy as np
import pytest

import checks
from pictures import ffmpeg_scale, flat, photograph, pixels, psnr, ramps
from vidboard import board
from vidboard.controls import Controls
from vidboard.ioctls import DBG_G_REGISTER, DBG_S_REGISTER

RAMPS = pixels(ramps(1024, 768))
RED_GAMMA_TABLE = 0x00984904


@pytest.fixture
def display(connect):
    display = connect("zurac")
    display.show(ramps(1024, 768), display.mode(1024, 768))
    return display


def assert_shows(expected):
    assert np.abs(pixels(board.screen("zurac")) - np.clip(expected, 0, 255)).max() <= 1


def set_table(number, levels):
    with Controls(board.DEVICES / "zurac") as node:
        (name,) = [control.name for control in node.known.values() if control.id == number]
        node.set(**{name: levels})


def debug_register(request, reg, value=0):
    data = bytearray(struct.pack("=I32xIQQ", 0, 0, reg, value))
    with open(board.DEVICES / "zurac", "rb") as node:
        fcntl.ioctl(node, request, data)
    return struct.unpack("=I32xIQQ", data)[3]


def test_contrast_brightness_and_gamma_match_numpy(display):
    for contrast, brightness, gamma in [(0, 100, 100), (255, -128, 100), (77, 127, 100),
                                        (128, 0, 220), (128, 0, 20), (128, 0, 500),
                                        (150, -20, 45), (128, 0, 100)]:
        board.set_controls("zurac", contrast=contrast, brightness=brightness, gamma=gamma)
        level = np.clip(np.floor(RAMPS * contrast / 128 + 0.5) + brightness, 0, 255)
        assert_shows(255 * (level / 255) ** (100 / gamma))


def test_each_colour_has_its_own_gain_and_offset(display):
    board.set_controls("zurac", contrast=64, brightness=10, red_balance=64, green_balance=200,
                       blue_balance=254, red_offset=30, green_offset=-50, blue_offset=5)

    assert_shows(RAMPS * np.array([32, 100, 127]) / 128 + np.array([40, -40, 15]))


def test_gains_and_offsets_that_add_up_too_far_saturate(display):
    board.set_controls("zurac", contrast=255, red_balance=255, brightness=-128, red_offset=-128)

    assert_shows(RAMPS * 255 / 128 - 128)


def test_each_colour_has_its_own_table_and_gamma_follows_it(display):
    tables = np.random.default_rng(1).integers(0, 1024, (3, 256))
    for colour, table in enumerate(tables):
        set_table(RED_GAMMA_TABLE + colour, table)
    looked_up = np.stack([tables[colour][RAMPS[..., colour]] for colour in range(3)], axis=-1)
    assert_shows(looked_up / 1023 * 255)

    board.set_controls("zurac", gamma=200)
    assert_shows(np.sqrt(looked_up / 1023) * 255)


def test_the_filters_run_from_sharp_to_smooth_as_the_datasheet_orders_them(display):
    picture = photograph(640, 480)
    display.show(picture, display.mode(640, 480))
    detail = []
    for name in ["Sharp Sinc", "Bicubic", "Soft Sinc", "Bilinear"]:
        menu = board.v4l2_ctl("zurac", "--list-ctrls-menus")
        board.set_controls("zurac", scaling_filter=int(menu.split(f": {name}\n")[0][-1]))
        detail.append(np.abs(np.diff(pixels(board.screen("zurac")), axis=1)).mean())

    assert detail == sorted(set(detail), reverse=True)
    assert psnr(board.screen("zurac"), ffmpeg_scale(picture, 1024, 768, "bilinear")) > 45


def test_the_background_colour_surrounds_a_centred_picture(display):
    display.show(flat(640, 480, "white"), display.mode(640, 480), {"scaling mode": "Center"})
    board.set_controls("zurac", background_color=0x2080e0)

    shown = board.screen("zurac")
    assert shown.getpixel((10, 10)) == pytest.approx((0x20, 0x80, 0xe0), abs=4)
    assert shown.getpixel((512, 384)) == (255, 255, 255)


def test_the_dim_window_darkens_its_rectangle_only(display):
    display.show(flat(800, 600, (200, 200, 200)), display.mode(800, 600))
    board.set_controls("zurac", dim_window=1, dim_left=100, dim_top=300, dim_width=400,
                       dim_height=50, dim_level=4)

    dimmed = pixels(board.screen("zurac"))[..., 0] < 200
    assert dimmed[300:350, 100:500].all() and dimmed.sum() == 400 * 50


def test_a_change_costs_its_own_registers_and_an_unchanged_value_nothing(display):
    board.set_controls("zurac", gamma=150, brightness=3)
    with checks.no_writes():
        board.set_controls("zurac", gamma=150, brightness=3)
        # Other values, but the same sum.
        board.set_controls("zurac", brightness=0, red_offset=3, green_offset=3, blue_offset=3)
        board.v4l2_ctl("zurac", "--list-ctrls")

    assert len(checks.writes(lambda: board.set_controls("zurac", red_offset=9))) == 1


def test_the_status_log_has_the_timing_and_the_controls(display):
    display.show(ramps(800, 600), display.mode(800, 600))

    log = board.v4l2_ctl("zurac", "--log-status")
    for text in ["Input: 800x600", "Panel: 1024x768", "32/25 by 32/25", "buffer: ok", "Gamma: 100"]:
        assert text in log


def test_the_pll_runs_at_the_rate_that_the_driver_has_planned(display):
    for size in (640, 480), (800, 600), (1024, 768):
        display.show(ramps(*size), display.mode(*size))
        planned = re.search(r"Panel: .* at (\d+) Hz", board.v4l2_ctl("zurac", "--log-status"))[1]

        assert int(board.keys("zurac/output")["pclk_hz"]) == pytest.approx(int(planned), abs=1)


def test_the_debug_ioctls_reach_the_registers(display):
    debug_register(DBG_S_REGISTER, 0xaf, 0x21)

    assert board.registers("zurac")[0xaf] == debug_register(DBG_G_REGISTER, 0xaf) == 0x21
    assert debug_register(DBG_G_REGISTER, 0x00) == 0xb2
    for request, reg, value in [(DBG_G_REGISTER, 0x06, 0), (DBG_G_REGISTER, 0x1af, 0),
                                (DBG_S_REGISTER, 0x00, 1), (DBG_S_REGISTER, 0xaf, 0x100),
                                (DBG_S_REGISTER, 0xb2, 0), (DBG_G_REGISTER, 0xb2, 0)]:
        with pytest.raises(OSError):
            debug_register(request, reg, value)


def test_media_ctl_shows_both_sizes(display):
    display.show(ramps(800, 600), display.mode(800, 600))

    topology = subprocess.check_output(["media-ctl", "-p", "-d", checks.media_node("zurac")],
                                       text=True)
    assert "RGB888_1X24/800x600" in topology and "RGB888_1X24/1024x768" in topology
