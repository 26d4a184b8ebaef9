# SPDX-License-Identifier: GPL-2.0
"""The inputs of vidchip-ctl, and its keys and gear under watch. The camera is mirrored."""

import contextlib
import struct
import subprocess
import time
from functools import partial
from pathlib import Path

import ctl
import watching
from support import guest
from support.calls import FIELD
from support.table import stopwatch
from vidboard import board, rigs
from vidboard.video import Source

from .programs import add, command, started, then_rest

# Each car has a display host, cameras, keys and a gear line.
CARS = {"mx88v44-keys": "mx88v44-car", "vp77-keys": "vp77-host"}
BOARDS = {name: guest.quiet(rig) + watching.KEYS + ctl.connectors("Rear", "Left")
          for name, rig in CARS.items()}
BOARDS["vp77-keys"] += """&vp77_model { vidchip,inputs = <&source 0>, <&source 0>, <0 0>, <0 0>,
                              <0 0>, <0 0>, <0 0>, <0 0>, <0 0>, <0 0>, <&host 0>; };"""

EV_KEY, EV_SW = 1, 5
KEY_ESC, KEY_RIGHT, KEY_DOWN, KEY_MENU, SW_VIDEOOUT_INSERT = 1, 106, 108, 139, 8

PICTURE_KEYS = "mode", "source", "picture", "background", "tcon_pending"
HOST_NEEDS = {"mx88v44": {"after the mirroring, a field to latch the host's timing": FIELD}}


def send_event(device, kind, code, *values):
    """From here on the time is the program's. The kernel's debouncing comes before."""
    [node] = Path("/sys/devices/platform", device).glob("input/input*/event*")
    Path("/dev/input", node.name).write_bytes(b"".join(
        struct.pack("16xHHi", kind, code, value) + bytes(24) for value in values))


def picture(rig):
    """An MX88V44 gets its source first, and then the timing for that."""
    output, regs = board.keys(f"{rig.chip}/output"), board.registers(rig.chip)
    timing = [regs.get(reg) for reg in range(0x30, 0x8e) if rig.chip == "mx88v44"]
    return {key: output.get(key) for key in PICTURE_KEYS} | {"timing": timing}


def measure_switch(table, rig, operation, action, prepare, to_camera=True):
    """A camera has the target of the decoder's own switch, so the program may add nothing."""
    def to_picture():
        action()
        rigs.wait_until(lambda: picture(rig) == wanted and (
            not to_camera or board.keys(f"{rig.chip}/output")["decoder"] == "locked"), pause=0.001)

    then_rest(action)()
    wanted = picture(rig)
    assert wanted["mode"] == "locked" and (wanted["source"] == "decoder") == to_camera, wanted

    if to_camera:
        lock = int((board.DEBUGFS / rig.chip / "decoder/lock_ms").read_text()) / 1000
        then_rest(prepare)()
        table.add(rig.board, operation, stopwatch(to_picture)[0],
                  {"the model's line and field locks": 0.75 * lock}, lock + 2 * FIELD)
    else:
        add(table, rig, operation, to_picture, then_rest(prepare), HOST_NEEDS.get(rig.chip))


def measure_inputs(table, rig):
    def select(name):
        return command("vidchip-ctl", "input", name)

    select("Rear")()
    rig.controls().set(horizontal_flip=1)
    for old in "Digital", "Left":
        measure_switch(table, rig, f"vidchip-ctl input, {old} to Rear", select("Rear"), select(old))

    # The command outlasts the picture's arrival, since the driver waits for the slowest latch.
    measure_switch(table, rig, "vidchip-ctl input, Rear to Digital",
                   partial(subprocess.Popen, ["vidchip-ctl", "input", "Digital"]), select("Rear"),
                   to_camera=False)

    rear = then_rest(select("Rear"))
    add(table, rig, "vidchip-ctl input, the one that is shown", select("Rear"), rear)
    add(table, rig, "vidchip-ctl input, the list", command("vidchip-ctl", "input"), rear)
    select("Digital")()


def measure_watch(table, rig):
    def press(code):
        """The driver sends the event once the chip has the text."""
        while rig.controls().event(0):
            pass
        send_event("buttons", EV_KEY, code, 1, 0)
        assert rig.controls().event(rigs.PATIENCE_SECONDS)

    def row(operation, code):
        table.time(rig, f"watch: {operation}", partial(press, code), partial(time.sleep, 1),
                   tries=1)

    rig.controls().subscribe("osd_text", "osd_enable")
    row("the first key, to the menu", KEY_MENU)
    row("a key, to the next item", KEY_DOWN)
    row("a key, to another brightness", KEY_RIGHT)
    row("a key, to the menu's end", KEY_ESC)
    row("a key, to the menu again", KEY_MENU)
    press(KEY_ESC)

    reverse, forward = (partial(send_event, "gearbox", EV_SW, SW_VIDEOOUT_INSERT, value)
                        for value in (1, 0))
    measure_switch(table, rig, "watch: reverse gear, to the camera", reverse, forward)
    measure_switch(table, rig, "watch: forward gear, to the host", forward, reverse,
                   to_camera=False)


def measure(table, chance):
    subprocess.run(["modprobe", "evdev"], check=True)
    for name, kind in CARS.items():
        with started(name, kind) as (rig, folder), Source("NTSC-M") as camera:
            camera.show(rigs.ramps(camera.size()))
            measure_inputs(table, rig)
            with contextlib.ExitStack() as stack:
                service = watching.Service(folder)
                stack.callback(service.kill)
                service.start()
                measure_watch(table, rig)
