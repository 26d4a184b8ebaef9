/* SPDX-License-Identifier: GPL-2.0 */
/* The scaler's filters, as a table of weights along one axis. */

#ifndef VSIM_FILTER_H
#define VSIM_FILTER_H

#include "scale.h"

#define VSIM_WEIGHT_SHIFT 14

/**
 * struct vsim_weights - what each pixel of the result is made of
 * @count: input pixels in each
 * @first: for each, the first of those
 * @weights: for each, @count of them, which add up to exactly 1 << %VSIM_WEIGHT_SHIFT
 */
struct vsim_weights {
	unsigned int count;
	unsigned int *first;
	s16 *weights;
};

/*
 * Fills in a zeroed @table for an input of @length pixels. Returns 0, -EINVAL or
 * -ENOMEM. Free the table in any case.
 */
int vsim_weights_init(struct vsim_weights *table, const struct vsim_scale_axis *axis,
		      unsigned int length);
void vsim_weights_free(struct vsim_weights *table);

#endif
