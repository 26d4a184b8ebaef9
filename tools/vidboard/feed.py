# SPDX-License-Identifier: GPL-2.0
"""lab-feed: sends a picture or a clip from the board's source.

A signal ends when its file is closed, so a child process stays behind and keeps that open.
"""

import argparse
import contextlib
import fcntl
import os
import select
import shutil
import signal
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from . import board, screens, timings
from .video import STANDARDS, STD_525_60, Node, Source, frame_size

# Each source's file there is locked by the child that feeds it, and holds its process ID.
_FEEDERS = Path("/run/lab/feeders")

# A frame that is written this often has passed the queue, and fills the models' memory of frames.
_SETTLING_FRAMES = 6

Signal = str | timings.Timings


def _find_signal(source: str, name: str | None) -> Signal:
    if name is None:
        return timings.SVGA if any(map(screens.waits_for_rgb, board.chips_with_screens())) \
            else "PAL"
    known: dict[str, Signal] = {standard: standard for standard in STANDARDS if standard != "all"}
    if name not in known:
        with Node(source) as node:
            for mode in timings.list_timings(node):
                known.setdefault(str(mode), mode)
    if name not in known:
        raise LookupError(f"no signal '{name}'; there are: {', '.join(known)}")
    return known[name]


def _frames(file: Path, kind: Signal, loop: bool) -> Iterator[bytes]:
    """Yields at least one, or raises. They are stretched to the signal's size, and at its rate."""
    if isinstance(kind, str):
        width, height = frame_size(kind)
        rate = "30000/1001" if STANDARDS[kind] & STD_525_60 else "25"
    else:
        width, height = kind.size
        rate = f"{kind.pixelclock}/{kind.htotal * kind.vtotal}"
    if not shutil.which("ffmpeg"):
        raise LookupError("ffmpeg is missing; on the host, run: tools/lab install demo")
    try:
        content = file.open("rb")
    except OSError as error:
        raise OSError(f"cannot read '{file}': {error.strerror}") from None

    # ffmpeg does not get the name: it would find a protocol in "a:b", and a video in "a.txt".
    with content, tempfile.TemporaryFile(dir="/dev/shm") as errors:
        ffmpeg = subprocess.Popen(
            ["ffmpeg", "-v", "error", "-nostdin", "-stream_loop", str(-loop), "-i", "/dev/stdin",
             "-vf", f"fps={rate}:eof_action=pass,scale={width}:{height},format=gbrap,"
             "premultiply=inplace=1", "-pix_fmt", "rgb24", "-f", "rawvideo", "-"],
            stdin=content, stdout=subprocess.PIPE, stderr=errors)
        assert ffmpeg.stdout
        count = 0
        while len(frame := ffmpeg.stdout.read(3 * width * height)) == 3 * width * height:
            yield frame
            count += 1
        if not count or (not loop and ffmpeg.wait()):
            errors.seek(0)
            said = errors.read().decode(errors="replace").strip().rpartition("\n")[2]
            raise LookupError(f"ffmpeg finds no {'further ' * bool(count)}picture in '{file}': "
                              f"{said.removeprefix('/dev/stdin: ') or 'it has no frame'}")


def _stop_feeder(source: str) -> int:
    """Returns the source's file in _FEEDERS, locked."""
    _FEEDERS.mkdir(exist_ok=True)
    lock = os.open(_FEEDERS / source, os.O_RDWR | os.O_CREAT)
    try:
        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        if not (pid := os.read(lock, 16)):
            raise LookupError(f"another lab-feed is still playing on '{source}'") from None
        with contextlib.suppress(ProcessLookupError), open(os.pidfd_open(int(pid))) as feeder:
            signal.pidfd_send_signal(feeder.fileno(), signal.SIGTERM)
            select.select([feeder], [], [])
        fcntl.flock(lock, fcntl.LOCK_EX)
    os.ftruncate(lock, 0)
    return lock


def _stay(source: Source, frames: Iterator[bytes]) -> None:
    """The child lets go of the caller's streams, whose reader would otherwise wait for it."""
    try:
        os.setsid()
        for stream in range(3):
            os.dup2(os.open(os.devnull, os.O_RDWR), stream)
        for frame in frames:
            os.write(source.fd, frame)
        signal.pause()
    finally:
        os._exit(0)


def feed(name: str, file: Path, kind: Signal, loop: bool) -> None:
    """The last picture stays on unless the file has a first frame."""
    frames = _frames(file, kind, loop)
    frame = next(frames)
    lock = _stop_feeder(name)

    with Source(name=name) as source:
        try:
            if isinstance(kind, str):
                source.set_standard(kind)
            else:
                timings.set_timings(source, kind)
            os.write(source.fd, frame)
        except OSError as error:
            raise OSError(f"'{name}' cannot send {kind}: {error.strerror}") from None
        for frame in () if loop else frames:
            os.write(source.fd, frame)
        for _ in range(_SETTLING_FRAMES):
            os.write(source.fd, frame)

        if not (child := os.fork()):
            _stay(source, frames)
        os.pwrite(lock, b"%d" % child, 0)


def main() -> None:
    parser = argparse.ArgumentParser(
        description="Send a picture or a clip from the board's source. The last frame stays on.")
    what = parser.add_mutually_exclusive_group(required=True)
    what.add_argument("file", nargs="?", type=Path, metavar="FILE")
    what.add_argument("--stop", action="store_true", help="end the signal")
    parser.add_argument("--signal", metavar="NAME",
                        help="a TV standard such as NTSC-M, or a mode such as 1024x768p60 "
                             "(default: 800x600p60 if a chip waits for RGB, or else PAL)")
    parser.add_argument("--loop", action="store_true",
                        help="return at the first frame, and play the clip over and over")
    parser.add_argument("--source", default="source", metavar="LABEL",
                        help="for a board with several (default: %(default)s)")
    args = parser.parse_args()

    # Of the board's parts, only a source has this file.
    sources = sorted(file.parent.name for file in board.DEBUGFS.glob("*/caption_padding"))
    if not sources:
        raise LookupError("the board has no signal source")
    if args.source not in sources:
        raise LookupError(f"no source '{args.source}'; the board has: {', '.join(sources)}")
    if args.stop:
        _stop_feeder(args.source)
    else:
        feed(args.source, args.file, _find_signal(args.source, args.signal), args.loop)
