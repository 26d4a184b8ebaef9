/* SPDX-License-Identifier: GPL-2.0 */
/* The V4L2 side of a chip that no V4L2 host owns: its subdevice, controls and media device. */

#ifndef VIDCHIP_SUBDEV_H
#define VIDCHIP_SUBDEV_H

#include <media/media-device.h>
#include <media/v4l2-ctrls.h>
#include <media/v4l2-device.h>
#include <media/v4l2-subdev.h>

struct vidchip;

/* Rows of &vidchip_subdev_desc.controls. V4L2 knows the name and type of a standard control. */
#define VIDCHIP_STANDARD(_id, _min, _max, _def) \
	{ .id = _id, .min = _min, .max = _max, .step = 1, .def = _def }

#define VIDCHIP_SLIDER(_id, _name, _min, _max, _def) { \
	.id = _id, .name = _name, .type = V4L2_CTRL_TYPE_INTEGER, .flags = V4L2_CTRL_FLAG_SLIDER, \
	.min = _min, .max = _max, .step = 1, .def = _def, \
}

#define VIDCHIP_SWITCH(_id, _name, _def) \
	{ .id = _id, .name = _name, .type = V4L2_CTRL_TYPE_BOOLEAN, .max = 1, .step = 1, .def = _def }

#define VIDCHIP_MENU(_id, _name, _items, _count, _def) { \
	.id = _id, .name = _name, .type = V4L2_CTRL_TYPE_MENU, .qmenu = _items, \
	.max = (_count) - 1, .def = _def, \
}

enum vidchip_pad {
	VIDCHIP_PAD_SINK,
	VIDCHIP_PAD_SOURCE,
	VIDCHIP_NUM_PADS,
};

/**
 * struct vidchip_subdev_desc - one kind of subdevice
 * @function: its MEDIA_ENT_F_* function
 * @controls: its controls, without their operations
 * @num_controls: how many
 * @stage: puts the controls' new values in the register cache, with no I/O
 * @log_status: logs what the controls do not tell
 *
 * The operations are called with &vidchip.lock held.
 */
struct vidchip_subdev_desc {
	u32 function;
	const struct v4l2_ctrl_config *controls;
	unsigned int num_controls;
	int (*stage)(struct vidchip *chip, struct v4l2_ctrl *const *controls);
	void (*log_status)(struct vidchip *chip);
};

/* A member of the driver's structure. @controls is in the order of the description. */
struct vidchip_subdev {
	const struct vidchip_subdev_desc *desc;
	struct vidchip *chip;
	struct media_device media;
	struct v4l2_device v4l2;
	struct v4l2_subdev sd;
	struct media_pad pads[VIDCHIP_NUM_PADS];
	struct v4l2_mbus_framefmt formats[VIDCHIP_NUM_PADS];
	struct v4l2_ctrl_handler handler;
	struct v4l2_ctrl **controls;
};

/* Set both formats first. Stages the controls' defaults. */
int devm_vidchip_subdev_add(struct vidchip *chip, struct vidchip_subdev *subdev,
			    const struct vidchip_subdev_desc *desc);

/* Stages the controls again, for a chip on which they depend on the mode. Under the lock. */
int vidchip_subdev_stage(struct vidchip_subdev *subdev);

/* Says what a pad carries. User space can only read it. Under the lock. */
void vidchip_subdev_set_format(struct vidchip_subdev *subdev, enum vidchip_pad pad, u32 code,
			       u32 width, u32 height, bool interlaced);

#endif
