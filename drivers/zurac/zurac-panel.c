// SPDX-License-Identifier: GPL-2.0
/* Finds the ZURAC's panel, and what it accepts. */

#include <linux/cleanup.h>

#include "zurac.h"

/* Not at probe: the panel may be waiting for its backlight, and that for this chip's PWM. */
int zurac_panel_find(struct vidchip *chip, struct drm_device *drm)
{
	struct drm_panel *panel = vidchip_panel_find(chip, ZURAC_PORT_PANEL, drm->dev);

	if (IS_ERR(panel))
		return PTR_ERR(panel);

	guard(mutex)(&chip->lock);

	to_zurac(chip)->panel = panel;

	/* The connector has the scaling mode from now on. */
	v4l2_ctrl_activate(zurac_display_mode(to_zurac(chip)), false);

	return 0;
}

/* What the board says of the bus comes before what the panel does. */
void zurac_panel_wire(const struct zurac *zurac, struct vidchip_panel_info *info)
{
	const struct zurac_wiring *wiring = &zurac->wiring;

	info->bits = min(info->bits, wiring->panel_bits);
	if (wiring->panel_sample != ZURAC_UNSET)
		info->sample_falling = wiring->panel_sample == ZURAC_LOW;
}

/* A panel tells its modes and its bus only to a connector. */
bool zurac_panel_describe(struct zurac *zurac, struct drm_connector *connector,
			  struct drm_display_mode *native)
{
	struct vidchip_panel_info info;

	if (!vidchip_panel_describe(zurac->panel, connector, native, &info))
		return false;

	zurac_panel_wire(zurac, &info);

	guard(mutex)(&zurac->chip.lock);
	zurac->panel_info = info;

	return true;
}
