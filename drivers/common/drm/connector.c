// SPDX-License-Identifier: GPL-2.0
/* The connector for a host that creates none, and the display info of any connector. */

#include <linux/cleanup.h>
#include <linux/module.h>

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>

#include "bridge.h"

static struct vidchip_drm_bridge *vidchip_connector_shared(struct drm_connector *connector)
{
	return to_vidchip_drm_bridge(vidchip_connector_bridge(connector));
}

int vidchip_connector_get_modes(struct drm_connector *connector)
{
	return drm_bridge_get_modes(vidchip_connector_bridge(connector), connector);
}
EXPORT_SYMBOL_GPL(vidchip_connector_get_modes);

/* Checks the mode that DRM makes from the kernel's command line, as the driver does its own. */
enum drm_mode_status vidchip_connector_mode_valid(struct drm_connector *connector,
						  compat_const struct drm_display_mode *mode)
{
	struct vidchip_drm_bridge *shared = vidchip_connector_shared(connector);
	struct vidchip_reason reason;

	guard(mutex)(&shared->lock);

	if (!shared->bridge || !shared->drm)
		return MODE_ERROR;

	if (mode->type & DRM_MODE_TYPE_DRIVER ||
	    !vidchip_mode_solve(shared->bridge, connector, mode, &reason))
		return MODE_OK;

	vidchip_bridge_log_refusal(shared->bridge, mode, &reason);

	return MODE_BAD;
}
EXPORT_SYMBOL_GPL(vidchip_connector_mode_valid);

/*
 * Returns whether the running mode gives the same settings with the properties of @conn_state. A
 * refusal counts as a change, and is then logged by the bridge's own check.
 */
static bool vidchip_connector_changes_nothing(struct vidchip_drm_bridge *shared,
					      const struct drm_bridge_state *running,
					      const struct drm_display_mode *mode,
					      const struct drm_connector_state *conn_state)
{
	size_t size = shared->desc->state_size;
	struct drm_bridge_state *solved __free(kfree) = kmemdup(running, size, GFP_KERNEL);
	struct drm_display_mode adjusted = { };
	struct vidchip_reason reason;

	guard(mutex)(&shared->lock);

	if (!solved || shared->closing ||
	    vidchip_bridge_solve(shared->bridge, solved, mode, &adjusted, conn_state, &reason))
		return false;

	return !memcmp(solved, running, size);
}

/* DRM calls a bridge only in a mode set, so each property that has an effect needs one. */
int vidchip_connector_check(struct drm_connector *connector, struct drm_atomic_commit *state,
			    bool changed)
{
	struct drm_connector_state *new = drm_atomic_get_new_connector_state(state, connector);
	struct vidchip_drm_bridge *shared = vidchip_connector_shared(connector);
	struct drm_bridge_state *running;
	struct drm_crtc_state *crtc_state;

	if (!new->crtc)
		return 0;

	scoped_guard(mutex, &shared->lock)
		if (!shared->bridge || !shared->drm)
			return -ENODEV;

	if (!changed)
		return 0;

	crtc_state = drm_atomic_get_crtc_state(state, new->crtc);
	if (IS_ERR(crtc_state))
		return PTR_ERR(crtc_state);

	running = drm_atomic_get_bridge_state(state, &shared->base);
	if (IS_ERR(running))
		return PTR_ERR(running);

	if (drm_atomic_crtc_needs_modeset(crtc_state) ||
	    !vidchip_connector_changes_nothing(shared, running, &crtc_state->mode, new))
		crtc_state->mode_changed = true;

	return 0;
}
EXPORT_SYMBOL_GPL(vidchip_connector_check);

/* drmm_connector_init() cannot be used, because some hosts destroy connectors themselves. */
void vidchip_connector_destroy(struct drm_connector *connector)
{
	struct vidchip_drm_bridge *shared = vidchip_connector_shared(connector);
	struct module *module = shared->module;

	drm_connector_cleanup(connector);
	kfree(container_of(connector, struct vidchip_connector, base));
	drm_bridge_put(&shared->base);
	module_put(module);
}
EXPORT_SYMBOL_GPL(vidchip_connector_destroy);

/* Hosts that do not use bridge states read the bus format and the clock edge from here. */
int vidchip_connector_describe(struct vidchip_bridge *bridge, struct drm_connector *connector)
{
	struct drm_display_info *info = &connector->display_info;

	info->bus_flags = bridge->input_flags;
	info->width_mm = bridge->screen.width_mm;
	info->height_mm = bridge->screen.height_mm;
	info->bpc = bridge->screen.bits;

	/* A commit may be reading the array, so it is never replaced. */
	if (info->num_bus_formats)
		return 0;

	return drm_display_info_set_bus_formats(info, &bridge->input_format, 1);
}

int vidchip_connector_init(struct vidchip_connector *connector, struct drm_bridge *base,
			   struct drm_encoder *encoder, const struct drm_connector_funcs *funcs,
			   const struct drm_connector_helper_funcs *helper_funcs)
{
	struct vidchip_bridge *bridge __free(vidchip_bridge_unlock) = NULL;
	struct module *module = to_vidchip_drm_bridge(base)->module;
	int ret;

	if (!try_module_get(module)) {
		kfree(connector);
		return -EPROBE_DEFER;
	}

	ret = drm_connector_init(encoder->dev, &connector->base, funcs, base->type);
	if (ret) {
		module_put(module);
		kfree(connector);
		return ret;
	}

	/* From here on, the host's cleanup destroys the connector, possibly after the detach. */
	connector->bridge = drm_bridge_get(base);
	drm_connector_helper_add(&connector->base, helper_funcs);
	connector->base.interlace_allowed = base->interlace_allowed;

	bridge = vidchip_bridge_lock(base);
	if (!bridge)
		return -EPROBE_DEFER;

	ret = vidchip_connector_describe(bridge, &connector->base);
	if (!ret && bridge->screen.has_orientation)
		ret = drm_connector_set_panel_orientation(&connector->base,
							  bridge->screen.orientation);
	if (ret)
		return ret;

	return drm_connector_attach_encoder(&connector->base, encoder);
}
EXPORT_SYMBOL_GPL(vidchip_connector_init);

static int vidchip_panel_connector_check(struct drm_connector *connector,
					 struct drm_atomic_commit *state)
{
	struct drm_connector_state *old = drm_atomic_get_old_connector_state(state, connector);
	struct drm_connector_state *new = drm_atomic_get_new_connector_state(state, connector);

	return vidchip_connector_check(connector, state, old->scaling_mode != new->scaling_mode);
}

static const struct drm_connector_helper_funcs vidchip_panel_connector_helper_funcs = {
	.get_modes = vidchip_connector_get_modes,
	.mode_valid = vidchip_connector_mode_valid,
	.atomic_check = vidchip_panel_connector_check,
};

static void vidchip_panel_connector_reset(struct drm_connector *connector)
{
	drm_atomic_helper_connector_reset(connector);

	if (connector->state && connector->scaling_mode_property)
		connector->state->scaling_mode = DRM_MODE_SCALE_FULLSCREEN;
}

static enum drm_connector_status vidchip_panel_connector_detect(struct drm_connector *connector,
								bool force)
{
	return vidchip_bridge_detect(vidchip_connector_bridge(connector), connector);
}

static const struct drm_connector_funcs vidchip_panel_connector_funcs = {
	.reset = vidchip_panel_connector_reset,
	.destroy = vidchip_connector_destroy,
	.detect = vidchip_panel_connector_detect,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static int vidchip_panel_connector_create(struct drm_bridge *bridge, struct drm_encoder *encoder,
					  u32 scaling_modes)
{
	struct vidchip_connector *connector = kzalloc_obj(*connector);
	int ret;

	if (!connector)
		return -ENOMEM;

	ret = vidchip_connector_init(connector, bridge, encoder, &vidchip_panel_connector_funcs,
				     &vidchip_panel_connector_helper_funcs);
	if (!ret && scaling_modes)
		ret = drm_connector_attach_scaling_mode_property(&connector->base, scaling_modes);
	if (ret)
		return ret;

	/* Some hosts attach their bridges after they have reset their state. */
	vidchip_panel_connector_reset(&connector->base);

	return connector->base.state ? 0 : -ENOMEM;
}

int vidchip_panel_bridge_attach(struct drm_bridge *bridge, struct drm_encoder *encoder,
				enum drm_bridge_attach_flags flags, u32 scaling_modes)
{
	int ret;

	if (!(flags & DRM_BRIDGE_ATTACH_NO_CONNECTOR)) {
		ret = vidchip_panel_connector_create(bridge, encoder, scaling_modes);
		if (ret)
			return ret;
	}

	return vidchip_bridge_attach(bridge, encoder, flags);
}
EXPORT_SYMBOL_GPL(vidchip_panel_bridge_attach);

struct vidchip_rotated_panel {
	struct drm_panel base;
	enum drm_panel_orientation orientation;
};

static enum drm_panel_orientation vidchip_rotated_panel_orientation(struct drm_panel *panel)
{
	return container_of(panel, struct vidchip_rotated_panel, base)->orientation;
}

static const struct drm_panel_funcs vidchip_rotated_panel_funcs = {
	.get_orientation = vidchip_rotated_panel_orientation,
};

/*
 * A host's own connector takes its orientation only from a panel bridge at the end of the
 * chain. The real panel can be unbound before the host, and its modes are not the chip's. So
 * attach a dummy panel that reports nothing but the orientation.
 */
int vidchip_connector_add_orientation(struct vidchip_drm_bridge *shared,
				      struct drm_encoder *encoder)
{
	enum drm_panel_orientation orientation = DRM_MODE_PANEL_ORIENTATION_UNKNOWN;
	struct device *host = encoder->dev->dev;
	struct vidchip_rotated_panel *panel;
	struct drm_bridge *next;
	int ret;

	scoped_guard(mutex, &shared->lock)
		if (shared->bridge && shared->bridge->screen.has_orientation)
			orientation = shared->bridge->screen.orientation;

	if (orientation == DRM_MODE_PANEL_ORIENTATION_UNKNOWN)
		return 0;

	panel = devm_drm_panel_alloc(host, struct vidchip_rotated_panel, base,
				     &vidchip_rotated_panel_funcs, shared->base.type);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	panel->orientation = orientation;

	next = devm_drm_panel_bridge_add(host, &panel->base);
	if (IS_ERR(next))
		return PTR_ERR(next);

	next->ops &= ~DRM_BRIDGE_OP_MODES;
	next->interlace_allowed = shared->base.interlace_allowed;

	ret = drm_bridge_attach(encoder, next, &shared->base, DRM_BRIDGE_ATTACH_NO_CONNECTOR);
	if (ret)
		return ret;

	return compat_devm_bridge_attached(host, next);
}
