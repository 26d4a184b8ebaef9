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

#include "core.h"

/* This is long enough that the table RAMs keep their content across a mode change. */
#define VIDCHIP_AUTOSUSPEND_MS 500

static int vidchip_power_on(struct device *dev)
{
	struct vidchip *chip = dev_get_drvdata(dev);
	const struct vidchip_desc *desc = chip->desc;
	struct vidchip_regs *regs;
	int ret;

	ret = regulator_bulk_enable(chip->num_supplies, chip->supplies);
	if (ret)
		return ret;

	ret = clk_enable(chip->xtal);
	if (ret) {
		regulator_bulk_disable(chip->num_supplies, chip->supplies);
		return ret;
	}

	gpiod_set_value_cansleep(chip->powerdown, 0);
	fsleep(desc->reset_us);
	gpiod_set_value_cansleep(chip->reset, 0);
	fsleep(desc->wake_us);

	guard(mutex)(&chip->lock);

	/* Supplies may be shared, so the registers are known only after a reset by the pin. */
	list_for_each_entry(regs, &chip->banks, list) {
		if (chip->reset)
			vidchip_regs_reset(regs);
		else
			vidchip_regs_forget(regs);
	}

	chip->maybe_reset = false;
	if (desc->powered)
		desc->powered(chip);

	return 0;
}

static int vidchip_power_off(struct device *dev)
{
	struct vidchip *chip = dev_get_drvdata(dev);

	gpiod_set_value_cansleep(chip->reset, 1);
	gpiod_set_value_cansleep(chip->powerdown, 1);
	clk_disable(chip->xtal);

	return regulator_bulk_disable(chip->num_supplies, chip->supplies);
}

/*
 * Switches off the panel pins of a chip that has power but is not running. The supervisor does
 * not poll such a chip, so check for a brown-out first.
 */
int vidchip_silence(struct vidchip *chip)
{
	int ret = 0;

	if (vidchip_is_running(chip))
		return 0;

	vidchip_check_registers(chip, &ret);

	return ret || !chip->desc->silence ? ret : chip->desc->silence(chip);
}

static int vidchip_silence_with_retry(struct vidchip *chip)
{
	return vidchip_retry(chip, vidchip_silence);
}

/*
 * A chip drives its panel as soon as it leaves reset, so it must be silenced here: the kernel
 * may resume it without the driver asking, for example through power/control. Runtime PM would
 * keep an error permanently, so a failed transfer is left to the supervisor.
 */
int vidchip_runtime_resume(struct device *dev)
{
	int ret = vidchip_power_on(dev);

	if (!ret)
		vidchip_silence_with_retry(dev_get_drvdata(dev));

	return ret;
}
EXPORT_SYMBOL_GPL(vidchip_runtime_resume);

/*
 * Without a reset pin, only a register write is sure to silence a chip, so the chip stays on
 * until that write has succeeded. System suspend, which disables runtime PM, is not blocked.
 */
int vidchip_runtime_suspend(struct device *dev)
{
	struct vidchip *chip = dev_get_drvdata(dev);

	if (vidchip_retry(chip, vidchip_repair_if_incomplete) && !chip->reset &&
	    pm_runtime_enabled(dev))
		return -EBUSY;

	return vidchip_power_off(dev);
}
EXPORT_SYMBOL_GPL(vidchip_runtime_suspend);

static int vidchip_restore(struct vidchip *chip)
{
	int ret = 0;

	vidchip_flush_reset_check(&chip->regs, &ret);

	return ret ?: chip->desc->sync(chip);
}

/* A display host switches its chip off before suspend. Other chips get their picture back here. */
int vidchip_resume(struct device *dev)
{
	struct vidchip *chip = dev_get_drvdata(dev);
	int ret;

	ret = pm_runtime_force_resume(dev);
	if (ret || pm_runtime_status_suspended(dev))
		return ret;

	return vidchip_retry(chip, vidchip_restore);
}
EXPORT_SYMBOL_GPL(vidchip_resume);

void vidchip_power_put(struct vidchip *chip)
{
	pm_runtime_mark_last_busy(chip->dev);
	pm_runtime_put_autosuspend(chip->dev);
}
EXPORT_SYMBOL_GPL(vidchip_power_put);

int vidchip_power_get(struct vidchip *chip)
{
	bool resumes = pm_runtime_status_suspended(chip->dev);
	int ret;

	ret = pm_runtime_resume_and_get(chip->dev);
	if (ret)
		return ret;

	/* The resume has already silenced the chip, unless a transfer failed. */
	if (resumes && !READ_ONCE(chip->incomplete))
		return 0;

	ret = vidchip_silence_with_retry(chip);
	if (ret)
		vidchip_power_put(chip);

	return ret;
}
EXPORT_SYMBOL_GPL(vidchip_power_get);

int vidchip_hold(struct vidchip *chip)
{
	int ret = vidchip_power_get(chip);

	if (ret)
		return ret;

	guard(mutex)(&chip->lock);
	chip->users++;
	vidchip_supervise_later(chip);

	return 0;
}
EXPORT_SYMBOL_GPL(vidchip_hold);

void vidchip_release(struct vidchip *chip)
{
	scoped_guard(mutex, &chip->lock) {
		chip->users--;
		vidchip_supervise_later(chip);
	}

	vidchip_power_put(chip);
}
EXPORT_SYMBOL_GPL(vidchip_release);

static void vidchip_power_remove(void *data)
{
	struct vidchip *chip = data;
	struct vidchip_regs *regs;
	bool powered;

	scoped_guard(mutex, &chip->lock)
		chip->gone = true;

	disable_delayed_work_sync(&chip->retry);
	disable_delayed_work_sync(&chip->supervisor);

	/* A probe that fails early has not enabled runtime PM. */
	if (pm_runtime_enabled(chip->dev))
		pm_runtime_disable(chip->dev);
	pm_runtime_dont_use_autosuspend(chip->dev);

	powered = !IS_ENABLED(CONFIG_PM) || !pm_runtime_status_suspended(chip->dev);
	if (powered)
		vidchip_retry(chip, vidchip_repair_if_incomplete);

	/* At shutdown, workers and the users of the chip's nodes, pins and PWMs still exist. */
	scoped_guard(mutex, &chip->lock)
		list_for_each_entry(regs, &chip->banks, list)
			regs->closed = true;

	if (powered)
		vidchip_power_off(chip->dev);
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

	ret = vidchip_power_on(dev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot switch on the supplies and the crystal\n");

	pm_runtime_set_active(dev);

	return devm_add_action_or_reset(dev, vidchip_power_remove, chip);
}
EXPORT_SYMBOL_GPL(devm_vidchip_power_on);

int vidchip_enable_pm(struct vidchip *chip)
{
	struct device *dev = chip->dev;
	int ret;

	ret = vidchip_silence_with_retry(chip);
	if (ret)
		return ret;

	ret = vidchip_test_reset_check(chip);
	if (ret)
		return ret;

	pm_runtime_set_autosuspend_delay(dev, VIDCHIP_AUTOSUSPEND_MS);
	pm_runtime_use_autosuspend(dev);
	pm_runtime_get_noresume(dev);
	pm_runtime_enable(dev);
	vidchip_power_put(chip);

	return 0;
}
EXPORT_SYMBOL_GPL(vidchip_enable_pm);
