// SPDX-License-Identifier: GPL-2.0
/*
 * From a mode and a panel to a timing in which the ZURAC locks the two together.
 * Pure arithmetic.
 *
 * The chip has line buffers but no frame buffer. The panel runs at the input's
 * frame rate, a panel line lasts an input line divided by the vertical factor,
 * and the picture must begin at the same moment on both sides. The solver picks
 * the factors, then the lines of both frames, then the pixels of both lines.
 * With a host it may change the input's blanking. Without one, only the factors
 * and the panel's side are left to choose.
 */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/lcm.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/units.h>

#include "zurac-timing.h"

#define ZURAC_MAX_PULSE		255
#define ZURAC_MAX_EMU		4095
#define ZURAC_MIN_IH_ASTART	7

/* Section 3.3. VESA's "75 Hz" modes are up to 0.1 Hz faster. */
#define ZURAC_MAX_VISIBLE_HZ	(1280 * 1024 * 751 / 10)

/* What a display controller is left with, unless the mode itself has less. */
#define ZURAC_HOST_HBLANK	64
#define ZURAC_MIN_HBLANK	24
#define ZURAC_MIN_VSTART	2

/* Unconfirmed: the datasheet gives "XGA" and "SXGA at 75 Hz" in the order of the part numbers. */
const struct zurac_variant zurac_t0911 = {
	.max_width = 1024,
	.max_height = 768,
	.max_shrink_width = 1024,
	.max_pclk_hz = 80 * HZ_PER_MHZ,
};
EXPORT_SYMBOL_IF_KUNIT(zurac_t0911);

const struct zurac_variant zurac_t0912 = {
	.max_width = 1400,
	.max_height = 1050,
	.max_shrink_width = 1280,
	.max_pclk_hz = 135 * HZ_PER_MHZ,
};
EXPORT_SYMBOL_IF_KUNIT(zurac_t0912);

/* The ranges of one axis of the panel. */
struct zurac_span {
	struct timing_entry sync;
	struct timing_entry back;
	struct timing_entry front;
	struct timing_entry total;
	u32 active;
};

struct zurac_problem {
	const struct zurac_limits *limits;
	const struct vidchip_raster *mode;
	struct timing_entry clock;
	struct zurac_span h;
	struct zurac_span v;
	struct vidchip_reason *reason;
};

static struct timing_entry zurac_range_within(struct timing_entry range, u32 least, u32 most)
{
	range.min = max(range.min, least);
	range.max = min(range.max, most);
	range.typ = min(max(range.typ, range.min), range.max);

	return range;
}

static void zurac_span_init(struct zurac_span *span, u32 active, const struct timing_entry *sync,
			    const struct timing_entry *back, const struct timing_entry *front)
{
	span->active = active;
	span->sync = zurac_range_within(*sync, 0, ZURAC_MAX_PULSE);
	span->back = zurac_range_within(*back, 0, ZURAC_MAX_POSITION - active - span->sync.typ);
	span->front = *front;
	span->total.min = active + span->sync.min + span->back.min + front->min;
	span->total.typ = active + sync->typ + back->typ + front->typ;
	span->total.max = active + span->sync.max + span->back.max + front->max;
}

/* The first and the last place at which the active area can start in @total. */
static void zurac_span_starts(const struct zurac_span *span, u32 total, int *first, int *last)
{
	int blank = total - span->active;

	*first = max_t(int, span->sync.min + span->back.min, blank - span->front.max);
	*last = min_t(int, span->sync.max + span->back.max, blank - span->front.min);
	*last = min_t(int, *last, ZURAC_MAX_POSITION - span->active);
}

static struct vidchip_axis zurac_span_axis(const struct zurac_span *span, u32 total, u32 start)
{
	int back = clamp_t(int, start - span->sync.typ, span->back.min, span->back.max);

	return (struct vidchip_axis){
		.sync = start - back,
		.back = back,
		.active = span->active,
		.front = total - start - span->active,
	};
}

/* The rate of something that happens @count times in each frame of the mode. */
static u64 zurac_frame_hz(const struct vidchip_raster *mode, u64 count, u32 divisor)
{
	return mul_u64_u64_div_u64(mode->clock_hz, count, (u64)divisor *
				   vidchip_axis_total(&mode->h) * vidchip_axis_total(&mode->v));
}

/*
 * Gives the host a line that is a whole number of pixels on both sides, so that
 * SPH_EMU is exact, as near to the mode's as the bus allows.
 */
static int zurac_solve_input_line(const struct zurac_problem *p, struct zurac_timing *t)
{
	const struct vidchip_axis *wanted = &p->mode->h;
	const struct u32_fract *factor = &t->v.factor;
	u32 align = p->limits->input_align;
	u32 unit = lcm(factor->numerator, align);
	u32 vtotal = vidchip_axis_total(&t->input.v);
	u32 htotal = vidchip_axis_total(wanted);
	u32 least = roundup(wanted->active + clamp(htotal - wanted->active, ZURAC_MIN_HBLANK,
						   ZURAC_HOST_HBLANK), unit);
	u32 total = rounddown(min(htotal + unit / 2, ZURAC_MAX_POSITION), unit);
	u64 clock_hz;

	if (least > ZURAC_MAX_POSITION)
		return vidchip_refuse(p->reason, "it needs lines of %u pixels, above %u",
				      least, ZURAC_MAX_POSITION);

	for (total = max(total, least); ; total -= unit) {
		clock_hz = zurac_frame_hz(p->mode, total * vtotal, 1);
		if (clock_hz <= p->limits->max_input_hz)
			break;
		if (total == least)
			return vidchip_refuse(p->reason,
					      "it needs an input rate of %llu kHz, above %u kHz",
					      div_u64(clock_hz, 1000),
					      p->limits->max_input_hz / 1000);
	}

	t->input.h = *wanted;
	if (total != htotal || !wanted->sync || !wanted->front ||
	    vidchip_axis_start(wanted) % align)
		vidchip_axis_set_total(&t->input.h, total, align);
	if (vidchip_axis_start(&t->input.h) < ZURAC_MIN_IH_ASTART) {
		t->input.h.back = roundup(ZURAC_MIN_IH_ASTART, align) - t->input.h.sync;
		t->input.h.front = total - wanted->active - vidchip_axis_start(&t->input.h);
	}

	/* A DRM mode counts in kHz. */
	t->input.clock_hz = DIV_ROUND_CLOSEST_ULL(clock_hz, 1000) * 1000;
	t->sph_emu = total / factor->numerator * factor->denominator;

	return 0;
}

static int zurac_solve_pclk(const struct zurac_problem *p, struct zurac_timing *t, u32 target_hz,
			    u32 min_hz, u32 max_hz)
{
	const struct vidchip_pll_limits pll = {
		.ref_hz = p->limits->xtal_hz,
		.min_mul = 2,
		.max_mul = 513,
		.min_prediv = 2,
		.max_prediv = 33,
		.postdivs = BIT(1) | BIT(2) | BIT(4),
		.min_vco_hz = 80 * HZ_PER_MHZ,
		.max_vco_hz = 200 * HZ_PER_MHZ,
	};

	t->panel.clock_hz = p->limits->pclkin_hz;
	if (t->panel.clock_hz)
		return 0;

	if (vidchip_pll_search(&pll, target_hz, min_hz, max_hz, &t->pll))
		return vidchip_refuse(p->reason, "the PLL makes no clock from %u to %u kHz",
				      min_hz / 1000, max_hz / 1000);

	t->panel.clock_hz = t->pll.rate_hz;

	return 0;
}

/* The panel clock that makes a line of @htotal pixels. */
static u64 zurac_pclk_hz(const struct zurac_timing *t, u32 htotal)
{
	return div_u64((u64)t->input.clock_hz * htotal, t->sph_emu);
}

/* The input fixes how long a panel line lasts. The panel clock says how many pixels it has. */
static int zurac_solve_panel_line(const struct zurac_problem *p, struct zurac_timing *t)
{
	u64 min_hz = zurac_pclk_hz(t, p->h.total.min) + 2;
	u64 max_hz = zurac_pclk_hz(t, p->h.total.max);
	u32 align = p->limits->panel_align;
	int first, last, start, ret;
	u32 total;

	if (min_hz > p->clock.max)
		return vidchip_refuse(p->reason, "it needs a panel clock of %llu kHz, above %u kHz",
				      div_u64(min_hz, 1000), p->clock.max / 1000);
	if (max_hz < p->clock.min)
		return vidchip_refuse(p->reason, "it needs a panel clock of %llu kHz, below %u kHz",
				      div_u64(max_hz, 1000), p->clock.min / 1000);

	min_hz = max_t(u64, min_hz, p->clock.min);
	max_hz = min_t(u64, max_hz, p->clock.max);
	ret = zurac_solve_pclk(p, t, min(zurac_pclk_hz(t, p->h.total.typ), max_hz), min_hz, max_hz);
	if (ret)
		return ret;

	total = div_u64((u64)t->panel.clock_hz * t->sph_emu, t->input.clock_hz);
	zurac_span_starts(&p->h, total, &first, &last);
	first = roundup(first, align);
	last = rounddown(last, (int)align);
	if (first > last)
		return vidchip_refuse(p->reason, "no porches make a panel line of %u pixels",
				      total);

	start = rounddown(p->h.sync.typ + p->h.back.typ, align);
	t->panel.h = zurac_span_axis(&p->h, total, clamp(start, first, last));

	/* Unconfirmed: only free-running needs it. Table 10 has factors at which it overflows. */
	t->sih_emu = min_t(u64, ZURAC_MAX_EMU,
			   DIV_ROUND_CLOSEST_ULL((u64)t->panel.clock_hz *
						 vidchip_axis_total(&t->input.h),
						 t->input.clock_hz));

	return 0;
}

/* A frame of whole panel lines comes before all else: some panels miscount a short one. */
static u32 zurac_frame_cost(const struct zurac_problem *p, const struct zurac_timing *t, u32 vtotal)
{
	bool short_line = vtotal * t->v.factor.numerator % t->v.factor.denominator;

	return short_line << 16 | abs_diff(vtotal, vidchip_axis_total(&p->mode->v));
}

/*
 * Places the picture in a frame of @vtotal input lines. The panel's first line
 * of picture may be late by a part of an input line, never early. Returns how
 * far the result is from a perfect one, or U32_MAX when there is none.
 */
static u32 zurac_solve_frame(const struct zurac_problem *p, struct zurac_timing *t, u32 vtotal)
{
	const struct vidchip_axis *wanted = &p->mode->v;
	u32 n = t->v.factor.numerator, d = t->v.factor.denominator;
	u32 frame_cost = zurac_frame_cost(p, t, vtotal);
	u32 total = vtotal * n / d;
	u32 best = U32_MAX;
	int first, last;

	zurac_span_starts(&p->v, total, &first, &last);

	for (int start = first; start <= last; start++) {
		u32 in_start = (start + t->top) * d / n;
		u32 eighths_late = (start + t->top) * d % n * 8 / n;
		u32 cost = frame_cost + (eighths_late << 13) +
			   abs_diff(in_start, vidchip_axis_start(wanted));

		if (in_start < ZURAC_MIN_VSTART || in_start + wanted->active >= vtotal ||
		    cost >= best)
			continue;

		best = cost;
		t->panel.v = zurac_span_axis(&p->v, total, start);
		t->input.v.active = wanted->active;
		t->input.v.sync = clamp(wanted->sync, 1U, in_start - 1);
		t->input.v.back = in_start - t->input.v.sync;
		t->input.v.front = vtotal - in_start - wanted->active;
	}

	return best;
}

/* Even the panel's shortest line needs too fast a clock, by more than any rounding. */
static bool zurac_frame_too_long(const struct zurac_problem *p, u32 panel_lines)
{
	return zurac_frame_hz(p->mode, p->h.total.min * panel_lines, 1) >
	       p->clock.max + p->clock.max / 256;
}

static int zurac_solve_for_zoom(struct zurac_problem p, struct zurac_timing *timing)
{
	u32 n = timing->v.factor.numerator, d = timing->v.factor.denominator;
	u32 least = DIV_ROUND_UP(p.v.total.min * d, n);
	u32 most = min(min(p.v.total.max, ZURAC_MAX_POSITION) * d / n, ZURAC_MAX_POSITION);
	struct zurac_timing t = *timing;
	struct vidchip_reason later;
	u32 best = U32_MAX;
	int ret;

	ret = vidchip_refuse(p.reason, "the panel's %u to %u lines leave it no vertical blanking",
			     p.v.total.min, p.v.total.max);

	for (u32 vtotal = least; vtotal <= most; vtotal++) {
		u32 cost;

		if (zurac_frame_cost(&p, &t, vtotal) > best)
			continue;

		cost = zurac_solve_frame(&p, &t, vtotal);
		if (cost == U32_MAX || cost > best)
			continue;

		if (!zurac_solve_input_line(&p, &t) && !zurac_solve_panel_line(&p, &t)) {
			best = cost;
			*timing = t;
			ret = 0;
		} else if (zurac_frame_too_long(&p, vtotal * n / d)) {
			break;
		}

		/* The reason that counts is that of the slowest clocks. */
		p.reason = &later;
	}

	return ret;
}

static int zurac_check_mode(const struct zurac_problem *p)
{
	const struct zurac_limits *limits = p->limits;
	const struct vidchip_raster *mode = p->mode;
	struct vidchip_reason *reason = p->reason;

	if (!mode->h.active || !mode->v.active || !mode->clock_hz ||
	    max(mode->h.active, mode->v.active) > ZURAC_MAX_POSITION)
		return vidchip_refuse(reason, "the input window holds 1 to %u pixels and lines",
				      ZURAC_MAX_POSITION);

	if (mode->h.active % limits->input_align)
		return vidchip_refuse(reason, "the input bus needs an even width");

	if (zurac_frame_hz(mode, p->h.active * p->v.active, 1) > ZURAC_MAX_VISIBLE_HZ)
		return vidchip_refuse(reason, "the panel would get more pixels than SXGA at 75 Hz");

	return 0;
}

static int zurac_problem_init(struct zurac_problem *p, const struct display_timing *panel)
{
	u32 width = panel->hactive.typ, height = panel->vactive.typ;
	const struct zurac_limits *limits = p->limits;
	const struct zurac_variant *variant = limits->variant;

	if (!width || !height || width > variant->max_width || height > variant->max_height)
		return vidchip_refuse(p->reason, "the panel is %ux%u; this part drives up to %ux%u",
				      width, height, variant->max_width, variant->max_height);

	zurac_span_init(&p->h, panel->hactive.typ, &panel->hsync_len, &panel->hback_porch,
			&panel->hfront_porch);
	zurac_span_init(&p->v, panel->vactive.typ, &panel->vsync_len, &panel->vback_porch,
			&panel->vfront_porch);
	if (p->h.sync.min > p->h.sync.max || p->h.back.min > p->h.back.max ||
	    p->v.sync.min > p->v.sync.max || p->v.back.min > p->v.back.max)
		return vidchip_refuse(p->reason, "the panel's sync or back porch is too long");

	p->clock = zurac_range_within(panel->pixelclock, 0, variant->max_pclk_hz);
	if (p->clock.min > p->clock.max)
		return vidchip_refuse(p->reason, "the panel needs %u kHz, above this part's %u kHz",
				      p->clock.min / 1000, p->clock.max / 1000);

	if (!limits->pclkin_hz)
		return 0;

	if (limits->pclkin_hz < p->clock.min || limits->pclkin_hz > p->clock.max)
		return vidchip_refuse(p->reason, "pclkin is %u kHz, outside %u to %u kHz",
				      limits->pclkin_hz / 1000, p->clock.min / 1000,
				      p->clock.max / 1000);

	p->clock = zurac_range_within(p->clock, limits->pclkin_hz, limits->pclkin_hz);

	return 0;
}

static int zurac_place_across(const struct zurac_problem *p, struct zurac_timing *t)
{
	u32 max_width = p->limits->variant->max_shrink_width;

	if ((vidchip_shrinks(&t->h) || vidchip_shrinks(&t->v)) && p->h.active > max_width)
		return vidchip_refuse(p->reason, "the chip only scales up to a panel wider than %u",
				      max_width);

	t->left = rounddown((p->h.active - t->h.size) / 2, p->limits->panel_align);

	return 0;
}

int zurac_timing_solve(const struct zurac_limits *limits, const struct display_timing *panel,
		       const struct vidchip_raster *mode, enum zurac_fit fit,
		       struct zurac_timing *timing, struct vidchip_reason *reason)
{
	struct zurac_problem p = { .limits = limits, .mode = mode, .reason = reason };
	u32 width = panel->hactive.typ, height = panel->vactive.typ;
	struct zurac_timing t = { .scan = ZURAC_PROGRESSIVE };
	int ret;

	ret = zurac_problem_init(&p, panel) ?:
	      zurac_check_mode(&p) ?:
	      zurac_fit_size(fit, mode->h.active, mode->v.active, &width, &height, reason) ?:
	      zurac_zoom_width(mode->h.active, width, &t.h, reason) ?:
	      zurac_zoom_height(mode->v.active, height, &t.v, reason) ?:
	      zurac_place_across(&p, &t);
	if (ret)
		return ret;

	t.top = (p.v.active - t.v.size) / 2;

	ret = zurac_solve_for_zoom(p, &t);
	if (!ret)
		*timing = t;

	return ret;
}
EXPORT_SYMBOL_IF_KUNIT(zurac_timing_solve);

static u32 zurac_fields(const struct zurac_signal *signal)
{
	return signal->scan == ZURAC_PROGRESSIVE ? 1 : 2;
}

/* Unconfirmed: of interlaced video, the input window and the factor count the lines of a field. */
static struct vidchip_raster zurac_field(const struct zurac_signal *signal)
{
	const struct vidchip_axis *frame = &signal->raster.v;
	struct vidchip_raster field = signal->raster;
	u32 fields = zurac_fields(signal);
	u32 start = vidchip_axis_start(frame) / fields;

	field.v.sync = frame->sync / fields;
	field.v.back = start - field.v.sync;
	field.v.active = frame->active / fields;
	field.v.front = vidchip_axis_total(frame) / fields - start - field.v.active;

	return field;
}

static int zurac_check_signal(const struct zurac_problem *p)
{
	const struct vidchip_raster *in = p->mode;

	if (in->clock_hz > p->limits->max_input_hz)
		return vidchip_refuse(p->reason, "its pixel rate is %u kHz, above %u kHz",
				      in->clock_hz / 1000, p->limits->max_input_hz / 1000);

	if (max(vidchip_axis_total(&in->h), vidchip_axis_total(&in->v)) > ZURAC_MAX_POSITION)
		return vidchip_refuse(p->reason, "its totals are %ux%u, above %u",
				      vidchip_axis_total(&in->h), vidchip_axis_total(&in->v),
				      ZURAC_MAX_POSITION);

	if (vidchip_axis_start(&in->h) < ZURAC_MIN_IH_ASTART)
		return vidchip_refuse(p->reason, "it starts %u pixels after HSYNC, fewer than %u",
				      vidchip_axis_start(&in->h), ZURAC_MIN_IH_ASTART);

	return 0;
}

/* The rounding of SPH_EMU adds up from line to line, and the line buffer must take the sum. */
static int zurac_follow_lines(const struct zurac_problem *p, const struct zurac_signal *signal,
			      struct zurac_timing *t, u32 *lines)
{
	u32 n = t->v.factor.numerator, d = t->v.factor.denominator;
	u32 htotal = vidchip_axis_total(&t->input.h);
	u32 pixels = htotal * vidchip_axis_total(&signal->raster.v) / zurac_fields(signal);
	u32 most = min(p->v.total.max, ZURAC_MAX_POSITION);

	t->sph_emu = DIV_ROUND_CLOSEST(htotal * d, n);
	if (abs_diff(t->sph_emu * n, htotal * d) * t->v.size / n > htotal)
		return vidchip_refuse(p->reason, "its lines of %u pixels are too short", htotal);

	*lines = pixels / t->sph_emu;
	if (*lines < p->v.total.min || DIV_ROUND_UP(pixels, t->sph_emu) > most)
		return vidchip_refuse(p->reason, "it makes frames of %u lines, outside %u to %u",
				      *lines, p->v.total.min, most);

	return 0;
}

/*
 * The panel's picture starts with the input's. Where its porches do not allow
 * that, the input's VSYNC is moved instead, around the frame if need be.
 * Unconfirmed: an input whose VSYNC cannot be moved locks all the same, as
 * section 3.4 has the two active periods synchronised.
 */
static int zurac_follow_start(const struct zurac_problem *p, const struct zurac_signal *signal,
			      struct zurac_timing *t, u32 lines)
{
	u32 n = t->v.factor.numerator, d = t->v.factor.denominator;
	struct vidchip_axis *in = &t->input.v;
	u32 in_start = vidchip_axis_start(in), in_total = vidchip_axis_total(in);
	int wanted = DIV_ROUND_UP(in_start * n, d) - t->top;
	int first, last, start;
	u32 moved;

	zurac_span_starts(&p->v, lines, &first, &last);
	first = max(first, -t->top);
	if (first > last)
		return vidchip_refuse(p->reason, "no porches make a panel frame of %u lines",
				      lines);

	start = clamp(wanted, first, last);
	t->panel.v = zurac_span_axis(&p->v, lines, start);
	if (start == wanted || !signal->can_delay)
		return 0;

	moved = min(max((start + t->top) * d / n, 1U), in_total - in->active);
	t->vsync_delay = (in_total + in_start - moved) % in_total;
	in->sync = min(in->sync, moved);
	in->back = moved - in->sync;
	in->front = in_total - moved - in->active;

	return 0;
}

/*
 * Each field is scaled to the whole height. The bottom one belongs half a field
 * line lower, which the chip can match to the nearest line of the panel.
 */
static int zurac_follow_zoom(const struct zurac_problem *p, const struct zurac_signal *signal,
			     u32 shape_width, struct zurac_timing *t)
{
	u32 width = min(p->h.active, ZURAC_MAX_H_ZOOM * t->input.h.active);
	u32 height = p->v.active, lines;

	if (shape_width)
		width = min(width, DIV_ROUND_CLOSEST(shape_width * min(t->v.size, height), height));
	if (zurac_fields(signal) == 2)
		t->field_offset = DIV_ROUND_CLOSEST(t->v.factor.numerator,
						    2 * t->v.factor.denominator);

	t->top = ((int)height - (int)t->v.size - (int)t->field_offset) / 2;

	return zurac_zoom_width(t->input.h.active, width, &t->h, p->reason) ?:
	       zurac_place_across(p, t) ?:
	       zurac_follow_lines(p, signal, t, &lines) ?:
	       zurac_follow_start(p, signal, t, lines) ?:
	       zurac_solve_panel_line(p, t);
}

int zurac_timing_follow(const struct zurac_limits *limits, const struct display_timing *panel,
			const struct zurac_signal *signal, u32 shape_width,
			struct zurac_timing *timing, struct vidchip_reason *reason)
{
	const struct zurac_timing blank = {
		.scan = signal->scan,
		.input = zurac_field(signal),
		.href_delay = signal->href_delay,
		.vref_delay = signal->vref_delay,
	};
	struct zurac_problem p = { .limits = limits, .mode = &blank.input, .reason = reason };
	struct vidchip_reason first, later;
	u32 height, room;
	int ret;

	ret = zurac_problem_init(&p, panel) ?: zurac_check_mode(&p) ?: zurac_check_signal(&p);
	if (ret)
		return ret;

	room = min(p.h.active, ZURAC_MAX_H_ZOOM * blank.input.h.active);
	height = shape_width > room ? DIV_ROUND_UP(p.v.active * room, shape_width) : p.v.active;

	/* A row that only one field reached would flicker, so the two may overlap the edges. */
	room = zurac_fields(signal) == 2 ? height + height / 96 : height;

	/* From the tallest picture down. The reason that counts is that of the first. */
	ret = -EINVAL;
	for (p.reason = &first; room > height / 2; p.reason = &later) {
		struct zurac_timing t = blank;

		if (zurac_zoom_height(t.input.v.active, room, &t.v, p.reason))
			break;

		room = t.v.size - 1;
		if (zurac_follow_zoom(&p, signal, shape_width, &t))
			continue;

		if (ret || t.v.size >= height + t.field_offset)
			*timing = t;

		ret = 0;
		if (t.v.size <= height + t.field_offset)
			break;
	}

	if (ret)
		*reason = first;

	return ret;
}
EXPORT_SYMBOL_IF_KUNIT(zurac_timing_follow);

static struct vidchip_axis zurac_span_typical(const struct zurac_span *span, u32 align)
{
	u32 total = roundup(span->total.typ, align);
	int first, last;

	zurac_span_starts(span, total, &first, &last);

	return zurac_span_axis(span, total,
			       rounddown(min_t(int, span->sync.typ + span->back.typ, last), align));
}

/* At a factor of 1, SIH_EMU is the panel's line (section 5.5). */
int zurac_timing_free_run(const struct zurac_limits *limits, const struct display_timing *panel,
			  struct zurac_timing *timing, struct vidchip_reason *reason)
{
	struct zurac_problem p = { .limits = limits, .reason = reason };
	struct zurac_timing t = { .scan = ZURAC_FREE_RUN };
	int ret;

	ret = zurac_problem_init(&p, panel) ?:
	      zurac_solve_pclk(&p, &t, p.clock.typ, p.clock.min, p.clock.max);
	if (ret)
		return ret;

	t.panel.h = zurac_span_typical(&p.h, limits->panel_align);
	t.panel.v = zurac_span_typical(&p.v, 1);
	t.h = (struct vidchip_zoom){ { 1, 1 }, p.h.active };
	t.v = (struct vidchip_zoom){ { 1, 1 }, p.v.active };
	t.sih_emu = vidchip_axis_total(&t.panel.h);
	t.sph_emu = t.sih_emu;
	*timing = t;

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(zurac_timing_free_run);
