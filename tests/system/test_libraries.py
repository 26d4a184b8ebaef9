# SPDX-License-Identifier: GPL-2.0
"""The libraries as modules. tests/host/test_structure.py holds their source to the same table."""

import pytest

from layers import CHIPS, USES, below, module, modules_for
from vidboard import footprint


@pytest.mark.parametrize("part", USES)
def test_a_module_depends_on_what_the_table_names_and_on_nothing_above(part):
    ours = set(footprint.modinfo(module(part), "depends").split(","))
    ours = {name for name in ours if name.startswith("vidchip") or name in CHIPS}
    assert set(map(module, USES[part])) <= ours <= set(map(module, below(part)))


@pytest.mark.parametrize("chip", CHIPS)
def test_a_chip_loads_only_its_own_libraries(chip):
    assert sorted([chip, *footprint.libraries(chip)]) == modules_for(chip)


@pytest.mark.parametrize("chip, limit_kib", footprint.LIBRARY_LIMITS_KIB.items())
def test_the_libraries_of_a_simple_chip_are_small(chip, limit_kib):
    size = sum(sum(footprint.sections(name)) for name in footprint.libraries(chip))
    assert 0 < size <= limit_kib * 1024
