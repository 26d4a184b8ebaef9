# SPDX-License-Identifier: GPL-2.0
"""Plays a clip on the board, and records every field of a screen.

The models draw a screen from the frames that were sent last, whenever it is read. So this sends a
frame, reads what became of it, and only then sends the next: the machine's speed has no say.
A step is one field of the board's input, or one frame if that is progressive.
"""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain
from pathlib import Path

from PIL import Image

from . import board, screens
from .clip import FFMPEG, Clip, ClipError, Raster, running
from .kms import INTERLACE, Display, Mode
from .video import Source

_TOP, _BOTTOM = 0, 1

# The frames that a source remembers for the models.
_HISTORY = 4


@dataclass(frozen=True)
class Feed:
    """A source or a display host. When send() returns, its frame is on the wires."""

    raster: Raster
    send: Callable[[bytes], None]


@dataclass(frozen=True)
class Screen:
    """What is recorded. read() is told the parity of the input's present field."""

    raster: Raster
    rate: Fraction
    read: Callable[[int], bytes]
    # It shows two pictures in a step, and read() gives the four of a frame.
    double_scan: bool = False


def _raster(size: tuple[int, int], first_field: str | None) -> Raster:
    return Raster(*size, screens.aspect(size), first_field)


def source_feed(source: Source) -> Feed:
    def status() -> dict[str, str]:
        return board.keys(f"{source.name}/status")

    def send(frame: bytes) -> None:
        before = status()["frames"]
        os.write(source.fd, frame)
        deadline = time.monotonic() + screens.LOCK_SECONDS
        while status()["frames"] == before:
            if time.monotonic() > deadline:
                raise ClipError(f"'{source.name}' takes no more frames")
            time.sleep(0.02)

    return Feed(_raster(source.size(), status().get("first_field")), send)


def display_feed(display: Display, mode: Mode) -> Feed:
    size = mode.width, mode.height
    return Feed(_raster(size, "top" if mode.flags & INTERLACE else None),
                lambda frame: display.show(Image.frombytes("RGB", size, frame), mode))


def _exact_rate(shown: str) -> Fraction:
    """debugfs cuts a rate off after three decimals, which hides NTSC's factor of 1000/1001."""
    rate = Fraction(shown)
    ntsc = Fraction(round(rate) * 1000, 1001)
    return ntsc if abs(ntsc - rate) < Fraction(1, 1000) else rate


@contextmanager
def _setting(file: Path, value: str) -> Iterator[None]:
    before = file.read_text()
    file.write_text(value)
    try:
        yield
    finally:
        file.write_text(before)


@contextmanager
def chip_screen(chip: str) -> Iterator[Screen]:
    """The screen behind a chip, which must have its picture."""
    status = board.keys(f"{chip}-screen/status")
    first_field = status.get("first_field")
    rate = _exact_rate(status["frame_rate_hz"]) * (2 if first_field else 1)
    size = board.screen(chip).size
    view = board.DEBUGFS / f"{chip}-screen/view"
    field = board.DEBUGFS / chip / "bottom_field"
    double_scan, chooses_field = view.exists(), field.exists()

    def read(parity: int) -> bytes:
        if chooses_field:
            field.write_text(str(parity))
        _, pixels = board.screen_pixels(chip)
        now = board.keys(f"{chip}-screen/status")
        if (now["state"], now.get("frame_rate_hz")) != ("locked", status["frame_rate_hz"]):
            raise ClipError(f"the screen of {chip} lost its picture during the clip: "
                            f"{screens.why_no_picture(chip) or 'its rate changed'}")
        return pixels

    with ExitStack() as stack:
        if double_scan:
            stack.enter_context(_setting(view, "stack"))
        if chooses_field:
            stack.enter_context(_setting(field, "0"))
        yield Screen(_raster(size, first_field), rate, read, double_scan)


def host_screen(read: Callable[[], Image.Image]) -> Screen:
    """A capture host, whose frames are those of BT.656."""
    size = read().size
    first_field, rate = ("top", Fraction(50)) if size[1] > 525 else \
        ("bottom", Fraction(60000, 1001))
    return Screen(_raster(size, first_field), rate, lambda _: bytes(read().tobytes()))


def _field(picture: bytes, raster: Raster, parity: int) -> list[memoryview]:
    pitch, pixels = 3 * raster.width, memoryview(picture)
    return [pixels[start:start + pitch] for start in range(parity * pitch, len(pixels), 2 * pitch)]


def _weave(top: list[memoryview], bottom: list[memoryview]) -> bytes:
    return b"".join(chain.from_iterable(zip(top, bottom)))


def _frames(pictures: Iterator[bytes], raster: Raster) -> Iterator[bytes | None]:
    """For each step, the frame to send, or None while the last one still holds."""
    if not raster.first_field:
        yield from pictures
    for first, second in zip(pictures, pictures):
        bottom_first = raster.first_field == "bottom"
        top = _field(second if bottom_first else first, raster, _TOP)
        bottom = _field(first if bottom_first else second, raster, _BOTTOM)
        yield from (_weave(top, bottom), None)


def _shown(screen: Screen, pixels: bytes, step: int, parity: int) -> bytes | memoryview:
    """The screen's one or two pictures of this step. A field has each of its lines doubled."""
    if screen.double_scan:
        half = len(pixels) // 2
        return memoryview(pixels)[step % 2 * half:][:half]
    if screen.raster.first_field:
        lines = _field(pixels, screen.raster, parity)
        return _weave(lines, lines)
    return pixels


@contextmanager
def _encoder(file: Path, screen: Screen) -> Iterator[Callable[[bytes | memoryview], object]]:
    """H.264 in RGB without quantisation is lossless, and far quicker than FFV1.

    Without -r, ffmpeg takes 120000/1001 for 120.
    """
    raster = screen.raster
    with running(*FFMPEG, "-v", "error", "-xerror", "-f", "rawvideo", "-pixel_format", "rgb24",
                 "-video_size", f"{raster.width}x{raster.height}", "-framerate", str(screen.rate),
                 "-i", "-", "-r", str(screen.rate), "-c:v", "libx264rgb", "-qp", "0", "-preset",
                 "ultrafast", "-aspect", str(raster.aspect), f"file:{file}", stdin=subprocess.PIPE,
                 pipesize=1 << 20) as ffmpeg:
        assert ffmpeg.stdin
        with suppress(BrokenPipeError), ffmpeg.stdin:
            yield ffmpeg.stdin.write
        if ffmpeg.wait():
            raise ClipError(f"ffmpeg cannot write {file.name}")


def _uncache(*files: str | Path) -> None:
    """The guest would keep all that it reads and writes, and its memory is the host's."""
    for name in files:
        with suppress(FileNotFoundError), open(name, "rb") as file:
            os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)


def _hold(frames: list[tuple[Feed, bytes]]) -> None:
    """Leaves no trace of earlier frames in the models."""
    for feed, frame in _HISTORY * frames:
        feed.send(frame)


def record(clip: Clip, feeds: Sequence[Feed], screen: Screen, file: Path) -> None:
    """Afterwards the feeds send the clip's first frame again."""
    rate = screen.rate / (2 if screen.double_scan else 1)
    steps = clip.count(rate)
    rasters = {feed.raster for feed in feeds}
    first_field = next((raster.first_field for raster in rasters if raster.first_field),
                       screen.raster.first_field)
    played = {raster: _frames(clip.pictures(raster, rate), raster) for raster in rasters}
    opening: list[tuple[Feed, bytes]] = []
    pixels = b""

    with _encoder(file, screen) as write:
        for step in range(steps):
            frames = {raster: next(played[raster]) for raster in rasters}
            due = [(feed, frame) for feed in feeds if (frame := frames[feed.raster])]
            if not step:
                opening = due
                _hold(opening)
            for feed, frame in due:
                feed.send(frame)

            parity = (step + (first_field == "bottom")) % 2
            if due or not step or not screen.raster.first_field:
                pixels = screen.read(parity)
            write(_shown(screen, pixels, step, parity))

            if step % rate < 1:
                print(f"demo: recording {file.name}: second {step // rate + 1} of "
                      f"{(steps - 1) // rate + 1}", file=sys.stderr, flush=True)
                _uncache(clip.file, file)

    _hold(opening)
