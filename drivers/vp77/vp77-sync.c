// SPDX-License-Identifier: GPL-2.0
/* The order in which the VP77's registers and RAMs are written. */

#include <linux/cleanup.h>

#include <vidchip/core/sleep.h>
#include <vidchip/scaler/scaler-osd.h>

#include "vp77.h"
#include "vp77-regs.h"

/* A check after a reload this long spares the panel a second restart if the bus then fails. */
#define VP77_RELOAD_WRITES 64

/* What vp77_seek() costs. A gap between two entries that is no longer is sent along. */
#define VP77_SEEK_WRITES 3

void vp77_powered(struct vidchip *chip)
{
	struct vp77 *vp77 = to_vp77(chip);

	/* The table pointers are unknown, unless the reset pin has just been released. */
	if (!test_bit(VIDCHIP_RUN_REG(VP77_GCSTART), vp77->scaler.known)) {
		for (unsigned int i = 0; i < VIDCHIP_COLOURS; i++)
			vp77->tables.gamma[i].pointer_unknown = true;
		vp77->tables.clut.pointer_unknown = true;
	}

	vp77_forget_panel(vp77);
}

/*
 * The datasheet does not say which level of RESET_SCALAR holds the scaler in reset. A running
 * scaler counts its panel clock, so try both levels. Use 1, unless only 0 gives a count.
 */
int vp77_find_scaler_reset(struct vidchip *chip)
{
	struct vp77 *vp77 = to_vp77(chip);
	int ret = 0;

	for (int level = 1; level >= 0 && !ret; level--) {
		vidchip_write_now(&vp77->scaler, VP77_RESET_SCALAR, level, &ret);
		vidchip_sleep(VP77_PLL_LOCK_US);
		vp77->scaler_tested = vidchip_read(&vp77->scaler, VP77_XPULSE_BY_PCLK, &ret);
		if (vp77->scaler_tested)
			return 0;
	}

	vidchip_restore_field(&vp77->scaler, VP77_RESET_SCALAR, 1, &ret);
	vidchip_flush_field(&vp77->scaler, VP77_RESET_SCALAR, &ret);

	return ret;
}

/* After reset the chip drives some of its panel pins, and the panel may have no power yet. */
int vp77_silence(struct vidchip *chip)
{
	struct vp77 *vp77 = to_vp77(chip);
	int ret = 0;

	vp77_stop_panel(vp77, &ret);

	/* A PWM in use must get its period before it is enabled, so it is left to the next sync. */
	if (chip->reached)
		return ret;

	vidchip_flush_field(&vp77->scaler, VP77_PWM0_OUT_EN, &ret);
	vidchip_flush_field(&vp77->scaler, VIDCHIP_JOIN(VP77_PWM1, VP77_PWM2), &ret);

	return ret;
}

/*
 * A rising edge of @reload sets the table pointer to @entry, which is written to @start. An earlier
 * attempt may have left @reload high, so it is cleared first.
 */
static void vp77_seek(struct vidchip_regs *regs, u64 start, u64 reload, u32 entry, int *err)
{
	vidchip_write_now(regs, start, entry, err);
	vidchip_write_now(regs, reload, 0, err);
	vidchip_write_now(regs, reload, 1, err);
	vidchip_restore_field(regs, reload, 0, err);
	vidchip_flush_field(regs, reload, err);
	vidchip_restore_field(regs, start, 0, err);
}

/* Returns the number of writes that the entries which differ take, or 0 if a load is needed. */
static size_t vp77_patch_writes(const struct vidchip_table *table, size_t entry_size)
{
	size_t writes = 0, gap = VP77_SEEK_WRITES;

	if (!table->known || table->position)
		return 0;

	for (size_t at = 0; at < table->size; at += entry_size) {
		if (memcmp(&table->wanted[at], &table->hw_value[at], entry_size)) {
			writes += min_t(size_t, gap, VP77_SEEK_WRITES) + entry_size;
			gap = 0;
		} else {
			gap += entry_size;
		}
	}

	return writes;
}

/*
 * Sends only the entries that differ, if that is clearly cheaper than a load. Returns whether it
 * has moved the pointer. After an error the table is unknown, and is loaded whole.
 */
static bool vp77_patch_table(struct vidchip_regs *regs, struct vidchip_table *table, u64 start,
			     u64 reload, size_t entry_size, int *err)
{
	size_t writes = vp77_patch_writes(table, entry_size), pointer = 0;

	if (*err || !writes || writes > table->size * 7 / 8)
		return false;

	for (size_t at = 0; at < table->size && !*err; at += entry_size) {
		if (!memcmp(&table->wanted[at], &table->hw_value[at], entry_size))
			continue;

		if (!pointer || at - pointer > VP77_SEEK_WRITES) {
			vp77_seek(regs, start, reload, at / entry_size, err);
			pointer = at;
		}

		table->unchecked = true;
		for (; pointer < at + entry_size && !*err; pointer++)
			*err = vidchip_transmit(regs, VIDCHIP_TRANSFER_ONCE, table->port,
						&table->wanted[pointer], 1);
		vidchip_verify(regs->chip, VP77_RELOAD_WRITES, err);
	}

	memcpy(table->hw_value, table->wanted, table->size);
	table->known = !*err;

	return true;
}

static void vp77_patch_tables(struct vp77 *vp77, int *err)
{
	struct vidchip_table *gamma = vp77->tables.gamma, *clut = &vp77->tables.clut;
	bool moved = false;

	if (vp77_patch_table(&vp77->scaler, clut, VP77_OSD_LUT_ADDR, VP77_OSDLUT_RELOAD,
			     sizeof(u16), err))
		clut->pointer_unknown = true;

	/* A seek writes the register that also enables gamma, so all three tables must be valid. */
	if (!vp77->tables.curved || !gamma[0].known || !gamma[1].known || !gamma[2].known ||
	    !vidchip_may_load_tables(&vp77->chip))
		return;

	for (unsigned int i = 0; i < VIDCHIP_COLOURS; i++)
		moved |= vp77_patch_table(&vp77->scaler, &gamma[i], VP77_GCSTART, VP77_RST_GT_ADR,
					  sizeof(u8), err);
	for (unsigned int i = 0; i < VIDCHIP_COLOURS; i++)
		gamma[i].pointer_unknown |= moved;
}

/* One seek moves the pointers of all three colours. */
static void vp77_flush_gamma(struct vp77 *vp77, struct vidchip_table *table, int *err)
{
	struct vidchip_table *gamma = vp77->tables.gamma;

	if (!vidchip_may_load_tables(&vp77->chip))
		return;

	if (!*err && table->pointer_unknown && vidchip_table_is_stale(table)) {
		vp77_seek(&vp77->scaler, VP77_GCSTART, VP77_RST_GT_ADR, table->position, err);
		for (unsigned int i = 0; i < VIDCHIP_COLOURS; i++)
			gamma[i].pointer_unknown = *err || gamma[i].position != table->position;
	}

	vidchip_flush_table(&vp77->scaler, table, err);
}

/* After an error, a load continues at the entry where it has stopped. */
static void vp77_flush_clut(struct vp77 *vp77, int *err)
{
	struct vidchip_table *clut = &vp77->tables.clut;

	if (!*err && clut->pointer_unknown && vidchip_table_is_stale(clut)) {
		clut->position = round_down(clut->position, sizeof(u16));
		clut->known &= !!clut->position;
		vp77_seek(&vp77->scaler, VP77_OSD_LUT_ADDR, VP77_OSDLUT_RELOAD,
			  clut->position / sizeof(u16), err);
		clut->pointer_unknown = *err;
	}

	vidchip_flush_table(&vp77->scaler, clut, err);
}

/* Gamma and the OSD are each on only if their RAMs are complete. */
static void vp77_stage_switches(struct vp77 *vp77, int *err)
{
	vidchip_write(&vp77->scaler, VP77_GAMMA_USE, vidchip_scaler_may_use_gamma(&vp77->tables),
		      err);
	vidchip_write(&vp77->scaler, VIDCHIP_SCALER_IOSD_EN, vidchip_osd_may_show(&vp77->panel.osd),
		      err);
}

static void vp77_flush_tables(struct vp77 *vp77, int *err)
{
	/* A seek writes the register that also enables gamma. */
	for (unsigned int i = 0; i < VIDCHIP_COLOURS; i++)
		if (!vp77->tables.gamma[i].known)
			vidchip_write(&vp77->scaler, VP77_GAMMA_USE, 0, err);

	for (unsigned int i = 0; i < VIDCHIP_COLOURS; i++)
		if (vidchip_scaler_loads_gamma(&vp77->tables, i))
			vp77_flush_gamma(vp77, &vp77->tables.gamma[i], err);

	vp77_flush_clut(vp77, err);
	vp77_osd_flush(&vp77->panel.osd, err);
	vp77_stage_switches(vp77, err);
}

static int vp77_flush(struct vidchip *chip)
{
	struct vp77 *vp77 = to_vp77(chip);
	int ret = 0;

	vp77_flush_adc(vp77, &ret);
	/* The decoder needs its clock for its soft reset. */
	vidchip_flush_field(&vp77->scaler, VP77_27M_SEL, &ret);
	vidchip_decoder_flush(&vp77->decoder, &ret);
	vp77_flush_captions(vp77, &ret);
	vidchip_flush(&vp77->tcon, &ret);
	vp77_pwm_flush(vp77, &ret);
	vidchip_scaler_flush_start(&vp77->scaler, &ret);
	vp77_flush_pins(vp77, &ret);
	/* With its reset value, the mode detector's first counts would take a field longer. */
	vidchip_flush_field(&vp77->scaler, VP77_VFRMCNT, &ret);
	vidchip_flush(&vp77->scaler, &ret);

	return ret;
}

static bool vp77_pll_is_stale(struct vidchip_regs *regs)
{
	return vidchip_is_stale(regs, VIDCHIP_RUN_REG(VP77_PLL_M)) ||
	       vidchip_is_stale(regs, VIDCHIP_RUN_REG(VP77_PLL_N)) ||
	       vidchip_is_stale(regs, VIDCHIP_RUN_REG(VP77_PLL_DIV6));
}

/* The PLL's dividers change one at a time, so running outputs are switched off meanwhile. */
static int vp77_flush_outputs(struct vp77 *vp77)
{
	int ret = 0;

	if (vp77_drives_panel(vp77) && vp77_pll_is_stale(&vp77->scaler))
		return vidchip_flush_with_bit_inverted(&vp77->chip, &vp77->scaler, VP77_POUT_OFF,
						       false, VP77_PLL_LOCK_US, vp77_flush);
	if (vp77_drives_panel(vp77))
		return vp77_flush(&vp77->chip);

	vp77_flush_signals(vp77, &ret);
	vp77_flush_clut(vp77, &ret);
	ret = ret ?: vp77_flush(&vp77->chip);
	vp77_start_panel(vp77, &ret);
	vidchip_verify(&vp77->chip, VP77_RELOAD_WRITES, &ret);

	return ret;
}

/* A powered panel cannot wait for the RAMs, so the outputs may start without gamma or the OSD. */
static void vp77_start_outputs(struct vp77 *vp77, int *err)
{
	vp77_stage_switches(vp77, err);
	*err = *err ?: vp77_flush_outputs(vp77);
}

/* The same sequence serves for the first start and for recovery from a brown-out. */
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

	/* A change of the PLL that an outage has cut short may have left POUT_OFF on. */
	if (state != VIDCHIP_PICTURE_ON)
		vp77_stop_panel(vp77, &ret);
	else if (!vp77_drives_panel(vp77) || vp77_pll_is_stale(regs) ||
		 vidchip_is_stale(regs, VIDCHIP_RUN_REG(VP77_POUT_OFF)))
		vp77_start_outputs(vp77, &ret);

	if (!ret && state == VIDCHIP_PICTURE_READY && !vp77->scaler_tested)
		ret = vp77_find_scaler_reset(chip);

	if (state != VIDCHIP_PICTURE_OFF) {
		vp77_patch_tables(vp77, &ret);
		vp77_flush_tables(vp77, &ret);
	}

	return ret ?: vp77_flush(chip);
}

/* The decoder starts before the panel gets its picture, and stops after. */
int vp77_update(struct vidchip *chip)
{
	struct vp77 *vp77 = to_vp77(chip);
	bool decodes = vidchip_panel_needs_decoder(&vp77->panel);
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

void vp77_restart(struct vidchip *chip)
{
	struct vp77 *vp77 = to_vp77(chip);

	vidchip_panel_reset(&vp77->panel);
	vidchip_decoder_run(&vp77->decoder, false);

	/* A capture may run without the panel. */
	scoped_guard(mutex, &chip->lock)
		vidchip_apply(chip);

	vidchip_update(chip);
}
