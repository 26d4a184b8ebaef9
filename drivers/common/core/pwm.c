// SPDX-License-Identifier: GPL-2.0
/* A chip's PWM outputs. */

#include <linux/cleanup.h>

#include <vidchip/core/chip.h>
#include <vidchip/core/pwm.h>

#define VIDCHIP_PWM_ATTEMPTS 3

/* @states has each output's current state. A non-zero duty cycle keeps the chip powered. */
struct vidchip_pwm {
	struct vidchip *chip;
	const struct vidchip_pwm_desc *desc;
	struct pwm_state states[];
};

/* Retry here, because a backlight driver ignores the result and would leave its panel dark. */
static int vidchip_pwm_write(struct vidchip_pwm *pwm, unsigned int index,
			     const struct pwm_state *state)
{
	int attempts = VIDCHIP_PWM_ATTEMPTS;
	int ret;

	guard(mutex)(&pwm->chip->lock);

	do {
		ret = pwm->desc->write(pwm->chip, index, state);
	} while (ret && --attempts);

	if (ret)
		pwm->desc->write(pwm->chip, index, &pwm->states[index]);
	else
		pwm->states[index] = *state;

	return ret;
}

static int vidchip_pwm_apply(struct pwm_chip *pwm_chip, struct pwm_device *device,
			     const struct pwm_state *wanted)
{
	struct vidchip_pwm *pwm = pwmchip_get_drvdata(pwm_chip);
	const struct pwm_state *now = &pwm->states[device->hwpwm];
	struct pwm_state state = *wanted;
	int ret;

	if (state.polarity != PWM_POLARITY_NORMAL)
		return -EINVAL;

	if (!state.enabled)
		state.duty_cycle = 0;

	if (!now->duty_cycle) {
		if (!state.duty_cycle)
			return 0;

		ret = vidchip_power_get(pwm->chip);
		if (ret)
			return ret;
	}

	ret = vidchip_pwm_write(pwm, device->hwpwm, &state);
	if (!now->duty_cycle)
		vidchip_power_put(pwm->chip);

	return ret;
}

static const struct pwm_ops vidchip_pwm_ops = {
	.apply = vidchip_pwm_apply,
};

static void vidchip_pwm_release(void *data)
{
	struct vidchip_pwm *pwm = data;

	for (unsigned int i = 0; i < pwm->desc->count; i++)
		if (pwm->states[i].duty_cycle)
			vidchip_power_put(pwm->chip);
}

int devm_vidchip_pwm_add(struct vidchip *chip, const struct vidchip_pwm_desc *desc)
{
	struct pwm_chip *pwm_chip;
	struct vidchip_pwm *pwm;
	int ret;

	pwm_chip = devm_pwmchip_alloc(chip->dev, desc->count,
				      struct_size(pwm, states, desc->count));
	if (IS_ERR(pwm_chip))
		return PTR_ERR(pwm_chip);

	pwm_chip->ops = &vidchip_pwm_ops;
	pwm = pwmchip_get_drvdata(pwm_chip);
	pwm->chip = chip;
	pwm->desc = desc;

	ret = devm_add_action(chip->dev, vidchip_pwm_release, pwm);
	if (!ret)
		ret = __devm_pwmchip_add(chip->dev, pwm_chip, chip->dev->driver->owner);
	if (ret)
		return dev_err_probe(chip->dev, ret, "cannot register the PWM\n");

	return 0;
}
EXPORT_SYMBOL_GPL(devm_vidchip_pwm_add);
