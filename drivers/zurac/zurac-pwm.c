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

#include <linux/cleanup.h>
#include <linux/math64.h>
#include <linux/pwm.h>

#include "zurac.h"
#include "zurac-regs.h"

#define ZURAC_PWM_STEPS 256

static int zurac_pwm_write(struct vidchip *chip, u32 duty)
{
	int ret = 0, ignored = 0;
	u32 old;

	guard(mutex)(&chip->lock);

	old = vidchip_cached(&chip->regs, ZURAC_PWM, &ret);
	vidchip_write_now(&chip->regs, ZURAC_PWM, duty, &ret);
	if (ret)
		vidchip_write(&chip->regs, ZURAC_PWM, old, &ignored);

	return ret;
}

static void zurac_pwm_release(void *data)
{
	struct zurac *zurac = data;

	if (zurac->pwm_on)
		vidchip_power_put(&zurac->chip);
	zurac->pwm_on = false;
}

static int zurac_pwm_apply(struct pwm_chip *pwm_chip, struct pwm_device *pwm,
			   const struct pwm_state *state)
{
	struct zurac *zurac = pwmchip_get_drvdata(pwm_chip);
	bool was_on = zurac->pwm_on;
	u32 duty = 0;
	int ret;

	if (state->polarity != PWM_POLARITY_NORMAL)
		return -EINVAL;

	if (state->enabled)
		duty = min(mul_u64_u64_div_u64(state->duty_cycle, ZURAC_PWM_STEPS, state->period),
			   ZURAC_PWM_STEPS - 1);

	if (!was_on) {
		if (!duty)
			return 0;

		ret = vidchip_power_get(&zurac->chip);
		if (ret)
			return ret;

		zurac->pwm_on = true;
	}

	ret = zurac_pwm_write(&zurac->chip, duty);
	if (ret ? !was_on : !duty)
		zurac_pwm_release(zurac);

	return ret;
}

static const struct pwm_ops zurac_pwm_ops = {
	.apply = zurac_pwm_apply,
};

int zurac_pwm_add(struct zurac *zurac)
{
	struct device *dev = zurac->chip.dev;
	struct pwm_chip *pwm_chip;
	int ret;

	pwm_chip = devm_pwmchip_alloc(dev, 1, 0);
	if (IS_ERR(pwm_chip))
		return PTR_ERR(pwm_chip);

	pwm_chip->ops = &zurac_pwm_ops;
	pwmchip_set_drvdata(pwm_chip, zurac);

	ret = devm_add_action_or_reset(dev, zurac_pwm_release, zurac) ?:
	      devm_pwmchip_add(dev, pwm_chip);

	return ret ? dev_err_probe(dev, ret, "cannot register the PWM\n") : 0;
}
