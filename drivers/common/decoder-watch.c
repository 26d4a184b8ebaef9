// SPDX-License-Identifier: GPL-2.0
/*
 * Watches the decoder's signal while something uses it. The core has no
 * interrupt and never changes its standard by itself.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/sched/signal.h>

#include <vidchip/monitor.h>

#include "decoder.h"

/* Of this many looks at a steady signal, one reads all status registers. */
#define VIDCHIP_DECODER_FULL_READ	4

/* The least time between two source-change events. */
#define VIDCHIP_DECODER_QUIET_MS	1000

/* The longest search takes ten steps, but a signal that flaps starts it anew. */
#define VIDCHIP_DECODER_LOOK_MS		(16 * VIDCHIP_TV_STEP_MS)

static void vidchip_decoder_schedule(struct vidchip_decoder *decoder)
{
	unsigned long delay = msecs_to_jiffies(VIDCHIP_TV_STEP_MS);

	decoder->due = jiffies + delay;
	mod_delayed_work(system_freezable_wq, &decoder->work, delay);
}

int vidchip_decoder_stage(struct vidchip_decoder *decoder)
{
	struct vidchip_monitor *monitor = decoder->subdev.chip->monitor;
	int ret = vidchip_subdev_stage(&decoder->subdev);

	return ret || !monitor ? ret : vidchip_subdev_stage(&monitor->subdev);
}

int vidchip_decoder_apply(struct vidchip_decoder *decoder)
{
	return vidchip_decoder_stage(decoder) ?: vidchip_sync(decoder->subdev.chip);
}
EXPORT_SYMBOL_GPL(vidchip_decoder_apply);

/* After a change that makes the last status worthless. */
int vidchip_decoder_restart(struct vidchip_decoder *decoder)
{
	vidchip_tv_search_start(&decoder->search, decoder->standard);
	if (decoder->users)
		vidchip_decoder_schedule(decoder);

	return vidchip_decoder_apply(decoder);
}

static v4l2_std_id vidchip_decoder_allowed(const struct vidchip_decoder *decoder)
{
	bool query = decoder->queries && !decoder->streaming;
	v4l2_std_id all = decoder->desc->standards;

	if (!decoder->follows && !query)
		return decoder->standard->id;

	if (vidchip_decoder_input_is(decoder, VIDCHIP_COMPONENT))
		all &= V4L2_STD_NTSC_M | V4L2_STD_PAL;

	if (decoder->streaming || (decoder->held && !query))
		all &= vidchip_tv_is_625(decoder->standard) ? V4L2_STD_625_50 : V4L2_STD_525_60;

	return all;
}

/* Whether the standard that the search is trying could become the decoder's. */
static bool vidchip_decoder_may_take_trial(const struct vidchip_decoder *decoder)
{
	const struct vidchip_tv_standard *trial = decoder->search.trial;

	if (!decoder->follows)
		return trial == decoder->standard;

	return !decoder->held || vidchip_tv_is_625(trial) == vidchip_tv_is_625(decoder->standard);
}

/* A change that is over before the quiet time ends is never announced. */
static void vidchip_decoder_announce(struct vidchip_decoder *decoder)
{
	struct vidchip_decoder_source *old = &decoder->source, now = {
		.sync = vidchip_tv_has_sync(decoder->status),
		.possible = vidchip_tv_possible(&decoder->search, decoder->status),
		.standard = decoder->standard,
	};

	if (time_before64(get_jiffies_64(), decoder->quiet_until) ||
	    (!decoder->search.done && !(decoder->status & VIDCHIP_TV_NO_SIGNAL)))
		return;

	vidchip_decoder_show_status(decoder);
	if (now.sync == old->sync && now.possible == old->possible && now.standard == old->standard)
		return;

	*old = now;
	decoder->quiet_until = get_jiffies_64() + msecs_to_jiffies(VIDCHIP_DECODER_QUIET_MS);
	dev_dbg(decoder->subdev.chip->dev, "status %06x, decoding %s\n", decoder->status,
		vidchip_decoder_standard_name(decoder));
	vidchip_subdev_source_changed(&decoder->subdev);
}

static void vidchip_decoder_step(struct vidchip_decoder *decoder)
{
	struct vidchip_tv_search *search = &decoder->search;
	const struct vidchip_tv_standard *trial = search->trial, *standard = decoder->standard;
	u32 old = decoder->status;
	int ret = 0;

	if (vidchip_decoder_read_status(decoder, !search->done ||
					!(decoder->steps % VIDCHIP_DECODER_FULL_READ)))
		return;

	/* A brown-out looks like a change of signal, and must not start a search. */
	if (search->done && decoder->status != old &&
	    vidchip_check_registers(decoder->subdev.chip, &ret)) {
		decoder->status = old;
		vidchip_sync(decoder->subdev.chip);
		return;
	}

	decoder->steps++;
	vidchip_tv_search_step(search, decoder->status, vidchip_decoder_allowed(decoder));

	/* The picture does not wait for its colour. */
	if (vidchip_decoder_may_take_trial(decoder) &&
	    (search->done || vidchip_tv_is_625(search->trial) != vidchip_tv_is_625(standard)))
		decoder->standard = search->trial;

	if (decoder->status != old || search->trial != trial || decoder->standard != standard)
		vidchip_decoder_apply(decoder);

	vidchip_decoder_announce(decoder);
}

/* A restart may have put the step off while the caller waited for the lock. */
static void vidchip_decoder_watch(struct vidchip_decoder *decoder)
{
	struct vidchip *chip = decoder->subdev.chip;

	if (!decoder->users || time_before(jiffies, decoder->due))
		return;

	/* This sends nothing unless a transfer has failed before. */
	if (!vidchip_sync(chip))
		vidchip_decoder_step(decoder);

	vidchip_decoder_schedule(decoder);
}

static void vidchip_decoder_work(struct work_struct *work)
{
	struct vidchip_decoder *decoder = container_of(work, struct vidchip_decoder, work.work);

	guard(mutex)(&decoder->subdev.chip->lock);
	vidchip_decoder_watch(decoder);
}

static void vidchip_decoder_watch_remove(void *data)
{
	struct vidchip_decoder *decoder = data;

	disable_delayed_work_sync(&decoder->work);
}

int devm_vidchip_decoder_watch_init(struct vidchip_decoder *decoder)
{
	INIT_DELAYED_WORK(&decoder->work, vidchip_decoder_work);

	return devm_add_action(decoder->subdev.chip->dev, vidchip_decoder_watch_remove, decoder);
}

void vidchip_decoder_put(struct vidchip_decoder *decoder)
{
	struct vidchip *chip = decoder->subdev.chip;
	int ret = 0;

	scoped_guard(mutex, &chip->lock) {
		if (!--decoder->users && !chip->gone) {
			decoder->status = VIDCHIP_TV_NO_SIGNAL;
			vidchip_decoder_show_status(decoder);
			ret = vidchip_decoder_restart(decoder);
		}
	}

	/* No step follows to make up for it, and a PWM may keep the chip powered. */
	if (ret)
		vidchip_retry(chip, vidchip_sync);

	vidchip_release(chip);
}
EXPORT_SYMBOL_GPL(vidchip_decoder_put);

int vidchip_decoder_get(struct vidchip_decoder *decoder)
{
	struct vidchip *chip = decoder->subdev.chip;
	int ret;

	ret = vidchip_hold(chip);
	if (ret)
		return ret;

	/* What a failed transfer leaves undone, the first step makes up for. */
	guard(mutex)(&chip->lock);
	if (!decoder->users++ && !chip->gone) {
		vidchip_decoder_show_status(decoder);
		vidchip_decoder_restart(decoder);
	}

	return 0;
}
EXPORT_SYMBOL_GPL(vidchip_decoder_get);

/*
 * Under the lock, which it gives up while it waits for a fresh look and the end
 * of the search. It takes the steps itself, as the work is frozen while the chip
 * that this one feeds goes to sleep and wakes.
 */
static int vidchip_decoder_settle(struct vidchip_decoder *decoder)
{
	unsigned long end = jiffies + msecs_to_jiffies(VIDCHIP_DECODER_LOOK_MS);
	struct vidchip *chip = decoder->subdev.chip;
	unsigned int first = decoder->steps;

	do {
		long left = decoder->due - jiffies;

		mutex_unlock(&chip->lock);
		schedule_timeout_interruptible(max(left, 0L));
		mutex_lock(&chip->lock);

		if (chip->gone)
			return -ENODEV;
		if (signal_pending(current))
			return -ERESTARTSYS;

		vidchip_decoder_watch(decoder);
	} while (time_before(jiffies, end) && (decoder->steps == first || !decoder->search.done));

	return decoder->steps == first ? -EIO : 0;
}

/*
 * Finds out what arrives now, and powers the decoder for that if it must. With
 * @possible, it searches even when the user has set the standard.
 */
int vidchip_decoder_look(struct vidchip_decoder *decoder, v4l2_std_id *possible, u32 *status)
{
	struct vidchip *chip = decoder->subdev.chip;
	bool query = possible;
	int ret;

	ret = vidchip_decoder_get(decoder);
	if (ret)
		return ret;

	scoped_guard(mutex, &chip->lock) {
		struct vidchip_tv_search *search = &decoder->search;

		if (chip->gone) {
			ret = -ENODEV;
			break;
		}

		if (query && !decoder->follows && !decoder->streaming && !decoder->queries)
			vidchip_tv_search_start(search, search->trial);

		decoder->queries += query;
		ret = vidchip_decoder_settle(decoder);
		decoder->queries -= query;

		if (possible)
			*possible = vidchip_tv_possible(search, decoder->status);
		if (status)
			*status = vidchip_decoder_input_status(decoder);

		if (!chip->gone && !decoder->queries && !vidchip_decoder_may_take_trial(decoder))
			ret = vidchip_decoder_restart(decoder) ?: ret;
	}

	vidchip_decoder_put(decoder);

	return ret;
}
