// SPDX-License-Identifier: GPL-2.0
/* Follows the signal while the decoder is in use. The core never changes its standard by itself. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/jiffies.h>

#include "decoder.h"

/* The minimum time between two source-change events. */
#define VIDCHIP_DECODER_QUIET_MS	1000

/* A trial that is put off would make a part of a recording grey. */
static bool vidchip_decoder_knows_standard(const struct vidchip_decoder *decoder)
{
	if (!decoder->follows)
		return true;

	if (vidchip_decoder_is_captured(decoder))
		return false;

	return decoder->input != VIDCHIP_NO_INPUT &&
	       decoder->seen[decoder->input] == decoder->standard;
}

/* Restarts the core with a soft reset. There is no picture until it has locked again. */
int vidchip_decoder_restart(struct vidchip_decoder *decoder)
{
	vidchip_tv_search_start(&decoder->search, decoder->standard);
	decoder->search.known = vidchip_decoder_knows_standard(decoder);
	decoder->svideo.other &= decoder->svideo.proven;
	if (decoder->users) {
		vidchip_decoder_request_reset(decoder);
		vidchip_decoder_await_lock(decoder);
	}

	vidchip_decoder_show_status(decoder);

	return vidchip_decoder_apply(decoder);
}

/* Restarts the search at the current standard, and keeps the picture if possible. */
int vidchip_decoder_search_again(struct vidchip_decoder *decoder)
{
	if (!vidchip_decoder_has_picture(decoder))
		return vidchip_decoder_restart(decoder);

	vidchip_tv_search_colour(&decoder->search, decoder->standard);
	vidchip_decoder_await_step(decoder);

	return vidchip_decoder_apply(decoder);
}

static v4l2_std_id vidchip_decoder_allowed(const struct vidchip_decoder *decoder)
{
	bool query = decoder->queries && !decoder->streaming;
	v4l2_std_id all = vidchip_decoder_detectable(decoder);

	if (!decoder->follows && !query)
		return decoder->standard->id;

	if (vidchip_decoder_input_is(decoder, VIDCHIP_COMPONENT))
		all = V4L2_STD_NTSC_M | V4L2_STD_PAL;

	/* After a query, the format stays as it was reported until the next query. */
	if (decoder->streaming || (decoder->lines_fixed && !query) ||
	    vidchip_decoder_is_idle(decoder))
		all &= vidchip_tv_same_lines(decoder->standard);

	return all;
}

/* Starts the trial that was put off, if any. If a transfer fails, the next poll sends the rest. */
void vidchip_decoder_prove(struct vidchip_decoder *decoder)
{
	if (!vidchip_tv_search_prove(&decoder->search, vidchip_decoder_allowed(decoder)))
		return;

	vidchip_decoder_apply(decoder);
	vidchip_decoder_await_step(decoder);
}

/* Returns whether a query has taken the search to a standard that the decoder may not adopt. */
bool vidchip_decoder_search_differs(const struct vidchip_decoder *decoder)
{
	const struct vidchip_tv_search *search = &decoder->search;

	if (!decoder->follows)
		return search->trial != decoder->standard || search->standard != decoder->standard;

	return (decoder->lines_fixed || decoder->streaming) &&
	       vidchip_tv_is_625(search->trial) != vidchip_tv_is_625(decoder->standard);
}

/*
 * Logs that a capture cannot take its signal, once until it has had a picture again. Returns
 * whether it did. A chip that follows this decoder restarts the stream, or logs this itself.
 */
static bool vidchip_decoder_log_lines(struct vidchip_decoder *decoder)
{
	if (vidchip_decoder_has_picture(decoder))
		decoder->lines_logged = false;

	if (!vidchip_decoder_is_captured(decoder) || decoder->lines_logged ||
	    !vidchip_tv_lines_differ(decoder->search.status, decoder->standard))
		return false;

	decoder->lines_logged = true;
	dev_warn(decoder->subdev.chip->dev,
		 "the capture is blank: it runs as %s, but the signal has %u lines\n",
		 vidchip_decoder_standard_name(decoder),
		 vidchip_tv_is_625(decoder->standard) ? 525 : 625);

	return true;
}

/*
 * A change that is over before the quiet time ends is never announced. A chip that follows this
 * decoder can show the picture before the search has found its colour.
 */
static void vidchip_decoder_announce(struct vidchip_decoder *decoder)
{
	struct vidchip_decoder_source *old = &decoder->source, now = {
		.sync = vidchip_tv_has_sync(decoder->search.status),
		.possible = vidchip_tv_possible(&decoder->search),
		.standard = decoder->standard,
	};

	if (time_before64(get_jiffies_64(), decoder->quiet_until))
		return;

	if (!decoder->search.done &&
	    !(READ_ONCE(decoder->subdev.followed) && vidchip_decoder_has_picture(decoder)))
		return;

	if (!vidchip_decoder_log_lines(decoder) && now.sync == old->sync &&
	    now.possible == old->possible && now.standard == old->standard)
		return;

	*old = now;
	decoder->quiet_until = get_jiffies_64() + msecs_to_jiffies(VIDCHIP_DECODER_QUIET_MS);
	dev_dbg(decoder->subdev.chip->dev, "status %06x, decoding %s\n", decoder->search.status,
		vidchip_decoder_standard_name(decoder));
	vidchip_subdev_source_changed(&decoder->subdev);
}

/*
 * With the wrong register field, the core treats S-Video's luma as composite video and finds no
 * colour. A search that has ended without colour is therefore repeated with the other field. If
 * that fails too, the datasheet's field is restored, along with the colour status that it gave.
 */
static void vidchip_decoder_check_svideo(struct vidchip_decoder *decoder)
{
	struct vidchip_decoder_svideo *svideo = &decoder->svideo;
	struct vidchip_tv_search *search = &decoder->search;

	if (!decoder->desc->other_yc_src || svideo->proven ||
	    !vidchip_decoder_input_is(decoder, VIDCHIP_SVIDEO))
		return;

	svideo->proven = search->in_colour;
	if (svideo->proven)
		return;

	if (!vidchip_tv_has_picture(search)) {
		svideo->other = false;
	} else if (svideo->other) {
		svideo->other = false;
		search->colour_bits = svideo->colour_bits;
	} else {
		svideo->other = true;
		svideo->colour_bits = search->colour_bits;
		vidchip_tv_search_colour(search, search->standard);
	}
}

/*
 * Gives the last poll's sample to the search, as a @step or else as a glance, and acts on the
 * outcome. Returns whether the search has taken it.
 */
bool vidchip_decoder_take_sample(struct vidchip_decoder *decoder, bool step, bool held)
{
	struct vidchip_tv_search *search = &decoder->search, old = *search;
	enum vidchip_blue_screen blue_mode = vidchip_decoder_blue_mode(decoder);
	const struct vidchip_tv_standard *standard = decoder->standard;
	v4l2_std_id allowed = vidchip_decoder_allowed(decoder);
	bool other_field = decoder->svideo.other;
	u32 sample = decoder->poll.sample;

	if (!vidchip_tv_search_glance(search, sample, held, allowed)) {
		if (!step)
			return false;

		vidchip_tv_search_step(search, sample, allowed);
	}

	decoder->steps++;

	/* Component video has no colour system to search for. */
	if (!search->done && vidchip_tv_has_picture(search) &&
	    vidchip_decoder_input_is(decoder, VIDCHIP_COMPONENT))
		vidchip_tv_search_end(search, false);

	if (search->done && !old.done)
		vidchip_decoder_check_svideo(decoder);

	if (search->done && decoder->follows && decoder->input != VIDCHIP_NO_INPUT)
		decoder->seen[decoder->input] = search->in_colour ? search->standard : NULL;

	/* A capture's standard is known only after a dropout, which is not worth grey frames. */
	if (old.known && vidchip_decoder_is_captured(decoder))
		search->unproven = false;

	/* Nobody sees the picture, so a trial that was put off costs nothing now. */
	if (vidchip_decoder_is_idle(decoder))
		vidchip_tv_search_prove(search, allowed);

	/*
	 * A reset would take the picture away at each trial of a colour system. LG's driver
	 * tries them without one, and Amlogic's does so between NTSC-M and PAL-M.
	 */
	if (vidchip_tv_is_625(search->trial) != vidchip_tv_is_625(old.trial))
		vidchip_decoder_request_reset(decoder);

	if (!vidchip_decoder_search_differs(decoder))
		decoder->standard = search->standard;

	if (search->status != old.status || search->trial != old.trial ||
	    decoder->standard != standard || decoder->svideo.other != other_field ||
	    vidchip_decoder_blue_mode(decoder) != blue_mode)
		vidchip_decoder_apply(decoder);

	vidchip_decoder_show_status(decoder);
	vidchip_decoder_announce(decoder);

	return true;
}

void vidchip_decoder_put(struct vidchip_decoder *decoder)
{
	struct vidchip *chip = decoder->subdev.chip;

	scoped_guard(mutex, &chip->lock) {
		decoder->users--;
		if (chip->gone)
			break;

		vidchip_decoder_show_status(decoder);
		if (!decoder->users)
			vidchip_decoder_restart(decoder);
	}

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

	/* If a transfer fails here, the first poll sends the rest. */
	guard(mutex)(&chip->lock);
	decoder->users++;
	if (chip->gone)
		return 0;

	vidchip_decoder_show_status(decoder);
	if (decoder->users == 1)
		vidchip_decoder_restart(decoder);

	return 0;
}
EXPORT_SYMBOL_GPL(vidchip_decoder_get);

int vidchip_decoder_run(struct vidchip_decoder *decoder, bool on)
{
	int ret = 0;

	if (on && !decoder->for_panel)
		ret = vidchip_decoder_get(decoder);
	else if (!on && decoder->for_panel)
		vidchip_decoder_put(decoder);

	decoder->for_panel = on && !ret;

	return ret;
}
EXPORT_SYMBOL_GPL(vidchip_decoder_run);
