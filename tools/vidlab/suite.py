# SPDX-License-Identifier: GPL-2.0
"""What `make test`, its longer kin and `make bench` run."""

import io
import os
import random
import shutil
import sys
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

from . import (LabError, boards, compliance, coverage, host, jobs, junit, kunit, lab, lint,
               modules, packages)
from .jobs import Job, Outcome
from .kernel import Kernel
from .streams import Streams

STAGES = ("lint", "kunit", "lab", "system", "stress", "host")

_PYTEST = ["/usr/bin/python3", "-B", "-m", "pytest", "-q", "-p", "no:cacheprovider"]
_LOGS = host.BUILD / "test"
_STRESS = "system/stress"
# These need a timer that interrupts their threads at random, and so run in real time.
_RACES = "test_race_*"
# These wait through hours of outages, and so always use time travel.
_RECOVERIES = "test_recovery_*"
_FOLDERS = {"lab": "lab", "system": "system", "stress": _STRESS, "host": "host"}

# In real time, these expect the guest to have done something within a fraction of a second.
TIMED = ("tests/system/test_sim_vbi.py", "tests/system/test_vp77_captions.py",
         "tests/system/test_vt1625_vbi.py")

# The jobs of a first run are ordered by guesses. The system tests, which are many and mostly
# shorter than this, come last and fill the gaps.
_LONG_S = 120
_TEST_BYTES_PER_S = 200
_LONG_LINTERS = ("checkpatch", "sparse", "stock-build")


def _pytest_outcome(scratch: str, status: int | None, output: str) -> Outcome:
    """A pytest that fails without blaming a test has failed too."""
    report = Path(scratch, "junit.xml")
    outcome = Outcome(junit.read(report) if report.exists() and report.stat().st_size else [],
                      output)
    if status != 0 and not outcome.failed:
        outcome.cases.append(junit.fault(
            "pytest did not end" if status is None else f"pytest exit {status}", output))
    return outcome


def _lint(kernel: Kernel, name: str) -> Outcome:
    complaints = lint.LINTERS[name](kernel)
    if complaints:
        return Outcome([junit.Case(name, junit.FAILED, "it has complaints", complaints)],
                       complaints)
    return Outcome([junit.Case(name)])


def _log(options: lab.Options, name: str) -> Path:
    """Where to keep a guest's log. A kernel that is asked for by name has a folder of its own."""
    folder = _LOGS / (options.kernel or "")
    folder.mkdir(parents=True, exist_ok=True)
    return folder / f"{name}.log"


def _kunit(kernel: Kernel, options: lab.Options) -> Outcome:
    report = kunit.run(kernel, replace(options, log=_log(options, "kunit")))
    return Outcome(report.cases_and_faults,
                   "\n".join([kunit.without_passes(report.ktap), *report.faults]))


def _pytest(file: Path, scratch: str) -> list[str]:
    return [*_PYTEST, f"--junitxml={scratch}/junit.xml", f"--basetemp={scratch}/tmp", str(file)]


def _pytest_on_host(file: Path, **env: str) -> Outcome:
    with tempfile.TemporaryDirectory() as scratch:
        status, output = host.capture(_pytest(file, scratch), env=os.environ | env)
        return _pytest_outcome(scratch, status, output)


def _pytest_in_guest(prepared: Callable[[], Kernel], options: lab.Options, file: Path,
                     *env: str) -> Outcome:
    kernel = prepared()
    output = io.BytesIO()
    log = f"{kernel.name}-{file.stem}" if file.parent.match(_STRESS) else file.stem
    travels = file.match(_RECOVERIES) or options.time_travel and not file.match(_RACES)
    options = replace(options, board=boards.NONE, log=_log(options, log), time_travel=travels)
    if kernel.machine == "qemu":
        # pytest collects output in a deleted file, which 9p cannot truncate.
        env += ("TMPDIR=/dev/shm",)
    with tempfile.TemporaryDirectory() as scratch:
        result = lab.execute(kernel, ["env", *env, *_pytest(file, scratch)], options,
                             Streams(output, output))
        outcome = _pytest_outcome(scratch, result.command_status,
                                  output.getvalue().decode(errors="replace"))
    outcome.cases += map(junit.fault, result.faults)
    outcome.output = "\n".join([outcome.output, *result.faults,
                                f"The kernel's log is in {options.log}"])
    return outcome


def _test_files(folder: str) -> list[Path]:
    """Relative to the top of the tree."""
    return sorted(file.relative_to(host.TOP)
                  for file in (host.TOP / "tests" / folder).glob("test_*.py"))


def _named_files(files: Sequence[Path], names: Sequence[str], kind: str) -> list[Path]:
    """The test_NAME.py for each name, or all the files."""
    return _pick({file.stem.removeprefix("test_"): file for file in files}, names, kind)


def _pick(files: dict[str, Path], names: Sequence[str], kind: str) -> list[Path]:
    for name in names:
        if name not in files:
            raise LabError(f"no {kind} '{name}'; there are: {', '.join(sorted(files))}")
    return [files[name] for name in names or files]


def _guess_s(file: Path) -> float:
    return _LONG_S * (not file.parent.match("system")) + file.stat().st_size / _TEST_BYTES_PER_S


def _build(prepared: Callable[[], Kernel]) -> Outcome:
    with tempfile.TemporaryDirectory() as scratch:
        modules.install(prepared(), Path(scratch, "lib"))
    return Outcome()


def _guest_jobs(files: Sequence[Path], options: lab.Options, *env: str, on: str = "") -> list[Job]:
    """A boot for each file. With on, the kernel of that name is built first, by one more job."""
    prepared = cache(partial(lab.prepare_kernel, options))
    env += ("PYTHONDONTWRITEBYTECODE=1",)
    build = f"the {on} kernel" if on else None
    boots = [Job(f"{file} on {on}" if on else str(file),
                 partial(_pytest_in_guest, prepared, options, file, *env), _guess_s(file),
                 sleeps=True, timed=str(file) in TIMED, after=build) for file in files]
    return [Job(build, partial(_build, prepared)), *boots] if build and boots else boots


def _host_jobs(files: Sequence[Path], **env: str) -> list[Job]:
    return [Job(str(file), partial(_pytest_on_host, file, **env), _guess_s(file)) for file in files]


def _lint_jobs(kernel: Kernel, names: Sequence[str] = ()) -> list[Job]:
    return [Job(name, partial(_lint, kernel, name), 2 * _LONG_S * (name in _LONG_LINTERS))
            for name in names or lint.LINTERS]


def _jobs(stage: str, files: Sequence[Path], kernel: Kernel, options: lab.Options) -> list[Job]:
    if stage == "lint":
        return _lint_jobs(kernel)
    if stage == "kunit":
        return [Job("kunit", partial(_kunit, kernel, options), 2 * _LONG_S, sleeps=True)]
    if stage in ("lab", "host"):
        return _host_jobs(files, VIDCHIP_LAB_MACHINE=kernel.machine)
    if any(file.stem == "test_compliance" for file in files):
        compliance.fetch()
    # Counting lines needs no sanitizers, and would need one more kernel with them.
    if stage == "stress" and not options.coverage:
        return _guest_jobs(files, replace(options, debug=True), on="debug")
    return _guest_jobs(files, options)


def choose(targets: Sequence[str]) -> dict[str, list[Path]]:
    """The stages that the targets name or lie in, each with its files, relative to the top."""
    known = {stage: _test_files(folder) for stage, folder in _FOLDERS.items()}
    homes = {(host.TOP / file).resolve(): (stage, [file])
             for stage, files in known.items() for file in files}
    chosen: dict[str, list[Path]] = {}
    for target in targets or STAGES:
        if target in STAGES:
            stage, files = target, known.get(target, [])
        elif Path(target).resolve() in homes:
            stage, files = homes[Path(target).resolve()]
        else:
            raise LabError(f"no stage '{target}', and no stage has such a test file; the stages "
                           f"are: {', '.join(STAGES)}")
        chosen[stage] = sorted({*chosen.get(stage, []), *files})
    return chosen


def test(targets: Sequence[str], options: lab.Options, report: Path | None = None) -> int:
    """Run the named stages and test files, or all. The report is a file for JUnit XML."""
    with junit.report(report) as results:
        chosen = choose(targets)
        os.chdir(host.TOP)
        os.environ["PYTHONDONTWRITEBYTECODE"] = "1"
        if options.kernel:
            # For the tests on the host, which start guests of their own.
            os.environ["VIDCHIP_LAB_KERNEL"] = options.kernel
        packages.install("lab", *{"lint" if stage == "lint" else "test" for stage in chosen})
        kernel = lab.prepare_kernel(options)
        work = [job for stage, files in chosen.items()
                for job in _jobs(stage, files, kernel, options)]
        return jobs.run(work, f"test-{kernel.name}", results)


def _run_on_host(files: Sequence[Path], **env: str) -> int:
    packages.install("lab", "test")
    return jobs.run(_host_jobs(files, PYTHONDONTWRITEBYTECODE="1",
                               PYTHONPATH=str(host.PACKAGE.parent), **env), "slow")


def test_slow(names: Sequence[str]) -> int:
    """Run tests/slow/test_NAME.py for each name, or all of them, on the host."""
    os.chdir(host.TOP)
    return _run_on_host(_named_files(_test_files("slow"), names, "slow check"))


def test_mutants(words: Sequence[str]) -> int:
    """Put each deliberate fault into a copy of the tree, and demand that a test fails.

    With words, take only the mutants that have one of them in their file's name or their fault.
    """
    os.chdir(host.TOP)
    return _run_on_host(_test_files("mutants"), VIDCHIP_MUTANTS="\n".join(words))


def _stress_seed() -> str:
    seed = os.environ.get("VIDCHIP_SEED") or str(random.randrange(2, 10 ** 6))
    if not seed.isdecimal():
        raise LabError(f"VIDCHIP_SEED is '{seed}', which is not a whole number")
    return seed


def test_stress(names: Sequence[str], timeout_s: float) -> int:
    """Run whole the tests of which `make test` runs a sample, and races on two CPUs as well."""
    os.chdir(host.TOP)
    sampled = [file for file in _test_files("system") if "from effort import" in file.read_text()]
    files = _named_files(_test_files(_STRESS) + sampled, names, "stress test")
    seed = os.environ["VIDCHIP_SEED"] = _stress_seed()
    host.say(f"the seed is {seed}; VIDCHIP_SEED={seed} repeats this run")
    packages.install("lab", "test")
    plain = lab.Options(timeout_s=timeout_s)
    debug = replace(plain, debug=True)
    whole = "VIDCHIP_WHOLE=1"
    work = _guest_jobs([file for file in files if file not in sampled], debug, whole, on="debug")
    work += _guest_jobs([file for file in files if file in sampled],
                        replace(plain, time_travel=True), whole)
    races = [file for file in files if file.match(_RACES)]
    if races and lab.prepare_kernel(debug).machine != "qemu":
        # Two emulated CPUs seldom sleep.
        work += [replace(job, sleeps=False, guess_s=2 * job.guess_s) for job in
                 _guest_jobs(races, replace(debug, machine="qemu"), whole, on="qemu-debug")]
    return jobs.run(work, "stress")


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
    return jobs.run(_lint_jobs(kernel, names), "lint")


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
