# SPDX-License-Identifier: GPL-2.0
"""A user's program outside the tree: the commands of its page, clips, and bad input."""

import os
import re
import subprocess
import sys
import textwrap
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PIL import Image, ImageColor

TOP = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(TOP / "tools"))

from vidlab import host  # noqa: E402


@pytest.fixture
def project(tmp_path):
    """Its cache has been restored."""
    (tmp_path / "vidchip").symlink_to(TOP)
    (tmp_path / ".cache").mkdir()
    (tmp_path / ".cache/vidchip").symlink_to(host.cache_dir())
    picture = Image.new("RGB", (400, 300), "olive")
    picture.paste("teal", (200, 0, 400, 300))
    picture.save(tmp_path / "input.png")
    return tmp_path


def run(project, *argv):
    env = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(argv, cwd=project, env=env, stdin=subprocess.DEVNULL, text=True,
                          capture_output=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done


def in_guest(project, board, script):
    """In the script, `refused COMMAND...` demands exit status 1."""
    return run(project, "vidchip/tools/lab", "run", "--board", board, "--", "sh", "-ec",
               'refused() { "$@" 2>&1 && exit 9 || test $? = 1; }\n' + script)


def assert_halves(file, *colours):
    with Image.open(file) as picture:
        assert picture.format == "PNG"
        for quarter, colour in zip((1, 3), colours):
            found = picture.getpixel((picture.width * quarter // 4, picture.height // 2))
            assert found == pytest.approx(ImageColor.getrgb(colour), abs=12)


def test_the_commands_of_the_page_work(project):
    page = (TOP / "Documentation/own-tests.rst").read_text()
    blocks = re.findall(r"^\.\. code-block:: sh\n((?:\n|  .*\n)+)", page, re.MULTILINE)
    assert len(blocks) == 4
    done = run(project, "sh", "-ec", "".join(map(textwrap.dedent, blocks)))

    assert "happens once" not in done.stderr
    assert re.match("[0-9a-f]{64} ", (project / "cache-key").read_text())
    assert_halves(project / "plain.png", "olive", "teal")
    assert_halves(project / "mirrored.png", "teal", "olive")
    cases = [case.get("name")
             for case in ElementTree.parse(project / "reports/kunit.xml").iter("testcase")]
    assert cases == [f"saa4977-timing.{name}"
                     for name in re.findall(r"^    ok \d+ (\w+)", done.stdout, re.MULTILINE)] != []


def test_a_clip_replaces_a_picture_and_bad_input_does_not(project):
    first, *rest = (Image.new("RGB", (64, 48), colour) for colour in ("navy", "gray", "maroon"))
    first.save(project / "a:clip%d", "GIF", save_all=True, append_images=rest, duration=100)
    (project / "notes.txt").write_text("ffmpeg can make a video of a text file.\n" * 99)

    done = in_guest(project, "mx88v44", """
        refused lab-screen --timeout 0 mx88v44 none.png
        lab-feed --loop input.png | cat
        lab-screen mx88v44 still.png
        lab-feed a:clip%d
        refused lab-feed nonesuch.png
        refused lab-feed notes.txt
        refused lab-feed --signal MAC input.png
        refused lab-screen zurac none.png
        lab-screen mx88v44 last
        refused lab-screen --now mx88v44 nowhere/none.png
        lab-feed --stop
        v4l2-ctl -d /dev/vidchip/source --set-standard ntsc >/dev/null
        lab-board none
        refused lab-feed input.png""")

    assert_halves(project / "still.png", "olive", "teal")
    assert_halves(project / "last", "maroon", "maroon")
    assert not (project / "none.png").exists()
    wanted = ["lab-screen: the screen of mx88v44 shows no picture: ",
              "lab-feed: cannot read 'nonesuch.png': No such file or directory",
              "lab-feed: ffmpeg finds no picture in 'notes.txt': ",
              "lab-feed: no signal 'MAC'; there are: PAL, ",
              "lab-screen: no screen 'zurac'; the board has: mx88v44",
              "lab-screen: cannot write 'nowhere/none.png': No such file or directory",
              "lab-feed: the board has no signal source"]
    said = done.stdout.splitlines()
    assert len(said) == len(wanted) and all(map(str.startswith, said, wanted)), done.stdout
