/* SPDX-License-Identifier: GPL-2.0 */
/*
 * V4L2 controls, with the driver's own copy of their values. A driver's s_ctrl loads the new
 * values into that copy, stages the register groups that depend on the changed controls, and
 * sends them. Staging reads only the copy, so it can also run outside s_ctrl.
 */

#ifndef VIDCHIP_CONTROLS_H
#define VIDCHIP_CONTROLS_H

#include <media/v4l2-ctrls.h>

struct vidchip;
struct vidchip_subdev;

/* The value of a contrast, saturation or gain control that means a factor of 1. */
#define VIDCHIP_UNITY 128

/* Rows of a table of controls. V4L2 knows the name and type of a standard control. */
#define VIDCHIP_STANDARD(_id, _min, _max, _def) \
	{ .id = _id, .min = _min, .max = _max, .step = 1, .def = _def }

#define VIDCHIP_SLIDER(_id, _name, _min, _max, _def) { \
	.id = _id, .name = _name, .type = V4L2_CTRL_TYPE_INTEGER, .flags = V4L2_CTRL_FLAG_SLIDER, \
	.min = _min, .max = _max, .step = 1, .def = _def, \
}

#define VIDCHIP_SWITCH(_id, _name, _def) { \
	.id = _id, .name = _name, .type = V4L2_CTRL_TYPE_BOOLEAN, \
	.max = 1, .step = 1, .def = _def, \
}

#define VIDCHIP_MENU(_id, _name, _items, _count, _def) { \
	.id = _id, .name = _name, .type = V4L2_CTRL_TYPE_MENU, .qmenu = _items, \
	.max = (_count) - 1, .def = _def, \
}

/* The limit comes from the u64 masks, which have a bit for each control of a set. */
#define VIDCHIP_MAX_CONTROLS 64

/**
 * struct vidchip_controls - a set of controls, in the order of their table
 * @ctrls: the controls, or NULL for those that the board lacks
 * @values: the value of each writable control that is not an array; 0 for an absent control
 * @arrays: the elements of each array control, or NULL
 */
struct vidchip_controls {
	struct v4l2_ctrl *ctrls[VIDCHIP_MAX_CONTROLS];
	s32 values[VIDCHIP_MAX_CONTROLS];
	void *arrays[VIDCHIP_MAX_CONTROLS];
};

/*
 * These add one control, or a table of them, to a subdevice. @absent has a bit for each row
 * that the board lacks. The driver sets read-only controls with __v4l2_ctrl_s_ctrl().
 */
int devm_vidchip_control_add(struct vidchip_subdev *subdev, struct vidchip_controls *controls,
			     unsigned int index, const struct v4l2_ctrl_config *config);
int devm_vidchip_controls_add(struct vidchip_subdev *subdev, struct vidchip_controls *controls,
			      const struct v4l2_ctrl_config *table, unsigned int count, u64 absent);

/*
 * Call it from s_ctrl. It copies the controls' new values if @new is set, and otherwise their
 * current values. Returns a mask of the controls whose copy has changed.
 */
u64 vidchip_controls_load(struct vidchip_controls *controls, bool new);

/*
 * Implements s_ctrl by calling @apply for the new values. If that fails, the V4L2 core keeps
 * the current values, so @apply is called again to restore them.
 */
int vidchip_controls_set(struct v4l2_ctrl *ctrl, int (*apply)(struct vidchip *chip, bool new));

bool vidchip_control_has_subscribers(const struct v4l2_ctrl *ctrl);

#endif
