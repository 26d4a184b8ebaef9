# SPDX-License-Identifier: GPL-2.0
"""From a brown-out and from resume to the picture and to its tables, and the suspend itself.

Gamma and a full OSD are in use. The models say when the picture is back, and not the driver.
"""

import operator
import os
import re
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from settings import fill_osd, tune
from support import guest
from support.floor import RULES, WRITE
from support.table import RATIO, SLACK_S, difference, seconds_of, state
from sweep import RESET_CHECKS, written
from vidboard import board, rigs

# Mainline's display drivers have waits of their own in a suspend, so that is not timed on them.
ON_REAL_HOSTS = [f"{chip}-on-{host}" for chip in ("zurac", "vt1625") for host in rigs.REAL_HOSTS]
BOARDS = {name: guest.quiet(name) for name in (*rigs.NAMES, "vt1625-alone", *ON_REAL_HOSTS)}

# The targets, beyond the signal's lock.
BROWN_OUT_S, RESUME_S = 0.6, 0.15

# The least that the kernel takes to freeze all tasks. It may take twice that.
FREEZER_S = 0.001

CHECKS = RESET_CHECKS | {"saa4977": "r1"}

# What a model tells of its picture, whatever its tables hold.
PICTURE_KEYS = ("mode", "reason", "background", "picture", "tcon_pending", "hlock", "vlock",
                "pwm_duty")

SWITCH_OFF = {
    "zurac": {"POUT_OFF (04h), POE (BEh) and the backlight's PWM (79h)": WRITE * 3},
    "vp77": {"the DACs, the TCON and both kinds of pin go off before the supply": WRITE * 4},
    "mx88v44": {"LCD_EN (01h) and the TCON's PLL (09h) go off before the supply": WRITE * 2},
    "vt1625": {"the DACs, the pads and the PLL (0Eh), and INT_EN (71h)": WRITE * 3},
    "saa4977": {},
}


def lock(rig):
    if isinstance(rig, rigs.TvRig):
        lock_ms = int((board.DEBUGFS / rig.decoder.replace("-", "/") / "lock_ms").read_text())
        return {"the decoder's model locks to the syncs": 0.75 * lock_ms / 1000}
    if isinstance(rig, rigs.RgbRig):
        return {"the mode detector's model needs two fields": 2 / 60}
    return {}


def picture(rig):
    """Only a chip without tables must have all its registers."""
    output = board.keys(f"{rig.chip}/output")
    return (board.keys(f"{rig.chip}-screen/status"), [output.get(key) for key in PICTURE_KEYS],
            None if has_tables(rig) else rig.registers())


def has_tables(rig):
    return rig.chip in ("zurac", "vp77", "mx88v44")


def tables(rig):
    """The RAMs, and then the registers that switch them on, which are dearer to read."""
    if has_tables(rig):
        yield (board.DEBUGFS / rig.chip / "rams").read_text()
        yield {key: value for key, value in rig.registers().items() if key[0] == "regs"}


def when(condition, pause=0.002):
    rigs.wait_until(condition, pause=pause)
    return time.monotonic()


def returns(rig, wanted):
    """When the picture is back, and when the tables are."""
    return (when(lambda: picture(rig) == wanted[0]),
            when(lambda: all(map(operator.eq, tables(rig), wanted[1])), pause=0.005))


def next_check(rig):
    (board.DEBUGFS / "bus/fault").write_text(f"0 0 0 {CHECKS[rig.chip]}")
    return when(lambda: board.keys("bus/fault")["counted"] != "0")


def power_cycle(rig):
    """Returns the state after it."""
    (board.DEBUGFS / rig.chip / "power_cycle").write_text("1")
    return state(rig)


def suspend(wait):
    """Returns the seconds that the suspend takes, the time of the resume, and wait()'s result.

    This thread is frozen until the devices have resumed, and the kernel logs how long that took.
    """
    log = os.open("/dev/kmsg", os.O_RDONLY)
    os.lseek(log, 0, os.SEEK_END)
    with written(Path("/sys/power/pm_debug_messages"), 1), ThreadPoolExecutor() as pool, \
            open(log, errors="replace") as lines:
        began, call = time.monotonic(), pool.submit(rigs.suspend_and_resume)
        found = next(filter(None, (re.search(r"resume of devices complete after (\S+) ms", line)
                                   for line in lines)))
        resumed = time.monotonic() - float(found[1]) / 1000
        result = wait()
        call.result()
    return resumed - began, resumed, result


def decoder_in_front(rig):
    """What a VP77 on the same bus adds to a suspend, and to a resume. It has no reset pin."""
    if rig.board != "zurac-tv":
        return {}, {}

    decoder = rigs.make("vp77")
    running = state(decoder)
    return ({"the decoder in front powers its ADC down": WRITE * 5},
            {"the decoder in front gets its registers":
             RULES["vp77"](power_cycle(decoder), running)} | lock(rig))


def measure_rig(table, chance, rig):
    def add(event, shown, beyond, loaded, needs):
        table.add(rig.board, f"{event} to a picture", shown, lock(rig),
                  target=seconds_of(lock(rig)) + beyond)
        if has_tables(rig):
            table.add(rig.board, f"{event} to the tables", loaded,
                      difference(rig, reset, settings) | needs)

    rig.start(chance.choice(rig.modes))
    tune(rig)
    fill_osd(rig, chance)
    time.sleep(2)
    wanted, settings = (picture(rig), list(tables(rig))), state(rig)

    # The worst moment is just after a check. The tables count from the check that notices it.
    next_check(rig)
    time.sleep(0.002)
    began, reset = time.monotonic(), power_cycle(rig)
    noticed = next_check(rig)
    shown, loaded = returns(rig, wanted)
    add("brown-out", shown - began, BROWN_OUT_S, loaded - noticed, {})

    rig.wait()
    time.sleep(2)
    seconds, resumed, (shown, loaded) = suspend(lambda: returns(rig, wanted))
    stopping, starting = decoder_in_front(rig)
    add("resume", shown - resumed, RESUME_S, loaded - resumed, starting)

    if rig.board not in ON_REAL_HOSTS:
        writes = SWITCH_OFF[rig.chip] | stopping
        table.add(rig.board, "suspend", seconds,
                  writes | {"the kernel's freezer sleeps twice": FREEZER_S},
                  target=RATIO * seconds_of(writes) + SLACK_S + 2 * FREEZER_S)


def measure(table, chance):
    for name in BOARDS:
        with guest.fit(name) as rig:
            measure_rig(table, chance, rig)
