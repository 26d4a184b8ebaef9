# SPDX-License-Identifier: GPL-2.0
"""Each transfer of every kind of setting fails in turn, under a running picture."""

import fcntl
import struct
from dataclasses import replace
from pathlib import Path

import pytest

import captions
import gpio
from effort import sample
from settings import OSD, PALETTE, curve, glyphs
from selections import selection
from sweep import CUT, LOST, RETRIED, UNANSWERED, Operation, started, sweep, written
from vidboard import board, ioctls, rigs, timings, vbi
from vidboard.video import Graph, Node

# Section 5.13 of the ZURAC's datasheet: what a measurement looks at, and whether it has ended.
ENGINES = (0x0b, 0x0d, *range(0x20, 0x28), 0x77, 0x78, 0x80, 0x81, 0x88, 0x89)
VP77_WINDOW_ADDRESS, VT1625_GPO_LEVELS = 0xf4, 0x4c


def controls(old, new, node="", **options):
    def make(rig, opened):
        settings = rig.controls(rig.chip + node)
        return Operation(lambda: settings.set(**new), lambda: settings.set(**old),
                         look=settings.read, **options)

    return make


def control(name, old, new, node=""):
    return controls({name: old}, {name: new}, node)


def osd(**new):
    return controls(OSD, new)


def button(name, **old):
    """A search makes the same transfers dozens of times, and each look costs a picture."""
    def make(rig, opened):
        opened(written(board.DEBUGFS / rig.chip / "instant", 1))
        operation = controls(old, {name: 1}, most=10, scratch=ENGINES)(rig, opened)
        return replace(operation, skip=lambda request, reach: reach in (CUT, UNANSWERED))

    return make


def link(sink, old, new, **options):
    def make(rig, opened):
        graph = Graph(rig.chip)

        def choose(source):
            graph.link(source, sink)
            return graph.inputs(sink)

        def back():
            choose(old)
            rig.wait()

        return Operation(lambda: choose(new), back, settle=rig.wait,
                         look=lambda: graph.inputs(sink), **options)

    return make


def standard(node, old, new, **options):
    def make(rig, opened):
        subdevice = opened(Node(node))

        def relock():
            """A new standard resets the decoder's core."""
            if node.endswith("-decoder"):
                rigs.wait_until(lambda: board.keys(f"{rig.chip}/output")["chromalock"] == "1" and
                                not rig.controls(node).get("input_status"))

        return Operation(lambda: subdevice.set_standard(new),
                         lambda: (subdevice.set_standard(old), relock()), settle=relock,
                         look=subdevice.standard, **options)

    return make


def dv_timings(rig, opened):
    """Another reading of the same syncs."""
    node = opened(Node(rig.chip))
    other = replace(timings.VGA, hfrontporch=20, hbackporch=44, vfrontporch=12, vbackporch=31)
    return Operation(lambda: timings.set_timings(node, other),
                     lambda: timings.set_timings(node, timings.VGA),
                     look=lambda: timings.get_timings(node))


def crop(before, after):
    def make(rig, opened):
        node = opened(Node(rig.chip))
        return Operation(lambda: selection(node, rect=after), lambda: selection(node, rect=before),
                         look=lambda: selection(node))

    return make


def register(number):
    def make(rig, opened):
        node = opened(Node(rig.chip))
        return Operation(lambda: fcntl.ioctl(node.fd, ioctls.DBG_G_REGISTER,
                                             struct.pack("=40xQQ", number, 0)))

    return make


def query_standard(rig, opened):
    return Operation(opened(Node(rig.decoder)).query_standard, outcomes=RETRIED, deferred=True)


def sense(rig, opened):
    return Operation(rig.display.status, outcomes=RETRIED)


def backlight(rig, opened):
    def shine(level):
        Path("/sys/class/backlight/backlight/brightness").write_bytes(b"%d" % level)

    return Operation(lambda: shine(50), lambda: shine(192), RETRIED)


def pwm(index, name, old, new):
    def make(rig, opened):
        chip = next((rig.device / "pwm").iterdir())
        (chip / "export").write_text(str(index))
        for file, value in ("period", 100000), ("duty_cycle", 25000), ("enable", 1):
            (chip / f"pwm{index}" / file).write_text(str(value))
        file = chip / f"pwm{index}" / name
        return Operation(lambda: file.write_bytes(b"%d" % new), lambda: file.write_text(str(old)),
                         RETRIED, look=file.read_text)

    return make


def gpio_request(rig, opened):
    handles = []

    def give_back():
        while handles:
            with handles.pop() as handle:
                gpio.set_levels(handle, 0)

    return Operation(lambda: handles.append(opened(gpio.request(rig.chip, [0], 1))), give_back,
                     scratch=(VT1625_GPO_LEVELS,))


def gpio_free(rig, opened):
    handles = []
    return Operation(lambda: handles.pop().close(),
                     lambda: handles.append(opened(gpio.request(rig.chip, [0], 1))), RETRIED)


def gpio_set(rig, opened):
    handle = opened(gpio.request(rig.chip, [1], 1))
    return Operation(lambda: gpio.set_levels(handle, 0), lambda: gpio.set_levels(handle, 1),
                     RETRIED)


def gpio_get(rig, opened):
    (board.DEBUGFS / "saa4977/p2_4").write_text("1")
    handle = opened(gpio.request(rig.chip, [4]))
    return Operation(lambda: gpio.get_levels(handle))


def may_repeat_a_pair(request, reach):
    """No one can tell whether the chip has taken it."""
    return reach != LOST


def captions_to_the_tv(rig, opened):
    def send():
        vbi.clear("vt1625-screen")
        captions.send_text("vt1625-vbi", "CC1", "ok")
        return [pair for pair in vbi.caption_pairs(vbi.read("vt1625-screen")) if pair != vbi.NULL]

    assert send() == captions.pairs_for("CC1", "ok")
    return Operation(send, outcomes=RETRIED, deferred=True, longest=8, skip=may_repeat_a_pair)


def wss_to_the_tv(rig, opened):
    rig.start("640x480 PAL")

    def send():
        with captions.open_node("vt1625-vbi") as node:
            vbi.clear("vt1625-screen")
            node.write(captions.packet(captions.WSS_625, 0, 23, b"\x07\x02"))
            rigs.wait_until(lambda: 0x207 in vbi.wss(vbi.read("vt1625-screen")[-1:]),
                            lambda: "the word is not sent")

    return Operation(send, outcomes=RETRIED, deferred=True)


def captions_from_the_host(rig, opened):
    decoder = rig.controls("vp77-decoder")

    def erase():
        decoder.set(caption_channel=2, caption_source=1)
        decoder.set(caption_channel=1)

    def text():
        return (board.DEBUGFS / "vp77/captions").read_text().strip()

    def send():
        captions.send_text("vp77-vbi", "CC1", "ok")
        rigs.wait_until(lambda: text() == "ok", text)

    return Operation(send, erase, RETRIED, deferred=True, look=text, skip=may_repeat_a_pair)


LCD = {
    "integer": control("contrast", 128, 90),
    "gamma": controls(dict(gamma=150), dict(gamma=200), ends=1, inside=1),
    "colour": control("background_color", 0x102030, 0x804020),
    "text": osd(osd_text=[1, 0]),
    "font": osd(osd_font=glyphs(37)[:16] + [0xfff] * 2 + glyphs(37)[18:]),
    "palette": osd(osd_palette=PALETTE[:1] + [0x00ff00] + PALETTE[2:]),
    "cluster": controls(dict(OSD, brightness=0, blue_balance=128, osd_left=16),
                        dict(osd_text=[1, 1], brightness=20, blue_balance=99, osd_left=48)),
}
DECODER = {
    "decoder's integer": control("hue", 0, 30, "-decoder"),
    "decoder's cluster": controls(dict(gain_automatic=1, gain=64, blue_screen=2),
                                  dict(gain_automatic=0, gain=80, blue_screen=0), "-decoder"),
    "query of the standard": query_standard,
    "boolean": control("vertical_flip", 0, 1),
    "menu": control("display_mode", 0, 1),
}
RGB = {
    "position": controls(dict(horizontal_position=0, vertical_position=0),
                         dict(horizontal_position=5, vertical_position=-2)),
    "timings": dv_timings,
    "auto adjust": button("auto_adjust", horizontal_position=5),
}

OPERATIONS = {
    "zurac": LCD | {
        "boolean": control("dim_window", 0, 1),
        "menu": control("scaling_filter", 0, 3),
        "table": control("red_gamma_table", curve(5), curve(3)),
        "register": register(0x00),
        "backlight": backlight,
    },
    "zurac-monitor": RGB | {"white balance": button("do_white_balance", red_balance=99)},
    "zurac-tv": {"selection": crop((0, 0, 720, 480), (16, 8, 688, 464))},
    "vt1625": {
        "integer": control("hue", 0, 100),
        "boolean": control("adaptive_deflicker", 0, 1),
        "menu": control("aspect_ratio", 0, 9),
        "cluster": controls(dict(brightness=0, saturation=128, sharpness=8),
                            dict(brightness=20, saturation=90, sharpness=2)),
        "register": register(0x1b),
        "sensing": sense,
        "GPIO request": gpio_request,
        "GPIO set": gpio_set,
        "GPIO free": gpio_free,
        "captions": captions_to_the_tv,
        "WSS": wss_to_the_tv,
    },
    "vp77": LCD | DECODER | {
        "table": control("red_gamma_table", curve(5), curve(3)),
        "windows": controls(dict(OSD, osd_windows=[0, 0, 2, 1, 1]),
                            dict(osd_windows=[1, 0, 3, 2, 2]), scratch=(VP77_WINDOW_ADDRESS,)),
        "caption channel": control("caption_channel", 1, 2, "-decoder"),
        "captions": captions_from_the_host,
        "input": link("vp77-decoder", "CVBS1", "CVBS2", relocking=(0x04, 0x0a)),
        "standard": standard("vp77-decoder", "NTSC-M", "NTSC-J", relocking=(0x04, 0x0a)),
        "register": register(0xff),
        "PWM period": pwm(0, "period", 100000, 151200),
        "PWM duty cycle": pwm(1, "duty_cycle", 25000, 50000),
        "PWM off": pwm(0, "enable", 1, 0),
    },
    "vp77-rgb": RGB | {
        "sampling": controls(dict(sampling_clock=0, sampling_phase=16, adc_red_gain=153),
                             dict(sampling_clock=4, sampling_phase=9, adc_red_gain=140)),
        "white balance": button("do_white_balance", adc_red_gain=99),
    },
    "mx88v44": LCD | DECODER | {
        "table": control("gamma_table", curve(5), curve(3)),
        "standard": standard("mx88v44-decoder", "NTSC-M", "NTSC-J", relocking=(0x20,)),
        "register": register(0x100),
    },
    "saa4977": {
        "integer": control("contrast", 128, 90),
        "boolean": control("dcti_protection", 0, 1),
        "menu": control("vertical_zoom", 0, 2),
        "cluster": controls(dict(compression=0, contrast=128), dict(compression=1, contrast=90)),
        "standard": standard("saa4977", "PAL", "NTSC-M"),
        "zoom selection": crop((0, 0, 840, 576), (0, 20, 840, 384)),
        "pan selection": crop((0, 96, 840, 384), (0, 20, 840, 384)),
        "GPIO request": gpio_request,
        "GPIO set": gpio_set,
        "GPIO get": gpio_get,
    },
}


@pytest.mark.parametrize("name, kind", [(name, kind) for name, kinds in OPERATIONS.items()
                                        for kind in sample(kinds, max(1, len(kinds) // 7))])
def test_a_failed_transfer_is_made_up_for_and_an_outage_changes_nothing(load, opened, name, kind):
    rig = started(load, opened, name)
    sweep(rig, OPERATIONS[name][kind](rig, opened))
