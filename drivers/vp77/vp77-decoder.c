// SPDX-License-Identifier: GPL-2.0
/* The features of the VP77's decoder that the decoder library does not cover. */

#include "vp77.h"
#include "vp77-regs.h"

enum vp77_decoder_control {
	VP77_CTRL_CHROMA_EDGES,
	VP77_CTRL_NOISE_REDUCTION,
	VP77_CTRL_SPLIT_SCREEN,
	VP77_CTRL_CAPTIONS,
};

static const char *const vp77_split_screen_names[] = {
	[VIDCHIP_SPLIT_SCREEN_OFF] = "Off",
	[VIDCHIP_SPLIT_SCREEN_HORIZONTAL] = "Horizontal",
	[VIDCHIP_SPLIT_SCREEN_VERTICAL] = "Vertical",
};

static const struct v4l2_ctrl_config vp77_decoder_controls[] = {
	[VP77_CTRL_CHROMA_EDGES] =
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_CHROMA_EDGES, "Chroma Edge Enhancement", 0, 3, 0),
	[VP77_CTRL_NOISE_REDUCTION] =
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_NOISE_REDUCTION, "Noise Reduction", 0, U8_MAX, 0),
	[VP77_CTRL_SPLIT_SCREEN] =
	VIDCHIP_MENU(V4L2_CID_VIDCHIP_SPLIT_SCREEN, "Split Screen", vp77_split_screen_names,
		     ARRAY_SIZE(vp77_split_screen_names), VIDCHIP_SPLIT_SCREEN_OFF),
	VP77_CAPTION_CONTROLS(VP77_CTRL_CAPTIONS),
};

/*
 * Section 5.5.5 gives these values for NTSC and PAL without explanation. Unconfirmed: the PAL
 * values suit SECAM.
 */
static void vp77_stage_separation(struct vidchip_regs *regs,
				  const struct vidchip_tv_standard *standard, int *err)
{
	bool ntsc = standard->colour == VIDCHIP_TV_COLOUR_NTSC;

	vidchip_write(regs, VP77_N443, standard->id == V4L2_STD_NTSC_443, err);
	vidchip_write(regs, VP77_YC_CONTROL_1, ntsc ? 0x05 : 0x0a, err);
	vidchip_write(regs, VP77_YC_CONTROL_2, ntsc ? 0xfa : 0x0f, err);
	vidchip_write(regs, VP77_YC_CONTROL_3, ntsc ? 0x04 : 0x34, err);
}

static void vp77_stage_filters(struct vidchip_regs *regs, const s32 *values, int *err)
{
	u32 edges = values[VP77_CTRL_CHROMA_EDGES];
	u32 noise = values[VP77_CTRL_NOISE_REDUCTION];
	u32 split = values[VP77_CTRL_SPLIT_SCREEN];

	vidchip_write(regs, VP77_CHROMA_PEAK_EN, !!edges, err);
	vidchip_write(regs, VP77_CHROMA_PEAK, edges, err);
	vidchip_write(regs, VP77_NR_MODE, !!noise, err);
	vidchip_write(regs, VP77_NR2D_THRD, noise, err);
	vidchip_write(regs, VP77_NR2D_YC, VP77_NR2D_BOTH, err);
	vidchip_write(regs, VP77_NR_DEMO_MODE, split ? split + 1 : 0, err);
}

static void vp77_flag_decoder_controls(struct vp77 *vp77)
{
	struct vidchip_controls *controls = &vp77->decoder_controls;
	bool has_adc = vp77->panel.source != VIDCHIP_SOURCE_RGB;
	unsigned int channel = VP77_CTRL_CAPTIONS + VP77_CAPTION_CHANNEL;

	vidchip_decoder_flag_controls(&vp77->decoder, has_adc);

	for (unsigned int i = 0; i < ARRAY_SIZE(vp77_decoder_controls); i++) {
		bool acts = has_adc;

		if (i == VP77_CTRL_SPLIT_SCREEN)
			acts = acts && controls->values[VP77_CTRL_NOISE_REDUCTION];
		else if (i > channel)
			acts = acts && controls->values[channel];

		v4l2_ctrl_activate(controls->ctrls[i], acts);
	}
}

int vp77_stage_decoder(struct vp77 *vp77)
{
	const s32 *values = vp77->decoder_controls.values;
	struct vidchip_regs *regs = &vp77->chip.regs;
	bool streaming = vp77->decoder.streaming;
	bool pll = vidchip_other_reading(&vp77->chip, VP77_DECODER_27MHZ);
	int ret = 0;

	/* Unconfirmed: the core runs on the crystal, as the datasheet's AGC settings suggest. */
	vp77->decoder.clock_hz = pll ? vp77->chip.xtal_hz / 20 * 27 : vp77->chip.xtal_hz;
	vidchip_write(&vp77->scaler, VP77_PLL_54M_EN, pll, &ret);
	vidchip_write(&vp77->scaler, VP77_27M_SEL, pll, &ret);

	vp77_flag_decoder_controls(vp77);
	vidchip_decoder_stage(&vp77->decoder, &ret);
	vidchip_write(regs, VP77_MISC_2, VP77_MISC_2_VALUE, &ret);
	vidchip_write(regs, VP77_CCIR656_EN, 1, &ret);
	vidchip_write(&vp77->scaler, VP77_VIDEO_PIN_OUT_EN, streaming && vp77->wiring.has_output,
		      &ret);
	vp77_stage_separation(regs, vp77->decoder.search.trial, &ret);
	vp77_stage_filters(regs, values, &ret);
	vp77_stage_captions(vp77, &values[VP77_CTRL_CAPTIONS], &ret);
	vp77_stage_adc(vp77, &ret);

	return ret;
}

static int vp77_decoder_apply_controls(struct vidchip *chip, bool new)
{
	struct vp77 *vp77 = to_vp77(chip);

	vidchip_controls_load(&vp77->decoder.controls, new);
	vidchip_controls_load(&vp77->decoder_controls, new);
	vidchip_decoder_publish(&vp77->decoder);

	return vp77_stage_decoder(vp77) ?: vidchip_sync(chip);
}

static int vp77_decoder_s_ctrl(struct v4l2_ctrl *ctrl)
{
	return vidchip_controls_set(ctrl, vp77_decoder_apply_controls);
}

static const struct v4l2_ctrl_ops vp77_decoder_ctrl_ops = {
	.s_ctrl = vp77_decoder_s_ctrl,
};

static const struct v4l2_subdev_ops vp77_decoder_ops = {
	.core = &vidchip_decoder_core_ops,
	.video = &vidchip_decoder_video_ops,
	.vbi = &vp77_vbi_ops,
	.pad = &vidchip_decoder_pad_ops,
};

static const struct vidchip_decoder_input vp77_decoder_inputs[] = {
	[VP77_PORT_CVBS1] = { "CVBS1", VIDCHIP_COMPOSITE },
	[VP77_PORT_CVBS2] = { "CVBS2", VIDCHIP_COMPOSITE },
	[VP77_PORT_SVIDEO] = { "S-Video", VIDCHIP_SVIDEO },
	[VP77_PORT_COMPONENT] = { "Component", VIDCHIP_COMPONENT },
};

static const struct vidchip_decoder_desc vp77_decoder_desc = {
	.inputs = vp77_decoder_inputs,
	.num_inputs = ARRAY_SIZE(vp77_decoder_inputs),
	.standards = VIDCHIP_TV_STANDARDS,
	.yc_src = VP77_IFMT,
	.other_yc_src = VP77_YC_SRC,
	.secam_ybw = VP77_SECAM_YBW,
	.output_control = VP77_OUTPUT_CONTROL,
	.status_mask = VIDCHIP_TV_STATUS | VIDCHIP_TV_NO_BURST,
	.poll_ms = 40,
	.macrovision_pal_height = 174,
	.has_bus = true,
};

int vp77_decoder_init(struct vp77 *vp77)
{
	struct vidchip_decoder *decoder = &vp77->decoder;
	int ret;

	decoder->desc = &vp77_decoder_desc;
	decoder->regs = &vp77->chip.regs;
	decoder->clock_hz = vp77->chip.xtal_hz;

	ret = devm_vidchip_decoder_init(decoder, &vp77->media, &vp77_decoder_ops,
					&vp77_decoder_ctrl_ops);
	if (ret)
		return ret;

	return devm_vidchip_controls_add(&decoder->subdev, &vp77->decoder_controls,
					 vp77_decoder_controls, ARRAY_SIZE(vp77_decoder_controls),
					 0);
}
