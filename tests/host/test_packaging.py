# SPDX-License-Identifier: GPL-2.0
"""The lists that packaging keeps apart from the source, and what tools/add-to-kernel refuses."""

import re
import subprocess
from pathlib import Path

import pytest

TOP = Path(__file__).resolve().parents[2]
FOLDERS = sorted(folder.name for folder in (TOP / "drivers").iterdir() if folder.name != "sim")
CHIPS = [name for name in FOLDERS if name != "common"]


def found(pattern, name):
    return re.findall(pattern, (TOP / name).read_text())


def test_the_version_is_the_same_everywhere():
    version = (TOP / "VERSION").read_text().strip()
    assert found(r'PACKAGE_VERSION="(.*)"', "dkms.conf") == [version]
    assert found(r"\Avidchip \((.*)\)", "debian/changelog") == [version]


def test_dkms_udev_and_the_overlays_know_every_chip():
    assert found(r'"drivers/(.*)"', "dkms.conf") == FOLDERS
    assert found(r'DRIVERS=="(.*?)"', "udev/60-vidchip.rules") == ["|".join(CHIPS)]
    assert {file.stem.split("-")[-1] for file in TOP.glob("overlays/*.dtso")} == set(CHIPS)


@pytest.mark.parametrize("name, text, message", [
    ("drivers/i2c/i2c-core-base.c", None, "is not a whole kernel source tree"),
    ("Makefile", "VERSION = 6\nPATCHLEVEL = 6\n", "is Linux 6.6, and the drivers need 6.12"),
    ("drivers/Kconfig", "", "drivers/Kconfig has no endmenu"),
    ("Documentation/devicetree/bindings/vendor-prefixes.yaml", "", "no place for 'trumpion'"),
])
def test_a_wrong_kernel_tree_is_refused_and_left_alone(tmp_path, name, text, message):
    tree = {"Makefile": "VERSION = 6\nPATCHLEVEL = 12\n", "drivers/Makefile": "",
            "drivers/Kconfig": "menu\nendmenu\n", "drivers/i2c/i2c-core-base.c": "",
            "Documentation/devicetree/bindings/vendor-prefixes.yaml": '  "^via,.*":\n', name: text}
    tree = {tmp_path / name: text for name, text in tree.items() if text is not None}
    for file, text in tree.items():
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text)

    run = subprocess.run([TOP / "tools/add-to-kernel", tmp_path], capture_output=True, text=True)
    assert run.returncode == 1 and message in run.stderr
    assert {file: file.read_text() for file in tmp_path.rglob("*") if file.is_file()} == tree
