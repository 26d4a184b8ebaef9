// SPDX-License-Identifier: GPL-2.0
/*
 * The power sequence of the VP77's panel. The DC-DC converters start in the board's order and then
 * the signals; they stop in reverse order. The panel's own supply is on throughout. No other file
 * sets these bits, so a flush of all registers never runs ahead of the sequence.
 */

#include <vidchip/core/sleep.h>

#include "vp77.h"
#include "vp77-regs.h"

/* One bit enables all three pins, so a pin without a converter is made to stay low. */
int vp77_stage_converters(struct vp77 *vp77)
{
	struct vidchip_regs *regs = &vp77->scaler;
	int ret = 0;

	for (unsigned int i = 0; i < VP77_NUM_CONVERTERS && vp77->wiring.has_converters; i++) {
		const struct vp77_converter *dcdc = &vp77->wiring.converters[i];

		vidchip_write(regs, VP77_PWG_INV(i), dcdc->inverted, &ret);
		if (!dcdc->used)
			continue;

		vidchip_write(regs, VP77_PWG_MODE(i), VP77_PWG_MODE_ADVISED, &ret);
		vidchip_write(regs, VP77_PWG_OSC_DIV(i), dcdc->divider, &ret);
		vidchip_write(regs, VP77_PWG_FC(i), dcdc->modulation, &ret);
		vidchip_write(regs, VP77_PWG_VSET_EN(i), !dcdc->open_loop, &ret);
	}

	return ret;
}

static void vp77_stage_signals(struct vp77 *vp77, bool on, int *err)
{
	bool digital = on && vp77->wiring.panel_bits, analog = on && !digital;
	struct vidchip_regs *regs = &vp77->scaler;

	vidchip_write(regs, VP77_POUT_OFF, !on, err);
	vidchip_write(regs, VP77_RGB_OUT_DIS, !digital, err);
	vidchip_write(regs, VP77_SC_OUT2D_EN, digital, err);
	vidchip_write(regs, VP77_SC_OUT2A_EN, analog, err);
	vidchip_write(regs, VP77_CPH_OUT_EN, analog, err);
	vidchip_write(regs, VP77_DAC_DISABLE, !analog, err);
	vidchip_write(&vp77->tcon, VP77_TCON_EN, analog, err);
}

static void vp77_stage_off(struct vp77 *vp77, int *err)
{
	vp77_stage_signals(vp77, false, err);
	vidchip_write(&vp77->scaler, VP77_DCPWMOUT_OFF, 0, err);
	vidchip_write(&vp77->scaler, VP77_DCDC_DIS, 1, err);
	for (unsigned int i = 0; i < VP77_NUM_CONVERTERS; i++)
		vidchip_write(&vp77->scaler, VP77_PWG_RSTN(i), 0, err);
}

/* After a reset the sequence starts again from its beginning. */
void vp77_forget_panel(struct vp77 *vp77)
{
	int ret = 0;

	vp77->converter_steps = 0;
	vp77_stage_off(vp77, &ret);
}

bool vp77_drives_panel(struct vp77 *vp77)
{
	int ret = 0;

	return vidchip_cached(&vp77->scaler, VP77_SC_OUT2D_EN, &ret) ||
	       vidchip_cached(&vp77->scaler, VP77_SC_OUT2A_EN, &ret);
}

static void vp77_flush_generators(struct vidchip_regs *regs, int *err)
{
	for (unsigned int i = 0; i < VP77_NUM_CONVERTERS; i++)
		vidchip_flush_field(regs, VIDCHIP_JOIN(VP77_PWG_MODE(i), VP77_PWG_RSTN(i)), err);
}

/*
 * Sends MISCTR5, which enables the converters' pins, the DACs and the panel's clock. With its reset
 * values, a pulse generator may hold its converter's switch closed, with the coil across the
 * supply. So all generators are sent again before each write that has the pins enabled, and the
 * chip is checked for a brown-out before and after that write.
 */
void vp77_flush_pins(struct vp77 *vp77, int *err)
{
	struct vidchip_regs *regs = &vp77->scaler;
	bool reset;

	if (!vidchip_cached(regs, VP77_DCPWMOUT_OFF, err) ||
	    !vidchip_is_stale(regs, VIDCHIP_RUN_REG(VP77_DCPWMOUT_OFF))) {
		vidchip_flush_field(regs, VP77_DCPWMOUT_OFF, err);
		return;
	}

	for (unsigned int i = 0; i < VP77_NUM_CONVERTERS; i++)
		vidchip_regs_forget_field(regs, VIDCHIP_JOIN(VP77_PWG_MODE(i), VP77_PWG_RSTN(i)));
	vp77_flush_generators(regs, err);

	reset = vidchip_check_registers(&vp77->chip, err);
	vidchip_flush_field(regs, VP77_DCPWMOUT_OFF, err);
	if (reset || vidchip_check_registers(&vp77->chip, err)) {
		/* vp77_forget_panel() has staged the pins off. */
		vidchip_flush_field(regs, VP77_DCPWMOUT_OFF, err);
		*err = *err ?: -EAGAIN;
	}
}

void vp77_flush_signals(struct vp77 *vp77, int *err)
{
	vidchip_flush_field(&vp77->scaler, VP77_POUT_OFF, err);
	vidchip_flush_field(&vp77->scaler, VP77_SC_OUT2A_EN, err);
	vidchip_flush_field(&vp77->tcon, VP77_TCON_EN, err);
	vp77_flush_pins(vp77, err);
}

/* Stages the generators of one step. Returns the longest of their delays. */
static s32 vp77_stage_step(struct vp77 *vp77, s32 order, bool run, int *err)
{
	s32 delay_ms = 0;

	for (unsigned int i = 0; i < VP77_NUM_CONVERTERS; i++) {
		const struct vp77_converter *dcdc = &vp77->wiring.converters[i];

		if (!dcdc->used || dcdc->order != order)
			continue;

		vidchip_write(&vp77->scaler, VP77_PWG_RSTN(i), run, err);
		if (run)
			delay_ms = max(delay_ms, dcdc->start_ms);
		else if (vidchip_is_stale(&vp77->scaler, VIDCHIP_RUN_REG(VP77_PWG_RSTN(i))))
			delay_ms = max(delay_ms, dcdc->stop_ms);
	}

	return delay_ms;
}

static void vp77_wait_ms(s32 delay_ms, const int *err)
{
	if (delay_ms && !*err)
		vidchip_sleep(delay_ms * USEC_PER_MSEC);
}

/* The generators of later steps are held in reset while the pins are enabled. */
static void vp77_start_converters(struct vp77 *vp77, int *err)
{
	while (vp77->converter_steps < VP77_NUM_CONVERTERS && !*err) {
		s32 delay_ms = vp77_stage_step(vp77, vp77->converter_steps, true, err);

		vidchip_write(&vp77->scaler, VP77_DCDC_DIS, 0, err);
		vidchip_write(&vp77->scaler, VP77_DCPWMOUT_OFF, 1, err);
		vp77_flush_pins(vp77, err);
		vp77_flush_generators(&vp77->scaler, err);
		vp77_wait_ms(delay_ms, err);
		if (!*err)
			vp77->converter_steps++;
	}
}

/* Call this after all other registers have been sent. */
void vp77_start_panel(struct vp77 *vp77, int *err)
{
	if (*err)
		return;

	vidchip_sleep(VP77_PLL_LOCK_US);

	if (vp77->wiring.has_converters)
		vp77_start_converters(vp77, err);

	vp77_stage_signals(vp77, true, err);
	vp77_flush_pins(vp77, err);
	vidchip_flush(&vp77->tcon, err);
	vidchip_flush(&vp77->scaler, err);
}

/* Converters that a boot loader has left running all stop at once, when the pins are disabled. */
void vp77_stop_panel(struct vp77 *vp77, int *err)
{
	struct vidchip_regs *regs = &vp77->scaler;

	vp77->converter_steps = 0;
	vp77_stage_signals(vp77, false, err);
	vp77_flush_signals(vp77, err);

	for (s32 order = VP77_NUM_CONVERTERS - 1;
	     order >= 0 && vidchip_cached(regs, VP77_DCPWMOUT_OFF, err); order--) {
		vp77_wait_ms(vp77_stage_step(vp77, order, false, err), err);
		if (order)
			vp77_flush_generators(regs, err);
	}

	vp77_stage_off(vp77, err);
	vp77_flush_pins(vp77, err);
}
