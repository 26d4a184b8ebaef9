/* SPDX-License-Identifier: GPL-2.0 */
/* OSD of the ZURAC and VP77 models: its fields, and where the two chips differ. */

#ifndef VSIM_OSD_REGS_H
#define VSIM_OSD_REGS_H

#include "../../board/regfile.h"
#include "osd.h"

#define OSD_GLYPH_DOTS		12

/* Unconfirmed for the ZURAC, whose datasheet names the code without giving it. */
#define OSD_SPACE_CODE		0x7f

/* Both chips */
#define OSD_BKFRC		VSIM_FLAG(0x04, 4)
#define OSD_BKCOL		VSIM_FIELD(0x04, 3, 0)
#define OSD_FONT_ADDR		0x56
#define OSD_FONT_LSB		0x57
#define OSD_FONT_MSB		0x58
#define OSD_AT			0x59
#define OSD_DT			0x5a
#define OSD_AD0			0x5b
#define OSD_AD1			0x5c
#define OSD_CLUTWADDR		0xb5
#define OSD_SPDEF		VSIM_FIELD(0xca, 3, 0)
#define OSD_SROW		VSIM_FIELD(0xcb, 4, 0)
#define OSD_HPOS		0xcc
#define OSD_VPOS		0xcd
#define OSD_HTONE		VSIM_FLAG(0xcf, 6)
#define OSD_BLINK_SLOW		VSIM_FLAG(0xcf, 1)
#define OSD_IOSD_EN		VSIM_FLAG(0xcf, 0)

/* ZURAC only */
#define OSD_MONITOR_COLOUR	VSIM_FIELD(0xce, 3, 0)
#define OSD_MONITOR		VSIM_FLAG(0xcf, 5)

/* VP77 only */
#define OSD_CLK_EN		VSIM_FLAG(0x02, 1)
#define OSD_VIDEO_PINS		VSIM_FIELD(0x0c, 7, 6)
#define OSD_GRAPHIC_START	0x3e
#define OSD_GRAPHIC_END		0x3f
#define OSD_WINMASK		VSIM_FLAG(0xc2, 7)
#define OSD_FADERATE		VSIM_FLAG(0xc2, 6)
#define OSD_HSTEP		VSIM_FIELD(0xca, 7, 6)
#define OSD_VSTEP		VSIM_FIELD(0xca, 5, 4)
#define OSD_COLUMN_SPACE	VSIM_FIELD(0xcb, 7, 5)
#define OSD_WIPE		VSIM_FIELD(0xce, 7, 5)
#define OSD_WIPE_DOWN		VSIM_FLAG(0xce, 7)
#define OSD_WIPE_IN		VSIM_FLAG(0xce, 6)
#define OSD_WIPE_EN		VSIM_FLAG(0xce, 5)
#define OSD_FONT_DOWNLOAD	VSIM_FLAG(0xcf, 5)
#define OSD_AD2			0xf0
#define OSD_ROTATE		VSIM_FLAG(0xf1, 2)
#define OSD_V_MIRROR		VSIM_FLAG(0xf1, 1)
#define OSD_H_MIRROR		VSIM_FLAG(0xf1, 0)
#define OSD_HPOS8		VSIM_FLAG(0xf4, 6)
#define OSD_VPOS8		VSIM_FLAG(0xf4, 5)
#define OSD_WINDOW_ADDR		VSIM_FIELD(0xf4, 4, 0)
#define OSD_WINDOW_DATA		0xf5

/* Within the registers of one window */
#define OSD_WIN_FIRST_ROW	VSIM_FIELD(OSD_WIN_VS, 4, 0)
#define OSD_WIN_LAST_ROW	VSIM_FIELD(OSD_WIN_VE, 4, 0)
#define OSD_WIN_FIRST_COLUMN	VSIM_FIELD(OSD_WIN_HS, 7, 3)
#define OSD_WIN_EN		VSIM_FLAG(OSD_WIN_HS, 2)
#define OSD_WIN_HTONE		VSIM_FLAG(OSD_WIN_HS, 1)
#define OSD_WIN_I		VSIM_FLAG(OSD_WIN_HS, 0)
#define OSD_WIN_LAST_COLUMN	VSIM_FIELD(OSD_WIN_HE, 7, 3)
#define OSD_WIN_RGB		VSIM_FIELD(OSD_WIN_HE, 2, 0)
#define OSD_SHADOW_COLOUR	VSIM_FIELD(OSD_WIN_SH, 7, 5)
#define OSD_SHADOW_EN		VSIM_FLAG(OSD_WIN_SH, 4)
#define OSD_SHADOW_WIDTH	VSIM_FIELD(OSD_WIN_SH, 3, 2)
#define OSD_SHADOW_HEIGHT	VSIM_FIELD(OSD_WIN_SH, 1, 0)

/**
 * struct osd_variant - the sizes of one chip's OSD, and the fields that have moved
 * @glyphs: in the font RAM
 * @glyph_lines: in each
 * @lsb_bits: of a line in %OSD_FONT_LSB
 * @ram_rows: in the display RAM
 * @dot_rate: the divider of the dot clock
 * @rgb555: CLUT_ALPHA's top bit
 * @alpha: the rest of it
 * @alpha_steps: the value of @alpha that would leave only the video
 * @eosd_en: enables the external OSD
 * @eosdfr: puts it in front
 */
struct osd_variant {
	unsigned int glyphs;
	unsigned int glyph_lines;
	unsigned int lsb_bits;
	unsigned int ram_rows;
	u16 dot_rate;
	u16 rgb555;
	u16 alpha;
	unsigned int alpha_steps;
	u16 eosd_en;
	u16 eosdfr;
};

extern const struct osd_variant vsim_osd_variants[];

#endif
