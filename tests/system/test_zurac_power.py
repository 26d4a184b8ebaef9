# SPDX-License-Identifier: GPL-2.0
"""The ZURAC's power, its PWM, and its coming and going."""

import errno
import fcntl
import subprocess
import time
from pathlib import Path

import pytest

import checks
from pictures import photograph
from vidboard import board, ioctls
from vidboard.kms import Display

NO_BACKLIGHT = "/delete-node/ &backlight; &panel { /delete-property/ backlight; };"
NO_PINS = "&zurac { /delete-property/ reset-gpios; /delete-property/ powerdown-gpios; };"
ALWAYS_ON = "&zurac_vdd2 { regulator-always-on; }; &zurac_vdd3 { regulator-always-on; };"
TUNING = {"gamma": 180, "contrast": 100, "background_color": 0x804020}


def show(display):
    display.show(photograph(800, 600), display.mode(800, 600), {"scaling mode": "Center"})


def tuned_picture(display):
    show(display)
    board.set_controls("zurac", **TUNING)
    assert checks.screen_state("zurac") == "locked"
    return board.screen("zurac")


def power_down(display):
    display.power(False)
    checks.wait_until(lambda: checks.is_suspended("zurac"))


@pytest.mark.parametrize("changes", ["", NO_PINS, ALWAYS_ON, NO_PINS + ALWAYS_ON],
                         ids=["supplies and pins", "supplies", "pins", "neither"])
def test_registers_and_tables_return_after_power_down(connect, changes):
    display = connect("zurac", changes)
    before = tuned_picture(display)

    power_down(display)
    assert board.keys("zurac/output")["mode"] == "off" or changes == NO_PINS + ALWAYS_ON
    checks.wait_until(lambda: checks.screen_state("zurac") == "off")

    display.power(True)
    assert board.screen("zurac") == before


def test_the_reset_pin_holds_a_sleeping_chip_whose_supplies_stay_on(connect):
    display = connect("zurac", ALWAYS_ON)
    tuned_picture(display)
    power_down(display)
    asleep = checks.zurac_settings()

    (board.DEBUGFS / "zurac/power_cycle").write_text("1")
    assert checks.zurac_settings() == asleep


def test_a_control_set_while_off_waits_for_the_picture(connect):
    expected = tuned_picture(connect("zurac"))
    display = connect("zurac")
    show(display)
    display.power(False)

    # For as long as the chip has power, the driver polls it for a brown-out.
    with checks.no_writes():
        board.set_controls("zurac", gamma=TUNING["gamma"])
        checks.wait_until(lambda: checks.is_suspended("zurac"))

    with checks.no_traffic():
        board.set_controls("zurac", **TUNING)
        board.v4l2_ctl("zurac", "--log-status", "--list-ctrls")
        display.modes()
        time.sleep(1.2)

    display.power(True)
    assert board.screen("zurac") == expected


def test_a_mode_set_repairs_a_chip_that_has_lost_its_registers(connect, kernel_log):
    display = connect("zurac")
    before = tuned_picture(display)
    (board.DEBUGFS / "zurac/power_cycle").write_text("1")
    display.power(False)
    display.power(True)

    assert board.screen("zurac") == before
    assert len([line for line in kernel_log() if "lost its registers" in line]) == 1


def test_the_picture_survives_system_sleep(connect):
    display = connect("zurac")
    before = tuned_picture(display)
    history = board.DEBUGFS / "zurac-screen/history"
    history.write_text("clear")
    transfers = board.traffic()[0]

    checks.suspend_and_resume()

    assert "off\n" in history.read_text()
    checks.wait_until(lambda: board.traffic()[0] > transfers + 1536,
                      lambda: "the gamma tables were not loaded again")
    checks.wait_until(lambda: board.screen("zurac") == before)
    assert board.keys("zurac/output")["pwm_duty"] == "192"


def test_pwm_backlight_drives_the_pwm(connect):
    display = connect("zurac")
    show(display)

    # The duty cycle is in 256ths, rounded down, and cannot be all of them.
    for brightness, duty in [(1, 1), (128, 128), (255, 255), (0, 0), (64, 64)]:
        Path("/sys/class/backlight/backlight/brightness").write_text(str(brightness))
        assert int(board.keys("zurac/output")["pwm_duty"]) == duty

    display.power(False)
    assert board.keys("zurac/output")["pwm_duty"] == "0"


def test_the_pwm_alone_keeps_the_chip_powered_and_the_panel_pins_quiet(connect):
    power_down(connect("zurac", NO_BACKLIGHT + "&panel_power { regulator-always-on; };"))
    chip = next((checks.i2c_device("zurac") / "pwm").iterdir())
    for file, value in [("export", 0), ("pwm0/period", 1000), ("pwm0/duty_cycle", 250),
                        ("pwm0/enable", 1)]:
        (chip / file).write_text(str(value))

    assert board.keys("zurac/output")["pwm_duty"] == "64"
    assert checks.screen_state("zurac") == "no-signal"

    (chip / "pwm0/enable").write_text("0")
    (chip / "unexport").write_text("0")
    checks.wait_until(lambda: checks.is_suspended("zurac"))


def test_the_module_unloads_once_the_host_has_gone_and_loads_again(connect):
    display = connect("zurac", NO_BACKLIGHT)
    show(display)
    before = board.screen("zurac")

    assert subprocess.run(["rmmod", "zurac"]).returncode
    assert board.screen("zurac") == before

    display.close()
    host = next(Path("/sys/bus/platform/drivers/vidchip-sim").glob("*display*"))
    (host / "driver/unbind").write_text(host.name)
    subprocess.run(["rmmod", "zurac"], check=True)
    checks.wait_until(lambda: checks.screen_state("zurac") == "off")

    subprocess.run(["modprobe", "zurac"], check=True)
    Path("/sys/bus/platform/drivers_probe").write_text(host.name)
    subprocess.run(["lab-board", "--rescan"], check=True)
    with Display() as again:
        show(again)
        assert board.screen("zurac") == before


def test_an_open_node_outlives_the_driver(connect):
    connect("zurac")
    device = checks.i2c_device("zurac")

    with open(board.DEVICES / "zurac", "rb") as node:
        (device / "driver/unbind").write_text(device.name)
        with pytest.raises(OSError) as refusal:
            fcntl.ioctl(node, ioctls.LOG_STATUS)

    assert refusal.value.errno == errno.ENODEV
