# SPDX-License-Identifier: GPL-2.0
"""Fixtures of the tests that run on the host."""

import fcntl
import sys
from pathlib import Path

import pytest

BUILD = Path(__file__).resolve().parents[2] / "build"
DEMO_USERS = ("test_demo.py", "test_readme.py")

# For layers.py.
sys.path.append(str(BUILD.parent / "tests/system"))


@pytest.fixture(autouse=True)
def demo_folder(request):
    """Keeps build/demo for one test, as the files of tests run side by side."""
    BUILD.mkdir(exist_ok=True)
    with open(BUILD / "demo.lock", "w") as lock:
        if request.path.name in DEMO_USERS:
            fcntl.flock(lock, fcntl.LOCK_EX)
        yield
