# SPDX-License-Identifier: GPL-2.0
"""What `make test`, its longer kin and `make bench` run, and the count of what passed."""

import io
import os
import shutil
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from xml.etree import ElementTree

from . import LabError, boards, coverage, host, kunit, lab, lint, packages
from .kernel import Kernel
from .streams import Streams

STAGES = ("lint", "kunit", "lab", "system", "stress", "host")

_PYTEST = ["/usr/bin/python3", "-B", "-m", "pytest", "-q", "-p", "no:cacheprovider"]
_LOGS = host.BUILD / "test"
_STRESS = "system/stress"


@dataclass
class Outcome:
    passed: int = 0
    skipped: int = 0
    failed: list[str] = field(default_factory=list)
    # Shown if something failed.
    output: str = ""


_Job = tuple[str, Callable[[], Outcome]]


def read_junit(report: Path, status: int | None) -> Outcome:
    """Count pytest's results. A pytest that fails without blaming a test has failed too."""
    outcome = Outcome()
    if report.exists() and report.stat().st_size:
        for case in ElementTree.parse(report).iter("testcase"):
            tags = {child.tag for child in case}
            if tags & {"failure", "error"}:
                outcome.failed.append(case.attrib["name"])
            elif "skipped" in tags:
                outcome.skipped += 1
            else:
                outcome.passed += 1
    if status != 0 and not outcome.failed:
        outcome.failed.append("pytest did not end" if status is None else f"pytest exit {status}")
    return outcome


def _lint(kernel: Kernel, name: str) -> Outcome:
    complaints = lint.LINTERS[name](kernel)
    return Outcome(failed=["complaints"], output=complaints) if complaints else Outcome(passed=1)


def _log(options: lab.Options, name: str) -> Path:
    """Where to keep a guest's log. A kernel that is asked for by name has a folder of its own."""
    folder = _LOGS / (options.kernel or "")
    folder.mkdir(parents=True, exist_ok=True)
    return folder / f"{name}.log"


def _kunit(kernel: Kernel, options: lab.Options) -> Outcome:
    report = kunit.run(kernel, replace(options, log=_log(options, "kunit")))
    return Outcome(len(report.passed), len(report.skipped),
                   report.failed + [fault.splitlines()[0] for fault in report.faults],
                   "\n".join([kunit.without_passes(report.ktap), *report.faults]))


def _pytest(file: Path, scratch: str) -> list[str]:
    return [*_PYTEST, f"--junitxml={scratch}/junit.xml", f"--basetemp={scratch}/tmp", str(file)]


def _pytest_on_host(file: Path, **env: str) -> Outcome:
    with tempfile.TemporaryDirectory() as scratch:
        status, output = host.capture(_pytest(file, scratch), env=os.environ | env)
        return replace(read_junit(Path(scratch, "junit.xml"), status), output=output)


def _pytest_in_guest(kernel: Kernel, options: lab.Options, file: Path, *env: str) -> Outcome:
    output = io.BytesIO()
    log = f"{kernel.name}-{file.stem}" if file.parent.match(_STRESS) else file.stem
    options = replace(options, board=boards.NONE, log=_log(options, log))
    if kernel.machine == "qemu":
        # pytest collects output in a deleted file, which 9p cannot truncate.
        env += ("TMPDIR=/dev/shm",)
    with tempfile.TemporaryDirectory() as scratch:
        result = lab.execute(kernel, ["env", *env, *_pytest(file, scratch)], options,
                             Streams(output, output))
        outcome = read_junit(Path(scratch, "junit.xml"), result.command_status)
    outcome.failed += [fault.splitlines()[0] for fault in result.faults]
    outcome.output = "\n".join([output.getvalue().decode(errors="replace"), *result.faults,
                                f"The kernel's log is in {options.log}"])
    return outcome


def _test_files(stage: str) -> list[Path]:
    """The longest first, so that the cores finish at much the same time."""
    return sorted(Path("tests", stage).glob("test_*.py"), key=lambda file: -file.stat().st_size)


def _named_files(stage: str, names: Sequence[str], kind: str) -> list[Path]:
    """A stage's test_NAME.py for each name, or all its files."""
    return _pick({file.stem.removeprefix("test_"): file for file in _test_files(stage)}, names,
                 kind)


def _pick(files: dict[str, Path], names: Sequence[str], kind: str) -> list[Path]:
    for name in names:
        if name not in files:
            raise LabError(f"no {kind} '{name}'; there are: {', '.join(sorted(files))}")
    return [files[name] for name in names or files]


def _guest_jobs(files: Sequence[Path], options: lab.Options, *env: str) -> list[_Job]:
    kernel = lab.prepare_kernel(options)
    return [(f"{file} on {kernel.name}" if options.debug else str(file),
             partial(_pytest_in_guest, kernel, options, file, "PYTHONDONTWRITEBYTECODE=1", *env))
            for file in files]


def _jobs(stage: str, kernel: Kernel, options: lab.Options) -> list[_Job]:
    if stage == "lint":
        return [(name, partial(_lint, kernel, name)) for name in lint.LINTERS]
    if stage == "kunit":
        return [("kunit", partial(_kunit, kernel, options))]
    if stage == "system":
        return _guest_jobs(_test_files(stage), options)
    if stage == "stress":
        # Counting lines needs no sanitizers, and would need one more kernel with them.
        return _guest_jobs(_test_files(_STRESS), replace(options, debug=not options.coverage))
    return [(str(file), partial(_pytest_on_host, file, VIDCHIP_LAB_MACHINE=kernel.machine))
            for file in _test_files(stage)]


def _counts(outcome: Outcome) -> str:
    return f"{outcome.passed} passed, {len(outcome.failed)} failed"


def run_jobs(jobs: Sequence[_Job]) -> int:
    """Spread the jobs over the cores, and report each as it ends. Return the exit status."""
    waiting = list(jobs)
    finished: list[str] = []
    total = Outcome()
    lock = threading.Lock()

    def report(name: str, outcome: Outcome, seconds: float) -> None:
        finished.append(name)
        total.passed += outcome.passed
        total.skipped += outcome.skipped
        total.failed += [f"{name}: {what}" for what in outcome.failed]
        if outcome.failed:
            print(outcome.output.rstrip())
        print(f"{'FAIL' if outcome.failed else 'ok':4} {name} ({_counts(outcome)}, "
              f"{seconds:.0f} s)", flush=True)

    def work() -> None:
        while True:
            with lock:
                if not waiting:
                    return
                name, job = waiting.pop(0)
            start = time.monotonic()
            try:
                outcome = job()
            except (LabError, OSError) as error:
                outcome = Outcome(failed=["could not run"], output=str(error))
            with lock:
                report(name, outcome, time.monotonic() - start)

    # Unlike an executor's, these threads do not make Ctrl-C wait for the running jobs.
    workers = [threading.Thread(target=work, daemon=True) for _ in range(host.cores())]
    for worker in workers:
        worker.start()
    for worker in workers:
        worker.join()

    total.failed += [f"{name}: gave no result" for name, _ in jobs if name not in finished]
    for failure in total.failed:
        print(f"failed: {failure}")
    if total.skipped:
        print(f"{total.skipped} skipped")
    print(_counts(total), flush=True)
    return int(bool(total.failed))


def test(stages: Sequence[str], options: lab.Options) -> int:
    for stage in stages:
        if stage not in STAGES:
            raise LabError(f"no stage '{stage}'; there are: {', '.join(STAGES)}")
    stages = stages or STAGES
    os.chdir(host.TOP)
    os.environ["PYTHONDONTWRITEBYTECODE"] = "1"
    if options.kernel:
        # For the tests on the host, which start guests of their own.
        os.environ["VIDCHIP_LAB_KERNEL"] = options.kernel
    packages.install("lab", *{"lint" if stage == "lint" else "test" for stage in stages})
    kernel = lab.prepare_kernel(options)
    return run_jobs([job for stage in stages for job in _jobs(stage, kernel, options)])


def _run_on_host(files: Sequence[Path]) -> int:
    packages.install("lab", "test")
    return run_jobs([(str(file), partial(_pytest_on_host, file, PYTHONDONTWRITEBYTECODE="1",
                                         PYTHONPATH=str(host.PACKAGE.parent))) for file in files])


def test_slow(names: Sequence[str]) -> int:
    """Run tests/slow/test_NAME.py for each name, or all of them, on the host."""
    os.chdir(host.TOP)
    return _run_on_host(_named_files("slow", names, "slow check"))


def test_mutants() -> int:
    """Put each deliberate fault into a copy of the tree, and demand that a test fails."""
    os.chdir(host.TOP)
    return _run_on_host(_test_files("mutants"))


def test_stress(names: Sequence[str], timeout_s: float) -> int:
    """Run the stress tests whole, and those about races on two CPUs as well."""
    os.chdir(host.TOP)
    files = _named_files(_STRESS, names, "stress test")
    races = [file for file in files if file.match("test_race_*")]
    packages.install("lab", "test")
    options = lab.Options(debug=True, timeout_s=timeout_s)
    jobs = _guest_jobs(files, options, "VIDCHIP_WHOLE=1")
    if races and lab.prepare_kernel(options).machine != "qemu":
        jobs = _guest_jobs(races, replace(options, machine="qemu"), "VIDCHIP_WHOLE=1") + jobs
    return run_jobs(jobs)


def measure_coverage() -> int:
    """Run the tests that load the drivers, and count the lines that they reach."""
    counts = coverage.REPORTS / "counts"
    shutil.rmtree(coverage.REPORTS, ignore_errors=True)
    counts.mkdir(parents=True)
    options = lab.Options(coverage=counts, timeout_s=2 * lab.DEFAULT_TIMEOUT_S)
    failed = test(["kunit", "system", "stress"], options)
    return coverage.report(lab.prepare_kernel(options), counts) or failed


def run_linters(names: Sequence[str]) -> int:
    for name in names:
        if name not in lint.LINTERS:
            raise LabError(f"no linter '{name}'; there are: {', '.join(lint.LINTERS)}")
    packages.install("lab", "lint")
    kernel = lab.prepare_kernel(lab.Options())
    return run_jobs([(name, partial(_lint, kernel, name)) for name in names or lint.LINTERS])


def bench(names: Sequence[str]) -> int:
    """Run the named benchmarks, or all, each alone. One that misses its target exits non-zero."""
    scripts = _pick({file.stem: file for file in sorted((host.TOP / "tests/bench").glob("*.py"))},
                    names, "benchmark")
    packages.install("lab", "test")
    env = dict(os.environ, PYTHONPATH=str(host.PACKAGE.parent), PYTHONDONTWRITEBYTECODE="1")
    missed = []
    for script in scripts:
        print(f"== {script.stem}", flush=True)
        with host.spawn([sys.executable, script], env=env, cwd=host.TOP) as process:
            if process.wait():
                missed.append(script.stem)
    if missed:
        host.say(f"benchmarks that failed: {', '.join(missed)}")
    return int(bool(missed))
