/* SPDX-License-Identifier: GPL-2.0 */
/* The V4L2 side of a chip: its subdevices, with their formats and inputs. */

#ifndef VIDCHIP_SUBDEV_H
#define VIDCHIP_SUBDEV_H

#include <media/v4l2-event.h>
#include <media/v4l2-subdev.h>

#include <vidchip/core/chip.h>
#include <vidchip/v4l2/controls.h>
#include <vidchip/v4l2/media.h>

enum vidchip_pad {
	VIDCHIP_PAD_SINK,
	VIDCHIP_PAD_SOURCE,
	VIDCHIP_NUM_PADS,
};

#define VIDCHIP_MAX_INPUTS	4
#define VIDCHIP_NO_INPUT	(-1)

/* The most writable controls on one subdevice. */
#define VIDCHIP_CLUSTER_SIZE	80

/**
 * struct vidchip_subdev_desc - one kind of subdevice
 * @suffix: optional; follows the driver's name in the subdevice's, as "-decoder" does
 * @function: its MEDIA_ENT_F_* function
 * @log_status: logs what the controls do not tell. It is called with &vidchip.lock held
 * @select: for a subdevice with inputs; reports that the user has chosen an input, or
 *	%VIDCHIP_NO_INPUT. It must take the lock, and return -ENODEV if &vidchip.gone is set
 * @unregistered: optional; reports that the host has let go of the subdevice
 */
struct vidchip_subdev_desc {
	const char *suffix;
	u32 function;
	void (*log_status)(struct vidchip_subdev *subdev);
	int (*select)(struct vidchip_subdev *subdev, int input);
	void (*unregistered)(struct vidchip_subdev *subdev);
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

/**
 * struct vidchip_subdev - a member of the driver's structure
 * @desc: the kind of subdevice
 * @chip: the chip. Its lock is also the lock of @handler and of the subdevice's state, so a
 *	pad operation with a state holds it already. Other operations must take it, and
 *	return -ENODEV if the driver is unbound
 * @media: the chip's place in the media graph
 * @list: entry in &vidchip_media.subdevs
 * @sd: the subdevice
 * @pads: its pads
 * @handler: its controls
 * @ctrl_ops: the driver's operations for the controls in @cluster
 * @cluster: the writable controls. They are one cluster, so that what one ioctl sets takes
 *	effect whole or not at all
 * @cluster_size: the number of controls in @cluster
 * @inputs: the choices of what feeds the subdevice
 * @num_inputs: the number of @inputs
 * @input: the ID of the selected input
 * @node_lock: serialises the ioctls on the device node, and is taken before all other locks
 * @registered: the subdevice has a V4L2 device; guarded by &vidchip.lock
 * @pinned: a host has the subdevice in use, and keeps its memory; guarded likewise
 * @host_link: orders system sleep with the host
 */
struct vidchip_subdev {
	const struct vidchip_subdev_desc *desc;
	struct vidchip *chip;
	struct vidchip_media *media;
	struct list_head list;
	struct v4l2_subdev sd;
	struct media_pad pads[VIDCHIP_NUM_PADS];
	struct v4l2_ctrl_handler handler;
	const struct v4l2_ctrl_ops *ctrl_ops;
	struct v4l2_ctrl *cluster[VIDCHIP_CLUSTER_SIZE];
	unsigned int cluster_size;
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

static inline struct vidchip *vidchip_of_control(struct v4l2_ctrl *ctrl)
{
	return container_of(ctrl->handler, struct vidchip_subdev, handler)->chip;
}

/*
 * Prepares a subdevice for devm_vidchip_media_add(). Of several, prepare first the one
 * that feeds the other.
 */
int vidchip_subdev_init(struct vidchip_subdev *subdev, struct vidchip_media *media,
			const struct vidchip_subdev_desc *desc, const struct v4l2_subdev_ops *ops,
			const struct v4l2_ctrl_ops *ctrl_ops);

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

/* Core operations. A subdevice with video operations or DV timings offers source-change events. */
int vidchip_subdev_log_status(struct v4l2_subdev *sd);
int vidchip_subdev_s_power(struct v4l2_subdev *sd, int on);
int vidchip_subdev_subscribe(struct v4l2_subdev *sd, struct v4l2_fh *fh,
			     struct v4l2_event_subscription *sub);

#ifdef CONFIG_VIDEO_ADV_DEBUG
int vidchip_subdev_g_register(struct v4l2_subdev *sd, struct v4l2_dbg_register *reg);
int vidchip_subdev_s_register(struct v4l2_subdev *sd, const struct v4l2_dbg_register *reg);

#define VIDCHIP_DEBUG_CORE_OPS \
	.g_register = vidchip_subdev_g_register, \
	.s_register = vidchip_subdev_s_register,
#else
#define VIDCHIP_DEBUG_CORE_OPS
#endif

/* The members of a &struct v4l2_subdev_core_ops other than s_power. */
#define VIDCHIP_CORE_OPS \
	VIDCHIP_DEBUG_CORE_OPS \
	.log_status = vidchip_subdev_log_status, \
	.subscribe_event = vidchip_subdev_subscribe, \
	.unsubscribe_event = v4l2_event_subdev_unsubscribe

/* Pad operations for formats that the signal and the board decide, and not user space. */
int vidchip_subdev_get_fmt(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
			   struct v4l2_subdev_format *format);
int vidchip_subdev_enum_mbus_code(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
				  struct v4l2_subdev_mbus_code_enum *code);

#define VIDCHIP_FORMAT_PAD_OPS \
	.enum_mbus_code = vidchip_subdev_enum_mbus_code, \
	.get_fmt = vidchip_subdev_get_fmt, \
	.set_fmt = vidchip_subdev_get_fmt

/* Tables of just those operations, for a &struct v4l2_subdev_ops that needs no others. */
extern const struct v4l2_subdev_core_ops vidchip_subdev_core_ops;
extern const struct v4l2_subdev_pad_ops vidchip_subdev_pad_ops;

/*
 * For get_fmt, where the active format may be out of date. It first calls @refresh, without
 * the lock, so that this can power the chip or ask another.
 */
int vidchip_subdev_get_fresh_fmt(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
				 struct v4l2_subdev_format *format,
				 int (*refresh)(struct v4l2_subdev *sd));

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
