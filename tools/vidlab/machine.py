# SPDX-License-Identifier: GPL-2.0
"""Starts a kernel, as User-Mode Linux or in QEMU."""

import os
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from . import host
from .kernel import Kernel

_MEMORY_MIB = 1536
_BARE_TIMEOUT_S = 60
_ABANDONED_AFTER_S = 60
_CMDLINE = "ro ignore_loglevel printk.devkmsg=on no_console_suspend suspend.pm_test_delay=0"


def _sweep(runs: Path) -> None:
    """Remove the folders of runs that were killed outright."""
    for folder in runs.iterdir():
        with suppress(OSError):
            if time.time() - folder.stat().st_mtime > _ABANDONED_AFTER_S and \
                    not host.is_locked(folder / "lock"):
                shutil.rmtree(folder)


@contextmanager
def run_dir() -> Iterator[Path]:
    """A private folder for one boot, whose path is fit for the kernel's command line."""
    runs = host.cache_dir() / "runs"
    runs.mkdir(exist_ok=True)
    _sweep(runs)
    with tempfile.TemporaryDirectory(dir=runs, prefix="") as name, host.locked(Path(name, "lock")):
        yield Path(name)


def read_log(folder: Path) -> str:
    return (folder / "log").read_text(errors="replace")


def _memory_dir(folder: Path) -> Path:
    """Where UML maps its memory from. Containers often have a small /dev/shm, or a noexec one."""
    with suppress(OSError):
        shm = os.statvfs("/dev/shm")
        if not shm.f_flag & os.ST_NOEXEC and shm.f_bavail * shm.f_frsize >= _MEMORY_MIB << 20:
            return Path("/dev/shm")
    return folder


def _uml(kernel: Kernel, folder: Path, cmdline: str) -> list[str]:
    return [str(kernel.image), f"mem={_MEMORY_MIB}M", f"uml_dir={folder}", "root=/dev/root",
            "rootfstype=hostfs", "rootflags=/", "console=tty0", "con=null", "con0=null,fd:1",
            *cmdline.split()]


def _qemu(kernel: Kernel, cmdline: str) -> list[str]:
    # The console maps to a frame buffer that does not exist, so that it sets no mode unasked.
    # Emulated, a kernel with KASAN is so slow that ACPI gives up on its table of PCI interrupts.
    argv = ["qemu-system-x86_64", "-nodefaults", "-no-reboot", "-display", "none",
            "-accel", "tcg", "-cpu", "max", "-smp", "2", "-m", f"{_MEMORY_MIB}M",
            "-serial", "stdio", "-kernel", str(kernel.image),
            "-append", "console=ttyS0 panic=-1 pci=noacpi root=/dev/root rootfstype=9p "
                       f"rootflags=trans=virtio,cache=loose fbcon=map:9 {cmdline}"]
    # A 9p device can be mounted once, and the guest wants three kinds of caching.
    for index, tag in enumerate(("/dev/root", "shared", "channel")):
        argv += ["-fsdev", f"local,id=fs{index},path=/,security_model=none,multidevs=remap",
                 "-device", f"virtio-9p-pci,fsdev=fs{index},mount_tag={tag}"]
    return argv


@contextmanager
def boot(kernel: Kernel, folder: Path, cmdline: str) -> Iterator["subprocess.Popen[bytes]"]:
    """Start the kernel on the host's root, with its console in the run's folder."""
    cmdline = f"{_CMDLINE} {cmdline}"
    argv = _uml(kernel, folder, cmdline) if kernel.machine == "uml" else _qemu(kernel, cmdline)
    env = host.tool_env() | {"HOME": str(folder), "TMPDIR": str(_memory_dir(folder))}
    with (folder / "log").open("ab") as log, \
            host.spawn(argv, grace_s=0, env=env, cwd=folder, stdout=log, stderr=log) as process:
        yield process


def boot_bare(kernel: Kernel) -> str | None:
    """Boot to an init that ends at once. Return None if it ran, and the log if it did not."""
    with run_dir() as folder:
        with boot(kernel, folder, "init=/bin/true") as process:
            deadline = time.monotonic() + _BARE_TIMEOUT_S
            while process.poll() is None and time.monotonic() < deadline:
                time.sleep(0.002)
        log = read_log(folder)
    return None if "Attempted to kill init! exitcode=0x00000000" in log else log
