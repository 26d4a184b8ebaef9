# SPDX-License-Identifier: GPL-2.0
"""A test card, for a demo without a picture of the user's."""

from PIL import Image, ImageDraw, ImageFont

# White, then the colours at 75% in the order of their luma, then black.
BARS = [(255, 255, 255), (191, 191, 0), (0, 191, 191), (0, 191, 0), (191, 0, 191), (191, 0, 0),
        (0, 0, 191), (0, 0, 0)]

_OVERSAMPLING = 3


def caption(text: str, height: int) -> Image.Image:
    font = ImageFont.load_default()
    _, _, right, bottom = font.getbbox(text)
    small = Image.new("RGB", (right + 8, bottom + 3))
    ImageDraw.Draw(small).text((4, 1), text, font=font, fill="white")
    zoom = max(height // small.height, 1)
    return small.resize((small.width * zoom, small.height * zoom), Image.Resampling.NEAREST)


def draw(size: tuple[int, int]) -> Image.Image:
    """A grid and a circle for geometry, bars for colour, a ramp for levels, lines for detail."""
    width, height = (side * _OVERSAMPLING for side in size)
    cell = height // 12
    card = Image.new("RGB", (width, height), (72, 72, 72))
    pen = ImageDraw.Draw(card)

    for x in range(width // 2 % cell, width, cell):
        pen.line((x, 0, x, height), fill=(200, 200, 200), width=2 * _OVERSAMPLING)
    for y in range(0, height, cell):
        pen.line((0, y, width, y), fill=(200, 200, 200), width=2 * _OVERSAMPLING)
    pen.ellipse(((width - height) // 2 + cell // 4, cell // 4, (width + height) // 2 - cell // 4,
                 height - cell // 4), outline="white", width=4 * _OVERSAMPLING)

    left, span = width // 2 - 4 * cell, 8 * cell
    for index, colour in enumerate(BARS):
        pen.rectangle((left + index * cell, 3 * cell, left + (index + 1) * cell, 5 * cell), colour)
    for x in range(span):
        period = _OVERSAMPLING * (16, 12, 8, 4)[x * 4 // span]
        pen.line((left + x, 7 * cell, left + x, 8 * cell), fill=(x * 256 // span,) * 3)
        pen.line((left + x, 8 * cell, left + x, 9 * cell),
                 fill="white" if x % period < period // 2 else "black")

    name = caption("vidchip", 3 * cell // 2)
    card.paste(name, ((width - name.width) // 2, (height - name.height) // 2))
    return card.reduce(_OVERSAMPLING)
