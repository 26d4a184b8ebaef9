/* SPDX-License-Identifier: GPL-2.0 */
/* The small stages of a TV decoder and a panel controller. All work in place. */

#ifndef VSIM_ADJUST_H
#define VSIM_ADJUST_H

#include "tone.h"

#define VSIM_MATRIX_ONE 4096
#define VSIM_TAP_ONE 256

/**
 * struct vsim_taps - a filter with three taps along a line
 * @before: weight of the pixel on the left, with %VSIM_TAP_ONE for 1
 * @centre: of the pixel itself
 * @after: of the one on the right
 * @spacing: how far away those two are. The line's ends repeat beyond it
 * @coring: this much of the change that the filter would make is left out
 */
struct vsim_taps {
	int before;
	int centre;
	int after;
	unsigned int spacing;
	unsigned int coring;
};

/* The textbook peaking filter: adds @gain / %VSIM_TAP_ONE of (-1, 2, -1) / 4. */
static inline struct vsim_taps vsim_peaking_taps(int gain, unsigned int spacing,
						 unsigned int coring)
{
	int side = gain / 4;

	return (struct vsim_taps){ -side, VSIM_TAP_ONE + 2 * side, -side, spacing, coring };
}

/* Returns 0 or -ENOMEM. */
int vsim_run_taps(struct vsim_frame *frame, unsigned int component, const struct vsim_taps *taps);

void vsim_look_up(struct vsim_frame *frame, unsigned int component, const u8 table[VSIM_LEVELS]);

/* Multiplies (Cb, Cr) of the rows from @top to before @bottom by @matrix / %VSIM_MATRIX_ONE. */
void vsim_mix_chroma(struct vsim_frame *frame, unsigned int top, unsigned int bottom,
		     const int matrix[2][2]);

/* Sets component @to of @frame to component @from of @source, a frame of the same size. */
void vsim_copy_component(struct vsim_frame *frame, unsigned int to, const struct vsim_frame *source,
			 unsigned int from);

void vsim_swap_components(struct vsim_frame *frame, unsigned int a, unsigned int b);

/*
 * Replaces each value by the mean of those within @threshold of it, among three
 * pixels in each of three lines of its field. Returns 0 or -ENOMEM.
 */
int vsim_denoise(struct vsim_frame *frame, unsigned int component, unsigned int threshold);

void vsim_mirror(struct vsim_frame *frame, bool left_right, bool up_down);

#endif
