# SPDX-License-Identifier: GPL-2.0
"""Adds up gcov's counts from many boots, and reports the drivers' lines that never ran."""

import json
import re
from collections import defaultdict
from pathlib import Path

from . import LabError, host, modules
from .kernel import Kernel

REPORTS = host.BUILD / "coverage"
TARGET_PERCENT = 90

_DRIVER_SOURCE = re.compile(r"(?:^|/)(drivers/(?!sim/)(?:[^/]+/){1,2}[^/]+)$")

# For each source file, whether each of its lines ran.
_Lines = dict[str, dict[int, bool]]


def _read(folder: Path, notes: list[Path], lines: _Lines) -> None:
    """An object without counts in this folder has all its lines added as not run."""
    for note in notes:
        (folder / note.name).unlink(missing_ok=True)
        (folder / note.name).symlink_to(note)
    output = host.check(["gcov", "--json-format", "--stdout", *(note.name for note in notes)],
                        "gcov", cwd=folder)
    for document in re.findall(r"^\{.*\}", output, re.MULTILINE):
        for file in json.loads(document)["files"]:
            if source := _DRIVER_SOURCE.search(file["file"]):
                for line in file["lines"]:
                    ran = lines[source[1]].get(line["line_number"], False)
                    lines[source[1]][line["line_number"]] = ran or line["count"] > 0


def _share(name: str, ran: list[bool]) -> str:
    return f"{name:10} {sum(ran):5} of {len(ran):5} lines, {100 * sum(ran) / len(ran):.1f}%"


def report(kernel: Kernel, counts: Path) -> int:
    """Print the share for each module and for all. Return 1 if that misses the target."""
    notes = [note for note in (modules.build_home(kernel) / "tree/drivers").rglob("*.gcno")
             if note.with_suffix(".c").exists()]
    if len({note.name for note in notes}) < len(notes):
        raise LabError("two of the drivers' C files have the same name, so their counts would mix")
    lines: _Lines = defaultdict(dict)
    for folder in counts.iterdir():
        _read(folder, notes, lines)
    if not lines:
        raise LabError("gcov counted no line of the drivers")

    by_module: dict[str, list[bool]] = defaultdict(list)
    with (REPORTS / "missed.txt").open("w") as missed:
        for source, ran in sorted(lines.items()):
            by_module[Path(source).parent.name] += ran.values()
            text = (host.TOP / source).read_text().splitlines()
            missed.writelines(f"{source}:{number}: {text[number - 1].strip()}\n"
                              for number in sorted(ran) if not ran[number])

    total = [line for module in by_module.values() for line in module]
    for name, module in [*by_module.items(), ("all", total)]:
        print(_share(name, module))
    print(f"The target is {TARGET_PERCENT}%. The other lines are in {missed.name}")
    return int(100 * sum(total) < TARGET_PERCENT * len(total))
