# SPDX-License-Identifier: GPL-2.0
"""The order and the overlap of jobs, on a pretended machine of two cores."""

import itertools
import json
import os
import re
import sys
import threading
from pathlib import Path
from types import SimpleNamespace

import pytest

from vidlab import LabError, host, jobs, junit, suite
from vidlab.jobs import Job, Outcome

MOST = 5
PERIODS = 4


class Machine:
    """Its jobs hold on until the runner has had several chances to start another, and has not."""

    def __init__(self):
        self.idle = True
        self.started = []
        self.crowds = []
        self._running = set()
        self._released = set()
        self._looks = 0
        self._ticks = itertools.count()
        self._changed = threading.Condition()

    def idle_seconds(self):
        with self._changed:
            self._looks += 1
            if self._looks > 2 * PERIODS:
                self._released |= self._running
            self._changed.notify_all()
        return next(self._ticks) * self.idle

    def thread(self, target, args, daemon):
        """Notes a start in the runner's own thread, where a busy host cannot delay it."""
        with self._changed:
            self._running.add(args[0].name)
            self.started.append(args[0].name)
            self.crowds.append(set(self._running))
            self._looks = 0
        return threading.Thread(target=target, args=args, daemon=daemon)

    def job(self, name, **traits):
        def run():
            with self._changed:
                self._changed.wait_for(lambda: name in self._released)
                self._released.remove(name)
                self._running.remove(name)
            return Outcome([junit.Case(name)])

        return Job(name, run, **traits)

    def guests(self, count):
        return [self.job(f"guest{number}", sleeps=True) for number in range(count)]

    def most(self, prefix="", beside=None):
        return max(sum(name.startswith(prefix) for name in crowd) for crowd in self.crowds
                   if beside is None or beside in crowd)


@pytest.fixture
def machine(tmp_path, monkeypatch):
    machine = Machine()
    monkeypatch.setattr(host, "cache_dir", lambda: tmp_path)
    monkeypatch.setattr(host, "cores", lambda: 2)
    monkeypatch.setattr(jobs, "most_jobs", lambda: MOST)
    monkeypatch.setattr(jobs, "idle_seconds", machine.idle_seconds)
    monkeypatch.setattr(jobs, "threading", SimpleNamespace(Thread=machine.thread))
    monkeypatch.setattr(jobs, "_PERIOD_S", 0.02)
    return machine


@pytest.fixture
def serial(machine, monkeypatch):
    machine.idle = False
    monkeypatch.setattr(host, "cores", lambda: 1)
    return machine


@pytest.mark.parametrize("idle, most", [(True, MOST), (False, 2)])
def test_guests_overlap_only_while_the_cores_idle(machine, capsys, idle, most):
    machine.idle = idle
    assert jobs.run(machine.guests(7), "toy") == 0
    assert machine.most() == most
    assert capsys.readouterr().out.endswith("\n7 passed, 0 failed\n")


def test_builds_stay_at_the_number_of_cores(machine):
    jobs.run([*(machine.job(f"build{number}") for number in range(4)), *machine.guests(4)], "toy")
    assert (machine.most("build"), machine.most()) == (2, MOST)


def test_a_timed_job_has_a_core_to_itself(machine):
    jobs.run([*machine.guests(7), machine.job("timed", sleeps=True, timed=True)], "toy")
    assert (machine.most(beside="timed"), machine.most()) == (2, MOST)


def test_the_longest_job_is_first_by_guess_and_then_by_record(serial, tmp_path):
    work = [serial.job(name, guess_s=guess) for name, guess in [("a", 10), ("b", 30), ("c", 20)]]
    jobs.run(work, "toy")
    assert serial.started == ["b", "c", "a"]

    record = tmp_path / "times/toy.json"
    assert list(json.loads(record.read_text())) == ["a", "b", "c"]
    record.write_text(json.dumps({"a": {"wall_s": 25}, "b": {"wall_s": 5}}))
    jobs.run(work, "toy")
    assert serial.started[3:] == ["a", "c", "b"]


def test_a_damaged_record_is_replaced(serial, tmp_path):
    (tmp_path / "times").mkdir()
    (tmp_path / "times/toy.json").write_text('{"a": {"wall')
    assert jobs.run([serial.job("a")], "toy") == 0
    assert list(json.loads((tmp_path / "times/toy.json").read_text())) == ["a"]


def test_a_kernel_is_built_beside_other_jobs_and_before_its_own(machine):
    jobs.run([machine.job("user", sleeps=True, after="kernel", guess_s=9), *machine.guests(2),
              machine.job("kernel")], "toy")
    assert machine.most("guest", beside="kernel") == 2
    assert machine.started[-1] == "user" and machine.most("kernel", beside="user") == 0


@pytest.mark.parametrize("error, failure", [(LabError, "could not run"),
                                            (KeyError, "gave no result")])
def test_a_job_that_raises_fails_and_so_do_those_that_need_it(machine, capsys, error, failure):
    def fail():
        raise error("the cause")

    assert jobs.run([Job("kernel", fail), machine.job("user", after="kernel")], "toy") == 1
    output = capsys.readouterr().out
    assert "the cause" in output and machine.started == ["kernel"]
    assert output.endswith(f"failed: kernel: {failure}\nfailed: user: not run without kernel\n"
                           "0 passed, 2 failed\n")


def test_each_job_is_charged_its_own_cpu_time(machine, capsys, tmp_path):
    done = threading.Event()

    def spin():
        host.check([sys.executable, "-c", "import time\nwhile time.process_time() < 0.6: pass"], "")
        done.set()
        return Outcome()

    jobs.run([Job("spins", spin), Job("sleeps", lambda: done.wait() and Outcome())], "toy")
    times = json.loads((tmp_path / "times/toy.json").read_text())
    assert times["sleeps"]["cpu_s"] < 0.3 < 0.6 <= times["spins"]["cpu_s"]
    assert times["spins"]["wall_s"] >= 0.6
    assert re.search(r"ok   spins \(0 passed, 0 failed, \d+ s, 1 s of CPU\)",
                     capsys.readouterr().out)


def test_idle_time_agrees_with_the_kernels_own_sum(monkeypatch):
    def idle():
        return int(Path("/proc/stat").read_text().split()[4]) / 100

    monkeypatch.setattr(jobs.os, "sched_getaffinity", lambda _: range(4096))
    before = idle()
    assert before - 0.01 * jobs.os.cpu_count() <= jobs.idle_seconds() <= idle() + 0.01


def test_files_are_chosen_beside_stages_from_any_folder(monkeypatch):
    monkeypatch.chdir(host.TOP / "tests/system")
    chosen = suite.choose(["test_chain.py", "stress/test_suspend.py", "kunit", "./test_chain.py"])
    assert chosen == {"system": [Path("tests/system/test_chain.py")], "kunit": [],
                      "stress": [Path("tests/system/stress/test_suspend.py")]}
    with pytest.raises(LabError, match="no stage has such a test file"):
        suite.choose(["conftest.py"])


def test_a_report_fails_until_its_run_ends_and_takes_any_text(machine, tmp_path):
    file = tmp_path / "report.xml"
    with junit.report(file) as results:
        assert junit.names(junit.read(file), junit.FAILED) == ["the run did not end"]
        jobs.run([Job("kernel", lambda: Outcome.fault("crashed", "\0\x1b[1m<\u00e9")),
                  machine.job("user", after="kernel")], "toy", results)

    assert [(case.name, case.verdict, case.detail) for case in junit.read(file)] == [
        ("crashed", junit.FAILED, "\ufffd\ufffd[1m<\u00e9"),
        ("not run without kernel", junit.FAILED, "not run without kernel")]


def test_a_stress_run_prints_a_new_seed_or_takes_one(monkeypatch, capsys):
    def seed(given):
        monkeypatch.setenv("VIDCHIP_SEED", given)
        taken = suite.test_stress(["suspend"], 1)
        assert f"VIDCHIP_SEED={taken} repeats" in capsys.readouterr().err
        return taken

    monkeypatch.chdir(host.TOP)
    monkeypatch.setattr(jobs, "run", lambda *_: os.environ["VIDCHIP_SEED"])
    assert len({seed("") for _ in range(3)}) > 1
    assert seed("7") == "7"
    with pytest.raises(LabError, match="VIDCHIP_SEED is 'x'"):
        seed("x")


def test_the_timed_files_exist():
    assert set(map(Path, suite.TIMED)) <= set(suite.choose(["system"])["system"])
