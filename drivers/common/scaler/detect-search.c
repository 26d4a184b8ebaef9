// SPDX-License-Identifier: GPL-2.0
/*
 * Finds the sampling clock, its phase and the picture's position.
 *
 * A sample that falls between two pixels blends them, and so lowers the sum of the differences.
 * Only with the right clock is there a phase at which no sample does so. The picture's width
 * determines which clocks to try, and decides between them if the picture has no fine detail.
 *
 * A measurement takes two fields, so their number is what a search costs.
 */

#include <linux/device.h>
#include <linux/fixp-arith.h>
#include <linux/math64.h>

#include "detect.h"

/* The sums' window must start below line 3. */
#define VIDCHIP_FIRST_LINE	4

/* The best clock is also tried at the phases between the coarse ones. */
#define VIDCHIP_FINE_PHASES	(2 * VIDCHIP_COARSE_PHASES)

/* The most clocks that are tried on either side of the estimate from the width. */
#define VIDCHIP_CLOCK_SPREAD	2

/* A width that is wrong by more than 1/16 indicates dark borders, and not a wrong clock. */
#define VIDCHIP_WIDTH_DIVISOR	16

/* Enough measurements of a picture to detect that it has moved. */
struct vidchip_snapshot {
	struct vidchip_edges edges;
	struct vidchip_sums whole;
	struct vidchip_sums corner;
};

/**
 * struct vidchip_sweep - the measurements with one clock at evenly spaced phases
 * @clock: the clock, in the units of the control
 * @differences: the sum of the differences at each phase
 * @most: the largest of @differences
 * @least: the smallest of @differences
 * @widths: the sum of the picture's widths over all phases
 * @narrowest: the smallest of those widths
 * @middles: the sum of the times of the first and the last lit sample, in steps of the phase
 * @height: the picture's height
 */
struct vidchip_sweep {
	int clock;
	u32 differences[VIDCHIP_FINE_PHASES];
	u32 most;
	u32 least;
	u32 widths;
	u32 narrowest;
	u32 middles;
	u32 height;
};

static u32 vidchip_field_lines(const struct vidchip_detect *detect, u32 lines)
{
	return detect->input.interlaced ? lines / 2 : lines;
}

/* Returns a window that covers the whole field except its syncs. */
static struct vidchip_edges vidchip_whole_field(const struct vidchip_detect *detect)
{
	const struct vidchip_raster *raster = &detect->input.raster;

	return (struct vidchip_edges){
		.left = max_t(u32, raster->h.sync, VIDCHIP_SCALER_FIRST_PIXEL),
		.right = vidchip_axis_total(&raster->h) - 3,
		.top = VIDCHIP_FIRST_LINE,
		.bottom = vidchip_field_lines(detect, vidchip_axis_total(&raster->v)) - 1,
	};
}

/* Sets the ADC, with the picture at the mode's own position, and the sums to the whole field. */
void vidchip_sample_with(struct vidchip_detect *detect, int clock, int phase, int *err)
{
	bool relock = clock != detect->adjustment.clock;
	struct vidchip_edges window;

	if (*err)
		return;

	detect->adjustment = (struct vidchip_adjustment){ .clock = clock, .phase = phase };
	*err = vidchip_detect_apply(detect);
	if (relock)
		vidchip_sleep(VIDCHIP_RELOCK_US);

	window = vidchip_whole_field(detect);
	vidchip_engines_set_window(detect, &window, err);
}

/* The sums over a whole picture hardly change when it scrolls, but those over a part do. */
static void vidchip_take_snapshot(struct vidchip_detect *detect, struct vidchip_snapshot *seen,
				  int *err)
{
	struct vidchip_edges window = vidchip_whole_field(detect);

	vidchip_engines_set_window(detect, &window, err);
	vidchip_engines_measure(detect, &seen->edges, &seen->whole, err);

	window.right = (window.left + window.right) / 2;
	window.bottom = (window.top + window.bottom) / 2;
	vidchip_engines_set_window(detect, &window, err);
	vidchip_engines_measure(detect, NULL, &seen->corner, err);
}

static void vidchip_check_still(struct vidchip_detect *detect, const struct vidchip_snapshot *old,
				int *err)
{
	u32 levels = old->whole.levels / VIDCHIP_SUM_DIVISOR / 4;
	u32 differences = old->whole.differences / VIDCHIP_SUM_DIVISOR / 2;
	struct vidchip_snapshot new = { };

	vidchip_take_snapshot(detect, &new, err);
	if (*err)
		return;

	/* Noise may move an edge by one. */
	if (abs_diff(old->edges.left, new.edges.left) > 1 ||
	    abs_diff(old->edges.right, new.edges.right) > 1 ||
	    abs_diff(old->edges.top, new.edges.top) > 1 ||
	    abs_diff(old->edges.bottom, new.edges.bottom) > 1 ||
	    !vidchip_sums_equal(old->whole.levels, new.whole.levels) ||
	    !vidchip_sums_equal(old->whole.differences, new.whole.differences) ||
	    abs_diff(old->corner.levels, new.corner.levels) > levels ||
	    abs_diff(old->corner.differences, new.corner.differences) > differences)
		*err = -EAGAIN;
}

/* Adds every second of the fine phases to @sweep, from @first on. */
static void vidchip_sweep_on(struct vidchip_detect *detect, struct vidchip_sweep *sweep,
			     unsigned int first, int *err)
{
	for (unsigned int i = first; i < VIDCHIP_FINE_PHASES; i += 2) {
		u32 phase = i * VIDCHIP_PHASES / VIDCHIP_FINE_PHASES;
		struct vidchip_edges edges;
		struct vidchip_sums sums;

		vidchip_sample_with(detect, sweep->clock, phase, err);
		vidchip_engines_measure(detect, &edges, &sums, err);

		sweep->differences[i] = sums.differences;
		sweep->most = max(sweep->most, sums.differences);
		sweep->least = min(sweep->least, sums.differences);
		sweep->widths += edges.right + 1 - edges.left;
		sweep->narrowest = min(sweep->narrowest, edges.right + 1 - edges.left);
		sweep->middles += (edges.left + edges.right) * VIDCHIP_PHASES + 2 * phase;
		sweep->height = edges.bottom + 1 - edges.top;
	}
}

static void vidchip_sweep(struct vidchip_detect *detect, int clock, struct vidchip_sweep *sweep,
			  int *err)
{
	*sweep = (struct vidchip_sweep){ .clock = clock, .least = U32_MAX, .narrowest = U32_MAX };
	vidchip_sweep_on(detect, sweep, 0, err);
}

/* The slopes at its edges make a picture look wider at some phases, but never narrower. */
static bool vidchip_fills(const struct vidchip_detect *detect, const struct vidchip_sweep *sweep)
{
	return sweep->narrowest == detect->nominal.h.active &&
	       sweep->height == vidchip_field_lines(detect, detect->timings.bt.height);
}

/*
 * Next to the right clock, the sums still swing with the phase, though less. So there is nothing
 * to find beyond a clock whose @swing is well below the best one's, or is next to none.
 */
static bool vidchip_may_lie_beyond(const struct vidchip_detect *detect,
				   const struct vidchip_sweep *best, u32 swing)
{
	return !vidchip_fills(detect, best) ||
	       swing > max((best->most - best->least) / 2, best->most / VIDCHIP_SUM_DIVISOR / 4);
}

/* Replaces @best, the coarse sweep with the mode's own clock, if another clock is better. */
static void vidchip_find_clock(struct vidchip_detect *detect, struct vidchip_sweep *best, int *err)
{
	/* Of two clocks that fill the mode the lower is right, so it comes first. */
	static const int offsets[] = { -1, 0, 1, -VIDCHIP_CLOCK_SPREAD, VIDCHIP_CLOCK_SPREAD };
	int total = vidchip_axis_total(&detect->nominal.h), step = detect->clock_step;
	const struct vidchip_sweep own = *best;
	u32 swings[2] = { };
	int estimate;

	if (*err)
		return;

	estimate = DIV_ROUND_CLOSEST(total * detect->nominal.h.active * VIDCHIP_COARSE_PHASES,
				     own.widths) - total;
	estimate = DIV_ROUND_CLOSEST(estimate, step) * step;
	if (abs(estimate) > min(total / VIDCHIP_WIDTH_DIVISOR,
				VIDCHIP_MAX_CLOCK - VIDCHIP_CLOCK_SPREAD * step))
		return;

	for (unsigned int i = 0; i < ARRAY_SIZE(offsets); i++) {
		int offset = offsets[i], clock = estimate + offset * step;
		struct vidchip_sweep other = own;

		if (abs(offset) > 1 && !vidchip_may_lie_beyond(detect, best, swings[offset > 0]))
			continue;
		if (clock)
			vidchip_sweep(detect, clock, &other, err);

		/* An external ADC may take only the standard's own clock. */
		if (*err == -ERANGE) {
			*err = 0;
			return;
		}

		if (offset)
			swings[offset > 0] = other.most - other.least;

		if (vidchip_sums_equal(other.most, best->most) ?
		    vidchip_fills(detect, &other) && !vidchip_fills(detect, best) :
		    other.most > best->most)
			*best = other;
	}
}

/* The sums have a flat top if the pixels have one, so take the peak of the best-fitting cosine. */
static u32 vidchip_phase_from_sums(const struct vidchip_sweep *sweep)
{
	s64 best_fit = S64_MIN;
	u32 best = 0;

	for (int phase = 0; phase < VIDCHIP_PHASES; phase++) {
		s64 fit = 0;

		for (int i = 0; i < VIDCHIP_FINE_PHASES; i++)
			fit += (s64)(sweep->differences[i] - sweep->least) *
			       fixp_cos16(360 * i / VIDCHIP_FINE_PHASES -
					  360 * phase / VIDCHIP_PHASES);

		if (fit > best_fit) {
			best_fit = fit;
			best = phase;
		}
	}

	return best;
}

/* Averaged over all phases, the first and last lit samples lie at the centres of their pixels. */
static u32 vidchip_phase_from_edges(const struct vidchip_sweep *sweep)
{
	u32 middle = DIV_ROUND_CLOSEST(sweep->middles, 2 * VIDCHIP_FINE_PHASES);

	return (middle - (sweep->narrowest - 1) * VIDCHIP_PHASES / 2) % VIDCHIP_PHASES;
}

static u32 vidchip_find_phase(struct vidchip_detect *detect, struct vidchip_sweep *sweep, int *err)
{
	vidchip_sweep_on(detect, sweep, 1, err);
	if (*err)
		return 0;

	if (sweep->most - sweep->least > max(4 * (sweep->most / VIDCHIP_SUM_DIVISOR), 1U))
		return vidchip_phase_from_sums(sweep);

	return vidchip_phase_from_edges(sweep);
}

/* With other samples than the search began with, another colour may reach further. */
static void vidchip_find_sampling(struct vidchip_detect *detect, struct vidchip_edges *edges,
				  int *err)
{
	int phase = detect->adjustment.phase;
	struct vidchip_sweep sweep;

	vidchip_sweep(detect, 0, &sweep, err);
	if (vidchip_detect_sets_clock(detect))
		vidchip_find_clock(detect, &sweep, err);
	if (vidchip_detect_sets_phase(detect))
		phase = vidchip_find_phase(detect, &sweep, err);

	vidchip_sample_with(detect, sweep.clock, phase, err);
	vidchip_engines_survey(detect, edges, err);
}

/* A picture with dark borders is moved only as far as it takes to show all of it. */
static int vidchip_find_shift(int start, int active, int first, int last, int reach)
{
	return clamp(start - min(max(start, last + 1 - active), first), -reach, reach);
}

/* Moves the window of one axis, and keeps the axis's total. */
static void vidchip_place(u32 total, u32 start, u32 active, u32 *sync, u32 *back, u32 *front)
{
	start = min(start, total - active);
	*sync = min(*sync, start);
	*back = start - *sync;
	*front = total - start - active;
}

/*
 * Gives guessed timings the size of the lit picture, unless that is mostly dark. If the driver
 * sets the sampling clock, the line's total changes rather than the guessed width.
 */
static void vidchip_fit_guess(struct vidchip_detect *detect, int *err)
{
	struct v4l2_dv_timings t = detect->timings;
	struct v4l2_bt_timings *bt = &t.bt;
	u32 total = V4L2_DV_BT_FRAME_WIDTH(bt), samples = vidchip_axis_total(&detect->nominal.h);
	u32 fields = bt->interlaced ? 2 : 1, lines = V4L2_DV_BT_FRAME_HEIGHT(bt);
	u32 least_total = div64_u64((u64)VIDCHIP_LEAST_GUESS_HZ * total, bt->pixelclock);
	u32 width, height, new_total = total;
	struct vidchip_edges edges;
	struct vidchip_sums sums;

	vidchip_sample_with(detect, 0, detect->adjustment.phase, err);
	vidchip_engines_measure(detect, &edges, &sums, err);
	width = edges.right + 1 - edges.left;
	height = edges.bottom + 1 - edges.top;
	if (*err || 2 * width < samples || width >= samples || 2 * height * fields < lines ||
	    height >= lines / fields)
		return;

	if (vidchip_detect_sets_clock(detect))
		new_total = roundup(max(DIV_ROUND_CLOSEST(bt->width * samples, width), least_total),
				    detect->clock_step);

	bt->width = roundup(DIV_ROUND_CLOSEST(width * new_total, samples), detect->clock_step);
	bt->standards = 0;
	bt->pixelclock = div_u64(bt->pixelclock * new_total, total);
	bt->height = height * fields;
	vidchip_place(new_total, edges.left * new_total / samples, bt->width, &bt->hsync,
		      &bt->hbackporch, &bt->hfrontporch);
	vidchip_place(lines / fields, edges.top, height, &bt->vsync, &bt->vbackporch,
		      &bt->vfrontporch);
	if (bt->interlaced)
		vidchip_place(lines - lines / 2, edges.top, height, &bt->il_vsync,
			      &bt->il_vbackporch, &bt->il_vfrontporch);

	if (!vidchip_detect_fits(&t, detect))
		return;

	detect->timings = t;
	*err = vidchip_detect_apply(detect);
	vidchip_sleep(VIDCHIP_RELOCK_US);
}

int vidchip_detect_find_geometry(struct vidchip_detect *detect)
{
	const struct vidchip_raster *nominal = &detect->nominal, *raster = &detect->input.raster;
	struct vidchip_adjustment *found = &detect->adjustment;
	struct vidchip_edges edges;
	struct vidchip_sums sums;
	int top, ret = 0;

	if (detect->guessed)
		vidchip_fit_guess(detect, &ret);

	if (vidchip_detect_sets_clock(detect) || vidchip_detect_sets_phase(detect))
		vidchip_find_sampling(detect, &edges, &ret);
	else
		vidchip_engines_measure(detect, &edges, &sums, &ret);

	found->right = vidchip_find_shift(vidchip_axis_start(&nominal->h), raster->h.active,
					  edges.left, edges.right, VIDCHIP_MAX_RIGHT);
	top = vidchip_field_lines(detect, vidchip_axis_start(&nominal->v));
	found->down = vidchip_find_shift(top, vidchip_field_lines(detect, raster->v.active),
					 edges.top, edges.bottom, VIDCHIP_MAX_DOWN);

	return ret;
}

/* The settings that a search finds, or those from before the search. */
struct vidchip_results {
	struct v4l2_dv_timings timings;
	struct vidchip_adjustment adjustment;
	s32 gain[VIDCHIP_COLOURS];
	s32 offset[VIDCHIP_COLOURS];
};

static void vidchip_results_save(const struct vidchip_detect *detect, struct vidchip_results *to)
{
	to->timings = detect->timings;
	to->adjustment = detect->adjustment;
	memcpy(to->gain, detect->gain, sizeof(to->gain));
	memcpy(to->offset, detect->offset, sizeof(to->offset));
}

static int vidchip_results_apply(struct vidchip_detect *detect, const struct vidchip_results *from)
{
	bool relock = from->adjustment.clock != detect->adjustment.clock ||
		      from->timings.bt.pixelclock != detect->timings.bt.pixelclock;
	int ret;

	detect->timings = from->timings;
	detect->adjustment = from->adjustment;
	memcpy(detect->gain, from->gain, sizeof(from->gain));
	memcpy(detect->offset, from->offset, sizeof(from->offset));

	ret = vidchip_detect_apply(detect);
	if (relock)
		vidchip_sleep(VIDCHIP_RELOCK_US);

	return ret;
}

static const char *vidchip_search_failure(int error)
{
	switch (error) {
	case -ENOLINK:
		return "no signal is being shown";
	case -ENODATA:
		return "the picture is blank or too dark";
	case -EAGAIN:
		return "the picture moves";
	default:
		return NULL;
	}
}

/*
 * Runs @search between two snapshots of the picture, which must agree. The snapshots are taken
 * without the old position, which may have put the clamp inside the picture.
 */
static int vidchip_search_still(struct vidchip_detect *detect,
				int (*search)(struct vidchip_detect *detect))
{
	bool geometry = search == vidchip_detect_find_geometry;
	struct vidchip_results old, plain, found;
	struct vidchip_snapshot before = { };
	int ret;

	vidchip_results_save(detect, &old);
	plain = old;
	plain.adjustment = (struct vidchip_adjustment){ .phase = old.adjustment.phase };

	ret = vidchip_results_apply(detect, &plain);

	/* White balance needs white, so green will do for it. */
	detect->colours = BIT(1);
	if (geometry && detect->desc->aacmp)
		detect->colours = vidchip_engines_survey(detect, &before.edges, &ret);

	vidchip_take_snapshot(detect, &before, &ret);

	/* The levels are measured where the user has put the picture. */
	if (!ret && !geometry)
		ret = vidchip_results_apply(detect, &old);

	ret = ret ?: search(detect);
	vidchip_results_save(detect, &found);

	ret = ret ?: vidchip_results_apply(detect, &plain);
	vidchip_check_still(detect, &before, &ret);

	ret = ret ?: vidchip_results_apply(detect, &found);
	if (ret)
		vidchip_results_apply(detect, &old);

	return ret;
}

/* The lock stays held, so polling pauses and no setting changes during the search. */
int vidchip_detect_search(struct vidchip_detect *detect,
			  int (*search)(struct vidchip_detect *detect))
{
	struct v4l2_dv_timings old = detect->timings;
	int ret = detect->input.present ? vidchip_search_still(detect, search) : -ENOLINK;
	const char *failure = vidchip_search_failure(ret);

	if (failure)
		dev_notice_ratelimited(vidchip_detect_chip(detect)->dev, "cannot adjust: %s\n",
				       failure);
	if (ret)
		return ret;

	/* The levels belong to no mode, and must not settle a choice between look-alikes. */
	if (search == vidchip_detect_find_geometry)
		vidchip_detect_keep(detect);

	vidchip_detect_publish(detect);
	if (!v4l2_match_dv_timings(&old, &detect->timings, 0, false))
		vidchip_subdev_source_changed(&detect->panel->subdev);

	return 0;
}
