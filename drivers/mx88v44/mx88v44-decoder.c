// SPDX-License-Identifier: GPL-2.0
/* The features of the MX88V44's decoder that the decoder library does not cover. */

#include "mx88v44.h"
#include "mx88v44-regs.h"

static void mx88v44_stage_comb(struct vidchip_regs *regs,
			       const struct vidchip_tv_standard *standard, int *err)
{
	/*
	 * Unconfirmed: other cores have a mode bit for NTSC-443 and one for PAL-60. This one
	 * documents neither, so it gets the notch, which needs no line delay.
	 */
	if (standard->id & (V4L2_STD_NTSC_443 | V4L2_STD_PAL_60))
		vidchip_write(regs, VIDCHIP_DECODER_ADAPTIVE_MODE, VIDCHIP_DECODER_COMB_NOTCH, err);

	vidchip_write(regs, MX_COMB_WIDE_BAND, vidchip_tv_is_pal(standard), err);
}

int mx88v44_stage_decoder(struct mx88v44 *mx)
{
	struct vidchip_regs *regs = &mx->decoder_regs;
	int ret = 0;
	bool kills;

	vidchip_decoder_flag_controls(&mx->decoder, true);
	vidchip_decoder_stage(&mx->decoder, &ret);

	kills = vidchip_cached(regs, VIDCHIP_DECODER_CKILL, &ret);
	vidchip_write(regs, MX_USER_KILL_MODE, kills ? MX_KILL_AUTO : MX_KILL_NEVER, &ret);
	if (mx->decoder.input != VIDCHIP_NO_INPUT)
		vidchip_write(regs, MX_ANSEL, mx->decoder.input, &ret);

	mx88v44_stage_comb(regs, mx->decoder.search.trial, &ret);

	return ret;
}

static int mx88v44_decoder_apply_controls(struct vidchip *chip, bool new)
{
	struct mx88v44 *mx = to_mx88v44(chip);

	vidchip_controls_load(&mx->decoder.controls, new);
	vidchip_decoder_publish(&mx->decoder);

	return mx88v44_stage_decoder(mx) ?: vidchip_sync(chip);
}

static int mx88v44_decoder_s_ctrl(struct v4l2_ctrl *ctrl)
{
	return vidchip_controls_set(ctrl, mx88v44_decoder_apply_controls);
}

static const struct v4l2_ctrl_ops mx88v44_decoder_ctrl_ops = {
	.s_ctrl = mx88v44_decoder_s_ctrl,
};

static const struct v4l2_subdev_ops mx88v44_decoder_ops = {
	.core = &vidchip_decoder_core_ops,
	.video = &vidchip_decoder_video_ops,
	.pad = &vidchip_decoder_pad_ops,
};

static const struct vidchip_decoder_input mx88v44_decoder_inputs[] = {
	[MX88V44_PORT_TV_IN1] = { "TV_IN1", VIDCHIP_COMPOSITE },
	[MX88V44_PORT_TV_IN2] = { "TV_IN2", VIDCHIP_COMPOSITE },
	[MX88V44_PORT_TV_IN3] = { "TV_IN3", VIDCHIP_COMPOSITE },
};

static const struct vidchip_decoder_desc mx88v44_decoder_desc = {
	.inputs = mx88v44_decoder_inputs,
	.num_inputs = ARRAY_SIZE(mx88v44_decoder_inputs),
	.standards = VIDCHIP_TV_STANDARDS,
	.yc_src = MX_YC_SRC,
	.output_control = MX_OUTPUT_CONTROL,
	.status_mask = VIDCHIP_TV_STATUS,
	/* Each read needs a write of the address port. */
	.poll_ms = 60,
	.macrovision_pal_height = 166,
};

int mx88v44_decoder_init(struct mx88v44 *mx)
{
	struct vidchip_decoder *decoder = &mx->decoder;

	/* The decoder's PLL keeps its reset values, which double the crystal's rate. */
	decoder->desc = &mx88v44_decoder_desc;
	decoder->regs = &mx->decoder_regs;
	decoder->clock_hz = 2 * mx->chip.xtal_hz;

	return devm_vidchip_decoder_init(decoder, &mx->media, &mx88v44_decoder_ops,
					 &mx88v44_decoder_ctrl_ops);
}
