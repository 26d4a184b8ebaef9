// SPDX-License-Identifier: GPL-2.0
/* The order in which the ZURAC's registers and RAMs are written. */

#include <linux/math64.h>

#include "zurac.h"
#include "zurac-regs.h"

void zurac_powered(struct vidchip *chip)
{
	to_zurac(chip)->change = ZURAC_RETIMED;
	to_zurac(chip)->clut_blanked = false;
}

/*
 * POUT_OFF leaves the panel clock running, and POE stops it only if it comes from the PLL.
 * Unconfirmed: the bus and the registers work without the panel clock.
 */
static void zurac_stage_clock(struct zurac *zurac, bool on, int *err)
{
	bool needed = vidchip_other_reading(&zurac->chip, ZURAC_BUS_NEEDS_PANEL_CLOCK);

	vidchip_write(&zurac->chip.regs, ZURAC_PCLKIN_EXT, on && zurac->pclkin, err);
	vidchip_write(&zurac->chip.regs, ZURAC_POE, !needed && (!on || zurac->pclkin), err);
}

/* Stops all outputs to the panel. The next start is handled like a change of timing. */
static void zurac_stop_pins(struct zurac *zurac, int *err)
{
	struct vidchip_regs *regs = &zurac->chip.regs;

	zurac->change = ZURAC_RETIMED;
	zurac_stage_clock(zurac, false, err);
	vidchip_write_now(regs, ZURAC_POUT_OFF, 1, err);
	vidchip_flush_field(regs, ZURAC_PCLKIN_EXT, err);
	vidchip_flush_field(regs, ZURAC_POE, err);
}

/* After reset the chip drives its panel pins, and the panel may have no power yet. */
int zurac_silence(struct vidchip *chip)
{
	struct vidchip_regs *regs = &chip->regs;
	int ret = 0;

	vidchip_write_now(regs, ZURAC_IIC_ACT_DIRECT, 1, &ret);
	zurac_stop_pins(to_zurac(chip), &ret);
	vidchip_flush_field(regs, ZURAC_PWM, &ret);

	return ret;
}

/* The RAMs may need a steady panel clock, so even the short colour table waits for that. */
static int zurac_flush_timing(struct vidchip *chip)
{
	struct zurac *zurac = to_zurac(chip);
	int ret = 0;

	if (!vidchip_cached(&chip->regs, ZURAC_POUT_OFF, &ret))
		zurac_flush_clut(zurac, &ret);

	vidchip_scaler_flush_start(&chip->regs, &ret);
	zurac_flush_registers(zurac, &ret);

	return ret;
}

/*
 * Call this only while the outputs are running. The gamma and OSD RAMs are loaded before their
 * enable bits are sent.
 */
static int zurac_flush(struct vidchip *chip)
{
	struct zurac *zurac = to_zurac(chip);
	int ret = 0;

	zurac_flush_gamma(zurac, &ret);
	zurac_flush_clut(zurac, &ret);
	zurac_osd_flush(&zurac->panel.osd, &ret);
	zurac_stage_switches(zurac, &ret);
	if (ret)
		return ret;

	return zurac_flush_timing(chip);
}

/* A powered panel cannot wait for the RAMs, so the outputs may start without gamma or the OSD. */
static int zurac_restart_outputs(struct zurac *zurac)
{
	struct vidchip_regs *regs = &zurac->chip.regs;
	int ret = 0;

	zurac_stage_switches(zurac, &ret);
	if (!ret)
		ret = vidchip_flush_with_bit_inverted(&zurac->chip, regs, ZURAC_POUT_OFF, false,
						      ZURAC_PLL_LOCK_US, zurac_flush_timing);
	if (!ret)
		zurac->change = ZURAC_UNCHANGED;

	return ret;
}

/* The margin covers porches that were rounded down, and a source that is slower than it says. */
static unsigned int zurac_retrace_us(const struct zurac *zurac)
{
	const struct vidchip_raster *panel = &zurac->timing.panel;
	u32 pixels = vidchip_axis_total(&panel->h) * vidchip_axis_total(&panel->v);
	u32 frame_us = mul_u64_u32_div(pixels, USEC_PER_SEC, panel->clock_hz);

	return frame_us + frame_us / 16;
}

/*
 * Registers change one at a time, and a running panel must not see the intermediate states. If the
 * window only moves, the change takes effect at the vertical retrace. For any other change of
 * timing, the outputs are switched off meanwhile.
 */
static int zurac_send_change(struct vidchip *chip)
{
	enum zurac_change change = to_zurac(chip)->change;
	struct vidchip_regs *regs = &chip->regs;
	int ret = 0;

	zurac_stage_clock(to_zurac(chip), true, &ret);
	if (!ret && change == ZURAC_RETIMED)
		ret = zurac_restart_outputs(to_zurac(chip));
	if (ret)
		return ret;

	if (change == ZURAC_MOVED)
		return vidchip_flush_with_bit_inverted(chip, regs, ZURAC_IIC_ACT_DIRECT, true,
						       zurac_retrace_us(to_zurac(chip)),
						       zurac_flush);

	return zurac_flush(chip);
}

int zurac_sync(struct vidchip *chip)
{
	struct zurac *zurac = to_zurac(chip);
	int ret = 0;

	if (chip->reached != VIDCHIP_PICTURE_ON || !zurac->panel.port.wired) {
		zurac_stop_pins(zurac, &ret);
		return ret ?: zurac_flush_timing(chip);
	}

	/*
	 * Check for a brown-out first. Otherwise only the changed registers would be written on top
	 * of the reset values, and the panel would get an invalid timing.
	 */
	if (zurac->change)
		vidchip_check_registers(chip, &ret);

	vidchip_write(&chip->regs, ZURAC_POUT_OFF, 0, &ret);
	ret = ret ?: zurac_send_change(chip);
	if (!ret)
		zurac->change = ZURAC_UNCHANGED;

	return ret;
}
