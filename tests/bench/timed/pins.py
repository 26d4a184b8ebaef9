# SPDX-License-Identifier: GPL-2.0
"""The chips' GPIO lines and PWMs."""

from functools import partial
from pathlib import Path

import gpio
from support import guest
from support.calls import STATUS_READ, trial
from support.floor import WRITE

BOARDS = {name: guest.quiet(name) for name in ("vt1625", "saa4977", "zurac", "vp77")}

OUTPUTS = {"vt1625": 3, "saa4977": 4}
SAA4977_INPUT = 4


def lines(add, rig, chance):
    count, handles = OUTPUTS[rig.chip], []
    levels = chance.randrange(1, 2 ** count)

    def request():
        handles.append(gpio.request(rig.chip, [0], 1))

    def free():
        handles.pop().close()

    add("GPIO: request an output", request, lambda: (gpio.set_levels(handles[0], 0), free()))
    add("GPIO: free it", free, request)

    with gpio.request(rig.chip, range(count), levels) as handle:
        for name, flipped in ("one output", 1 << chance.randrange(count)), ("all", 2 ** count - 1):
            add(f"GPIO: set {name}", partial(gpio.set_levels, handle, levels ^ flipped),
                partial(gpio.set_levels, handle, levels))
            levels ^= flipped
        add("GPIO: read the outputs", partial(gpio.get_levels, handle))

    if rig.chip == "saa4977":
        with gpio.request(rig.chip, [SAA4977_INPUT]) as handle:
            add("GPIO: read the input", partial(gpio.get_levels, handle),
                needs={"the status, and a read that turns WATCH back (Table 51)": STATUS_READ * 2})


def writer(file, value):
    return partial(file.write_bytes, b"%d" % value)


def backlight(add, rig, chance):
    file, level = Path("/sys/class/backlight/backlight/brightness"), chance.randrange(20, 150)
    add("PWM: the backlight's level", writer(file, level), writer(file, 192))
    add("PWM: the backlight off", writer(file, 0), writer(file, level))
    add("PWM: the backlight on", writer(file, level), writer(file, 0))


def pwms(add, rig, chance):
    chip = next((rig.device / "pwm").iterdir())
    for index in range(int((chip / "npwm").read_text())):
        (chip / "export").write_text(str(index))
        folder, held = chip / f"pwm{index}", dict(period=100000, duty_cycle=25000, enable=0)
        for name, value in held.items():
            writer(folder / name, value)()

        for name, value in (("enable", 1), ("duty_cycle", chance.randrange(30000, 90000)),
                            ("period", chance.randrange(200000, 5000000)), ("enable", 0)):
            needs = {"PWM0 is off while its period changes": WRITE * 2}
            add(f"PWM{index}: {name} {value}", writer(folder / name, value),
                writer(folder / name, held[name]),
                needs if (index, name) == (0, "period") else None)
            held[name] = value
        (chip / "unexport").write_text(str(index))


def measure(table, chance):
    for name, measure_pins in zip(BOARDS, (lines, lines, backlight, pwms)):
        with guest.fit(name) as rig:
            rig.start()
            measure_pins(lambda *call, **named: table.rows.append(trial(rig, *call, **named)),
                         rig, chance)
