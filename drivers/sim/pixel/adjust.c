// SPDX-License-Identifier: GPL-2.0
/* The small stages of a TV decoder and a panel controller. */

#include "adjust.h"
#include "env.h"

#define NO_CHROMA 128
#define FIELD_STEP 2

/* Added to each value that is averaged, so that one sum counts them too. */
#define COUNTED 4096

static __always_inline u8 clip(int value)
{
	return (unsigned int)value < VSIM_LEVELS ? value : ~value >> 31;
}

/* Rounds a half away from zero, without a branch that a picture's noise would decide. */
static __always_inline int divide_rounded(int value, unsigned int power_of_two)
{
	return (value + (int)power_of_two / 2 - (value < 0)) >> __ffs(power_of_two);
}

static void exchange(u8 *a, u8 *b, unsigned int bytes)
{
	while (bytes--) {
		u8 held = *a;

		*a++ = *b;
		*b++ = held;
	}
}

/* @line has the component alone, with its ends repeated for the spacing of the taps. */
static noinline void run_taps(u8 *out, const u8 *line, size_t width, struct vsim_taps taps)
{
	const u8 *before = line - taps.spacing, *after = line + taps.spacing;
	const int coring = taps.coring;

	for (size_t x = 0; x < width; x++) {
		int level = divide_rounded(taps.before * before[x] + taps.centre * line[x] +
					   taps.after * after[x], VSIM_TAP_ONE);

		if (coring)
			level -= clamp(level - line[x], -coring, coring);
		out[x * VSIM_COMPONENTS] = clip(level);
	}
}

int vsim_run_taps(struct vsim_frame *frame, unsigned int component, const struct vsim_taps *taps)
{
	const size_t width = frame->width, margin = taps->spacing;
	u8 *padded, *line;

	if (!width || (!taps->before && taps->centre == VSIM_TAP_ONE && !taps->after))
		return 0;

	padded = kvmalloc(width + 2 * margin, GFP_KERNEL);
	if (!padded)
		return -ENOMEM;

	line = padded + margin;
	for (unsigned int y = 0; y < frame->height; y++) {
		u8 *row = vsim_pixel(frame, 0, y) + component;

		for (size_t x = 0; x < width; x++)
			line[x] = row[x * VSIM_COMPONENTS];
		memset(padded, line[0], margin);
		memset(line + width, line[width - 1], margin);
		run_taps(row, line, width, *taps);
	}

	kvfree(padded);

	return 0;
}
EXPORT_SYMBOL_GPL(vsim_run_taps);

static bool changes_nothing(const u8 table[VSIM_LEVELS])
{
	for (unsigned int level = 0; level < VSIM_LEVELS; level++)
		if (table[level] != level)
			return false;

	return true;
}

void vsim_look_up(struct vsim_frame *frame, unsigned int component, const u8 table[VSIM_LEVELS])
{
	u8 *end = frame->data + vsim_frame_bytes(frame);

	if (changes_nothing(table))
		return;

	for (u8 *p = frame->data + component; p < end; p += VSIM_COMPONENTS)
		*p = table[*p];
}
EXPORT_SYMBOL_GPL(vsim_look_up);

static __always_inline u8 chroma_code(int product)
{
	return clip(NO_CHROMA + divide_rounded(product, VSIM_MATRIX_ONE));
}

static void scale_chroma(struct vsim_frame *frame, unsigned int component, int gain)
{
	u8 table[VSIM_LEVELS];

	for (int code = 0; code < VSIM_LEVELS; code++)
		table[code] = chroma_code(gain * (code - NO_CHROMA));
	vsim_look_up(frame, component, table);
}

void vsim_mix_chroma(struct vsim_frame *frame, unsigned int top, unsigned int bottom,
		     const int matrix[2][2])
{
	const int bb = matrix[0][0], br = matrix[0][1], rb = matrix[1][0], rr = matrix[1][1];
	struct vsim_frame rows = { frame->width, bottom - top, vsim_pixel(frame, 0, top) };
	const u8 *end = vsim_pixel(frame, 0, bottom);

	if (!br && !rb) {
		scale_chroma(&rows, 1, bb);
		scale_chroma(&rows, 2, rr);
		return;
	}

	for (u8 *p = rows.data; p < end; p += VSIM_COMPONENTS) {
		int cb = p[1] - NO_CHROMA, cr = p[2] - NO_CHROMA;

		p[1] = chroma_code(bb * cb + br * cr);
		p[2] = chroma_code(rb * cb + rr * cr);
	}
}
EXPORT_SYMBOL_GPL(vsim_mix_chroma);

void vsim_copy_component(struct vsim_frame *frame, unsigned int to, const struct vsim_frame *source,
			 unsigned int from)
{
	const size_t bytes = min(vsim_frame_bytes(frame), vsim_frame_bytes(source));
	const u8 *in = source->data + from;
	u8 *out = frame->data + to;

	for (size_t i = 0; in != out && i < bytes; i += VSIM_COMPONENTS)
		out[i] = in[i];
}
EXPORT_SYMBOL_GPL(vsim_copy_component);

void vsim_swap_components(struct vsim_frame *frame, unsigned int a, unsigned int b)
{
	const u8 *end = frame->data + vsim_frame_bytes(frame);

	for (u8 *p = frame->data; p < end; p += VSIM_COMPONENTS)
		exchange(p + a, p + b, 1);
}
EXPORT_SYMBOL_GPL(vsim_swap_components);

/* The sum of those among three neighbours that lie from @low to @low + @span. */
static __always_inline unsigned int sum_within(const u16 *p, unsigned int low, unsigned int span)
{
	return (p[-1] - low <= span) * p[-1] + (p[0] - low <= span) * p[0] +
	       (p[1] - low <= span) * p[1];
}

static __always_inline u8 mean_of_alike(const u16 *own, size_t stride, unsigned int threshold)
{
	const unsigned int low = *own - threshold, span = 2 * threshold;
	unsigned int sum = sum_within(own - FIELD_STEP * stride, low, span) +
			   sum_within(own, low, span) +
			   sum_within(own + FIELD_STEP * stride, low, span);
	unsigned int count = sum / COUNTED;

	return (sum % COUNTED + count / 2) / count;
}

int vsim_denoise(struct vsim_frame *frame, unsigned int component, unsigned int threshold)
{
	const size_t width = frame->width, height = frame->height, stride = width + 2;
	/* Its border of zeros is like no value. */
	u16 *plane = kvcalloc(height + 2 * FIELD_STEP, stride * sizeof(*plane), GFP_KERNEL);
	u8 *samples = frame->data + component;
	u16 *inner;

	if (!plane)
		return -ENOMEM;

	threshold = min(threshold, VSIM_LEVELS - 1U);
	inner = plane + FIELD_STEP * stride + 1;
	for (size_t y = 0; y < height; y++)
		for (size_t x = 0; x < width; x++)
			inner[y * stride + x] = COUNTED + vsim_pixel(frame, x, y)[component];

	for (size_t y = 0; y < height; y++)
		for (size_t x = 0; x < width; x++, samples += VSIM_COMPONENTS)
			*samples = mean_of_alike(&inner[y * stride + x], stride, threshold);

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
