# SPDX-License-Identifier: GPL-2.0
"""Runs a benchmark's second half in the guest, on boards that show nothing until asked to."""

import contextlib
import os
import subprocess
import sys
import tempfile
from pathlib import Path

_BLOBS = "VIDCHIP_BENCH_BOARDS"


def quiet(board):
    """The source of a board whose display host, if it has one, sets no mode by itself."""
    return f'#include "{board}.dts"\n' + ("&host { vidchip,no-fbdev; };\n"
                                          if board in ("zurac", "vt1625") else "")


def run(script, sources, *args, append="", streams=None):
    """Starts the script with --guest. The boards are compiled here, where that is quicker."""
    from vidlab import boards, lab

    options = lab.Options(board=boards.NONE, append=f"suspend.pm_test_delay=0 {append}")
    kernel = lab.prepare_kernel(options)

    with tempfile.TemporaryDirectory() as folder:
        for name, text in sources.items():
            source = Path(folder, f"bench-{name}.dts")
            source.write_text(text)
            boards.compile_to(source, Path(folder, f"{name}.dtbo"), kernel.source)

        os.environ[_BLOBS] = folder
        return lab.run(["/usr/bin/python3", "-B", script, "--guest", *args], options,
                       streams).status


def inside():
    return sys.argv[1:2] == ["--guest"]


def fit(name, rig=None):
    """Fits one of run()'s boards, and returns its rig."""
    from vidboard import rigs

    subprocess.run(["lab-board", f"{os.environ[_BLOBS]}/{name}.dtbo"], check=True)
    return rigs.make(rig or name)


@contextlib.contextmanager
def powered(rig):
    """Keeps runtime PM from switching the chip off between two steps."""
    control = rig.device / "power/control"
    control.write_text("on")
    yield
    control.write_text("auto")


def show_text(rig):
    subprocess.run(["vidchip-osd", "--device", f"/dev/vidchip/{rig.chip}", "text", "12:34:56"],
                   check=True)
