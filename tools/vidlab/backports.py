# SPDX-License-Identifier: GPL-2.0
"""Packages that are newer than the host's, unpacked into the cache.

apt fetches them from the host's mirror and checks their signatures. It works on sources and lists
of its own, so nothing changes in what the host installs.
"""

import os
import time
from collections.abc import Sequence
from pathlib import Path

from . import LabError, host, packages

SUITES = ("trixie", "trixie-backports")

_KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"
_LISTS_LAST_S = 24 * 3600

# The host's hooks tidy the host's own cache and tell its daemons, so they must not run.
_CONFIG = """\
Dir::Etc::SourceList "{home}/sources.list";
Dir::Etc::SourceParts "/dev/null";
Dir::Etc::Preferences "/dev/null";
Dir::Etc::PreferencesParts "/dev/null";
Dir::State::Lists "{home}/lists";
Dir::State::status "/dev/null";
Dir::Cache "{home}/cache";
Dir::Cache::pkgcache "pkgcache.bin";
APT::Default-Release "";
APT::Get::AllowUnauthenticated "false";
APT::Update::Error-Mode "any";
Acquire::AllowInsecureRepositories "false";
Acquire::Languages "none";
#clear APT::Update::Pre-Invoke;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
"""


def _home() -> Path:
    return host.cache_dir() / f"apt-{SUITES[-1]}"


def _apt(tool: str, args: Sequence[str], doing: str) -> str:
    # The caller's environment may name a proxy.
    return host.check([tool, "-c", _home() / "apt.conf", *args], doing,
                      env=os.environ | host.tool_env())


def _mirrors() -> list[str]:
    return host.check(["apt-get", "indextargets", "--format", "$(REPO_URI)", "Label: Debian"],
                      "reading apt's sources").split()


def mirror() -> str:
    """The Debian mirror that the host's apt uses."""
    if not _mirrors():
        # apt learns what a source is from its lists.
        packages.update_lists()
    for url in _mirrors():
        return url
    raise LabError(f"apt's sources name no Debian mirror to fetch {SUITES[-1]} from")


def _update() -> None:
    """Renew the lists once a day. Without a network, old ones will do."""
    home = _home()
    stamp = home / "updated"
    with host.locked(home / "update.lock", f"reading the lists of {SUITES[-1]}"):
        if stamp.exists() and time.time() - stamp.stat().st_mtime < _LISTS_LAST_S:
            return
        for folder in ("lists/partial", "cache/archives/partial"):
            (home / folder).mkdir(parents=True, exist_ok=True)
        (home / "apt.conf").write_text(_CONFIG.format(home=home))
        url = mirror()
        (home / "sources.list").write_text("".join(
            f"deb [signed-by={_KEYRING}] {url} {suite} main\n" for suite in SUITES))
        try:
            _apt("apt-get", ["-qq", "update"], f"reading the lists of {SUITES[-1]}")
        except LabError as error:
            if not stamp.exists():
                raise
            host.say(f"{error}\nGoing on with the old lists.")
        else:
            stamp.touch()


def version(package: str, suite: str | None = None) -> str:
    """The highest version of a package, in one suite or in any."""
    _update()
    rows = _apt("apt-cache", ["madison", package], f"looking for {package}").splitlines()
    for row in rows:
        if "|" in row and (not suite or f" {suite}/" in row):
            return row.split("|")[1].strip()
    raise LabError(f"no package '{package}' in {suite or ' or '.join(SUITES)}")


def extract(versions: dict[str, str], folder: Path) -> None:
    """As packages.extract(), for these versions."""
    _update()
    try:
        packages.extract([f"{package}={wanted}" for package, wanted in versions.items()], folder,
                         "-c", _home() / "apt.conf")
    except LabError:
        # The mirror may have dropped that version, so the next run reads the lists again.
        os.utime(_home() / "updated", (0, 0))
        raise


def unpack(*names: str) -> Path:
    """Return a folder of the cache that holds the highest versions of these packages."""
    versions = {name: version(name) for name in names}
    return host.cached(f"{names[0]}-{host.digest([*versions, *versions.values()])}",
                       f"unpacking {names[0]}", lambda folder: extract(versions, folder))
