/* SPDX-License-Identifier: GPL-2.0 */
/* A picture in memory, as the pixel stages and the links pass it on. */

#ifndef VSIM_FRAME_H
#define VSIM_FRAME_H

#ifdef __KERNEL__
#include <linux/types.h>
#else
#include "user.h"
#endif

#define VSIM_COMPONENTS 3

/* Bytes after an allocated frame's last pixel, so that a stage can work in whole words. */
#define VSIM_FRAME_SLACK 8

/**
 * struct vsim_frame - packed 8-bit pixels, with no padding between lines
 * @width: pixels in a line
 * @height: lines
 * @data: R, G, B or Y, Cb, Cr for each pixel; the link's signal says which
 * @allocated: the bytes that vsim_frame_alloc() gave it, which a stage may leave partly unused
 */
struct vsim_frame {
	unsigned int width;
	unsigned int height;
	u8 *data;
	size_t allocated;
};

/* The new frame is all zeros. Returns 0 or -ENOMEM. */
int vsim_frame_alloc(struct vsim_frame *frame, unsigned int width, unsigned int height);

/* The same without the zeros, for a caller that sets every pixel. */
int vsim_frame_alloc_unset(struct vsim_frame *frame, unsigned int width, unsigned int height);

/* Accepts a zeroed structure, and leaves one. */
void vsim_frame_free(struct vsim_frame *frame);

void vsim_frame_fill(struct vsim_frame *frame, const u8 colour[VSIM_COMPONENTS]);

/* Copies @part into @frame at (@left, @top). What falls outside is dropped. */
void vsim_frame_paste(struct vsim_frame *frame, const struct vsim_frame *part, int left, int top);

/*
 * Replaces @frame by a window on it. Where that reaches outside it is @blank, or zero with NULL.
 * Returns 0, or -ENOMEM with @frame unchanged.
 */
int vsim_frame_crop(struct vsim_frame *frame, int left, int top, unsigned int width,
		    unsigned int height, const u8 *blank);

static inline u8 *vsim_pixel(const struct vsim_frame *frame, unsigned int x, unsigned int y)
{
	return frame->data + ((size_t)y * frame->width + x) * VSIM_COMPONENTS;
}

/* UML's compiler flags make a function call of even the shortest memcpy(). */
static inline void vsim_pixel_copy(u8 *to, const u8 *from)
{
	to[0] = from[0];
	to[1] = from[1];
	to[2] = from[2];
}

static inline size_t vsim_frame_bytes(const struct vsim_frame *frame)
{
	return (size_t)frame->width * frame->height * VSIM_COMPONENTS;
}

#endif
