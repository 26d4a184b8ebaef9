// SPDX-License-Identifier: GPL-2.0
/* The ZURAC's OSD and overlay port, and the dim window, which may lie behind the OSD. */

#include <vidchip/scaler/scaler-osd.h>

#include "zurac.h"
#include "zurac-regs.h"

/* The number of glyphs is from Table 15. Section 5.8 gives 64 instead. */
#define ZURAC_GLYPHS		51
#define ZURAC_GLYPH_LINES	20

/* Unconfirmed: the steps of the position, which counts from the panel's first pixel. */
#define ZURAC_HPOS_PIXELS	8
#define ZURAC_VPOS_LINES	16

#define ZURAC_UNDIMMED		16

/* The dim window, in panel pixels. @level is the remaining brightness, in sixteenths. */
struct zurac_dim {
	bool on;
	int left;
	int top;
	int width;
	int height;
	int level;
};

static int zurac_send_glyph(struct vidchip_osd *osd, unsigned int glyph, const u16 *lines)
{
	return vidchip_scaler_osd_send_glyph(osd, glyph, lines, 6);
}

/* An OSD cell has no background, so the dim window provides one unless it is otherwise in use. */
static void zurac_stage_dim(struct vidchip_osd *osd, const s32 *values, int *err)
{
	struct zurac_dim dim = {
		.on = values[ZURAC_CTRL_DIM],
		.left = values[ZURAC_CTRL_DIM_LEFT],
		.top = values[ZURAC_CTRL_DIM_TOP],
		.width = values[ZURAC_CTRL_DIM_WIDTH],
		.height = values[ZURAC_CTRL_DIM_HEIGHT],
		.level = values[ZURAC_CTRL_DIM_LEVEL],
	};
	u32 shade = vidchip_osd_value(osd, VIDCHIP_OSD_SHADE);
	struct vidchip_regs *regs = osd->regs;

	if (!dim.on && osd->enabled && shade)
		dim = (struct zurac_dim){
			.on = true,
			.left = vidchip_osd_value(osd, VIDCHIP_OSD_LEFT),
			.top = vidchip_osd_value(osd, VIDCHIP_OSD_TOP),
			.width = vidchip_osd_value(osd, VIDCHIP_OSD_COLUMNS) *
				 vidchip_osd_value(osd, VIDCHIP_OSD_SCALE_X) *
				 VIDCHIP_OSD_GLYPH_WIDTH,
			.height = vidchip_osd_value(osd, VIDCHIP_OSD_ROWS) * ZURAC_GLYPH_LINES,
			.level = ZURAC_UNDIMMED - shade,
		};

	vidchip_write(regs, ZURAC_DE_DIM_EN, dim.on, err);
	vidchip_write(regs, ZURAC_DMH_START, dim.left, err);
	vidchip_write(regs, ZURAC_DMH_END, min(dim.left + dim.width, ZURAC_MAX_POSITION), err);
	vidchip_write(regs, ZURAC_DMV_START, dim.top, err);
	vidchip_write(regs, ZURAC_DMV_END, min(dim.top + dim.height, ZURAC_MAX_POSITION), err);
	vidchip_write(regs, ZURAC_DE_LIGHT, dim.level, err);
}

void zurac_stage_osd(struct zurac *zurac, int *err)
{
	struct vidchip_osd *osd = &zurac->panel.osd;
	u32 external = vidchip_osd_value(osd, VIDCHIP_OSD_EXTERNAL);
	u32 backdrop = vidchip_osd_value(osd, VIDCHIP_OSD_BACKDROP);
	struct vidchip_regs *regs = osd->regs;

	vidchip_scaler_osd_stage(osd, &zurac->tables, ZURAC_CLUT_ALPHA, ZURAC_CLUT_RGB555, err);
	vidchip_write(regs, ZURAC_OSD_HPOS,
		      vidchip_osd_value(osd, VIDCHIP_OSD_LEFT) / ZURAC_HPOS_PIXELS, err);
	vidchip_write(regs, ZURAC_OSD_VPOS,
		      vidchip_osd_value(osd, VIDCHIP_OSD_TOP) / ZURAC_VPOS_LINES, err);
	vidchip_write(regs, ZURAC_MONITOR, osd->enabled && backdrop, err);
	vidchip_write(regs, ZURAC_CLUT_RGBI, backdrop, err);
	vidchip_write(regs, ZURAC_EOSD_EN, external != VIDCHIP_OSD_EXTERNAL_OFF, err);
	vidchip_write(regs, ZURAC_EOSDFR, external == VIDCHIP_OSD_EXTERNAL_IN_FRONT, err);
	zurac_stage_dim(osd, zurac->panel.controls.values, err);
}

/*
 * DE_DIM_EN has a lower address than the window's edges. Send the edges first, or the old rectangle
 * would be dimmed for a moment.
 */
void zurac_osd_flush(struct vidchip_osd *osd, int *err)
{
	static const u64 edges[] = {
		ZURAC_DMH_START, ZURAC_DMH_END, ZURAC_DMV_START, ZURAC_DMV_END,
	};

	vidchip_osd_flush(osd, err);

	if (vidchip_cached(osd->regs, ZURAC_DE_DIM_EN, err))
		for (unsigned int i = 0; i < ARRAY_SIZE(edges); i++)
			vidchip_flush_field(osd->regs, edges[i], err);
}

const struct vidchip_osd_desc zurac_osd_desc = {
	.cells = VIDCHIP_SCALER_OSD_CELLS,
	.colours = VIDCHIP_SCALER_COLOURS,
	.ranges = {
		VIDCHIP_SCALER_OSD_RANGES,
		[VIDCHIP_OSD_LEFT] = { .max = 127 * ZURAC_HPOS_PIXELS, .step = ZURAC_HPOS_PIXELS },
		[VIDCHIP_OSD_TOP] = { .max = 63 * ZURAC_VPOS_LINES, .step = ZURAC_VPOS_LINES },
		[VIDCHIP_OSD_TRANSPARENCY] = { .max = 14, .step = 2 },
		[VIDCHIP_OSD_BACKDROP] = { .max = VIDCHIP_SCALER_COLOURS - 1 },
		[VIDCHIP_OSD_SHADE] = { .max = ZURAC_UNDIMMED },
	},
	.rams = { VIDCHIP_SCALER_OSD_RAMS(ZURAC_GLYPHS, ZURAC_GLYPH_LINES, zurac_send_glyph) },
};
