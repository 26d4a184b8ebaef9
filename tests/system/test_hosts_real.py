# SPDX-License-Identifier: GPL-2.0
"""The ZURAC and the VT1625 behind mainline's unchanged mxsfb, tilcdc and ltdc."""

import os
import subprocess

import pytest

import checks
import hosts
from hosts import assert_right, assert_standard, show, stating
from vidboard import board, rigs
from vidboard.kms import INTERLACE
from vt1625_boards import POLLED

pytestmark = pytest.mark.skipif(os.environ["LAB_MACHINE"] != "uml",
                                reason="only UML can emulate their registers")
each_host = pytest.mark.parametrize("host", rigs.REAL_HOSTS)
each_chip = pytest.mark.parametrize("chip", hosts.ENDPOINTS)

UNSTATED = "".join(f"/delete-property/ host-{name};"
                   for name in ("progressive-only", "fixed-timing", "pixel-clocks-hz"))


def need_properties(host):
    if host == "tilcdc" and checks.NEWER_KERNEL:
        pytest.skip("this tilcdc makes its own connector, without the chip's properties")


@each_host
def test_every_listed_mode_is_right_on_the_zurac(connect, host):
    hosts.check_listed_modes("zurac", connect(f"zurac-on-{host}"),
                             [(640, 480), (800, 600), (1024, 768)])


@each_host
@pytest.mark.parametrize("standard, sizes", [("NTSC", [(640, 480), (720, 480), (800, 600)]),
                                             ("PAL", [(640, 480), (720, 576), (800, 600)])])
def test_every_listed_mode_is_right_on_the_vt1625(connect, host, standard, sizes):
    need_properties(host)
    display = connect(f"vt1625-on-{host}")
    hosts.choose_standard(display, standard)

    hosts.check_listed_modes("vt1625", display, sizes)
    assert_standard(standard)


@each_host
@pytest.mark.parametrize("size", [(640, 480), (800, 600)], ids=str)
def test_margins_and_standard_change_under_a_running_picture(connect, host, size):
    need_properties(host)
    display = connect(f"vt1625-on-{host}")
    mode = display.mode(*size)
    show(display, mode)

    for standard in "PAL", "NTSC":
        display.set({"TV mode": standard})
        assert_right("vt1625", mode)
        assert_standard(standard)

        display.set(hosts.margins(12))
        hosts.check_margins(display, mode)
        assert_standard(standard)
        display.set(hosts.margins(0))


@each_host
def test_a_scaling_mode_is_shown_or_leads_to_modes_that_show_it(connect, kernel_log, host):
    """Centred, 640x480 needs the lines of the whole panel, and so another clock."""
    need_properties(host)
    display = connect(f"zurac-on-{host}")
    mode = display.mode(640, 480)
    show(display, mode)

    if host != "mxsfb":
        assert "host-" in hosts.refusal(kernel_log, lambda: display.set({"scaling mode": "Center"}))
        assert_right("zurac", mode)
        show(display, display.modes()[0], {"scaling mode": "Center"})
        mode = display.mode(640, 480)

    show(display, mode, {"scaling mode": "Center"})
    assert hosts.shown_box("zurac", mode)[0] == (192, 144, 832, 624)


@each_host
@each_chip
def test_the_picture_survives_blanking_suspend_and_unbinding(connect, chip, host):
    display = connect(f"{chip}-on-{host}")
    mode = display.modes()[0]
    show(display, mode)

    display.power(False)
    display.power(True)
    assert_right(chip, mode)

    checks.suspend_and_resume()
    assert_right(chip, mode)

    hosts.check_unbinding(chip, display)


@pytest.mark.parametrize("chip, host", [("zurac", "mxsfb"), ("vt1625", "tilcdc")])
def test_the_chip_has_power_before_the_host_drives_its_pins(connect, chip, host):
    """Both hosts start before they prepare the bridge. Polled, a VT1625 sleeps when it is dark."""
    display = connect(f"{chip}-on-{host}", POLLED if chip == "vt1625" else "")
    mode = display.modes()[0]

    display.off()
    checks.wait_until(lambda: checks.is_suspended(chip))
    show(display, mode)

    display.power(False)
    checks.wait_until(lambda: checks.is_suspended(chip))
    display.power(True)

    assert checks.screen_state(chip) == "locked"
    assert board.keys(f"{chip}/falls")["driven_unpowered"] == "0"


@each_host
def test_a_host_keeps_the_module_until_it_has_gone_though_the_chip_is_unbound(connect, load, host):
    display = connect(f"vt1625-on-{host}")
    mode = display.modes()[0]
    show(display, mode)
    device = checks.i2c_device("vt1625")
    driver = (device / "driver").resolve()

    (driver / "unbind").write_text(device.name)
    assert subprocess.run(["rmmod", "vt1625"]).returncode
    assert display.modes() == []

    (driver / "bind").write_text(device.name)
    show(display, mode)
    assert_right("vt1625", mode)

    (driver / "unbind").write_text(device.name)
    display.close()
    load("none")
    assert not list((board.DEBUGFS.parent / "dri").glob("[0-9]"))
    subprocess.run(["rmmod", "vt1625"], check=True)


@each_host
@each_chip
def test_the_preferred_mode_is_right_on_a_board_that_states_nothing(connect, chip, host):
    display = connect(f"{chip}-on-{host}", stating(chip, UNSTATED))

    for standard in ["NTSC", "PAL"] if "TV mode" in display.properties() else [None]:
        if standard:
            hosts.choose_standard(display, standard)
        mode = display.modes()[0]
        assert not mode.flags & INTERLACE
        show(display, mode)
        assert_right(chip, mode)


def test_the_zurac_keeps_its_panels_line_at_the_clock_that_ltdc_reports(connect):
    """594 MHz / 10 is 8.6% less than the mode's clock. The panel's typical line is 1152 pixels."""
    display = connect("zurac-on-ltdc", stating("zurac", UNSTATED))
    show(display, display.modes()[0])

    assert int(board.keys("zurac-screen/status")["htotal"]) == pytest.approx(1152, abs=6)
