# SPDX-License-Identifier: GPL-2.0
"""vidchip-check, on good boards and on boards with one fault each."""

import contextlib
import errno
import re
import signal
import subprocess
import time
import threading
from pathlib import Path

import pytest

import checks
import tv
import verdict
import vt1625_boards
import vt1625_firmware
from effort import sample
from pictures import flat, pixels
from verdict import assert_fault, run_check as check
from vidboard import board, rigs, saa4977, timings
from vidboard.kms import Mode
from vidboard.video import Graph, Source

TOP = Path(__file__).resolve().parents[2]
NO_FBDEV = "&host { vidchip,no-fbdev; };"
NO_PANEL = "/delete-node/ &panel_port; /delete-node/ &panel;"
FAST_HOST = "&host { vidchip,clock-error-ppm = <200000>; };"
WRONG_CHIP = """&{/} { other: other { compatible = "vidchip,sim-vt1625";
                                      vidchip,address = <0x78>; }; };
                &bus { vidchip,chips = <&other>; };"""
UNKNOWN_PANEL = '&panel { compatible = "acme,unheard-of"; };'
UNSUITABLE_PANEL = "&panel { panel-timing { clock-frequency = <1000000>; }; };"
ONLY_60_HZ = """&panel_timing { clock-frequency = <9300000 9600000 9900000>;
                                vfront-porch = <1 7 9>; vback-porch = <16 18 20>; };"""
# The panel comes before its host, so that it is removed after it.
OTHER_SCREEN = """
    &{/} { other-panel { compatible = "kyo,tcg121xglp";
                         port { other_in: endpoint { remote-endpoint = <&other_out>; }; }; };
           other-display { compatible = "vidchip,sim-display";
                           port { other_out: endpoint { remote-endpoint = <&other_in>; }; }; };
    };"""
COLOURS = "red", "green", "blue"
BACKLIGHT = Path("/sys/class/backlight/backlight")
DEBUGFS = Path("/sys/kernel/debug")


def run(*args):
    return subprocess.run(["vidchip-check", *args], capture_output=True, text=True)


def status_file(chip, suffix=""):
    return DEBUGFS / "vidchip" / checks.i2c_device(chip).name / f"status{suffix}"


def status(chip, suffix=""):
    return dict(line.split("=", 1) for line in status_file(chip, suffix).read_text().splitlines())


def wait_for_key(chip, key):
    checks.wait_until(lambda: key in status(chip))
    return status(chip)[key]


@contextlib.contextmanager
def covered(path, cover):
    subprocess.run(["mount", "--no-mtab", "--bind", cover, path], check=True)
    try:
        yield
    finally:
        subprocess.run(["umount", "--no-mtab", path], check=True)


@contextlib.contextmanager
def outage(kind):
    file = board.DEBUGFS / "bus/outage"
    file.write_text(kind)
    try:
        yield
    finally:
        file.write_text("off")


def zurac_state():
    return (board.v4l2_ctl("zurac", "--list-ctrls"), checks.zurac_settings(),
            (checks.i2c_device("zurac") / "power/control").read_text())


@pytest.mark.parametrize("name, changes, step, words", [
    ("zurac", "&zurac_model { vidchip,address = <0x44>; };", "bus", "no chip answers at address"),
    ("saa4977", "&bus { /delete-property/ vidchip,chips; };", "bus", "No such device or address"),
    ("zurac", WRONG_CHIP, "id", "wrong chip ID 0x00, expected 0xb2"),
    ("zurac", UNKNOWN_PANEL, "waiting", "panel (acme,unheard-of), which has no driver"),
    ("vp77", UNKNOWN_PANEL, "waiting", "panel (acme,unheard-of), which has no driver"),
    ("zurac", '&zurac_vdd2 { compatible = "acme,regulator"; };', "waiting", "vdd2"),
    ("zurac", "&zurac_xtal { clock-frequency = <27000000>; };", "driver", "27000000 Hz"),
    ("vp77", UNSUITABLE_PANEL, "waiting", "it has refused its panel: RGB on the 480x234"),
    ("zurac", NO_FBDEV, "input", "no signal"),
    ("zurac-monitor", "", "input", "no signal"),
    ("mx88v44", "", "input", "no signal on the input TV_IN1"),
    ("zurac", FAST_HOST, "lock", "the line buffer reports: overflow"),
], ids=["no chip", "no SAA4977", "wrong ID", "no panel driver", "no panel driver, bound",
        "no regulator driver", "bad crystal", "unsuitable panel", "no mode", "no RGB",
        "no TV signal", "fast host"])
def test_a_board_with_a_fault(load, name, changes, step, words):
    load(name, changes)
    # The line buffer's flags follow a mode set by two fields.
    time.sleep(0.05)
    assert_fault(name.split("-")[0], step, words)


def test_no_tv_is_connected(load):
    load("vt1625")
    vt1625_boards.plug(False)
    tv.wait_until(lambda: next(Path("/sys/class/drm").glob("card*-*/status")).read_text()
                  == "disconnected\n")
    assert_fault("vt1625", "output", "no TV is connected")


def volts(chip, supply, millivolts):
    label = "saa_vdd" if chip == "saa4977" else f"{chip}_{supply}"
    return (f"&{label} {{ regulator-min-microvolt = <{millivolts * 1000}>; "
            f"regulator-max-microvolt = <{millivolts * 1000}>; }};")


# In millivolts, from the datasheets; for the last two chips, from their unconfirmed readings.
LIMITS = {"zurac": {"vdd2": (2375, 2625), "vdd3": (3135, 3465)},
          "vt1625": {"vcc25": (2250, 2750), "vcc33": (3000, 3600), "vccq": (1000, 3600)},
          "vp77": {"vdd25": (2250, 2750), "vdd33": (3000, 3600)},
          "mx88v44": {"vdd": (2250, 2750), "dvdd": (3000, 3600), "vpp": (4500, 5500)},
          "saa4977": {"vdd": (4200, 5500)}}


@pytest.mark.parametrize("chip, supply", sample(
    [(chip, supply) for chip in LIMITS for supply in LIMITS[chip]], 2))
def test_a_supply_beyond_its_limits(load, probe_errors, chip, supply):
    low, high = LIMITS[chip][supply]
    load(chip, volts(chip, supply, low - 1))
    assert (board.DEVICES / chip).exists()
    assert_fault(chip, "supply",
                 f"{supply}-supply is {low - 1} mV, below the chip's minimum of {low} mV")

    refusal = f"{supply}-supply is {high + 1} mV, above the chip's maximum of {high} mV"
    assert [refusal in line for line in probe_errors(chip, volts(chip, supply, high + 1))] == [True]
    with checks.no_traffic():
        assert_fault(chip, "supply", refusal)
    assert {file.read_text() for file in Path("/sys/class/regulator").glob("*/state")} == {
        "disabled\n"}


@pytest.mark.parametrize("chip, end", sample([(chip, end) for chip in LIMITS for end in (0, 1)], 1))
def test_supplies_at_their_limits_pass(load, chip, end):
    load(chip, "".join(volts(chip, name, limits[end]) for name, limits in LIMITS[chip].items()))
    assert [step["result"] for step in check()[chip] if step["step"] == "supply"] == ["ok"]


def test_one_regulator_cannot_feed_the_pads_and_the_core(load):
    load("vp77", volts("vp77", "vdd33", 3300) + "&vp77 { vdd25-supply = <&vp77_vdd33>; };")
    assert_fault("vp77", "supply", "vdd25-supply is 3300 mV")


def test_a_supply_that_firmware_leaves_out_passes(load):
    load("zurac", "&zurac { /delete-property/ vdd2-supply; }; /delete-node/ &zurac_vdd2;")
    checks.wait_until(lambda: not verdict.why_dark("zurac"))
    assert "vdd2 from regulator-dummy" in str(check()["zurac"])
    verdict.judge()


def start(load, opened, name, changes=""):
    load(name, changes)
    rig = opened(rigs.make(name))
    rig.start()
    checks.wait_until(lambda: not verdict.why_dark(rig.chip))
    return rig


@pytest.mark.parametrize("name", sample(rigs.NAMES, 2))
def test_each_way_of_use_passes_until_its_picture_stops(load, opened, name):
    rig = start(load, opened, name)
    verdict.judge()
    rig.stop()
    verdict.judge()
    if not isinstance(rig, (rigs.DisplayRig, rigs.HostedConverterRig)):
        assert "host" not in str(check()[rig.chip])


@pytest.mark.parametrize("changes", ["", "&panel { /delete-property/ backlight; };"],
                         ids=["the panel's", "only on the chip's PWM"])
def test_a_backlight_that_is_off(load, opened, changes):
    start(load, opened, "zurac", changes)
    (BACKLIGHT / "bl_power").write_text("0")
    for file, off, on in ("bl_power", "4", "0"), ("brightness", "0", "1"):
        (BACKLIGHT / file).write_text(off)
        assert verdict.why_dark("zurac") == "the backlight is off"
        assert_fault("zurac", "output", f"the backlight is off: its {file}")
        (BACKLIGHT / file).write_text(on)
        assert not verdict.why_dark("zurac")
        verdict.judge()


def test_a_backlight_that_another_screens_console_has_blanked(load, opened):
    start(load, opened, "zurac-monitor", OTHER_SCREEN)
    for level in "0", "4":
        Path("/sys/class/graphics/fb0/blank").write_text(level)
    if verdict.why_dark("zurac"):
        assert_fault("zurac", "output", "a frame buffer has blanked it")
    else:
        assert checks.NEWER_KERNEL


def test_a_panel_without_power(load, opened, tmp_path):
    """No regulator of the lab's kernel can fail, so a file covers what sysfs says."""
    start(load, opened, "zurac")
    (tmp_path / "state").write_text("disabled\n")
    regulator = next(Path("/sys/class/regulator").glob("*/panel-power")).parent
    with covered(regulator / "state", tmp_path / "state"):
        assert_fault("zurac", "output", "the supply of the panel, panel-power, is off")


@pytest.mark.parametrize("chip", ["zurac", "vt1625"])
def test_dpms_is_off(load, opened, chip):
    start(load, opened, chip).stop()
    assert_fault(chip, "input", "DPMS has card")


HINDRANCES = [
    ("vt1625", "vt1625", {"test_pattern": 1}, "Test Pattern at 1 replaces"),
    ("vt1625", "vt1625", {"contrast": 0, "saturation": 0}, "Contrast at 0 blanks"),
    ("vp77", "vp77-decoder", {"blue_screen": 1}, "Blue Screen at 1 replaces"),
    ("mx88v44", "mx88v44", {"contrast": 0}, "Contrast at 0 blanks"),
    ("mx88v44", "mx88v44", {"gamma_table": [0] * 256}, "a flat gamma table"),
    ("zurac", "zurac", {f"{colour}_gamma_table": [9] * 256 for colour in COLOURS}, "a flat gamma"),
    ("zurac", "zurac", {f"{colour}_balance": 0 for colour in COLOURS}, "Red Balance at 0 blanks"),
    ("zurac", "zurac", {"osd_enable": 1, "osd_backdrop": 3}, "Backdrop at 3 replaces"),
    ("saa4977", "saa4977", {"still_picture": 1}, "Still Picture at 1 freezes"),
    ("saa4977", "saa4977", {"multi_pip": 1}, "at 1 freezes"),
    ("saa4977", "saa4977", {"blank_fields": 15}, "at 15 blanks"),
    ("saa4977", "saa4977", {"blank_top": 100, "blank_bottom": 100}, "at 100 blanks"),
]


@pytest.mark.parametrize("chip, node, values, words", sample(HINDRANCES, 3))
def test_a_control_that_is_left_on(load, opened, chip, node, values, words):
    rig = start(load, opened, chip)
    assert not verdict.is_plain(chip)
    rig.controls(node).set(**values)
    assert_fault(chip, "control", words)
    verdict.judge()


def test_pal_on_a_panel_that_takes_only_60_hz(load, send):
    load("vp77", ONLY_60_HZ)
    for standard, shown in ("NTSC-M", True), ("PAL", False):
        send(standard, tv.bars())
        tv.wait_for_colour("vp77", standard)
        checks.wait_until(lambda: (not verdict.why_dark("vp77")) == shown)
        verdict.judge()
    assert_fault("vp77", "lock", "the signal cannot be shown: ")


def test_a_panel_is_checked_though_the_capture_host_has_no_driver(load, send):
    load("vp77", '&capture { compatible = "acme,capture"; };')
    assert_fault("vp77", "input", "no signal on the input CVBS1")
    send("PAL", tv.bars())
    tv.wait_for_bars("vp77")
    assert [step["result"] for step in check()["vp77"] if "host" in step["detail"]] == ["note"]
    verdict.judge()


@pytest.mark.parametrize("mode", [None, vt1625_firmware.PAL_640], ids=["dark", "set up"])
def test_a_vt1625_without_a_host_is_left_as_firmware_had_it(load, opened, mode):
    load("vt1625-by-hand")
    if mode:
        vt1625_firmware.boot(opened(Source()), tv.bars(mode.size), mode, False)
    subprocess.run(["modprobe", "vt1625"], check=True)
    Path("/sys/bus/i2c/devices/i2c-0/new_device").write_text("vt1625 0x20")

    registers = board.registers("vt1625")
    done = run("--pattern", "1")
    assert board.registers("vt1625") == registers
    assert (status("vt1625")["set_up_by"] == "firmware") == bool(mode)
    assert done.returncode == int(not mode) and "host" not in done.stdout, done.stdout
    verdict.judge()


def test_the_hosts_mode_is_out_of_range(connect):
    display = connect("zurac", NO_FBDEV)
    with pytest.raises(OSError):
        display.show(flat(1024, 768, (0, 0, 0)),
                     Mode(94500, 1024, 1072, 1168, 1376, 768, 769, 772, 808))
    assert_fault("zurac", "input", "out of range: cannot show 1024x768 at 85 Hz")


def test_the_sources_mode_is_out_of_range(load, opened):
    load("zurac-monitor")
    source = opened(Source())
    timings.set_timings(source,
                        timings.Timings(1600, 1200, 0, 3, 162000000, 64, 192, 304, 1, 3, 46))
    source.show(flat(1600, 1200, (0, 0, 0)))
    reason = wait_for_key("zurac", "out_of_range")
    assert_fault("zurac", "lock", f"the mode is out of range: {reason}")


def test_a_chip_that_stops_answering(load):
    load("zurac")
    checks.fail_request(1, "w1@78 00")
    assert_fault("zurac", "bus", "any more")


@pytest.mark.parametrize("nth", [1, 2], ids=["bus", "picture"])
def test_a_status_that_cannot_be_read_is_a_fault_of_the_bus(load, nth):
    """Two steps read the status."""
    load("zurac")
    checks.wait_until(lambda: checks.screen_state("zurac") == "locked")
    with checks.outage_from(nth, "w1@78 0c"):
        assert_fault("zurac", "bus", "its status cannot be read")


@pytest.mark.parametrize("name", ["zurac", "zurac-monitor", "mx88v44", "saa4977"])
def test_a_dead_bus_is_named_before_the_signal(load, name):
    load(name)
    chip = name.split("-")[0]
    checks.wait_until(lambda: status(chip)["picture"] == "on")
    with outage("nack"):
        with pytest.raises(subprocess.CalledProcessError):
            board.set_controls(chip, contrast=100)
        assert_fault(chip, "bus", "the chip is out of reach on its bus")
    checks.wait_until(lambda: "unreachable" not in status(chip).values())


def test_the_status_of_an_unreachable_chip_costs_no_transfer(load):
    """The driver's own retries go on, so the fault is armed for this thread alone."""
    load("zurac")
    checks.wait_until(lambda: status("zurac").get("line_buffer") == "ok")
    with outage("nack"):
        with pytest.raises(subprocess.CalledProcessError):
            board.set_controls("zurac", contrast=100)
        checks.fail_request(1, task=threading.get_native_id())
        armed = (board.DEBUGFS / "bus/fault").read_text()
        assert status("zurac")["bus"] == "unreachable" and "line_buffer" not in status("zurac")
        assert (board.DEBUGFS / "bus/fault").read_text() == armed
        checks.fail_request(0)


@pytest.mark.parametrize("kind", ["nack", "timeout", "busy", "lost-arbitration"])
def test_a_probe_on_a_dead_bus_is_a_fault_of_the_bus(load, kind):
    load("vt1625")
    device = checks.i2c_device("vt1625")
    (device / "driver/unbind").write_text(device.name)
    with outage(kind):
        assert_fault("vt1625", "bus", "no chip answers at address 0x20")


def test_a_stalled_firmware(load):
    load("saa4977")
    saa4977.poke("watch_stuck", 1)
    with pytest.raises(subprocess.CalledProcessError):
        board.set_controls("saa4977", contrast=100)
    assert_fault("saa4977", "lock", "the firmware is stalled: WATCH does not toggle")
    saa4977.poke("watch_stuck", 0)


def test_a_picture_that_is_wanted_and_not_reached(load, tmp_path):
    """Only the bus can fail in the lab, so a file covers what the driver says."""
    load("zurac")
    (tmp_path / "status").write_text("bus=ok\npicture=off\npicture_wanted=on\n")
    with covered(status_file("zurac"), tmp_path / "status"):
        assert_fault("zurac", "output", "the driver could not start the picture")


def test_the_file_and_the_log_have_the_same_facts(connect, kernel_log):
    display = connect("zurac", NO_FBDEV)
    assert status("zurac") == {"bus": "ok", "picture": "off", "picture_wanted": "off"}

    display.show(flat(800, 600, (0, 0, 0)), display.mode(800, 600))
    kernel_log()
    facts = status("zurac")
    assert kernel_log() == []
    assert (facts["picture"], facts["picture_wanted"]) == ("on", "on")
    assert facts["input"].startswith("800x600 ") and facts["panel"].startswith("1024x768 ")

    log = board.v4l2_ctl("zurac", "--log-status").lower()
    assert [key for key, value in facts.items()
            if f": {key.replace('_', ' ')}: {value.lower()}\n" not in log] == []


def test_a_decoder_that_serves_a_capture_has_its_own_state(load, send):
    load("vp77-on-isi", NO_PANEL)
    send("PAL", flat(720, 576, (0, 0, 0)))
    assert status("vp77", "-decoder")["picture"] == "off"

    node = board.DEVICES / "capture"
    with subprocess.Popen(["v4l2-ctl", "--device", node, "--stream-mmap"]) as capture:
        try:
            checks.wait_until(lambda: status("vp77", "-decoder")["capture"] == "on")
            assert status("vp77", "-decoder")["picture"] == "on"
            assert status("vp77")["picture"] == "off"
        finally:
            capture.terminate()


def test_an_open_status_file_outlasts_an_unbind(load):
    load("vp77")
    device, path = checks.i2c_device("vp77"), status_file("vp77", "-decoder")
    driver = (device / "driver").resolve()
    with open(path, "rb", buffering=0) as file:
        (driver / "unbind").write_text(device.name)
        assert not path.parent.exists()
        with pytest.raises(OSError) as refusal:
            file.read(100)
    assert refusal.value.errno == errno.EIO

    (driver / "bind").write_text(device.name)
    assert status("vp77", "-decoder")["input"] == "CVBS1"


@pytest.mark.parametrize("name, folder, advice, last", [
    ("mx88v44", DEBUGFS, "mount -t debugfs", ("input", "fault")),
    ("zurac-monitor", DEBUGFS / "vidchip", "load the modules", ("input", "fault")),
    ("zurac", DEBUGFS.parent, "CONFIG_DEBUG_FS", ("pattern", "skipped")),
], ids=["not mounted", "no file", "not built"])
def test_without_debugfs_the_controls_are_still_checked(load, tmp_path, name, folder, advice, last):
    load(name)
    chip = name.split("-")[0]
    (tmp_path / "empty").mkdir()
    with covered(folder, tmp_path / "empty"):
        steps = check("--report", str(tmp_path / "report"))[chip]
    assert [step["result"] for step in steps if advice in step["detail"]] == ["note"]
    assert (steps[-1]["step"], steps[-1]["result"]) == last
    assert re.search(f"^No status, because .*{advice}", (tmp_path / "report").read_text(), re.M)


def test_a_supply_that_does_not_come_on(load, tmp_path):
    """No regulator of the lab's kernel can fail, so a file covers what sysfs says."""
    load("zurac", NO_FBDEV)
    device = checks.i2c_device("zurac")
    regulator = next(Path("/sys/class/regulator").glob(f"*/{device.name}-vdd3")).parent
    checks.wait_until(lambda: checks.is_suspended("zurac"))
    supply = next(step for step in check()["zurac"] if step["step"] == "supply")
    assert supply["result"] == "ok"
    assert set(supply["detail"].split(", ")) == {"vdd2 from zurac-vdd2", "vdd3 from zurac-vdd3"}

    for file, state, words in [(regulator / "state", "disabled", "vdd3 is off"),
                               (device / "power/runtime_status", "error", "could not switch")]:
        (tmp_path / state).write_text(f"{state}\n")
        with covered(file, tmp_path / state):
            assert_fault("zurac", "supply", words)
        assert (device / "power/control").read_text() == "auto\n"


def test_a_signal_of_another_standard_and_a_missing_link(load, send):
    load("mx88v44")
    board.v4l2_ctl("mx88v44-decoder", "--set-standard", "ntsc")
    send("PAL", flat(720, 576, (0, 0, 0)))
    assert_fault("mx88v44", "lock", "the signal is not NTSC")

    Graph("mx88v44").link("mx88v44-decoder", "mx88v44", False)
    assert_fault("mx88v44", "input", "no source is linked")


def test_an_idle_decoder_is_held_to_its_standard(load, send):
    load("vp77", NO_PANEL)
    send("PAL", flat(720, 576, (0, 0, 0)))
    assert {"step": "lock", "result": "ok", "detail": "625 lines"} in check()["vp77"]

    board.v4l2_ctl("vp77-decoder", "--set-standard", "ntsc")
    assert tv.status("vp77") == tv.NO_POWER
    assert_fault("vp77", "lock", "the signal is not NTSC")


def test_an_unbound_chip_stays_unbound_and_an_unloaded_module_is_named(load):
    load("vt1625")
    device = checks.i2c_device("vt1625")
    (device / "driver/unbind").write_text(device.name)
    assert f"echo {device.name} >" in assert_fault("vt1625", "driver", "would probe now")["advice"]
    assert not (device / "driver").exists()

    load("saa4977")
    subprocess.run(["rmmod", "saa4977"], check=True)
    assert "modprobe saa4977" in assert_fault("saa4977", "driver", "not loaded")["advice"]


def test_all_five_chips_pass_and_are_left_as_they_were(connect, tmp_path):
    display = connect("chain")
    display.show(tv.bars((640, 480)), display.mode(640, 480), {"TV mode": "NTSC"})
    for chip in "vp77", "mx88v44", "zurac":
        tv.wait_for_bars(chip, tolerance=40)
    chips = ["mx88v44", "saa4977", "vp77", "vt1625", "zurac"]
    board.set_controls("zurac", contrast=100, green_offset=7)
    before = [board.v4l2_ctl(chip, "--list-ctrls") for chip in chips]

    done = run("--pattern", "1", "--report", str(tmp_path / "report"))
    print(done.stdout)
    assert done.returncode == 0 and done.stdout.count("should now") == len(chips)
    assert [board.v4l2_ctl(chip, "--list-ctrls") for chip in chips] == before

    report = (tmp_path / "report").read_text()
    for words in ["kernel: ", '"vp77-decoder 0-0024":1 -> "vp77 0-0024":0 [1]', "Contrast: 100",
                  'compatible: "via,vt1625"', "0-007e, as the driver has set them", "Initialized",
                  "\npicture=on\n", "\nsource=decoder\n", "\nsignal=525 lines"]:
        assert words in report
    pages = "".join(page.read_text() for page in TOP.glob("Documentation/unconfirmed/*.rst"))
    for field in "Test", "Right", "Wrong":
        assert report.count(f":{field}:") == pages.count(f":{field}:") > 0
    assert list(check("--device", "0-0078")) == ["zurac"]


def test_the_pattern_is_shown_and_an_interrupt_takes_it_away(load):
    load("zurac")
    checks.wait_until(lambda: checks.screen_state("zurac") == "locked")
    before = zurac_state()
    with subprocess.Popen(["vidchip-check", "--pattern", "600"], stdout=subprocess.PIPE) as program:
        try:
            tv.wait_until(lambda: (pixels(board.screen("zurac"))[300, 500] == (127, 0, 0)).all())
        finally:
            program.send_signal(signal.SIGINT)
    assert program.returncode == -signal.SIGINT
    assert zurac_state() == before


def report(tmp_path):
    done = run("--pattern", "0", "--report", str(tmp_path / "report"))
    return done.stdout, (tmp_path / "report").read_text(encoding="utf-8")


def test_the_report_has_the_messages_of_every_address(load, tmp_path):
    load("vp77", NO_PANEL)
    for address in "0021", "007a", "007b", "0050":
        Path("/dev/kmsg").write_text(f"dummy 0-{address}: é \\x41\n", encoding="utf-8")
    assert re.findall(r"dummy 0-(\w+): é \\\\x41$", report(tmp_path)[1], re.M) == [
        "0021", "007a", "007b"]


def test_text_from_the_device_tree_stays_text(load, tmp_path):
    source = r'"Größe 画 😀\n=== \"x\" \\n\t\x1b[2J"'
    load("zurac", f"""&zurac {{ acme,text = {source}, "b"; acme,bytes = "\\xff"; }};
                      &zurac_vdd2 {{ regulator-name = {source[:-1]}\\xff"; }};""")
    printed, written = report(tmp_path)
    assert f'\nacme,text: {source} "b"\n' in written and "\nacme,bytes: ff00\n" in written
    for text in printed, written:
        assert r'vdd2 from Größe 画 😀\n=== "x" \\n\t\x1b[2J\xff' in text
        assert "\x1b" not in text and '\n=== "' not in text

    detail = next(step["detail"] for step in check()["zurac"] if step["step"] == "supply")
    assert 'vdd2 from Größe 画 😀\n=== "x" \\n\t\x1b[2J\ufffd' in detail


def test_the_report_replaces_a_file_but_follows_no_link(load, tmp_path):
    load("none")
    for name in "report", "kept":
        (tmp_path / name).write_text("old\n" * 100000)
    assert "old\nold" not in report(tmp_path)[1]

    for target in "kept", "absent":
        (tmp_path / f"to-{target}").symlink_to(target)
        done = run("--report", str(tmp_path / f"to-{target}"))
        assert done.returncode == 2 and "it is a symbolic link" in done.stderr
    assert (tmp_path / "kept").read_text() == "old\n" * 100000
    assert not (tmp_path / "absent").exists()


@pytest.mark.parametrize("args, code, words", [
    ([], 1, "no chip is described"),
    (["--device", "vt9"], 1, "no chip named 'vt9'"),
    (["--pattern", "-1"], 2, "0 to 600 seconds, not '-1'"),
    (["zurac"], 2, "unexpected argument 'zurac'"),
    (["--report=one", "two"], 2, "unexpected argument 'two'"),
    (["--report", "/nowhere/report"], 2, "cannot write /nowhere/report"),
])
def test_bad_use_is_explained(load, args, code, words):
    load("none")
    done = run(*args)
    assert done.returncode == code and words in done.stderr


def test_the_man_page_has_every_option():
    page = (TOP / "tools/vidchip-check/vidchip-check.8").read_text().replace("\\-", "-")
    assert set(re.findall("--[a-z]+", run("--help").stdout)) == set(re.findall("--[a-z]+", page))
