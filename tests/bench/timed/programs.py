# SPDX-License-Identifier: GPL-2.0
"""vidchip-check, and the settings and the EDID of vidchip-ctl."""

import contextlib
import re
import shutil
import subprocess
import tempfile
import time
from functools import partial
from pathlib import Path

from support import guest
from support.calls import trial
from support.floor import READ
from vidboard import rigs

NAMES = "zurac", "zurac-monitor", "vt1625", "vp77", "vp77-rgb", "mx88v44", "saa4977"
BOARDS = {name: guest.quiet(name) for name in NAMES}

CHECK_NEEDS = {"zurac": {"the ID": READ, "the line buffer's flags, old and fresh": READ * 2},
               "vt1625": {"the ID": READ}, "vp77": {"the ID": READ},
               "mx88v44": {"a register that shows the chip's answer": READ}}
REPORT_NEEDS = {"zurac": {"those flags again, for the status that the report quotes": READ}}


def command(*args):
    return partial(subprocess.run, args, check=True, capture_output=True)


def then_rest(action):
    """Whatever follows from the action is over before the stopwatch starts."""
    return lambda: (action(), time.sleep(3))


def add(table, rig, operation, action, prepare=None, needs=None):
    if prepare:
        prepare()
    table.rows.append(trial(rig, operation, action, prepare, needs))


def change_settings(chance, rig, file):
    """Gives each control that the file names a value of the seed's, unless the driver refuses."""
    for node in rig.nodes:
        prefix = "decoder." * node.endswith("decoder")
        for name, control in rig.controls(node).query().items():
            if re.search(rf"(^|/){prefix}{name} =", file.read_text(), re.MULTILINE):
                with contextlib.suppress(OSError):
                    rig.controls(node).set(**{name: chance.randint(control.minimum,
                                                                   control.maximum)})


def measure_check(table, rig, folder):
    check = "vidchip-check", "--pattern", "0"
    needs = CHECK_NEEDS.get(rig.chip, {})
    add(table, rig, "vidchip-check", command(*check), needs=needs)
    add(table, rig, "vidchip-check --report", command(*check, "--report", folder / "report"),
        needs=needs | REPORT_NEEDS.get(rig.chip, {}))


def measure_settings(table, chance, rig, folder):
    def with_file(name, action):
        return command("vidchip-ctl", "--file", folder / f"{name}.ini", action)

    def row(operation, *args):
        add(table, rig, f"vidchip-ctl {operation}", *args)

    store = with_file("old", "store")
    row("store, a new file", store, partial((folder / "old.ini").unlink, missing_ok=True))
    change_settings(chance, rig, folder / "old.ini")
    row("store, everything changed", store)
    change_settings(chance, rig, folder / "old.ini")
    with_file("new", "store")()

    restore, contrast = with_file("new", "restore"), rig.controls().get("contrast")
    row("restore, nothing changed", restore)
    row("restore, one setting changed", restore,
        partial(rig.controls().set, contrast=contrast ^ chance.randrange(1, 64)))
    row("restore, everything changed", restore, then_rest(with_file("old", "restore")))


@contextlib.contextmanager
def started(name, rig=None):
    with guest.fit(name, rig) as fitted, tempfile.TemporaryDirectory() as folder:
        shutil.rmtree("/run/vidchip", ignore_errors=True)
        then_rest(fitted.start)()
        yield fitted, Path(folder)


def measure(table, chance):
    subprocess.run(["modprobe", "i2c-dev"], check=True)
    for name in BOARDS:
        with started(name) as (rig, folder):
            measure_check(table, rig, folder)
            if isinstance(rig, rigs.RgbRig):
                add(table, rig, "vidchip-ctl edid", command("vidchip-ctl", "edid"))
            measure_settings(table, chance, rig, folder)
