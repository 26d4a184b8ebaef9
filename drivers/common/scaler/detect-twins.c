// SPDX-License-Identifier: GPL-2.0
/*
 * Tells twins apart: modes that give the same counts, and whose pictures fill the same part of the
 * line and the field. Only their pixel clocks differ, and an ADC locks to either.
 *
 * With the source's clock, all samples reach the borders of their pixels at the same phase, so the
 * sum of the differences swings with the phase. With any other clock it stays level, unless a
 * slower one misses the top of a lone thin line. But only the source's clock can raise the sum.
 * Without fine detail it is level with both, but the widths may still differ by a few samples.
 */

#include <linux/minmax.h>

#include "detect.h"

/* CVT has four aspect ratios. */
#define VIDCHIP_MAX_TWINS 4

/* The timings that were chosen first, and the line totals that have been tried. */
struct vidchip_twins {
	struct vidchip_detect *detect;
	struct v4l2_dv_timings first;
	u32 totals[VIDCHIP_MAX_TWINS];
	unsigned int tried;
};

static bool vidchip_is_untried_twin(const struct v4l2_dv_timings *timings, void *handle)
{
	const struct vidchip_twins *twins = handle;

	for (unsigned int i = 0; i < twins->tried; i++)
		if (twins->totals[i] == V4L2_DV_BT_FRAME_WIDTH(&timings->bt))
			return false;

	return vidchip_timings_fill_alike(timings, &twins->first) &&
	       vidchip_detect_fits(timings, twins->detect);
}

/* Marks the timings in use as tried. Returns whether there is another twin. */
static bool vidchip_next_twin(struct vidchip_twins *twins, struct vidchip_identity *next)
{
	const struct vidchip_detect *detect = twins->detect;

	twins->totals[twins->tried++] = V4L2_DV_BT_FRAME_WIDTH(&detect->timings.bt);

	return twins->tried < VIDCHIP_MAX_TWINS &&
	       !vidchip_timings_identify(&detect->counted, vidchip_is_untried_twin, twins, next) &&
	       !next->guessed;
}

/**
 * struct vidchip_clock_test - the measurements with one clock at evenly spaced phases
 * @differences: the sum of the differences at each phase
 * @most: the largest of @differences
 * @swing: the span of @differences, or 0 if they are level
 * @excess: the samples by which the picture, at its narrowest, is wider than the mode's
 */
struct vidchip_clock_test {
	u32 differences[VIDCHIP_COARSE_PHASES];
	u32 most;
	u32 swing;
	int excess;
};

static struct vidchip_clock_test vidchip_test_clock(struct vidchip_detect *detect, int *err)
{
	u32 most = 0, least = U32_MAX, narrowest = U32_MAX;
	struct vidchip_clock_test test;

	for (unsigned int i = 0; i < VIDCHIP_COARSE_PHASES; i++) {
		struct vidchip_edges edges;
		struct vidchip_sums sums;

		vidchip_sample_with(detect, 0, i * VIDCHIP_PHASES / VIDCHIP_COARSE_PHASES, err);
		vidchip_engines_measure(detect, &edges, &sums, err);
		test.differences[i] = sums.differences;
		most = max(most, sums.differences);
		least = min(least, sums.differences);
		narrowest = min(narrowest, edges.right + 1 - edges.left);
	}

	test.most = most;
	test.swing = vidchip_sums_equal(most, least) ? 0 : most - least;
	test.excess = narrowest - detect->nominal.h.active;

	return test;
}

/* Returns whether the timings in use suit the picture better than those that gave @first. */
static bool vidchip_twin_is_proven(struct vidchip_detect *detect,
				   const struct vidchip_clock_test *first, int *err)
{
	struct vidchip_clock_test once = vidchip_test_clock(detect, err), again;
	bool sharper = once.most > first->most && !vidchip_sums_equal(once.most, first->most);

	/* A dark border makes a picture narrower and its slopes one sample wider, but no more. */
	if (!once.swing || !sharper)
		return !*err && first->excess > 1 && !once.excess;

	/* Motion or a blinking cursor makes the sums swing too, but not twice in the same way. */
	again = vidchip_test_clock(detect, err);
	for (unsigned int i = 0; i < VIDCHIP_COARSE_PHASES; i++)
		if (abs_diff(once.differences[i], again.differences[i]) > once.swing / 4)
			return false;

	return !*err;
}

/*
 * Changes to a twin of the timings in use, if the picture proves that it has the source's clock.
 * Returns -ENODATA for a blank picture. After an error the timings stay, and the test is still due.
 */
int vidchip_detect_test_twins(struct vidchip_detect *detect)
{
	struct vidchip_twins twins = { .detect = detect, .first = detect->timings };
	struct vidchip_clock_test first;
	struct vidchip_identity twin;
	bool proven = false;
	int ret = 0;

	if (!vidchip_detect_sets_clock(detect) || !vidchip_detect_sets_phase(detect) ||
	    detect->guessed || vidchip_detect_kept_for(detect, &detect->measured) ||
	    !vidchip_next_twin(&twins, &twin))
		detect->trial.twin_tests = 0;
	if (!detect->trial.twin_tests)
		return 0;

	/* A chip that searches one colour takes green. */
	detect->colours = BIT(1);

	first = vidchip_test_clock(detect, &ret);
	if (!ret && !first.swing) {
		do {
			detect->timings = twin.timings;
			ret = vidchip_detect_apply(detect);
			vidchip_sleep(VIDCHIP_RELOCK_US);
			proven = vidchip_twin_is_proven(detect, &first, &ret);
		} while (!proven && !ret && vidchip_next_twin(&twins, &twin));
	}

	if (!ret)
		detect->trial.twin_tests = 0;

	detect->changed |= proven;
	vidchip_detect_use(detect, proven ? &twin.timings : &twins.first, false);

	return vidchip_detect_apply(detect) ?: ret;
}
