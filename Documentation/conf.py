# SPDX-License-Identifier: GPL-2.0
"""Sphinx's settings for the manual, which `make htmldocs` builds."""

from pathlib import Path

project = "vidchip"
release = (Path(__file__).parent.parent / "VERSION").read_text().strip()

nitpicky = True
highlight_language = "none"
# A command's two dashes must stay two.
smartquotes = False

html_show_copyright = False
html_theme_options = {
    "description": "Linux drivers for five I2C video chips",
    # The tables are laid out for 100 columns.
    "page_width": "1240px",
    "body_max_width": "none",
}
