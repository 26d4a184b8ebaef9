/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Stages for interlaced pictures. A frame holds two fields; the one of parity 0
 * is its even rows. Frames that meet in one call have one size.
 */

#ifndef VSIM_FIELD_H
#define VSIM_FIELD_H

#include "frame.h"

#define VSIM_NOISE_UNITY 256

/* How much a picture moved into the first field of a frame, and within the frame. */
struct vsim_field_motion {
	u32 into;
	u32 within;
};

/* Copies the field of @parity from @from. */
void vsim_field_copy(struct vsim_frame *frame, const struct vsim_frame *from, unsigned int parity);

/* Shrinks @frame to its field of @parity. */
void vsim_field_keep(struct vsim_frame *frame, unsigned int parity);

/* Keeps the field of @parity, and repeats each of its lines in the other. */
void vsim_field_repeat(struct vsim_frame *frame, unsigned int parity);

/*
 * Keeps the field of @parity. Each sample of the other becomes the median of
 * itself and of the samples above and below it.
 */
void vsim_field_median(struct vsim_frame *frame, unsigned int parity);

/*
 * Sums the luma by which the two neighbours in time of @frame's field of parity
 * @first fail to fit between its lines. Detail that stands still does not count.
 */
struct vsim_field_motion vsim_field_motion(const struct vsim_frame *frame,
					   const struct vsim_frame *before, unsigned int first);

/*
 * One step of a recursive noise filter: @memory moves towards @frame by @k /
 * %VSIM_NOISE_UNITY of their difference, and by up to all of it where the
 * picture has changed.
 */
void vsim_noise_step(struct vsim_frame *memory, const struct vsim_frame *frame, unsigned int k);

#endif
