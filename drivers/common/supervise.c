// SPDX-License-Identifier: GPL-2.0
/*
 * Keeps a running chip as the driver wants it. A dip in the supply resets a chip
 * without a word, and a failed transfer may leave work that no caller waits for.
 */

#include <linux/cleanup.h>
#include <linux/device.h>

#include <vidchip/chip.h>

#include "internal.h"

#define VIDCHIP_SUPERVISE_MS 1000

bool vidchip_check_registers(struct vidchip *chip, int *err)
{
	struct vidchip_regs *regs;

	if (!vidchip_regs_lost(&chip->regs, err))
		return false;

	dev_warn_ratelimited(chip->dev, "the chip has lost its registers\n");

	/* The dip may have reset only a part of the chip. */
	list_for_each_entry(regs, &chip->banks, list) {
		vidchip_regs_reset(regs);
		vidchip_regs_forget(regs);
	}

	if (chip->desc->powered)
		chip->desc->powered(chip);

	/* Dips come in bursts. With the witness back first, one during the repair shows too. */
	vidchip_flush_witness(&chip->regs, err);

	return true;
}
EXPORT_SYMBOL_GPL(vidchip_check_registers);

/* The queue is frozen during a suspend, when a running chip has no power. */
static void vidchip_supervise_later(struct vidchip *chip)
{
	queue_delayed_work(system_freezable_wq, &chip->supervisor,
			   msecs_to_jiffies(VIDCHIP_SUPERVISE_MS));
}

/* What fails here is tried again in the next round. */
static void vidchip_supervise(struct work_struct *work)
{
	struct vidchip *chip = container_of(work, struct vidchip, supervisor.work);
	int ret = 0;

	guard(mutex)(&chip->lock);

	if (!chip->running || chip->gone)
		return;

	vidchip_check_registers(chip, &ret);
	if (!ret)
		vidchip_sync(chip);

	vidchip_supervise_later(chip);
}

void vidchip_set_running(struct vidchip *chip, bool running)
{
	lockdep_assert_held(&chip->lock);

	chip->running = running;
	if (running && chip->regs.witness)
		vidchip_supervise_later(chip);
	else
		cancel_delayed_work(&chip->supervisor);
}
EXPORT_SYMBOL_GPL(vidchip_set_running);

static void vidchip_supervisor_remove(void *work)
{
	disable_delayed_work_sync(work);
}

int devm_vidchip_supervisor_init(struct vidchip *chip)
{
	INIT_DELAYED_WORK(&chip->supervisor, vidchip_supervise);

	return devm_add_action(chip->dev, vidchip_supervisor_remove, &chip->supervisor);
}
