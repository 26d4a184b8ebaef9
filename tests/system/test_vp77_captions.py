# SPDX-License-Identifier: GPL-2.0
"""The VP77's captions and XDS data, from the source, the host and the VT1625."""

import errno
import select
import time

import numpy as np
import pytest

import captions
import checks
import tv
from pictures import flat, pixels
from vidboard import board, vbi
from vidboard.video import Graph

DECODER = "vp77-decoder"
GREY = (128, 128, 128)
HOST = 1
RED, BLUE = 5, 2


def wait_for_grey():
    tv.wait_for_bars("vp77", [GREY], 12)


@pytest.fixture
def showing(load, send):
    load("vp77")
    send("NTSC-M", flat(720, 480, GREY))
    wait_for_grey()


def choose(channel, **more):
    tv.tune(DECODER, caption_channel=vbi.CHANNELS.index(channel) + 1, **more)


def broadcast(pairs, field):
    """Once a null pair behind them has gone out, the chip has had the last one."""
    (board.DEBUGFS / f"source/caption{field + 1}").write_bytes(b"".join([*pairs, vbi.NULL]))
    checks.wait_until(lambda: (board.DEBUGFS / "source/caption_waiting").read_text() == "0\n")


def say(channel, text):
    broadcast(captions.pairs_for(channel, text), captions.field_of(channel))


def text():
    return [row.strip() for row in (board.DEBUGFS / "vp77/captions").read_text().splitlines()
            if row.strip()]


def drawn():
    """Where the panel differs from the grey picture, away from its edges."""
    differs = np.abs(pixels(board.screen("vp77")) - GREY).max(axis=2) > 60
    return np.argwhere(differs[4:-4, 8:-8])


def test_each_channel_shows_its_own_text_alone(showing):
    say("CC1", "off")
    assert text() == [] and not len(drawn())

    for channel, neighbour in zip(vbi.CHANNELS, np.roll(vbi.CHANNELS, 1)):
        choose(channel)
        assert text() == []
        say(channel, f"on {channel}")
        say(str(neighbour), "no")
        assert text() == [f"on {channel}"] and len(drawn())


def test_old_text_does_not_come_back_with_the_captions(showing):
    choose("CC1")
    say("CC1", "old")
    tv.tune(DECODER, caption_channel=0)
    choose("CC1")
    assert text() == []


def test_colour_and_position_follow_the_controls(showing):
    choose("CC1")
    say("CC1", "HHHHHHHH")
    before = drawn().min(axis=0)

    tv.tune(DECODER, caption_left=134, caption_top=12, caption_color=RED, caption_background=BLUE)
    # The panel has two pixels for three, and about a row for each line of a field.
    assert np.abs(drawn().min(axis=0) - before - (-10, 20)).max() <= 2
    shown = pixels(board.screen("vp77")).reshape(-1, 3)
    for colour in (0, 2):
        others = np.delete(shown, colour, axis=1).max(axis=1)
        assert (shown[:, colour] - others > 60).sum() > 50


def test_text_goes_after_the_erase_time(showing):
    choose("CC1", caption_erase_time=0)
    say("CC1", "stays")
    time.sleep(2.5)
    assert text() == ["stays"]

    tv.tune(DECODER, caption_erase_time=2)
    checks.wait_until(lambda: text() == [], seconds=5)


def test_the_host_takes_the_place_of_the_signal(showing, kernel_log):
    with pytest.raises(OSError) as refusal:
        captions.send_text("vp77-vbi", "CC1", "early")
    assert refusal.value.errno == errno.EBUSY and "caption_source" in "".join(kernel_log())

    for channel, other in ("CC1", "CC3"), ("CC4", "CC2"):
        choose(channel, caption_source=HOST)
        captions.send_text("vp77-vbi", channel, "mmmm from the host")
        captions.send_text("vp77-vbi", other, "no")
        say(channel, "signal")
        assert text() == ["mmmm from the host"]


def test_xds_reaches_user_space_beside_the_captions(showing):
    # CEA-608: the current programme's name, and the sum that makes the packet's 0 in 7 bits.
    body = b"\x01\x03News\x0f"
    data = vbi.with_parity(body + bytes([-sum(body) % 128]))
    pairs = [data[i:i + 2] for i in range(0, len(data), 2)]

    choose("CC1")
    with captions.open_node("vp77-xds", "rb") as node:
        assert not select.select([node], [], [], 0.1)[0]
        broadcast(captions.pairs_for("CC3", "not XDS") + pairs, 1)
        say("CC1", "both")
        assert b"".join(node.read(4096) for _ in pairs) == captions.packets(pairs, 1)
        assert text() == ["both"]

        choose("CC3")
        with pytest.raises(OSError) as refusal:
            node.read(4096)
        assert refusal.value.errno == errno.EBUSY


def test_xds_keeps_the_decoder_on_only_while_it_is_read(showing):
    Graph("vp77").link(DECODER, "vp77", False)
    checks.wait_until(lambda: checks.is_suspended("vp77"))

    with captions.open_node("vp77-xds", "rb") as node:
        select.select([node], [], [], 0)
        assert not checks.is_suspended("vp77")
    checks.wait_until(lambda: checks.is_suspended("vp77"))


def test_a_reader_is_woken_by_an_unbind(showing):
    device = checks.i2c_device("vp77")
    with captions.open_node("vp77-xds", "rb") as node:
        select.select([node], [], [], 0)
        (device / "driver/unbind").write_text(device.name)
        assert select.select([node], [], [], 0)[0]
        with pytest.raises(OSError) as refusal:
            node.read(4096)
        assert refusal.value.errno == errno.ENODEV


def test_a_caption_sent_to_the_vt1625_appears_on_the_panel_of_the_chain(connect):
    display = connect("chain")
    display.show(flat(640, 480, GREY), display.mode(640, 480), {"TV mode": "NTSC"})
    wait_for_grey()
    choose("CC1")
    before = len(drawn())

    captions.send_text("vt1625-vbi", "CC1", "Through the chain")
    assert text() == vbi.caption_text(vbi.read("vp77")) == ["Through the chain"]
    assert len(drawn()) > before + 1000

    display.set({"TV mode": "PAL"})
    tv.tune("vt1625", aspect_ratio=9)
    tv.wait_until(lambda: (seen := vbi.aspect(vbi.read("vp77")[-8:])) and seen.anamorphic)
