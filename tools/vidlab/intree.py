# SPDX-License-Identifier: GPL-2.0
"""A kernel source tree with the drivers in it. It stays in the cache, as do its builds."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from . import host, kernel


def _remove_stale(ours: Path) -> None:
    for file in list(ours.rglob("*")):
        if file.is_file() and file.suffix and not (host.TOP / file.relative_to(ours)).exists():
            file.unlink()


@contextmanager
def tree(name: str) -> Iterator[Path]:
    """Lend the tree of this name, after tools/add-to-kernel. Build beside it, with O=."""
    pristine = kernel.unpack_source(kernel.source_version())
    home = host.cache_dir() / f"{name}-{pristine.name.removeprefix('source-')}"
    source = home / "linux"
    with host.locked(home / "lock", f"with {source}"):
        if not source.exists():
            partial = home / "partial"
            shutil.rmtree(partial, ignore_errors=True)
            host.check(["cp", "--archive", "--link", pristine.resolve(), partial],
                       "linking the source")
            partial.rename(source)
        _remove_stale(source / "drivers/vidchip")
        host.check([host.TOP / "tools/add-to-kernel", source], "adding the drivers")
        yield source
