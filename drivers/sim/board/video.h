/* SPDX-License-Identifier: GPL-2.0 */
/* What the board's V4L2 nodes have in common: one format and a queue of buffers. */

#ifndef VSIM_VIDEO_H
#define VSIM_VIDEO_H

#include <linux/workqueue.h>

#include <media/v4l2-dev.h>
#include <media/v4l2-fh.h>
#include <media/v4l2-ioctl.h>
#include <media/videobuf2-v4l2.h>

#include "link.h"

struct vsim_video;

/**
 * struct vsim_video_ops - one kind of node
 * @type: that of its queue
 * @ioctl_ops: its ioctls, %VSIM_VIDEO_IOCTLS among them
 * @fops: optional; in place of those of a plain capture node
 * @update_format: optional; brings &vsim_video.format up to date while there are no buffers
 * @start: optional; streaming begins
 * @stop: optional; streaming has ended
 * @tick: under vsim_lock, while streaming. Moves one frame, and returns how long that
 *	frame lasts; or returns 0 to be called again when a buffer arrives
 */
struct vsim_video_ops {
	enum v4l2_buf_type type;
	const struct v4l2_ioctl_ops *ioctl_ops;
	const struct v4l2_file_operations *fops;
	int (*update_format)(struct vsim_video *video);
	int (*start)(struct vsim_video *video);
	void (*stop)(struct vsim_video *video);
	u64 (*tick)(struct vsim_video *video);
};

/**
 * struct vsim_video - one node
 * @ops: its kind
 * @vdev: its device
 * @queue: its queue
 * @lock: serialises the ioctls
 * @format: of the buffers
 * @buffers: those that wait for their turn; under vsim_lock, like all that follows
 * @streaming: &vsim_video_ops.tick may be called
 * @sequence: buffers done since streaming began
 * @due: when the next frame starts
 * @work: waits for @due
 */
struct vsim_video {
	const struct vsim_video_ops *ops;
	struct video_device vdev;
	struct vb2_queue queue;
	struct mutex lock; /* see above */
	struct v4l2_pix_format format;
	struct list_head buffers;
	bool streaming;
	u32 sequence;
	ktime_t due;
	struct delayed_work work;
};

#define VSIM_VIDEO_IOCTLS				\
	.vidioc_querycap = vsim_video_querycap,		\
	.vidioc_reqbufs = vb2_ioctl_reqbufs,		\
	.vidioc_create_bufs = vb2_ioctl_create_bufs,	\
	.vidioc_prepare_buf = vb2_ioctl_prepare_buf,	\
	.vidioc_querybuf = vb2_ioctl_querybuf,		\
	.vidioc_qbuf = vb2_ioctl_qbuf,			\
	.vidioc_dqbuf = vb2_ioctl_dqbuf,		\
	.vidioc_expbuf = vb2_ioctl_expbuf,		\
	.vidioc_streamon = vb2_ioctl_streamon,		\
	.vidioc_streamoff = vb2_ioctl_streamoff

static inline struct vsim_video *vsim_file_video(struct file *file)
{
	return container_of(video_devdata(file), struct vsim_video, vdev);
}

/* Prepares a zeroed @video for video_register_device(). */
int vsim_video_init(struct vsim_video *video, const struct vsim_video_ops *ops,
		    struct v4l2_device *v4l2, const char *name);

/*
 * Registers a node that needs nothing else of V4L2. @owner, from kzalloc(), holds
 * @video, and is freed when @dev has gone and the node is closed, or on failure.
 */
int devm_vsim_video_add(struct device *dev, struct vsim_video *video,
			const struct vsim_video_ops *ops, const char *name, void *owner);

int vsim_video_querycap(struct file *file, void *fh, struct v4l2_capability *cap);
int vsim_video_update_format(struct vsim_video *video);

/* For &vsim_video_ops.tick: the pixels of the next buffer, or NULL, and its return. */
void *vsim_video_next(struct vsim_video *video);
void vsim_video_done(struct vsim_video *video, bool good);

#endif
