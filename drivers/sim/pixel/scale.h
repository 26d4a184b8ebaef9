/* SPDX-License-Identifier: GPL-2.0 */
/* A separable scaler with textbook filters. */

#ifndef VSIM_SCALE_H
#define VSIM_SCALE_H

#include "frame.h"

/* After the first, from the softest to the sharpest. */
enum vsim_filter {
	VSIM_FILTER_NEAREST,
	VSIM_FILTER_LINEAR,
	VSIM_FILTER_BLACKMAN_HARRIS,	/* three lobes of a sinc under that window */
	VSIM_FILTER_CUBIC,		/* Catmull-Rom */
	VSIM_FILTER_LANCZOS,		/* three lobes */
};

/* @in pixels or lines of the input become @out of the result. */
struct vsim_ratio {
	unsigned int in;
	unsigned int out;
};

/**
 * struct vsim_scale_axis - what the scaler does along one axis
 * @size: pixels of the result
 * @in: this many pixels of the input
 * @out: become this many of the result
 * @filter: it widens when the picture shrinks, except for the nearest pixel
 *
 * The two pictures share their top left corner, so pixel x of the result is
 * taken at (x + 1/2) * @in / @out - 1/2. The input's edge repeats beyond it.
 */
struct vsim_scale_axis {
	unsigned int size;
	unsigned int in;
	unsigned int out;
	enum vsim_filter filter;
};

/*
 * Replaces @frame by its scaled picture. Returns 0, or leaves it unchanged and
 * returns -ENOMEM, or -EINVAL when a size or a term of a ratio is 0.
 */
int vsim_scale(struct vsim_frame *frame, const struct vsim_scale_axis *h,
	       const struct vsim_scale_axis *v);

/* The same, for the whole picture to a given size. */
static inline int vsim_resize(struct vsim_frame *frame, unsigned int width, unsigned int height,
			      enum vsim_filter filter)
{
	const struct vsim_scale_axis h = { width, frame->width, width, filter };
	const struct vsim_scale_axis v = { height, frame->height, height, filter };

	return vsim_scale(frame, &h, &v);
}

#endif
