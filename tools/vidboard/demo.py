# SPDX-License-Identifier: GPL-2.0
"""The guest's half of the demo. Arguments: the folder for the results, then a picture if any."""

import subprocess
import sys
from pathlib import Path

from PIL import Image, ImageOps

from . import board, screens, sheet, testcard, timings
from .controls import Controls
from .kms import Display, Mode
from .video import Source

SIZE = (800, 600)

# The display mode that keeps a 4:3 picture's shape.
NORMAL = 1


def label(chip: str) -> None:
    """Names the screen through its chip's OSD, if that has one."""
    with Controls(board.DEVICES / chip) as node:
        if "osd_enable" not in node.query():
            return
    subprocess.run(["vidchip-osd", "--device", chip, "text", f"{chip.upper()} OSD"], check=True)


def save_when_locked(folder: Path, chips: list[str]) -> None:
    for chip in chips:
        screens.wait_for_picture(chip)
    for chip in chips:
        if screens.has_decoder(chip):
            board.set_controls(chip, display_mode=NORMAL)
        label(chip)
        screens.wait_for_picture(chip)
        board.screen(chip).save(folder / f"{chip}.png")


def choose_mode(display: Display) -> Mode:
    """A host with a coarse clock may list no more than the preferred mode."""
    modes = display.modes()
    if not modes:
        raise LookupError("the connector lists no mode")
    if any((mode.width, mode.height) == SIZE for mode in modes):
        return display.mode(*SIZE)
    return modes[0]


def show_on_display(folder: Path, chips: list[str], picture: Image.Image) -> None:
    with Display() as display:
        mode = choose_mode(display)
        display.show(ImageOps.pad(picture, (mode.width, mode.height)), mode)
        if len(chips) == 1:
            board.set_controls(chips[0], brightness=2, contrast=130)
        save_when_locked(folder, chips)


def show_as_signal(folder: Path, chips: list[str], picture: Image.Image) -> None:
    with Source("PAL") as source:
        if any(map(screens.waits_for_rgb, chips)):
            timings.set_timings(source, timings.SVGA)
        source.show(picture)
        save_when_locked(folder, chips)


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

    if len(chips) > 1:
        saved = {chip: Image.open(folder / f"{chip}.png") for chip in chips}
        sheet.draw(saved).save(folder / "contact-sheet.png")


if __name__ == "__main__":
    try:
        show(Path(sys.argv[1]), next(iter(sys.argv[2:]), None))
    except (LookupError, OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"demo: {error}")
