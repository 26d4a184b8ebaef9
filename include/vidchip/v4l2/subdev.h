/* SPDX-License-Identifier: GPL-2.0 */
/* The V4L2 side of a chip: its subdevices, with their formats and inputs. */

#ifndef VIDCHIP_SUBDEV_H
#define VIDCHIP_SUBDEV_H

#include <media/v4l2-event.h>
#include <media/v4l2-subdev.h>

#include <vidchip/core/chip.h>
#include <vidchip/v4l2/controls.h>
#include <vidchip/v4l2/media.h>
#include <vidchip/v4l2/status.h>

enum vidchip_pad {
	VIDCHIP_PAD_SINK,
	VIDCHIP_PAD_SOURCE,
	VIDCHIP_NUM_PADS,
};

#define VIDCHIP_MAX_INPUTS	4
#define VIDCHIP_NO_INPUT	(-1)

/* The maximum number of writable controls on one subdevice. */
#define VIDCHIP_CLUSTER_SIZE	80

/**
 * struct vidchip_subdev_desc - the description of a subdevice type
 * @suffix: optional; appended to the driver's name in the subdevice's name, such as "-decoder"
 * @function: the entity's MEDIA_ENT_F_* function
 * @status: reports what the controls do not tell, through vidchip_status_add(). It is called
 *	with both of the chip's locks held
 * @select: for a subdevice with inputs; reports that the user has chosen an input, or
 *	%VIDCHIP_NO_INPUT. It must take the lock, and return -ENODEV if &vidchip.gone is set
 * @unregistered: optional; reports that the host has unregistered the subdevice
 */
struct vidchip_subdev_desc {
	const char *suffix;
	u32 function;
	void (*status)(struct vidchip_subdev *subdev, struct vidchip_status *status);
	int (*select)(struct vidchip_subdev *subdev, int input);
	void (*unregistered)(struct vidchip_subdev *subdev);
};

/**
 * struct vidchip_input - one selectable input of a subdevice
 * @id: the driver's number for the input
 * @pad: the pad at which the input's link starts
 * @label: the input's name on the board or in the datasheet
 * @name: @label with the chip's address; the name of @entity if @label is not unique
 * @entity: the input's media entity; unused if the input is another subdevice of the chip
 * @pads: the pads of @entity
 * @source: the source pad of @entity
 * @sink: the sink pad of @entity; a connector has none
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
 * struct vidchip_subdev - one subdevice of a chip, embedded in the driver's structure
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
 * @cluster: the writable controls. They form one cluster, so that the values of one ioctl take
 *	effect together or not at all
 * @cluster_size: the number of controls in @cluster
 * @inputs: the selectable inputs
 * @num_inputs: the number of @inputs
 * @input: the ID of the selected input
 * @node_lock: serialises the ioctls on the device node, and is taken before all other locks
 * @registered: the subdevice has a V4L2 device; guarded by &vidchip.lock
 * @followed: the subdevice is upstream of another of these chips; accessed without a lock
 * @relaying: that chip is passing on a user's QUERYSTD; accessed without a lock
 * @pinned: a host is using the subdevice, so its memory and module must stay; guarded by
 *	&vidchip.lock
 * @host_link: the device link that orders system sleep between the host and the chip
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
	bool followed;
	bool relaying;
	bool pinned;
	struct device_link *host_link;
};

static inline struct vidchip_subdev *to_vidchip_subdev(struct v4l2_subdev *sd)
{
	return container_of(sd, struct vidchip_subdev, sd);
}

/* Returns the active format of a pad. Call it with &vidchip.lock held. */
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
 * Prepares a subdevice for devm_vidchip_media_add(). If a chip has several subdevices, prepare
 * them in the order of the signal's path.
 */
int vidchip_subdev_init(struct vidchip_subdev *subdev, struct vidchip_media *media,
			const struct vidchip_subdev_desc *desc, const struct v4l2_subdev_ops *ops,
			const struct v4l2_ctrl_ops *ctrl_ops);

/*
 * These add an input to a prepared subdevice. The first input that is added starts out
 * selected. @function is a MEDIA_ENT_F_CONN_*, or MEDIA_ENT_F_VID_IF_BRIDGE for a port that
 * another device drives.
 */
struct vidchip_input *vidchip_subdev_add_input(struct vidchip_subdev *subdev, int id,
					       const char *name, u32 function);
int vidchip_subdev_add_source(struct vidchip_subdev *subdev, int id, struct vidchip_subdev *source);

/* Makes another input start out selected. Returns false if the subdevice has no such input. */
bool vidchip_subdev_start_on(struct vidchip_subdev *subdev, int id);

/* For s_routing: selects an input as enabling its link would. Call it without &vidchip.lock. */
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

/* Tables of only the operations above, for a subdevice that needs no others. */
extern const struct v4l2_subdev_core_ops vidchip_subdev_core_ops;
extern const struct v4l2_subdev_pad_ops vidchip_subdev_pad_ops;

/*
 * A get_fmt for a subdevice whose active format may be out of date. It first calls @refresh
 * without &vidchip.lock, so that @refresh can power the chip or query another subdevice.
 */
int vidchip_subdev_get_fresh_fmt(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
				 struct v4l2_subdev_format *format,
				 int (*refresh)(struct v4l2_subdev *sd));

/* Sends a source-change event to the subdevice's node and host. Needs &vidchip.lock. */
void vidchip_subdev_source_changed(struct vidchip_subdev *subdev);

/* Sets the active format of a pad, which user space can only read. Needs &vidchip.lock. */
void vidchip_subdev_set_format(struct vidchip_subdev *subdev, enum vidchip_pad pad, u32 code,
			       u32 width, u32 height, bool interlaced);

/* Returns whether @id has only 50 Hz standards or only 60 Hz standards. */
static inline bool vidchip_std_has_one_rate(v4l2_std_id id)
{
	return !(id & V4L2_STD_525_60) != !(id & V4L2_STD_625_50);
}

#endif
