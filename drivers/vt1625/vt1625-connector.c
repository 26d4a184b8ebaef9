// SPDX-License-Identifier: GPL-2.0
/* The VT1625's own connector, with its TV properties. */

#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>

#include <vidchip/drm/connector.h>

#include "vt1625.h"

static const struct drm_prop_enum_list vt1625_scan_choices[] = {
	{ VT1625_SCAN_AUTOMATIC, "Automatic" },
	{ VT1625_SCAN_SDTV, "SDTV" },
	{ VT1625_SCAN_EDTV, "EDTV" },
	{ VT1625_SCAN_720P, "720p" },
	{ VT1625_SCAN_1080I, "1080i" },
};

/* @scan is the property `TV scan`, or NULL if the board has only SDTV outputs. */
struct vt1625_connector {
	struct vidchip_connector common;
	struct drm_property *scan;
};

struct vt1625_connector_state {
	struct drm_connector_state base;
	enum vt1625_scan_choice scan;
};

#define to_vt1625_connector(connector) container_of(connector, struct vt1625_connector, common.base)
#define to_vt1625_state(state) container_of_const(state, struct vt1625_connector_state, base)

static int vt1625_connector_check(struct drm_connector *connector, struct drm_atomic_commit *state)
{
	struct drm_connector_state *old = drm_atomic_get_old_connector_state(state, connector);
	struct drm_connector_state *new = drm_atomic_get_new_connector_state(state, connector);

	return vidchip_connector_check(connector, state,
				       to_vt1625_state(old)->scan != to_vt1625_state(new)->scan ||
				       memcmp(&old->tv, &new->tv, sizeof(old->tv)));
}

static void vt1625_connector_hotplug(void *connector, enum drm_connector_status status)
{
	drm_connector_helper_hpd_irq_event(connector);
}

static void vt1625_connector_enable_hpd(struct drm_connector *connector)
{
	drm_bridge_hpd_enable(vidchip_connector_bridge(connector), vt1625_connector_hotplug,
			      connector);
}

static void vt1625_connector_disable_hpd(struct drm_connector *connector)
{
	drm_bridge_hpd_disable(vidchip_connector_bridge(connector));
}

static const struct drm_connector_helper_funcs vt1625_connector_helper_funcs = {
	.get_modes = vidchip_connector_get_modes,
	.mode_valid = vidchip_connector_mode_valid,
	.atomic_check = vt1625_connector_check,
	.enable_hpd = vt1625_connector_enable_hpd,
	.disable_hpd = vt1625_connector_disable_hpd,
};

static void vt1625_connector_reset(struct drm_connector *connector)
{
	struct vt1625_connector_state *state = kzalloc_obj(*state);

	if (!state)
		return;

	if (connector->state)
		drm_atomic_helper_connector_destroy_state(connector, connector->state);

	/* The second call takes the options of the kernel's command line. */
	__drm_atomic_helper_connector_reset(connector, &state->base);
	drm_atomic_helper_connector_tv_reset(connector);
}

static struct drm_connector_state *vt1625_connector_duplicate(struct drm_connector *connector)
{
	struct vt1625_connector_state *state = kzalloc_obj(*state);

	if (!state)
		return NULL;

	__drm_atomic_helper_connector_duplicate_state(connector, &state->base);
	state->scan = to_vt1625_state(connector->state)->scan;

	return &state->base;
}

static enum drm_connector_status vt1625_connector_detect(struct drm_connector *connector,
							 bool force)
{
	return vt1625_detect(vidchip_connector_bridge(connector), connector, force);
}

static int vt1625_connector_set_property(struct drm_connector *connector,
					 struct drm_connector_state *state,
					 struct drm_property *property, u64 value)
{
	if (property != to_vt1625_connector(connector)->scan)
		return -EINVAL;

	to_vt1625_state(state)->scan = value;

	return 0;
}

static int vt1625_connector_get_property(struct drm_connector *connector,
					 const struct drm_connector_state *state,
					 struct drm_property *property, u64 *value)
{
	if (property != to_vt1625_connector(connector)->scan)
		return -EINVAL;

	*value = to_vt1625_state(state)->scan;

	return 0;
}

static const struct drm_connector_funcs vt1625_connector_funcs = {
	.reset = vt1625_connector_reset,
	.destroy = vidchip_connector_destroy,
	.detect = vt1625_connector_detect,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.atomic_duplicate_state = vt1625_connector_duplicate,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
	.atomic_set_property = vt1625_connector_set_property,
	.atomic_get_property = vt1625_connector_get_property,
};

/* A connector that the host has created has no `TV scan` property. */
enum vt1625_scan_choice vt1625_connector_scan(const struct drm_connector_state *state)
{
	if (state->connector->funcs != &vt1625_connector_funcs)
		return VT1625_SCAN_AUTOMATIC;

	return to_vt1625_state(state)->scan;
}

static int vt1625_add_tv_properties(struct vt1625 *vt, struct drm_connector *connector)
{
	struct drm_mode_config *config = &connector->dev->mode_config;
	struct drm_mode_object *object = &connector->base;
	struct drm_property *scan;
	u32 first = 0;
	int ret;

	ret = drm_mode_create_tv_properties(connector->dev, vt1625_allowed_tv_modes(vt, &first));
	if (ret)
		return ret;

	drm_object_attach_property(object, config->tv_mode_property, first);
	drm_object_attach_property(object, config->tv_subconnector_property,
				   DRM_MODE_SUBCONNECTOR_Unknown);
	drm_object_attach_property(object, config->tv_select_subconnector_property,
				   DRM_MODE_SUBCONNECTOR_Automatic);
	drm_object_attach_property(object, config->tv_flicker_reduction_property,
				   VT1625_FLICKER_REDUCTION);
	drm_connector_attach_tv_margin_properties(connector);

	if (!(vt->wiring.ports & VT1625_WIDEBAND_PORTS))
		return 0;

	scan = drm_property_create_enum(connector->dev, 0, "TV scan", vt1625_scan_choices,
					ARRAY_SIZE(vt1625_scan_choices));
	if (!scan)
		return -ENOMEM;

	to_vt1625_connector(connector)->scan = scan;
	drm_object_attach_property(object, scan, VT1625_SCAN_AUTOMATIC);

	return 0;
}

static int vt1625_connector_describe(struct drm_connector *connector)
{
	struct vidchip_bridge *bridge __free(vidchip_bridge_unlock) =
		vidchip_bridge_lock(vidchip_connector_bridge(connector));

	if (!bridge)
		return -EPROBE_DEFER;

	if (bridge->hotplug)
		connector->polled = DRM_CONNECTOR_POLL_HPD;
	else
		connector->polled = DRM_CONNECTOR_POLL_CONNECT | DRM_CONNECTOR_POLL_DISCONNECT;

	if (vt1625_is_vga(to_vt1625(bridge->chip)))
		return 0;

	return vt1625_add_tv_properties(to_vt1625(bridge->chip), connector);
}

int vt1625_connector_create(struct drm_bridge *bridge, struct drm_encoder *encoder)
{
	struct vt1625_connector *connector = kzalloc_obj(*connector);
	int ret;

	if (!connector)
		return -ENOMEM;

	ret = vidchip_connector_init(&connector->common, bridge, encoder, &vt1625_connector_funcs,
				     &vt1625_connector_helper_funcs);
	if (ret)
		return ret;

	ret = vt1625_connector_describe(&connector->common.base);
	if (ret)
		return ret;

	/* Some hosts attach their bridges after they have reset their state. */
	vt1625_connector_reset(&connector->common.base);

	return connector->common.base.state ? 0 : -ENOMEM;
}
