// SPDX-License-Identifier: GPL-2.0
/* A picture in memory. */

#include "env.h"
#include "frame.h"

int vsim_frame_alloc_unset(struct vsim_frame *frame, unsigned int width, unsigned int height)
{
	size_t bytes = array3_size(width, height, VSIM_COMPONENTS);
	u8 *data = kvmalloc(size_add(bytes, VSIM_FRAME_SLACK), GFP_KERNEL);

	if (!data)
		return -ENOMEM;

	*frame = (struct vsim_frame){ width, height, data, bytes };
	vsim_usage_add(bytes);

	return 0;
}
EXPORT_SYMBOL_GPL(vsim_frame_alloc_unset);

/* kvcalloc() would clear a whole power of two of pages. */
int vsim_frame_alloc(struct vsim_frame *frame, unsigned int width, unsigned int height)
{
	int ret = vsim_frame_alloc_unset(frame, width, height);

	if (!ret)
		memset(frame->data, 0, vsim_frame_bytes(frame));

	return ret;
}
EXPORT_SYMBOL_GPL(vsim_frame_alloc);

void vsim_frame_free(struct vsim_frame *frame)
{
	vsim_usage_add(-frame->allocated);
	kvfree(frame->data);
	*frame = (struct vsim_frame){ };
}
EXPORT_SYMBOL_GPL(vsim_frame_free);

void vsim_frame_fill(struct vsim_frame *frame, const u8 colour[VSIM_COMPONENTS])
{
	for (unsigned int x = 0; frame->height && x < frame->width; x++)
		vsim_pixel_copy(vsim_pixel(frame, x, 0), colour);

	for (unsigned int y = 1; y < frame->height; y++)
		memcpy(vsim_pixel(frame, 0, y), frame->data, frame->width * VSIM_COMPONENTS);
}
EXPORT_SYMBOL_GPL(vsim_frame_fill);

void vsim_frame_paste(struct vsim_frame *frame, const struct vsim_frame *part, int left, int top)
{
	int right = min(left + (int)part->width, (int)frame->width);
	int bottom = min(top + (int)part->height, (int)frame->height);
	int x = max(left, 0);

	if (x >= right)
		return;

	for (int y = max(top, 0); y < bottom; y++)
		memcpy(vsim_pixel(frame, x, y), vsim_pixel(part, x - left, y - top),
		       (right - x) * VSIM_COMPONENTS);
}
EXPORT_SYMBOL_GPL(vsim_frame_paste);

int vsim_frame_crop(struct vsim_frame *frame, int left, int top, unsigned int width,
		    unsigned int height, const u8 *blank)
{
	static const u8 zero[VSIM_COMPONENTS];
	struct vsim_frame window;
	int ret;

	if (!left && !top && width == frame->width && height == frame->height)
		return 0;

	ret = vsim_frame_alloc_unset(&window, width, height);
	if (ret)
		return ret;

	if (left < 0 || top < 0 || left + width > frame->width || top + height > frame->height)
		vsim_frame_fill(&window, blank ?: zero);
	vsim_frame_paste(&window, frame, -left, -top);
	vsim_frame_free(frame);
	*frame = window;

	return 0;
}
EXPORT_SYMBOL_GPL(vsim_frame_crop);
