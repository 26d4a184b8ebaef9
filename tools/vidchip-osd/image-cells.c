// SPDX-License-Identifier: GPL-2.0
/*
 * Cuts an image into cells, each of which has a glyph in one colour over a background. There are
 * several ways to do that, and the one that changes the fewest pixels wins.
 */

#include "image.h"
#include "util.h"

#define BLACK		0x000000
#define MAX_PIXELS	(16 * MAX_GLYPH_HEIGHT)

/* An image is refused if over one in so many of its detailed cells, or pixels, would change. */
#define SPOILT_CELLS	4
#define SPOILT_PIXELS	3

/* The ways, in the order of preference. */
enum {
	/* An opaque image continues to the edges of its last cells. */
	FILLED = 1,
	/* Its black is the chip's shade. */
	SHADED = 2,
	/* See image_reduce(). */
	REDUCED = 4,
	WAYS = 8,
};

/**
 * struct cut - one attempt
 * @original: the file's pixels
 * @image: the pixels to cut
 * @room: has the size of a cell
 * @padding: the colour beyond the image's edges
 * @only_background: the one background that cells can have, unless @backgrounds
 * @backgrounds: each cell has a background of its own
 * @page: the result
 * @detailed: how many cells have more than one colour
 * @spoilt: how many have more than they can show
 * @first_spoilt: the first of those
 * @opaque: how many pixels the image covers
 * @changed: how many pixels get another colour
 */
struct cut {
	const struct image *original;
	const struct image *image;
	const struct room *room;
	int padding;
	int only_background;
	bool backgrounds;
	struct page page;
	int detailed;
	int spoilt;
	int first_spoilt;
	int opaque;
	int changed;
};

/* The most common colour of @pixels other than @but, or @but if there is no other. */
static int commonest(const int *pixels, int count, int but)
{
	int best = but, most = 0;

	for (int i = 0; i < count - most; i++) {
		int same = 0;

		if (pixels[i] == but || pixels[i] == best)
			continue;

		for (int j = i; j < count; j++)
			same += pixels[j] == pixels[i];
		if (same > most) {
			most = same;
			best = pixels[i];
		}
	}

	return best;
}

/*
 * Fewer colours can be backgrounds, and equal shapes should give equal glyphs. So transparency and
 * then the colour of the image's corner are the background wherever they occur.
 */
static struct attribute choose_colours(const struct cut *cut, const int *pixels, int count)
{
	int corner = *cut->image->pixels, first = cut->only_background, second;

	if (cut->backgrounds)
		first = commonest(pixels, count, INT_MIN);
	second = commonest(pixels, count, first);

	if (!cut->backgrounds || first == NO_COLOUR)
		return (struct attribute){ .foreground = second, .background = first };
	if (second == first && first != corner)
		return (struct attribute){ .foreground = first, .background = NO_COLOUR };
	if (second == NO_COLOUR || second == corner || (first != corner && second < first))
		return (struct attribute){ .foreground = first, .background = second };

	return (struct attribute){ .foreground = second, .background = first };
}

static bool is_foreground(int rgb, const struct attribute *attribute)
{
	if (rgb == attribute->background || rgb == NO_COLOUR)
		return false;

	return attribute->background == NO_COLOUR ||
	       colour_distance(rgb, attribute->foreground) <
	       colour_distance(rgb, attribute->background);
}

/* Where each pixel of a cell is in the image, or -1 beyond its edges. */
static void locate(const struct cut *cut, int cell, int *at)
{
	int width = cut->room->cell_width, height = cut->room->cell_height;
	int left = cell % cut->page.columns * width, top = cell / cut->page.columns * height;
	const struct image *image = cut->image;

	for (int y = top; y < top + height; y++)
		for (int x = left; x < left + width; x++)
			*at++ = x < image->width && y < image->height ? y * image->width + x : -1;
}

static void cut_cell(struct cut *cut, int cell)
{
	int width = cut->room->cell_width, count = width * cut->room->cell_height;
	struct attribute *attribute = &cut->page.attributes[cell];
	int pixels[MAX_PIXELS] = {}, at[MAX_PIXELS] = {};
	bool detailed = false, spoilt = false;

	locate(cut, cell, at);
	for (int i = 0; i < count; i++)
		pixels[i] = at[i] < 0 ? cut->padding : cut->image->pixels[at[i]];

	*attribute = choose_colours(cut, pixels, count);

	for (int i = 0; i < count; i++) {
		bool set = is_foreground(pixels[i], attribute), inside = at[i] >= 0;
		int shown = set ? attribute->foreground : attribute->background;

		if (set)
			cut->page.glyphs[cell].lines[i / width] |= 1 << (width - 1 - i % width);
		spoilt |= !colour_is_near(shown, pixels[i]);
		detailed |= inside && pixels[i] != *pixels;
		cut->opaque += inside && pixels[i] != NO_COLOUR;
		cut->changed += !colour_is_near(shown, inside ? cut->original->pixels[at[i]] :
								cut->padding);
	}

	cut->detailed += detailed;
	if (spoilt && !cut->spoilt++)
		cut->first_spoilt = cell;
}

static void cut_image(struct cut *cut)
{
	const struct room *room = cut->room;
	struct page *page = &cut->page;

	page_init(page, cells_for(cut->image->width, room->cell_width),
		  cells_for(cut->image->height, room->cell_height));
	page->pad_right = page->columns * room->cell_width - cut->image->width;
	page->pad_bottom = page->rows * room->cell_height - cut->image->height;

	for (int cell = 0; cell < page_cells(page); cell++)
		cut_cell(cut, cell);
}

static bool is_opaque(const struct image *image)
{
	for (int i = 0; i < image->width * image->height; i++)
		if (image->pixels[i] == NO_COLOUR)
			return false;

	return true;
}

static bool has_spoilt_cells(const struct cut *cut)
{
	return cut->spoilt * SPOILT_CELLS > cut->detailed;
}

static void refuse(const struct cut *cut, const struct image *image, int colours,
		   const struct room *room, const struct colour_limits *limits)
{
	if (!cut->image || (colours > limits->colours && !has_spoilt_cells(cut)))
		errx(EXIT_FAILURE, "%s has %d colours, and the chip holds %d", image->name, colours,
		     limits->colours);

	errx(EXIT_FAILURE,
	     "%s has too many colours close together, first at %d,%d: a cell of %dx%d pixels holds %s",
	     image->name, cut->first_spoilt % cut->page.columns * room->cell_width,
	     cut->first_spoilt / cut->page.columns * room->cell_height, room->cell_width,
	     room->cell_height, limits->backgrounds ? "two, and transparency counts as one" :
						      "one, over transparency or black");
}

void page_from_image(struct page *page, const struct image *image, int background,
		     const struct room *room, const struct colour_limits *limits)
{
	struct image reduced;
	int colours = image_colours(image), reduced_colours = image_reduce(&reduced, image);
	struct cut best = { .changed = INT_MAX }, last = {};
	bool opaque = is_opaque(image);

	for (int way = 0; way < WAYS && best.changed; way++) {
		struct cut cut = {
			.original = image,
			.image = way & REDUCED ? &reduced : image,
			.room = room,
			.padding = background,
			.only_background = way & SHADED ? BLACK : NO_COLOUR,
			.backgrounds = limits->backgrounds,
		};

		if ((way & (FILLED | SHADED) && !opaque) || (way & SHADED && limits->backgrounds) ||
		    (way & REDUCED ? reduced_colours : colours) > limits->colours)
			continue;

		if (way & FILLED && background == NO_COLOUR)
			cut.padding = cut.image->pixels[image->width * image->height - 1];

		cut_image(&cut);
		last = cut;
		if (cut.changed < best.changed && !has_spoilt_cells(&cut) &&
		    cut.changed * SPOILT_PIXELS <= cut.opaque)
			best = cut;
	}

	if (!best.image)
		refuse(&last, image, colours, room, limits);
	if (best.changed)
		warnx("%d pixels of %s change their colour to fit the chip's cells", best.changed,
		      image->name);

	*page = best.page;
	free(reduced.pixels);
}
