# SPDX-License-Identifier: GPL-2.0
"""Boards: device-tree overlays, compiled on the host because that is quicker than in the guest."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from . import LabError, host

SOURCES = host.TOP / "tests/boards"
DEFAULT = "zurac"
NONE = "none"

_BLOBS = host.BUILD / "lab/boards"


def find(board: str) -> Path | None:
    """The source of a board given by name or by path."""
    if board == NONE:
        return None
    if board.endswith((".dts", ".dtbo")) or "/" in board:
        if not Path(board).is_file():
            raise LabError(f"no board file '{board}'")
        return Path(board).resolve()
    source = SOURCES / f"{board}.dts"
    if not source.is_file():
        names = sorted(file.stem for file in SOURCES.glob("*.dts"))
        raise LabError(f"no board '{board}'; there are: {', '.join([*names, NONE])}")
    return source


def compiler_env(kernel_source: Path) -> dict[str, str]:
    """What lab-dtc needs to find the files that a board includes."""
    return {"LAB_BOARDS": str(SOURCES), "LAB_KERNEL_SOURCE": str(kernel_source)}


def _compile(source: Path, blob: Path, kernel_source: Path) -> tuple[int, str]:
    return host.capture([host.PACKAGE / "guest/bin/lab-dtc", source, blob],
                        env=host.tool_env() | compiler_env(kernel_source))


def compile_to(source: Path, blob: Path, kernel_source: Path) -> None:
    if source.suffix == ".dtbo":
        shutil.copyfile(source, blob)
        return
    status, output = _compile(source, blob, kernel_source)
    if status:
        raise LabError(f"compiling {source} failed:\n{output.rstrip()}")


def install(kernel_source: Path, folder: Path) -> None:
    """Compile the named boards if one is stale, then copy their blobs into the folder.

    A board that does not compile is left out: it troubles only a run that asks for it.
    """
    with host.locked(_BLOBS.with_suffix(".lock")):
        files = sorted(file for file in SOURCES.rglob("*") if file.is_file())
        state = host.fingerprint(files, str(kernel_source))
        stamp = _BLOBS / "stamp"
        if not host.stamped(stamp, state):
            shutil.rmtree(_BLOBS, ignore_errors=True)
            _BLOBS.mkdir()
            with ThreadPoolExecutor(host.cores()) as pool:
                list(pool.map(lambda dts: _compile(dts, _BLOBS / f"{dts.stem}.dtbo", kernel_source),
                              SOURCES.glob("*.dts")))
            stamp.write_text(state)
        shutil.copytree(_BLOBS, folder)
