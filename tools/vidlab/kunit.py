# SPDX-License-Identifier: GPL-2.0
"""Runs the KUnit modules, and joins their reports into one KTAP document.

The kernel's own parser cannot read the log as it is: it stops after the first module's report.
"""

import re
import sys
from dataclasses import dataclass, field, replace

from . import LabError, boards, junit, kernel_log, lab
from .kernel import Kernel
from .streams import Streams

_RESULT = re.compile(r"( *)(ok|not ok) \d+ ?(.*)")
_HEADER = re.compile(r"KTAP version \d+|1\.\.\d+")
_SUITE = re.compile(r"    # Subtest: (.*)")
_CASE_INDENT = 4


@dataclass
class Report:
    # The suites' own lines.
    body: list[str] = field(default_factory=list)
    suites: int = 0
    # Test cases, as "suite.case". The rows of a parameterised case count as one.
    cases: list[junit.Case] = field(default_factory=list)
    # What else fails the run: a timeout, a crash, a kernel warning.
    faults: list[str] = field(default_factory=list)

    @property
    def passed(self) -> list[str]:
        return junit.names(self.cases, junit.PASSED)

    @property
    def failed(self) -> list[str]:
        return junit.names(self.cases, junit.FAILED)

    @property
    def skipped(self) -> list[str]:
        return junit.names(self.cases, junit.SKIPPED)

    @property
    def cases_and_faults(self) -> list[junit.Case]:
        return [*self.cases, *map(junit.fault, self.faults)]

    @property
    def ktap(self) -> str:
        """Each fault is one more test that fails, since a parser sees no exit status."""
        faults = [f"not ok {number} lab: {junit.fault(fault).name}"
                  for number, fault in enumerate(self.faults, self.suites + 1)]
        return "\n".join(["KTAP version 1", f"1..{self.suites + len(faults)}", *self.body, *faults,
                          ""])


def _case(name: str, verdict: str, directive: str, lines: list[str]) -> junit.Case:
    """The lines are those since the result before."""
    if verdict != "ok":
        detail = without_passes("\n".join(lines))
        return junit.Case(name, junit.FAILED, directive or verdict, detail)
    if directive.startswith("SKIP"):
        return junit.Case(name, junit.SKIPPED, directive.removeprefix("SKIP").strip())
    return junit.Case(name)


def parse(log: str, first: str = "lab-kunit: begin", last: str = "lab-kunit: end") -> Report:
    """Read the log between two messages.

    Each module numbers its suites from 1, and drivers' messages lie in between.
    """
    messages = kernel_log.messages(log)
    begin, end = (messages.index(mark) if mark in messages else len(messages)
                  for mark in (first, last))
    report = Report()
    suite, start = "", 0
    for line in messages[begin + 1:end]:
        if _HEADER.fullmatch(line):
            continue
        if heading := _SUITE.fullmatch(line):
            suite = heading[1]
        if result := _RESULT.fullmatch(line):
            indent, verdict, text = result.groups()
            name, _, directive = text.partition(" # ")
            if not indent:
                report.suites += 1
                line = f"{verdict} {report.suites} {text}"
                # A suite whose init fails runs no case.
                if verdict != "ok" and not any(f.startswith(f"{name}.") for f in report.failed):
                    report.cases.append(_case(name, verdict, directive, report.body[start:]))
            elif len(indent) == _CASE_INDENT:
                report.cases.append(_case(f"{suite}.{name}", verdict, directive,
                                          report.body[start:]))
            if len(indent) <= _CASE_INDENT:
                start = len(report.body) + 1
        elif not line.lstrip().startswith("#") and not _HEADER.fullmatch(line.strip()):
            line = f"# {line}"
        report.body.append(line)
    return report


def without_passes(ktap: str) -> str:
    """What a reader needs of a long report: each failure, after the lines that explain it."""
    kept: list[str] = []
    pending: list[str] = []
    for line in ktap.splitlines():
        pending.append(line)
        if result := _RESULT.fullmatch(line):
            if result[2] != "ok":
                kept += pending
            pending = []
    return "\n".join(kept + pending)


def to_glob(pattern: str) -> str:
    """KUnit's SUITE[.CASE] glob; a plain word stands for every suite with it in its name."""
    if re.search(r'[\s"]', pattern):
        raise LabError(f"the filter '{pattern}' has a space or a quote in it")
    return pattern if re.search(r"[.*?\[]", pattern) else f"*{pattern}*"


def run(kernel: Kernel, options: lab.Options, glob: str = "*") -> Report:
    append = f"kunit.enable=1 kunit.autorun=1 kunit.filter_glob={glob} {options.append}"
    options = replace(options, board=boards.NONE, append=append)
    result = lab.execute(kernel, ["lab-kunit"], options,
                         Streams(sys.stderr.buffer, sys.stderr.buffer))
    report = parse(result.log)
    report.faults = result.faults
    if result.command_status:
        report.faults.append("a test module did not load")
    elif not (report.cases or report.faults):
        report.faults.append(f"no KUnit test matches '{glob}'")
    return report
