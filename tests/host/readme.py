# SPDX-License-Identifier: GPL-2.0
"""The commands of README.md, sorted by where a test can run them."""

import re
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
TEXT = (TOP / "README.md").read_text()

# They run the tests that would run them, or take as long as those.
SUITES = ["make test", "make test-slow", "make test-stress", "make test-mutants", "make coverage",
          "make bench"]


def _lines():
    blocks = re.findall(r"^```\w*\n(.*?)^```$", TEXT, re.MULTILINE | re.DOTALL)
    return [line for block in blocks for line in block.splitlines() if line]


def _command(line):
    return re.sub(r"\s+#.*", "", line)


# For the board's own kernel; these take minutes.
INSTALL = [line for line in _lines() if re.fullmatch(r"make|sudo make .*", _command(line))]
# They need a chip.
ON_THE_BOARD = [line for line in _lines() if re.match(r"(sudo )?(vidchip-|v4l2-ctl )", line)]
RECURSIVE = [line for line in _lines() if _command(line) in SUITES]
# So a new command is run unless it is one of those.
ON_THE_HOST = [line for line in _lines() if line not in INSTALL + ON_THE_BOARD + RECURSIVE]


def script(*lines):
    """A shell's arguments for these lines. No test takes more rights than it has."""
    return ["sh", "-ec", "\n".join(['sudo() { "$@"; }', *lines])]
