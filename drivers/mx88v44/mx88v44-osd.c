// SPDX-License-Identifier: GPL-2.0
/* The MX88V44's OSD. Its three buffers and control registers are accessed through A0h to A4h. */

#include <linux/bitfield.h>

#include <vidchip/panel/osd.h>

#include "mx88v44.h"
#include "mx88v44-regs.h"

/* Unconfirmed: the glyph height, and that downloadable glyphs follow the 64 built-in ones. */
#define MX_GLYPHS		64
#define MX_GLYPH_LINES		18
#define MX_FIRST_RAM_CODE	0x40

/* The character code with which clrpulse fills the code buffer. */
#define MX_SPACE_CODE		0x3e

/* A buffer's address has six bits. */
#define MX_CELLS		64
#define MX_COLOURS		8

/* Unconfirmed: the layout of the attribute byte. */
#define MX_AT_FOREGROUND	GENMASK(2, 0)
#define MX_AT_BLINK		BIT(3)
#define MX_AT_BACKGROUND	GENMASK(6, 4)
#define MX_AT_BORDER		BIT(7)

/* Unconfirmed: pixels and lines are the panel's, counted from 0. */
#define MX_FIRST_PIXEL		12
#define MX_FIRST_LINE		1
#define MX_POSITION_STEP	4
#define MX_SPACE_STEP		8

/* The bytes on the bus for one byte of a buffer by itself, and for a burst beyond its data. */
#define MX_SINGLE_BYTES		5
#define MX_BURST_BYTES		14

enum mx88v44_osd_ram {
	MX_ATTRIBUTE_RAM = VIDCHIP_OSD_OWN_RAM,
	MX_CONTROL_RAM,
};

/* With address auto-increment on, one message carries a buffer address and its data. */
static int mx88v44_osd_send(struct vidchip_osd *osd, u32 buffer, const u8 *bytes, size_t len)
{
	int ret = 0;

	vidchip_flush_field(osd->regs, MX_BURST_EN, &ret);
	vidchip_write(osd->regs, MX_BURSTMODE, 0, &ret);
	vidchip_write_now(osd->regs, MX_ACCSEL, buffer, &ret);

	return ret ?: vidchip_send(osd->regs, MX_ADDRLSBSEL, bytes, len);
}

/* Each line has its own address, so one that the chip is known to hold is left out. */
static int mx88v44_send_glyph(struct vidchip_osd *osd, unsigned int glyph, const u16 *lines)
{
	const u16 *held = (u16 *)osd->rams[VIDCHIP_OSD_FONT_RAM].hw_value + glyph * MX_GLYPH_LINES;
	bool unknown = *held >> VIDCHIP_OSD_GLYPH_WIDTH;
	int ret = 0;

	for (unsigned int i = 0; i < MX_GLYPH_LINES && !ret; i++) {
		const u8 bytes[] = { glyph, i, lines[i] & 0xff, lines[i] >> 8 };

		if (unknown || lines[i] != held[i])
			ret = mx88v44_osd_send(osd, MX_ACCSEL_FONT, bytes, sizeof(bytes));
	}

	return ret;
}

/* Unconfirmed: in burst mode, each write to the data port increments the buffer address. */
static int mx88v44_send_burst(struct vidchip_osd *osd, u32 buffer, const u16 *words,
			      unsigned int first, unsigned int len)
{
	struct vidchip *chip = osd->subdev->chip;
	u8 bytes[MX_CELLS];
	int ret = 0;

	for (unsigned int i = 0; i < len; i++)
		bytes[i] = words[first + i];

	vidchip_write(osd->regs, MX_BURSTMODE, 1, &ret);
	vidchip_write_now(osd->regs, MX_ACCSEL, buffer, &ret);
	vidchip_write_now(osd->regs, VIDCHIP_BYTE(MX_ADDRLSBSEL), first, &ret);
	mx88v44_send_run(chip, MX_DATALSBSEL, bytes, len, &ret);

	return ret;
}

/* Returns the length of the burst from @words that saves the most bytes, or 0 if none does. */
static unsigned int mx88v44_burst_length(const u16 *words, const u16 *held, unsigned int len)
{
	int gain = 0, best_gain = MX_BURST_BYTES;
	unsigned int best = 0;

	for (unsigned int i = 0; i < len && gain >= 0; i++) {
		gain += (words[i] != held[i] ? MX_SINGLE_BYTES : 0) - 1;
		if (gain > best_gain) {
			best_gain = gain;
			best = i + 1;
		}
	}

	return best;
}

/*
 * The OSD library handles a whole byte buffer as one item. If the chip's copy is unknown, fill it
 * in one burst. Otherwise send the bytes that differ, in a burst where many are close together.
 */
static int mx88v44_send_buffer(struct vidchip_osd *osd, unsigned int ram, u32 buffer)
{
	const u16 *held = (u16 *)osd->rams[ram].hw_value, *words = vidchip_osd_words(osd, ram);
	unsigned int len = osd->desc->rams[ram].words, burst;
	int ret = 0;

	if (*held > U8_MAX)
		return mx88v44_send_burst(osd, buffer, words, 0, len);

	for (unsigned int i = 0; i < len && !ret; i += burst ?: 1) {
		const u8 bytes[] = { i, 0, words[i] };

		burst = mx88v44_burst_length(&words[i], &held[i], len - i);
		if (burst)
			ret = mx88v44_send_burst(osd, buffer, words, i, burst);
		else if (words[i] != held[i])
			ret = mx88v44_osd_send(osd, buffer, bytes, sizeof(bytes));
	}

	return ret;
}

static int mx88v44_send_codes(struct vidchip_osd *osd, unsigned int item, const u16 *words)
{
	return mx88v44_send_buffer(osd, VIDCHIP_OSD_CELL_RAM, MX_ACCSEL_CODE);
}

static int mx88v44_send_attributes(struct vidchip_osd *osd, unsigned int item, const u16 *words)
{
	return mx88v44_send_buffer(osd, MX_ATTRIBUTE_RAM, MX_ACCSEL_ATTRIBUTE);
}

static int mx88v44_send_controls(struct vidchip_osd *osd, unsigned int item, const u16 *words)
{
	return mx88v44_send_buffer(osd, MX_CONTROL_RAM, MX_ACCSEL_CONTROL);
}

static void mx88v44_stage_cells(struct vidchip_osd *osd)
{
	bool border = vidchip_osd_value(osd, VIDCHIP_OSD_BORDER) != VIDCHIP_OSD_BORDER_OFF;
	u32 columns = vidchip_osd_value(osd, VIDCHIP_OSD_COLUMNS);
	u16 *attributes = vidchip_osd_words(osd, MX_ATTRIBUTE_RAM);
	u16 *codes = vidchip_osd_words(osd, VIDCHIP_OSD_CELL_RAM);

	for (unsigned int i = 0; i < MX_CELLS; i++) {
		struct vidchip_osd_cell cell = vidchip_osd_cell(osd, i / columns, i % columns);

		codes[i] = cell.space ? MX_SPACE_CODE : MX_FIRST_RAM_CODE + cell.glyph;
		attributes[i] = FIELD_PREP(MX_AT_FOREGROUND, cell.foreground) |
				FIELD_PREP(MX_AT_BLINK, cell.blink) |
				FIELD_PREP(MX_AT_BACKGROUND, cell.background) |
				FIELD_PREP(MX_AT_BORDER, border && !cell.space);
	}
}

static void mx88v44_stage_colour(u16 *regs, u32 rgb)
{
	regs[0] = rgb >> 16;
	regs[1] = rgb >> 8 & 0xff;
	regs[2] = rgb & 0xff;
}

/* The code buffer's offset and base stay 0, which makes each row follow the one before. */
static void mx88v44_stage_window(struct vidchip_osd *osd)
{
	bool shadow = vidchip_osd_value(osd, VIDCHIP_OSD_BORDER) == VIDCHIP_OSD_BORDER_SHADOW;
	const u32 *palette = osd->controls.arrays[VIDCHIP_OSD_PALETTE];
	const struct vidchip_osd_span *x = &osd->spans[VIDCHIP_OSD_X];
	const struct vidchip_osd_span *y = &osd->spans[VIDCHIP_OSD_Y];
	u16 *regs = vidchip_osd_words(osd, MX_CONTROL_RAM);

	regs[MX_OHSTA] = (x->start - MX_FIRST_PIXEL) / MX_POSITION_STEP;
	regs[MX_OVSTA] = (y->start - MX_FIRST_LINE) / MX_POSITION_STEP;
	regs[MX_OWIDTH] = vidchip_osd_value(osd, VIDCHIP_OSD_COLUMNS) - 1;
	regs[MX_OSD_ROWS] = FIELD_PREP(MX_OHEIGHT, vidchip_osd_value(osd, VIDCHIP_OSD_ROWS) - 1) |
			    FIELD_PREP(MX_OVSTP, y->gap_before);
	regs[MX_OHSTP] = x->gap_before;
	regs[MX_OSPW] = x->gap / MX_SPACE_STEP;
	regs[MX_OSPH] = y->gap / MX_SPACE_STEP;
	regs[MX_OSD_CONTROL] = FIELD_PREP(MX_OVS, vidchip_osd_value(osd, VIDCHIP_OSD_SCALE_Y) - 1) |
			       FIELD_PREP(MX_OHS, vidchip_osd_value(osd, VIDCHIP_OSD_SCALE_X) - 1) |
			       FIELD_PREP(MX_BORDER_BOTTOM_RIGHT, shadow) | MX_WINDOW_ON;
	regs[MX_OSD_MISC] = FIELD_PREP(MX_BORDER_SCALES,
				       vidchip_osd_value(osd, VIDCHIP_OSD_BORDER_SCALED));
	regs[MX_OSD_BLINK_PERIOD] = vidchip_osd_value(osd, VIDCHIP_OSD_BLINK_FRAMES);

	for (unsigned int i = 0; i < MX_COLOURS; i++)
		mx88v44_stage_colour(&regs[MX_OSD_COLOR(i)], palette[i]);
	mx88v44_stage_colour(&regs[MX_OSD_BORDER_COLOR],
			     vidchip_osd_value(osd, VIDCHIP_OSD_BORDER_COLOR));
}

void mx88v44_stage_osd(struct vidchip_osd *osd, int *err)
{
	static const struct {
		bool foreground;
		bool background;
		u8 color_logic;
	} blends[] = {
		[VIDCHIP_OSD_BLEND_ALL] = { .foreground = true, .background = true },
		[VIDCHIP_OSD_BLEND_BACKGROUND] = { .background = true },
		[VIDCHIP_OSD_BLEND_FOREGROUND] = { .foreground = true },
		[VIDCHIP_OSD_BLEND_KEY] = { .color_logic = MX_LOGIC_KEY },
		[VIDCHIP_OSD_BLEND_NOT_KEY] = { .color_logic = MX_LOGIC_NOT_KEY },
	};
	u32 blend = vidchip_osd_value(osd, VIDCHIP_OSD_BLEND);
	struct vidchip_regs *regs = osd->regs;

	vidchip_osd_stage(osd);
	mx88v44_stage_cells(osd);
	mx88v44_stage_window(osd);

	vidchip_write(regs, MX_OSD_EN, osd->enabled, err);
	vidchip_write(regs, MX_COLOR_LOGIC, blends[blend].color_logic, err);
	vidchip_write(regs, MX_FOREGROUND_EN, blends[blend].foreground, err);
	vidchip_write(regs, MX_BACKGROUND_EN, blends[blend].background, err);
	vidchip_write(regs, MX_BLENDING, vidchip_osd_value(osd, VIDCHIP_OSD_TRANSPARENCY) / 2,
		      err);
	vidchip_write(regs, MX_COLORKEY, vidchip_osd_value(osd, VIDCHIP_OSD_COLOR_KEY), err);
}

const struct vidchip_osd_desc mx88v44_osd_desc = {
	.cells = MX_CELLS,
	.colours = MX_COLOURS,
	.ranges = {
		[VIDCHIP_OSD_FOREGROUND] = { .max = MX_COLOURS - 1, .def = MX_COLOURS - 1 },
		[VIDCHIP_OSD_BACKGROUND] = { .max = MX_COLOURS - 1 },
		[VIDCHIP_OSD_COLUMNS] = { .min = 1, .max = 64, .def = 16 },
		[VIDCHIP_OSD_ROWS] = { .min = 1, .max = 16, .def = 4 },
		[VIDCHIP_OSD_LEFT] = { .min = MX_FIRST_PIXEL, .def = MX_FIRST_PIXEL,
				       .max = MX_FIRST_PIXEL + U8_MAX * MX_POSITION_STEP,
				       .step = MX_POSITION_STEP },
		[VIDCHIP_OSD_TOP] = { .min = MX_FIRST_LINE, .def = MX_FIRST_LINE,
				      .max = MX_FIRST_LINE + U8_MAX * MX_POSITION_STEP,
				      .step = MX_POSITION_STEP },
		[VIDCHIP_OSD_TRANSPARENCY] = { .max = 14, .step = 2 },
		[VIDCHIP_OSD_BLEND] = { .max = VIDCHIP_OSD_BLEND_NOT_KEY },
		[VIDCHIP_OSD_COLOR_KEY] = { .max = 0xffffff },
		[VIDCHIP_OSD_BLINK_FRAMES] = { .min = 1, .max = U8_MAX, .def = 32 },
		[VIDCHIP_OSD_SCALE_X] = { .min = 1, .max = 4, .def = 1 },
		[VIDCHIP_OSD_SCALE_Y] = { .min = 1, .max = 4, .def = 1 },
		[VIDCHIP_OSD_BORDER] = { .max = VIDCHIP_OSD_BORDER_SHADOW },
		[VIDCHIP_OSD_BORDER_COLOR] = { .max = 0xffffff },
		[VIDCHIP_OSD_BORDER_SCALED] = { .max = 1, .def = 1 },
		[VIDCHIP_OSD_GAP_COLUMN] = { .max = 63 },
		[VIDCHIP_OSD_GAP_WIDTH] = { .max = U8_MAX * MX_SPACE_STEP, .step = MX_SPACE_STEP },
		[VIDCHIP_OSD_GAP_ROW] = { .max = 15 },
		[VIDCHIP_OSD_GAP_HEIGHT] = { .max = U8_MAX * MX_SPACE_STEP, .step = MX_SPACE_STEP },
	},
	.rams = {
		[VIDCHIP_OSD_FONT_RAM] = { MX_DATAMSBSEL, MX_GLYPHS, MX_GLYPH_LINES,
					   mx88v44_send_glyph },
		[VIDCHIP_OSD_CELL_RAM] = { MX_DATALSBSEL, 1, MX_CELLS, mx88v44_send_codes },
		[MX_ATTRIBUTE_RAM] = { MX_DATALSBSEL, 1, MX_CELLS, mx88v44_send_attributes },
		[MX_CONTROL_RAM] = { MX_DATALSBSEL, 1, MX_OSD_REGISTERS, mx88v44_send_controls },
	},
};
