# SPDX-License-Identifier: GPL-2.0
"""Loading boards, and the violations that go with them."""

import pytest

BOARD = """\
/dts-v1/;
/plugin/;
#include <dt-bindings/gpio/gpio.h>
#include "label.dtsi"
&{/} {
    connector {
        compatible = "vga-connector";
        label = LABEL;
        flags = <GPIO_ACTIVE_LOW>;
    };
};
"""

# Stands in for the simulator's debugfs folder, with a model that has something to say.
FAKE_MODEL = """
modprobe vidchip-sim
cd /sys/kernel/debug; mount -t tmpfs none vidchip-sim; cd vidchip-sim
mkdir chip; touch board; echo 'reserved bit set' >chip/violations
"""


@pytest.fixture
def board(tmp_path):
    folder = tmp_path / "my boards"
    folder.mkdir()
    (folder / "label.dtsi").write_text('#define LABEL "included"\n')
    (folder / "vga.dts").write_text(BOARD)
    return folder / "vga.dts"


def test_a_board_is_compiled_applied_and_cold_plugged(lab, board):
    run = lab("run", "--board", board, "--", "sh", "-ec",
              "cd /sys/bus/platform/devices/connector; readlink driver; cat of_node/label")
    assert run.returncode == 0, run.stderr
    assert run.stdout.endswith("/display-connector\nincluded\0")


def test_lab_board_loads_rescans_and_removes(lab, board):
    run = lab.sh("""
        show() { if [ -e /sys/bus/platform/devices/connector/$1 ]; then echo y; else echo n; fi; }
        lab-board vga.dts; show driver
        rmmod display_connector; show driver
        lab-board --rescan; show driver
        lab-board none; show .
    """, cwd=board.parent)
    assert (run.returncode, run.stdout.split()) == (0, ["y", "n", "y", "n"]), run.stderr


def test_links_follow_the_video_devices(lab):
    run = lab.sh("""
        modprobe vimc; lab-board --rescan
        cat "/sys/class/video4linux/$(basename "$(readlink -e /dev/vidchip/Scaler)")/name"
        rmmod vimc; lab-board --rescan; ls /dev/vidchip
    """)
    assert (run.returncode, run.stdout) == (0, "Scaler\n"), run.stderr


def test_a_board_with_a_syntax_error_is_refused_with_its_line(lab, board):
    board.write_text(BOARD.replace("label =", "label = ="))
    run = lab("run", "--board", board, "--", "echo", "ran")
    assert (run.returncode, run.stdout) == (125, "")
    assert "vga.dts:8" in run.stderr


def test_a_board_that_the_kernel_refuses_stops_the_run(lab, board):
    board.write_text(BOARD.replace("&{/}", "&{/nowhere}"))
    run = lab("run", "--board", board, "--", "echo", "ran")
    assert (run.returncode, run.stdout) == (125, "")
    assert "refused the board" in run.stderr


def test_named_boards_are_rebuilt_and_a_broken_one_troubles_no_other(bare_tree):
    bare_tree.write("tests/boards/broken.dts", "nonsense")
    bare_tree.write("tests/boards/vga.dts", BOARD)
    for label in ("old", "new"):
        bare_tree.write("tests/boards/label.dtsi", f'#define LABEL "{label}"\n')
        run = bare_tree.sh('fdtget "$LAB_BLOBS/vga.dtbo" /fragment@0/__overlay__/connector label')
        assert (run.returncode, run.stdout) == (0, f"{label}\n"), run.stderr


@pytest.mark.parametrize("then", ["true", "lab-board none; rm -r chip"])
def test_a_violation_fails_the_run_even_after_its_board_has_gone(lab, then):
    run = lab.sh(FAKE_MODEL + then)
    assert run.returncode == 123
    assert "chip: reserved bit set" in run.stderr


def test_a_cleared_violation_does_not(lab):
    assert lab.sh(FAKE_MODEL + ": >chip/violations").returncode == 0
