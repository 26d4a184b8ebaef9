/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Follows the subdevice that feeds a chip, as a rule a TV decoder. There may be no
 * application to start it and to keep it on its signal, so the chip's driver does. Any of
 * the subdevice's operations may be missing.
 *
 * The follower calls vidchip_update() when the subdevice comes or goes, and when its signal
 * changes. Call all of this with &vidchip.update_lock held, and without &vidchip.lock.
 */

#ifndef VIDCHIP_UPSTREAM_H
#define VIDCHIP_UPSTREAM_H

#include <linux/videodev2.h>
#include <linux/workqueue.h>

struct v4l2_subdev;
struct vidchip;

/**
 * enum vidchip_upstream_task - what the follower does for a subdevice that it has started
 * @VIDCHIP_UPSTREAM_STREAM: nothing more, as for an ADC
 * @VIDCHIP_UPSTREAM_WATCH: it polls the standard, which someone else sets
 * @VIDCHIP_UPSTREAM_TUNE: it polls the signal, and keeps a TV decoder set to its standard
 */
enum vidchip_upstream_task {
	VIDCHIP_UPSTREAM_STREAM,
	VIDCHIP_UPSTREAM_WATCH,
	VIDCHIP_UPSTREAM_TUNE,
};

/**
 * struct vidchip_upstream - the follower of one subdevice
 * @chip: the chip that it feeds
 * @bound: the subdevice, as v4l2-async has reported it. That takes no lock
 * @sd: the same, from when @work has seen it until it has been stopped for the last time
 * @task: what was asked for at the last start
 * @std: the standard that the subdevice sends, as of the last poll
 * @present: it then sent the picture of a signal. Only %VIDCHIP_UPSTREAM_TUNE finds this out
 * @on: it has been started, and not stopped
 * @streaming: the same as @on, except after a restart has failed
 * @lost: it found no standard when it was last tuned
 * @misses: how often in a row it has found none although it had a signal
 * @event: it has sent a source-change event that @work has not seen. That takes no lock
 * @changed: it has sent such an event since it was last tuned
 * @has_det50: a TW9900 has reported 50 Hz
 * @rest_until: it is not restarted before this time, in jiffies
 * @work: polls it, outside its own locks
 */
struct vidchip_upstream {
	struct vidchip *chip;
	struct v4l2_subdev *bound;
	struct v4l2_subdev *sd;
	enum vidchip_upstream_task task;
	v4l2_std_id std;
	bool present;
	bool on;
	bool streaming;
	bool lost;
	unsigned int misses;
	bool event;
	bool changed;
	bool has_det50;
	u64 rest_until;
	struct delayed_work work;
};

/* Whether there is a subdevice, and it is not about to go. */
static inline bool vidchip_upstream_is_bound(const struct vidchip_upstream *upstream)
{
	return upstream->sd && READ_ONCE(upstream->bound);
}

/* Each of these does nothing if it has been done, or if no subdevice is bound. */
int vidchip_upstream_start(struct vidchip_upstream *upstream, enum vidchip_upstream_task task);
void vidchip_upstream_stop(struct vidchip_upstream *upstream);

/* Asks for the standard now. It is 0 unless there is one that tells between 50 and 60 Hz. */
v4l2_std_id vidchip_upstream_std(struct vidchip_upstream *upstream);

#endif
