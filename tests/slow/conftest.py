# SPDX-License-Identifier: GPL-2.0
"""Lets the slow checks import tests/system/layers.py."""

import sys
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "system"))
