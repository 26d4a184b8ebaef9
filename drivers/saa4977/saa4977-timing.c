// SPDX-License-Identifier: GPL-2.0
/* The settings of the SAA4977's memory controller. There is no I/O here. */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include "saa4977-timing.h"

#define SAA4977_NUM_FORMATS (VIDCHIP_COMPRESSION_16_9 + 1)

/* Table 59: what differs from column to column. Its "1.10" is 14:9, and its "1.33" is 16:9. */
static const struct saa4977_column {
	u8 hwe_main_delay;
	u8 hre[SAA4977_NUM_EDGES];
	u8 side_panel[SAA4977_NUM_EDGES];
} saa4977_columns[SAA4977_NUM_CONCEPTS][SAA4977_NUM_FORMATS] = {
	[SAA4977_SINGLE_FIELD] = {
		{ 0x26, .hre = { 0x3b, 0xdf } },
		{ 0x26, .hre = { 0x53, 0xc0 }, .side_panel = { 0xea, 0x3c } },
		{ 0x26, .hre = { 0x6d, 0xad }, .side_panel = { 0xe2, 0x4a } },
	},
	[SAA4977_PROZONIC] = {
		{ 0x27, .hre = { 0x21, 0xc5 } },
		{ 0x26, .hre = { 0x39, 0xa6 }, .side_panel = { 0xe8, 0x3b } },
		{ 0x26, .hre = { 0x51, 0x91 }, .side_panel = { 0xe0, 0x47 } },
	},
	[SAA4977_MELZONIC] = {
		{ 0x27, .hre = { 0x15, 0xb9 } },
		{ 0x26, .hre = { 0x31, 0x9e }, .side_panel = { 0xeb, 0x3e } },
		{ 0x26, .hre = { 0x49, 0x89 }, .side_panel = { 0xdf, 0x48 } },
	},
};

static const u8 saa4977_hdav[] = { 0x21, 0xe0 };
static const u8 saa4977_hbda[] = { 0x57, 0xf4 };

/* Unconfirmed: the ninth bits, which make the window as long as the standard read window. */
static const u16 saa4977_hwe_14_9[] = { 0x002, 0x1a5 };

static const struct saa4977_board saa4977_boards[SAA4977_NUM_CONCEPTS] = {
	[SAA4977_PROZONIC] = {
		.set_hor_del = true,
		.hor_delays = { 0, 0, 1 },
		.set_hddel = true,
		.fine_delays = { 0, 0, 1, 0 },
	},
	[SAA4977_MELZONIC] = {
		.set_hor_del = true,
		.hor_delays = { 0, 1, 1 },
		.set_hddel = true,
	},
};

void saa4977_board_init(struct saa4977_board *board, enum saa4977_concept concept)
{
	*board = saa4977_boards[concept];
	board->concept = concept;
}
EXPORT_SYMBOL_IF_KUNIT(saa4977_board_init);

static int saa4977_trim(const char *name, u8 base, s32 trim, u8 *value,
			struct vidchip_reason *reason)
{
	if (trim < -base || trim > U8_MAX - base)
		return vidchip_refuse(reason, "%s is %d, which takes %u outside 0 to 255",
				      name, trim, base);

	*value = base + trim;

	return 0;
}

static int saa4977_trim_edges(const char *name, const u8 *base, const s32 *trim, u8 *value,
			      struct vidchip_reason *reason)
{
	int ret = 0;

	for (unsigned int i = 0; i < SAA4977_NUM_EDGES && !ret; i++)
		ret = saa4977_trim(name, base[i], trim[i], &value[i], reason);

	return ret;
}

/*
 * HRESTA moves the picture and HRESTO cuts it, in steps of two clocks. The side
 * panels have steps of four, and are rounded to cover the picture's edges. Their
 * 256 steps are a whole line, so the sums may wrap.
 */
static void saa4977_place_side_panels(const u8 *base, const s32 *hre_trim, u8 *side_panel)
{
	s32 left = hre_trim[SAA4977_START], right = min(left, hre_trim[SAA4977_STOP]);

	side_panel[SAA4977_START] = base[SAA4977_START] + (right >> 1);
	side_panel[SAA4977_STOP] = base[SAA4977_STOP] + (left - (left >> 1));
}

int saa4977_line_solve(const struct saa4977_board *board, enum vidchip_compression format,
		       struct saa4977_line *line, struct vidchip_reason *reason)
{
	const struct saa4977_column *column = &saa4977_columns[board->concept][format];
	/* Section 4.1.3: a digital decoder's clock is half as fast as the chip's own. */
	unsigned int divisor = board->digital ? 2 : 1;
	int ret;

	line->set_hwe = format == VIDCHIP_COMPRESSION_14_9;
	for (unsigned int i = 0; i < SAA4977_NUM_EDGES; i++)
		line->hwe[i] = line->set_hwe ? (saa4977_hwe_14_9[i] / divisor) & U8_MAX : 0;

	saa4977_place_side_panels(column->side_panel, board->hre_trim, line->side_panel);

	ret = saa4977_trim("nxp,write-enable-trim", column->hwe_main_delay / divisor,
			   board->hwe_trim, &line->hwe_main_delay, reason);
	if (ret)
		return ret;

	ret = saa4977_trim_edges("nxp,read-enable-trim", column->hre, board->hre_trim, line->hre,
				 reason);
	if (ret)
		return ret;

	ret = saa4977_trim_edges("nxp,chroma-gate-trim", saa4977_hdav, board->hdav_trim, line->hdav,
				 reason);
	if (ret)
		return ret;

	return saa4977_trim_edges("nxp,blanking-trim", saa4977_hbda, board->hbda_trim, line->hbda,
				  reason);
}
EXPORT_SYMBOL_IF_KUNIT(saa4977_line_solve);

int saa4977_board_check(const struct saa4977_board *board, struct vidchip_reason *reason)
{
	struct saa4977_line line;
	int ret = 0;

	for (unsigned int format = 0; format < SAA4977_NUM_FORMATS && !ret; format++)
		ret = saa4977_line_solve(board, format, &line, reason);

	return ret;
}
EXPORT_SYMBOL_IF_KUNIT(saa4977_board_check);

struct saa4977_zoom saa4977_zoom_solve(enum vidchip_vertical_zoom zoom, u32 field_lines, s32 pan)
{
	/* Table 3. The other codes are reserved, or unsupported by the firmware. */
	static const struct {
		u8 code;
		struct u8_fract factor;
	} zooms[] = {
		[VIDCHIP_VERTICAL_ZOOM_OFF] = { 0, { 1, 1 } },
		[VIDCHIP_VERTICAL_ZOOM_1_1] = { 0, { 11, 10 } },
		[VIDCHIP_VERTICAL_ZOOM_1_25] = { 2, { 5, 4 } },
		[VIDCHIP_VERTICAL_ZOOM_1_33] = { 4, { 4, 3 } },
		[VIDCHIP_VERTICAL_ZOOM_1_5] = { 6, { 3, 2 } },
	};
	u32 shown = zooms[zoom].factor.denominator, all = zooms[zoom].factor.numerator;
	int centre = DIV_ROUND_CLOSEST(field_lines * (all - shown), 2 * all);
	int lines = DIV_ROUND_CLOSEST(field_lines * shown, all);

	/* The chip magnifies from the first stored line, so the lines above must go unstored. */
	return (struct saa4977_zoom){
		.code = zooms[zoom].code,
		.delay = clamp(centre + pan, 0, (int)field_lines - lines),
		.lines = lines,
	};
}
EXPORT_SYMBOL_IF_KUNIT(saa4977_zoom_solve);

/*
 * Tables 19 and 30 give the firmware's stop at 50 Hz, and section 4.1.3 the last
 * line at either rate. Unconfirmed: at 60 Hz, the firmware shows 240 lines.
 */
void saa4977_vbda_solve(bool is_60hz, s32 top, s32 bottom, u16 vbda[SAA4977_NUM_EDGES])
{
	int stop = is_60hz ? SAA4977_FIRST_LINE + 240 : 0x131;
	int last = is_60hz ? 0x106 : 0x138;

	vbda[SAA4977_START] = SAA4977_FIRST_LINE + top;
	vbda[SAA4977_STOP] = min(stop - bottom, last);
}
