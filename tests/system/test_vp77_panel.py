# SPDX-License-Identifier: GPL-2.0
"""The VP77's scaler: its sources, its panels and its controls."""

import errno
import re
import subprocess

import numpy as np
import pytest
from PIL import ImageOps

import checks
import tv
from pictures import ffmpeg_scale, flat, lit_box, photograph, pixels, psnr
from vidboard import board
from vidboard.video import Capture, Graph, Node, frame_size

DIGITAL_IN = """
    /delete-node/ &capture_port; /delete-node/ &capture;
    &ports { port@5 { reg = <5>; port_in: endpoint { }; }; };"""

HOST = DIGITAL_IN + """
    &port_in { remote-endpoint = <&host_out>; };
    &{/} { host: display {
        compatible = "vidchip,sim-display"; vidchip,embedded-sync; vidchip,no-sync;
        vidchip,no-fbdev;
        port { host_out: endpoint { remote-endpoint = <&port_in>; }; };
    }; };
    &vp77_model { vidchip,inputs = <&source 0>, <0 0>, <0 0>, <0 0>, <0 0>, <0 0>, <0 0>, <0 0>,
                                   <0 0>, <0 0>, <&host 0>; };"""

DIGITAL_PANEL = """
    &panel_out { bus-width = <18>; };
    &panel_timing {
        hactive = <800>; vactive = <480>; clock-frequency = <25000000 33000000 46000000>;
        hfront-porch = <16 210 354>; hsync-len = <20>; hback-porch = <26>;
        vfront-porch = <7 22 230>; vsync-len = <10>; vback-porch = <13>;
    };
    &glass {
        compatible = "vidchip,sim-panel"; vidchip,inputs = <&vp77_model 1>; vidchip,six-bit;
        vidchip,size = <800 480>; vidchip,pixel-rate-hz = <25000000 46000000>;
        vidchip,htotal = <862 1200>; vidchip,vtotal = <510 733>;
    };"""

VGA = "clear,width=640,height=480,pixelclock=25175000,hfp=16,hs=96,hbp=48,vfp=10,vs=2,vbp=33"
SVGA = ("width=800,height=600,pixelclock=40000000,hfp=40,hs=128,hbp=88,vfp=1,vs=4,vbp=23,"
        "polarities=3")


def field_picture(standard):
    """A grey photograph with equal fields, and one of them."""
    width, height = frame_size(standard)
    field = photograph(width, height // 2).convert("L").convert("RGB")
    return field.resize((width, height), 0), field


def wait_for_lock():
    tv.wait_until(lambda: board.keys("vp77/output")["mode"] == "locked")


@pytest.mark.parametrize("changes, size", [
    ("", (480, 234)), (tv.panel_of(400), (400, 234)), (tv.panel_of(320), (320, 234)),
    (DIGITAL_PANEL, (800, 480))], ids=["480", "400", "320", "digital"])
def test_the_whole_picture_fills_each_panel(load, send, changes, size):
    load("vp77", changes)
    for standard in "PAL", "NTSC-M":
        frame, field = field_picture(standard)
        send(standard, frame)
        expected = ffmpeg_scale(field, *size, "lanczos")
        tv.wait_until(lambda: psnr(board.screen("vp77"), expected) > 35)


def test_a_change_to_a_few_entries_of_a_table_sends_only_those(load, send, opened):
    def ram(name):
        return list(bytes.fromhex(board.keys("vp77/rams")[name]))

    def ten_bits(levels):
        return [round(level * 1023 / 255) for level in levels]

    load("vp77")
    send("PAL", tv.bars())
    wait_for_lock()
    controls, red, palette = opened(tv.controls("vp77")), [*range(255, -1, -1)], [0] * 16
    controls.set(red_gamma_table=ten_bits(red), osd_palette=palette)

    red[0], red[100], red[102], red[255], palette[9] = 1, 2, 3, 4, 0xff0000
    writes = checks.writes(lambda: controls.set(red_gamma_table=ten_bits(red), osd_palette=palette))
    assert (ram("gamma_r"), ram("clut")) == (red, [0] * 18 + [0x00, 0xf8] + [0] * 12)
    assert [sum(f" {port} " in line for line in writes) for port in ("b2", "b5")] == [5, 2]

    # All three pointers have moved, and whole tables must still start at their first entries.
    controls.set(green_gamma_table=ten_bits(red), osd_palette=[0x0000ff] * 16)
    assert (ram("gamma_g"), ram("clut")) == (red, [0, 0] + [0x1f, 0x00] * 15)


def test_a_bypassed_curve_does_not_return_while_the_next_one_loads(load, send, opened):
    """GAMMA_USE, bit 7 of 04h, shares its register with the bit that sets the tables' pointer."""
    load("vp77")
    send("PAL", tv.bars())
    wait_for_lock()
    controls, linear = opened(tv.controls("vp77")), [round(i * 1023 / 255) for i in range(256)]
    controls.set(red_gamma_table=linear[::-1])

    # The first table is patched, and the second is loaded whole.
    for table in ([0] + linear[-2::-1], [1023] + linear[1:]):
        controls.set(red_gamma_table=linear)
        writes = checks.writes(lambda: controls.set(red_gamma_table=table))
        enables = [at for at, line in enumerate(writes) if re.search("@7a 04 [89a-f]", line)]
        assert min(enables) > max(at for at, line in enumerate(writes) if "@7a b2 " in line)


def test_the_gate_clock_runs_a_line_longer_than_the_video(load, send):
    """So it does with the reset values, 301h and 300h. The simulated glass does not need that."""
    load("vp77")
    send("PAL", tv.bars())
    wait_for_lock()
    tcon = board.registers("vp77", "tcon-regs")
    clkv_vend, sth_vend = (tcon[low + 1] << 8 | tcon[low] for low in (0x2e, 0x32))

    assert clkv_vend == sth_vend + 1


def test_4_3_keeps_its_shape_on_a_wide_panel(load, send):
    load("vp77")
    send("PAL", flat(720, 576, "white"))
    wait_for_lock()
    tv.tune("vp77", display_mode=tv.NORMAL)
    left, top, right, bottom = lit_box(board.screen("vp77"))
    assert (top, bottom) == (0, 234) and abs(left + right - 480) <= 1
    assert (right - left) * 154 / 480 / 87 == pytest.approx(4 / 3, abs=0.01)

    # Three quarters of the lines would have to come faster than this panel takes them.
    with pytest.raises(OSError) as refusal:
        tv.tune("vp77", display_mode=tv.CINEMA)
    assert refusal.value.errno == errno.EINVAL


@pytest.mark.parametrize("changes, mode, box", [
    (tv.panel_of(320), tv.WIDE, (90, 0, 630, 480)), (DIGITAL_PANEL, tv.CINEMA, (0, 60, 720, 420))],
    ids=["16:9 on 4:3", "letterbox on 16:9"])
def test_the_middle_of_the_picture_fills_the_panel(load, send, changes, mode, box):
    load("vp77", changes)
    picture = flat(720, 480, "black")
    picture.paste("white", (box[0] + 12, box[1] + 12, box[2] - 12, box[3] - 12))
    send("NTSC-M", picture)
    wait_for_lock()
    tv.tune("vp77", display_mode=mode)

    screen = board.screen("vp77")
    x, y = 12 * screen.width / (box[2] - box[0]), 12 * screen.height / (box[3] - box[1])
    assert lit_box(screen) == pytest.approx((x, y, screen.width - x, screen.height - y), abs=2)


def test_the_controls_do_what_they_say(load, send, opened):
    load("vp77")
    source = send("NTSC-M", tv.bars())
    tv.wait_for_bars("vp77")
    under = tv.under(opened(tv.controls("vp77")), lambda: board.screen("vp77"))

    plain = tv.bar_colours(under())
    levels = dict(contrast=96, brightness=20, red_balance=64, blue_offset=-30)
    expected = plain * [0.375, 0.75, 0.75] + [20, 20, -10]
    assert tv.near(under(**levels), expected, 1)
    assert tv.near(under(**levels, saturation=127), expected - [10, 0, 0], 4)
    assert tv.near(under(gamma=200), 255 * np.sqrt(plain / 255), 1)

    luma = tv.luma(plain)
    assert tv.near(under(saturation=64), (plain + luma) / 2, 3)
    u, v = (plain[:, 2:] - luma) / 1.772, (plain[:, :1] - luma) / 1.402
    assert tv.near(under(hue=64, saturation=64),
                   luma + (-v * [0, -0.344, 1.772] + u * [1.402, -0.714, 0]) / 2, 3)

    source.show(photograph(720, 480))
    tv.wait_until(lambda: tv.bar_error(board.screen("vp77")) > 50)
    plain = under()
    assert under(horizontal_flip=1) == ImageOps.mirror(plain)
    assert under(vertical_flip=1) == ImageOps.flip(plain)
    assert tv.detail(under(sharpness=7)) > tv.detail(under(sharpness=2)) > tv.detail(plain)
    assert tv.detail(under(dcti_gain=8)) > tv.detail(plain)
    nearest, sinc, bell, linear = (tv.detail(under(scaling_filter=n)) for n in (4, 2, 1, 3))
    assert nearest > sinc > bell > linear


def test_a_six_bit_panel_is_dithered(load, send):
    load("vp77", DIGITAL_PANEL)
    send("PAL", flat(720, 576, (130, 130, 130)))
    wait_for_lock()
    assert len(np.unique(pixels(board.screen("vp77"))[100:108, 100:108, 1])) == 2
    tv.tune("vp77", dither=0)
    assert len(np.unique(pixels(board.screen("vp77"))[100:108, 100:108, 1])) == 1


def test_analog_rgb_is_shown_with_the_timing_that_the_user_sets(load, send, kernel_log):
    load("vp77")
    board.v4l2_ctl("source", "--set-dv-bt-timings", VGA)
    source = send(None, tv.bars())
    Graph("vp77").link("RGB", "vp77")
    tv.wait_for_bars("vp77")

    with pytest.raises(OSError) as refusal, Capture() as capture:
        capture.read()
    assert refusal.value.errno == errno.EBUSY

    source.close()
    board.v4l2_ctl("source", "--set-dv-bt-timings", SVGA)
    send(None, tv.bars())
    board.v4l2_ctl("vp77", "--set-dv-bt-timings", SVGA)
    tv.wait_for_bars("vp77")

    with pytest.raises(subprocess.CalledProcessError):
        board.v4l2_ctl("vp77", "--set-dv-bt-timings", SVGA.replace("600", "1000"))
    assert "1000 lines to 234 needs a factor of 1/4 or less" in kernel_log()[-1]
    tv.wait_for_bars("vp77")


@pytest.mark.parametrize("bus", ["", "hsync-active = <0>; vsync-active = <0>;"],
                         ids=["BT.656", "BT.601"])
def test_a_digital_source_without_a_driver_is_shown(load, send, bus):
    load("vp77", DIGITAL_IN + f"&port_in {{ {bus} }};")
    for standard in "PAL", "NTSC-M":
        send(standard, tv.bars()).impair(cut=0x1ff)
        with Node("vp77") as scaler:
            scaler.set_standard(standard)
        tv.wait_for_bars("vp77")


def test_a_display_host_feeds_it_through_the_bridge(connect, send):
    display = connect("vp77", HOST)
    assert checks.screen_state("vp77") == "off"
    assert {(mode.width, mode.height) for mode in display.modes()} == {
        (720, 468), (720, 480), (720, 576)}

    tv.tune("vp77", display_mode=tv.FULL)
    for height in 576, 480:
        display.show(tv.bars((720, height)), display.mode(720, height))
        tv.wait_for_bars("vp77")

    send("PAL", flat(720, 576, (0, 191, 0)))
    Graph("vp77").link("vp77-decoder", "vp77")
    tv.wait_for_bars("vp77", [(0, 191, 0)])
    Graph("vp77").link("Digital", "vp77")
    tv.wait_for_bars("vp77")

    display.power(False)
    checks.wait_until(lambda: checks.is_suspended("vp77"))
