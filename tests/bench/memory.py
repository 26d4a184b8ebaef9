# SPDX-License-Identifier: GPL-2.0
"""Each driver's module and memory, and the frames that each model holds."""

import os
import statistics
import struct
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
MODULES = ("vidchip-common", "zurac", "vt1625", "vp77", "mx88v44", "saa4977")

_SHF_WRITE, _SHF_ALLOC, _SHF_EXECINSTR = 1, 2, 4


def sections(module):
    """The bytes of code, of constants and of data that a 64-bit module loads."""
    image = next(Path("/lib/modules", os.uname().release).rglob(f"{module}.ko")).read_bytes()
    offset, entry, count = struct.unpack_from("<40xQ10xHH", image)
    sizes = dict.fromkeys((_SHF_EXECINSTR, 0, _SHF_WRITE), 0)
    for index in range(count):
        flags, size = struct.unpack_from("<8xQ16xQ", image, offset + index * entry)
        if flags & _SHF_ALLOC:
            sizes[flags & (_SHF_WRITE | _SHF_EXECINSTR)] += size
    return list(sizes.values())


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


def measure():
    missed = False

    for module in MODULES:
        code, constants, data = (size / 1024 for size in sections(module))
        print(f"{module}.ko: {code + constants + data:.1f} KiB: {code:.1f} of code, "
              f"{constants:.1f} of constants, {data:.1f} of data")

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
