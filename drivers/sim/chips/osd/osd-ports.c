// SPDX-License-Identifier: GPL-2.0
/* OSD of the ZURAC and VP77 models: its RAMs, and the ports that fill them. */

#include <linux/export.h>
#include <linux/seq_file.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "osd-regs.h"

#define FONT_SEED	0x0911
#define CELL_SEED	0x0912

/* Magenta stands out in a picture. */
#define CLUT_JUNK	0xf81f

const struct osd_variant vsim_osd_variants[] = {
	[OSD_ZURAC] = {
		.glyphs = 51,
		.glyph_lines = 20,
		.lsb_bits = 6,
		.ram_rows = 16,
		.dot_rate = VSIM_FIELD(0xc2, 2, 0),
		.rgb555 = VSIM_FLAG(0xb6, 3),
		.alpha = VSIM_FIELD(0xb6, 2, 0),
		.alpha_steps = 8,
		.eosd_en = VSIM_FLAG(0x0a, 3),
		.eosdfr = VSIM_FLAG(0x0a, 2),
	},
	[OSD_VP77] = {
		.glyphs = 127,
		.glyph_lines = 16,
		.lsb_bits = 8,
		.ram_rows = 20,
		.dot_rate = VSIM_FIELD(0xc2, 1, 0),
		.rgb555 = VSIM_FLAG(0xb6, 4),
		.alpha = VSIM_FIELD(0xb6, 3, 0),
		.alpha_steps = 16,
		.eosd_en = VSIM_FLAG(0x0b, 5),
		.eosdfr = VSIM_FLAG(0x0b, 4),
	},
};

void vsim_osd_reset(struct vsim_chip *chip, struct osd *osd, enum osd_kind kind)
{
	memset_after(osd, 0, jig);
	osd->kind = kind;
	osd->reset_at = vsim_chip_time(chip);

	vsim_osd_scramble(osd->font, sizeof(osd->font), FONT_SEED);
	vsim_osd_scramble(osd->cells, sizeof(osd->cells), CELL_SEED);
	for (unsigned int i = 0; i < OSD_CLUT_ENTRIES; i++)
		put_unaligned_le16(CLUT_JUNK, &osd->clut[2 * i]);
}
EXPORT_SYMBOL_GPL(vsim_osd_reset);

/* A host may leave a glyph unfinished, as it must after a failed transfer. */
static void font_seek(struct vsim_chip *chip, struct osd *osd, unsigned int glyph)
{
	const struct osd_variant *variant = &vsim_osd_variants[osd->kind];

	if (glyph >= variant->glyphs)
		vsim_violation(chip, "OSD font address %u is beyond the %u glyphs", glyph,
			       variant->glyphs);

	osd->line_at = glyph * variant->glyph_lines;
	osd->has_lsb = false;
}

/* Unconfirmed: the high part of a line comes second, and stores the whole. */
static void font_write(struct vsim_chip *chip, struct osd *osd, const u8 *regs, bool lsb)
{
	const struct osd_variant *variant = &vsim_osd_variants[osd->kind];

	if (osd->kind == OSD_VP77 && !vsim_field(regs, OSD_FONT_DOWNLOAD)) {
		vsim_violation(chip, "the OSD font is written while bit 5 of OSD_CTRL is clear");
		return;
	}

	if (osd->line_at >= variant->glyphs * variant->glyph_lines) {
		vsim_violation(chip, "the OSD font is written past its %u glyphs", variant->glyphs);
		return;
	}

	if (osd->has_lsb == lsb)
		vsim_violation(chip, "a line of the OSD font is torn: %s",
			       lsb ? "its LSB comes twice" : "its MSB comes without its LSB");

	osd->has_lsb = lsb;
	if (!lsb)
		osd->font[osd->line_at++] = regs[OSD_FONT_MSB] << variant->lsb_bits |
					    regs[OSD_FONT_LSB];
}

/* Unconfirmed: the code stores the word. Only the font's address is said to increment. */
static void cell_write(struct vsim_chip *chip, struct osd *osd, const u8 *regs)
{
	const struct osd_variant *variant = &vsim_osd_variants[osd->kind];
	unsigned int words = variant->ram_rows * OSD_ROW_WORDS;
	u8 code = regs[OSD_DT];

	if (code >= variant->glyphs && code != OSD_SPACE_CODE)
		vsim_violation(chip, "OSD code %02Xh is neither a glyph nor the space", code);

	if (osd->cell_at < words)
		osd->cells[osd->cell_at] = (struct osd_cell){ code, regs[OSD_AT] };
	else
		vsim_violation(chip, "the OSD's display RAM is written at %u, past its %u words",
			       osd->cell_at, words);
}

static void window_write(struct vsim_chip *chip, struct osd *osd, unsigned int address, u8 value)
{
	unsigned int window = address / OSD_WINDOW_REGS, reg = address % OSD_WINDOW_REGS;

	if (window >= OSD_WINDOWS) {
		vsim_violation(chip, "OSD window address %02Xh is beyond the %u windows", address,
			       OSD_WINDOWS);
		return;
	}

	if (reg <= OSD_WIN_VE && value & ~vsim_field_mask(OSD_WIN_FIRST_ROW))
		vsim_violation(chip, "OSD window %u: row %u has more than 5 bits", window + 1,
			       value);

	osd->windows[window][reg] = value;
}

static void vp77_write(struct vsim_chip *chip, struct osd *osd, const u8 *regs, u8 address)
{
	const struct osd_variant *variant = &vsim_osd_variants[OSD_VP77];
	u8 wipe = vsim_field(regs, OSD_WIPE) << 1 | vsim_field(regs, OSD_IOSD_EN);

	switch (address) {
	case OSD_AD2:
		osd->cell_at = 2 * VSIM_BANK_SIZE + regs[address];
		break;
	case OSD_WINDOW_DATA:
		window_write(chip, osd, vsim_field(regs, OSD_WINDOW_ADDR), regs[address]);
		break;
	case VSIM_FIELD_ADDRESS(OSD_SROW):
		if (vsim_field(regs, OSD_SROW) >= variant->ram_rows)
			vsim_violation(chip, "the OSD's first row is %u, but its RAM has %u",
				       vsim_field(regs, OSD_SROW), variant->ram_rows);
		break;
	}

	if (vsim_field(regs, variant->eosd_en) && vsim_field(regs, OSD_VIDEO_PINS))
		vsim_violation(chip, "the external OSD and the video port want the same pins");

	if (wipe != osd->wipe) {
		osd->wipe = wipe;
		osd->wipe_at = vsim_chip_time(chip);
	}
}

void vsim_osd_write(struct vsim_chip *chip, struct osd *osd, const u8 *regs, u8 address)
{
	switch (address) {
	case OSD_FONT_ADDR:
		font_seek(chip, osd, regs[address]);
		break;
	case OSD_FONT_LSB:
	case OSD_FONT_MSB:
		font_write(chip, osd, regs, address == OSD_FONT_LSB);
		break;
	case OSD_DT:
		cell_write(chip, osd, regs);
		break;
	case OSD_AD0:
	case OSD_AD1:
		osd->cell_at = (address - OSD_AD0) * VSIM_BANK_SIZE + regs[address];
		break;
	case OSD_CLUTWADDR:
		osd->clut[osd->clut_at] = regs[address];
		osd->clut_at = (osd->clut_at + 1) % sizeof(osd->clut);
		break;
	default:
		if (osd->kind == OSD_VP77)
			vp77_write(chip, osd, regs, address);
	}
}
EXPORT_SYMBOL_GPL(vsim_osd_write);

void vsim_osd_show_rams(struct seq_file *s, const struct osd *osd)
{
	const struct osd_variant *variant = &vsim_osd_variants[osd->kind];

	vsim_ram_show(s, "clut", osd->clut, sizeof(osd->clut));
	vsim_ram_show(s, "font", osd->font,
		      variant->glyphs * variant->glyph_lines * sizeof(*osd->font));
	vsim_ram_show(s, "cells", osd->cells,
		      variant->ram_rows * OSD_ROW_WORDS * sizeof(*osd->cells));
	if (osd->kind == OSD_VP77)
		vsim_ram_show(s, "windows", osd->windows, sizeof(osd->windows));
}
EXPORT_SYMBOL_GPL(vsim_osd_show_rams);

void vsim_osd_show_pointers(struct seq_file *s, const struct osd *osd)
{
	seq_printf(s, "clut=%u\nfont=%u\ncells=%u\n", osd->clut_at, 2 * osd->line_at + osd->has_lsb,
		   2 * osd->cell_at);
}
EXPORT_SYMBOL_GPL(vsim_osd_show_pointers);
