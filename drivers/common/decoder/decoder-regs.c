// SPDX-License-Identifier: GPL-2.0
/* The decoder core's registers, by the names of the MX88V44's datasheet. */

#include <linux/device.h>
#include <linux/vidchip.h>

#include "decoder-controls.h"

/*
 * A DTO's increment has 30 bits in four registers, with the most significant at @reg. The
 * multiplication adds @reg to the register number in each of the field's four runs.
 */
#define CVD_DTO(reg) \
	(VIDCHIP_JOIN(VIDCHIP_BYTE(3), VIDCHIP_JOIN(VIDCHIP_BYTE(2), \
	 VIDCHIP_JOIN(VIDCHIP_BYTE(1), VIDCHIP_BITS(0, 5, 0)))) + (reg) * 0x1000100010001ULL)

#define CVD_HPIXEL		VIDCHIP_BITS(0x00, 6, 5)
#define CVD_VLINE_625		VIDCHIP_BIT(0x00, 4)
#define CVD_COLOUR_MODE		VIDCHIP_BITS(0x00, 3, 1)
#define CVD_CV_SRC		VIDCHIP_BIT(0x01, 6)
#define CVD_LUMA_NOTCH_BW	VIDCHIP_BITS(0x01, 5, 4)
#define CVD_CHROMA_BW_LO	VIDCHIP_BITS(0x01, 3, 2)
#define CVD_CHROMA_BURST5OR10	VIDCHIP_BIT(0x01, 1)
#define CVD_PED			VIDCHIP_BIT(0x01, 0)
#define CVD_HAGC_FIELD		VIDCHIP_BIT(0x02, 7)
#define CVD_MV_HAGC		VIDCHIP_BIT(0x02, 6)
#define CVD_DC_CLAMP_MODE	VIDCHIP_BITS(0x02, 5, 4)
#define CVD_CAGC_EN		VIDCHIP_BIT(0x02, 1)
#define CVD_HAGC_EN		VIDCHIP_BIT(0x02, 0)
#define CVD_COLOUR_TRAP		VIDCHIP_BIT(0x03, 3)
#define CVD_HAGC		VIDCHIP_BYTE(0x04)
#define   CVD_HAGC_MACROVISION	166
#define CVD_CONTRAST		VIDCHIP_BYTE(0x08)
#define CVD_BRIGHTNESS		VIDCHIP_BYTE(0x09)
#define CVD_SATURATION		VIDCHIP_BYTE(0x0a)
#define CVD_HUE			VIDCHIP_BYTE(0x0b)
#define CVD_CAGC		VIDCHIP_BYTE(0x0c)
#define   CVD_CAGC_PAL		103
#define CVD_AGC_GATE_START	VIDCHIP_JOIN(VIDCHIP_BYTE(0x13), VIDCHIP_BITS(0x12, 2, 0))
#define CVD_AGC_GATE_WIDTH	VIDCHIP_BITS(0x14, 6, 0)
#define CVD_AGC_BP_DELAY	VIDCHIP_BYTE(0x15)
#define CVD_HLOCK_VSYNC_MODE	VIDCHIP_BITS(0x17, 7, 6)
#define CVD_HSTATE_MAX		VIDCHIP_BITS(0x17, 2, 0)
#define CVD_CDTO_INC		CVD_DTO(0x18)
#define CVD_HDTO_INC		CVD_DTO(0x1c)
#define CVD_BURST_GATE_START	VIDCHIP_BYTE(0x2c)
#define CVD_BURST_GATE_END	VIDCHIP_BYTE(0x2d)
#define CVD_HACTIVE_START	VIDCHIP_BYTE(0x2e)
#define   CVD_COMPONENT_LEAD	20
#define CVD_HACTIVE_WIDTH	VIDCHIP_BYTE(0x2f)
#define CVD_VACTIVE_START	VIDCHIP_BYTE(0x30)
#define CVD_VACTIVE_HEIGHT	VIDCHIP_BYTE(0x31)
#define CVD_VSYNC_H_MAX		VIDCHIP_BYTE(0x33)
#define CVD_VSYNC_AGC_MODE	VIDCHIP_BITS(0x35, 7, 6)
#define CVD_VSYNC_AGC_MAX	VIDCHIP_BITS(0x35, 5, 0)
#define CVD_VSYNC_CNTL		VIDCHIP_BITS(0x38, 7, 6)
#define CVD_VLOOP_TC		VIDCHIP_BITS(0x39, 1, 0)
#define CVD_STATUS1		VIDCHIP_BYTE(0x3a)
#define CVD_STATUS2_AND_3	VIDCHIP_JOIN(VIDCHIP_BYTE(0x3b), VIDCHIP_BYTE(0x3c))
#define CVD_SOFT_RST		VIDCHIP_BIT(0x3f, 0)
#define CVD_PEAK_RANGE		VIDCHIP_BITS(0x80, 5, 4)
#define   CVD_PEAK_QUARTERS	2
#define CVD_PEAK_GAIN		VIDCHIP_BITS(0x80, 3, 1)
#define CVD_PEAK_EN		VIDCHIP_BIT(0x80, 0)
#define CVD_LOSE_CHROMALOCK_COUNT VIDCHIP_BITS(0x83, 7, 4)
#define CVD_BLUE_MODE(reg)	VIDCHIP_BITS(reg, 5, 4)
#define CVD_YC_DELAY(reg)	VIDCHIP_BITS(reg, 3, 0)

/* For SECAM, use the mode of LG's and Amlogic's drivers, or on S-Video that of tm6000. */
static enum vidchip_comb_filter cvd_comb(const struct vidchip_decoder *decoder,
					 enum vidchip_comb_filter choice)
{
	const struct vidchip_tv_standard *standard = decoder->search.trial;
	bool for_pal = choice == VIDCHIP_COMB_FILTER_PAL_5_TAP ||
		       choice == VIDCHIP_COMB_FILTER_PAL_HYBRID;

	if (choice != VIDCHIP_COMB_FILTER_AUTO && cvd_has_choice_of_comb(decoder, standard) &&
	    (!for_pal || vidchip_tv_is_pal(standard)))
		return choice;

	if (standard->id & V4L2_STD_PAL_60 ||
	    (standard->id & V4L2_STD_SECAM && vidchip_decoder_input_is(decoder, VIDCHIP_SVIDEO)))
		return VIDCHIP_COMB_FILTER_NOTCH;

	if (standard->id & (V4L2_STD_NTSC | V4L2_STD_SECAM))
		return VIDCHIP_COMB_FILTER_ADAPTIVE_2D;

	return VIDCHIP_COMB_FILTER_PAL_HYBRID;
}

/* Only composite video has chroma in its luma. On the other inputs a notch would just blur. */
static void cvd_stage_separation(struct vidchip_decoder *decoder, const s32 *values, int *err)
{
	bool composite = vidchip_decoder_input_is(decoder, VIDCHIP_COMPOSITE);
	bool component = vidchip_decoder_input_is(decoder, VIDCHIP_COMPONENT);
	bool secam = decoder->search.trial->id & V4L2_STD_SECAM;
	struct vidchip_regs *regs = decoder->regs;

	/* After Auto, the menu is in the order of adaptive_mode. */
	vidchip_write(regs, VIDCHIP_DECODER_ADAPTIVE_MODE,
		      cvd_comb(decoder, values[CVD_CTRL_COMB]) - 1, err);
	vidchip_write(regs, CVD_COLOUR_TRAP, composite && values[CVD_CTRL_COLOUR_TRAP], err);
	vidchip_write(regs, CVD_LUMA_NOTCH_BW,
		      composite && !secam ? values[CVD_CTRL_LUMA_NOTCH] : 0, err);
	if (decoder->desc->secam_ybw)
		vidchip_write(regs, decoder->desc->secam_ybw,
			      composite && values[CVD_CTRL_SECAM_NOTCH], err);
	vidchip_write(regs, CVD_CHROMA_BW_LO, component ? 0 : values[CVD_CTRL_CHROMA_FILTER], err);
}

/* How the clamp, the AGC and the PLLs follow the signal. */
static void cvd_stage_loops(struct vidchip_regs *regs, const s32 *values, int *err)
{
	vidchip_write(regs, CVD_CHROMA_BURST5OR10, values[CVD_CTRL_BURST_GATE], err);
	vidchip_write(regs, CVD_HAGC_FIELD, values[CVD_CTRL_GAIN_PER_FIELD], err);
	vidchip_write(regs, CVD_DC_CLAMP_MODE, values[CVD_CTRL_CLAMP_MODE], err);
	vidchip_write(regs, CVD_VSYNC_AGC_MODE, values[CVD_CTRL_CLAMP_IN_VBLANK], err);
	vidchip_write(regs, CVD_HSTATE_MAX, values[CVD_CTRL_HLOCK_FINENESS], err);
	vidchip_write(regs, CVD_HLOCK_VSYNC_MODE, values[CVD_CTRL_HLOCK_IN_VSYNC], err);
	vidchip_write(regs, CVD_VSYNC_CNTL, values[CVD_CTRL_VSYNC_SOURCE], err);
	vidchip_write(regs, CVD_VLOOP_TC, values[CVD_CTRL_VSYNC_PLL_SPEED], err);
}

/*
 * SECAM has no burst, but a longer run of its carrier on the back porch, and identification
 * lines after field sync. Amlogic's driver moves the burst gate for it, and tm6000 changes the
 * other three fields below. This core may need either, so both are done. The other standards
 * keep the reset values.
 */
static void cvd_stage_gates(struct vidchip_regs *regs, bool secam, int *err)
{
	vidchip_write(regs, CVD_BURST_GATE_START, secam ? 60 : 50, err);
	vidchip_write(regs, CVD_BURST_GATE_END, secam ? 110 : 70, err);
	vidchip_write(regs, CVD_VSYNC_H_MAX, secam ? 44 : 14, err);
	vidchip_write(regs, CVD_VSYNC_AGC_MAX, secam ? 24 : 16, err);
	vidchip_write(regs, CVD_LOSE_CHROMALOCK_COUNT, secam ? 15 : 6, err);
}

static void cvd_stage_standard(struct vidchip_decoder *decoder, int *err)
{
	const struct vidchip_tv_standard *standard = decoder->search.trial;
	bool component = vidchip_decoder_input_is(decoder, VIDCHIP_COMPONENT);
	bool svideo = vidchip_decoder_input_is(decoder, VIDCHIP_SVIDEO);
	struct vidchip_regs *regs = decoder->regs;
	struct vidchip_tv_timing t;

	vidchip_tv_timing(standard, decoder->square, decoder->clock_hz, &t);

	/* Allwinner's driver starts the line this much earlier for component video. */
	if (component)
		t.hactive_start -= CVD_COMPONENT_LEAD;

	vidchip_write(regs, CVD_SOFT_RST, 0, err);
	vidchip_write(regs, decoder->desc->yc_src, svideo && !decoder->svideo.other, err);
	if (decoder->desc->other_yc_src)
		vidchip_write(regs, decoder->desc->other_yc_src, svideo && decoder->svideo.other,
			      err);
	vidchip_write(regs, CVD_CV_SRC, component, err);
	vidchip_write(regs, CVD_HPIXEL, t.hpixel, err);
	vidchip_write(regs, CVD_VLINE_625, vidchip_tv_is_625(standard), err);
	vidchip_write(regs, CVD_COLOUR_MODE, standard->colour, err);
	vidchip_write(regs, CVD_AGC_GATE_START, t.agc_gate_start, err);
	vidchip_write(regs, CVD_AGC_GATE_WIDTH, t.agc_gate_width, err);
	vidchip_write(regs, CVD_AGC_BP_DELAY, t.agc_bp_delay, err);
	vidchip_write(regs, CVD_CDTO_INC, t.cdto_inc, err);
	vidchip_write(regs, CVD_HDTO_INC, t.hdto_inc, err);
	vidchip_write(regs, CVD_HACTIVE_START, t.hactive_start, err);
	vidchip_write(regs, CVD_HACTIVE_WIDTH, t.hactive_width, err);
	vidchip_write(regs, CVD_VACTIVE_START, t.vactive_start, err);
	vidchip_write(regs, CVD_VACTIVE_HEIGHT, t.vactive_height, err);
	cvd_stage_gates(regs, standard->colour == VIDCHIP_TV_COLOUR_SECAM, err);
}

/*
 * For Macrovision, the chip itself would lower the AGC's target by 25% for every standard,
 * which does not match the datasheet's table. So the driver sets the target.
 */
static u32 cvd_sync_height(const struct vidchip_decoder *decoder)
{
	if (!(decoder->search.status & VIDCHIP_TV_MACROVISION))
		return decoder->standard->sync_height;

	return vidchip_tv_is_625(decoder->standard) ? decoder->desc->macrovision_pal_height :
						      CVD_HAGC_MACROVISION;
}

/*
 * The AGC measures the burst along the U axis, and PAL's burst lies 45 degrees off that axis.
 * Other drivers for cores of this age lower the target to match, by a factor of cos(45) * 300
 * mV / 286 mV.
 */
static u32 cvd_chroma_level(const struct vidchip_decoder *decoder, const s32 *values)
{
	u32 target = values[CVD_CTRL_CHROMA_TARGET];

	if (!cvd_has_chroma_agc(decoder))
		return values[CVD_CTRL_CHROMA_GAIN];

	if (vidchip_tv_is_pal(decoder->search.trial))
		return DIV_ROUND_CLOSEST(target * CVD_CAGC_PAL, CVD_CAGC_NOMINAL);

	return target;
}

/* Luma gets the levels of the known standard, not the trial's, so it does not jump in a search. */
static void cvd_stage_levels(struct vidchip_decoder *decoder, const s32 *values,
			     int *err)
{
	bool agc = values[CVD_CTRL_AUTOGAIN];
	struct vidchip_regs *regs = decoder->regs;

	vidchip_write(regs, CVD_PED, decoder->standard->pedestal &&
		      !vidchip_decoder_input_is(decoder, VIDCHIP_COMPONENT), err);
	vidchip_write(regs, CVD_MV_HAGC, 0, err);
	vidchip_write(regs, CVD_HAGC_EN, agc, err);
	vidchip_write(regs, CVD_HAGC, agc ? cvd_sync_height(decoder) : values[CVD_CTRL_GAIN],
		      err);
	vidchip_write(regs, CVD_CAGC_EN, cvd_has_chroma_agc(decoder), err);
	vidchip_write(regs, CVD_CAGC, cvd_chroma_level(decoder, values), err);
	vidchip_write(regs, CVD_BRIGHTNESS, values[CVD_CTRL_BRIGHTNESS] + CVD_BRIGHTNESS_ZERO,
		      err);
	vidchip_write(regs, CVD_CONTRAST, values[CVD_CTRL_CONTRAST], err);
	vidchip_write(regs, CVD_SATURATION, values[CVD_CTRL_SATURATION], err);
	vidchip_write(regs, CVD_HUE, (u8)values[CVD_CTRL_HUE], err);
}

/*
 * The core's automatic mode may go by the line lock alone. A signal with the other number of
 * lines keeps that lock, and would roll. So a stream stays blue until a poll has seen a picture.
 * The panel needs none of this, as it has a background of its own.
 */
enum vidchip_blue_screen vidchip_decoder_blue_mode(const struct vidchip_decoder *decoder)
{
	enum vidchip_blue_screen mode = decoder->controls.values[CVD_CTRL_BLUE_SCREEN];

	if (!decoder->streaming)
		return mode;

	if (vidchip_tv_lines_differ(decoder->search.sample, decoder->standard) ||
	    (mode == VIDCHIP_BLUE_SCREEN_AUTO && !vidchip_decoder_has_picture(decoder)))
		return VIDCHIP_BLUE_SCREEN_ON;

	return mode;
}

void vidchip_decoder_stage(struct vidchip_decoder *decoder, int *err)
{
	const s32 *values = decoder->controls.values;
	u8 output = decoder->desc->output_control;
	struct vidchip_regs *regs = decoder->regs;

	cvd_stage_standard(decoder, err);
	cvd_stage_separation(decoder, values, err);
	cvd_stage_loops(regs, values, err);
	cvd_stage_levels(decoder, values, err);
	vidchip_write(regs, CVD_PEAK_EN, !!values[CVD_CTRL_SHARPNESS], err);
	vidchip_write(regs, CVD_PEAK_GAIN, values[CVD_CTRL_SHARPNESS], err);
	vidchip_write(regs, CVD_PEAK_RANGE, CVD_PEAK_QUARTERS, err);
	vidchip_write(regs, VIDCHIP_DECODER_CKILL, values[CVD_CTRL_COLOUR_KILLER] &&
		      !vidchip_decoder_input_is(decoder, VIDCHIP_COMPONENT), err);
	vidchip_write(regs, CVD_YC_DELAY(output), values[CVD_CTRL_YC_DELAY] & 0xf, err);
	vidchip_write(regs, CVD_BLUE_MODE(output), vidchip_decoder_blue_mode(decoder), err);
}
EXPORT_SYMBOL_GPL(vidchip_decoder_stage);

/* Neither datasheet says what soft_rst holds after power-on. */
void vidchip_decoder_init_regs(struct vidchip_decoder *decoder)
{
	vidchip_regs_mark_undefined(decoder->regs, VIDCHIP_RUN_REG(CVD_SOFT_RST),
				    VIDCHIP_RUN_REG(CVD_SOFT_RST));
}

/*
 * The staged value of soft_rst is 0. A reset is due whenever the chip is not known to hold that
 * value: after power-on, after a brown-out, after a failed transfer within a reset, and after
 * this call.
 */
void vidchip_decoder_request_reset(struct vidchip_decoder *decoder)
{
	vidchip_regs_forget_field(decoder->regs, CVD_SOFT_RST);
}

/* soft_rst is level-sensitive and leaves the registers alone. The core starts when it falls. */
void vidchip_decoder_flush(struct vidchip_decoder *decoder, int *err)
{
	struct vidchip_regs *regs = decoder->regs;
	bool resets = vidchip_is_stale(regs, VIDCHIP_RUN_REG(CVD_SOFT_RST));

	if (resets)
		vidchip_write_now(regs, CVD_SOFT_RST, 1, err);

	vidchip_flush(regs, err);
	vidchip_restore_field(regs, CVD_SOFT_RST, 0, err);
	vidchip_flush_field(regs, CVD_SOFT_RST, err);

	if (resets && !*err && decoder->users)
		vidchip_decoder_await_lock(decoder);
}
EXPORT_SYMBOL_GPL(vidchip_decoder_flush);

/*
 * Nearly every change of signal shows in the first register. Unless @all is set, the others are
 * read only when the first has changed.
 */
u32 vidchip_decoder_read_status(struct vidchip_decoder *decoder, bool all, int *err)
{
	u32 status = vidchip_read(decoder->regs, CVD_STATUS1, err);

	if (!all && status == (u8)decoder->poll.sample)
		return decoder->poll.sample;

	status |= vidchip_read(decoder->regs, CVD_STATUS2_AND_3, err) << 8;

	return status & decoder->desc->status_mask;
}

u32 vidchip_decoder_input_status(const struct vidchip_decoder *decoder)
{
	v4l2_std_id possible = vidchip_tv_possible(&decoder->search);
	u32 status = decoder->search.status, result = 0;

	if (status & VIDCHIP_TV_NO_SIGNAL)
		return V4L2_IN_ST_NO_SIGNAL | V4L2_IN_ST_NO_H_LOCK | V4L2_IN_ST_NO_V_LOCK;

	if (!(status & VIDCHIP_TV_HLOCK))
		result |= V4L2_IN_ST_NO_H_LOCK;
	if (!(status & VIDCHIP_TV_VLOCK))
		result |= V4L2_IN_ST_NO_V_LOCK;
	if (possible && !(possible & decoder->standard->id))
		result |= V4L2_IN_ST_NO_STD_LOCK;
	if (status & VIDCHIP_TV_MACROVISION)
		result |= V4L2_IN_ST_MACROVISION;
	if (status & VIDCHIP_TV_VCR)
		result |= V4L2_IN_ST_VTR;

	if (!decoder->search.in_colour && !vidchip_decoder_input_is(decoder, VIDCHIP_COMPONENT)) {
		result |= V4L2_IN_ST_NO_COLOR;
		if (decoder->controls.values[CVD_CTRL_COLOUR_KILLER])
			result |= V4L2_IN_ST_COLOR_KILL;
	}

	return result;
}

void vidchip_decoder_show_status(struct vidchip_decoder *decoder)
{
	u32 status;

	if (vidchip_is_out_of_reach(decoder->subdev.chip))
		status = V4L2_IN_ST_NO_ACCESS | V4L2_IN_ST_NO_POWER | V4L2_IN_ST_NO_SIGNAL;
	else if (vidchip_decoder_is_idle(decoder))
		status = V4L2_IN_ST_NO_POWER;
	else
		status = vidchip_decoder_input_status(decoder);

	__v4l2_ctrl_s_ctrl(decoder->controls.ctrls[CVD_CTRL_STATUS], status);
}

bool vidchip_decoder_has_picture(const struct vidchip_decoder *decoder)
{
	return vidchip_tv_has_picture(&decoder->search) &&
	       vidchip_tv_is_625(decoder->search.trial) == vidchip_tv_is_625(decoder->standard);
}

struct vidchip_signal vidchip_decoder_signal(const struct vidchip_decoder *decoder)
{
	return (struct vidchip_signal){
		.raster = *vidchip_tv_raster(vidchip_tv_is_625(decoder->standard), decoder->square),
		.interlaced = true,
		.present = vidchip_decoder_has_picture(decoder),
	};
}
EXPORT_SYMBOL_GPL(vidchip_decoder_signal);
