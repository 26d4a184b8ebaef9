# SPDX-License-Identifier: GPL-2.0
"""The headers of Debian's stock kernel.

Their package depends on the kernel itself, so installing it would change what the host boots.
They are unpacked into the cache instead.
"""

import re
from pathlib import Path

from . import LabError, host, packages

# Debian 12 has 6.12 beside its default kernel; in Debian 13 it is the default.
_META_PACKAGES = ("linux-headers-6.12-amd64", "linux-headers-amd64")


def _depends(package: str) -> list[str]:
    _, output = host.capture(["apt-cache", "depends", "--important", package])
    return re.findall(r"Depends: (\S+)", output)


def _headers_package() -> str:
    for meta in _META_PACKAGES:
        for package in _depends(meta):
            if package.startswith("linux-headers-6.12."):
                return package
    raise LabError(f"apt knows no headers of Linux 6.12: tried {', '.join(_META_PACKAGES)}")


def _unpack(package: str, folder: Path) -> None:
    packages.extract([package, *(name for name in _depends(package)
                                 if name.startswith(("linux-headers-", "linux-kbuild-")))], folder)
    makefile = folder / "usr/src" / package / "Makefile"
    home = host.cache_dir() / package
    makefile.write_text(makefile.read_text().replace("/usr/src/", f"{home}/usr/src/"))


def _find() -> Path:
    package = _headers_package()
    if packages.versions([package]):
        return Path("/usr/src", package)

    home = host.cached(package, "unpacking the stock headers",
                       lambda folder: _unpack(package, folder))
    return home / "usr/src" / package


def headers() -> Path:
    """The folder to give as KDIR."""
    try:
        return _find()
    except LabError:
        # apt's lists may be absent, or name a version that the mirror has dropped.
        packages.update_lists()
        return _find()
