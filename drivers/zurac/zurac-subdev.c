// SPDX-License-Identifier: GPL-2.0
/* The ZURAC's picture controls. */

#include <linux/unaligned.h>
#include <linux/vidchip.h>

#include "zurac.h"
#include "zurac-gamma.h"
#include "zurac-regs.h"

#define ZURAC_UNITY		128
#define ZURAC_BACKGROUND_INDEX	0

/* Those of the three colours are neighbours, in the order red, green, blue. */
enum zurac_control {
	ZURAC_CTRL_BRIGHTNESS,
	ZURAC_CTRL_CONTRAST,
	ZURAC_CTRL_GAIN,
	ZURAC_CTRL_OFFSET = ZURAC_CTRL_GAIN + ZURAC_COLOURS,
	ZURAC_CTRL_TABLE = ZURAC_CTRL_OFFSET + ZURAC_COLOURS,
	ZURAC_CTRL_GAMMA = ZURAC_CTRL_TABLE + ZURAC_COLOURS,
	ZURAC_CTRL_FILTER,
	ZURAC_CTRL_BACKGROUND,
	ZURAC_CTRL_DIM,
	ZURAC_CTRL_DIM_LEFT,
	ZURAC_CTRL_DIM_TOP,
	ZURAC_CTRL_DIM_WIDTH,
	ZURAC_CTRL_DIM_HEIGHT,
	ZURAC_CTRL_DIM_LEVEL,
};

static void zurac_table_init(const struct v4l2_ctrl *ctrl, u32 from, union v4l2_ctrl_ptr ptr)
{
	for (u32 i = from; i < ctrl->elems; i++)
		ptr.p_u16[i] = zurac_gamma_identity(i);
}

static const struct v4l2_ctrl_type_ops zurac_table_ops = {
	.equal = v4l2_ctrl_type_op_equal,
	.init = zurac_table_init,
	.log = v4l2_ctrl_type_op_log,
	.validate = v4l2_ctrl_type_op_validate,
};

/* In the order of SALGO. */
static const char *const zurac_filter_names[] = {
	[VIDCHIP_SCALING_FILTER_BICUBIC] = "Bicubic",
	[VIDCHIP_SCALING_FILTER_SOFT_SINC] = "Soft Sinc",
	[VIDCHIP_SCALING_FILTER_SHARP_SINC] = "Sharp Sinc",
	[VIDCHIP_SCALING_FILTER_BILINEAR] = "Bilinear",
};

#define ZURAC_TABLE(_id, _name) { \
	.id = _id, .name = _name, .type = V4L2_CTRL_TYPE_U16, .type_ops = &zurac_table_ops, \
	.max = VIDCHIP_GAMMA_MAX, .step = 1, .dims = { VIDCHIP_GAMMA_ENTRIES }, \
}

static const struct v4l2_ctrl_config zurac_controls[] = {
	[ZURAC_CTRL_BRIGHTNESS] = VIDCHIP_STANDARD(V4L2_CID_BRIGHTNESS, S8_MIN, S8_MAX, 0),
	[ZURAC_CTRL_CONTRAST] = VIDCHIP_STANDARD(V4L2_CID_CONTRAST, 0, U8_MAX, ZURAC_UNITY),
	[ZURAC_CTRL_GAIN] =
	VIDCHIP_STANDARD(V4L2_CID_RED_BALANCE, 0, U8_MAX, ZURAC_UNITY),
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_GREEN_BALANCE, "Green Balance", 0, U8_MAX, ZURAC_UNITY),
	VIDCHIP_STANDARD(V4L2_CID_BLUE_BALANCE, 0, U8_MAX, ZURAC_UNITY),
	[ZURAC_CTRL_OFFSET] =
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_RED_OFFSET, "Red Offset", S8_MIN, S8_MAX, 0),
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_GREEN_OFFSET, "Green Offset", S8_MIN, S8_MAX, 0),
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_BLUE_OFFSET, "Blue Offset", S8_MIN, S8_MAX, 0),
	[ZURAC_CTRL_TABLE] =
	ZURAC_TABLE(V4L2_CID_VIDCHIP_RED_GAMMA_TABLE, "Red Gamma Table"),
	ZURAC_TABLE(V4L2_CID_VIDCHIP_GREEN_GAMMA_TABLE, "Green Gamma Table"),
	ZURAC_TABLE(V4L2_CID_VIDCHIP_BLUE_GAMMA_TABLE, "Blue Gamma Table"),
	[ZURAC_CTRL_GAMMA] = VIDCHIP_STANDARD(V4L2_CID_GAMMA, 20, 500, ZURAC_GAMMA_LINEAR),
	[ZURAC_CTRL_FILTER] =
	VIDCHIP_MENU(V4L2_CID_VIDCHIP_SCALING_FILTER, "Scaling Filter", zurac_filter_names,
		     ARRAY_SIZE(zurac_filter_names), VIDCHIP_SCALING_FILTER_BICUBIC),
	[ZURAC_CTRL_BACKGROUND] = VIDCHIP_STANDARD(V4L2_CID_BG_COLOR, 0, 0xffffff, 0),
	[ZURAC_CTRL_DIM] = VIDCHIP_SWITCH(V4L2_CID_VIDCHIP_DIM_WINDOW, "Dim Window", false),
	[ZURAC_CTRL_DIM_LEFT] =
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_DIM_LEFT, "Dim Left", 0, ZURAC_MAX_POSITION, 0),
	[ZURAC_CTRL_DIM_TOP] =
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_DIM_TOP, "Dim Top", 0, ZURAC_MAX_POSITION, 0),
	[ZURAC_CTRL_DIM_WIDTH] =
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_DIM_WIDTH, "Dim Width", 0, ZURAC_MAX_POSITION,
		       ZURAC_MAX_POSITION),
	[ZURAC_CTRL_DIM_HEIGHT] =
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_DIM_HEIGHT, "Dim Height", 0, ZURAC_MAX_POSITION,
		       ZURAC_MAX_POSITION),
	[ZURAC_CTRL_DIM_LEVEL] = VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_DIM_LEVEL, "Dim Level", 0, 15, 8),
};

/* The chip has one gain and one offset for each colour, which two controls share. */
static void zurac_stage_levels(struct vidchip_regs *regs, struct v4l2_ctrl *const *ctrls, int *err)
{
	static const u64 gains[] = { ZURAC_RCONTRAST, ZURAC_GCONTRAST, ZURAC_BCONTRAST };
	static const u64 offsets[] = { ZURAC_RBRIGHTNESS, ZURAC_GBRIGHTNESS, ZURAC_BBRIGHTNESS };

	for (unsigned int i = 0; i < ZURAC_COLOURS; i++) {
		int gain = DIV_ROUND_CLOSEST(ctrls[ZURAC_CTRL_CONTRAST]->val *
					     ctrls[ZURAC_CTRL_GAIN + i]->val, ZURAC_UNITY);
		int offset = ctrls[ZURAC_CTRL_BRIGHTNESS]->val + ctrls[ZURAC_CTRL_OFFSET + i]->val;

		/* Table 11: 00h is unity, and both are two's complement around it. */
		vidchip_write(regs, gains[i], (u8)(min_t(int, gain, U8_MAX) - ZURAC_UNITY), err);
		vidchip_write(regs, offsets[i], (u8)clamp_t(int, offset, S8_MIN, S8_MAX), err);
	}
}

/* Loading the RAMs takes 1536 transfers, so straight curves bypass them. */
static void zurac_stage_gamma(struct zurac *zurac, struct v4l2_ctrl *const *ctrls, int *err)
{
	bool curved = false;

	for (unsigned int colour = 0; colour < ZURAC_COLOURS; colour++) {
		const u16 *table = ctrls[ZURAC_CTRL_TABLE + colour]->p_new.p_u16;

		for (unsigned int i = 0; i < VIDCHIP_GAMMA_ENTRIES; i++) {
			u16 level = zurac_gamma_correct(table[i], ctrls[ZURAC_CTRL_GAMMA]->val);

			/* Unconfirmed: low byte first, by Table 15 and against section 5.7. */
			put_unaligned_le16(level, &zurac->gamma[colour].wanted[2 * i]);
			curved |= level != zurac_gamma_identity(i);
		}
	}

	vidchip_write(&zurac->chip.regs, ZURAC_GAMMAUSE, curved, err);
}

static void zurac_stage_background(struct zurac *zurac, u32 rgb, int *err)
{
	u16 red = DIV_ROUND_CLOSEST((rgb >> 16 & 0xff) * 31, 255);
	u16 green = DIV_ROUND_CLOSEST((rgb >> 8 & 0xff) * 63, 255);
	u16 blue = DIV_ROUND_CLOSEST((rgb & 0xff) * 31, 255);

	put_unaligned_le16(red << 11 | green << 5 | blue,
			   &zurac->clut.wanted[2 * ZURAC_BACKGROUND_INDEX]);
	vidchip_write(&zurac->chip.regs, ZURAC_BKCOL, ZURAC_BACKGROUND_INDEX, err);
}

static void zurac_stage_dim(struct vidchip_regs *regs, struct v4l2_ctrl *const *ctrls, int *err)
{
	int left = ctrls[ZURAC_CTRL_DIM_LEFT]->val, top = ctrls[ZURAC_CTRL_DIM_TOP]->val;
	int right = min(left + ctrls[ZURAC_CTRL_DIM_WIDTH]->val, ZURAC_MAX_POSITION);
	int bottom = min(top + ctrls[ZURAC_CTRL_DIM_HEIGHT]->val, ZURAC_MAX_POSITION);

	vidchip_write(regs, ZURAC_DE_DIM_EN, ctrls[ZURAC_CTRL_DIM]->val, err);
	vidchip_write(regs, ZURAC_DMH_START, left, err);
	vidchip_write(regs, ZURAC_DMH_END, right, err);
	vidchip_write(regs, ZURAC_DMV_START, top, err);
	vidchip_write(regs, ZURAC_DMV_END, bottom, err);
	vidchip_write(regs, ZURAC_DE_LIGHT, ctrls[ZURAC_CTRL_DIM_LEVEL]->val, err);
}

static int zurac_stage_controls(struct vidchip *chip, struct v4l2_ctrl *const *ctrls)
{
	int ret = 0;

	zurac_stage_levels(&chip->regs, ctrls, &ret);
	zurac_stage_gamma(to_zurac(chip), ctrls, &ret);
	zurac_stage_background(to_zurac(chip), ctrls[ZURAC_CTRL_BACKGROUND]->val, &ret);
	zurac_stage_dim(&chip->regs, ctrls, &ret);
	vidchip_write(&chip->regs, ZURAC_SALGO, ctrls[ZURAC_CTRL_FILTER]->val, &ret);

	return ret;
}

static void zurac_log_status(struct vidchip *chip)
{
	const struct zurac_timing *t = &to_zurac(chip)->timing;
	int ret = 0;
	u32 status;

	if (!chip->running)
		return;

	if (t->input.clock_hz) {
		vidchip_raster_log(chip->dev, "Input", &t->input);
		vidchip_raster_log(chip->dev, "Panel", &t->panel);
		dev_info(chip->dev, "Scaling: %u/%u by %u/%u, to %ux%u at %u,%u\n",
			 t->h.factor.numerator, t->h.factor.denominator, t->v.factor.numerator,
			 t->v.factor.denominator, t->h.size, t->v.size, t->left, t->top);
	}

	status = vidchip_read(&chip->regs, ZURAC_STATUS0, &ret);
	if (ret)
		dev_info(chip->dev, "Line buffer: cannot be read: %pe\n", ERR_PTR(ret));
	else
		dev_info(chip->dev, "Line buffer: %s\n",
			 status & ZURAC_LBOVF ? "overflow" :
			 status & ZURAC_LBUDF ? "underflow" : "ok");
}

static const struct vidchip_subdev_desc zurac_subdev_desc = {
	.function = MEDIA_ENT_F_PROC_VIDEO_SCALER,
	.controls = zurac_controls,
	.num_controls = ARRAY_SIZE(zurac_controls),
	.stage = zurac_stage_controls,
	.log_status = zurac_log_status,
};

int zurac_subdev_add(struct zurac *zurac)
{
	/* Until the first mode is set, the pads show the chip's reset state. */
	vidchip_subdev_set_format(&zurac->subdev, VIDCHIP_PAD_SINK, zurac->bridge.input_format,
				  1024, 768, false);
	vidchip_subdev_set_format(&zurac->subdev, VIDCHIP_PAD_SOURCE, MEDIA_BUS_FMT_RGB888_1X24,
				  1024, 768, false);

	return devm_vidchip_subdev_add(&zurac->chip, &zurac->subdev, &zurac_subdev_desc);
}
