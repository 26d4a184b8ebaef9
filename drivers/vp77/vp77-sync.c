// SPDX-License-Identifier: GPL-2.0
/* What goes to the VP77 in which order. */

#include "vp77.h"
#include "vp77-regs.h"

/* The pins that lead to the panel and its supplies. */
static void vp77_flush_outputs(struct vp77 *vp77, int *err)
{
	vidchip_flush_field(&vp77->scaler, VP77_DCPWMOUT_OFF, err);
	vidchip_flush_field(&vp77->scaler, VP77_POUT_OFF, err);
	vidchip_flush_field(&vp77->scaler, VP77_SC_OUT2A_EN, err);
	vidchip_flush_field(&vp77->tcon, VP77_TCON_EN, err);
}

/* After reset the chip drives some of its panel pins, and the panel may have no power yet. */
int vp77_wake(struct vidchip *chip)
{
	struct vp77 *vp77 = to_vp77(chip);
	int ret = 0;

	vp77_flush_outputs(vp77, &ret);
	vidchip_flush_field(&vp77->scaler, VP77_PWM0_OUT_EN, &ret);
	vidchip_flush_witness(&chip->regs, &ret);

	return ret;
}

static int vp77_flush(struct vidchip *chip)
{
	struct vp77 *vp77 = to_vp77(chip);
	int ret = 0;

	if (vp77->monitor.state == VIDCHIP_MONITOR_OFF) {
		vp77_flush_outputs(vp77, &ret);
	} else {
		vidchip_scaler_flush_tables(&vp77->scaler, &vp77->tables, &ret);
		vp77_osd_flush(vp77->monitor.subdev.osd, &ret);
	}

	vidchip_flush(&vp77->adc, &ret);
	vidchip_flush(&chip->regs, &ret);
	vp77_flush_captions(vp77, &ret);
	vidchip_flush(&vp77->tcon, &ret);
	vp77_pwm_flush(vp77, &ret);
	vidchip_scaler_flush_start(&vp77->scaler, &ret);
	vidchip_flush(&vp77->scaler, &ret);

	return ret;
}

/* The PLL's dividers change one at a time, and the panel must not see what comes of that. */
int vp77_sync(struct vidchip *chip)
{
	struct vp77 *vp77 = to_vp77(chip);
	struct vidchip_regs *regs = &vp77->scaler;
	int ret = 0;

	if (vp77->monitor.state != VIDCHIP_MONITOR_ON ||
	    !(vidchip_is_stale(regs, VIDCHIP_RUN_REG(VP77_PLL_M)) ||
	      vidchip_is_stale(regs, VIDCHIP_RUN_REG(VP77_PLL_N)) ||
	      vidchip_is_stale(regs, VIDCHIP_RUN_REG(VP77_PLL_DIV6))))
		return vp77_flush(chip);

	/* After a brown-out the outputs are on, whatever has been sent. */
	vidchip_check_registers(chip, &ret);

	return ret ?: vidchip_flush_behind(chip, regs, VP77_POUT_OFF, false, VP77_PLL_LOCK_US,
					   vp77_flush);
}
