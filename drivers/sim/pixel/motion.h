/* SPDX-License-Identifier: GPL-2.0 */
/* A full-search block matcher, and motion compensation by whole blocks. */

#ifndef VSIM_MOTION_H
#define VSIM_MOTION_H

#include "frame.h"

#define VSIM_BLOCK 16		/* pixels on a side */
#define VSIM_RANGE_X 32		/* the longest vector; its parts are even */
#define VSIM_RANGE_Y 8

/**
 * struct vsim_vector - where a block is found in the other picture
 * @x: pixels to the right
 * @y: lines down
 * @cost: of that match, with those of the blocks around it
 * @error: the mean difference in luma that is left in the block itself
 */
struct vsim_vector {
	s16 x;
	s16 y;
	u32 cost;
	u32 error;
};

/**
 * struct vsim_motion - the vectors of a picture
 * @columns: blocks in a row
 * @rows: rows of blocks
 * @bad: blocks that have no good match
 * @vectors: row by row
 */
struct vsim_motion {
	unsigned int columns;
	unsigned int rows;
	unsigned int bad;
	struct vsim_vector *vectors;
};

/* Looks for each block of @picture in @other, which has its size. Returns 0 or -ENOMEM. */
int vsim_motion_estimate(struct vsim_motion *motion, const struct vsim_frame *picture,
			 const struct vsim_frame *other);

/* Accepts a zeroed structure, and leaves one. */
void vsim_motion_free(struct vsim_motion *motion);

/* Draws @picture into @out, with each block moved by @halves halves of its vector. */
void vsim_motion_move(struct vsim_frame *out, const struct vsim_frame *picture,
		      const struct vsim_motion *motion, int halves);

#endif
