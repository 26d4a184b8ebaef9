// SPDX-License-Identifier: GPL-2.0
/* VP77 model: the TCON's pulses, and which pixels they clock into an analog panel. */

#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include "../../pixel/adjust.h"
#include "vp77-model.h"

#define SLOW_CPH_DIVIDER 6

static unsigned int vp_line_clocks(struct vsim_chip *chip)
{
	return vsim_axis_total(&vp_state(chip)->now.raster.h);
}

static unsigned int vp_cph_divider(struct vsim_chip *chip)
{
	return vp_sc(chip, VP_CHP1_CTR1) ? SLOW_CPH_DIVIDER : 1;
}

/* The counter never reaches a start beyond the line, and a pulse of a whole line has no edge. */
static u32 vp_pulse_ns(struct vsim_chip *chip, u16 start, unsigned int clocks, unsigned int period)
{
	if (vp_tc(chip, start) >= vp_line_clocks(chip) || clocks >= period)
		return 0;

	return vsim_rate_ratio(vsim_hz(clocks), vp_state(chip)->now.pclk, NSEC_PER_SEC);
}

/* As in the reset values, the first sample is taken one clock after STH starts. */
static unsigned int vp_find_columns(struct vsim_chip *chip, struct vp_timing *t)
{
	unsigned int total = vp_line_clocks(chip), first = vp_tc(chip, VP_STH_HSTART) + 1;
	unsigned int end = vp_tc(chip, VP_LP_HSTART);

	if (end < first)
		end += total;

	if (vp_tc(chip, VP_CLKH_OFF)) {
		first = max(first, vp_tc(chip, VP_CLKH_HSTART));
		end = min(end, vp_tc(chip, VP_CLKH_HEND));
	}

	t->first_column = first - (t->raster.h.sync + t->raster.h.back);
	if (vp_sc(chip, VP_PHS_POL) ^ vp_tc(chip, VP_PHSI_POL) ^ vp_tc(chip, VP_PIXC_FHSREDGE))
		t->first_column += t->raster.h.sync;

	return end > first ? DIV_ROUND_UP(end - first, vp_cph_divider(chip)) : 0;
}

static bool vp_line_is_dropped(struct vsim_chip *chip, unsigned int line)
{
	unsigned int start = vp_tc(chip, VP_LK_VSTART), count = vp_tc(chip, VP_LK_COUNT);

	return vp_tc(chip, VP_LKILL_EN) && count && line >= start && !((line - start) % count);
}

/* A row needs its gate clock, and a line that was sampled, latched and given its polarity. */
static unsigned int vp_last_line(struct vsim_chip *chip)
{
	unsigned int last = min3(vp_tc(chip, VP_CLKV_VEND), vp_tc(chip, VP_STH_VEND),
				 vp_tc(chip, VP_LP_VEND));

	last = min3(last, vp_tc(chip, VP_POL_VEND),
		    vsim_axis_total(&vp_state(chip)->now.raster.v) - 1);

	return vp_tc(chip, VP_CLKH_OFF) ? min(last, vp_tc(chip, VP_CLKH_VEND)) : last;
}

static unsigned int vp_find_rows(struct vsim_chip *chip, struct vp_timing *t)
{
	unsigned int total = vp_line_clocks(chip), late = vp_tc(chip, VP_TI_MODE), rows = 0;
	unsigned int stv = (vp_tc(chip, VP_STV_VSTART) + late) * total + vp_tc(chip, VP_STV_HSTART);
	unsigned int edge = vp_tc(chip, VP_CLKV_HSTART), last = vp_last_line(chip);

	if (vp_tc(chip, VP_INVERSE_CLKV))
		edge += vp_tc(chip, VP_CLKV_HACTIVE);

	for (unsigned int line = vp_tc(chip, VP_CLKV_VSTART) + late; line <= last; line++) {
		if (vp_line_is_dropped(chip, line))
			continue;

		if (rows) {
			rows++;
		} else if (in_range(line * total + edge, stv, vp_tc(chip, VP_STV_HACTIVE))) {
			t->first_line = line;
			rows = 1;
		}
	}

	return rows;
}

bool vp_tcon_find(struct vsim_chip *chip, struct vsim_signal *signal, struct vsim_explanation *why)
{
	struct vp_timing *t = &vp_state(chip)->now;
	unsigned int total = vp_line_clocks(chip), columns, rows;
	bool toggles = vp_tc(chip, VP_POL_HSTART) < total;

	if (!vp_tc(chip, VP_TCON_EN))
		return vsim_explain(why, "TCON_EN is clear");
	if (!vp_sc(chip, VP_CPH_OUT_EN) || vp_sc(chip, VP_CPH_OFF))
		return vsim_explain(why, "CPH_OUT_EN is clear, or CPH_OFF is set");
	if (vp_sc(chip, VP_DAC_OFF))
		return vsim_explain(why, "DAC_EN[1] has the DACs off");

	columns = min(vp_find_columns(chip, t), total);
	rows = vp_find_rows(chip, t);

	*signal = t->raster;
	signal->h = (struct vsim_axis){ .active = columns, .front = total - columns };
	signal->v = (struct vsim_axis){
		.active = rows, .front = vsim_axis_total(&t->raster.v) - rows
	};
	signal->lcd = (struct vsim_lcd_drive){
		.style = VSIM_LCD_PANASONIC,
		.start_ns = vp_pulse_ns(chip, VP_STH_HSTART, vp_tc(chip, VP_STH_WIDTH) ?: 1, total),
		.latch_ns = vp_pulse_ns(chip, VP_LP_HSTART, vp_tc(chip, VP_LP_HACTIVE), total),
		.gate_clock_ns = vp_pulse_ns(chip, VP_CLKV_HSTART, vp_tc(chip, VP_CLKV_HACTIVE),
					     total),
		.gate_start_ns = vp_pulse_ns(chip, VP_STV_HSTART, vp_tc(chip, VP_STV_HACTIVE),
					     UINT_MAX),
		.latch_low = vp_tc(chip, VP_LP_POL),
		.common_toggles = toggles,
		.video_toggles = toggles && vp_tc(chip, VP_POL_INV_RGB),
		.right_to_left = vp_tc(chip, VP_DIR_SCMD),
		.bottom_to_top = vp_tc(chip, VP_DIR_SCMD2),
	};

	return true;
}

static void vp_sample_line(struct vsim_chip *chip, const u8 *in, unsigned int in_width, u8 *out,
			   unsigned int out_width)
{
	unsigned int off = vp_sc(chip, VP_DAC_CHANNELS_OFF), step = vp_cph_divider(chip);
	int x = vp_state(chip)->now.first_column;

	for (; out_width--; x += step, out += VSIM_COMPONENTS)
		for (unsigned int c = 0; c < VSIM_COMPONENTS; c++)
			if (x >= 0 && x < in_width && !(off & BIT(c)))
				out[c] = in[x * VSIM_COMPONENTS + c];
}

/* Replaces the background window by what the panel takes. Around it, the DACs give black. */
int vp_tcon_sample(struct vsim_chip *chip, struct vsim_frame *frame)
{
	const struct vp_timing *t = &vp_state(chip)->now;
	const struct vsim_signal *signal = &t->outputs[VSIM_VP77_ANALOG_PANEL];
	unsigned int line = t->first_line;
	struct vsim_frame taken;
	int ret;

	ret = vsim_frame_alloc(&taken, signal->h.active, signal->v.active);
	if (ret)
		return ret;

	if (vp_tc(chip, VP_R_B_SWAP))
		vsim_swap_components(frame, 0, 2);

	for (unsigned int row = 0; row < taken.height; line++) {
		int y = line - vp_tc(chip, VP_LNUM_AHEAD_DE);

		if (vp_line_is_dropped(chip, line))
			continue;
		if (y >= 0 && y < frame->height)
			vp_sample_line(chip, vsim_pixel(frame, 0, y), frame->width,
				       vsim_pixel(&taken, 0, row), taken.width);
		row++;
	}

	vsim_frame_free(frame);
	*frame = taken;

	return 0;
}
