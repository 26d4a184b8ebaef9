# SPDX-License-Identifier: GPL-2.0
"""A real reboot and a real power-off leave no panel powered or driven, and each chip in reset."""

import re
import subprocess
from pathlib import Path

import pytest

TOP = Path(__file__).resolve().parents[2]

# The display stays open, so no program switches the picture off. A reboot runs this again.
GUEST = """
import ctypes, os, sys

if os.path.exists(sys.argv[2]):
    sys.exit()
os.mkdir(sys.argv[2])

from vidboard import board, rigs
from vidboard.kms import Display

display = Display()
display.show(rigs.ramps((640, 480)), display.mode(640, 480))
rigs.wait_until(lambda: all(board.keys(f"{chip}-screen/status")["drive"] == "1"
                            for chip in sys.argv[3:]), lambda: "a panel is dark")
reboot = ctypes.CDLL(None).reboot
if sys.argv[2].endswith("outage"):
    (board.DEBUGFS / "bus/outage").write_text("nack")
    display.off()
    (board.DEBUGFS / "bus/outage").write_text("off")
reboot(int(sys.argv[1]))
"""

# LINUX_REBOOT_CMD_*
RESTART, POWER_OFF = 0x01234567, 0x4321fedc

# Each chip's reset pin, at its active level
IN_RESET = {"mx88v44": "RESETx=0", "saa4977": "RST=1", "vp77": "RSTN=0", "vt1625": "RESET#=0",
            "zurac": "RSTN=0"}
WITH_PANEL = {"mx88v44", "vp77", "zurac"}


ONLY_THE_BUS = """#include "zurac.dts"
&zurac { /delete-property/ reset-gpios; /delete-property/ powerdown-gpios; };
&zurac_vdd2 { regulator-always-on; }; &zurac_vdd3 { regulator-always-on; };
"""


def end(mark, board, command, last_words, panels):
    """Returns the kernel's log, and what each model says of itself in it."""
    log = mark.with_name("log")
    subprocess.run([TOP / "tools/lab", "run", "--board", board, "--log", log, "--timeout", "300",
                    "--", "/usr/bin/python3", "-Bc", GUEST, str(command), mark, *panels],
                   stdin=subprocess.DEVNULL)

    text, ended, _ = log.read_text().partition(f"reboot: {last_words}")
    assert ended and "WARNING" not in text, text[-3000:]
    return text, {name: keys.split()
                  for name, keys in re.findall(r"(\S+) at shutdown: (.*)", text)}


@pytest.mark.parametrize("board, chips, command, last_words", [
    ("chain", set(IN_RESET), RESTART, "Restarting system"),
    ("chain", set(IN_RESET), POWER_OFF, "Power down"),
    ("zurac", {"zurac"}, POWER_OFF, "Power down"),
], ids=["reboot", "power-off", "power-off behind a display host"])
def test_all_is_off_when_the_kernel_ends(tmp_path, board, chips, command, last_words):
    panels = chips & WITH_PANEL
    text, found = end(tmp_path / "booted", board, command, last_words, panels)
    assert "cannot" not in text, text[-3000:]
    for chip in chips:
        assert {IN_RESET[chip], "violations=0"} <= set(found[chip]), chip
    for chip in panels:
        assert found[f"{chip}-screen"] == ["power=0", "drive=0", "violations=0"], chip


def test_a_stop_that_has_just_failed_is_finished_at_power_off(tmp_path):
    board = tmp_path / "board.dts"
    board.write_text(ONLY_THE_BUS)
    text, found = end(tmp_path / "outage", board, POWER_OFF, "Power down", ["zurac"])
    assert "out of reach on the bus" in text
    assert found["zurac-screen"] == ["power=0", "drive=0", "violations=0"]


def test_a_vt1625_behind_a_display_host_ends_in_reset(tmp_path):
    text, found = end(tmp_path / "booted", "vt1625", POWER_OFF, "Power down", [])
    assert "cannot" not in text, text[-3000:]
    assert {IN_RESET["vt1625"], "violations=0"} <= set(found["vt1625"])
