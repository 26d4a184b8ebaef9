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
 * @shared_bits: bits of an item's first word that cost no transfer if the last item had the same
 */
struct vidchip_osd_ram_desc {
	unsigned int port;
	unsigned int items;
	unsigned int words;
	int (*send)(struct vidchip_osd *osd, unsigned int item, const u16 *words);
	u16 shared_bits;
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

/* The horizontal and the vertical direction. */
enum vidchip_osd_axis {
	VIDCHIP_OSD_X,
	VIDCHIP_OSD_Y,
	VIDCHIP_OSD_AXES,
};

/**
 * struct vidchip_osd_span - the cells along one axis, in the order in which the chip draws them
 * @start: the first cell's pixel
 * @cell: the size of a cell, in pixels
 * @gap_before: the cell that has a gap before it
 * @gap: that gap, in pixels
 * @reversed: the number of cells that are staged in reverse order. Any further ones are blank
 */
struct vidchip_osd_span {
	u32 start;
	u32 cell;
	u32 gap_before;
	u32 gap;
	u32 reversed;
};

/**
 * struct vidchip_osd - one chip's OSD, guarded by &vidchip.lock
 * @desc: the description of the OSD
 * @subdev: the picture's subdevice
 * @regs: the registers through which the OSD is written
 * @controls: the OSD's controls
 * @rams: the staged content of each RAM, and the content in the chip
 * @enabled: the OSD is staged as visible, so its RAMs must be sent
 * @mirror: the panel's size along each axis that the viewer sees reversed, and otherwise 0
 * @spans: the staged geometry, which differs from the controls' along such an axis
 */
struct vidchip_osd {
	const struct vidchip_osd_desc *desc;
	struct vidchip_subdev *subdev;
	struct vidchip_regs *regs;
	struct vidchip_controls controls;
	struct vidchip_table rams[VIDCHIP_OSD_MAX_RAMS];
	bool enabled;
	u32 mirror[VIDCHIP_OSD_AXES];
	struct vidchip_osd_span spans[VIDCHIP_OSD_AXES];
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

/*
 * Takes the picture's flips, which reverse the panel's scan and so the OSD too. Call it also when
 * the panel may have changed. If it returns true, the driver must stage the OSD again.
 */
bool vidchip_osd_follow_scan(struct vidchip_osd *osd, bool hflip, bool vflip);

/* Stages the font, &vidchip_osd.enabled and &vidchip_osd.spans. The driver then stages the rest. */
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

/*
 * Returns the cell that the chip must draw in this place. Outside the controls' rows and columns,
 * it is a space with no background.
 */
struct vidchip_osd_cell vidchip_osd_cell(const struct vidchip_osd *osd, unsigned int row,
					 unsigned int column);

/* Returns the cells that the chip must draw for a rectangle of the controls' cells. */
struct v4l2_rect vidchip_osd_rect(const struct vidchip_osd *osd, u32 column, u32 row, u32 columns,
				  u32 rows);

/* The same for one entry of %VIDCHIP_OSD_WINDOWS. */
static inline struct v4l2_rect vidchip_osd_window(const struct vidchip_osd *osd, const u8 *fields)
{
	return vidchip_osd_rect(osd, fields[VIDCHIP_OSD_WINDOW_COLUMN],
				fields[VIDCHIP_OSD_WINDOW_ROW], fields[VIDCHIP_OSD_WINDOW_COLUMNS],
				fields[VIDCHIP_OSD_WINDOW_ROWS]);
}

/* Returns whether the OSD is enabled, and all its RAMs are up to date. */
bool vidchip_osd_may_show(struct vidchip_osd *osd);

bool vidchip_osd_is_stale(struct vidchip_osd *osd, unsigned int ram);
void vidchip_osd_flush_ram(struct vidchip_osd *osd, unsigned int ram, int *err);

/* Call it before the registers' flush, so that the OSD is loaded before it is switched on. */
void vidchip_osd_flush(struct vidchip_osd *osd, int *err);

#endif
