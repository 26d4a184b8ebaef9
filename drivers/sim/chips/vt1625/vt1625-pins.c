// SPDX-License-Identifier: GPL-2.0
/* VT1625 model: the general-purpose outputs and the interrupt, which are pins of the pixel bus. */

#include <linux/export.h>

#include "vt1625-model.h"

static bool vt_outputs_float(struct vsim_chip *chip)
{
	return vt_state(chip)->outputs_need_pads && vt_get(chip, VT_PWRIO_E);
}

static void vt_drive_gpos(struct vsim_chip *chip)
{
	struct vt_state *vt = vt_state(chip);
	u8 enabled = 0, driven;

	for (unsigned int n = 0; n < VT_NUM_GPOS; n++)
		enabled |= vt_get(chip, VT_GPO_EN(n)) << n;

	driven = vt_running(chip) && !vt_outputs_float(chip) ? enabled : 0;
	if (vt->gpos_driven & enabled & ~driven)
		vt->gpo_dropouts++;
	vt->gpos_driven = driven;
}

static void vt_drive_interrupt(struct vsim_chip *chip)
{
	struct vt_state *vt = vt_state(chip);
	bool high = vt->int_pulled_up;

	if (vt_get(chip, VT_INT_EN) && !vt_outputs_float(chip))
		high = vt_get(chip, VT_INT_ST) != vt_get(chip, VT_INT_P);
	if (high == vt->int_high)
		return;

	vt->int_high = high;
	vsim_pins_irq_edge(&chip->pins, high);
}

void vt_pins_update(struct vsim_chip *chip)
{
	vt_drive_gpos(chip);
	vt_drive_interrupt(chip);
}

void vsim_vt1625_set_outputs_need_pads(struct vsim_chip *chip, bool needed)
{
	vt_state(chip)->outputs_need_pads = needed;
	vt_pins_update(chip);
}
EXPORT_SYMBOL_GPL(vsim_vt1625_set_outputs_need_pads);
