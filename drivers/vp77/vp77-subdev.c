// SPDX-License-Identifier: GPL-2.0
/* The VP77's scaler as a subdevice: its picture controls, and the timing that they choose. */

#include <linux/device.h>

#include <vidchip/scaler/scaler-osd.h>

#include "vp77.h"
#include "vp77-regs.h"

/* Luma has limited range. */
#define VP77_LUMA_BLACK	16
#define VP77_LUMA_SPAN	219

enum vp77_control {
	VP77_CTRL_SATURATION = VIDCHIP_NUM_SCALER_CTRLS,
	VP77_CTRL_HUE,
	VP77_CTRL_SHARPNESS,
	VP77_CTRL_CTI,
	VP77_CTRL_FILTER,
	VP77_CTRL_DISPLAY_MODE,
	VP77_CTRL_DITHER,
	VP77_CTRL_HFLIP,
	VP77_CTRL_VFLIP,
};

static const char *const vp77_filter_names[] = {
	[VIDCHIP_SCALING_FILTER_BICUBIC] = "",
	[VIDCHIP_SCALING_FILTER_SOFT_SINC] = "Bell",
	[VIDCHIP_SCALING_FILTER_SHARP_SINC] = "Sinc",
	[VIDCHIP_SCALING_FILTER_BILINEAR] = "Bilinear",
	[VIDCHIP_SCALING_FILTER_NEAREST] = "Nearest",
};

static const u8 vp77_salgo[] = {
	[VIDCHIP_SCALING_FILTER_BILINEAR] = 0,
	[VIDCHIP_SCALING_FILTER_SOFT_SINC] = 1,
	[VIDCHIP_SCALING_FILTER_SHARP_SINC] = 2,
	[VIDCHIP_SCALING_FILTER_NEAREST] = 3,
};

static const struct v4l2_ctrl_config vp77_controls[] = {
	VIDCHIP_SCALER_CONTROLS,
	[VP77_CTRL_SATURATION] = VIDCHIP_STANDARD(V4L2_CID_SATURATION, 0, U8_MAX, VIDCHIP_UNITY),
	[VP77_CTRL_HUE] = VIDCHIP_STANDARD(V4L2_CID_HUE, -64, 64, 0),
	[VP77_CTRL_SHARPNESS] = VIDCHIP_STANDARD(V4L2_CID_SHARPNESS, 0, 7, 0),
	[VP77_CTRL_CTI] = VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_DCTI_GAIN, "DCTI Gain", 0, 8, 0),
	[VP77_CTRL_FILTER] = {
		.id = V4L2_CID_VIDCHIP_SCALING_FILTER,
		.name = "Scaling Filter",
		.type = V4L2_CTRL_TYPE_MENU,
		.qmenu = vp77_filter_names,
		.min = VIDCHIP_SCALING_FILTER_SOFT_SINC,
		.max = VIDCHIP_SCALING_FILTER_NEAREST,
		.def = VIDCHIP_SCALING_FILTER_SHARP_SINC,
	},
	[VP77_CTRL_DISPLAY_MODE] = {
		.id = V4L2_CID_VIDCHIP_DISPLAY_MODE,
		.name = "Display Mode",
		.type = V4L2_CTRL_TYPE_MENU,
		.qmenu = vidchip_display_mode_names,
		.max = VIDCHIP_DISPLAY_MODE_AUTO,
		.def = VIDCHIP_DISPLAY_MODE_AUTO,
	},
	[VP77_CTRL_DITHER] = VIDCHIP_SWITCH(V4L2_CID_VIDCHIP_DITHER, "Dither", false),
	[VP77_CTRL_HFLIP] = VIDCHIP_STANDARD(V4L2_CID_HFLIP, 0, 1, 0),
	[VP77_CTRL_VFLIP] = VIDCHIP_STANDARD(V4L2_CID_VFLIP, 0, 1, 0),
};

/*
 * The groups of controls that are staged together. With a hue or a saturation, the gamma
 * curves also carry each colour's gain and offset.
 */
#define VP77_TIMING	BIT_ULL(VP77_CTRL_DISPLAY_MODE)
#define VP77_LEVELS	~(VIDCHIP_SCALER_GAMMA_CONTROLS | VP77_TIMING | VIDCHIP_SCALER_OSD_CONTROLS)
#define VP77_GAMMA	(VIDCHIP_SCALER_GAMMA_CONTROLS | \
			 GENMASK_ULL(VIDCHIP_CTRL_GAMMA - 1, VIDCHIP_CTRL_GAIN) | \
			 BIT_ULL(VP77_CTRL_SATURATION) | BIT_ULL(VP77_CTRL_HUE))

/* The flips are done by an analog panel's own source and gate drivers. */
#define VP77_FLIPS	(BIT_ULL(VP77_CTRL_HFLIP) | BIT_ULL(VP77_CTRL_VFLIP))

static bool vp77_is_tinted(const s32 *values)
{
	return values[VP77_CTRL_HUE] || values[VP77_CTRL_SATURATION] != VIDCHIP_UNITY;
}

/* Puts one colour's own gain and offset in front of its gamma curve. */
static void vp77_balance_in_gamma(struct vp77 *vp77, const s32 *values,
				  unsigned int colour)
{
	int gain = values[VIDCHIP_CTRL_GAIN + colour];
	int offset = values[VIDCHIP_CTRL_OFFSET + colour];
	u8 *ram = vp77->tables.gamma[colour].wanted;
	u8 curve[VIDCHIP_GAMMA_ENTRIES];

	memcpy(curve, ram, sizeof(curve));
	for (int i = 0; i < VIDCHIP_GAMMA_ENTRIES; i++)
		ram[i] = curve[clamp(DIV_ROUND_CLOSEST(i * gain, VIDCHIP_UNITY) + offset, 0, 255)];

	vp77->tables.curved |= gain != VIDCHIP_UNITY || offset;
}

/* The sync stages GAMMA_USE, once the RAMs hold the curves. */
static void vp77_stage_gamma(struct vp77 *vp77)
{
	const s32 *values = vp77->panel.controls.values;

	vidchip_scaler_stage_gamma(&vp77->tables, &vp77->panel.controls);
	for (unsigned int i = 0; i < VIDCHIP_COLOURS && vp77_is_tinted(values); i++)
		vp77_balance_in_gamma(vp77, values, i);
}

/*
 * Hue and saturation move contrast and brightness from R, G and B to luma, and
 * the three colours' registers must then be equal. Chroma gets the contrast
 * too, so that the picture stays as it was.
 */
static void vp77_stage_yuv_levels(struct vp77 *vp77, const s32 *values, int *err)
{
	int brightness = DIV_ROUND_CLOSEST(values[VIDCHIP_CTRL_BRIGHTNESS] * VP77_LUMA_SPAN,
					   255);
	int saturation = values[VP77_CTRL_SATURATION];
	int contrast = values[VIDCHIP_CTRL_CONTRAST];
	struct vidchip_regs *regs = &vp77->scaler;
	u8 cosine;
	s8 sine;

	for (unsigned int i = 0; i < VIDCHIP_COLOURS; i++)
		vidchip_scaler_stage_level(regs, i, contrast, brightness, err);

	vp77_hue_vector(DIV_ROUND_CLOSEST(saturation * contrast, VIDCHIP_UNITY),
			values[VP77_CTRL_HUE], &cosine, &sine);
	vidchip_write(regs, VP77_COSHUE, cosine, err);
	vidchip_write(regs, VP77_SINHUE, (u8)sine, err);
	vidchip_write(regs, VP77_BLACK, VP77_LUMA_BLACK, err);
}

static void vp77_stage_levels(struct vp77 *vp77, int *err)
{
	const s32 *values = vp77->panel.controls.values;
	bool tinted = vp77_is_tinted(values);
	u32 sharpness = values[VP77_CTRL_SHARPNESS], cti = values[VP77_CTRL_CTI];
	bool rgb = vp77->panel.source == VIDCHIP_SOURCE_RGB;
	bool via_yuv = !rgb || tinted || sharpness || cti;
	struct vidchip_regs *regs = &vp77->scaler;

	if (tinted)
		vp77_stage_yuv_levels(vp77, values, err);
	else
		vidchip_scaler_stage_levels(regs, values, err);

	vidchip_write(regs, VP77_RY_SEL, tinted, err);
	vidchip_write(regs, VP77_RGB_INVM, rgb && via_yuv, err);
	vidchip_write(regs, VP77_MATRIX_ON, via_yuv, err);
	vidchip_write(regs, VP77_PEAK_EN, !!sharpness, err);
	vidchip_write(regs, VP77_PEAK_GAIN_1, sharpness, err);
	vidchip_write(regs, VP77_PEAK_GAIN_2, sharpness, err);
	vidchip_write(regs, VP77_PEAK_GAIN_3, sharpness, err);
	vidchip_write(regs, VP77_CTI_EN, !!cti, err);
	vidchip_write(regs, VP77_CTI_GAIN, cti ? cti - 1 : 0, err);
	vidchip_write(regs, VP77_SALGO, vp77_salgo[values[VP77_CTRL_FILTER]], err);
	vidchip_write(regs, VP77_DITHER_ON, values[VP77_CTRL_DITHER], err);

	if (!vp77->wiring.panel_bits) {
		bool turned = vidchip_panel_is_turned(&vp77->panel);

		vidchip_write(&vp77->tcon, VP77_DIR_SCMD, values[VP77_CTRL_HFLIP] != turned, err);
		vidchip_write(&vp77->tcon, VP77_DIR_SCMD2, values[VP77_CTRL_VFLIP] != turned, err);
	}

	if (vidchip_osd_follow_scan(&vp77->panel.osd, values[VP77_CTRL_HFLIP],
				    values[VP77_CTRL_VFLIP]))
		vp77_stage_osd(&vp77->panel.osd, err);
}

static int vp77_solve(struct vp77 *vp77, const struct vidchip_panel_info *panel,
		      const struct vidchip_signal *signal, enum vidchip_display_mode mode,
		      const struct vidchip_crop *crop, struct vp77_timing *timing,
		      struct vidchip_reason *reason)
{
	const struct vp77_problem problem = {
		.xtal_hz = vp77->chip.xtal_hz,
		.panel = panel,
		.pulses = vp77->wiring.panel_bits ? NULL : &vp77->wiring.pulses,
		.signal = signal,
		.mode = mode,
		.fine_step = vidchip_other_reading(&vp77->chip, VP77_VERTICAL_STEP_128THS),
		.crop = vidchip_crop_scale(crop, &signal->raster),
	};

	return vp77_timing_solve(&problem, timing, reason);
}

static int vp77_check(struct vidchip *chip, const struct vidchip_panel_info *panel,
		      const struct vidchip_signal *signal, enum vidchip_display_mode mode,
		      struct vidchip_reason *reason)
{
	struct vp77_timing timing;

	return vp77_solve(to_vp77(chip), panel, signal, mode, NULL, &timing, reason);
}

static int vp77_fit(struct vidchip *chip, const struct vidchip_panel_info *panel,
		    const struct vidchip_signal *signal, struct v4l2_area *size)
{
	struct vp77 *vp77 = to_vp77(chip);
	struct vidchip_reason reason;
	struct vp77_timing timing;
	int ret;

	/*
	 * Fewer lines would have to be scaled up, and so come faster than a TV's. An
	 * analog panel is not made for that, and its timing does not state the limit.
	 */
	if (!vp77->wiring.panel_bits &&
	    signal->raster.v.active < min(2 * panel->ranges.vactive.typ, 480U))
		return -EINVAL;

	ret = vp77_solve(vp77, panel, signal, VIDCHIP_DISPLAY_MODE_AUTO, NULL, &timing, &reason);
	if (ret)
		return ret;

	*size = (struct v4l2_area){ timing.h.size, timing.v.size };

	return 0;
}

/* Solves for the signal and the display mode that the chip must be set up for. */
static int vp77_solve_shown(struct vp77 *vp77, const struct vidchip_crop *crop,
			    struct vp77_timing *timing)
{
	const struct vidchip_panel *panel = &vp77->panel;
	struct vidchip_reason reason;

	return vp77_solve(vp77, &panel->info, &panel->shown, panel->shown_mode,
			  vidchip_panel_shows_tv(panel) ? crop : NULL, timing, &reason);
}

static int vp77_crop(struct vidchip *chip, const struct vidchip_crop *crop, struct v4l2_rect *rect)
{
	struct vp77 *vp77 = to_vp77(chip);
	struct vp77_timing timing;

	if (!vidchip_panel_shows_tv(&vp77->panel) || vp77_solve_shown(vp77, crop, &timing))
		return -EOPNOTSUPP;

	*rect = vp77_timing_window(&timing, &vp77->panel.shown.raster);

	return 0;
}

static void vp77_note_guesses(struct vp77 *vp77, const struct vidchip_signal *input)
{
	const struct vidchip_panel *panel = &vp77->panel;
	unsigned long *in_use = &vp77->chip.guesses_in_use;
	bool scales = panel->info.ranges.hactive.typ && panel->source != VIDCHIP_NO_INPUT;
	bool decodes = panel->source == VIDCHIP_SOURCE_DECODER;

	__assign_bit(VP77_DECODER_27MHZ, in_use,
		     vidchip_panel_needs_decoder(panel) || vp77->wiring.has_output);
	__assign_bit(VP77_DECODER_YUV444, in_use, scales && decodes);
	__assign_bit(VP77_PORT_CLOCK_UNSEEN, in_use,
		     panel->source == VIDCHIP_SOURCE_DIGITAL && !panel->port.driven);
	__assign_bit(VP77_DETECTOR_UNUSABLE, in_use, panel->source == VIDCHIP_SOURCE_RGB);
	__assign_bit(VP77_INTERLACE_FRAME_LINES, in_use, scales && input->interlaced);
	__assign_bit(VP77_VERTICAL_STEP_128THS, in_use, scales);
}

static int vp77_follow_input(struct vp77 *vp77)
{
	struct vidchip_signal input = vidchip_decoder_signal(&vp77->decoder);
	struct vidchip_panel *panel = &vp77->panel;
	bool rgb = panel->source == VIDCHIP_SOURCE_RGB;
	bool has_panel;

	if (rgb)
		input = vp77->detect.input;
	else if (panel->source == VIDCHIP_SOURCE_DIGITAL)
		input = panel->port.signal;

	vp77_note_guesses(vp77, &input);
	has_panel = vidchip_panel_set_input(panel, &input,
					    panel->controls.values[VP77_CTRL_DISPLAY_MODE]);
	vidchip_panel_set_formats(panel, rgb ? MEDIA_BUS_FMT_RGB888_1X24 : MEDIA_BUS_FMT_UYVY8_2X8,
				  vp77->wiring.panel_bits == 6 ? MEDIA_BUS_FMT_RGB666_1X18 :
								 MEDIA_BUS_FMT_RGB888_1X24);
	if (!has_panel)
		return 0;

	return vp77_solve_shown(vp77, &panel->crop, &vp77->timing) ?:
	       vp77_stage_path(vp77, panel->shown.present);
}

/*
 * The ADC is staged with the decoder, though it serves the RGB input too. The levels are staged
 * again because they depend on whether the source is RGB.
 */
int vp77_changed(struct vidchip *chip)
{
	struct vp77 *vp77 = to_vp77(chip);
	int ret = vp77_rgb_run(vp77);

	vidchip_decoder_publish(&vp77->decoder);
	vp77_stage_levels(vp77, &ret);
	if (ret)
		return ret;

	ret = vp77_stage_decoder(vp77);
	if (ret)
		return ret;

	return vp77_follow_input(vp77);
}

static int vp77_stage_groups(struct vp77 *vp77, u64 changed)
{
	int ret = 0;

	if (changed & VP77_LEVELS)
		vp77_stage_levels(vp77, &ret);
	if (changed & VP77_GAMMA)
		vp77_stage_gamma(vp77);
	if (changed & VIDCHIP_SCALER_OSD_CONTROLS)
		vp77_stage_osd(&vp77->panel.osd, &ret);

	return ret;
}

static int vp77_apply_controls(struct vidchip *chip, bool new)
{
	struct vp77 *vp77 = to_vp77(chip);
	u64 changed = vidchip_panel_load_controls(&vp77->panel, new);
	int ret = vp77_stage_groups(vp77, changed);

	if (!ret && changed & VP77_TIMING)
		ret = vp77_follow_input(vp77);

	return ret ?: vidchip_sync(chip);
}

static int vp77_try_ctrl(struct v4l2_ctrl *ctrl)
{
	vp77_osd_adjust(&to_vp77(vidchip_of_control(ctrl))->panel.osd);

	return 0;
}

static int vp77_s_ctrl(struct v4l2_ctrl *ctrl)
{
	return vidchip_controls_set(ctrl, vp77_apply_controls);
}

static const struct v4l2_ctrl_ops vp77_ctrl_ops = {
	.try_ctrl = vp77_try_ctrl,
	.s_ctrl = vp77_s_ctrl,
};

/* Analog RGB takes all three channels of the ADC, so it and a capture exclude each other. */
static int vp77_select(struct vidchip_subdev *subdev, int source)
{
	struct vp77 *vp77 = to_vp77(subdev->chip);
	int ret;

	if (source == VIDCHIP_SOURCE_RGB) {
		guard(mutex)(&vp77->chip.lock);

		if (vp77->decoder.streaming)
			return -EBUSY;

		vp77->decoder.unavailable = true;
	}

	ret = vidchip_panel_select(subdev, source);

	guard(mutex)(&vp77->chip.lock);
	vp77->decoder.unavailable = vp77->panel.source == VIDCHIP_SOURCE_RGB;

	return ret;
}

static void vp77_status(struct vidchip_subdev *subdev, struct vidchip_status *status)
{
	struct vp77 *vp77 = to_vp77(subdev->chip);
	const struct vp77_timing *t = &vp77->timing;

	vidchip_status_add_picture(status);
	if (vp77->wiring.has_rgb)
		vidchip_detect_status(&vp77->detect, status);

	if (!vidchip_panel_status(&vp77->panel, status))
		return;

	vidchip_status_add_raster(status, "Input field", &t->input);
	vidchip_status_add_raster(status, "Panel", &t->panel);
	vidchip_status_add(status, "Scaling", "to %ux%u at %u,%u", t->h.size, t->v.size, t->left,
			   t->top);
}

#define VP77_SUBDEV_OPS(_video, _pad) \
	{ .core = &vidchip_subdev_core_ops, .video = _video, .pad = _pad }

/*
 * The first index adds DV timings, for the RGB input. The second adds the operations on the TV
 * standard, for a digital port whose source has no driver.
 */
static const struct v4l2_subdev_ops vp77_subdev_ops[2][2] = {
	[false][false] = VP77_SUBDEV_OPS(NULL, &vidchip_crop_pad_ops),
	[false][true] = VP77_SUBDEV_OPS(&vidchip_port_video_ops, &vidchip_crop_pad_ops),
	[true][false] = VP77_SUBDEV_OPS(NULL, &vp77_rgb_pad_ops),
	[true][true] = VP77_SUBDEV_OPS(&vidchip_port_video_ops, &vp77_rgb_pad_ops),
};

static const struct vidchip_subdev_desc vp77_subdev_desc = {
	.function = MEDIA_ENT_F_PROC_VIDEO_SCALER,
	.status = vp77_status,
	.select = vp77_select,
};

static const struct vidchip_panel_desc vp77_panel_desc = {
	.port = VP77_PORT_PANEL,
	.first_field_us = VIDCHIP_WHOLE_FIELD_US,
	.check = vp77_check,
	.fit = vp77_fit,
	.crop = vp77_crop,
};

static const int vp77_sources[] = {
	[VP77_PORT_CVBS1 ... VP77_PORT_COMPONENT] = VIDCHIP_SOURCE_DECODER,
	[VP77_PORT_RGB] = VIDCHIP_SOURCE_RGB,
	[VP77_PORT_DIGITAL_IN] = VIDCHIP_SOURCE_DIGITAL,
};

static int vp77_add_controls(struct vp77 *vp77)
{
	struct vidchip_panel *panel = &vp77->panel;
	int ret = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(vp77_controls) && !ret; i++) {
		struct v4l2_ctrl_config config = vp77_controls[i];

		if (i == VP77_CTRL_DITHER)
			config.def = vp77->wiring.panel_bits == 6;
		if (!vp77->wiring.panel_bits || !(VP77_FLIPS & BIT_ULL(i)))
			ret = devm_vidchip_control_add(&panel->subdev, &panel->controls, i,
						       &config);
	}

	return ret;
}

int vp77_subdev_init(struct vp77 *vp77)
{
	struct vidchip_panel *panel = &vp77->panel;
	bool std = vidchip_port_has_no_driver(&panel->port);
	int ret;

	panel->desc = &vp77_panel_desc;
	panel->can_turn = !vp77->wiring.panel_bits;

	ret = vidchip_subdev_init(&panel->subdev, &vp77->media, &vp77_subdev_desc,
				  &vp77_subdev_ops[vp77->wiring.has_rgb][std], &vp77_ctrl_ops);
	if (ret)
		return ret;

	ret = vp77_add_controls(vp77);
	if (ret)
		return ret;

	ret = vp77_osd_init(vp77);
	if (ret)
		return ret;

	ret = vidchip_panel_add_sources(panel, &vp77->decoder.subdev);
	if (ret)
		return ret;

	ret = vp77_rgb_init(vp77);
	if (ret)
		return ret;

	ret = vidchip_panel_read_default_input(panel, vp77_sources, ARRAY_SIZE(vp77_sources));
	if (ret)
		return ret;

	guard(mutex)(&vp77->chip.lock);

	vp77->decoder.unavailable = panel->source == VIDCHIP_SOURCE_RGB;

	ret = vp77_stage_groups(vp77, U64_MAX);
	if (ret)
		return ret;

	return vp77_changed(&vp77->chip);
}
