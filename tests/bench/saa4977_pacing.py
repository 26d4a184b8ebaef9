# SPDX-License-Identifier: GPL-2.0
"""The SAA4977 driver's waits, as multiples of what the manual demands, and its packets."""

import statistics
import sys
import time

ROUNDS = 30
WAIT_LIMIT = 1.2
PACKET_LIMIT = 2
# A driver that spins is busy for all of each wait.
BUSY_LIMIT = 0.1


def measure():
    from vidboard import saa4977
    from vidboard.controls import Controls

    missed = False
    with Controls(saa4977.NODE) as controls:
        controls.set(multi_pip=1)
        began, was_busy = time.monotonic(), time.process_time()

        for name, demand_ms in ("sharpness", 12), ("still_picture", 90), ("pip_position", 120):
            saa4977.forget_packets()
            for turn in range(ROUNDS + 1):
                controls.set(**{name: 1 - turn % 2})
            packets = saa4977.packets()
            ratios = [(packet["start_us"] - before["end_us"]) / (1000 * demand_ms)
                      for before, packet in zip(packets, packets[1:])]
            # The worst is the host's scheduler, which may leave the whole guest waiting.
            median = statistics.median(ratios)
            print(f"{demand_ms} ms wait: {median:.3f} times the demand (at most {WAIT_LIMIT}); "
                  f"least {min(ratios):.3f}, worst {max(ratios):.3f} of {len(ratios)}")
            missed |= min(ratios) < 1 or median > WAIT_LIMIT

        busy = (time.process_time() - was_busy) / (time.monotonic() - began)
        print(f"CPU time while waiting: {busy:.3f} of the whole (at most {BUSY_LIMIT})")

        saa4977.forget_packets()
        controls.set(multi_pip=0, generator_mode=1, vertical_zoom=2, noise_reduction=3,
                     blank_fields=5, compression=1, contrast=100, luma_delay=1, dcti_gain=6,
                     sharpness=3)
        sent = len(saa4977.packets())
        print(f"ten controls in one call: {sent} packets (at most {PACKET_LIMIT})")

    return int(missed or busy > BUSY_LIMIT or sent > PACKET_LIMIT)


def main():
    from vidlab import lab

    return lab.run(["/usr/bin/python3", __file__, "--guest"], lab.Options(board="saa4977")).status


if __name__ == "__main__":
    sys.exit(measure() if sys.argv[1:] == ["--guest"] else main())
