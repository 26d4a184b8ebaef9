# SPDX-License-Identifier: GPL-2.0
"""`make demo`, as a user runs it."""

import itertools
import subprocess
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

TOP = Path(__file__).resolve().parents[2]


def demo(*args):
    return subprocess.run(["make", "-s", "-C", TOP, "demo", *args], capture_output=True, text=True)


def shown(chip, *args):
    result = demo(*args)
    assert result.returncode == 0, result.stderr
    assert f"build/demo/{chip}.png" in result.stdout
    return Image.open(TOP / f"build/demo/{chip}.png")


def has_yellow_and_blue(picture):
    """Two of the test card's bars, each about a hundredth of its area."""
    return all((np.abs(np.asarray(picture) - colour).max(axis=2) < 20).mean() > 0.002
               for colour in np.array([(191, 191, 0), (0, 0, 191)]))


@pytest.mark.parametrize("chip, args, size", [("zurac", [], (1024, 768)),
                                              ("vt1625", ["BOARD=vt1625"], (720, 480))])
def test_the_test_card_has_its_colour_bars(chip, args, size):
    picture = shown(chip, *args)
    bars = [picture.getpixel((size[0] * (9 + 2 * bar) // 32, size[1] // 3)) for bar in range(8)]

    assert picture.size == size
    assert bars[1] == pytest.approx((191, 191, 0), abs=9)
    assert bars[6] == pytest.approx((0, 0, 191), abs=9)


def test_the_chain_gives_four_screens_and_a_sheet_of_them():
    sheet = shown("contact-sheet", "BOARD=chain")

    for chip in "mx88v44", "saa4977", "vp77", "zurac":
        assert has_yellow_and_blue(Image.open(TOP / f"build/demo/{chip}.png")), chip

    width, height = sheet.width // 2, sheet.height // 2
    for left, top in itertools.product((0, width), (0, height)):
        assert has_yellow_and_blue(sheet.crop((left, top, left + width, top + height)))


@pytest.mark.parametrize("name, source, middle, corner", [
    ("a grey $one: 100%d.png", Image.new("L", (1, 1), 90), (90, 90, 90), (0, 0, 0)),
    ("half clear.png", Image.new("RGBA", (4000, 3000), (200, 100, 0, 128)), (100, 50, 0),
     (100, 50, 0)),
    ("thin.gif", Image.new("RGB", (9, 400), (255, 0, 0)), (255, 0, 0), (0, 0, 0)),
], ids=["grey", "alpha", "thin"])
def test_any_picture_is_fitted(tmp_path, name, source, middle, corner):
    source.save(tmp_path / name)
    picture = shown("zurac", f"IMAGE={tmp_path / name}")

    assert picture.getpixel((512, 384)) == pytest.approx(middle, abs=6)
    assert picture.getpixel((5, 5)) == pytest.approx(corner, abs=6)

    # The OSD's label has nine cells, and none of these pictures has white in it.
    assert {colour for _, colour in picture.crop((32, 16, 140, 36)).getcolors()} == \
        {(0, 0, 0), (255, 255, 255)}


def test_a_bad_file_or_board_is_named_before_anything_is_built(tmp_path):
    (tmp_path / "text.png").write_text("no picture")

    for argument, message in [(f"IMAGE={tmp_path}/none.png", "No such file"),
                              (f"IMAGE={tmp_path}", "Is a directory"),
                              (f"IMAGE={tmp_path}/text.png", "finds no picture"),
                              ("BOARD=nonesuch", "no board 'nonesuch'")]:
        result = demo(argument)
        assert result.returncode and message in result.stderr and "building" not in result.stderr
