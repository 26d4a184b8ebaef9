# SPDX-License-Identifier: GPL-2.0
"""Values for a node's settings, arrays too, that are far from the defaults."""

from vidboard import board
from vidboard.controls import Controls


def glyphs(step):
    """Lines for the first two glyphs, or a little more."""
    return [(0x801 + step * line) % 0x1000 for line in range(36)]


def curve(step):
    return [min(step * level, 1023) for level in range(256)]


PALETTE = [0x000000, 0xff8000, 0x00c0ff, 0xffffff]

# A block of two cells.
OSD = dict(osd_enable=1, osd_columns=2, osd_rows=1, osd_font=glyphs(37), osd_text=[0, 1],
           osd_foreground=[1, 2], osd_palette=PALETTE)

_TUNING = dict(brightness=9, contrast=110, saturation=150, hue=12, gamma=140, sharpness=2,
               red_gamma_table=curve(5), gamma_table=curve(5), background_color=0x804020,
               osd_transparency=4, osd_windows=[0, 0, 4, 2, 3], aspect_ratio=9, dcti_gain=5, **OSD)


def tune(rig):
    """Takes the picture controls, the tables and the OSD off their defaults, where they exist."""
    if (frame := board.DEBUGFS / rig.chip / "osd-frame").exists():
        frame.write_text("0")
    for name in rig.nodes:
        with Controls(board.DEVICES / name) as node:
            node.set(**{key: value for key, value in _TUNING.items() if key in node.known})


def fill_osd(rig, chance):
    """Every glyph of the font and every cell, which is the most that there can be to restore."""
    node = rig.controls()
    if font := node.known.get("osd_font"):
        columns, rows = (16, 4) if rig.chip == "mx88v44" else (31, 16)
        node.set(osd_columns=columns, osd_rows=rows,
                 osd_font=[chance.randrange(1, 0x1000) for _ in font.blank()],
                 osd_text=[chance.randrange(50) for _ in range(columns * rows)])
