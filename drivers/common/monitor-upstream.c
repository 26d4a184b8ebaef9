// SPDX-License-Identifier: GPL-2.0
/*
 * The subdevice that drives a monitor's port. There is no application to start
 * it and to keep it on the signal, so this does, by standard operations only.
 * Any of them may be missing.
 */

#include <linux/cleanup.h>
#include <linux/device.h>

#include "monitor.h"

/* Many decoders send no events, or only on a board that has wired their interrupt. */
#define VIDCHIP_UPSTREAM_POLL_MS 1000

static struct vidchip_upstream_state vidchip_upstream_ask(struct v4l2_subdev *upstream)
{
	v4l2_std_id id = V4L2_STD_525_60, found = V4L2_STD_ALL;
	int ret = v4l2_subdev_call(upstream, video, querystd, &found);
	u32 status = 0;

	if (ret)
		found = V4L2_STD_ALL;
	if (v4l2_subdev_call(upstream, video, g_input_status, &status))
		status = found ? 0 : V4L2_IN_ST_NO_SIGNAL;

	/* One that finds the standard by itself is set to many at once. */
	v4l2_subdev_call(upstream, video, g_std, &id);
	if (!vidchip_std_has_one_rate(id) && vidchip_std_has_one_rate(found))
		id = found;

	return (struct vidchip_upstream_state){
		.present = !(status & (V4L2_IN_ST_NO_POWER | V4L2_IN_ST_NO_SIGNAL)),
		.lines_625 = !(id & V4L2_STD_525_60),
		.mistuned = vidchip_std_has_one_rate(found) &&
			    !(found & V4L2_STD_525_60) != !(id & V4L2_STD_525_60),
		.busy = ret == -EBUSY,
	};
}

int vidchip_monitor_run_upstream(struct vidchip_monitor *monitor, bool on)
{
	struct vidchip_upstream_state state;
	v4l2_std_id id;
	int ret;

	if (on == monitor->upstream_on)
		return 0;

	/* The question makes an idle decoder look at its signal. */
	if (on)
		v4l2_subdev_call(monitor->upstream, video, g_std, &id);

	ret = v4l2_subdev_call(monitor->upstream, video, s_stream, on);
	if (ret && ret != -ENOIOCTLCMD)
		return ret;

	monitor->upstream_on = on;
	if (!on)
		return 0;

	if (monitor->source == VIDCHIP_SOURCE_DIGITAL) {
		state = vidchip_upstream_ask(monitor->upstream);
		vidchip_monitor_set_digital(monitor, state.lines_625, state.present);
	}

	queue_delayed_work(system_freezable_wq, &monitor->upstream_work, 0);

	return 0;
}

/*
 * A decoder changes its format only while it is stopped. One that cannot even
 * look at its signal until then does not follow that, and has to be set.
 */
static void vidchip_upstream_follow(struct vidchip_monitor *monitor,
				    struct vidchip_upstream_state state)
{
	struct v4l2_subdev *upstream = monitor->upstream;
	v4l2_std_id found = V4L2_STD_ALL;

	monitor->upstream_state = state;
	vidchip_monitor_set_digital(monitor, state.lines_625, state.present);
	if (!state.mistuned && !state.busy)
		return;

	vidchip_monitor_run_upstream(monitor, false);
	if (state.busy && !v4l2_subdev_call(upstream, video, querystd, &found) &&
	    vidchip_std_has_one_rate(found))
		v4l2_subdev_call(upstream, video, s_std, found);
}

static void vidchip_upstream_update(struct vidchip_monitor *monitor)
{
	int ret = vidchip_monitor_update(monitor);

	if (ret)
		dev_err_ratelimited(monitor->subdev.chip->dev,
				    "cannot follow the digital port: %pe\n", ERR_PTR(ret));
}

/* An answer may take long, and a switch to another source shall not wait for it. */
static void vidchip_upstream_poll(struct vidchip_monitor *monitor, struct v4l2_subdev *upstream)
{
	struct vidchip_upstream_state state = vidchip_upstream_ask(upstream);

	guard(mutex)(&monitor->switching);

	if (monitor->upstream_on && (memcmp(&state, &monitor->upstream_state, sizeof(state)) ||
				     (state.busy && !state.present))) {
		vidchip_upstream_follow(monitor, vidchip_upstream_ask(upstream));
		vidchip_upstream_update(monitor);
	}

	mod_delayed_work(system_freezable_wq, &monitor->upstream_work,
			 msecs_to_jiffies(VIDCHIP_UPSTREAM_POLL_MS));
}

static void vidchip_upstream_set_timings(struct vidchip_monitor *monitor,
					 struct v4l2_subdev *upstream)
{
	struct media_pad *pad = media_pad_remote_pad_first(&monitor->subdev.pads[VIDCHIP_PAD_SINK]);
	struct vidchip *chip = monitor->subdev.chip;
	struct v4l2_dv_timings timings;
	int ret;

	scoped_guard(mutex, &chip->lock)
		timings = monitor->upstream_timings;

	if (!pad || !timings.bt.width)
		return;

	ret = v4l2_subdev_call(upstream, pad, s_dv_timings, pad->index, &timings);
	if (ret && ret != -ENOIOCTLCMD)
		dev_err_ratelimited(chip->dev, "cannot set %s to %ux%u: %pe\n", upstream->name,
				    timings.bt.width, timings.bt.height, ERR_PTR(ret));
}

static void vidchip_upstream_work(struct work_struct *work)
{
	struct vidchip_monitor *monitor =
		container_of(work, struct vidchip_monitor, upstream_work.work);
	struct v4l2_subdev *upstream;
	bool rgb;

	scoped_guard(mutex, &monitor->switching) {
		if (!monitor->upstream_on)
			return;

		upstream = monitor->upstream;
		rgb = monitor->source == VIDCHIP_SOURCE_RGB;
	}

	if (rgb)
		vidchip_upstream_set_timings(monitor, upstream);
	else
		vidchip_upstream_poll(monitor, upstream);
}

void vidchip_monitor_pass_timings(struct vidchip_monitor *monitor,
				  const struct v4l2_dv_timings *timings)
{
	if (!memcmp(&monitor->upstream_timings, timings, sizeof(*timings)))
		return;

	monitor->upstream_timings = *timings;
	queue_delayed_work(system_freezable_wq, &monitor->upstream_work, 0);
}
EXPORT_SYMBOL_GPL(vidchip_monitor_pass_timings);

void vidchip_monitor_upstream_changed(struct vidchip *chip, struct v4l2_subdev *upstream)
{
	struct vidchip_monitor *monitor = chip->monitor;

	scoped_guard(mutex, &monitor->switching) {
		if (!upstream) {
			vidchip_monitor_run_upstream(monitor, false);
			monitor->upstream_on = false;
			monitor->upstream_state = (struct vidchip_upstream_state){ };
		}

		monitor->upstream = upstream;
		if (monitor->upstream_on && monitor->source == VIDCHIP_SOURCE_DIGITAL)
			vidchip_upstream_follow(monitor, vidchip_upstream_ask(upstream));

		vidchip_upstream_update(monitor);
	}

	/* The work may still be asking the subdevice that is about to go. */
	if (!upstream)
		cancel_delayed_work_sync(&monitor->upstream_work);
}

static void vidchip_upstream_remove(void *work)
{
	disable_delayed_work_sync(work);
}

int devm_vidchip_monitor_upstream_init(struct vidchip_monitor *monitor)
{
	INIT_DELAYED_WORK(&monitor->upstream_work, vidchip_upstream_work);

	return devm_add_action(monitor->subdev.chip->dev, vidchip_upstream_remove,
			       &monitor->upstream_work);
}
