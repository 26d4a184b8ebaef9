// SPDX-License-Identifier: GPL-2.0
/* A subdevice of a chip: its controls, formats and debug access. */

#include <linux/cleanup.h>
#include <linux/module.h>
#include <linux/slab.h>

#include <media/v4l2-event.h>

#include <vidchip/chip.h>
#include <vidchip/osd.h>

#include "internal.h"

/* The OSD comes last, as it shares the colour table and the dim window with the picture. */
static int vidchip_subdev_stage_new(struct vidchip_subdev *subdev, bool picture)
{
	int ret = picture ? subdev->desc->stage(subdev->chip, subdev->controls) : 0;

	return ret || !subdev->osd ? ret : vidchip_osd_stage(subdev->osd);
}

int vidchip_subdev_stage(struct vidchip_subdev *subdev)
{
	/* The new values are left over from the last attempt, which may have failed. */
	for (unsigned int i = 0; i < subdev->cluster[0]->ncontrols; i++) {
		struct v4l2_ctrl *ctrl = subdev->cluster[i];

		if (ctrl)
			memcpy(ctrl->p_new.p, ctrl->p_cur.p, ctrl->elems * ctrl->elem_size);
	}

	return vidchip_subdev_stage_new(subdev, true);
}
EXPORT_SYMBOL_GPL(vidchip_subdev_stage);

static int vidchip_subdev_try_ctrl(struct v4l2_ctrl *ctrl)
{
	struct vidchip_subdev *subdev = container_of(ctrl->handler, struct vidchip_subdev, handler);

	if (subdev->desc->adjust)
		subdev->desc->adjust(subdev->chip, subdev->controls);
	if (subdev->osd)
		vidchip_osd_adjust(subdev->osd);

	return 0;
}

/* A clock on the OSD should not cost a timing and three gamma curves each second. */
static bool vidchip_subdev_picture_changed(const struct vidchip_subdev *subdev)
{
	for (unsigned int i = 0; i < subdev->cluster[0]->ncontrols - VIDCHIP_NUM_OSD_CTRLS; i++)
		if (subdev->cluster[i] && subdev->cluster[i]->has_changed)
			return true;

	return false;
}

/* All controls are one cluster, so that what one ioctl sets takes effect whole or not at all. */
static int vidchip_subdev_s_ctrl(struct v4l2_ctrl *ctrl)
{
	struct vidchip_subdev *subdev = container_of(ctrl->handler, struct vidchip_subdev, handler);
	struct vidchip *chip = subdev->chip;
	int ret;

	if (chip->gone)
		return -ENODEV;

	ret = vidchip_subdev_stage_new(subdev, vidchip_subdev_picture_changed(subdev)) ?:
	      vidchip_sync(chip);

	/* If this fails as well, the next flush catches up. */
	if (ret && !vidchip_subdev_stage(subdev))
		vidchip_sync(chip);

	return ret;
}

static const struct v4l2_ctrl_ops vidchip_subdev_ctrl_ops = {
	.try_ctrl = vidchip_subdev_try_ctrl,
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
/* Bits 8 and up of a register's number choose the bank. */
static struct vidchip_regs *vidchip_bank(struct vidchip *chip, u64 reg)
{
	struct vidchip_regs *regs;
	u64 index = reg / VIDCHIP_NUM_REGS;

	list_for_each_entry(regs, &chip->banks, list)
		if (!index--)
			return regs;

	return NULL;
}

static bool vidchip_reg_in(struct vidchip_regs *regs, u8 reg,
			   const struct regmap_access_table *table)
{
	return reg <= regs->config->max_register && regmap_check_range_table(regs->map, reg, table);
}

/* A write-only register reads as the driver wants it. */
static int vidchip_subdev_g_register(struct v4l2_subdev *sd, struct v4l2_dbg_register *reg)
{
	struct vidchip *chip = to_vidchip_subdev(sd)->chip;
	struct vidchip_regs *regs = vidchip_bank(chip, reg->reg);
	u8 address = reg->reg;
	bool readable, live;
	int ret = 0;

	if (!regs)
		return -EINVAL;

	readable = vidchip_reg_in(regs, address, regs->config->rd_table);
	live = vidchip_reg_in(regs, address, regs->config->volatile_table);
	if (!readable && (live || !vidchip_reg_in(regs, address, regs->config->wr_table)))
		return -EINVAL;

	if (live) {
		ret = vidchip_power_get(chip);
		if (ret)
			return ret;
	}

	scoped_guard(mutex, &chip->lock) {
		if (live || (readable && chip->running))
			reg->val = vidchip_read(regs, VIDCHIP_BYTE(address), &ret);
		else
			reg->val = vidchip_cached(regs, VIDCHIP_BYTE(address), &ret);
	}

	if (live)
		vidchip_power_put(chip);

	reg->size = 1;

	return ret;
}

static int vidchip_subdev_s_register(struct v4l2_subdev *sd, const struct v4l2_dbg_register *reg)
{
	struct vidchip *chip = to_vidchip_subdev(sd)->chip;
	struct vidchip_regs *regs = vidchip_bank(chip, reg->reg);
	struct vidchip_table *table;
	u8 address = reg->reg;
	int ret;

	if (!regs || reg->val > U8_MAX || !vidchip_reg_in(regs, address, regs->config->wr_table))
		return -EINVAL;

	/* A stray byte would shift every later load of the table. */
	list_for_each_entry(table, &regs->tables, list)
		if (table->port == address)
			return -EBUSY;

	ret = vidchip_power_get(chip);
	if (ret)
		return ret;

	scoped_guard(mutex, &chip->lock) {
		vidchip_regs_forget_field(regs, VIDCHIP_BYTE(address));
		vidchip_write_now(regs, VIDCHIP_BYTE(address), reg->val, &ret);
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

	*vidchip_subdev_format(subdev, pad) = (struct v4l2_mbus_framefmt){
		.code = code,
		.width = width,
		.height = height,
		.field = interlaced ? V4L2_FIELD_INTERLACED : V4L2_FIELD_NONE,
		.colorspace = rgb ? V4L2_COLORSPACE_SRGB : video,
	};
}
EXPORT_SYMBOL_GPL(vidchip_subdev_set_format);

int vidchip_subdev_get_fmt(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
			   struct v4l2_subdev_format *format)
{
	struct vidchip_subdev *subdev = to_vidchip_subdev(sd);
	int ret = 0;

	/* That may power the chip or ask another, and neither is allowed under the lock. */
	if (subdev->desc->refresh && format->which == V4L2_SUBDEV_FORMAT_ACTIVE &&
	    state == sd->active_state) {
		v4l2_subdev_unlock_state(state);
		ret = subdev->desc->refresh(subdev->chip);
		v4l2_subdev_lock_state(state);
	}

	/* What a file has tried earlier is out of date once the signal has changed. */
	return ret ?: vidchip_subdev_set_fmt(sd, state, format);
}
EXPORT_SYMBOL_GPL(vidchip_subdev_get_fmt);

/* The signal and the board decide, so every request gets the active format. */
int vidchip_subdev_set_fmt(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
			   struct v4l2_subdev_format *format)
{
	format->format = *vidchip_subdev_format(to_vidchip_subdev(sd), format->pad);
	*v4l2_subdev_state_get_format(state, format->pad) = format->format;

	return 0;
}
EXPORT_SYMBOL_GPL(vidchip_subdev_set_fmt);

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

static int vidchip_subdev_subscribe(struct v4l2_subdev *sd, struct v4l2_fh *fh,
				    struct v4l2_event_subscription *sub)
{
	if (sub->type == V4L2_EVENT_SOURCE_CHANGE &&
	    (sd->ops->video || sd->ops->pad->query_dv_timings))
		return v4l2_src_change_event_subdev_subscribe(sd, fh, sub);

	return v4l2_ctrl_subdev_subscribe_event(sd, fh, sub);
}

static const struct v4l2_subdev_core_ops vidchip_subdev_core_ops = {
	.log_status = vidchip_subdev_log_status,
	.s_power = vidchip_media_s_power,
	.subscribe_event = vidchip_subdev_subscribe,
	.unsubscribe_event = v4l2_event_subdev_unsubscribe,
#ifdef CONFIG_VIDEO_ADV_DEBUG
	.g_register = vidchip_subdev_g_register,
	.s_register = vidchip_subdev_s_register,
#endif
};

static const struct v4l2_subdev_pad_ops vidchip_subdev_pad_ops = {
	VIDCHIP_FORMAT_PAD_OPS,
};

static const struct media_entity_operations vidchip_subdev_entity_ops = {
	.link_setup = vidchip_inputs_link_setup,
	.link_validate = vidchip_inputs_link_validate,
};

/* The V4L2 core records no error when it has no memory for an array's elements. */
struct v4l2_ctrl *vidchip_subdev_new_control(struct vidchip_subdev *subdev,
					     const struct v4l2_ctrl_config *config)
{
	struct v4l2_ctrl *ctrl = v4l2_ctrl_new_custom(&subdev->handler, config, NULL);

	if (!ctrl && !subdev->handler.error)
		subdev->handler.error = -ENOMEM;

	return ctrl;
}

static int vidchip_subdev_init_cluster(struct vidchip_subdev *subdev, unsigned int writable)
{
	unsigned int count = writable + VIDCHIP_NUM_OSD_CTRLS;

	subdev->cluster = kcalloc(count, sizeof(*subdev->cluster), GFP_KERNEL);
	if (!subdev->cluster)
		return -ENOMEM;

	memcpy(subdev->cluster, subdev->controls, writable * sizeof(*subdev->cluster));
	if (subdev->osd)
		memcpy(&subdev->cluster[writable], subdev->osd->controls,
		       sizeof(subdev->osd->controls));

	v4l2_ctrl_cluster(count, subdev->cluster);

	return 0;
}

static int vidchip_subdev_init_controls(struct vidchip_subdev *subdev)
{
	const struct vidchip_subdev_desc *desc = subdev->desc;
	unsigned int writable = 0;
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

		if (desc->has_control && !desc->has_control(subdev->chip, i))
			continue;

		if (!(config.flags & V4L2_CTRL_FLAG_READ_ONLY)) {
			config.ops = &vidchip_subdev_ctrl_ops;
			writable = i + 1;
		}
		subdev->controls[i] = vidchip_subdev_new_control(subdev, &config);
	}

	ret = (desc->osd ? vidchip_osd_init(subdev, &vidchip_subdev_ctrl_ops) : 0) ?:
	      subdev->handler.error ?:
	      vidchip_subdev_init_cluster(subdev, writable);
	if (ret)
		return ret;

	subdev->sd.ctrl_handler = &subdev->handler;

	guard(mutex)(&subdev->chip->lock);

	return vidchip_subdev_stage(subdev);
}

void vidchip_subdev_cleanup(struct vidchip_subdev *subdev)
{
	v4l2_subdev_cleanup(&subdev->sd);
	v4l2_ctrl_handler_free(&subdev->handler);
	kfree(subdev->controls);
	kfree(subdev->cluster);
	kfree(subdev->osd);
	kfree(subdev->sd.ops);
	media_entity_cleanup(&subdev->sd.entity);
	mutex_destroy(&subdev->node_lock);
}

int vidchip_subdev_init(struct vidchip *chip, struct vidchip_subdev *subdev,
			const struct vidchip_subdev_desc *desc)
{
	const struct v4l2_subdev_ops wanted = {
		.core = &vidchip_subdev_core_ops,
		.video = desc->video_ops,
		.vbi = desc->vbi_ops,
		.pad = desc->pad_ops ?: &vidchip_subdev_pad_ops,
	};
	struct v4l2_subdev *sd = &subdev->sd;
	const struct v4l2_subdev_ops *ops;
	struct device *dev = chip->dev;
	int ret;

	ops = kmemdup(&wanted, sizeof(wanted), GFP_KERNEL);
	if (!ops)
		return -ENOMEM;

	subdev->chip = chip;
	subdev->desc = desc;
	mutex_init(&subdev->node_lock);
	list_add_tail(&subdev->list, &chip->subdevs);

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

	ret = vidchip_subdev_init_controls(subdev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up the V4L2 controls\n");

	return 0;
}
EXPORT_SYMBOL_GPL(vidchip_subdev_init);
