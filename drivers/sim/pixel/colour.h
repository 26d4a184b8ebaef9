/* SPDX-License-Identifier: GPL-2.0 */
/* Colour spaces. RGB has full range and YCbCr limited range. All work in place. */

#ifndef VSIM_COLOUR_H
#define VSIM_COLOUR_H

#include "frame.h"

extern const u8 vsim_ycbcr_black[VSIM_COMPONENTS];

/* The matrix is that of BT.601 unless @bt709 is set. */
void vsim_rgb_to_ycbcr(struct vsim_frame *frame, bool bt709);
void vsim_ycbcr_to_rgb(struct vsim_frame *frame, bool bt709);

/* Keeps the chroma of the even pixels, as a 4:2:2 bus does, and interpolates the rest. */
void vsim_chroma_422(struct vsim_frame *frame);

/* From offset binary to two's complement, or back. */
void vsim_chroma_flip_sign(struct vsim_frame *frame);

#endif
