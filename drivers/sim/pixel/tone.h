/* SPDX-License-Identifier: GPL-2.0 */
/* Contrast, brightness and gamma, folded into one table for each component. */

#ifndef VSIM_TONE_H
#define VSIM_TONE_H

#include "frame.h"

#define VSIM_LEVELS 256
#define VSIM_DEEP_BITS 10	/* of a component between gamma and dither */
#define VSIM_UNITY_GAIN 128

/* The deep value of every 8-bit level. */
struct vsim_tone {
	u16 curve[VSIM_COMPONENTS][VSIM_LEVELS];
};

/*
 * Sets one component's curve: times @gain / %VSIM_UNITY_GAIN, plus @offset,
 * clipped to 8 bits, then through @gamma, %VSIM_LEVELS deep values or NULL.
 */
void vsim_tone_set(struct vsim_tone *tone, unsigned int component, unsigned int gain, int offset,
		   const u16 *gamma);

/* Turns @width pixels into deep ones. */
void vsim_tone_line(const struct vsim_tone *tone, u16 *out, const u8 *in, unsigned int width);

/* Multiplies @width deep pixels by @gain / %VSIM_UNITY_GAIN, which is at most one. */
void vsim_dim_line(u16 *line, unsigned int width, unsigned int gain);

#endif
