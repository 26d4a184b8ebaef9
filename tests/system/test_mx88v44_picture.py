# SPDX-License-Identifier: GPL-2.0
"""The MX88V44's picture: standards, panels, display modes and controls."""

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageOps

import tv
from pictures import flat, lit_box, photograph, pixels
from vidboard import board
from vidboard.video import Node, frame_size

CHIP = "mx88v44"
SHARP = """&glass { vidchip,sharp; /delete-property/ vidchip,latch-pulse-ns; };
           &panel_out { mxicy,sharp; };"""


def wait_for_video(standard):
    wanted = {"picture": "video", "ntpal": "ntsc" if frame_size(standard)[1] == 480 else "pal",
              "tcon_pending": "0"}
    tv.wait_until(lambda: wanted.items() <= board.keys(f"{CHIP}/output").items())


@pytest.mark.parametrize("changes", ["", tv.panel_of(400) + SHARP, tv.panel_of(320)],
                         ids=["480", "400 Sharp", "320"])
def test_every_standard_appears_in_colour_with_no_command(load, send, opened, changes):
    load(CHIP, changes)
    decoder = opened(Node(f"{CHIP}-decoder"))

    for standard in tv.TOUR:
        send(standard, tv.bars())
        tv.wait_for_standard(decoder, standard)
        tv.wait_for_bars(CHIP, tolerance=35 if standard in tv.TWINS else 4)
        if standard == "NTSC-M":
            registers = board.registers(CHIP, "decoder-regs")
            assert (tv.dto(registers, 0x18), tv.dto(registers, 0x1c)) == (0x21f07c1f, 0x20000000)


@pytest.mark.parametrize("changes, width", [("", 480), (tv.panel_of(400), 400)], ids=["480", "400"])
def test_a_circle_stays_round_in_normal_mode(load, send, changes, width):
    load(CHIP, changes)
    tv.tune(CHIP, display_mode=tv.NORMAL)
    circle = Image.new("RGB", (800, 600))
    ImageDraw.Draw(circle).ellipse((130, 30, 669, 569), "white")

    for standard in "PAL", "NTSC-M":
        send(standard, circle)
        wait_for_video(standard)
        left, top, right, bottom = lit_box(board.screen(CHIP))
        assert (right - left) * 154 / width == pytest.approx((bottom - top) * 87 / 234, rel=0.025)
        assert abs(left + right - width) <= 4 and abs(top + bottom - 234) <= 2


def test_the_video_inverts_with_the_common_electrode(load, send):
    """Both resets are 0. The model only asks whether each of them toggles."""
    load(CHIP)
    send("PAL", tv.bars())
    wait_for_video("PAL")

    registers = board.registers(CHIP)
    com, fprv = (registers[low] | registers[low + 1] << 8 for low in (0x4b, 0x4d))
    assert fprv == com > 0


def test_a_625_line_picture_keeps_its_top_and_its_bottom(load, send):
    load(CHIP)
    picture = flat(720, 576, "black")
    picture.paste("white", (0, 0, 720, 6))
    picture.paste("white", (0, 570, 720, 576))
    send("PAL", picture)
    wait_for_video("PAL")

    lit = np.flatnonzero(pixels(board.screen(CHIP))[:, 240, 1] > 128)
    assert {0, 233} <= set(lit) <= {0, 1, 2, 231, 232, 233}


@pytest.mark.parametrize("standard, rows", [("NTSC-M", 120 * 4 / 3), ("PAL", 144)])
def test_cinema_mode_enlarges_the_middle(load, send, standard, rows):
    load(CHIP, SHARP)
    width, height = frame_size(standard)
    picture = flat(width, height, "black")
    picture.paste("white", (0, height // 4, width, 3 * height // 4))
    send(standard, picture)
    wait_for_video(standard)
    tv.tune(CHIP, display_mode=tv.CINEMA)

    assert lit_box(board.screen(CHIP)) == pytest.approx(
        (0, 117 - rows / 2, 480, 117 + rows / 2), abs=2)


def test_cinema_mode_gives_way_where_the_panel_cannot_do_it(load, kernel_log):
    load(CHIP)
    tv.tune(CHIP, display_mode=tv.CINEMA)
    assert "needs a Sharp panel" in kernel_log()[-1]
    assert board.keys(f"{CHIP}/output")["display"] == "full"


def test_the_controls_do_what_they_say(load, send, opened):
    load(CHIP)
    source = send("NTSC-M", tv.bars())
    tv.wait_for_bars(CHIP)
    under = tv.under(opened(tv.controls(CHIP)), lambda: board.screen(CHIP))

    plain = tv.bar_colours(under())
    luma = tv.luma(plain)
    assert tv.near(under(contrast=96, brightness=20, red_balance=64, blue_offset=-30),
                   plain * [0.375, 0.75, 0.75] + [20, 20, -10], 1)
    assert tv.near(under(gamma=200), 255 * np.sqrt(plain / 255), 1)
    assert tv.near(under(saturation=64), (plain + luma) / 2, 3)
    assert tv.near(under(hue=-128, saturation=64), luma - (plain - luma) / 2, 3)

    source.show(photograph(720, 480))
    tv.wait_until(lambda: tv.bar_error(board.screen(CHIP)) > 50)
    plain = under()
    assert under(horizontal_flip=1) == ImageOps.mirror(plain)
    assert under(vertical_flip=1) == ImageOps.flip(plain)
    assert tv.detail(under(sharpness=16)) > tv.detail(plain) > tv.detail(under(sharpness=-8))
    assert pixels(under(sharpness=16)).mean() == pytest.approx(pixels(plain).mean(), abs=1)

    under()
    tv.tune(f"{CHIP}-decoder", comb_filter=4)
    assert tv.detail(board.screen(CHIP)) < tv.detail(plain)
    # A comb that is for PAL alone is not used on NTSC.
    tv.tune(f"{CHIP}-decoder", comb_filter=7)
    assert board.screen(CHIP) == plain

    board.v4l2_ctl(CHIP, "--set-ctrl", "gamma_table=401")
    assert np.unique(pixels(board.screen(CHIP))).tolist() == [100]


def test_a_lost_signal_gives_status_event_and_colour_and_returns(load, send, opened):
    load(CHIP)
    tv.tune(CHIP, background_color=0x123456)
    source = send("PAL", tv.bars())
    tv.wait_until(lambda: tv.status(CHIP) == 0)
    decoder = opened(Node(f"{CHIP}-decoder"))
    decoder.watch()

    source.impair(plugged=0)
    assert decoder.event(20) is not None
    assert tv.status(CHIP) & tv.NO_SIGNAL
    tv.wait_for_bars(CHIP, [(0x12, 0x34, 0x56)], 0)

    source.impair(plugged=1, burst=0)
    tv.wait_until(lambda: tv.status(CHIP) == tv.NO_COLOR | tv.COLOR_KILL)
    assert board.keys(f"{CHIP}/output")["picture"] == "video"

    source.impair(burst=1)
    tv.wait_for_bars(CHIP)
