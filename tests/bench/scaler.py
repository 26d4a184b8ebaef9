# SPDX-License-Identifier: GPL-2.0
"""The simulator's scaler beside libswscale, on one core, with the same filters and sizes.

libswscale gets planar 4:4:4, which it scales without a conversion, and a context and an output
buffer made beforehand. The scaler's time includes its filter tables and its new frame.
"""

import ctypes
import ctypes.util
import os
import subprocess
import sys
import tempfile
import time
from typing import NamedTuple

import numpy as np

from vidlab import host

ROUNDS = 7
GROWTH_LIMIT = 12
# The two round their weights and positions differently. Another filter is further off than this.
MEAN_DIFFERENCE_LIMIT = 0.25

# What matters to speed among the flags of an x86-64 kernel.
KERNEL_FLAGS = ["-std=gnu11", "-O2", "-mgeneral-regs-only", "-mno-red-zone", "-fno-strict-aliasing",
                "-fno-strict-overflow", "-fno-delete-null-pointer-checks", "-fconserve-stack",
                "-fno-omit-frame-pointer", "-fstack-protector-strong", "-falign-jumps=1",
                "-falign-loops=1"]

M_TRIM_THRESHOLD, M_MMAP_MAX = -1, -4
NO_CPU_FLAGS, ALL_CPU_FLAGS = 0, -1


class Filter(NamedTuple):
    name: str
    vsim_filter: int
    sws_flag: int
    sws_parameters: tuple[float, float] | None = None


NEAREST = Filter("nearest", 0, 0x10)
LINEAR = Filter("linear", 1, 0x2)
CUBIC = Filter("cubic", 3, 0x4, (0, 0.5))
LANCZOS = Filter("Lanczos", 4, 0x200)

# No pixel of a result lies midway between two of its source, where either would be the nearest.
SIZES = [((640, 480), (1024, 768)), ((720, 576), (1280, 1024)), ((1280, 960), (1024, 768)),
         ((1920, 1080), (640, 480))]
# The second has ten times the pixels, going in and coming out.
GROWTH_SIZES = [((320, 240), (512, 384)), ((1280, 600), (2048, 960))]


class Frame(ctypes.Structure):
    _fields_ = [("width", ctypes.c_uint), ("height", ctypes.c_uint),
                ("data", ctypes.POINTER(ctypes.c_uint8)), ("allocated", ctypes.c_size_t)]

    def pixels(self):
        return np.ctypeslib.as_array(self.data, (self.height, self.width, 3))


class Axis(ctypes.Structure):
    _fields_ = [(name, ctypes.c_uint) for name in ("size", "in", "out", "filter")]


def build_scaler():
    pixel = host.TOP / "drivers/sim/pixel"
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["gcc", *KERNEL_FLAGS, "-shared", "-fPIC", "-o", f"{folder}/scale.so",
                        pixel / "frame.c", pixel / "scale.c", pixel / "filter.c"], check=True)
        return ctypes.CDLL(f"{folder}/scale.so")


def load_swscale():
    name = ctypes.util.find_library("swscale")
    if not name:
        sys.exit("libswscale is missing: run tools/lab install test")
    library = ctypes.CDLL(name)
    library.sws_getContext.restype = ctypes.c_void_p
    library.av_version_info.restype = ctypes.c_char_p
    return library


def picture(width, height):
    """Squares under noise, far enough from black and white that no overshoot is clipped."""
    y, x = np.mgrid[:height, :width]
    squares = np.stack([(x // side + y // side) % 2 for side in (7, 23, 64)], axis=2)
    noise = np.random.default_rng(1).integers(0, 48, (height, width, 3))
    return (64 + 80 * squares + noise).astype(np.uint8)


def timed(function, *arguments):
    start = time.thread_time()
    result = function(*arguments)
    return time.thread_time() - start, result


def run_scaler(library, source, size, kind):
    """The seconds that it took, and the scaled picture."""
    height, width, _ = source.shape
    frame = Frame()
    if library.vsim_frame_alloc(ctypes.byref(frame), width, height):
        raise MemoryError
    frame.pixels()[:] = source
    axes = [Axis(new, old, new, kind.vsim_filter) for old, new in zip((width, height), size)]
    seconds, error = timed(library.vsim_scale, *map(ctypes.byref, [frame, *axes]))
    if error:
        sys.exit(f"vsim_scale: {os.strerror(-error)}")
    result = frame.pixels().copy()
    library.vsim_frame_free(ctypes.byref(frame))
    return seconds, result


def plane_tables(planes):
    return ((ctypes.c_void_p * 4)(*(plane.ctypes.data for plane in planes)),
            (ctypes.c_int * 4)(*(plane.strides[0] for plane in planes)))


def run_swscale(library, source, size, kind, cpu_flags):
    """The seconds that it took, and the scaled picture."""
    height, width, _ = source.shape
    # Its SIMD code reads and writes past the end of a line.
    planes = np.pad(source.transpose(2, 0, 1), ((0, 0), (0, 1), (0, 64))).copy(order="C")
    result = np.ones((3, size[1] + 1, size[0] + 64), np.uint8)
    layout = library.av_get_pix_fmt(b"yuv444p")
    parameters = kind.sws_parameters and (ctypes.c_double * 2)(*kind.sws_parameters)
    library.av_force_cpu_flags(cpu_flags)
    context = ctypes.c_void_p(library.sws_getContext(width, height, layout, *size, layout,
                                                     kind.sws_flag, None, None, parameters))
    if not context:
        sys.exit("sws_getContext failed")
    seconds, lines = timed(library.sws_scale, context, *plane_tables(planes), 0, height,
                           *plane_tables(result))
    library.sws_freeContext(context)
    if lines != size[1]:
        sys.exit(f"sws_scale gave {lines} lines of {size[1]}")
    return seconds, result[:, :size[1], :size[0]].transpose(1, 2, 0)


def best(*runs):
    """Each run's best time and its picture. They take turns, so that load falls on all alike."""
    results = [run() for run in runs]
    for _ in range(ROUNDS - 1):
        results = [min(old, run(), key=lambda result: result[0]) for old, run in zip(results, runs)]
    return zip(*results)


def compare(scaler, swscale, kind, old, new):
    """Print a row of the table, and return what it misses."""
    source = picture(*old)
    (ours, plain, simd), (result, *others) = best(
        lambda: run_scaler(scaler, source, new, kind),
        lambda: run_swscale(swscale, source, new, kind, NO_CPU_FLAGS),
        lambda: run_swscale(swscale, source, new, kind, ALL_CPU_FLAGS))
    difference = np.abs(result.astype(int) - others[0]).mean()
    name = f"{kind.name} {old[0]}x{old[1]} to {new[0]}x{new[1]}"
    print(f"{name:32}{ours * 1e3:7.2f}{plain * 1e3:7.2f}{simd * 1e3:7.2f}"
          f"{ours / plain:7.2f}{ours / simd:8.2f}{difference:12.3f}")
    if ours > plain:
        yield f"{name}: slower than libswscale's C"
    if difference > MEAN_DIFFERENCE_LIMIT:
        yield f"{name}: the pictures differ by more than {MEAN_DIFFERENCE_LIMIT} on average"


def grow(scaler, kind):
    """Print what ten times the pixels cost, and return what that misses."""
    (small, small_size), (large, large_size) = ((picture(*old), new) for old, new in GROWTH_SIZES)
    (small_s, large_s), _ = best(lambda: run_scaler(scaler, small, small_size, kind),
                                 lambda: run_scaler(scaler, large, large_size, kind))
    print(f"{kind.name}: ten times the pixels take {large_s / small_s:.1f} times the time")
    if large_s > GROWTH_LIMIT * small_s:
        yield f"{kind.name}: ten times the pixels take over {GROWTH_LIMIT} times the time"


def main():
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    # Freed memory stays with the process, so that neither side pays for page faults.
    libc = ctypes.CDLL(None)
    libc.mallopt(M_MMAP_MAX, 0)
    libc.mallopt(M_TRIM_THRESHOLD, 1 << 30)

    scaler, swscale = build_scaler(), load_swscale()
    print(f"FFmpeg {swscale.av_version_info().decode()}; CPU time in ms, best of {ROUNDS}")
    print(f"{'':32}{'scaler':>7}{'C':>7}{'SIMD':>7}{'to C':>7}{'to SIMD':>8}{'difference':>12}")
    filters = NEAREST, LINEAR, CUBIC, LANCZOS
    misses = [miss for kind in filters for old, new in SIZES
              for miss in compare(scaler, swscale, kind, old, new)]
    misses += [miss for kind in filters for miss in grow(scaler, kind)]
    for miss in misses:
        print(f"missed: {miss}", file=sys.stderr)
    return int(bool(misses))


if __name__ == "__main__":
    sys.exit(main())
