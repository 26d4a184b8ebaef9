/* SPDX-License-Identifier: GPL-2.0 */
/* The samples that a chip takes of whole lines of its input, blanking included. */

#ifndef VSIM_SAMPLER_H
#define VSIM_SAMPLER_H

#include "../../board/link.h"

#define SAMPLER_PHASES	32
#define SAMPLER_ONE	256	/* levels count this many to a code */

/**
 * struct sampler_channel - one of the three colours
 * @view: its picture; with none, the channel stays at @offset
 * @levels: what each code of the picture comes to, above blanking
 * @sync_level: the same for the line's sync pulse
 * @offset: the level to which the clamp brings the line
 * @codes: the sampler's own: the sample that each code gives, while &sampler.direct is set
 */
struct sampler_channel {
	struct vsim_view view;
	int levels[256];
	int sync_level;
	int offset;
	u8 codes[256];
};

struct sampler_tap;

/**
 * struct sampler - takes one field of a signal apart; all but the last six are its caller's
 * @h: a line of the source, in its own pixels
 * @width: samples in a line
 * @height: lines in a field
 * @origin: where sample 0 lies after the leading edge of sync, in 32nds of a source pixel
 * @phase: every sample is late by so many 32nds of a sample
 * @jitter: each line is early or late by up to so many more
 * @edge: the 32nds of a pixel that the source takes from one level to the next
 * @top: the line that carries the first row of the field
 * @first_row: that row in the picture
 * @row_step: 2 for a field of an interlaced picture, or else 1
 * @blanked: samples at the start of a line that are forced to zero
 * @clamp_start: the first sample of the clamp pulse
 * @clamp_width: its length; 0 for a line whose blanking is at zero without one
 * @channels: the colours
 * @taps: where each sample falls
 * @wave: one colour of the source's line
 * @samples: the latest line, three bytes to a sample
 * @row: the row of the picture in @samples
 * @direct: each pixel of the picture gives one sample, and has no effect on any other
 * @first: the first of those samples
 */
struct sampler {
	struct vsim_axis h;
	unsigned int width;
	unsigned int height;
	int origin;
	unsigned int phase;
	unsigned int jitter;
	unsigned int edge;
	int top;
	unsigned int first_row;
	unsigned int row_step;
	unsigned int blanked;
	unsigned int clamp_start;
	unsigned int clamp_width;
	struct sampler_channel channels[VSIM_COMPONENTS];
	struct sampler_tap *taps;
	int *wave;
	u8 *samples;
	int row;
	bool direct;
	unsigned int first;
};

/* One sample to each pixel of @signal's top field, and codes that stay as they are. Or NULL. */
struct sampler *vsim_sampler_alloc(const struct vsim_signal *signal);

/* Gives the three channels the components of @view, which the sampler then owns. */
void vsim_sampler_take(struct sampler *sampler, const struct vsim_view *view);

/* Call it once the members are set. Returns 0 or -ENOMEM. */
int vsim_sampler_start(struct sampler *sampler);

/* Puts @line into &sampler.samples. Returns false when they stay as they were. */
bool vsim_sampler_run(struct sampler *sampler, unsigned int line);

void vsim_sampler_free(struct sampler *sampler);

static inline const u8 *sampler_at(const struct sampler *sampler, unsigned int x)
{
	return sampler->samples + x * VSIM_COMPONENTS;
}

#endif
