/* SPDX-License-Identifier: GPL-2.0 */

#ifndef VIDCHIP_CONNECTOR_H
#define VIDCHIP_CONNECTOR_H

struct drm_encoder;
struct vidchip_bridge;

int vidchip_connector_create(struct vidchip_bridge *bridge, struct drm_encoder *encoder);

#endif
