# SPDX-License-Identifier: GPL-2.0
"""Fails one of the kernel's allocations during a write, and tells who has leaked."""

import contextlib
import ctypes
import os
import re
import time
from pathlib import Path
from typing import NamedTuple

FAILSLAB = Path("/sys/kernel/debug/failslab")
SLABS = Path("/sys/kernel/slab")
KMEMLEAK = Path("/sys/kernel/debug/kmemleak")
KMEMLEAK_MIN_AGE_SECONDS = 5

# kmemleak's records belong to the test and not to the probe. An IDR takes a new node now and then,
# which would move every later allocation's number; it fails the same calls as its owner does.
UNCOUNTED = ("kmemleak_object", "kmemleak_scan_area", "radix_tree_node")

_libc = ctypes.CDLL(None, use_errno=True)


class Attempt(NamedTuple):
    error: int
    fired: bool
    allocations: int


def _take_part(caches, on):
    for cache in caches:
        (SLABS / cache / "failslab").write_text(str(int(on)))


@contextlib.contextmanager
def sparing(caches):
    """Allocations from these slab caches neither fail nor count."""
    _take_part(caches, False)
    try:
        yield
    finally:
        _take_part(caches, True)


@contextlib.contextmanager
def enabled():
    for cache in os.listdir(SLABS):
        _take_part([cache], cache not in UNCOUNTED)
    for name, value in ("verbose", "0"), ("cache-filter", "Y"), ("ignore-gfp-wait", "N"):
        (FAILSLAB / name).write_text(value)
    yield
    (FAILSLAB / "ignore-gfp-wait").write_text("Y")


def write(path, text, nth, tag):
    """kmemleak files what the write allocates under the tag, of up to 15 characters."""
    data = text.encode()
    with (open(path, "wb", buffering=0) as file,
          open("/proc/thread-self/fail-nth", "r+b", buffering=0) as counter,
          open("/proc/thread-self/comm", "wb", buffering=0) as name):
        name.write(tag.encode())
        # No exception may be made while the counter runs, as that could allocate too.
        counter.write(b"%d" % nth)
        result = _libc.write(file.fileno(), data, len(data))
        left = int(os.pread(counter.fileno(), 16, 0))
        counter.write(b"0")
        name.write(b"pytest")
    return Attempt(ctypes.get_errno() if result < 0 else 0, left == 0, nth - left)


@contextlib.contextmanager
def _only_warnings_on_the_console():
    """The lab takes kmemleak's count of its finds for a failure, whoever they belong to."""
    everything = Path("/sys/module/printk/parameters/ignore_loglevel")
    Path("/proc/sys/kernel/printk").write_text("5")
    everything.write_text("N")
    try:
        yield
    finally:
        everything.write_text("Y")


def take_leaks():
    """kmemleak's reports by tag. It then forgets them, so the caller has to judge them all."""
    time.sleep(KMEMLEAK_MIN_AGE_SECONDS)
    with _only_warnings_on_the_console():
        # An object counts as leaked only when two scans find it unchanged.
        for _ in range(2):
            KMEMLEAK.write_text("scan")
    leaks = {}
    for report in re.split(r"^(?=unreferenced object)", KMEMLEAK.read_text(), flags=re.M)[1:]:
        leaks.setdefault(re.search(r'comm "(.*?)"', report)[1], []).append(report)
    KMEMLEAK.write_text("clear")
    return leaks
