// SPDX-License-Identifier: GPL-2.0
/* Sets up a chip's structure, and sends what has been staged in it. */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/module.h>

#include "core.h"

#define VIDCHIP_ATTEMPTS 3

void __vidchip_init(struct vidchip *chip, struct i2c_client *client,
		    const struct vidchip_desc *desc)
{
	chip->desc = desc;
	chip->client = client;
	chip->dev = &client->dev;
	mutex_init(&chip->lock);
	INIT_LIST_HEAD(&chip->banks);
	INIT_DELAYED_WORK(&chip->supervisor, vidchip_supervise);
	INIT_DELAYED_WORK(&chip->retry, vidchip_update_work);
	chip->regs.reset_check_reg = desc->reset_check_reg;
	vidchip_add_bank(chip, &chip->regs);
	i2c_set_clientdata(client, chip);
}
EXPORT_SYMBOL_GPL(__vidchip_init);

int vidchip_check_id(struct vidchip *chip, u8 reg, u8 id)
{
	int ret = 0;
	u8 found;

	guard(mutex)(&chip->lock);

	found = vidchip_read(&chip->regs, VIDCHIP_BYTE(reg), &ret);
	if (ret)
		return dev_err_probe(chip->dev, ret, "no chip answers at address 0x%02x\n",
				     chip->client->addr);

	if (found != id)
		return dev_err_probe(chip->dev, -ENODEV, "wrong chip ID 0x%02x, expected 0x%02x\n",
				     found, id);

	return 0;
}
EXPORT_SYMBOL_GPL(vidchip_check_id);

int vidchip_sync(struct vidchip *chip)
{
	int ret = vidchip_is_running(chip) ? chip->desc->sync(chip) : 0;

	if (ret)
		vidchip_supervise_soon(chip);

	return ret;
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
	fsleep(wait_us);
	vidchip_restore_field(regs, field, normal, &ret);

	return ret ?: flush(chip);
}
EXPORT_SYMBOL_GPL(vidchip_flush_with_bit_inverted);

int vidchip_retry(struct vidchip *chip, int (*step)(struct vidchip *chip))
{
	int attempts = VIDCHIP_ATTEMPTS;
	int ret;

	guard(mutex)(&chip->lock);

	do {
		ret = step(chip);
	} while (ret && --attempts);

	if (ret)
		vidchip_supervise_soon(chip);

	return ret;
}
EXPORT_SYMBOL_GPL(vidchip_retry);

MODULE_DESCRIPTION("Registers, power and recovery for the vidchip drivers");
MODULE_LICENSE("GPL");
