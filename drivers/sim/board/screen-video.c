// SPDX-License-Identifier: GPL-2.0
/* The capture node of a screen: RGB24 frames of what it shows. */

#include <linux/cleanup.h>
#include <linux/module.h>
#include <linux/workqueue.h>

#include <media/v4l2-device.h>
#include <media/v4l2-ioctl.h>
#include <media/videobuf2-v4l2.h>
#include <media/videobuf2-vmalloc.h>

#include "screen-video.h"

#define VSIM_CAPTURE_FPS 25

struct vsim_capture_buffer {
	struct vb2_v4l2_buffer vb;
	struct list_head list;
};

/* It outlives its screen while the node is open. @buffers is under vsim_lock. */
struct vsim_capture {
	const struct vsim_screen_ops *ops;
	void *priv;
	struct v4l2_device v4l2;
	struct video_device vdev;
	struct vb2_queue queue;
	struct mutex lock; /* serialises the ioctls */
	struct list_head buffers;
	struct delayed_work work;
	struct v4l2_pix_format format;
	unsigned int sequence;
};

/* The format follows the screen, but not while there are buffers. */
static void vsim_capture_update_format(struct vsim_capture *capture)
{
	struct vsim_screen_status status = { };

	if (vb2_is_busy(&capture->queue))
		return;

	scoped_guard(mutex, &vsim_lock)
		capture->ops->status(capture->priv, &status);

	capture->format = (struct v4l2_pix_format){
		.width = status.width,
		.height = status.height,
		.pixelformat = V4L2_PIX_FMT_RGB24,
		.field = V4L2_FIELD_NONE,
		.bytesperline = status.width * VSIM_COMPONENTS,
		.sizeimage = status.width * status.height * VSIM_COMPONENTS,
		.colorspace = V4L2_COLORSPACE_SRGB,
	};
}

/* A picture that has changed size since the buffers were made is centred in them. */
static int vsim_capture_draw(struct vsim_capture *capture, void *data)
{
	struct vsim_frame out = { capture->format.width, capture->format.height, data };
	struct vsim_screen_status status = { };
	struct vsim_frame frame = { };
	int ret;

	memset(data, 0, vsim_frame_bytes(&out));

	capture->ops->status(capture->priv, &status);
	if (status.state != VSIM_SCREEN_LOCKED)
		return 0;

	ret = capture->ops->draw(capture->priv, &status, &frame);
	if (!ret)
		vsim_frame_paste(&out, &frame, ((int)out.width - (int)frame.width) / 2,
				 ((int)out.height - (int)frame.height) / 2);
	vsim_frame_free(&frame);

	return ret;
}

static void vsim_capture_work(struct work_struct *work)
{
	struct vsim_capture *capture = container_of(work, struct vsim_capture, work.work);
	struct vsim_capture_buffer *buffer;

	guard(mutex)(&vsim_lock);

	buffer = list_first_entry_or_null(&capture->buffers, struct vsim_capture_buffer, list);
	if (buffer) {
		struct vb2_buffer *vb = &buffer->vb.vb2_buf;
		int ret = vsim_capture_draw(capture, vb2_plane_vaddr(vb, 0));

		list_del(&buffer->list);
		buffer->vb.field = V4L2_FIELD_NONE;
		buffer->vb.sequence = capture->sequence++;
		vb->timestamp = ktime_get_ns();
		vb2_buffer_done(vb, ret ? VB2_BUF_STATE_ERROR : VB2_BUF_STATE_DONE);
	}

	queue_delayed_work(system_freezable_wq, &capture->work, HZ / VSIM_CAPTURE_FPS);
}

static int vsim_capture_queue_setup(struct vb2_queue *queue, unsigned int *num_buffers,
				    unsigned int *num_planes, unsigned int sizes[],
				    struct device *alloc_devs[])
{
	struct vsim_capture *capture = vb2_get_drv_priv(queue);

	vsim_capture_update_format(capture);

	if (*num_planes)
		return sizes[0] < capture->format.sizeimage ? -EINVAL : 0;

	*num_planes = 1;
	sizes[0] = capture->format.sizeimage;

	return 0;
}

static int vsim_capture_buf_prepare(struct vb2_buffer *vb)
{
	struct vsim_capture *capture = vb2_get_drv_priv(vb->vb2_queue);

	if (vb2_plane_size(vb, 0) < capture->format.sizeimage || !vb2_plane_vaddr(vb, 0))
		return -EINVAL;

	vb2_set_plane_payload(vb, 0, capture->format.sizeimage);

	return 0;
}

static void vsim_capture_buf_queue(struct vb2_buffer *vb)
{
	struct vsim_capture *capture = vb2_get_drv_priv(vb->vb2_queue);
	struct vsim_capture_buffer *buffer =
		container_of(vb, struct vsim_capture_buffer, vb.vb2_buf);

	guard(mutex)(&vsim_lock);
	list_add_tail(&buffer->list, &capture->buffers);
}

static int vsim_capture_start(struct vb2_queue *queue, unsigned int count)
{
	struct vsim_capture *capture = vb2_get_drv_priv(queue);

	capture->sequence = 0;
	queue_delayed_work(system_freezable_wq, &capture->work, 0);

	return 0;
}

static void vsim_capture_stop(struct vb2_queue *queue)
{
	struct vsim_capture *capture = vb2_get_drv_priv(queue);
	struct vsim_capture_buffer *buffer;

	cancel_delayed_work_sync(&capture->work);

	guard(mutex)(&vsim_lock);
	list_for_each_entry(buffer, &capture->buffers, list)
		vb2_buffer_done(&buffer->vb.vb2_buf, VB2_BUF_STATE_ERROR);
	INIT_LIST_HEAD(&capture->buffers);
}

static const struct vb2_ops vsim_capture_vb2_ops = {
	.queue_setup = vsim_capture_queue_setup,
	.buf_prepare = vsim_capture_buf_prepare,
	.buf_queue = vsim_capture_buf_queue,
	.start_streaming = vsim_capture_start,
	.stop_streaming = vsim_capture_stop,
	.wait_prepare = vb2_ops_wait_prepare,
	.wait_finish = vb2_ops_wait_finish,
};

static int vsim_capture_querycap(struct file *file, void *fh, struct v4l2_capability *cap)
{
	strscpy(cap->driver, "vidchip-sim");
	strscpy(cap->card, video_devdata(file)->name);

	return 0;
}

static int vsim_capture_enum_fmt(struct file *file, void *fh, struct v4l2_fmtdesc *desc)
{
	if (desc->index)
		return -EINVAL;

	desc->pixelformat = V4L2_PIX_FMT_RGB24;

	return 0;
}

static int vsim_capture_get_fmt(struct file *file, void *fh, struct v4l2_format *format)
{
	struct vsim_capture *capture = video_drvdata(file);

	vsim_capture_update_format(capture);
	format->fmt.pix = capture->format;

	return 0;
}

static int vsim_capture_enum_framesizes(struct file *file, void *fh, struct v4l2_frmsizeenum *size)
{
	struct vsim_capture *capture = video_drvdata(file);

	if (size->index || size->pixel_format != V4L2_PIX_FMT_RGB24)
		return -EINVAL;

	vsim_capture_update_format(capture);
	size->type = V4L2_FRMSIZE_TYPE_DISCRETE;
	size->discrete.width = capture->format.width;
	size->discrete.height = capture->format.height;

	return 0;
}

static int vsim_capture_enum_input(struct file *file, void *fh, struct v4l2_input *input)
{
	struct vsim_capture *capture = video_drvdata(file);
	struct vsim_screen_status status = { };

	if (input->index)
		return -EINVAL;

	scoped_guard(mutex, &vsim_lock)
		capture->ops->status(capture->priv, &status);

	strscpy(input->name, "Screen");
	input->type = V4L2_INPUT_TYPE_CAMERA;
	if (status.state == VSIM_SCREEN_OFF)
		input->status = V4L2_IN_ST_NO_POWER;
	else if (status.state == VSIM_SCREEN_NO_SIGNAL)
		input->status = V4L2_IN_ST_NO_SIGNAL;
	else if (status.state == VSIM_SCREEN_REFUSED)
		input->status = V4L2_IN_ST_NO_SYNC;

	return 0;
}

static int vsim_capture_get_input(struct file *file, void *fh, unsigned int *index)
{
	*index = 0;

	return 0;
}

static int vsim_capture_set_input(struct file *file, void *fh, unsigned int index)
{
	return index ? -EINVAL : 0;
}

static const struct v4l2_ioctl_ops vsim_capture_ioctl_ops = {
	.vidioc_querycap = vsim_capture_querycap,
	.vidioc_enum_fmt_vid_cap = vsim_capture_enum_fmt,
	.vidioc_g_fmt_vid_cap = vsim_capture_get_fmt,
	.vidioc_s_fmt_vid_cap = vsim_capture_get_fmt,
	.vidioc_try_fmt_vid_cap = vsim_capture_get_fmt,
	.vidioc_enum_framesizes = vsim_capture_enum_framesizes,
	.vidioc_enum_input = vsim_capture_enum_input,
	.vidioc_g_input = vsim_capture_get_input,
	.vidioc_s_input = vsim_capture_set_input,
	.vidioc_reqbufs = vb2_ioctl_reqbufs,
	.vidioc_create_bufs = vb2_ioctl_create_bufs,
	.vidioc_prepare_buf = vb2_ioctl_prepare_buf,
	.vidioc_querybuf = vb2_ioctl_querybuf,
	.vidioc_qbuf = vb2_ioctl_qbuf,
	.vidioc_dqbuf = vb2_ioctl_dqbuf,
	.vidioc_expbuf = vb2_ioctl_expbuf,
	.vidioc_streamon = vb2_ioctl_streamon,
	.vidioc_streamoff = vb2_ioctl_streamoff,
};

static const struct v4l2_file_operations vsim_capture_fops = {
	.owner = THIS_MODULE,
	.open = v4l2_fh_open,
	.release = vb2_fop_release,
	.read = vb2_fop_read,
	.poll = vb2_fop_poll,
	.mmap = vb2_fop_mmap,
	.unlocked_ioctl = video_ioctl2,
};

static void vsim_capture_release(struct v4l2_device *v4l2)
{
	kfree(container_of(v4l2, struct vsim_capture, v4l2));
}

static void vsim_capture_remove(void *data)
{
	struct vsim_capture *capture = data;

	vb2_video_unregister_device(&capture->vdev);
	v4l2_device_unregister(&capture->v4l2);
	v4l2_device_put(&capture->v4l2);
}

int devm_vsim_screen_video_add(struct device *dev, const char *name,
			       const struct vsim_screen_ops *ops, void *priv)
{
	struct vsim_capture *capture;
	struct video_device *vdev;
	struct vb2_queue *queue;
	int ret;

	capture = kzalloc(sizeof(*capture), GFP_KERNEL);
	if (!capture)
		return -ENOMEM;

	capture->ops = ops;
	capture->priv = priv;
	capture->v4l2.release = vsim_capture_release;
	mutex_init(&capture->lock);
	INIT_LIST_HEAD(&capture->buffers);
	INIT_DELAYED_WORK(&capture->work, vsim_capture_work);

	queue = &capture->queue;
	queue->type = V4L2_BUF_TYPE_VIDEO_CAPTURE;
	queue->io_modes = VB2_MMAP | VB2_DMABUF | VB2_READ;
	queue->drv_priv = capture;
	queue->buf_struct_size = sizeof(struct vsim_capture_buffer);
	queue->ops = &vsim_capture_vb2_ops;
	queue->mem_ops = &vb2_vmalloc_memops;
	queue->timestamp_flags = V4L2_BUF_FLAG_TIMESTAMP_MONOTONIC;
	queue->lock = &capture->lock;

	vdev = &capture->vdev;
	strscpy(vdev->name, name);
	vdev->v4l2_dev = &capture->v4l2;
	vdev->fops = &vsim_capture_fops;
	vdev->ioctl_ops = &vsim_capture_ioctl_ops;
	vdev->release = video_device_release_empty;
	vdev->device_caps = V4L2_CAP_VIDEO_CAPTURE | V4L2_CAP_STREAMING | V4L2_CAP_READWRITE;
	vdev->queue = queue;
	vdev->lock = &capture->lock;
	video_set_drvdata(vdev, capture);

	ret = v4l2_device_register(dev, &capture->v4l2);
	if (ret) {
		kfree(capture);
		return ret;
	}

	return devm_add_action_or_reset(dev, vsim_capture_remove, capture) ?:
	       vb2_queue_init(queue) ?: video_register_device(vdev, VFL_TYPE_VIDEO, -1);
}
