# SPDX-License-Identifier: GPL-2.0
"""The guest kernels, built once from Debian's source into the user's cache."""

import re
import shutil
import subprocess
import sys
import time
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from . import LabError, backports, host, packages

# The oldest Linux that the drivers support, and the newest that Debian packages.
OLDEST = packages.KERNEL_SOURCE.removeprefix("linux-source-")
NEWEST = "newest"
RELEASES = (OLDEST, NEWEST)


@dataclass(frozen=True)
class _Machine:
    arch: str
    fragment: str
    image: str
    # Roughly how many files a build compiles; only the progress display uses it.
    objects: int


MACHINES = {
    "uml": _Machine("um", "uml.config", "linux", 1100),
    "qemu": _Machine("x86", "qemu-x86.config", "arch/x86/boot/bzImage", 1500),
}

_UML_KCONFIG = "uml.kconfig"
_UML_HEADER = "iowrite64.h"


def source_version(release: str = OLDEST) -> str:
    """The version of Debian's source package."""
    if release not in RELEASES:
        raise LabError(f"no kernel '{release}'; there are: {', '.join(RELEASES)}")
    packages.install("lab")
    if release == NEWEST:
        return backports.version("linux-source")
    return packages.versions([packages.KERNEL_SOURCE])[packages.KERNEL_SOURCE]


def _plain(version: str) -> str:
    return re.sub(r"[^\w.-]", "_", version)


def _tarball(version: str, download: Path) -> Path:
    """The host has the oldest source installed. Any other is fetched into download."""
    package = "linux-source-" + ".".join(re.findall(r"\d+", version)[:2])
    root = Path("/")
    if packages.versions([package]).get(package) != version:
        backports.extract({package: version}, download)
        root = download
    return root / "usr/src" / f"{package}.tar.xz"


def unpack_source(version: str) -> Path:
    """Return the source tree in the cache."""
    def unpack(tree: Path) -> None:
        download = tree / "download"
        tarball = _tarball(version, download)
        host.check(["tar", "-xf", tarball, "-C", tree, "--strip-components=1", "--no-same-owner"],
                   f"unpacking {tarball}")
        shutil.rmtree(download, ignore_errors=True)

    return host.cached(f"source-{_plain(version)}", f"unpacking Linux {version}", unpack)


def dropped_options(wanted: list[str], config: str) -> list[str]:
    """The options that Kconfig left out, as it silently does when a dependency is missing."""
    got = set(config.splitlines())
    return [line for line in wanted if line not in got and re.sub("=m$", "=y", line) not in got]


def config_lines(files: Iterable[Path]) -> list[str]:
    """What these files say, without their comments."""
    return [line for file in files for line in file.read_text().splitlines()
            if not re.match(r"$|#( |$)|/\*", line)]


def _lines(names: list[str]) -> list[str]:
    return config_lines(host.PACKAGE / "config" / name for name in names)


def configure(make: list[str], options: list[str], objects: Path) -> None:
    """Write the .config of a build folder, with these options on and all others off."""
    objects.mkdir(parents=True, exist_ok=True)
    wanted = objects / "wanted.config"
    wanted.write_text("\n".join([*options, ""]))
    host.check([*make, f"KCONFIG_ALLCONFIG={wanted}", "allnoconfig"], "configuring the kernel")
    if dropped := dropped_options(options, (objects / ".config").read_text()):
        raise LabError(f"Kconfig dropped {', '.join(dropped)}: a dependency is missing")


class _Progress:
    """One line that updates on a terminal, and a line every half minute elsewhere."""

    def __init__(self, done: int, total: int) -> None:
        self._done = done
        self._total = total
        self._terminal = sys.stderr.isatty()
        self._start = self._shown = time.monotonic()

    def step(self) -> None:
        self._done += 1
        now = time.monotonic()
        if now - self._shown < (0.5 if self._terminal else 30):
            return
        self._shown = now
        minutes, seconds = divmod(int(now - self._start), 60)
        print(f"lab: {self._done} files compiled, about "
              f"{min(99, 100 * self._done // self._total)}%, {minutes}:{seconds:02}",
              end="\r" if self._terminal else "\n", file=sys.stderr, flush=True)

    def finish(self) -> None:
        if self._terminal:
            print("\033[K", end="", file=sys.stderr, flush=True)


class Kernel:
    """One kernel: a machine, with or without the sanitizers and gcov."""

    def __init__(self, machine: str, debug: bool, version: str, coverage: bool = False) -> None:
        extras = ["debug"] * debug + ["coverage"] * coverage
        self.machine = machine
        self.debug = debug
        self.coverage = coverage
        self.version = version
        self.name = "-".join([machine, *extras])
        self.arch = MACHINES[machine].arch

        fragments = ["base.config", MACHINES[machine].fragment,
                     *(f"{extra}.config" for extra in extras)]
        if machine == "uml" and debug:
            fragments.append("uml-debug.config")
        self.options = _lines(fragments)
        additions = _lines([_UML_KCONFIG, _UML_HEADER]) if machine == "uml" else []
        self.key = f"{self.name}-{_plain(version)}-{host.digest(self.options + additions)}"
        self._home = host.cache_dir() / self.key
        self.objects = self._home / "obj"
        self.image = self.objects / MACHINES[machine].image
        # Holds lib/modules/<release> with the kernel's own modules.
        self.module_root = self._home / "root"

    @property
    def source(self) -> Path:
        return unpack_source(self.version)

    def build(self) -> None:
        """Build the kernel unless that is done. An interrupted build goes on where it was."""
        ready = self._home / "ready"
        if ready.exists():
            return
        with host.locked(self._home / "lock", f"building the {self.name} kernel"):
            if ready.exists():
                return
            make = ["make", "-C", str(self.source), f"ARCH={self.arch}", f"O={self.objects}"]
            if self.machine == "uml":
                make += self._extend_uml()
            host.say(f"building the {self.name} kernel in {self._home}; this happens once")
            configure(make, self.options, self.objects)
            self._compile(make)
            host.check([*make, f"INSTALL_MOD_PATH={self.module_root}", "modules_install"],
                       "installing the kernel's modules")
            ready.touch()

    def _extend_uml(self) -> list[str]:
        """Return make's arguments for what mainline's hosts need beyond the kernel's options."""
        kconfig = self._home / "Kconfig"
        kconfig.write_text("\n".join([(self.source / "Kconfig").read_text(),
                                      *_lines([_UML_KCONFIG]), ""]))
        arguments = [f"KBUILD_KCONFIG={kconfig}"]
        # A newer UML does without GENERIC_IOMAP, and then has the accessor that the header adds.
        if "GENERIC_IOMAP" in (self.source / "arch/um/Kconfig").read_text():
            header = shutil.copy(host.PACKAGE / "config" / _UML_HEADER, self._home)
            arguments += [f"CFLAGS_{file.stem}.o=-include {header}"
                          for file in (self.source / "drivers/gpu/drm/tilcdc").glob("*.c")]
        return arguments

    def _compile(self, make: list[str]) -> None:
        log = self._home / "build.log"
        progress = _Progress(sum(1 for _ in self.objects.rglob("*.o")),
                             MACHINES[self.machine].objects)
        with log.open("wb", buffering=0) as file, host.spawn(
                [*make, f"-j{host.cores()}"], env=host.tool_env(),
                stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
            assert process.stdout
            try:
                for line in process.stdout:
                    file.write(line)
                    if line.startswith((b"  CC ", b"  AS ")):
                        progress.step()
            finally:
                progress.finish()
            if process.wait():
                tail = "\n".join(log.read_text(errors="replace").splitlines()[-30:])
                raise LabError(f"building the kernel failed; {log} ends:\n{tail}")
