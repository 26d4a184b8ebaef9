// SPDX-License-Identifier: GPL-2.0
/* The glass of a digital LCD panel. Its limits come from its own node, not from drm_panel. */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/pwm.h>

#include "../pixel/adjust.h"
#include "board.h"
#include "harm.h"
#include "screen.h"

struct vsim_panel {
	struct vsim_link input;
	struct vsim_pins pins;
	struct vsim_harm harm;
	u32 size[2];
	u32 pixel_rate_hz[2];
	u32 htotal[2];
	u32 vtotal[2];
	u32 bits;
	u32 pixels_per_clock;
	bool needs_sync;
	u32 sync_high[2];
	bool de_low;
	bool sample_falling;
};

static bool vsim_panel_in_range(struct vsim_screen_status *status, const char *what, u64 value,
				const u32 range[2])
{
	return (value >= range[0] && value <= range[1]) ||
	       vsim_screen_refuse(status, "%s is %llu, outside %u to %u", what, value, range[0],
				  range[1]);
}

static bool vsim_panel_accepts_bus(const struct vsim_panel *panel, const struct vsim_bus *bus,
				   struct vsim_screen_status *status)
{
	if (bus->pixels_per_clock != panel->pixels_per_clock)
		return vsim_screen_refuse(status, "%u pixels to a clock, not %u",
					  bus->pixels_per_clock, panel->pixels_per_clock);

	if (bus->drive_falling == panel->sample_falling)
		return vsim_screen_refuse(status, "the data changes on the sampling edge");

	if (!bus->has_de || bus->de_low != panel->de_low)
		return vsim_screen_refuse(status, "data enable is missing or inverted");

	if (panel->needs_sync && (!bus->has_sync || bus->hsync_high != panel->sync_high[0] ||
				  bus->vsync_high != panel->sync_high[1]))
		return vsim_screen_refuse(status, "a sync is missing or inverted");

	return true;
}

static bool vsim_panel_accepts_timing(const struct vsim_panel *panel,
				      const struct vsim_signal *signal,
				      struct vsim_screen_status *status)
{
	if (signal->interlaced)
		return vsim_screen_refuse(status, "the signal is interlaced");

	if (signal->h.active != panel->size[0] || signal->v.active != panel->size[1])
		return vsim_screen_refuse(status, "the picture is %ux%u, not %ux%u",
					  signal->h.active, signal->v.active,
					  panel->size[0], panel->size[1]);

	return vsim_panel_in_range(status, "the pixel rate", vsim_rate_hz(signal->pixel_rate),
				   panel->pixel_rate_hz) &&
	       vsim_panel_in_range(status, "htotal", vsim_axis_total(&signal->h), panel->htotal) &&
	       vsim_panel_in_range(status, "vtotal", vsim_axis_total(&signal->v), panel->vtotal);
}

static void vsim_panel_status(void *priv, struct vsim_screen_status *status)
{
	struct vsim_panel *panel = priv;

	status->width = panel->size[0];
	status->height = panel->size[1];

	if (!vsim_pin(&panel->pins, VSIM_POWER_PIN))
		status->state = VSIM_SCREEN_OFF;
	else if (!vsim_link_signal(&panel->input, &status->signal))
		status->state = VSIM_SCREEN_NO_SIGNAL;
	else if (vsim_panel_accepts_bus(panel, &status->signal.bus, status) &&
		 vsim_panel_accepts_timing(panel, &status->signal, status))
		status->state = VSIM_SCREEN_LOCKED;
}

static int vsim_panel_draw(void *priv, const struct vsim_screen_status *status,
			   struct vsim_frame *frame)
{
	struct vsim_panel *panel = priv;
	u8 table[VSIM_LEVELS];
	int ret;

	ret = vsim_link_frame(&panel->input, frame);
	if (ret || panel->bits == 8)
		return ret;

	/* Only the upper lines are wired, and all ones is full white. */
	for (unsigned int code = 0; code < VSIM_LEVELS; code++) {
		u8 wired = code & GENMASK(7, 8 - panel->bits);

		table[code] = wired | wired >> panel->bits;
	}
	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++)
		vsim_look_up(frame, c, table);

	return 0;
}

static void vsim_panel_show(void *priv, struct seq_file *s)
{
	struct vsim_panel *panel = priv;

	vsim_harm_show(s, &panel->harm);
}

static const struct vsim_screen_ops vsim_panel_ops = {
	.status = vsim_panel_status,
	.draw = vsim_panel_draw,
	.show = vsim_panel_show,
};

static int vsim_panel_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
				const struct pwm_state *state)
{
	return 0;
}

/* The dimming input of the backlight, for pwm-backlight to use. It does not dim the picture. */
static int vsim_panel_add_backlight(struct device *dev)
{
	static const struct pwm_ops ops = { .apply = vsim_panel_pwm_apply };
	struct pwm_chip *chip;

	if (!of_property_present(dev->of_node, "#pwm-cells"))
		return 0;

	chip = devm_pwmchip_alloc(dev, 1, 0);
	if (IS_ERR(chip))
		return PTR_ERR(chip);

	chip->ops = &ops;

	return devm_pwmchip_add(dev, chip);
}

static int vsim_panel_read_pair(struct device *dev, const char *property, u32 pair[2])
{
	int ret = of_property_read_u32_array(dev->of_node, property, pair, 2);

	return ret ? dev_err_probe(dev, ret, "%s needs two numbers\n", property) : 0;
}

static int vsim_panel_probe(struct platform_device *pdev)
{
	static const char *const pin_names[] = { [VSIM_POWER_PIN] = "POWER" };
	struct device *dev = &pdev->dev;
	struct device_node *node = dev->of_node;
	struct vsim_panel *panel;
	struct dentry *dir;
	int ret;

	panel = devm_kzalloc(dev, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return -ENOMEM;

	panel->pins.levels = BIT(VSIM_POWER_PIN);
	panel->harm.input = &panel->input;
	panel->harm.pins = &panel->pins;
	panel->bits = of_property_read_bool(node, "vidchip,six-bit") ? 6 : 8;
	panel->pixels_per_clock = of_property_read_bool(node, "vidchip,double-pixel") ? 2 : 1;
	panel->de_low = of_property_read_bool(node, "vidchip,de-low");
	panel->sample_falling = of_property_read_bool(node, "vidchip,sample-falling");
	panel->needs_sync = !of_property_read_u32_array(node, "vidchip,sync-active",
							panel->sync_high, 2);

	ret = vsim_panel_read_pair(dev, "vidchip,size", panel->size) ?:
	      vsim_panel_read_pair(dev, "vidchip,pixel-rate-hz", panel->pixel_rate_hz) ?:
	      vsim_panel_read_pair(dev, "vidchip,htotal", panel->htotal) ?:
	      vsim_panel_read_pair(dev, "vidchip,vtotal", panel->vtotal) ?:
	      devm_vsim_link_get(dev, "vidchip,inputs", 0, &panel->input) ?:
	      devm_vsim_pins_add(dev, &panel->pins, pin_names, ARRAY_SIZE(pin_names));
	if (ret)
		return ret;

	dir = devm_vsim_screen_add(dev, &vsim_panel_ops, panel);
	if (IS_ERR(dir))
		return PTR_ERR(dir);

	return devm_vsim_harm_add(dev, &panel->harm, dir) ?: vsim_panel_add_backlight(dev);
}

static const struct of_device_id vsim_panel_of_match[] = {
	{ .compatible = "vidchip,sim-panel" },
	{ }
};
MODULE_DEVICE_TABLE(of, vsim_panel_of_match);

struct platform_driver vsim_panel_driver = {
	.probe = vsim_panel_probe,
	.driver = {
		.name = "vidchip-sim-panel",
		.of_match_table = vsim_panel_of_match,
	},
};
