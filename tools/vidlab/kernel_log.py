# SPDX-License-Identifier: GPL-2.0
"""Reads the guest kernel's console log."""

import re

_TIMESTAMP = re.compile(r"^\[ *\d+\.\d+\] ?")

# How the kernel's own reports begin. A driver's message starts with its device's name instead.
_SPLAT = re.compile(
    r"WARNING: |BUG[: ]|kernel BUG at |UBSAN: |Oops[: ]|Kernel panic|general protection fault"
    r"|INFO: (task .* blocked|trying to register non-static key)|rcu: INFO: "
    r"|kmemleak: \d+ new suspected|Call [Tt]race:|Internal error: ")
_SPLAT_LINES = 80


def messages(log: str) -> list[str]:
    """The log's lines without their timestamps."""
    return [_TIMESTAMP.sub("", line) for line in log.splitlines()]


def first_splat(log: str) -> str | None:
    """The first warning, oops or sanitizer report, with the lines that follow it."""
    lines = log.splitlines()
    for index, message in enumerate(messages(log)):
        if _SPLAT.match(message):
            report = lines[max(0, index - 2):index + _SPLAT_LINES]
            ends = [n for n, line in enumerate(report) if n > 2 and "---[ end " in line]
            return "\n".join(report[:ends[0] + 1] if ends else report)
    return None


def tail(log: str, lines: int = 60) -> str:
    return "\n".join(log.splitlines()[-lines:])
