// SPDX-License-Identifier: GPL-2.0
/*
 * The capture host as the CSI of an i.MX6 and as the CCDC of an OMAP3. Neither
 * sets its subdevice up: the user does, and they check the link. The format of
 * the node here stands for those of the receiver's own pads too.
 */

#include <linux/string.h>

#include <media/v4l2-ctrls.h>
#include <media/v4l2-event.h>

#include "capture.h"

static int mc_bind(struct capture_node *node)
{
	node->video.format = (struct v4l2_pix_format){ .width = 640, .height = 480 };
	capture_take_format(&node->video.format);

	return 0;
}

static int mc_try_fmt(struct file *file, void *fh, struct v4l2_format *format)
{
	capture_take_format(&format->fmt.pix);

	return 0;
}

static int mc_s_fmt(struct file *file, void *fh, struct v4l2_format *format)
{
	struct vsim_video *video = vsim_file_video(file);

	if (vb2_is_busy(&video->queue))
		return -EBUSY;

	capture_take_format(&format->fmt.pix);
	video->format = format->fmt.pix;

	return 0;
}

static int mc_validate(struct capture_node *node)
{
	const struct v4l2_pix_format *pix = &node->video.format;
	const struct v4l2_mbus_framefmt *told = &node->told;
	int ret;

	ret = capture_ask_format(node);
	if (ret)
		return ret;

	if (told->code != MEDIA_BUS_FMT_UYVY8_2X8 || told->width != pix->width ||
	    capture_frame_lines(told) != pix->height)
		return -EPIPE;

	return 0;
}

static int imx6_validate(struct capture_node *node)
{
	struct v4l2_mbus_config bus = { };
	int ret;

	ret = mc_validate(node);
	if (ret)
		return ret;

	ret = v4l2_subdev_call(node->decoder, pad, get_mbus_config, node->decoder_pad, &bus);
	if (ret)
		v4l2_err(&node->host->v4l2, "%s does not describe its bus: %d\n",
			 node->decoder->name, ret);

	return capture_result(ret);
}

static int omap3_validate(struct capture_node *node)
{
	int ret;

	ret = mc_validate(node);
	if (ret)
		return ret;

	if (!v4l2_ctrl_find(node->decoder->ctrl_handler, V4L2_CID_PIXEL_RATE)) {
		v4l2_err(&node->host->v4l2, "%s has no pixel rate control\n", node->decoder->name);
		return -EINVAL;
	}

	return 0;
}

/* Stores the fields as they come on the bus, the earlier above the later. */
static int mc_pass_through(const struct vsim_signal *signal, struct vsim_frame *frame)
{
	unsigned int row = 0;
	struct vsim_frame stored;
	int ret;

	if (!signal->interlaced)
		return 0;

	ret = vsim_frame_alloc(&stored, frame->width, frame->height);
	if (ret)
		return ret;

	for (unsigned int field = 0; field < 2; field++)
		for (unsigned int y = field ^ signal->bottom_first; y < frame->height; y += 2)
			memcpy(vsim_pixel(&stored, 0, row++), vsim_pixel(frame, 0, y),
			       frame->width * VSIM_COMPONENTS);

	vsim_frame_free(frame);
	*frame = stored;

	return 0;
}

static int imx6_arrange(const struct capture_node *node, const struct vsim_signal *signal,
			struct vsim_frame *frame)
{
	if (node->told.field == V4L2_FIELD_ALTERNATE || V4L2_FIELD_IS_SEQUENTIAL(node->told.field))
		return 0;

	return mc_pass_through(signal, frame);
}

static int omap3_arrange(const struct capture_node *node, const struct vsim_signal *signal,
			 struct vsim_frame *frame)
{
	return node->told.field == V4L2_FIELD_ALTERNATE ? 0 : mc_pass_through(signal, frame);
}

#define MC_IOCTLS					\
	VSIM_VIDEO_IOCTLS,				\
	.vidioc_enum_fmt_vid_cap = capture_enum_fmt,	\
	.vidioc_g_fmt_vid_cap = capture_g_fmt,		\
	.vidioc_s_fmt_vid_cap = mc_s_fmt,		\
	.vidioc_try_fmt_vid_cap = mc_try_fmt,		\
	.vidioc_enum_input = capture_enum_only_input,	\
	.vidioc_g_input = capture_g_only_input,		\
	.vidioc_s_input = capture_s_only_input

static const struct v4l2_ioctl_ops imx6_ioctl_ops = {
	MC_IOCTLS,
	.vidioc_subscribe_event = capture_subscribe_event,
	.vidioc_unsubscribe_event = v4l2_event_unsubscribe,
};

static const struct v4l2_ioctl_ops omap3_ioctl_ops = {
	MC_IOCTLS,
};

const struct capture_kind capture_imx6 = {
	.name = "imx6",
	.ioctl_ops = &imx6_ioctl_ops,
	.bind = mc_bind,
	.validate = imx6_validate,
	.arrange = imx6_arrange,
};

const struct capture_kind capture_omap3 = {
	.name = "omap3",
	.ioctl_ops = &omap3_ioctl_ops,
	.no_controls = true,
	.sleep = CAPTURE_SLEEP_PREPARE,
	.bind = mc_bind,
	.validate = omap3_validate,
	.arrange = omap3_arrange,
};
