# SPDX-License-Identifier: GPL-2.0
"""Runs jobs side by side, the longest first, and counts what passed.

Each core has a job. A guest sleeps for much of its time, so more jobs start while the cores idle.
"""

import json
import os
import queue
import threading
import time
import traceback
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from . import LabError, host, junit

# One more job starts after a period in which half a core was idle.
_PERIOD_S = 1.0
_SPARE_CORES = 0.5
_MEMORY_PER_JOB = 2 << 30


@dataclass
class Outcome:
    cases: list[junit.Case] = field(default_factory=list)
    # Shown if something failed.
    output: str = ""

    @classmethod
    def fault(cls, name: str, output: str) -> "Outcome":
        return cls([junit.fault(name, output)], output)

    @property
    def failed(self) -> list[str]:
        return junit.names(self.cases, junit.FAILED)


@dataclass(frozen=True)
class Job:
    name: str
    run: Callable[[], Outcome]
    # How long it may take, for want of a record.
    guess_s: float = 0
    # A single guest, unlike a build or a linter.
    sleeps: bool = False
    # It asserts on elapsed time, so it never runs among more jobs than there are cores.
    timed: bool = False
    # The name of a job that must pass first.
    after: str | None = None


@dataclass(frozen=True)
class _End:
    job: Job
    outcome: Outcome
    wall_s: float = 0
    cpu_s: float = 0


def idle_seconds() -> float:
    """For how long the cores that we may use have been idle, all told."""
    ours = {f"cpu{number}" for number in os.sched_getaffinity(0)}
    rows = map(str.split, Path("/proc/stat").read_text().splitlines())
    return sum(int(row[4]) for row in rows if row[0] in ours) / os.sysconf("SC_CLK_TCK")


def most_jobs() -> int:
    """Even if all the guests wake at once, each has nearly half a core."""
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    return min(2 * host.cores() + 1, memory // _MEMORY_PER_JOB)


def _read_times(record: Path) -> dict[str, dict[str, float]]:
    try:
        return dict(json.loads(record.read_text()))
    except (FileNotFoundError, ValueError):
        return {}


def _save_times(record: Path, ends: Sequence[_End]) -> None:
    """A job that has failed may have stopped early, and keeps its older times."""
    with host.locked(record.with_suffix(".lock")):
        times = _read_times(record) | {
            end.job.name: {"wall_s": round(end.wall_s, 2), "cpu_s": round(end.cpu_s, 2)}
            for end in ends if not end.outcome.failed}
        record.write_text(json.dumps(times, indent=1, sort_keys=True))


def _in_order(jobs: Sequence[Job], record: Path) -> list[Job]:
    """Timed jobs lead, as later they would have to wait for the cores to empty."""
    times = _read_times(record)
    awaited = {job.after for job in jobs}
    return sorted(jobs, key=lambda job: (
        not job.timed, job.name not in awaited,
        -times.get(job.name, {}).get("wall_s", job.guess_s)))


def _fits(job: Job, running: Sequence[Job], spare: bool) -> bool:
    if len(running) < host.cores():
        return True
    if not spare or len(running) >= most_jobs() or any(one.timed for one in (job, *running)):
        return False
    return job.sleeps or all(one.sleeps for one in running)


def _work(job: Job, ends: "queue.Queue[_End]") -> None:
    start = time.monotonic()
    try:
        outcome = job.run()
    except (LabError, OSError) as error:
        outcome = Outcome.fault("could not run", str(error))
    except BaseException:
        outcome = Outcome.fault("gave no result", traceback.format_exc())
    ends.put(_End(job, outcome, time.monotonic() - start, host.cpu_seconds()))


def _counts(cases: Sequence[junit.Case]) -> str:
    passed, failed = (len(junit.names(cases, verdict)) for verdict in (junit.PASSED, junit.FAILED))
    return f"{passed} passed, {failed} failed"


def _report(end: _End) -> None:
    outcome = end.outcome
    if outcome.failed:
        print(outcome.output.rstrip())
    print(f"{'FAIL' if outcome.failed else 'ok':4} {end.job.name} "
          f"({_counts(outcome.cases)}, {end.wall_s:.0f} s, "
          f"{end.cpu_s:.0f} s of CPU)", flush=True)


def _schedule(waiting: list[Job]) -> list[_End]:
    """Return the jobs that ran. Those that wait for one that has failed stay in waiting."""
    running: list[Job] = []
    ended: list[_End] = []
    ends: queue.Queue[_End] = queue.Queue()
    spare = False
    while True:
        passed = {None, *(end.job.name for end in ended if not end.outcome.failed)}
        for job in list(waiting):
            if job.after in passed and _fits(job, running, spare):
                waiting.remove(job)
                running.append(job)
                spare = False
                # Unlike an executor's, this thread does not make Ctrl-C wait for the job.
                threading.Thread(target=_work, args=(job, ends), daemon=True).start()
        if not running:
            return ended

        idle = idle_seconds()
        try:
            end = ends.get(timeout=_PERIOD_S)
        except queue.Empty:
            spare = idle_seconds() - idle >= _SPARE_CORES * _PERIOD_S
        else:
            running.remove(end.job)
            ended.append(end)
            _report(end)


def run(jobs: Sequence[Job], kind: str, results: dict[str, list[junit.Case]] | None = None) -> int:
    """Report each job as it ends, add its cases to results, and return the exit status.

    Runs of one kind share a record of their jobs' times.
    """
    record = host.cache_dir() / "times" / f"{kind}.json"
    waiting = _in_order(jobs, record)
    ended = _schedule(waiting)
    _save_times(record, ended)

    results = {} if results is None else results
    results |= {end.job.name: end.outcome.cases for end in ended if end.outcome.cases}
    results |= {job.name: [junit.fault(f"not run without {job.after}")] for job in waiting}
    for job, cases in results.items():
        for name in junit.names(cases, junit.FAILED):
            print(f"failed: {job}: {name}")

    cases = [case for cases in results.values() for case in cases]
    if skipped := junit.names(cases, junit.SKIPPED):
        print(f"{len(skipped)} skipped")
    print(_counts(cases), flush=True)
    return int(bool(junit.names(cases, junit.FAILED)))
