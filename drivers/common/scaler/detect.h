/* SPDX-License-Identifier: GPL-2.0 */
/* Private declarations of the mode detector. These functions need &vidchip.lock. */

#ifndef VIDCHIP_COMMON_DETECT_H
#define VIDCHIP_COMMON_DETECT_H

#include <vidchip/core/chip.h>
#include <vidchip/core/sleep.h>
#include <vidchip/scaler/detect.h>
#include <vidchip/scaler/scaler.h>

/* The controls' ranges, to either side of 0. */
#define VIDCHIP_MAX_RIGHT	255
#define VIDCHIP_MAX_DOWN	63
#define VIDCHIP_MAX_CLOCK	127
#define VIDCHIP_MAX_OFFSET	63

/* With no delay between HSYNC and the picture, this is the middle of a pixel. */
#define VIDCHIP_DEFAULT_PHASE	(VIDCHIP_PHASES / 2)

/* Unconfirmed: the ADC's PLL follows a new divider within this time. */
#define VIDCHIP_RELOCK_US	5000

/* The number of evenly spaced phases that show whether a sampling clock is the source's. */
#define VIDCHIP_COARSE_PHASES	4

/* Sums within 1/128 of each other count as equal, to allow for noise and a blinking cursor. */
#define VIDCHIP_SUM_DIVISOR	128

/* What the edge search has found. The ends are inclusive, and lines are those of a field. */
struct vidchip_edges {
	u32 left;
	u32 right;
	u32 top;
	u32 bottom;
};

struct vidchip_sums {
	u32 levels;
	u32 differences;
};

static inline bool vidchip_sums_equal(u32 a, u32 b)
{
	return abs_diff(a, b) <= max(a, b) / VIDCHIP_SUM_DIVISOR;
}

static inline struct vidchip *vidchip_detect_chip(const struct vidchip_detect *detect)
{
	return detect->panel->subdev.chip;
}

/* With data enable, the signal defines the picture's position, so there is none to adjust. */
static inline bool vidchip_detect_has_de(const struct vidchip_detect *detect)
{
	return detect->measured.sync == VIDCHIP_SYNC_DE;
}

static inline bool vidchip_detect_is_on_trial(const struct vidchip_detect *detect)
{
	return detect->step == VIDCHIP_DETECT_TRY && detect->trial.pending;
}

static inline bool vidchip_detect_is_early(const struct vidchip_detect *detect)
{
	return ktime_before(ktime_get(), detect->settled);
}

/* Returns whether timings have failed to lock to the present signal. */
static inline bool vidchip_detect_has_slipped(const struct vidchip_detect *detect)
{
	return detect->measured.too_short || detect->measured.too_long;
}

/* These return whether the driver can set the ADC's clock, and its phase. */
static inline bool vidchip_detect_sets_clock(const struct vidchip_detect *detect)
{
	return detect->desc->has_adc ||
	       (detect->adc.sd && v4l2_subdev_has_op(detect->adc.sd, pad, s_dv_timings) &&
		!vidchip_detect_has_de(detect));
}

static inline bool vidchip_detect_sets_phase(const struct vidchip_detect *detect)
{
	return detect->desc->has_adc || (detect->adc.phase_ctrl && !vidchip_detect_has_de(detect));
}

/* detect.c */
void vidchip_detect_set_signal(struct vidchip_detect *detect, enum vidchip_signal_status signal);
int vidchip_detect_apply(struct vidchip_detect *detect);
void vidchip_detect_poll_soon(struct vidchip_detect *detect);

/* detect-adc.c */
void vidchip_adc_set(struct vidchip_detect *detect, struct v4l2_subdev *sd);
int vidchip_adc_sync(struct vidchip_detect *detect);

/* detect-modes.c */
void vidchip_detect_update_input(struct vidchip_detect *detect);
bool vidchip_detect_fits(const struct v4l2_dv_timings *timings, void *detect);
const struct vidchip_kept_mode *vidchip_detect_kept_for(struct vidchip_detect *detect,
							const struct vidchip_measurement *m);
int vidchip_detect_choose(struct vidchip_detect *detect, const struct vidchip_measurement *m,
			  struct vidchip_identity *identity, struct vidchip_reason *reason);
void vidchip_detect_use(struct vidchip_detect *detect, const struct v4l2_dv_timings *timings,
			bool guessed);
void vidchip_detect_keep(struct vidchip_detect *detect);
int vidchip_detect_follow_kept(struct vidchip_detect *detect);

/* detect-kept.c */
extern const struct v4l2_ctrl_config vidchip_kept_control;

/* detect-trial.c */
void vidchip_trial_begin(struct vidchip_detect *detect);
void vidchip_trial_search(struct vidchip_detect *detect);
bool vidchip_trial_poll(struct vidchip_detect *detect, int *err);

/* detect-twins.c */
int vidchip_detect_test_twins(struct vidchip_detect *detect);

/* detect-controls.c */
int vidchip_detect_add_controls(struct vidchip_detect *detect);
void vidchip_detect_publish_status(struct vidchip_detect *detect);
void vidchip_detect_publish(struct vidchip_detect *detect);

/* detect-engines.c. Like the calls in <vidchip/core/regs.h>, these do nothing if *@err is set. */
void vidchip_engines_set_window(struct vidchip_detect *detect, const struct vidchip_edges *window,
				int *err);
unsigned long vidchip_engines_survey(struct vidchip_detect *detect, struct vidchip_edges *edges,
				     int *err);
void vidchip_engines_measure(struct vidchip_detect *detect, struct vidchip_edges *edges,
			     struct vidchip_sums *sums, int *err);
void vidchip_engines_start_search(struct vidchip_detect *detect, int *err);
bool vidchip_engines_found(struct vidchip_detect *detect, struct vidchip_edges *edges, int *err);
u32 vidchip_engines_count_line(struct vidchip_detect *detect, int *err);
u32 vidchip_engines_sum(struct vidchip_detect *detect, unsigned int colour, int *err);
unsigned long vidchip_engines_reach(struct vidchip_detect *detect, const u8 *levels, int *err);

/* detect-search.c */
void vidchip_sample_with(struct vidchip_detect *detect, int clock, int phase, int *err);
int vidchip_detect_search(struct vidchip_detect *detect,
			  int (*search)(struct vidchip_detect *detect));
int vidchip_detect_find_geometry(struct vidchip_detect *detect);

/* detect-balance.c */
int vidchip_detect_balance(struct vidchip_detect *detect);

#endif
