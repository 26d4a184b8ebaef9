// SPDX-License-Identifier: GPL-2.0
/* The OSD block that ZURAC and VP77 share, and its colour table, by the datasheets' names. */

#include <linux/bitfield.h>
#include <linux/export.h>
#include <linux/unaligned.h>

#include <vidchip/scaler/scaler-osd.h>

#define SC_BKCOL		VIDCHIP_BITS(0x04, 3, 0)
#define   SC_BACKGROUND_INDEX	0
#define SC_OSD_FONT_ADDRESS	VIDCHIP_BYTE(0x56)
#define SC_OSD_FONT_LSB		VIDCHIP_BYTE(0x57)
#define SC_OSD_FONT_MSB		VIDCHIP_BYTE(VIDCHIP_SCALER_OSD_FONT_MSB)
#define SC_OSD_AT		VIDCHIP_BYTE(0x59)
#define SC_OSD_DT		VIDCHIP_BYTE(VIDCHIP_SCALER_OSD_DT)
/* One register for each 256 words. */
#define SC_OSD_AD(page)		VIDCHIP_BYTE(0x5b + (page))
#define SC_OSD_DOT_RATE		VIDCHIP_BITS(0xc2, 1, 0)
#define SC_OSD_SPDEF		VIDCHIP_BITS(0xca, 3, 0)
#define SC_OSD_SROW		VIDCHIP_BITS(0xcb, 3, 0)
#define SC_HTONE		VIDCHIP_BIT(0xcf, 6)
#define SC_OSD_BLINK		VIDCHIP_BIT(0xcf, 1)

/*
 * A word of the display RAM. Unconfirmed: the ZURAC's space code, and the
 * attribute's bits. The VP77's datasheet gives only their numbers of colours.
 */
#define SC_WORD_DT		GENMASK(7, 0)
#define   SC_SPACE_CODE		0x7f
#define SC_WORD_AT		VIDCHIP_SCALER_OSD_WORD_AT
#define   SC_AT_BLINK		BIT(0)
#define   SC_AT_FOREGROUND	GENMASK(4, 1)
#define   SC_AT_BACKGROUND	GENMASK(7, 5)

/* Unconfirmed: a row starts with a word that describes it. No document gives its bits. */
#define SC_ROW_NORMAL		0x14
#define SC_ROW_LAST		BIT(0)

/* In RGB555, the bit that would be green's lowest enables blending for the colour. */
#define SC_CLUT_BLENDS		BIT(5)

/* Unconfirmed: the address selects a glyph's top line, and writing the MSB stores a line. */
int vidchip_scaler_osd_send_glyph(struct vidchip_osd *osd, unsigned int glyph, const u16 *lines,
				  unsigned int low_bits)
{
	const u8 address = glyph;
	int ret;

	ret = vidchip_send(osd->regs, VIDCHIP_RUN_REG(SC_OSD_FONT_ADDRESS), &address, 1);

	for (unsigned int i = 0; i < osd->desc->rams[VIDCHIP_OSD_FONT_RAM].words; i++) {
		vidchip_write_now(osd->regs, SC_OSD_FONT_LSB, lines[i] % BIT(low_bits), &ret);
		vidchip_write_now(osd->regs, SC_OSD_FONT_MSB, lines[i] >> low_bits, &ret);
	}

	return ret;
}
EXPORT_SYMBOL_GPL(vidchip_scaler_osd_send_glyph);

/*
 * The datasheet says that only the font's address increments, so set the address for each cell.
 * Unconfirmed: the attribute's register keeps its value, and writing the code stores both.
 */
int vidchip_scaler_osd_send_cell(struct vidchip_osd *osd, unsigned int address, const u16 *word)
{
	int ret = 0;

	vidchip_write_now(osd->regs, SC_OSD_AD(address / 256), address % 256, &ret);
	vidchip_write_now(osd->regs, SC_OSD_AT, FIELD_GET(SC_WORD_AT, *word), &ret);
	vidchip_write_now(osd->regs, SC_OSD_DT, FIELD_GET(SC_WORD_DT, *word), &ret);

	return ret;
}
EXPORT_SYMBOL_GPL(vidchip_scaler_osd_send_cell);

/*
 * The OSD block's size is fixed, so spaces fill the unused cells. Returns a mask of the
 * foreground colours in use.
 */
static u16 sc_stage_cells(struct vidchip_osd *osd)
{
	u16 *word = vidchip_osd_words(osd, VIDCHIP_OSD_CELL_RAM);
	u16 foregrounds = 0;

	for (unsigned int row = 0; row < VIDCHIP_SCALER_OSD_ROWS; row++) {
		bool last = row == VIDCHIP_SCALER_OSD_ROWS - 1;

		*word++ = FIELD_PREP(SC_WORD_AT, SC_ROW_NORMAL | (last ? SC_ROW_LAST : 0));

		for (unsigned int column = 0; column < VIDCHIP_SCALER_OSD_COLUMNS; column++) {
			struct vidchip_osd_cell cell = vidchip_osd_cell(osd, row, column);
			u8 attribute = FIELD_PREP(SC_AT_FOREGROUND, cell.foreground) |
				       FIELD_PREP(SC_AT_BLINK, cell.blink) |
				       FIELD_PREP(SC_AT_BACKGROUND, cell.background);

			*word++ = FIELD_PREP(SC_WORD_AT, attribute) |
				  FIELD_PREP(SC_WORD_DT, cell.space ? SC_SPACE_CODE : cell.glyph);
			foregrounds |= BIT(cell.foreground);
		}
	}

	return foregrounds;
}

static u16 sc_clut_entry(u32 rgb, bool rgb555)
{
	u16 red = DIV_ROUND_CLOSEST((rgb >> 16 & 0xff) * 31, 255);
	u16 green = DIV_ROUND_CLOSEST((rgb >> 8 & 0xff) * (rgb555 ? 31 : 63), 255) << rgb555;
	u16 blue = DIV_ROUND_CLOSEST((rgb & 0xff) * 31, 255);

	return red << 11 | green << 5 | blue;
}

/* The chip blends by colour and not by layer. A colour that any glyph uses counts as foreground. */
static void sc_stage_clut(struct vidchip_osd *osd, u8 *clut, bool rgb555, u16 foregrounds)
{
	const u32 *palette = osd->controls.arrays[VIDCHIP_OSD_PALETTE];
	enum vidchip_osd_blend blend = vidchip_osd_value(osd, VIDCHIP_OSD_BLEND);
	u32 background = to_vidchip_panel(osd->subdev)->controls.values[VIDCHIP_CTRL_BACKGROUND];

	for (unsigned int i = 0; i < VIDCHIP_SCALER_COLOURS; i++) {
		u32 rgb = i == SC_BACKGROUND_INDEX ? background : palette[i];
		u16 entry = sc_clut_entry(rgb, rgb555);
		bool foreground = foregrounds & BIT(i);

		if (rgb555 && i != SC_BACKGROUND_INDEX &&
		    blend != (foreground ? VIDCHIP_OSD_BLEND_BACKGROUND :
					   VIDCHIP_OSD_BLEND_FOREGROUND))
			entry |= SC_CLUT_BLENDS;

		put_unaligned_le16(entry, &clut[2 * i]);
	}
}

void vidchip_scaler_osd_stage(struct vidchip_osd *osd, struct vidchip_scaler_tables *tables,
			      u64 alpha, u64 rgb555, int *err)
{
	u32 transparency = vidchip_osd_value(osd, VIDCHIP_OSD_TRANSPARENCY);
	u32 scale = vidchip_osd_value(osd, VIDCHIP_OSD_SCALE_X);
	u32 steps = BIT(VIDCHIP_RUN_WIDTH(alpha));
	struct vidchip_regs *regs = osd->regs;

	vidchip_osd_stage(osd);

	/*
	 * RGB555 costs the picture's background one bit of green, so use it only if an OSD
	 * shows.
	 */
	if (!osd->enabled && !vidchip_osd_value(osd, VIDCHIP_OSD_EXTERNAL))
		transparency = 0;

	sc_stage_clut(osd, tables->clut.wanted, transparency, sc_stage_cells(osd));
	vidchip_write(regs, SC_BKCOL, SC_BACKGROUND_INDEX, err);
	vidchip_write(regs, rgb555, !!transparency, err);
	vidchip_write(regs, alpha, transparency * steps / VIDCHIP_OSD_TRANSPARENT, err);

	/* Unconfirmed: the ZURAC's dot rates are the VP77's. */
	vidchip_write(regs, SC_OSD_DOT_RATE, scale > 1 ? scale : 0, err);
	vidchip_write(regs, SC_OSD_SPDEF, vidchip_osd_value(osd, VIDCHIP_OSD_FILL), err);
	vidchip_write(regs, SC_OSD_SROW, 0, err);
	vidchip_write(regs, SC_HTONE, vidchip_osd_value(osd, VIDCHIP_OSD_HALFTONE), err);
	vidchip_write(regs, SC_OSD_BLINK, vidchip_osd_value(osd, VIDCHIP_OSD_BLINK_FRAMES) == 64,
		      err);
	vidchip_write(regs, VIDCHIP_SCALER_IOSD_EN, osd->enabled, err);
}
EXPORT_SYMBOL_GPL(vidchip_scaler_osd_stage);
