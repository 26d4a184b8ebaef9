// SPDX-License-Identifier: GPL-2.0
/* Filters along the lines of a YCbCr picture. */

#include "enhance.h"
#include "env.h"

#define PX VSIM_COMPONENTS	/* from one sample to the next of its kind */
#define MARGIN 8		/* pixels; no filter reaches further */
#define FINE 16			/* steps between two samples */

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

		*out = clamp((sum + 8) / 16, 0, 255);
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
	const struct vsim_peaking *peaking = settings;

	for (; width--; in += PX, out += PX) {
		int quarters = (peaking->band * (2 * in[0] - in[-2 * PX] - in[2 * PX]) +
				peaking->high * (2 * in[0] - in[-PX] - in[PX])) / 4;
		int size = abs(quarters) - peaking->coring;

		size = (clamp(size, 0, peaking->limit) + 2) / 4;
		*out = clamp(in[0] + (quarters < 0 ? -size : size), 0, 255);
	}
}

int vsim_luma_peak(struct vsim_frame *frame, const struct vsim_peaking *peaking)
{
	return filter_lines(frame, peak_line, peaking);
}
EXPORT_SYMBOL_GPL(vsim_luma_peak);

static int sum_of_four(const u8 *in)
{
	return in[0] + in[PX] + in[2 * PX] + in[3 * PX];
}

static void subsample_line(u8 *out, const u8 *in, int width, const void *settings)
{
	/* Each turn fills the four pixels between the centres of two groups. */
	for (int group = -4; group + 2 < width; group += 4) {
		for (int c = 1; c < VSIM_COMPONENTS; c++) {
			int left = sum_of_four(in + group * PX + c);
			int right = sum_of_four(in + (group + 4) * PX + c);

			for (int x = group + 2, eighths = 1; eighths < 8; x++, eighths += 2)
				if (x >= 0 && x < width)
					out[x * PX + c] =
						(left * (8 - eighths) + right * eighths + 16) / 32;
		}
	}
}

int vsim_chroma_411(struct vsim_frame *frame)
{
	return filter_lines(frame, subsample_line, NULL);
}
EXPORT_SYMBOL_GPL(vsim_chroma_411);

static int slope(const u8 *pixel, int c, const struct vsim_dcti *dcti)
{
	const u8 *left = pixel - dcti->reach * PX, *right = pixel + dcti->reach * PX;
	int size = abs(right[c] - left[c]);

	if (!dcti->separate)
		size += abs(right[3 - c] - left[3 - c]);

	return size > dcti->threshold ? size : 0;
}

static void steepen_line(u8 *out, const u8 *in, int width, const void *settings)
{
	const struct vsim_dcti *dcti = settings;
	const int limit = dcti->limit * FINE;

	for (; width--; in += PX, out += PX) {
		for (int c = 1; c < VSIM_COMPONENTS; c++) {
			/* The sample comes from the side on which the slope is less. */
			int bend = slope(in - PX, c, dcti) - slope(in + PX, c, dcti);
			int at = MARGIN * FINE + clamp(dcti->gain * bend / 2, -limit, limit);
			const u8 *from = in + (at / FINE - MARGIN) * PX + c;

			out[c] = (from[0] * (FINE - at % FINE) + from[PX] * (at % FINE) +
				  FINE / 2) / FINE;
		}
	}
}

int vsim_chroma_steepen(struct vsim_frame *frame, const struct vsim_dcti *dcti)
{
	struct vsim_dcti within = *dcti;

	within.reach = clamp(dcti->reach, 1, MARGIN - 1);
	within.limit = clamp(dcti->limit, 0, MARGIN - 1);

	return dcti->gain ? filter_lines(frame, steepen_line, &within) : 0;
}
EXPORT_SYMBOL_GPL(vsim_chroma_steepen);
