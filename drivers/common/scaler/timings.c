// SPDX-License-Identifier: GPL-2.0
/*
 * Identifies a signal's timings from a mode detector's counts. There is no I/O here.
 *
 * The detector sees neither the pixel clock nor the width of a sync. Several
 * modes may thus give the same counts, and each of them is ranked. A mode that is
 * then tried adds to the measurement: whether it locks, and what the picture fills.
 */

#include <kunit/visibility.h>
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

/* No mode from CVT or GTF has a line rate as low as this, and no mode for a TV one as high. */
#define VIDCHIP_LOW_LINE_HZ	17000

/* The merits of a candidate. Each bit outweighs all lower bits together. */
enum vidchip_merit {
	VIDCHIP_CANDIDATE	= BIT(0),
	VIDCHIP_FROM_FORMULA	= BIT(1),
	VIDCHIP_WHOLE_TEXT_ROWS	= BIT(2),
	VIDCHIP_FOR_COMPUTERS	= BIT(3),
	VIDCHIP_ON_THE_RATE	= BIT(4),
	/* A TV's whole picture holds that of any computer or console for TVs. */
	VIDCHIP_WHOLE_TV	= BIT(5),
	VIDCHIP_LISTED		= BIT(6),
	VIDCHIP_FITS		= BIT(7),
	/* Listed except for polarities or one line. */
	VIDCHIP_PLAUSIBLE	= BIT(8),
	/* Listed exactly; or calculated, with the size of a listed mode. */
	VIDCHIP_FAMILIAR	= BIT(9),
	/* The lit part of the signal has the mode's size. */
	VIDCHIP_FILLED		= BIT(10),
	/* Its line has the pixels that were counted. */
	VIDCHIP_SAME_LINE	= BIT(11),
};

struct vidchip_ranking {
	const struct vidchip_measurement *m;
	v4l2_check_dv_timings_fnc *fits;
	void *handle;
	struct vidchip_identity *best;
	u32 merits;
	unsigned int known;
};

/* The kernel's formulas need limits. The caller's are applied later, to detect "out of range". */
static const struct v4l2_dv_timings_cap vidchip_any_timings = {
	.type = V4L2_DV_BT_656_1120,
	V4L2_INIT_BT_TIMINGS(320, 4096, 200, 4096, 1, U32_MAX, 0,
			     V4L2_DV_BT_CAP_PROGRESSIVE | V4L2_DV_BT_CAP_INTERLACED |
			     V4L2_DV_BT_CAP_CUSTOM)
};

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

/* Returns how many more lines a field has than in @bt. A half line may not have been counted. */
static int vidchip_extra_lines(const struct v4l2_bt_timings *bt,
			       const struct vidchip_measurement *m)
{
	int fields = vidchip_fields(m), counted = m->lines * fields;

	if (m->sync == VIDCHIP_SYNC_DE && abs(counted - (int)bt->height) < 2 * fields)
		return 0;

	return (counted - (int)V4L2_DV_BT_FRAME_HEIGHT(bt)) / fields;
}

/* The front porches take up the difference as far as they can, so that the picture stays put. */
bool vidchip_timings_stretch(struct v4l2_dv_timings *timings, const struct vidchip_measurement *m)
{
	struct v4l2_bt_timings *bt = &timings->bt;
	int extra = vidchip_extra_lines(bt, m);
	int front = max_t(int, extra, -bt->vfrontporch), back = extra - front;

	if (!extra)
		return true;
	if (-back > (int)bt->vbackporch || (bt->interlaced && (-front > (int)bt->il_vfrontporch ||
							       -back > (int)bt->il_vbackporch)))
		return false;

	bt->vfrontporch += front;
	bt->vbackporch += back;
	if (bt->interlaced) {
		bt->il_vfrontporch += front;
		bt->il_vbackporch += back;
	}

	bt->standards = 0;
	bt->flags &= V4L2_DV_FL_HALF_LINE;

	return true;
}

static bool vidchip_may_lock(const struct v4l2_bt_timings *bt, const struct vidchip_measurement *m)
{
	u32 total = V4L2_DV_BT_FRAME_WIDTH(bt);

	return total > m->too_short && (!m->too_long || total < m->too_long);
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

/* Unconfirmed: a TV's equalising pulses may add up to nine counts, and a field sync hide some. */
void vidchip_measurement_correct(struct vidchip_measurement *m)
{
	u32 lines = DIV_ROUND_CLOSEST(m->vperiod * VIDCHIP_VCLK_DIVIDER, m->hperiod);
	const struct v4l2_dv_timings *t;

	if (m->sync == VIDCHIP_SYNC_SEPARATE || m->sync == VIDCHIP_SYNC_DE ||
	    vidchip_measurement_adds_up(m) || abs_diff(lines, m->lines) > 10)
		return;

	m->lines = lines;

	/* At high line rates the period has so few clocks that the quotient may be lines off. */
	for (unsigned int i = 0; (t = vidchip_timings_listed(i)); i++) {
		if (!!t->bt.interlaced == m->interlaced &&
		    vidchip_rate_is(&t->bt, m, VIDCHIP_TIGHT_PPM)) {
			m->lines = V4L2_DV_BT_FRAME_HEIGHT(&t->bt) / vidchip_fields(m);
			return;
		}
	}
}
EXPORT_SYMBOL_IF_KUNIT(vidchip_measurement_correct);

/* Stretches @t by up to @slack lines. Returns whether it then has the measured rates. */
static bool vidchip_timings_adapt(struct v4l2_dv_timings *t, const struct vidchip_measurement *m,
				  u32 slack)
{
	return t->bt.pixelclock && !!t->bt.interlaced == m->interlaced &&
	       abs(vidchip_extra_lines(&t->bt, m)) <= slack && vidchip_timings_stretch(t, m) &&
	       vidchip_rate_is(&t->bt, m, VIDCHIP_LOOSE_PPM);
}

bool vidchip_timings_agree(const struct v4l2_dv_timings *timings,
			   const struct vidchip_measurement *m)
{
	struct v4l2_dv_timings t = *timings;

	return vidchip_timings_adapt(&t, m, 1);
}

bool vidchip_timings_match(const struct v4l2_dv_timings *timings,
			   const struct vidchip_measurement *m)
{
	return vidchip_timings_agree(timings, m) && !vidchip_extra_lines(&timings->bt, m) &&
	       vidchip_may_lock(&timings->bt, m) &&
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

static u32 vidchip_width_of(const struct v4l2_bt_timings *bt)
{
	return bt->width * VIDCHIP_WHOLE_LINE / V4L2_DV_BT_FRAME_WIDTH(bt);
}

/* The margin allows for the slopes of an analog signal. */
static bool vidchip_has_width(const struct v4l2_bt_timings *bt, u32 width)
{
	return abs_diff(width, vidchip_width_of(bt)) <= VIDCHIP_WHOLE_LINE / 200;
}

bool vidchip_timings_fill_alike(const struct v4l2_dv_timings *a, const struct v4l2_dv_timings *b)
{
	return a->bt.height == b->bt.height && vidchip_has_width(&a->bt, vidchip_width_of(&b->bt));
}

/* Porches differ between machines. */
static bool vidchip_is_filled(const struct v4l2_bt_timings *bt, const struct vidchip_measurement *m)
{
	return vidchip_has_width(bt, m->lit_width) &&
	       abs_diff(m->lit_lines, bt->height / vidchip_fields(m)) <= m->interlaced &&
	       abs_diff(m->lit_top, bt->vsync + bt->vbackporch) <= 16;
}

/* Among candidates of equal merit, the first wins. */
static void vidchip_rank(struct vidchip_ranking *ranking, const struct v4l2_dv_timings *timings,
			 u32 merits)
{
	if (!vidchip_may_lock(&timings->bt, ranking->m))
		return;

	if (merits >= VIDCHIP_PLAUSIBLE) {
		ranking->known++;
		if (vidchip_is_filled(&timings->bt, ranking->m))
			merits |= VIDCHIP_FILLED;
	}

	if (V4L2_DV_BT_FRAME_WIDTH(&timings->bt) == ranking->m->line_total)
		merits |= VIDCHIP_SAME_LINE;

	merits |= VIDCHIP_CANDIDATE;
	if ((merits | VIDCHIP_FITS) <= ranking->merits)
		return;

	if (ranking->fits(timings, ranking->handle))
		merits |= VIDCHIP_FITS;

	if (merits > ranking->merits) {
		ranking->merits = merits;
		ranking->best->timings = *timings;
	}
}

static bool vidchip_has_low_line_rate(const struct vidchip_measurement *m)
{
	return m->xtal_hz / m->hperiod < VIDCHIP_LOW_LINE_HZ;
}

/* Consoles and arcade boards make their frames up to two lines longer than a TV's. */
static void vidchip_rank_listed(struct vidchip_ranking *ranking, const struct v4l2_dv_timings *mode)
{
	const struct vidchip_measurement *m = ranking->m;
	bool for_tvs = mode->bt.standards == V4L2_DV_BT_STD_CEA861;
	bool whole_tv = for_tvs && vidchip_has_low_line_rate(m);
	u32 error = abs(vidchip_extra_lines(&mode->bt, m));
	struct v4l2_dv_timings t = *mode;
	u32 merits = VIDCHIP_LISTED;

	if (!vidchip_timings_adapt(&t, m, m->lines / 64))
		return;

	if (error <= (whole_tv ? 2 : 0) && !vidchip_wrong_polarities(&t.bt, m))
		merits |= VIDCHIP_FAMILIAR;
	else if (error <= 1)
		merits |= VIDCHIP_PLAUSIBLE;

	if (whole_tv)
		merits |= VIDCHIP_WHOLE_TV;
	if (vidchip_rate_is(&t.bt, m, VIDCHIP_TIGHT_PPM))
		merits |= VIDCHIP_ON_THE_RATE;
	if (!for_tvs)
		merits |= VIDCHIP_FOR_COMPUTERS;

	vidchip_rank(ranking, &t, merits);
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
	u32 merits = VIDCHIP_FROM_FORMULA;

	bt->pixelclock = DIV_ROUND_CLOSEST(clock_hz, VIDCHIP_CVT_STEP_HZ) * VIDCHIP_CVT_STEP_HZ;
	bt->pixelclock = vidchip_timings_clock(t, ranking->m);
	if (!vidchip_timings_agree(t, ranking->m) || vidchip_extra_lines(bt, ranking->m))
		return;

	if (vidchip_size_is_listed(bt))
		merits |= VIDCHIP_FAMILIAR;
	else if (!(bt->height % 8))
		merits |= VIDCHIP_WHOLE_TEXT_ROWS;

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
	if (vidchip_has_low_line_rate(ranking->m))
		return;

	if (ranking->m->sync == VIDCHIP_SYNC_SEPARATE) {
		vidchip_rank_formulas(ranking, lines, ranking->m->polarities);
	} else {
		vidchip_rank_formulas(ranking, lines, V4L2_DV_VSYNC_POS_POL);
		vidchip_rank_formulas(ranking, lines, V4L2_DV_HSYNC_POS_POL);
	}
}

/*
 * The pixels are about square on 4:3. The blanking is as short as any common mode's, so that the
 * window holds all of the picture.
 */
static void vidchip_rank_guess(struct vidchip_ranking *ranking)
{
	const struct vidchip_measurement *m = ranking->m;
	u32 least = mul_u64_u32_div(VIDCHIP_LEAST_GUESS_HZ, m->hperiod, m->xtal_hz);
	u32 usual = clamp(m->lines * vidchip_fields(m) * 3 / 2, 880U, 1560U);
	u32 total = m->line_total ?: max(usual, least);
	u32 blank = 4 + m->lines / 32;
	struct v4l2_dv_timings t = { .type = V4L2_DV_BT_656_1120 };
	struct v4l2_bt_timings *bt = &t.bt;

	/* If the source makes the pixel clock, only the counted line has a chance to lock. */
	if (m->lines <= blank || (!m->line_total && (m->too_short || m->too_long)))
		return;

	*bt = (struct v4l2_bt_timings){
		.width = round_down(total * 82 / 100, 8),
		.height = (m->lines - blank) * vidchip_fields(m),
		.interlaced = m->interlaced,
		.polarities = m->polarities,
		.hfrontporch = total / 50,
		.hsync = total / 16,
		.vfrontporch = 1,
		.vsync = 2,
		.vbackporch = blank - 3,
	};
	bt->hbackporch = total - V4L2_DV_BT_FRAME_WIDTH(bt);

	/* Whether the half line was counted is unknown, and the field's duration decides. */
	if (m->interlaced) {
		bool counted = m->vperiod && vidchip_frame_clocks(m) < 2 * m->lines * m->hperiod;

		bt->il_vfrontporch = counted ? 0 : 2;
		bt->il_vsync = bt->vsync;
		bt->il_vbackporch = bt->vbackporch;
	}

	bt->pixelclock = div_u64(vidchip_line_rate_millihz(m, V4L2_DV_BT_FRAME_HEIGHT(bt)) * total,
				 1000);
	vidchip_rank(ranking, &t, 0);
}

int vidchip_timings_identify(const struct vidchip_measurement *m, v4l2_check_dv_timings_fnc fits,
			     void *handle, struct vidchip_identity *identity)
{
	struct vidchip_ranking ranking = { m, fits, handle, identity };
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

	vidchip_rank_guess(&ranking);
	if (!ranking.merits)
		return -ENOENT;

	identity->guessed = !(ranking.merits & (VIDCHIP_PLAUSIBLE | VIDCHIP_FAMILIAR));
	identity->has_look_alikes = ranking.known > 1;

	return ranking.merits & VIDCHIP_FITS ? 0 : -ERANGE;
}
EXPORT_SYMBOL_GPL(vidchip_timings_identify);
