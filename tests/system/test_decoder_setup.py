# SPDX-License-Identifier: GPL-2.0
"""The TV decoder is set up as the drivers for other chips with its core do it.

The expected values are those of Linux's tm6000, and of Amlogic's, CSR's and Allwinner's drivers.
"""

import re

import numpy as np
import pytest

import checks
import tv
from vidboard import board
from vidboard.testcard import BARS
from vidboard.video import STANDARDS, Graph, Node

# How a write to the decoder shows in the bus's trace.
WRITE = {"vp77": r"w2@20 (\w\w) (\w\w)", "mx88v44": r"w3@40 90 (\w\w) (\w\w)"}
SOFT_RST = 0x3f
# Registers 00h and 03h, the DTOs and the window
TABLE = {0x00, 0x03, *range(0x18, 0x20), *range(0x2e, 0x32)}

both_chips = pytest.mark.parametrize("chip", WRITE)


def registers(chip):
    return board.registers(chip, "decoder-regs")


def decoder_writes(chip, action):
    found = [re.search(WRITE[chip], line) for line in checks.writes(action)]
    return [(int(match[1], 16), int(match[2], 16)) for match in found if match]


def table_in_reset(writes):
    """The registers of the table that go between a 1 and a 0, before which none may go."""
    order = [(reg, value) if reg == SOFT_RST else reg for reg, value in writes
             if reg in TABLE | {SOFT_RST}]
    assert order[0] == (SOFT_RST, 1)
    return set(order[1:order.index((SOFT_RST, 0))])


@both_chips
def test_each_set_up_goes_between_a_soft_reset_s_1_and_0(load, send, opened, chip):
    load(chip)
    decoder, graph = opened(Node(f"{chip}-decoder")), Graph(chip)
    send("NTSC-M", tv.bars())
    tv.wait_for_colour(chip, "NTSC-M")

    def within_reset(action, standard):
        def act_and_wait():
            action()
            tv.wait_for_colour(chip, standard)

        return table_in_reset(decoder_writes(chip, act_and_wait))

    assert within_reset(lambda: send("PAL", tv.bars()), "PAL") >= {0x00, 0x19, 0x30}
    decoder.set_standard("SECAM")
    assert within_reset(lambda: decoder.set_standard("PAL"), "PAL") >= {0x00, 0x19}

    graph.link(f"{chip}-decoder", chip, False)
    checks.wait_until(lambda: checks.is_suspended(chip))
    assert within_reset(lambda: graph.link(f"{chip}-decoder", chip), "PAL") >= {0x00, 0x19, 0x30}
    assert within_reset(checks.suspend_and_resume, "PAL") >= {0x00, 0x19, 0x30}

    # A core that starts by itself needs the reset no less.
    tv.set_model(chip, starts_in_reset=0)
    resets = tv.count(chip, "soft_resets")
    (board.DEBUGFS / chip / "power_cycle").write_text("1")
    tv.wait_for_colour(chip, "PAL")
    assert tv.count(chip, "soft_resets") == resets + 1

    assert decoder_writes(chip, lambda: tv.tune(f"{chip}-decoder", contrast=99)) == [(0x08, 99)]


@both_chips
def test_an_outage_does_not_leave_the_core_in_reset(load, send, opened, chip):
    load(chip)
    decoder = opened(Node(f"{chip}-decoder"))
    send("PAL", tv.bars())
    request = WRITE[chip].replace(r"(\w\w) (\w\w)", "3f")

    for nth in 1, 2:
        decoder.set_standard("PAL")
        with checks.outage_from(nth, request), pytest.raises(OSError):
            decoder.set_standard("SECAM")
        tv.wait_for_colour(chip, "PAL")


@both_chips
def test_each_standard_has_the_chroma_target_gates_and_comb_of_real_drivers(load, opened, chip):
    load(chip)
    decoder = opened(Node(f"{chip}-decoder"))
    usual = {0x2c: 0x32, 0x2d: 0x46, 0x33: 0x0e, 0x35: 0x90, 0x83: 0x6f}
    # The gate is Amlogic's, and the rest tm6000's, whose 35h differs only in its mode bits.
    secam = {0x2c: 0x3c, 0x2d: 0x6e, 0x33: 0x2c, 0x35: 0x98, 0x83: 0xff}

    for standard, control_0, comb, target, gates in [
            ("PAL", 0x32, 0x06, 0x67, usual), ("SECAM", 0x38, 0x00, 0x8a, secam),
            ("PAL-M", 0x04, 0x06, 0x67, usual), ("PAL-Nc", 0x36, 0x06, 0x67, usual),
            ("PAL-60", 0x02, 0x03, 0x67, usual), ("NTSC-M", 0x00, 0x00, 0x8a, usual),
            ("NTSC-443", 0x00, 0x86 if chip == "vp77" else 0x03, 0x8a, usual)]:
        decoder.set_standard(standard)
        wanted = {0x00: control_0, 0x03: comb, 0x0c: target} | gates
        found = registers(chip)
        assert {reg: found[reg] for reg in wanted} == wanted, standard


def test_pal_s_chroma_target_follows_the_control_and_a_fixed_gain_is_not_scaled(load, opened):
    load("vp77")
    opened(Node("vp77-decoder")).set_standard("PAL")

    tv.tune("vp77-decoder", chroma_agc_target=185)
    assert registers("vp77")[0x0c] == 0x8a
    tv.tune("vp77-decoder", chroma_agc=0)
    assert registers("vp77")[0x0c] == 0x8a


def test_component_video_has_no_chroma_agc_and_starts_20_pixels_earlier(load, opened):
    load("vp77")
    decoder, controls = opened(Node("vp77-decoder")), opened(tv.controls("vp77-decoder"))

    for standard, start in ("NTSC-M", 0x82), ("PAL", 0x8c):
        decoder.set_standard(standard)
        for connector, agc, lead in ("Component", False, 20), ("CVBS1", True, 0):
            Graph("vp77").link(connector, "vp77-decoder")
            found = registers("vp77")
            assert (bool(found[0x02] & 2), found[0x2e]) == (agc, start - lead)
            assert controls.query()["chroma_gain"].inactive == agc


def test_the_vbi_window_takes_in_line_21(load, opened):
    """With 625 lines, field sync starts in line 1 and not in line 4: six half lines earlier."""
    load("vp77")
    decoder = opened(Node("vp77-decoder"))
    tv.tune("vp77-decoder", caption_channel=1)

    for standard, end in ("NTSC-M", 0x26), ("PAL", 0x26 + 6):
        decoder.set_standard(standard)
        assert registers("vp77")[0x37] == end


@pytest.mark.parametrize("bit", [7, 0])
def test_s_video_has_colour_whichever_bit_selects_it(load, send, bit):
    load("vp77")
    tv.set_model("vp77", svideo_bit0=int(bit == 0))
    Graph("vp77").link("S-Video", "vp77-decoder")
    source = send("NTSC-M", tv.bars())
    source.impair(cut=0x39)

    tv.wait_for_colour("vp77", "NTSC-M")
    assert tv.bar_error(board.screen("vp77")) <= 4
    assert registers("vp77")[0x00] == 1 << bit

    # Once a bit has given colour, a grey signal no longer puts it in doubt.
    source.impair(burst=0)
    tv.wait_until(lambda: tv.status("vp77") & tv.NO_COLOR)
    with Node("vp77-decoder") as decoder:
        decoder.query_standard()
    assert registers("vp77")[0x00] == 1 << bit


def test_grey_s_video_is_left_on_the_datasheet_s_bit_before_a_look_ends(load, send, opened):
    load("vp77")
    source = send("PAL", tv.bars())
    source.impair(cut=0x39, burst=0)
    Graph("vp77").link("S-Video", "vp77-decoder")

    opened(Node("vp77-decoder")).query_standard()
    assert tv.status("vp77") == tv.NO_COLOR | tv.COLOR_KILL
    assert registers("vp77")[0x00] & 0x81 == 0x80

    source.impair(burst=1)
    tv.wait_for_colour("vp77", "PAL")


def test_s_video_in_another_standard_than_the_set_one_is_left_alone(load, send, opened):
    """The two bits give different flags, which must not pass for a change of the signal."""
    load("vp77")
    send("PAL", tv.bars()).impair(cut=0x39)
    decoder = opened(Node("vp77-decoder"))
    decoder.set_standard(STANDARDS["PAL-Nc"])
    Graph("vp77").link("S-Video", "vp77-decoder")

    tv.let_samples_pass("vp77", 30)
    with checks.no_writes():
        tv.let_samples_pass("vp77", 30)


def test_an_mx88v44_that_cannot_decode_pal_60_shows_it_grey_and_says_so(load, send, opened):
    load("mx88v44")
    tv.set_model("mx88v44", no_hybrid_colour=1)
    send("PAL-60", tv.bars())
    tv.wait_until(lambda: tv.status("mx88v44") & ~tv.NO_STD_LOCK == tv.NO_COLOR | tv.COLOR_KILL)

    found = opened(Node("mx88v44-decoder")).query_standard()
    assert found == STANDARDS["PAL-60"] | STANDARDS["PAL-M"]
    assert tv.near(board.screen("mx88v44"), tv.luma(np.array(BARS)).repeat(3, axis=1), 24)
