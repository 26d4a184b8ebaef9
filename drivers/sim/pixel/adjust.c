// SPDX-License-Identifier: GPL-2.0
/* The small stages of a TV decoder and a panel controller. */

#include "adjust.h"
#include "env.h"

#define NO_CHROMA 128
#define FIELD_STEP 2

static u8 clip(int value)
{
	return clamp(value, 0, VSIM_LEVELS - 1);
}

static int divide_rounded(int value, int divisor)
{
	return (value + (value < 0 ? -divisor : divisor) / 2) / divisor;
}

static void exchange(u8 *a, u8 *b, unsigned int bytes)
{
	while (bytes--) {
		u8 held = *a;

		*a++ = *b;
		*b++ = held;
	}
}

/* Copies one component of @rows rows from row @y on. */
static void extract(const struct vsim_frame *frame, unsigned int component, unsigned int y,
		    unsigned int rows, u8 *plane)
{
	const u8 *in = vsim_pixel(frame, 0, y) + component;

	for (size_t i = 0; i < (size_t)rows * frame->width; i++)
		plane[i] = in[i * VSIM_COMPONENTS];
}

int vsim_run_taps(struct vsim_frame *frame, unsigned int component, const struct vsim_taps *taps)
{
	int last = frame->width - 1, spacing = taps->spacing, coring = taps->coring;
	u8 *line = kvcalloc(frame->width, 1, GFP_KERNEL);

	if (!line)
		return -ENOMEM;

	for (unsigned int y = 0; y < frame->height; y++) {
		extract(frame, component, y, 1, line);

		for (int x = 0; x <= last; x++) {
			int sum = taps->before * line[max(x - spacing, 0)] +
				  taps->centre * line[x] +
				  taps->after * line[min(x + spacing, last)];
			int change = divide_rounded(sum, VSIM_TAP_ONE) - line[x];

			change -= clamp(change, -coring, coring);
			vsim_pixel(frame, x, y)[component] = clip(line[x] + change);
		}
	}

	kvfree(line);

	return 0;
}
EXPORT_SYMBOL_GPL(vsim_run_taps);

void vsim_look_up(struct vsim_frame *frame, unsigned int component, const u8 table[VSIM_LEVELS])
{
	u8 *end = frame->data + vsim_frame_bytes(frame);

	for (u8 *p = frame->data; p < end; p += VSIM_COMPONENTS)
		p[component] = table[p[component]];
}
EXPORT_SYMBOL_GPL(vsim_look_up);

void vsim_mix_chroma(struct vsim_frame *frame, unsigned int top, unsigned int bottom,
		     const int matrix[2][2])
{
	u8 *end = vsim_pixel(frame, 0, bottom);

	for (u8 *p = vsim_pixel(frame, 0, top); p < end; p += VSIM_COMPONENTS) {
		int cb = p[1] - NO_CHROMA, cr = p[2] - NO_CHROMA;

		for (unsigned int c = 0; c < 2; c++)
			p[1 + c] = clip(NO_CHROMA + divide_rounded(matrix[c][0] * cb +
								   matrix[c][1] * cr,
								   VSIM_MATRIX_ONE));
	}
}
EXPORT_SYMBOL_GPL(vsim_mix_chroma);

void vsim_swap_components(struct vsim_frame *frame, unsigned int a, unsigned int b)
{
	for (size_t i = 0; i < vsim_frame_bytes(frame); i += VSIM_COMPONENTS)
		exchange(&frame->data[i + a], &frame->data[i + b], 1);
}
EXPORT_SYMBOL_GPL(vsim_swap_components);

static u8 mean_of_alike(const u8 *plane, int width, int height, int x, int y, int threshold)
{
	int own = plane[y * width + x], sum = 0, count = 0;

	for (int row = y - FIELD_STEP; row <= y + FIELD_STEP; row += FIELD_STEP) {
		if (row < 0 || row >= height)
			continue;

		for (int column = max(x - 1, 0); column <= min(x + 1, width - 1); column++) {
			int value = plane[row * width + column];
			bool alike = abs(value - own) <= threshold;

			sum += alike * value;
			count += alike;
		}
	}

	return divide_rounded(sum, count);
}

int vsim_denoise(struct vsim_frame *frame, unsigned int component, unsigned int threshold)
{
	u8 *plane = kvcalloc(frame->height, frame->width, GFP_KERNEL);

	if (!plane)
		return -ENOMEM;

	extract(frame, component, 0, frame->height, plane);
	for (unsigned int y = 0; y < frame->height; y++)
		for (unsigned int x = 0; x < frame->width; x++)
			vsim_pixel(frame, x, y)[component] =
				mean_of_alike(plane, frame->width, frame->height, x, y, threshold);

	kvfree(plane);

	return 0;
}
EXPORT_SYMBOL_GPL(vsim_denoise);

void vsim_mirror(struct vsim_frame *frame, bool left_right, bool up_down)
{
	for (unsigned int y = 0; left_right && y < frame->height; y++)
		for (unsigned int x = 0; x < frame->width / 2; x++)
			exchange(vsim_pixel(frame, x, y),
				 vsim_pixel(frame, frame->width - 1 - x, y), VSIM_COMPONENTS);

	for (unsigned int y = 0; up_down && y < frame->height / 2; y++)
		exchange(vsim_pixel(frame, 0, y), vsim_pixel(frame, 0, frame->height - 1 - y),
			 frame->width * VSIM_COMPONENTS);
}
EXPORT_SYMBOL_GPL(vsim_mirror);
