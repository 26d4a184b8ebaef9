# SPDX-License-Identifier: GPL-2.0
"""The CPU time of a picture on each single-chip board, beside that of a scaling by libswscale.

    pictures.py [BOARD ...]

In a round, the guest opens the screen's node, then sends a new picture and reads the screen
PICTURES times over. The host counts the CPU time of the whole guest for that, so sending, the
driver's polls and the copy to the reader are included. It then runs the reference.
"""

import contextlib
import functools
import os
import sys
from pathlib import Path

from support import guest

ROUNDS = 3
PICTURES = 12
REFERENCE_RUNS = 4
REFERENCE = (800, 600), (1024, 768)

# Each board's mode or standard, which is the demo's.
BOARDS = {"zurac": "800x600", "zurac-monitor": "800x600", "vt1625": "800x600 PAL",
          "vt1625-all": "800x600 PAL", "vp77": "PAL", "vp77-rgb": "800x600",
          "vp77-host": "720x576", "mx88v44": "PAL", "mx88v44-car": "720x576", "saa4977": "PAL"}
# The further screens of a board that adds them to another.
FURTHER_SCREENS = {"vt1625-all": ("svideo", "component")}
PLAIN, ENHANCED = "plain", "enhanced"
# The SAA4977's screen gives this many fields at once.
STACKED_FIELDS = 4


def photograph(size):
    """Patches of colour under grain. Each call gives another."""
    from PIL import Image, ImageChops

    def plane():
        patches = Image.effect_noise((40, 30), 60).resize(size, Image.Resampling.BICUBIC)
        return ImageChops.add(patches, Image.effect_noise(size, 4), offset=-128)

    return Image.merge("RGB", [plane() for _ in range(3)])


@contextlib.contextmanager
def senders(rig, count=3):
    """Functions that each put another picture on the chip's input."""
    if hasattr(rig, "source"):
        yield [functools.partial(os.write, rig.source.fd, photograph(rig.source.size()).tobytes())
               for _ in range(count)]
        return

    # A page flip would time how UML maps the new framebuffer, page by page.
    size = tuple(map(int, rig.mode.split()[0].split("x")))
    with rig.display.pixels() as pixels:
        yield [functools.partial(pixels.__setitem__, slice(None), photograph(size).tobytes(
            "raw", "BGRX", len(pixels) // size[1])) for _ in range(count)]


def enhance(rig):
    """Switches on as much of gamma, sharpness and the OSD as the chip has."""
    for node in map(rig.controls, rig.nodes):
        offered = node.query()
        if "gamma" in offered:
            node.set(gamma=150)
        if "sharpness" in offered:
            node.set(sharpness=offered["sharpness"].maximum)
        if "osd_enable" in offered:
            guest.show_text(rig)
    rig.wait()


def tell(*words):
    """Returns when the host has read the guest's CPU time."""
    print(*words, flush=True)
    sys.stdin.readline()


def play(name, settings, rig, screen, sends):
    from vidboard import board, rigs

    fields = 1
    if (view := board.DEBUGFS / f"{screen}-screen/view").exists():
        view.write_text("stack")
        fields = STACKED_FIELDS

    sends[0]()
    shown = bytearray(board.screen_pixels(screen)[1])
    sends[1]()
    rigs.wait_until(lambda: board.screen_pixels(screen)[1] != shown,
                    lambda: f"{name}: the screen does not follow its source", 5)

    for _ in range(ROUNDS):
        tell("start")
        with open(board.DEVICES / f"{screen}-screen", "rb", buffering=0) as node:
            for number in range(PICTURES):
                sends[number % len(sends)]()
                node.readinto(shown)
        tell(name, screen, settings, PICTURES * fields)
        if not rig.shown():
            sys.exit(f"{name}: the screen has lost its picture")


def play_all(names):
    for name in names:
        with guest.fit(name, name.removesuffix("-all")) as rig:
            rig.start(BOARDS[name])
            with senders(rig) as sends:
                for screen in FURTHER_SCREENS.get(name, [rig.chip]):
                    play(name, PLAIN, rig, screen, sends)
                if name not in FURTHER_SCREENS:
                    enhance(rig)
                    play(name, ENHANCED, rig, rig.chip, sends)


def children_seconds(process="self"):
    """The CPU time of all that descends from a process. Under UML, each program is one."""
    seconds = 0
    for children in Path(f"/proc/{process}/task").glob("*/children"):
        for child in children.read_text().split():
            seconds += children_seconds(child) + sum(
                int(file.read_text().split()[0]) / 1e9
                for file in Path(f"/proc/{child}/task").glob("*/schedstat"))
    return seconds


class Timekeeper:
    """The guest's standard output. It answers each line of tell()."""

    def __init__(self, reference):
        self.reference = reference
        self.answers, self._answer = os.pipe()
        self.rounds = {}
        self._started = 0
        self._text = b""

    def write(self, data):
        self._text += data
        if not self._text.endswith(b"\n"):
            return
        now = children_seconds()
        words, self._text = self._text.decode().split(), b""
        if words != ["start"]:
            *row, pictures = words
            self.rounds.setdefault(tuple(row), []).append(
                ((now - self._started) / int(pictures),
                 sum(self.reference() for _ in range(REFERENCE_RUNS)) / REFERENCE_RUNS))
        self._started = now
        os.write(self._answer, b"\n")

    def flush(self):
        pass

    def fileno(self):
        return self._answer


def main(names):
    import scaler
    from vidlab.streams import Streams

    if unknown := set(names) - set(BOARDS):
        sys.exit(f"no board '{min(unknown)}'; there are: {', '.join(BOARDS)}")

    swscale, source = scaler.load_swscale(), scaler.picture(*REFERENCE[0])
    keeper = Timekeeper(lambda: scaler.run_swscale(swscale, source, REFERENCE[1], scaler.CUBIC,
                                                   scaler.NO_CPU_FLAGS)[0])
    if status := guest.run(__file__, {name: guest.quiet(name) for name in names}, *names,
                           streams=Streams(keeper, sys.stderr.buffer, keeper.answers)):
        return status

    print(f"CPU time of a picture in ms; the best of {ROUNDS} rounds of {PICTURES}")
    print(f"{'board':16}{'screen':12}{'input':14}{'settings':10}{'picture':>8}{'libswscale':>12}"
          f"{'ratio':>7}")
    missed = False
    for (name, screen, settings), rounds in keeper.rounds.items():
        ours, theirs = map(min, zip(*rounds))
        slow = settings == PLAIN and ours > theirs
        print(f"{name:16}{screen:12}{BOARDS[name]:14}{settings:10}{ours * 1e3:8.2f}"
              f"{theirs * 1e3:12.2f}{ours / theirs:7.2f}{'  missed' * slow}")
        missed |= slow
    return int(missed)


if __name__ == "__main__":
    sys.exit(play_all(sys.argv[2:]) if guest.inside() else main(sys.argv[1:] or list(BOARDS)))
