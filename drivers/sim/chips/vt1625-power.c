// SPDX-License-Identifier: GPL-2.0
/* VT1625 model: the power-up waits, load sensing and the hot-plug interrupt. */

#include "vt1625-model.h"

#define VT_POWER_STEP_US	3000
/* The real chip is given "about 10 ms". */
#define VT_SENSE_SETTLE_US	9000

#define VT_PADS_OFF		BIT(7)
#define VT_PLL_OFF		BIT(6)

/* Everything is powered after reset, which counts as having come up in order. */
void vt_power_reset(struct vsim_chip *chip)
{
	struct vt_state *vt = vt_state(chip);
	ktime_t now = vsim_chip_time(chip);

	vt->pll_since = ktime_sub_us(now, 2 * VT_POWER_STEP_US);
	vt->pads_since = ktime_sub_us(now, VT_POWER_STEP_US);
	vt->first_dac_since = now;
	for (unsigned int dac = 0; dac < VT_NUM_DACS; dac++)
		vt->dac_since[dac] = now;
}

void vt_power_written(struct vsim_chip *chip, u8 old)
{
	struct vt_state *vt = vt_state(chip);
	u8 woken = old & ~vt->regs[VT_REG_POWER];
	ktime_t now = vsim_chip_time(chip);

	if (woken & VT_PLL_OFF)
		vt->pll_since = now;
	if (woken & VT_PADS_OFF)
		vt->pads_since = now;
	if (!(~old & vt_dacs_fitted(chip)))
		vt->first_dac_since = now;
	for (unsigned int dac = 0; dac < VT_NUM_DACS; dac++)
		if (woken & vt_dac_bit(dac))
			vt->dac_since[dac] = now;
}

/* Pads that stayed on while the PLL was off are not held against the order. */
void vt_power_check_waits(struct vsim_chip *chip)
{
	struct vt_state *vt = vt_state(chip);

	if (!vt_get(chip, VT_PWRPLL_E)) {
		if (!ktime_before(vt->pads_since, vt->pll_since) &&
		    ktime_us_delta(vt->pads_since, vt->pll_since) < VT_POWER_STEP_US)
			vsim_violation(chip, "pads powered less than 3 ms after the PLL");
		if (ktime_us_delta(vt->first_dac_since, vt->pll_since) < VT_POWER_STEP_US)
			vsim_violation(chip, "DACs powered less than 3 ms after the PLL");
	}
	if (!vt_get(chip, VT_PWRIO_E) &&
	    ktime_us_delta(vt->first_dac_since, vt->pads_since) < VT_POWER_STEP_US)
		vsim_violation(chip, "DACs powered less than 3 ms after the pads");
}

static u8 vt_dacs_settled(struct vsim_chip *chip)
{
	ktime_t now = vsim_chip_time(chip);
	u8 settled = 0;

	for (unsigned int dac = 0; dac < VT_NUM_DACS; dac++)
		if (ktime_us_delta(now, vt_state(chip)->dac_since[dac]) >= VT_SENSE_SETTLE_US)
			settled |= vt_dac_bit(dac);

	return settled & vt_dacs_on(chip);
}

void vt_sense_check_wait(struct vsim_chip *chip)
{
	if (vt_dacs_settled(chip) != vt_dacs_on(chip))
		vsim_violation(chip, "SENSE_EN set less than 9 ms after a DAC was powered");
}

static u8 vt_dacs_loaded(struct vsim_chip *chip)
{
	u8 loads = 0;

	for (unsigned int dac = 0; dac < VT_NUM_DACS; dac++)
		if (vsim_source_loaded(&chip->source, dac))
			loads |= vt_dac_bit(dac);

	return loads & vt_dacs_fitted(chip);
}

static void vt_drive_interrupt(struct vsim_chip *chip)
{
	struct vt_state *vt = vt_state(chip);
	bool high = vt->int_pulled_up;

	if (vt_get(chip, VT_INT_EN))
		high = vt_get(chip, VT_INT_ST) != vt_get(chip, VT_INT_P);
	if (high == vt->int_high)
		return;

	vt->int_high = high;
	vsim_pins_irq_edge(&chip->pins, high);
}

void vt_sense_update(struct vsim_chip *chip)
{
	struct vt_state *vt = vt_state(chip);
	u8 loads = vt_dacs_loaded(chip);

	if (vt_running(chip)) {
		if (vt_get(chip, VT_SENSE_EN) || vt_get(chip, VT_AUTO_SENSE))
			vt->regs[VT_REG_STATUS] = ~(loads & vt_dacs_settled(chip)) &
						     vt_dacs_fitted(chip);
		if (vt_get(chip, VT_INT_EN) && loads != vt->loads)
			vt->regs[VT_REG_INTERRUPT] |= VT_INT_ST_BIT;
	}

	vt->loads = loads;
	vt_drive_interrupt(chip);
}
