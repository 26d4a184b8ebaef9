// SPDX-License-Identifier: GPL-2.0
/*
 * VT1625 model: filters and delays, on YCbCr. The datasheet has the taps of the
 * scaler's and the deflicker filters. The others are textbook ones.
 */

#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/slab.h>

#include "vt1625.h"

#define VT_LUMA		BIT(0)
#define VT_CB		BIT(1)
#define VT_CR		BIT(2)
#define VT_CHROMA	(VT_CB | VT_CR)

#define VT_MAX_TAPS	5
#define VT_BIG_EDGE	128	/* luma codes between neighbours */
#define VT_DFK_THD_STEP	4	/* codes to a count of DFK_THD */

/**
 * struct vt_fir - a filter along one axis
 * @taps: its weights, for the samples from two before to two after
 * @delay: samples by which the result is late
 * @threshold: it leaves a sample alone unless a neighbour differs by this much
 * @vertical: it runs down the columns
 */
struct vt_fir {
	u8 taps[VT_MAX_TAPS];
	int delay;
	unsigned int threshold;
	bool vertical;
};

static void vt_fir_run(const struct vt_fir *fir, u8 *samples, size_t stride, int count, u8 *copy)
{
	unsigned int weight = 0;

	for (int tap = 0; tap < VT_MAX_TAPS; tap++)
		weight += fir->taps[tap];
	for (int i = 0; i < count; i++)
		copy[i] = samples[i * stride];

	for (int i = 0; i < count; i++) {
		unsigned int sum = 0, contrast = 0;

		for (int tap = 0; tap < VT_MAX_TAPS; tap++) {
			int at = i + tap - VT_MAX_TAPS / 2 - fir->delay;
			u8 value = copy[clamp(at, 0, count - 1)];

			if (!fir->taps[tap])
				continue;
			sum += fir->taps[tap] * value;
			contrast = max_t(unsigned int, contrast, abs(value - copy[i]));
		}

		if (contrast >= fir->threshold)
			samples[i * stride] = DIV_ROUND_CLOSEST(sum, weight);
	}
}

/* Does nothing when *@err is set already. */
static void vt_fir(struct vsim_frame *frame, unsigned int components, const struct vt_fir *fir,
		   int *err)
{
	size_t line = (size_t)frame->width * VSIM_COMPONENTS;
	unsigned int count = fir->vertical ? frame->height : frame->width;
	unsigned int runs = fir->vertical ? frame->width : frame->height;
	size_t stride = fir->vertical ? line : VSIM_COMPONENTS;
	size_t next = fir->vertical ? VSIM_COMPONENTS : line;
	u8 *copy;

	if (*err)
		return;

	copy = kmalloc(count, GFP_KERNEL);
	if (!copy) {
		*err = -ENOMEM;
		return;
	}

	for (unsigned int run = 0; run < runs; run++)
		for (unsigned int c = 0; c < VSIM_COMPONENTS; c++)
			if (components & BIT(c))
				vt_fir_run(fir, frame->data + run * next + c, stride, count, copy);

	kfree(copy);
}

int vt_filter_input(struct vsim_chip *chip, struct vsim_frame *frame)
{
	static const struct vt_fir big_edge = { { 0, 1, 2, 1, 0 }, .threshold = VT_BIG_EDGE };
	static const struct vt_fir before_scaler[] = {
		[1] = { { 0, 1, 2, 1, 0 } },
		[2] = { { 0, 1, 1, 0, 0 } },
		[3] = { { 1, 2, 2, 2, 1 } },
	};
	unsigned int choice = vt_get(chip, VT_HSCL_FIL_EN);
	int ret = 0;

	if (vt_get(chip, VT_IN_BLUR))
		vt_fir(frame, VT_LUMA, &big_edge, &ret);
	if (choice)
		vt_fir(frame, VT_LUMA | VT_CHROMA, &before_scaler[choice], &ret);

	return ret;
}

static void vt_deflicker(struct vsim_chip *chip, struct vsim_frame *frame, unsigned int components,
			 u64 field, int *err)
{
	static const u8 centre[] = { [1] = 6, [2] = 2, [3] = 1 };
	struct vt_fir fir = { { 0, 1, centre[vt_get(chip, field)], 1, 0 }, .vertical = true };

	if (vt_get(chip, VT_DFK_TYPE) == VT_DFK_TYPE_ADAPTIVE)
		fir.threshold = vt_get(chip, VT_DFK_THD) * VT_DFK_THD_STEP;
	if (vt_get(chip, field))
		vt_fir(frame, components, &fir, err);
}

int vt_filter_flicker(struct vsim_chip *chip, struct vsim_frame *frame)
{
	int ret = 0;

	vt_deflicker(chip, frame, VT_LUMA, VT_DFK_FY, &ret);
	vt_deflicker(chip, frame, VT_CHROMA, VT_DFK_FC, &ret);

	return ret;
}

/* The band widens from code 0, a binomial filter, to the last of the @codes. */
static void vt_low_pass(struct vsim_frame *frame, unsigned int components, unsigned int code,
			unsigned int codes, bool five_taps, int *err)
{
	u8 side = codes - code;
	const struct vt_fir three = { { 0, side, 4 * codes - 2 * side, side, 0 } };
	const struct vt_fir five = { { side, 4 * side, 16 * codes - 10 * side, 4 * side, side } };

	vt_fir(frame, components, five_taps ? &five : &three, err);
}

static void vt_delay(const struct vt_timing *t, struct vsim_frame *frame, unsigned int component,
		     int clocks, int *err)
{
	struct vt_fir fir = { { 0, 0, 1, 0, 0 }, .delay = clocks };

	if (!clocks)
		return;

	/* Here a clock is half a pixel, and an odd count falls between two. */
	if (t->raster.interlaced && !t->hd) {
		fir.taps[1] = clocks & 1;
		fir.delay = (clocks - fir.taps[1]) / 2;
	}

	vt_fir(frame, component, &fir, err);
}

int vt_filter_output(struct vsim_chip *chip, const struct vt_timing *t, enum vt_dac_sel sel,
		     struct vsim_frame *frame)
{
	int ret = 0;

	if (sel == VT_SEL_CVBS || sel == VT_SEL_SVIDEO) {
		if (!vt_get(chip, VT_Y_FIL_PASS))
			vt_low_pass(frame, VT_LUMA, vt_get(chip, VT_YBW), 8, false, &ret);
		if (!vt_get(chip, VT_C_FIL_PASS))
			vt_low_pass(frame, VT_CHROMA, vt_get(chip, VT_CBW), 8, true, &ret);
	} else if (!vt_get(chip, VT_P_FIL_PASS)) {
		vt_low_pass(frame, VT_CHROMA, vt_get(chip, VT_PBW), 4, false, &ret);
	}

	/* The real chip is given 1, 1 and 0, which are taken to line the three up. */
	vt_delay(t, frame, VT_LUMA, (int)vt_get(chip, VT_Y_DELAY) - 1, &ret);
	vt_delay(t, frame, VT_CB, (int)vt_get(chip, VT_U_DELAY) - 1, &ret);
	vt_delay(t, frame, VT_CR, vt_get(chip, VT_V_DELAY), &ret);

	return ret;
}
