// SPDX-License-Identifier: GPL-2.0
/*
 * MX88V44 model: the OSD's window of cells, with its borders and its blending.
 * Unconfirmed: its pixels and lines are the panel's columns and rows.
 */

#include <linux/bitfield.h>
#include <linux/string.h>

#include "mx88v44-model.h"

/* The OSD's own registers */
#define OHSTA		VSIM_BYTE(0x00)
#define OVSTA		VSIM_BYTE(0x01)
#define OWIDTH		VSIM_FIELD(0x02, 5, 0)
#define OVSTP		VSIM_FIELD(0x03, 7, 4)
#define OHEIGHT		VSIM_FIELD(0x03, 3, 0)
#define OHSTP		VSIM_FIELD(0x04, 5, 0)
#define OSPW		VSIM_BYTE(0x05)
#define OSPH		VSIM_BYTE(0x06)
#define OVS		VSIM_FIELD(0x07, 7, 6)
#define OHS		VSIM_FIELD(0x07, 5, 4)
#define BOTTOM_RIGHT	VSIM_FLAG(0x07, 1)
#define WINDOW_ON	VSIM_FLAG(0x07, 0)
#define BORDER_SCALES	VSIM_FLAG(0x08, 4)
#define USE_OOFFSET	VSIM_FLAG(0x09, 7)
#define OOFFSET		VSIM_FIELD(0x09, 5, 0)
#define CODE_BASE	VSIM_FIELD(0x0a, 5, 0)
#define BLINK_PERIOD	VSIM_BYTE(0x0b)
#define FIRST_COLOUR	0x0c

#define START_STEP	4
#define LEFT_OFFSET	12
#define TOP_OFFSET	1
#define SPACE_STEP	8
#define BLEND_EIGHTHS	8
#define KEY_MATCHES	1
#define KEY_DIFFERS	2

/* The border's colour follows the eight others. */
#define BORDER_COLOUR	8
#define COLOURS		9

/* Unconfirmed: the height. It needs five bits, and 12 x 18 is the usual size. */
#define GLYPH_DOTS	12
#define GLYPH_LINES	18

/* Unconfirmed: the attribute's layout. A background of 0 is none. */
#define AT_COLOUR	GENMASK(2, 0)
#define AT_BLINK	BIT(3)
#define AT_BACKGROUND	GENMASK(6, 4)
#define AT_BORDER	BIT(7)

static unsigned int mx_osd_get(struct vsim_chip *chip, u16 field)
{
	return vsim_field(mx_state(chip)->osd, field);
}

static u8 mx_ink(unsigned int colour, bool background)
{
	return 1 + colour + background * COLOURS;
}

/* Unconfirmed: the key is compared with the OSD's colour, and adds to the two enables. */
static struct vsim_ink mx_mix_ink(struct vsim_chip *chip, unsigned int colour, u16 enable)
{
	const u8 *rgb = &mx_state(chip)->osd[FIRST_COLOUR + colour * VSIM_COMPONENTS];
	bool matches = !memcmp(rgb, &mx_state(chip)->regs[MX_COLORKEY], VSIM_COMPONENTS);
	struct vsim_ink mix = { { rgb[0], rgb[1], rgb[2] } };

	if (mx_get(chip, enable) ||
	    mx_get(chip, MX_COLOR_LOGIC) == (matches ? KEY_MATCHES : KEY_DIFFERS))
		mix.video_share = mx_get(chip, MX_BLENDING) * VSIM_BLEND_STEPS / BLEND_EIGHTHS;

	return mix;
}

/* The built-in font is not published, so an empty box stands in for each of its glyphs. */
static u32 mx_glyph_line(struct vsim_chip *chip, u8 code, unsigned int y)
{
	if (code & MX_GLYPHS) {
		const u8 *line = mx_state(chip)->font[code % MX_GLYPHS][y];

		return line[1] << 8 | line[0];
	}

	if (code == MX_OSD_SPACE_CODE || y == 0 || y == GLYPH_LINES - 1)
		return 0;

	return y == 1 || y == GLYPH_LINES - 2 ? GENMASK(10, 1) : BIT(10) | BIT(1);
}

static void mx_draw_border(struct vsim_chip *chip, struct vsim_overlay *sheet,
			   const struct vsim_glyph *glyph, struct vsim_box cell)
{
	int across = mx_osd_get(chip, BORDER_SCALES) ? glyph->dot_width : 1;
	int down = mx_osd_get(chip, BORDER_SCALES) ? glyph->dot_height : 1;
	int first = mx_osd_get(chip, BOTTOM_RIGHT) ? 0 : -1;
	const struct vsim_box panel = sheet->clip;

	sheet->clip = vsim_box_meet(panel, cell);
	for (int y = first; y <= 1; y++)
		for (int x = first; x <= 1; x++)
			vsim_overlay_glyph(sheet, glyph, cell.left + x * across,
					   cell.top + y * down, mx_ink(BORDER_COLOUR, false));
	sheet->clip = panel;
}

static void mx_draw_cell(struct vsim_chip *chip, struct vsim_overlay *sheet, unsigned int address,
			 struct vsim_box cell, bool blinked)
{
	u8 code = mx_state(chip)->codes[address], attribute = mx_state(chip)->attributes[address];
	struct vsim_glyph glyph = {
		.width = GLYPH_DOTS,
		.height = GLYPH_LINES,
		.dot_width = cell.width / GLYPH_DOTS,
		.dot_height = cell.height / GLYPH_LINES,
	};

	if (attribute & AT_BACKGROUND)
		vsim_overlay_fill(sheet, cell, mx_ink(FIELD_GET(AT_BACKGROUND, attribute), true));
	if (attribute & AT_BLINK && blinked)
		return;

	for (unsigned int y = 0; y < GLYPH_LINES; y++)
		glyph.lines[y] = mx_glyph_line(chip, code, y);

	if (attribute & AT_BORDER)
		mx_draw_border(chip, sheet, &glyph, cell);
	vsim_overlay_glyph(sheet, &glyph, cell.left, cell.top,
			   mx_ink(FIELD_GET(AT_COLOUR, attribute), false));
}

static struct vsim_box mx_cell_box(struct vsim_chip *chip, unsigned int column, unsigned int row)
{
	struct vsim_box cell = {
		.width = GLYPH_DOTS * (mx_osd_get(chip, OHS) + 1),
		.height = GLYPH_LINES * (mx_osd_get(chip, OVS) + 1),
	};

	cell.left = START_STEP * mx_osd_get(chip, OHSTA) + LEFT_OFFSET + column * cell.width;
	cell.top = START_STEP * mx_osd_get(chip, OVSTA) + TOP_OFFSET + row * cell.height;
	if (column >= mx_osd_get(chip, OHSTP))
		cell.left += SPACE_STEP * mx_osd_get(chip, OSPW);
	if (row >= mx_osd_get(chip, OVSTP))
		cell.top += SPACE_STEP * mx_osd_get(chip, OSPH);

	return cell;
}

static void mx_draw_window(struct vsim_chip *chip, struct vsim_overlay *sheet)
{
	const struct mx_state *mx = mx_state(chip);
	u32 fields = vsim_osd_frames(chip, &mx->jig, mx->reset_at, mx->now.output.frame_rate);
	u16 row_length = mx_osd_get(chip, USE_OOFFSET) ? OOFFSET : OWIDTH;
	unsigned int stride = mx_osd_get(chip, row_length) + 1;
	unsigned int period = mx_osd_get(chip, BLINK_PERIOD);
	bool blinked = period && fields / period % 2;

	for (unsigned int row = 0; row <= mx_osd_get(chip, OHEIGHT); row++) {
		for (unsigned int column = 0; column <= mx_osd_get(chip, OWIDTH); column++) {
			unsigned int address = mx_osd_get(chip, CODE_BASE) + row * stride + column;

			mx_draw_cell(chip, sheet, address % MX_OSD_CELLS,
				     mx_cell_box(chip, column, row), blinked);
		}
	}
}

int mx_osd_draw(struct vsim_chip *chip, struct vsim_frame *frame)
{
	struct vsim_ink inks[1 + 2 * COLOURS];
	struct vsim_overlay sheet;
	int ret;

	if (!mx_get(chip, MX_OSD_EN) || !mx_osd_get(chip, WINDOW_ON))
		return 0;

	ret = vsim_overlay_alloc(&sheet, frame);
	if (ret)
		return ret;

	for (unsigned int colour = 0; colour < COLOURS; colour++) {
		inks[mx_ink(colour, false)] = mx_mix_ink(chip, colour, MX_FOREGROUND_EN);
		inks[mx_ink(colour, true)] = mx_mix_ink(chip, colour, MX_BACKGROUND_EN);
	}

	mx_draw_window(chip, &sheet);
	vsim_overlay_blend(&sheet, inks, frame);
	vsim_overlay_free(&sheet);

	return 0;
}
