// SPDX-License-Identifier: GPL-2.0
/*
 * The ZURAC's gamma RAMs and colour table. Only a reset returns their write pointers to the start.
 * If a pointer is unknown, after a transfer that the chip may or may not have taken, the table is
 * switched off until the chip has been reset.
 */

#include <linux/cleanup.h>
#include <linux/swab.h>

#include <vidchip/scaler/scaler-osd.h>

#include "zurac.h"
#include "zurac-regs.h"

/*
 * A reset blanks the picture, and gains nothing if the next load fails in turn. So this many reads
 * must first succeed in a row, which takes a tenth of a second at 100 kHz.
 */
#define ZURAC_BUS_TEST_READS 256

static bool zurac_gamma_is_lost(const struct zurac *zurac)
{
	const struct vidchip_table *gamma = zurac->tables.gamma;

	return gamma[0].pointer_unknown || gamma[1].pointer_unknown || gamma[2].pointer_unknown;
}

static bool zurac_needs_reset(const struct zurac *zurac)
{
	return (zurac->tables.curved && zurac_gamma_is_lost(zurac)) ||
	       zurac->tables.clut.pointer_unknown;
}

/*
 * Unconfirmed: the low byte of a gamma entry is sent first. Table 15 says so, but section 5.7 says
 * the opposite.
 */
void zurac_stage_gamma(struct zurac *zurac)
{
	struct vidchip_table *gamma = zurac->tables.gamma;

	vidchip_scaler_stage_gamma(&zurac->tables, &zurac->panel.controls);
	if (!vidchip_other_reading(&zurac->chip, ZURAC_GAMMA_HIGH_BYTE_FIRST))
		return;

	for (unsigned int i = 0; i < VIDCHIP_COLOURS; i++)
		swab16_array((u16 *)gamma[i].wanted, VIDCHIP_GAMMA_ENTRIES);
}

/* Stages the enable bits of gamma and the OSD. Each is on only if its RAMs are complete. */
void zurac_stage_switches(struct zurac *zurac, int *err)
{
	bool gamma_on = vidchip_scaler_may_use_gamma(&zurac->tables) && !zurac_gamma_is_lost(zurac);
	bool osd_on = vidchip_osd_may_show(&zurac->panel.osd) &&
		      !zurac->tables.clut.pointer_unknown;

	vidchip_restore_field(&zurac->chip.regs, ZURAC_GAMMAUSE, gamma_on, err);
	vidchip_restore_field(&zurac->chip.regs, VIDCHIP_SCALER_IOSD_EN, osd_on, err);
}

void zurac_flush_gamma(struct zurac *zurac, int *err)
{
	struct vidchip_scaler_tables *tables = &zurac->tables;

	if (!zurac_gamma_is_lost(zurac) && !tables->clut.pointer_unknown)
		zurac->cannot_reset = false;
	else if (zurac_needs_reset(zurac) && !zurac->cannot_reset)
		vidchip_update_later(&zurac->chip);

	for (unsigned int i = 0; i < VIDCHIP_COLOURS && !zurac_gamma_is_lost(zurac); i++)
		if (vidchip_scaler_loads_gamma(tables, i))
			vidchip_flush_table(&zurac->chip.regs, &tables->gamma[i], err);
}

/* The background cannot be switched off. A table of zeros is black wherever it starts. */
void zurac_flush_clut(struct zurac *zurac, int *err)
{
	struct vidchip_table *clut = &zurac->tables.clut;
	static const u8 zero;

	vidchip_flush_table(&zurac->chip.regs, clut, err);
	if (*err || !clut->pointer_unknown || zurac->clut_blanked)
		return;

	vidchip_write_now(&zurac->chip.regs, VIDCHIP_SCALER_IOSD_EN, 0, err);
	for (size_t i = 0; i < clut->size && !*err; i++)
		*err = vidchip_send(&zurac->chip.regs, clut->port, &zero, 1);

	clut->unchecked = true;
	zurac->clut_blanked = !*err;
}

static bool zurac_bus_is_sound(struct vidchip *chip)
{
	unsigned int errors = chip->link.errors;
	int ret = 0;

	for (unsigned int i = 0; i < ZURAC_BUS_TEST_READS; i++)
		if (vidchip_read(&chip->regs, VIDCHIP_BYTE(ZURAC_ID_VER), &ret) != ZURAC_ID ||
		    chip->link.errors != errors)
			return false;

	return true;
}

/* The first step of an update. The rest of the update switches the panel on again. */
void zurac_recover_tables(struct zurac *zurac)
{
	struct vidchip *chip = &zurac->chip;
	int ret;

	scoped_guard(mutex, &chip->lock) {
		if (!chip->reached || !zurac_needs_reset(zurac) || zurac->cannot_reset)
			return;

		/* A mode set does not wait for this. */
		if (!vidchip_in_worker(chip) || !zurac_bus_is_sound(chip)) {
			vidchip_update_later(chip);
			return;
		}
	}

	ret = vidchip_panel_reset(&zurac->panel);

	guard(mutex)(&chip->lock);

	zurac->cannot_reset = !ret && zurac_needs_reset(zurac);
	if (zurac->cannot_reset)
		dev_err(chip->dev,
			"%s switched off until the chip loses its power: a table's pointer is unknown, and there is no reset-gpios\n",
			zurac->tables.clut.pointer_unknown ? "the OSD and the background are" :
							     "gamma is");
}
