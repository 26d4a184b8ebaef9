/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The follower of the upstream subdevice, which sends a chip its input signal and is usually a
 * TV decoder. There may be no application to start that subdevice and to set it to the signal's
 * standard, so the chip's driver does both. Any of the subdevice's operations may be missing.
 *
 * The follower calls vidchip_update() when the subdevice is bound or unbound, and when its
 * signal changes. Call these functions with &vidchip.update_lock held, and without
 * &vidchip.lock.
 */

#ifndef VIDCHIP_UPSTREAM_H
#define VIDCHIP_UPSTREAM_H

#include <linux/videodev2.h>
#include <linux/workqueue.h>

#include <media/v4l2-async.h>

struct media_pad;
struct v4l2_subdev;
struct vidchip;

/**
 * enum vidchip_upstream_task - what the follower does for a subdevice that it has started
 * @VIDCHIP_UPSTREAM_STREAM: only keep it streaming, which is all that an ADC needs
 * @VIDCHIP_UPSTREAM_POLL_STD: poll its signal and its standard, which something else sets
 * @VIDCHIP_UPSTREAM_FOLLOW_STD: poll its signal, and keep it set to the signal's standard
 */
enum vidchip_upstream_task {
	VIDCHIP_UPSTREAM_STREAM,
	VIDCHIP_UPSTREAM_POLL_STD,
	VIDCHIP_UPSTREAM_FOLLOW_STD,
};

/**
 * struct vidchip_upstream - the follower of one subdevice
 * @chip: the chip that receives the subdevice's signal
 * @endpoint: the chip's endpoint towards the subdevice, or NULL; valid only during the probe
 * @sink: the pad that the subdevice links to
 * @notifier: waits for the subdevice
 * @ordered: a device link makes the chip suspend before the subdevice and resume after it
 * @unused: the chip's driver has chosen another input, so the subdevice must not be started
 * @bound: the subdevice, as v4l2-async has reported it; accessed without a lock
 * @sd: a copy of @bound, valid from when @work sees it until the subdevice's final stop
 * @task: what was asked for at the last start
 * @std: the standard that the subdevice sends, as of the last poll
 * @present: the subdevice was sending the picture of a signal at the last poll
 * @wrong_lines: at the last poll, the signal's number of lines differed from that of @std
 * @on: the subdevice has been started, and not stopped
 * @streaming: the same as @on, except after a restart has failed
 * @no_std: the last attempt to detect the standard found none
 * @misses: the number of such failures in a row while the subdevice had a signal
 * @event: there is a source-change event that @work has not seen; accessed without a lock
 * @changed: there has been such an event since the standard was last detected
 * @failure_logged: an error has been logged since the subdevice last started
 * @has_det50: a TW9900 has reported 50 Hz
 * @next_restart: the earliest time for the next restart, in jiffies
 * @work: polls the subdevice, in a context that holds none of the subdevice's locks
 */
struct vidchip_upstream {
	struct vidchip *chip;
	struct fwnode_handle *endpoint;
	struct media_pad *sink;
	struct v4l2_async_notifier notifier;
	bool ordered;
	bool unused;
	struct v4l2_subdev *bound;
	struct v4l2_subdev *sd;
	enum vidchip_upstream_task task;
	v4l2_std_id std;
	bool present;
	bool wrong_lines;
	bool on;
	bool streaming;
	bool no_std;
	unsigned int misses;
	bool event;
	bool changed;
	bool failure_logged;
	bool has_det50;
	u64 next_restart;
	struct delayed_work work;
};

/* Returns whether a subdevice is bound, and is not being unbound. */
static inline bool vidchip_upstream_is_bound(const struct vidchip_upstream *upstream)
{
	return upstream->sd && READ_ONCE(upstream->bound);
}

/* These do nothing if the subdevice is already in that state, or if none is bound. */
int vidchip_upstream_start(struct vidchip_upstream *upstream, enum vidchip_upstream_task task);
void vidchip_upstream_stop(struct vidchip_upstream *upstream);

/* Passes a user's QUERYSTD on. Unlike the follower's own, it waits for the colour system. */
int vidchip_upstream_querystd(struct vidchip_upstream *upstream, v4l2_std_id *std);

/* Queries the standard now. Returns 0 unless the result is clearly 50 Hz or clearly 60 Hz. */
v4l2_std_id vidchip_upstream_std(struct vidchip_upstream *upstream);

#endif
