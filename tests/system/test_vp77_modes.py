# SPDX-License-Identifier: GPL-2.0
"""Every listed mode on the VP77's RGB input, against the manual's table of look-alikes."""

import re
from pathlib import Path

import pytest

import rgb
from vidboard.timings import (
    DMT, DOS_350, DOS_400, DOS_TEXT, GTF, MAC, SHOWN, list_timings, query_timings)

MANUAL = Path(__file__).resolve().parents[2] / "Documentation/chips/rgb-input.rst"
LEGACY = [DOS_TEXT, DOS_400, DOS_350, MAC]


def in_range(mode):
    """The limits of the manual: the ADC's PLL, SXGA, and the 11 bits of the input window."""
    return (20e6 <= mode.pixelclock <= 140e6 and mode.width <= 1280 and mode.height <= 1024 and
            mode.htotal < 2048)


def look_alikes(sync):
    rows = re.findall(r"^(\d+x\d+p\w+) +(\d+x\d+p\w+(?: GTF)?) +(Always|Without polarities)$",
                      MANUAL.read_text(), re.MULTILINE)
    return {sent: found for sent, found, when in rows if when == "Always" or sync != rgb.SEPARATE}


@pytest.mark.parametrize("sync", [rgb.SEPARATE, rgb.ON_GREEN], ids=["separate", "on green"])
def test_each_mode_is_shown_or_refused_unless_the_manual_lists_it(load, opened, sync):
    load("vp77-rgb")
    monitor = opened(rgb.Monitor("vp77"))
    modes = [mode for mode in list_timings(monitor.source)
             if in_range(mode) or mode.standards & DMT and mode.height <= 1024] + LEGACY
    offered = [mode for mode in modes if in_range(mode)]
    assert list_timings(monitor.node) == offered and len(offered) > 35

    mistaken = {}
    for mode in modes:
        monitor.plug(mode, sync=sync)
        if monitor.status() != SHOWN:
            assert not in_range(mode), rgb.name(mode)
        elif (found := query_timings(monitor.node)) != mode:
            mistaken[rgb.name(mode)] = rgb.name(found) + " GTF" * (found.standards == GTF)
        elif sync == rgb.SEPARATE:
            assert monitor.is_right(), (rgb.name(mode), monitor.quality())

    assert mistaken == look_alikes(sync)
