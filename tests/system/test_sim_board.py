# SPDX-License-Identifier: GPL-2.0
"""The simulator's own parts: the capture host, the memory in frames, the RAMs and the wiring."""

import errno
import os
import subprocess

import pytest

import checks
from pictures import flat
from vidboard import board
from vidboard.video import Capture

NO_PANEL = "/delete-node/ &panel_port; /delete-node/ &panel;"
BT656, YUV16 = 9, 10
# 75% red by BT.601, as U, Y, V, Y
RED, RED_UYVY = (191, 0, 0), bytes([100, 65, 212, 65])


def wire_capture_host(load, output):
    """The decoder only gives it its format. The bus comes straight from the source."""
    load("vp77", f"{NO_PANEL} &capture {{ vidchip,inputs = <&source {output}>; }};")


def frame_memory():
    return {key: int(value) for key, value in board.keys("frames").items()}


def test_an_adapter_with_a_clock_prepares_it_for_each_transfer(load):
    # The clock's gate is the power of the glass, whose history then shows it.
    load("host-panel", """&panel_power { /delete-property/ gpio; };
        &{/} { gate: gate { compatible = "gpio-gate-clock"; #clock-cells = <0>;
                            enable-gpios = <&glass 0 GPIO_ACTIVE_HIGH>; };
               i2c { compatible = "vidchip,sim-i2c"; clocks = <&gate>; }; };""")
    history = board.DEBUGFS / "host-screen/history"
    history.write_text("0")

    subprocess.run(["i2cget", "-y", "0", "0x20"], stderr=subprocess.DEVNULL)
    assert history.read_text().split() == ["off", "no-signal", "off"]


def test_the_capture_host_packs_what_its_bus_carries(load, send):
    wire_capture_host(load, BT656)
    assert board.keys("capture/status")["state"] == "no-signal"
    send("NTSC-M", flat(720, 480, RED))
    assert board.keys("capture/status")["state"] == "locked"

    with Capture() as capture:
        assert os.read(capture.fd, 2 * 720 * 480) == RED_UYVY * (360 * 480)
        with pytest.raises(OSError) as refusal:
            capture.set_standard("PAL")
        assert refusal.value.errno == errno.EBUSY


def test_the_capture_host_refuses_a_wide_bus(load, send):
    wire_capture_host(load, YUV16)
    send("NTSC-M", flat(720, 480, RED))

    status = board.keys("capture/status")
    assert (status["state"], status["reason"]) == ("refused", "the bus does not carry 8-bit UYVY")


def test_a_snapshot_leaves_no_frame_behind(load, send):
    load("vp77")
    assert frame_memory()["bytes"] == 0
    source = send("PAL", flat(720, 576, RED))
    checks.wait_until(lambda: checks.screen_state("vp77") == "locked")
    (board.DEBUGFS / "frames").write_text("0")
    frame = 3 * 720 * 576

    board.screen("vp77")
    memory = frame_memory()
    assert memory["bytes"] == frame < memory["peak"] <= 5 * frame
    source.close()
    assert frame_memory()["bytes"] == 0


@pytest.mark.parametrize("chip, sizes", [
    ("zurac", dict(gamma_r=512, gamma_g=512, gamma_b=512, clut=32, font=51 * 40, cells=1024)),
    ("vp77", dict(gamma_r=256, gamma_g=256, gamma_b=256, clut=32, font=127 * 32, cells=1280,
                  windows=20)),
    ("mx88v44", dict(gamma=256, font=64 * 64, codes=64, attributes=64))])
def test_each_ram_is_shown_whole(load, chip, sizes):
    load(chip)
    rams = board.keys(f"{chip}/rams")
    assert {name: len(bytes.fromhex(text)) for name, text in rams.items()} == sizes


def test_wiring_that_closes_a_loop_is_refused(load, kernel_log):
    load("zurac-tv", "&vp77_model { vidchip,inputs = <&zurac_model 0>; };")

    assert any("zurac-model" in line and "entry 1 of vidchip,inputs closes a loop" in line
               for line in kernel_log())
    assert not (board.DEBUGFS / "zurac").exists()
