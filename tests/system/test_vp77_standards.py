# SPDX-License-Identifier: GPL-2.0
"""The VP77 finds, follows and reports its signal."""

import errno
import time

import numpy as np
import pytest

import tv
from pictures import pixels
from vidboard import board
from vidboard.testcard import BARS
from vidboard.video import STANDARDS, STD_525_60, Capture, Graph, Node, frame_size

# 2^32 * subcarrier / 20 MHz
CHROMA_DTO = {"NTSC-M": 0x2dd1745d, "PAL": 0x38c014f9, "PAL-M": 0x2dc490a6, "PAL-Nc": 0x2dd9ae92,
              "PAL-60": 0x38c014f9, "NTSC-443": 0x38c014f9}


@pytest.fixture
def decoder(load, opened):
    load("vp77")
    return opened(Node("vp77-decoder"))


@pytest.mark.parametrize("connector", ["CVBS1", "CVBS2", "S-Video"])
def test_every_standard_appears_in_colour_with_no_command(decoder, send, connector):
    Graph("vp77").link(connector, "vp77-decoder")

    for standard in tv.TOUR:
        # Only the input under test has the signal.
        send(standard, tv.bars()).impair(cut=0x39 if connector == "S-Video" else 0x3e)
        tv.wait_for_standard(decoder, standard)
        tolerance = 35 if standard in tv.TWINS else 4
        tv.wait_for_bars("vp77", tolerance=tolerance)

        with Capture() as capture:
            frame = capture.read()
        assert frame.size == frame_size(standard)
        assert tv.bar_error(frame) <= tolerance, standard

        registers = board.registers("vp77", "decoder-regs")
        assert tv.dto(registers, 0x1c) == 0x2b333333
        if standard in CHROMA_DTO:
            assert tv.dto(registers, 0x18) == CHROMA_DTO[standard]
        assert board.keys("vp77/output")["untuned"] == ""


@pytest.mark.parametrize("standard", ["NTSC-M", "PAL"])
def test_component_video_is_told_by_its_lines(decoder, send, standard):
    Graph("vp77").link("Component", "vp77-decoder")
    send(standard, tv.bars()).impair(cut=0x7)

    tv.wait_for_bars("vp77")
    assert decoder.standard() == STANDARDS[standard]
    with Capture() as capture:
        assert tv.bar_error(capture.read()) <= 4
    tv.wait_until(lambda: tv.status("vp77") == 0)


def test_only_the_channels_with_chroma_are_clamped_to_midscale(decoder, send):
    """Bits 2 to 0 of the ADC's 11h are for red, green and blue. The model's decoder needs none."""
    send("PAL", tv.bars())
    for connector, bits in ("Component", 0b011), ("CVBS2", 0), ("S-Video", 0b010), ("CVBS1", 0):
        Graph("vp77").link(connector, "vp77-decoder")
        assert board.registers("vp77", "adc-regs")[0x11] & 0b111 == bits, connector


def test_s_std_chooses_between_twins(decoder, send):
    for standard, twin in tv.TWINS.items():
        send(standard, tv.bars())
        decoder.set_standard(standard)
        tv.wait_for_bars("vp77")
        assert decoder.standard() == STANDARDS[standard]
        assert decoder.query_standard() == STANDARDS[standard] | STANDARDS[twin]


def test_a_set_standard_stays_until_all_are_set(decoder, send, kernel_log):
    decoder.set_standard("PAL")
    send("PAL-60", tv.bars())
    tv.wait_until(lambda: tv.status("vp77") & tv.NO_STD_LOCK)
    assert decoder.query_standard() == STANDARDS["PAL-60"]
    assert decoder.standard() == STANDARDS["PAL"]

    kernel_log()
    with pytest.raises(OSError) as refusal:
        decoder.set_standard(0x1000000)
    assert refusal.value.errno == errno.EINVAL
    assert "cannot decode standard 0x1000000" in kernel_log()[0]

    decoder.set_standard("all")
    tv.wait_for_bars("vp77")
    assert decoder.standard() == STANDARDS["PAL-60"]


def test_a_running_capture_keeps_its_format_and_gets_the_event(decoder, send):
    send("NTSC-M", tv.bars())
    tv.wait_until(lambda: tv.status("vp77") == 0)

    with Capture() as capture:
        capture.read()
        capture.watch()
        send("PAL", tv.bars())
        assert capture.event(20) is not None
        tv.wait_until(lambda: tv.status("vp77") & tv.NO_STD_LOCK)
        assert decoder.standard() == STANDARDS["NTSC-M"]
        assert not decoder.query_standard() & STD_525_60
        assert board.keys("vp77/output")["decoder_size"] == "720x480"
        with pytest.raises(OSError) as refusal:
            decoder.set_standard("PAL")
        assert refusal.value.errno == errno.EBUSY

    tv.wait_for_bars("vp77")
    assert decoder.standard() == STANDARDS["PAL"]


def is_blue(frame):
    return np.abs(pixels(frame.resize((90, 60))) - (0, 0, 255)).max() <= 4


@pytest.mark.parametrize("running, other, lines", [("NTSC-M", "PAL", 625), ("PAL", "PAL-60", 525)])
def test_a_late_tape_with_the_other_lines_never_rolls(load, send, kernel_log, running, other,
                                                      lines):
    load("vp77", tv.connector(0, running))
    tv.set_model("vp77", lock_ms=300, vlock_any_lines=int(lines == 525))
    line = f"vp77 0-0020: the capture is blank: it runs as {running}, but the signal has {lines}"

    with Capture() as capture:
        capture.read()
        capture.watch()
        kernel_log()
        source = send(other, tv.bars())
        while capture.event(0) is None:
            assert is_blue(capture.read())

        tv.tune("vp77-decoder", blue_screen=0)
        assert is_blue([capture.read() for _ in range(5)][-1])
        for plugged, flag in (0, tv.NO_SIGNAL), (1, tv.NO_STD_LOCK):
            source.impair(plugged=plugged)
            tv.wait_until(lambda: tv.status("vp77") & flag)
        tv.let_samples_pass("vp77", 10)
        assert kernel_log() == [line + " lines"]

        send(running, tv.bars())
        tv.wait_until(lambda: tv.status("vp77") == 0)
        tv.wait_until(lambda: tv.bar_error(capture.read()) <= 4)


def test_a_capture_that_starts_on_the_other_lines_is_told_so(decoder, send, kernel_log):
    decoder.set_standard("NTSC-M")
    send("PAL", tv.bars())
    tv.wait_until(lambda: tv.status("vp77") & tv.NO_STD_LOCK)
    tv.let_samples_pass("vp77", 10)
    kernel_log()

    for _ in range(2):
        with Capture() as capture:
            capture.watch()
            assert is_blue(capture.read())
            assert capture.event(20) is not None
        assert len(kernel_log()) == 1


def stream_with_v4l2_ctl():
    """It sets the result of QUERYSTD first."""
    board.v4l2_ctl("capture", "--stream-mmap", "--stream-count=1")


@pytest.mark.parametrize("first, burst, then", [("NTSC-M", 1, "PAL"), ("SECAM", 1, "PAL-60"),
                                                ("PAL", 0, "NTSC-M")])
def test_the_panel_still_follows_after_v4l2_ctl_has_streamed(decoder, send, first, burst, then):
    source = send(first, tv.bars())
    source.impair(burst=burst)
    stream_with_v4l2_ctl()

    send(then, tv.bars()).impair(burst=1)
    tv.wait_for_colour("vp77", then)
    tv.wait_for_bars("vp77")


def test_v4l2_ctl_s_stream_leaves_the_user_s_choice(decoder, send):
    send("NTSC-J", tv.bars())
    decoder.set_standard("NTSC-J")
    stream_with_v4l2_ctl()
    assert decoder.standard() == STANDARDS["NTSC-J"]
    assert "NTSC-M-JP, set by the user" in board.v4l2_ctl("vp77-decoder", "--log-status")


@pytest.mark.parametrize("pause, times", [(0, 2), (1.2, 1)])
def test_the_detected_standard_can_be_set_for_good(decoder, send, pause, times):
    send("SECAM", tv.bars())
    found = decoder.query_standard()
    time.sleep(pause)
    for _ in range(times):
        decoder.set_standard(found)

    send("NTSC-M", tv.bars())
    tv.wait_until(lambda: tv.status("vp77") & tv.NO_STD_LOCK)
    tv.let_samples_pass("vp77", 10)
    assert decoder.standard() == STANDARDS["SECAM"]


def test_the_status_has_power_from_the_start_of_the_search(decoder, send):
    send("PAL", tv.bars())
    Graph("vp77").link("vp77-decoder", "vp77", False)
    assert tv.status("vp77") == tv.NO_POWER
    Graph("vp77").link("vp77-decoder", "vp77")
    assert not tv.status("vp77") & tv.NO_POWER


def test_a_lost_signal_gives_status_event_and_background_and_returns(decoder, send):
    tv.tune("vp77", background_color=0xff00ff)
    source = send("PAL", tv.bars())
    tv.wait_until(lambda: tv.status("vp77") == 0)
    decoder.watch()

    source.impair(plugged=0)
    assert decoder.event(20) is not None
    assert tv.status("vp77") & tv.NO_SIGNAL
    assert decoder.query_standard() == 0
    tv.wait_for_bars("vp77", [(255, 0, 255)], 0)
    assert board.keys("vp77/output")["mode"] == "free-run"

    source.impair(plugged=1)
    assert decoder.event(20) is not None
    tv.wait_for_bars("vp77")


def test_a_flapping_signal_causes_no_storm(decoder, send, kernel_log):
    source = send("NTSC-M", tv.bars())
    tv.wait_for_colour("vp77", "NTSC-M")
    decoder.watch()
    kernel_log()

    start, sequence = time.monotonic(), 0
    for flap in range(20):
        source.impair(plugged=flap % 2)
        time.sleep(0.2)
    while (number := decoder.event(0)) is not None:
        sequence = number + 1
    assert 1 <= sequence <= time.monotonic() - start + 1
    assert kernel_log() == []
    tv.wait_for_bars("vp77")


@pytest.mark.parametrize("standard", ["NTSC-M", "PAL"])
def test_impaired_signals_are_shown_and_reported(decoder, send, standard):
    source = send(standard, tv.bars())
    grey = [(round(0.299 * r + 0.587 * g + 0.114 * b),) * 3 for r, g, b in BARS]

    for name, value, flags, colours, tolerance in [
            ("macrovision", 1, tv.MACROVISION, BARS, 16), ("progressive", 1, 0, BARS, 4),
            ("vcr", 1, tv.VTR, BARS, 4), ("noise_mv", 10, 0, BARS, 20),
            ("burst", 0, tv.NO_COLOR | tv.COLOR_KILL, grey, 4)]:
        source.impair(**{name: value})
        tv.wait_until(lambda: tv.status("vp77") == flags)
        tv.wait_for_bars("vp77", colours, tolerance)
        assert decoder.standard() == STANDARDS[standard]
        source.impair(**{name: int(not value)})
