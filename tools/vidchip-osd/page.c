// SPDX-License-Identifier: GPL-2.0
/* Lays out text and level bars. */

#include "page.h"
#include "util.h"

/* A bar keeps this length while its label allows, so that it stays put as its value changes. */
#define BAR_COLUMNS 20

struct place {
	int row;
	int column;
};

static int word_cells(const struct text *text, size_t first)
{
	int cells = 0;

	for (size_t i = first; i < text->length; i++) {
		if (is_space(&text->characters[i]) || is_newline(&text->characters[i]))
			break;
		cells += text->characters[i].cells;
	}

	return cells;
}

/* Breaks lines at @width, between @words if it can. Fills in the places and the page's size. */
static void wrap(const struct text *text, int width, bool words, struct place *places,
		 struct page *page)
{
	struct place at = {};

	page->columns = 0;

	for (size_t i = 0; i < text->length; i++) {
		const struct character *character = &text->characters[i];
		int needed = character->cells;

		if (is_newline(character)) {
			at = (struct place){ at.row + 1, 0 };
			continue;
		}
		if (is_space(character)) {
			at.column++;
			continue;
		}

		if (words && i && is_space(character - 1) && word_cells(text, i) <= width)
			needed = word_cells(text, i);
		if (at.column && at.column + needed > width)
			at = (struct place){ at.row + 1, 0 };

		places[i] = at;
		at.column += character->cells;
		page->columns = greater(page->columns, at.column);
	}

	page->rows = at.row + 1;
}

static bool fits(const struct page *page, const struct room *room)
{
	return page->columns <= room->columns && page->rows <= room->rows &&
	       page->columns * page->rows <= room->cells;
}

/* Where the cells run out before the rows do, a narrower page wastes fewer. */
static void lay_out(const struct text *text, const struct room *room, struct place *places,
		    struct page *page)
{
	for (int words = 1; words >= 0; words--) {
		for (int width = room->columns; width > 0; width--) {
			wrap(text, width, words, places, page);
			if (fits(page, room))
				return;
		}
	}

	wrap(text, room->columns, false, places, page);
	errx(EXIT_FAILURE,
	     "the text is too long: it takes %d rows of %d cells; the chip holds %d cells, and there is room for %d rows of %d",
	     page->rows, page->columns, room->cells, room->rows, room->columns);
}

static void draw_text(struct glyph *glyphs, int columns, const struct text *text,
		      const struct place *places, struct font *font)
{
	for (size_t i = 0; i < text->length; i++)
		if (!is_space(&text->characters[i]) && !is_newline(&text->characters[i]))
			font_draw(font, &text->characters[i],
				  &glyphs[places[i].row * columns + places[i].column]);
}

void page_from_text(struct page *page, const struct text *text, struct font *font,
		    const struct room *room)
{
	struct place *places = allocate(text->length, sizeof(*places));

	lay_out(text, room, places, page);
	page->glyphs = allocate(page->rows * page->columns, sizeof(*page->glyphs));
	draw_text(page->glyphs, page->columns, text, places, font);
	free(places);
}

/* A frame, and inside it the level, with a gap of one pixel. @y counts from the nearer edge. */
static bool bar_has_ink(int x, int y, int width, int level)
{
	int inset = lesser(lesser(x, width - 1 - x), y);

	return inset == 2 || (inset >= 4 && x - 4 < level);
}

static void draw_bar(struct glyph *glyphs, int columns, long value, long max,
		     const struct room *room)
{
	int width = columns * room->cell_width, height = room->cell_height;
	int level = ((long long)value * (width - 8) + max / 2) / max;

	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			if (bar_has_ink(x, lesser(y, height - 1 - y), width, level))
				glyphs[x / room->cell_width].lines[y] |=
					1 << (room->cell_width - 1 - x % room->cell_width);
}

void page_from_level(struct page *page, const struct text *label, const struct text *figure,
		     long value, long max, struct font *font, const struct room *room)
{
	struct place *label_places = allocate(label->length, sizeof(*label_places));
	struct place *figure_places = allocate(figure->length, sizeof(*figure_places));
	int most = room->rows < 2 ? 0 : lesser(room->columns, room->cells / 2);
	struct page left, right;
	int needed;

	wrap(label, most, false, label_places, &left);
	wrap(figure, most, false, figure_places, &right);
	needed = left.columns + !!left.columns + right.columns;
	if (left.rows > 1 || right.rows > 1 || needed > most)
		errx(EXIT_FAILURE,
		     "the label is too long: there is room for one line of %d cells, with the value",
		     most);

	page->rows = 2;
	page->columns = lesser(greater(needed, BAR_COLUMNS), most);
	page->glyphs = allocate(page->rows * page->columns, sizeof(*page->glyphs));
	draw_text(page->glyphs, 0, label, label_places, font);
	draw_text(page->glyphs + page->columns - right.columns, 0, figure, figure_places, font);
	draw_bar(page->glyphs + page->columns, page->columns, value, max, room);
	free(label_places);
	free(figure_places);
}
