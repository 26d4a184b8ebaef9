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
 * @levels: for each wire that is used, the set's levels; or NULL if its baseband part is not
 * @count: the wires that are used. Each gives the component of its own number
 * @colour: the last of them gives the colour
 */
struct tv_draw {
	struct vsim_screen_status status;
	struct vsim_tv_lock lock;
	struct vsim_signal signal;
	const struct vsim_analog_level *levels[VSIM_COMPONENTS];
	unsigned int count;
	bool colour;
};

/* Turns a component into the set's codes: @zero_code at @zero_uv, and so on. */
static void tv_measure(const struct vsim_analog_level *wire, const struct vsim_analog_level *set,
		       unsigned int component, u8 *blank, struct vsim_frame *frame)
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
	vsim_look_up(frame, component, table);

	blank[component] =
		max(set->zero_code - DIV_ROUND_CLOSEST(set->zero_uv * codes, span_uv), 0);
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

/* Receives @count wires from @first on, which are the components of that one's picture. */
static int tv_take_wires(const struct vsim_tv *tv, struct tv_draw *draw, unsigned int first,
			 unsigned int count, struct vsim_frame *frame)
{
	u8 blank[VSIM_COMPONENTS] = { 0, VSIM_CODE_NO_CHROMA, VSIM_CODE_NO_CHROMA };
	int ret;

	ret = vsim_link_frame(&tv->wires[first], frame);
	if (ret)
		return ret;

	for (unsigned int i = first; i < first + count; i++) {
		vsim_link_signal(&tv->wires[i], &draw->signal);
		if (draw->levels[i])
			tv_measure(&draw->signal.analog.level, draw->levels[i], i - first, blank,
				   frame);
		if (draw->colour && i == draw->count - 1)
			tv_demodulate(draw, frame);
		else if (draw->lock.dots)
			tv_add_dots(draw, frame);
	}

	return tv_sample(draw, blank, frame);
}

/* Adds what one wire gives to the picture. A silent wire leaves that alone. */
static int tv_add_wire(const struct vsim_tv *tv, struct tv_draw *draw, unsigned int wire,
		       struct vsim_frame *frame)
{
	struct vsim_frame part = { };
	int ret;

	if (!vsim_link_signal(&tv->wires[wire], &draw->signal))
		return 0;

	ret = tv_take_wires(tv, draw, wire, 1, &part);
	if (!ret && draw->levels[wire])
		vsim_copy_component(frame, wire, &part, 0);
	if (!ret && draw->colour && wire == draw->count - 1) {
		vsim_copy_component(frame, 1, &part, 1);
		vsim_copy_component(frame, 2, &part, 2);
	}
	vsim_frame_free(&part);

	return ret;
}

/* Whether the first wire's picture has all three components, so that it is drawn only once. */
static bool tv_is_bundle(const struct vsim_tv *tv, const struct tv_draw *draw)
{
	if (draw->count == VSIM_COMPONENTS)
		return vsim_link_is_bundle(tv->wires);

	return draw->colour && (draw->count == 1 ||
				vsim_link_bundled(tv->wires, &tv->wires[1]) == (BIT(1) | BIT(2)));
}

/* The caller frees @frame, after an error too. */
static int tv_draw_wires(const struct vsim_tv *tv, struct tv_draw *draw, const u8 *black,
			 struct vsim_frame *frame)
{
	int ret;

	if (tv_is_bundle(tv, draw))
		return tv_take_wires(tv, draw, 0, draw->count, frame);

	ret = vsim_frame_crop(frame, 0, 0, draw->status.width, draw->status.height, black);
	for (unsigned int wire = 0; !ret && wire < draw->count; wire++)
		ret = tv_add_wire(tv, draw, wire, frame);

	return ret;
}

static int tv_draw_rgb(const struct vsim_tv *tv, struct tv_draw *draw, struct vsim_frame *frame)
{
	const struct vsim_analog_level level = { 0, U8_MAX, 0, draw->lock.white_uv };

	while (draw->count < VSIM_COMPONENTS)
		draw->levels[draw->count++] = &level;

	return tv_draw_wires(tv, draw, NULL, frame);
}

static int tv_draw_ycbcr(const struct vsim_tv *tv, struct tv_draw *draw, struct vsim_frame *frame)
{
	const struct vsim_tv_lock *lock = &draw->lock;
	const struct vsim_analog_level luma = {
		VSIM_CODE_BLACK, VSIM_CODE_WHITE, lock->black_uv, lock->white_uv
	};
	const struct vsim_analog_level difference = {
		VSIM_CODE_NO_CHROMA, VSIM_CODE_PEAK_CHROMA, 0, lock->white_uv / 2
	};
	int ret;

	draw->levels[0] = &luma;
	if (tv->connector == VSIM_TV_COMPONENT) {
		draw->levels[1] = &difference;
		draw->levels[2] = &difference;
		draw->count = VSIM_COMPONENTS;
	} else {
		draw->colour = lock->colour;
		draw->count = tv->connector == VSIM_TV_SVIDEO && lock->colour ? 2 : 1;
	}

	ret = tv_draw_wires(tv, draw, vsim_ycbcr_black, frame);

	/* The standards with tri-level sync are those of BT.709. */
	if (!ret)
		vsim_ycbcr_to_rgb(frame, lock->scan->broad_start);

	return ret;
}

int vsim_tv_draw(void *priv, const struct vsim_screen_status *status, struct vsim_frame *frame)
{
	struct tv_draw *draw __free(kfree) = kzalloc(sizeof(*draw), GFP_KERNEL);
	const struct vsim_tv *tv = priv;
	int ret;

	if (!draw)
		return -ENOMEM;

	*frame = (struct vsim_frame){ };
	vsim_tv_judge(tv, &draw->status, &draw->lock);
	if (tv->connector == VSIM_TV_SCART || tv->connector == VSIM_TV_VGA)
		ret = tv_draw_rgb(tv, draw, frame);
	else
		ret = tv_draw_ycbcr(tv, draw, frame);

	if (ret)
		vsim_frame_free(frame);

	return ret;
}
