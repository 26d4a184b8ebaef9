# SPDX-License-Identifier: GPL-2.0
"""Builds the project's modules under build/, and lays them out for modprobe.

Linux 6.12 writes an external module's objects beside its sources, so each build gets a tree of
links to the sources.
"""

import os
import re
import shutil
import sys
from collections.abc import Sequence
from pathlib import Path

from . import LabError, host
from .kernel import Kernel

SIM = "CONFIG_VIDCHIP_SIM"
TESTS = "CONFIG_VIDCHIP_KUNIT_TEST"

_SOURCE_DIRS = ("drivers", "include", "tests/boards", "tests/kunit")
_PRODUCT = re.compile(r"\..*|.*(\.(o|a|ko|mod|mod\.c|dtbo|dtbo\.S|order|symvers|orig|rej)|~)")

# kbuild cannot take a path with a space in it, so that of 6.12 reaches the tree through a
# descriptor. Later ones resolve that, but can work in the current folder.
_TREE = "/proc/self/fd/9"

# Counting would slow the simulator's pixel loops down, and the tests are not what is measured.
_COUNT_DRIVERS = "GCOV_PROFILE=$(if $(findstring /sim/,$(obj))$(findstring /kunit,$(obj)),n,y)"

# Where Debian's ccache, if it is installed, stands in for every compiler.
_CCACHE = "/usr/lib/ccache"


def enable(without: Sequence[str] = ()) -> list[str]:
    """The arguments that make modules of all that the top-level Kbuild names."""
    symbols = re.findall(r"^obj-\$\((\w+)\)", (host.TOP / "Kbuild").read_text(), re.MULTILINE)
    return [f"{symbol}=m" for symbol in symbols if symbol not in without]


def is_product(name: str) -> bool:
    """Whether a file is what a plain `make`, or an editor, leaves among the sources."""
    return bool(_PRODUCT.fullmatch(name))


def copy_checkout(target: Path) -> Path:
    """Copy the project's files, without anything that has been built."""
    shutil.copytree(host.TOP, target, ignore=lambda _, names: [
        name for name in names if name == "build" or is_product(name)])
    return target


def sources() -> list[Path]:
    found = [host.TOP / "Kbuild"]
    for top in _SOURCE_DIRS:
        for folder, _, names in os.walk(host.TOP / top):
            found += [Path(folder, name) for name in names if not is_product(name)]
    return sorted(found)


def link_sources(tree: Path, files: Sequence[Path]) -> None:
    wanted = {tree / file.relative_to(host.TOP): file for file in files}
    for path in list(tree.rglob("*")):
        if path.is_symlink() and path not in wanted:
            path.unlink()
    for top in _SOURCE_DIRS:
        (tree / top).mkdir(parents=True, exist_ok=True)
    for link, file in wanted.items():
        if not link.is_symlink():
            link.parent.mkdir(parents=True, exist_ok=True)
            link.symlink_to(os.path.relpath(file, link.parent.resolve()))


def build_env() -> dict[str, str]:
    env = host.tool_env()
    return env | {"PATH": f"{_CCACHE}:{env['PATH']}"}


def kbuild(kernel_dir: Path, tree: Path, args: Sequence[str]) -> tuple[int, str]:
    """Make the modules of a tree. The output is the diagnostics alone, with the sources' paths."""
    if (kernel_dir / "include/config/kernel.release").read_text().startswith("6.12."):
        where = ["-C", str(kernel_dir), f"M={_TREE}", f"KCPPFLAGS=-fmacro-prefix-map={_TREE}/="]
    else:
        where = ["-f", str(kernel_dir / "Makefile"), "--no-print-directory", "M=."]
    status, output = host.capture(
        ["sh", "-c", 'exec "$@" 9<.', "sh", "make", "-s", f"-j{host.cores()}", *where, *args,
         "modules"], cwd=tree, env=build_env())
    return status, output.replace(f"{_TREE}/", "")


def kbuild_strictly(kernel_dir: Path, tree: Path, args: Sequence[str]) -> tuple[int, str]:
    """The same with W=1, and so that a second run repeats every complaint."""
    # An object that compiled is not compiled again, so a warning must stop it; and modpost must be
    # made to run again.
    (tree / "Module.symvers").unlink(missing_ok=True)
    return kbuild(kernel_dir, tree, ["-k", "W=1", "KCFLAGS=-Werror", "KDOC_WERROR=1", *args])


def built(tree: Path) -> list[Path]:
    """The modules of the latest build, relative to the tree."""
    order = (tree / "modules.order").read_text().split()
    return [Path(line.removeprefix(f"{_TREE}/")).with_suffix(".ko") for line in order]


def _rebuild(kernel: Kernel, home: Path, files: Sequence[Path]) -> None:
    host.say(f"building the modules for the {kernel.name} kernel")
    tree = home / "tree"
    link_sources(tree, files)
    status, output = kbuild(kernel.objects, tree, [f"ARCH={kernel.arch}", *enable(),
                                                   *[_COUNT_DRIVERS] * kernel.coverage])
    if status:
        raise LabError(f"building the modules failed:\n{output.rstrip()}")
    sys.stderr.write(output)

    root = home / "root"
    shutil.rmtree(root, ignore_errors=True)
    shutil.copytree(kernel.module_root, root, symlinks=True)
    (release,) = (root / "lib/modules").iterdir()
    for module in built(tree):
        target = release / "updates" / module
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(tree / module, target)
    sys.stderr.write(host.check(["depmod", "-b", root, release.name], "depmod"))


def build_home(kernel: Kernel) -> Path:
    return host.BUILD / "lab" / kernel.key


def install(kernel: Kernel, lib: Path) -> None:
    """Build what is stale, then copy every module into lib/modules.

    A guest gets a copy of its own so that a later build cannot change the files under it.
    """
    home = build_home(kernel)
    with host.locked(home / "lock"):
        files = sources()
        state = host.fingerprint(files, str(kernel.objects))
        stamp = home / "stamp"
        if not host.stamped(stamp, state):
            stamp.unlink(missing_ok=True)
            _rebuild(kernel, home, files)
            stamp.write_text(state)
        shutil.copytree(home / "root/lib", lib, symlinks=True)
