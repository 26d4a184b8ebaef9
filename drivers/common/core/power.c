// SPDX-License-Identifier: GPL-2.0
/* Supplies, crystal, reset and power-down pins, under runtime and system PM. */

#include <linux/cleanup.h>
#include <linux/clk.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/i2c.h>
#include <linux/interrupt.h>
#include <linux/pm_runtime.h>
#include <linux/regulator/consumer.h>

#include <vidchip/core/sleep.h>

#include "core.h"

/* This is long enough that the table RAMs keep their content across a mode change. */
#define VIDCHIP_AUTOSUSPEND_MS 500

/* Unconfirmed: this is long enough for the supplies' capacitors to discharge. */
#define VIDCHIP_POWER_CYCLE_MS 100

/* A chip that does not answer gets 10, 40 and then 160 ms more for each step of its start. */
#define VIDCHIP_MIN_SLOW_US 10000U
#define VIDCHIP_MAX_SLOW_US 160000

static void vidchip_leave_reset(struct vidchip *chip)
{
	vidchip_sleep(chip->desc->reset_us + chip->slow_us);
	gpiod_set_value_cansleep(chip->reset, 0);
	vidchip_sleep(chip->desc->wake_us + chip->slow_us);
}

static int vidchip_enable_supplies(struct vidchip *chip)
{
	int ret = chip->supplied ? 0 : regulator_bulk_enable(chip->num_supplies, chip->supplies);

	chip->supplied = !ret;

	return ret;
}

/* A regulator on a failing bus stays on until the next attempt. Its core logs the error. */
static void vidchip_disable_supplies(struct vidchip *chip)
{
	if (chip->supplied && !regulator_bulk_disable(chip->num_supplies, chip->supplies))
		chip->supplied = false;
}

static int vidchip_switch_on(struct vidchip *chip)
{
	int ret;

	ret = vidchip_enable_supplies(chip);
	if (ret)
		return ret;

	ret = clk_enable(chip->xtal);
	if (ret) {
		vidchip_disable_supplies(chip);
		return ret;
	}

	gpiod_set_value_cansleep(chip->powerdown, 0);
	vidchip_leave_reset(chip);

	return 0;
}

static void vidchip_assert_pins(struct vidchip *chip)
{
	gpiod_set_value_cansleep(chip->reset, 1);
	gpiod_set_value_cansleep(chip->powerdown, 1);
}

static void vidchip_switch_off(struct vidchip *chip)
{
	if (!chip->as_found)
		vidchip_assert_pins(chip);
	clk_disable(chip->xtal);
	vidchip_disable_supplies(chip);
}

/* A chip that cannot be switched on is out of reach, and the worker tries again. */
static void vidchip_note_power_failure(struct vidchip *chip, int error)
{
	if (chip->supervised && !chip->link.fault)
		dev_err(chip->dev, "cannot switch on the supplies and the crystal: %pe\n",
			ERR_PTR(error));

	chip->powered = false;
	chip->link.timed_out = true;
	vidchip_set_fault(chip, error);
}

/*
 * Supplies may be shared, so the registers are known only after a reset by the pin. Where a reset
 * is wanted, the reset-detection register is left to tell whether the supplies have given one.
 */
static void vidchip_note_power_on(struct vidchip *chip)
{
	u8 reg = chip->regs.reset_check_reg;
	bool asks = !chip->reset && chip->reset_wanted && test_bit(reg, chip->regs.known);
	struct vidchip_regs *regs;

	/* Where no check is possible, the last load of each table is taken to have arrived. */
	if (!chip->reset_check_works)
		vidchip_trust_writes(chip);

	list_for_each_entry(regs, &chip->banks, list) {
		if (chip->reset && !chip->as_found)
			vidchip_regs_reset(regs);
		else
			vidchip_regs_forget(regs);
	}

	if (asks)
		__set_bit(reg, chip->regs.known);

	chip->powered = true;
	chip->incomplete |= !!chip->desc->silence;
	vidchip_tables_lost(chip);
	if (chip->desc->powered)
		chip->desc->powered(chip);
}

int vidchip_power_on(struct vidchip *chip)
{
	int ret = vidchip_switch_on(chip);

	guard(mutex)(&chip->lock);

	if (ret)
		vidchip_note_power_failure(chip, ret);
	else
		vidchip_note_power_on(chip);

	return ret;
}

/* A bus that times out is at fault itself. */
bool vidchip_wait_longer(struct vidchip *chip, int *err)
{
	if (!chip->link.fault || chip->link.timeouts || chip->slow_us >= VIDCHIP_MAX_SLOW_US) {
		if (!*err && chip->slow_us)
			dev_info(chip->dev, "the chip starts slowly, and gets %u ms more\n",
				 2 * chip->slow_us / 1000);
		return false;
	}

	chip->slow_us = max(4 * chip->slow_us, VIDCHIP_MIN_SLOW_US);
	gpiod_set_value_cansleep(chip->reset, !chip->as_found);
	vidchip_leave_reset(chip);
	vidchip_note_power_on(chip);

	chip->link.failures = 0;
	vidchip_set_fault(chip, 0);
	*err = 0;

	return true;
}
EXPORT_SYMBOL_GPL(vidchip_wait_longer);

/* Without a reset pin, only a register write is sure to silence a chip. */
static bool vidchip_may_drive_panel(const struct vidchip *chip)
{
	return chip->incomplete && chip->desc->silence && !chip->reset;
}

static void vidchip_power_off(struct vidchip *chip)
{
	scoped_guard(mutex, &chip->lock) {
		if (!chip->powered)
			return;

		chip->powered = false;
		chip->incomplete = vidchip_may_drive_panel(chip);
	}

	vidchip_switch_off(chip);
}

int vidchip_reset(struct vidchip *chip)
{
	int ret = 0;

	guard(mutex)(&chip->lock);

	/* The caller's reference keeps runtime PM from switching the chip meanwhile. */
	if (WARN_ON(!vidchip_is_running(chip) && !chip->gone))
		return -EINVAL;

	if (chip->reset) {
		gpiod_set_value_cansleep(chip->reset, 1);
		vidchip_leave_reset(chip);
	} else {
		vidchip_switch_off(chip);
		msleep(VIDCHIP_POWER_CYCLE_MS);
		ret = vidchip_switch_on(chip);
	}

	if (ret) {
		vidchip_note_power_failure(chip, ret);
		return ret;
	}

	chip->reset_wanted = !chip->reset;
	vidchip_note_power_on(chip);
	vidchip_check_registers(chip, &ret);

	return ret ?: vidchip_repair(chip);
}
EXPORT_SYMBOL_GPL(vidchip_reset);

/*
 * Prepares a chip that has power for its use. The worker's last check for a brown-out may be long
 * ago, and a chip that has just left reset drives its panel.
 */
static int vidchip_wake(struct vidchip *chip)
{
	int ret = 0;

	if (vidchip_is_running(chip) && !chip->link.fault)
		return 0;

	vidchip_check_registers(chip, &ret);
	if (!ret && chip->incomplete && chip->desc->silence)
		ret = vidchip_repair(chip);

	return ret;
}

/*
 * The chip must be silenced here, since the kernel may resume it without the driver asking, for
 * example through power/control. Runtime PM would keep an error permanently, so a failed transfer
 * or regulator is left to the worker.
 */
int vidchip_runtime_resume(struct device *dev)
{
	struct vidchip *chip = dev_get_drvdata(dev);

	if (chip->as_found || vidchip_power_on(chip))
		return 0;

	guard(mutex)(&chip->lock);

	/* The worker's own next step is to try the bus. */
	if (!vidchip_in_worker(chip) || !chip->link.fault)
		vidchip_wake(chip);

	vidchip_schedule(chip);

	return 0;
}
EXPORT_SYMBOL_GPL(vidchip_runtime_resume);

/* This is the last chance to switch a panel's pins and converters off in their order. */
static void vidchip_finish(struct vidchip *chip)
{
	if (chip->powered && chip->incomplete && chip->desc->silence && !vidchip_in_worker(chip))
		vidchip_repair(chip);
}

/* A chip stays on until it is silent. System suspend, which disables runtime PM, is not blocked. */
int vidchip_runtime_suspend(struct device *dev)
{
	struct vidchip *chip = dev_get_drvdata(dev);

	scoped_guard(mutex, &chip->lock) {
		if (chip->as_found)
			return 0;
		if (vidchip_may_drive_panel(chip) && pm_runtime_enabled(dev))
			return -EBUSY;

		vidchip_finish(chip);
	}

	vidchip_power_off(chip);

	return 0;
}
EXPORT_SYMBOL_GPL(vidchip_runtime_suspend);

/*
 * A display host switches its chip off before suspend. Other chips get their picture back here,
 * or from the worker if the bus fails.
 */
int vidchip_resume(struct device *dev)
{
	struct vidchip *chip = dev_get_drvdata(dev);
	int ret = pm_runtime_force_resume(dev);

	guard(mutex)(&chip->lock);

	if (chip->powered)
		vidchip_repair(chip);

	return ret;
}
EXPORT_SYMBOL_GPL(vidchip_resume);

void vidchip_power_put(struct vidchip *chip)
{
	pm_runtime_mark_last_busy(chip->dev);
	pm_runtime_put_autosuspend(chip->dev);
}
EXPORT_SYMBOL_GPL(vidchip_power_put);

/* Returns an error of runtime PM or the supplies, and puts that of the bus into *@err. */
static int vidchip_resume_and_wake(struct vidchip *chip, int *err, bool runs)
{
	bool resumes = pm_runtime_status_suspended(chip->dev);
	int ret = pm_runtime_resume_and_get(chip->dev);

	if (ret)
		return ret;

	guard(mutex)(&chip->lock);

	if (!chip->powered) {
		vidchip_power_put(chip);
		return chip->link.fault ?: -ENODEV;
	}

	/* The resume has just done the same. */
	*err = resumes ? chip->link.fault : vidchip_wake(chip);

	chip->users += runs;
	vidchip_schedule(chip);

	return 0;
}

int vidchip_power_get(struct vidchip *chip)
{
	int err, ret = vidchip_resume_and_wake(chip, &err, false);

	if (!ret && err)
		vidchip_power_put(chip);

	return ret ?: err;
}
EXPORT_SYMBOL_GPL(vidchip_power_get);

int vidchip_hold(struct vidchip *chip)
{
	int err;

	return vidchip_resume_and_wake(chip, &err, true);
}
EXPORT_SYMBOL_GPL(vidchip_hold);

void vidchip_release(struct vidchip *chip)
{
	scoped_guard(mutex, &chip->lock)
		chip->users--;

	vidchip_power_put(chip);
}
EXPORT_SYMBOL_GPL(vidchip_release);

static void vidchip_power_remove(void *data)
{
	struct vidchip *chip = data;

	scoped_guard(mutex, &chip->lock)
		chip->gone = true;

	disable_delayed_work_sync(&chip->worker);

	/* A probe that fails early has not enabled runtime PM. */
	if (pm_runtime_enabled(chip->dev))
		pm_runtime_disable(chip->dev);
	pm_runtime_dont_use_autosuspend(chip->dev);

	/* At shutdown, workers and the users of the chip's nodes, pins and PWMs still exist. */
	scoped_guard(mutex, &chip->lock) {
		if (chip->supervised)
			vidchip_finish(chip);
		chip->link.closed = true;
	}

	vidchip_power_off(chip);
	vidchip_disable_supplies(chip);
	pm_runtime_set_suspended(chip->dev);
}

/* The panel device is a child of the chip, and has switched the panel off by now. */
void vidchip_shutdown(struct i2c_client *client)
{
	/* The I2C core does this only for a driver that has no shutdown of its own. */
	if (client->irq > 0)
		disable_irq(client->irq);

	vidchip_power_remove(i2c_get_clientdata(client));
}
EXPORT_SYMBOL_GPL(vidchip_shutdown);

int devm_vidchip_power_on(struct vidchip *chip)
{
	struct device *dev = chip->dev;
	int ret;

	ret = vidchip_power_on(chip);
	if (ret)
		return dev_err_probe(dev, ret, "cannot switch on the supplies and the crystal\n");

	pm_runtime_set_active(dev);

	return devm_add_action_or_reset(dev, vidchip_power_remove, chip);
}
EXPORT_SYMBOL_GPL(devm_vidchip_power_on);

/* From here on, a failure of the bus no longer fails the probe. */
void vidchip_enable_pm(struct vidchip *chip)
{
	struct device *dev = chip->dev;
	int ret = 0;

	scoped_guard(mutex, &chip->lock) {
		chip->supervised = true;
		vidchip_arm_reset_check(chip, &ret);
		vidchip_wake(chip);
		vidchip_poll_registers(chip, &ret);
		vidchip_schedule(chip);
	}

	pm_runtime_set_autosuspend_delay(dev, VIDCHIP_AUTOSUSPEND_MS);
	pm_runtime_use_autosuspend(dev);
	pm_runtime_get_noresume(dev);
	pm_runtime_enable(dev);
	vidchip_power_put(chip);
}
EXPORT_SYMBOL_GPL(vidchip_enable_pm);
