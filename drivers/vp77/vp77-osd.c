// SPDX-License-Identifier: GPL-2.0
/* The VP77's OSD, with its windows, wipes and graphic glyphs, and the overlay port. */

#include <linux/bitfield.h>

#include <vidchip/scaler/scaler-osd.h>

#include "vp77.h"
#include "vp77-regs.h"

/* These are from the feature list. The register table repeats the ZURAC's 20 lines instead. */
#define VP77_GLYPHS		127
#define VP77_GLYPH_LINES	16
#define VP77_GRAPHICS		(VP77_GLYPHS - VIDCHIP_OSD_GRAPHIC_PLANES + 1)
#define VP77_NO_GRAPHIC		0xff

#define VP77_POSITION_BITS	9

#define VP77_WINDOW_RAM		VIDCHIP_OSD_OWN_RAM
#define VP77_WINDOWS		4

/* The registers of each window. The bits R, G, B and I form the index of its colour. */
enum vp77_window_register {
	VP77_WIN_VS,
	VP77_WIN_VE,
	VP77_WIN_HS,
	VP77_WIN_HE,
	VP77_WIN_SH,
	VP77_WINDOW_REGISTERS,
};

#define VP77_WIN_COLUMN		GENMASK(7, 3)
#define VP77_WIN_HS_ENABLE	BIT(2)
#define VP77_WIN_HS_HALFTONE	BIT(1)
#define VP77_WIN_HS_I		BIT(0)
#define VP77_WIN_HE_RGB		GENMASK(2, 0)
#define VP77_WIN_SH_COLOR	GENMASK(7, 5)
#define VP77_WIN_SH_ENABLE	BIT(4)
#define VP77_WIN_SH_WIDTH	GENMASK(3, 2)
#define VP77_WIN_SH_HEIGHT	GENMASK(1, 0)

static void vp77_adjust_window(u8 *fields)
{
	u8 column = min(fields[VIDCHIP_OSD_WINDOW_COLUMN], VIDCHIP_SCALER_OSD_COLUMNS - 1);
	u8 row = min(fields[VIDCHIP_OSD_WINDOW_ROW], VIDCHIP_SCALER_OSD_ROWS - 1);
	const u8 limits[VIDCHIP_OSD_WINDOW_FIELDS] = {
		[VIDCHIP_OSD_WINDOW_COLUMN] = column,
		[VIDCHIP_OSD_WINDOW_ROW] = row,
		[VIDCHIP_OSD_WINDOW_COLUMNS] = VIDCHIP_SCALER_OSD_COLUMNS - column,
		[VIDCHIP_OSD_WINDOW_ROWS] = VIDCHIP_SCALER_OSD_ROWS - row,
		[VIDCHIP_OSD_WINDOW_COLOR] = VIDCHIP_SCALER_COLOURS - 1,
		[VIDCHIP_OSD_WINDOW_HALFTONE] = 1,
		[VIDCHIP_OSD_WINDOW_SHADOW_WIDTH] = FIELD_MAX(VP77_WIN_SH_WIDTH) + 1,
		[VIDCHIP_OSD_WINDOW_SHADOW_HEIGHT] = FIELD_MAX(VP77_WIN_SH_HEIGHT) + 1,
		[VIDCHIP_OSD_WINDOW_SHADOW_COLOR] = FIELD_MAX(VP77_WIN_SH_COLOR),
	};

	for (unsigned int i = 0; i < VIDCHIP_OSD_WINDOW_FIELDS; i++)
		fields[i] = min(fields[i], limits[i]);
}

/* Unconfirmed: a position counts from the panel's first pixel, in units of 2 to this power. */
static u32 vp77_position_step(u32 position)
{
	return fls(position >> VP77_POSITION_BITS);
}

void vp77_osd_adjust(struct vidchip_osd *osd)
{
	struct v4l2_ctrl *count = osd->controls.ctrls[VIDCHIP_OSD_GRAPHIC_COUNT];
	struct v4l2_ctrl *left = osd->controls.ctrls[VIDCHIP_OSD_LEFT];
	struct v4l2_ctrl *top = osd->controls.ctrls[VIDCHIP_OSD_TOP];
	u8 *windows = osd->controls.ctrls[VIDCHIP_OSD_WINDOWS]->p_new.p_u8;

	vidchip_osd_adjust(osd);

	left->val = round_down(left->val, BIT(vp77_position_step(left->val)));
	top->val = round_down(top->val, BIT(vp77_position_step(top->val)));
	count->val = min(count->val,
			 VP77_GRAPHICS - osd->controls.ctrls[VIDCHIP_OSD_GRAPHIC_FIRST]->val);

	for (unsigned int i = 0; i < VP77_WINDOWS; i++)
		vp77_adjust_window(&windows[i * VIDCHIP_OSD_WINDOW_FIELDS]);
}

/* Unconfirmed: rows count from 0 and columns from 1, and a window's end positions are inclusive. */
static void vp77_stage_window(const struct vidchip_osd *osd, const u8 *fields, u16 *regs)
{
	struct v4l2_rect cells = vidchip_osd_window(osd, fields);
	u8 shadow_height = fields[VIDCHIP_OSD_WINDOW_SHADOW_HEIGHT];
	u8 shadow_width = fields[VIDCHIP_OSD_WINDOW_SHADOW_WIDTH];
	u8 colour = fields[VIDCHIP_OSD_WINDOW_COLOR];

	memset16(regs, 0, VP77_WINDOW_REGISTERS);
	if (!cells.width || !cells.height)
		return;

	regs[VP77_WIN_VS] = cells.top;
	regs[VP77_WIN_VE] = cells.top + cells.height - 1;
	regs[VP77_WIN_HS] = FIELD_PREP(VP77_WIN_COLUMN, cells.left + 1) | VP77_WIN_HS_ENABLE |
			    FIELD_PREP(VP77_WIN_HS_HALFTONE, fields[VIDCHIP_OSD_WINDOW_HALFTONE]) |
			    FIELD_PREP(VP77_WIN_HS_I, colour & 1);
	regs[VP77_WIN_HE] = FIELD_PREP(VP77_WIN_COLUMN, cells.left + cells.width) |
			    FIELD_PREP(VP77_WIN_HE_RGB, colour >> 1);

	if (shadow_width && shadow_height)
		regs[VP77_WIN_SH] = VP77_WIN_SH_ENABLE |
				    FIELD_PREP(VP77_WIN_SH_WIDTH, shadow_width - 1) |
				    FIELD_PREP(VP77_WIN_SH_HEIGHT, shadow_height - 1) |
				    FIELD_PREP(VP77_WIN_SH_COLOR,
					       fields[VIDCHIP_OSD_WINDOW_SHADOW_COLOR]);
}

static void vp77_stage_position(struct vidchip_regs *regs, u64 field, u64 step, u32 position,
				int *err)
{
	vidchip_write(regs, step, vp77_position_step(position), err);
	vidchip_write(regs, field, position >> vp77_position_step(position), err);
}

/* Unconfirmed: the polarity of each of these bits. */
static void vp77_stage_wipe(struct vidchip_regs *regs, enum vidchip_osd_wipe wipe, int *err)
{
	bool in = wipe == VIDCHIP_OSD_WIPE_IN_FROM_LEFT || wipe == VIDCHIP_OSD_WIPE_IN_FROM_TOP;
	bool down = wipe == VIDCHIP_OSD_WIPE_IN_FROM_TOP || wipe == VIDCHIP_OSD_WIPE_OUT_FROM_TOP;

	vidchip_write(regs, VP77_WIPE_ENABLE, wipe != VIDCHIP_OSD_WIPE_OFF, err);
	vidchip_write(regs, VP77_WIPE_IN, in, err);
	vidchip_write(regs, VP77_WIPE_DIRECTION, down, err);
}

void vp77_stage_osd(struct vidchip_osd *osd, int *err)
{
	static const struct {
		enum vidchip_osd_control control;
		u64 field;
	} plain[] = {
		{ VIDCHIP_OSD_COLUMN_SPACING, VP77_COLUMN_SPACE },
		{ VIDCHIP_OSD_HFLIP, VP77_HORIZONTAL_MIRROR },
		{ VIDCHIP_OSD_VFLIP, VP77_VERTICAL_MIRROR },
		{ VIDCHIP_OSD_ROTATE, VP77_ROTATE_FONT },
		{ VIDCHIP_OSD_WINDOW_MASK, VP77_WINMASK },
		{ VIDCHIP_OSD_FAST_WIPE, VP77_FADERATE },
	};
	const u8 *windows = osd->controls.arrays[VIDCHIP_OSD_WINDOWS];
	u32 first = vidchip_osd_value(osd, VIDCHIP_OSD_GRAPHIC_FIRST);
	u32 count = vidchip_osd_value(osd, VIDCHIP_OSD_GRAPHIC_COUNT);
	u32 external = vidchip_osd_value(osd, VIDCHIP_OSD_EXTERNAL);
	struct vidchip_regs *regs = osd->regs;

	vidchip_scaler_osd_stage(osd, &to_vp77(osd->subdev->chip)->tables, VP77_CLUT_ALPHA,
				 VP77_CLUT_RGB555, err);
	vp77_stage_position(regs, VP77_OSD_HPOS, VP77_OSD_HSTEP, osd->spans[VIDCHIP_OSD_X].start,
			    err);
	vp77_stage_position(regs, VP77_OSD_VPOS, VP77_OSD_VSTEP, osd->spans[VIDCHIP_OSD_Y].start,
			    err);
	vp77_stage_wipe(regs, vidchip_osd_value(osd, VIDCHIP_OSD_WIPE), err);
	vidchip_write(regs, VP77_GRAPHIC_START, count ? first : VP77_NO_GRAPHIC, err);
	vidchip_write(regs, VP77_GRAPHIC_END, count ? first + count - 1 : VP77_NO_GRAPHIC, err);
	vidchip_write(regs, VP77_EOSD_EN, external != VIDCHIP_OSD_EXTERNAL_OFF, err);
	vidchip_write(regs, VP77_EOSDFR, external == VIDCHIP_OSD_EXTERNAL_IN_FRONT, err);

	for (unsigned int i = 0; i < ARRAY_SIZE(plain); i++)
		vidchip_write(regs, plain[i].field, vidchip_osd_value(osd, plain[i].control), err);

	for (unsigned int i = 0; i < VP77_WINDOWS; i++)
		vp77_stage_window(osd, &windows[i * VIDCHIP_OSD_WINDOW_FIELDS],
				  vidchip_osd_words(osd, VP77_WINDOW_RAM) +
				  i * VP77_WINDOW_REGISTERS);
}

static int vp77_send_glyph(struct vidchip_osd *osd, unsigned int glyph, const u16 *lines)
{
	return vidchip_scaler_osd_send_glyph(osd, glyph, lines, 8);
}

/* The address port also holds one bit of each OSD position, so it is a cached register. */
static int vp77_send_window_register(struct vidchip_osd *osd, unsigned int index, const u16 *value)
{
	int ret = 0;

	vidchip_regs_forget_field(osd->regs, VP77_OSDWINDOW_ADDR);
	vidchip_write_now(osd->regs, VP77_OSDWINDOW_ADDR, index, &ret);
	vidchip_write_now(osd->regs, VIDCHIP_BYTE(VP77_OSDWINDOW_DATA), *value, &ret);

	return ret;
}

/*
 * The font's write enable shares a register with the OSD's enable bit, which must not be set before
 * the RAMs are loaded. The caller stages that bit afterwards.
 */
void vp77_osd_flush(struct vidchip_osd *osd, int *err)
{
	struct vidchip_regs *regs = osd->regs;

	if (vidchip_may_load_tables(regs->chip) &&
	    vidchip_osd_is_stale(osd, VIDCHIP_OSD_FONT_RAM)) {
		if (vidchip_is_stale(regs, VIDCHIP_RUN_REG(VIDCHIP_SCALER_IOSD_EN)))
			vidchip_write(regs, VIDCHIP_SCALER_IOSD_EN, 0, err);

		vidchip_write_now(regs, VP77_FONT_DOWNLOADABLE, 1, err);
		vidchip_osd_flush_ram(osd, VIDCHIP_OSD_FONT_RAM, err);
	}

	/* The write enable stays on from one step of a load to the next. */
	if (*err || !vidchip_osd_is_stale(osd, VIDCHIP_OSD_FONT_RAM))
		vidchip_restore_field(regs, VP77_FONT_DOWNLOADABLE, 0, err);

	vidchip_osd_flush(osd, err);
}

static const struct vidchip_osd_desc vp77_osd_desc = {
	.cells = VIDCHIP_SCALER_OSD_CELLS,
	.colours = VIDCHIP_SCALER_COLOURS,
	.windows = VP77_WINDOWS,
	.ranges = {
		VIDCHIP_SCALER_OSD_RANGES,
		[VIDCHIP_OSD_BACKGROUND] = { .max = 7 },
		[VIDCHIP_OSD_LEFT] = { .max = 2044 },
		[VIDCHIP_OSD_TOP] = { .max = 2044 },
		[VIDCHIP_OSD_TRANSPARENCY] = { .max = 15 },
		[VIDCHIP_OSD_COLUMN_SPACING] = { .max = 7 },
		[VIDCHIP_OSD_HFLIP] = { .max = 1 },
		[VIDCHIP_OSD_VFLIP] = { .max = 1 },
		[VIDCHIP_OSD_ROTATE] = { .max = 1 },
		[VIDCHIP_OSD_WINDOWS] = { .max = VIDCHIP_SCALER_OSD_COLUMNS },
		[VIDCHIP_OSD_WINDOW_MASK] = { .max = 1 },
		[VIDCHIP_OSD_WIPE] = { .max = VIDCHIP_OSD_WIPE_OUT_FROM_TOP },
		[VIDCHIP_OSD_FAST_WIPE] = { .max = 1 },
		[VIDCHIP_OSD_GRAPHIC_FIRST] = { .max = VP77_GRAPHICS - 1 },
		[VIDCHIP_OSD_GRAPHIC_COUNT] = { .max = VP77_GRAPHICS },
	},
	.rams = {
		VIDCHIP_SCALER_OSD_RAMS(VP77_GLYPHS, VP77_GLYPH_LINES, vp77_send_glyph),
		[VP77_WINDOW_RAM] = { VP77_OSDWINDOW_DATA, VP77_WINDOWS * VP77_WINDOW_REGISTERS, 1,
				      vp77_send_window_register },
	},
};

/* The overlay port shares its pins with the digital port. */
int vp77_osd_init(struct vp77 *vp77)
{
	struct vidchip_panel *panel = &vp77->panel;
	bool pins_taken = vp77->wiring.has_output || panel->port.wired;

	return devm_vidchip_osd_init(&panel->osd, &vp77_osd_desc, &panel->subdev, &vp77->scaler,
				     pins_taken ? BIT_ULL(VIDCHIP_OSD_EXTERNAL) : 0);
}
