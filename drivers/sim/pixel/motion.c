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

/* Kernel code has no SIMD, so four samples are compared at once, in the quarters of a word. */
#define IN_ALL(value) ((value) * 0x0001000100010001ULL)
#define COLUMN_WORDS (SIDE / 4)
#define BLOCK_WORDS (SIDE * COLUMN_WORDS)

/**
 * struct search - one estimation
 * @motion: its result
 * @stride: samples in a line, with a margin at each end that repeats its edge
 * @picture: luma of the one picture, from bands_fill()
 * @other: the same of the other, at the height of the vector in hand
 * @errors: each block's sum of differences for that vector, inside a border of zeros
 */
struct search {
	struct vsim_motion *motion;
	int stride;
	u64 *picture;
	u64 *other;
	u32 *errors;
};

static const u8 *line_near(const struct vsim_frame *frame, int y)
{
	return vsim_pixel(frame, 0, clamp(y, 0, (int)frame->height - 1));
}

/* From the start of a line to its pixel that is nearest to @x. */
static size_t offset_near(int width, int x)
{
	return clamp(x, 0, width - 1) * VSIM_COMPONENTS;
}

static __always_inline u64 four_samples(const u8 *const *lines, size_t at)
{
	return lines[0][at] | lines[1][at] << 16 | (u64)lines[2][at] << 32 |
	       (u64)lines[3][at] << 48;
}

/*
 * A band is the samples under a row of blocks, here from @dy samples further down. It is stored
 * column by column, so that a block anywhere along it is one run of words.
 */
static void bands_fill(const struct search *search, u64 *__restrict out,
		       const struct vsim_frame *frame, int dy)
{
	for (int row = 0; row < (int)search->motion->rows; row++) {
		const u8 *lines[SIDE];

		for (int y = 0; y < SIDE; y++)
			lines[y] = line_near(frame, (row * SIDE + y + dy) * STEP);

		for (int x = -MARGIN_X; x < search->stride - MARGIN_X; x++) {
			size_t at = offset_near(frame->width, x * STEP);

			for (int y = 0; y < SIDE; y += 4)
				*out++ = four_samples(lines + y, at);
		}
	}
}

static u32 *row_errors(const struct search *search, int row)
{
	return search->errors + (row + 1) * (search->motion->columns + 2) + 1;
}

/* Adds 256 + a - b to @all, and a - b to @positive where that is not negative. */
static __always_inline void compare(u64 a, u64 b, u64 *all, u64 *positive)
{
	u64 biased = a + IN_ALL(256) - b, signs = biased & IN_ALL(256);

	*all += biased;
	*positive += biased & (signs - (signs >> 8));
}

/* The sizes of differences add up to twice the positive ones, less the sum of all. */
static u32 block_error(const u64 *a, const u64 *b)
{
	u64 all = 0, positive = 0;

	for (int i = 0; i < BLOCK_WORDS; i += 4) {
		compare(a[i], b[i], &all, &positive);
		compare(a[i + 1], b[i + 1], &all, &positive);
		compare(a[i + 2], b[i + 2], &all, &positive);
		compare(a[i + 3], b[i + 3], &all, &positive);
	}

	return IN_ALL(2 * positive + IN_ALL(256 * BLOCK_WORDS) - all) >> 48;
}

static noinline void measure_row(const struct search *search, int row, int dx)
{
	const int start = (row * search->stride + MARGIN_X) * COLUMN_WORDS;
	const u64 *a = search->picture + start, *b = search->other + start + dx * COLUMN_WORDS;
	u32 *error = row_errors(search, row), *end = error + search->motion->columns;

	for (; error < end; a += BLOCK_WORDS, b += BLOCK_WORDS)
		*error++ = block_error(a, b);
}

/* With its neighbours, a block also follows an edge that is about to enter it. */
static void judge_row(const struct search *search, int row, int dx, int dy)
{
	const u32 *above = row_errors(search, row - 1), *below = row_errors(search, row + 1);
	const u32 *errors = row_errors(search, row), length = abs(dx) + abs(dy);
	const int columns = search->motion->columns;
	struct vsim_vector *best = search->motion->vectors + row * columns;
	u32 left = 0, middle = above[0] + errors[0] + below[0];

	for (int x = 0; x < columns; x++) {
		u32 right = above[x + 1] + errors[x + 1] + below[x + 1];
		u32 cost = left + middle + right;

		/* Standing still has a head start, and of two equal vectors the shorter wins. */
		cost = length ? cost + length : cost * 3 / 4;
		if (cost < best[x].cost || (!length && cost == best[x].cost))
			best[x] = (struct vsim_vector){ dx * STEP, dy * STEP, cost,
							errors[x] / (SIDE * SIDE) };
		left = middle;
		middle = right;
	}
}

static void search_all(const struct search *search, const struct vsim_frame *picture,
		       const struct vsim_frame *other)
{
	struct vsim_motion *motion = search->motion;
	const int rows = motion->rows, blocks = motion->columns * rows;

	for (int i = 0; i < blocks; i++)
		motion->vectors[i].cost = ~0U;
	bands_fill(search, search->picture, picture, 0);

	for (int dy = -MARGIN_Y; dy <= MARGIN_Y; dy++) {
		bands_fill(search, search->other, other, dy);

		for (int dx = -MARGIN_X; dx <= MARGIN_X; dx++) {
			for (int row = 0; row < rows; row++)
				measure_row(search, row, dx);
			for (int row = 0; row < rows; row++)
				judge_row(search, row, dx, dy);
		}
	}

	for (int i = 0; i < blocks; i++)
		motion->bad += motion->vectors[i].error > BAD_ERROR;
}

int vsim_motion_estimate(struct vsim_motion *motion, const struct vsim_frame *picture,
			 const struct vsim_frame *other)
{
	const unsigned int columns = (picture->width + VSIM_BLOCK - 1) / VSIM_BLOCK;
	const unsigned int rows = (picture->height + VSIM_BLOCK - 1) / VSIM_BLOCK;
	struct search search = { .motion = motion, .stride = columns * SIDE + 2 * MARGIN_X };
	const size_t words = (size_t)rows * search.stride * COLUMN_WORDS;
	int ret = 0;

	*motion = (struct vsim_motion){ .columns = columns, .rows = rows };
	motion->vectors = kvcalloc(columns * rows, sizeof(*motion->vectors), GFP_KERNEL);
	search.errors = kvcalloc((columns + 2) * (rows + 2), sizeof(*search.errors), GFP_KERNEL);
	search.picture = kvmalloc_array(words, sizeof(u64), GFP_KERNEL);
	search.other = kvmalloc_array(words, sizeof(u64), GFP_KERNEL);

	if (motion->vectors && search.errors && search.picture && search.other) {
		search_all(&search, picture, other);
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

/* Copies @count pixels of @line from @x on. Beyond its ends, those repeat. */
static void copy_run(u8 *out, const u8 *line, int width, int x, int count)
{
	if (x >= 0 && x + count <= width) {
		memcpy(out, line + x * VSIM_COMPONENTS, count * VSIM_COMPONENTS);
		return;
	}

	for (; count--; out += VSIM_COMPONENTS)
		vsim_pixel_copy(out, line + offset_near(width, x++));
}

void vsim_motion_move(struct vsim_frame *out, const struct vsim_frame *picture,
		      const struct vsim_motion *motion, int halves)
{
	const int width = out->width;

	for (int y = 0; y < (int)out->height; y++) {
		const struct vsim_vector *v = motion->vectors + y / VSIM_BLOCK * motion->columns;

		for (int x = 0; x < width; x += VSIM_BLOCK, v++)
			copy_run(vsim_pixel(out, x, y), line_near(picture, y - v->y * halves / 2),
				 picture->width, x - v->x * halves / 2, min(width - x, VSIM_BLOCK));
	}
}
EXPORT_SYMBOL_GPL(vsim_motion_move);
