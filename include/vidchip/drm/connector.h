/* SPDX-License-Identifier: GPL-2.0 */
/* The connector of a bridge whose host creates none. */

#ifndef VIDCHIP_CONNECTOR_H
#define VIDCHIP_CONNECTOR_H

#include <vidchip/drm/bridge.h>

struct drm_connector_helper_funcs;

struct vidchip_connector {
	struct drm_connector base;
	struct drm_bridge *bridge;
};

static inline struct drm_bridge *vidchip_connector_bridge(struct drm_connector *connector)
{
	return container_of(connector, struct vidchip_connector, base)->bridge;
}

/*
 * Implements attach for a bridge to a panel. It creates the connector if @flags allow one.
 * @scaling_modes has a bit for each DRM_MODE_SCALE_* that the chip offers.
 */
int vidchip_panel_bridge_attach(struct drm_bridge *bridge, struct drm_encoder *encoder,
				enum drm_bridge_attach_flags flags, u32 scaling_modes);

/*
 * Initialises the connector of a driver that has its own connector functions. @connector must
 * be at the start of a block from kzalloc(). This function takes ownership of the block, even
 * if it fails. The driver then adds its properties and resets the state.
 */
int vidchip_connector_init(struct vidchip_connector *connector, struct drm_bridge *bridge,
			   struct drm_encoder *encoder, const struct drm_connector_funcs *funcs,
			   const struct drm_connector_helper_funcs *helper_funcs);

/* The destroy, get_modes and mode_valid functions for such a connector. */
void vidchip_connector_destroy(struct drm_connector *connector);
int vidchip_connector_get_modes(struct drm_connector *connector);
enum drm_mode_status vidchip_connector_mode_valid(struct drm_connector *connector,
						  compat_const struct drm_display_mode *mode);

/* Call it last in atomic_check. Set @changed if a changed property needs a mode set. */
int vidchip_connector_check(struct drm_connector *connector, struct drm_atomic_commit *state,
			    bool changed);

#endif
