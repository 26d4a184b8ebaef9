# SPDX-License-Identifier: GPL-2.0
"""The parts that need no guest, and those whose real thing takes minutes."""

import os
import shutil
import subprocess
import sys
from types import SimpleNamespace

import pytest

from vidlab import LabError, coverage, host, kernel, kernel_log, kunit, lab, lint, machine, packages


@pytest.mark.parametrize("line, splat", [
    ("BUG: KASAN: slab-out-of-bounds in f+0x1/0x2", True),
    ("BUG: sleeping function called from invalid context at mm/slab.h:1", True),
    ("UBSAN: shift-out-of-bounds in a.c:1:2", True),
    ("WARNING: possible circular locking dependency detected", True),
    ("INFO: trying to register non-static key.", True),
    ("kmemleak: 2 new suspected memory leaks (see /sys/kernel/debug/kmemleak)", True),
    ("Oops: general protection fault, probably for non-canonical address", True),
    ("Internal error: Oops: 5 [#1] ARM", True),
    ("kmemleak: Kernel memory leak detector initialized", False),
    ("zurac 0-0078: error -ENXIO: no chip", False),
    ("    ok 1 BUG: in a test's name", False),
])
def test_splats_are_told_from_messages(line, splat):
    assert bool(kernel_log.first_splat(f"[    0.1] before\r\n[    0.2] {line}\r\n")) == splat


def test_suites_of_several_modules_make_one_ktap_document():
    report = kunit.parse("\n".join([
        "boot", "lab-kunit: begin",
        "KTAP version 1", "1..1", "    KTAP version 1", "    # Subtest: a", "    1..2",
        "chatter", "        ok 1 row", "    ok 1 x", "    ok 2 y # SKIP why", "ok 1 a",
        "KTAP version 1", "1..1", "not ok 1 b",
        "lab-kunit: end", "after"]))
    assert (report.passed, report.skipped, report.failed) == (["a.x"], ["a.y"], ["b"])
    assert [line for line in report.ktap.splitlines() if not line.startswith(" ")] == \
        ["KTAP version 1", "1..2", "# chatter", "ok 1 a", "not ok 2 b"]


def test_a_run_that_is_cut_short_fails_in_the_kernels_own_parser():
    def parser_status(report):
        script = kernel.unpack_source(kernel.source_version()) / "tools/testing/kunit/kunit.py"
        return subprocess.run([sys.executable, "-B", script, "parse"], input=report.ktap,
                              text=True, capture_output=True).returncode

    report = kunit.parse("\n".join([
        "lab-kunit: begin", "KTAP version 1", "1..2", "    KTAP version 1", "    # Subtest: a",
        "    1..1", "    ok 1 x", "ok 1 a"]))
    assert parser_status(report) == 0
    report.faults.append("the guest was ended; its log ends:\nok 1 a")
    assert parser_status(report) == 1
    assert "\n1..2\n" in report.ktap
    assert report.ktap.endswith("\nok 1 a\nnot ok 2 lab: the guest was ended; its log ends\n")


def test_checkpatch_sees_a_file_again_only_if_it_has_changed_or_failed(tmp_path, monkeypatch):
    def checked():
        calls.write_text("")
        complaints = lint.checkpatch(SimpleNamespace(source=tmp_path))
        return calls.read_text().replace("--terse --file ", "").splitlines(), complaints

    calls, script = tmp_path / "calls", tmp_path / "scripts/checkpatch.pl"
    for name in ("Kconfig", ".checkpatch.conf", "drivers/a.c", "drivers/b.c", script):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text("")
    script.write_text(f'#!/bin/sh\necho "$*" >>{calls}\nshift 2\n! grep -H bad "$@"\n')
    script.chmod(0o755)
    monkeypatch.setattr(host, "TOP", tmp_path)
    monkeypatch.setattr(host, "cache_dir", lambda: tmp_path)

    everything = (["Kconfig drivers/a.c drivers/b.c"], "")
    assert checked() == everything
    assert checked() == ([], "")
    (tmp_path / "drivers/b.c").write_text("bad\n")
    assert checked() == checked() == (["drivers/b.c"], "drivers/b.c:bad\n")
    (tmp_path / "drivers/b.c").write_text("")
    (tmp_path / ".checkpatch.conf").write_text("--strict\n")
    assert checked() == everything


def test_an_option_that_kconfig_drops_is_found():
    wanted = ["CONFIG_A=y", "CONFIG_B=m", "CONFIG_C=y", "CONFIG_D=y"]
    config = "CONFIG_A=y\nCONFIG_B=y\nCONFIG_C=m\n# CONFIG_D is not set\n"
    assert kernel.dropped_options(wanted, config) == ["CONFIG_C=y", "CONFIG_D=y"]


def test_a_kernel_is_keyed_by_version_and_options_but_not_comments(tmp_path, monkeypatch):
    shutil.copytree(host.PACKAGE / "config", tmp_path / "config")
    monkeypatch.setattr(host, "PACKAGE", tmp_path)
    fragment = tmp_path / "config/uml.config"
    key = kernel.Kernel("uml", False, "1").key

    fragment.write_text(fragment.read_text() + "# a comment\n")
    assert kernel.Kernel("uml", False, "1").key == key
    assert kernel.Kernel("uml", False, "2").key != key
    fragment.write_text(fragment.read_text() + "CONFIG_MORE=y\n")
    assert kernel.Kernel("uml", False, "1").key != key


def test_qemu_takes_over_when_uml_does_not_start(tmp_path, monkeypatch, capsys):
    def build(self):
        self.objects.mkdir(parents=True)
        (self.objects / "linux").write_text("#!/bin/sh\necho ptrace refused; exit 1\n")
        (self.objects / "linux").chmod(0o755)

    monkeypatch.delenv("VIDCHIP_LAB_MACHINE", raising=False)
    monkeypatch.setattr(host, "cache_dir", lambda: tmp_path)
    monkeypatch.setattr(packages, "install", lambda *groups: None)
    monkeypatch.setattr(kernel.Kernel, "build", build)
    assert lab.prepare_kernel(lab.Options()).machine == "qemu"
    assert "ptrace refused" in capsys.readouterr().err


def test_the_folder_of_a_killed_run_is_swept_and_a_live_one_is_not(tmp_path, monkeypatch):
    monkeypatch.setattr(host, "cache_dir", lambda: tmp_path)
    with machine.run_dir() as live:
        dead = live.with_name("dead")
        dead.mkdir()
        for folder in (live, dead):
            os.utime(folder, (0, 0))
        with machine.run_dir():
            assert live.exists() and not dead.exists()


@pytest.fixture
def user(tmp_path, monkeypatch):
    """Someone who is not root and lacks one package, with a PATH that holds no sudo."""
    (tmp_path / "dpkg-query").symlink_to(shutil.which("dpkg-query"))
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(os, "geteuid", lambda: 1000)
    monkeypatch.setattr(host, "cache_dir", lambda: tmp_path)
    monkeypatch.setitem(packages.GROUPS, "toy", ["dpkg", "vidchip-absent"])


def test_missing_packages_are_named_and_installed_through_sudo(user, tmp_path, capfd):
    (tmp_path / "sudo").write_text('#!/bin/sh\necho "sudo $*"\n')
    (tmp_path / "sudo").chmod(0o755)
    packages.install("toy")
    out, err = capfd.readouterr()
    assert out == ""
    assert "lab: installing with sudo: vidchip-absent\n" in err
    assert err.endswith(" install --no-install-recommends vidchip-absent\n")


def test_without_sudo_the_error_gives_the_command(user):
    with pytest.raises(LabError, match="as root, run: apt-get install .* vidchip-absent$"):
        packages.install("toy")


def test_a_cached_folder_is_filled_once_and_appears_only_when_whole(tmp_path, monkeypatch):
    def fail(folder):
        (folder / "half").touch()
        raise LabError("interrupted")

    monkeypatch.setattr(host, "cache_dir", lambda: tmp_path)
    with pytest.raises(LabError):
        host.cached("thing", "making it", fail)
    assert not (tmp_path / "thing").exists()

    host.cached("thing", "making it", lambda folder: (folder / "whole").touch())
    assert [file.name for file in host.cached("thing", "making it", fail).iterdir()] == ["whole"]


def test_coverage_counts_the_modules_in_subfolders(tmp_path, monkeypatch, capsys):
    tree = tmp_path / "lab/key/tree"
    for source in "drivers/chip/a.c", "drivers/common/core/b.c":
        (tree / source).parent.mkdir(parents=True)
        (tree / source).write_text("int f(void) { return 0; }\n")
        subprocess.run(["gcc", "--coverage", "-c", source, "-o", source[:-1] + "o"], cwd=tree,
                       check=True)
    (tmp_path / "counts/boot").mkdir(parents=True)
    monkeypatch.setattr(host, "BUILD", tmp_path)
    monkeypatch.setattr(host, "TOP", tree)
    monkeypatch.setattr(coverage, "REPORTS", tmp_path)

    assert coverage.report(SimpleNamespace(key="key"), tmp_path / "counts") == 1
    assert [line.split()[:4] for line in capsys.readouterr().out.splitlines()[:-1]] == [
        ["chip", "0", "of", "1"], ["core", "0", "of", "1"], ["all", "0", "of", "2"]]
