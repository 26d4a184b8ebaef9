# SPDX-License-Identifier: GPL-2.0
"""Chips that no host runs keep mainline's decoders on their signal."""

import time

import pytest

import checks
import tv
from vidboard import board, saa4977
from vidboard.timings import NO_SIGNAL, SHOWN
from vidboard.video import Node, frame_size

ADV7280 = """&decoder { compatible = "adi,adv7280"; };
             &decoder_model { compatible = "vidchip,sim-adv7280"; };"""
NO_INTERRUPT = "&decoder { /delete-property/ interrupts-extended; };"
DECODERS = pytest.mark.parametrize("decoder, changes", [
    ("adv7180", ""), ("adv7180", ADV7280 + NO_INTERRUPT), ("tw9900", ""),
], ids=["ADV7180", "ADV7280 without interrupt", "TW9900"])

FIELD_RATES = {"PAL": 50, "NTSC-M": 59.94}
TOLERANCE = 12


def runs_at(chip, rate):
    found = float(board.keys(f"{chip}-screen/status").get("frame_rate_hz", 0))
    return found == pytest.approx(rate, abs=0.05)


def status():
    with tv.controls("zurac") as node:
        return node.get("signal_status")


@DECODERS
def test_the_zurac_follows(load, send, decoder, changes):
    checks.need_standard_query(decoder)
    load(f"zurac-after-{decoder}", changes)
    checks.wait_until(lambda: status() == NO_SIGNAL)

    for standard, rate in FIELD_RATES.items():
        source = send(standard, tv.bars())
        checks.wait_until(lambda: status() == SHOWN and runs_at("zurac", rate))
        tv.wait_for_bars("zurac", tolerance=TOLERANCE)

    source.impair(plugged=0)
    checks.wait_until(lambda: status() == NO_SIGNAL)


def test_an_adv7180_shows_its_own_standard_on_every_kernel(load, send):
    load("zurac-after-adv7180")
    send("NTSC-M", tv.bars())

    checks.wait_until(lambda: status() == SHOWN and runs_at("zurac", 59.94))
    tv.wait_for_bars("zurac", tolerance=TOLERANCE)


@DECODERS
def test_the_saa4977_follows(load, send, decoder, changes):
    checks.need_standard_query(decoder)
    load(f"saa4977-after-{decoder}", changes)

    for standard in "NTSC-M", "PAL":
        send(standard, tv.bars())
        with Node("saa4977") as node:
            checks.wait_until(lambda: node.pad_format(1)["height"] == frame_size(standard)[1])
        checks.wait_until(lambda: saa4977.output()["mode"] == "natural-video")
        tv.wait_for_bars("saa4977", tolerance=TOLERANCE)
        assert board.screen("saa4977").size == frame_size(standard)


@pytest.mark.parametrize("decoder", ["adv7180", "tw9900"])
def test_a_decoder_with_a_steady_signal_is_left_alone_and_outlasts_sleep(load, send, decoder):
    checks.need_standard_query(decoder)
    load(f"zurac-after-{decoder}")
    send("PAL", tv.bars())
    checks.wait_until(lambda: status() == SHOWN and runs_at("zurac", 50))

    def is_left_alone():
        return not checks.writes(lambda: time.sleep(1.2))

    checks.wait_until(is_left_alone)

    checks.suspend_and_resume()
    checks.wait_until(lambda: status() == SHOWN and runs_at("zurac", 50))
    tv.wait_for_bars("zurac", tolerance=TOLERANCE)


@pytest.mark.parametrize("chip, port, model_inputs, decoder", [
    ("mx88v44", 3, "<0 0>, " * 3, "adv7180"), ("vp77", 5, "<0 0>, " * 10, "tw9900"),
], ids=["MX88V44", "VP77"])
def test_a_digital_port_follows(load, send, chip, port, model_inputs, decoder):
    checks.need_standard_query(decoder)
    no_capture = "/delete-node/ &capture_port; /delete-node/ &capture;" if chip == "vp77" else ""
    load(chip, f"""{no_capture}
        #include "{decoder}.dtsi"
        &bus {{ vidchip,chips = <&{chip}_model>, <&decoder_model>; }};
        &ports {{ port@{port} {{ reg = <{port}>;
                                 port_in: endpoint {{ remote-endpoint = <&decoder_out>; }}; }}; }};
        &decoder_out {{ remote-endpoint = <&port_in>; }};
        &{chip}_model {{ vidchip,inputs = {model_inputs} <&decoder_model 0>; }};""")

    for standard in "PAL", "NTSC-M":
        send(standard, tv.bars())
        with Node(chip) as node:
            checks.wait_until(lambda: node.pad_format(0)["height"] == frame_size(standard)[1])
        tv.wait_for_bars(chip, tolerance=TOLERANCE)
