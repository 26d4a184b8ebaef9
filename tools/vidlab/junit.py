# SPDX-License-Identifier: GPL-2.0
"""The results of test cases, and JUnit XML of them."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

from . import LabError

# The last two are the tags that mark such a case.
PASSED, FAILED, SKIPPED = "passed", "failure", "skipped"

# XML 1.0 has no way to write these, and a log may hold any of them.
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Case:
    name: str
    verdict: str = PASSED
    # Why it failed or was skipped, in a line and in full.
    message: str = ""
    detail: str = ""
    seconds: float = 0


def fault(text: str, detail: str = "") -> Case:
    """A failure that belongs to no test, such as a crash. Its first line is its name."""
    name = text.splitlines()[0].rstrip(":")
    return Case(name, FAILED, name, detail or text)


def names(cases: Iterable[Case], verdict: str) -> list[str]:
    return [case.name for case in cases if case.verdict == verdict]


def read(file: Path) -> list[Case]:
    """The cases of pytest's report. An error in a fixture counts as a failure."""
    cases = []
    for case in ElementTree.parse(file).iter("testcase"):
        failures = [*case.findall("failure"), *case.findall("error")]
        marks = failures or case.findall("skipped")
        cases.append(Case(case.attrib["name"], FAILED if failures else SKIPPED if marks else PASSED,
                          marks[0].get("message", "") if marks else "",
                          "\n".join(mark.text or "" for mark in marks),
                          float(case.get("time", 0))))
    return cases


def _totals(cases: Sequence[Case]) -> dict[str, str]:
    return {"tests": str(len(cases)), "failures": str(len(names(cases, FAILED))), "errors": "0",
            "skipped": str(len(names(cases, SKIPPED))),
            "time": f"{sum(case.seconds for case in cases):.3f}"}


def _write(file: Path, suites: Mapping[str, Sequence[Case]]) -> None:
    root = ElementTree.Element("testsuites",
                               _totals([case for cases in suites.values() for case in cases]))
    for name, cases in sorted(suites.items()):
        suite = ElementTree.SubElement(root, "testsuite", _totals(cases), name=name)
        for case in cases:
            element = ElementTree.SubElement(suite, "testcase", classname=name, name=case.name,
                                             time=f"{case.seconds:.3f}")
            if case.verdict != PASSED:
                ElementTree.SubElement(element, case.verdict,
                                       message=case.message).text = case.detail
    ElementTree.indent(root)
    text = _NOT_XML.sub("\ufffd", ElementTree.tostring(root, encoding="unicode"))
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(f'<?xml version="1.0" encoding="utf-8"?>\n{text}\n', encoding="utf-8")
    except OSError as error:
        raise LabError(f"cannot write the JUnit report '{file}': {error.strerror}") from None


@contextmanager
def report(file: Path | None) -> Iterator[dict[str, list[Case]]]:
    """The block adds each suite's cases under its name, and the file gets them at the end.

    Until then the file holds a failure, so a run that is killed leaves no older success behind.
    """
    suites: dict[str, list[Case]] = {}
    if not file:
        yield suites
        return

    file = file.absolute()
    _write(file, {"lab": [fault("the run did not end")]})
    try:
        yield suites
    except (LabError, OSError) as error:
        _write(file, suites | {"lab": [fault("could not run", str(error))]})
        raise
    _write(file, suites)
