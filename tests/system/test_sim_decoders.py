# SPDX-License-Identifier: GPL-2.0
"""The models of the ADV7180 and the TW9900, under mainline's drivers, into the capture host."""

import pytest

from checks import need_standard_query, wait_until
from tv import bar_error, bars
from vidboard import board
from vidboard.video import STANDARDS, Capture

BLUE = [[0, 0, 255]] * 8


@pytest.mark.parametrize("decoder", ["adv7180", "tw9900"])
def test_the_picture_is_right_only_in_the_standard_of_the_signal(load, send, decoder):
    need_standard_query(decoder)
    load(f"capture-after-{decoder}")
    for standard, other in ("PAL", "NTSC-M"), ("NTSC-M", "PAL"):
        send(standard, bars())
        with Capture() as capture:
            assert capture.query_standard() & STANDARDS[standard]
            capture.set_standard(standard)
            assert bar_error(capture.read()) <= 4
        with Capture() as capture:
            capture.set_standard(other)
            assert bar_error(capture.read()) > 100


@pytest.mark.parametrize("decoder", ["adv7180", "tw9900"])
def test_without_a_signal_the_status_says_so_and_the_picture_is_blue(load, send, decoder):
    need_standard_query(decoder)

    def has_signal():
        return "no signal" not in board.v4l2_ctl("capture", "--get-input")

    load(f"capture-after-{decoder}")
    assert not has_signal()
    with Capture() as capture:
        assert bar_error(capture.read(), BLUE) <= 2
    send("NTSC-M", bars())
    wait_until(has_signal)


def test_the_adv7180_interrupts_when_its_search_finds_another_standard(load, send):
    load("capture-after-adv7180")
    with Capture() as capture:
        assert capture.query_standard() == 0
        capture.watch()
        send("SECAM", bars())
        assert capture.event(20) is not None
        assert capture.query_standard() == STANDARDS["SECAM"]


def test_the_tw9900_drives_its_bus_only_while_it_streams(load):
    load("capture-after-tw9900", """&decoder_vdd { regulator-always-on; };
                                    &decoder { /delete-property/ reset-gpios; };""")
    with Capture() as capture:
        assert board.keys("capture/status")["state"] == "no-signal"
        capture.read()
    assert board.keys("capture/status")["state"] == "no-signal"
