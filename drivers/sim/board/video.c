// SPDX-License-Identifier: GPL-2.0
/* What the board's V4L2 nodes have in common: a queue of buffers, served at a frame rate. */

#include <linux/cleanup.h>
#include <linux/module.h>
#include <linux/slab.h>

#include <media/v4l2-device.h>
#include <media/videobuf2-vmalloc.h>

#include <vidchip-compat.h>

#include "video.h"

struct vsim_video_buffer {
	struct vb2_v4l2_buffer vb;
	struct list_head list;
};

/* It outlives its part while the node is open. */
struct vsim_video_device {
	struct v4l2_device v4l2;
	struct vsim_video *video;
	void *owner;
};

static struct vsim_video_buffer *vsim_video_first(struct vsim_video *video)
{
	return list_first_entry_or_null(&video->buffers, struct vsim_video_buffer, list);
}

void *vsim_video_next(struct vsim_video *video)
{
	struct vsim_video_buffer *buffer = vsim_video_first(video);

	return buffer ? vb2_plane_vaddr(&buffer->vb.vb2_buf, 0) : NULL;
}
EXPORT_SYMBOL_GPL(vsim_video_next);

void vsim_video_done(struct vsim_video *video, bool good)
{
	struct vsim_video_buffer *buffer = vsim_video_first(video);

	list_del(&buffer->list);
	buffer->vb.field = video->format.field;
	buffer->vb.sequence = video->sequence++;
	buffer->vb.vb2_buf.timestamp = ktime_get_ns();
	vb2_buffer_done(&buffer->vb.vb2_buf, good ? VB2_BUF_STATE_DONE : VB2_BUF_STATE_ERROR);
}
EXPORT_SYMBOL_GPL(vsim_video_done);

/* Moves a frame if one is due. Time that was lost is not made up for. */
static void vsim_video_serve(struct vsim_video *video)
{
	ktime_t now = ktime_get();
	u64 period_ns;

	if (!video->streaming)
		return;

	if (!ktime_before(now, video->due)) {
		period_ns = video->ops->tick(video);
		if (!period_ns)
			return;

		video->due = ktime_add_ns(video->due, period_ns);
		if (ktime_before(video->due, now))
			video->due = ktime_add_ns(now, period_ns);
	}

	queue_delayed_work(system_freezable_wq, &video->work,
			   nsecs_to_jiffies(ktime_sub(video->due, now)) ?: 1);
}

static void vsim_video_work(struct work_struct *work)
{
	guard(mutex)(&vsim_lock);
	vsim_video_serve(container_of(work, struct vsim_video, work.work));
}

int vsim_video_update_format(struct vsim_video *video)
{
	if (!video->ops->update_format || vb2_is_busy(&video->queue))
		return 0;

	return video->ops->update_format(video);
}
EXPORT_SYMBOL_GPL(vsim_video_update_format);

static int vsim_video_queue_setup(struct vb2_queue *queue, unsigned int *num_buffers,
				  unsigned int *num_planes, unsigned int sizes[],
				  struct device *alloc_devs[])
{
	struct vsim_video *video = vb2_get_drv_priv(queue);
	int ret;

	/* read(), write() and poll() may have waited for the lock while the part went. */
	if (!video_is_registered(&video->vdev))
		return -ENODEV;

	ret = vsim_video_update_format(video);
	if (ret)
		return ret;

	if (*num_planes)
		return sizes[0] < video->format.sizeimage ? -EINVAL : 0;

	*num_planes = 1;
	sizes[0] = video->format.sizeimage;

	return 0;
}

static int vsim_video_buf_prepare(struct vb2_buffer *vb)
{
	struct vsim_video *video = vb2_get_drv_priv(vb->vb2_queue);

	if (vb2_plane_size(vb, 0) < video->format.sizeimage || !vb2_plane_vaddr(vb, 0))
		return -EINVAL;

	/* write() queues only full buffers, but does not say so. */
	if (vb->vb2_queue->is_output && !vb2_fileio_is_active(vb->vb2_queue))
		return vb2_get_plane_payload(vb, 0) < video->format.sizeimage ? -EINVAL : 0;

	vb2_set_plane_payload(vb, 0, video->format.sizeimage);

	return 0;
}

static int vsim_video_buf_out_validate(struct vb2_buffer *vb)
{
	struct vsim_video *video = vb2_get_drv_priv(vb->vb2_queue);

	to_vb2_v4l2_buffer(vb)->field = video->format.field;

	return 0;
}

/* An output frame that is due goes out at once, so that it is there when write() returns. */
static void vsim_video_buf_queue(struct vb2_buffer *vb)
{
	struct vsim_video_buffer *buffer = container_of(vb, struct vsim_video_buffer, vb.vb2_buf);
	struct vsim_video *video = vb2_get_drv_priv(vb->vb2_queue);

	guard(mutex)(&vsim_lock);

	list_add_tail(&buffer->list, &video->buffers);
	if (vb->vb2_queue->is_output)
		vsim_video_serve(video);
}

static void vsim_video_flush(struct vsim_video *video, enum vb2_buffer_state state)
{
	struct vsim_video_buffer *buffer;

	guard(mutex)(&vsim_lock);

	video->streaming = false;
	list_for_each_entry(buffer, &video->buffers, list)
		vb2_buffer_done(&buffer->vb.vb2_buf, state);
	INIT_LIST_HEAD(&video->buffers);
}

static int vsim_video_start(struct vb2_queue *queue, unsigned int count)
{
	struct vsim_video *video = vb2_get_drv_priv(queue);
	int ret = video->ops->start ? video->ops->start(video) : 0;

	if (ret) {
		vsim_video_flush(video, VB2_BUF_STATE_QUEUED);
		return ret;
	}

	guard(mutex)(&vsim_lock);

	video->streaming = true;
	video->sequence = 0;
	video->due = ktime_get();
	if (queue->is_output)
		vsim_video_serve(video);
	else
		queue_delayed_work(system_freezable_wq, &video->work, 0);

	return 0;
}

static void vsim_video_stop(struct vb2_queue *queue)
{
	struct vsim_video *video = vb2_get_drv_priv(queue);

	vsim_video_flush(video, VB2_BUF_STATE_ERROR);
	cancel_delayed_work_sync(&video->work);
	if (video->ops->stop)
		video->ops->stop(video);
}

static const struct vb2_ops vsim_video_vb2_ops = {
	.queue_setup = vsim_video_queue_setup,
	.buf_out_validate = vsim_video_buf_out_validate,
	.buf_prepare = vsim_video_buf_prepare,
	.buf_queue = vsim_video_buf_queue,
	.start_streaming = vsim_video_start,
	.stop_streaming = vsim_video_stop,
	COMPAT_VB2_OPS
};

int vsim_video_querycap(struct file *file, void *fh, struct v4l2_capability *cap)
{
	strscpy(cap->driver, "vidchip-sim");
	strscpy(cap->card, video_devdata(file)->name);

	return 0;
}
EXPORT_SYMBOL_GPL(vsim_video_querycap);

static const struct v4l2_file_operations vsim_video_fops = {
	.owner = THIS_MODULE,
	.open = v4l2_fh_open,
	.release = vb2_fop_release,
	.read = vb2_fop_read,
	.poll = vb2_fop_poll,
	.mmap = vb2_fop_mmap,
	.unlocked_ioctl = video_ioctl2,
};

int vsim_video_init(struct vsim_video *video, const struct vsim_video_ops *ops,
		    struct v4l2_device *v4l2, const char *name)
{
	bool output = V4L2_TYPE_IS_OUTPUT(ops->type);
	struct video_device *vdev = &video->vdev;
	struct vb2_queue *queue = &video->queue;

	video->ops = ops;
	mutex_init(&video->lock);
	INIT_LIST_HEAD(&video->buffers);
	INIT_DELAYED_WORK(&video->work, vsim_video_work);

	queue->type = ops->type;
	queue->io_modes = VB2_MMAP | VB2_DMABUF | (output ? VB2_WRITE : VB2_READ);
	queue->drv_priv = video;
	queue->buf_struct_size = sizeof(struct vsim_video_buffer);
	queue->ops = &vsim_video_vb2_ops;
	queue->mem_ops = &vb2_vmalloc_memops;
	queue->timestamp_flags = V4L2_BUF_FLAG_TIMESTAMP_MONOTONIC;
	queue->lock = &video->lock;

	strscpy(vdev->name, name);
	vdev->v4l2_dev = v4l2;
	vdev->vfl_dir = output ? VFL_DIR_TX : VFL_DIR_RX;
	vdev->fops = ops->fops ?: &vsim_video_fops;
	vdev->ioctl_ops = ops->ioctl_ops;
	vdev->release = video_device_release_empty;
	vdev->device_caps = (output ? V4L2_CAP_VIDEO_OUTPUT : V4L2_CAP_VIDEO_CAPTURE) |
			    V4L2_CAP_STREAMING | V4L2_CAP_READWRITE;
	vdev->queue = queue;
	vdev->lock = &video->lock;

	return vb2_queue_init(queue);
}
EXPORT_SYMBOL_GPL(vsim_video_init);

static void vsim_video_release(struct v4l2_device *v4l2)
{
	struct vsim_video_device *device = container_of(v4l2, struct vsim_video_device, v4l2);

	kfree(device->owner);
	kfree(device);
}

static void vsim_video_remove(void *data)
{
	struct vsim_video_device *device = data;

	vb2_video_unregister_device(&device->video->vdev);
	v4l2_device_unregister(&device->v4l2);
	v4l2_device_put(&device->v4l2);
}

int devm_vsim_video_add(struct device *dev, struct vsim_video *video,
			const struct vsim_video_ops *ops, const char *name, void *owner)
{
	struct vsim_video_device *device = kzalloc(sizeof(*device), GFP_KERNEL);
	int ret = device ? v4l2_device_register(dev, &device->v4l2) : -ENOMEM;

	if (ret) {
		kfree(device);
		kfree(owner);
		return ret;
	}

	device->v4l2.release = vsim_video_release;
	device->video = video;
	device->owner = owner;

	return devm_add_action_or_reset(dev, vsim_video_remove, device) ?:
	       vsim_video_init(video, ops, &device->v4l2, name) ?:
	       video_register_device(&video->vdev, VFL_TYPE_VIDEO, -1);
}
EXPORT_SYMBOL_GPL(devm_vsim_video_add);
