// SPDX-License-Identifier: GPL-2.0
/* The simulated TV: from the voltages on its wires to its picture. */

#include <linux/fixp-arith.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/slab.h>

#include "../pixel/adjust.h"
#include "../pixel/colour.h"
#include "../pixel/scale.h"
#include "tv.h"

/* The peaks of U and V, in thousandths of the luma range (SMPTE 170M, BT.470). */
#define TV_U_PEAK		436
#define TV_V_PEAK		615

/**
 * struct tv_draw - one picture in the making
 * @status: the size of the picture, and the timing
 * @lock: the standard and its levels
 * @signal: the wire in hand
 * @frame: the picture
 */
struct tv_draw {
	struct vsim_screen_status status;
	struct vsim_tv_lock lock;
	struct vsim_signal signal;
	struct vsim_frame frame;
};

/* Turns the first component into the set's codes: @zero_code at @zero_uv, and so on. */
static void tv_measure(const struct vsim_analog_level *wire, const struct vsim_analog_level *set,
		       u8 *blank, struct vsim_frame *frame)
{
	int codes = set->full_code - set->zero_code;
	int span_uv = set->full_uv - set->zero_uv;
	u8 table[VSIM_LEVELS];

	for (unsigned int code = 0; code <= U8_MAX; code++) {
		int uv = clamp(vsim_analog_level_uv(wire, code) - set->zero_uv, -2 * span_uv,
			       2 * span_uv);

		table[code] = clamp(set->zero_code + DIV_ROUND_CLOSEST(uv * codes, span_uv), 0,
				    (int)U8_MAX);
	}
	vsim_look_up(frame, 0, table);

	*blank = max(set->zero_code - DIV_ROUND_CLOSEST(set->zero_uv * codes, span_uv), 0);
}

/* Codes out for a code in, through a gain control that holds the burst at its standard size. */
static int tv_chroma_gain(const struct tv_draw *draw, int amplitude_uv, s32 turn, int peak)
{
	const struct vsim_tv_lock *lock = &draw->lock;
	s64 gain = div_s64((s64)amplitude_uv * turn, S32_MAX / VSIM_MATRIX_ONE);

	gain = div_s64(gain * lock->burst_uv, draw->signal.analog.chroma.burst_uv);

	return div_s64(gain * 1000, (lock->white_uv - lock->black_uv) * peak);
}

static void tv_demodulate(const struct tv_draw *draw, struct vsim_frame *frame)
{
	const struct vsim_analog_chroma *chroma = &draw->signal.analog.chroma;
	s32 sin = fixp_sin32_rad(chroma->hue, VSIM_FULL_TURN);
	s32 cos = fixp_cos32_rad(chroma->hue, VSIM_FULL_TURN);
	const int matrix[2][2] = {
		{ tv_chroma_gain(draw, chroma->u_uv, cos, TV_U_PEAK),
		  -tv_chroma_gain(draw, chroma->v_uv, sin, TV_U_PEAK) },
		{ tv_chroma_gain(draw, chroma->u_uv, sin, TV_V_PEAK),
		  tv_chroma_gain(draw, chroma->v_uv, cos, TV_V_PEAK) },
	};

	vsim_mix_chroma(frame, 0, frame->height, matrix);
}

/* Without a burst the set does not separate chroma from luma, and shows the subcarrier as dots. */
static void tv_add_dots(const struct tv_draw *draw, struct vsim_frame *frame)
{
	const struct vsim_analog_chroma *chroma = &draw->signal.analog.chroma;
	struct vsim_rate subcarrier = vsim_rate_scale(vsim_hz(chroma->subcarrier_millihz), 1, 1000);
	unsigned int step = vsim_rate_ratio(subcarrier, draw->signal.pixel_rate, VSIM_FULL_TURN);
	int uv_per_code = (draw->lock.white_uv - draw->lock.black_uv) /
			  (VSIM_CODE_WHITE - VSIM_CODE_BLACK);
	int scale = uv_per_code * (VSIM_CODE_PEAK_CHROMA - VSIM_CODE_NO_CHROMA);

	for (unsigned int x = 0; (chroma->u_uv || chroma->v_uv) && x < frame->width; x++) {
		unsigned int phase = x * step % VSIM_FULL_TURN;
		int u_uv = (s64)chroma->u_uv * fixp_sin32_rad(phase, VSIM_FULL_TURN) >> 31;
		int v_uv = (s64)chroma->v_uv * fixp_cos32_rad(phase, VSIM_FULL_TURN) >> 31;

		for (unsigned int y = 0; y < frame->height; y++) {
			u8 *pixel = vsim_pixel(frame, x, y);
			int dot = (u_uv * (pixel[1] - VSIM_CODE_NO_CHROMA) +
				   v_uv * (pixel[2] - VSIM_CODE_NO_CHROMA)) / scale;

			/* The phase is taken to turn over from one line of a field to the next. */
			pixel[0] = clamp(pixel[0] + (y & 2 ? -dot : dot), 0, (int)U8_MAX);
		}
	}
}

/* Replaces the wire's active picture by the part of its raster that the screen shows. */
static int tv_sample(const struct tv_draw *draw, const u8 *blank, struct vsim_frame *frame)
{
	const struct vsim_tv_scan *scan = draw->lock.scan;
	const struct vsim_axis *h = scan ? &scan->h : &draw->status.signal.h;
	const struct vsim_axis *v = scan ? &scan->v : &draw->status.signal.v;
	const struct vsim_signal *in = &draw->signal;
	unsigned int samples = vsim_axis_total(&in->h);
	unsigned int left = DIV_ROUND_CLOSEST((h->sync + h->back) * samples, vsim_axis_total(h));
	unsigned int width = DIV_ROUND_CLOSEST(h->active * samples, vsim_axis_total(h));
	int top = v->sync + v->back - in->v.sync - in->v.back;

	return vsim_frame_crop(frame, left - in->h.sync - in->h.back, top, max(width, 1U),
			       v->active, blank) ?:
	       vsim_resize(frame, h->active, v->active, VSIM_FILTER_CUBIC);
}

/*
 * Takes the wire's baseband part into @component of the picture when @level is
 * given, and its colour when @colour is set. A silent wire leaves the picture alone.
 */
static int tv_take_wire(struct tv_draw *draw, const struct vsim_link *wire, unsigned int component,
			const struct vsim_analog_level *level, bool colour)
{
	u8 blank[VSIM_COMPONENTS] = { 0, VSIM_CODE_NO_CHROMA, VSIM_CODE_NO_CHROMA };
	struct vsim_frame part = { };
	int ret;

	if (!vsim_link_signal(wire, &draw->signal))
		return 0;

	ret = vsim_link_frame(wire, &part);
	if (ret)
		return ret;

	if (level)
		tv_measure(&draw->signal.analog.level, level, &blank[0], &part);
	if (colour)
		tv_demodulate(draw, &part);
	else if (draw->lock.dots)
		tv_add_dots(draw, &part);
	ret = tv_sample(draw, blank, &part);

	if (!ret && level && colour) {
		swap(draw->frame, part);
	} else if (!ret && level) {
		vsim_copy_component(&draw->frame, component, &part, 0);
	} else if (!ret) {
		vsim_copy_component(&draw->frame, 1, &part, 1);
		vsim_copy_component(&draw->frame, 2, &part, 2);
	}
	vsim_frame_free(&part);

	return ret;
}

static int tv_draw_rgb(const struct vsim_tv *tv, struct tv_draw *draw)
{
	const struct vsim_analog_level level = { 0, U8_MAX, 0, draw->lock.white_uv };
	int ret = 0;

	for (unsigned int c = 0; c < VSIM_COMPONENTS && !ret; c++)
		ret = tv_take_wire(draw, &tv->wires[c], c, &level, false);

	return ret;
}

static int tv_draw_ycbcr(const struct vsim_tv *tv, struct tv_draw *draw)
{
	const struct vsim_tv_lock *lock = &draw->lock;
	const struct vsim_analog_level luma = {
		VSIM_CODE_BLACK, VSIM_CODE_WHITE, lock->black_uv, lock->white_uv
	};
	const struct vsim_analog_level difference = {
		VSIM_CODE_NO_CHROMA, VSIM_CODE_PEAK_CHROMA, 0, lock->white_uv / 2
	};
	int ret;

	vsim_frame_fill(&draw->frame, vsim_ycbcr_black);
	ret = tv_take_wire(draw, &tv->wires[0], 0, &luma,
			   tv->connector == VSIM_TV_COMPOSITE && lock->colour);
	if (ret)
		return ret;

	if (tv->connector == VSIM_TV_SVIDEO && lock->colour)
		ret = tv_take_wire(draw, &tv->wires[1], 0, NULL, true);
	else if (tv->connector == VSIM_TV_COMPONENT)
		ret = tv_take_wire(draw, &tv->wires[1], 1, &difference, false) ?:
		      tv_take_wire(draw, &tv->wires[2], 2, &difference, false);

	/* The standards with tri-level sync are those of BT.709. */
	vsim_ycbcr_to_rgb(&draw->frame, lock->scan->broad_start);

	return ret;
}

int vsim_tv_draw(void *priv, const struct vsim_screen_status *status, struct vsim_frame *frame)
{
	struct tv_draw *draw __free(kfree) = kzalloc(sizeof(*draw), GFP_KERNEL);
	const struct vsim_tv *tv = priv;
	int ret;

	if (!draw)
		return -ENOMEM;

	vsim_tv_judge(tv, &draw->status, &draw->lock);
	ret = vsim_frame_alloc(&draw->frame, status->width, status->height);
	if (ret)
		return ret;

	if (tv->connector == VSIM_TV_SCART || tv->connector == VSIM_TV_VGA)
		ret = tv_draw_rgb(tv, draw);
	else
		ret = tv_draw_ycbcr(tv, draw);

	if (ret)
		vsim_frame_free(&draw->frame);
	*frame = draw->frame;

	return ret;
}
