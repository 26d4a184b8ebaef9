// SPDX-License-Identifier: GPL-2.0
/* VT1625 model: the power-up waits. */

#include "vt1625-model.h"

#define VT_POWER_STEP_US	3000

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
