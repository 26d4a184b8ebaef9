// SPDX-License-Identifier: GPL-2.0
/* From deep pixels to the depth of a panel. */

#include "dither.h"
#include "env.h"

#define BAYER_ORDER 3		/* log2 of the size */
#define BAYER_SIZE 8
#define THRESHOLD_BITS (2 * BAYER_ORDER)

static unsigned int bayer(unsigned int x, unsigned int y)
{
	unsigned int value = 0, i;

	for (i = 0; i < BAYER_ORDER; i++, x >>= 1, y >>= 1)
		value = value << 2 | ((x ^ y) & 1) << 1 | (y & 1);

	return value;
}

static unsigned int noise(u32 pixel, unsigned int bits)
{
	const u32 golden = 0x9e3779b1;
	u32 hash = (bits ? pixel % ((1U << bits) - 1) | bits << 24 : pixel) * golden;

	hash = (hash ^ hash >> 15) * golden;

	return (hash ^ hash >> 13) * golden >> (32 - THRESHOLD_BITS);
}

/* @error is NULL without feedback. */
static __always_inline u8 reduce(int deep, int threshold, int top, int *error)
{
	int level = min(deep + threshold, top) & top;

	if (error) {
		/* What lies above the top level must not pile up as error. */
		int wanted = min(deep, top) + *error;

		level = clamp(wanted + threshold, 0, top) & top;
		*error = wanted - level;
	}

	return level >> (VSIM_DEEP_BITS - 8);
}

static __always_inline void reduce_line(struct vsim_dither dither, u8 *out, const u16 *in,
					unsigned int width, unsigned int y, bool feedback)
{
	const int lost = VSIM_DEEP_BITS - dither.depth, top = (1 << VSIM_DEEP_BITS) - (1 << lost);
	int error[VSIM_COMPONENTS] = { };
	u8 row[BAYER_SIZE] = { };
	unsigned int x;

	for (x = 0; dither.pattern == VSIM_DITHER_ORDERED && x < BAYER_SIZE; x++)
		row[x] = bayer(x, y);

	for (x = 0; x < width; x++, in += VSIM_COMPONENTS, out += VSIM_COMPONENTS) {
		int threshold = dither.pattern == VSIM_DITHER_RANDOM ?
				noise(y * width + x, dither.noise_bits) : row[x % BAYER_SIZE];

		threshold >>= THRESHOLD_BITS - lost;
		out[0] = reduce(in[0], threshold, top, feedback ? &error[0] : NULL);
		out[1] = reduce(in[1], threshold, top, feedback ? &error[1] : NULL);
		out[2] = reduce(in[2], threshold, top, feedback ? &error[2] : NULL);
	}
}

void vsim_dither_line(const struct vsim_dither *dither, u8 *out, const u16 *in,
		      unsigned int width, unsigned int y)
{
	if (dither->feedback)
		reduce_line(*dither, out, in, width, y, true);
	else
		reduce_line(*dither, out, in, width, y, false);
}
EXPORT_SYMBOL_GPL(vsim_dither_line);
