# SPDX-License-Identifier: GPL-2.0
"""A panel's supply, its drive and the VP77's converters stay in step on every path.

The models judge the order and the times, and the fixture load() reads their logs.
"""

import re
from concurrent.futures import ThreadPoolExecutor

import pytest

import checks
import tv
from effort import sample
from test_vp77_panel import DIGITAL_IN, DIGITAL_PANEL
from vidboard import board, rigs

DARK, LIT = ("0", "0"), ("1", "1")

ONLY_THE_BUS = """
    &zurac { /delete-property/ reset-gpios; /delete-property/ powerdown-gpios; };
    &zurac_vdd2 { regulator-always-on; }; &zurac_vdd3 { regulator-always-on; };"""

BACKLIGHT = """
    &glass { #pwm-cells = <3>; };
    &{/} { backlight: backlight {
        compatible = "pwm-backlight"; pwms = <&glass 0 1000000 0>;
        brightness-levels = <0 1>; default-brightness-level = <1>;
    }; };
    &panel { backlight = <&backlight>; };"""

# Converter 2 is inverted after reset and not on this board, and converter 3 the other way round.
CONVERTERS = """
    &vp77 {
        converter-1 {
            trumpion,clock-divider = <2>; trumpion,modulation = <6>; trumpion,power-order = <2>;
            trumpion,post-start-delay-ms = <30>; trumpion,pre-stop-delay-ms = <10>;
        };
        converter-2 {
            trumpion,clock-divider = <5>; trumpion,modulation = <7>;
            trumpion,post-start-delay-ms = <10>; trumpion,pre-stop-delay-ms = <30>;
        };
        converter-3 {
            trumpion,clock-divider = <4>; trumpion,modulation = <3>; trumpion,inverted;
            trumpion,power-order = <1>;
            trumpion,post-start-delay-ms = <20>; trumpion,pre-stop-delay-ms = <20>;
        };
    };
    &vp77_model {
        vidchip,converters = <2 3 1>; vidchip,inverted-converters = <3>;
        vidchip,converter-start-ms = <10 20 30>; vidchip,converter-stop-ms = <30 20 10>;
    };
    &glass { vidchip,power-sequence-ms = <60 60>; };"""
STARTS = [f"{what} on" for what in ("dcdc2", "dcdc3", "dcdc1", "signals")]
STOPS = [f"{what} off" for what in ("signals", "dcdc1", "dcdc3", "dcdc2")]


@pytest.fixture
def fit(load, opened):
    def fit(name, changes=""):
        rig = opened(rigs.make(name))
        load(name, changes)
        rig.start()
        return rig

    return fit


def panel(rig):
    status = board.keys(f"{rig.chip}-screen/status")
    return status["power"], status["drive"]


def brown_out(rig):
    (board.DEBUGFS / rig.chip / "power_cycle").write_text("1")


def converter_events():
    """Since the last call."""
    file = board.DEBUGFS / "vp77/converters"
    events = [line.split(maxsplit=1)[1] for line in file.read_text().splitlines()]
    file.write_text("0")
    return [event for event in events if not event.startswith("pins")]


@pytest.mark.parametrize("name, changes", [
    ("zurac", ""), ("zurac", ONLY_THE_BUS), ("vp77", ""), ("vp77", DIGITAL_PANEL),
    ("mx88v44", ""), ("mx88v44-car", ""),
], ids=["zurac", "zurac without pins", "vp77", "vp77 digital", "mx88v44", "mx88v44-car"])
def test_supply_and_drive_go_together(fit, name, changes):
    rig = fit(name, changes)
    assert panel(rig) == LIT
    rig.stop()
    assert panel(rig) == DARK

    (rig.device / "power/autosuspend_delay_ms").write_text("0")
    rig.wait_asleep()
    assert panel(rig) == DARK
    (rig.device / "power/control").write_text("on")
    assert not rig.asleep() and panel(rig) == DARK
    rig.suspend()
    assert not rig.asleep() and panel(rig) == DARK

    rig.start()
    rig.suspend()
    assert panel(rig) == LIT
    rig.unbind()
    assert panel(rig) == DARK


def test_no_table_load_comes_between_a_panels_supply_and_its_drive(fit):
    """A start loads the first curve, and meanwhile a second one waits for the chip."""
    rig = fit("vp77")
    rig.stop()
    rig.wait_asleep()
    rig.controls().set(gamma=80)
    clock, first = board.DEBUGFS / "bus/clock_hz", board.traffic()[0]

    clock.write_text("100000")
    try:
        with ThreadPoolExecutor() as pool:
            start = pool.submit(rig.start, wait=False)
            checks.wait_until(lambda: board.traffic()[0] > first + 500)
            rig.controls().set(gamma=200)
            start.result()
    finally:
        clock.write_text("0")
    assert panel(rig) == LIT


def test_a_zurac_that_stands_alone_stops_its_clock_with_the_panel(fit):
    rig = fit("zurac-monitor", ONLY_THE_BUS)
    assert panel(rig) == LIT
    rig.unbind()
    assert panel(rig) == DARK


@pytest.mark.parametrize("name, changes", sample([
    ("zurac", ONLY_THE_BUS), ("vp77-host", ""), ("mx88v44-car", "")], 1))
def test_a_stop_on_a_dead_bus_is_finished_when_the_bus_returns(fit, name, changes):
    rig = fit(name, changes)
    (rig.device / "power/control").write_text("on")
    outage = board.DEBUGFS / "bus/outage"

    outage.write_text("nack")
    try:
        rig.stop()
        assert panel(rig)[1] == "1"
    finally:
        outage.write_text("off")
    checks.wait_until(lambda: panel(rig)[1] == "0")


@pytest.mark.parametrize("then", ["unbind", "autosuspend", "sleep", "sleep on the dead bus"])
def test_a_failed_stop_is_not_forgotten_when_the_chip_goes_off(fit, then):
    # A backlight on the chip's PWM that could not be switched off would keep the chip on.
    rig = fit("zurac", ONLY_THE_BUS + """
        &panel { /delete-property/ backlight; }; &backlight { status = "disabled"; };""")
    if then == "autosuspend":
        (rig.device / "power/autosuspend_delay_ms").write_text("0")
    outage = board.DEBUGFS / "bus/outage"

    outage.write_text("nack")
    try:
        rig.stop()
        failed = board.traffic()[0]
        if then == "autosuspend":
            checks.wait_until(lambda: rig.asleep() or board.traffic()[0] > failed + 10)
        elif then == "sleep on the dead bus":
            rig.suspend()
        assert panel(rig) == ("0", "1")
    finally:
        outage.write_text("off")

    if then == "unbind":
        rig.unbind()
    else:
        if then == "sleep":
            rig.suspend()
        rig.wait_asleep()
    checks.wait_until(lambda: panel(rig) == DARK)


def test_a_vp77_runs_free_while_a_source_without_a_driver_is_off(load, send):
    def mode_becomes(mode):
        checks.wait_until(lambda: board.keys("vp77/output")["mode"] == mode)

    load("vp77", DIGITAL_IN)
    mode_becomes("free-run")
    source = send("NTSC-M", tv.bars())
    mode_becomes("locked")
    source.close()
    mode_becomes("free-run")


@pytest.mark.parametrize("name", ["mx88v44", "vp77"])
def test_the_backlight_waits_for_a_signal_that_the_panel_takes(fit, name):
    rig = fit(name, BACKLIGHT)
    checks.wait_until(lambda: board.keys(f"{name}-screen/status")["backlight"] == "1")
    rig.stop()
    assert board.keys(f"{name}-screen/status")["backlight"] == "0"


def test_the_converters_keep_their_order_on_every_path(fit):
    rig = fit("vp77", CONVERTERS)
    assert converter_events() == STARTS

    rig.suspend()
    assert converter_events() == STOPS + STARTS

    brown_out(rig)
    converter_events()
    checks.wait_until(lambda: panel(rig) == LIT)
    assert converter_events()[-4:] == STARTS

    rig.unbind()
    assert converter_events() == STOPS


def test_a_brown_out_that_is_not_yet_noticed_starts_no_converter(fit):
    rig = fit("vp77-host", CONVERTERS)
    brown_out(rig)
    rig.stop()
    assert board.keys("vp77/output")["dcdc_pins"] == "0"


def test_a_brown_out_amid_a_start_leaves_no_pin_live_on_a_reset_generator(fit):
    rig = fit("vp77-host", CONVERTERS)
    (rig.device / "power/control").write_text("on")
    rig.stop()
    trace = board.DEBUGFS / "bus/trace"
    last = trace.read_text().splitlines()[-1]
    rig.start()
    until_second_generator, found, _ = trace.read_text().rpartition(last)[2].partition("@7a fb")
    assert found
    rig.stop()

    countdown = board.DEBUGFS / "vp77/power_cycle_after"
    countdown.write_text(str(until_second_generator.count("@") + 1))
    rig.start()
    assert int(countdown.read_text()) == 0 and converter_events()[-4:] == STARTS


def test_the_converters_are_set_again_where_a_brown_out_cannot_be_seen(fit):
    rig = fit("vp77-host", CONVERTERS + DIGITAL_PANEL + """
        &vp77_model { vidchip,read-back = "zeros"; vidchip,read-back-registers = <0x12>; };""")
    (rig.device / "power/control").write_text("on")
    rig.stop()
    brown_out(rig)
    converter_events()

    rig.start(wait=False)
    assert converter_events()[:3] == STARTS[:3]
    # Divider 5 in mode 3; modulation 7, running, with feedback and not inverted
    assert (board.registers("vp77")[0xa7], board.registers("vp77")[0xfb]) == (0x35, 0x7e)


@pytest.mark.parametrize("name, register, value", [
    ("zurac", 0xd6, "zeros"), ("vt1625", 0x1d, "zeros"), ("vp77-host", 0x12, "ones"),
    ("mx88v44-car", 0x19, "reset")])
def test_a_reset_detection_register_that_does_not_read_back_is_done_without(
        load, fit, kernel_log, name, register, value):
    load("none")
    kernel_log()
    rig = fit(name, f'''&{name.partition("-")[0]}_model {{
        vidchip,read-back = "{value}"; vidchip,read-back-registers = <{register}>; }};''')
    rig.stop()
    rig.start()

    assert [line.partition(": ")[2] for line in kernel_log() if line.startswith(rig.chip)] == [
        f"register {register:02x}h does not read back, so a brown-out will go unnoticed"]


@pytest.mark.parametrize("readings, changes", [
    ("vidchip,sh-step; vidchip,reset-scalar-high;", ""), ("vidchip,sh-step;", DIGITAL_PANEL),
], ids=["scaling down, RESET_SCALAR high", "scaling up"])
def test_the_vp77_shows_its_picture_under_the_other_readings(load, send, readings, changes):
    load("vp77", f"&vp77_model {{ {readings} }};" + changes)
    send("NTSC-M", tv.bars())
    tv.wait_for_bars("vp77", tolerance=6)


def test_the_zurac_loads_its_tables_while_the_panel_clock_runs(fit):
    rig = fit("zurac", "&zurac_model { vidchip,rams-need-pclk; };")
    rig.controls().set(gamma=150)
    tables = board.keys("zurac/rams")
    rig.suspend()
    checks.wait_until(lambda: board.keys("zurac/rams") == tables)


def test_the_zurac_drives_its_panel_before_it_loads_a_curve_and_shows_that_whole(fit):
    rig = fit("zurac", "&zurac_model { vidchip,rams-need-pclk; };")
    rig.controls().set(gamma=150)
    rig.stop()
    rig.wait_asleep()
    rig.start()

    # The trace holds the last third of the load. GAMMAUSE is in 0Ah. POUT_OFF in 04h and the
    # backlight's PWM in 79h have come before.
    writes = re.findall(r"w2@78 (..) (..)$", (board.DEBUGFS / "bus/trace").read_text(), re.M)
    registers = [register for register, _ in writes]
    assert not {"04", "79"} & set(registers) and registers[-2:] == ["b4", "0a"]
    assert int(writes[-1][1], 16) & 0x80


def test_a_zurac_cuts_an_external_clock_off_its_panel(fit):
    rig = fit("zurac", ONLY_THE_BUS + """
        &{/} { pclkin: pclkin {
            compatible = "fixed-clock"; #clock-cells = <0>; clock-frequency = <65000000>;
        }; };
        &zurac { clocks = <&zurac_xtal>, <&pclkin>; clock-names = "xtal", "pclkin"; };
        &zurac_model { clocks = <&zurac_xtal>, <&pclkin>; clock-names = "xtal", "pclkin"; };""")
    assert board.keys("zurac/output")["pclk_hz"] == "65000000"
    rig.stop()
    assert panel(rig) == DARK


def test_the_mx88v44_shows_its_port_if_a_duration_of_0_passes_nothing(fit):
    rig = fit("mx88v44-car", "&mx88v44_model { vidchip,hvalid-zero-blanks; };")
    rig.display.show(tv.bars(), rig.display.mode(720, 480))
    tv.tune("mx88v44", display_mode=tv.FULL)
    tv.wait_for_bars("mx88v44")
