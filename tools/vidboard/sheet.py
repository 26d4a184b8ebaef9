# SPDX-License-Identifier: GPL-2.0
"""A contact sheet: the screens of one board, side by side."""

from collections.abc import Mapping

from PIL import Image

from . import testcard

CELL = (480, 270)
GAP = 16
CAPTION = 36
COLUMNS = 2


def _as_seen(screen: Image.Image) -> Image.Image:
    """Pixels need not be square: the small panels are 16:9, and the other screens 4:3."""
    wide = screen.height == 234 and screen.width >= 400
    size = CELL if wide else (CELL[1] * 4 // 3, CELL[1])
    return screen.resize(size, Image.Resampling.LANCZOS)


def draw(screens: Mapping[str, Image.Image]) -> Image.Image:
    pitch = (CELL[0] + GAP, CELL[1] + CAPTION + GAP)
    rows = -(-len(screens) // COLUMNS)
    sheet = Image.new("RGB", (GAP + COLUMNS * pitch[0], GAP + rows * pitch[1]), (48, 48, 56))

    for index, (chip, screen) in enumerate(screens.items()):
        row, column = divmod(index, COLUMNS)
        middle, top = GAP + column * pitch[0] + CELL[0] // 2, GAP + row * pitch[1]
        picture = _as_seen(screen)
        caption = testcard.caption(f"{chip.upper()} {screen.width}x{screen.height}", CAPTION - 6)
        sheet.paste(picture, (middle - picture.width // 2, top))
        sheet.paste("white", (middle - caption.width // 2, top + CELL[1] + 6), caption.convert("L"))

    return sheet
