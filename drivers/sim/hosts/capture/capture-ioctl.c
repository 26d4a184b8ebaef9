// SPDX-License-Identifier: GPL-2.0
/* The capture host, in the simulator's own way: most ioctls go on to the decoder. */

#include <linux/cleanup.h>

#include <media/v4l2-ctrls.h>
#include <media/v4l2-event.h>

#include "capture.h"

#define CAPTURE_MIN_SIZE 16
#define CAPTURE_MAX_SIZE 2048

/* The host weaves the fields of a decoder that describes them one by one. */
void capture_fill_format(struct v4l2_pix_format *pix, const struct v4l2_mbus_framefmt *mbus)
{
	*pix = (struct v4l2_pix_format){ .pixelformat = V4L2_PIX_FMT_UYVY };
	v4l2_fill_pix_format(pix, mbus);
	if (pix->field == V4L2_FIELD_ALTERNATE) {
		pix->field = V4L2_FIELD_INTERLACED;
		pix->height *= 2;
	}

	pix->width = round_down(pix->width, 2);
	pix->bytesperline = pix->width * CAPTURE_BYTES_PER_PIXEL;
	pix->sizeimage = pix->bytesperline * pix->height;
}

/* For a kind that leaves the size to the user. Each buffer holds a whole frame. */
void capture_take_format(struct v4l2_pix_format *pix)
{
	const struct v4l2_mbus_framefmt mbus = {
		.width = clamp_t(u32, pix->width, CAPTURE_MIN_SIZE, CAPTURE_MAX_SIZE),
		.height = clamp_t(u32, pix->height, CAPTURE_MIN_SIZE, CAPTURE_MAX_SIZE),
		.field = V4L2_FIELD_IS_INTERLACED(pix->field) ? pix->field : V4L2_FIELD_INTERLACED,
		.colorspace = V4L2_COLORSPACE_SMPTE170M,
	};

	capture_fill_format(pix, &mbus);
}

/* Mainline's hosts pass no state, and leave it to the core to lock the active one. */
int capture_ask_format(struct capture_node *node)
{
	struct v4l2_subdev_format format = {
		.which = V4L2_SUBDEV_FORMAT_ACTIVE,
		.pad = node->decoder_pad,
	};
	int ret = v4l2_subdev_call(node->decoder, pad, get_fmt, NULL, &format);

	if (!ret)
		node->told = format.format;

	return capture_result(ret);
}

int capture_read_format(struct capture_node *node, struct v4l2_pix_format *pix)
{
	struct v4l2_subdev_format format = {
		.which = V4L2_SUBDEV_FORMAT_ACTIVE,
		.pad = node->decoder_pad,
	};
	int ret = v4l2_subdev_call_state_active(node->decoder, pad, get_fmt, &format);

	if (!ret)
		capture_fill_format(pix, &format.format);

	return capture_result(ret);
}

int capture_g_fmt(struct file *file, void *fh, struct v4l2_format *format)
{
	struct vsim_video *video = vsim_file_video(file);
	int ret = vsim_video_update_format(video);

	format->fmt.pix = video->format;

	return ret;
}

static int capture_offer_format(struct capture_node *node, struct v4l2_pix_format *pix, u32 which)
{
	struct v4l2_subdev_format format = { .which = which, .pad = node->decoder_pad };
	int ret;

	v4l2_fill_mbus_format(&format.format, pix, MEDIA_BUS_FMT_UYVY8_2X8);
	if (which == V4L2_SUBDEV_FORMAT_TRY)
		ret = v4l2_subdev_call_state_try(node->decoder, pad, set_fmt, &format);
	else
		ret = v4l2_subdev_call_state_active(node->decoder, pad, set_fmt, &format);

	if (ret == -ENOIOCTLCMD)
		return capture_read_format(node, pix);
	if (!ret)
		capture_fill_format(pix, &format.format);

	return ret;
}

static int capture_try_fmt(struct file *file, void *fh, struct v4l2_format *format)
{
	return capture_offer_format(capture_file_node(file), &format->fmt.pix,
				    V4L2_SUBDEV_FORMAT_TRY);
}

static int capture_s_fmt(struct file *file, void *fh, struct v4l2_format *format)
{
	struct capture_node *node = capture_file_node(file);

	if (vb2_is_busy(&node->video.queue))
		return -EBUSY;

	return capture_offer_format(node, &format->fmt.pix, V4L2_SUBDEV_FORMAT_ACTIVE);
}

int capture_enum_fmt(struct file *file, void *fh, struct v4l2_fmtdesc *desc)
{
	desc->pixelformat = V4L2_PIX_FMT_UYVY;

	return desc->index ? -EINVAL : 0;
}

static int capture_g_std(struct file *file, void *fh, v4l2_std_id *std)
{
	struct capture_node *node = capture_file_node(file);

	return capture_result(v4l2_subdev_call(node->decoder, video, g_std, std));
}

static int capture_s_std(struct file *file, void *fh, v4l2_std_id std)
{
	struct capture_node *node = capture_file_node(file);
	v4l2_std_id current_std;

	if (vb2_is_busy(&node->video.queue))
		return capture_g_std(file, fh, &current_std) ?: current_std == std ? 0 : -EBUSY;

	return capture_result(v4l2_subdev_call(node->decoder, video, s_std, std));
}

int capture_querystd(struct file *file, void *fh, v4l2_std_id *std)
{
	struct capture_node *node = capture_file_node(file);

	return capture_result(v4l2_subdev_call(node->decoder, video, querystd, std));
}

/* The link from the connector of input @index to the decoder, or NULL. Under graph_mutex. */
static struct media_link *capture_input_link(struct capture_node *node, unsigned int index)
{
	struct media_entity *entity;
	struct media_link *link;

	media_device_for_each_entity(entity, &node->host->media) {
		if (!(entity->flags & MEDIA_ENT_FL_CONNECTOR) &&
		    entity->function != MEDIA_ENT_F_CONN_COMPOSITE &&
		    entity->function != MEDIA_ENT_F_CONN_SVIDEO)
			continue;

		for_each_media_entity_data_link(entity, link) {
			if (link->sink->entity != &node->decoder->entity)
				continue;
			if (!index--)
				return link;
			break;
		}
	}

	return NULL;
}

static bool capture_has_input(struct capture_node *node, unsigned int index)
{
	if (node->host->num_routes)
		return index < node->host->num_routes;

	guard(mutex)(&node->host->media.graph_mutex);

	return !index || capture_input_link(node, index);
}

/* A user may have switched the links behind the host's back. */
static unsigned int capture_input(struct capture_node *node)
{
	const struct media_link *link;

	guard(mutex)(&node->host->media.graph_mutex);

	for (unsigned int i = 0; (link = capture_input_link(node, i)); i++)
		if (link->flags & MEDIA_LNK_FL_ENABLED)
			return i;

	return node->input;
}

static int capture_enum_input(struct file *file, void *fh, struct v4l2_input *input)
{
	struct capture_node *node = capture_file_node(file);
	int ret;

	if (!capture_has_input(node, input->index))
		return -EINVAL;

	scoped_guard(mutex, &node->host->media.graph_mutex) {
		const struct media_link *link = capture_input_link(node, input->index);

		if (link)
			strscpy(input->name, link->source->entity->name);
		else
			snprintf(input->name, sizeof(input->name), "Input %u", input->index);
	}

	input->type = V4L2_INPUT_TYPE_CAMERA;
	input->std = node->video.vdev.tvnorms;
	input->capabilities = V4L2_IN_CAP_STD;
	if (input->index != capture_input(node))
		return 0;

	ret = v4l2_subdev_call(node->decoder, video, g_input_status, &input->status);

	return ret == -ENOIOCTLCMD ? 0 : ret;
}

static int capture_g_input(struct file *file, void *fh, unsigned int *index)
{
	*index = capture_input(capture_file_node(file));

	return 0;
}

static int capture_s_input(struct file *file, void *fh, unsigned int index)
{
	struct capture_node *node = capture_file_node(file);
	const struct capture_host *host = node->host;
	int ret;

	if (!capture_has_input(node, index))
		return -EINVAL;
	if (index == capture_input(node))
		return 0;
	if (vb2_is_busy(&node->video.queue))
		return -EBUSY;

	ret = v4l2_subdev_call(node->decoder, video, s_routing,
			       host->num_routes ? host->routes[index] : index, 0, 0);
	if (!ret)
		node->input = index;

	return capture_result(ret);
}

/* Mainline's three hosts have one input, and never call s_routing. */
int capture_enum_only_input(struct file *file, void *fh, struct v4l2_input *input)
{
	strscpy(input->name, "Camera");
	input->type = V4L2_INPUT_TYPE_CAMERA;

	return input->index ? -EINVAL : 0;
}

int capture_g_only_input(struct file *file, void *fh, unsigned int *index)
{
	*index = 0;

	return 0;
}

int capture_s_only_input(struct file *file, void *fh, unsigned int index)
{
	return index ? -EINVAL : 0;
}

int capture_subscribe_event(struct v4l2_fh *fh, const struct v4l2_event_subscription *sub)
{
	if (sub->type == V4L2_EVENT_SOURCE_CHANGE)
		return v4l2_src_change_event_subscribe(fh, sub);

	return v4l2_ctrl_subscribe_event(fh, sub);
}

static int capture_log_status(struct file *file, void *fh)
{
	v4l2_device_call_all(&capture_file_node(file)->host->v4l2, 0, core, log_status);

	return 0;
}

static const struct v4l2_ioctl_ops capture_ioctl_ops = {
	VSIM_VIDEO_IOCTLS,
	.vidioc_enum_fmt_vid_cap = capture_enum_fmt,
	.vidioc_g_fmt_vid_cap = capture_g_fmt,
	.vidioc_s_fmt_vid_cap = capture_s_fmt,
	.vidioc_try_fmt_vid_cap = capture_try_fmt,
	.vidioc_g_std = capture_g_std,
	.vidioc_s_std = capture_s_std,
	.vidioc_querystd = capture_querystd,
	.vidioc_enum_input = capture_enum_input,
	.vidioc_g_input = capture_g_input,
	.vidioc_s_input = capture_s_input,
	.vidioc_subscribe_event = capture_subscribe_event,
	.vidioc_unsubscribe_event = v4l2_event_unsubscribe,
	.vidioc_log_status = capture_log_status,
};

/* The buffers were sized when they were made. */
static int capture_validate(struct capture_node *node)
{
	const struct v4l2_pix_format *buffers = &node->video.format;
	struct v4l2_pix_format pix;
	int ret;

	ret = capture_read_format(node, &pix);
	if (ret)
		return ret;

	return pix.width == buffers->width && pix.height == buffers->height ? 0 : -EPIPE;
}

const struct capture_kind capture_plain = {
	.ioctl_ops = &capture_ioctl_ops,
	.validate = capture_validate,
};
