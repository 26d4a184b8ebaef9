# SPDX-License-Identifier: GPL-2.0
"""A warm `tools/lab run -- true`, as a multiple of the bare kernel's boot."""

import statistics
import subprocess
import sys
import time

from vidlab import host, lab, machine

ROUNDS = 9
LIMIT = 15


def seconds(action):
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def main():
    kernel = lab.prepare_kernel(lab.Options())

    def bare():
        if log := machine.boot_bare(kernel):
            sys.exit(f"the bare kernel did not boot:\n{log}")

    def run():
        subprocess.run([host.TOP / "tools/lab", "run", "--", "true"], stdin=subprocess.DEVNULL,
                       check=True)

    run()
    # In turns, so that a change in the machine's load falls on both alike.
    rounds = [(seconds(bare), seconds(run)) for _ in range(ROUNDS)]
    bare_s, run_s = map(statistics.median, zip(*rounds))
    print(f"bare {kernel.name} kernel: {bare_s:.2f} s")
    print(f"tools/lab run -- true: {run_s:.2f} s")
    print(f"ratio: {run_s / bare_s:.1f} (at most {LIMIT})")
    return int(run_s > LIMIT * bare_s)


if __name__ == "__main__":
    sys.exit(main())
