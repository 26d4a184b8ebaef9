// SPDX-License-Identifier: GPL-2.0
/* Reads how the board has wired the MX88V44. */

#include <linux/cleanup.h>
#include <linux/device.h>

#include <vidchip/v4l2/endpoint.h>

#include "mx88v44.h"
#include "mx88v44-regs.h"

/* The range that tcon_vcorange selects after reset. */
#define MX88V44_MIN_VCO_HZ	16700000
#define MX88V44_MAX_VCO_HZ	125000000

static int mx88v44_read_pll(struct vidchip *chip, struct mx88v44_wiring *wiring)
{
	struct vidchip_props props = { chip->dev, dev_fwnode(chip->dev) };
	u32 reset_m = vidchip_cached(&chip->regs, MX_PLL_M, &props.err);
	u32 reset_n = vidchip_cached(&chip->regs, MX_PLL_N, &props.err);
	u32 hz;

	wiring->pll_m = vidchip_prop_range(&props, "mxicy,pll-m", 0, U8_MAX, reset_m);
	wiring->pll_n = vidchip_prop_range(&props, "mxicy,pll-n", 0, U8_MAX, reset_n);

	hz = mx88v44_pll_hz(chip->desc->xtal_hz, wiring->pll_m, wiring->pll_n);
	if (hz < MX88V44_MIN_VCO_HZ || hz > MX88V44_MAX_VCO_HZ)
		vidchip_props_refuse(&props,
				     "mxicy,pll-m is %d and mxicy,pll-n is %d, which give %u kHz, outside %u to %u kHz",
				     wiring->pll_m, wiring->pll_n, hz / 1000,
				     MX88V44_MIN_VCO_HZ / 1000, MX88V44_MAX_VCO_HZ / 1000);

	return props.err;
}

static int mx88v44_read_panel(struct vidchip *chip, struct mx88v44_wiring *wiring)
{
	struct fwnode_handle *endpoint __free(fwnode_handle) =
		vidchip_endpoint(chip, MX88V44_PORT_PANEL);
	struct vidchip_props props = { chip->dev, endpoint };

	wiring->sharp = vidchip_prop_flag(&props, "mxicy,sharp");
	wiring->gate_start_low = vidchip_prop_flag(&props, "mxicy,gate-start-active-low");
	vidchip_pulses_read(&props, "mxicy", &wiring->pulses);

	return props.err;
}

int mx88v44_read_wiring(struct vidchip *chip, struct mx88v44_wiring *wiring)
{
	int ret;

	ret = devm_vidchip_resources_get(chip, MX88V44_PORT_PANEL + 1);
	if (ret)
		return ret;

	ret = mx88v44_read_pll(chip, wiring);
	if (ret)
		return ret;

	return mx88v44_read_panel(chip, wiring);
}
