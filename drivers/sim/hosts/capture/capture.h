/* SPDX-License-Identifier: GPL-2.0 */
/* What the parts of the capture host share. */

#ifndef VSIM_CAPTURE_H
#define VSIM_CAPTURE_H

#include <linux/notifier.h>
#include <linux/pm.h>
#include <linux/spinlock.h>

#include <media/media-device.h>
#include <media/v4l2-async.h>
#include <media/v4l2-device.h>

#include "../../board/explanation.h"
#include "../../board/video.h"

#define CAPTURE_MAX_INPUTS 8
#define CAPTURE_BYTES_PER_PIXEL 2

struct capture_node;

enum capture_sleep {
	CAPTURE_SLEEP_NONE,	/* it has no sleep hooks */
	CAPTURE_SLEEP_PREPARE,	/* it stops its source in prepare, and starts it in complete */
	CAPTURE_SLEEP_SUSPEND,	/* it does so in suspend and resume */
};

/**
 * struct capture_kind - how the host behaves towards its subdevice
 * @name: the value of "vidchip,behaves-like"; NULL for the simulator's own way
 * @ioctl_ops: those of its node
 * @no_media: it has no media device, and so neither links nor a pipeline
 * @no_controls: its node does not offer the subdevice's controls
 * @sleep: its sleep hooks
 * @bind: optional; the subdevice is bound, and the node not yet registered
 * @validate: optional; checks the link from the subdevice when the pipeline starts
 * @arrange: optional; turns a woven frame into what the hardware stores
 *
 * Each kind with a @name also calls s_power while its node is open, calls
 * s_stream directly, and has buffers that a large frame would overrun.
 */
struct capture_kind {
	const char *name;
	const struct v4l2_ioctl_ops *ioctl_ops;
	bool no_media;
	bool no_controls;
	enum capture_sleep sleep;
	int (*bind)(struct capture_node *node);
	int (*validate)(struct capture_node *node);
	int (*arrange)(const struct capture_node *node, const struct vsim_signal *signal,
		       struct vsim_frame *frame);
};

/**
 * struct capture_host - the device. It outlives its driver while a node is open
 * @kind: its behaviour
 * @video_ops: those of its node
 * @v4l2: its V4L2 device
 * @media: its media device
 * @notifier: waits for the decoder
 * @name: of its node, and of its folder in debugfs
 * @bus: the BT.656 bus
 * @routes: what s_routing takes for each input
 * @num_routes: how many the board lists
 * @event_lock: protects @node against an event from the decoder
 * @node: its video node, while a decoder is bound
 * @violation: the first frame that was too large; under vsim_lock
 * @sleep_notifier: sets up @sleep_link
 * @sleep_link: makes the host lose the race with its subdevice, during a system sleep
 */
struct capture_host {
	const struct capture_kind *kind;
	struct vsim_video_ops video_ops;
	struct v4l2_device v4l2;
	struct media_device media;
	struct v4l2_async_notifier notifier;
	const char *name;
	struct vsim_link bus;
	u32 routes[CAPTURE_MAX_INPUTS];
	unsigned int num_routes;
	spinlock_t event_lock; /* see above */
	struct capture_node *node;
	struct vsim_explanation violation;
	struct notifier_block sleep_notifier;
	struct device_link *sleep_link;
};

/**
 * struct capture_node - the video node of one bound decoder
 * @video: the node
 * @pad: its sink pad
 * @host: its device
 * @decoder: the subdevice
 * @decoder_pad: that one's source pad
 * @input: the latest input that was set
 * @told: the subdevice's format, as a kind with a name last heard it
 * @crop: for the R-Car VIN, the part of each field that it takes
 * @std: for the R-Car VIN, the standard that it believes in
 * @running: the subdevice was started. It is stopped during a sleep, and if it fails to wake
 */
struct capture_node {
	struct vsim_video video;
	struct media_pad pad;
	struct capture_host *host;
	struct v4l2_subdev *decoder;
	unsigned int decoder_pad;
	unsigned int input;
	struct v4l2_mbus_framefmt told;
	struct v4l2_rect crop;
	v4l2_std_id std;
	bool running;
};

static inline struct capture_node *to_capture_node(struct vsim_video *video)
{
	return container_of(video, struct capture_node, video);
}

static inline struct capture_node *capture_file_node(struct file *file)
{
	return to_capture_node(vsim_file_video(file));
}

/* An operation that the decoder lacks is an ioctl that the node lacks. */
static inline int capture_result(int ret)
{
	return ret == -ENOIOCTLCMD ? -ENOTTY : ret;
}

static inline unsigned int capture_frame_lines(const struct v4l2_mbus_framefmt *mbus)
{
	return mbus->height * (mbus->field == V4L2_FIELD_ALTERNATE ? 2 : 1);
}

/* capture-dma.c */
const char *capture_bus_fault(const struct capture_host *host, struct vsim_signal *signal);
int capture_run_source(struct capture_node *node, bool on);
int capture_start(struct vsim_video *video);
void capture_stop(struct vsim_video *video);
u64 capture_tick(struct vsim_video *video);

/* capture-ioctl.c */
extern const struct capture_kind capture_plain;
void capture_fill_format(struct v4l2_pix_format *pix, const struct v4l2_mbus_framefmt *mbus);
void capture_take_format(struct v4l2_pix_format *pix);
int capture_read_format(struct capture_node *node, struct v4l2_pix_format *pix);
int capture_ask_format(struct capture_node *node);
int capture_g_fmt(struct file *file, void *fh, struct v4l2_format *format);
int capture_enum_fmt(struct file *file, void *fh, struct v4l2_fmtdesc *desc);
int capture_querystd(struct file *file, void *fh, v4l2_std_id *std);
int capture_enum_only_input(struct file *file, void *fh, struct v4l2_input *input);
int capture_g_only_input(struct file *file, void *fh, unsigned int *index);
int capture_s_only_input(struct file *file, void *fh, unsigned int index);
int capture_subscribe_event(struct v4l2_fh *fh, const struct v4l2_event_subscription *sub);

/* capture-mc.c */
extern const struct capture_kind capture_imx6;
extern const struct capture_kind capture_omap3;

/* capture-rcar.c */
extern const struct capture_kind capture_rcar_vin;

/* capture-sleep.c */
extern const struct dev_pm_ops capture_pm_ops;
int devm_capture_sleep_add(struct device *dev, struct capture_host *host);

#endif
