# SPDX-License-Identifier: GPL-2.0
"""Display hosts under the sanitizers, which see a use after free and a wrong order of locks."""

import os
from pathlib import Path

import pytest

import checks
import hosts
from effort import WHOLE
from vidboard import rigs

BOARDS = [(chip, host) for host in rigs.REAL_HOSTS for chip in hosts.ENDPOINTS]


@pytest.mark.skipif(os.environ["LAB_MACHINE"] != "uml", reason="only UML emulates their registers")
@pytest.mark.parametrize("chip, host", BOARDS if WHOLE else BOARDS[1:3])
def test_a_chip_goes_under_an_open_file_of_a_real_host(connect, load, chip, host):
    display = connect(f"{chip}-on-{host}")

    hosts.check_unbinding(chip, display)

    rigs.make(chip).unbind()
    assert display.modes() == []
    display.close()
    load("none")


def test_a_hosts_connector_outlives_a_rotated_panel(connect, load):
    display = connect("zurac", "&host { vidchip,bridge-connector; }; &panel { rotation = <90>; };")

    rigs.make("zurac").unbind()
    assert display.get("panel orientation") == "Right Side Up"
    display.close()
    load("none")


def test_the_vt1625s_clock_outlives_its_driver_and_waits_for_no_transfer(connect):
    """The adapter prepares a clock in each transfer, as i2c-mv64xxx does."""
    display = connect("vt1625", "&bus { clocks = <&vt1625_xtal>; };")
    mode = display.modes()[0]
    hosts.show(display, mode)
    assert "-pout" in Path("/sys/kernel/debug/clk/clk_summary").read_text()

    device = checks.i2c_device("vt1625")
    driver = (device / "driver").resolve()
    (driver / "unbind").write_text(device.name)
    (driver / "bind").write_text(device.name)

    hosts.show(display, mode, hosts.margins(24))
    hosts.check_margins(display, mode)
