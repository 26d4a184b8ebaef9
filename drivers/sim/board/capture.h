/* SPDX-License-Identifier: GPL-2.0 */
/* What the parts of the capture host share. */

#ifndef VSIM_CAPTURE_H
#define VSIM_CAPTURE_H

#include <linux/spinlock.h>

#include <media/media-device.h>
#include <media/v4l2-async.h>
#include <media/v4l2-device.h>

#include "video.h"

#define CAPTURE_MAX_INPUTS 8
#define CAPTURE_BYTES_PER_PIXEL 2

struct capture_node;

/**
 * struct capture_host - the device. It outlives its driver while a node is open
 * @v4l2: its V4L2 device
 * @media: its media device
 * @notifier: waits for the decoder
 * @name: of its node, and of its folder in debugfs
 * @bus: the BT.656 bus
 * @routes: what s_routing takes for each input
 * @num_routes: how many the board lists
 * @event_lock: protects @node against an event from the decoder
 * @node: its video node, while a decoder is bound
 */
struct capture_host {
	struct v4l2_device v4l2;
	struct media_device media;
	struct v4l2_async_notifier notifier;
	const char *name;
	struct vsim_link bus;
	u32 routes[CAPTURE_MAX_INPUTS];
	unsigned int num_routes;
	spinlock_t event_lock; /* see above */
	struct capture_node *node;
};

/**
 * struct capture_node - the video node of one bound decoder
 * @video: the node
 * @pad: its sink pad
 * @host: its device
 * @decoder: the subdevice
 * @decoder_pad: that one's source pad
 * @input: the latest input that was set
 */
struct capture_node {
	struct vsim_video video;
	struct media_pad pad;
	struct capture_host *host;
	struct v4l2_subdev *decoder;
	unsigned int decoder_pad;
	unsigned int input;
};

static inline struct capture_node *to_capture_node(struct vsim_video *video)
{
	return container_of(video, struct capture_node, video);
}

/* capture-dma.c */
const char *capture_bus_fault(const struct capture_host *host, struct vsim_signal *signal);
int capture_start(struct vsim_video *video);
void capture_stop(struct vsim_video *video);
u64 capture_tick(struct vsim_video *video);

/* capture-ioctl.c */
extern const struct v4l2_ioctl_ops capture_ioctl_ops;
int capture_read_format(struct capture_node *node, struct v4l2_pix_format *pix);

#endif
