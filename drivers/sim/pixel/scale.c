// SPDX-License-Identifier: GPL-2.0
/*
 * A separable scaler: each line across once, then down through a ring of such lines.
 *
 * A picture that grows has 2, 4 or 6 taps, and one that shrinks a little has 3 with
 * the linear filter. Both passes are compiled once for each of those counts.
 *
 * Kernel code has no SIMD, so the pass down multiplies two samples at once, as the
 * halves of a 64-bit word. A bias keeps each half positive, and so out of the other.
 */

#include "env.h"
#include "filter.h"

#define PX VSIM_COMPONENTS	/* from one sample to the next of its kind */
#define LINE_SHIFT 6		/* extra bits that a sample keeps between the passes */
#define ACROSS_SHIFT (VSIM_WEIGHT_SHIFT - LINE_SHIFT)
#define DOWN_SHIFT (VSIM_WEIGHT_SHIFT + LINE_SHIFT)
#define BIAS 256		/* levels, more than any filter undershoots */
#define IN_BOTH(value) ((value) * 0x100000001ULL)

union pair {
	u64 both;
	u32 half[2];
};

static __always_inline void filter_across(u32 *out, const u8 *in, const struct vsim_weights *table,
					  unsigned int width, size_t count)
{
	const unsigned int *first = table->first, *end = first + width;
	const int start = (BIAS << VSIM_WEIGHT_SHIFT) + (1 << (ACROSS_SHIFT - 1));
	const s16 *weights = table->weights;

	for (; first < end; first++, weights += count, out += PX) {
		const u8 *pixels = in + (size_t)*first * PX;
		int a = start, b = start, c = start;

#pragma GCC unroll 6
		for (size_t i = 0; i < count; i++, pixels += PX) {
			a += pixels[0] * weights[i];
			b += pixels[1] * weights[i];
			c += pixels[2] * weights[i];
		}

		out[0] = a >> ACROSS_SHIFT;
		out[1] = b >> ACROSS_SHIFT;
		out[2] = c >> ACROSS_SHIFT;
	}
}

static noinline void scale_across(u32 *out, const u8 *in, const struct vsim_weights *table,
				  unsigned int width)
{
	if (table->count == 1)
		filter_across(out, in, table, width, 1);
	else if (table->count == 2)
		filter_across(out, in, table, width, 2);
	else if (table->count == 3)
		filter_across(out, in, table, width, 3);
	else if (table->count == 4)
		filter_across(out, in, table, width, 4);
	else if (table->count == 6)
		filter_across(out, in, table, width, 6);
	else
		filter_across(out, in, table, width, table->count);
}

static __always_inline void filter_down(u8 *__restrict out, u64 *const *lines, const s16 *weights,
					size_t pairs, size_t count)
{
	const u64 bias = IN_BOTH(BIAS << DOWN_SHIFT), half = IN_BOTH(1 << (DOWN_SHIFT - 1));

	for (size_t x = 0; x < pairs; x++) {
		union pair sum = { half - bias };

#pragma GCC unroll 6
		for (size_t i = 0; i < count; i++)
			sum.both += lines[i][x] * weights[i];

		/* Overshoot is rare, so one test covers both halves. */
		if (sum.both & IN_BOTH(~0U << (DOWN_SHIFT + 8))) {
			sum.both += bias;
			out[2 * x] = clamp((int)(sum.half[0] >> DOWN_SHIFT) - BIAS, 0, 255);
			out[2 * x + 1] = clamp((int)(sum.half[1] >> DOWN_SHIFT) - BIAS, 0, 255);
		} else {
			sum.both >>= DOWN_SHIFT;
			out[2 * x] = sum.half[0];
			out[2 * x + 1] = sum.half[1];
		}
	}
}

static noinline void scale_down(u8 *out, u64 *const *lines, const s16 *weights, unsigned int count,
				size_t pairs)
{
	if (count == 1)
		filter_down(out, lines, weights, pairs, 1);
	else if (count == 2)
		filter_down(out, lines, weights, pairs, 2);
	else if (count == 3)
		filter_down(out, lines, weights, pairs, 3);
	else if (count == 4)
		filter_down(out, lines, weights, pairs, 4);
	else if (count == 6)
		filter_down(out, lines, weights, pairs, 6);
	else
		filter_down(out, lines, weights, pairs, count);
}

/* With one tap on both axes, every pixel is a copy of another. */
static void pick_frame(struct vsim_frame *out, const struct vsim_frame *in,
		       const unsigned int *columns, const unsigned int *rows)
{
	const size_t width = out->width;

	for (unsigned int y = 0; y < out->height; y++) {
		const u8 *from = vsim_pixel(in, 0, rows[y]);
		u8 *to = vsim_pixel(out, 0, y);

		if (y && rows[y] == rows[y - 1])
			memcpy(to, to - width * PX, width * PX);
		else
			for (size_t x = 0; x < width; x++)
				vsim_pixel_copy(to + x * PX, from + (size_t)columns[x] * PX);
	}
}

static int scale_frame(struct vsim_frame *out, const struct vsim_frame *in,
		       const struct vsim_weights *across, const struct vsim_weights *down)
{
	/* The last pair may reach into the next line, which is yet to be drawn, or the slack. */
	size_t pairs = ((size_t)out->width * PX + 1) / 2;
	u64 *ring = kvcalloc(down->count, pairs * sizeof(*ring), GFP_KERNEL);
	u64 **lines = kvcalloc(down->count, sizeof(*lines), GFP_KERNEL);
	int ret = ring && lines ? 0 : -ENOMEM;
	unsigned int unread = 0, y, i;

	for (y = 0; !ret && y < out->height; y++) {
		for (i = 0; i < down->count; i++) {
			unsigned int line = down->first[y] + i;

			lines[i] = ring + line % down->count * pairs;
			if (line < unread)
				continue;

			scale_across((u32 *)lines[i], vsim_pixel(in, 0, line), across, out->width);
			unread = line + 1;
		}

		scale_down(vsim_pixel(out, 0, y), lines, down->weights + (size_t)y * down->count,
			   down->count, pairs);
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
	struct vsim_weights across = { }, down = { };
	struct vsim_frame out = { };
	int ret;

	if (axis_is_unchanged(h, frame->width) && axis_is_unchanged(v, frame->height))
		return 0;

	ret = vsim_weights_init(&across, h, frame->width);
	if (!ret)
		ret = vsim_weights_init(&down, v, frame->height);
	if (!ret)
		ret = vsim_frame_alloc_unset(&out, h->size, v->size);
	if (!ret && across.count == 1 && down.count == 1)
		pick_frame(&out, frame, across.first, down.first);
	else if (!ret)
		ret = scale_frame(&out, frame, &across, &down);

	vsim_weights_free(&across);
	vsim_weights_free(&down);

	if (ret) {
		vsim_frame_free(&out);
		return ret;
	}

	vsim_frame_free(frame);
	*frame = out;

	return 0;
}
EXPORT_SYMBOL_GPL(vsim_scale);
