// SPDX-License-Identifier: GPL-2.0
/*
 * VT1625 model: filters and delays, on YCbCr. The datasheet has the taps of the
 * scaler's and the deflicker filters. The others are textbook ones.
 */

#include <linux/math.h>
#include <linux/minmax.h>

#include "../../pixel/fir.h"
#include "vt1625-model.h"

#define VT_LUMA		BIT(0)
#define VT_CB		BIT(1)
#define VT_CR		BIT(2)
#define VT_CHROMA	(VT_CB | VT_CR)

#define VT_BIG_EDGE	128	/* luma codes between neighbours */
#define VT_DFK_THD_STEP	4	/* codes to a count of DFK_THD */

static void vt_limit_undershoot(struct vsim_frame *frame)
{
	for (size_t i = 0; i < vsim_frame_bytes(frame); i += VSIM_COMPONENTS)
		frame->data[i] = umax(frame->data[i], VSIM_CODE_BLACK);
}

/* Luma that lies within @threshold of its 1:2:1 mean counts as noise, and becomes that mean. */
static void vt_core(struct vsim_frame *frame, int threshold)
{
	for (unsigned int y = 0; y < frame->height; y++) {
		u8 *luma = vsim_pixel(frame, 0, y);
		int before = *luma;

		for (unsigned int x = 0; x + 1 < frame->width; x++, luma += VSIM_COMPONENTS) {
			int mean = DIV_ROUND_CLOSEST(before + 2 * *luma + luma[VSIM_COMPONENTS], 4);

			before = *luma;
			if (abs(before - mean) <= threshold)
				*luma = mean;
		}
	}
}

int vt_filter_input(struct vsim_chip *chip, struct vsim_frame *frame)
{
	static const struct vsim_fir big_edge = { { 0, 1, 2, 1, 0 }, .threshold = VT_BIG_EDGE };
	static const struct vsim_fir before_scaler[] = {
		[1] = { { 0, 1, 2, 1, 0 } },
		[2] = { { 0, 1, 1, 0, 0 } },
		[3] = { { 1, 2, 2, 2, 1 } },
	};
	unsigned int choice = vt_get(chip, VT_HSCL_FIL_EN);
	int ret = 0;

	if (vt_get(chip, VT_UF_CHK))
		vt_limit_undershoot(frame);
	if (vt_get(chip, VT_COR_SEL))
		vt_core(frame, vt_get(chip, VT_COR_SEL));
	if (vt_get(chip, VT_IN_BLUR))
		ret = vsim_fir_run(frame, VT_LUMA, &big_edge);
	if (!ret && choice)
		ret = vsim_fir_run(frame, VT_LUMA | VT_CHROMA, &before_scaler[choice]);

	return ret;
}

static int vt_deflicker(struct vsim_chip *chip, struct vsim_frame *frame, unsigned int components,
			u64 field)
{
	static const u8 centre[] = { [1] = 6, [2] = 2, [3] = 1 };
	struct vsim_fir fir = { { 0, 1, centre[vt_get(chip, field)], 1, 0 }, .vertical = true };

	if (vt_get(chip, VT_DFK_TYPE) == VT_DFK_TYPE_ADAPTIVE)
		fir.threshold = vt_get(chip, VT_DFK_THD) * VT_DFK_THD_STEP;

	return vt_get(chip, field) ? vsim_fir_run(frame, components, &fir) : 0;
}

int vt_filter_flicker(struct vsim_chip *chip, struct vsim_frame *frame)
{
	return vt_deflicker(chip, frame, VT_LUMA, VT_DFK_FY) ?:
	       vt_deflicker(chip, frame, VT_CHROMA, VT_DFK_FC);
}

/* The band widens from code 0, a binomial filter, to the last of the @codes. */
static int vt_low_pass(struct vsim_frame *frame, unsigned int components, unsigned int code,
		       unsigned int codes, bool five_taps)
{
	u8 side = codes - code;
	const struct vsim_fir three = { { 0, side, 4 * codes - 2 * side, side, 0 } };
	const struct vsim_fir five = { { side, 4 * side, 16 * codes - 10 * side, 4 * side, side } };

	return vsim_fir_run(frame, components, five_taps ? &five : &three);
}

static int vt_delay(const struct vt_timing *t, struct vsim_frame *frame, unsigned int component,
		    int clocks)
{
	struct vsim_fir fir = { { 0, 0, 1, 0, 0 }, .delay = clocks };

	/* Here a clock is half a pixel, and an odd count falls between two. */
	if (t->clocks_per_pixel == 2) {
		fir.taps[1] = clocks & 1;
		fir.delay = (clocks - fir.taps[1]) / 2;
	}

	return clocks ? vsim_fir_run(frame, component, &fir) : 0;
}

int vt_filter_output(struct vsim_chip *chip, const struct vt_timing *t, enum vt_dac_sel sel,
		     struct vsim_frame *frame)
{
	bool modulated = sel == VT_SEL_CVBS || sel == VT_SEL_SVIDEO;
	int ret = 0;

	if (modulated) {
		if (!vt_get(chip, VT_Y_FIL_PASS))
			ret = vt_low_pass(frame, VT_LUMA, vt_get(chip, VT_YBW), 8, false);
		if (!ret && !vt_get(chip, VT_C_FIL_PASS))
			ret = vt_low_pass(frame, VT_CHROMA, vt_get(chip, VT_CBW), 8, true);
	} else if (!vt_get(chip, VT_P_FIL_PASS)) {
		ret = vt_low_pass(frame, VT_CHROMA, vt_get(chip, VT_PBW), 4, false);
	}

	/* VIA's delays are taken to line the three up: 1, 1 and 0, or 1, 0 and 0 in baseband. */
	return ret ?: vt_delay(t, frame, VT_LUMA, (int)vt_get(chip, VT_Y_DELAY) - 1) ?:
	       vt_delay(t, frame, VT_CB, (int)vt_get(chip, VT_U_DELAY) - modulated) ?:
	       vt_delay(t, frame, VT_CR, vt_get(chip, VT_V_DELAY));
}
