// SPDX-License-Identifier: GPL-2.0
/* MX88V44 analog LCD panel controller: probe and wiring. */

#include <linux/cleanup.h>
#include <linux/i2c.h>
#include <linux/module.h>

#include <vidchip/media.h>
#include <vidchip/property.h>

#include "mx88v44.h"
#include "mx88v44-regs.h"

#define MX88V44_XTAL_HZ		13500000

/* The range that tcon_vcorange selects after reset. */
#define MX88V44_MIN_VCO_HZ	16700000
#define MX88V44_MAX_VCO_HZ	125000000

static const char *const mx88v44_supplies[] = { "vpp", "dvdd", "vdd" };

static const struct vidchip_desc mx88v44_desc = {
	.size = sizeof(struct mx88v44),
	.regmap = &mx88v44_regmap,
	.witness = VIDCHIP_RUN_REG(MX_BURST_EN),
	.supplies = mx88v44_supplies,
	.num_supplies = ARRAY_SIZE(mx88v44_supplies),
	.xtal_hz = MX88V44_XTAL_HZ,
	/* Unconfirmed: the datasheet gives neither time. A crystal starts within the first. */
	.reset_us = 10000,
	.wake_us = 2000,
	.identify = mx88v44_identify,
	.wake = mx88v44_wake,
	.sync = mx88v44_sync,
};

static int mx88v44_read_pll(struct vidchip *chip, struct mx88v44_wiring *wiring)
{
	struct device *dev = chip->dev;
	int ret = 0;
	u32 hz;

	wiring->pll_m = vidchip_cached(&chip->regs, MX_PLL_M, &ret);
	wiring->pll_n = vidchip_cached(&chip->regs, MX_PLL_N, &ret);
	vidchip_property_read(dev, dev_fwnode(dev), "mxicy,pll-m", 0, U8_MAX, &wiring->pll_m, &ret);
	vidchip_property_read(dev, dev_fwnode(dev), "mxicy,pll-n", 0, U8_MAX, &wiring->pll_n, &ret);

	hz = mx88v44_pll_hz(MX88V44_XTAL_HZ, wiring->pll_m, wiring->pll_n);
	if (!ret && (hz < MX88V44_MIN_VCO_HZ || hz > MX88V44_MAX_VCO_HZ))
		return dev_err_probe(dev, -EINVAL,
				     "mxicy,pll-m and mxicy,pll-n give %u kHz, outside %u to %u kHz\n",
				     hz / 1000, MX88V44_MIN_VCO_HZ / 1000,
				     MX88V44_MAX_VCO_HZ / 1000);

	return ret;
}

static int mx88v44_read_panel(struct vidchip *chip, struct mx88v44_wiring *wiring)
{
	struct fwnode_handle *endpoint __free(fwnode_handle) =
		vidchip_endpoint(chip, MX88V44_PORT_PANEL);

	wiring->sharp = fwnode_property_read_bool(endpoint, "mxicy,sharp");
	wiring->gate_start_low = fwnode_property_read_bool(endpoint, "mxicy,gate-start-active-low");

	return vidchip_pulses_read(chip->dev, endpoint, "mxicy", &wiring->pulses);
}

static int mx88v44_probe(struct i2c_client *client)
{
	struct vidchip *chip;
	struct mx88v44 *mx;

	chip = devm_vidchip_alloc(client, &mx88v44_desc);
	if (IS_ERR(chip))
		return PTR_ERR(chip);

	mx = to_mx88v44(chip);

	/* The decoder's PLL keeps its reset values, which double the crystal's rate. */
	return mx88v44_read_pll(chip, &mx->wiring) ?:
	       mx88v44_read_panel(chip, &mx->wiring) ?:
	       mx88v44_bus_init(mx) ?:
	       mx88v44_stage_power(mx) ?:
	       devm_vidchip_power_init(chip) ?:
	       devm_vidchip_decoder_init(chip, &mx->decoder, &mx88v44_decoder_desc,
					 &mx->decoder_regs, 2 * chip->xtal_hz) ?:
	       vidchip_monitor_init(chip, &mx->monitor, &mx88v44_monitor_desc, NULL) ?:
	       devm_vidchip_monitor_add(&mx->monitor, NULL);
}

static const struct of_device_id mx88v44_of_match[] = {
	{ .compatible = "mxicy,mx88v44" },
	{ }
};
MODULE_DEVICE_TABLE(of, mx88v44_of_match);

static const struct i2c_device_id mx88v44_i2c_ids[] = {
	{ "mx88v44" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, mx88v44_i2c_ids);

static struct i2c_driver mx88v44_driver = {
	.driver = {
		.name = "mx88v44",
		.of_match_table = mx88v44_of_match,
		.pm = pm_ptr(&vidchip_pm_ops),
	},
	.probe = mx88v44_probe,
	.id_table = mx88v44_i2c_ids,
};
module_i2c_driver(mx88v44_driver);

MODULE_DESCRIPTION("MX88V44 analog LCD panel controller");
MODULE_LICENSE("GPL");
