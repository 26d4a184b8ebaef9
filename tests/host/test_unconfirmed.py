# SPDX-License-Identifier: GPL-2.0
"""The form of the pages of unconfirmed readings, which vidchip-check prints as plain text."""

import re
from pathlib import Path

import pytest
from docutils import core, nodes

MANUAL = Path(__file__).resolve().parents[2] / "Documentation"
PAGES = sorted((MANUAL / "unconfirmed").glob("*.rst"))

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)


def test_each_page_on_the_chips_points_to_its_readings():
    chips = sorted((MANUAL / "chips").glob("*.rst"))

    assert chips
    for page in chips:
        assert MANUAL / "unconfirmed" / page.name in PAGES
        assert f"../unconfirmed/{page.stem}" in page.read_text()


@each_page
def test_a_page_reads_well_on_any_terminal(page):
    text = page.read_text()

    assert text.startswith(".. SPDX-License-Identifier: GPL-2.0\n")
    assert text.isascii()
    assert max(map(len, text.splitlines())) <= 100
    assert not re.search(r"\n\s*\.\. ", text), "a directive or a comment"
    assert "`" not in text.replace("``", ""), "a role or a link"


@each_page
def test_each_reading_has_a_test_and_both_outcomes(page):
    tree = core.publish_doctree(page.read_text(), settings_overrides={"halt_level": 2})
    *head, readings = [node for node in tree if not isinstance(node, nodes.comment)]

    assert [node.tagname for node in head] in (["title"], ["title", "paragraph"])
    assert readings.tagname == "definition_list"
    for term, definition in readings:
        assert [node.tagname for node in definition] == ["field_list"], term.astext()
        fields = [name.astext() for name, body in definition[0] if body.astext()]
        assert fields == ["Test", "Right", "Wrong"], term.astext()
