// SPDX-License-Identifier: GPL-2.0
/* VP77 model: peaking and CTI, scaler, colour adjustment, gamma, dither. */

#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/slab.h>

#include "../../pixel/adjust.h"
#include "../../pixel/colour.h"
#include "../../pixel/dither.h"
#include "../../pixel/scale.h"
#include "vp77-model.h"

#define DITHER_DEPTH	6
#define CTI_SPACING	2

/* Unconfirmed: the coring values count ten bits. */
#define PEAK_CORING_CODES 2

/* The two band passes and the high pass, from the lowest to the highest. */
static int vp_peak(struct vsim_chip *chip, struct vsim_frame *frame)
{
	static const u8 quarters[] = { 0, 1, 2, 3, 4, 5, 6, 8 };
	static const struct {
		u16 gain;
		u16 divider;
		unsigned int spacing;
	} filters[] = {
		{ VP_PEAK_GAIN1, VP_PEAK_BPF1_DIVIDER, 3 },
		{ VP_PEAK_GAIN2, VP_PEAK_BPF2_DIVIDER, 2 },
		{ VP_PEAK_GAIN3, VP_PEAK_HPF_DIVIDER, 1 },
	};
	unsigned int coring = vp_sc(chip, VP_PEAK_CORING) * PEAK_CORING_CODES;
	int ret = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(filters) && !ret; i++) {
		int gain = quarters[vp_sc(chip, filters[i].gain)] * VSIM_TAP_ONE / 4 >>
			   (2 - min(vp_sc(chip, filters[i].divider), 2U));
		const struct vsim_taps taps = vsim_peaking_taps(gain, filters[i].spacing, coring);

		ret = vsim_run_taps(frame, 0, &taps);
	}

	return ret;
}

static int vp_improve_transients(struct vsim_chip *chip, struct vsim_frame *frame)
{
	int gain = (vp_sc(chip, VP_CTI_GAIN) + 1) * VSIM_TAP_ONE >>
		   min(vp_sc(chip, VP_CTI_DIVIDER), 2U);
	const struct vsim_taps taps = vsim_peaking_taps(gain, CTI_SPACING,
							2 * vp_sc(chip, VP_CTI_CORING));

	return vsim_run_taps(frame, 1, &taps) ?: vsim_run_taps(frame, 2, &taps);
}

/* Section 5.6.1, about the level @pivot. The brightness follows the register @contrast. */
static void vp_adjust_component(struct vsim_chip *chip, struct vsim_frame *frame,
				unsigned int component, u8 contrast, int pivot)
{
	const u8 *regs = vp_state(chip)->scaler;
	int gain = (regs[contrast] + VSIM_UNITY_GAIN) % VSIM_LEVELS;
	u8 table[VSIM_LEVELS];

	if (!regs[contrast] && !regs[contrast + 1])
		return;

	for (int level = 0; level < VSIM_LEVELS; level++)
		table[level] = clamp(pivot + (s8)regs[contrast + 1] +
				     DIV_ROUND_CLOSEST((level - pivot) * gain, VSIM_UNITY_GAIN),
				     0, VSIM_LEVELS - 1);

	vsim_look_up(frame, component, table);
}

static void vp_adjust_yuv(struct vsim_chip *chip, struct vsim_frame *frame)
{
	int sin = (s8)vp_sc(chip, VP_SINHUE) * (VSIM_MATRIX_ONE / VSIM_UNITY_GAIN);
	int cos = vp_sc(chip, VP_COSHUE) * (VSIM_MATRIX_ONE / VSIM_UNITY_GAIN);
	const int matrix[2][2] = { { cos, -sin }, { sin, cos } };

	vsim_mix_chroma(frame, 0, frame->height, matrix);
	vp_adjust_component(chip, frame, 0, VP_GCONTRAST, vp_sc(chip, VP_BLACK));
}

static void vp_adjust_colours(struct vsim_chip *chip, struct vsim_frame *frame)
{
	static const u8 contrasts[] = { VP_RCONTRAST, VP_GCONTRAST, VP_BCONTRAST };

	if (vp_sc(chip, VP_RY_SEL))
		vp_adjust_yuv(chip, frame);
	if (vp_sc(chip, VP_MATRIX_ON))
		vsim_ycbcr_to_rgb(frame, false);

	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++) {
		if (!vp_sc(chip, VP_RY_SEL))
			vp_adjust_component(chip, frame, c, contrasts[c], 0);
		if (vp_sc(chip, VP_GAMMA_USE))
			vsim_look_up(frame, c, vp_state(chip)->gamma[c]);
	}
}

static int vp_dither(struct vsim_frame *frame)
{
	const struct vsim_dither pattern = { DITHER_DEPTH, VSIM_DITHER_ORDERED };
	u16 *deep = kvcalloc(frame->width, VSIM_COMPONENTS * sizeof(*deep), GFP_KERNEL);

	if (!deep)
		return -ENOMEM;

	for (unsigned int y = 0; y < frame->height; y++) {
		u8 *line = vsim_pixel(frame, 0, y);

		for (unsigned int i = 0; i < frame->width * VSIM_COMPONENTS; i++)
			deep[i] = line[i] << (VSIM_DEEP_BITS - BITS_PER_BYTE);
		vsim_dither_line(&pattern, line, deep, frame->width, y);
	}

	kvfree(deep);

	return 0;
}

/* What does not get through the line buffer is black, as is all in free run. */
static int vp_draw_video(struct vsim_chip *chip, struct vsim_frame *video)
{
	static const enum vsim_filter filters[] = {
		VSIM_FILTER_LINEAR, VSIM_FILTER_BLACKMAN_HARRIS, VSIM_FILTER_LANCZOS,
		VSIM_FILTER_NEAREST,
	};
	unsigned int width = vp_sc(chip, VP_PH_AWIDTH), height = vp_sc(chip, VP_PV_AWIDTH);
	const struct vsim_ratio h = vp_h_ratio(chip), v = vp_v_ratio(chip);
	enum vsim_filter filter = filters[vp_sc(chip, VP_SALGO)];
	const struct vsim_scale_axis across = { width, h.in, h.out, filter };
	const struct vsim_scale_axis down = { vp_state(chip)->now.good_lines, v.in, v.out, filter };
	int ret;

	if (!down.size)
		return vsim_frame_alloc(video, width, height);

	ret = vp_input_draw(chip, video);
	if (!ret && vp_sc(chip, VP_RGB_INVM))
		vsim_rgb_to_ycbcr(video, false);
	if (!ret && vp_sc(chip, VP_PEAK_EN))
		ret = vp_peak(chip, video);
	if (!ret && vp_sc(chip, VP_CTI_EN))
		ret = vp_improve_transients(chip, video);

	ret = ret ?: vsim_scale(video, &across, &down);
	if (ret)
		return ret;

	vp_adjust_colours(chip, video);

	return (vp_sc(chip, VP_DITHER_ON) ? vp_dither(video) : 0) ?:
	       vsim_frame_crop(video, 0, 0, width, height, NULL);
}

/* The background window. The caller frees @frame, after an error too. */
int vp_picture_draw(struct vsim_chip *chip, struct vsim_frame *frame)
{
	const struct vsim_box picture = {
		.left = vp_sc(chip, VP_PH_ASTART) - vp_sc(chip, VP_BH_START),
		.top = vp_picture_top(chip),
		.width = vp_sc(chip, VP_PH_AWIDTH),
		.height = vp_sc(chip, VP_PV_AWIDTH),
	};
	const struct vp_state *vp = vp_state(chip);
	const struct vsim_signal *raster = &vp->now.raster;

	return vp_draw_video(chip, frame) ?:
	       vsim_frame_crop(frame, -picture.left, -picture.top, raster->h.active,
			       raster->v.active, NULL) ?:
	       vsim_osd_draw(chip, &vp->osd, vp->scaler, picture, raster->frame_rate, frame);
}
