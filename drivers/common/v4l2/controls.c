// SPDX-License-Identifier: GPL-2.0
/* V4L2 controls, with the driver's own copy of their values. */

#include <linux/device.h>

#include <vidchip/v4l2/subdev.h>

static size_t vidchip_array_size(const struct v4l2_ctrl *ctrl)
{
	return ctrl->elems * ctrl->elem_size;
}

int devm_vidchip_control_add(struct vidchip_subdev *subdev, struct vidchip_controls *controls,
			     unsigned int index, const struct v4l2_ctrl_config *config)
{
	bool writable = !(config->flags & V4L2_CTRL_FLAG_READ_ONLY);
	struct v4l2_ctrl_config complete = *config;
	struct device *dev = subdev->chip->dev;
	struct v4l2_ctrl *ctrl;

	if (WARN_ON(index >= VIDCHIP_MAX_CONTROLS || subdev->cluster_size == VIDCHIP_CLUSTER_SIZE))
		return -ENOSPC;

	complete.ops = writable ? subdev->ctrl_ops : NULL;

	/* A host's video node may inherit only the controls of the subdevice that it captures. */
	if (!list_is_first(&subdev->list, &subdev->media->subdevs))
		complete.is_private = true;

	/* The V4L2 core records no error when it has no memory for an array's elements. */
	ctrl = v4l2_ctrl_new_custom(&subdev->handler, &complete, NULL);
	if (!ctrl)
		return dev_err_probe(dev, subdev->handler.error ?: -ENOMEM,
				     "cannot set up the V4L2 controls\n");

	controls->ctrls[index] = ctrl;
	if (!writable)
		return 0;

	subdev->cluster[subdev->cluster_size++] = ctrl;
	v4l2_ctrl_cluster(subdev->cluster_size, subdev->cluster);

	if (!ctrl->is_array) {
		controls->values[index] = ctrl->cur.val;
		return 0;
	}

	controls->arrays[index] = devm_kmemdup(dev, ctrl->p_cur.p, vidchip_array_size(ctrl),
					       GFP_KERNEL);

	return controls->arrays[index] ? 0 : -ENOMEM;
}
EXPORT_SYMBOL_GPL(devm_vidchip_control_add);

int devm_vidchip_controls_add(struct vidchip_subdev *subdev, struct vidchip_controls *controls,
			      const struct v4l2_ctrl_config *table, unsigned int count, u64 absent)
{
	int ret = 0;

	for (unsigned int i = 0; i < count && !ret; i++)
		if (!(absent & BIT_ULL(i)))
			ret = devm_vidchip_control_add(subdev, controls, i, &table[i]);

	return ret;
}
EXPORT_SYMBOL_GPL(devm_vidchip_controls_add);

u64 vidchip_controls_load(struct vidchip_controls *controls, bool new)
{
	u64 changed = 0;

	for (unsigned int i = 0; i < VIDCHIP_MAX_CONTROLS; i++) {
		const struct v4l2_ctrl *ctrl = controls->ctrls[i];
		void *copy = controls->arrays[i] ?: &controls->values[i];
		const void *value;

		if (!ctrl || ctrl->flags & V4L2_CTRL_FLAG_READ_ONLY)
			continue;

		value = new ? ctrl->p_new.p : ctrl->p_cur.p;
		if (!memcmp(copy, value, vidchip_array_size(ctrl)))
			continue;

		memcpy(copy, value, vidchip_array_size(ctrl));
		changed |= BIT_ULL(i);
	}

	return changed;
}
EXPORT_SYMBOL_GPL(vidchip_controls_load);

int vidchip_controls_set(struct v4l2_ctrl *ctrl, int (*apply)(struct vidchip *chip, bool new))
{
	struct vidchip *chip = vidchip_of_control(ctrl);
	int ret;

	if (chip->gone)
		return -ENODEV;

	vidchip_allow_try(chip);

	/* If the second call fails as well, the next flush restores the old values. */
	ret = apply(chip, true);
	if (ret)
		apply(chip, false);

	return ret;
}
EXPORT_SYMBOL_GPL(vidchip_controls_set);
