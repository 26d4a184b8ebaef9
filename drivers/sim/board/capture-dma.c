// SPDX-License-Identifier: GPL-2.0
/* The capture host: from its BT.656 bus into UYVY buffers. */

#include <linux/minmax.h>

#include "../pixel/colour.h"
#include "capture.h"

#define CAPTURE_IDLE_NS (40 * NSEC_PER_MSEC)

/* Why the bus gives no frames, or NULL. */
const char *capture_bus_fault(const struct capture_host *host, struct vsim_signal *signal)
{
	if (!vsim_link_signal(&host->bus, signal))
		return "the bus is silent";
	if (signal->bus.format != MEDIA_BUS_FMT_UYVY8_2X8)
		return "the bus does not carry 8-bit UYVY";
	if (!signal->bus.embedded_sync)
		return "the bus has no BT.656 timing codes";

	return NULL;
}

/* What the bus does not fill is black. */
static void capture_pack(const struct vsim_frame *frame, const struct v4l2_pix_format *pix, u8 *out)
{
	for (unsigned int y = 0; y < pix->height; y++) {
		for (unsigned int x = 0; x < pix->width; x += 2) {
			bool inside = y < frame->height && x + 1 < frame->width;
			const u8 *left = inside ? vsim_pixel(frame, x, y) : vsim_ycbcr_black;

			*out++ = left[1];
			*out++ = left[0];
			*out++ = left[2];
			*out++ = left[inside ? VSIM_COMPONENTS : 0];
		}
	}
}

u64 capture_tick(struct vsim_video *video)
{
	const struct capture_host *host = to_capture_node(video)->host;
	const struct v4l2_pix_format *pix = &video->format;
	void *data = vsim_video_next(video);
	struct vsim_frame frame = { };
	struct vsim_signal signal;

	if (capture_bus_fault(host, &signal))
		return CAPTURE_IDLE_NS;

	if (data) {
		int ret = vsim_link_frame(&host->bus, &frame);

		capture_pack(&frame, pix, data);
		vsim_video_done(video,
				!ret && frame.width >= pix->width && frame.height >= pix->height);
		vsim_frame_free(&frame);
	}

	return vsim_period_ns(signal.frame_rate) ?: CAPTURE_IDLE_NS;
}

int capture_start(struct vsim_video *video)
{
	struct capture_node *node = to_capture_node(video);
	struct v4l2_pix_format pix;
	int ret;

	ret = capture_read_format(node, &pix);
	if (ret)
		return ret;

	if (pix.width != video->format.width || pix.height != video->format.height)
		return -EPIPE;

	ret = video_device_pipeline_alloc_start(&video->vdev);
	if (ret)
		return ret;

	ret = v4l2_subdev_enable_streams(node->decoder, node->decoder_pad, BIT_ULL(0));
	if (ret)
		video_device_pipeline_stop(&video->vdev);

	return ret;
}

void capture_stop(struct vsim_video *video)
{
	struct capture_node *node = to_capture_node(video);
	int ret;

	ret = v4l2_subdev_disable_streams(node->decoder, node->decoder_pad, BIT_ULL(0));
	if (ret)
		v4l2_err(&node->host->v4l2, "%s does not stop: %d\n", node->decoder->name, ret);

	video_device_pipeline_stop(&video->vdev);
}
