// SPDX-License-Identifier: GPL-2.0
/*
 * The VP77's three PWM outputs.
 *
 * Limitations:
 * - The polarity is normal, and no output is ever high all the time.
 * - PWM0 has periods from 2 to 65535 ticks. A tick is four clocks of the crystal.
 * - The datasheet gives no period for the other two, which are meant to feed a
 *   filter. So any period is accepted, and only the ratio is kept, in 256ths.
 * - A period may be cut short when the state changes.
 * - An output is low when disabled, and needs the chip powered when not.
 */

#include <vidchip/core/pwm.h>

#include "vp77.h"
#include "vp77-regs.h"

/*
 * Unconfirmed: the 14.318 MHz in the datasheet's formula is the ZURAC's crystal, and the VP77
 * counts the clocks of its own crystal.
 */
static u64 vp77_pwm_ticks(struct vidchip *chip, u64 ns)
{
	return mul_u64_u64_div_u64(ns, chip->xtal_hz, 4ULL * NSEC_PER_SEC);
}

/* The high byte must be written first, and then the low byte even if that has not changed. */
static void vp77_pwm_flush_pair(struct vidchip_regs *regs, u8 msb, u8 lsb, int *err)
{
	if (vidchip_is_stale(regs, msb))
		vidchip_regs_forget_field(regs, VIDCHIP_BYTE(lsb));

	vidchip_flush_field(regs, VIDCHIP_JOIN(VIDCHIP_BYTE(msb), VIDCHIP_BYTE(lsb)), err);
}

/* The output is off while the period changes, so that the high time never exceeds the period. */
void vp77_pwm_flush(struct vp77 *vp77, int *err)
{
	struct vidchip_regs *regs = &vp77->scaler;
	bool off = vidchip_cached(regs, VP77_PWM0_OUT_EN, err);

	if (*err)
		return;

	if (off || vidchip_is_stale(regs, VP77_PWM0_PERIOD_MSB) ||
	    vidchip_is_stale(regs, VP77_PWM0_PERIOD_LSB))
		vidchip_write_now(regs, VP77_PWM0_OUT_EN, 1, err);

	vp77_pwm_flush_pair(regs, VP77_PWM0_PERIOD_MSB, VP77_PWM0_PERIOD_LSB, err);
	vp77_pwm_flush_pair(regs, VP77_PWM0_HIGH_MSB, VP77_PWM0_HIGH_LSB, err);
	vidchip_restore_field(regs, VP77_PWM0_OUT_EN, off, err);
}

static int vp77_pwm_stage_first(struct vp77 *vp77, const struct pwm_state *state)
{
	u32 period = min_t(u64, vp77_pwm_ticks(&vp77->chip, state->period), U16_MAX);
	u32 high = min_t(u64, vp77_pwm_ticks(&vp77->chip, state->duty_cycle), period - 1);
	struct vidchip_regs *regs = &vp77->scaler;
	int ret = 0;

	if (state->duty_cycle && period < 2)
		return -EINVAL;

	/* The high time cannot be 0. */
	vidchip_write(regs, VP77_PWM0_OUT_EN, !high, &ret);
	if (!high)
		return ret;

	vidchip_write(regs, VIDCHIP_WORD(VP77_PWM0_PERIOD_LSB, 16), period, &ret);
	vidchip_write(regs, VIDCHIP_BYTE(VP77_PWM0_HIGH_MSB), high >> 8, &ret);
	vidchip_write(regs, VIDCHIP_BYTE(VP77_PWM0_HIGH_LSB), high & 0xff, &ret);

	return ret;
}

static int vp77_pwm_stage(struct vidchip *chip, unsigned int index, const struct pwm_state *state)
{
	struct vp77 *vp77 = to_vp77(chip);
	int ret = 0;

	if (!index)
		return vp77_pwm_stage_first(vp77, state);

	vidchip_write(&vp77->scaler, index == 1 ? VP77_PWM1 : VP77_PWM2, vidchip_pwm_byte(state),
		      &ret);

	return ret;
}

static const struct vidchip_pwm_desc vp77_pwm_desc = {
	.count = 3,
	.stage = vp77_pwm_stage,
};

int vp77_pwm_stage_off(struct vp77 *vp77)
{
	int ret = 0;

	vidchip_write(&vp77->scaler, VP77_PWM0_OUT_EN, 1, &ret);
	vidchip_write(&vp77->scaler, VP77_PWM1, 0, &ret);
	vidchip_write(&vp77->scaler, VP77_PWM2, 0, &ret);

	return ret;
}

int vp77_pwm_add(struct vp77 *vp77)
{
	return devm_vidchip_pwm_add(&vp77->chip, &vp77_pwm_desc);
}
