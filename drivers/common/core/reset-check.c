// SPDX-License-Identifier: GPL-2.0
/*
 * Detects what no transfer reports: a brown-out, which resets the chip, and a bus that seems to
 * acknowledge writes that never arrive. The driver keeps one readable register, the
 * reset-detection register, off its reset value, and either fault shows when that is read.
 */

#include <linux/device.h>

#include "core.h"

/* What a register shows of the chip's state. */
enum vidchip_evidence {
	VIDCHIP_UNKNOWN,
	VIDCHIP_WAS_RESET,
	VIDCHIP_KEPT,
};

/* A second brown-out may come between a write of the register and its read. */
#define VIDCHIP_READ_BACK_ATTEMPTS 2

static u8 vidchip_reset_value(const struct regmap_config *config, unsigned int reg)
{
	for (unsigned int i = 0; i < config->num_reg_defaults; i++)
		if (config->reg_defaults[i].reg == reg)
			return config->reg_defaults[i].def;

	return 0;
}

/* Returns whether a reset would change @reg. */
static bool vidchip_shows_reset(const struct vidchip_regs *regs, unsigned int reg)
{
	return test_bit(reg, regs->known) && !test_bit(reg, regs->undefined) &&
	       regs->hw_value[reg] != vidchip_reset_value(regs->config, reg);
}

/* Call it before any other write, so that a brown-out after any of them is detected. */
void vidchip_arm_reset_check(struct vidchip *chip, int *err)
{
	u8 reg = chip->regs.reset_check_reg;

	if (reg && !chip->as_found && !vidchip_shows_reset(&chip->regs, reg))
		vidchip_flush_field(&chip->regs, VIDCHIP_BYTE(reg), err);
}

static enum vidchip_evidence vidchip_examine(struct vidchip_regs *regs, unsigned int reg, int *err)
{
	u8 value = vidchip_read(regs, VIDCHIP_BYTE(reg), err);

	if (*err)
		return VIDCHIP_UNKNOWN;
	if (value == regs->hw_value[reg])
		return VIDCHIP_KEPT;
	if (value == vidchip_reset_value(regs->config, reg))
		return VIDCHIP_WAS_RESET;

	return VIDCHIP_UNKNOWN;
}

/*
 * A write to the reset-detection register hides an earlier brown-out. Any readable register that
 * has not been written since the last check still shows it.
 */
static enum vidchip_evidence vidchip_examine_older(struct vidchip_regs *regs, int *err)
{
	const struct regmap_config *config = regs->config;
	unsigned int reg;

	for_each_andnot_bit(reg, regs->used, regs->unchecked, config->max_register + 1)
		if (vidchip_shows_reset(regs, reg) &&
		    regmap_check_range_table(regs->map, reg, config->rd_table) &&
		    !regmap_check_range_table(regs->map, reg, config->volatile_table))
			return vidchip_examine(regs, reg, err);

	return VIDCHIP_UNKNOWN;
}

static bool vidchip_reads_back(struct vidchip_regs *regs, int *err)
{
	u64 field = VIDCHIP_BYTE(regs->reset_check_reg);

	for (unsigned int i = 0; i < VIDCHIP_READ_BACK_ATTEMPTS && !*err; i++) {
		vidchip_regs_forget_field(regs, field);
		vidchip_flush_field(regs, field, err);
		if (vidchip_read(regs, field, err) == regs->hw_value[regs->reset_check_reg])
			return !*err;
	}

	return false;
}

void vidchip_trust_writes(struct vidchip *chip)
{
	struct vidchip_table *table;
	struct vidchip_regs *regs;

	if (chip->tables == VIDCHIP_TABLES_STEP)
		chip->tables = VIDCHIP_TABLES_DUE;

	chip->link.unchecked = 0;
	list_for_each_entry(regs, &chip->banks, list) {
		bitmap_zero(regs->unchecked, VIDCHIP_NUM_REGS);
		list_for_each_entry(table, &regs->tables, list)
			table->unchecked = false;
	}
}

/* The chip has kept its registers, so the picture can stay while the rest is sent again. */
static void vidchip_forget_unchecked(struct vidchip *chip)
{
	struct vidchip_table *table;
	struct vidchip_regs *regs;

	list_for_each_entry(regs, &chip->banks, list) {
		bitmap_andnot(regs->known, regs->known, regs->unchecked, VIDCHIP_NUM_REGS);
		list_for_each_entry(table, &regs->tables, list)
			if (table->unchecked)
				vidchip_table_forget(table);
	}
}

/*
 * A brown-out may have reset only a part of the chip, so no register is taken to hold its reset
 * value. After a certain reset, a table that was not being loaded has its pointer at the start.
 */
static void vidchip_forget_chip(struct vidchip *chip, bool was_reset)
{
	struct vidchip_table *table;
	struct vidchip_regs *regs;

	list_for_each_entry(regs, &chip->banks, list) {
		list_for_each_entry(table, &regs->tables, list) {
			if (was_reset && !table->unchecked) {
				table->position = 0;
				table->pointer_unknown = false;
			}
		}

		vidchip_regs_forget(regs);
	}

	chip->reset_wanted &= !was_reset;
	vidchip_tables_lost(chip);
	if (chip->desc->powered)
		chip->desc->powered(chip);
}

static bool vidchip_id_reads_back(struct vidchip *chip, int *err)
{
	const struct vidchip_desc *desc = chip->desc;
	u64 field = VIDCHIP_BYTE(desc->id_reg);

	if (desc->id_is_written) {
		u8 wanted = vidchip_cached(&chip->regs, field, err);

		vidchip_regs_forget_field(&chip->regs, field);
		vidchip_write_now(&chip->regs, field, desc->id, err);
		vidchip_restore_field(&chip->regs, field, wanted, err);
	}

	return vidchip_read(&chip->regs, field, err) == desc->id;
}

/*
 * If the register is wrong even after a new write, the bus is at fault, and reloading the chip
 * would only make the picture blink. But writes may have been lost, and this one may have hidden
 * a brown-out. So what is in doubt is sent once, when the register reads back again.
 *
 * A datasheet may be wrong about which registers can be read. So for a register that has never
 * read back, the chip's ID tells whether the bus is at fault.
 */
static bool vidchip_recover(struct vidchip *chip, enum vidchip_evidence evidence, int *err)
{
	bool first = !chip->distrusted;

	chip->distrusted = true;
	if (vidchip_reads_back(&chip->regs, err)) {
		chip->reset_check_works = true;
	} else if (chip->reset_check_works || !vidchip_id_reads_back(chip, err)) {
		if (!*err)
			vidchip_set_fault(chip, VIDCHIP_BAD_READS);
		return false;
	} else if (!chip->link.fault) {
		if (first)
			dev_warn(chip->dev,
				 "register %02xh does not read back, so a brown-out will go unnoticed\n",
				 chip->regs.reset_check_reg);
		return false;
	}

	if (chip->link.fault && evidence == VIDCHIP_UNKNOWN)
		evidence = vidchip_examine_older(&chip->regs, err);
	if (*err)
		return false;

	if (evidence == VIDCHIP_WAS_RESET && !chip->reset_wanted)
		dev_warn_ratelimited(chip->dev, "the chip has lost its registers\n");

	if (evidence == VIDCHIP_KEPT)
		vidchip_forget_unchecked(chip);
	else
		vidchip_forget_chip(chip, evidence == VIDCHIP_WAS_RESET);

	/* This one has just been read back, and detects a second brown-out during the recovery. */
	__set_bit(chip->regs.reset_check_reg, chip->regs.known);

	chip->distrusted = false;
	chip->incomplete = true;
	chip->resets++;
	vidchip_set_fault(chip, 0);
	vidchip_trust_writes(chip);
	vidchip_schedule(chip);

	return true;
}

static bool vidchip_compare(struct vidchip *chip, int *err)
{
	struct vidchip_regs *regs = &chip->regs;
	u8 reg = regs->reset_check_reg;
	enum vidchip_evidence evidence;

	/* There is nothing to restore yet, so only the end of an outage matters. */
	if (chip->as_found) {
		if (chip->link.fault && vidchip_id_reads_back(chip, err))
			vidchip_set_fault(chip, 0);
		return false;
	}

	if (chip->distrusted)
		return vidchip_recover(chip, VIDCHIP_UNKNOWN, err);

	/* The chip has just got its power, or the last write of the register has failed. */
	if (!vidchip_shows_reset(regs, reg)) {
		chip->link.unchecked = 0;
		return chip->link.fault && vidchip_recover(chip, VIDCHIP_UNKNOWN, err);
	}

	/* Some chips need the register for settings too. */
	evidence = vidchip_examine(regs, reg, err);
	if (evidence == VIDCHIP_KEPT && test_bit(reg, regs->unchecked) &&
	    vidchip_examine_older(regs, err) == VIDCHIP_WAS_RESET)
		evidence = VIDCHIP_WAS_RESET;
	if (*err)
		return false;

	if (evidence != VIDCHIP_KEPT)
		return vidchip_recover(chip, evidence, err);

	chip->reset_check_works = true;
	vidchip_set_fault(chip, 0);
	vidchip_trust_writes(chip);

	return false;
}

/* Checks the register even if it has never read back. */
bool vidchip_poll_registers(struct vidchip *chip, int *err)
{
	bool lost;

	if (*err || !chip->regs.reset_check_reg)
		return false;

	chip->link.checking = true;
	lost = vidchip_compare(chip, err);
	chip->link.checking = false;

	return lost;
}

bool vidchip_check_registers(struct vidchip *chip, int *err)
{
	return (chip->reset_check_works || chip->link.fault) && vidchip_poll_registers(chip, err);
}
EXPORT_SYMBOL_GPL(vidchip_check_registers);

void vidchip_verify(struct vidchip *chip, unsigned int writes, int *err)
{
	if (!chip->link.fault && chip->link.unchecked >= writes &&
	    vidchip_check_registers(chip, err))
		*err = -EIO;

	*err = *err ?: chip->link.fault;
}
EXPORT_SYMBOL_GPL(vidchip_verify);

int vidchip_take_over(struct vidchip *chip)
{
	int ret = 0;

	if (!chip->as_found)
		return 0;

	vidchip_check_registers(chip, &ret);
	if (!vidchip_id_reads_back(chip, &ret))
		return ret ?: -EIO;

	chip->as_found = false;
	vidchip_forget_chip(chip, false);
	vidchip_arm_reset_check(chip, &ret);
	vidchip_poll_registers(chip, &ret);
	vidchip_schedule(chip);

	return ret;
}
EXPORT_SYMBOL_GPL(vidchip_take_over);
