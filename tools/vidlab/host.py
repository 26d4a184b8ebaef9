# SPDX-License-Identifier: GPL-2.0
"""The host's side of things: folders, locks, messages and child processes."""

import fcntl
import hashlib
import os
import re
import shutil
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from . import LabError

PACKAGE = Path(__file__).resolve().parent
TOP = PACKAGE.parents[1]
BUILD = TOP / "build"
SYSTEM_PATH = "/usr/sbin:/usr/bin:/sbin:/bin"

# Characters that both kbuild and the kernel's command line take in a path.
_PLAIN_PATH = re.compile(r"[\w/.+-]+", re.ASCII)

# Leaves a watcher in the command's process group. Its pipe closes when we die, even of SIGKILL,
# and it then ends the group.
_TETHER = """
exec 9<&0 </dev/null
(trap '' TERM; read -r _ <&9; kill -TERM 0; sleep 1; kill -KILL 0) >/dev/null 2>&1 &
ulimit -c 0
exec "$@" 9<&-
"""


def say(message: str) -> None:
    """Tell the user, on stderr: stdout belongs to the guest's command."""
    print(f"lab: {message}", file=sys.stderr, flush=True)


def cores() -> int:
    return len(os.sched_getaffinity(0))


def cache_dir() -> Path:
    """The folder that all of a user's clones share."""
    base = os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
    cache = Path(base, "vidchip").resolve()
    if _PLAIN_PATH.fullmatch(str(cache)):
        cache.mkdir(parents=True, exist_ok=True)
        return cache

    # kbuild resolves links, so a kernel cannot be built there by any other name either.
    cache = Path(f"/var/tmp/vidchip-{os.getuid()}")
    cache.mkdir(mode=0o700, exist_ok=True)
    if cache.is_symlink() or cache.stat().st_uid != os.getuid():
        raise LabError(f"{cache} is not yours; set XDG_CACHE_HOME to a path without spaces")
    return cache


def tool_env() -> dict[str, str]:
    """An environment in which the caller's ARCH, MAKEFLAGS and the like cannot steer a build."""
    return {"PATH": SYSTEM_PATH, "LC_ALL": "C"}


def digest(parts: Iterable[str]) -> str:
    return hashlib.sha256(os.fsencode("\0".join(parts))).hexdigest()[:12]


def fingerprint(files: Iterable[Path], *salt: str) -> str:
    """A value that changes when a file is added, removed or written."""
    stats = ((file, file.stat()) for file in files)
    return digest([*salt, *(f"{file} {s.st_mtime_ns} {s.st_size}" for file, s in stats)])


def stamped(stamp: Path, value: str) -> bool:
    return stamp.exists() and stamp.read_text() == value


@contextmanager
def locked(lock: Path, waiting_for: str = "") -> Iterator[None]:
    """Keep other runs out. The lock dies with its holder."""
    lock.parent.mkdir(parents=True, exist_ok=True)
    with lock.open("w") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            if waiting_for:
                say(f"waiting for another run to finish {waiting_for}")
            fcntl.flock(file, fcntl.LOCK_EX)
        yield


def cached(name: str, doing: str, fill: Callable[[Path], None]) -> Path:
    """Return a folder of the cache, which fill() writes once.

    fill() gets an empty folder with another name, so the result appears only when it is whole.
    """
    folder = cache_dir() / name
    if folder.exists():
        return folder
    with locked(folder.with_name(f"{name}.lock"), doing):
        if not folder.exists():
            say(f"{doing} into {folder}")
            partial = folder.with_name(f"{name}.partial")
            shutil.rmtree(partial, ignore_errors=True)
            partial.mkdir()
            fill(partial)
            partial.rename(folder)
    return folder


def is_locked(lock: Path) -> bool:
    with lock.open("w") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return True
    return False


class _Children(threading.local):
    cpu_s = 0.0


_children = _Children()


def cpu_seconds() -> float:
    """The CPU time of this thread, and of the commands of spawn() that it has seen end."""
    return time.thread_time() + _children.cpu_s


class _Process(subprocess.Popen[bytes]):
    """Adds its CPU time to that of the thread that waits for it."""

    def _reap(self, flags: int) -> None:
        if self.returncode is None:
            pid, status, usage = os.wait4(self.pid, flags)
            if pid:
                self.returncode = os.waitstatus_to_exitcode(status)
                _children.cpu_s += usage.ru_utime + usage.ru_stime

    def poll(self) -> int | None:
        self._reap(os.WNOHANG)
        return self.returncode

    def wait(self, timeout: float | None = None) -> int:
        if timeout is None:
            self._reap(0)
        return super().wait(timeout)


@contextmanager
def spawn(argv: Sequence[str | Path], grace_s: float = 2,
          **popen: Any) -> Iterator["subprocess.Popen[bytes]"]:
    """Start a command whose processes outlive neither the block nor us.

    They get grace_s to act on SIGTERM, which make needs to delete half-written files.
    """
    with _Process(["/bin/sh", "-c", _TETHER, "sh", *argv], stdin=subprocess.PIPE,
                  process_group=0, **popen) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError, subprocess.TimeoutExpired):
                if grace_s and process.poll() is None:
                    os.killpg(process.pid, signal.SIGTERM)
                    process.wait(grace_s)
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()


def capture(argv: Sequence[str | Path], **popen: Any) -> tuple[int, str]:
    """Run a tool; return its status, and its stdout and stderr as one text."""
    popen.setdefault("env", tool_env())
    with spawn(argv, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, **popen) as process:
        assert process.stdout
        output = process.stdout.read().decode(errors="replace")
        return process.wait(), output


def complaints(tool: str | Path, status: int, output: str) -> str:
    """What a tool that should be silent has said, or else that it has failed."""
    return output or (f"{tool} exited with {status}\n" if status else "")


def check(argv: Sequence[str | Path], doing: str, **popen: Any) -> str:
    """Run a tool that must succeed."""
    status, output = capture(argv, **popen)
    if status:
        raise LabError(f"{doing} failed:\n{output.rstrip()}")
    return output
