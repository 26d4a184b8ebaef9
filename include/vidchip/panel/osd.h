/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The on-screen display. Its controls are part of the picture's subdevice. They
 * are staged into copies of the chip's RAMs, and a flush sends what differs.
 */

#ifndef VIDCHIP_OSD_H
#define VIDCHIP_OSD_H

#include <linux/vidchip.h>

#include <vidchip/core/chip.h>
#include <vidchip/v4l2/subdev.h>

enum vidchip_osd_control {
	VIDCHIP_OSD_ENABLE,
	VIDCHIP_OSD_FONT,
	VIDCHIP_OSD_TEXT,
	VIDCHIP_OSD_FOREGROUND,
	VIDCHIP_OSD_BACKGROUND,
	VIDCHIP_OSD_BLINK,
	VIDCHIP_OSD_PALETTE,
	VIDCHIP_OSD_COLUMNS,
	VIDCHIP_OSD_ROWS,
	VIDCHIP_OSD_LEFT,
	VIDCHIP_OSD_TOP,
	VIDCHIP_OSD_TRANSPARENCY,
	VIDCHIP_OSD_BLEND,
	VIDCHIP_OSD_COLOR_KEY,
	VIDCHIP_OSD_BLINK_FRAMES,
	VIDCHIP_OSD_SCALE_X,
	VIDCHIP_OSD_SCALE_Y,
	VIDCHIP_OSD_BORDER,
	VIDCHIP_OSD_BORDER_COLOR,
	VIDCHIP_OSD_BORDER_SCALED,
	VIDCHIP_OSD_GAP_COLUMN,
	VIDCHIP_OSD_GAP_WIDTH,
	VIDCHIP_OSD_GAP_ROW,
	VIDCHIP_OSD_GAP_HEIGHT,
	VIDCHIP_OSD_COLUMN_SPACING,
	VIDCHIP_OSD_HFLIP,
	VIDCHIP_OSD_VFLIP,
	VIDCHIP_OSD_ROTATE,
	VIDCHIP_OSD_FILL,
	VIDCHIP_OSD_HALFTONE,
	VIDCHIP_OSD_BACKDROP,
	VIDCHIP_OSD_SHADE,
	VIDCHIP_OSD_WINDOWS,
	VIDCHIP_OSD_WINDOW_MASK,
	VIDCHIP_OSD_WIPE,
	VIDCHIP_OSD_FAST_WIPE,
	VIDCHIP_OSD_GRAPHIC_FIRST,
	VIDCHIP_OSD_GRAPHIC_COUNT,
	VIDCHIP_OSD_EXTERNAL,
	VIDCHIP_NUM_OSD_CTRLS,
};

/* A control's range on one chip. A @max of 0 means that it is absent, and a @step of 0 means 1. */
struct vidchip_osd_range {
	u32 min;
	u32 max;
	u32 step;
	u32 def;
};

#define VIDCHIP_OSD_GLYPH_WIDTH	12
#define VIDCHIP_OSD_MAX_GLYPHS	128

/* The library stages the font. A chip numbers its further RAMs from %VIDCHIP_OSD_OWN_RAM. */
enum vidchip_osd_ram {
	VIDCHIP_OSD_FONT_RAM,
	VIDCHIP_OSD_CELL_RAM,
	VIDCHIP_OSD_OWN_RAM,
};

#define VIDCHIP_OSD_MAX_RAMS 4

struct vidchip_osd;

/**
 * struct vidchip_osd_ram_desc - a RAM in which any item can be written by itself
 * @port: the register that takes the RAM's data
 * @items: the number of items; 0 if the chip has no such RAM
 * @words: the number of 16-bit words in an item. No word is ever 0xffff
 * @send: writes one item
 */
struct vidchip_osd_ram_desc {
	unsigned int port;
	unsigned int items;
	unsigned int words;
	int (*send)(struct vidchip_osd *osd, unsigned int item, const u16 *words);
};

/**
 * struct vidchip_osd_desc - the description of one chip's OSD
 * @cells: the number of character cells
 * @colours: the number of palette entries
 * @windows: the number of windows
 * @ranges: the controls' ranges, except for the controls that every chip has and whose range
 *	follows from the other members
 * @rams: the RAMs, in the order in which they are sent
 */
struct vidchip_osd_desc {
	unsigned int cells;
	unsigned int colours;
	unsigned int windows;
	struct vidchip_osd_range ranges[VIDCHIP_NUM_OSD_CTRLS];
	struct vidchip_osd_ram_desc rams[VIDCHIP_OSD_MAX_RAMS];
};

/**
 * struct vidchip_osd - one chip's OSD, guarded by &vidchip.lock
 * @desc: the description of the OSD
 * @subdev: the picture's subdevice
 * @regs: the registers through which the OSD is written
 * @controls: the OSD's controls
 * @rams: the staged content of each RAM, and the content in the chip
 * @enabled: the OSD is staged as visible, so its RAMs must be sent
 */
struct vidchip_osd {
	const struct vidchip_osd_desc *desc;
	struct vidchip_subdev *subdev;
	struct vidchip_regs *regs;
	struct vidchip_controls controls;
	struct vidchip_table rams[VIDCHIP_OSD_MAX_RAMS];
	bool enabled;
};

/* @glyph is ignored if @space is set. */
struct vidchip_osd_cell {
	u8 glyph;
	u8 foreground;
	u8 background;
	bool space;
	bool blink;
};

/* Adds the controls to a prepared subdevice. @absent has a bit for each that the board lacks. */
int devm_vidchip_osd_init(struct vidchip_osd *osd, const struct vidchip_osd_desc *desc,
			  struct vidchip_subdev *subdev, struct vidchip_regs *regs, u64 absent);

/* For try_ctrl: limits the new number of rows, so that rows times columns fits the OSD. */
void vidchip_osd_adjust(struct vidchip_osd *osd);

/* Stages the font and &vidchip_osd.enabled. The driver then stages the rest. */
void vidchip_osd_stage(struct vidchip_osd *osd);

/* The value of a control that is not an array, or 0 if the chip lacks it. */
static inline s32 vidchip_osd_value(const struct vidchip_osd *osd, enum vidchip_osd_control control)
{
	return osd->controls.values[control];
}

static inline u16 *vidchip_osd_words(struct vidchip_osd *osd, unsigned int ram)
{
	return (u16 *)osd->rams[ram].wanted;
}

/* Returns one cell. Outside the controls' rows and columns, it is a space with no background. */
struct vidchip_osd_cell vidchip_osd_cell(const struct vidchip_osd *osd, unsigned int row,
					 unsigned int column);

bool vidchip_osd_is_stale(struct vidchip_osd *osd, unsigned int ram);
void vidchip_osd_flush_ram(struct vidchip_osd *osd, unsigned int ram, int *err);

/* Call it before the registers' flush, so that the OSD is loaded before it is switched on. */
void vidchip_osd_flush(struct vidchip_osd *osd, int *err);

#endif
