// SPDX-License-Identifier: GPL-2.0
/* The VP77's ADC, which serves either the decoder or the RGB input. */

#include <linux/units.h>

#include "vp77.h"
#include "vp77-regs.h"

#define VP77_GAIN_VIDEO		128
#define VP77_NO_OFFSET		64

/* The input switch that is closed on each of the ADC's channels. */
struct vp77_route {
	u8 red;
	u8 green;
	u8 blue;
};

static const struct vp77_route vp77_routes[] = {
	[VP77_PORT_CVBS1] = { VP77_VINSELR_CVBS1, 0, 0 },
	[VP77_PORT_CVBS2] = { 0, VP77_VINSELG_CVBS2, 0 },
	[VP77_PORT_SVIDEO] = { VP77_VINSELR_Y, VP77_VINSELG_C, 0 },
	[VP77_PORT_COMPONENT] = { VP77_VINSELR_COMP_Y, VP77_VINSELG_CB, VP77_VINSELB_CR },
	[VP77_PORT_RGB] = { VP77_VINSELR_RAIN, VP77_VINSELG_GAIN, VP77_VINSELB_BAIN },
};

/* The VCO ranges overlap, and each threshold here is in the middle of an overlap. */
static u32 vp77_vco_range(u32 clock_hz)
{
	return (clock_hz > 55 * HZ_PER_MHZ) + (clock_hz > 85 * HZ_PER_MHZ) +
	       (clock_hz > 115 * HZ_PER_MHZ);
}

/*
 * The datasheet recommends no charge pump current. The AD9883A has the same steps, so use what
 * Table V of its datasheet recommends for the nearest clock. Unconfirmed: those values suit the
 * VP77, although the AD9883A's VCO has other ranges.
 */
static u32 vp77_charge_pump(u32 clock_hz)
{
	static const struct {
		u8 below_mhz;
		u8 current_step;
	} bands[] = {
		{ 28, VP77_CHARGE_500_UA }, { 38, VP77_CHARGE_750_UA }, { 53, VP77_CHARGE_350_UA },
		{ 61, VP77_CHARGE_500_UA }, { 70, VP77_CHARGE_750_UA }, { 101, VP77_CHARGE_350_UA },
		{ 122, VP77_CHARGE_750_UA },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(bands); i++)
		if (clock_hz < bands[i].below_mhz * HZ_PER_MHZ)
			return bands[i].current_step;

	return VP77_CHARGE_500_UA;
}

/* The clamp comes early in the back porch, to stay clear of a picture that starts too soon. */
static void vp77_stage_rgb_clock(struct vp77 *vp77, int *err)
{
	const struct vidchip_detect *detect = &vp77->detect;
	const struct vidchip_raster *raster = &detect->input.raster;
	struct vidchip_regs *regs = &vp77->adc;

	/* Unconfirmed: the PLL divides by PLLDIV + 1, as the AD9883A's does. */
	vidchip_write(regs, VP77_PLLDIV, vidchip_axis_total(&raster->h) - 1, err);
	vidchip_write(regs, VP77_CHARGE_PUMP, vp77_charge_pump(raster->clock_hz), err);
	vidchip_write(regs, VP77_VCO_RANGE, vp77_vco_range(raster->clock_hz), err);
	vidchip_write(regs, VP77_PHASE, detect->adjustment.phase, err);
	vidchip_write(regs, VP77_HSYNC_POLARITY, !!(detect->polarities & V4L2_DV_HSYNC_POS_POL),
		      err);
	vidchip_write(regs, VP77_HREFSEL, detect->sync == VIDCHIP_SYNC_ON_GREEN, err);
	vidchip_write(regs, VP77_HSCOUNT, min_t(u32, raster->h.sync, U8_MAX), err);
	vidchip_write(regs, VP77_CLPL, clamp_t(u32, raster->h.back / 8, 1, U8_MAX), err);
	vidchip_write(regs, VP77_CLDU, clamp_t(u32, raster->h.back / 4, 1, U8_MAX), err);
}

void vp77_stage_adc(struct vp77 *vp77, int *err)
{
	bool rgb = vidchip_panel_shows(&vp77->panel, VIDCHIP_SOURCE_RGB);
	bool video = !rgb && vp77->decoder.users && vp77->decoder.input != VIDCHIP_NO_INPUT;
	struct vidchip_regs *regs = &vp77->adc;
	struct vp77_route route = { };

	if (rgb || video)
		route = vp77_routes[rgb ? VP77_PORT_RGB : vp77->decoder.input];

	vidchip_write(regs, VP77_PDADC_B, rgb || video, err);
	vidchip_write(regs, VP77_VMODE, !rgb, err);
	vidchip_write(regs, VP77_PLL_VMODE, !rgb, err);
	vidchip_write(regs, VP77_VINSELR, route.red, err);
	vidchip_write(regs, VP77_VINSELG, route.green, err);
	vidchip_write(regs, VP77_VINSELB, route.blue, err);
	vidchip_write(regs, VP77_CRPD, !route.red, err);
	vidchip_write(regs, VP77_YPD, !route.green, err);
	vidchip_write(regs, VP77_CBPD, !route.blue, err);
	vidchip_write(regs, VP77_SOGPD, !rgb || vp77->detect.sync != VIDCHIP_SYNC_ON_GREEN, err);

	/* When the red channel carries luma, the other two carry chroma, which is bipolar. */
	vidchip_write(regs, VP77_GCLAMPSEL, video && route.red && route.green, err);
	vidchip_write(regs, VP77_BCLAMPSEL, video && route.blue, err);
	vidchip_write(&vp77->chip.regs, VP77_DIN_MUX,
		      route.red ? VP77_DIN_MUX_RGB : VP77_DIN_MUX_GBR, err);

	/*
	 * Unconfirmed: at their reset value the clamp pumps restore no DC level. The datasheet
	 * recommends no value.
	 */
	vidchip_write(regs, VP77_CRPUMPCTRL, video && route.red ? VP77_PUMP_100_UA : 0, err);
	vidchip_write(regs, VP77_YPUMPCTRL, video && route.green ? VP77_PUMP_100_UA : 0, err);
	vidchip_write(regs, VP77_CBPUMPCTRL, video && route.blue ? VP77_PUMP_100_UA : 0, err);

	/* In both registers, a lower value gives a brighter picture. */
	for (unsigned int i = 0; i < VIDCHIP_COLOURS; i++) {
		vidchip_write(regs, VP77_GAIN(i),
			      rgb ? U8_MAX - vp77->detect.gain[i] : VP77_GAIN_VIDEO, err);
		vidchip_write(regs, VP77_OFF(i),
			      VP77_NO_OFFSET - (rgb ? vp77->detect.offset[i] : 0), err);
	}

	if (rgb)
		vp77_stage_rgb_clock(vp77, err);
}

/* The AD9883A, whose registers these follow, loads its divider when the low byte is written. */
void vp77_flush_adc(struct vp77 *vp77, int *err)
{
	if (vidchip_is_stale(&vp77->adc, VIDCHIP_RUN_REG(VP77_PLLDIV_MSB)))
		vidchip_regs_forget_field(&vp77->adc, VP77_PLLDIV_LSB);

	vidchip_flush(&vp77->adc, err);
}
