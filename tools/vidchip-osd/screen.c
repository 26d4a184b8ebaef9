// SPDX-License-Identifier: GPL-2.0
/* Places a page on the panel, and gives it its colours. */

#include "glyphs.h"
#include "screen.h"
#include "util.h"

/* A named place keeps this fraction of the panel free at its edges. */
#define MARGIN 32

#define BACKGROUND_INDEX 1

struct room screen_limits(const struct device *device)
{
	const struct v4l2_query_ext_ctrl *font = control_query(device, V4L2_CID_VIDCHIP_OSD_FONT);

	return (struct room){
		.columns = control_max(device, V4L2_CID_VIDCHIP_OSD_COLUMNS),
		.rows = control_max(device, V4L2_CID_VIDCHIP_OSD_ROWS),
		.cells = control_query(device, V4L2_CID_VIDCHIP_OSD_TEXT)->elems,
		.cell_width = __builtin_popcount(font->maximum),
		.cell_height = font->dims[1],
	};
}

static void check_style(const struct device *device, const struct style *style)
{
	int most_x = greater(control_max(device, V4L2_CID_VIDCHIP_OSD_SCALE_X), 1);
	int most_y = greater(control_max(device, V4L2_CID_VIDCHIP_OSD_SCALE_Y), 1);

	if (style->x.scale > most_x || style->y.scale > most_y)
		errx(EXIT_FAILURE, "%s cannot scale by %dx%d; its limit is %dx%d", device->name,
		     style->x.scale, style->y.scale, most_x, most_y);

	if (style->border && !control_query(device, V4L2_CID_VIDCHIP_OSD_BORDER))
		errx(EXIT_FAILURE, "%s has no outline and no shadow", device->name);

	if (style->background > 0 && !control_query(device, V4L2_CID_VIDCHIP_OSD_BACKGROUND))
		errx(EXIT_FAILURE, "%s has no background but black or none", device->name);
}

/* The last place up to @pixel that the control @id can hold, or else its first. */
static int snap(const struct device *device, uint32_t id, int pixel)
{
	const struct v4l2_query_ext_ctrl *query = control_query(device, id);
	int beyond = greater(lesser(pixel, query->maximum) - query->minimum, 0);

	return query->minimum + beyond - beyond % query->step;
}

static int cells_along(const struct device *device, uint32_t id, const struct axis *axis, int panel,
		       int cell)
{
	int start = axis->anchor == ANCHOR_PIXEL ? axis->pixel : 0;

	return start < panel ? (panel - snap(device, id, start)) / (cell * axis->scale) : 0;
}

struct room screen_room(const struct device *device, const struct style *style)
{
	struct room room = screen_limits(device);
	int columns = cells_along(device, V4L2_CID_VIDCHIP_OSD_LEFT, &style->x, device->panel_width,
				  room.cell_width);
	int rows = cells_along(device, V4L2_CID_VIDCHIP_OSD_TOP, &style->y, device->panel_height,
			       room.cell_height);

	check_style(device, style);
	room.columns = lesser(room.columns, columns);
	room.rows = lesser(room.rows, rows);
	if (room.columns < 1 || room.rows < 1)
		errx(EXIT_FAILURE, "there is no room at %d,%d: the panel has %dx%d pixels",
		     style->x.pixel, style->y.pixel, device->panel_width, device->panel_height);

	return room;
}

static void place(struct device *device, uint32_t id, const struct axis *axis, int panel, int size)
{
	int spare = panel - size * axis->scale, margin = lesser(panel / MARGIN, spare / 2);
	const int pixels[] = {
		[ANCHOR_START] = margin,
		[ANCHOR_MIDDLE] = spare / 2,
		[ANCHOR_END] = spare - margin,
		[ANCHOR_PIXEL] = axis->pixel,
	};

	control_set(device, id, 0, snap(device, id, pixels[axis->anchor]));
}

/* What another program has left in the other controls could hide or distort the text. */
static void reset(struct device *device)
{
	for (size_t i = 0; i < device->num_controls; i++) {
		const struct v4l2_query_ext_ctrl *query = &device->controls[i].query;

		if (query->id == V4L2_CID_VIDCHIP_OSD_FONT ||
		    query->id == V4L2_CID_VIDCHIP_OSD_TEXT ||
		    query->id == V4L2_CID_VIDCHIP_OSD_PALETTE ||
		    query->id == V4L2_CID_VIDCHIP_OSD_BLINK_FRAMES ||
		    query->id == V4L2_CID_VIDCHIP_OSD_EXTERNAL)
			continue;

		for (size_t index = 0; index < query->elems; index++)
			control_set(device, query->id, index, query->default_value);
	}
}

/* The nearest of the chip's steps. */
static int sixteenths(const struct device *device, int percent)
{
	int step = control_query(device, V4L2_CID_VIDCHIP_OSD_TRANSPARENCY)->step;

	return snap(device, V4L2_CID_VIDCHIP_OSD_TRANSPARENCY,
		    (percent * VIDCHIP_OSD_TRANSPARENT + 50 * step) / 100);
}

static void paint(struct device *device, const struct style *style, int cells)
{
	int foreground = control_max(device, V4L2_CID_VIDCHIP_OSD_FOREGROUND);
	int transparency = sixteenths(device, style->transparency_percent);
	bool boxed = style->background != NO_COLOUR;

	for (int i = 0; i < cells; i++) {
		control_set(device, V4L2_CID_VIDCHIP_OSD_FOREGROUND, i, foreground);
		control_set(device, V4L2_CID_VIDCHIP_OSD_BACKGROUND, i,
			    boxed ? BACKGROUND_INDEX : 0);
		control_set(device, V4L2_CID_VIDCHIP_OSD_BLINK, i, style->blink);
	}

	control_set(device, V4L2_CID_VIDCHIP_OSD_PALETTE, foreground, style->foreground);
	if (boxed && control_query(device, V4L2_CID_VIDCHIP_OSD_BACKGROUND))
		control_set(device, V4L2_CID_VIDCHIP_OSD_PALETTE, BACKGROUND_INDEX,
			    style->background);
	else if (boxed)
		control_set(device, V4L2_CID_VIDCHIP_OSD_SHADE, 0,
			    VIDCHIP_OSD_TRANSPARENT - transparency);

	control_set(device, V4L2_CID_VIDCHIP_OSD_TRANSPARENCY, 0, transparency);
	control_set(device, V4L2_CID_VIDCHIP_OSD_BLEND, 0,
		    style->opaque_text ? VIDCHIP_OSD_BLEND_BACKGROUND : VIDCHIP_OSD_BLEND_ALL);
	control_set(device, V4L2_CID_VIDCHIP_OSD_BORDER, 0, style->border);
	control_set(device, V4L2_CID_VIDCHIP_OSD_BORDER_COLOR, 0, style->border_colour);
}

void screen_show(struct device *device, const struct style *style, const struct page *page)
{
	struct room limits = screen_limits(device);
	int left, top;

	glyphs_assign(device, page);
	reset(device);
	paint(device, style, page->rows * page->columns);
	place(device, V4L2_CID_VIDCHIP_OSD_LEFT, &style->x, device->panel_width,
	      page->columns * limits.cell_width);
	place(device, V4L2_CID_VIDCHIP_OSD_TOP, &style->y, device->panel_height,
	      page->rows * limits.cell_height);
	control_set(device, V4L2_CID_VIDCHIP_OSD_COLUMNS, 0, page->columns);
	control_set(device, V4L2_CID_VIDCHIP_OSD_ROWS, 0, page->rows);
	control_set(device, V4L2_CID_VIDCHIP_OSD_SCALE_X, 0, style->x.scale);
	control_set(device, V4L2_CID_VIDCHIP_OSD_SCALE_Y, 0, style->y.scale);
	control_set(device, V4L2_CID_VIDCHIP_OSD_ENABLE, 0, true);
	device_commit(device);

	left = control_get(device, V4L2_CID_VIDCHIP_OSD_LEFT, 0);
	top = control_get(device, V4L2_CID_VIDCHIP_OSD_TOP, 0);
	if (style->x.anchor == ANCHOR_PIXEL && (left != style->x.pixel || top != style->y.pixel))
		warnx("%s cannot start at %d,%d, so the text is at %d,%d", device->name,
		      style->x.pixel, style->y.pixel, left, top);
}

void screen_clear(struct device *device)
{
	control_set(device, V4L2_CID_VIDCHIP_OSD_ENABLE, 0, false);
	device_commit(device);
}
