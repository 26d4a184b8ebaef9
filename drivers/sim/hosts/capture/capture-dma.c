// SPDX-License-Identifier: GPL-2.0
/* The capture host: from its BT.656 bus into UYVY buffers. */

#include <linux/cleanup.h>
#include <linux/minmax.h>

#include "../../pixel/colour.h"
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

static void capture_check_size(struct capture_node *node, const struct vsim_signal *signal)
{
	unsigned int lines = capture_frame_lines(&node->told);

	if (node->host->kind->name &&
	    (signal->h.active > node->told.width || signal->v.active > lines))
		vsim_explain(&node->host->violation,
			     "a frame of %ux%u, but the host was told %ux%u", signal->h.active,
			     signal->v.active, node->told.width, lines);
}

u64 capture_tick(struct vsim_video *video)
{
	struct capture_node *node = to_capture_node(video);
	const struct v4l2_pix_format *pix = &video->format;
	const struct capture_host *host = node->host;
	void *data = vsim_video_next(video);
	struct vsim_frame frame = { };
	struct vsim_signal signal;

	if (!node->running || capture_bus_fault(host, &signal))
		return CAPTURE_IDLE_NS;

	capture_check_size(node, &signal);

	if (data) {
		int ret = vsim_link_frame(&host->bus, &frame);

		if (!ret && host->kind->arrange)
			ret = host->kind->arrange(node, &signal, &frame);

		capture_pack(&frame, pix, data);
		vsim_video_done(video,
				!ret && frame.width >= pix->width && frame.height >= pix->height);
		vsim_frame_free(&frame);
	}

	return vsim_period_ns(signal.frame_rate) ?: CAPTURE_IDLE_NS;
}

int capture_run_source(struct capture_node *node, bool on)
{
	struct v4l2_subdev *sd = node->decoder;
	int ret;

	if (node->running == on)
		return 0;

	if (node->host->kind->name)
		ret = v4l2_subdev_call(sd, video, s_stream, on);
	else if (on)
		ret = v4l2_subdev_enable_streams(sd, node->decoder_pad, BIT_ULL(0));
	else
		ret = v4l2_subdev_disable_streams(sd, node->decoder_pad, BIT_ULL(0));

	if (ret == -ENOIOCTLCMD)
		ret = 0;
	if (ret && !on)
		v4l2_err(&node->host->v4l2, "%s does not stop: %d\n", sd->name, ret);

	guard(mutex)(&vsim_lock);
	node->running = on && !ret;

	return ret;
}

int capture_start(struct vsim_video *video)
{
	struct capture_node *node = to_capture_node(video);
	int ret;

	if (node->host->kind->no_media)
		return capture_run_source(node, true);

	ret = video_device_pipeline_alloc_start(&video->vdev);
	if (ret)
		return ret;

	ret = capture_run_source(node, true);
	if (ret)
		video_device_pipeline_stop(&video->vdev);

	return ret;
}

void capture_stop(struct vsim_video *video)
{
	struct capture_node *node = to_capture_node(video);

	capture_run_source(node, false);
	if (!node->host->kind->no_media)
		video_device_pipeline_stop(&video->vdev);
}
