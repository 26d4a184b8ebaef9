// SPDX-License-Identifier: GPL-2.0
/* Finds the few colours that an image was drawn in, before its edges were smoothed. */

#include <string.h>

#include "image.h"
#include "util.h"

#define NEAR		16
#define MAX_MAIN	32

/* A colour is @solid if it fills three pixels by three somewhere, which no smoothed edge does. */
struct colour {
	int rgb;
	int count;
	bool solid;
	int shown;
};

struct colours {
	struct colour *list;
	int count;
};

static int difference(int a, int b, int shift)
{
	return (a >> shift & 0xff) - (b >> shift & 0xff);
}

/* The scalar product of the vectors from @origin to @a and to @b. */
static int product(int origin, int a, int b)
{
	int sum = 0;

	for (int shift = 0; shift < 24; shift += 8)
		sum += difference(a, origin, shift) * difference(b, origin, shift);

	return sum;
}

int colour_distance(int a, int b)
{
	return product(a, b, b);
}

bool colour_is_near(int a, int b)
{
	return a == b || (a != NO_COLOUR && b != NO_COLOUR && colour_distance(a, b) <= NEAR * NEAR);
}

static int by_rgb(const void *a, const void *b)
{
	return ((const struct colour *)a)->rgb - ((const struct colour *)b)->rgb;
}

static int by_weight(const void *first, const void *second)
{
	const struct colour *a = first, *b = second;

	return b->solid - a->solid ?: b->count - a->count ?: by_rgb(a, b);
}

static bool is_solid(const struct image *image, int x, int y)
{
	const int *pixel = &image->pixels[y * image->width + x];

	if (x + 3 > image->width || y + 3 > image->height)
		return false;

	for (int i = 1; i < 9; i++)
		if (pixel[i / 3 * image->width + i % 3] != *pixel)
			return false;

	return true;
}

static struct colours histogram(const struct image *image)
{
	struct colour *list = allocate(image->width * image->height, sizeof(*list));
	int runs = 0, count = 0;

	/* Neighbours are mostly alike, so each run of one colour is sorted as one. */
	for (int y = 0; y < image->height; y++) {
		for (int x = 0; x < image->width; x++) {
			int rgb = image->pixels[y * image->width + x];
			struct colour *run;

			if (rgb == NO_COLOUR)
				continue;
			if (!runs || list[runs - 1].rgb != rgb)
				list[runs++].rgb = rgb;

			run = &list[runs - 1];
			run->count++;
			run->solid = run->solid || is_solid(image, x, y);
		}
	}

	qsort(list, runs, sizeof(*list), by_rgb);

	for (int i = 0; i < runs; i++) {
		if (count && list[count - 1].rgb == list[i].rgb) {
			list[count - 1].count += list[i].count;
			list[count - 1].solid |= list[i].solid;
		} else {
			list[count++] = list[i];
		}
	}

	return (struct colours){ list, count };
}

int image_colours(const struct image *image)
{
	struct colours colours = histogram(image);

	free(colours.list);

	return colours.count;
}

/* Whether @rgb is near the line from @a to @b. */
static bool is_mixture(int rgb, int a, int b)
{
	long long along = product(a, b, rgb), length = colour_distance(a, b);

	return along > 0 && along < length &&
	       colour_distance(a, rgb) - along * along / length <= NEAR * NEAR;
}

/* The one of the @chosen colours that can stand for @colour, or else @colour's own. */
static int stand_in(const struct colour *colour, const struct colour *chosen, int count)
{
	int rgb = colour->rgb;

	for (int i = 0; i < count; i++)
		if (colour_is_near(rgb, chosen[i].rgb))
			return chosen[i].rgb;

	for (int i = 0; i < count && !colour->solid; i++) {
		for (int j = 0; j < i; j++) {
			int a = chosen[i].rgb, b = chosen[j].rgb;

			if (is_mixture(rgb, a, b))
				return colour_distance(rgb, a) < colour_distance(rgb, b) ? a : b;
		}
	}

	return rgb;
}

/* A mixture may be more common than a colour that it was mixed from, and so be chosen first. */
static int drop_mixtures(struct colour *chosen, int count)
{
	for (int i = count - 1; i >= 0; i--) {
		struct colour colour = chosen[i];

		memmove(&chosen[i], &chosen[i + 1], (count - 1 - i) * sizeof(*chosen));
		if (stand_in(&colour, chosen, count - 1) == colour.rgb) {
			memmove(&chosen[i + 1], &chosen[i], (count - 1 - i) * sizeof(*chosen));
			chosen[i] = colour;
		} else {
			count--;
		}
	}

	return count;
}

int image_reduce(struct image *reduced, const struct image *image)
{
	struct colours all = histogram(image);
	int pixels = image->width * image->height, count = 0;
	struct colour chosen[MAX_MAIN];

	qsort(all.list, all.count, sizeof(*all.list), by_weight);
	for (int i = 0; i < all.count && count < MAX_MAIN; i++)
		if (stand_in(&all.list[i], chosen, count) == all.list[i].rgb)
			chosen[count++] = all.list[i];

	count = drop_mixtures(chosen, count);
	for (int i = 0; i < all.count; i++)
		all.list[i].shown = stand_in(&all.list[i], chosen, count);
	qsort(all.list, all.count, sizeof(*all.list), by_rgb);

	*reduced = *image;
	reduced->pixels = allocate(pixels, sizeof(*reduced->pixels));
	for (int i = 0; i < pixels; i++) {
		const struct colour key = { .rgb = image->pixels[i] };
		const struct colour *found;

		found = bsearch(&key, all.list, all.count, sizeof(key), by_rgb);
		reduced->pixels[i] = found ? found->shown : NO_COLOUR;
	}

	free(all.list);

	return image_colours(reduced);
}
