# SPDX-License-Identifier: GPL-2.0
"""The boards of the race tests, and a caller for each of their nodes."""

import contextlib
import os
import subprocess
from pathlib import Path

from calls_drm import DisplayCaller
from calls_v4l2 import CaptureCaller, ControlCaller, LinkCaller, PadCaller, VbiCaller
from effort import WHOLE, sample
from vidboard import board, rigs

CHIPS = ("zurac", "vt1625", "vp77", "mx88v44", "saa4977")
TWO_CPUS = os.environ.get("LAB_MACHINE") == "qemu"


class ChainRig(rigs.DisplayRig):
    """All five chips, behind the VT1625."""

    def __init__(self):
        super().__init__("vt1625", "chain", "640x480 NTSC", "640x480 PAL")

    def shown(self):
        rate = 50 if self.mode.endswith("PAL") else 60
        return all(round(float(board.keys(f"{chip}-screen/status").get("frame_rate_hz", 0))) == rate
                   for chip in board.chips_with_screens())


def choose(cases, quick, emulated):
    """An emulated CPU is so slow that even a whole run takes only the cases named for it."""
    return emulated if WHOLE and TWO_CPUS else sample(cases, quick)


def fit(name):
    """With its picture running."""
    subprocess.run(["lab-board", name], check=True)
    rig = ChainRig() if name == "chain" else rigs.make(name)
    assert rig.device.exists()
    rig.start()
    return rig


def pictures():
    return {chip: board.screen(chip) for chip in board.chips_with_screens()}


def wait_for_pictures(rig, wanted):
    rig.wait()
    for chip, picture in wanted.items():
        rigs.wait_until(lambda: board.screen(chip) == picture,
                        lambda: f"{chip} shows another picture: {board.keys(f'{chip}/output')}")


def nodes(*suffixes, chips=CHIPS):
    paths = [board.DEVICES / f"{chip}{suffix}" for chip in chips for suffix in suffixes]
    return [path for path in paths if path.exists()]


def subdevices(chips=CHIPS):
    return nodes("", "-decoder", chips=chips)


def vbi_nodes(chips=CHIPS):
    return nodes("-vbi", "-xds", chips=chips)


def capture_nodes():
    return list(board.DEVICES.glob("capture"))


def media_nodes():
    return sorted(Path("/dev").glob("media*"))


@contextlib.contextmanager
def callers(rig):
    """In the order in which they can be restored."""
    with contextlib.ExitStack() as stack:
        def make(kind, things):
            return [stack.enter_context(contextlib.closing(kind(thing))) for thing in things]

        displays = [rig.display] * 2 if isinstance(rig, rigs.DisplayRig) else []
        yield (make(CaptureCaller, capture_nodes()) + make(DisplayCaller, displays) +
               [caller for caller in make(LinkCaller, media_nodes()) if caller.has_choice()] +
               make(PadCaller, subdevices()) + make(ControlCaller, subdevices()) +
               make(VbiCaller, vbi_nodes()))


def drop_source(rig):
    """For a forked process, whose copy of the file would keep the signal on."""
    if isinstance(rig, rigs.SourceRig):
        rig.cut()
