// SPDX-License-Identifier: GPL-2.0
/* Philips SAA4977 (BESIC) 100 Hz scan converter, firmware V1B: probe. */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/slab.h>

#include <vidchip-compat.h>

#include "saa4977.h"
#include "saa4977-regs.h"

/* Unconfirmed: the manual has no limits, but lowers the supply to 4.2 V for one workaround. */
static const struct vidchip_supply saa4977_supplies[] = {
	{ "vdd", 4200, 5000, 5500 },
};

static const struct vidchip_desc saa4977_desc = {
	.supplies = saa4977_supplies,
	.num_supplies = ARRAY_SIZE(saa4977_supplies),
	/* Unconfirmed: the manual gives neither time. The status tells when the firmware runs. */
	.reset_us = 10000,
	.wake_us = 1000,
	.powered = saa4977_firmware_powered,
	.sync = saa4977_sync,
	.changed = saa4977_stage_settings,
	.update = saa4977_update,
};

static int saa4977_probe(struct i2c_client *client)
{
	struct saa4977 *saa;
	struct vidchip *chip;
	int ret;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_READ_BYTE))
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the adapter cannot read without a subaddress\n");

	/* Section 3.4. Such an adapter would garble packets, and no register can be read back. */
	if (i2c_check_quirks(client->adapter, I2C_AQ_NO_CLK_STRETCH))
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the adapter does not allow clock stretching\n");

	saa = kzalloc_obj(*saa);
	if (!saa)
		return -ENOMEM;

	chip = &saa->chip;
	vidchip_init(chip, client, &saa4977_desc);

	ret = devm_vidchip_media_init(&saa->media, chip, saa);
	if (ret)
		return ret;

	ret = devm_vidchip_regs_init(&chip->regs, chip, client, &saa4977_regmap);
	if (ret)
		return ret;

	chip->regs.pacing = &saa4977_pacing;

	ret = saa4977_read_board(chip, &saa->board);
	if (ret)
		return ret;

	ret = saa4977_stage_board(saa);
	if (ret)
		return ret;

	ret = saa4977_subdev_init(saa);
	if (ret)
		return ret;

	ret = devm_vidchip_power_on(chip);
	if (ret)
		return ret;

	ret = saa4977_firmware_identify(chip);
	if (ret)
		return ret;

	vidchip_enable_pm(chip);

	ret = saa4977_stream_add(saa);
	if (ret)
		return ret;

	return saa4977_gpio_add(saa);
}

static const struct dev_pm_ops saa4977_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(pm_runtime_force_suspend, vidchip_resume)
	RUNTIME_PM_OPS(vidchip_runtime_suspend, vidchip_runtime_resume, NULL)
};

static const struct of_device_id saa4977_of_match[] = {
	{ .compatible = "nxp,saa4977" },
	{ }
};
MODULE_DEVICE_TABLE(of, saa4977_of_match);

static const struct i2c_device_id saa4977_i2c_ids[] = {
	{ "saa4977" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, saa4977_i2c_ids);

static struct i2c_driver saa4977_driver = {
	.driver = {
		.name = "saa4977",
		.of_match_table = saa4977_of_match,
		.pm = pm_ptr(&saa4977_pm_ops),
	},
	.probe = saa4977_probe,
	.shutdown = vidchip_shutdown,
	.id_table = saa4977_i2c_ids,
};
module_i2c_driver(saa4977_driver);

MODULE_DESCRIPTION("Philips SAA4977 100 Hz scan converter");
MODULE_LICENSE("GPL");
