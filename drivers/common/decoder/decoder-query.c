// SPDX-License-Identifier: GPL-2.0
/* Waits for the search on behalf of a caller that asks about the signal. */

#include <linux/cleanup.h>
#include <linux/jiffies.h>
#include <linux/sched/signal.h>

#include "decoder.h"

/* A query ends after this time if the signal keeps changing. */
#define VIDCHIP_DECODER_QUERY_MS	(VIDCHIP_TV_MAX_STEPS * VIDCHIP_TV_STEP_MS)

/*
 * A program often makes several queries and then starts a capture. The decoder keeps running
 * for this time after a query, so that one search serves them all.
 */
#define VIDCHIP_DECODER_KEEP_ON_MS	1000

/*
 * A chip that follows this decoder needs only the number of lines, and gets an event for any
 * change. A call from user space differs in that it holds the node's lock.
 */
static bool vidchip_decoder_follower_asks(struct vidchip_decoder *decoder)
{
	struct vidchip_subdev *subdev = &decoder->subdev;

	return READ_ONCE(subdev->followed) && !READ_ONCE(subdev->relaying) &&
	       !mutex_is_locked(&subdev->node_lock);
}

/* Returns whether the search has come far enough for @need, although it may not have ended. */
static bool vidchip_decoder_knows_enough(const struct vidchip_decoder *decoder,
					 enum vidchip_decoder_need need)
{
	const struct vidchip_tv_search *search = &decoder->search;
	u32 sample = decoder->poll.sample;

	if (!vidchip_tv_has_picture(search) || !vidchip_tv_has_sync(sample) ||
	    vidchip_tv_lines_differ(sample, search->trial))
		return false;

	return need == VIDCHIP_NEED_LINES || (need == VIDCHIP_NEED_STANDARD && search->unproven);
}

/* A signal that arrived just before a query may not show until the query's second step. */
static bool vidchip_decoder_has_answer(const struct vidchip_decoder *decoder,
				       enum vidchip_decoder_need need, unsigned int steps)
{
	const struct vidchip_tv_search *search = &decoder->search;

	if (vidchip_decoder_knows_enough(decoder, need))
		return true;

	if (!vidchip_tv_is_steady(search) || decoder->poll.sample != search->sample)
		return false;

	return vidchip_tv_has_picture(search) || steps >= 2 ||
	       (need == VIDCHIP_NEED_LINES && decoder->streaming);
}

static int vidchip_decoder_wait_and_poll(struct vidchip_decoder *decoder)
{
	struct vidchip *chip = decoder->subdev.chip;
	ktime_t due = decoder->poll.due;

	mutex_unlock(&chip->lock);
	set_current_state(TASK_INTERRUPTIBLE);
	schedule_hrtimeout(&due, HRTIMER_MODE_ABS);
	mutex_lock(&chip->lock);

	if (chip->gone)
		return -ENODEV;
	if (signal_pending(current))
		return -ERESTARTSYS;

	vidchip_decoder_poll_if_due(decoder);

	return vidchip_is_out_of_reach(chip) ? -EIO : 0;
}

/*
 * Waits for a fresh status poll, and until the search has what the caller needs. The caller holds
 * &vidchip.lock, which is dropped while waiting. This function does the polls itself, because the
 * workqueue is frozen while a downstream chip suspends and resumes.
 */
int vidchip_decoder_settle(struct vidchip_decoder *decoder, enum vidchip_decoder_need need)
{
	unsigned long end = jiffies + msecs_to_jiffies(VIDCHIP_DECODER_QUERY_MS);
	unsigned int steps = decoder->steps, polls = decoder->poll.count;
	struct vidchip_decoder_poll *poll = &decoder->poll;
	int ret;

	if (vidchip_decoder_follower_asks(decoder)) {
		need = VIDCHIP_NEED_LINES;
		if (!vidchip_is_out_of_reach(decoder->subdev.chip) &&
		    vidchip_decoder_has_answer(decoder, need, 0))
			return 0;
	}

	if (vidchip_tv_has_picture(&decoder->search)) {
		poll->due = 0;
		poll->flags_due = 0;
	}

	do {
		ret = vidchip_decoder_wait_and_poll(decoder);
		if (ret)
			return ret;

		if (need == VIDCHIP_NEED_PROOF)
			vidchip_decoder_prove(decoder);
	} while ((poll->count == polls ||
		  !vidchip_decoder_has_answer(decoder, need, decoder->steps - steps)) &&
		 time_before(jiffies, end));

	return 0;
}

/* The last user's reference stays for a while, and the work drops it. Returns whether it does. */
bool vidchip_decoder_keep_on(struct vidchip_decoder *decoder)
{
	decoder->query_ref_until = jiffies + msecs_to_jiffies(VIDCHIP_DECODER_KEEP_ON_MS);
	if (decoder->users > 1)
		return false;

	decoder->query_ref = true;
	vidchip_decoder_show_status(decoder);

	return true;
}

/* A search that has outlasted its query gets time to end, so that the next query knows more. */
bool vidchip_decoder_query_is_over(const struct vidchip_decoder *decoder)
{
	unsigned long until = decoder->query_ref_until;

	if (vidchip_decoder_is_idle(decoder) && !decoder->search.done)
		until += msecs_to_jiffies(VIDCHIP_DECODER_QUERY_MS);

	return decoder->query_ref && time_after_eq(jiffies, until);
}

/*
 * Queries the current input signal, and powers the decoder for that if necessary. If @possible
 * is not NULL, it searches even when the user has set the standard.
 */
int vidchip_decoder_query(struct vidchip_decoder *decoder, enum vidchip_decoder_need need,
			  v4l2_std_id *possible, u32 *status)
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
			vidchip_tv_search_colour(search, search->trial);

		decoder->queries += query;
		ret = vidchip_decoder_settle(decoder, need);
		decoder->queries -= query;

		if (possible)
			*possible = vidchip_tv_possible(search);
		if (status)
			*status = vidchip_decoder_input_status(decoder);

		if (chip->gone)
			break;

		if (!decoder->queries && vidchip_decoder_search_differs(decoder))
			ret = vidchip_decoder_search_again(decoder) ?: ret;

		if (vidchip_decoder_keep_on(decoder))
			return ret;
	}

	vidchip_decoder_put(decoder);

	return ret;
}

/*
 * An idle decoder does not know its input signal, and a host asks for the format before it
 * starts the stream, so query the signal here. If the query fails, the last standard is used.
 */
void vidchip_decoder_refresh(struct vidchip_decoder *decoder, enum vidchip_decoder_need need)
{
	scoped_guard(mutex, &decoder->subdev.chip->lock) {
		if (!decoder->follows || decoder->lines_fixed || decoder->streaming)
			return;

		if (!vidchip_decoder_is_idle(decoder) &&
		    (decoder->search.done || vidchip_decoder_knows_enough(decoder, need)))
			return;
	}

	vidchip_decoder_query(decoder, need, NULL, NULL);
}
