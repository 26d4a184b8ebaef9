// SPDX-License-Identifier: GPL-2.0
/* The OSD's RAMs: staging them from the controls, and sending the items that differ. */

#include <linux/export.h>
#include <linux/string.h>

#include <vidchip/panel/osd.h>

/*
 * A marker in an item's first word. In the copy of the chip's RAM, it means that the item's
 * content is unknown. In the staged RAM, it means that the item need not be sent.
 */
#define VIDCHIP_OSD_ANY 0xffff

/* A long load checks this often that the chip still gets its writes. */
#define VIDCHIP_OSD_CHECK_WRITES 64

struct vidchip_osd_cell vidchip_osd_cell(const struct vidchip_osd *osd, unsigned int row,
					 unsigned int column)
{
	unsigned int columns = vidchip_osd_value(osd, VIDCHIP_OSD_COLUMNS);
	const u8 *foreground = osd->controls.arrays[VIDCHIP_OSD_FOREGROUND];
	const u8 *background = osd->controls.arrays[VIDCHIP_OSD_BACKGROUND];
	const u8 *blink = osd->controls.arrays[VIDCHIP_OSD_BLINK];
	const u8 *text = osd->controls.arrays[VIDCHIP_OSD_TEXT];
	struct vidchip_osd_cell cell = { .space = true };
	unsigned int index = row * columns + column;

	if (column >= columns || row >= vidchip_osd_value(osd, VIDCHIP_OSD_ROWS))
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

/* Most glyphs of a font are usually empty, and an empty glyph is loaded only once it is shown. */
static void vidchip_osd_stage_font(struct vidchip_osd *osd)
{
	const struct vidchip_osd_ram_desc *font = &osd->desc->rams[VIDCHIP_OSD_FONT_RAM];
	const u8 *text = osd->controls.arrays[VIDCHIP_OSD_TEXT];
	u32 cells = vidchip_osd_value(osd, VIDCHIP_OSD_COLUMNS) *
		    vidchip_osd_value(osd, VIDCHIP_OSD_ROWS);
	u32 graphics = vidchip_osd_value(osd, VIDCHIP_OSD_GRAPHIC_COUNT);
	u16 *words = vidchip_osd_words(osd, VIDCHIP_OSD_FONT_RAM);
	DECLARE_BITMAP(shown, VIDCHIP_OSD_MAX_GLYPHS) = {};
	u32 lines = font->words;

	for (u32 i = 0; i < cells; i++)
		__set_bit(text[i], shown);

	if (graphics)
		bitmap_set(shown, vidchip_osd_value(osd, VIDCHIP_OSD_GRAPHIC_FIRST),
			   graphics + VIDCHIP_OSD_GRAPHIC_PLANES - 1);

	memcpy(words, osd->controls.arrays[VIDCHIP_OSD_FONT], font->items * lines * sizeof(*words));

	for (u32 glyph = 0; glyph < font->items; glyph++, words += lines)
		if (!test_bit(glyph, shown) && !memchr_inv(words, 0, lines * sizeof(*words)))
			*words = VIDCHIP_OSD_ANY;
}

void vidchip_osd_stage(struct vidchip_osd *osd)
{
	osd->enabled = vidchip_osd_value(osd, VIDCHIP_OSD_ENABLE);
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

void vidchip_osd_flush_ram(struct vidchip_osd *osd, unsigned int ram, int *err)
{
	const struct vidchip_osd_ram_desc *desc = &osd->desc->rams[ram];

	for (unsigned int item = vidchip_osd_next_stale(osd, ram, 0); item < desc->items && !*err;
	     item = vidchip_osd_next_stale(osd, ram, item + 1)) {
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
		vidchip_verify(osd->regs->chip, VIDCHIP_OSD_CHECK_WRITES, err);
	}
}
EXPORT_SYMBOL_GPL(vidchip_osd_flush_ram);

void vidchip_osd_flush(struct vidchip_osd *osd, int *err)
{
	for (unsigned int ram = 0; ram < VIDCHIP_OSD_MAX_RAMS; ram++)
		vidchip_osd_flush_ram(osd, ram, err);
}
EXPORT_SYMBOL_GPL(vidchip_osd_flush);
