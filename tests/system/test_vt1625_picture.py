# SPDX-License-Identifier: GPL-2.0
"""The VT1625's standards, modes and connector properties, through DRM."""

import errno
import os

import numpy as np
import pytest
from PIL import Image

import vt1625_boards as boards
import checks
from pictures import flat, lit_box, photograph, pixels, psnr, scaled_photograph
from vidboard import board
from vidboard.kms import INTERLACE, Mode
from vt1625_boards import BARS, bar_colours, output, tv

SDTV = [("NTSC", 480, 3579545), ("NTSC-J", 480, 3579545), ("PAL", 576, 4433619),
        ("PAL-M", 480, 3575612), ("PAL-N", 576, 3582056), ("NTSC-443", 480, 4433619)]
HOSTS_CONNECTOR = "&host { vidchip,bridge-connector; };"
PAL_ONLY = "&jack { sdtv-standards = <0xff>; };"
NTSC_480I = Mode(13500, 720, 736, 800, 858, 480, 486, 492, 525, INTERLACE)


def bars(width, height):
    return Image.fromarray(np.array([BARS], np.uint8)).resize((width, height),
                                                              Image.Resampling.NEAREST)


def show_bars(display, mode, properties=None):
    display.show(bars(mode.width, mode.height), mode, properties)
    assert tv()["state"] == "locked", tv()


def assert_bars(name="vt1625", tolerance=8):
    assert np.abs(bar_colours(name) - BARS).max() <= tolerance


def test_tv_mode_alone_changes_the_standard_of_a_running_picture(connect):
    display = connect("vt1625")
    show_bars(display, display.mode(800, 600))

    for name, lines, subcarrier_hz in SDTV:
        (board.DEBUGFS / "vt1625-screen/no_setup").write_text(str(int(name == "NTSC-J")))
        display.set({"TV mode": name})
        assert float(tv()["subcarrier_hz"]) == pytest.approx(subcarrier_hz, abs=1)
        assert board.screen("vt1625").size == (720, lines)
        assert_bars()


@pytest.mark.parametrize("name", ["vt1625", "vt1625-on-tilcdc"])
def test_the_rate_chooses_the_standard_until_tv_mode_is_written(connect, name):
    """tilcdc checks each commit twice."""
    if name != "vt1625" and (os.environ["LAB_MACHINE"] != "uml" or checks.NEWER_KERNEL):
        pytest.skip("tilcdc runs only under UML, and a newer one makes its own connector")
    display = connect(name)
    fifty, sixty = display.mode(800, 600, 50), display.mode(800, 600, 60)

    for mode, standard in [(fifty, "PAL"), (sixty, "NTSC")]:
        show_bars(display, mode)
        assert display.get("TV mode") == output()["standard"] == standard

    show_bars(display, sixty, {"TV mode": "NTSC"})
    show_bars(display, fifty)
    assert display.get("TV mode") == output()["standard"] == "NTSC"
    assert fifty not in display.modes()


@pytest.mark.parametrize("allowed, colour", [("", "PAL-60"), (PAL_ONLY, "PAL")], ids=["all", "PAL"])
def test_pal_with_480i_is_pal_60_if_the_board_allows_it(connect, allowed, colour):
    display = connect("vt1625", allowed)
    show_bars(display, NTSC_480I, {"TV mode": "PAL"})

    assert tv()["colour"] == colour
    assert float(tv()["subcarrier_hz"]) == pytest.approx(4433619, abs=1)
    assert_bars()
    assert any(mode.flags & INTERLACE and mode.height == 480 for mode in display.modes()) == \
        (colour == "PAL-60")


def test_mono_has_no_burst_and_no_colour_on_any_output_at_either_rate(connect):
    display = connect("vt1625-all")
    display.set({"TV mode": "Mono"})
    greys = np.array(BARS) @ [[0.299], [0.587], [0.114]]

    for rate, scan in [(50, "576i"), (60, "480i")]:
        show_bars(display, display.mode(640, 480, rate))
        assert (tv()["scan"], tv()["grey"]) == (scan, "no burst")
        for name in board.chips_with_screens():
            assert np.abs(bar_colours(name) - greys).max() <= 8, name


@pytest.mark.parametrize("mode, box", [
    (Mode(13500, 704, 728, 792, 858, 432, 462, 468, 525, INTERLACE), (8, 24, 712, 456)),
    (Mode(13500, 624, 688, 752, 858, 416, 454, 460, 525, INTERLACE), (48, 32, 672, 448)),
    (Mode(13500, 688, 716, 780, 864, 528, 557, 562, 625, INTERLACE), (16, 24, 704, 552)),
    (Mode(25175, 640, 656, 752, 800, 400, 450, 452, 525), (60, 40, 660, 440)),
    (Mode(25175, 640, 656, 752, 800, 400, 412, 414, 449), (0, 0, 720, 480)),
], ids=["704x432i", "624x416i", "688x528i", "400 lines of 525", "400 lines at 70 Hz"])
def test_a_short_mode_has_a_border_in_the_tvs_frame_and_is_enlarged_in_another(connect, mode, box):
    connect("vt1625").show(flat(mode.width, mode.height, "white"), mode)

    assert lit_box(board.screen("vt1625")) == pytest.approx(box, abs=2)


def test_the_board_can_make_pal_n_the_one_with_the_european_subcarrier(connect):
    display = connect("vt1625", "&jack { sdtv-standards = <0x200>; };")
    show_bars(display, display.mode(800, 600))

    assert list(display.properties()["TV mode"].choices) == ["PAL-N", "Mono"]
    assert output()["standard"] == "PAL-N"
    assert float(tv()["subcarrier_hz"]) == pytest.approx(4433619, abs=1)
    assert_bars()


@pytest.mark.parametrize("size, standard", [((640, 480), "NTSC"), ((1024, 768), "NTSC"),
                                            ((720, 576), "PAL")], ids=str)
def test_a_photograph_is_close_to_ffmpegs(connect, size, standard):
    display = connect("vt1625")
    display.set({"TV mode": standard, "flicker reduction": 0})
    display.show(photograph(*size), display.mode(*size))

    shown = board.screen("vt1625")
    assert psnr(shown, scaled_photograph(size, shown.size)) > 30


@pytest.mark.parametrize("changes", ["", boards.SLAVE], ids=["master", "slave"])
def test_every_listed_mode_is_used_unchanged_and_fills_the_screen(connect, changes):
    display = connect("vt1625", boards.COMPONENT + changes)
    modes = display.modes()

    assert len(modes) >= 15
    for mode in modes:
        display.show(flat(mode.width, mode.height, "white"), mode)
        shown = board.screen("vt1625")
        fields = 2 if tv()["interlaced"] == "1" else 1
        assert float(tv()["frame_rate_hz"]) * fields == pytest.approx(mode.refresh_hz, abs=0.005)
        assert f"in {mode.htotal}x{mode.vtotal} " in board.v4l2_ctl("vt1625", "--log-status")
        assert lit_box(shown) == pytest.approx((0, 0, *shown.size), abs=shown.width / 100), mode


@pytest.mark.parametrize("scan, tv_mode, size", [
    ("EDTV", "NTSC", (720, 480)), ("EDTV", "PAL", (720, 576)), ("720p", "NTSC", (1280, 720)),
    ("1080i", "NTSC", (1920, 1080))])
def test_tv_scan_alone_takes_a_picture_beyond_sdtv(connect, scan, tv_mode, size):
    display = connect("vt1625", boards.COMPONENT)
    show_bars(display, display.mode(1024, 768), {"TV mode": tv_mode})
    display.set({"TV scan": scan})

    assert tv()["interlaced"] == str(int(scan == "1080i"))
    assert board.screen("vt1625").size == size
    assert_bars()


def test_only_modes_that_the_properties_allow_are_listed(connect):
    display = connect("vt1625", boards.COMPONENT)
    assert display.mode(1920, 1080)
    display.set({"TV scan": "SDTV"})

    for mode in display.modes():
        display.show(flat(16, 16, "white"), mode, at=(0, 0), test_only=True)
    assert max(mode.width for mode in display.modes()) == 1280


def test_each_margin_alone_moves_its_own_edge(connect):
    display = connect("vt1625")
    display.show(flat(640, 480, "white"), display.mode(640, 480))
    box = [0, 0, 720, 480]

    for edge, (name, margin, place) in enumerate([("left", 32, 36), ("top", 20, 20),
                                                  ("right", 64, 648), ("bottom", 40, 440)]):
        display.set({f"{name} margin": margin})
        box[edge] = place
        assert lit_box(board.screen("vt1625")) == pytest.approx(box, abs=2)


def test_flicker_reduction_alone_evens_out_the_lines_in_three_steps(connect):
    display = connect("vt1625")
    stripes = np.zeros((480, 640, 3), np.uint8)
    stripes[::4] = 255
    display.show(Image.fromarray(stripes), display.mode(640, 480))
    peaks = []

    for percent in (0, 30, 60, 100):
        display.set({"flicker reduction": percent})
        peaks.append(pixels(board.screen("vt1625"))[100:380, 360].max())

    # None, 1:6:1, 1:2:1 and 1:1:1.
    assert peaks == pytest.approx([255, 255 * 6 / 8, 255 / 2, 255 / 3], abs=5)


def test_a_property_that_changes_no_setting_leaves_the_picture_alone(connect):
    display = connect("vt1625")
    display.show(flat(640, 480, "white"), display.mode(640, 480))

    with checks.no_writes():
        display.set({"flicker reduction": 100, "select subconnector": "Composite"})
    assert display.get("flicker reduction") == 100


def test_an_interlaced_input_of_another_size_is_scaled(connect):
    display = connect("vt1625")
    show_bars(display, Mode(44900, 1024, 1032, 1208, 1264, 768, 768, 776, 817, INTERLACE))

    assert_bars()


@pytest.mark.parametrize("mode, properties, reason", [
    ((1024, 768), {"top margin": 100, "bottom margin": 100}, "needs a frame of 1139 lines"),
    (Mode(148500, 1920, 2008, 2052, 2200, 1080, 1084, 1089, 1125), {}, "above 1049"),
    (Mode(74250, 1600, 1700, 1740, 1800, 600, 604, 609, 630), {}, "factor of 1/2 or less"),
    (Mode(13500, 320, 340, 380, 400, 240, 244, 247, 262), {}, "240 lines to 480 needs a factor"),
    (Mode(25000, 400, 440, 480, 500, 480, 484, 487, 520), {}, "400 pixels to 720 needs a factor"),
    ((800, 600), {"select subconnector": "SVIDEO"}, "lacks the selected subconnector"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_a_refusal_is_explained_and_the_picture_stays(connect, kernel_log, mode, properties,
                                                      reason):
    display = connect("vt1625")
    mode = mode if isinstance(mode, Mode) else display.mode(*mode)
    show_bars(display, display.mode(640, 480))
    before = board.screen("vt1625")

    with checks.no_writes(), pytest.raises(OSError) as refusal:
        display.show(flat(mode.width, mode.height, "red"), mode, properties)

    assert refusal.value.errno == errno.EINVAL
    assert [line for line in kernel_log() if "cannot show" in line and reason in line]
    assert board.screen("vt1625") == before


def test_a_change_of_mode_shows_the_tv_nothing_half_written(connect):
    display = connect("vt1625")
    show_bars(display, display.mode(640, 480))
    history = board.DEBUGFS / "vt1625-screen/history"
    history.write_text("clear")

    show_bars(display, display.mode(1024, 768), {"TV mode": "PAL"})

    assert [line.split()[0] for line in history.read_text().splitlines()] == \
        ["locked", "no-signal", "locked"]


@pytest.mark.parametrize("allowed, at_60_hz, at_50_hz", [
    ("", "NTSC", "PAL"), ("&jack { sdtv-standards = <0x500>; };", "PAL-M", "PAL-Nc")])
def test_without_tv_properties_the_rate_and_the_board_choose(connect, allowed, at_60_hz, at_50_hz):
    display = connect("vt1625", HOSTS_CONNECTOR + allowed)
    assert "TV mode" not in display.properties()

    for rate, standard in [(60, at_60_hz), (50, at_50_hz)]:
        show_bars(display, display.mode(800, 600, rate))
        assert output()["standard"] == standard


def test_the_tv_state_of_the_hosts_connector_is_honoured(connect):
    display = connect("vt1625", HOSTS_CONNECTOR + "&host { vidchip,tv-properties; };")
    display.show(flat(800, 600, "white"), display.mode(800, 600),
                 {"TV mode": "PAL", "left margin": 80})

    assert output()["standard"] == "PAL"
    assert lit_box(board.screen("vt1625"))[0] == pytest.approx(72, abs=2)


@pytest.mark.parametrize("changes", ["", boards.SLAVE], ids=["master", "slave"])
def test_vga_passes_the_picture_through_up_to_85_mhz(connect, changes):
    display = connect("vt1625", boards.VGA + changes)
    assert 80000 < max(mode.clock_khz for mode in display.modes()) <= 85000

    for size, rate, polarity in [((1024, 768), 60, "low"), ((800, 600), 75, "high")]:
        display.show(photograph(*size), display.mode(*size, rate))
        assert float(tv()["frame_rate_hz"]) == pytest.approx(rate, rel=0.005)
        assert (tv()["hsync_pin"], tv()["vsync_pin"]) == (polarity, polarity)
        assert psnr(board.screen("vt1625"), photograph(*size)) > 40
