# SPDX-License-Identifier: GPL-2.0
"""One boot, as the guest sees it: set up, load the board, run the command, look for faults."""

import json
import os
import signal
import time

from .. import channel
from . import system
from .command import Command

_SIM = "/sys/kernel/debug/vidchip-sim"
_GCOV = "/sys/kernel/debug/gcov"
_KMEMLEAK = "/sys/kernel/debug/kmemleak"
# kmemleak reports no object younger than this.
_KMEMLEAK_MIN_AGE_S = 5
_EXIT_ERROR = 125


def _read(path: str) -> str:
    try:
        with open(path, errors="replace") as file:
            return file.read()
    except (FileNotFoundError, NotADirectoryError):
        return ""


def _violations() -> list[str]:
    """Those of earlier boards, which lab-board has saved, and those of the present one."""
    found = _read(f"{system.STATE}/violations").splitlines()
    for chip in sorted(os.listdir(_SIM)) if os.path.isdir(_SIM) else []:
        found += [f"{chip}: {line}" for line in _read(f"{_SIM}/{chip}/violations").splitlines()]
    return found


def _leaks() -> str:
    if not os.path.exists(_KMEMLEAK):
        return ""
    time.sleep(_KMEMLEAK_MIN_AGE_S)
    # An object counts as leaked only when two scans find it unchanged.
    for _ in range(2):
        with open(_KMEMLEAK, "w") as file:
            file.write("scan")
    return _read(_KMEMLEAK)


def _save_counts(target: str) -> None:
    for folder, _, names in os.walk(_GCOV):
        for name in names:
            if name.endswith(".gcda"):
                with open(f"{folder}/{name}", "rb") as counts, \
                        open(f"{target}/{name}", "wb") as copy:
                    copy.write(counts.read())


def main(folder: str) -> None:
    job = json.loads(_read(f"{folder}/job.json"))
    system.set_up(job["machine"], folder, job["readable"], job["writable"])
    os.chdir(job["cwd"])
    to_host = channel.Channel(f"{system.CHANNEL}/out")
    from_host = channel.Channel(f"{system.CHANNEL}/in")

    if job["board"] and Command(["lab-board", job["board"]], job["env"], [channel.STDERR],
                                to_host).wait():
        to_host.send(channel.FAULT, b"the board did not load")
        status = _EXIT_ERROR
    else:
        outputs = [channel.STDOUT] if job["merged"] else [channel.STDOUT, channel.STDERR]
        status = Command(job["command"], job["env"], outputs, to_host,
                         from_host if job["input"] else None, job["terminal"]).wait()

    if violations := _violations():
        to_host.send(channel.FAULT, "\n".join(["a model logged violations:", *violations]).encode())
    if leaks := _leaks():
        to_host.send(channel.FAULT, f"kmemleak found leaks:\n{leaks.rstrip()}".encode())
    if job["coverage"]:
        _save_counts(job["coverage"])

    # The host ends the guest as soon as it has the status.
    os.sync()
    to_host.send(channel.STATUS, str(status).encode())
    while True:
        signal.pause()
