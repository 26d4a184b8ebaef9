// SPDX-License-Identifier: GPL-2.0
/* The capture host as the VIN of an R-Car Gen2, whose driver has no media controller. */

#include <linux/cleanup.h>

#include <media/v4l2-common.h>
#include <media/v4l2-event.h>
#include <media/v4l2-rect.h>

#include <vidchip-compat.h>

#include "../../pixel/adjust.h"
#include "../../pixel/colour.h"
#include "../../pixel/scale.h"
#include "capture.h"

static struct v4l2_rect rcar_told_rect(const struct capture_node *node)
{
	return (struct v4l2_rect){ .width = node->told.width, .height = node->told.height };
}

/* This happens when the subdevice is bound and after S_STD, and at no other time. */
static int rcar_reset_format(struct capture_node *node)
{
	int ret;

	ret = capture_ask_format(node);
	if (ret)
		return ret;

	node->crop = rcar_told_rect(node);
	capture_fill_format(&node->video.format, &node->told);
	capture_take_format(&node->video.format);

	return 0;
}

static int rcar_bind(struct capture_node *node)
{
	struct v4l2_subdev_mbus_code_enum code = {
		.which = V4L2_SUBDEV_FORMAT_ACTIVE,
		.pad = node->decoder_pad,
	};
	int ret;

	for (; code.code != MEDIA_BUS_FMT_UYVY8_2X8; code.index++)
		if (v4l2_subdev_call(node->decoder, pad, enum_mbus_code, NULL, &code))
			return dev_err_probe(node->host->v4l2.dev, -EINVAL,
					     "%s does not offer 8-bit UYVY\n", node->decoder->name);

	ret = v4l2_subdev_call(node->decoder, video, g_std, &node->std);
	if (ret && ret != -ENOIOCTLCMD)
		return ret;

	return rcar_reset_format(node);
}

/* Even the ACTIVE call gets a state that is thrown away, and that nobody has locked. */
static int rcar_offer_format(struct capture_node *node, struct v4l2_pix_format *pix,
			     struct v4l2_subdev_format *format)
{
	static struct lock_class_key key;
	struct v4l2_subdev_state *state;
	int ret;

	state = __v4l2_subdev_state_alloc(node->decoder, "capture:state->lock", &key);
	if (IS_ERR(state))
		return PTR_ERR(state);

	format->pad = node->decoder_pad;
	v4l2_fill_mbus_format(&format->format, pix, MEDIA_BUS_FMT_UYVY8_2X8);
	ret = v4l2_subdev_call(node->decoder, pad, set_fmt, state, format);
	__v4l2_subdev_state_free(state);

	if (pix->field == V4L2_FIELD_ANY)
		pix->field = format->format.field;
	capture_take_format(pix);

	return ret == -ENOIOCTLCMD ? 0 : ret;
}

static int rcar_try_fmt(struct file *file, void *fh, struct v4l2_format *format)
{
	struct v4l2_subdev_format offer = { .which = V4L2_SUBDEV_FORMAT_TRY };

	return rcar_offer_format(capture_file_node(file), &format->fmt.pix, &offer);
}

static int rcar_s_fmt(struct file *file, void *fh, struct v4l2_format *format)
{
	struct v4l2_subdev_format offer = { .which = V4L2_SUBDEV_FORMAT_ACTIVE };
	struct capture_node *node = capture_file_node(file);
	struct v4l2_rect source;
	int ret;

	if (vb2_is_busy(&node->video.queue))
		return -EBUSY;

	ret = rcar_offer_format(node, &format->fmt.pix, &offer);
	if (ret)
		return ret;

	node->video.format = format->fmt.pix;
	node->told = offer.format;
	source = rcar_told_rect(node);
	v4l2_rect_map_inside(&node->crop, &source);

	return 0;
}

static int rcar_g_selection(struct file *file, void *fh, struct v4l2_selection *selection)
{
	struct capture_node *node = capture_file_node(file);

	if (selection->type != V4L2_BUF_TYPE_VIDEO_CAPTURE)
		return -EINVAL;

	switch (selection->target) {
	case V4L2_SEL_TGT_CROP:
		selection->r = node->crop;
		return 0;
	case V4L2_SEL_TGT_CROP_BOUNDS:
	case V4L2_SEL_TGT_CROP_DEFAULT:
		selection->r = rcar_told_rect(node);
		selection->r.height = capture_frame_lines(&node->told);
		return 0;
	default:
		return -EINVAL;
	}
}

static int rcar_s_selection(struct file *file, void *fh, struct v4l2_selection *selection)
{
	static const struct v4l2_rect smallest = { .width = 6, .height = 2 };
	struct capture_node *node = capture_file_node(file);
	const struct v4l2_rect source = rcar_told_rect(node);

	if (selection->type != V4L2_BUF_TYPE_VIDEO_CAPTURE ||
	    selection->target != V4L2_SEL_TGT_CROP)
		return -EINVAL;

	v4l2_rect_set_min_size(&selection->r, &smallest);
	v4l2_rect_map_inside(&selection->r, &source);

	guard(mutex)(&vsim_lock);
	node->crop = selection->r;

	return 0;
}

static int rcar_g_pixelaspect(struct file *file, void *fh, int type, struct v4l2_fract *aspect)
{
	if (type != V4L2_BUF_TYPE_VIDEO_CAPTURE)
		return -EINVAL;

	return compat_subdev_pixelaspect(capture_file_node(file)->decoder, aspect);
}

static int rcar_g_parm(struct file *file, void *fh, struct v4l2_streamparm *parm)
{
	return v4l2_g_parm_cap(video_devdata(file), capture_file_node(file)->decoder, parm);
}

static int rcar_g_std(struct file *file, void *fh, v4l2_std_id *std)
{
	*std = capture_file_node(file)->std;

	return 0;
}

/* The real driver allows this while it has buffers, and then overruns them itself. */
static int rcar_s_std(struct file *file, void *fh, v4l2_std_id std)
{
	struct capture_node *node = capture_file_node(file);
	int ret;

	if (vb2_is_busy(&node->video.queue))
		return std == node->std ? 0 : -EBUSY;

	ret = v4l2_subdev_call(node->decoder, video, s_std, std);
	if (ret)
		return capture_result(ret);

	node->std = std;

	return rcar_reset_format(node);
}

static int rcar_enum_input(struct file *file, void *fh, struct v4l2_input *input)
{
	struct capture_node *node = capture_file_node(file);
	int ret;

	ret = capture_enum_only_input(file, fh, input);
	if (ret)
		return ret;

	input->capabilities = V4L2_IN_CAP_STD;
	input->std = node->video.vdev.tvnorms;
	ret = v4l2_subdev_call(node->decoder, video, g_input_status, &input->status);

	return ret == -ENOIOCTLCMD ? 0 : ret;
}

/*
 * The crop counts the lines of one field, whatever the subdevice's format
 * counts, and the scaler fits twice as many into the buffer. The order of the
 * fields is that of the standard that the driver believes in.
 */
static int rcar_arrange(const struct capture_node *node, const struct vsim_signal *signal,
			struct vsim_frame *frame)
{
	const struct v4l2_pix_format *pix = &node->video.format;
	const struct v4l2_rect *crop = &node->crop;
	bool bottom_first = pix->field == V4L2_FIELD_INTERLACED ?
			    node->std & V4L2_STD_525_60 : pix->field == V4L2_FIELD_INTERLACED_BT;
	int ret;

	if (signal->interlaced && bottom_first != signal->bottom_first) {
		for (unsigned int y = 0; y + 1 < frame->height; y += 2) {
			struct vsim_frame pair = { frame->width, 2, vsim_pixel(frame, 0, y) };

			vsim_mirror(&pair, false, true);
		}
	}

	ret = vsim_frame_crop(frame, crop->left, 2 * crop->top, crop->width, 2 * crop->height,
			      vsim_ycbcr_black);
	if (ret)
		return ret;

	return vsim_resize(frame, pix->width, pix->height, VSIM_FILTER_NEAREST);
}

static const struct v4l2_ioctl_ops rcar_ioctl_ops = {
	VSIM_VIDEO_IOCTLS,
	.vidioc_enum_fmt_vid_cap = capture_enum_fmt,
	.vidioc_g_fmt_vid_cap = capture_g_fmt,
	.vidioc_s_fmt_vid_cap = rcar_s_fmt,
	.vidioc_try_fmt_vid_cap = rcar_try_fmt,
	.vidioc_g_selection = rcar_g_selection,
	.vidioc_s_selection = rcar_s_selection,
	.vidioc_g_pixelaspect = rcar_g_pixelaspect,
	.vidioc_g_parm = rcar_g_parm,
	.vidioc_g_std = rcar_g_std,
	.vidioc_s_std = rcar_s_std,
	.vidioc_querystd = capture_querystd,
	.vidioc_enum_input = rcar_enum_input,
	.vidioc_g_input = capture_g_only_input,
	.vidioc_s_input = capture_s_only_input,
	.vidioc_subscribe_event = capture_subscribe_event,
	.vidioc_unsubscribe_event = v4l2_event_unsubscribe,
};

const struct capture_kind capture_rcar_vin = {
	.name = "rcar-vin",
	.ioctl_ops = &rcar_ioctl_ops,
	.no_media = true,
	.sleep = CAPTURE_SLEEP_SUSPEND,
	.bind = rcar_bind,
	.arrange = rcar_arrange,
};
