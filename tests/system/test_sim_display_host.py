# SPDX-License-Identifier: GPL-2.0
"""The simulator's display host, with only mainline's drivers behind it."""

import errno
import fcntl
import struct
from dataclasses import replace
from pathlib import Path

import pytest
from PIL import Image

from pictures import flat
from vidboard import board
from vidboard.kms import INTERLACE, NHSYNC, NVSYNC, Mode

QVGA = Mode(6500, 320, 340, 370, 408, 240, 244, 247, 262, NHSYNC | NVSYNC)
ORANGE = (255, 128, 0)
RGB18, RGB24 = "0x1009", "0x100a"

# A bridge that is no panel, and that names neither a format nor an edge.
VGA_CONNECTOR = """&panel { compatible = "vga-connector"; /delete-node/ panel-timing; };
    &panel_power { regulator-always-on; }; &host { vidchip,bridge-connector; };"""
# The board's own panel names no format. This one has 24 bits, and samples on the rising edge.
PANEL_24 = '&panel { compatible = "edt,etm0350g0dh6"; /delete-node/ panel-timing; };'

HOSTS = ["lcdif", "imx-parallel", "tidss", "vc4-dpi", "sun4i", "rockchip", "atmel-hlcdc", "pl111"]


@pytest.fixture
def like(connect):
    """like(HOST, CHANGES) fits the board with that host, and returns its Display."""
    def like(host, changes=PANEL_24):
        display = connect("host-panel", f'#include "hosts/{host}.dtsi"\n{changes}')
        # A panel fills in its connector's format and edge when its modes are read.
        display.modes()
        return display

    return like


def show(display, mode):
    """The signal on the pins, or None if the mode is refused."""
    try:
        display.show(flat(mode.width, mode.height, ORANGE), mode)
    except OSError as error:
        assert error.errno == errno.EINVAL
        return None
    return board.keys("host-screen/status")


def pick(signal, *keys):
    return signal and tuple(signal.get(key) for key in keys)


def wait_for_vblank(display, fields):
    """The number and the time of the blanking interval that is so many fields ahead."""
    request = bytearray(struct.pack("IIqq", 1, fields, 0, 0))
    fcntl.ioctl(display, 0xc018643a, request)
    _, number, seconds, microseconds = struct.unpack("IIqq", request)
    return number, seconds + microseconds / 1e6


@pytest.mark.parametrize("mode, ppm", [
    (QVGA, 0), (QVGA, 20000), (replace(QVGA, vtotal=263, flags=INTERLACE), 0)])
def test_vertical_blanking_comes_at_the_true_field_rate(connect, mode, ppm):
    display = connect("host-panel", f"&host {{ vidchip,clock-error-ppm = <{ppm}>; }};")
    show(display, mode)

    first, start = wait_for_vblank(display, 1)
    last, end = wait_for_vblank(display, 3)
    assert last - first >= 3
    assert (last - first) / (end - start) == pytest.approx(mode.refresh_hz * (1 + ppm / 1e6), 1e-4)


def test_each_flip_waits_for_a_field(connect):
    display = connect("host-panel")
    # A field of 0.1 s is longer than a commit takes by itself.
    slow = replace(QVGA, clock_khz=1000)
    show(display, slow)

    first, _ = wait_for_vblank(display, 0)
    for _ in range(3):
        show(display, slow)
    assert wait_for_vblank(display, 0)[0] - first >= 3


@pytest.mark.parametrize("left, top", [(30, 50), (-20, 220)])
def test_a_small_plane_is_shown_where_it_is_put(connect, left, top):
    display = connect("host-panel")
    display.modes()
    picture = Image.radial_gradient("L").resize((100, 60)).convert("RGB")
    display.show(picture, QVGA, at=(left, top))

    expected = flat(320, 240, (0, 0, 0))
    expected.paste(picture, (left, top))
    assert board.screen("host") == expected


def test_an_unknown_host_fails_the_probe(load, kernel_log):
    load("host-panel", '&host { vidchip,behaves-like = "vc5"; };')

    assert any("names no known host: vc5" in line for line in kernel_log())
    assert not list(Path("/sys/class/drm").glob("card*"))


UNFLAGGED = replace(QVGA, flags=0)
INTERLACED = Mode(13500, 320, 340, 370, 408, 480, 488, 494, 525, NHSYNC | NVSYNC | INTERLACE)
WIDE_SYNC = replace(QVGA, hsync_end=340 + 300, htotal=700)
ODD_WIDTH = replace(QVGA, width=315)
SHORT_PORCH = replace(QVGA, vsync_start=241, vsync_end=244)

# What the pins send for each of those, from the host's driver. None is a refusal.
#                  HSYNC    interlaced, lines  HSYNC width  width  front porch
TIMINGS = {
    "lcdif":        ("high", ("0", "525"),      "300",       "315", "1"),
    "imx-parallel": ("low",  ("1", "525"),      "300",       "320", "2"),
    "tidss":        ("high", None,              None,        None,  "1"),
    "vc4-dpi":      ("off",  None,              "300",       "315", "1"),
    "sun4i":        ("low",  ("0", "262"),      "300",       "315", "1"),
    "rockchip":     ("low",  ("0", "525"),      "300",       "315", "1"),
    "atmel-hlcdc":  ("high", ("0", "262"),      None,        "315", "1"),
    "pl111":        ("high", ("0", "525"),      "44",        None,  "1"),
}

# A mode's clock in kHz, and the rate in Hz that the SoC's dividers then make.
CLOCKS = {
    "lcdif": {65000: 65e6},
    "imx-parallel": {65000: 65e6, 33260: 264e6 / 8},
    "tidss": {65000: 65e6},
    "vc4-dpi": {65000: 750e6 / (11 + 137 / 256), 25175: 54e6 / (2 + 37 / 256)},
    "sun4i": {65000: 390e6 / 6, 74250: 297e6 / 4, 101000: 606e6 / 6, 120500: 480e6 / 4},
    "rockchip": {66000: 1188e6 / 18, 74500: 1188e6 / 16},
    "atmel-hlcdc": {65000: 264e6 / 4, 40000: 264e6 / 7},
    "pl111": {65000: 65e6},
}


@pytest.mark.parametrize("host", HOSTS)
def test_a_host_sends_what_its_driver_would(like, host):
    display = like(host)
    history = board.DEBUGFS / "host-screen/history"
    history.write_text("0")

    # The panel is switched on in pre_enable, and only the Raspberry Pi starts its pins later.
    assert pick(show(display, QVGA), "state", "bus_format") == ("locked", RGB24)
    assert ("no-signal" in history.read_text()) == (host == "vc4-dpi")
    assert board.screen("host") == flat(320, 240, ORANGE)

    def sent(mode, key):
        signal = show(display, mode)
        return signal and signal.get(key, "off")

    assert (sent(UNFLAGGED, "hsync_active"),
            pick(show(display, INTERLACED), "interlaced", "vtotal"), sent(WIDE_SYNC, "hsync"),
            sent(ODD_WIDTH, "hactive"), sent(SHORT_PORCH, "vfront")) == TIMINGS[host]

    made = {khz: float(sent(replace(QVGA, clock_khz=khz), "pixel_rate_hz")) for khz in CLOCKS[host]}
    assert made == pytest.approx(CLOCKS[host], rel=2e-6)

    display.power(False)
    assert "pixel_rate_hz" not in board.keys("host-screen/status")


@pytest.mark.parametrize("host, bus", [
    ("lcdif", (RGB24, "rising")), ("imx-parallel", (RGB24, "falling")), ("tidss", None),
    ("vc4-dpi", (RGB18, "rising")), ("rockchip", (RGB24, "falling"))])
def test_a_host_has_its_own_answer_to_a_bridge_that_names_no_bus(like, host, bus):
    assert pick(show(like(host, VGA_CONNECTOR), QVGA), "bus_format", "drive_edge") == bus


def test_atmel_needs_a_format_from_the_connector_or_its_endpoint(like):
    assert not show(like("atmel-hlcdc", ""), QVGA)
    assert show(like("atmel-hlcdc", "&host_0 { bus-width = <18>; };"), QVGA)["bus_format"] == RGB18


@pytest.mark.parametrize("host, unplugs", [("vc4-dpi", True), ("lcdif", False)])
def test_only_an_unplugged_host_turns_an_open_file_away(like, host, unplugs):
    display = like(host, VGA_CONNECTOR)
    show(display, QVGA)
    Path("/sys/bus/platform/drivers/vidchip-sim/unbind").write_text("display")

    with pytest.raises(OSError) as refusal:
        wait_for_vblank(display, 1)
    assert refusal.value.errno == (errno.ENODEV if unplugs else errno.EINVAL)
