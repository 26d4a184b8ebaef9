# SPDX-License-Identifier: GPL-2.0
"""The groups of operations that latency.py times."""

import sys
from pathlib import Path

_SYSTEM = Path(__file__).resolve().parents[2] / "system"
# They come first, as a benchmark may have the name of one of their modules.
sys.path[:0] = [str(_SYSTEM), str(_SYSTEM / "stress")]
