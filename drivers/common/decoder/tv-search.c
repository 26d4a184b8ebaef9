// SPDX-License-Identifier: GPL-2.0
/*
 * Finds the standard of a signal from samples of the decoder's status. There is no I/O here.
 *
 * The drivers that LG and Amlogic ship for this core show how far the status can be trusted:
 *
 * - Set to PAL, the core may take SECAM for PAL, with chromalock and the PAL flag.
 * - The SECAM flag may need the core to be set to SECAM, and then up to 2 s.
 * - Set to NTSC-M, it may lock on PAL-M, which is 4 kHz off, and show no PAL flag.
 * - A single sample may lack every lock.
 *
 * A tape also loses its colour for moments, and no_burst may be set on SECAM. So no single
 * sample ends a trial or a picture, and PAL and NTSC-M are accepted only after the standard
 * that can be mistaken for each has failed its own trial. A trial also fails while the signal
 * has no colour, so the trials before the first sign of colour may have to be repeated.
 *
 * A standard that is known from the last time is accepted as soon as the status matches it. The
 * source may have been exchanged since, so the trial of its lookalike is only put off.
 */

#include <linux/export.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include <vidchip/decoder/tv.h>

#define VIDCHIP_TV_STEPS(ms)		DIV_ROUND_UP(ms, VIDCHIP_TV_STEP_MS)

#define VIDCHIP_TV_LOCK_STEPS		VIDCHIP_TV_STEPS(VIDCHIP_TV_LOCK_MS)
#define VIDCHIP_TV_SECAM_FLAG_STEPS	VIDCHIP_TV_STEPS(2000)

/* The samples in a trial: enough that one comes after the lock and outside a colour dropout. */
#define VIDCHIP_TV_TRIAL_STEPS		(VIDCHIP_TV_LOCK_STEPS + VIDCHIP_TV_STEPS(450))

/* A signal without colour is searched again after this time, which doubles with each retry. */
#define VIDCHIP_TV_RETRY_STEPS		VIDCHIP_TV_STEPS(60000)
#define VIDCHIP_TV_MAX_DOUBLINGS	10U

/* A trial takes the colour away, so one that was put off waits until most reversing is over. */
#define VIDCHIP_TV_PROOF_STEPS		VIDCHIP_TV_STEPS(20000)

#define VIDCHIP_TV_COLOUR_BITS		(VIDCHIP_TV_CHROMALOCK | VIDCHIP_TV_NO_BURST | \
					 VIDCHIP_TV_PAL | VIDCHIP_TV_SECAM)

static v4l2_std_id vidchip_tv_by_lines(u32 status)
{
	return status & VIDCHIP_TV_625 ? V4L2_STD_625_50 : V4L2_STD_525_60;
}

static v4l2_std_id vidchip_tv_by_flags(u32 status)
{
	const v4l2_std_id ntsc = V4L2_STD_NTSC | V4L2_STD_NTSC_443;

	if (status & VIDCHIP_TV_625)
		return status & VIDCHIP_TV_SECAM ? V4L2_STD_SECAM :
						   V4L2_STD_625_50 & ~V4L2_STD_SECAM;

	return status & VIDCHIP_TV_PAL ? V4L2_STD_525_60 & ~ntsc : ntsc;
}

/* Returns the other standards that give the same status while the core is set to @standard. */
static v4l2_std_id vidchip_tv_lookalikes(const struct vidchip_tv_standard *standard)
{
	if (standard->id & V4L2_STD_NTSC)
		return V4L2_STD_PAL_M;

	return standard->id & (V4L2_STD_PAL | V4L2_STD_PAL_N) ? V4L2_STD_SECAM : 0;
}

/* A missing lock or flag proves nothing, as it may be a dropout. Another system's flag does. */
static enum vidchip_tv_verdict vidchip_tv_judge(const struct vidchip_tv_standard *trial, u32 sample)
{
	bool secam = sample & VIDCHIP_TV_SECAM && sample & VIDCHIP_TV_625;
	bool pal = sample & VIDCHIP_TV_PAL;

	if (secam)
		return trial->id & V4L2_STD_SECAM ? VIDCHIP_TV_MATCH : VIDCHIP_TV_MISMATCH;

	if (pal && !vidchip_tv_is_pal(trial))
		return VIDCHIP_TV_MISMATCH;

	if (sample & VIDCHIP_TV_CHROMALOCK && (pal || trial->colour == VIDCHIP_TV_COLOUR_NTSC))
		return VIDCHIP_TV_MATCH;

	return VIDCHIP_TV_UNDECIDED;
}

/* A verdict counts once two samples in a row have given it. */
static enum vidchip_tv_verdict vidchip_tv_decide(struct vidchip_tv_search *search)
{
	enum vidchip_tv_verdict last = search->verdict;

	search->verdict = vidchip_tv_judge(search->trial, search->sample);
	search->matched |= search->verdict == VIDCHIP_TV_MATCH ||
			   (search->trial->id & V4L2_STD_SECAM &&
			    search->sample & VIDCHIP_TV_CHROMALOCK);
	search->age++;

	return search->verdict == last ? last : VIDCHIP_TV_UNDECIDED;
}

static void vidchip_tv_set_trial(struct vidchip_tv_search *search,
				 const struct vidchip_tv_standard *trial)
{
	search->trial = trial;
	search->known = false;
	search->verdict = VIDCHIP_TV_UNDECIDED;
	search->matched = false;
	search->age = 0;
}

/* Switches the trial to an untried lookalike, if there is one. Returns whether it did. */
static bool vidchip_tv_try_lookalike(struct vidchip_tv_search *search, v4l2_std_id allowed)
{
	v4l2_std_id untried = vidchip_tv_lookalikes(search->trial) & allowed & ~search->tried;

	if (untried)
		vidchip_tv_set_trial(search, vidchip_tv_standard(untried));

	return untried;
}

/*
 * The flags decide only the order of the trials, as they may be wrong under the wrong
 * subcarrier. When all standards have failed, the core returns to the one that last had colour.
 */
static void vidchip_tv_try_next(struct vidchip_tv_search *search, v4l2_std_id allowed)
{
	v4l2_std_id left = allowed & vidchip_tv_by_lines(search->sample) & ~search->tried;
	v4l2_std_id likely = left & vidchip_tv_by_flags(search->sample);

	vidchip_tv_set_trial(search, vidchip_tv_standard(likely ?: left) ?: search->standard);
	vidchip_tv_try_lookalike(search, allowed);
}

void vidchip_tv_search_start(struct vidchip_tv_search *search,
			     const struct vidchip_tv_standard *first)
{
	*search = (struct vidchip_tv_search){ .standard = first, .trial = first };
}
EXPORT_SYMBOL_GPL(vidchip_tv_search_start);

void vidchip_tv_search_colour(struct vidchip_tv_search *search,
			      const struct vidchip_tv_standard *first)
{
	vidchip_tv_set_trial(search, first);
	search->standard = first;
	search->done = false;
	search->in_colour = false;
	search->unproven = false;
	search->tried = 0;
	search->had_colour = false;
	search->unstable = false;
}

void vidchip_tv_search_end(struct vidchip_tv_search *search, bool in_colour)
{
	search->standard = search->trial;
	search->done = true;
	search->in_colour = in_colour;
	search->known = false;
	search->unproven = false;
	search->colour_bits = search->sample & VIDCHIP_TV_COLOUR_BITS;
	search->other_colour = 0;
	search->age = 0;
	if (in_colour)
		search->retries = 0;
}

static void vidchip_tv_end_without_picture(struct vidchip_tv_search *search)
{
	vidchip_tv_set_trial(search, search->standard);
	vidchip_tv_search_end(search, false);
	search->status = search->sample;
	search->colour_bits = 0;
	search->retries = 0;

	/* A signal that arrives gets its time to lock, as does one that has a dropout. */
	if (search->sample & VIDCHIP_TV_NO_SIGNAL || search->other_lines)
		search->no_sync = 0;
}

static unsigned int vidchip_tv_trial_steps(const struct vidchip_tv_search *search)
{
	unsigned int flag = search->trial->id & V4L2_STD_SECAM ? VIDCHIP_TV_SECAM_FLAG_STEPS : 0;

	if (search->trial->id & search->tried)
		return VIDCHIP_TV_LOCK_STEPS;

	/* The colour may have come late, or had a dropout before the two matches that count. */
	return VIDCHIP_TV_TRIAL_STEPS + flag + (search->matched ? flag + 2 : 0);
}

/*
 * The first verdict invalidates the trials before it, as the signal may have had no colour
 * then. The exception is a match with no sign of unstable colour. Every plain NTSC-M signal
 * begins like that, and a second trial of its lookalike would keep the picture grey for twice
 * as long.
 */
static void vidchip_tv_note_colour(struct vidchip_tv_search *search,
				   enum vidchip_tv_verdict verdict)
{
	if (!search->had_colour && (search->unstable || verdict == VIDCHIP_TV_MISMATCH))
		search->tried = 0;

	search->had_colour = true;
}

static bool vidchip_tv_confirms(const struct vidchip_tv_search *search, u32 sample)
{
	return search->known && vidchip_tv_judge(search->trial, sample) == VIDCHIP_TV_MATCH;
}

static void vidchip_tv_step_trial(struct vidchip_tv_search *search, v4l2_std_id allowed)
{
	const struct vidchip_tv_standard *trial = search->trial;
	enum vidchip_tv_verdict verdict;

	if (vidchip_tv_confirms(search, search->sample)) {
		vidchip_tv_search_end(search, true);
		search->unproven = vidchip_tv_lookalikes(trial) & allowed;
		return;
	}

	if ((!search->known || search->age >= VIDCHIP_TV_LOCK_STEPS) &&
	    vidchip_tv_try_lookalike(search, allowed))
		return;

	verdict = vidchip_tv_decide(search);
	if (verdict == VIDCHIP_TV_UNDECIDED) {
		/* Colour that had been there all along would have matched by now. */
		if (vidchip_tv_lookalikes(trial) && search->age >= VIDCHIP_TV_LOCK_STEPS &&
		    search->verdict != VIDCHIP_TV_MATCH)
			search->unstable = true;

		if (search->age < vidchip_tv_trial_steps(search))
			return;

		search->unstable |= search->matched;
	} else {
		vidchip_tv_note_colour(search, verdict);
	}

	if (verdict == VIDCHIP_TV_MATCH && vidchip_tv_try_lookalike(search, allowed))
		return;

	if (verdict == VIDCHIP_TV_MATCH || trial->id & search->tried) {
		vidchip_tv_search_end(search, verdict == VIDCHIP_TV_MATCH);
		return;
	}

	search->tried |= trial->id | trial->twins;
	vidchip_tv_try_next(search, allowed);
}

bool vidchip_tv_search_prove(struct vidchip_tv_search *search, v4l2_std_id allowed)
{
	if (!search->done || !search->unproven)
		return false;

	vidchip_tv_search_colour(search, search->standard);
	search->unproven = true;
	search->had_colour = true;
	vidchip_tv_try_lookalike(search, allowed);

	return true;
}

/* Retry at intervals, since the core may not notice colour in a system that it is not set to. */
static void vidchip_tv_step_result(struct vidchip_tv_search *search, v4l2_std_id allowed)
{
	enum vidchip_tv_verdict contrary =
		search->in_colour ? VIDCHIP_TV_MISMATCH : VIDCHIP_TV_MATCH;
	unsigned int doublings = min(search->retries, VIDCHIP_TV_MAX_DOUBLINGS);
	enum vidchip_tv_verdict verdict = vidchip_tv_decide(search);

	if ((search->sample & VIDCHIP_TV_COLOUR_BITS) == search->colour_bits)
		search->other_colour = 0;
	else
		search->other_colour++;

	if (verdict == VIDCHIP_TV_MATCH && search->age >= VIDCHIP_TV_PROOF_STEPS &&
	    vidchip_tv_search_prove(search, allowed))
		return;

	if (verdict != contrary && search->other_colour < VIDCHIP_TV_TRIAL_STEPS) {
		if (search->in_colour || search->age < VIDCHIP_TV_RETRY_STEPS << doublings)
			return;

		search->retries++;
	}

	vidchip_tv_search_colour(search, search->standard);
	search->had_colour = verdict != VIDCHIP_TV_UNDECIDED;
	search->unstable = true;
	vidchip_tv_try_next(search, allowed);
}

/* The standard may be left from another input, which allowed other standards. */
static void vidchip_tv_keep_allowed(struct vidchip_tv_search *search, v4l2_std_id allowed)
{
	allowed &= vidchip_tv_same_lines(search->standard);

	if (allowed && !(allowed & search->standard->id))
		vidchip_tv_search_colour(search, vidchip_tv_standard(allowed));
}

/*
 * It is not known whether vlock is set under the wrong number of lines, so the driver cannot
 * wait for it. But without vlock, a clear 625 flag may only mean that the core is still
 * counting.
 */
static void vidchip_tv_step_other_lines(struct vidchip_tv_search *search, v4l2_std_id allowed)
{
	v4l2_std_id others = allowed & vidchip_tv_by_lines(search->sample);
	bool counted = search->sample & (VIDCHIP_TV_VLOCK | VIDCHIP_TV_625);

	if (++search->other_lines <= (counted ? 1 : VIDCHIP_TV_LOCK_STEPS))
		return;

	if (!others) {
		vidchip_tv_end_without_picture(search);
		return;
	}

	vidchip_tv_search_start(search, vidchip_tv_standard(others));
	vidchip_tv_try_lookalike(search, allowed);
}

void vidchip_tv_search_step(struct vidchip_tv_search *search, u32 sample, v4l2_std_id allowed)
{
	bool no_signal_twice = sample & search->sample & VIDCHIP_TV_NO_SIGNAL;

	search->sample = sample;
	vidchip_tv_keep_allowed(search, allowed);

	if (vidchip_tv_lines_differ(sample, search->trial)) {
		vidchip_tv_step_other_lines(search, allowed);
		return;
	}

	search->other_lines = 0;

	if (!vidchip_tv_has_sync(sample)) {
		if (++search->no_sync > VIDCHIP_TV_LOCK_STEPS || no_signal_twice)
			vidchip_tv_end_without_picture(search);
		return;
	}

	if (search->done && !vidchip_tv_has_picture(search)) {
		bool known = search->known;

		vidchip_tv_search_colour(search, search->standard);
		search->known = known;
	}

	search->no_sync = 0;
	search->status = sample;

	if (search->done)
		vidchip_tv_step_result(search, allowed);
	else
		vidchip_tv_step_trial(search, allowed);
}
EXPORT_SYMBOL_GPL(vidchip_tv_search_step);

/*
 * A lock counts at once. The lack of a signal and a set 625 flag count once they have held, as two
 * steps would. A clear 625 flag only starts the count of steps, since it may yet be set.
 */
bool vidchip_tv_search_glance(struct vidchip_tv_search *search, u32 sample, bool held,
			      v4l2_std_id allowed)
{
	bool gap = false;

	if (sample & VIDCHIP_TV_NO_SIGNAL) {
		if (!held || !vidchip_tv_has_hlock(search->status))
			return false;

		search->sample = sample;
		gap = search->in_colour || search->known;
	} else if (vidchip_tv_lines_differ(sample, search->trial)) {
		if (!held || (sample & VIDCHIP_TV_625 ? sample == search->status :
							search->other_lines))
			return false;

		search->other_lines = !!(sample & VIDCHIP_TV_625);
	} else if (!vidchip_tv_has_sync(sample) ||
		   (vidchip_tv_has_picture(search) && !vidchip_tv_confirms(search, sample))) {
		return false;
	}

	vidchip_tv_search_step(search, sample, allowed);

	/* A trial gets all of its steps after the lock, however soon that was seen. */
	search->age = 0;

	/* A signal that is back by the next step is likely to be the same, as on a worn tape. */
	search->known |= gap;

	return true;
}
EXPORT_SYMBOL_GPL(vidchip_tv_search_glance);

v4l2_std_id vidchip_tv_possible(const struct vidchip_tv_search *search)
{
	if (!vidchip_tv_has_hlock(search->status))
		return V4L2_STD_UNKNOWN;

	if (search->in_colour)
		return search->standard->id | search->standard->twins;

	if (search->done && search->colour_bits & (VIDCHIP_TV_PAL | VIDCHIP_TV_SECAM))
		return vidchip_tv_by_flags(search->colour_bits | (search->status & VIDCHIP_TV_625));

	return vidchip_tv_by_lines(search->status);
}
