// SPDX-License-Identifier: GPL-2.0
/* Starts a chip's upstream subdevice, and keeps a TV decoder set to its signal's standard. */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/jiffies.h>

#include "v4l2.h"

/* Many decoders send no events, or only on a board that has wired their interrupt. */
#define VIDCHIP_UPSTREAM_POLL_MS	1000

/* The time that a decoder gets to find a standard after its search has been enabled. */
#define VIDCHIP_UPSTREAM_SEARCH_MS	300

#define VIDCHIP_UPSTREAM_MAX_MISSES	3

/* The chips need BT.601's line width, and a user may have set the decoder to square pixels. */
#define VIDCHIP_UPSTREAM_WIDTH		720

#define TW9900_CHIP_STATUS		0x01
#define   TW9900_VDLOSS			BIT(7)
#define   TW9900_HLOCK			BIT(6)
#define   TW9900_VLOCK			BIT(3)
#define   TW9900_DET50			BIT(0)

/**
 * struct vidchip_upstream_state - the result of polling a running decoder
 * @std: the standard that the decoder sends
 * @locked: the decoder has a signal, or cannot report whether it has
 * @wrong_lines: the signal's number of lines differs from that of @std
 * @std_hidden: the decoder does not report the signal's standard while it streams
 * @automatic: the decoder is set to all standards, and has chosen one for the stream
 */
struct vidchip_upstream_state {
	v4l2_std_id std;
	bool locked;
	bool wrong_lines;
	bool std_hidden;
	bool automatic;
};

/* A failed start is repeated every second, for as long as the subdevice's bus is down. */
static void vidchip_upstream_log(struct vidchip_upstream *upstream, const char *action, int ret)
{
	if (!upstream->failure_logged && !vidchip_is_out_of_reach(upstream->chip))
		dev_err_ratelimited(upstream->sd->dev, "cannot be %s: %pe\n", action, ERR_PTR(ret));

	upstream->failure_logged = true;
}

static bool vidchip_rates_differ(v4l2_std_id a, v4l2_std_id b)
{
	return vidchip_std_has_one_rate(a) && vidchip_std_has_one_rate(b) &&
	       !(a & V4L2_STD_525_60) != !(b & V4L2_STD_525_60);
}

/*
 * The tw9900 driver refuses all queries while it streams, and sends no events. None of our
 * chips can measure its output, and stopping it for a query would blank the picture once a
 * second. Its status register is therefore read directly, which has no side effects.
 */
static v4l2_std_id vidchip_upstream_read_status(struct vidchip_upstream *upstream,
						struct vidchip_upstream_state *state)
{
	struct i2c_client *client = i2c_verify_client(upstream->sd->dev);
	int status;

	if (!client || strcmp(client->name, "tw9900"))
		return V4L2_STD_UNKNOWN;

	state->std_hidden = false;
	status = i2c_smbus_read_byte_data(client, TW9900_CHIP_STATUS);
	if (status < 0 || status & TW9900_VDLOSS || !(status & TW9900_HLOCK))
		return V4L2_STD_UNKNOWN;

	/*
	 * Unconfirmed: with the wrong standard, the TW9900 either loses vertical lock or shows
	 * the real rate in DET50. A clear DET50 means 60 Hz only on a chip that has been seen
	 * to set it.
	 */
	if (!(status & TW9900_VLOCK)) {
		state->std_hidden = true;
		state->wrong_lines = true;
		return V4L2_STD_UNKNOWN;
	}

	if (!(status & TW9900_DET50))
		return upstream->has_det50 ? V4L2_STD_525_60 : V4L2_STD_ALL;

	upstream->has_det50 = true;

	return V4L2_STD_625_50;
}

/* This may take some tenths of a second. */
static struct vidchip_upstream_state vidchip_upstream_query(struct vidchip_upstream *upstream)
{
	struct v4l2_subdev *sd = upstream->sd;
	v4l2_std_id id = V4L2_STD_525_60, found = V4L2_STD_ALL;
	struct vidchip_upstream_state state = { };
	u32 status = 0;
	int ret;

	ret = v4l2_subdev_call(sd, video, querystd, &found);
	if (ret) {
		found = V4L2_STD_ALL;
		state.std_hidden = ret == -EBUSY;
	}

	/* A driver that refuses the query may still have no signal. */
	if (found && !vidchip_std_has_one_rate(found) &&
	    v4l2_subdev_call(sd, video, g_input_status, &status) == -EBUSY)
		found = vidchip_upstream_read_status(upstream, &state);

	v4l2_subdev_call(sd, video, g_std, &id);
	state.automatic = !vidchip_std_has_one_rate(id);
	if (state.automatic && vidchip_std_has_one_rate(found))
		id = found;

	state.std = id;
	state.locked = found && !(status & (V4L2_IN_ST_NO_POWER | V4L2_IN_ST_NO_SIGNAL));
	state.wrong_lines |= vidchip_rates_differ(found, id);

	return state;
}

/* A decoder in automatic mode is set to many standards at once, so it must be queried. */
v4l2_std_id vidchip_upstream_std(struct vidchip_upstream *upstream)
{
	v4l2_std_id std;

	if (!vidchip_upstream_is_bound(upstream))
		return 0;

	if (v4l2_subdev_call(upstream->sd, video, g_std, &std))
		std = V4L2_STD_ALL;
	if (!vidchip_std_has_one_rate(std) && v4l2_subdev_call(upstream->sd, video, querystd, &std))
		return 0;

	return vidchip_std_has_one_rate(std) ? std : 0;
}
EXPORT_SYMBOL_GPL(vidchip_upstream_std);

static void vidchip_upstream_mark_relaying(struct v4l2_subdev *sd, bool relaying)
{
	if (vidchip_subdev_is_ours(sd))
		WRITE_ONCE(to_vidchip_subdev(sd)->relaying, relaying);
}

int vidchip_upstream_querystd(struct vidchip_upstream *upstream, v4l2_std_id *std)
{
	int ret;

	if (!upstream->sd)
		return -ENOIOCTLCMD;

	/* A subdevice's node passes an empty mask, and some decoders only clear bits in it. */
	*std = V4L2_STD_ALL;

	vidchip_upstream_mark_relaying(upstream->sd, true);
	ret = v4l2_subdev_call(upstream->sd, video, querystd, std);
	vidchip_upstream_mark_relaying(upstream->sd, false);

	return ret;
}
EXPORT_SYMBOL_GPL(vidchip_upstream_querystd);

/* Records the result of a poll, and returns whether it differs from the last. */
static bool vidchip_upstream_record(struct vidchip_upstream *upstream,
				    const struct vidchip_upstream_state *state)
{
	bool present = upstream->streaming && state->locked && !state->wrong_lines &&
		       !(state->std_hidden && upstream->no_std);
	bool changed = present != upstream->present || state->std != upstream->std ||
		       state->wrong_lines != upstream->wrong_lines;

	upstream->present = present;
	upstream->wrong_lines = state->wrong_lines;
	upstream->std = state->std;

	return changed;
}

/* Detects the standard and sets it on a stopped decoder, as an application would. */
static void vidchip_upstream_set_std(struct vidchip_upstream *upstream, bool std_hidden)
{
	v4l2_std_id id = V4L2_STD_UNKNOWN, found = V4L2_STD_ALL;
	struct v4l2_subdev *sd = upstream->sd;
	int ret;

	/*
	 * tvp5150 ends its search when a stream starts, and ignores an s_std that changes
	 * nothing. So set another standard first, to restart the search.
	 */
	v4l2_subdev_call(sd, video, g_std, &id);
	if (id & V4L2_STD_525_60 && id & V4L2_STD_625_50) {
		v4l2_subdev_call(sd, video, s_std, id & V4L2_STD_525_60);
		if (!v4l2_subdev_call(sd, video, s_std, id))
			msleep(VIDCHIP_UPSTREAM_SEARCH_MS);
	}

	ret = v4l2_subdev_call(sd, video, querystd, &found);
	upstream->no_std = ret || !vidchip_std_has_one_rate(found);
	upstream->changed = false;
	if (upstream->no_std || v4l2_subdev_call(sd, video, g_std, &id))
		return;

	/*
	 * A decoder that follows its signal has switched by now, and setting a standard would
	 * turn that off. But adv7180 needs an s_std to end its search, even for its current
	 * standard.
	 */
	if (!std_hidden && !vidchip_rates_differ(found, id))
		return;

	ret = v4l2_subdev_call(sd, video, s_std, id & found ?: found);
	if (ret)
		vidchip_upstream_log(upstream, "set to its signal", ret);
}

static int vidchip_upstream_stream(struct vidchip_upstream *upstream, bool on)
{
	struct v4l2_subdev *sd = upstream->sd;
	struct v4l2_subdev_format format = {
		.which = V4L2_SUBDEV_FORMAT_ACTIVE,
		.pad = max(media_get_pad_index(&sd->entity, MEDIA_PAD_FL_SOURCE,
					       PAD_SIGNAL_DEFAULT), 0),
	};
	int ret;

	if (on == upstream->streaming)
		return 0;

	/* A decoder may keep the format that it last reported to any caller, so ask again. */
	if (on && !v4l2_subdev_call_state_active(sd, pad, get_fmt, &format) &&
	    upstream->task == VIDCHIP_UPSTREAM_FOLLOW_STD &&
	    format.format.width != VIDCHIP_UPSTREAM_WIDTH) {
		format.format.width = VIDCHIP_UPSTREAM_WIDTH;
		v4l2_subdev_call_state_active(sd, pad, set_fmt, &format);
	}

	ret = v4l2_subdev_call(sd, video, s_stream, on);
	if (ret && ret != -ENOIOCTLCMD) {
		vidchip_upstream_log(upstream, on ? "started" : "stopped", ret);
		return ret;
	}

	upstream->streaming = on;
	upstream->failure_logged &= !on;

	return 0;
}

/* The ADV7280 and its family sleep until they get this call. */
static int vidchip_upstream_power(struct vidchip_upstream *upstream, bool on)
{
	int ret = v4l2_subdev_call(upstream->sd, core, s_power, on);

	if (!ret || ret == -ENOIOCTLCMD)
		return 0;

	vidchip_upstream_log(upstream, on ? "switched on" : "switched off", ret);

	return ret;
}

/*
 * The standard is set before s_power, after which our own decoders keep their number of lines.
 * If a decoder finds no standard without power, vidchip_upstream_follow() tries again.
 */
int vidchip_upstream_start(struct vidchip_upstream *upstream, enum vidchip_upstream_task task)
{
	int ret;

	if (upstream->on || upstream->unused || !vidchip_upstream_is_bound(upstream))
		return 0;

	upstream->task = task;
	if (task == VIDCHIP_UPSTREAM_FOLLOW_STD)
		vidchip_upstream_set_std(upstream, false);

	ret = vidchip_upstream_power(upstream, true);
	if (ret)
		return ret;

	ret = vidchip_upstream_stream(upstream, true);
	if (ret) {
		vidchip_upstream_power(upstream, false);
		return ret;
	}

	/* Only a streaming decoder shows whether it refuses queries and must be set explicitly. */
	upstream->changed = true;
	upstream->on = true;

	if (task == VIDCHIP_UPSTREAM_FOLLOW_STD) {
		struct vidchip_upstream_state state = vidchip_upstream_query(upstream);

		vidchip_upstream_record(upstream, &state);
	}

	queue_delayed_work(system_freezable_wq, &upstream->work, 0);

	return 0;
}
EXPORT_SYMBOL_GPL(vidchip_upstream_start);

void vidchip_upstream_stop(struct vidchip_upstream *upstream)
{
	if (!upstream->on)
		return;

	vidchip_upstream_stream(upstream, false);
	vidchip_upstream_power(upstream, false);
	upstream->on = false;
	upstream->wrong_lines = false;
}
EXPORT_SYMBOL_GPL(vidchip_upstream_stop);

static bool vidchip_upstream_needs_restart(const struct vidchip_upstream *upstream,
					   const struct vidchip_upstream_state *state)
{
	if (state->wrong_lines || !upstream->streaming)
		return true;
	if (state->std_hidden)
		return !state->locked || upstream->no_std || upstream->changed;

	return state->automatic && !state->locked;
}

/* Restarts a decoder that may be set to the wrong standard. Returns whether it did so. */
static bool vidchip_upstream_follow(struct vidchip_upstream *upstream,
				    const struct vidchip_upstream_state *state)
{
	if (!upstream->on || !vidchip_upstream_needs_restart(upstream, state))
		return false;

	/* tvp5150 answers each start with an event, which would bring us back here at once. */
	if (time_before64(get_jiffies_64(), upstream->next_restart))
		return false;

	vidchip_upstream_stream(upstream, false);
	if (!state->std_hidden)
		vidchip_upstream_power(upstream, false);

	vidchip_upstream_set_std(upstream, state->std_hidden);

	/*
	 * Newer versions of adv7180 have power only while they stream, and answer queries only
	 * while they do not. For such a decoder, trust the standard that has been set.
	 */
	upstream->misses = upstream->no_std && state->locked ? upstream->misses + 1 : 0;
	if (upstream->misses >= VIDCHIP_UPSTREAM_MAX_MISSES)
		upstream->no_std = false;

	if (!vidchip_upstream_power(upstream, true))
		vidchip_upstream_stream(upstream, true);

	upstream->next_restart = get_jiffies_64() + msecs_to_jiffies(VIDCHIP_UPSTREAM_POLL_MS / 2);

	return true;
}

static void vidchip_upstream_poll_in(struct vidchip_upstream *upstream, unsigned int ms)
{
	queue_delayed_work(system_freezable_wq, &upstream->work, msecs_to_jiffies(ms));
}

/*
 * A decoder need not announce a user's s_std, and its events may go to a host, so it is polled.
 * The query can be slow, so it runs without the lock and does not delay a switch of source.
 */
static void vidchip_upstream_poll_signal(struct vidchip_upstream *upstream)
{
	struct vidchip_upstream_state state = vidchip_upstream_query(upstream);
	bool restarted;

	guard(mutex)(&upstream->chip->update_lock);

	if (!upstream->on || upstream->task == VIDCHIP_UPSTREAM_STREAM)
		return;

	if (vidchip_upstream_record(upstream, &state))
		vidchip_update(upstream->chip);

	restarted = upstream->task == VIDCHIP_UPSTREAM_FOLLOW_STD &&
		    vidchip_upstream_follow(upstream, &state);
	vidchip_upstream_poll_in(upstream, restarted ? 0 : VIDCHIP_UPSTREAM_POLL_MS);
}

/* adv7180 has power from its probe on. Other drivers count the calls, so these come as a pair. */
static void vidchip_upstream_adopt(struct vidchip_upstream *upstream)
{
	if (upstream->sd == upstream->bound)
		return;

	upstream->sd = upstream->bound;
	if (upstream->unused && !vidchip_upstream_power(upstream, true))
		vidchip_upstream_power(upstream, false);
}

static void vidchip_upstream_work(struct work_struct *work)
{
	struct vidchip_upstream *upstream = container_of(work, struct vidchip_upstream, work.work);
	struct vidchip *chip = upstream->chip;

	scoped_guard(mutex, &chip->update_lock) {
		if (chip->gone)
			return;

		if (READ_ONCE(upstream->event)) {
			WRITE_ONCE(upstream->event, false);
			vidchip_upstream_adopt(upstream);
			upstream->changed = true;

			/* If this starts the subdevice, it queues the first poll too. */
			if (!upstream->on) {
				vidchip_update(chip);
				return;
			}
		}

		if (!upstream->on || upstream->task == VIDCHIP_UPSTREAM_STREAM)
			return;
	}

	vidchip_upstream_poll_signal(upstream);
}

void vidchip_upstream_notify(struct vidchip_upstream *upstream, struct v4l2_subdev *sd)
{
	if (sd != READ_ONCE(upstream->bound))
		return;

	WRITE_ONCE(upstream->event, true);
	mod_delayed_work(system_freezable_wq, &upstream->work, 0);
}

/* The subdevice's driver may hold its own locks now, so the rest is left to the work. */
void vidchip_upstream_bind(struct vidchip_upstream *upstream, struct v4l2_subdev *sd)
{
	WRITE_ONCE(upstream->bound, sd);
	enable_delayed_work(&upstream->work);
	vidchip_upstream_notify(upstream, sd);
}

/* Update first, so that the driver can stop the picture while the subdevice still sends one. */
void vidchip_upstream_unbind(struct vidchip_upstream *upstream)
{
	disable_delayed_work_sync(&upstream->work);

	guard(mutex)(&upstream->chip->update_lock);

	WRITE_ONCE(upstream->bound, NULL);
	vidchip_update(upstream->chip);
	vidchip_upstream_stop(upstream);

	/* Forget a failed stop, so that it does not affect the next subdevice. */
	upstream->streaming = false;
	upstream->sd = NULL;
}

void vidchip_upstream_init(struct vidchip_upstream *upstream, struct vidchip *chip)
{
	upstream->chip = chip;
	INIT_DELAYED_WORK(&upstream->work, vidchip_upstream_work);
	disable_delayed_work(&upstream->work);
}
