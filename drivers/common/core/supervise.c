// SPDX-License-Identifier: GPL-2.0
/*
 * Keeps a running chip as the driver wants it. A dip in the supply resets a chip
 * without a word, and a failed transfer may leave work that no caller waits for.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/pm_runtime.h>

#include "core.h"

#define VIDCHIP_SUPERVISE_MS	1000

/* A panel may be out of step with its supply for 50 ms of a working bus. */
#define VIDCHIP_CATCH_UP_MS	10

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
 * A witness that is still wrong after a new write tells of bad reads, and a reload
 * would only blink the picture. That write may have hidden a real brown-out, so the
 * chip is reloaded once when its reads are good again.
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

	/* The dip may have reset only a part of the chip. */
	list_for_each_entry(regs, &chip->banks, list) {
		vidchip_regs_reset(regs);
		vidchip_regs_forget(regs);
	}

	if (chip->desc->powered)
		chip->desc->powered(chip);

	/* Dips come in bursts. With the witness back first, one during the repair shows too. */
	vidchip_flush_reset_check(&chip->regs, err);
	if (*err)
		vidchip_supervise_soon(chip);

	return true;
}
EXPORT_SYMBOL_GPL(vidchip_check_registers);

/* The queue is frozen during a suspend, when a running chip has no power. */
void vidchip_supervise_later(struct vidchip *chip)
{
	if (chip->incomplete)
		mod_delayed_work(system_freezable_wq, &chip->supervisor,
				 msecs_to_jiffies(VIDCHIP_CATCH_UP_MS));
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

/* For a chip that is about to lose its power, when the supervisor would come too late. */
int vidchip_catch_up(struct vidchip *chip)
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
		/* The system has slept on a dead bus, and shared supplies may have stayed on. */
		pm_request_resume(chip->dev);
	}

	vidchip_supervise_later(chip);
}
