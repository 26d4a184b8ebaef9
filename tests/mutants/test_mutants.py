# SPDX-License-Identifier: GPL-2.0
"""Puts each fault of mutants.py into a copy of the tree, where its test must then fail."""

import filecmp
import os
import re
import shutil
import subprocess

import pytest

from mutants import MUTANTS
from vidlab import host, modules

COPY = host.BUILD / "mutants"


def chosen():
    """All, or those that match one of the words of `tools/lab test-mutants`."""
    named = {f"{mutant.file}: {mutant.fault}": mutant for mutant in MUTANTS}
    words = os.environ.get("VIDCHIP_MUTANTS", "").split("\n")
    for word in words:
        if not any(word in name for name in named):
            pytest.fail(f"no mutant has '{word}' in its file's name or its fault", pytrace=False)
    return [pytest.param(mutant, id=name) for name, mutant in named.items()
            if any(word in name for word in words)]


@pytest.fixture(scope="module")
def tree():
    """A file that has not changed keeps its time, so the next run builds little."""
    files = {file.relative_to(host.TOP) for top in ("drivers", "include", "tests", "tools",
                                                    "Documentation")
             for file in (host.TOP / top).rglob("*")
             if file.is_file() and not modules.is_product(file.name)}
    files |= {file.relative_to(host.TOP) for file in host.TOP.iterdir() if file.is_file()}
    for old in COPY.rglob("*"):
        name = old.relative_to(COPY)
        if old.is_file() and name.parts[0] != "build" and name not in files:
            old.unlink()
    for name in files:
        if not (COPY / name).exists() or not filecmp.cmp(host.TOP / name, COPY / name, False):
            (COPY / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(host.TOP / name, COPY / name)
    return COPY


def command(test):
    """With the clock that `make test` uses."""
    file, _, expression = test.partition(" ")
    clock = ["--append", "time-travel=inf-cpu"]
    if not file.endswith(".py"):
        return ["kunit", *clock, test]
    # The sample of a recovery test may lack the case that is named.
    whole = ["env", "VIDCHIP_WHOLE=1"] * ("test_recovery_" in file)
    return ["run", *clock, "--board", "none", "--", *whole, "/usr/bin/python3", "-B", "-m",
            "pytest", "-qx", "--tb=line", "-p", "no:cacheprovider", f"tests/system/{file}", "-k",
            expression]


@pytest.mark.parametrize("mutant", chosen())
def test_the_fault_is_caught(tree, mutant):
    source = tree / "drivers" / mutant.file
    text = source.read_text()
    assert text.count(mutant.old) == 1
    source.write_text(text.replace(mutant.old, mutant.new))
    try:
        run = subprocess.run([tree / "tools/lab", *command(mutant.test)], cwd=tree, text=True,
                             stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                             stderr=subprocess.STDOUT)
    finally:
        source.write_text(text)

    # A model's violation is an error in a test's teardown. A failed build has another status.
    print(run.stdout[-1500:])
    assert run.returncode == 1
    assert re.search(r"\b[1-9]\d* failed|passed.*, 1 error", run.stdout)
