# SPDX-License-Identifier: GPL-2.0
"""How the SAA4977's driver paces the firmware, outlasts its faults and shares its pins."""

import errno
import random
import subprocess
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import gpio
from checks import i2c_device, outage_from, suspend_and_resume, wait_until
from saa4977_manual import FIELDS, concept_changes, registers
from vidboard import board, saa4977
from vidboard.controls import Controls

DRIVER = Path("/sys/bus/i2c/drivers/saa4977")
NO_RESET = "&saa { /delete-property/ reset-gpios; }; &saa_vdd { regulator-always-on; };"
TEN = dict(generator_mode=1, still_picture=1, vertical_zoom=2, noise_reduction=3, blank_fields=5,
           compression=1, contrast=100, luma_delay=1, dcti_gain=6, sharpness=1)


@pytest.fixture
def controls(load):
    load("saa4977")
    with Controls(saa4977.NODE) as opened:
        yield opened
    assert [packet for packet in saa4977.packets() if packet["start_us"] < packet["due_us"]] == []


def held():
    return board.registers("saa4977")


def own(lines):
    return [line.split(": ", 1)[1] for line in lines if line.startswith("saa4977 ")]


def test_probe_sends_init_and_then_each_bank_whole(controls):
    assert [(packet["sub"], packet["len"], packet["init"]) for packet in saa4977.packets()] == [
        (0x00, 1, 1), (0x28, 0x10, 0), (0x00, 0x22, 0)]


def test_ten_controls_in_one_call_cost_two_packets_with_the_long_pause_last(controls):
    saa4977.forget_packets()
    board.set_controls("saa4977", **TEN)
    assert [packet["mode"] for packet in saa4977.packets()] == [0, 1]
    assert held() == registers(**TEN)


def test_a_firmware_that_takes_its_time_to_start_is_asked_until_it_answers(controls, kernel_log):
    controls.set(**TEN)
    # The pause after these packets would outlast the start.
    time.sleep(0.2)
    saa4977.poke("readings/start_ms", 60)
    saa4977.forget_packets()
    kernel_log()
    suspend_and_resume()
    time.sleep(0.5)

    assert held() == registers(**TEN)
    assert own(kernel_log()) == []
    assert [packet["sub"] for packet in saa4977.packets()] == [0x00, 0x28, 0x00]


def test_a_probe_without_a_reset_pin_lets_an_earlier_packets_pause_pass(load):
    load("saa4977", NO_RESET)
    device = i2c_device("saa4977").name
    with Controls(saa4977.NODE) as controls:
        controls.set(still_picture=1)
    (DRIVER / "unbind").write_text(device)
    (DRIVER / "bind").write_text(device)

    assert held() == registers()
    assert [packet for packet in saa4977.packets() if packet["start_us"] < packet["due_us"]] == []


def test_only_what_changes_is_sent(controls):
    saa4977.forget_packets()
    controls.set(sharpness=4, pip_position=3)
    controls.set(sharpness=5)
    assert [(packet["sub"], packet["len"]) for packet in saa4977.packets()] == [(0x34, 1)]


def test_1000_random_changes_from_two_threads(controls):
    ranges = controls.query()
    names = [*FIELDS, "compression", "multi_pip"]

    def change(seed):
        rng, last = random.Random(seed), {}
        with Controls(saa4977.NODE) as mine:
            for name in rng.choices(names, k=500):
                last[name] = rng.randint(ranges[name].minimum, ranges[name].maximum)
                mine.set(**{name: last[name]})
        return last

    with ThreadPoolExecutor() as pool:
        first, second = pool.map(change, [4977, 4991])

    final = {name: controls.get(name) for name in names}
    assert all(value in (first[name], second[name]) for name, value in final.items())
    assert held() == registers(**final)
    assert len(saa4977.packets()) > 500


def test_a_moving_pip_window_keeps_its_own_wait(controls):
    controls.set(multi_pip=1)
    saa4977.forget_packets()
    for position in range(1, 4):
        controls.set(pip_position=position, contrast=position)
    starts = [packet["start_us"] for packet in saa4977.packets() if packet["pip"]]
    assert len(starts) == 3
    assert all(after - before >= 120000 for before, after in zip(starts, starts[1:]))


def test_a_late_ready_and_a_stretched_clock_lose_no_packet(controls):
    saa4977.poke("ready_delay_us", 40000)
    saa4977.poke("stretch_us", 5000)
    for name, value in TEN.items():
        controls.set(**{name: value})
    assert held() == registers(**TEN)


@pytest.mark.parametrize("adapter, longest", [
    ("vidchip,smbus-only;", 1),
    ("vidchip,smbus-only; vidchip,smbus-block;", 31),
    ("vidchip,max-message-length = <8>;", 7),
])
def test_a_limited_adapter_gets_short_packets_with_waits_between(load, adapter, longest):
    load("saa4977", f"&bus {{ {adapter} }};")
    board.set_controls("saa4977", **TEN)
    assert held() == registers(**TEN)
    assert max(packet["len"] for packet in saa4977.packets()) == longest


def test_an_adapter_that_bears_no_stretched_clock_is_refused(probe_errors):
    (message,) = probe_errors("saa4977", "&bus { vidchip,no-clock-stretch; };")

    assert "the adapter does not allow clock stretching" in message


@pytest.mark.parametrize("adapter", ["vidchip,smbus-only;", "vidchip,max-message-length = <2>;"])
def test_an_adapter_that_reads_too_few_bytes_offers_no_movie_phase_bytes(load, adapter):
    load("saa4977", concept_changes("prozonic") + f"&bus {{ {adapter} }};")

    with Controls(saa4977.NODE) as controls:
        assert "movie_phase_a" not in controls.query()


@pytest.mark.parametrize("fault, cause", [
    ("watch_stuck", "the firmware is stalled: WATCH does not toggle"),
    ("ready_stuck", "the firmware is busy: READY does not come"),
])
def test_a_stuck_firmware_times_out_and_is_taken_back(controls, kernel_log, fault, cause):
    controls.set(contrast=90)
    saa4977.poke(fault, 1)
    saa4977.forget_packets()
    for _ in range(2):
        with pytest.raises(TimeoutError):
            controls.set(contrast=10, multi_pip=1)
    assert saa4977.packets() == []
    assert controls.get("contrast") == 90
    assert not controls.query()["vertical_zoom"].inactive

    # It comes back with nothing in it, and no call asks for it.
    saa4977.poke("power_cycle", 1)
    saa4977.poke(fault, 0)
    wait_until(lambda: held() == registers(contrast=90))
    controls.set(contrast=10)
    assert held() == registers(contrast=10)
    assert [line for line in own(kernel_log()) if "firmware" in line] == [
        cause, "the firmware is running again"]


@pytest.mark.parametrize("fault, cause", [("watch_stuck", "WATCH"), ("ready_stuck", "READY")])
def test_a_stuck_firmware_fails_the_probe(load, kernel_log, fault, cause):
    load("saa4977")
    name = i2c_device("saa4977").name
    (DRIVER / "unbind").write_text(name)
    saa4977.poke(fault, 1)
    with pytest.raises(TimeoutError):
        (DRIVER / "bind").write_text(name)
    assert any(cause in line for line in own(kernel_log()))

    saa4977.poke(fault, 0)
    (DRIVER / "bind").write_text(name)
    assert held() == registers()


def test_a_brown_out_is_noticed_by_the_poll_or_by_the_next_call(controls, kernel_log):
    controls.set(**TEN)
    saa4977.poke("power_cycle", 1)
    assert held() != registers(**TEN)
    wait_until(lambda: held() == registers(**TEN))
    assert own(kernel_log()) == ["the chip has lost its registers"]

    saa4977.poke("power_cycle", 1)
    controls.set(saturation=7)
    assert held() == registers(**TEN, saturation=7)


def test_an_outage_from_each_transfer_of_a_call_leaves_the_old_state(controls):
    # Two packets, with two status reads before each.
    for nth in range(1, 7):
        with outage_from(nth, task=threading.get_native_id()), pytest.raises(OSError) as refusal:
            controls.set(noise_reduction=3, contrast=1)
        assert refusal.value.errno == errno.EIO
        wait_until(lambda: held() == registers())

        controls.set(noise_reduction=3, contrast=1)
        assert held() == registers(noise_reduction=3, contrast=1)
        controls.set(noise_reduction=1, contrast=128)


def test_the_settings_outlast_a_suspend(controls):
    controls.set(**TEN)
    saa4977.forget_packets()
    suspend_and_resume()
    assert saa4977.packets()[0]["init"]
    assert held() == registers(**TEN)


def test_an_open_node_outlasts_the_driver(controls):
    (DRIVER / "unbind").write_text(i2c_device("saa4977").name)
    assert saa4977.output()["mode"] == "off"
    with pytest.raises(OSError) as error:
        controls.set(contrast=1)
    assert error.value.errno == errno.ENODEV


def test_a_debug_write_is_paced_too(controls):
    controls.set(still_picture=1)
    subprocess.run(["v4l2-dbg", "-d", saa4977.NODE, "--set-register", "0x34", "0x55"], check=True)
    assert held()[0x34] == 0x55


def pins():
    state = saa4977.output()
    return int("".join(state[f"p1_{bit}"] for bit in (5, 4, 2, 1)), 2)


def test_the_output_pins_are_gpio_lines_and_share_a_packet(controls):
    with gpio.request("saa4977", range(4), 0b0001) as handle:
        assert pins() == 0b0001
        for levels in 0b1010, 0b1100:
            saa4977.forget_packets()
            gpio.set_levels(handle, levels)
            assert pins() == gpio.get_levels(handle) == levels
            assert len(saa4977.packets()) == 1

        controls.set(**TEN)
        assert held() == registers(**TEN) | {0x0a: 0x3c}


def test_the_input_pin_is_a_gpio_line(controls):
    with gpio.request("saa4977", [4]) as handle:
        for level in 1, 0:
            saa4977.poke("p2_4", level)
            assert gpio.get_levels(handle) == level

        saa4977.poke("watch_stuck", 1)
        with pytest.raises(TimeoutError):
            gpio.get_levels(handle)


@pytest.mark.parametrize("line, levels", [(0, None), (4, 1)])
def test_a_pin_cannot_change_its_direction(controls, line, levels):
    gpio.request("saa4977", [line], None if levels else 1).close()
    with pytest.raises(OSError) as error:
        gpio.request("saa4977", [line], levels)
    assert error.value.errno == errno.EINVAL
