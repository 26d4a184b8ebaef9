# SPDX-License-Identifier: GPL-2.0
"""The solvers' worst cases, and the listing of modes, beside a modeset's time on a 400 kHz bus."""

import subprocess
import sys
import time
from pathlib import Path

from support import guest
from support.floor import Cost

BUS_HZ = 400000
TRIES = 40

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "system"))

# Each connector's board and rig, and the two modes between which it changes. A chip's first one
# gives the time with which its solvers are compared.
CONNECTORS = {
    "zurac": ("zurac", "640x480", "800x600"),
    "zurac-ranges": ("zurac", "640x480", "800x600"),
    "vt1625": ("vt1625", "640x480 NTSC", "800x600 NTSC"),
    "vt1625-svideo": ("vt1625", "640x480 NTSC", "800x600 NTSC"),
    "vt1625-component": ("vt1625", "640x480 NTSC", "800x600 NTSC"),
    "vt1625-scart": ("vt1625", "640x480 NTSC", "800x600 NTSC"),
    "vt1625-vga": ("vt1625", "640x480", "800x600"),
    "vt1625-slave": ("vt1625", "640x480 NTSC", "800x600 NTSC"),
    "vp77-host": ("vp77-host", "720x480", "720x576"),
    "mx88v44-car": ("mx88v44-car", "720x480", "720x576"),
    "saa4977": ("saa4977", "PAL", "NTSC-M"),
}

# A panel with wide ranges, which leave the solver the most to try.
WIDE_PANEL = """#include "../kunit/zurac-xga.dtso"
    &glass { vidchip,pixel-rate-hz = <50000000 80000000>; vidchip,htotal = <1104 1560>;
             vidchip,vtotal = <775 944>; };"""


def modeset_seconds(rig, first, second):
    """The cheapest of four, so that no status read that happens to fall into it counts."""
    from vidboard import board

    def change(mode):
        before = Cost(*board.traffic())
        rig.start(mode, wait=False)
        return (Cost(*board.traffic()) - before).seconds(BUS_HZ)

    rig.start(first)
    return min(change(mode) for mode in (second, first, second, first))


def listing_seconds(display):
    """The whole ioctl. The connector is forced on, since sensing a TV takes a wait of 10 ms."""
    next(Path("/sys/class/drm").glob("card?-*/status")).write_text("on")

    def once():
        began = time.perf_counter()
        display.status()
        return time.perf_counter() - began

    return min(once() for _ in range(TRIES))


def verdict(seconds, modeset):
    return (f"{1e6 * seconds:5.0f} µs, {seconds / modeset:.2f} of a modeset's "
            f"{1e6 * modeset:4.0f} µs{'' if seconds < modeset else '  MISSED'}")


def measure(module):
    missed, modesets = False, {}

    print("Listing the modes (less than 1):")
    for name, (rig_name, *modes) in CONNECTORS.items():
        with guest.fit(name, rig_name) as rig, guest.powered(rig):
            modeset = modeset_seconds(rig, *modes)
            modesets.setdefault(rig.chip, modeset)
            if hasattr(rig, "display"):
                listing = listing_seconds(rig.display)
                print(f"  {name:17} {len(rig.display.modes()):2} modes in "
                      f"{verdict(listing, modeset)}")
                missed |= listing >= modeset

    print("The solvers' worst cases (less than 1):")
    subprocess.run(["insmod", module], check=True)
    for line in Path("/sys/kernel/debug/vidchip_sweeps").read_text().splitlines():
        chip, name, cases, solved, worst_ns, digest = line.split()
        worst = int(worst_ns) / 1e9
        print(f"  {chip:7} {name:6} {solved:>4} of {cases:>4} solved, digest {digest}: "
              f"{verdict(worst, modesets[chip])}")
        missed |= worst >= modesets[chip] or not int(solved)

    return int(missed)


def build_module():
    """Beside the lab's own modules, whose symbols it needs."""
    from vidlab import LabError, host, lab, modules

    kernel = lab.prepare_kernel(lab.Options())
    lab.run(["true"], lab.Options(board="none"))

    tree = host.BUILD / "bench" / kernel.key
    sweeps = Path(__file__).resolve().with_name("sweeps")
    modules.link_sources(tree, [*modules.sources(), *sweeps.iterdir()])
    folder = tree / sweeps.relative_to(host.TOP)
    (folder / "drivers.symvers").write_bytes(
        (host.BUILD / "lab" / kernel.key / "tree/Module.symvers").read_bytes())

    status, output = modules.kbuild(kernel.objects, folder, [
        f"ARCH={kernel.arch}", "KBUILD_EXTRA_SYMBOLS=/proc/self/fd/9/drivers.symvers"])
    if status:
        raise LabError(f"building the sweeps failed:\n{output.rstrip()}")
    return folder / "vidchip-sweeps.ko"


def main():
    import vt1625_boards as vt

    sources = {name: guest.quiet(rig) for name, (rig, *_) in CONNECTORS.items()}
    sources["zurac-ranges"] = WIDE_PANEL
    for name in "svideo", "component", "scart", "vga", "slave":
        sources[f"vt1625-{name}"] += getattr(vt, name.upper())

    return guest.run(__file__, sources, str(build_module()))


if __name__ == "__main__":
    sys.exit(measure(sys.argv[2]) if guest.inside() else main())
