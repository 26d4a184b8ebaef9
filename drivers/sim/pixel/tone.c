// SPDX-License-Identifier: GPL-2.0
/* Contrast, brightness and gamma. */

#include "env.h"
#include "tone.h"

void vsim_tone_set(struct vsim_tone *tone, unsigned int component, unsigned int gain, int offset,
		   const u16 *gamma)
{
	unsigned int i;

	for (i = 0; i < VSIM_LEVELS; i++) {
		int product = (i * gain + VSIM_UNITY_GAIN / 2) / VSIM_UNITY_GAIN;
		int level = clamp(product + offset, 0, VSIM_LEVELS - 1);

		tone->curve[component][i] = gamma ? gamma[level] : level << (VSIM_DEEP_BITS - 8);
	}
}
EXPORT_SYMBOL_GPL(vsim_tone_set);

void vsim_tone_line(const struct vsim_tone *tone, u16 *out, const u8 *in, unsigned int width)
{
	while (width--) {
		*out++ = tone->curve[0][*in++];
		*out++ = tone->curve[1][*in++];
		*out++ = tone->curve[2][*in++];
	}
}
EXPORT_SYMBOL_GPL(vsim_tone_line);

void vsim_dim_line(u16 *line, unsigned int width, unsigned int gain)
{
	unsigned int i;

	for (i = 0; i < width * VSIM_COMPONENTS; i++)
		line[i] = line[i] * gain / VSIM_UNITY_GAIN;
}
EXPORT_SYMBOL_GPL(vsim_dim_line);
