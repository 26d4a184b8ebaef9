// SPDX-License-Identifier: GPL-2.0
/* The scaler's filters: their curves, and the weights that those give each pixel. */

#include "env.h"
#include "filter.h"

#define SHIFT 16		/* of positions, and of the filters' curves */
#define ONE ((s64)1 << SHIFT)
#define PI 205887		/* times ONE */
#define LOBES 3

/* sin(pi * x) / (pi * x) for x up to 1/2, as its Taylor series. */
static s64 sinc_series(s64 x)
{
	s64 angle = (x * PI) >> SHIFT, square = (angle * angle) >> SHIFT, sum = ONE;
	int n;

	for (n = 8; n; n -= 2)
		sum = ONE - (int)((sum * square) >> SHIFT) / (n * (n + 1));

	return sum;
}

/* sin(pi * x), for x from 0 up. */
static s64 sine(s64 x)
{
	s64 part = min(x & (ONE - 1), ONE - (x & (ONE - 1)));
	s64 value = (sinc_series(part) * part * PI) >> (2 * SHIFT);

	return x & ONE ? -value : value;
}

static s64 sinc(s64 x)
{
	return x <= ONE / 2 ? sinc_series(x) : div64_s64(sine(x) * ONE * ONE, x * PI);
}

static s64 blackman_harris(s64 x)
{
	static const int terms[] = { 35875, 48829, 14128, 1168 };
	s64 sum = 0;
	int n;

	for (n = 0; n < 4; n++)
		sum += terms[n] * sine(n * x + ONE / 2);

	return div64_s64(sum, 100000);
}

static s64 catmull_rom(s64 x)
{
	s64 square = (x * x) >> SHIFT, cube = (square * x) >> SHIFT;

	if (x < ONE)
		return (3 * cube - 5 * square + 2 * ONE) >> 1;

	return (-cube + 5 * square - 8 * x + 4 * ONE) >> 1;
}

static unsigned int filter_radius(enum vsim_filter filter)
{
	if (filter == VSIM_FILTER_LINEAR)
		return 1;

	return filter == VSIM_FILTER_CUBIC ? 2 : LOBES;
}

/* The filter's curve at distance @x from its middle. */
static s64 filter_at(enum vsim_filter filter, s64 x)
{
	if (x >= filter_radius(filter) * ONE)
		return 0;

	switch (filter) {
	case VSIM_FILTER_BLACKMAN_HARRIS:
		return (sinc(x) * blackman_harris((int)x / LOBES)) >> SHIFT;
	case VSIM_FILTER_CUBIC:
		return catmull_rom(x);
	case VSIM_FILTER_LANCZOS:
		return (sinc(x) * sinc((int)x / LOBES)) >> SHIFT;
	default:
		return ONE - x;
	}
}

static s64 weight_at(const struct vsim_scale_axis *axis, int pixel, s64 middle)
{
	s64 distance = max(pixel * ONE - middle, middle - pixel * ONE);

	if (axis->in > axis->out)
		distance = div64_s64(distance * axis->out, axis->in);

	return filter_at(axis->filter, distance);
}

/* How many input pixels the filter covers. */
static unsigned int filter_span(const struct vsim_scale_axis *axis)
{
	s64 width = (s64)filter_radius(axis->filter) * max(axis->in, axis->out);

	if (axis->filter == VSIM_FILTER_NEAREST || axis->in == axis->out)
		return 1;

	return div64_s64(2 * width + axis->out - 1, axis->out);
}

/* @curve has room for the filter's span. */
static void weights_fill(struct vsim_weights *table, const struct vsim_scale_axis *axis, int length,
			 unsigned int x, int *curve)
{
	s64 middle = div64_s64((2LL * x + 1) * axis->in * (ONE / 2), axis->out) - ONE / 2;
	s16 *weights = table->weights + (size_t)x * table->count;
	int span = filter_span(axis), start, first, given = 0;
	s64 total = 0, sum = 0;

	if (span == 1) {
		table->first[x] = min((int)((middle + ONE / 2) >> SHIFT), length - 1);
		weights[0] = 1 << VSIM_WEIGHT_SHIFT;
		return;
	}

	start = ((middle - span * (ONE / 2)) >> SHIFT) + 1;
	first = clamp(start, 0, length - (int)table->count);
	table->first[x] = first;

	for (int i = 0; i < span; i++) {
		curve[i] = weight_at(axis, start + i, middle);
		total += curve[i];
	}

	/* Rounding the running sum makes the weights add up to exactly one. */
	for (int i = 0; i < span; i++) {
		int due;

		sum += curve[i];
		due = (div64_s64(sum * (2 << VSIM_WEIGHT_SHIFT), total) + 1) >> 1;
		weights[clamp(start + i, 0, length - 1) - first] += due - given;
		given = due;
	}
}

int vsim_weights_init(struct vsim_weights *table, const struct vsim_scale_axis *axis,
		      unsigned int length)
{
	int *curve;
	int ret;

	if (!length || !axis->size || !axis->in || !axis->out)
		return -EINVAL;

	table->count = min(filter_span(axis), length);
	table->first = kvcalloc(axis->size, sizeof(*table->first), GFP_KERNEL);
	table->weights = kvcalloc(axis->size, table->count * sizeof(*table->weights), GFP_KERNEL);
	curve = kvcalloc(filter_span(axis), sizeof(*curve), GFP_KERNEL);
	ret = table->first && table->weights && curve ? 0 : -ENOMEM;

	for (unsigned int x = 0; !ret && x < axis->size; x++)
		weights_fill(table, axis, length, x, curve);

	kvfree(curve);

	return ret;
}

void vsim_weights_free(struct vsim_weights *table)
{
	kvfree(table->first);
	kvfree(table->weights);
}
