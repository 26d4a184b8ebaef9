// SPDX-License-Identifier: GPL-2.0
/*
 * The VT1625's POUT pin, as a clock whose rate is the pixel rate.
 *
 * A mode's clock is rounded to the kHz, and the picture needs it exact. So a
 * request that is within a kHz of the mode that is set leaves the dividers alone.
 */

#include <linux/cleanup.h>
#include <linux/of.h>
#include <linux/pm_runtime.h>

#include "vt1625.h"

static struct vt1625 *vt1625_from_clk(struct clk_hw *hw)
{
	return container_of(hw, struct vt1625, pout);
}

/* Whoever has started the PLL has looked for a brown-out already. */
static int vt1625_clk_power_get(struct vt1625 *vt)
{
	bool started;

	scoped_guard(mutex, &vt->chip.lock)
		started = vt->clock_users;

	return started ? pm_runtime_resume_and_get(vt->chip.dev) : vidchip_power_get(&vt->chip);
}

static int vt1625_clk_prepare(struct clk_hw *hw)
{
	struct vt1625 *vt = vt1625_from_clk(hw);
	int ret;

	ret = vt1625_clk_power_get(vt);
	if (ret)
		return ret;

	ret = vt1625_clocks_get(vt);
	if (ret)
		vidchip_power_put(&vt->chip);

	return ret;
}

static void vt1625_clk_unprepare(struct clk_hw *hw)
{
	struct vt1625 *vt = vt1625_from_clk(hw);
	int ret = vt1625_clocks_put(vt);

	if (ret)
		dev_err(vt->chip.dev, "cannot stop the pixel clock: %pe\n", ERR_PTR(ret));

	vidchip_power_put(&vt->chip);
}

static unsigned long vt1625_clk_recalc_rate(struct clk_hw *hw, unsigned long parent_rate)
{
	struct vt1625 *vt = vt1625_from_clk(hw);

	guard(mutex)(&vt->chip.lock);

	return vt->setup.timing.pll.rate_hz;
}

static int vt1625_clk_choose(struct vt1625 *vt, unsigned long rate, struct vidchip_pll *pll)
{
	*pll = vt->setup.timing.pll;
	if (abs_diff(rate, (unsigned long)pll->rate_hz) < 1000)
		return 0;

	return vt1625_pll_nearest(min_t(unsigned long, rate, U32_MAX), pll);
}

static int vt1625_clk_determine_rate(struct clk_hw *hw, struct clk_rate_request *request)
{
	struct vt1625 *vt = vt1625_from_clk(hw);
	struct vidchip_pll pll;
	int ret;

	guard(mutex)(&vt->chip.lock);

	ret = vt1625_clk_choose(vt, request->rate, &pll);
	request->rate = pll.rate_hz;

	return ret;
}

static int vt1625_clk_set_rate(struct clk_hw *hw, unsigned long rate, unsigned long parent_rate)
{
	struct vt1625 *vt = vt1625_from_clk(hw);
	struct vidchip_pll pll;
	int ret;

	guard(mutex)(&vt->chip.lock);

	ret = vt1625_clk_choose(vt, rate, &pll);
	if (ret || pll.rate_hz == vt->setup.timing.pll.rate_hz)
		return ret;

	if (vt->prepared)
		return -EBUSY;

	vt->setup.timing.pll = pll;
	vt->clocks_stable = false;
	vt1625_stage_pll(&vt->chip.regs, &pll, pll.postdiv, &ret);

	return ret ?: vt->clock_users ? vt1625_sync(&vt->chip) : 0;
}

static const struct clk_ops vt1625_clk_ops = {
	.prepare = vt1625_clk_prepare,
	.unprepare = vt1625_clk_unprepare,
	.recalc_rate = vt1625_clk_recalc_rate,
	.determine_rate = vt1625_clk_determine_rate,
	.set_rate = vt1625_clk_set_rate,
};

static void vt1625_clk_remove(void *hw)
{
	clk_hw_unregister(hw);
}

int vt1625_clk_add(struct vt1625 *vt)
{
	struct device *dev = vt->chip.dev;
	char name[32];
	struct clk_init_data init = {
		.name = name,
		.ops = &vt1625_clk_ops,
		.flags = CLK_GET_RATE_NOCACHE,
	};
	int ret;

	if (vt->limits.slave)
		return 0;

	/* The PLL has no usable dividers after reset. */
	scoped_guard(mutex, &vt->chip.lock) {
		ret = vt1625_pll_nearest(VT1625_XTAL_HZ, &vt->setup.timing.pll);
		vt1625_stage_pll(&vt->chip.regs, &vt->setup.timing.pll,
				 vt->setup.timing.pll.postdiv, &ret);
	}

	snprintf(name, sizeof(name), "%s-pout", dev_name(dev));
	vt->pout.init = &init;

	/* Given the device, the framework would wake the chip just to ask for the rate. */
	ret = ret ?: of_clk_hw_register(dev->of_node, &vt->pout) ?:
	      devm_add_action_or_reset(dev, vt1625_clk_remove, &vt->pout) ?:
	      devm_of_clk_add_hw_provider(dev, of_clk_hw_simple_get, &vt->pout);

	return ret ? dev_err_probe(dev, ret, "cannot register the pixel clock\n") : 0;
}
