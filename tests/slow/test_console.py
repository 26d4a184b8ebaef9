# SPDX-License-Identifier: GPL-2.0
"""The kernel's text console, which only the lab's QEMU kernel has."""

from vidlab import lab


def test_the_console_shows_all_of_its_text_on_each_board():
    result = lab.run(["env", "TMPDIR=/dev/shm", "/usr/bin/python3", "-B", "-m", "pytest", "-p",
                      "no:cacheprovider", "tests/system/console.py"],
                     lab.Options(board="none", machine="qemu", append="fbcon=map:0",
                                 timeout_s=1800))
    assert (result.status, list(result.faults)) == (0, [])
