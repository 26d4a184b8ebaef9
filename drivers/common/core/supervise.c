// SPDX-License-Identifier: GPL-2.0
/*
 * The supervisor keeps a running chip in the wanted state. A brown-out resets the chip, and the
 * chip does not report it. A failed transfer may also leave changes pending that no caller will
 * send again.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/pm_runtime.h>

#include "core.h"

#define VIDCHIP_SUPERVISE_MS	1000

/* Once the bus works, a panel's signals may disagree with its supply for at most 50 ms. */
#define VIDCHIP_REPAIR_MS	10

static bool vidchip_reset_check_reads_back(struct vidchip *chip, int *err)
{
	vidchip_flush_reset_check(&chip->regs, err);

	return !vidchip_regs_lost(&chip->regs, err);
}

static int vidchip_try_reset_check(struct vidchip *chip)
{
	int ret = 0;

	if (vidchip_reset_check_reads_back(chip, &ret))
		return ret;

	vidchip_regs_forget_field(&chip->regs, VIDCHIP_BYTE(chip->regs.reset_check_reg));

	return -ENODATA;
}

/* A datasheet may be wrong about which registers can be read. */
int vidchip_test_reset_check(struct vidchip *chip)
{
	int ret = vidchip_retry(chip, vidchip_try_reset_check);

	if (ret != -ENODATA)
		return ret;

	dev_warn(chip->dev, "register %02xh does not read back, so a brown-out will go unnoticed\n",
		 chip->regs.reset_check_reg);

	guard(mutex)(&chip->lock);
	chip->reset_check_unreadable = true;

	return 0;
}

/*
 * If the reset-detection register is still wrong after it is rewritten, the reads are at fault,
 * and reloading the chip would only make the picture blink. The rewrite may have hidden a real
 * brown-out, so the chip is reloaded once when reads work again.
 */
static bool vidchip_was_reset(struct vidchip *chip, int *err)
{
	struct vidchip_regs *regs = &chip->regs;

	if (chip->reset_check_unreadable)
		return false;

	if (!vidchip_regs_lost(regs, err))
		return chip->maybe_reset && !*err;

	chip->maybe_reset = true;
	vidchip_regs_forget_field(regs, VIDCHIP_BYTE(regs->reset_check_reg));

	return vidchip_reset_check_reads_back(chip, err);
}

bool vidchip_check_registers(struct vidchip *chip, int *err)
{
	struct vidchip_regs *regs;

	if (!vidchip_was_reset(chip, err))
		return false;

	chip->maybe_reset = false;
	dev_warn_ratelimited(chip->dev, "the chip has lost its registers\n");

	/* The brown-out may have reset only a part of the chip. */
	list_for_each_entry(regs, &chip->banks, list) {
		vidchip_regs_reset(regs);
		vidchip_regs_forget(regs);
	}

	if (chip->desc->powered)
		chip->desc->powered(chip);

	/*
	 * Brown-outs come in bursts. Restore the reset-detection register first, so that a
	 * second one during recovery is detected.
	 */
	vidchip_flush_reset_check(&chip->regs, err);
	if (*err)
		vidchip_supervise_soon(chip);

	return true;
}
EXPORT_SYMBOL_GPL(vidchip_check_registers);

/* The workqueue is freezable, because a running chip has no power during system suspend. */
void vidchip_supervise_later(struct vidchip *chip)
{
	if (chip->incomplete)
		mod_delayed_work(system_freezable_wq, &chip->supervisor,
				 msecs_to_jiffies(VIDCHIP_REPAIR_MS));
	else if (vidchip_is_running(chip) && chip->regs.reset_check_reg)
		queue_delayed_work(system_freezable_wq, &chip->supervisor,
				   msecs_to_jiffies(VIDCHIP_SUPERVISE_MS));
	else
		cancel_delayed_work(&chip->supervisor);
}

/* A failed transfer may have left a panel without its drive, or driven without power. */
void vidchip_supervise_soon(struct vidchip *chip)
{
	if (!chip->desc->silence || chip->incomplete)
		return;

	chip->incomplete = true;
	vidchip_supervise_later(chip);
}

static int vidchip_repair(struct vidchip *chip)
{
	int ret = 0;

	if (vidchip_is_running(chip)) {
		vidchip_check_registers(chip, &ret);
		if (!ret)
			ret = vidchip_sync(chip);
	} else {
		ret = vidchip_silence(chip);
	}

	if (!ret)
		chip->incomplete = false;

	return ret;
}

/* Repairs a failed sync at once, for a chip that will lose power before the supervisor runs. */
int vidchip_repair_if_incomplete(struct vidchip *chip)
{
	return chip->incomplete ? vidchip_repair(chip) : 0;
}

/* What fails here is tried again in the next round. */
void vidchip_supervise(struct work_struct *work)
{
	struct vidchip *chip = container_of(work, struct vidchip, supervisor.work);

	guard(mutex)(&chip->lock);

	if (chip->gone || (!vidchip_is_running(chip) && !chip->incomplete))
		return;

	if (vidchip_is_running(chip) || !pm_runtime_status_suspended(chip->dev)) {
		/* The chip may have refused to suspend. */
		if (!vidchip_repair(chip) && !vidchip_is_running(chip))
			pm_request_autosuspend(chip->dev);
	} else if (chip->reset) {
		chip->incomplete = false;
	} else {
		/* The bus failed during system suspend, and shared supplies may still be on. */
		pm_request_resume(chip->dev);
	}

	vidchip_supervise_later(chip);
}
