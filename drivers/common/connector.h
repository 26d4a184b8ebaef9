/* SPDX-License-Identifier: GPL-2.0 */

#ifndef VIDCHIP_CONNECTOR_H
#define VIDCHIP_CONNECTOR_H

#include <drm/drm_connector.h>

struct drm_encoder;
struct vidchip_bridge;

int vidchip_connector_create(struct vidchip_bridge *bridge, struct drm_encoder *encoder);

/* bridge.c. @own is the bridge's own connector, or NULL. */
enum drm_connector_status vidchip_bridge_status(struct vidchip_bridge *bridge,
						struct drm_connector *own);

#endif
