// SPDX-License-Identifier: GPL-2.0
/* The capture node of a screen: RGB24 frames of what it shows. */

#include <linux/cleanup.h>
#include <linux/slab.h>
#include <linux/time64.h>

#include "screen-video.h"
#include "video.h"

#define VSIM_CAPTURE_FPS 25

struct vsim_capture {
	struct vsim_video video;
	const struct vsim_screen_ops *ops;
	void *priv;
};

static struct vsim_capture *to_capture(struct vsim_video *video)
{
	return container_of(video, struct vsim_capture, video);
}

static int vsim_capture_update_format(struct vsim_video *video)
{
	struct vsim_capture *capture = to_capture(video);
	struct vsim_screen_status status = { };

	scoped_guard(mutex, &vsim_lock)
		capture->ops->status(capture->priv, &status);

	video->format = (struct v4l2_pix_format){
		.width = status.width,
		.height = status.height,
		.pixelformat = V4L2_PIX_FMT_RGB24,
		.field = V4L2_FIELD_NONE,
		.bytesperline = status.width * VSIM_COMPONENTS,
		.sizeimage = status.width * status.height * VSIM_COMPONENTS,
		.colorspace = V4L2_COLORSPACE_SRGB,
	};

	return 0;
}

/* A picture that has changed size since the buffers were made is centred in them. */
static int vsim_capture_draw(struct vsim_capture *capture, void *data)
{
	struct vsim_frame out = { capture->video.format.width, capture->video.format.height, data };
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

static u64 vsim_capture_tick(struct vsim_video *video)
{
	void *data = vsim_video_next(video);

	if (data)
		vsim_video_done(video, !vsim_capture_draw(to_capture(video), data));

	return NSEC_PER_SEC / VSIM_CAPTURE_FPS;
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
	struct vsim_video *video = vsim_file_video(file);

	vsim_video_update_format(video);
	format->fmt.pix = video->format;

	return 0;
}

static int vsim_capture_enum_framesizes(struct file *file, void *fh, struct v4l2_frmsizeenum *size)
{
	struct vsim_video *video = vsim_file_video(file);

	if (size->index || size->pixel_format != V4L2_PIX_FMT_RGB24)
		return -EINVAL;

	vsim_video_update_format(video);
	size->type = V4L2_FRMSIZE_TYPE_DISCRETE;
	size->discrete.width = video->format.width;
	size->discrete.height = video->format.height;

	return 0;
}

static int vsim_capture_enum_input(struct file *file, void *fh, struct v4l2_input *input)
{
	struct vsim_capture *capture = to_capture(vsim_file_video(file));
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
	VSIM_VIDEO_IOCTLS,
	.vidioc_enum_fmt_vid_cap = vsim_capture_enum_fmt,
	.vidioc_g_fmt_vid_cap = vsim_capture_get_fmt,
	.vidioc_s_fmt_vid_cap = vsim_capture_get_fmt,
	.vidioc_try_fmt_vid_cap = vsim_capture_get_fmt,
	.vidioc_enum_framesizes = vsim_capture_enum_framesizes,
	.vidioc_enum_input = vsim_capture_enum_input,
	.vidioc_g_input = vsim_capture_get_input,
	.vidioc_s_input = vsim_capture_set_input,
};

static const struct vsim_video_ops vsim_capture_video_ops = {
	.type = V4L2_BUF_TYPE_VIDEO_CAPTURE,
	.ioctl_ops = &vsim_capture_ioctl_ops,
	.update_format = vsim_capture_update_format,
	.tick = vsim_capture_tick,
};

int devm_vsim_screen_video_add(struct device *dev, const char *name,
			       const struct vsim_screen_ops *ops, void *priv)
{
	struct vsim_capture *capture = kzalloc(sizeof(*capture), GFP_KERNEL);

	if (!capture)
		return -ENOMEM;

	capture->ops = ops;
	capture->priv = priv;

	return devm_vsim_video_add(dev, &capture->video, &vsim_capture_video_ops, name, capture);
}
