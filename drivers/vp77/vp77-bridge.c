// SPDX-License-Identifier: GPL-2.0
/* The VP77's digital port as a DRM bridge between a display controller and the panel. */

#include "vp77.h"

static const struct drm_bridge_funcs vp77_bridge_funcs = {
	VIDCHIP_BRIDGE_HELPERS,
	.attach = vidchip_port_attach,
	.detect = vidchip_bridge_detect,
	.get_modes = vidchip_port_get_modes,
	.mode_set = vidchip_bridge_mode_set,
	.atomic_pre_enable = vidchip_port_pre_enable,
};

const struct vidchip_bridge_desc vp77_bridge_desc = {
	.funcs = &vp77_bridge_funcs,
	.state_size = sizeof(struct vidchip_port_state),
	.solve = vidchip_port_solve,
};
