// SPDX-License-Identifier: GPL-2.0
/*
 * OSD of the ZURAC and VP77 models: background, windows, cells and the external OSD.
 * All of them choose one entry of the CLUT for a pixel, which is then blended with the video.
 */

#include <linux/bitfield.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/unaligned.h>

#include "osd-regs.h"

#define ROWS		16
#define COLUMNS		31
#define BLINK_FRAMES	32
#define WIPE_MS		500
#define GRAPHIC_PLANES	3
#define CLUT_BLEND	BIT(5)

/*
 * Unconfirmed: a row's first word is its attribute, and the cells follow. No datasheet gives this
 * layout, so it is a guess, and a row shows only with this value.
 */
#define FIRST_CELL	1
#define ROW_NORMAL_CODE	0x00
#define ROW_NORMAL_AT	0x14
#define ROW_LAST	BIT(0)

/* Unconfirmed: the layout of a cell's attribute. The ZURAC has the low five bits. */
#define AT_BLINK	BIT(0)
#define AT_COLOUR	GENMASK(4, 1)
#define AT_BACKGROUND	GENMASK(7, 5)

/* Unconfirmed: with these steps the ZURAC's two fields span an XGA panel. */
#define ZURAC_HSTEP	8
#define ZURAC_VSTEP	16

/* Unconfirmed: dots or lines for each step of a shadow's size. */
#define SHADOW_STEP	2

#define INKS		(1 + 2 * OSD_CLUT_ENTRIES)

/**
 * struct scene - one frame in the making
 * @osd: the block
 * @variant: its sizes
 * @regs: the registers in force
 * @sheet: what has been drawn
 * @cell: the top left cell, with the column space that follows it
 * @dot_width: pixels in a dot
 * @blinked: the cells that blink are in their dark phase
 */
struct scene {
	const struct osd *osd;
	const struct osd_variant *variant;
	const u8 *regs;
	struct vsim_overlay sheet;
	struct vsim_box cell;
	unsigned int dot_width;
	bool blinked;
};

static unsigned int field(const struct scene *s, u16 which)
{
	return vsim_field(s->regs, which);
}

static bool is_vp77(const struct scene *s)
{
	return s->osd->kind == OSD_VP77;
}

/* The ZURAC uses these bits for something else, or has none. */
static unsigned int vp77_field(const struct scene *s, u16 which)
{
	return is_vp77(s) ? field(s, which) : 0;
}

static u8 ink(unsigned int entry, bool half_tone)
{
	return 1 + entry + half_tone * OSD_CLUT_ENTRIES;
}

/* Unconfirmed: a colour's top bits repeat in its low ones, so that white is white. */
static u8 component(u16 colour, unsigned int shift, unsigned int bits)
{
	u8 top = colour >> shift << (BITS_PER_BYTE - bits);

	return top | top >> bits;
}

static void find_inks(const struct scene *s, struct vsim_ink *inks)
{
	unsigned int share = field(s, s->variant->alpha) * VSIM_BLEND_STEPS /
			     s->variant->alpha_steps;
	unsigned int rgb555 = field(s, s->variant->rgb555);

	for (unsigned int entry = 0; entry < OSD_CLUT_ENTRIES; entry++) {
		u16 colour = get_unaligned_le16(&s->osd->clut[2 * entry]);
		struct vsim_ink mix = {
			{ component(colour, 11, 5), component(colour, 5 + rgb555, 6 - rgb555),
			  component(colour, 0, 5) },
			rgb555 && colour & CLUT_BLEND ? share : 0,
		};

		inks[ink(entry, false)] = mix;
		mix.video_share = VSIM_BLEND_STEPS / 2;
		inks[ink(entry, true)] = mix;
	}
}

static void find_grid(struct scene *s)
{
	unsigned int dots = OSD_GLYPH_DOTS, lines = s->variant->glyph_lines;
	unsigned int left = s->regs[OSD_HPOS], top = s->regs[OSD_VPOS];

	if (vp77_field(s, OSD_ROTATE))
		swap(dots, lines);

	s->dot_width = max(field(s, s->variant->dot_rate), 1U);
	s->cell.width = (dots + vp77_field(s, OSD_COLUMN_SPACE)) * s->dot_width;
	s->cell.height = lines;

	if (is_vp77(s)) {
		/* Unconfirmed: the steps are 1, 2, 4 and 8. */
		s->cell.left = (field(s, OSD_HPOS8) << 8 | left) << field(s, OSD_HSTEP);
		s->cell.top = (field(s, OSD_VPOS8) << 8 | top) << field(s, OSD_VSTEP);
	} else {
		s->cell.left = left * ZURAC_HSTEP;
		s->cell.top = top * ZURAC_VSTEP;
	}
}

static struct vsim_box cells_box(const struct scene *s, int column, int row, int columns, int rows)
{
	return (struct vsim_box){ s->cell.left + column * s->cell.width,
				  s->cell.top + row * s->cell.height,
				  columns * s->cell.width, rows * s->cell.height };
}

/* Only garbage, or the planes of a graphic glyph, can reach past the font. */
static void load_glyph(const struct scene *s, unsigned int code, struct vsim_glyph *glyph)
{
	const struct osd_variant *variant = s->variant;
	const u16 *lines = &s->osd->font[code % variant->glyphs * variant->glyph_lines];

	glyph->width = OSD_GLYPH_DOTS;
	glyph->height = variant->glyph_lines;
	glyph->dot_width = s->dot_width;
	glyph->dot_height = 1;
	for (unsigned int y = 0; y < glyph->height; y++)
		glyph->lines[y] = lines[y];

	if (vp77_field(s, OSD_H_MIRROR) || vp77_field(s, OSD_V_MIRROR))
		vsim_glyph_mirror(glyph, field(s, OSD_H_MIRROR), field(s, OSD_V_MIRROR));
	if (vp77_field(s, OSD_ROTATE))
		vsim_glyph_rotate(glyph);
}

/* Unconfirmed: three glyphs in a row give each dot one of the first eight colours. */
static void draw_graphic(struct scene *s, unsigned int code, struct vsim_box box)
{
	struct vsim_glyph planes[GRAPHIC_PLANES], dots;

	for (unsigned int i = 0; i < GRAPHIC_PLANES; i++)
		load_glyph(s, code + GRAPHIC_PLANES - 1 - i, &planes[i]);
	dots = planes[0];

	for (unsigned int entry = 0; entry < BIT(GRAPHIC_PLANES); entry++) {
		for (unsigned int y = 0; y < dots.height; y++) {
			dots.lines[y] = U32_MAX;
			for (unsigned int i = 0; i < GRAPHIC_PLANES; i++)
				dots.lines[y] &= entry & BIT(i) ? planes[i].lines[y] :
								  ~planes[i].lines[y];
		}
		vsim_overlay_glyph(&s->sheet, &dots, box.left, box.top, ink(entry, false));
	}
}

/* Unconfirmed: a background of 0 is none. */
static unsigned int cell_background(const struct scene *s, struct osd_cell cell)
{
	unsigned int own = FIELD_GET(AT_BACKGROUND, cell.attribute);

	if (is_vp77(s) && (own || cell.code != OSD_SPACE_CODE))
		return own;

	return field(s, OSD_SPDEF);
}

static void draw_cell(struct scene *s, struct osd_cell cell, struct vsim_box box)
{
	struct vsim_glyph glyph;
	unsigned int background;

	/* Garbage has a bit that the VP77's RAM lacks. */
	if (is_vp77(s))
		cell.code &= OSD_SPACE_CODE;

	background = cell_background(s, cell);
	if (background)
		vsim_overlay_fill(&s->sheet, box, ink(background, field(s, OSD_HTONE)));

	if (cell.code == OSD_SPACE_CODE || (cell.attribute & AT_BLINK && s->blinked))
		return;

	if (is_vp77(s) && cell.code >= s->regs[OSD_GRAPHIC_START] &&
	    cell.code <= s->regs[OSD_GRAPHIC_END]) {
		draw_graphic(s, cell.code, box);
		return;
	}

	load_glyph(s, cell.code, &glyph);
	vsim_overlay_glyph(&s->sheet, &glyph, box.left, box.top,
			   ink(FIELD_GET(AT_COLOUR, cell.attribute), false));
}

/* It is empty while the window is off, or ends before it starts. */
static struct vsim_box window_box(const struct scene *s, const u8 *window)
{
	int word = vsim_field(window, OSD_WIN_FIRST_COLUMN);
	int row = vsim_field(window, OSD_WIN_FIRST_ROW);

	if (!vsim_field(window, OSD_WIN_EN))
		return (struct vsim_box){ };

	/* Unconfirmed: its columns count the words of a row. */
	return vsim_box_meet(cells_box(s, 0, 0, COLUMNS, ROWS),
			     cells_box(s, word - FIRST_CELL, row,
				       vsim_field(window, OSD_WIN_LAST_COLUMN) + 1 - word,
				       vsim_field(window, OSD_WIN_LAST_ROW) + 1 - row));
}

static void draw_window(struct scene *s, const u8 *window)
{
	unsigned int entry = vsim_field(window, OSD_WIN_RGB) << 1 | vsim_field(window, OSD_WIN_I);
	struct vsim_box box = window_box(s, window), shadow = box;

	if (vsim_field(window, OSD_SHADOW_EN)) {
		shadow.left += (vsim_field(window, OSD_SHADOW_WIDTH) + 1) * SHADOW_STEP *
			       s->dot_width;
		shadow.top += (vsim_field(window, OSD_SHADOW_HEIGHT) + 1) * SHADOW_STEP;
		vsim_overlay_fill(&s->sheet, shadow,
				  ink(vsim_field(window, OSD_SHADOW_COLOUR), false));
	}

	vsim_overlay_fill(&s->sheet, box, ink(entry, vsim_field(window, OSD_WIN_HTONE)));
}

static bool is_masked(const struct scene *s, struct vsim_box cell)
{
	if (!vp77_field(s, OSD_WINMASK))
		return false;

	for (unsigned int i = 0; i < OSD_WINDOWS; i++)
		if (vsim_box_meet(cell, window_box(s, s->osd->windows[i])).width)
			return false;

	return true;
}

static void draw_cells(struct scene *s)
{
	for (unsigned int row = 0; row < ROWS; row++) {
		unsigned int first = (field(s, OSD_SROW) + row) % s->variant->ram_rows *
				     OSD_ROW_WORDS;
		const struct osd_cell *words = &s->osd->cells[first];

		if (words[0].code != ROW_NORMAL_CODE ||
		    (words[0].attribute & ~ROW_LAST) != ROW_NORMAL_AT)
			continue;

		for (unsigned int column = 0; column < COLUMNS; column++) {
			const struct vsim_box box = cells_box(s, column, row, 1, 1);

			if (vsim_box_meet(box, s->sheet.clip).width && !is_masked(s, box))
				draw_cell(s, words[FIRST_CELL + column], box);
		}

		if (words[0].attribute & ROW_LAST)
			break;
	}
}

/* Unconfirmed: an edge crosses the cells, and shows or hides what it has passed. */
static struct vsim_box wipe_clip(const struct scene *s, u32 frames, struct vsim_rate rate)
{
	u32 duration = vsim_rate_ratio(rate, vsim_hz(MSEC_PER_SEC),
				       WIPE_MS >> field(s, OSD_FADERATE));
	const struct vsim_box all = cells_box(s, 0, 0, COLUMNS, ROWS);
	bool down = field(s, OSD_WIPE_DOWN), in = field(s, OSD_WIPE_IN);
	struct vsim_box shown = s->sheet.clip;
	int edge;

	if (frames >= duration)
		return in ? shown : (struct vsim_box){ };

	edge = down ? all.top + all.height * frames / duration :
		      all.left + all.width * frames / duration;
	if (down)
		*(in ? &shown.height : &shown.top) = edge;
	else
		*(in ? &shown.width : &shown.left) = edge;

	return vsim_box_meet(shown, s->sheet.clip);
}

static void draw_internal(const struct vsim_chip *chip, struct scene *s, struct vsim_rate rate)
{
	const struct vsim_box panel = s->sheet.clip;
	const struct osd *osd = s->osd;

	if (!field(s, OSD_IOSD_EN) || (is_vp77(s) && !field(s, OSD_CLK_EN)))
		return;

	find_grid(s);
	s->blinked = vsim_osd_frames(chip, &osd->jig, osd->reset_at, rate) &
		     BLINK_FRAMES << field(s, OSD_BLINK_SLOW);

	if (vp77_field(s, OSD_WIPE_EN))
		s->sheet.clip = wipe_clip(s, vsim_osd_frames(chip, &osd->jig, osd->wipe_at, rate),
					  rate);
	if (!is_vp77(s) && field(s, OSD_MONITOR))
		vsim_overlay_fill(&s->sheet, panel, ink(field(s, OSD_MONITOR_COLOUR), false));

	for (unsigned int i = OSD_WINDOWS; i--;)
		draw_window(s, osd->windows[i]);
	draw_cells(s);

	s->sheet.clip = panel;
}

static void draw_external(struct scene *s)
{
	const struct osd_port_error *error = &s->osd->port_error;
	const struct osd_jig *jig = &s->osd->jig;

	if (!field(s, s->variant->eosd_en) || vp77_field(s, OSD_VIDEO_PINS))
		return;

	for (unsigned int i = 0; i < jig->num_boxes; i++) {
		struct vsim_box box = jig->boxes[i].place;

		box.left += error->right;
		box.top += error->down;
		vsim_overlay_fill(&s->sheet, box,
				  ink(jig->boxes[i].index ^ error->inverted, false));
	}
}

int vsim_osd_draw(const struct vsim_chip *chip, const struct osd *osd, const u8 *regs,
		  struct vsim_box picture, struct vsim_rate frame_rate, struct vsim_frame *frame)
{
	struct scene s = { .osd = osd, .variant = &vsim_osd_variants[osd->kind], .regs = regs };
	bool external_in_front = field(&s, s.variant->eosdfr);
	struct vsim_ink inks[INKS];
	int ret;

	ret = vsim_overlay_alloc(&s.sheet, frame);
	if (ret)
		return ret;

	vsim_overlay_fill(&s.sheet, s.sheet.clip, ink(field(&s, OSD_BKCOL), false));
	if (!field(&s, OSD_BKFRC))
		vsim_overlay_fill(&s.sheet, picture, VSIM_NO_INK);

	if (!external_in_front)
		draw_external(&s);
	draw_internal(chip, &s, frame_rate);
	if (external_in_front)
		draw_external(&s);

	find_inks(&s, inks);
	vsim_overlay_blend(&s.sheet, inks, frame);
	vsim_overlay_free(&s.sheet);

	return 0;
}
EXPORT_SYMBOL_GPL(vsim_osd_draw);
