# SPDX-License-Identifier: GPL-2.0
"""What a user may be doing when the bus or the supply fails, and on which boards."""

import time
from dataclasses import replace
from pathlib import Path

from effort import sample
from recovery import Trial, brown_out, cable, expect, reference
from settings import PALETTE, glyphs, tune
from sweep import EITHER, RETRIED, Operation, started, written
from test_transfers_controls import backlight, control, gpio_set, pwm
from vidboard import rigs
from vidboard.video import Graph, Node

# Time for a driver to notice that a signal has ended.
IDLE_SECONDS = 1.5

WITH_TABLES = [name for name in rigs.NAMES if name.startswith(("zurac", "vp77", "mx88v44"))]

# Two values for each, which settings.tune() does not use.
VALUES = {"contrast": (90, 140), "gamma": (80, 200), "osd_font": (glyphs(53), glyphs(91)),
          "osd_palette": ([0x102030, *PALETTE[:0:-1]], [0x00ff00, *PALETTE[:3]])}


def stop(rig):
    """Does not wait for the driver to notice that a signal has ended."""
    if rig.sleeps:
        rig.stop()
    else:
        rig.cut()


def rest(rig):
    stop(rig)
    time.sleep(IDLE_SECONDS)
    # The VT1625 stays powered to sense a TV.
    if rig.sleeps and rig.chip != "vt1625":
        rig.wait_asleep()


def set_mode(rig, mode):
    """The SAA4977 is told first, so that the signal stays as it was if the call fails."""
    if rig.board == "saa4977":
        with Node(rig.chip) as node:
            node.set_standard(mode)
    rig.start(mode, wait=False)


def _outcomes(rig):
    """A DRM commit always counts."""
    return RETRIED if isinstance(rig, rigs.DisplayRig) else EITHER


def _start(rig, opened):
    return Operation(lambda: rig.start(wait=False), lambda: rest(rig), _outcomes(rig),
                     settle=rig.wait)


def _stop(rig, opened):
    return Operation(lambda: stop(rig), rig.start, _outcomes(rig))


def _mode(rig, opened):
    old, new = rig.modes
    return Operation(lambda: set_mode(rig, new), lambda: rig.start(old), _outcomes(rig),
                     settle=rig.wait)


def _source(rig, opened):
    camera = opened(rigs.TvRig(rig.chip, rig.board, f"{rig.chip}-decoder"))
    camera.send()
    graph = Graph(rig.chip)
    return Operation(lambda: graph.link(camera.decoder, rig.chip),
                     lambda: graph.link("Digital", rig.chip), EITHER, settle=camera.wait,
                     look=lambda: graph.inputs(rig.chip))


def _setting(name):
    def make(rig, opened):
        return replace(control(name, *VALUES[name])(rig, opened), outcomes=EITHER,
                       look=lambda: rig.controls().read(name))

    return make


def _unchanging(do):
    def make(rig, opened):
        wanted = reference(rig)
        return Operation(lambda: do(rig), outcomes=RETRIED, settle=lambda: expect(rig, wanted))

    return make


def _dark(make_operation):
    def make(rig, opened):
        rest(rig)
        return replace(make_operation(rig, opened), outcomes=EITHER)

    return make


def _hot_plug(rig, opened):
    """Reading the status in sysfs does not make the driver sense."""
    status = next(Path("/sys/class/drm").glob("card*-*/status")).read_text

    def wait_for(word):
        rigs.wait_until(lambda: status().strip() == word, status)

    def unplug():
        cable(rig).write_text("0")
        wait_for("disconnected")

    opened(written(cable(rig), 1))
    return Operation(lambda: cable(rig).write_text("1"), unplug, look=status,
                     settle=lambda: wait_for("connected"))


OPERATIONS = {
    "start": (_start, rigs.NAMES),
    "stop": (_stop, rigs.NAMES),
    # While its host streams, the SAA4977 takes no other standard.
    "mode": (_mode, [name for name in rigs.NAMES if name != "saa4977-host"]),
    "source": (_source, ["vp77-host", "mx88v44-car"]),
    "control": (_setting("contrast"), rigs.NAMES),
    "gamma": (_setting("gamma"), WITH_TABLES),
    "font": (_setting("osd_font"), WITH_TABLES),
    "palette": (_setting("osd_palette"), WITH_TABLES),
    "suspend": (_unchanging(lambda rig: rig.suspend()), rigs.NAMES),
    "repair": (_unchanging(brown_out), rigs.NAMES),
    "backlight": (backlight, ["zurac", "zurac-monitor", "zurac-tv"]),
    "pwm": (_dark(pwm(1, "duty_cycle", 25000, 50000)), ["vp77"]),
    "gpio": (_dark(gpio_set), ["vt1625", "saa4977-host"]),
    "hotplug": (_dark(_hot_plug), ["vt1625"]),
}


def cases(*kinds):
    """Pairs of a board and an operation, in the order that changes the board least often."""
    return [(name, kind) for name in rigs.NAMES for kind in kinds or OPERATIONS
            if name in OPERATIONS[kind][1]]


def some_of_each_chip(pairs, count):
    return [pair for chip in rigs.ONE_FOR_EACH_CHIP
            for pair in sample([pair for pair in pairs if pair[0].startswith(chip)], count)]


def tuned(load, opened, name):
    rig = started(load, opened, name)
    tune(rig)
    return rig


def trial(load, opened, name, kind):
    rig = tuned(load, opened, name)
    return Trial(rig, OPERATIONS[kind][0](rig, opened))
