# SPDX-License-Identifier: GPL-2.0
"""The list of deliberate faults must keep up with the drivers."""

import runpy
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
MUTANTS = runpy.run_path(TOP / "tests/mutants/mutants.py")["MUTANTS"]


def test_each_fault_has_one_place_in_the_source():
    assert len(MUTANTS) >= 30
    assert [mutant.fault for mutant in MUTANTS
            if (TOP / "drivers" / mutant.file).read_text().count(mutant.old) != 1] == []
