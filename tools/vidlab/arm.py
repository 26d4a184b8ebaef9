# SPDX-License-Identifier: GPL-2.0
"""Runs the KUnit suites on 32-bit Arm and on arm64, built into a kernel that has no user space."""

import shutil
import subprocess
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from . import LabError, host, intree, kernel, kernel_log, kunit, packages, ports


@dataclass(frozen=True)
class _Guest:
    qemu: str
    cpu: str
    image: str
    options: tuple[str, ...]


GUESTS = {
    "arm": _Guest("qemu-system-arm", "cortex-a7", "arch/arm/boot/zImage", ("ARCH_VIRT=y",)),
    "arm64": _Guest("qemu-system-aarch64", "cortex-a53", "arch/arm64/boot/Image",
                    ("ARM64_VA_BITS_48=y",)),
}

_OURS = "drivers/vidchip/"
_TIMEOUT_S = 7200
_POWER_DOWN = "reboot: Power down"


def _options(name: str) -> list[str]:
    return [*kernel.config_lines([host.PACKAGE / "config/kunit-virt.config",
                                  host.TOP / "tests/kunit/kunitconfig"]),
            *(f"CONFIG_{option}"
              for option in (*ports.ARCHITECTURES[name].options, *GUESTS[name].options))]


def _build(name: str, source: Path) -> Path:
    """Return the image. The objects stay, so a later build compiles only what has changed."""
    objects = source.parent / name
    make = ["make", "-s", "-C", str(source), f"O={objects}", *ports.ARCHITECTURES[name].variables]
    kernel.configure(make, _options(name), objects)
    image = objects / GUESTS[name].image
    output = host.check([*make, f"-j{host.cores()}", image.name], f"building the {name} kernel")
    if _OURS in output:
        # A warning is not repeated for an object that is up to date.
        shutil.rmtree(objects / _OURS)
        raise LabError(f"building the {name} kernel gave warnings:\n{output.rstrip()}")
    return image


def _boot(guest: _Guest, image: Path, log: Path) -> None:
    # With -icount the guest's clock counts instructions, one to a nanosecond, and skips idle time.
    # So the suites see the same times however slow or busy the host is.
    argv = [guest.qemu, "-nodefaults", "-no-reboot", "-display", "none", "-serial", "stdio",
            "-machine", "virt", "-cpu", guest.cpu, "-m", "512M", "-icount", "shift=0,sleep=off",
            "-kernel", str(image), "-append", "console=ttyAMA0 ignore_loglevel panic=-1 "
            "kunit.enable=1 kunit.autorun=1 kunit_shutdown=poweroff"]
    with log.open("wb") as file, host.spawn(argv, stdout=file, stderr=file) as process, \
            suppress(subprocess.TimeoutExpired):
        process.wait(_TIMEOUT_S)


def run(name: str, log: Path) -> kunit.Report:
    """Build what is stale and run the suites. The kernel's log is kept in log."""
    packages.install("cross", "arm")
    with intree.tree("arm") as source:
        _boot(GUESTS[name], _build(name, source), log)
    text = log.read_text(errors="replace")
    report = kunit.parse(text, "KTAP version 1", _POWER_DOWN)
    if splat := kernel_log.first_splat(text):
        report.faults.append(f"the kernel warned:\n{splat}")
    elif _POWER_DOWN not in kernel_log.messages(text):
        report.faults.append(f"the suites did not end; the log ends:\n{kernel_log.tail(text)}")
    return report
