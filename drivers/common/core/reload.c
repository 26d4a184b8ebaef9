// SPDX-License-Identifier: GPL-2.0
/*
 * Lets gamma and the OSD follow the picture. Their RAMs take up to two seconds to load at 100 kHz,
 * so a picture starts, and returns from a brown-out, without them. They are then loaded in steps,
 * and the polls that look for the picture's signal get the chip's lock in between.
 */

#include <linux/cleanup.h>

#include <vidchip/core/sleep.h>

#include "core.h"

/* A mutex that is taken again at once stays with its owner. This lets a waiter have it. */
#define VIDCHIP_STEP_PAUSE_US 100

bool vidchip_tables_are_due(const struct vidchip *chip)
{
	return chip->tables == VIDCHIP_TABLES_DUE && chip->reached == VIDCHIP_PICTURE_ON &&
	       vidchip_is_running(chip) && !vidchip_is_out_of_reach(chip);
}

/* Only the chips with a panel have tables. */
void vidchip_tables_lost(struct vidchip *chip)
{
	if (chip->desc->silence && chip->tables != VIDCHIP_TABLES_HELD)
		chip->tables = VIDCHIP_TABLES_DUE;
}

void vidchip_hold_tables(struct vidchip *chip)
{
	struct vidchip_table *table;
	struct vidchip_regs *regs;

	guard(mutex)(&chip->lock);

	chip->tables = VIDCHIP_TABLES_HELD;
	if (chip->reached != VIDCHIP_PICTURE_ON)
		return;

	list_for_each_entry(regs, &chip->banks, list)
		list_for_each_entry(table, &regs->tables, list)
			vidchip_table_finish(regs, table);
}
EXPORT_SYMBOL_GPL(vidchip_hold_tables);

/* Returns whether another step should follow. After a brown-out, the rest is left to the worker. */
static bool vidchip_load_step(struct vidchip *chip, int *err)
{
	unsigned int resets;

	guard(mutex)(&chip->lock);

	if (!vidchip_tables_are_due(chip))
		return false;

	resets = chip->resets;
	chip->tables = VIDCHIP_TABLES_STEP;
	*err = vidchip_repair(chip);

	/* A step that has not been ended early has found nothing more to send. */
	if (chip->tables == VIDCHIP_TABLES_STEP)
		chip->tables = *err ? VIDCHIP_TABLES_DUE : VIDCHIP_TABLES_IN_SYNC;

	return !*err && chip->resets == resets && chip->tables == VIDCHIP_TABLES_DUE;
}

int vidchip_load_due_tables(struct vidchip *chip)
{
	int ret = 0;

	while (vidchip_load_step(chip, &ret))
		vidchip_sleep(VIDCHIP_STEP_PAUSE_US);

	return ret;
}

int vidchip_release_tables(struct vidchip *chip, bool wait)
{
	scoped_guard(mutex, &chip->lock) {
		chip->tables = VIDCHIP_TABLES_DUE;
		if (!wait)
			vidchip_schedule(chip);
	}

	return wait ? vidchip_load_due_tables(chip) : 0;
}
EXPORT_SYMBOL_GPL(vidchip_release_tables);
