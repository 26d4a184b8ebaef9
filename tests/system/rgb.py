# SPDX-License-Identifier: GPL-2.0
"""A chip that detects the mode of its RGB input, with the source in front of it."""

import contextlib
import dataclasses
import functools
import random
import re
import time
from pathlib import Path

import numpy as np
from PIL import Image

import checks
import tv
from pictures import photograph, psnr
from vidboard import board, timings
from vidboard.video import Node, Source

MANUAL = Path(__file__).resolve().parents[2] / "Documentation/chips"
LEGACY = [timings.DOS_TEXT, timings.DOS_400, timings.DOS_350, timings.MAC]

SEPARATE, COMPOSITE, ON_GREEN, DE_ONLY = range(4)
POLLING = "&vp77 { /delete-property/ interrupts-extended; };"
GEOMETRY = "horizontal_position", "vertical_position", "sampling_clock", "sampling_phase"

# A picture that is out by one pixel stays below this.
RIGHT_DB = 34


@functools.cache
def desktop(width, height):
    """A photograph that is nowhere dark, so that it has all four edges."""
    return photograph(width, height).point(lambda level: 64 + level * 3 // 4)


@functools.cache
def expected(size, interlaced, screen_size):
    picture = desktop(*size)
    if interlaced:
        picture = Image.fromarray(np.asarray(picture)[::2])
    return picture.resize(screen_size, Image.Resampling.LANCZOS)


def name(mode):
    return str(mode) + ("RB" if mode.flags & 1 else "")


def full_name(mode):
    return name(mode) + " GTF" * (mode.standards == timings.GTF)


def look_alikes(sync):
    """What the manual says that the detector takes for something else."""
    rows = re.findall(r"^(\d+x\d+p\w+) +(\d+x\d+p\w+(?: GTF)?) +Without polarities$",
                      (MANUAL / "rgb-input.rst").read_text(), re.MULTILINE)
    return dict(rows) if sync != SEPARATE else {}


def interrupts(device):
    return sum(int(line.split()[1]) for line in Path("/proc/interrupts").read_text().splitlines()
               if line.endswith(device))


def displaced(mode, late=0, low=0, longer=0):
    """The mode with its picture later in the line and the frame, and more pixels to a line."""
    return dataclasses.replace(
        mode, hbackporch=mode.hbackporch + late, hfrontporch=mode.hfrontporch - late + longer,
        vbackporch=mode.vbackporch + low, vfrontporch=mode.vfrontporch - low,
        pixelclock=round(mode.pixelclock * (mode.htotal + longer) / mode.htotal))


class Monitor(contextlib.ExitStack):
    def __init__(self, chip):
        super().__init__()
        self.chip = chip
        self.node = self.enter_context(Node(chip))
        self.controls = self.enter_context(tv.controls(chip))
        self.source = self.enter_context(Source())
        self.mode = None

    def send(self, mode, picture=None, **knobs):
        """Only a new size interrupts the signal."""
        if self.mode and self.mode.size != mode.size:
            self.source.close()
            self.source = self.enter_context(Source())
        self.mode = mode
        timings.set_timings(self.source, mode)
        self.source.impair(**knobs, plugged=1)
        self.source.show(picture or desktop(*mode.size))

    def status(self):
        return self.controls.get("signal_status")

    def wait_for(self, *statuses):
        checks.wait_until(lambda: self.status() in statuses)

    def unplug(self):
        self.source.impair(plugged=0)
        self.wait_for(timings.NO_SIGNAL)

    def plug(self, mode, picture=None, **knobs):
        """Waits until the driver has made up its mind about a new signal."""
        self.unplug()
        self.send(mode, picture, **knobs)
        self.wait_for(timings.SHOWN, timings.OUT_OF_RANGE)

    def quality(self):
        screen = board.screen(self.chip)
        return psnr(screen, expected(self.mode.size, self.mode.interlaced, screen.size))

    def is_right(self):
        return self.quality() > RIGHT_DB

    def wait_for_picture(self):
        tv.wait_until(lambda: self.status() == timings.SHOWN and self.is_right())

    def runs_free(self, colour=(0, 0, 0)):
        return (board.keys(f"{self.chip}/output")["mode"] == "free-run" and
                checks.screen_state(self.chip) == "locked" and
                [found for _, found in board.screen(self.chip).getcolors(1) or []] == [colour])

    def values(self, names=GEOMETRY):
        return tuple(self.controls.get(name) for name in names)


def change_restlessly(monitor, changes, seed, syncs):
    """Most changes come while the driver is still busy with the one before."""
    modes = [timings.VGA, timings.SVGA, timings.DOS_TEXT,
             timings.Timings(640, 480, 0, 0, 31500000, 24, 40, 128, 9, 3, 28),
             timings.Timings(640, 480, 0, 0, 36000000, 56, 56, 80, 1, 3, 25)]
    chance = random.Random(seed)

    for change in range(1, changes + 1):
        if chance.random() < 0.5:
            monitor.source.impair(plugged=0)
            time.sleep(chance.uniform(0, 0.08))
        mode, sync = chance.choice(modes), chance.choice(syncs)
        monitor.send(mode, sync=sync, de=int(sync == DE_ONLY))
        time.sleep(chance.uniform(0, 0.15))

        if change % 10 == 0:
            monitor.wait_for_picture()
            assert timings.get_timings(monitor.node) == monitor.mode


def phase_error(found, delay):
    """The middle of a pixel lies half a pixel after its start."""
    return abs((found - delay) % 32 - 16)
