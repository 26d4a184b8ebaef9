# SPDX-License-Identifier: GPL-2.0
"""The lab's tests on the newest kernel that Debian packages, and what differs between kernels."""

import re
import shutil
import subprocess

import pytest

from vidlab import LabError, backports, host, kernel, modules

# What a newer kernel logs of a driver that still works, but should change. An empty buffer is a
# program's doing.
REPROACH = re.compile(r"(?<!bytesused == 0 is )deprecated|Driver needs fixing|"
                      r"zero-initialized flat cache|devm_drm_bridge_alloc|Missing drm_bridge_add|"
                      r"Skipping \w+ of already")

# To list a chip's registers for vidchip-check's report, regmap's debugfs file reads the gaps too.
EXCUSED = re.compile(r"test_check\.log: .*zero-initialized flat cache")

OUTLIVE = """
exec 5</dev/dri/card0
lab-board none
rmmod zurac 2>/dev/null || echo refused
exec 5<&-
rmmod zurac vidchip_scaler vidchip_panel vidchip_drm vidchip_v4l2 vidchip_common
"""


def lab(*args):
    run = subprocess.run([host.TOP / "tools/lab", *args], stdin=subprocess.DEVNULL, text=True,
                         capture_output=True)
    assert run.returncode == 0, run.stdout + run.stderr
    return run.stdout


def numbers(version):
    return [int(number) for number in re.findall(r"\d+", version)[:2]]


def test_the_guest_runs_the_newest_kernel():
    running = numbers(lab("run", "--kernel", "newest", "--board", "none", "--", "uname", "-r"))
    assert running == numbers(backports.version("linux-source")) > numbers(kernel.OLDEST)


def test_kunit_and_the_system_tests_pass():
    logs = host.BUILD / "test" / kernel.NEWEST
    shutil.rmtree(logs, ignore_errors=True)
    assert re.search(r"^[1-9]\d* passed, 0 failed$",
                     lab("test", "--real-time", "--kernel", kernel.NEWEST, "kunit", "system"),
                     re.MULTILINE)
    lines = [f"{log.name}: {line}" for log in logs.iterdir()
             for line in log.read_text(errors="replace").splitlines()]
    assert lines
    assert [line for line in lines if REPROACH.search(line) and not EXCUSED.match(line)] == []


@pytest.mark.parametrize("release", kernel.RELEASES)
def test_a_bridge_outlives_its_chip_and_holds_its_module_until_drm_lets_go(release):
    """Freed memory is poisoned, so a use of it crashes or is reported."""
    assert lab("run", "--kernel", release, "--append", "slab_debug=FZP", "--", "sh", "-ec",
               OUTLIVE).split() == ["refused"]


def test_only_the_compat_headers_know_the_kernels_version():
    knowing = [file.name for file in modules.sources()
               if re.search(rb"LINUX_VERSION_|COMPAT_BEFORE", file.read_bytes())]
    assert knowing == ["vidchip-compat-drm.h", "vidchip-compat.h"]


def test_a_mirror_without_signatures_is_refused(tmp_path, monkeypatch):
    for suite in backports.SUITES:
        folder = tmp_path / "mirror/dists" / suite
        folder.mkdir(parents=True)
        (folder / "Release").write_text(f"Codename: {suite}\nComponents: main\n")
    monkeypatch.setattr(host, "cache_dir", lambda: tmp_path)
    monkeypatch.setattr(backports, "mirror", lambda: f"file:{tmp_path}/mirror")
    with pytest.raises(LabError, match="is not signed"):
        backports.version("linux-source")
