# SPDX-License-Identifier: GPL-2.0
"""All that goes through DRM, and the backlight."""

import time
from functools import partial
from pathlib import Path

from PIL import Image

from support import guest
from support.calls import PLL_LOCK, RESET
from support.floor import READ, WRITE
from support.table import BUS_HZ, difference, state, stopwatch
from vidboard import board

TVS = '#include "vt1625-all.dts"\n&host { vidchip,no-fbdev; };\n'
NO_INTERRUPT = "&vt1625 { /delete-property/ interrupts-extended; };"
VP77_BACKLIGHT = """&{/} { backlight: backlight {
        compatible = "pwm-backlight"; pwms = <&vp77 0 1000000 0>; power-supply = <&panel_power>;
        brightness-levels = <0 255>; num-interpolated-steps = <255>;
        default-brightness-level = <192>; }; };
    &panel { backlight = <&backlight>; };"""

# Each board's rig and source.
FITTED = {"zurac": ("zurac", guest.quiet("zurac")),
          "vt1625": ("vt1625", guest.quiet("vt1625")),
          "vt1625-tvs": ("vt1625", TVS),
          "vt1625-no-irq": ("vt1625", TVS + NO_INTERRUPT),
          "vp77-lit": ("vp77-host", guest.quiet("vp77-host") + VP77_BACKLIGHT),
          "mx88v44-car": ("mx88v44-car", guest.quiet("mx88v44-car"))}
BOARDS = {name: source for name, (_, source) in FITTED.items()}

PICTURE = Image.new("RGB", (16, 16), "white")
# As a target, this is less than one byte takes.
NO_TRAFFIC = 1e-6
# The last writes are checked by then, and an idle chip has lost its power.
REST_SECONDS = 0.7

CHECK = {"the brown-out check, before a picture starts": READ}
ARRIVED = {"the check that the writes have arrived": READ}
VT_CLOCKS = {"3 ms after the PLL and 3 ms after the pads, as in VIA's driver": 0.006,
             "the PLL and the pads (0Eh) each come up in a write of their own": WRITE * 2}
VT_SETTLE = {"a DAC settles before its load counts, as in WonderMedia's driver": 0.010}
VT_INTERRUPT = VT_SETTLE | {"INT_ST (71h) is cleared then": WRITE}

# What leaves no difference behind when a chip gets its power. It drives its panel after a reset.
WAKE = {
    "zurac": {"POUT_OFF (04h) and POE (BEh) go on and off around the panel's supply": WRITE * 4},
    "vt1625": {"1Dh ends the soft reset in a write of its own": WRITE},
    "vp77": {"the panel's pins go off until it has its supply": WRITE * 2} | PLL_LOCK,
    "mx88v44": {"burst_en (10h) comes before any burst": WRITE,
                "LCD_EN (01h) and the TCON's PLL (09h) go off, and come up in order": WRITE * 4},
}
START = {"zurac": PLL_LOCK | ARRIVED, "vt1625": VT_CLOCKS, "vp77": {}, "mx88v44": PLL_LOCK}
# DRM lets a bridge change nothing but in a mode set, for which the host stops its signal.
RESTART = {
    "zurac": {"the backlight (79h), POUT_OFF (04h) and POE (BEh) go off and on": WRITE * 6},
    "vt1625": {"the DACs (0Eh) go off and on": WRITE * 2,
               "the soft reset (1Dh), as VIA pulses it": WRITE * 2},
    "vp77": {"the backlight, the DACs, the TCON and both kinds of pin go off and on": WRITE * 10},
    "mx88v44": {"LCD_EN (01h) and the TCON's PLL (09h) go off and on": WRITE * 4,
                "Reg_Read_EN (30h) hands the TCON its new values": WRITE * 2},
}


def fit(name, fitted=FITTED):
    rig = guest.fit(name, fitted[name][0])
    rig.board = name
    return rig


def has_interrupt(rig):
    return (rig.device / "of_node/interrupts-extended").exists()


def show(rig, mode, **options):
    rig.display.show(PICTURE, mode, at=(0, 0), **options)


def label(mode):
    return f"{mode.width}x{mode.height} at {mode.refresh_hz:.0f} Hz"


def start(rig, mode):
    needs = START[rig.chip] | CHECK | (VT_INTERRUPT if has_interrupt(rig) else {})
    if rig.chip in ("vp77", "mx88v44"):
        needs["an analog panel is lit after this field and a whole one"] = 2 / mode.refresh_hz
    return needs


def wake(rig):
    return RESET | WAKE[rig.chip] if rig.asleep() else {}


def vblank(mode):
    return {"the host's next vblank": 1 / mode.refresh_hz}


def add_traffic(table, rig, operation, action):
    spent = min(stopwatch(action)[1].seconds(BUS_HZ) for _ in range(2))
    table.add(rig.board, f"{operation}: time on the bus", spent, {}, NO_TRAFFIC)


def rest(rig):
    rig.display.off()
    time.sleep(REST_SECONDS)


def time_modes(table, chance, rig):
    """Returns the mode that it leaves running."""
    modes = sorted(rig.display.modes(), key=lambda mode: mode.width * mode.height)
    small, large = chance.choice(modes[:len(modes) // 2]), chance.choice(modes[len(modes) // 2:])

    for mode in large, small:
        rest(rig)
        table.time(rig, f"first mode set, {label(mode)}", partial(show, rig, mode),
                   needs=wake(rig) | start(rig, mode), tries=1)
    for old, new in (small, large), (large, small):
        table.time(rig, f"{label(old)} to {label(new)}", partial(show, rig, new),
                   partial(show, rig, old), RESTART[rig.chip] | start(rig, new))
        assert any(board.keys(f"{screen}-screen/status")["state"] == "locked"
                   for screen in board.chips_with_screens()), f"no picture in {label(new)}"

    on, off = partial(rig.display.power, True), partial(rig.display.power, False)
    table.time(rig, "off", off, on)
    table.time(rig, "on, just after off", on, off, start(rig, small))

    time.sleep(REST_SECONDS)
    flip, test = partial(show, rig, small), partial(show, rig, large, test_only=True)
    table.time(rig, "page flip", flip, rig.display.wait_for_vblank, vblank(small))
    table.time(rig, "test-only commit", test)
    add_traffic(table, rig, "page flip", flip)
    add_traffic(table, rig, "test-only commit", test)
    return small


def time_property(table, rig, mode, name, value):
    refusals = []

    def change():
        try:
            rig.display.set({name: value})
        except OSError as error:
            refusals.append(error)

    # The commit starts at the worst moment, just after a vblank.
    last = rig.display.wait_for_vblank()
    field = rig.display.wait_for_vblank() - last
    before = state(rig)
    seconds, _ = stopwatch(change)
    after = state(rig)

    if refusals:
        result, floor = ", refused", {}
    elif after == before:
        result, floor = ", no effect", {"the host's next vblank": field}
    else:
        result, floor = "", difference(rig, before, after) | RESTART[rig.chip] | start(rig, mode)
    table.add(rig.board, f"{name} = {value}{result}", seconds, floor)


def time_properties(table, chance, rig, mode):
    for name, prop in rig.display.properties().items():
        old = rig.display.get(name)
        # An atomic commit has ACTIVE in place of DPMS.
        others = [value for value in prop.writable if value != old and name != "DPMS"]
        for value in others if prop.choices else chance.sample(others, min(len(others), 2)):
            time_property(table, rig, mode, name, value)
            rig.display.set({name: old})


def time_detection(table, rig):
    lit, dark = {}, {}
    if rig.chip == "vt1625":
        lit = CHECK | {"the loads (0Fh)": READ}
        dark = lit | VT_CLOCKS | VT_SETTLE | {"SENSE_EN (1Ch) goes on and off": WRITE * 2,
                                              "the DACs (0Eh) go on, and all goes off": WRITE * 2}
        if board.keys("vt1625/output")["sensing"] == "off":
            lit |= {"AUTO_SENSE (1Ch) goes on and off": WRITE * 2,
                    "assumed, as the datasheet has no time: it senses once in a frame": 0.040}

    table.time(rig, "probing the connector", rig.display.status, needs=lit)
    rest(rig)
    table.time(rig, "probing the connector, without a picture", rig.display.status,
               needs=dark | (wake(rig) if dark else {}), tries=1)


def time_backlight(table, chance, rig):
    for folder in Path("/sys/class/backlight").iterdir():
        for file, first, second in (("brightness", 192, chance.randrange(1, 128)),
                                    ("bl_power", 0, 4), ("bl_power", 4, 0)):
            write = (folder / file).write_text
            table.time(rig, f"backlight's {file} = {second}", partial(write, str(second)),
                       partial(write, str(first)))


def measure(table, chance):
    for name in BOARDS:
        with fit(name) as rig:
            mode = time_modes(table, chance, rig)
            time_backlight(table, chance, rig)
            time_properties(table, chance, rig, mode)
            time_detection(table, rig)
