// SPDX-License-Identifier: GPL-2.0
/*
 * Identifies a signal's timings from a mode detector's counts. There is no I/O here.
 *
 * The detector sees neither the pixel clock nor the width of a sync. Several
 * modes may thus give the same counts, and each of them is ranked.
 */

#include <linux/errno.h>
#include <linux/export.h>
#include <linux/math64.h>
#include <linux/v4l2-dv-timings.h>

#include <vidchip/scaler/timings.h>

/* Tolerances of the rate. VESA allows a clock 0.5%, and the crystal has its own error. */
#define VIDCHIP_LOOSE_PPM	10000
#define VIDCHIP_TIGHT_PPM	1000

/* CVT's pixel clocks are multiples of this. */
#define VIDCHIP_CVT_STEP_HZ	250000

#define VIDCHIP_POLARITIES	(V4L2_DV_HSYNC_POS_POL | V4L2_DV_VSYNC_POS_POL)

/* The merits of a candidate. Each bit outweighs all lower bits together. */
enum vidchip_merit {
	VIDCHIP_CANDIDATE	= BIT(0),
	VIDCHIP_FOR_COMPUTERS	= BIT(1),
	VIDCHIP_ON_THE_RATE	= BIT(2),
	VIDCHIP_LISTED		= BIT(3),
	VIDCHIP_FITS		= BIT(4),
	/* Listed except for polarities or one line; or calculated, with whole rows of text. */
	VIDCHIP_PLAUSIBLE	= BIT(5),
	/* Listed exactly; or calculated, with the size of a listed mode. */
	VIDCHIP_FAMILIAR	= BIT(6),
};

struct vidchip_ranking {
	const struct vidchip_measurement *m;
	v4l2_check_dv_timings_fnc *fits;
	void *handle;
	struct v4l2_dv_timings *best;
	u32 merits;
};

#define VIDCHIP_MODE(...) { .type = V4L2_DV_BT_656_1120, V4L2_INIT_BT_TIMINGS(__VA_ARGS__) }

/* The VGA's text mode, its two modes for older graphics, and the Macintosh's 16-inch display. */
static const struct v4l2_dv_timings vidchip_legacy_modes[] = {
	VIDCHIP_MODE(720, 400, 0, V4L2_DV_VSYNC_POS_POL, 28322000, 18, 108, 54, 12, 2, 35),
	VIDCHIP_MODE(640, 400, 0, V4L2_DV_VSYNC_POS_POL, 25175000, 16, 96, 48, 12, 2, 35),
	VIDCHIP_MODE(640, 350, 0, V4L2_DV_HSYNC_POS_POL, 25175000, 16, 96, 48, 37, 2, 60),
	VIDCHIP_MODE(832, 624, 0, 0, 57284000, 32, 64, 224, 1, 3, 39),
};

/* The kernel's formulas need limits. The caller's are applied later, to detect "out of range". */
static const struct v4l2_dv_timings_cap vidchip_any_timings = {
	.type = V4L2_DV_BT_656_1120,
	V4L2_INIT_BT_TIMINGS(320, 4096, 200, 4096, 1, U32_MAX, 0,
			     V4L2_DV_BT_CAP_PROGRESSIVE | V4L2_DV_BT_CAP_INTERLACED |
			     V4L2_DV_BT_CAP_CUSTOM)
};

const struct v4l2_dv_timings *vidchip_timings_listed(unsigned int index)
{
	for (const struct v4l2_dv_timings *t = v4l2_dv_timings_presets; t->bt.width; t++)
		if (!index--)
			return t;

	return index < ARRAY_SIZE(vidchip_legacy_modes) ? &vidchip_legacy_modes[index] : NULL;
}

static u32 vidchip_fields(const struct vidchip_measurement *m)
{
	return m->interlaced ? 2 : 1;
}

/* Returns the duration of a frame, in clocks of the crystal. */
static u32 vidchip_frame_clocks(const struct vidchip_measurement *m)
{
	return m->vperiod * VIDCHIP_VCLK_DIVIDER * vidchip_fields(m);
}

/* Returns the line rate for a frame of @lines, from the more precise of the two periods. */
static u64 vidchip_line_rate_millihz(const struct vidchip_measurement *m, u32 lines)
{
	if (m->vperiod)
		return div_u64(1000ULL * m->xtal_hz * lines, vidchip_frame_clocks(m));

	return div_u64(1000ULL * m->xtal_hz, m->hperiod);
}

/* Returns whether @count, give or take one, is within @ppm of @numerator / @denominator. */
static bool vidchip_count_is(u32 count, u64 numerator, u64 denominator, u32 ppm)
{
	return abs_diff(count * denominator, numerator) <=
	       denominator + mul_u64_u32_div(numerator, ppm, 1000000);
}

static bool vidchip_rate_is(const struct v4l2_bt_timings *bt, const struct vidchip_measurement *m,
			    u32 ppm)
{
	u64 line = (u64)m->xtal_hz * V4L2_DV_BT_FRAME_WIDTH(bt);

	return vidchip_count_is(m->hperiod, line, bt->pixelclock, ppm) &&
	       (!m->vperiod ||
		vidchip_count_is(m->vperiod, line * V4L2_DV_BT_FRAME_HEIGHT(bt),
				 bt->pixelclock * VIDCHIP_VCLK_DIVIDER * vidchip_fields(m), ppm));
}

/* Returns the error of the count in lines. A half line may or may not have been counted. */
static u32 vidchip_line_error(const struct v4l2_bt_timings *bt, const struct vidchip_measurement *m)
{
	u32 counted = m->lines * vidchip_fields(m);
	u32 error = abs_diff(counted, V4L2_DV_BT_FRAME_HEIGHT(bt));

	if (m->sync == VIDCHIP_SYNC_DE)
		error = min(error, abs_diff(counted, bt->height));

	return error / vidchip_fields(m);
}

static u32 vidchip_wrong_polarities(const struct v4l2_bt_timings *bt,
				    const struct vidchip_measurement *m)
{
	if (m->sync != VIDCHIP_SYNC_SEPARATE)
		return 0;

	return (bt->polarities ^ m->polarities) & VIDCHIP_POLARITIES;
}

bool vidchip_measurement_adds_up(const struct vidchip_measurement *m)
{
	u32 field = m->vperiod * VIDCHIP_VCLK_DIVIDER;
	u32 lines = m->sync == VIDCHIP_SYNC_DE ? m->lines * 3 / 2 : m->lines;

	return field + VIDCHIP_VCLK_DIVIDER >= (m->hperiod - 1) * (m->lines - 1) &&
	       field <= (m->hperiod + 1) * (lines + 1) + VIDCHIP_VCLK_DIVIDER;
}
EXPORT_SYMBOL_GPL(vidchip_measurement_adds_up);

bool vidchip_timings_agree(const struct v4l2_dv_timings *timings,
			   const struct vidchip_measurement *m)
{
	const struct v4l2_bt_timings *bt = &timings->bt;

	return bt->pixelclock && !!bt->interlaced == m->interlaced &&
	       vidchip_line_error(bt, m) <= 1 && vidchip_rate_is(bt, m, VIDCHIP_LOOSE_PPM);
}

bool vidchip_timings_match(const struct v4l2_dv_timings *timings,
			   const struct vidchip_measurement *m)
{
	return vidchip_timings_agree(timings, m) && !vidchip_line_error(&timings->bt, m) &&
	       !(vidchip_wrong_polarities(&timings->bt, m) & V4L2_DV_HSYNC_POS_POL);
}

u32 vidchip_timings_clock(const struct v4l2_dv_timings *timings,
			  const struct vidchip_measurement *m)
{
	const struct v4l2_bt_timings *bt = &timings->bt;

	if (vidchip_rate_is(bt, m, 0))
		return bt->pixelclock;

	return div_u64(vidchip_line_rate_millihz(m, V4L2_DV_BT_FRAME_HEIGHT(bt)) *
		       V4L2_DV_BT_FRAME_WIDTH(bt), 1000);
}
EXPORT_SYMBOL_GPL(vidchip_timings_clock);

/* Among candidates of equal merit, the first wins. */
static void vidchip_rank(struct vidchip_ranking *ranking, const struct v4l2_dv_timings *timings,
			 u32 merits)
{
	merits |= VIDCHIP_CANDIDATE;
	if ((merits | VIDCHIP_FITS) <= ranking->merits)
		return;

	if (ranking->fits(timings, ranking->handle))
		merits |= VIDCHIP_FITS;

	if (merits > ranking->merits) {
		ranking->merits = merits;
		*ranking->best = *timings;
	}
}

static void vidchip_rank_listed(struct vidchip_ranking *ranking, const struct v4l2_dv_timings *t)
{
	const struct vidchip_measurement *m = ranking->m;
	u32 merits = VIDCHIP_LISTED;

	if (!vidchip_timings_agree(t, m))
		return;

	if (vidchip_line_error(&t->bt, m) || vidchip_wrong_polarities(&t->bt, m))
		merits |= VIDCHIP_PLAUSIBLE;
	else
		merits |= VIDCHIP_FAMILIAR;

	if (vidchip_rate_is(&t->bt, m, VIDCHIP_TIGHT_PPM))
		merits |= VIDCHIP_ON_THE_RATE;
	if (t->bt.standards != V4L2_DV_BT_STD_CEA861)
		merits |= VIDCHIP_FOR_COMPUTERS;

	vidchip_rank(ranking, t, merits);
}

static bool vidchip_size_is_listed(const struct v4l2_bt_timings *bt)
{
	const struct v4l2_dv_timings *t;

	for (unsigned int i = 0; (t = vidchip_timings_listed(i)); i++)
		if (t->bt.width == bt->width && t->bt.height == bt->height)
			return true;

	return false;
}

/* The kernel rounds the clock down, which is worse if the rate was measured low. Round again. */
static void vidchip_rank_calculated(struct vidchip_ranking *ranking, struct v4l2_dv_timings *t)
{
	struct v4l2_bt_timings *bt = &t->bt;
	u32 clock_hz = vidchip_timings_clock(t, ranking->m);
	u32 merits = 0;

	bt->pixelclock = DIV_ROUND_CLOSEST(clock_hz, VIDCHIP_CVT_STEP_HZ) * VIDCHIP_CVT_STEP_HZ;
	bt->pixelclock = vidchip_timings_clock(t, ranking->m);
	if (!vidchip_timings_agree(t, ranking->m) || vidchip_line_error(bt, ranking->m))
		return;

	if (vidchip_size_is_listed(bt))
		merits = VIDCHIP_FAMILIAR;
	else if (!(bt->height % 8))
		merits = VIDCHIP_PLAUSIBLE;

	vidchip_rank(ranking, t, merits);
}

/* The kernel rounds 8% of a line to pixels and then to cells, which can make one cell too many. */
static void vidchip_fix_gtf_hsync(struct v4l2_bt_timings *bt)
{
	u32 hsync = DIV_ROUND_CLOSEST(V4L2_DV_BT_FRAME_WIDTH(bt), 100) * 8;

	bt->hfrontporch += bt->hsync - hsync;
	bt->hsync = hsync;
}

/* CVT encodes the aspect ratio in the width of VSYNC, and GTF not at all. Try each ratio. */
static void vidchip_rank_formulas(struct vidchip_ranking *ranking, u32 lines, u32 polarities)
{
	static const struct {
		struct v4l2_fract aspect;
		u32 cvt_vsync;
	} ratios[] = { { { 4, 3 }, 4 }, { { 5, 4 }, 7 }, { { 16, 10 }, 6 }, { { 16, 9 }, 5 } };
	const struct vidchip_measurement *m = ranking->m;
	u32 hfreq = div_u64(vidchip_line_rate_millihz(m, lines), 1000);
	struct v4l2_dv_timings t;

	for (unsigned int i = 0; i < ARRAY_SIZE(ratios); i++) {
		if (v4l2_detect_cvt(lines, hfreq, ratios[i].cvt_vsync, 0, polarities, m->interlaced,
				    &vidchip_any_timings, &t))
			vidchip_rank_calculated(ranking, &t);
		if (v4l2_detect_gtf(lines, hfreq, 3, polarities, m->interlaced, ratios[i].aspect,
				    &vidchip_any_timings, &t)) {
			vidchip_fix_gtf_hsync(&t.bt);
			vidchip_rank_calculated(ranking, &t);
		}
	}
}

static void vidchip_rank_frame(struct vidchip_ranking *ranking, u32 lines)
{
	if (ranking->m->sync == VIDCHIP_SYNC_SEPARATE) {
		vidchip_rank_formulas(ranking, lines, ranking->m->polarities);
	} else {
		vidchip_rank_formulas(ranking, lines, V4L2_DV_VSYNC_POS_POL);
		vidchip_rank_formulas(ranking, lines, V4L2_DV_HSYNC_POS_POL);
	}
}

int vidchip_timings_identify(const struct vidchip_measurement *m, v4l2_check_dv_timings_fnc fits,
			     void *handle, struct v4l2_dv_timings *timings)
{
	struct vidchip_ranking ranking = { m, fits, handle, timings };
	u32 lines = m->lines * vidchip_fields(m);
	const struct v4l2_dv_timings *t;

	if (!m->hperiod || !m->lines)
		return -ENOENT;

	for (unsigned int i = 0; (t = vidchip_timings_listed(i)); i++)
		vidchip_rank_listed(&ranking, t);

	/* An interlaced frame has an odd number of lines. */
	vidchip_rank_frame(&ranking, lines + m->interlaced);
	if (m->interlaced)
		vidchip_rank_frame(&ranking, lines - 1);

	if (!ranking.merits)
		return -ENOENT;

	return ranking.merits & VIDCHIP_FITS ? 0 : -ERANGE;
}
EXPORT_SYMBOL_GPL(vidchip_timings_identify);
