# SPDX-License-Identifier: GPL-2.0
"""v4l2-compliance 1.30 for the guest. Debian 12's own is older than the kernel."""

from pathlib import Path

from . import backports, host, packages

_VERSION = "1.30"
_SUITE = "trixie"
# Debian 13's program runs on Debian 12 through its own loader, with all its libraries.
_PACKAGES = ("v4l-utils", "libv4l-0t64", "libv4lconvert0t64", "libjpeg62-turbo", "libc6",
             "libgcc-s1", "libstdc++6")
_LAUNCHER = """\
#!/bin/sh
root=${0%/bin/*}
lib=$root/usr/lib/x86_64-linux-gnu
exec "$lib/ld-linux-x86-64.so.2" --library-path "$lib" "$root/usr/bin/v4l2-compliance" "$@"
"""


def path() -> Path:
    """The folder for the guest's PATH. It exists once the program has been fetched."""
    return host.cache_dir() / f"v4l2-compliance-{_VERSION}/bin"


def _unpack(folder: Path) -> None:
    backports.extract({name: backports.version(name, _SUITE) for name in _PACKAGES}, folder)
    launcher = folder / "bin/v4l2-compliance"
    launcher.parent.mkdir()
    launcher.write_text(_LAUNCHER)
    launcher.chmod(0o755)


def fetch() -> None:
    """Put the program into the cache, unless it is there or the host has that version."""
    if not packages.versions(["v4l-utils"]).get("v4l-utils", "").startswith(_VERSION):
        host.cached(path().parent.name, "unpacking v4l2-compliance", _unpack)
