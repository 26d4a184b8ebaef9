// SPDX-License-Identifier: GPL-2.0
/*
 * Polls the decoder's status, as the core has no interrupt. A steady signal is polled as often as
 * its share of the bus allows. After a soft reset or a change of the status, the polls are prompt
 * for as long as a lock can take. The search takes its steps at a slower pace of its own.
 */

#include <linux/cleanup.h>
#include <linux/device.h>

#include <vidchip-compat.h>

#include "decoder.h"

#define VIDCHIP_DECODER_PROMPT_MS	5

/* A status that never stops changing gets prompt polls only once in this time. */
#define VIDCHIP_DECODER_STIR_MS		1000

/* No field sync can have been seen any sooner after a soft reset. */
#define VIDCHIP_DECODER_FIELD_MS	20

/* Amlogic's driver believes a status after three equal samples, 10 ms apart. */
#define VIDCHIP_DECODER_HOLD_MS		20
#define VIDCHIP_DECODER_HOLD_REPEATS	2

/* While the signal is steady, all status registers are read only this often. */
#define VIDCHIP_DECODER_FLAGS_MS	1000

/* Returns whether @ms had passed from @start at the last poll. */
static bool vidchip_poll_is_past(const struct vidchip_decoder_poll *poll, ktime_t start,
				 unsigned int ms)
{
	return !ktime_before(poll->last, ktime_add_ms(start, ms));
}

static bool vidchip_poll_has_held(const struct vidchip_decoder_poll *poll)
{
	return poll->repeats >= VIDCHIP_DECODER_HOLD_REPEATS &&
	       vidchip_poll_is_past(poll, poll->changed, VIDCHIP_DECODER_HOLD_MS);
}

static bool vidchip_decoder_polls_promptly(const struct vidchip_decoder *decoder)
{
	const struct vidchip_decoder_poll *poll = &decoder->poll;

	if (vidchip_poll_is_past(poll, poll->stirred, VIDCHIP_TV_LOCK_MS))
		return false;

	return !vidchip_poll_has_held(poll) || !vidchip_tv_has_picture(&decoder->search) ||
	       !vidchip_tv_has_sync(poll->sample) || decoder->search.known;
}

static bool vidchip_decoder_is_steady(const struct vidchip_decoder *decoder)
{
	return vidchip_tv_is_steady(&decoder->search) &&
	       decoder->poll.sample == decoder->search.sample;
}

static void vidchip_decoder_schedule(struct vidchip_decoder *decoder)
{
	struct vidchip_decoder_poll *poll = &decoder->poll;
	ktime_t soonest = ktime_add_ms(poll->last, VIDCHIP_DECODER_PROMPT_MS);
	ktime_t due = ktime_add_ms(poll->last, decoder->desc->poll_ms);

	if (vidchip_decoder_polls_promptly(decoder))
		due = soonest;
	else if (!vidchip_decoder_is_steady(decoder))
		due = clamp(poll->step_due, soonest, due);

	poll->due = max(due, ktime_add_ms(poll->started, VIDCHIP_DECODER_FIELD_MS));
	if (decoder->users && !decoder->subdev.chip->gone)
		hrtimer_start(&poll->timer, poll->due, HRTIMER_MODE_ABS);
}

/* The search relies on a minimum time from one step, or from a new trial, to the next step. */
void vidchip_decoder_await_step(struct vidchip_decoder *decoder)
{
	decoder->poll.step_due = ktime_add_ms(ktime_get(), VIDCHIP_TV_STEP_MS);
}

/* The core starts afresh now. */
void vidchip_decoder_await_lock(struct vidchip_decoder *decoder)
{
	struct vidchip_decoder_poll *poll = &decoder->poll;

	poll->started = ktime_get();
	poll->stirred = poll->started;
	poll->changed = poll->started;
	poll->flags_due = poll->started;
	poll->repeats = 0;
	vidchip_decoder_await_step(decoder);
	vidchip_decoder_schedule(decoder);
}

/* Returns whether it has a sample that tells of the signal. */
static bool vidchip_decoder_read_sample(struct vidchip_decoder *decoder, u32 *sample)
{
	const struct vidchip_tv_search *search = &decoder->search;
	struct vidchip_decoder_poll *poll = &decoder->poll;
	struct vidchip *chip = decoder->subdev.chip;
	int ret = 0;
	bool all;

	/* The worker finds the end of an outage. The sync sends only what has failed before. */
	if (vidchip_is_out_of_reach(chip) || (chip->incomplete && vidchip_sync(chip)))
		return false;

	/* The 625 flag and the colour flags come without a change in the first register. */
	all = vidchip_poll_is_past(poll, poll->flags_due, 0) ||
	      (vidchip_poll_is_past(poll, poll->step_due, 0) &&
	       !vidchip_decoder_is_steady(decoder)) ||
	      (vidchip_decoder_polls_promptly(decoder) && vidchip_tv_has_hlock(poll->sample));

	*sample = vidchip_decoder_read_status(decoder, all, &ret);
	if (ret)
		return false;

	if (all)
		poll->flags_due = ktime_add_ms(poll->last, VIDCHIP_DECODER_FLAGS_MS);

	/* A brown-out looks like a change of signal, and must not start a search. */
	if ((search->done || vidchip_tv_has_picture(search)) && *sample != search->sample &&
	    vidchip_check_registers(chip, &ret)) {
		vidchip_sync(chip);
		return false;
	}

	/* So does a bus that has begun to give wrong values. */
	return !vidchip_is_out_of_reach(chip);
}

/* Returns whether the search has taken @sample. */
static bool vidchip_decoder_offer_sample(struct vidchip_decoder *decoder, u32 sample)
{
	struct vidchip_decoder_poll *poll = &decoder->poll;
	bool step, held;

	poll->count++;
	poll->repeats++;
	if (sample != poll->sample) {
		poll->sample = sample;
		poll->repeats = 0;
		poll->changed = poll->last;
		if (vidchip_poll_is_past(poll, poll->stirred, VIDCHIP_DECODER_STIR_MS))
			poll->stirred = poll->last;
	}

	/* A step waits a little for a sample that repeats, as a single one may lack every lock. */
	step = vidchip_poll_is_past(poll, poll->step_due,
				    poll->repeats ? 0 : VIDCHIP_DECODER_HOLD_MS);

	/* After a brown-out, the core may need some time to find its signal again. */
	held = vidchip_poll_has_held(poll) &&
	       (!(sample & VIDCHIP_TV_NO_SIGNAL) ||
		vidchip_poll_is_past(poll, poll->started, VIDCHIP_TV_LOCK_MS));

	return vidchip_decoder_take_sample(decoder, step, held);
}

/* A restart may have postponed the poll while the caller waited for the lock. */
void vidchip_decoder_poll_if_due(struct vidchip_decoder *decoder)
{
	ktime_t now = ktime_get();
	u32 sample;

	if (!decoder->users || ktime_before(now, decoder->poll.due))
		return;

	decoder->poll.last = now;
	if (!vidchip_decoder_read_sample(decoder, &sample) ||
	    vidchip_decoder_offer_sample(decoder, sample))
		vidchip_decoder_await_step(decoder);

	vidchip_decoder_schedule(decoder);
}

static void vidchip_decoder_work(struct work_struct *work)
{
	struct vidchip_decoder *decoder = container_of(work, struct vidchip_decoder, poll.work);

	scoped_guard(mutex, &decoder->subdev.chip->lock) {
		vidchip_decoder_poll_if_due(decoder);
		if (!vidchip_decoder_query_is_over(decoder))
			return;

		decoder->query_ref = false;
	}

	vidchip_decoder_put(decoder);
}

static enum hrtimer_restart vidchip_decoder_timer(struct hrtimer *timer)
{
	struct vidchip_decoder_poll *poll = container_of(timer, struct vidchip_decoder_poll, timer);

	queue_work(system_freezable_wq, &poll->work);

	return HRTIMER_NORESTART;
}

/* The chip is marked as gone by now, so nothing can start the timer or keep a reference. */
static void vidchip_decoder_poll_remove(void *data)
{
	struct vidchip_decoder *decoder = data;

	disable_work_sync(&decoder->poll.work);
	hrtimer_cancel(&decoder->poll.timer);
	if (decoder->query_ref)
		vidchip_decoder_put(decoder);
}

int devm_vidchip_decoder_poll_init(struct vidchip_decoder *decoder)
{
	INIT_WORK(&decoder->poll.work, vidchip_decoder_work);
	hrtimer_setup(&decoder->poll.timer, vidchip_decoder_timer, CLOCK_MONOTONIC,
		      HRTIMER_MODE_ABS);

	return devm_add_action(decoder->subdev.chip->dev, vidchip_decoder_poll_remove, decoder);
}
