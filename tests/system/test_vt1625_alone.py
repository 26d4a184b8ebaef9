# SPDX-License-Identifier: GPL-2.0
"""The VT1625 without a DRM host: added by hand, or with a node whose input leads nowhere."""

import errno
import subprocess
import time
from dataclasses import replace
from pathlib import Path

import pytest

import checks
import gpio
import vt1625_firmware as firmware
from pictures import flat, lit_box, photograph, pixels, psnr, scaled_photograph
from vidboard import board, timings
from vidboard.timings import P480, P576, Timings
from vidboard.video import STANDARDS, Node, Source
from vt1625_boards import BARS, bar_colours, output, plug, tv
from vt1625_firmware import COMPONENT_TV, ENCODER_CLOCK, SVIDEO_TV

ADAPTER = Path("/sys/bus/i2c/devices/i2c-0")
DRIVER = Path("/sys/bus/i2c/drivers/vt1625")
ORANGE = (220, 120, 40)

# From CTA-861.
I576 = Timings(720, 576, 1, 0, 13500000, 12, 63, 69, 2, 3, 19, 2, 3, 20)
P720 = Timings(1280, 720, 0, 3, 74250000, 110, 40, 220, 5, 5, 20)
P720_50 = replace(P720, hfrontporch=440)
I1080 = Timings(1920, 1080, 1, 3, 74250000, 88, 44, 148, 2, 5, 15, 2, 5, 16)


def add():
    subprocess.run(["modprobe", "vt1625"], check=True)
    (ADAPTER / "new_device").write_text("vt1625 0x20")
    subprocess.run(["lab-board", "--rescan"], check=True)


def delete():
    (ADAPTER / "delete_device").write_text("0x20")


def status():
    lines = Path("/sys/kernel/debug/vidchip/0-0020/status").read_text().splitlines()
    return dict(line.split("=", 1) for line in lines)


def has_status(**wanted):
    found = status()
    assert {key: found.get(key) for key in wanted} == wanted, found


def set_standard(name):
    with Node("vt1625") as node:
        node.set_standard(name)


def set_timings(wanted):
    with Node("vt1625") as node:
        timings.set_timings(node, wanted)


def send(source, wanted, picture=None):
    timings.set_timings(source, wanted)
    source.show(picture or photograph(*wanted.size))
    checks.wait_until(lambda: board.keys("source/status")["frames"] != "0")


def assert_bars(standard):
    assert (tv()["state"], output()["standard"]) == ("locked", standard), (tv(), output())
    assert abs(bar_colours() - BARS).max() <= 6


def assert_photograph(size):
    assert tv()["state"] == "locked", (tv(), output())
    shown = board.screen("vt1625")
    assert psnr(shown, scaled_photograph(size, shown.size)) > 26


def assert_whole_and_orange():
    assert tv()["state"] == "locked", (tv(), output())
    shown = board.screen("vt1625")
    left, top, right, bottom = lit_box(shown, 64)
    assert abs(left - (shown.width - right)) <= 3 and abs(top - (shown.height - bottom)) <= 3
    assert abs(pixels(shown)[shown.height // 2, shown.width // 2] - ORANGE).max() <= 6


@pytest.fixture(autouse=True)
def unbind_afterwards(load):
    """The regulators of vt1625-alone follow its bus, so they are the first devices to go."""
    yield
    for device in DRIVER.glob("0-0020"):
        (DRIVER / "unbind").write_text(device.name)


@pytest.fixture
def by_hand(load, opened):
    """Fits the board and returns its source. With a mode, firmware has set that up."""
    def by_hand(changes="", mode=None, master=False):
        load("vt1625-by-hand", changes)
        source = opened(Source())
        if mode:
            firmware.boot(source, flat(*mode.size, ORANGE), mode, master)
        return source

    return by_hand


def test_the_commands_of_the_bring_up_guide(by_hand):
    send(by_hand(), P576)
    add()
    board.v4l2_ctl("vt1625", "--set-standard", "pal", "--set-ctrl", "test_pattern=1")
    assert_bars("PAL")

    assert "720" in board.v4l2_ctl("vt1625", "--list-dv-timings")
    board.v4l2_ctl("vt1625", "--set-dv-bt-timings",
                   "width=720,height=576,pixelclock=27000000,polarities=0,"
                   "hfp=12,hs=64,hbp=68,vfp=5,vs=5,vbp=39", "--set-ctrl", "test_pattern=0")
    assert_photograph(P576.size)
    has_status(host="none", set_up_by="driver", picture="on", picture_wanted="on", tv="connected",
               input_timings="set", input_clock="unknown")


@pytest.mark.parametrize("signal", [None, timings.SVGA], ids=str)
def test_the_pattern_alone_gives_bars_whatever_the_input_has(by_hand, signal):
    source = by_hand()
    if signal:
        send(source, signal)
    add()
    has_status(picture="off", picture_wanted="off", tv="connected", input_timings="none")

    for pattern in 1, 4:
        board.set_controls("vt1625", test_pattern=pattern)
        assert_bars("NTSC")
    has_status(picture="on", input_clock="unused", dacs_powered="--C---")

    board.set_controls("vt1625", test_pattern=0)
    assert output()["dacs"] == ""


def test_each_listed_standard_can_be_chosen(by_hand):
    by_hand()
    add()
    board.set_controls("vt1625", test_pattern=1)
    listed = board.v4l2_ctl("vt1625", "--list-standards")
    assert "SECAM" not in listed

    for name in "PAL", "PAL-M", "PAL-N", "PAL-Nc", "PAL-60", "NTSC-443", "NTSC-M":
        assert name in listed
        set_standard(name)
        assert_bars(name.replace("NTSC-M", "NTSC"))

    with Node("vt1625") as node:
        with pytest.raises(OSError, match="Invalid argument"):
            node.set_standard("SECAM")
        assert node.standard() == STANDARDS["NTSC-M"]


@pytest.mark.parametrize("signal, standard, standard_first", [
    (P576, "PAL", True), (P576, "PAL-N", False), (I576, "PAL", False),
    (timings.VGA, "PAL-M", True), (P480, "PAL-60", False)], ids=str)
def test_timings_and_a_standard_give_the_picture_in_either_order(by_hand, signal, standard,
                                                                 standard_first):
    send(by_hand(), signal)
    add()
    if standard_first:
        set_standard(standard)
    set_timings(signal)
    assert_photograph(signal.size)
    set_standard(standard)

    assert output()["standard"] == standard
    assert_photograph(signal.size)
    with Node("vt1625") as node:
        assert timings.get_timings(node) == signal


def test_bars_outlast_the_signal_that_the_timings_describe(by_hand):
    source = by_hand()
    send(source, P576)
    add()
    set_timings(P576)
    board.set_controls("vt1625", test_pattern=1)
    source.close()

    assert_bars("PAL")


def test_a_standard_at_the_other_rate_is_black_until_its_timings_come(by_hand, opened):
    source = by_hand()
    send(source, P576)
    add()
    set_timings(P576)
    set_standard("NTSC-M")
    assert (tv()["state"], output()["standard"]) == ("locked", "NTSC")
    assert lit_box(board.screen("vt1625"), 16) is None
    has_status(input_timings="unsuited")

    source.close()
    send(opened(Source()), P480)
    set_timings(P480)
    assert_photograph(P480.size)


REFUSED = [
    (P480, "its rate is 59.940 Hz, and the standard PAL needs 50.000 Hz"),
    (replace(P576, pixelclock=27100000), "its rate is 50.185 Hz"),
    (replace(P576, hfrontporch=13, vfrontporch=6, pixelclock=865 * 626 * 50), "625 equal lines"),
    (P720_50, "it takes 600 lines, and PAL has 576; HDTV needs a TV on component"),
    (replace(P576, width=2048), "from 320x200 to 1920x1080"),
    (replace(P576, pixelclock=2**32 + 27000000), "to 148500 kHz"),
]


def assert_all_refused(kernel_log):
    for wrong, reason in REFUSED:
        with pytest.raises(OSError) as refusal:
            set_timings(wrong)
        assert refusal.value.errno == errno.ERANGE
        assert reason in status()["last_refused_mode"]
    assert any(REFUSED[0][1] in line for line in kernel_log())


def test_timings_that_cannot_be_shown_are_refused_and_the_picture_stays(by_hand, kernel_log):
    send(by_hand(), P576)
    add()
    set_standard("PAL")
    set_timings(P576)

    with firmware.picture_kept():
        assert_all_refused(kernel_log)
        set_timings(P576)
    with Node("vt1625") as node:
        assert timings.get_timings(node) == P576
        assert timings.list_timings(node) == [I576, P576]


def tv_on(connector, wires):
    inputs = ", ".join(f"<&vt1625_model {'abcdef'.index(dac)}>" for dac in wires)
    return f'&tv {{ vidchip,connector = "{connector}"; vidchip,inputs = {inputs}; }};'


SMALL_PART = '&vt1625_model { compatible = "vidchip,sim-vt1625s"; };'


@pytest.mark.parametrize("changes, dacs", [
    (tv_on("composite", "f"), "f"), (SVIDEO_TV, "ab"), (tv_on("svideo", "fe"), "ef"),
    (COMPONENT_TV, "def"), (SMALL_PART, "c"), ("&tv { vidchip,ac-coupled; };", "abcdef")],
    ids=["composite", "S-Video", "S-Video on E and F", "component", "VT1625S", "no load"])
def test_the_connected_dacs_are_found(by_hand, changes, dacs):
    by_hand(changes)
    add()
    board.set_controls("vt1625", test_pattern=1)

    assert_bars("NTSC")
    assert output()["dacs"] == dacs


def test_a_tv_that_comes_later_is_found_by_the_next_request(by_hand):
    by_hand(SVIDEO_TV + "&tv { vidchip,unplugged; };")
    add()
    has_status(tv="none")
    plug(True)
    board.set_controls("vt1625", test_pattern=1)

    assert_bars("NTSC")


def test_automatic_sensing_stays_on_so_that_the_status_needs_no_write(load):
    load("vt1625-alone")
    board.set_controls("vt1625", test_pattern=1)

    with checks.no_writes():
        has_status(tv="connected")
    plug(False)
    has_status(tv="none")


@pytest.mark.parametrize("signal, standard", [(P576, "576p"), (P720, "720p"), (I1080, "1080i")],
                         ids=str)
def test_component_carries_edtv_and_hdtv(by_hand, signal, standard):
    send(by_hand(COMPONENT_TV), signal, flat(*signal.size, ORANGE))
    add()
    set_timings(signal)

    assert output()["standard"] == standard
    assert_whole_and_orange()


def test_the_firmwares_picture_stays_until_one_is_asked_for(by_hand, kernel_log):
    by_hand(mode=firmware.PAL_640)
    registers = board.registers("vt1625")

    with firmware.picture_kept():
        with checks.no_writes():
            add()
            time.sleep(1.5)
            board.v4l2_ctl("vt1625", "--all", "--log-status", "--list-dv-timings")
            assert "PAL" in board.v4l2_ctl("vt1625", "--get-standard")
            board.set_controls("vt1625", contrast=64)
            set_standard("PAL")
            checks.suspend_and_resume()
            has_status(host="none", set_up_by="firmware", firmware_picture="on", picture="off",
                       picture_wanted="off", tv="unknown")
        assert_all_refused(kernel_log)
        with checks.no_writes():
            delete()
            add()
            subprocess.run(["rmmod", "vt1625"], check=True)
    assert board.registers("vt1625") | {0x0f: 0} == registers


def test_a_control_that_was_set_meanwhile_applies_to_the_first_picture(by_hand):
    by_hand(mode=firmware.NTSC_640, master=True, changes=ENCODER_CLOCK)
    add()
    board.set_controls("vt1625", contrast=64)
    assert board.registers("vt1625")[0x0c] == 0x50

    board.set_controls("vt1625", test_pattern=1)
    assert board.registers("vt1625")[0x0c] == 0x28


def test_an_outage_does_not_cost_the_firmwares_picture(by_hand):
    by_hand(mode=firmware.PAL_640)
    add()
    with firmware.picture_kept():
        with checks.outage_from(1), pytest.raises(subprocess.CalledProcessError):
            board.set_controls("vt1625", test_pattern=1)
        checks.wait_until(lambda: status()["bus"] == "ok")
        has_status(set_up_by="firmware", picture_wanted="off")

    board.set_controls("vt1625", test_pattern=1)
    assert_bars("PAL")


def test_what_sensing_has_changed_is_put_back_after_an_outage_at_any_transfer(by_hand):
    def settings():
        return board.registers("vt1625") | {0x0f: 0}

    by_hand(mode=firmware.PAL_640)
    add()
    before = settings()

    # Four fields are read, changed and put back, and the loads are read in between.
    for nth in range(1, 22):
        with checks.outage_from(nth), pytest.raises(OSError):
            set_timings(P720)
        checks.wait_until(lambda: status()["bus"] == "ok" and settings() == before)
    has_status(set_up_by="firmware", firmware_picture="on")


@pytest.mark.parametrize("nth", [2, 4, 7, 12, 20])
def test_a_request_that_an_outage_cuts_short_is_taken_back_and_can_be_repeated(by_hand, nth):
    mode = firmware.PAL_640
    by_hand(mode=mode)
    add()
    with checks.outage_from(nth), pytest.raises(OSError):
        set_timings(firmware.timings_of(mode))
    checks.wait_until(lambda: status()["bus"] == "ok")
    has_status(picture_wanted="off", input_timings="none")

    set_timings(firmware.timings_of(mode))
    assert_whole_and_orange()


def test_the_firmwares_automatic_sensing_tells_of_the_tv(by_hand):
    by_hand(mode=firmware.PAL_640)
    firmware.write({0x69: 0x90, 0x6a: 0x02, 0x1c: 0x40})
    add()
    checks.wait_until(lambda: status()["tv"] == "connected")
    plug(False)
    checks.wait_until(lambda: status()["tv"] == "none")


def test_a_gpio_line_works_beside_the_firmwares_picture(by_hand):
    by_hand(mode=firmware.PAL_640)
    firmware.write({0x4c: 0x10, 0x4b: 0x1f})
    add()
    with firmware.picture_kept(), gpio.request("vt1625", [0], 1):
        assert [output()[f"gpo{line}"] for line in range(3)] == ["1", "off", "1"]
        assert (output()["dac_f_wire"], board.registers("vt1625")[0x4b]) == ("pb", 0x5f)


@pytest.mark.parametrize("mode, master", [(firmware.PAL_640, False), (firmware.PAL_800, True),
                                          (firmware.NTSC_1024, True)],
                         ids=["slave", "PAL master", "NTSC master"])
def test_the_clock_mode_is_the_firmwares_even_after_a_new_probe(by_hand, mode, master):
    by_hand(ENCODER_CLOCK if master else "", mode, master)
    add()
    board.set_controls("vt1625", test_pattern=1)
    assert_bars(mode.standard)
    delete()
    assert output()["dacs"] == ""
    add()
    has_status(set_up_by="driver")
    set_timings(firmware.timings_of(mode))

    assert output()["clock_mode"] == ("master" if master else "slave")
    assert_whole_and_orange()


def test_unbinding_switches_the_picture_off_and_sends_no_other_timing(by_hand):
    by_hand(mode=firmware.PAL_640)
    add()
    set_timings(firmware.timings_of(firmware.PAL_640))

    # The DACs, the clocks and the soft reset.
    assert {line.split()[3] for line in checks.writes(delete)} == {"0e", "1d"}
    assert output()["dacs"] == ""


def test_the_bus_format_is_the_firmwares(by_hand):
    """WonderMedia's driver uses YCbCr 4:4:4."""
    source = by_hand('&source { vidchip,pin-map = "Y3-0 U7-0", "V7-0 Y7-4"; };')
    mode = firmware.PAL_720
    firmware.send(source, flat(*mode.size, ORANGE), mode)
    firmware.program(firmware.registers(mode, False) | {0x00: 0x3a})
    add()
    set_timings(firmware.timings_of(mode))

    assert_whole_and_orange()


def test_hdtv_can_be_the_first_request_after_the_firmwares_sdtv(by_hand, opened):
    by_hand(COMPONENT_TV, firmware.PAL_640).close()
    add()
    set_timings(P720)
    send(opened(Source()), P720, flat(*P720.size, ORANGE))

    assert_whole_and_orange()


def test_the_picture_survives_a_brown_out_an_outage_and_suspend(by_hand):
    by_hand(mode=firmware.PAL_640)
    add()
    set_timings(firmware.timings_of(firmware.PAL_640))
    picture = board.screen("vt1625")

    def brown_out():
        (board.DEBUGFS / "vt1625/power_cycle").write_text("1")

    def outage():
        with checks.outage_from(1):
            brown_out()
            checks.wait_until(lambda: status()["bus"] == "unreachable")

    for event in brown_out, outage, checks.suspend_and_resume:
        event()
        checks.wait_until(lambda: tv()["state"] == "locked")
        assert board.screen("vt1625") == picture


@pytest.mark.parametrize("changes", ["", ENCODER_CLOCK + "&vt1625 { #clock-cells = <0>; };"],
                         ids=["slave", "master"])
def test_a_node_without_a_host_describes_the_bus_and_the_connectors(load, opened, changes):
    load("vt1625-alone", changes + """/delete-node/ &vt1625_composite_port; /delete-node/ &jack;
        &vt1625_in { via,bus-layout = <2>; };
        &source { vidchip,pin-map = "G4-2 B7-3 G0 B2-0", "R7-3 G7-5 R2-0 G1"; };
        &vt1625_ports { port@3 { reg = <3>; endpoint { via,dacs = "abc"; }; }; };"""
         + tv_on("component", "acb"))
    set_standard("PAL")
    set_timings(P576)
    send(opened(Source()), P576)

    assert output()["standard"] == "PAL"
    assert_photograph(P576.size)


@pytest.fixture
def booted(load, opened):
    """Fits the board with a node, and lets firmware set the chip up before a driver binds."""
    def booted(changes):
        autoprobe = Path("/sys/bus/i2c/drivers_autoprobe")
        autoprobe.write_text("0")
        try:
            load("vt1625-alone", "&vt1625_model { gpio-controller; #gpio-cells = <2>; };" + changes)
        finally:
            autoprobe.write_text("1")
        firmware.boot(opened(Source()), flat(640, 480, ORANGE))

    subprocess.run(["modprobe", "vt1625"], check=True)
    return booted


def test_a_switched_supply_stays_on_for_the_firmwares_picture(booted):
    booted("""&vt1625_vcc25 { /delete-property/ regulator-always-on; regulator-boot-on;
                              gpio = <&vt1625_model 1 0>; enable-active-high; };""")
    with firmware.picture_kept(), checks.no_writes():
        (DRIVER / "bind").write_text("0-0020")
        time.sleep(1)
        checks.suspend_and_resume()
        has_status(set_up_by="firmware")


def test_a_reset_pin_stays_released_for_the_firmwares_picture(booted):
    booted("&vt1625 { reset-gpios = <&vt1625_model 0 1>; };")
    with firmware.picture_kept(), checks.no_writes():
        (DRIVER / "bind").write_text("0-0020")
        checks.suspend_and_resume()
        has_status(set_up_by="firmware")
        (DRIVER / "unbind").write_text("0-0020")


def test_a_probe_that_gets_no_answer_does_not_reset_the_firmwares_picture(booted):
    booted("&vt1625 { reset-gpios = <&vt1625_model 0 1>; };")
    with firmware.picture_kept(), checks.outage_from(1), pytest.raises(OSError):
        (DRIVER / "bind").write_bytes(b"0-0020")


def test_a_chip_with_a_supply_that_was_off_gets_its_reset(booted):
    """The supply reaches no pin of the model, so only a reset clears the firmware's values."""
    booted("""&{/} {
            lines { compatible = "gpio-simulator";
                    spare: bank { gpio-controller; #gpio-cells = <2>; ngpios = <1>; }; };
            vccq: vccq { compatible = "regulator-fixed"; regulator-name = "vccq";
                         gpio = <&spare 0 0>; enable-active-high; }; };
        &vt1625 { reset-gpios = <&vt1625_model 0 1>; vccq-supply = <&vccq>; };""")
    (DRIVER / "bind").write_text("0-0020")
    after_firmware = board.registers("vt1625")

    (DRIVER / "unbind").write_text("0-0020")
    (board.DEBUGFS / "vt1625/power_cycle").write_text("1")
    (DRIVER / "bind").write_text("0-0020")
    assert board.registers("vt1625") == after_firmware
