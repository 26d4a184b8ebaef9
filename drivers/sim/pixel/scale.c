// SPDX-License-Identifier: GPL-2.0
/* A separable scaler: each line across once, then down through a ring of such lines. */

#include "env.h"
#include "scale.h"

#define SHIFT 16		/* of positions, and of the filters' curves */
#define ONE ((s64)1 << SHIFT)
#define PI 205887		/* times ONE */
#define WEIGHT_SHIFT 14
#define LINE_SHIFT 6		/* extra bits that a pixel keeps between the passes */
#define LOBES 3

/* Pixel x of the result is made of @count input pixels, from @first[x] on. */
struct taps {
	unsigned int count;
	unsigned int *first;
	s16 *weights;
};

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

	return 2 * div64_s64(width + axis->out - 1, axis->out);
}

static void taps_fill(struct taps *taps, const struct vsim_scale_axis *axis, int length,
		      unsigned int x)
{
	s64 middle = div64_s64((2LL * x + 1) * axis->in * (ONE / 2), axis->out) - ONE / 2;
	s16 *weights = taps->weights + (size_t)x * taps->count;
	int span = filter_span(axis), start, first, given = 0, i;
	s64 total = 0, sum = 0;

	if (span == 1) {
		taps->first[x] = min((int)((middle + ONE / 2) >> SHIFT), length - 1);
		weights[0] = 1 << WEIGHT_SHIFT;
		return;
	}

	start = (middle >> SHIFT) - span / 2 + 1;
	first = clamp(start, 0, length - (int)taps->count);
	taps->first[x] = first;

	for (i = start; i < start + span; i++)
		total += weight_at(axis, i, middle);

	/* Rounding the running sum makes the weights add up to exactly one. */
	for (i = start; i < start + span; i++) {
		int due;

		sum += weight_at(axis, i, middle);
		due = (div64_s64(sum * (2 << WEIGHT_SHIFT), total) + 1) >> 1;
		weights[clamp(i, 0, length - 1) - first] += due - given;
		given = due;
	}
}

static int taps_init(struct taps *taps, const struct vsim_scale_axis *axis, unsigned int length)
{
	unsigned int x;

	if (!length || !axis->size || !axis->in || !axis->out)
		return -EINVAL;

	taps->count = min(filter_span(axis), length);
	taps->first = kvcalloc(axis->size, sizeof(*taps->first), GFP_KERNEL);
	taps->weights = kvcalloc(axis->size, taps->count * sizeof(*taps->weights), GFP_KERNEL);
	if (!taps->first || !taps->weights)
		return -ENOMEM;

	for (x = 0; x < axis->size; x++)
		taps_fill(taps, axis, length, x);

	return 0;
}

static void taps_free(struct taps *taps)
{
	kvfree(taps->first);
	kvfree(taps->weights);
}

static void scale_across(s16 *out, const u8 *in, const struct taps *taps, unsigned int width)
{
	const unsigned int shift = WEIGHT_SHIFT - LINE_SHIFT;
	const s16 *weight = taps->weights;
	unsigned int x, i;

	for (x = 0; x < width; x++) {
		const u8 *p = in + taps->first[x] * VSIM_COMPONENTS;
		int a = 1 << (shift - 1), b = a, c = a;

		for (i = 0; i < taps->count; i++, weight++, p += VSIM_COMPONENTS) {
			a += p[0] * *weight;
			b += p[1] * *weight;
			c += p[2] * *weight;
		}

		*out++ = a >> shift;
		*out++ = b >> shift;
		*out++ = c >> shift;
	}
}

static void scale_down(u8 *out, s16 *const *lines, const s16 *weights, unsigned int count,
		       unsigned int width)
{
	const unsigned int shift = WEIGHT_SHIFT + LINE_SHIFT;
	unsigned int x, i;

	for (x = 0; x < width * VSIM_COMPONENTS; x += VSIM_COMPONENTS) {
		int a = 1 << (shift - 1), b = a, c = a;

		for (i = 0; i < count; i++) {
			const s16 *p = lines[i] + x;

			a += p[0] * weights[i];
			b += p[1] * weights[i];
			c += p[2] * weights[i];
		}

		*out++ = clamp(a >> shift, 0, 255);
		*out++ = clamp(b >> shift, 0, 255);
		*out++ = clamp(c >> shift, 0, 255);
	}
}

static int scale_frame(struct vsim_frame *out, const struct vsim_frame *in,
		       const struct taps *across, const struct taps *down)
{
	size_t stride = (size_t)out->width * VSIM_COMPONENTS;
	s16 *ring = kvcalloc(down->count, stride * sizeof(*ring), GFP_KERNEL);
	s16 **lines = kvcalloc(down->count, sizeof(*lines), GFP_KERNEL);
	int ret = ring && lines ? 0 : -ENOMEM;
	unsigned int unread = 0, y, i;

	for (y = 0; !ret && y < out->height; y++) {
		for (i = 0; i < down->count; i++) {
			unsigned int line = down->first[y] + i;

			lines[i] = ring + line % down->count * stride;
			if (line < unread)
				continue;

			scale_across(lines[i], vsim_pixel(in, 0, line), across, out->width);
			unread = line + 1;
		}

		scale_down(vsim_pixel(out, 0, y), lines, down->weights + (size_t)y * down->count,
			   down->count, out->width);
	}

	kvfree(lines);
	kvfree(ring);

	return ret;
}

static bool axis_is_unchanged(const struct vsim_scale_axis *axis, unsigned int length)
{
	return length && axis->size == length && axis->in && axis->in == axis->out;
}

int vsim_scale(struct vsim_frame *frame, const struct vsim_scale_axis *h,
	       const struct vsim_scale_axis *v)
{
	struct taps across = { }, down = { };
	struct vsim_frame out = { };
	int ret;

	if (axis_is_unchanged(h, frame->width) && axis_is_unchanged(v, frame->height))
		return 0;

	ret = taps_init(&across, h, frame->width);
	if (!ret)
		ret = taps_init(&down, v, frame->height);
	if (!ret)
		ret = vsim_frame_alloc(&out, h->size, v->size);
	if (!ret)
		ret = scale_frame(&out, frame, &across, &down);

	taps_free(&across);
	taps_free(&down);

	if (ret) {
		vsim_frame_free(&out);
		return ret;
	}

	vsim_frame_free(frame);
	*frame = out;

	return 0;
}
EXPORT_SYMBOL_GPL(vsim_scale);
