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

	to_zurac(chip)->panel = panel;

	return 0;
}

/* A panel tells its modes and its bus only to a connector. */
bool zurac_panel_describe(struct zurac *zurac, struct drm_connector *connector,
			  struct drm_display_mode *native)
{
	const struct zurac_wiring *wiring = &zurac->wiring;
	struct vidchip_panel_info info;

	if (!vidchip_panel_describe(zurac->panel, connector, native, &info))
		return false;

	info.bits = min(info.bits, wiring->panel_bits);
	if (wiring->panel_sample != ZURAC_UNSET)
		info.sample_falling = wiring->panel_sample == ZURAC_LOW;

	guard(mutex)(&zurac->chip.lock);
	zurac->panel_info = info;

	return true;
}
