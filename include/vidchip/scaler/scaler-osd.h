/* SPDX-License-Identifier: GPL-2.0 */
/* The OSD block that ZURAC and VP77 share. */

#ifndef VIDCHIP_SCALER_OSD_H
#define VIDCHIP_SCALER_OSD_H

#include <vidchip/panel/panel.h>
#include <vidchip/scaler/scaler.h>

/*
 * The size is from the VP77's feature list. Unconfirmed: the ZURAC has the same size, and a row
 * has one word more than it has columns.
 */
#define VIDCHIP_SCALER_OSD_COLUMNS	31
#define VIDCHIP_SCALER_OSD_ROWS		16
#define VIDCHIP_SCALER_OSD_ROW_WORDS	32
#define VIDCHIP_SCALER_OSD_CELLS	(VIDCHIP_SCALER_OSD_COLUMNS * VIDCHIP_SCALER_OSD_ROWS)

#define VIDCHIP_SCALER_OSD_FONT_MSB	0x58
#define VIDCHIP_SCALER_OSD_DT		0x5a
#define VIDCHIP_SCALER_IOSD_EN		VIDCHIP_BIT(0xcf, 0)

/* Colour 0 is the picture's background. */
#define VIDCHIP_SCALER_OSD_RANGES \
	[VIDCHIP_OSD_FOREGROUND] = { .min = 1, .max = VIDCHIP_SCALER_COLOURS - 1, \
				     .def = VIDCHIP_SCALER_COLOURS - 1 }, \
	[VIDCHIP_OSD_COLUMNS] = { .min = 1, .max = VIDCHIP_SCALER_OSD_COLUMNS, \
				  .def = VIDCHIP_SCALER_OSD_COLUMNS }, \
	[VIDCHIP_OSD_ROWS] = { .min = 1, .max = VIDCHIP_SCALER_OSD_ROWS, \
			       .def = VIDCHIP_SCALER_OSD_ROWS }, \
	[VIDCHIP_OSD_BLEND] = { .max = VIDCHIP_OSD_BLEND_FOREGROUND }, \
	[VIDCHIP_OSD_BLINK_FRAMES] = { .min = 32, .max = 64, .step = 32, .def = 32 }, \
	[VIDCHIP_OSD_SCALE_X] = { .min = 1, .max = 3, .def = 1 }, \
	[VIDCHIP_OSD_FILL] = { .max = VIDCHIP_SCALER_COLOURS - 1 }, \
	[VIDCHIP_OSD_HALFTONE] = { .max = 1 }, \
	[VIDCHIP_OSD_EXTERNAL] = { .max = VIDCHIP_OSD_EXTERNAL_IN_FRONT }

/* The picture's background is in the OSD's colour table, so it belongs to the same group. */
#define VIDCHIP_SCALER_OSD_CONTROLS (VIDCHIP_OSD_CONTROLS | BIT_ULL(VIDCHIP_CTRL_BACKGROUND))

/* The attribute in a word of the display RAM. */
#define VIDCHIP_SCALER_OSD_WORD_AT	GENMASK(15, 8)

#define VIDCHIP_SCALER_OSD_RAMS(glyphs, lines, send_glyph) \
	[VIDCHIP_OSD_FONT_RAM] = { VIDCHIP_SCALER_OSD_FONT_MSB, glyphs, lines, send_glyph }, \
	[VIDCHIP_OSD_CELL_RAM] = { VIDCHIP_SCALER_OSD_DT, \
				   VIDCHIP_SCALER_OSD_ROWS * VIDCHIP_SCALER_OSD_ROW_WORDS, 1, \
				   vidchip_scaler_osd_send_cell, VIDCHIP_SCALER_OSD_WORD_AT }

/* The first of the two registers for a glyph's line takes the line's @low_bits lowest bits. */
int vidchip_scaler_osd_send_glyph(struct vidchip_osd *osd, unsigned int glyph, const u16 *lines,
				  unsigned int low_bits);
int vidchip_scaler_osd_send_cell(struct vidchip_osd *osd, unsigned int address, const u16 *word);

/*
 * Stages the controls above, except for the overlay port, and the whole colour table. @alpha is
 * the field of CLUT_ALPHA with the blending factor, and @rgb555 is the bit above it.
 */
void vidchip_scaler_osd_stage(struct vidchip_osd *osd, struct vidchip_scaler_tables *tables,
			      u64 alpha, u64 rgb555, int *err);

#endif
