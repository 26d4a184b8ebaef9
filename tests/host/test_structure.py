# SPDX-License-Identifier: GPL-2.0
"""The source keeps to the layers of tests/system/layers.py."""

import re
from functools import cache
from pathlib import Path

import pytest

from layers import CHIPS, LIBRARIES, USES, below

TOP = Path(__file__).resolve().parents[2]
MOST_HOOKS = 20

# The kernel's headers that only the library of this name, and its users, may include.
SUBSYSTEMS = {"drm": r"(uapi/)?drm/",
              "v4l2": r"media/|(uapi/)?linux/(videodev2|v4l2-.*|media)\.h"}
CHIP_NAMES = r"zurac|t-?091[12]|vt1625|vp77|mx88|saa49|besic|trumpion|mxicy|\b(via|nxp),"


def folders(part):
    if part in LIBRARIES:
        return [TOP / "drivers/common" / part, TOP / "include/vidchip" / part]
    return [TOP / "drivers" / part]


@cache
def files(part):
    found = {file for folder in folders(part) for file in folder.rglob("*.[ch]")
             if not file.name.endswith(".mod.c")}
    assert found
    return found


@cache
def code(file):
    """A file's text without its comments."""
    return re.sub(r"""("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])')|/\*.*?\*/|//[^\n]*""",
                  lambda match: match[1] or " ", file.read_text(), flags=re.DOTALL)


@cache
def includes(file):
    """Our own headers as paths, and the kernel's as names."""
    def find(name):
        places = (folder / name for folder in (file.parent, TOP / "include", TOP / "include/uapi"))
        return next((place.resolve() for place in places if place.is_file()), name)

    return [find(name) for name in re.findall(r'#\s*include\s*[<"](.*?)[>"]', code(file))]


def reached(part):
    """Each header that a part includes, directly or through ours, with a file that names it."""
    found, waiting = {}, sorted(files(part))
    while waiting:
        file = waiting.pop()
        for header in includes(file):
            if header not in found:
                found[header] = str(file.relative_to(TOP))
                waiting += [header] * isinstance(header, Path)
    return found


def test_the_table_has_every_folder():
    def names(folder):
        return {path.name for path in (TOP / folder).iterdir() if any(path.rglob("*.[ch]"))}

    assert names("drivers") == {*CHIPS, "common", "sim"}
    assert names("drivers/common") == names("include/vidchip") == set(LIBRARIES)


@pytest.mark.parametrize("part", [*USES, "sim"])
def test_a_part_includes_only_its_own_headers_and_the_public_ones_below(part):
    """The simulator has nothing below it, and is below nothing."""
    allowed = files(part).union(TOP.glob("include/vidchip-compat*.h"))
    if part != "sim":
        allowed.add(TOP / "include/uapi/linux/vidchip.h")
        allowed.update(*(TOP.glob(f"include/vidchip/{name}/*.h") for name in below(part)))
    assert {header: user for header, user in reached(part).items()
            if isinstance(header, Path) and header not in allowed} == {}


@pytest.mark.parametrize("part", USES)
@pytest.mark.parametrize("subsystem", SUBSYSTEMS)
def test_a_subsystem_is_reached_only_from_its_library_upwards(subsystem, part):
    headers = {header: user for header, user in reached(part).items()
               if re.match(SUBSYSTEMS[subsystem], str(header))}
    assert bool(headers) == (subsystem in {part, *below(part)}), headers


@pytest.mark.parametrize("library", LIBRARIES)
def test_a_library_names_no_chip_outside_its_comments(library):
    assert [f"{file.name}: {line}" for file in files(library) for line in code(file).splitlines()
            if re.search(CHIP_NAMES, line, re.IGNORECASE)] == []


def test_the_libraries_have_few_hooks():
    headers = [file for name in LIBRARIES for file in files(name) if file.suffix == ".h"]
    text = "".join(map(code, headers))
    # A type's name would hide a hook from the count.
    assert "typedef" not in text
    hooks = [hook for body in re.findall(r"^struct \w+ {(.*?)^}", text, re.MULTILINE | re.DOTALL)
             for hook in re.findall(r"\(\s*\*\s*(?:const\s+)?(\w+)[^()]*\)\s*\(", body)]
    assert 0 < len(hooks) <= MOST_HOOKS, hooks
