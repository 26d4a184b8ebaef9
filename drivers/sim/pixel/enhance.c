// SPDX-License-Identifier: GPL-2.0
/* Filters along the lines of a YCbCr picture. */

#include "enhance.h"
#include "env.h"

#define PX VSIM_COMPONENTS	/* from one sample to the next of its kind */
#define MARGIN 8		/* pixels; no filter reaches further */
#define FINE 16			/* steps between two samples */
#define FINE_BITS 4		/* and its log2 */
#define MAX_SLOPE (2 * 255)

/* @in has a margin at each end. */
typedef void line_filter(u8 *out, const u8 *in, int width, const void *settings);

static int filter_lines(struct vsim_frame *frame, line_filter *filter, const void *settings)
{
	const int width = frame->width;
	u8 *copy = kvcalloc(width + 2 * MARGIN, PX, GFP_KERNEL);

	if (!copy)
		return -ENOMEM;

	for (unsigned int y = 0; width && y < frame->height; y++) {
		u8 *line = vsim_pixel(frame, 0, y);

		memcpy(copy + MARGIN * PX, line, width * PX);
		for (int i = 0; i < MARGIN; i++) {
			memcpy(copy + i * PX, line, PX);
			memcpy(copy + (MARGIN + width + i) * PX, line + (width - 1) * PX, PX);
		}
		filter(line, copy + MARGIN * PX, width, settings);
	}
	kvfree(copy);

	return 0;
}

static void lowpass_line(u8 *out, const u8 *in, int width, const void *settings)
{
	for (; width--; in += PX, out += PX) {
		int sum = 10 * in[0] + 4 * (in[-PX] + in[PX]) - in[-2 * PX] - in[2 * PX];

		*out = clamp((sum + 8) >> 4, 0, 255);
	}
}

int vsim_luma_lowpass(struct vsim_frame *frame)
{
	return filter_lines(frame, lowpass_line, NULL);
}
EXPORT_SYMBOL_GPL(vsim_luma_lowpass);

static void delay_line(u8 *out, const u8 *in, int width, const void *settings)
{
	const int *pixels = settings;

	for (int x = 0; x < width; x++)
		out[x * PX] = in[clamp(x - *pixels, 0, width - 1) * PX];
}

int vsim_luma_delay(struct vsim_frame *frame, int pixels)
{
	return pixels ? filter_lines(frame, delay_line, &pixels) : 0;
}
EXPORT_SYMBOL_GPL(vsim_luma_delay);

static void peak_line(u8 *out, const u8 *in, int width, const void *settings)
{
	const struct vsim_peaking peaking = *(const struct vsim_peaking *)settings;

	for (; width--; in += PX, out += PX) {
		int sum = peaking.band * (2 * in[0] - in[-2 * PX] - in[2 * PX]) +
			  peaking.high * (2 * in[0] - in[-PX] - in[PX]);
		int size = (abs(sum) >> 2) - peaking.coring;

		size = (clamp(size, 0, peaking.limit) + 2) >> 2;
		*out = clamp(in[0] + (sum < 0 ? -size : size), 0, 255);
	}
}

int vsim_luma_peak(struct vsim_frame *frame, const struct vsim_peaking *peaking)
{
	return peaking->band || peaking->high ? filter_lines(frame, peak_line, peaking) : 0;
}
EXPORT_SYMBOL_GPL(vsim_luma_peak);

/* Cb and Cr in the halves of one word, so that both are added and multiplied at once. */
static __always_inline u32 chroma_of(const u8 *pixel)
{
	return pixel[1] | pixel[2] << 16;
}

static __always_inline u32 sum_of_four(const u8 *in)
{
	return chroma_of(in) + chroma_of(in + PX) + chroma_of(in + 2 * PX) + chroma_of(in + 3 * PX);
}

static __always_inline void put_mix(u8 *out, int width, int x, u32 left, u32 right, int eighths)
{
	u32 mix = (left * (8 - eighths) + right * eighths + (16 << 16 | 16)) / 32;

	if (x >= 0 && x < width) {
		out[x * PX + 1] = mix;
		out[x * PX + 2] = mix >> 16;
	}
}

static void subsample_line(u8 *out, const u8 *in, int width, const void *settings)
{
	u32 left = sum_of_four(in - 4 * PX);

	/* Each turn fills the four pixels between the centres of two groups. */
	for (int x = -2; x < width; x += 4) {
		u32 right = sum_of_four(in + (x + 2) * PX);

		put_mix(out, width, x, left, right, 1);
		put_mix(out, width, x + 1, left, right, 3);
		put_mix(out, width, x + 2, left, right, 5);
		put_mix(out, width, x + 3, left, right, 7);
		left = right;
	}
}

int vsim_chroma_411(struct vsim_frame *frame)
{
	return filter_lines(frame, subsample_line, NULL);
}
EXPORT_SYMBOL_GPL(vsim_chroma_411);

struct slopes {
	int cb, cr;
};

/* A sample comes from @share steps beyond the one @offset bytes away. */
struct move {
	s16 offset;
	s16 share;
};

/* @moves is indexed by how much steeper the slope on the left is, plus %MAX_SLOPE. */
struct steepening {
	int reach;
	int threshold;
	bool separate;
	struct move moves[2 * MAX_SLOPE + 1];
};

static __always_inline struct slopes slopes_at(const u8 *pixel, int reach, int threshold,
					       bool separate)
{
	const u8 *left = pixel - reach * PX, *right = pixel + reach * PX;
	int cb = abs(right[1] - left[1]), cr = abs(right[2] - left[2]);

	if (!separate) {
		cb += cr;
		cr = cb;
	}

	return (struct slopes){ cb > threshold ? cb : 0, cr > threshold ? cr : 0 };
}

static __always_inline u8 moved(const u8 *sample, const struct move *move)
{
	const u8 *from = sample + move->offset;

	return from[0] + (((from[PX] - from[0]) * move->share + FINE / 2) >> FINE_BITS);
}

static __always_inline void steepen(u8 *__restrict out, const u8 *in, const u8 *end,
				    const struct steepening *how, bool separate)
{
	const struct move *moves = how->moves + MAX_SLOPE;
	const int reach = how->reach, threshold = how->threshold;
	struct slopes left = slopes_at(in - PX, reach, threshold, separate);
	struct slopes here = slopes_at(in, reach, threshold, separate);

	for (; in < end; in += PX, out += PX) {
		struct slopes right = slopes_at(in + PX, reach, threshold, separate);

		out[1] = moved(in + 1, &moves[left.cb - right.cb]);
		out[2] = moved(in + 2, &moves[left.cr - right.cr]);
		left = here;
		here = right;
	}
}

static void steepen_line(u8 *out, const u8 *in, int width, const void *settings)
{
	const struct steepening *how = settings;

	if (how->separate)
		steepen(out, in, in + width * PX, how, true);
	else
		steepen(out, in, in + width * PX, how, false);
}

int vsim_chroma_steepen(struct vsim_frame *frame, const struct vsim_dcti *dcti)
{
	const int limit = clamp(dcti->limit, 0, MARGIN - 1) * FINE;
	struct steepening *how;
	int ret;

	if (!dcti->gain)
		return 0;

	how = kvcalloc(1, sizeof(*how), GFP_KERNEL);
	if (!how)
		return -ENOMEM;

	how->reach = clamp(dcti->reach, 1, MARGIN - 1);
	how->threshold = dcti->threshold;
	how->separate = dcti->separate;

	/* The sample comes from the side on which the slope is less. */
	for (int bend = -MAX_SLOPE; bend <= MAX_SLOPE; bend++) {
		int steps = clamp(dcti->gain * bend / 2, -limit, limit);

		how->moves[MAX_SLOPE + bend] =
			(struct move){ (steps >> FINE_BITS) * PX, steps & (FINE - 1) };
	}

	ret = filter_lines(frame, steepen_line, how);
	kvfree(how);

	return ret;
}
EXPORT_SYMBOL_GPL(vsim_chroma_steepen);
