/* SPDX-License-Identifier: GPL-2.0 */
/* A sheet of indexed colours that is laid over a picture, as an OSD is. */

#ifndef VSIM_OVERLAY_H
#define VSIM_OVERLAY_H

#include "frame.h"

#define VSIM_NO_INK 0
#define VSIM_BLEND_STEPS 16

struct vsim_box {
	int left;
	int top;
	int width;
	int height;
};

/* The picture shows through @colour by @video_share / %VSIM_BLEND_STEPS. */
struct vsim_ink {
	u8 colour[VSIM_COMPONENTS];
	u8 video_share;
};

/**
 * struct vsim_overlay - the sheet
 * @width: pixels in a line
 * @clip: nothing is drawn outside it. A caller may narrow it, and put it back
 * @inks: for each pixel the number of its ink, or %VSIM_NO_INK. A later one replaces an earlier
 */
struct vsim_overlay {
	unsigned int width;
	struct vsim_box clip;
	u8 *inks;
};

/**
 * struct vsim_glyph - a bitmap, and how it is enlarged
 * @lines: from the top down, each with its rightmost dot in bit 0
 * @width: dots in a line
 * @height: lines
 * @dot_width: pixels that a dot covers
 * @dot_height: lines that it covers
 */
struct vsim_glyph {
	u32 lines[32];
	unsigned int width;
	unsigned int height;
	unsigned int dot_width;
	unsigned int dot_height;
};

/* What the two have in common, which may be empty. */
struct vsim_box vsim_box_meet(struct vsim_box a, struct vsim_box b);

void vsim_glyph_mirror(struct vsim_glyph *glyph, bool left_right, bool up_down);

/* By a quarter of a turn, clockwise. */
void vsim_glyph_rotate(struct vsim_glyph *glyph);

/* A clear sheet of the size of @frame. Returns 0 or -ENOMEM. */
int vsim_overlay_alloc(struct vsim_overlay *overlay, const struct vsim_frame *frame);
void vsim_overlay_free(struct vsim_overlay *overlay);

void vsim_overlay_fill(struct vsim_overlay *overlay, struct vsim_box box, u8 ink);

/* Inks the dots that are set, and leaves the others as they are. */
void vsim_overlay_glyph(struct vsim_overlay *overlay, const struct vsim_glyph *glyph, int left,
			int top, u8 ink);

/* Lays the sheet over the frame that it was made for. The mix is rounded down. */
void vsim_overlay_blend(const struct vsim_overlay *overlay, const struct vsim_ink *inks,
			struct vsim_frame *frame);

#endif
