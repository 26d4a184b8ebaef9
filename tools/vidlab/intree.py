# SPDX-License-Identifier: GPL-2.0
"""A kernel source tree with the drivers in it. It stays in the cache, as do its builds."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from . import host, kernel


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
        host.check([host.TOP / "tools/add-to-kernel", source], "adding the drivers")
        yield source
