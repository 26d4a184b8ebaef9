// SPDX-License-Identifier: GPL-2.0
/* Colour spaces, from the luma weights of ITU-R BT.601 and BT.709. */

#include "colour.h"
#include "env.h"

#define SHIFT 16
#define WHOLE 10000LL		/* the unit of the luma weights */
#define RGB_RANGE 255
#define LUMA_RANGE 219
#define CHROMA_RANGE 224
#define BLACK 16
#define NO_CHROMA 128

/* One component of the result: the three gains, and the level for an input of all zeros. */
struct row {
	int a, b, c, bias;
};

struct luma_weights {
	s64 r, g, b;
};

const u8 vsim_ycbcr_black[VSIM_COMPONENTS] = { BLACK, NO_CHROMA, NO_CHROMA };
EXPORT_SYMBOL_GPL(vsim_ycbcr_black);

/* These helpers are inlined, so that each matrix is compiled into its loop as constants. */
static __always_inline struct luma_weights luma_weights(bool bt709)
{
	return bt709 ? (struct luma_weights){ 2126, 7152, 722 } :
		       (struct luma_weights){ 2990, 5870, 1140 };
}

static __always_inline int fixed(s64 num, s64 den)
{
	return (div64_s64(num * (2 << SHIFT), den) + (num >= 0)) >> 1;
}

static __always_inline int row_apply(struct row row, const u8 *p)
{
	const int half = 1 << (SHIFT - 1);

	return (row.a * p[0] + row.b * p[1] + row.c * p[2] + row.bias + half) >> SHIFT;
}

static __always_inline void transform(struct vsim_frame *frame, struct row x, struct row y,
				      struct row z)
{
	const u8 *end = frame->data + vsim_frame_bytes(frame);

	for (u8 *p = frame->data; p < end; p += VSIM_COMPONENTS) {
		int a = row_apply(x, p), b = row_apply(y, p), c = row_apply(z, p);

		/* Few colours are out of range, so one test covers the whole pixel. */
		if ((unsigned int)(a | b | c) > 255) {
			a = clamp(a, 0, 255);
			b = clamp(b, 0, 255);
			c = clamp(c, 0, 255);
		}

		p[0] = a;
		p[1] = b;
		p[2] = c;
	}
}

/* @range codes from @zero up stand for (@r R + @g G + @b B) / @den. */
static __always_inline struct row from_rgb(int zero, int range, s64 r, s64 g, s64 b, s64 den)
{
	return (struct row){ fixed(range * r, RGB_RANGE * den), fixed(range * g, RGB_RANGE * den),
			     fixed(range * b, RGB_RANGE * den), zero << SHIFT };
}

static __always_inline void rgb_to_ycbcr(struct vsim_frame *frame, struct luma_weights k)
{
	transform(frame, from_rgb(BLACK, LUMA_RANGE, k.r, k.g, k.b, WHOLE),
		  from_rgb(NO_CHROMA, CHROMA_RANGE, -k.r, -k.g, WHOLE - k.b, 2 * (WHOLE - k.b)),
		  from_rgb(NO_CHROMA, CHROMA_RANGE, WHOLE - k.r, -k.g, -k.b, 2 * (WHOLE - k.r)));
}

void vsim_rgb_to_ycbcr(struct vsim_frame *frame, bool bt709)
{
	if (bt709)
		rgb_to_ycbcr(frame, luma_weights(true));
	else
		rgb_to_ycbcr(frame, luma_weights(false));
}
EXPORT_SYMBOL_GPL(vsim_rgb_to_ycbcr);

static __always_inline struct row from_ycbcr(int cb, int cr)
{
	const int luma = fixed(RGB_RANGE, LUMA_RANGE);

	return (struct row){ luma, cb, cr, -luma * BLACK - (cb + cr) * NO_CHROMA };
}

static __always_inline void ycbcr_to_rgb(struct vsim_frame *frame, struct luma_weights k)
{
	const s64 cb = RGB_RANGE * 2 * (WHOLE - k.b), cr = RGB_RANGE * 2 * (WHOLE - k.r);
	const s64 den = CHROMA_RANGE * WHOLE;

	transform(frame, from_ycbcr(0, fixed(cr, den)),
		  from_ycbcr(-fixed(cb * k.b, den * k.g), -fixed(cr * k.r, den * k.g)),
		  from_ycbcr(fixed(cb, den), 0));
}

void vsim_ycbcr_to_rgb(struct vsim_frame *frame, bool bt709)
{
	if (bt709)
		ycbcr_to_rgb(frame, luma_weights(true));
	else
		ycbcr_to_rgb(frame, luma_weights(false));
}
EXPORT_SYMBOL_GPL(vsim_ycbcr_to_rgb);

void vsim_chroma_422(struct vsim_frame *frame)
{
	const unsigned int width = frame->width;

	for (unsigned int y = 0; y < frame->height; y++) {
		u8 *left = vsim_pixel(frame, 0, y);

		for (unsigned int x = 1; x < width; x += 2, left += 2 * VSIM_COMPONENTS) {
			u8 *p = left + VSIM_COMPONENTS;
			const u8 *right = x + 1 < width ? p + VSIM_COMPONENTS : left;

			p[1] = (left[1] + right[1] + 1) / 2;
			p[2] = (left[2] + right[2] + 1) / 2;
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
