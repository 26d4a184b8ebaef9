// SPDX-License-Identifier: GPL-2.0
/* Colour spaces, from the luma weights of ITU-R BT.601 and BT.709. */

#include "colour.h"
#include "env.h"

#define SHIFT 16
#define WHOLE 10000LL		/* the unit of the luma weights */
#define RGB_RANGE 255
#define LUMA_RANGE 219
#define CHROMA_RANGE 224

struct matrix {
	int gain[VSIM_COMPONENTS][VSIM_COMPONENTS];
	int in_zero[VSIM_COMPONENTS];
	int out_zero[VSIM_COMPONENTS];
};

struct luma_weights {
	s64 r, g, b;
};

static struct luma_weights luma_weights(bool bt709)
{
	return bt709 ? (struct luma_weights){ 2126, 7152, 722 } :
		       (struct luma_weights){ 2990, 5870, 1140 };
}

static int fixed(s64 num, s64 den)
{
	return (div64_s64(num * (2 << SHIFT), den) + (num >= 0)) >> 1;
}

static void transform(struct vsim_frame *frame, const struct matrix *m)
{
	u8 *p = frame->data, *end = p + vsim_frame_bytes(frame);
	int bias[VSIM_COMPONENTS];
	unsigned int i, j;

	for (i = 0; i < VSIM_COMPONENTS; i++) {
		bias[i] = (m->out_zero[i] << SHIFT) + (1 << (SHIFT - 1));
		for (j = 0; j < VSIM_COMPONENTS; j++)
			bias[i] -= m->gain[i][j] * m->in_zero[j];
	}

	for (; p < end; p += VSIM_COMPONENTS) {
		int a = p[0], b = p[1], c = p[2];

		for (i = 0; i < VSIM_COMPONENTS; i++) {
			int sum = m->gain[i][0] * a + m->gain[i][1] * b + m->gain[i][2] * c;

			p[i] = clamp((sum + bias[i]) >> SHIFT, 0, 255);
		}
	}
}

void vsim_rgb_to_ycbcr(struct vsim_frame *frame, bool bt709)
{
	const struct luma_weights k = luma_weights(bt709);
	const s64 weight[] = { k.r, k.g, k.b };
	struct matrix m = { .out_zero = { 16, 128, 128 } };
	unsigned int i;

	for (i = 0; i < VSIM_COMPONENTS; i++) {
		m.gain[0][i] = fixed(LUMA_RANGE * weight[i], RGB_RANGE * WHOLE);
		m.gain[1][i] = fixed(CHROMA_RANGE * ((i == 2) * WHOLE - weight[i]),
				     RGB_RANGE * 2 * (WHOLE - k.b));
		m.gain[2][i] = fixed(CHROMA_RANGE * ((i == 0) * WHOLE - weight[i]),
				     RGB_RANGE * 2 * (WHOLE - k.r));
	}

	transform(frame, &m);
}
EXPORT_SYMBOL_GPL(vsim_rgb_to_ycbcr);

void vsim_ycbcr_to_rgb(struct vsim_frame *frame, bool bt709)
{
	const struct luma_weights k = luma_weights(bt709);
	const s64 cb = RGB_RANGE * 2 * (WHOLE - k.b), cr = RGB_RANGE * 2 * (WHOLE - k.r);
	const s64 den = CHROMA_RANGE * WHOLE;
	const int luma = fixed(RGB_RANGE, LUMA_RANGE);
	const struct matrix m = {
		.gain = {
			{ luma, 0, fixed(cr, den) },
			{ luma, -fixed(cb * k.b, den * k.g), -fixed(cr * k.r, den * k.g) },
			{ luma, fixed(cb, den), 0 },
		},
		.in_zero = { 16, 128, 128 },
	};

	transform(frame, &m);
}
EXPORT_SYMBOL_GPL(vsim_ycbcr_to_rgb);

void vsim_chroma_422(struct vsim_frame *frame)
{
	unsigned int x, y, c;

	for (y = 0; y < frame->height; y++) {
		for (x = 1; x < frame->width; x += 2) {
			u8 *p = vsim_pixel(frame, x, y);
			const u8 *left = p - VSIM_COMPONENTS;
			const u8 *right = x + 1 < frame->width ? p + VSIM_COMPONENTS : left;

			for (c = 1; c < VSIM_COMPONENTS; c++)
				p[c] = (left[c] + right[c] + 1) / 2;
		}
	}
}
EXPORT_SYMBOL_GPL(vsim_chroma_422);
