// SPDX-License-Identifier: GPL-2.0
/*
 * Gives each glyph of a page a slot in the font. A glyph is known by its pixels, so the
 * font control is all the state that one run leaves to the next.
 */

#include <string.h>

#include "glyphs.h"
#include "util.h"

/* What is lost by giving a slot to another glyph, the least first. */
enum worth {
	WORTH_EMPTY,
	WORTH_CACHED,
	WORTH_ON_SCREEN,
	WORTH_NEEDED,
};

struct slots {
	int count;
	int lines;
	struct glyph *glyphs;
	enum worth *worth;
};

static int find(const struct glyph *glyphs, int count, const struct glyph *wanted)
{
	for (int i = 0; i < count; i++)
		if (!memcmp(&glyphs[i], wanted, sizeof(*wanted)))
			return i;

	return -1;
}

static bool is_empty(const struct glyph *glyph)
{
	static const struct glyph empty;

	return !memcmp(glyph, &empty, sizeof(empty));
}

static void slots_read(struct slots *slots, const struct device *device)
{
	const struct v4l2_query_ext_ctrl *font = control_query(device, V4L2_CID_VIDCHIP_OSD_FONT);
	int shown = control_get(device, V4L2_CID_VIDCHIP_OSD_ENABLE, 0) *
		    control_get(device, V4L2_CID_VIDCHIP_OSD_COLUMNS, 0) *
		    control_get(device, V4L2_CID_VIDCHIP_OSD_ROWS, 0);

	slots->count = font->dims[0];
	slots->lines = font->dims[1];
	slots->glyphs = allocate(slots->count, sizeof(*slots->glyphs));
	/* One more stands for the space. */
	slots->worth = allocate(slots->count + 1, sizeof(*slots->worth));

	for (int slot = 0; slot < slots->count; slot++) {
		for (int y = 0; y < slots->lines; y++)
			slots->glyphs[slot].lines[y] =
				control_get(device, font->id, slot * slots->lines + y);

		slots->worth[slot] = is_empty(&slots->glyphs[slot]) ? WORTH_EMPTY : WORTH_CACHED;
	}

	for (int i = 0; i < shown; i++)
		slots->worth[control_get(device, V4L2_CID_VIDCHIP_OSD_TEXT, i)] = WORTH_ON_SCREEN;
}

static void slots_free(struct slots *slots)
{
	free(slots->glyphs);
	free(slots->worth);
}

static int load(struct slots *slots, struct device *device, const struct glyph *glyph)
{
	int best = 0;

	for (int slot = 1; slot < slots->count; slot++)
		if (slots->worth[slot] < slots->worth[best])
			best = slot;

	slots->glyphs[best] = *glyph;
	slots->worth[best] = WORTH_NEEDED;
	for (int y = 0; y < slots->lines; y++)
		control_set(device, V4L2_CID_VIDCHIP_OSD_FONT, best * slots->lines + y,
			    glyph->lines[y]);

	return best;
}

void glyphs_assign(struct device *device, const struct page *page)
{
	int cells = page->rows * page->columns, distinct = 0;
	struct slots slots;

	slots_read(&slots, device);

	for (int cell = 0; cell < cells; cell++) {
		const struct glyph *glyph = &page->glyphs[cell];
		int slot = find(slots.glyphs, slots.count, glyph);

		if (is_empty(glyph))
			continue;

		distinct += find(page->glyphs, cell, glyph) < 0;
		if (slot >= 0)
			slots.worth[slot] = WORTH_NEEDED;
	}

	if (distinct > slots.count)
		errx(EXIT_FAILURE, "the text has %d distinct glyphs, and the chip holds %d",
		     distinct, slots.count);

	for (int cell = 0; cell < cells; cell++) {
		const struct glyph *glyph = &page->glyphs[cell];
		int slot = is_empty(glyph) ? slots.count : find(slots.glyphs, slots.count, glyph);

		control_set(device, V4L2_CID_VIDCHIP_OSD_TEXT, cell,
			    slot < 0 ? load(&slots, device, glyph) : slot);
	}

	slots_free(&slots);
}

unsigned int glyphs_loaded(const struct device *device)
{
	unsigned int loaded = 0;
	struct slots slots;

	slots_read(&slots, device);
	for (int slot = 0; slot < slots.count; slot++)
		loaded += !is_empty(&slots.glyphs[slot]);
	slots_free(&slots);

	return loaded;
}
