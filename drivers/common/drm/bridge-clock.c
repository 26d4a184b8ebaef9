// SPDX-License-Identifier: GPL-2.0
/*
 * The pixel clock that a chip gives its host.
 *
 * The mode set decides the clock's exact rate in Hz. A host requests the mode's rate, which is
 * rounded to kHz, may be that of the unadjusted mode, and may belong to a test-only commit.
 * Every rate request therefore succeeds, and none has any effect.
 *
 * The clock framework calls these operations under its global prepare lock, which some I2C
 * adapters take in each transfer. They must not wait for the chip or for its bus.
 */

#include <linux/cleanup.h>
#include <linux/clk-provider.h>
#include <linux/workqueue.h>

#include "bridge.h"

/**
 * struct vidchip_clock - the pixel clock of the chip at one bus address
 * @hw: the clock
 * @node: entry in vidchip_clocks
 * @bridge: the bridge that currently provides the clock, or NULL
 * @rate_hz: the clock's rate
 * @wanted: the host has prepared the clock
 * @work: reports a change of @wanted to the driver
 *
 * The clock framework writes to freed memory if a clock is unregistered before its consumer has
 * put it, and a host puts it only after it has left the bridge. This structure therefore lasts
 * as long as the module.
 */
struct vidchip_clock {
	struct clk_hw hw;
	struct list_head node;
	struct vidchip_bridge *bridge;
	u32 rate_hz;
	bool wanted;
	struct work_struct work;
};

#define to_vidchip_clock(clock) container_of(clock, struct vidchip_clock, hw)

static LIST_HEAD(vidchip_clocks);

/* Guards the list and each clock's bridge. Take it before a chip's locks. */
static DEFINE_MUTEX(vidchip_clocks_lock);

static void vidchip_clock_work(struct work_struct *work)
{
	struct vidchip_clock *clock = container_of(work, struct vidchip_clock, work);

	guard(mutex)(&vidchip_clocks_lock);

	if (!clock->bridge)
		return;

	guard(mutex)(&clock->bridge->chip->update_lock);

	if (!clock->bridge->closed)
		vidchip_update(clock->bridge->chip);
}

/* The bridge's pre_enable starts the clock too, so the picture does not depend on this. */
static void vidchip_clock_want(struct clk_hw *hw, bool on)
{
	WRITE_ONCE(to_vidchip_clock(hw)->wanted, on);
	schedule_work(&to_vidchip_clock(hw)->work);
}

static int vidchip_clock_prepare(struct clk_hw *hw)
{
	vidchip_clock_want(hw, true);

	return 0;
}

static void vidchip_clock_unprepare(struct clk_hw *hw)
{
	vidchip_clock_want(hw, false);
}

static unsigned long vidchip_clock_recalc_rate(struct clk_hw *hw, unsigned long parent_rate)
{
	return READ_ONCE(to_vidchip_clock(hw)->rate_hz);
}

static int vidchip_clock_determine_rate(struct clk_hw *hw, struct clk_rate_request *request)
{
	return 0;
}

static const struct clk_ops vidchip_clock_ops = {
	.prepare = vidchip_clock_prepare,
	.unprepare = vidchip_clock_unprepare,
	.recalc_rate = vidchip_clock_recalc_rate,
	.determine_rate = vidchip_clock_determine_rate,
};

static struct vidchip_clock *vidchip_clock_find(const char *name)
{
	const struct clk_init_data init = {
		.name = name,
		.ops = &vidchip_clock_ops,
		.flags = CLK_GET_RATE_NOCACHE,
	};
	struct vidchip_clock *clock;
	int ret;

	list_for_each_entry(clock, &vidchip_clocks, node)
		if (!strcmp(clk_hw_get_name(&clock->hw), name))
			return clock;

	clock = kzalloc_obj(*clock);
	if (!clock)
		return ERR_PTR(-ENOMEM);

	INIT_WORK(&clock->work, vidchip_clock_work);
	clock->hw.init = &init;

	ret = clk_hw_register(NULL, &clock->hw);
	if (ret) {
		kfree(clock);
		return ERR_PTR(ret);
	}

	list_add(&clock->node, &vidchip_clocks);

	return clock;
}

static void vidchip_clock_release(void *data)
{
	struct vidchip_clock *clock = data;

	guard(mutex)(&vidchip_clocks_lock);
	clock->bridge = NULL;
}

int devm_vidchip_clock_provide(struct device *dev, struct vidchip_bridge *bridge)
{
	struct vidchip_clock *clock;
	char name[48];
	int ret;

	snprintf(name, sizeof(name), "%s-%s", dev_name(dev), bridge->clock_name);

	scoped_guard(mutex, &vidchip_clocks_lock) {
		clock = vidchip_clock_find(name);
		if (IS_ERR(clock))
			return PTR_ERR(clock);

		clock->bridge = bridge;
	}

	WRITE_ONCE(clock->rate_hz, bridge->clock_hz);
	WRITE_ONCE(bridge->clock, clock);

	ret = devm_add_action_or_reset(dev, vidchip_clock_release, clock);
	if (ret)
		return ret;

	/*
	 * A host that stayed bound while the chip was unbound may have prepared the clock
	 * already.
	 */
	schedule_work(&clock->work);

	return devm_of_clk_add_hw_provider(dev, of_clk_hw_simple_get, &clock->hw);
}

bool vidchip_bridge_clock_wanted(const struct vidchip_bridge *bridge)
{
	struct vidchip_clock *clock = READ_ONCE(bridge->clock);

	return clock && READ_ONCE(clock->wanted) && !bridge->closed;
}
EXPORT_SYMBOL_GPL(vidchip_bridge_clock_wanted);

void vidchip_bridge_flush_clock(struct vidchip_bridge *bridge)
{
	if (bridge->clock)
		flush_work(&bridge->clock->work);
}
EXPORT_SYMBOL_GPL(vidchip_bridge_flush_clock);

void vidchip_bridge_set_clock(struct vidchip_bridge *bridge, u32 rate_hz)
{
	struct vidchip_clock *clock = READ_ONCE(bridge->clock);

	if (clock)
		WRITE_ONCE(clock->rate_hz, rate_hz);
}
EXPORT_SYMBOL_GPL(vidchip_bridge_set_clock);

void vidchip_clocks_exit(void)
{
	struct vidchip_clock *clock, *next;

	list_for_each_entry_safe(clock, next, &vidchip_clocks, node) {
		clk_hw_unregister(&clock->hw);
		cancel_work_sync(&clock->work);
		kfree(clock);
	}
}
