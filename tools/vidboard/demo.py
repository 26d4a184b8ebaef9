# SPDX-License-Identifier: GPL-2.0
"""The guest's half of the demo. Arguments: the folder for the results, then a picture if any."""

import subprocess
import sys
import time
from pathlib import Path

from PIL import Image, ImageOps

from . import board, testcard
from .kms import Display
from .video import Source

SIZE = (800, 600)
LOCK_SECONDS = 20

# The display mode that keeps a 4:3 picture's shape.
NORMAL = 1


def save(folder: Path, chip: str) -> None:
    status = board.keys(f"{chip}-screen/status")
    if status["state"] != "locked":
        raise LookupError(f"the screen of {chip} shows no picture: "
                          f"{status.get('reason', status['state'])}")
    board.screen(chip).save(folder / f"{chip}.png")


def has_picture(chip: str) -> bool:
    if (board.DEVICES / f"{chip}-decoder").exists():
        return not board.get_control(f"{chip}-decoder", "input_status")
    return board.keys(f"{chip}-screen/status")["state"] == "locked"


def show_on_display(folder: Path, chips: list[str], picture: Image.Image) -> None:
    with Display() as display:
        display.show(picture, display.mode(*SIZE))
        for chip in chips:
            board.set_controls(chip, brightness=2, contrast=130)
            save(folder, chip)


def show_as_signal(folder: Path, chips: list[str], picture: Image.Image) -> None:
    with Source("PAL") as source:
        source.show(picture)
        deadline = time.monotonic() + LOCK_SECONDS
        while not all(map(has_picture, chips)) and time.monotonic() < deadline:
            time.sleep(0.1)
        for chip in chips:
            if (board.DEVICES / f"{chip}-decoder").exists():
                board.set_controls(chip, display_mode=NORMAL)
            save(folder, chip)


def show(folder: Path, source: str | None) -> None:
    chips = board.chips_with_screens()
    if not chips:
        raise LookupError("the board has no screen")
    subprocess.run(["modprobe", "--all", *chips], check=True)

    picture = ImageOps.pad(Image.open(source), SIZE) if source else testcard.draw(SIZE)
    if (board.DEVICES / "source").exists() and not Path("/dev/dri/card0").exists():
        show_as_signal(folder, chips, picture)
    else:
        show_on_display(folder, chips, picture)


if __name__ == "__main__":
    try:
        show(Path(sys.argv[1]), next(iter(sys.argv[2:]), None))
    except (LookupError, OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"demo: {error}")
