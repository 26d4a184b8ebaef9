/* SPDX-License-Identifier: GPL-2.0 */
/* A smoothing filter of up to five taps, along the lines or down the columns. */

#ifndef VSIM_FIR_H
#define VSIM_FIR_H

#include "frame.h"

#define VSIM_FIR_TAPS 5

/**
 * struct vsim_fir - the filter. The picture's edge repeats beyond it
 * @taps: its weights, for the samples from two before to two after. Their sum is 1 to 256
 * @delay: samples by which the result is late
 * @threshold: it leaves a sample alone unless one of those that count differs by this much
 * @vertical: it runs down the columns
 */
struct vsim_fir {
	u8 taps[VSIM_FIR_TAPS];
	int delay;
	int threshold;
	bool vertical;
};

/*
 * Filters, in place, each component that has its bit in @components. The frame must have
 * the slack that vsim_frame_alloc() gives. Returns 0 or -ENOMEM.
 */
int vsim_fir_run(struct vsim_frame *frame, unsigned int components, const struct vsim_fir *fir);

#endif
