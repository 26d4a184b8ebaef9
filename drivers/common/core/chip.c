// SPDX-License-Identifier: GPL-2.0
/* Sets up a chip's structure, and sends what has been staged in it. */

#include <linux/cleanup.h>
#include <linux/i2c.h>
#include <linux/module.h>

#include <vidchip/core/sleep.h>

#include "core.h"

/* A series of transfers is given up after so many attempts in a row that have loaded nothing. */
#define VIDCHIP_MAX_ATTEMPTS	16

/* It is also given up after so many brown-outs. */
#define VIDCHIP_MAX_RESETS	3

/* So many writes are checked before their caller returns, which adds at most 8% to them. */
#define VIDCHIP_VERIFY_WRITES	16

void __vidchip_init(struct vidchip *chip, struct i2c_client *client,
		    const struct vidchip_desc *desc)
{
	chip->desc = desc;
	chip->client = client;
	chip->dev = &client->dev;
	mutex_init(&chip->lock);
	INIT_LIST_HEAD(&chip->banks);
	INIT_DELAYED_WORK(&chip->worker, vidchip_work);
	chip->regs.reset_check_reg = desc->reset_check_reg;
	i2c_set_clientdata(client, chip);
}
EXPORT_SYMBOL_GPL(__vidchip_init);

int vidchip_check_id(struct vidchip *chip)
{
	u8 id = chip->desc->id;
	int ret = 0;
	u8 found;

	guard(mutex)(&chip->lock);

	do {
		found = vidchip_read(&chip->regs, VIDCHIP_BYTE(chip->desc->id_reg), &ret);
	} while (vidchip_wait_longer(chip, &ret));
	if (ret)
		return dev_err_probe(chip->dev, ret, "no chip answers at address 0x%02x\n",
				     chip->client->addr);

	if (found != id)
		return dev_err_probe(chip->dev, -ENODEV, "wrong chip ID 0x%02x, expected 0x%02x\n",
				     found, id);

	return 0;
}
EXPORT_SYMBOL_GPL(vidchip_check_id);

static int vidchip_attempt_once(struct vidchip *chip, int (*step)(struct vidchip *chip))
{
	int ret = 0;

	if (chip->link.fault)
		vidchip_check_registers(chip, &ret);
	if (chip->desc->silence)
		vidchip_arm_reset_check(chip, &ret);

	ret = ret ?: step(chip);
	vidchip_verify(chip, VIDCHIP_VERIFY_WRITES, &ret);

	return ret;
}

/*
 * Most failed transfers are repeated singly, and never show here. One to a data port may not be,
 * and a brown-out undoes what was sent before it. A step sends only what the chip lacks, so
 * calling it again continues where it has stopped.
 */
int vidchip_attempt(struct vidchip *chip, int (*step)(struct vidchip *chip))
{
	unsigned int first_resets = chip->resets, attempts = 0;
	const struct vidchip_link *link = &chip->link;
	int ret;

	lockdep_assert_held(&chip->lock);

	do {
		unsigned int faults = link->errors + chip->resets, progress = link->progress;

		ret = vidchip_attempt_once(chip, step);
		if (!ret)
			return 0;

		if (link->fault || faults == link->errors + chip->resets)
			break;

		attempts = progress == link->progress ? attempts + 1 : 0;
	} while (attempts < VIDCHIP_MAX_ATTEMPTS &&
		 chip->resets - first_resets < VIDCHIP_MAX_RESETS);

	chip->incomplete = true;
	vidchip_schedule(chip);

	return ret == VIDCHIP_BAD_READS ? -EIO : ret;
}
EXPORT_SYMBOL_GPL(vidchip_attempt);

/* An idle chip with a panel needs only to leave that alone. Its settings can wait. */
int vidchip_repair(struct vidchip *chip)
{
	bool silences = !vidchip_is_running(chip) && chip->desc->silence;
	int ret = vidchip_attempt(chip, silences ? chip->desc->silence : chip->desc->sync);

	chip->incomplete = ret;

	return ret;
}

int vidchip_sync(struct vidchip *chip)
{
	/* The chip is silent by now, and its reset pin is about to undo any further write. */
	if (chip->suspending && chip->reset && !chip->reached && !chip->incomplete)
		return 0;

	return vidchip_is_running(chip) ? vidchip_repair(chip) : 0;
}
EXPORT_SYMBOL_GPL(vidchip_sync);

int vidchip_apply(struct vidchip *chip)
{
	return chip->desc->changed(chip) ?: vidchip_sync(chip);
}
EXPORT_SYMBOL_GPL(vidchip_apply);

int vidchip_flush_with_bit_inverted(struct vidchip *chip, struct vidchip_regs *regs, u64 field,
				    bool normal, unsigned int wait_us,
				    int (*flush)(struct vidchip *chip))
{
	int ret = 0;

	vidchip_write_now(regs, field, !normal, &ret);
	ret = ret ?: flush(chip);

	/* If the bus has swallowed these writes, they must be repeated with the bit inverted. */
	vidchip_verify(chip, 1, &ret);
	vidchip_sleep(wait_us);
	vidchip_restore_field(regs, field, normal, &ret);

	return ret ?: flush(chip);
}
EXPORT_SYMBOL_GPL(vidchip_flush_with_bit_inverted);

int vidchip_lock_and_attempt(struct vidchip *chip, int (*step)(struct vidchip *chip))
{
	guard(mutex)(&chip->lock);

	return vidchip_attempt(chip, step);
}
EXPORT_SYMBOL_GPL(vidchip_lock_and_attempt);

MODULE_DESCRIPTION("Registers, power and recovery for the vidchip drivers");
MODULE_LICENSE("GPL");
