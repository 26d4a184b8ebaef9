// SPDX-License-Identifier: GPL-2.0
/* The V4L2 side of a chip that no V4L2 host owns. */

#include <linux/cleanup.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/slab.h>

#include <media/v4l2-event.h>

#include <vidchip/chip.h>
#include <vidchip/subdev.h>

static struct vidchip_subdev *to_vidchip_subdev(struct v4l2_subdev *sd)
{
	return container_of(sd, struct vidchip_subdev, sd);
}

int vidchip_subdev_stage(struct vidchip_subdev *subdev)
{
	/* The new values are left over from the last attempt, which may have failed. */
	for (unsigned int i = 0; i < subdev->desc->num_controls; i++) {
		struct v4l2_ctrl *ctrl = subdev->controls[i];

		memcpy(ctrl->p_new.p, ctrl->p_cur.p, ctrl->elems * ctrl->elem_size);
	}

	return subdev->desc->stage(subdev->chip, subdev->controls);
}
EXPORT_SYMBOL_GPL(vidchip_subdev_stage);

/* All controls are one cluster, so that what one ioctl sets takes effect whole or not at all. */
static int vidchip_subdev_s_ctrl(struct v4l2_ctrl *ctrl)
{
	struct vidchip_subdev *subdev = container_of(ctrl->handler, struct vidchip_subdev, handler);
	struct vidchip *chip = subdev->chip;
	int ret;

	if (chip->gone)
		return -ENODEV;

	ret = subdev->desc->stage(chip, subdev->controls);
	if (!ret && chip->running)
		ret = chip->desc->sync(chip);

	/* If this fails as well, the next flush catches up. */
	if (ret && !vidchip_subdev_stage(subdev) && chip->running)
		chip->desc->sync(chip);

	return ret;
}

static const struct v4l2_ctrl_ops vidchip_subdev_ctrl_ops = {
	.s_ctrl = vidchip_subdev_s_ctrl,
};

static int vidchip_subdev_log_status(struct v4l2_subdev *sd)
{
	struct vidchip_subdev *subdev = to_vidchip_subdev(sd);
	struct vidchip *chip = subdev->chip;

	scoped_guard(mutex, &chip->lock) {
		if (chip->gone)
			return -ENODEV;

		dev_info(chip->dev, "Picture: %s\n", chip->running ? "on" : "off");
		subdev->desc->log_status(chip);
	}

	return v4l2_ctrl_subdev_log_status(sd);
}

#ifdef CONFIG_VIDEO_ADV_DEBUG
static bool vidchip_reg_in(struct vidchip *chip, u64 reg, const struct regmap_access_table *table)
{
	return reg <= chip->regs.config->max_register &&
	       regmap_check_range_table(chip->regs.map, reg, table);
}

/* A write-only register reads as the driver wants it. */
static int vidchip_subdev_g_register(struct v4l2_subdev *sd, struct v4l2_dbg_register *reg)
{
	struct vidchip *chip = to_vidchip_subdev(sd)->chip;
	const struct regmap_config *config = chip->regs.config;
	bool readable = vidchip_reg_in(chip, reg->reg, config->rd_table);
	bool live = vidchip_reg_in(chip, reg->reg, config->volatile_table);
	int ret = 0;

	if (!readable && (live || !vidchip_reg_in(chip, reg->reg, config->wr_table)))
		return -EINVAL;

	if (live) {
		ret = vidchip_power_get(chip);
		if (ret)
			return ret;
	}

	scoped_guard(mutex, &chip->lock) {
		if (live || (readable && chip->running))
			reg->val = vidchip_read(&chip->regs, VIDCHIP_BYTE(reg->reg), &ret);
		else
			reg->val = vidchip_cached(&chip->regs, VIDCHIP_BYTE(reg->reg), &ret);
	}

	if (live)
		vidchip_power_put(chip);

	reg->size = 1;

	return ret;
}

static int vidchip_subdev_s_register(struct v4l2_subdev *sd, const struct v4l2_dbg_register *reg)
{
	struct vidchip *chip = to_vidchip_subdev(sd)->chip;
	struct vidchip_table *table;
	int ret;

	if (reg->val > U8_MAX || !vidchip_reg_in(chip, reg->reg, chip->regs.config->wr_table))
		return -EINVAL;

	/* A stray byte would shift every later load of the table. */
	list_for_each_entry(table, &chip->regs.tables, list)
		if (table->port == reg->reg)
			return -EBUSY;

	ret = vidchip_power_get(chip);
	if (ret)
		return ret;

	scoped_guard(mutex, &chip->lock) {
		vidchip_regs_forget_field(&chip->regs, VIDCHIP_BYTE(reg->reg));
		vidchip_write_now(&chip->regs, VIDCHIP_BYTE(reg->reg), reg->val, &ret);
	}

	vidchip_power_put(chip);

	return ret;
}
#endif

void vidchip_subdev_set_format(struct vidchip_subdev *subdev, enum vidchip_pad pad, u32 code,
			       u32 width, u32 height, bool interlaced)
{
	bool rgb = code >= MEDIA_BUS_FMT_RGB444_2X8_PADHI_BE && code < MEDIA_BUS_FMT_Y8_1X8;
	u32 video = height >= 720 ? V4L2_COLORSPACE_REC709 : V4L2_COLORSPACE_SMPTE170M;

	subdev->formats[pad] = (struct v4l2_mbus_framefmt){
		.code = code,
		.width = width,
		.height = height,
		.field = interlaced ? V4L2_FIELD_INTERLACED : V4L2_FIELD_NONE,
		.colorspace = rgb ? V4L2_COLORSPACE_SRGB : video,
	};
}
EXPORT_SYMBOL_GPL(vidchip_subdev_set_format);

static int vidchip_subdev_get_fmt(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
				  struct v4l2_subdev_format *format)
{
	struct vidchip_subdev *subdev = to_vidchip_subdev(sd);

	guard(mutex)(&subdev->chip->lock);
	format->format = subdev->formats[format->pad];

	return 0;
}

static int vidchip_subdev_enum_mbus_code(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
					 struct v4l2_subdev_mbus_code_enum *code)
{
	struct vidchip_subdev *subdev = to_vidchip_subdev(sd);

	if (code->index)
		return -EINVAL;

	guard(mutex)(&subdev->chip->lock);
	code->code = subdev->formats[code->pad].code;

	return 0;
}

static const struct v4l2_subdev_core_ops vidchip_subdev_core_ops = {
	.log_status = vidchip_subdev_log_status,
	.subscribe_event = v4l2_ctrl_subdev_subscribe_event,
	.unsubscribe_event = v4l2_event_subdev_unsubscribe,
#ifdef CONFIG_VIDEO_ADV_DEBUG
	.g_register = vidchip_subdev_g_register,
	.s_register = vidchip_subdev_s_register,
#endif
};

static const struct v4l2_subdev_pad_ops vidchip_subdev_pad_ops = {
	.enum_mbus_code = vidchip_subdev_enum_mbus_code,
	.get_fmt = vidchip_subdev_get_fmt,
	.set_fmt = vidchip_subdev_get_fmt,
};

static const struct v4l2_subdev_ops vidchip_subdev_ops = {
	.core = &vidchip_subdev_core_ops,
	.pad = &vidchip_subdev_pad_ops,
};

static int vidchip_subdev_init_controls(struct vidchip_subdev *subdev)
{
	const struct vidchip_subdev_desc *desc = subdev->desc;
	int ret;

	ret = v4l2_ctrl_handler_init(&subdev->handler, desc->num_controls);
	if (ret)
		return ret;

	subdev->handler.lock = &subdev->chip->lock;
	subdev->controls = kcalloc(desc->num_controls, sizeof(*subdev->controls), GFP_KERNEL);
	if (!subdev->controls)
		return -ENOMEM;

	for (unsigned int i = 0; i < desc->num_controls; i++) {
		struct v4l2_ctrl_config config = desc->controls[i];

		config.ops = &vidchip_subdev_ctrl_ops;
		subdev->controls[i] = v4l2_ctrl_new_custom(&subdev->handler, &config, NULL);
	}
	if (subdev->handler.error)
		return subdev->handler.error;

	v4l2_ctrl_cluster(desc->num_controls, subdev->controls);
	subdev->sd.ctrl_handler = &subdev->handler;

	guard(mutex)(&subdev->chip->lock);

	return vidchip_subdev_stage(subdev);
}

/* Runs when the driver is unbound and the node is closed. */
static void vidchip_subdev_release(struct v4l2_device *v4l2)
{
	struct vidchip_subdev *subdev = container_of(v4l2, struct vidchip_subdev, v4l2);

	v4l2_ctrl_handler_free(&subdev->handler);
	kfree(subdev->controls);
	media_entity_cleanup(&subdev->sd.entity);
	media_device_cleanup(&subdev->media);
	vidchip_unref(subdev->chip);
}

static void vidchip_subdev_remove(void *data)
{
	struct vidchip_subdev *subdev = data;

	scoped_guard(mutex, &subdev->chip->lock)
		subdev->chip->gone = true;

	v4l2_device_unregister(&subdev->v4l2);
	media_device_unregister(&subdev->media);
	v4l2_device_put(&subdev->v4l2);
}

int devm_vidchip_subdev_add(struct vidchip *chip, struct vidchip_subdev *subdev,
			    const struct vidchip_subdev_desc *desc)
{
	struct v4l2_subdev *sd = &subdev->sd;
	struct device *dev = chip->dev;
	int ret;

	subdev->chip = chip;
	subdev->desc = desc;

	v4l2_subdev_init(sd, &vidchip_subdev_ops);
	snprintf(sd->name, sizeof(sd->name), "%s %s", dev->driver->name, dev_name(dev));
	sd->owner = dev->driver->owner;
	sd->dev = dev;
	sd->flags = V4L2_SUBDEV_FL_HAS_DEVNODE | V4L2_SUBDEV_FL_HAS_EVENTS;
	sd->entity.function = desc->function;
	subdev->pads[VIDCHIP_PAD_SINK].flags = MEDIA_PAD_FL_SINK;
	subdev->pads[VIDCHIP_PAD_SOURCE].flags = MEDIA_PAD_FL_SOURCE;

	subdev->media.dev = dev;
	strscpy(subdev->media.model, chip->client->name);
	snprintf(subdev->media.bus_info, sizeof(subdev->media.bus_info), "I2C:%s", dev_name(dev));
	media_device_init(&subdev->media);

	subdev->v4l2.mdev = &subdev->media;
	subdev->v4l2.release = vidchip_subdev_release;
	ret = v4l2_device_register(dev, &subdev->v4l2);
	if (ret)
		return ret;

	vidchip_ref(chip);

	ret = devm_add_action_or_reset(dev, vidchip_subdev_remove, subdev) ?:
	      vidchip_subdev_init_controls(subdev) ?:
	      media_entity_pads_init(&sd->entity, VIDCHIP_NUM_PADS, subdev->pads) ?:
	      v4l2_device_register_subdev(&subdev->v4l2, sd) ?:
	      v4l2_device_register_subdev_nodes(&subdev->v4l2) ?:
	      media_device_register(&subdev->media);

	return ret ? dev_err_probe(dev, ret, "cannot register the V4L2 subdevice\n") : 0;
}
EXPORT_SYMBOL_GPL(devm_vidchip_subdev_add);
