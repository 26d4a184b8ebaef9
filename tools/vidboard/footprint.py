# SPDX-License-Identifier: GPL-2.0
"""Which of the libraries a chip's module loads, and how large a module is."""

import struct
import subprocess
from pathlib import Path

# The most that the sections of a chip's libraries may take together.
LIBRARY_LIMITS_KIB = {"saa4977": 80, "vt1625": 100}

_SHF_WRITE, _SHF_ALLOC, _SHF_EXECINSTR = 1, 2, 4


def modinfo(module: str, field: str) -> str:
    return subprocess.check_output(["modinfo", "-F", field, module], text=True).strip()


def sections(module: str) -> list[int]:
    """The bytes of code, of constants and of data that a 64-bit module loads."""
    image = Path(modinfo(module, "filename")).read_bytes()
    offset, entry, count = struct.unpack_from("<40xQ10xHH", image)
    sizes = dict.fromkeys((_SHF_EXECINSTR, 0, _SHF_WRITE), 0)
    for index in range(count):
        flags, size = struct.unpack_from("<8xQ16xQ", image, offset + index * entry)
        if flags & _SHF_ALLOC:
            sizes[flags & (_SHF_WRITE | _SHF_EXECINSTR)] += size
    return list(sizes.values())


def _loaded() -> dict[str, int]:
    rows = map(str.split, Path("/proc/modules").read_text().splitlines())
    return {name.replace("_", "-"): int(size) for name, size, *_ in rows}


def libraries(chip: str) -> dict[str, int]:
    """Load a chip's module and unload it again, in a guest that has had no board.

    Return the libraries that came with it, each with the size that lsmod shows.
    """
    before = _loaded()
    subprocess.run(["modprobe", chip], check=True)
    added = {name: size for name, size in _loaded().items() if name not in before}
    # The newest module is listed first, so each goes before those that it uses.
    subprocess.run(["rmmod", *added], check=True)
    return {name: size for name, size in added.items() if name.startswith("vidchip-")}
