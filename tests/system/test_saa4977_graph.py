# SPDX-License-Identifier: GPL-2.0
"""The SAA4977 under a V4L2 host."""

import contextlib
import os
import subprocess
import time

import pytest

from checks import fail_transfer, i2c_device, is_suspended, no_traffic, wait_until
from saa4977_manual import registers
from vidboard import board, saa4977


def held():
    return board.registers("saa4977")


@contextlib.contextmanager
def streaming():
    """The first read starts the host's stream."""
    fd = os.open(board.DEVICES / "capture", os.O_RDONLY | os.O_NONBLOCK)
    try:
        with contextlib.suppress(BlockingIOError):
            os.read(fd, 1)
        yield
    finally:
        os.close(fd)


def test_under_a_host_the_chip_has_power_only_while_it_streams(load):
    load("saa4977-host")
    for contrast in 50, 60:
        wait_until(lambda: is_suspended("saa4977"))
        assert saa4977.output()["mode"] == "off"
        with no_traffic():
            board.set_controls("capture", contrast=contrast, compression=2)
            time.sleep(1.2)

        with streaming():
            assert held() == registers(contrast=contrast, compression=2)
            board.set_controls("capture", compression=1)
            assert held() == registers(contrast=contrast, compression=1)


def test_the_host_sets_the_standard_but_not_under_its_stream(load):
    load("saa4977-host")
    board.v4l2_ctl("capture", "--set-standard", "ntsc")
    assert "840/480" in board.v4l2_ctl("capture", "--get-fmt-video")
    with streaming():
        with pytest.raises(subprocess.CalledProcessError) as error:
            board.v4l2_ctl("saa4977", "--set-standard", "pal")
        assert "busy" in error.value.output
        assert held() == registers() | {0x00: 0x10}


def test_a_start_outlasts_a_failed_transfer_and_reports_a_stall(load):
    load("saa4977-host")
    saa4977.poke("watch_stuck", 1)
    with pytest.raises(TimeoutError), streaming():
        pass
    wait_until(lambda: is_suspended("saa4977"))

    saa4977.poke("watch_stuck", 0)
    fail_transfer(4)
    with streaming():
        assert held() == registers()


def test_unbinding_under_a_stream_switches_the_chip_off(load):
    load("saa4977-host")
    device = i2c_device("saa4977")
    driver = (device / "driver").resolve()
    with streaming():
        (driver / "unbind").write_text(device.name)
        assert saa4977.output()["mode"] == "off"

    (driver / "bind").write_text(device.name)
    wait_until(lambda: is_suspended("saa4977"))
