// SPDX-License-Identifier: GPL-2.0
/* A subdevice of a chip: its set-up, formats and events. */

#include "v4l2.h"

void vidchip_subdev_set_format(struct vidchip_subdev *subdev, enum vidchip_pad pad, u32 code,
			       u32 width, u32 height, bool interlaced)
{
	bool rgb = code >= MEDIA_BUS_FMT_RGB444_2X8_PADHI_BE && code < MEDIA_BUS_FMT_Y8_1X8;
	u32 video = height >= 720 ? V4L2_COLORSPACE_REC709 : V4L2_COLORSPACE_SMPTE170M;

	*vidchip_subdev_format(subdev, pad) = (struct v4l2_mbus_framefmt){
		.code = code,
		.width = width,
		.height = height,
		.field = interlaced ? V4L2_FIELD_INTERLACED : V4L2_FIELD_NONE,
		.colorspace = rgb ? V4L2_COLORSPACE_SRGB : video,
	};
}
EXPORT_SYMBOL_GPL(vidchip_subdev_set_format);

/* Every request gets the active format, because a file's TRY format may be out of date. */
int vidchip_subdev_get_fmt(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
			   struct v4l2_subdev_format *format)
{
	format->format = *vidchip_subdev_format(to_vidchip_subdev(sd), format->pad);
	*v4l2_subdev_state_get_format(state, format->pad) = format->format;

	return 0;
}
EXPORT_SYMBOL_GPL(vidchip_subdev_get_fmt);

int vidchip_subdev_get_fresh_fmt(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
				 struct v4l2_subdev_format *format,
				 int (*refresh)(struct v4l2_subdev *sd))
{
	int ret = 0;

	if (format->which == V4L2_SUBDEV_FORMAT_ACTIVE && state == sd->active_state) {
		v4l2_subdev_unlock_state(state);
		ret = refresh(sd);
		v4l2_subdev_lock_state(state);
	}

	return ret ?: vidchip_subdev_get_fmt(sd, state, format);
}
EXPORT_SYMBOL_GPL(vidchip_subdev_get_fresh_fmt);

int vidchip_subdev_enum_mbus_code(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
				  struct v4l2_subdev_mbus_code_enum *code)
{
	if (code->index)
		return -EINVAL;

	code->code = vidchip_subdev_format(to_vidchip_subdev(sd), code->pad)->code;

	return 0;
}
EXPORT_SYMBOL_GPL(vidchip_subdev_enum_mbus_code);

void vidchip_subdev_source_changed(struct vidchip_subdev *subdev)
{
	static const struct v4l2_event event = {
		.type = V4L2_EVENT_SOURCE_CHANGE,
		.u.src_change.changes = V4L2_EVENT_SRC_CH_RESOLUTION,
	};

	lockdep_assert_held(&subdev->chip->lock);

	if (subdev->registered)
		v4l2_subdev_notify_event(&subdev->sd, &event);
}
EXPORT_SYMBOL_GPL(vidchip_subdev_source_changed);

int vidchip_subdev_subscribe(struct v4l2_subdev *sd, struct v4l2_fh *fh,
			     struct v4l2_event_subscription *sub)
{
	if (sub->type == V4L2_EVENT_SOURCE_CHANGE &&
	    (sd->ops->video || sd->ops->pad->query_dv_timings))
		return v4l2_src_change_event_subdev_subscribe(sd, fh, sub);

	return v4l2_ctrl_subdev_subscribe_event(sd, fh, sub);
}
EXPORT_SYMBOL_GPL(vidchip_subdev_subscribe);

const struct v4l2_subdev_core_ops vidchip_subdev_core_ops = {
	VIDCHIP_CORE_OPS,
	.s_power = vidchip_subdev_s_power,
};
EXPORT_SYMBOL_GPL(vidchip_subdev_core_ops);

const struct v4l2_subdev_pad_ops vidchip_subdev_pad_ops = {
	VIDCHIP_FORMAT_PAD_OPS,
};
EXPORT_SYMBOL_GPL(vidchip_subdev_pad_ops);

static const struct media_entity_operations vidchip_subdev_entity_ops = {
	.link_setup = vidchip_inputs_link_setup,
	.link_validate = vidchip_inputs_link_validate,
};

void vidchip_subdev_cleanup(struct vidchip_subdev *subdev)
{
	v4l2_subdev_cleanup(&subdev->sd);
	v4l2_ctrl_handler_free(&subdev->handler);
	media_entity_cleanup(&subdev->sd.entity);
	mutex_destroy(&subdev->node_lock);
}

int vidchip_subdev_init(struct vidchip_subdev *subdev, struct vidchip_media *media,
			const struct vidchip_subdev_desc *desc, const struct v4l2_subdev_ops *ops,
			const struct v4l2_ctrl_ops *ctrl_ops)
{
	struct v4l2_subdev *sd = &subdev->sd;
	struct vidchip *chip = media->chip;
	struct device *dev = chip->dev;
	int ret;

	subdev->chip = chip;
	subdev->media = media;
	subdev->desc = desc;
	subdev->ctrl_ops = ctrl_ops;
	mutex_init(&subdev->node_lock);
	list_add_tail(&subdev->list, &media->subdevs);

	v4l2_subdev_init(sd, ops);
	snprintf(sd->name, sizeof(sd->name), "%s%s %s", dev->driver->name, desc->suffix ?: "",
		 dev_name(dev));
	sd->owner = dev->driver->owner;
	sd->dev = dev;
	sd->state_lock = &chip->lock;
	sd->flags = V4L2_SUBDEV_FL_HAS_DEVNODE | V4L2_SUBDEV_FL_HAS_EVENTS;
	sd->entity.function = desc->function;
	sd->entity.ops = &vidchip_subdev_entity_ops;
	subdev->pads[VIDCHIP_PAD_SINK].flags = MEDIA_PAD_FL_SINK;
	subdev->pads[VIDCHIP_PAD_SOURCE].flags = MEDIA_PAD_FL_SOURCE;

	ret = media_entity_pads_init(&sd->entity, VIDCHIP_NUM_PADS, subdev->pads);
	if (ret)
		return ret;

	ret = v4l2_subdev_init_finalize(sd);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up the V4L2 subdevice\n");

	ret = v4l2_ctrl_handler_init(&subdev->handler, VIDCHIP_MAX_CONTROLS);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up the V4L2 controls\n");

	subdev->handler.lock = &chip->lock;
	sd->ctrl_handler = &subdev->handler;

	return 0;
}
EXPORT_SYMBOL_GPL(vidchip_subdev_init);
