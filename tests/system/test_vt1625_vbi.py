# SPDX-License-Identifier: GPL-2.0
"""The VT1625's captions, WSS and CGMS-A, as libzvbi reads them from the wire."""

import dataclasses
import errno
import os

import pytest

import captions
import checks
import vt1625_boards as boards
from captions import CAPTION_525, CGMS_525, WSS_625, packet, packets
from pictures import flat
from vidboard import board, vbi
from vidboard.controls import Controls

TV = "vt1625-screen"
NODE = "vt1625-vbi"
ASPECT_4_3, ASPECT_16_9 = 1 << 19, 2 << 19


def show(display, tv_mode, size=(640, 480), flags=0, like=None):
    mode = display.mode(*like or size)
    mode = dataclasses.replace(mode, flags=mode.flags | flags)
    if like:
        grown = size[0] - mode.width
        mode = dataclasses.replace(mode, width=size[0], hsync_start=mode.hsync_start + grown,
                                   hsync_end=mode.hsync_end + grown, htotal=mode.htotal + grown)
    display.show(flat(*size, (0, 0, 0)), mode, {"TV mode": tv_mode})


def listen():
    return vbi.record(TV, frames=6)


def sent(field=1):
    return [pair for pair in vbi.caption_pairs(vbi.read(TV), field) if pair != vbi.NULL]


def tune(**values):
    with Controls(board.DEVICES / "vt1625") as controls:
        controls.set(**values)


@pytest.fixture
def ntsc(connect):
    display = connect("vt1625")
    show(display, "NTSC")
    vbi.clear(TV)
    return display


@pytest.fixture
def pal(connect):
    display = connect("vt1625")
    show(display, "PAL")
    return display


@pytest.mark.parametrize("changes", ["", boards.SLAVE], ids=["master", "slave"])
def test_captions_of_both_fields_arrive_once_and_in_order(connect, changes):
    show(connect("vt1625", changes), "NTSC", (800, 600))
    first = captions.pairs_for("CC1", "aaaaaaaa 100%")
    second = captions.pairs_for("CC3", "Second field!")
    captions.write(NODE, b"".join(packets([a]) + packets([b], 1) for a, b in zip(first, second)))

    lines = vbi.read(TV)
    assert (sent(1), sent(2)) == (first, second)
    assert vbi.caption_text(lines, "CC1") == ["aaaaaaaa 100%"]
    assert vbi.caption_text(lines, "CC3") == ["Second field!"]
    # CEA-608: 50 +- 2 IRE, from 10.5 +- 0.25 us.
    assert {line.number for line in lines} == {21, 284}
    assert abs(lines[0].amplitude_mv - 357) <= 14 and abs(lines[0].start_us - 10.5) <= 0.25
    assert listen() == []


def test_a_pair_is_not_repeated_during_a_pause(ntsc):
    pair = vbi.with_parity(b"ab")
    with captions.open_node(NODE) as node:
        node.write(packets([pair]))
        checks.wait_until(sent)
        assert sent() == [pair]
        assert set(vbi.caption_pairs(listen(), 1)) <= {vbi.NULL}


def test_a_run_of_pairs_takes_little_more_than_one_status_read_for_each(ntsc):
    pairs = [vbi.with_parity(bytes([0x20 + i, 0x41])) for i in range(60)]
    before, _ = board.traffic()
    captions.write(NODE, packets(pairs))

    assert board.traffic()[0] - before <= 2.75 * len(pairs)
    assert sent() == pairs


def test_more_captions_than_the_queue_holds_wait_their_turn(ntsc):
    pairs = [vbi.with_parity(bytes([0x20 + i, 0x41])) for i in range(70)]
    with captions.open_node(NODE) as node:
        os.set_blocking(node.fileno(), False)
        taken = node.write(packets(pairs)) // captions.PACKET.size
        assert 64 <= taken < 70
        os.set_blocking(node.fileno(), True)
        node.write(packets(pairs[taken:]))
    assert sent() == pairs


@pytest.mark.parametrize("nth", range(1, 7))
def test_a_failed_transfer_loses_no_caption(ntsc, nth):
    pairs = captions.pairs_for("CC1", "ok")
    checks.fail_transfer(nth)
    captions.write(NODE, packets(pairs))
    assert sent() == pairs


def test_wss_follows_the_mode(pal):
    for size, flags, like, ratio in [((800, 600), 0, None, 4 / 3),
                                     ((848, 480), 0, (640, 480), 16 / 9),
                                     ((720, 576), 0, None, 4 / 3),
                                     ((720, 576), ASPECT_16_9, None, 16 / 9),
                                     ((848, 480), ASPECT_4_3, (640, 480), 4 / 3)]:
        show(pal, "PAL", size, flags, like)
        lines = listen()
        assert vbi.aspect(lines).ratio == pytest.approx(ratio), (size, flags)

    # EN 300 294: 500 mV +- 5%, from 11 +- 0.25 us.
    assert {line.number for line in lines} == {23}
    assert abs(lines[0].amplitude_mv - 500) <= 25 and abs(lines[0].start_us - 11) <= 0.25


def test_the_controls_choose_the_wss_word_and_outlast_a_mode_set(pal):
    # EN 300 294, Table 2, with b0 first.
    labels = ["0001", "1000", "0100", "1101", "0010", "1011", "0111", "1110"]
    for item, bits in enumerate(labels, 2):
        tune(aspect_ratio=item)
        assert set(vbi.wss(listen())) == {int(bits[::-1], 2)}

    tune(aspect_ratio=5, copy_control=3)
    show(pal, "PAL", (800, 600))
    lines = listen()
    assert set(vbi.wss(lines)) == {0x300b}
    assert vbi.aspect(lines).ratio == pytest.approx(16 / 9, rel=0.01)

    tune(aspect_ratio=1, copy_control=0)
    assert listen() == []


def test_cgms_is_sent_when_there_is_something_to_say(ntsc):
    assert listen() == []
    # IEC 61880: bit 1 is 16:9, bit 2 letterbox, and bits 7 and 8 restrict copying.
    for aspect, copy, word in [(9, 0, 0x01), (5, 0, 0x02), (0, 1, 0x40), (9, 3, 0xc1)]:
        tune(aspect_ratio=aspect, copy_control=copy)
        lines = listen()
        (found,) = set(vbi.cgms(lines))
        assert found & 0x3fff == word and vbi.cgms_crc_ok(found)
        assert {line.number for line in lines} == {20, 283}


def test_a_written_word_holds_until_the_node_is_closed(pal):
    with captions.open_node(NODE) as node:
        node.write(packet(WSS_625, 0, 23, b"\x17\x08") + packet(CGMS_525, 0, 20, b"\x00\x00"))
        lines = listen()
        assert set(vbi.wss(lines)) == {0x0817} and vbi.aspect(lines).film

        show(pal, "NTSC")
        assert set(vbi.cgms(listen())) == {0x06 << 14}
        show(pal, "PAL")
    assert set(vbi.wss(listen())) == {0x08}


def test_bad_packets_are_refused_with_their_cause(pal, kernel_log):
    with captions.open_node(NODE) as node:
        for data, error, cause in [
                (b"short", errno.EINVAL, None),
                (packet(WSS_625, 1, 23, b""), errno.EINVAL, "0x4000 on line 23 of field 1"),
                (packet(CAPTION_525, 2, 21, b""), errno.EINVAL, "field 2"),
                (packet(CAPTION_525, 0, 1 << 31, b""), errno.EINVAL, "line 2147483648"),
                (packets([vbi.NULL]), errno.ENOLINK, "525-line")]:
            kernel_log()
            with pytest.raises(OSError) as refusal:
                node.write(data)
            assert refusal.value.errno == error
            assert not cause or cause in "".join(kernel_log())

        with captions.open_node(NODE) as other, pytest.raises(OSError) as refusal:
            other.write(packet(WSS_625, 0, 23, b"\x07\x00"))
        assert refusal.value.errno == errno.EBUSY
        assert set(vbi.wss(listen())) == {0x08}


def test_the_node_survives_an_unbind_with_captions_queued(ntsc):
    device = checks.i2c_device("vt1625")
    with captions.open_node(NODE) as node:
        node.write(packets([vbi.NULL] * 60))
        (device / "driver/unbind").write_text(device.name)
        with pytest.raises(OSError) as refusal:
            node.write(packets([vbi.NULL]))
        assert refusal.value.errno == errno.ENODEV
