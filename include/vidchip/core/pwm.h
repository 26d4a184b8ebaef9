/* SPDX-License-Identifier: GPL-2.0 */
/* A chip's PWM outputs. An output with a non-zero duty cycle keeps the chip running. */

#ifndef VIDCHIP_PWM_H
#define VIDCHIP_PWM_H

#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/pwm.h>

struct vidchip;

/**
 * struct vidchip_pwm_desc - the PWM outputs of a chip type
 * @count: the number of outputs
 * @stage: stages the state of output @index, with &vidchip.lock held. The driver's sync
 *	sends it. The polarity is normal, and a disabled output has a duty cycle of 0
 */
struct vidchip_pwm_desc {
	unsigned int count;
	int (*stage)(struct vidchip *chip, unsigned int index, const struct pwm_state *state);
};

#if IS_ENABLED(CONFIG_PWM)
int devm_vidchip_pwm_add(struct vidchip *chip, const struct vidchip_pwm_desc *desc);
#else
static inline int devm_vidchip_pwm_add(struct vidchip *chip, const struct vidchip_pwm_desc *desc)
{
	return 0;
}
#endif

/* Returns the duty cycle in 256ths, at most 255, for an output whose real period is unknown. */
static inline u8 vidchip_pwm_byte(const struct pwm_state *state)
{
	if (!state->duty_cycle)
		return 0;

	return min_t(u64, mul_u64_u64_div_u64(state->duty_cycle, 256, state->period), U8_MAX);
}

#endif
