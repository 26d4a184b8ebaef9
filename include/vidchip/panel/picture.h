/* SPDX-License-Identifier: GPL-2.0 */
/* The controls that every chip in front of a panel has: levels, gamma and geometry. */

#ifndef VIDCHIP_PICTURE_H
#define VIDCHIP_PICTURE_H

#include <linux/vidchip.h>

#include <vidchip/v4l2/subdev.h>

#define VIDCHIP_COLOURS 3

/* V4L2_CID_GAMMA counts in hundredths. */
#define VIDCHIP_GAMMA_LINEAR 100

/* The first rows of a chip's control table. Gains and offsets are ordered red, green, blue. */
enum vidchip_picture_control {
	VIDCHIP_CTRL_BRIGHTNESS,
	VIDCHIP_CTRL_CONTRAST,
	VIDCHIP_CTRL_GAIN,
	VIDCHIP_CTRL_OFFSET = VIDCHIP_CTRL_GAIN + VIDCHIP_COLOURS,
	VIDCHIP_CTRL_GAMMA = VIDCHIP_CTRL_OFFSET + VIDCHIP_COLOURS,
	VIDCHIP_CTRL_BACKGROUND,
	VIDCHIP_NUM_PICTURE_CTRLS,
};

#define VIDCHIP_PICTURE_CONTROLS \
	[VIDCHIP_CTRL_BRIGHTNESS] = VIDCHIP_STANDARD(V4L2_CID_BRIGHTNESS, S8_MIN, S8_MAX, 0), \
	[VIDCHIP_CTRL_CONTRAST] = VIDCHIP_STANDARD(V4L2_CID_CONTRAST, 0, U8_MAX, VIDCHIP_UNITY), \
	[VIDCHIP_CTRL_GAIN] = \
	VIDCHIP_STANDARD(V4L2_CID_RED_BALANCE, 0, U8_MAX, VIDCHIP_UNITY), \
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_GREEN_BALANCE, "Green Balance", 0, U8_MAX, VIDCHIP_UNITY), \
	VIDCHIP_STANDARD(V4L2_CID_BLUE_BALANCE, 0, U8_MAX, VIDCHIP_UNITY), \
	[VIDCHIP_CTRL_OFFSET] = \
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_RED_OFFSET, "Red Offset", S8_MIN, S8_MAX, 0), \
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_GREEN_OFFSET, "Green Offset", S8_MIN, S8_MAX, 0), \
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_BLUE_OFFSET, "Blue Offset", S8_MIN, S8_MAX, 0), \
	[VIDCHIP_CTRL_GAMMA] = VIDCHIP_STANDARD(V4L2_CID_GAMMA, 20, 500, VIDCHIP_GAMMA_LINEAR), \
	[VIDCHIP_CTRL_BACKGROUND] = VIDCHIP_STANDARD(V4L2_CID_BG_COLOR, 0, 0xffffff, 0)

extern const struct v4l2_ctrl_type_ops vidchip_gamma_table_ops;

#define VIDCHIP_GAMMA_TABLE(_id, _name) { \
	.id = _id, .name = _name, .type = V4L2_CTRL_TYPE_U16, \
	.type_ops = &vidchip_gamma_table_ops, .max = VIDCHIP_GAMMA_MAX, .step = 1, \
	.dims = { VIDCHIP_GAMMA_ENTRIES }, \
}

extern const char *const vidchip_display_mode_names[];

/* The Display Mode menu, with the items up to and including @_last. */
#define VIDCHIP_DISPLAY_MODES(_last) \
	VIDCHIP_MENU(V4L2_CID_VIDCHIP_DISPLAY_MODE, "Display Mode", vidchip_display_mode_names, \
		     (_last) + 1, VIDCHIP_DISPLAY_MODE_FULL)

/*
 * A chip has one gain and one offset for each colour. These combine contrast with the colour's
 * balance, and brightness with the colour's offset.
 */
u8 vidchip_picture_gain(const s32 *values, unsigned int colour);
s8 vidchip_picture_offset(const s32 *values, unsigned int colour);

/* Raises a 10-bit @level, as a fraction of white, to the power of 1 / gamma. */
u16 vidchip_gamma_correct(u16 level, u32 gamma);

/*
 * Fills a gamma RAM of @size bytes from a table control's entries and a @gamma value. Entries
 * of one byte have 8 bits, and those of two bytes have 10, low byte first. Returns false if the
 * curve is the identity.
 */
bool vidchip_gamma_fill(u8 *ram, size_t size, const u16 *table, u32 gamma);

#endif
