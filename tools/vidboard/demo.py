# SPDX-License-Identifier: GPL-2.0
"""The guest's half of the demo. Arguments: the folder for the results, then a picture if any."""

import subprocess
import sys
from pathlib import Path

from PIL import Image, ImageOps

from . import board, testcard
from .kms import Display

SIZE = (800, 600)


def show(folder: Path, source: str | None) -> None:
    chips = board.chips_with_screens()
    if not chips:
        raise LookupError("the board has no screen")
    subprocess.run(["modprobe", "--all", *chips], check=True)

    with Display() as display:
        picture = ImageOps.pad(Image.open(source), SIZE) if source else testcard.draw(SIZE)
        display.show(picture, display.mode(*SIZE))

        for chip in chips:
            board.set_controls(chip, brightness=2, contrast=130)
            status = board.keys(f"{chip}-screen/status")
            if status["state"] != "locked":
                raise LookupError(f"the screen of {chip} shows no picture: "
                                  f"{status.get('reason', status['state'])}")
            board.screen(chip).save(folder / f"{chip}.png")


if __name__ == "__main__":
    try:
        show(Path(sys.argv[1]), next(iter(sys.argv[2:]), None))
    except (LookupError, OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"demo: {error}")
