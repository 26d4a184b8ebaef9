// SPDX-License-Identifier: GPL-2.0
/*
 * The worker keeps a chip in the wanted state when no caller does. It polls for brown-outs, it
 * finds out when an outage of the bus has ended, and it repeats whatever has failed.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/i2c.h>
#include <linux/pm_runtime.h>

#include "core.h"

/* The period of the check for a brown-out. It takes 0.13% of a 100 kHz bus. */
#define VIDCHIP_POLL_MS		300U

/* The delay doubles from the first of these to the second, with each failure. */
#define VIDCHIP_FIRST_RETRY_MS	10U
#define VIDCHIP_LAST_RETRY_MS	1000U

/* A few writes are checked this much later, so that their caller does not wait for the read. */
#define VIDCHIP_VERIFY_MS	20

/* When each retry takes a time-out, callers still get the lock for this long in between. */
#define VIDCHIP_MIN_PAUSE_MS	100U

/* A call that has waited through the first time-outs gets this long to end before the next try. */
#define VIDCHIP_HOLD_OFF_MS	500

/* On a bus that times out, an idle chip with a panel is powered for one try in this many. */
#define VIDCHIP_UNPOWERED_TRIES	10

static bool vidchip_has_work(const struct vidchip *chip)
{
	return chip->link.fault || chip->incomplete || chip->update_due;
}

/* Returns the delay until the worker is needed, or 0 if it is not. */
static unsigned int vidchip_delay_ms(const struct vidchip *chip)
{
	if (vidchip_has_work(chip))
		return chip->backoff_ms ?: VIDCHIP_FIRST_RETRY_MS;

	if (vidchip_tables_are_due(chip))
		return 1;

	if (!chip->powered || !chip->regs.reset_check_reg || chip->as_found)
		return 0;

	if (chip->link.unchecked && chip->reset_check_works)
		return VIDCHIP_VERIFY_MS;

	/* Even an idle chip would drive its unpowered panel after a brown-out. */
	if (!vidchip_is_running(chip) && !chip->desc->silence)
		return 0;

	/* A register that has never read back costs several transfers at each try. */
	return chip->reset_check_works ? VIDCHIP_POLL_MS : VIDCHIP_LAST_RETRY_MS;
}

/* The workqueue is freezable, because a running chip has no power during system suspend. */
static void vidchip_schedule_in(struct vidchip *chip, unsigned int ms)
{
	chip->due = jiffies + msecs_to_jiffies(ms);
	mod_delayed_work(system_freezable_wq, &chip->worker, msecs_to_jiffies(ms));
}

/* Brings the worker's next run forward if the chip's state needs that. It never puts it off. */
void vidchip_schedule(struct vidchip *chip)
{
	unsigned int ms = vidchip_delay_ms(chip);

	if (!ms || !chip->supervised)
		return;

	if (!delayed_work_pending(&chip->worker) ||
	    time_before(jiffies + msecs_to_jiffies(ms), chip->due))
		vidchip_schedule_in(chip, ms);
}

void vidchip_hold_worker_off(struct vidchip *chip)
{
	if (chip->supervised && !vidchip_in_worker(chip))
		vidchip_schedule_in(chip, VIDCHIP_HOLD_OFF_MS);
}

/* The driver shows the state of the bus in its status controls, and masks its interrupt. */
static void vidchip_report_link(struct vidchip *chip)
{
	if (chip->gone || !chip->registered ||
	    chip->reported_fault == vidchip_is_out_of_reach(chip))
		return;

	chip->reported_fault = vidchip_is_out_of_reach(chip);
	chip->desc->changed(chip);
}

/* No brown-out shows while reads are wrong, and after one the chip drives its unpowered panel. */
static void vidchip_silence_blindly(struct vidchip *chip)
{
	struct vidchip_regs *regs;

	list_for_each_entry(regs, &chip->banks, list)
		bitmap_zero(regs->known, VIDCHIP_NUM_REGS);

	chip->desc->silence(chip);
}

static void vidchip_supervise(struct vidchip *chip)
{
	int ret = 0;

	guard(mutex)(&chip->lock);

	if (chip->gone || !chip->powered)
		return;

	/* These pins may be on an expander, which the outage has kept from releasing them. */
	if (chip->link.fault) {
		gpiod_set_value_cansleep(chip->powerdown, 0);
		gpiod_set_value_cansleep(chip->reset, 0);
	}

	chip->link.timed_out = false;
	vidchip_poll_registers(chip, &ret);

	/* Without a reset-detection register, only the repair itself shows that the bus is back. */
	if (chip->link.fault ? !chip->regs.reset_check_reg :
			       vidchip_is_running(chip) || chip->incomplete)
		vidchip_repair(chip);
	else if (chip->link.fault == VIDCHIP_BAD_READS && chip->desc->silence && !chip->reached)
		vidchip_silence_blindly(chip);
}

/*
 * A chip that leaves reset drives its unpowered panel until a write arrives, and a time-out may
 * take a second. So the bus is tried while the chip is still off, when a sound one gives no
 * acknowledge. Some tries power the chip regardless, since the bus's pull-ups may share its supply.
 */
static bool vidchip_bus_still_times_out(struct vidchip *chip)
{
	int ret;

	if (!chip->desc->silence || ++chip->unpowered_tries % VIDCHIP_UNPOWERED_TRIES == 0)
		return false;

	ret = i2c_smbus_read_byte_data(chip->client, chip->regs.reset_check_reg);

	return ret == -ETIMEDOUT || ret == -EBUSY;
}

/*
 * An idle chip is powered for a moment to see whether the bus is back, or to silence it if its
 * supplies are shared and may have stayed on. Returns whether it has taken a reference.
 */
static bool vidchip_wake_for_try(struct vidchip *chip)
{
	bool timed_out, active = pm_runtime_active(chip->dev);

	scoped_guard(mutex, &chip->lock) {
		if (chip->gone || chip->powered || !(chip->link.fault || chip->incomplete))
			return false;

		timed_out = chip->link.timeouts;
	}

	if (timed_out && vidchip_bus_still_times_out(chip))
		return false;
	if (pm_runtime_resume_and_get(chip->dev))
		return false;

	/* After a regulator's failure, runtime PM takes the chip for powered. */
	if (active && !chip->powered)
		vidchip_power_on(chip);

	return true;
}

/* A caller that holds the lock now runs the update itself, and may take seconds. */
static void vidchip_update_if_due(struct vidchip *chip)
{
	bool due;

	if (!mutex_trylock(&chip->update_lock))
		return;

	scoped_guard(mutex, &chip->lock)
		due = chip->update_due && chip->registered && !chip->gone && !chip->link.fault;
	if (due)
		vidchip_update(chip);

	mutex_unlock(&chip->update_lock);
}

static void vidchip_plan_next_run(struct vidchip *chip, unsigned int took_ms)
{
	bool first = !chip->backoff_ms;
	unsigned int ms;

	if (vidchip_has_work(chip))
		chip->backoff_ms = clamp(2 * chip->backoff_ms, VIDCHIP_FIRST_RETRY_MS,
					 VIDCHIP_LAST_RETRY_MS);
	else
		chip->backoff_ms = 0;

	ms = vidchip_delay_ms(chip);
	if (chip->link.timed_out)
		ms = first ? VIDCHIP_HOLD_OFF_MS : max(ms - min(ms, took_ms), VIDCHIP_MIN_PAUSE_MS);

	if (ms)
		vidchip_schedule_in(chip, ms);
}

void vidchip_work(struct work_struct *work)
{
	struct vidchip *chip = container_of(work, struct vidchip, worker.work);
	unsigned long start = jiffies;
	bool wakes;

	/* This run may have waited for the lock while a caller sat through its time-outs. */
	scoped_guard(mutex, &chip->lock)
		if (chip->link.timed_out && time_before(jiffies, chip->due))
			return;

	wakes = vidchip_wake_for_try(chip);
	vidchip_supervise(chip);
	vidchip_update_if_due(chip);

	/*
	 * A chip drives its panel while it is out of reset and out of reach, so it goes off again
	 * at once. One without a reset pin may have refused to suspend earlier. In newer kernels
	 * pm_request_autosuspend() restarts the delay, which is longer than this work's period.
	 */
	if (wakes)
		pm_runtime_put_sync_suspend(chip->dev);
	else
		pm_request_idle(chip->dev);

	/* The end of an outage is reported before the tables, which may take seconds. */
	scoped_guard(mutex, &chip->lock)
		vidchip_report_link(chip);
	vidchip_load_due_tables(chip);

	guard(mutex)(&chip->lock);

	if (chip->gone)
		return;

	vidchip_report_link(chip);
	vidchip_plan_next_run(chip, jiffies_to_msecs(jiffies - start));
}
