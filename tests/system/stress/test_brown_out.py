# SPDX-License-Identifier: GPL-2.0
"""A chip that silently returns to its reset values gets its picture back by itself."""

import time

import pytest

import checks
from effort import sample
from recovery import brown_out, said
from settings import tune
from sweep import RESET_CHECKS, let_writes_be_checked, steady_state, wait_for_state
from vidboard import board, rigs


@pytest.fixture
def fit(load, opened):
    def fit(name):
        rig = opened(rigs.make(name))
        load(name)
        rig.start()
        return rig

    return fit


def count(request):
    """Counts the transfers that start like this, from now on."""
    (board.DEBUGFS / "bus/fault").write_text(f"0 0 0 {request}")
    return lambda: int(board.keys("bus/fault")["counted"])


@pytest.mark.parametrize("name", sorted({*rigs.ONE_FOR_EACH_CHIP, *sample(rigs.NAMES, 1)}))
def test_the_picture_returns_with_its_tables_and_one_line_in_the_log(fit, kernel_log, name):
    rig = fit(name)
    rig.start(rig.modes[1])
    tune(rig)
    before, picture = steady_state(rig), rig.picture()
    kernel_log()

    brown_out(rig)
    wait_for_state(rig, before)
    rig.wait()

    assert rig.picture() == picture
    assert said(rig, kernel_log) == ["the chip has lost its registers"]


@pytest.mark.parametrize("name, messages", sample([
    ("zurac", 14), ("vp77", 60), ("mx88v44-car", 60)], 1))
def test_a_second_brown_out_during_the_repair_is_noticed(fit, kernel_log, name, messages):
    """It comes amid the VP77's tables, and before the ZURAC's, whose pointers cannot be set."""
    rig = fit(name)
    tune(rig)
    before = steady_state(rig)
    kernel_log()

    second = board.DEBUGFS / rig.chip / "power_cycle_after"
    second.write_text(str(messages))
    brown_out(rig)
    checks.wait_until(lambda: int(second.read_text()) == 0)

    wait_for_state(rig, before)
    assert said(rig, kernel_log).count("the chip has lost its registers") == 2


@pytest.mark.parametrize("name, change", sample([
    ("mx88v44-car", dict(gamma=90)), ("mx88v44-car", dict(hue=20)), ("zurac", dict(gamma=90)),
    ("vt1625", dict(sharpness=1, chroma_bandwidth=1))], 1), ids=str)
def test_a_control_that_is_set_just_after_a_brown_out_does_not_hide_it(fit, name, change):
    rig = fit(name)
    controls = rig.controls()
    defaults = {control: controls.get(control) for control in change}
    controls.set(**change)
    wanted = steady_state(rig)
    controls.set(**{control: value - 1 for control, value in defaults.items()})

    brown_out(rig)
    controls.set(**change)
    wait_for_state(rig, wanted)


@pytest.mark.parametrize("name", sample(["zurac", "vt1625", "vp77-host", "mx88v44-car"], 1))
def test_bad_reads_leave_the_picture_alone_and_hide_no_brown_out(fit, kernel_log, name):
    rig = fit(name)
    before = steady_state(rig)
    history, outage = board.DEBUGFS / f"{rig.chip}-screen/history", board.DEBUGFS / "bus/outage"
    history.write_text("0")
    kernel_log()

    outage.write_text("read-ff")
    try:
        reads = count(RESET_CHECKS[rig.chip])
        checks.wait_until(lambda: reads() >= 4)
        assert all("locked" in line for line in history.read_text().splitlines())

        # The next check writes the reset-detection register over what the brown-out has left.
        brown_out(rig)
        reads = count(RESET_CHECKS[rig.chip])
        checks.wait_until(lambda: reads() >= 2)
    finally:
        outage.write_text("off")

    wait_for_state(rig, before)
    # The ZURAC has no other register that would show the brown-out, and is reloaded regardless.
    lost = ["the chip has lost its registers"] * (name != "zurac")
    assert said(rig, kernel_log) == ["out of reach on the bus: reads give wrong values", *lost,
                                     "the chip answers again"]


@pytest.mark.parametrize("name", sample(["zurac", "vt1625", "vp77-host", "mx88v44-car"], 2))
def test_the_check_is_one_read_in_300_ms_and_ends_with_the_power(fit, name):
    rig = fit(name)
    let_writes_be_checked()
    checks_made, began = count(RESET_CHECKS[rig.chip]), time.monotonic()
    with checks.no_writes():
        checks.wait_until(lambda: checks_made() >= 4)
    assert time.monotonic() - began >= 0.89

    rig.stop()
    let_writes_be_checked()
    if rig.chip != "vt1625":
        rig.wait_asleep()
    with checks.no_traffic():
        time.sleep(1.3)
