# SPDX-License-Identifier: GPL-2.0
"""The simulator's display host, with only mainline's drivers behind it."""

import fcntl
import struct
from dataclasses import replace

import pytest
from PIL import Image

from pictures import flat
from vidboard import board
from vidboard.kms import INTERLACE, NHSYNC, NVSYNC, Mode

QVGA = Mode(6500, 320, 340, 370, 408, 240, 244, 247, 262, NHSYNC | NVSYNC)
ORANGE = (255, 128, 0)


def show(display, mode):
    display.show(flat(mode.width, mode.height, ORANGE), mode)
    return board.keys("host-screen/status")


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


@pytest.mark.parametrize("left, top", [(30, 50), (-20, 220)])
def test_a_small_plane_is_shown_where_it_is_put(connect, left, top):
    display = connect("host-panel")
    display.modes()
    picture = Image.radial_gradient("L").resize((100, 60)).convert("RGB")
    display.show(picture, QVGA, at=(left, top))

    expected = flat(320, 240, (0, 0, 0))
    expected.paste(picture, (left, top))
    assert board.screen("host") == expected
