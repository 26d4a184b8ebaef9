# SPDX-License-Identifier: GPL-2.0
"""What a command sees in the guest, and what comes back from it."""

import os
import pty
import random
import signal
import subprocess
import termios
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import pytest


@pytest.fixture(scope="module", autouse=True)
def warm(lab):
    """Keep the build's messages out of the tests' stderr."""
    assert lab.sh("true").returncode == 0


def test_streams_stay_apart_and_the_status_comes_back(lab):
    run = lab.sh("echo out; echo err >/dev/stderr; echo kernel >/dev/kmsg; exit 7")
    assert (run.returncode, run.stdout, run.stderr) == (7, "out\n", "err\n")


def test_streams_that_share_a_file_keep_their_order(lab):
    run = subprocess.run([lab.tool, "run", "--board", "none", "--", "sh", "-c",
                          "for n in 1 3 5; do echo $n; echo $((n + 1)) >&2; done"],
                         stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert run.stdout == b"1\n2\n3\n4\n5\n6\n"


def test_binary_data_passes_through_unchanged(lab):
    data = random.Random(1).randbytes(3_000_000)
    run = lab.sh("cat", input=data, text=False)
    assert run.returncode == 0
    assert run.stdout == data


def test_arguments_and_environment_arrive_unchanged(lab):
    words = ["two words", "", "$HOME", "'\"", "--debug", "--", "line\nbreak", "é"]
    run = lab("run", "--board", "none", "--", "sh", "-c", 'printf "%s|" "$@" "$ODD"', "sh", *words,
              env=dict(os.environ, ODD="a b$c"))
    assert run.stdout == "|".join([*words, "a b$c", ""])


@pytest.mark.parametrize("command, status", [
    (["no-such-program"], 127),
    (["/etc/passwd"], 126),
    (["sh", "-c", "kill -TERM $$"], 143),
])
def test_a_command_that_cannot_run_or_is_killed_has_the_shells_status(lab, command, status):
    assert lab("run", "--board", "none", "--", *command).returncode == status


def test_root_can_write_the_current_and_temporary_folders_only(lab, tmp_path):
    here, temporary = tmp_path / "a, b", tmp_path / "tmp dir"
    here.mkdir()
    temporary.mkdir()
    run = lab.sh('id -u; pwd; echo 1 >file; echo 2 >"$TMPDIR/file"; test -w /var/tmp || echo no',
                 cwd=here, env=dict(os.environ, TMPDIR=str(temporary)))
    assert run.stdout == f"0\n{here}\nno\n"
    assert (here / "file").read_text() == "1\n"
    assert (temporary / "file").read_text() == "2\n"


def test_a_background_process_does_not_hold_the_run(lab):
    run = lab.sh("sleep 1000 & echo done", "--timeout", "100")
    assert (run.returncode, run.stdout) == (0, "done\n")


def test_append_reaches_the_kernel_and_the_log_is_kept(lab, tmp_path):
    run = lab.sh("cd /sys/module; cat drm/parameters/debug suspend/parameters/pm_test_delay",
                 "--append", "drm.debug=4", "--log", tmp_path / "log")
    assert run.stdout.split() == ["4", "0"]
    assert "Linux version 6.12" in (tmp_path / "log").read_text()


def test_two_runs_at_once_are_separate_machines(lab, tmp_path):
    def meet(me, other):
        return lab.sh(f"echo {me} >/run/name; touch {me}; "
                      f"until [ -e {other} ]; do sleep 0.1; done; cat /run/name",
                      "--timeout", "200", cwd=tmp_path).stdout

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(meet, "ab", "ba")) == ["a\n", "b\n"]


def test_a_hung_guest_is_ended_and_its_log_shown(lab):
    run = lab.sh("sleep 1000", "--timeout", "8")
    assert run.returncode == 124
    assert "ended after 8 s" in run.stderr
    assert "\n[ " in run.stderr


def groups():
    """The parent and process group of every live process."""
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            state, parent, group = stat.read_text().rpartition(")")[2].split()[:3]
            if state != "Z":
                yield int(parent), int(group)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_signal_leaves_no_process_behind(lab, number):
    with subprocess.Popen([lab.tool, "run", "--board", "none", "--", "sh", "-c",
                           "echo up; sleep 1000"], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as run:
        assert run.stdout.readline() == b"up\n"
        (guest,) = {group for parent, group in groups() if parent == run.pid}
        run.send_signal(number)
        assert run.wait() == -number

    deadline = time.monotonic() + 30
    while any(group == guest for _, group in groups()):
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_a_reader_that_leaves_ends_the_run(lab):
    with subprocess.Popen([lab.tool, "run", "--board", "none", "--", "yes"],
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE) as run:
        assert run.stdout.readline() == b"y\n"
        run.stdout.close()
        assert run.wait() == -signal.SIGPIPE


def test_the_shell_has_a_terminal_and_gives_ours_back(lab):
    master, slave = pty.openpty()
    termios.tcsetwinsize(master, (31, 97))
    before = termios.tcgetattr(slave)

    def expect(text):
        seen = b""
        while text not in seen:
            seen += os.read(master, 4096)
            assert b"was ended" not in seen

    with subprocess.Popen([lab.tool, "shell", "--board", "none", "--timeout", "200"],
                          stdin=slave, stdout=slave, stderr=slave) as shell:
        expect(b"lab:")
        os.write(master, b"sh -c 'stty size; exec sleep 1000'\r")
        expect(b"31 97")
        os.write(master, b"\x03")
        expect(b"lab:")
        os.write(master, b"exit 5\r")
        assert shell.wait() == 5
    assert termios.tcgetattr(slave) == before


@pytest.mark.parametrize("args, message", [
    (["run", "--board", "none"], "no command"),
    (["run", "--board", "nonesuch", "--", "true"], "no board 'nonesuch'; there are: "),
    (["run", "--board", "missing.dts", "--", "true"], "no board file 'missing.dts'"),
    (["run", "--board", "none", "--log", "/no/such/log", "--", "true"], "/no/such/log"),
    (["run", "--timeout", "-1", "--", "true"], "'-1' is not a number of seconds"),
    (["kunit", "two words"], "has a space"),
    (["install", "nonesuch"], "no package group 'nonesuch'"),
    (["test", "nonesuch"], "no stage 'nonesuch'"),
])
def test_bad_input_is_refused_before_anything_is_built(lab, tmp_path, args, message):
    run = lab(*args, env=dict(os.environ, XDG_CACHE_HOME=str(tmp_path)))
    assert run.returncode in (2, 125)
    assert message in run.stderr
    assert not list(tmp_path.iterdir())
