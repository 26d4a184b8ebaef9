/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Filters along the lines of a YCbCr picture. All work in place, repeat the
 * picture's edge beyond it, and return 0 or -ENOMEM.
 */

#ifndef VSIM_ENHANCE_H
#define VSIM_ENHANCE_H

#include "frame.h"

/**
 * struct vsim_peaking - what is added to the luma
 * @band: halves of the band-pass (-1 0 2 0 -1) / 8
 * @high: halves of the high-pass (-1 2 -1) / 8
 * @coring: taken off the sum's size, in quarters of a code
 * @limit: its greatest size, in the same unit
 */
struct vsim_peaking {
	int band;
	int high;
	int coring;
	int limit;
};

/**
 * struct vsim_dcti - digital colour transient improvement
 * @gain: 0 is off
 * @threshold: a slope of up to this many codes is no transient
 * @reach: the slope is the difference between the samples this far to each side
 * @limit: pixels by which a sample may move
 * @separate: Cb and Cr each follow their own slope, not the sum of both
 */
struct vsim_dcti {
	int gain;
	int threshold;
	int reach;
	int limit;
	bool separate;
};

/* Takes the luma through (-1 4 10 4 -1) / 16, which stops half the sample rate. */
int vsim_luma_lowpass(struct vsim_frame *frame);

/* Moves the luma to the right of its chroma. */
int vsim_luma_delay(struct vsim_frame *frame, int pixels);

int vsim_luma_peak(struct vsim_frame *frame, const struct vsim_peaking *peaking);

/* Keeps the mean chroma of each four pixels, and interpolates between those. */
int vsim_chroma_411(struct vsim_frame *frame);

/* Steepens each chroma transient, by moving samples towards its middle. */
int vsim_chroma_steepen(struct vsim_frame *frame, const struct vsim_dcti *dcti);

#endif
