# SPDX-License-Identifier: GPL-2.0
"""Options on the kernel's command line, each of which needs a boot of its own."""

import subprocess
from pathlib import Path

import pytest

LAB = Path(__file__).resolve().parents[2] / "tools/lab"


@pytest.mark.parametrize("option, expected", [
    ("800x600,tv_mode=PAL,margin_left=40,margin_right=80",
     {"standard": "PAL", "picture_left": "168", "picture_width": "612"}),
    ("PAL-M", {"standard": "PAL-M", "pixel_clock_hz": "13500000"}),
])
def test_video_options_reach_the_vt1625(option, expected):
    text = subprocess.check_output(
        [LAB, "run", "--board", "vt1625", "--append", f"video=Composite-1:{option}", "--",
         "cat", "/sys/kernel/debug/vidchip-sim/vt1625/output"], text=True)

    keys = dict(line.split("=") for line in text.splitlines())
    assert keys["state"] == "locked"
    assert {key: keys[key] for key in expected} == expected
