/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A sliced VBI output node for a subdevice that has no V4L2 host to make one.
 *
 * The node uses the subdevice's standard VBI operations. -EAGAIN from s_vbi_data means that the
 * chip has no room yet.
 */

#ifndef VIDCHIP_VBI_H
#define VIDCHIP_VBI_H

#include <linux/kfifo.h>
#include <linux/mutex.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include <media/v4l2-dev.h>

struct vidchip_subdev;

/* The line of each field that carries captions, on 525 lines. */
#define VIDCHIP_VBI_CAPTION_LINE	21

/* About a second of captions in both fields. */
#define VIDCHIP_VBI_PACKETS		64

/**
 * struct vidchip_vbi - a sliced VBI node, embedded in the driver's structure
 * @subdev: the subdevice
 * @node: the device node. It is on the chip's own V4L2 device, because a host may go away
 * @pad: the pad of the node's entity
 * @cap: the services that the chip has
 * @lock: guards the members below, and is taken before &vidchip.lock
 * @format: the services that the user has chosen
 * @owner: the one file that writes, or NULL
 * @used: for each field, the services that @owner has written
 * @queue: packets on their way to the chip
 * @error: an error that has not been reported to @owner yet
 * @gone: the driver is unbound
 * @work: moves packets from @queue to the chip
 * @wait: woken when @work has run
 */
struct vidchip_vbi {
	struct vidchip_subdev *subdev;
	struct video_device node;
	struct media_pad pad;
	struct v4l2_sliced_vbi_cap cap;
	struct mutex lock; /* see above */
	struct v4l2_sliced_vbi_format format;
	struct file *owner;
	u16 used[2];
	DECLARE_KFIFO(queue, struct v4l2_sliced_vbi_data, VIDCHIP_VBI_PACKETS);
	int error;
	bool gone;
	struct work_struct work;
	wait_queue_head_t wait;
};

/*
 * Adds an output node. Call it after devm_vidchip_media_add(). @suffix is appended to the
 * driver's name in the node's name.
 */
int devm_vidchip_vbi_add(struct vidchip_vbi *vbi, struct vidchip_subdev *subdev,
			 const char *suffix);

/*
 * For a VBI node that a driver implements itself. The first function names and registers @node,
 * whose operations, direction and capabilities are set. The others are for its ioctls, with one
 * input or output.
 */
int vidchip_vbi_register(struct video_device *node, struct media_pad *pad,
			 struct vidchip_subdev *subdev, const char *suffix);
int vidchip_vbi_querycap(struct file *file, void *priv, struct v4l2_capability *cap);
int vidchip_vbi_g_index(struct file *file, void *priv, unsigned int *index);
int vidchip_vbi_s_index(struct file *file, void *priv, unsigned int index);

/* For g_sliced_vbi_cap: adds @service on one line of one field to @cap. */
static inline void vidchip_vbi_offer(struct v4l2_sliced_vbi_cap *cap, u16 service,
				     unsigned int field, unsigned int line)
{
	cap->service_set |= service;
	cap->service_lines[field][line] |= service;
}

#endif
