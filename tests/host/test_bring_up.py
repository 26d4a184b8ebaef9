# SPDX-License-Identifier: GPL-2.0
"""The bring-up guide explains the faults that vidchip-check can name, and no others."""

import re
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]


def sources(pattern):
    return "".join(file.read_text() for file in TOP.glob(pattern))


def explained():
    """The messages that head the items of the guide's list of faults."""
    guide = (TOP / "Documentation/bring-up.rst").read_text()
    return [words for term in re.findall(r"^``.*``(?=\n  \S)", guide, re.MULTILINE)
            for words in re.findall(r"``(.+?)``", term)]


def test_each_fault_is_explained():
    # One that starts with a format is the end of another.
    faults = re.findall(r'failed\([^,]+, "\w+",\s*(?:text\()?"([^%"][^"]*)"',
                        sources("tools/vidchip-check/*.c"))

    assert len(faults) > 20
    assert [fault for fault in faults if not any(words in fault for words in explained())] == []


def test_each_message_in_the_guide_exists():
    """The program passes on those of a driver's probe."""
    text = "".join(map(sources, ["tools/vidchip-check/*.c", "drivers/*/*.c",
                                 "drivers/common/*/*.c"]))

    assert [words for words in explained() if words not in text] == []


def test_each_key_that_the_program_reads_is_reported_by_a_driver():
    """A key that is misspelt or renamed would look like a fact that does not apply."""
    read = set(re.findall(r'status_(?:value|is)\(&?\w+, "(\w+)"',
                          sources("tools/vidchip-check/*.c")))
    names = re.findall(r'vidchip_status_add(?:_raster)?\(&?status,\s*"([^"]+)"',
                       sources("drivers/*/*.c") + sources("drivers/common/*/*.c"))

    assert len(read) > 15
    assert read - {name.lower().replace(" ", "_") for name in names} == set()
