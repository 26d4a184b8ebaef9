// SPDX-License-Identifier: GPL-2.0
/* A chip's PWM outputs. */

#include <linux/cleanup.h>

#include <vidchip/core/chip.h>
#include <vidchip/core/pwm.h>

/* @active has a bit for each output with a non-zero duty cycle. Each keeps the chip running. */
struct vidchip_pwm {
	struct vidchip *chip;
	const struct vidchip_pwm_desc *desc;
	unsigned long active;
};

/*
 * A backlight driver ignores the result, and its user sees a success. So a state that the bus
 * has failed to take stays staged, and the worker sends it.
 */
static int vidchip_pwm_set(struct vidchip_pwm *pwm, unsigned int index,
			   const struct pwm_state *state)
{
	struct vidchip *chip = pwm->chip;
	int ret;

	if (!test_bit(index, &pwm->active)) {
		if (!state->duty_cycle)
			return 0;

		ret = vidchip_hold(chip);
		if (ret)
			return ret;
	}

	scoped_guard(mutex, &chip->lock) {
		ret = pwm->desc->stage(chip, index, state);
		if (!ret) {
			assign_bit(index, &pwm->active, state->duty_cycle);
			vidchip_sync(chip);
		}
	}

	if (!test_bit(index, &pwm->active))
		vidchip_release(chip);

	return ret;
}

static int vidchip_pwm_apply(struct pwm_chip *pwm_chip, struct pwm_device *device,
			     const struct pwm_state *wanted)
{
	struct vidchip_pwm *pwm = pwmchip_get_drvdata(pwm_chip);
	struct pwm_state state = *wanted;
	int ret;

	if (state.polarity != PWM_POLARITY_NORMAL)
		return -EINVAL;

	if (!state.enabled)
		state.duty_cycle = 0;

	/* A backlight that goes off may be the start of a mode set. */
	vidchip_priority_begin(pwm->chip);
	ret = vidchip_pwm_set(pwm, device->hwpwm, &state);
	vidchip_priority_end(pwm->chip, !state.duty_cycle);

	return ret;
}

static const struct pwm_ops vidchip_pwm_ops = {
	.apply = vidchip_pwm_apply,
};

static void vidchip_pwm_release(void *data)
{
	struct vidchip_pwm *pwm = data;

	for (unsigned int i = 0; i < pwm->desc->count; i++)
		if (test_bit(i, &pwm->active))
			vidchip_release(pwm->chip);
}

int devm_vidchip_pwm_add(struct vidchip *chip, const struct vidchip_pwm_desc *desc)
{
	struct pwm_chip *pwm_chip;
	struct vidchip_pwm *pwm;
	int ret;

	pwm_chip = devm_pwmchip_alloc(chip->dev, desc->count, sizeof(*pwm));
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
