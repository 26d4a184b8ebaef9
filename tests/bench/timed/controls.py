# SPDX-License-Identifier: GPL-2.0
"""Every V4L2 control that a node lists. A row is the worst control of its kind on its node."""

import errno
import time
from array import array
from collections import defaultdict
from functools import partial

from saa4977_manual import concept_changes
from support import guest
from support.calls import add_worst, rest, trial
from support.table import Row, stopwatch
from vidboard import ioctls
from vidboard.controls import exchange, list_controls
from vidboard.video import Node

# On a chip's further boards, only the controls that its first one lacks are timed.
RIGS = {name: name for name in ("zurac", "vt1625", "vp77", "mx88v44", "saa4977-host",
                                "zurac-monitor", "vp77-rgb")}
BOARDS = {name: guest.quiet(name) for name in RIGS}
RIGS["saa4977-prozonic"] = "saa4977"
BOARDS["saa4977-prozonic"] = guest.quiet("saa4977") + concept_changes("prozonic")

# The RGB input's group sets these.
ELSEWHERE = {"auto_adjust", "do_white_balance", "horizontal_position", "vertical_position",
             "sampling_clock", "sampling_phase", "kept_modes"}

# Without these, other controls have no effect, and so cost nothing.
AWAKE = dict(osd_enable=1, dim_window=1, dim_width=400, dim_height=300, adaptive_deflicker=1,
             caption_channel=1, gain_automatic=0, compression=1, split_screen=1)

# The chip keeps its power for half a second after its picture.
OFF_SECONDS = 1


class Settings:
    def __init__(self, rig, node, chance):
        self.rig, self.fd, self.chance = rig, node.fd, chance
        self.rows = defaultdict(list)

    def get(self, controls):
        values = {control: control.blank() for control in controls}
        exchange(self.fd, ioctls.G_EXT_CTRLS, values)
        return values

    def set(self, values):
        exchange(self.fd, ioctls.S_EXT_CTRLS, values)

    def pick(self, control, small=False):
        """A value that the driver takes for a new one. A small change is that of one element."""
        old = self.get([control])[control]
        for _ in range(100):
            new = array(old.typecode, old)
            for index in [self.chance.randrange(len(new))] if small else range(len(new)):
                new[index] = self.chance.randint(control.minimum, control.maximum)
            try:
                exchange(self.fd, ioctls.TRY_EXT_CTRLS, {control: new})
            except OSError as error:
                # A menu may have gaps.
                if error.errno != errno.EINVAL:
                    raise
                continue
            if new != old:
                return {control: new}
        raise LookupError(f"{control.name} takes no other value")

    def time(self, kind, name, new):
        """Returns the call that takes the change back."""
        undo = partial(self.set, self.get(control for control in new if not control.is_button))
        self.rows[kind].append(trial(self.rig, name, partial(self.set, new), undo))
        return undo

    def time_one(self, control):
        """An array keeps its new value, so that the later controls act on a full OSD."""
        if control.is_button:
            self.time("button", control.name, {control: control.blank()})
        elif control.is_array:
            self.time("whole array", control.name, self.pick(control))
            self.time("one element", control.name, self.pick(control, small=True))
        else:
            kind = ("menu" if control.is_menu else
                    "boolean" if (control.minimum, control.maximum) == (0, 1) else "integer")
            self.time(kind, control.name, self.pick(control))()

    def time_together(self, kind, controls):
        new = {}
        for control in controls:
            new |= self.pick(control)
        if len(new) > 1:
            self.time(kind, f"{len(new)} controls", new)()

    def time_idle(self, kind, calls, tries=2):
        """Calls that need no transfer, so that their floor is nothing."""
        for name, call in calls.items():
            rest(self.rig)
            seconds = min(stopwatch(call)[0] for _ in range(tries))
            self.rows[kind].append(Row(self.rig.board, name, seconds, {}))


def measure_node(settings, known, controls, can_stop):
    rig = settings.rig
    changeable = [control for control in controls
                  if not control.read_only and control.name not in ELSEWHERE]
    held = [control for control in changeable if not control.is_button]
    numbers = [control for control in held if not control.is_array]

    settings.set({control: array("i", [AWAKE[control.name]])
                  for control in known if control.name in AWAKE})
    for control in sorted(changeable, key=lambda control: not control.is_array):
        settings.time_one(control)

    settings.time_together("one call", settings.chance.sample(numbers, min(4, len(numbers))))
    settings.time_together("one call", numbers)
    settings.time_idle("read", {control.name: partial(settings.get, [control])
                                for control in controls if not control.is_button})
    settings.time_idle("unchanged", {control.name: partial(settings.set, settings.get([control]))
                                     for control in held})

    if can_stop:
        rig.stop()
        time.sleep(OFF_SECONDS)
        old = settings.get(held)
        settings.time_idle("while off", {control.name: partial(settings.set, settings.pick(control))
                                         for control in held}, tries=1)
        settings.set(old)
        rig.start()


def measure(table, chance):
    seen = defaultdict(set)
    for name in BOARDS:
        with guest.fit(name, RIGS[name]) as rig:
            rig.start()
            # The decoder comes first, so that a restart of the picture has no tables to load.
            for node_name in reversed(rig.nodes):
                with Node(node_name) as node:
                    known = list_controls(node.fd)
                    new = [control for control in known if control.id not in seen[node_name]]
                    seen[node_name] |= {control.id for control in new}
                    settings = Settings(rig, node, chance)
                    if new:
                        measure_node(settings, known, new, rig.sleeps)
                for kind, rows in settings.rows.items():
                    add_worst(table, "decoder: " * (node_name != rig.chip) + kind, rows)
