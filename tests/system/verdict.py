# SPDX-License-Identifier: GPL-2.0
"""Holds vidchip-check to the simulated screen, on each board that a test is done with.

The fixture load() calls this, so a new test in one of the files below needs nothing more.
Whether a screen shows the picture is taken from the models alone, never from a driver.
"""

import json
import subprocess
import zlib
from pathlib import Path

import checks
from effort import SEED, WHOLE
from vidboard import board

# A quick run judges one test in so many.
ONE_IN = 25

# The files that have faulty boards, or signals that come and go.
JUDGED = """
    check following hosts_habits hosts_limits mx88v44_switching panel_kinds rgb_signals
    saa4977_firmware saa4977_graph vp77_board vp77_hosts vt1625_alone vt1625_wiring zurac_inputs
    zurac_power zurac_tv zurac_wiring
""".split()

EXEMPT = {"test_a_supply_beyond_its_limits": "the models work at any voltage",
          "test_the_firmwares_picture_stays_until_one_is_asked_for": "it unloads the driver",
          "test_a_reset_pin_stays_released_for_the_firmwares_picture": "it unbinds the driver"}

# What each model's output file has while the chip passes its input on.
SHOWING = {"zurac": {"mode": "locked"},
           "vt1625": {"state": "locked"},
           "vp77": {"mode": "locked", "background": "0"},
           "mx88v44": {"mode": "locked", "picture": "video"},
           "saa4977": {"reason": None, "still": "0", "pip": None}}


def run_check(*args):
    """The steps of each chip, by its name."""
    done = subprocess.run(["vidchip-check", "--json", "--pattern", "0", *args],
                          capture_output=True, text=True)
    found = json.loads(done.stdout)
    assert done.returncode == int(not found["ok"]), done.stderr
    assert found["ok"] == (bool(found["chips"]) and all(chip["ok"] for chip in found["chips"]))
    return {chip["chip"]: chip["steps"] for chip in found["chips"]}


def assert_fault(chip, step, words):
    *before, last = run_check()[chip]
    assert (last["result"], last["step"]) == ("fault", step), last
    assert words in last["detail"] and last["advice"], last
    assert "fault" not in [earlier["result"] for earlier in before]
    return last


def is_lit(screen, output):
    """A board without a backlight needs none."""
    return (not any(Path("/sys/class/backlight").iterdir()) or screen.get("backlight") == "1" or
            int(output.get("pwm_duty", output.get("pwm0_high", 0))) > 0)


def why_dark(chip):
    """Why the chip's input does not reach its screen, or None if it does."""
    screen = board.keys(f"{chip}-screen/status")
    if screen["state"] != "locked":
        return f"the screen is {screen['state']}: {screen.get('reason')}"

    output = board.keys(f"{chip}/output")
    wanted = dict(SHOWING[chip])
    if output.get("source") == "decoder":
        wanted |= {"decoder_reason": None, "blue_screen": "0"}
    wrong = {key: output.get(key) for key, value in wanted.items() if output.get(key) != value}
    if wrong:
        return f"the model has {wrong}"
    return None if is_lit(screen, output) else "the backlight is off"


def is_plain(chip):
    """Whether one shade covers half of the screen."""
    shades = board.screen(chip).convert("L").histogram()
    return 2 * max(sum(shades[first:first + 8]) for first in range(256)) >= sum(shades)


def disagreement(chip, steps, dark):
    skipped = [step["step"] for step in steps if step["result"] == "skipped"]
    last = steps[-1]
    if last["result"] == "fault":
        # A model cannot tell a plain picture from one that a control has made plain.
        right = dark or last["step"] == "control" and is_plain(chip)
        return None if right else f"{chip} shows its picture, but fails with {last}"

    # It may have said that it cannot tell: the source has no driver, or there is no panel.
    blind = "input" in skipped or "output" in skipped
    return f"{chip} passes, but {dark}" if dark and not blind else None


def judge():
    """The screen may change while the program runs, so they only have to agree in the end."""
    found = []

    def agree():
        # The screen comes first: the program powers an idle SAA4977, which then has an output.
        dark = {chip: why_dark(chip) for chip in board.chips_with_screens() if chip in SHOWING}
        found[:] = filter(None, (disagreement(chip, steps, dark[chip])
                                 for chip, steps in run_check().items() if chip in dark))
        return not found

    checks.wait_until(agree, lambda: "; ".join(found), seconds=10, pause=1)


def judge_for(test):
    if test.path.stem.removeprefix("test_") not in JUDGED or test.originalname in EXEMPT:
        return
    if WHOLE or zlib.crc32(f"{SEED} {test.name}".encode()) % ONE_IN == 0:
        judge()
