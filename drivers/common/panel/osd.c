// SPDX-License-Identifier: GPL-2.0
/* The OSD's RAMs: staging them from the controls, and sending the items that differ. */

#include <linux/export.h>
#include <linux/string.h>

#include <vidchip/panel/panel.h>

/*
 * A marker in an item's first word. In the copy of the chip's RAM, it means that the item's
 * content is unknown. In the staged RAM, it means that the item need not be sent.
 */
#define VIDCHIP_OSD_ANY 0xffff

/* A long load checks this often that the chip still gets its writes. */
#define VIDCHIP_OSD_CHECK_WRITES 64

/* A check also ends a step of the load. While polls look for a signal, the steps are shorter. */
#define VIDCHIP_OSD_SEARCH_WRITES 16

/*
 * The controls describe what the viewer sees. A chip that turns the picture for a panel that is
 * upside down turns the OSD with it. On any other chip, the staging turns the OSD.
 */
bool vidchip_osd_follow_scan(struct vidchip_osd *osd, bool hflip, bool vflip)
{
	const struct vidchip_panel *panel = to_vidchip_panel(osd->subdev);
	bool upside_down = panel->info.orientation == DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP &&
			   !vidchip_panel_is_turned(panel);
	u32 width = hflip != upside_down ? panel->info.ranges.hactive.typ : 0;
	u32 height = vflip != upside_down ? panel->info.ranges.vactive.typ : 0;
	bool changed = osd->mirror[VIDCHIP_OSD_X] != width || osd->mirror[VIDCHIP_OSD_Y] != height;

	osd->mirror[VIDCHIP_OSD_X] = width;
	osd->mirror[VIDCHIP_OSD_Y] = height;

	return changed;
}
EXPORT_SYMBOL_GPL(vidchip_osd_follow_scan);

static u32 vidchip_osd_extent(const struct vidchip_osd_span *span, u32 cells)
{
	return cells * span->cell + (cells > span->gap_before ? span->gap : 0);
}

/* Reverses as many of the chip's @cells as lie wholly on the panel, and moves them across it. */
static void vidchip_osd_reverse_span(struct vidchip_osd_span *span, u32 cells, u32 panel,
				     const struct vidchip_osd_range *range)
{
	s32 start;

	while (cells && span->start + vidchip_osd_extent(span, cells) > panel)
		cells--;

	start = panel - span->start - vidchip_osd_extent(span, cells);
	start = clamp_t(s32, start, range->min, range->max);
	span->start = start - (start - range->min) % (range->step ?: 1);
	span->reversed = cells;

	if (span->gap_before && span->gap_before < cells)
		span->gap_before = cells - span->gap_before;
	else
		span->gap = 0;
}

static void vidchip_osd_stage_spans(struct vidchip_osd *osd)
{
	const struct vidchip_osd_range *ranges = osd->desc->ranges;
	u32 width = VIDCHIP_OSD_GLYPH_WIDTH, height = osd->desc->rams[VIDCHIP_OSD_FONT_RAM].words;
	u32 columns = ranges[VIDCHIP_OSD_COLUMNS].max, rows = ranges[VIDCHIP_OSD_ROWS].max;

	if (vidchip_osd_value(osd, VIDCHIP_OSD_ROTATE))
		swap(width, height);

	/* A chip that has the cells for its largest size always draws that size. */
	if (columns * rows > osd->desc->cells) {
		columns = vidchip_osd_value(osd, VIDCHIP_OSD_COLUMNS);
		rows = vidchip_osd_value(osd, VIDCHIP_OSD_ROWS);
	}

	osd->spans[VIDCHIP_OSD_X] = (struct vidchip_osd_span){
		.start = vidchip_osd_value(osd, VIDCHIP_OSD_LEFT),
		.cell = (width + vidchip_osd_value(osd, VIDCHIP_OSD_COLUMN_SPACING)) *
			vidchip_osd_value(osd, VIDCHIP_OSD_SCALE_X),
		.gap_before = vidchip_osd_value(osd, VIDCHIP_OSD_GAP_COLUMN),
		.gap = vidchip_osd_value(osd, VIDCHIP_OSD_GAP_WIDTH),
	};
	osd->spans[VIDCHIP_OSD_Y] = (struct vidchip_osd_span){
		.start = vidchip_osd_value(osd, VIDCHIP_OSD_TOP),
		.cell = height * max(vidchip_osd_value(osd, VIDCHIP_OSD_SCALE_Y), 1),
		.gap_before = vidchip_osd_value(osd, VIDCHIP_OSD_GAP_ROW),
		.gap = vidchip_osd_value(osd, VIDCHIP_OSD_GAP_HEIGHT),
	};

	if (osd->mirror[VIDCHIP_OSD_X])
		vidchip_osd_reverse_span(&osd->spans[VIDCHIP_OSD_X], columns,
					 osd->mirror[VIDCHIP_OSD_X], &ranges[VIDCHIP_OSD_LEFT]);
	if (osd->mirror[VIDCHIP_OSD_Y])
		vidchip_osd_reverse_span(&osd->spans[VIDCHIP_OSD_Y], rows,
					 osd->mirror[VIDCHIP_OSD_Y], &ranges[VIDCHIP_OSD_TOP]);
}

/* Maps a run of cells from the controls' order to the chip's, or back. It may become shorter. */
static void vidchip_osd_map_run(const struct vidchip_osd *osd, enum vidchip_osd_axis axis,
				s32 *first, u32 *count)
{
	u32 reversed = osd->spans[axis].reversed;
	u32 end = min(*first + *count, reversed);

	if (!osd->mirror[axis])
		return;

	*count = end > *first ? end - *first : 0;
	*first = reversed - end;
}

struct v4l2_rect vidchip_osd_rect(const struct vidchip_osd *osd, u32 column, u32 row, u32 columns,
				  u32 rows)
{
	struct v4l2_rect rect = { column, row, columns, rows };

	vidchip_osd_map_run(osd, VIDCHIP_OSD_X, &rect.left, &rect.width);
	vidchip_osd_map_run(osd, VIDCHIP_OSD_Y, &rect.top, &rect.height);

	return rect;
}
EXPORT_SYMBOL_GPL(vidchip_osd_rect);

struct vidchip_osd_cell vidchip_osd_cell(const struct vidchip_osd *osd, unsigned int row,
					 unsigned int column)
{
	unsigned int columns = vidchip_osd_value(osd, VIDCHIP_OSD_COLUMNS);
	const u8 *foreground = osd->controls.arrays[VIDCHIP_OSD_FOREGROUND];
	const u8 *background = osd->controls.arrays[VIDCHIP_OSD_BACKGROUND];
	const u8 *blink = osd->controls.arrays[VIDCHIP_OSD_BLINK];
	const u8 *text = osd->controls.arrays[VIDCHIP_OSD_TEXT];
	struct v4l2_rect place = vidchip_osd_rect(osd, column, row, 1, 1);
	struct vidchip_osd_cell cell = { .space = true };
	unsigned int index = place.top * columns + place.left;

	if (!place.width || !place.height || place.left >= columns ||
	    place.top >= vidchip_osd_value(osd, VIDCHIP_OSD_ROWS))
		return cell;

	cell.glyph = text[index];
	cell.space = cell.glyph == osd->desc->rams[VIDCHIP_OSD_FONT_RAM].items;
	cell.background = background ? background[index] : 0;

	/* A space shows neither foreground nor blinking, so leave them 0 and save a transfer. */
	if (!cell.space) {
		cell.foreground = foreground[index];
		cell.blink = blink[index];
	}

	return cell;
}
EXPORT_SYMBOL_GPL(vidchip_osd_cell);

static u16 vidchip_osd_mirror_line(u16 line)
{
	u16 mirrored = 0;

	for (u32 x = 0; x < VIDCHIP_OSD_GLYPH_WIDTH; x++)
		mirrored = mirrored << 1 | (line >> x & 1);

	return mirrored;
}

static void vidchip_osd_mirror_glyph(const struct vidchip_osd *osd, u16 *lines, u32 count)
{
	bool across = osd->mirror[VIDCHIP_OSD_X], down = osd->mirror[VIDCHIP_OSD_Y];

	if (vidchip_osd_value(osd, VIDCHIP_OSD_ROTATE))
		swap(across, down);

	for (u32 i = 0; across && i < count; i++)
		lines[i] = vidchip_osd_mirror_line(lines[i]);
	for (u32 i = 0; down && i < count / 2; i++)
		swap(lines[i], lines[count - 1 - i]);
}

/*
 * Most glyphs of a font are usually empty, and an empty glyph is loaded only once it is shown. So
 * is a mirrored one, or a flip of the picture would wait for the whole font.
 */
static void vidchip_osd_stage_font(struct vidchip_osd *osd)
{
	const struct vidchip_osd_ram_desc *font = &osd->desc->rams[VIDCHIP_OSD_FONT_RAM];
	const u8 *text = osd->controls.arrays[VIDCHIP_OSD_TEXT];
	u32 cells = vidchip_osd_value(osd, VIDCHIP_OSD_COLUMNS) *
		    vidchip_osd_value(osd, VIDCHIP_OSD_ROWS);
	u32 graphics = vidchip_osd_value(osd, VIDCHIP_OSD_GRAPHIC_COUNT);
	u16 *words = vidchip_osd_words(osd, VIDCHIP_OSD_FONT_RAM);
	DECLARE_BITMAP(shown, VIDCHIP_OSD_MAX_GLYPHS) = {};
	bool mirrored = osd->mirror[VIDCHIP_OSD_X] || osd->mirror[VIDCHIP_OSD_Y];
	u32 lines = font->words;

	for (u32 i = 0; i < cells; i++)
		__set_bit(text[i], shown);

	if (graphics)
		bitmap_set(shown, vidchip_osd_value(osd, VIDCHIP_OSD_GRAPHIC_FIRST),
			   graphics + VIDCHIP_OSD_GRAPHIC_PLANES - 1);

	memcpy(words, osd->controls.arrays[VIDCHIP_OSD_FONT], font->items * lines * sizeof(*words));

	for (u32 glyph = 0; glyph < font->items; glyph++, words += lines)
		if (test_bit(glyph, shown))
			vidchip_osd_mirror_glyph(osd, words, lines);
		else if (mirrored || !memchr_inv(words, 0, lines * sizeof(*words)))
			*words = VIDCHIP_OSD_ANY;
}

void vidchip_osd_stage(struct vidchip_osd *osd)
{
	osd->enabled = vidchip_osd_value(osd, VIDCHIP_OSD_ENABLE);
	vidchip_osd_stage_spans(osd);
	vidchip_osd_stage_font(osd);
}
EXPORT_SYMBOL_GPL(vidchip_osd_stage);

/* Returns the first item from @item on that must be sent, or the number of items if none must. */
static unsigned int vidchip_osd_next_stale(struct vidchip_osd *osd, unsigned int ram,
					   unsigned int item)
{
	const struct vidchip_osd_ram_desc *desc = &osd->desc->rams[ram];
	struct vidchip_table *table = &osd->rams[ram];
	size_t size = desc->words * sizeof(u16);

	if (!osd->enabled || !desc->items)
		return desc->items;

	/* After a loss of power, mark each item as unknown, and then track them one by one. */
	if (!table->known)
		memset16((u16 *)table->hw_value, VIDCHIP_OSD_ANY, desc->items * desc->words);
	table->known = true;

	while (item < desc->items &&
	       (vidchip_osd_words(osd, ram)[item * desc->words] == VIDCHIP_OSD_ANY ||
		!memcmp(&table->wanted[item * size], &table->hw_value[item * size], size)))
		item++;

	return item;
}

bool vidchip_osd_is_stale(struct vidchip_osd *osd, unsigned int ram)
{
	return vidchip_osd_next_stale(osd, ram, 0) < osd->desc->rams[ram].items;
}
EXPORT_SYMBOL_GPL(vidchip_osd_is_stale);

bool vidchip_osd_may_show(struct vidchip_osd *osd)
{
	for (unsigned int ram = 0; ram < VIDCHIP_OSD_MAX_RAMS; ram++)
		if (vidchip_osd_is_stale(osd, ram))
			return false;

	return osd->enabled;
}
EXPORT_SYMBOL_GPL(vidchip_osd_may_show);

/* Returns the item to send after @sent. Those that have the same shared bits go together. */
static unsigned int vidchip_osd_next_alike(struct vidchip_osd *osd, unsigned int ram,
					   unsigned int sent)
{
	const struct vidchip_osd_ram_desc *desc = &osd->desc->rams[ram];
	const u16 *words = vidchip_osd_words(osd, ram);

	for (unsigned int item = vidchip_osd_next_stale(osd, ram, sent + 1); item < desc->items;
	     item = vidchip_osd_next_stale(osd, ram, item + 1))
		if (!((words[item * desc->words] ^ words[sent * desc->words]) & desc->shared_bits))
			return item;

	return vidchip_osd_next_stale(osd, ram, 0);
}

static unsigned int vidchip_osd_check_writes(struct vidchip_osd *osd)
{
	bool searches = !to_vidchip_panel(osd->subdev)->input.present;

	return searches && osd->regs->chip->tables == VIDCHIP_TABLES_STEP ?
	       VIDCHIP_OSD_SEARCH_WRITES : VIDCHIP_OSD_CHECK_WRITES;
}

void vidchip_osd_flush_ram(struct vidchip_osd *osd, unsigned int ram, int *err)
{
	const struct vidchip_osd_ram_desc *desc = &osd->desc->rams[ram];

	for (unsigned int item = vidchip_osd_next_stale(osd, ram, 0);
	     item < desc->items && !*err && vidchip_may_load_tables(osd->regs->chip);
	     item = vidchip_osd_next_alike(osd, ram, item)) {
		const u16 *wanted = vidchip_osd_words(osd, ram) + item * desc->words;
		u16 *hw_value = (u16 *)osd->rams[ram].hw_value + item * desc->words;

		*err = desc->send(osd, item, wanted);
		if (*err) {
			*hw_value = VIDCHIP_OSD_ANY;
			return;
		}

		memcpy(hw_value, wanted, desc->words * sizeof(*hw_value));
		osd->rams[ram].unchecked = true;
		osd->regs->chip->link.progress++;
		vidchip_verify(osd->regs->chip, vidchip_osd_check_writes(osd), err);
	}
}
EXPORT_SYMBOL_GPL(vidchip_osd_flush_ram);

void vidchip_osd_flush(struct vidchip_osd *osd, int *err)
{
	for (unsigned int ram = 0; ram < VIDCHIP_OSD_MAX_RAMS; ram++)
		vidchip_osd_flush_ram(osd, ram, err);
}
EXPORT_SYMBOL_GPL(vidchip_osd_flush);
