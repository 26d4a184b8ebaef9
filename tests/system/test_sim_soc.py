# SPDX-License-Identifier: GPL-2.0
"""The register models of real hosts, under mainline's drivers and with no chip in the picture."""

import dataclasses
import os
import select
import statistics
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import checks
from pictures import photograph, ramps
from vidboard import board, rigs
from vidboard.kms import Display
from vidboard.video import Node

pytestmark = pytest.mark.skipif(os.environ["LAB_MACHINE"] != "uml",
                                reason="only UML can emulate registers")

SIZE = 320, 240
TIMING = {"hactive": "320", "hfront": "20", "hsync": "30", "hback": "38",
          "vactive": "240", "vfront": "4", "vsync": "3", "vback": "15"}
PIXELS_PER_FRAME = 408 * 262
# The panel asks for 6.5 MHz. The STM32MP15 makes the nearest that is not faster.
PIXEL_HZ = {"mxsfb": 6.5e6, "tilcdc": 6.5e6, "ltdc": 594e6 / 92}
RGB565, RGB666, RGB888 = "0x1017", "0x1009", "0x100a"
BT656 = 9
HISTORY = board.DEBUGFS / "host-screen/history"

SAMPLES_FALLING = "&timing { pixelclk-active = <1>; }; &glass { vidchip,sample-falling; };"

each_host = pytest.mark.parametrize("host", rigs.REAL_HOSTS)


def panel_on(host, changes=SAMPLES_FALLING):
    """The glass is always powered, so that its state follows the signal alone."""
    return "host-panel", f"""
        /delete-node/ &host;
        #include "{host}.dtsi"
        &host_0 {{ remote-endpoint = <&panel_in>; }};
        &glass {{ vidchip,inputs = <&soc 0>; }};
        &panel_power {{ /delete-property/ gpio; }};
        {changes}"""


def show(display, picture):
    display.show(picture, display.modes()[0])


def status(*keys):
    found = board.keys("host-screen/status")
    return tuple(found.get(key) for key in keys)


def states():
    return [line.split()[0] for line in HISTORY.read_text().splitlines()]


def interrupts_within(seconds):
    def count():
        lines = Path("/proc/interrupts").read_text().splitlines()
        counts = [int(line.split()[1]) for line in lines if "dummy" in line]
        assert counts
        return sum(counts)

    before = count()
    time.sleep(seconds)
    return count() - before


def hsync(host, level):
    """Newer versions of tilcdc invert it."""
    if host == "tilcdc" and checks.NEWER_KERNEL:
        return "low" if level == "high" else "high"
    return level


def vblank_hz(display):
    times = [display.wait_for_vblank() for _ in range(12)]
    return 1 / statistics.median(np.diff(times))


@each_host
def test_the_panel_gets_the_picture_with_its_own_timing(connect, host):
    display = connect(*panel_on(host))
    for picture in photograph(*SIZE), ramps(*SIZE):
        show(display, picture)
        assert board.screen("host") == picture

    assert status(*TIMING) == tuple(TIMING.values())
    assert status("bus_format", "drive_edge", "hsync_active", "vsync_active", "de_active") == (
        RGB888, "rising", hsync(host, "low"), "low", "high")
    assert float(*status("pixel_rate_hz")) == pytest.approx(PIXEL_HZ[host], abs=1)

    # A busy machine delays interrupts, so this takes the first undisturbed measurement.
    wanted = pytest.approx(PIXEL_HZ[host] / PIXELS_PER_FRAME, rel=0.005)
    checks.wait_until(lambda: vblank_hz(display) == wanted)


@pytest.mark.parametrize("host, state, edge, enable", [
    ("mxsfb", "locked", "falling", "low"),
    ("ltdc", "locked", "falling", "low"),
    ("tilcdc", "refused", "rising", "high"),
])
def test_the_pins_have_the_polarity_that_the_driver_sets(connect, host, state, edge, enable):
    display = connect(*panel_on(host, """&timing { hsync-active = <1>; de-active = <0>; };
                                         &glass { vidchip,de-low; };"""))
    show(display, ramps(*SIZE))

    assert status("state", "drive_edge", "de_active", "hsync_active", "vsync_active") == (
        state, edge, enable, hsync(host, "high"), "low")


@pytest.mark.parametrize("host, changes, bus_format", [
    ("mxsfb", """&panel { compatible = "edt,et057090dhu"; /delete-node/ panel-timing; };""",
     RGB666),
    ("ltdc", "&soc { vidchip,bus-width = <16>; };", RGB565),
])
def test_the_bus_format_comes_from_a_register_or_from_the_wiring(connect, host, changes,
                                                                 bus_format):
    display = connect(*panel_on(host, changes))
    mode = display.modes()[0]
    display.show(ramps(mode.width, mode.height), mode)

    assert status("bus_format") == (bus_format,)


def test_tilcdc_swaps_red_and_blue_where_the_wires_are_not_as_its_node_says(connect):
    display = connect(*panel_on("tilcdc", SAMPLES_FALLING +
                                "&soc { /delete-property/ vidchip,crossed; };"))
    picture = ramps(*SIZE)
    show(display, picture)

    assert board.screen("host") == Image.merge("RGB", picture.split()[::-1])


@each_host
def test_the_board_sees_every_pause_and_the_picture_comes_back(connect, host):
    display = connect(*panel_on(host))
    picture, mode = photograph(*SIZE), display.modes()[0]
    other = dataclasses.replace(mode, clock_khz=6600, vtotal=270)
    display.show(picture, mode)

    for pause, vtotal in ((lambda: display.show(picture, other), "270"),
                          (lambda: display.show(picture, mode), "262"),
                          (rigs.suspend_and_resume, "262")):
        HISTORY.write_text("0")
        pause()
        checks.wait_until(lambda: states()[-2:] == ["no-signal", "locked"])
        assert status("vtotal") == (vtotal,)
        assert board.screen("host") == picture

    display.power(False)
    assert status("state") == ("no-signal",)
    assert interrupts_within(0.06) == 0
    display.close()

    device = next(Path("/sys/bus/platform/devices").glob("30000000.*"))
    driver = (device / "driver").resolve()
    (driver / "unbind").write_text(device.name)
    (driver / "bind").write_text(device.name)
    with Display() as display:
        show(display, picture)
        assert board.screen("host") == picture


@pytest.mark.parametrize("host, model, rail", [("mxsfb", "t0912", 2), ("tilcdc", "vt1625", 1),
                                               ("ltdc", "vt1625", 2)])
def test_a_chip_without_power_counts_each_start_of_the_host(connect, host, model, rail):
    display = connect(*panel_on(host, SAMPLES_FALLING + f"""
        &{{/}} {{ model {{ compatible = "vidchip,sim-{model}"; label = "chip";
                         vidchip,pull-down = <{rail}>; vidchip,inputs = <&soc 0>; }}; }};"""))
    show(display, ramps(*SIZE))

    def count():
        return int(board.keys("chip/falls")["driven_unpowered"])

    before = count()
    for _ in range(3):
        display.power(False)
        display.power(True)
    assert count() == before + 3


def test_the_models_can_be_unloaded_and_loaded_again(load, connect):
    load(*panel_on("mxsfb"))
    subprocess.run(["rmmod", "vidchip_sim_soc"], check=True)
    assert not Path("/dev/dri").exists()

    show(connect(*panel_on("mxsfb")), ramps(*SIZE))
    assert status("state") == ("locked",)


def isi_on_source(load, changes=""):
    """A TW9900 only gives the driver its format, 720x480. The bus comes from the source."""
    load("capture-after-tw9900", f"""
        /delete-node/ &capture;
        #include "isi.dtsi"
        &capture {{ post-init-providers = <&decoder>; }};
        &capture_in {{ remote-endpoint = <&decoder_out>; }};
        &soc {{ vidchip,inputs = <&source {BT656}>; }};
        {changes}""")


def numbered_rows(height):
    """Grey that grows down the picture in its left half, and 75% red in its right half."""
    pixels = np.empty((height, 720, 3), np.uint8)
    pixels[:, :360] = (np.arange(height) * 5 % 256)[:, None, None]
    pixels[:, 360:] = 191, 0, 0
    return pixels


@pytest.mark.parametrize("standard, height, rows", [
    ("NTSC-M", 480, [*range(1, 480, 2), *range(0, 480, 2)]),
    ("PAL", 576, [*range(0, 576, 2), *range(1, 384, 2)]),
])
def test_the_isi_stores_lines_as_they_come_until_it_has_enough(load, send, standard, height, rows):
    isi_on_source(load)
    pixels = numbered_rows(height)
    send(standard, Image.fromarray(pixels))

    with Node("capture") as capture:
        found = capture.format()
        assert (found["width"], found["height"]) == (720, 480)
        for _ in range(3):
            yuyv = np.frombuffer(os.read(capture.fd, 2 * 720 * 480), np.uint8).reshape(480, -1, 4)

    # BT.601
    assert np.abs(yuyv[:, 0, 0] - (16 + 219 / 255 * pixels[rows, 0, 0])).max() < 1
    assert (yuyv[:, -1] == [65, 100, 65, 212]).all()


def test_the_isi_finds_no_frame_on_the_wrong_clock_edge(load, send):
    isi_on_source(load, "&capture_in { pclk-sample = <0>; };")
    send("NTSC-M", Image.fromarray(numbered_rows(480)))

    with Node("capture") as capture:
        poll = select.poll()
        poll.register(capture.fd, select.POLLIN)
        assert poll.poll(300) == []
