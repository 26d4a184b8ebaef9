/* SPDX-License-Identifier: GPL-2.0 */
/* Draws characters into cells of one bit a pixel. */

#ifndef FONT_H
#define FONT_H

#include "input.h"

#define MAX_GLYPH_HEIGHT 32

/* As in V4L2_CID_VIDCHIP_OSD_FONT. Lines beyond the cell's height are 0. */
struct glyph {
	uint16_t lines[MAX_GLYPH_HEIGHT];
};

struct font;

/* @name is a fontconfig pattern or a file. Both functions end the program if they fail. */
struct font *font_open(const char *name, int cell_width, int cell_height);
void font_close(struct font *font);

/* Fills one of @glyphs for each of the character's cells. */
void font_draw(struct font *font, const struct character *character, struct glyph *glyphs);

#endif
