// SPDX-License-Identifier: GPL-2.0
/* Finds the ZURAC's panel, and what it accepts. */

#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/of_graph.h>

#include <drm/drm_panel.h>

#include "zurac.h"

/* Not at probe: the panel may be waiting for its backlight, and that for this chip's PWM. */
int zurac_panel_find(struct vidchip *chip, struct drm_device *drm)
{
	struct device_node *node = of_graph_get_remote_node(chip->dev->of_node, ZURAC_PORT_PANEL, -1);
	struct drm_panel *panel = of_drm_find_panel(node);
	struct zurac *zurac = to_zurac(chip);

	of_node_put(node);
	if (IS_ERR(panel))
		return dev_err_probe(drm->dev, PTR_ERR(panel), "no panel at port@2 of %s\n",
				     dev_name(chip->dev));

	zurac->panel = panel;
	vidchip_bridge_link(drm, panel->dev);
	if (panel->backlight && panel->backlight->dev.parent)
		vidchip_bridge_link(drm, panel->backlight->dev.parent);

	return 0;
}

/* Takes the panel's modes back off the connector, and keeps the preferred one. */
static bool zurac_panel_native_mode(struct drm_panel *panel, struct drm_connector *connector,
				    struct drm_display_mode *native)
{
	struct drm_display_mode *mode, *next;
	bool found = false;

	drm_panel_get_modes(panel, connector);

	list_for_each_entry_safe(mode, next, &connector->probed_modes, head) {
		if (!found || mode->type & ~native->type & DRM_MODE_TYPE_PREFERRED)
			drm_mode_init(native, mode);
		found = true;
		list_del(&mode->head);
		drm_mode_destroy(connector->dev, mode);
	}

	return found;
}

static struct timing_entry zurac_fixed(u32 value)
{
	return (struct timing_entry){ value, value, value };
}

static void zurac_panel_timing(struct drm_panel *panel, const struct drm_display_mode *native,
			       struct display_timing *timing)
{
	struct vidchip_raster raster;

	if (panel->funcs->get_timings && panel->funcs->get_timings(panel, 1, timing) > 0)
		return;

	vidchip_raster_from_mode(&raster, native);
	*timing = (struct display_timing){
		.pixelclock = zurac_fixed(raster.clock_hz),
		.hactive = zurac_fixed(raster.h.active),
		.hfront_porch = zurac_fixed(raster.h.front),
		.hsync_len = zurac_fixed(raster.h.sync),
		.hback_porch = zurac_fixed(raster.h.back),
		.vactive = zurac_fixed(raster.v.active),
		.vfront_porch = zurac_fixed(raster.v.front),
		.vsync_len = zurac_fixed(raster.v.sync),
		.vback_porch = zurac_fixed(raster.v.back),
	};
}

/* Not every panel's driver gives its depth as a number. */
static u32 zurac_panel_bits(const struct drm_display_info *info)
{
	if (info->bpc)
		return info->bpc;

	switch (info->num_bus_formats ? info->bus_formats[0] : 0) {
	case MEDIA_BUS_FMT_RGB565_1X16:
	case MEDIA_BUS_FMT_RGB666_1X18:
	case MEDIA_BUS_FMT_RGB666_1X24_CPADHI:
	case MEDIA_BUS_FMT_RGB666_1X7X3_SPWG:
		return 6;
	default:
		return 8;
	}
}

/* A panel tells its modes and its bus only to a connector. */
bool zurac_panel_describe(struct zurac *zurac, struct drm_connector *connector,
			  struct drm_display_mode *native)
{
	const struct drm_display_info *display = &connector->display_info;
	const struct zurac_wiring *wiring = &zurac->wiring;
	struct zurac_panel_info info = { };

	if (!zurac_panel_native_mode(zurac->panel, connector, native))
		return false;

	zurac_panel_timing(zurac->panel, native, &info.ranges);
	zurac_panel_ranges(&info.ranges);

	info.bits = min(zurac_panel_bits(display), wiring->panel_bits);
	info.hsync_high = native->flags & DRM_MODE_FLAG_PHSYNC;
	info.vsync_high = native->flags & DRM_MODE_FLAG_PVSYNC;
	info.de_low = display->bus_flags & DRM_BUS_FLAG_DE_LOW;
	if (wiring->panel_sample == ZURAC_UNSET)
		info.sample_falling = display->bus_flags & DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE;
	else
		info.sample_falling = wiring->panel_sample == ZURAC_LOW;

	guard(mutex)(&zurac->chip.lock);
	zurac->panel_info = info;

	return true;
}
