# SPDX-License-Identifier: GPL-2.0
"""Every KUnit case passes on 32-bit Arm and on arm64, and the kernel does not warn."""

import re

import pytest

from vidlab import arm, host, kunit


def cases_in_the_source():
    """Each as "suite.case"."""
    cases = []
    for file in (host.TOP / "tests/kunit").glob("*.c"):
        text = file.read_text()
        lists = dict(re.findall(r"struct kunit_case (\w+)\[\] = {(.*?)};", text, re.DOTALL))
        found = [f"{suite}.{case}"
                 for fields in re.findall(r"struct kunit_suite \w+ = {(.*?)};", text, re.DOTALL)
                 for suite in re.findall(r'\.name = "(.+?)"', fields)
                 for name in re.findall(r"\.test_cases = (\w+)", fields)
                 for case in re.findall(r"KUNIT_CASE\w*\(\s*(\w+)", lists[name])]
        assert len(found) >= text.count("KUNIT_CASE"), f"{file} has a case that no suite names"
        cases += found
    assert cases
    return sorted(cases)


@pytest.mark.parametrize("architecture", arm.GUESTS)
def test_every_case_passes(architecture):
    wanted = cases_in_the_source()
    log = host.BUILD / "test" / f"kunit-{architecture}.log"
    log.parent.mkdir(parents=True, exist_ok=True)

    report = arm.run(architecture, log)
    print(kunit.without_passes(report.ktap), *report.faults, f"The kernel's log is in {log}",
          sep="\n")
    assert report.failed + report.faults == []
    assert sorted(report.passed) == wanted
