// SPDX-License-Identifier: GPL-2.0
/* The order in which the VP77's registers and RAMs are written. */

#include "vp77.h"
#include "vp77-regs.h"

void vp77_powered(struct vidchip *chip)
{
	struct vp77 *vp77 = to_vp77(chip);

	/* The table pointers are unknown, unless the reset pin has just been released. */
	vp77->pointers_unknown = !test_bit(chip->regs.reset_check_reg, chip->regs.known);
	vp77_forget_panel(vp77);
}

/* After reset the chip drives some of its panel pins, and the panel may have no power yet. */
int vp77_silence(struct vidchip *chip)
{
	struct vp77 *vp77 = to_vp77(chip);
	int ret = 0;

	vp77_stop_panel(vp77, &ret);
	vidchip_flush_field(&vp77->scaler, VP77_PWM0_OUT_EN, &ret);
	vidchip_flush_reset_check(&chip->regs, &ret);

	return ret;
}

/*
 * A rising edge of @reload sets the table pointer to @start. An earlier attempt may have left
 * @reload high, so it is cleared first.
 */
static void vp77_rewind(struct vidchip_regs *regs, u64 start, u64 reload, int *err)
{
	vidchip_write_now(regs, start, 0, err);
	vidchip_write_now(regs, reload, 0, err);
	vidchip_write_now(regs, reload, 1, err);
	vidchip_restore_field(regs, reload, 0, err);
	vidchip_flush_field(regs, reload, err);
}

static void vp77_flush_tables(struct vp77 *vp77, int *err)
{
	struct vidchip_scaler_tables *tables = &vp77->tables;

	if (vp77->pointers_unknown) {
		vp77_rewind(&vp77->scaler, VP77_GCSTART, VP77_RST_GT_ADR, err);
		vp77_rewind(&vp77->scaler, VP77_OSD_LUT_ADDR, VP77_OSDLUT_RELOAD, err);

		for (unsigned int i = 0; i < VIDCHIP_COLOURS; i++)
			tables->gamma[i].position = 0;
		tables->clut.position = 0;
	}

	vidchip_scaler_flush_tables(&vp77->scaler, tables, err);
	vp77->pointers_unknown = *err;
}

static int vp77_flush(struct vidchip *chip)
{
	struct vp77 *vp77 = to_vp77(chip);
	int ret = 0;

	vp77_flush_adc(vp77, &ret);
	vidchip_decoder_flush(&vp77->decoder, &ret);
	vp77_flush_captions(vp77, &ret);
	vidchip_flush(&vp77->tcon, &ret);
	vp77_pwm_flush(vp77, &ret);
	vidchip_scaler_flush_start(&vp77->scaler, &ret);
	vp77_flush_pins(vp77, &ret);
	vidchip_flush(&vp77->scaler, &ret);

	return ret;
}

static bool vp77_pll_is_stale(struct vidchip_regs *regs)
{
	return vidchip_is_stale(regs, VIDCHIP_RUN_REG(VP77_PLL_M)) ||
	       vidchip_is_stale(regs, VIDCHIP_RUN_REG(VP77_PLL_N)) ||
	       vidchip_is_stale(regs, VIDCHIP_RUN_REG(VP77_PLL_DIV6));
}

/*
 * The panel is stopped first and started last, so the same sequence serves for the first start and
 * for recovery from a brown-out.
 */
int vp77_sync(struct vidchip *chip)
{
	struct vp77 *vp77 = to_vp77(chip);
	enum vidchip_picture state = vp77->chip.reached;
	struct vidchip_regs *regs = &vp77->scaler;
	int ret = 0;

	/*
	 * Check for a brown-out first. Otherwise only the changed registers would be written on top
	 * of the reset values, and the panel would get an invalid timing.
	 */
	if (state == VIDCHIP_PICTURE_ON && vp77_drives_panel(vp77) && vp77_pll_is_stale(regs))
		vidchip_check_registers(chip, &ret);

	if (state != VIDCHIP_PICTURE_ON)
		vp77_stop_panel(vp77, &ret);
	else if (!vp77_drives_panel(vp77))
		vp77_flush_signals(vp77, &ret);

	if (state != VIDCHIP_PICTURE_OFF) {
		vp77_flush_tables(vp77, &ret);
		vp77_osd_flush(&vp77->panel.osd, &ret);
	}
	if (ret)
		return ret;

	/* The PLL's dividers change one at a time, so the outputs are switched off meanwhile. */
	if (vp77_drives_panel(vp77) && vp77_pll_is_stale(regs))
		return vidchip_flush_with_bit_inverted(chip, regs, VP77_POUT_OFF, false,
						       VP77_PLL_LOCK_US, vp77_flush);

	ret = vp77_flush(chip);
	if (state == VIDCHIP_PICTURE_ON && !vp77_drives_panel(vp77))
		vp77_start_panel(vp77, &ret);

	return ret;
}

/* The decoder starts before the panel gets its picture, and stops after. */
int vp77_update(struct vidchip *chip)
{
	struct vp77 *vp77 = to_vp77(chip);
	bool decodes = vp77->panel.source == VIDCHIP_SOURCE_DECODER;
	int ret = 0;

	if (decodes && vidchip_panel_is_wanted(&vp77->panel))
		ret = vidchip_decoder_run(&vp77->decoder, true);
	if (ret)
		return ret;

	ret = vidchip_panel_update(&vp77->panel);
	vidchip_decoder_run(&vp77->decoder, decodes && chip->reached);
	vp77_port_update(vp77);

	return ret;
}
