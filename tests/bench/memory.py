# SPDX-License-Identifier: GPL-2.0
"""Each driver's module and memory, and the frames that each model holds."""

import os
import statistics
import sys
import time
from pathlib import Path

from support import guest

ROUNDS = 3
DRIVER_LIMIT_KIB = 256
FRAMES_AT_REST = 2
FRAMES_AT_PEAK = 5
# The SAA4977 hands its screen four fields at once, each on a whole raster, in place of one frame.
FURTHER_FRAMES = {"saa4977": 3}
BYTES_A_PIXEL = 3

BOARDS = ("zurac-monitor", "vt1625", "vp77", "mx88v44", "saa4977")
CHIPS = ("zurac", "vt1625", "vp77", "mx88v44", "saa4977")


def allocated():
    """The bytes in kmalloc's caches and sysfs nodes, in blocks too large for a cache, and vmalloc.

    The other caches serve processes and files. With slab_debug, the counts of objects are exact.
    """
    Path("/proc/sys/vm/drop_caches").write_text("2")
    # What RCU frees goes a little later.
    time.sleep(0.3)

    objects = slab_pages = 0
    slabs, memory = Path("/proc/slabinfo").read_text(), Path("/proc/meminfo").read_text()
    for name, active, _, size, _, pages, *rest in map(str.split, slabs.splitlines()[2:]):
        slab_pages += int(pages) * int(rest[-2])
        if name.startswith(("kmalloc-", "kernfs_")):
            objects += int(active) * int(size)

    kib = {line.split(":")[0]: int(line.split()[1]) for line in memory.splitlines()}
    return (objects + 1024 * (kib["Slab"] + kib["VmallocUsed"]) -
            slab_pages * os.sysconf("SC_PAGE_SIZE"))


def use(rig):
    rig.start()
    if "osd_enable" in rig.controls().query():
        guest.show_text(rig)
        rig.controls().set(gamma=150)


def driver_bytes(rig):
    """What unbinding gives back."""
    use(rig)
    bound = allocated()
    rig.unbind()
    rig.release()
    unbound = allocated()
    rig.bind()
    return bound - unbound


def frames(rig):
    """Of the whole board, so the source's and the screen's count too. At rest, and the peak."""
    from vidboard import board

    use(rig)
    (board.DEBUGFS / "frames").write_text("0")
    sizes = [rig.picture().size, rig.source.size() if hasattr(rig, "source") else (640, 480)]
    counts = board.keys("frames")

    width, height = max(sizes, key=lambda size: size[0] * size[1])
    return (width, height), [int(counts[key]) / (width * height * BYTES_A_PIXEL)
                             for key in ("bytes", "peak")]


def modules():
    """Prints the modules' sizes. Returns whether a chip's libraries are too large."""
    from vidboard import footprint

    loaded = {chip: footprint.libraries(chip) for chip in CHIPS}
    kib = {}
    for module in (*sorted(set().union(*loaded.values())), *CHIPS):
        code, constants, data = (size / 1024 for size in footprint.sections(module))
        kib[module] = code + constants + data
        print(f"{module}.ko: {kib[module]:.1f} KiB: {code:.1f} of code, "
              f"{constants:.1f} of constants, {data:.1f} of data")

    missed = False
    for chip, libraries in loaded.items():
        total, limit = sum(map(kib.get, libraries)), footprint.LIBRARY_LIMITS_KIB.get(chip)
        print(f"{chip} loads {len(libraries)} libraries: {total:.1f} KiB"
              f"{f' (at most {limit})' if limit else ''}, for which lsmod shows "
              f"{sum(libraries.values()) // 1024} KiB")
        missed |= bool(limit and total > limit)
    return missed


def measure():
    missed = modules()

    for name in BOARDS:
        with guest.fit(name) as rig:
            kib = [driver_bytes(rig) / 1024 for _ in range(ROUNDS)]
            (width, height), (rest, peak) = frames(rig)

        limit = FRAMES_AT_PEAK + FURTHER_FRAMES.get(name, 0)
        print(f"{name}: the driver holds {statistics.median(kib):.0f} KiB (at most "
              f"{DRIVER_LIMIT_KIB}; {min(kib):.0f} to {max(kib):.0f}). The board holds {rest:.1f} "
              f"frames of {width}x{height} at rest (at most {FRAMES_AT_REST}), and {peak:.1f} "
              f"at the peak (at most {limit})", flush=True)
        missed |= not (0 < statistics.median(kib) <= DRIVER_LIMIT_KIB and
                       rest <= FRAMES_AT_REST and rest < peak <= limit)

    return int(missed)


if __name__ == "__main__":
    sys.exit(measure() if guest.inside() else
             guest.run(__file__, {name: guest.quiet(name) for name in BOARDS},
                       append="slab_debug=F"))
