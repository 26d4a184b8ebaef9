// SPDX-License-Identifier: GPL-2.0
/* A full-search block matcher. */

#include "env.h"
#include "motion.h"

/* Matching looks at every other pixel of every other line, so vectors are even. */
#define STEP 2
#define SIDE (VSIM_BLOCK / STEP)
#define MARGIN_X (VSIM_RANGE_X / STEP)
#define MARGIN_Y (VSIM_RANGE_Y / STEP)
#define BAD_ERROR 16

/**
 * struct search - one estimation
 * @motion: its result
 * @stride: samples in a line of the two planes
 * @picture: luma of the one picture, with a margin that repeats its edge
 * @other: the same of the other
 * @errors: each block's sum of differences for the vector in hand
 */
struct search {
	struct vsim_motion *motion;
	int stride;
	u8 *picture;
	u8 *other;
	u32 *errors;
};

static const u8 *pixel_near(const struct vsim_frame *frame, int x, int y)
{
	return vsim_pixel(frame, clamp(x, 0, (int)frame->width - 1),
			  clamp(y, 0, (int)frame->height - 1));
}

static u8 *plane_new(const struct search *search, const struct vsim_frame *frame)
{
	int lines = search->motion->rows * SIDE + 2 * MARGIN_Y;
	u8 *plane = kvcalloc(lines, search->stride, GFP_KERNEL);

	for (int y = 0; plane && y < lines; y++)
		for (int x = 0; x < search->stride; x++)
			plane[y * search->stride + x] =
				*pixel_near(frame, (x - MARGIN_X) * STEP, (y - MARGIN_Y) * STEP);

	return plane;
}

static u32 block_error(const struct search *search, int column, int row, int dx, int dy)
{
	int start = (MARGIN_Y + row * SIDE) * search->stride + MARGIN_X + column * SIDE;
	const u8 *a = search->picture + start;
	const u8 *b = search->other + start + dy * search->stride + dx;
	u32 sum = 0;

	for (int y = 0; y < SIDE; y++, a += search->stride, b += search->stride)
		for (int x = 0; x < SIDE; x++)
			sum += abs(a[x] - b[x]);

	return sum;
}

/* With its neighbours, a block also follows an edge that is about to enter it. */
static u32 window_error(const struct search *search, int column, int row)
{
	const int columns = search->motion->columns, rows = search->motion->rows;
	u32 sum = 0;

	for (int y = max(row - 1, 0); y <= row + 1 && y < rows; y++)
		for (int x = max(column - 1, 0); x <= column + 1 && x < columns; x++)
			sum += search->errors[y * columns + x];

	return sum;
}

static void try_vector(const struct search *search, int dx, int dy)
{
	const int columns = search->motion->columns, blocks = columns * search->motion->rows;
	const bool first = !dx && !dy;

	for (int i = 0; i < blocks; i++)
		search->errors[i] = block_error(search, i % columns, i / columns, dx, dy);

	for (int i = 0; i < blocks; i++) {
		struct vsim_vector *best = &search->motion->vectors[i];
		u32 cost = window_error(search, i % columns, i / columns);

		/* Standing still has a head start, and of two equal vectors the shorter wins. */
		cost = first ? cost * 3 / 4 : cost + abs(dx) + abs(dy);
		if (first || cost < best->cost)
			*best = (struct vsim_vector){ dx * STEP, dy * STEP, cost,
						      search->errors[i] / (SIDE * SIDE) };
	}
}

static void search_all(const struct search *search)
{
	struct vsim_motion *motion = search->motion;

	try_vector(search, 0, 0);
	for (int dy = -MARGIN_Y; dy <= MARGIN_Y; dy++)
		for (int dx = -MARGIN_X; dx <= MARGIN_X; dx++)
			if (dx || dy)
				try_vector(search, dx, dy);

	for (unsigned int i = 0; i < motion->columns * motion->rows; i++)
		motion->bad += motion->vectors[i].error > BAD_ERROR;
}

int vsim_motion_estimate(struct vsim_motion *motion, const struct vsim_frame *picture,
			 const struct vsim_frame *other)
{
	const unsigned int columns = (picture->width + VSIM_BLOCK - 1) / VSIM_BLOCK;
	const unsigned int rows = (picture->height + VSIM_BLOCK - 1) / VSIM_BLOCK;
	struct search search = { .motion = motion, .stride = columns * SIDE + 2 * MARGIN_X };
	int ret = 0;

	*motion = (struct vsim_motion){ .columns = columns, .rows = rows };
	motion->vectors = kvcalloc(columns * rows, sizeof(*motion->vectors), GFP_KERNEL);
	search.errors = kvcalloc(columns * rows, sizeof(*search.errors), GFP_KERNEL);
	search.picture = plane_new(&search, picture);
	search.other = plane_new(&search, other);

	if (motion->vectors && search.errors && search.picture && search.other) {
		search_all(&search);
	} else {
		vsim_motion_free(motion);
		ret = -ENOMEM;
	}

	kvfree(search.errors);
	kvfree(search.picture);
	kvfree(search.other);

	return ret;
}
EXPORT_SYMBOL_GPL(vsim_motion_estimate);

void vsim_motion_free(struct vsim_motion *motion)
{
	kvfree(motion->vectors);
	*motion = (struct vsim_motion){ };
}
EXPORT_SYMBOL_GPL(vsim_motion_free);

void vsim_motion_move(struct vsim_frame *out, const struct vsim_frame *picture,
		      const struct vsim_motion *motion, int halves)
{
	for (int y = 0; y < (int)out->height; y++) {
		const struct vsim_vector *row = motion->vectors + y / VSIM_BLOCK * motion->columns;

		for (int x = 0; x < (int)out->width; x++) {
			const struct vsim_vector *v = &row[x / VSIM_BLOCK];

			memcpy(vsim_pixel(out, x, y),
			       pixel_near(picture, x - v->x * halves / 2, y - v->y * halves / 2),
			       VSIM_COMPONENTS);
		}
	}
}
EXPORT_SYMBOL_GPL(vsim_motion_move);
