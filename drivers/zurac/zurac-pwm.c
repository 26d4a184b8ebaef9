// SPDX-License-Identifier: GPL-2.0
/*
 * The ZURAC's PWM output.
 *
 * Limitations:
 * - The period is fixed and the polarity is normal.
 * - The duty cycle goes up to 255/256.
 * - The output is low when disabled, and needs the chip powered when not.
 * - The datasheet does not give the period, as the pin is meant to feed a
 *   filter. So any period is accepted, and only the ratio is kept.
 */

#include <vidchip/core/pwm.h>

#include "zurac.h"
#include "zurac-regs.h"

static int zurac_pwm_stage(struct vidchip *chip, unsigned int index, const struct pwm_state *state)
{
	int ret = 0;

	vidchip_write(&chip->regs, ZURAC_PWM, vidchip_pwm_byte(state), &ret);

	return ret;
}

static const struct vidchip_pwm_desc zurac_pwm_desc = {
	.count = 1,
	.stage = zurac_pwm_stage,
};

int zurac_pwm_add(struct zurac *zurac)
{
	return devm_vidchip_pwm_add(&zurac->chip, &zurac_pwm_desc);
}
