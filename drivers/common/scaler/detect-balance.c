// SPDX-License-Identifier: GPL-2.0
/*
 * Automatic white balance. Blanking becomes black, and the brightest level of each colour
 * becomes its full scale. A chip with an ADC corrects this in the ADC, which also recovers a
 * clipped signal. Other chips use the picture's balance and offset controls.
 */

#include <linux/math64.h>

#include "detect.h"

/* No source's white is darker than this, at the default gain. */
#define VIDCHIP_DIMMEST_WHITE	176

/* An offset that lifts blanking and its noise clear of 0. */
#define VIDCHIP_LIFT		24

/* Sets the window to the start of the back porch in the middle lines. Returns its pixel count. */
static u32 vidchip_balance_set_porch(struct vidchip_detect *detect, int *err)
{
	const struct vidchip_raster *raster = &detect->input.raster;
	u32 middle = vidchip_axis_total(&raster->v) / (detect->input.interlaced ? 4 : 2);
	struct vidchip_edges window = { .top = middle - 32, .bottom = middle + 31 };

	window.left = max_t(u32, raster->h.sync + raster->h.back / 8, VIDCHIP_SCALER_FIRST_PIXEL);
	window.right = window.left + raster->h.back / 4;
	vidchip_engines_set_window(detect, &window, err);

	return (window.right + 1 - window.left) * (window.bottom + 1 - window.top);
}

static void vidchip_balance_lift(struct vidchip_detect *detect, int offset, u32 *sums, int *err)
{
	for (unsigned int i = 0; i < VIDCHIP_COLOURS; i++)
		detect->offset[i] = offset;

	*err = *err ?: vidchip_detect_apply(detect);

	for (unsigned int i = 0; i < VIDCHIP_COLOURS; i++)
		sums[i] = vidchip_engines_sum(detect, i, err);
}

/* The ADC clips at 0, so measure at two higher offsets and extrapolate down to black. */
static void vidchip_balance_offsets(struct vidchip_detect *detect, int *err)
{
	u32 low[VIDCHIP_COLOURS], high[VIDCHIP_COLOURS];

	vidchip_balance_set_porch(detect, err);
	vidchip_balance_lift(detect, VIDCHIP_LIFT, low, err);
	vidchip_balance_lift(detect, 2 * VIDCHIP_LIFT, high, err);

	for (unsigned int i = 0; i < VIDCHIP_COLOURS && !*err; i++) {
		u64 steps;

		if (high[i] <= low[i]) {
			*err = -ENODATA;
			return;
		}

		steps = DIV_ROUND_CLOSEST_ULL((u64)low[i] * VIDCHIP_LIFT, high[i] - low[i]);
		detect->offset[i] = VIDCHIP_LIFT - (int)min_t(u64, steps,
							      VIDCHIP_LIFT + VIDCHIP_MAX_OFFSET);
	}
}

/* Bisects all three gains at once, to find the highest at which nothing is clipped. */
static int vidchip_balance_adc(struct vidchip_detect *detect)
{
	static const u8 full[] = { U8_MAX, U8_MAX, U8_MAX };
	s32 *gain = detect->gain;
	int ret = 0;

	vidchip_balance_offsets(detect, &ret);
	memset(gain, 0, sizeof(detect->gain));

	for (u32 bit = BIT(7); bit && !ret; bit >>= 1) {
		unsigned long clipped;
		unsigned int i;

		for (i = 0; i < VIDCHIP_COLOURS; i++)
			gain[i] |= bit;

		ret = vidchip_detect_apply(detect);
		clipped = vidchip_engines_reach(detect, full, &ret);
		for_each_set_bit(i, &clipped, VIDCHIP_COLOURS)
			gain[i] &= ~bit;
	}

	/* The next step just reaches full scale. If there is none, the picture has no white. */
	for (unsigned int i = 0; i < VIDCHIP_COLOURS && !ret; i++)
		if (++gain[i] > U8_MAX)
			ret = -ENODATA;

	return ret;
}

/* For a chip without an ADC. The results are left in detect->gain and detect->offset. */
static int vidchip_balance_measure(struct vidchip_detect *detect)
{
	u8 white[VIDCHIP_COLOURS] = { };
	int ret = 0;
	u32 pixels;

	for (u32 bit = BIT(7); bit; bit >>= 1) {
		unsigned long reached;
		unsigned int i;

		for (i = 0; i < VIDCHIP_COLOURS; i++)
			white[i] |= bit;

		reached = vidchip_engines_reach(detect, white, &ret);
		for_each_clear_bit(i, &reached, VIDCHIP_COLOURS)
			white[i] &= ~bit;
	}

	pixels = vidchip_balance_set_porch(detect, &ret);

	for (unsigned int i = 0; i < VIDCHIP_COLOURS && !ret; i++) {
		int black = 0;

		/* Outside data enable, the bus may carry anything. */
		if (detect->sync != VIDCHIP_SYNC_DE)
			black = DIV_ROUND_CLOSEST(vidchip_engines_sum(detect, i, &ret), pixels);

		if (white[i] - black < VIDCHIP_DIMMEST_WHITE)
			return ret ?: -ENODATA;

		detect->gain[i] = DIV_ROUND_CLOSEST(U8_MAX * VIDCHIP_UNITY, white[i] - black);
		detect->offset[i] = -DIV_ROUND_CLOSEST(black * detect->gain[i], VIDCHIP_UNITY);
	}

	return ret;
}

static int vidchip_balance_set_picture(struct vidchip_detect *detect, const s32 *gain,
				       const s32 *offset)
{
	struct v4l2_ctrl *const *ctrls = detect->panel->controls.ctrls;
	int ret = 0;

	for (unsigned int i = 0; i < VIDCHIP_COLOURS; i++) {
		ret = __v4l2_ctrl_s_ctrl(ctrls[VIDCHIP_CTRL_GAIN + i], gain[i]) ?: ret;
		ret = __v4l2_ctrl_s_ctrl(ctrls[VIDCHIP_CTRL_OFFSET + i], offset[i]) ?: ret;
	}

	return ret;
}

int vidchip_detect_balance(struct vidchip_detect *detect)
{
	struct v4l2_ctrl *const *ctrls = detect->panel->controls.ctrls;
	s32 gain[VIDCHIP_COLOURS], offset[VIDCHIP_COLOURS];
	int ret;

	if (detect->desc->has_adc)
		return vidchip_detect_search(detect, vidchip_balance_adc);

	ret = vidchip_detect_search(detect, vidchip_balance_measure);
	if (ret)
		return ret;

	for (unsigned int i = 0; i < VIDCHIP_COLOURS; i++) {
		gain[i] = ctrls[VIDCHIP_CTRL_GAIN + i]->cur.val;
		offset[i] = ctrls[VIDCHIP_CTRL_OFFSET + i]->cur.val;
	}

	ret = vidchip_balance_set_picture(detect, detect->gain, detect->offset);
	if (ret)
		vidchip_balance_set_picture(detect, gain, offset);

	return ret;
}
