/* SPDX-License-Identifier: GPL-2.0 */
/* The V4L2 side of a chip: its subdevices, with their controls and inputs. */

#ifndef VIDCHIP_SUBDEV_H
#define VIDCHIP_SUBDEV_H

#include <media/v4l2-ctrls.h>
#include <media/v4l2-subdev.h>

struct vidchip;
struct vidchip_osd;
struct vidchip_osd_desc;

/* Contrast, saturation and gain change nothing at this value. */
#define VIDCHIP_UNITY 128

/* Rows of &vidchip_subdev_desc.controls. V4L2 knows the name and type of a standard control. */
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

enum vidchip_pad {
	VIDCHIP_PAD_SINK,
	VIDCHIP_PAD_SOURCE,
	VIDCHIP_NUM_PADS,
};

#define VIDCHIP_MAX_INPUTS	4
#define VIDCHIP_NO_INPUT	(-1)

/**
 * struct vidchip_subdev_desc - one kind of subdevice
 * @suffix: optional; follows the driver's name in its own, as "-decoder" does
 * @function: its MEDIA_ENT_F_* function
 * @controls: its controls, without their operations. Read-only ones come last;
 *	the driver sets those with __v4l2_ctrl_s_ctrl()
 * @num_controls: how many
 * @osd: optional; the OSD, whose controls it has as well
 * @has_control: optional; false for a control that this board lacks, which is then
 *	NULL. The first control must exist
 * @adjust: optional; corrects new values that do not fit each other
 * @stage: puts the controls' new values in the register cache, with no I/O
 * @log_status: logs what the controls do not tell
 * @select: for a subdevice with inputs; switches to one, or to %VIDCHIP_NO_INPUT
 * @refresh: optional; brings the active format up to date before it is read
 * @in_use: optional; a host says through s_power that it is opened or closed
 * @unregistered: optional; the host has let go of the subdevice
 * @video_ops: optional. With them, it offers source-change events as well
 * @vbi_ops: optional
 * @pad_ops: optional; replaces the operations that only report the formats. They
 *	start with %VIDCHIP_FORMAT_PAD_OPS, unless user space can change a format
 *
 * @adjust, @stage and @log_status are called with &vidchip.lock held. Those after
 * them take it themselves, and then look at &vidchip.gone. That lock is also the
 * lock of the subdevice's state, so a pad operation with a state has it already.
 */
struct vidchip_subdev_desc {
	const char *suffix;
	u32 function;
	const struct v4l2_ctrl_config *controls;
	unsigned int num_controls;
	const struct vidchip_osd_desc *osd;
	bool (*has_control)(struct vidchip *chip, unsigned int index);
	void (*adjust)(struct vidchip *chip, struct v4l2_ctrl *const *controls);
	int (*stage)(struct vidchip *chip, struct v4l2_ctrl *const *controls);
	void (*log_status)(struct vidchip *chip);
	int (*select)(struct vidchip *chip, int input);
	int (*refresh)(struct vidchip *chip);
	void (*in_use)(struct vidchip *chip, bool in_use);
	void (*unregistered)(struct vidchip *chip);
	const struct v4l2_subdev_video_ops *video_ops;
	const struct v4l2_subdev_vbi_ops *vbi_ops;
	const struct v4l2_subdev_pad_ops *pad_ops;
};

/**
 * struct vidchip_input - one choice of what feeds a subdevice
 * @id: the driver's number for it
 * @pad: where its link starts
 * @label: what the board or the datasheet calls it
 * @name: of @entity; @label, with the chip's address where that is needed to make it unique
 * @entity: stands for it, unless it is another subdevice of the chip
 * @pads: those of @entity
 * @source: the first of them
 * @sink: the second, which a connector does not have
 */
struct vidchip_input {
	int id;
	struct media_pad *pad;
	char label[48];
	char name[48];
	struct media_entity entity;
	union {
		struct media_pad pads[2];
		struct {
			struct media_pad source;
			struct media_pad sink;
		};
	};
};

/*
 * A member of the driver's structure. @controls is in the order of the description.
 * @cluster has the writable ones, and after them the OSD's. @node_lock serialises
 * the ioctls on its device node, and is taken before all other locks. @registered
 * says that it has a V4L2 device, and @pinned that a host which has it in use keeps
 * its memory; both are guarded by &vidchip.lock. @host_link orders system sleep.
 */
struct vidchip_subdev {
	const struct vidchip_subdev_desc *desc;
	struct vidchip *chip;
	struct list_head list;
	struct v4l2_subdev sd;
	struct media_pad pads[VIDCHIP_NUM_PADS];
	struct v4l2_ctrl_handler handler;
	struct v4l2_ctrl **controls;
	struct v4l2_ctrl **cluster;
	struct vidchip_osd *osd;
	struct vidchip_input inputs[VIDCHIP_MAX_INPUTS];
	unsigned int num_inputs;
	int input;
	struct mutex node_lock; /* see above */
	bool registered;
	bool pinned;
	struct device_link *host_link;
};

static inline struct vidchip_subdev *to_vidchip_subdev(struct v4l2_subdev *sd)
{
	return container_of(sd, struct vidchip_subdev, sd);
}

/* What a pad carries now. Under the lock. */
static inline struct v4l2_mbus_framefmt *vidchip_subdev_format(struct vidchip_subdev *subdev,
							       enum vidchip_pad pad)
{
	return v4l2_subdev_state_get_format(subdev->sd.active_state, pad);
}

/*
 * Prepares a subdevice for devm_vidchip_media_add(), and stages its controls'
 * defaults. Of several, prepare first the one that feeds the other.
 */
int vidchip_subdev_init(struct vidchip *chip, struct vidchip_subdev *subdev,
			const struct vidchip_subdev_desc *desc);

/*
 * These add an input to a prepared subdevice. The first to be added is taken to
 * be selected. @function is a MEDIA_ENT_F_CONN_*, or MEDIA_ENT_F_VID_IF_BRIDGE
 * for a port that another device feeds.
 */
struct vidchip_input *vidchip_subdev_add_input(struct vidchip_subdev *subdev, int id,
					       const char *name, u32 function);
int vidchip_subdev_add_source(struct vidchip_subdev *subdev, int id, struct vidchip_subdev *source);

/* Selects an input as enabling its link would, for s_routing. Without the lock. */
int vidchip_subdev_route(struct vidchip_subdev *subdev, int id);

/* The default pad operations, for a &vidchip_subdev_desc.pad_ops that keeps some of them. */
int vidchip_subdev_get_fmt(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
			   struct v4l2_subdev_format *format);
int vidchip_subdev_set_fmt(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
			   struct v4l2_subdev_format *format);
int vidchip_subdev_enum_mbus_code(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
				  struct v4l2_subdev_mbus_code_enum *code);

#define VIDCHIP_FORMAT_PAD_OPS \
	.enum_mbus_code = vidchip_subdev_enum_mbus_code, \
	.get_fmt = vidchip_subdev_get_fmt, \
	.set_fmt = vidchip_subdev_set_fmt

/* Stages the controls again, for a chip on which they depend on the mode. Under the lock. */
int vidchip_subdev_stage(struct vidchip_subdev *subdev);

/* Sends a source-change event to the subdevice's node and to its host. Under the lock. */
void vidchip_subdev_source_changed(struct vidchip_subdev *subdev);

/* Says what a pad carries. User space can only read it. Under the lock. */
void vidchip_subdev_set_format(struct vidchip_subdev *subdev, enum vidchip_pad pad, u32 code,
			       u32 width, u32 height, bool interlaced);

/* Whether @id tells between 50 and 60 Hz. */
static inline bool vidchip_std_has_one_rate(v4l2_std_id id)
{
	return !(id & V4L2_STD_525_60) != !(id & V4L2_STD_625_50);
}

#endif
