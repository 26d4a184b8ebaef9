// SPDX-License-Identifier: GPL-2.0
/*
 * Tries the timings that were chosen for a signal. The counts do not tell the length of a line in
 * pixels, nor the size of the picture, but the chip shows both once it runs on some timings.
 *
 * If the source makes the pixel clock, a wrong length lets the line buffer overflow or underflow.
 * The edge search finds the size, and can count the line. Each result goes into the measurement,
 * and the timings are chosen again.
 */

#include <linux/jiffies.h>

#include "detect.h"

/* A source may change to a look-alike mode without a break in its syncs. */
#define VIDCHIP_CHECK_MS	900

/* A picture is often blank at first. So many checks test its twins, and then auto_adjust does. */
#define VIDCHIP_TWIN_TESTS	10

#define VIDCHIP_OVERFLOW	BIT(0)
#define VIDCHIP_UNDERFLOW	BIT(1)

static void vidchip_trial_end(struct vidchip_detect *detect)
{
	detect->trial.pending = false;
	detect->trial.searching = false;
	detect->trial.next_check = get_jiffies_64() + msecs_to_jiffies(VIDCHIP_CHECK_MS);
	detect->step = VIDCHIP_DETECT_WATCH;
}

/* Chooses timings for what is known of the signal, and shows it if possible. */
void vidchip_trial_begin(struct vidchip_detect *detect)
{
	const struct vidchip_measurement *m = &detect->measured;
	struct vidchip_trial *trial = &detect->trial;
	struct vidchip_identity identity;

	*trial = (struct vidchip_trial){ .pending = true, .counted = trial->counted };
	detect->step = VIDCHIP_DETECT_TRY;

	if (vidchip_detect_choose(detect, m, &identity, &detect->refusal)) {
		vidchip_detect_set_signal(detect, VIDCHIP_SIGNAL_OUT_OF_RANGE);
		return;
	}

	detect->changed |= !v4l2_match_dv_timings(&identity.timings, &detect->timings, 0, false);
	detect->polarities = m->polarities;
	vidchip_detect_use(detect, &identity.timings, identity.guessed);
	vidchip_detect_set_signal(detect, VIDCHIP_SIGNAL_SHOWN);

	trial->searching = identity.has_look_alikes && !m->lit_width &&
			   !vidchip_detect_has_de(detect);
	trial->twin_tests = identity.has_look_alikes ? VIDCHIP_TWIN_TESTS + 1 : 0;
}

/* Call this once the chip has the timings. After a failure, the next poll calls it again. */
void vidchip_trial_search(struct vidchip_detect *detect)
{
	int ret = 0;

	if (detect->step != VIDCHIP_DETECT_TRY || !detect->trial.searching)
		return;

	if (vidchip_detect_sets_clock(detect))
		vidchip_sleep(VIDCHIP_RELOCK_US);
	vidchip_engines_start_search(detect, &ret);
	detect->stale = ret;
}

/* Returns whether the picture's size points to other timings. */
static bool vidchip_trial_take_edges(struct vidchip_detect *detect, struct vidchip_edges edges)
{
	struct vidchip_measurement *m = &detect->measured;
	struct vidchip_identity identity;
	struct vidchip_reason reason;

	if (!edges.bottom)
		return false;

	m->lit_width = (edges.right + 1 - edges.left) * VIDCHIP_WHOLE_LINE /
		       vidchip_axis_total(&detect->input.raster.h);
	m->lit_lines = edges.bottom + 1 - edges.top;
	m->lit_top = edges.top;

	return vidchip_detect_choose(detect, m, &identity, &reason) ||
	       !v4l2_match_dv_timings(&identity.timings, &detect->timings, 0, false);
}

/* With data enable, the engines do not count from HSYNC. */
static u32 vidchip_trial_count_line(struct vidchip_detect *detect)
{
	int ret = 0;
	u32 total = vidchip_detect_has_de(detect) ? 0 : vidchip_engines_count_line(detect, &ret);

	detect->trial.counted = true;

	return ret ? 0 : total;
}

/* Unconfirmed: lines that are shorter than assumed arrive too fast, and cause the overflow. */
static void vidchip_trial_reject(struct vidchip_detect *detect, u32 flags)
{
	u32 total = V4L2_DV_BT_FRAME_WIDTH(&detect->timings.bt);
	struct vidchip_measurement *m = &detect->measured;
	bool steady = detect->step == VIDCHIP_DETECT_WATCH;

	if (steady)
		*m = detect->counted;

	if (steady || !detect->trial.counted) {
		/* A program may have to set the ADC's clock before anything can lock. */
		vidchip_subdev_source_changed(&detect->panel->subdev);
		detect->changed = true;
		m->line_total = vidchip_trial_count_line(detect);
	}

	/* The flags may mean something else on a real chip, so the picture stays on. */
	if (m->line_total == vidchip_axis_total(&detect->input.raster.h)) {
		detect->trial.overrun = true;
		vidchip_explain(&detect->refusal, "%ux%u: the line buffer %s",
				detect->timings.bt.width, detect->timings.bt.height,
				flags == VIDCHIP_UNDERFLOW ? "underflows" : "overflows");
		vidchip_trial_end(detect);
		return;
	}

	if (m->line_total ? m->line_total > total : flags == VIDCHIP_UNDERFLOW)
		m->too_short = total;
	else
		m->too_long = total;

	vidchip_trial_begin(detect);
}

/*
 * Unconfirmed: a flag clears when it is read, or when its cause has gone. It counts only if two
 * polls in a row find it, since a change of timings may set it once. Both flags together say
 * nothing about a steady signal.
 */
static u32 vidchip_trial_read_flags(struct vidchip_detect *detect, int *err)
{
	struct vidchip_trial *trial = &detect->trial;
	u32 flags = 0;

	if (detect->desc->line_buffer)
		flags = vidchip_read(detect->regs, detect->desc->line_buffer, err);

	trial->slipped = flags && !trial->slipped;

	return flags == (VIDCHIP_OVERFLOW | VIDCHIP_UNDERFLOW) ? 0 : flags;
}

/* Chooses again if the count is new. It may have failed before, or the ADC had another clock. */
static bool vidchip_trial_count_again(struct vidchip_detect *detect)
{
	u32 total = vidchip_trial_count_line(detect);

	if (total && total != detect->measured.line_total) {
		detect->measured = detect->counted;
		detect->measured.line_total = total;
		vidchip_trial_begin(detect);
		detect->changed |= detect->signal == VIDCHIP_SIGNAL_SHOWN;
	}

	return true;
}

/* Polls a signal whose counts have not changed. Returns whether there is something new to apply. */
bool vidchip_trial_poll(struct vidchip_detect *detect, int *err)
{
	struct vidchip_trial *trial = &detect->trial;
	struct vidchip_edges edges = { };
	u32 flags;

	if (detect->step == VIDCHIP_DETECT_WATCH &&
	    time_before64(get_jiffies_64(), trial->next_check))
		return false;

	if (detect->signal != VIDCHIP_SIGNAL_SHOWN) {
		bool gave_up = !trial->pending && vidchip_detect_has_slipped(detect);

		vidchip_trial_end(detect);
		return gave_up && vidchip_trial_count_again(detect);
	}

	flags = vidchip_trial_read_flags(detect, err);
	if (*err || trial->slipped)
		return false;

	trial->overrun &= !!flags;
	if (flags && !trial->overrun) {
		vidchip_trial_reject(detect, flags);
		return true;
	}

	/* The flags miss an error of a pixel or two, which a guess may well have. */
	if (trial->pending && detect->guessed && detect->desc->line_buffer && !trial->counted &&
	    !vidchip_detect_sets_clock(detect))
		return vidchip_trial_count_again(detect);

	if (trial->searching && !vidchip_engines_found(detect, &edges, err) &&
	    vidchip_detect_is_early(detect))
		return false;

	if (!*err && vidchip_trial_take_edges(detect, edges)) {
		vidchip_trial_begin(detect);
		return true;
	}

	/* A test that has had its result may still fail to apply it, and leaves no attempts. */
	if (!*err && trial->twin_tests > 1 && vidchip_detect_test_twins(detect) &&
	    trial->twin_tests)
		trial->twin_tests--;

	if (!*err)
		vidchip_trial_end(detect);

	return false;
}
