# SPDX-License-Identifier: GPL-2.0
"""Reads the manual's tables of controls and properties, as Documentation/controls.rst explains."""

import functools
import re
from pathlib import Path

from docutils import core, nodes
from docutils.parsers.rst import roles

MANUAL = Path(__file__).resolve().parents[2] / "Documentation"
INDEX = MANUAL / "controls.rst"
RANGE = "Range; default"

# Sphinx's roles, kept as their text.
for role in ("doc", "download", "ref"):
    roles.register_local_role(role, roles.GenericRole(role, nodes.inline))


@functools.cache
def _pages():
    return {page: core.publish_doctree(page.read_text(), settings_overrides={
                "halt_level": 3, "syntax_highlight": "none"})
            for page in [INDEX, *sorted(MANUAL.glob("chips/*.rst"))]}


def _words(node):
    return " ".join(node.astext().split())


def _tables(node, *first_headings):
    """Each table whose first column has one of these headings, as a list of {heading: cell}."""
    for table in node.findall(nodes.table):
        head, *rows = table.findall(nodes.row)
        if _words(head[0]) in first_headings:
            yield table, [dict(zip(map(_words, head), row)) for row in rows]


def _setting_tables(node):
    return _tables(node, "Control", "Property")


def _section(label):
    (section,) = [page.ids[label] for page in _pages().values() if label in page.ids]
    return section


@functools.cache
def index():
    """The labels of the sections that hold each node's or connector's tables."""
    ((_, rows),) = _tables(_pages()[INDEX], "Node or connector")
    return {_words(row["Node or connector"]): re.findall("<(.+?)>", _words(row["Tables"]))
            for row in rows}


def unlisted_tables():
    """The page and the first name of each table to which the index does not lead."""
    listed = [table for labels in index().values() for label in labels
              for table, _ in _setting_tables(_section(label))]
    return [(page.name, _words(next(iter(rows[0].values())))) for page, tree in _pages().items()
            for table, rows in _setting_tables(tree) if table not in listed]


def _range_for(chip, cell):
    for line in list(cell.findall(nodes.line)) or [cell]:
        chips, text = re.fullmatch(r"(?:([A-Z][A-Z0-9, ]+): )?(.*)", _words(line)).groups()
        if not chips or chip.upper() in chips.split(", "):
            return text
    return None


def settings(owner):
    """The range and the default of everything that a row of the index is said to have."""
    chip = re.match(r"\w+", owner)[0]
    found = {}
    for label in index()[owner]:
        for _, rows in _setting_tables(_section(label)):
            for row in rows:
                name = row.get("Control", row.get("Property")).next_node(nodes.literal)
                text = name and _range_for(chip, row[RANGE])
                if text:
                    assert _words(name) not in found, f"{name.astext()} is listed twice"
                    found[_words(name)] = text
    return found
