# SPDX-License-Identifier: GPL-2.0
"""Each chip on a board, in each way of use, behind one interface for stress tests and benchmarks.

    with rigs.fit("vp77") as rig:
        rig.start()
        before = rig.snapshot()
        rig.suspend()
        rig.wait_for(before)

Only fit() starts a program.
"""

import contextlib
import functools
import os
import subprocess
import time
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from PIL import Image, ImageChops, ImageOps

from . import board, saa4977, timings
from .controls import Controls
from .kms import Display, Mode
from .video import STANDARDS, STD_525_60, Graph, Node, Source

# Only ends a wait that would never end.
PATIENCE_SECONDS = 40

Registers = dict[tuple[str, int], int]


def _spans(*spans: int | tuple[int, int]) -> frozenset[int]:
    pairs = [span if isinstance(span, tuple) else (span, span) for span in spans]
    return frozenset(reg for first, last in pairs for reg in range(first, last + 1))


_DECODER_STATUS = _spans((0x3a, 0x3c), (0x70, 0x7d), 0x7f)

# Each model's register files, and what in them is no setting: a status or a result, which changes
# by itself, or a port, which holds whatever went through it last.
_BANKS = {
    "zurac": {"regs": _spans((0x0c, 0x0d), (0x28, 0x2f), (0x56, 0x5c), (0x74, 0x76), 0x86,
                             (0x88, 0x97), (0x9a, 0xa8), 0xac, (0xd1, 0xd5))},
    "vt1625": {"regs": _spans(0x0f, 0x82)},
    "vp77": {"regs": _spans(0x0d, (0x28, 0x2f), (0x3c, 0x3d), (0x56, 0x5c), (0x62, 0x65),
                            (0x74, 0x76), (0x8a, 0x97), 0x99, (0x9e, 0xa5), (0xaa, 0xac),
                            (0xb2, 0xb5), (0xd1, 0xd6), 0xe9, 0xf5),
             "decoder-regs": _DECODER_STATUS | _spans((0xf6, 0xf7)),
             "adc-regs": _spans(), "tcon-regs": _spans()},
    "mx88v44": {"regs": _spans(0x1b, (0x90, 0x91), (0xa0, 0xa4)),
                "decoder-regs": _DECODER_STATUS, "osd-regs": _spans()},
    "saa4977": {"regs": _spans()},
}


def wait_until(condition: Callable[[], object],
               what: Callable[[], str] = lambda: "the condition never came true",
               seconds: float = PATIENCE_SECONDS, pause: float | None = None) -> None:
    """Polls with a fixed pause, or else ever less often. Raises TimeoutError with what()."""
    deadline, growing = time.monotonic() + seconds, 0.01
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError(what())
        time.sleep(pause or growing)
        growing = min(1.5 * growing, 0.5)


@functools.cache
def ramps(size: tuple[int, int]) -> Image.Image:
    """Every level of each colour, in a bright frame that shows a detector all four edges."""
    down = Image.linear_gradient("L")
    across = down.transpose(Image.Transpose.ROTATE_90)
    inner = Image.merge("RGB", (across, down, ImageOps.invert(across)))
    return ImageOps.expand(inner.resize((size[0] - 8, size[1] - 8), Image.Resampling.NEAREST), 4,
                           (200, 200, 200))


def make_links() -> None:
    """What lab-board does for /dev/vidchip."""
    for link in board.DEVICES.iterdir():
        link.unlink()
    for node in sorted(Path("/sys/class/video4linux").iterdir()):
        name = (node / "name").read_text().split()[0].replace("atmel_isi", "capture")
        with contextlib.suppress(FileExistsError):
            (board.DEVICES / name).symlink_to(f"../{node.name}")


def suspend_and_resume() -> None:
    Path("/sys/power/pm_test").write_text("devices")
    Path("/sys/power/state").write_bytes(b"freeze")


def register_changes(old: Registers, new: Registers) -> list[str]:
    return [f"{bank} {reg:02x}h: {value:02x}h became {new[bank, reg]:02x}h"
            for (bank, reg), value in old.items() if new[bank, reg] != value]


@dataclass(frozen=True)
class Snapshot:
    registers: Registers
    picture: Image.Image

    def changes(self, new: "Snapshot") -> list[str]:
        found = register_changes(self.registers, new.registers)
        if new.picture.size != self.picture.size:
            found.append(f"the picture of {self.picture.size} became one of {new.picture.size}")
        elif box := ImageChops.difference(self.picture, new.picture).getbbox():
            found.append(f"the picture changed within {box}")
        return found


class Rig(ABC):
    """A chip on the board that is fitted now. Closing it closes its nodes and leaves the board."""

    # Two that need different registers. The first is the usual one.
    modes: tuple[str, str]
    # After stop(), runtime PM switches the chip off.
    sleeps = True

    def __init__(self, chip: str, board_name: str) -> None:
        self.chip = chip
        self.board = board_name
        self.driver = Path("/sys/bus/i2c/drivers", chip)
        self.mode = self.modes[0]
        self._open = contextlib.ExitStack()
        self._controls: dict[str, Controls] = {}

    def __enter__(self) -> "Rig":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @functools.cached_property
    def device(self) -> Path:
        """In sysfs. It is first looked up through the driver, and stays when that is unbound."""
        return next(self.driver.glob("*-00*")).resolve()

    @property
    def nodes(self) -> list[str]:
        """The chip's subdevices in /dev/vidchip."""
        return [name for name in (self.chip, f"{self.chip}-decoder")
                if (board.DEVICES / name).exists()]

    def controls(self, node: str | None = None) -> Controls:
        """Stays open until release()."""
        name = node or self.chip
        if name not in self._controls:
            self._controls[name] = self._open.enter_context(Controls(board.DEVICES / name))
        return self._controls[name]

    def release(self) -> None:
        """Closes the nodes that go with the driver. A signal source keeps sending."""
        self._controls.clear()
        self._open.close()

    def close(self) -> None:
        self.release()

    def start(self, mode: str | None = None, wait: bool = True) -> None:
        """Starts the picture, or changes its mode or standard. The default is the last mode."""
        self.mode = mode or self.mode
        self._start()
        if wait:
            self.wait()

    @abstractmethod
    def _start(self) -> None:
        ...

    @abstractmethod
    def stop(self) -> None:
        ...

    def shown(self) -> bool:
        """Whether the screen has the picture, in the last mode. It draws none."""
        return board.keys(f"{self.chip}-screen/status")["state"] == "locked"

    def wait(self) -> None:
        wait_until(self.shown, lambda: f"no picture in {self.mode}: "
                   f"{board.keys(f'{self.chip}/output')}")

    def asleep(self) -> bool:
        return (self.device / "power/runtime_status").read_text() == "suspended\n"

    def wait_asleep(self) -> None:
        wait_until(self.asleep, lambda: f"{self.chip} stays awake")

    def unbind(self) -> None:
        """Nodes stay open, unless release() has closed them."""
        (self.driver / "unbind").write_text(self.device.name)

    def bind(self) -> None:
        """Raises OSError if the probe fails. The picture may need start() again."""
        self.release()
        # After an error, write_text() would write once more as it closes the file.
        (self.driver / "bind").write_bytes(self.device.name.encode())
        self.rescan()

    def rescan(self) -> None:
        """The kernel does not bring back every consumer by itself: not that of a PWM."""
        for device in Path("/sys/bus/platform/devices").iterdir():
            if not (device / "driver").exists() and (device / "of_node").exists():
                # This fails for one that has to wait, and is probed again by itself.
                with contextlib.suppress(OSError):
                    Path("/sys/bus/platform/drivers_probe").write_bytes(device.name.encode())
        (board.DEBUGFS / "settle").read_bytes()
        make_links()

    def suspend(self) -> None:
        """Suspends the system and resumes it. A chip that follows a signal then needs time."""
        suspend_and_resume()

    def registers(self) -> Registers:
        found = {}
        for bank, live in _BANKS[self.chip].items():
            words = (board.DEBUGFS / self.chip / bank).read_text().replace(":", "").split()
            values = bytes.fromhex("".join(words))
            found.update({(bank, reg): value for reg, value in zip(values[::2], values[1::2])
                          if reg not in live})
        return found

    def picture(self) -> Image.Image:
        return board.screen(self.chip)

    def snapshot(self) -> Snapshot:
        return Snapshot(self.registers(), self.picture())

    def wait_for_registers(self, wanted: Registers) -> None:
        wait_until(lambda: self.registers() == wanted,
                   lambda: "; ".join(register_changes(wanted, self.registers())))

    def wait_for(self, wanted: Snapshot) -> None:
        """A picture is dear, so none is drawn until the registers are right."""
        wait_until(lambda: self.registers() == wanted.registers and
                   self.picture() == wanted.picture,
                   lambda: "; ".join(wanted.changes(self.snapshot())))


class DisplayRig(Rig):
    """Behind the display host. A mode is a size, and perhaps a TV standard: "640x480 PAL"."""

    def __init__(self, chip: str, board_name: str, *modes: str) -> None:
        self.modes = modes[0], modes[1]
        super().__init__(chip, board_name)
        self._display: Display | None = None
        self._listed: dict[str, Mode] = {}

    @property
    def display(self) -> Display:
        """Stays open until release()."""
        if not self._display:
            self._display = self._open.enter_context(Display())
        return self._display

    def release(self) -> None:
        self._display = None
        super().release()

    def _start(self) -> None:
        size, _, standard = self.mode.partition(" ")
        width, height = map(int, size.split("x"))
        if size not in self._listed:
            self._listed[size] = self.display.mode(width, height)
        self.display.show(ramps((width, height)), self._listed[size],
                          {"TV mode": standard} if standard else None)

    def stop(self) -> None:
        self.display.power(False)


class SourceRig(Rig):
    """Behind the signal source. With a link, stop() disables that; otherwise the signal ends."""

    def __init__(self, chip: str, board_name: str, link: str | None = None) -> None:
        super().__init__(chip, board_name)
        self.link = link
        self.sleeps = bool(link)
        self.source: Source | None = None
        self._sent: str | None = None

    @abstractmethod
    def _tune(self, source: Source) -> None:
        ...

    @abstractmethod
    def _found(self) -> bool:
        """Whether the chip is set to the signal of the last mode, and has it."""

    def send(self) -> None:
        """The signal of the last mode. The chip is told nothing."""
        if self._sent != self.mode:
            self.cut()
            self.source = Source()
            self._tune(self.source)
            self.source.show(ramps(self.source.size()))
            self._sent = self.mode

    def cut(self) -> None:
        if self.source:
            self.source.close()
        self.source = self._sent = None

    def close(self) -> None:
        self.cut()
        super().close()

    def _start(self) -> None:
        self.send()
        if self.link:
            Graph(self.chip).link(self.link, self.chip)

    def stop(self) -> None:
        if self.link:
            Graph(self.chip).link(self.link, self.chip, False)
        else:
            self.cut()
            wait_until(lambda: not self._found(), lambda: "the end of the signal goes unnoticed")

    def shown(self) -> bool:
        return self._found() and super().shown()


class RgbRig(SourceRig):
    """The chip finds the mode. Without data enable, separate sync is all that it can find."""

    TIMINGS = {"640x480": timings.VGA, "800x600": timings.SVGA}
    modes = "640x480", "800x600"

    def _tune(self, source: Source) -> None:
        timings.set_timings(source, self.TIMINGS[self.mode])
        source.impair(de=0)

    def _found(self) -> bool:
        with Node(self.chip) as node:
            return (self.controls().get("signal_status") == timings.SHOWN and
                    timings.get_timings(node) == self.TIMINGS[self.mode])


class TvRig(SourceRig):
    """A decoder finds the standard."""

    modes = "NTSC-M", "PAL"

    def __init__(self, chip: str, board_name: str, decoder: str) -> None:
        super().__init__(chip, board_name, decoder if decoder.startswith(chip) else None)
        self.decoder = decoder

    def _tune(self, source: Source) -> None:
        source.set_standard(self.mode)

    def _found(self) -> bool:
        with Node(self.decoder) as node:
            if node.standard() != STANDARDS[self.mode]:
                return False
        if self.controls(self.decoder).get("input_status"):
            return False
        return bool(self.link) or self.controls().get("signal_status") == timings.SHOWN


class EncoderRig(SourceRig):
    """The VT1625 without a display host, which is told the standard and the timings."""

    TIMINGS = {"NTSC-M": timings.P480, "PAL": timings.P576}
    modes = "NTSC-M", "PAL"

    def _tune(self, source: Source) -> None:
        timings.set_timings(source, self.TIMINGS[self.mode])

    def _start(self) -> None:
        """Between its two calls the chip shows black, so the signal can change."""
        with Node(self.chip) as node:
            node.set_standard(self.mode)
            self.send()
            timings.set_timings(node, self.TIMINGS[self.mode])

    def _found(self) -> bool:
        return bool(self.source)


class ConverterRig(SourceRig):
    """The SAA4977, which is told the standard."""

    modes = "PAL", "NTSC-M"

    def _tune(self, source: Source) -> None:
        source.set_standard(self.mode)

    def _start(self) -> None:
        self.send()
        with Node(self.chip) as node:
            if bool(node.standard() & STD_525_60) != bool(STANDARDS[self.mode] & STD_525_60):
                node.set_standard(self.mode)

    def _found(self) -> bool:
        return bool(self.source) and "reason" not in saa4977.output()


class HostedConverterRig(ConverterRig):
    """The SAA4977, which runs while its V4L2 host streams."""

    def __init__(self, chip: str, board_name: str) -> None:
        super().__init__(chip, board_name)
        self.sleeps = True
        self._stream: int | None = None

    def _start(self) -> None:
        if self._sent != self.mode:
            self.stop()
        super()._start()
        if self._stream is None:
            self._stream = os.open(board.DEVICES / "capture", os.O_RDONLY | os.O_NONBLOCK)
        # The first read starts the stream.
        with contextlib.suppress(BlockingIOError):
            os.read(self._stream, 1)

    def stop(self) -> None:
        if self._stream is not None:
            os.close(self._stream)
        self._stream = None

    def release(self) -> None:
        self.stop()
        super().release()


_RIGS: dict[str, Callable[[], Rig]] = {
    "zurac": lambda: DisplayRig("zurac", "zurac", "640x480", "800x600"),
    "zurac-monitor": lambda: RgbRig("zurac", "zurac-monitor"),
    "zurac-tv": lambda: TvRig("zurac", "zurac-tv", "vp77-decoder"),
    "vt1625": lambda: DisplayRig("vt1625", "vt1625", "640x480 NTSC", "640x480 PAL"),
    "vp77": lambda: TvRig("vp77", "vp77", "vp77-decoder"),
    "vp77-rgb": lambda: RgbRig("vp77", "vp77-rgb", "RGB"),
    "vp77-host": lambda: DisplayRig("vp77", "vp77-host", "720x480", "720x576"),
    "mx88v44": lambda: TvRig("mx88v44", "mx88v44", "mx88v44-decoder"),
    "mx88v44-car": lambda: DisplayRig("mx88v44", "mx88v44-car", "720x480", "720x576"),
    "saa4977": lambda: ConverterRig("saa4977", "saa4977"),
    "saa4977-host": lambda: HostedConverterRig("saa4977", "saa4977-host"),
}

# A rig has the name of its board.
NAMES = tuple(_RIGS)
ONE_FOR_EACH_CHIP = ("zurac", "vt1625", "vp77", "mx88v44", "saa4977")

# Not among NAMES, because nothing switches its picture off.
_RIGS["vt1625-alone"] = lambda: EncoderRig("vt1625", "vt1625-alone")

# Mainline's display drivers, which run only under UML. Their rigs are not among NAMES.
REAL_HOSTS = ("mxsfb", "tilcdc", "ltdc")
_RIGS.update({f"{chip}-on-{host}": functools.partial(DisplayRig, chip, f"{chip}-on-{host}", *modes)
              for host in REAL_HOSTS
              for chip, modes in (("zurac", ("640x480", "800x600")),
                                  ("vt1625", ("640x480 NTSC", "640x480 PAL")))})


def make(name: str) -> Rig:
    """For a caller that fits the board itself, perhaps with changes."""
    return _RIGS[name]()


def fit(name: str) -> Rig:
    """Replaces the board. The picture is not started."""
    subprocess.run(["lab-board", name], check=True)
    rig = make(name)
    if not rig.device.exists():
        raise LookupError(f"{rig.chip} did not bind on the board {name}")
    return rig
