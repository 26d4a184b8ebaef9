// SPDX-License-Identifier: GPL-2.0
/* The DRM bridge functions for a display host on a BT.601 or BT.656 port. */

#include <vidchip/drm/connector.h>

#include "panel.h"

/* The desktop's mode, and the two of BT.601. */
#define VIDCHIP_PORT_MODES 3

static struct vidchip_panel *vidchip_port_panel(struct vidchip_bridge *bridge)
{
	return container_of(bridge, struct vidchip_panel, bridge);
}

/* Fills in mode number @index, and says whether the panel can show it. */
static int vidchip_port_mode(struct vidchip_panel *panel, unsigned int index,
			     struct vidchip_signal *signal, struct drm_display_mode *mode,
			     struct vidchip_reason *reason)
{
	struct vidchip *chip = panel->subdev.chip;

	guard(mutex)(&chip->lock);

	*signal = vidchip_host_signal(index ? vidchip_tv_raster(index == 2, false) :
					      &panel->desktop.raster);
	signal->hsync_high = panel->port.hsync_high;
	signal->vsync_high = panel->port.vsync_high;
	vidchip_signal_to_mode(signal, mode);

	return panel->desc->check(chip, &panel->info, signal, VIDCHIP_DISPLAY_MODE_FULL, reason);
}

int vidchip_port_get_modes(struct drm_bridge *base, struct drm_connector *connector)
{
	struct vidchip_bridge *bridge __free(vidchip_bridge_unlock) =
		vidchip_bridge_lock_for_modes(base, connector);
	struct vidchip_panel *panel;
	int count = 0;

	if (!bridge)
		return VIDCHIP_NO_MODES;

	panel = vidchip_port_panel(bridge);
	for (unsigned int i = 0; i < VIDCHIP_PORT_MODES; i++) {
		struct vidchip_signal signal;
		struct vidchip_reason reason;
		struct drm_display_mode mode;

		if (!vidchip_port_mode(panel, i, &signal, &mode, &reason))
			count += vidchip_bridge_add_mode(bridge, connector, &mode, !count);
	}

	/* Some programs derive the pixel aspect ratio from this size, so it excludes any bars. */
	guard(mutex)(&bridge->chip->lock);
	connector->display_info.width_mm = panel->desktop.width_mm;
	connector->display_info.height_mm = panel->desktop.height_mm;

	return count ?: VIDCHIP_NO_MODES;
}
EXPORT_SYMBOL_GPL(vidchip_port_get_modes);

/* Whatever blanking the requested mode has, the host must send that of the listed mode. */
int vidchip_port_solve(struct vidchip_bridge *bridge, struct drm_bridge_state *state,
		       struct drm_display_mode *mode, const struct drm_connector_state *conn_state,
		       struct vidchip_reason *reason)
{
	struct vidchip_signal *signal =
		&container_of(state, struct vidchip_port_state, base)->signal;

	for (unsigned int i = 0; i < VIDCHIP_PORT_MODES; i++) {
		struct drm_display_mode listed;
		int ret = vidchip_port_mode(vidchip_port_panel(bridge), i, signal, &listed, reason);

		if (!(mode->flags & DRM_MODE_FLAG_INTERLACE) || mode->hdisplay != listed.hdisplay ||
		    mode->vdisplay != listed.vdisplay ||
		    drm_mode_vrefresh(mode) != drm_mode_vrefresh(&listed))
			continue;

		vidchip_raster_to_mode(&signal->raster, mode);
		mode->flags = listed.flags;

		return ret;
	}

	return vidchip_refuse(reason,
			      "the port takes its preferred mode, 720x480i at 60 Hz or 720x576i at 50 Hz");
}
EXPORT_SYMBOL_GPL(vidchip_port_solve);

void vidchip_port_pre_enable(struct drm_bridge *base, struct drm_atomic_commit *commit)
{
	struct vidchip_bridge *bridge __free(vidchip_bridge_unlock) = vidchip_bridge_lock(base);
	struct drm_bridge_state *state = drm_atomic_get_new_bridge_state(commit, base);

	if (!bridge)
		return;

	scoped_guard(mutex, &bridge->chip->lock)
		vidchip_port_panel(bridge)->port.signal =
			container_of(state, struct vidchip_port_state, base)->signal;

	vidchip_bridge_prepare(bridge);
}
EXPORT_SYMBOL_GPL(vidchip_port_pre_enable);

int vidchip_port_attach(struct drm_bridge *base, struct drm_encoder *encoder,
			enum drm_bridge_attach_flags flags)
{
	return vidchip_panel_bridge_attach(base, encoder, flags, 0);
}
EXPORT_SYMBOL_GPL(vidchip_port_attach);
