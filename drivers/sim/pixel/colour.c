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

struct row {
	int a, b, c, bias;
};

struct luma_weights {
	s64 r, g, b;
};

const u8 vsim_ycbcr_black[VSIM_COMPONENTS] = { 16, 128, 128 };
EXPORT_SYMBOL_GPL(vsim_ycbcr_black);

static struct luma_weights luma_weights(bool bt709)
{
	return bt709 ? (struct luma_weights){ 2126, 7152, 722 } :
		       (struct luma_weights){ 2990, 5870, 1140 };
}

static int fixed(s64 num, s64 den)
{
	return (div64_s64(num * (2 << SHIFT), den) + (num >= 0)) >> 1;
}

static struct row matrix_row(const struct matrix *m, unsigned int i)
{
	struct row row = { m->gain[i][0], m->gain[i][1], m->gain[i][2] };

	row.bias = (m->out_zero[i] << SHIFT) + (1 << (SHIFT - 1));
	for (unsigned int j = 0; j < VSIM_COMPONENTS; j++)
		row.bias -= m->gain[i][j] * m->in_zero[j];

	return row;
}

static __always_inline u8 row_apply(struct row row, int a, int b, int c)
{
	return clamp((row.a * a + row.b * b + row.c * c + row.bias) >> SHIFT, 0, 255);
}

/* The rows are passed by value, so that the writes to the picture cannot alias them. */
static void transform_pixels(u8 *p, const u8 *end, struct row x, struct row y, struct row z)
{
	for (; p < end; p += VSIM_COMPONENTS) {
		int a = p[0], b = p[1], c = p[2];

		p[0] = row_apply(x, a, b, c);
		p[1] = row_apply(y, a, b, c);
		p[2] = row_apply(z, a, b, c);
	}
}

static void transform(struct vsim_frame *frame, const struct matrix *m)
{
	transform_pixels(frame->data, frame->data + vsim_frame_bytes(frame), matrix_row(m, 0),
			 matrix_row(m, 1), matrix_row(m, 2));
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

void vsim_chroma_flip_sign(struct vsim_frame *frame)
{
	u8 *end = frame->data + vsim_frame_bytes(frame);

	for (u8 *p = frame->data; p < end; p += VSIM_COMPONENTS) {
		p[1] ^= 0x80;
		p[2] ^= 0x80;
	}
}
EXPORT_SYMBOL_GPL(vsim_chroma_flip_sign);
