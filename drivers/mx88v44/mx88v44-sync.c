// SPDX-License-Identifier: GPL-2.0
/* The order in which the MX88V44's registers and RAMs are written. */

#include <vidchip/core/sleep.h>
#include <vidchip/panel/osd.h>

#include "mx88v44.h"
#include "mx88v44-regs.h"

/* Unconfirmed: the datasheet gives no lock time. */
#define MX88V44_PLL_LOCK_US	2000

/* The rest of a field that may still be one of 625-line video, and a whole one of 525. */
#define MX88V44_WHOLE_525_FIELD_US 37000

/* Restores a field that was changed temporarily. After an error, the next flush sends it. */
static void mx88v44_restore(struct vidchip_regs *regs, u64 field, bool value, int *err)
{
	vidchip_restore_field(regs, field, value, err);
	vidchip_flush_field(regs, field, err);
}

/* A failed load leaves gamma_accen high, and the next load needs a rising edge. */
static bool mx88v44_accen_may_be_high(const struct vidchip_regs *regs)
{
	unsigned int reg = VIDCHIP_RUN_REG(MX_GAMMA_ACCEN);

	return !test_bit(reg, regs->known) ||
	       regs->hw_value[reg] & VIDCHIP_RUN_MASK(MX_GAMMA_ACCEN);
}

/*
 * Unconfirmed: after gamma_accen rises, the chip takes 256 entries in ascending order, which apply
 * to all three colours.
 */
static void mx88v44_flush_gamma(struct mx88v44 *mx, int *err)
{
	struct vidchip_regs *regs = &mx->chip.regs;
	struct vidchip_table *gamma = &mx->gamma;

	if (!vidchip_cached(regs, MX_GAMMA_EN, err) || !vidchip_table_is_stale(gamma) ||
	    !vidchip_may_load_tables(&mx->chip))
		return;

	vidchip_write(regs, MX_GAMMA_EN, 0, err);
	if (mx88v44_accen_may_be_high(regs))
		vidchip_write_now(regs, MX_GAMMA_ACCEN, 0, err);
	vidchip_write_now(regs, MX_GAMMA_ACCEN, 1, err);
	mx88v44_send_run(&mx->chip, MX_GAMMA_DPORT, gamma->wanted, gamma->size, err);
	vidchip_verify(&mx->chip, 1, err);

	memcpy(gamma->hw_value, gamma->wanted, gamma->size);
	gamma->known = !*err;

	mx88v44_restore(regs, MX_GAMMA_ACCEN, 0, err);
	mx88v44_restore(regs, MX_GAMMA_EN, 1, err);
}

static bool mx88v44_tcon_is_stale(struct vidchip_regs *regs)
{
	for (unsigned int reg = MX_TCON_FIRST; reg <= MX_TCON_LAST; reg++)
		if (vidchip_is_stale(regs, reg))
			return true;

	return false;
}

/* The TCON latches new values between two fields, and must do so only once all are written. */
static void mx88v44_flush_main(struct mx88v44 *mx, int *err)
{
	struct vidchip_regs *regs = &mx->chip.regs;
	bool curved = vidchip_cached(regs, MX_GAMMA_EN, err);
	bool retimes = mx88v44_tcon_is_stale(regs);

	if (*err)
		return;

	/* Gamma and the OSD are each on only if their RAMs are complete. */
	vidchip_write(regs, MX_GAMMA_EN, curved && !vidchip_table_is_stale(&mx->gamma), err);
	vidchip_write(regs, MX_OSD_EN, vidchip_osd_may_show(&mx->panel.osd), err);

	/* REG_READ_EN is in the TCON's first register, so it is cleared before the rest change. */
	if (retimes)
		vidchip_write(regs, MX_REG_READ_EN, 0, err);

	vidchip_flush(regs, err);
	vidchip_restore_field(regs, MX_GAMMA_EN, curved, err);
	mx88v44_restore(regs, MX_REG_READ_EN, 1, err);

	if (!*err && retimes && mx->chip.reached == VIDCHIP_PICTURE_ON)
		vidchip_sleep(vidchip_cached(regs, MX_NTPAL_SEL, err) ? VIDCHIP_WHOLE_FIELD_US :
			      MX88V44_WHOLE_525_FIELD_US);
}

/*
 * A PLL must be programmed and locked before PDNCTRL selects it. It is powered down only after it
 * has been deselected.
 */
static void mx88v44_flush_clocks(struct vidchip_regs *regs, int *err)
{
	bool tcon = vidchip_cached(regs, MX_PLL_EN, err);
	bool locks = tcon || vidchip_cached(regs, MX_TVDECODER_EN, err);

	if (tcon) {
		vidchip_flush_field(regs, VIDCHIP_JOIN(MX_PLL_M, MX_PLL_N), err);
		vidchip_flush_field(regs, MX_TCON_PWRDBN1, err);
	}
	vidchip_flush_field(regs, MX_TV_PWRDBN1, err);

	if (!*err && locks && vidchip_is_stale(regs, MX_PDNCTRL))
		vidchip_sleep(MX88V44_PLL_LOCK_US);

	vidchip_flush_field(regs, MX_LCD_EN, err);
	vidchip_flush_field(regs, MX_TCON_PWRDBN1, err);
}

/* After reset every block runs, and the panel may have no power yet. */
int mx88v44_silence(struct vidchip *chip)
{
	struct mx88v44 *mx = to_mx88v44(chip);
	int ret = 0;

	vidchip_write(&chip->regs, MX_LCD_EN, 0, &ret);
	vidchip_write(&chip->regs, MX_PLL_EN, 0, &ret);
	vidchip_write(&chip->regs, MX_TCON_PWRDBN1, 0, &ret);

	/* A picture that stops selects no new PLL, and so need not wait for one to lock. */
	if (chip->reached)
		vidchip_flush_field(&chip->regs, MX_LCD_EN, &ret);

	/* With no other source, the decoder is about to be needed. */
	if (!mx->panel.port.wired && !mx->decoder.users) {
		vidchip_flush_field(&chip->regs, MX_LCD_EN, &ret);
		return ret;
	}

	if (!mx->decoder.users)
		vidchip_flush_field(&mx->decoder_regs, MX_ADC_POWER, &ret);
	mx88v44_flush_clocks(&chip->regs, &ret);

	return ret;
}

/* The decoder's registers may need its clock, so they are sent only while it has one. */
int mx88v44_sync(struct vidchip *chip)
{
	struct mx88v44 *mx = to_mx88v44(chip);
	int ret = 0;

	vidchip_flush_field(&chip->regs, MX_BURST_EN, &ret);
	if (!mx->decoder.users)
		vidchip_flush_field(&mx->decoder_regs, MX_ADC_POWER, &ret);

	/* Loading the tables is slow, and LCD_EN must be set right after the panel is powered. */
	mx88v44_flush_clocks(&chip->regs, &ret);
	mx88v44_flush_gamma(mx, &ret);
	vidchip_osd_flush(&mx->panel.osd, &ret);

	/* The decoder locks while the TCON takes over a new timing. */
	if (mx->decoder.users)
		vidchip_decoder_flush(&mx->decoder, &ret);
	mx88v44_flush_main(mx, &ret);

	return ret;
}

/* The decoder starts before the panel gets its picture, and stops after. */
int mx88v44_update(struct vidchip *chip)
{
	struct mx88v44 *mx = to_mx88v44(chip);
	bool decodes = vidchip_panel_needs_decoder(&mx->panel);
	int ret = 0;

	if (decodes && vidchip_panel_is_wanted(&mx->panel))
		ret = vidchip_decoder_run(&mx->decoder, true);
	if (ret)
		return ret;

	ret = vidchip_panel_update(&mx->panel);
	vidchip_decoder_run(&mx->decoder, decodes && chip->reached);

	return ret;
}
