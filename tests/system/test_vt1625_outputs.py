# SPDX-License-Identifier: GPL-2.0
"""The VT1625's DACs, load detection, power and general-purpose outputs."""

import contextlib
import re
import socket
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest

import checks
import gpio
import vt1625_boards as boards
from pictures import flat, photograph
from vidboard import board, rigs
from vidboard.kms import CONNECTED, DISCONNECTED
from vt1625_boards import BARS, bar_colours, output, plug, tv

FORCED = "&vt1625_composite { via,always-connected; };"
HOSTS_CONNECTOR = "&host { vidchip,bridge-connector; };"
FALLING_EDGE = """&vt1625 { interrupts-extended = <&vt1625_model 0 IRQ_TYPE_EDGE_FALLING>; };
    &vt1625_model { vidchip,interrupt-pull-up; };"""
SCART_FOR_COMPONENT = """/delete-node/ &vt1625_component_port;
    &vt1625_ports { port@4 { reg = <4>; endpoint { via,dacs = "def"; }; }; };
    &component_tv { vidchip,connector = "scart"; vidchip,sync-on-green;
                    vidchip,inputs = <&vt1625_model 4>, <&vt1625_model 3>, <&vt1625_model 5>; };"""
SCART_BESIDE_COMPONENT = """/delete-node/ &vt1625_svideo_port; /delete-node/ &svideo_jack;
    /delete-node/ &svideo_tv;""" + boards.only_connector(4, "scart", "abc", "bac")


def show(display):
    display.show(photograph(640, 480), display.mode(640, 480))


def count(event):
    return int(board.keys("vt1625/counts")[event])


@pytest.fixture
def hotplug():
    """Waits for the next of DRM's hot-plug events."""
    with socket.socket(socket.AF_NETLINK, socket.SOCK_DGRAM, 15) as events:
        events.bind((0, 1))

        def wait():
            events.settimeout(30)
            while b"HOTPLUG=1" not in events.recv(4096):
                pass

        yield wait


def assert_bars(name):
    assert tv(name)["state"] == "locked"
    assert np.abs(bar_colours(name) - BARS).max() <= 5, name


@pytest.mark.parametrize("changes", ["", SCART_FOR_COMPONENT], ids=["component", "SCART"])
def test_composite_and_svideo_run_beside_a_third_output(connect, changes):
    show(connect("vt1625-all", changes))
    board.set_controls("vt1625", test_pattern=1)

    assert output()["dacs"] == "abcdef"
    for name in board.chips_with_screens():
        assert_bars(name)


@pytest.mark.parametrize("changes", ["", boards.POLLED], ids=["interrupt", "polled"])
def test_component_gives_way_to_scart_and_either_has_its_own_colours(connect, changes):
    display = connect("vt1625-all", SCART_BESIDE_COMPONENT + changes)
    show(display)
    board.set_controls("vt1625", test_pattern=1)
    assert output()["dacs"] == "abc"
    assert_bars("vt1625")

    plug(False)
    display.status()
    checks.wait_until(lambda: tv("component")["state"] == "locked")
    assert_bars("component")

    plug(True)
    display.status()
    checks.wait_until(lambda: output()["dacs"] == "abc")
    assert_bars("vt1625")

    display.show(flat(1280, 720, "white"), display.mode(1280, 720))
    assert (output()["standard"], output()["dacs"]) == ("720p", "def")


def test_a_probe_just_after_the_interrupt_keeps_the_component_tv(connect):
    display = connect("vt1625-all", SCART_BESIDE_COMPONENT)
    show(display)
    plug(False)
    rigs.wait_until(lambda: "def" in output()["dacs"], pause=0.001)

    assert display.status() == CONNECTED
    assert tv("component")["state"] == "locked"


def test_an_empty_component_socket_is_not_driven_with_scart_s_gains(connect):
    show(connect("vt1625-all", SCART_BESIDE_COMPONENT + "&component_tv { vidchip,unplugged; };"))

    assert output()["dacs"] == "abc"


def test_scart_gets_15_khz_until_the_user_or_the_board_asks_for_more(connect):
    hd = connect("vt1625", boards.COMPONENT).mode(1280, 720)
    display = connect("vt1625", boards.SCART)
    for mode in [*display.modes(), hd]:
        display.show(flat(16, 16, "white"), mode, at=(0, 0))
        assert (tv()["state"], tv()["wire"]) == ("locked", "cvbs"), mode
        assert float(tv()["line_rate_hz"]) < 16000, mode

    display.set({"TV scan": "720p"})
    assert output()["standard"] == "720p" and hd in display.modes()

    display = connect("vt1625", boards.only_connector(4, "scart", "abc", "bac", "via,scart-hdtv;") +
                      "&tv { vidchip,multisync; };")
    for size, scan in [((1280, 720), "720p"), ((720, 576), "576p")]:
        display.show(flat(16, 16, "white"), display.mode(*size), at=(0, 0))
        assert (tv()["state"], tv()["scan"]) == ("locked", scan)


def test_select_subconnector_alone_powers_only_its_dacs(connect):
    display = connect("vt1625-all")
    show(display)

    for choice, dacs in [("SVIDEO", "ab"), ("Component", "def"), ("Composite", "c"),
                         ("Automatic", "abcdef")]:
        display.set({"select subconnector": choice})
        assert output()["dacs"] == dacs


def test_hdtv_leaves_the_sdtv_connectors_off(connect, kernel_log):
    display = connect("vt1625-all")
    display.show(flat(1280, 720, "white"), display.mode(1280, 720))
    assert (output()["standard"], output()["dacs"]) == ("720p", "def")

    with pytest.raises(OSError):
        display.set({"TV scan": "720p", "select subconnector": "Composite"})
    assert [line for line in kernel_log() if "needs a component or SCART connector" in line]


PLUGGING = [("component", False, "SVIDEO", "abc"), ("svideo", False, "Composite", "c"),
            ("component", True, "Component", "cdef")]


def connector_status():
    """As DRM last found it. Reading this probes nothing."""
    return next(Path("/sys/class/drm").glob("card*-Composite-*/status")).read_text().strip()


def test_the_interrupt_moves_the_subconnector_and_leaves_the_picture(connect, hotplug):
    display = connect("vt1625-all")
    show(display)
    history = board.DEBUGFS / "vt1625-screen/history"
    history.write_text("clear")
    assert display.get("subconnector") == "Component"
    disturbed = count("disturbed_senses")

    for name, plugged, subconnector, _ in PLUGGING:
        plug(plugged, name)
        hotplug()
        checks.wait_until(lambda: display.get("subconnector") == subconnector)

    # As WonderMedia's driver has it while it waits for the interrupt.
    assert [output()[key] for key in ("sensing", "pll", "pads", "dacs")] == \
        ["auto", "1", "1", "abcdef"]
    assert count("disturbed_senses") == disturbed
    assert len(history.read_text().splitlines()) == 1


def test_without_an_interrupt_a_probe_moves_the_subconnector_and_the_dacs(connect):
    display = connect("vt1625-all", boards.POLLED)
    show(display)

    for name, plugged, subconnector, dacs in PLUGGING:
        plug(plugged, name)
        assert display.status() == CONNECTED
        assert (display.get("subconnector"), output()["dacs"]) == (subconnector, dacs)

    registers = board.registers("vt1625")
    assert (registers[0x69], registers[0x6a]) == (0x90, 0x02)


@pytest.mark.parametrize("changes", ["", HOSTS_CONNECTOR, FALLING_EDGE],
                         ids=["interrupt", "host's connector", "falling edge"])
def test_hot_plug_under_a_picture_reaches_user_space(connect, hotplug, changes):
    display = connect("vt1625", changes)
    (board.DEBUGFS / "vt1625/outputs_need_pads").write_text("1")
    assert display.status() == CONNECTED
    display.power(False)
    show(display)

    for plugged, expected in [(False, "disconnected"), (True, "connected")]:
        plug(plugged)
        hotplug()
        checks.wait_until(lambda: connector_status() == expected)


@pytest.mark.parametrize("changes", [boards.POLLED, HOSTS_CONNECTOR + boards.SLAVE],
                         ids=["polled", "interrupt"])
def test_a_first_tv_is_noticed_without_a_picture(connect, hotplug, changes):
    display = connect("vt1625",
                      changes + "&tv { vidchip,unplugged; }; &host { vidchip,no-fbdev; };")
    assert display.status() == DISCONNECTED

    plug(True)
    checks.wait_until(lambda: connector_status() == "connected", seconds=40)
    hotplug()


def test_drms_poll_does_not_sense_under_a_picture(connect):
    display = connect("vt1625", boards.POLLED)
    show(display)
    disturbed = count("disturbed_senses")
    plug(False)

    # DRM polls every 10 s.
    with checks.no_writes():
        time.sleep(11)
    assert connector_status() == "connected"

    assert display.status() == DISCONNECTED
    assert count("disturbed_senses") == disturbed and output()["sensing"] == "off"


def test_the_consoles_probe_after_a_hot_plug_leaves_the_picture(load, hotplug):
    load("vt1625-all")
    checks.wait_until(lambda: tv()["state"] == "locked")
    disturbed = count("disturbed_senses")

    plug(False, "component")
    hotplug()
    time.sleep(1)
    assert count("disturbed_senses") == disturbed


def test_a_probe_only_reads_while_the_chip_senses_by_itself(connect):
    display = connect("vt1625")
    show(display)

    with checks.no_writes():
        assert display.status() == CONNECTED


def test_the_dacs_of_a_mode_set_raise_no_interrupt(connect):
    display = connect("vt1625")
    show(display)

    for standard in "PAL", "NTSC", "PAL":
        display.set({"TV mode": standard})
        with checks.no_writes():
            time.sleep(0.05)


@pytest.mark.parametrize("changes", ["", boards.POLLED], ids=["interrupt", "polled"])
def test_a_probe_senses_the_dacs_that_are_off_and_leaves_the_picture(connect, changes):
    display = connect("vt1625-all", changes)
    show(display)
    display.set({"select subconnector": "Composite"})
    disturbed = count("disturbed_senses")

    for plugged, subconnector in [(False, "SVIDEO"), (True, "Component")]:
        plug(plugged, "component")
        assert display.status() == CONNECTED
        assert (display.get("subconnector"), output()["dacs"]) == (subconnector, "c")
    assert count("disturbed_senses") == disturbed


@contextlib.contextmanager
def bus_outage():
    (board.DEBUGFS / "bus/outage").write_text("nack")
    try:
        yield
    finally:
        (board.DEBUGFS / "bus/outage").write_text("off")


@pytest.mark.parametrize("changes", [FALLING_EDGE, ""], ids=["edge", "level"])
def test_hot_plug_outlasts_a_bus_fault(connect, changes):
    show(connect("vt1625", changes))
    # One last poll follows the start of a picture.
    time.sleep(11)

    with bus_outage():
        plug(False)
        time.sleep(1)
    checks.wait_until(lambda: connector_status() == "disconnected")

    plug(True)
    checks.wait_until(lambda: connector_status() == "connected")


def test_hot_plug_is_watched_by_a_host_that_came_during_a_bus_fault(load):
    load("vt1625", "&tv { vidchip,unplugged; }; &host { vidchip,no-fbdev; };")
    host = Path("/sys/bus/platform/drivers/vidchip-sim")
    (checks.i2c_device("vt1625") / "power/control").write_text("on")
    (host / "unbind").write_text("display")
    with bus_outage():
        (host / "bind").write_text("display")

    plug(True)
    checks.wait_until(lambda: connector_status() == "connected")


def test_a_hosts_connector_keeps_the_last_result_under_a_picture(connect):
    display = connect("vt1625", boards.POLLED + HOSTS_CONNECTOR)
    show(display)
    plug(False)

    with checks.no_writes():
        assert display.status() == CONNECTED
    display.power(False)
    assert display.status() == DISCONNECTED
    assert count("disturbed_senses") == 0


def test_the_board_can_set_the_level_for_sensing(connect):
    """By Table 9, a code of 400 stays below the threshold even without a TV."""
    unplugged = "&tv { vidchip,unplugged; };"

    assert connect("vt1625", unplugged + "&vt1625 { via,sense-data = <400>; };").status() == \
        CONNECTED


def test_a_tv_that_sensing_misses_can_be_forced_on(connect):
    missed = "&tv { vidchip,ac-coupled; };"
    assert connect("vt1625", missed).status() == DISCONNECTED

    display = connect("vt1625", missed + FORCED)
    show(display)
    assert display.status() == CONNECTED and tv()["state"] == "locked"


def test_the_vt1625s_works_with_its_four_dacs(connect, load, kernel_log):
    four = '&vt1625_model { compatible = "vidchip,sim-vt1625s"; };'
    load("vt1625-all", four)
    assert [line for line in kernel_log() if "which this VT1625S lacks" in line]

    display = connect("vt1625", four + boards.SVIDEO)
    show(display)
    assert (tv()["state"], output()["dacs"]) == ("locked", "ef")
    plug(False)
    assert display.status() == DISCONNECTED


@pytest.mark.parametrize("changes", [FORCED, FORCED + "&vt1625 { /delete-property/ reset-gpios; };",
                                     FORCED + boards.SLAVE, ""],
                         ids=["supplies cut", "no reset pin", "slave", "watching"])
def test_from_powered_down_to_a_picture_is_10_transfers_and_100_bytes(connect, changes):
    display = connect("vt1625", changes)
    show(display)
    before, modes = board.screen("vt1625"), display.modes()

    for mode, standard in [(mode, "PAL") for mode in modes] + [(modes[0], "NTSC")]:
        display.power(False)
        checks.wait_until(lambda: not changes or checks.is_suspended("vt1625"))
        assert tv()["state"] == "no-signal"

        # The checks for a brown-out are left out, since a slow machine has more of them.
        writes = checks.writes(lambda: display.show(photograph(mode.width, mode.height), mode,
                                                    {"TV mode": standard}))
        size = sum(1 + int(re.search(r"w(\d+)@20", line)[1]) for line in writes)
        # A chip that watches has kept its power, so its soft reset takes two writes for one.
        assert len(writes) <= (10 if changes else 11) and size <= 100, writes
        assert tv()["state"] == "locked"

    assert board.screen("vt1625") == before


def test_with_an_interrupt_a_dark_chip_is_off_between_its_polls(connect):
    display = connect("vt1625")
    show(display)
    display.power(False)
    assert (output()["pll"], output()["pads"], output()["dacs"]) == ("0", "0", "")
    checks.wait_until(lambda: "w1@20 1d" in (board.DEBUGFS / "bus/trace").read_text()[-30:])

    with checks.no_traffic():
        board.set_controls("vt1625", contrast=100)
        time.sleep(1.2)


def test_the_picture_and_hot_plug_survive_system_sleep(connect, hotplug):
    display = connect("vt1625")
    show(display)
    board.set_controls("vt1625", hue=40)
    before = board.screen("vt1625")

    checks.suspend_and_resume()
    assert board.screen("vt1625") == before

    plug(False)
    hotplug()


def test_a_mode_set_repairs_a_chip_that_has_lost_its_registers(connect):
    display = connect("vt1625")
    show(display)
    before = board.screen("vt1625")
    (board.DEBUGFS / "vt1625/power_cycle").write_text("1")

    display.power(False)
    display.power(True)
    assert board.screen("vt1625") == before


def test_each_mode_set_pulses_the_soft_reset_once(connect):
    display = connect("vt1625")
    show(display)
    before = count("soft_resets")

    display.set({"TV mode": "PAL"})
    display.set({"left margin": 10})
    board.set_controls("vt1625", contrast=100)
    assert count("soft_resets") == before + 2 and tv()["state"] == "locked"


def written_in_soft_reset(action, held):
    """The registers that get a value while bit 7 of 1Dh is clear."""
    found = []
    for line in checks.writes(action):
        first, *values = bytes.fromhex(re.search(r"w\d+@20((?: \w\w\b)+)", line)[1])
        for reg, value in enumerate(values, first):
            if reg == 0x1d:
                held = not value & 0x80
            elif held:
                found.append(reg)
    assert not held
    return found


def test_no_register_is_written_during_the_soft_reset(connect):
    """VIA's driver ends it with its next write. It is also held after power-on."""
    display = connect("vt1625", FORCED)
    show(display)
    assert written_in_soft_reset(lambda: display.set({"TV mode": "PAL"}), held=False) == []

    for wake in (lambda: display.power(True), lambda: gpio.request("vt1625", [1], 1).close()):
        display.power(False)
        checks.wait_until(lambda: checks.is_suspended("vt1625"))
        assert written_in_soft_reset(wake, held=True) == []


def test_any_one_failed_transfer_of_a_mode_set_is_retried(connect):
    display = connect("vt1625")
    show(display)
    start = board.traffic()[0]
    display.set({"TV mode": "PAL"})
    transfers, expected = board.traffic()[0] - start, board.registers("vt1625")
    # INT_ST, in 71h, is cleared by the interrupt's thread, which may not have run yet.
    expected[0x71] &= ~0x40

    for nth in range(1, transfers + 1):
        display.set({"TV mode": "NTSC"})
        checks.fail_transfer(nth)
        display.set({"TV mode": "PAL"})
        assert board.registers("vt1625") | {0x71: expected[0x71]} == expected, nth
        checks.wait_until(lambda: board.registers("vt1625") == expected)
    checks.fail_transfer(0)


def test_the_outputs_are_gpios_that_keep_the_chip_powered(connect):
    display = connect("vt1625", FORCED)
    display.power(False)
    (board.DEBUGFS / "vt1625/outputs_need_pads").write_text("1")
    handles = [gpio.request("vt1625", [0], 1), gpio.request("vt1625", [2], 0)]
    time.sleep(1)
    assert [output()[f"gpo{line}"] for line in range(3)] == ["1", "off", "0"]

    gpio.set_levels(handles[1], 1)
    show(display)
    display.set({"TV mode": "PAL"})
    display.power(False)
    assert [output()[f"gpo{line}"] for line in range(3)] == ["1", "off", "1"]
    assert count("gpo_dropouts") == 0

    for handle in handles:
        handle.close()
    assert [output()[f"gpo{line}"] for line in range(3)] == ["off"] * 3
    display.power(False)
    checks.wait_until(lambda: checks.is_suspended("vt1625"))


def test_a_wide_bus_takes_the_pins_of_the_outputs(connect):
    connect("vt1625", boards.SINGLE_EDGE + "&vt1625_in { bus-width = <16>; };")

    gpio.request("vt1625", [1], 1).close()
    with pytest.raises(OSError):
        gpio.request("vt1625", [0], 1)


def test_the_driver_unbinds_under_an_open_display_and_binds_again(connect):
    display = connect("vt1625")
    show(display)
    device = checks.i2c_device("vt1625")
    driver = (device / "driver").resolve()

    (driver / "unbind").write_text(device.name)
    assert tv()["state"] == "no-signal"
    display.close()

    (driver / "bind").write_text(device.name)
    subprocess.run(["lab-board", "--rescan"], check=True)
    assert tv()["state"] == "locked"
