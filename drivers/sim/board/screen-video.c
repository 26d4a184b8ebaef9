// SPDX-License-Identifier: GPL-2.0
/* The capture node of a screen: RGB24 frames of what it shows. */

#include <linux/cleanup.h>
#include <linux/slab.h>
#include <linux/time64.h>

#include "screen-video.h"
#include "video.h"

#define SCREEN_VIDEO_FPS 25

struct screen_video {
	struct vsim_video video;
	const struct vsim_screen_ops *ops;
	void *priv;
};

static struct screen_video *to_screen_video(struct vsim_video *video)
{
	return container_of(video, struct screen_video, video);
}

static int screen_video_update_format(struct vsim_video *video)
{
	struct screen_video *screen = to_screen_video(video);
	struct vsim_screen_status status = { };

	scoped_guard(mutex, &vsim_lock)
		screen->ops->status(screen->priv, &status);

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
static int screen_video_draw(struct screen_video *screen, void *data)
{
	struct vsim_frame out = { screen->video.format.width, screen->video.format.height, data };
	struct vsim_screen_status status = { };
	struct vsim_frame frame = { };
	int ret = 0;

	screen->ops->status(screen->priv, &status);
	if (status.state == VSIM_SCREEN_LOCKED)
		ret = screen->ops->draw(screen->priv, &status, &frame);

	if (ret || frame.width < out.width || frame.height < out.height)
		memset(data, 0, vsim_frame_bytes(&out));
	if (!ret)
		vsim_frame_paste(&out, &frame, ((int)out.width - (int)frame.width) / 2,
				 ((int)out.height - (int)frame.height) / 2);
	vsim_frame_free(&frame);

	return ret;
}

static u64 screen_video_tick(struct vsim_video *video)
{
	void *data = vsim_video_next(video);

	if (data)
		vsim_video_done(video, !screen_video_draw(to_screen_video(video), data));

	return NSEC_PER_SEC / SCREEN_VIDEO_FPS;
}

static int screen_video_enum_fmt(struct file *file, void *fh, struct v4l2_fmtdesc *desc)
{
	if (desc->index)
		return -EINVAL;

	desc->pixelformat = V4L2_PIX_FMT_RGB24;

	return 0;
}

static int screen_video_g_fmt(struct file *file, void *fh, struct v4l2_format *format)
{
	struct vsim_video *video = vsim_file_video(file);

	vsim_video_update_format(video);
	format->fmt.pix = video->format;

	return 0;
}

static int screen_video_enum_framesizes(struct file *file, void *fh, struct v4l2_frmsizeenum *size)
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

static int screen_video_enum_input(struct file *file, void *fh, struct v4l2_input *input)
{
	struct screen_video *screen = to_screen_video(vsim_file_video(file));
	struct vsim_screen_status status = { };

	if (input->index)
		return -EINVAL;

	scoped_guard(mutex, &vsim_lock)
		screen->ops->status(screen->priv, &status);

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

static int screen_video_g_input(struct file *file, void *fh, unsigned int *index)
{
	*index = 0;

	return 0;
}

static int screen_video_s_input(struct file *file, void *fh, unsigned int index)
{
	return index ? -EINVAL : 0;
}

static const struct v4l2_ioctl_ops screen_video_ioctl_ops = {
	VSIM_VIDEO_IOCTLS,
	.vidioc_enum_fmt_vid_cap = screen_video_enum_fmt,
	.vidioc_g_fmt_vid_cap = screen_video_g_fmt,
	.vidioc_s_fmt_vid_cap = screen_video_g_fmt,
	.vidioc_try_fmt_vid_cap = screen_video_g_fmt,
	.vidioc_enum_framesizes = screen_video_enum_framesizes,
	.vidioc_enum_input = screen_video_enum_input,
	.vidioc_g_input = screen_video_g_input,
	.vidioc_s_input = screen_video_s_input,
};

static const struct vsim_video_ops screen_video_ops = {
	.type = V4L2_BUF_TYPE_VIDEO_CAPTURE,
	.ioctl_ops = &screen_video_ioctl_ops,
	.update_format = screen_video_update_format,
	.tick = screen_video_tick,
};

int devm_vsim_screen_video_add(struct device *dev, const char *name,
			       const struct vsim_screen_ops *ops, void *priv)
{
	struct screen_video *screen = kzalloc(sizeof(*screen), GFP_KERNEL);

	if (!screen)
		return -ENOMEM;

	screen->ops = ops;
	screen->priv = priv;

	return devm_vsim_video_add(dev, &screen->video, &screen_video_ops, name, screen);
}
