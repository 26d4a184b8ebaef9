// SPDX-License-Identifier: GPL-2.0
/* The connector of a bridge whose host makes none, and its list of modes. */

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>
#include <media/v4l2-dv-timings.h>

#include <vidchip/bridge.h>
#include <vidchip-compat.h>

#include "connector.h"

struct vidchip_connector {
	struct drm_connector base;
	struct vidchip_bridge *bridge;
	struct drm_property *choice;
};

struct vidchip_connector_state {
	struct drm_connector_state base;
	unsigned int choice;
};

#define to_vidchip_connector(connector) container_of(connector, struct vidchip_connector, base)
#define to_vidchip_state(state) container_of_const(state, struct vidchip_connector_state, base)

static struct vidchip_bridge *vidchip_connector_bridge(struct drm_connector *connector)
{
	return to_vidchip_connector(connector)->bridge;
}

static int vidchip_connector_get_modes(struct drm_connector *connector)
{
	return drm_bridge_get_modes(vidchip_connector_bridge(connector)->base, connector);
}

static int vidchip_connector_check(struct drm_connector *connector, struct drm_atomic_commit *state)
{
	struct drm_connector_state *old = drm_atomic_get_old_connector_state(state, connector);
	struct drm_connector_state *new = drm_atomic_get_new_connector_state(state, connector);
	const struct vidchip_bridge_desc *desc = vidchip_connector_bridge(connector)->desc;
	struct drm_crtc_state *crtc_state;
	bool changed;
	int idx;

	if (!new->crtc)
		return 0;

	if (!drm_dev_enter(connector->dev, &idx))
		return -ENODEV;

	changed = to_vidchip_state(old)->choice != to_vidchip_state(new)->choice ||
		  (desc->connector_changed && desc->connector_changed(old, new));
	drm_dev_exit(idx);
	if (!changed)
		return 0;

	crtc_state = drm_atomic_get_crtc_state(state, new->crtc);
	if (IS_ERR(crtc_state))
		return PTR_ERR(crtc_state);

	crtc_state->mode_changed = true;

	return 0;
}

static void vidchip_connector_hotplug(void *connector, enum drm_connector_status status)
{
	drm_connector_helper_hpd_irq_event(connector);
}

static void vidchip_connector_enable_hpd(struct drm_connector *connector)
{
	drm_bridge_hpd_enable(vidchip_connector_bridge(connector)->base,
			      vidchip_connector_hotplug, connector);
}

static void vidchip_connector_disable_hpd(struct drm_connector *connector)
{
	drm_bridge_hpd_disable(vidchip_connector_bridge(connector)->base);
}

static const struct drm_connector_helper_funcs vidchip_connector_helper_funcs = {
	.get_modes = vidchip_connector_get_modes,
	.atomic_check = vidchip_connector_check,
	.enable_hpd = vidchip_connector_enable_hpd,
	.disable_hpd = vidchip_connector_disable_hpd,
};

static void vidchip_connector_reset(struct drm_connector *connector)
{
	struct vidchip_connector_state *state = kzalloc_obj(*state);
	struct vidchip_bridge *bridge = vidchip_connector_bridge(connector);

	if (!state)
		return;

	if (connector->state)
		drm_atomic_helper_connector_destroy_state(connector, connector->state);

	__drm_atomic_helper_connector_reset(connector, &state->base);
	if (bridge->desc->reset_connector)
		bridge->desc->reset_connector(bridge->chip, &state->base);
}

static struct drm_connector_state *vidchip_connector_duplicate(struct drm_connector *connector)
{
	struct vidchip_connector_state *state = kzalloc_obj(*state);

	if (!state)
		return NULL;

	__drm_atomic_helper_connector_duplicate_state(connector, &state->base);
	state->choice = to_vidchip_state(connector->state)->choice;

	return &state->base;
}

static enum drm_connector_status vidchip_connector_detect(struct drm_connector *connector,
							  bool force)
{
	return vidchip_bridge_status(vidchip_connector_bridge(connector), connector);
}

static int vidchip_connector_set_property(struct drm_connector *connector,
					  struct drm_connector_state *state,
					  struct drm_property *property, u64 value)
{
	if (property != to_vidchip_connector(connector)->choice)
		return -EINVAL;

	to_vidchip_state(state)->choice = value;

	return 0;
}

static int vidchip_connector_get_property(struct drm_connector *connector,
					  const struct drm_connector_state *state,
					  struct drm_property *property, u64 *value)
{
	if (property != to_vidchip_connector(connector)->choice)
		return -EINVAL;

	*value = to_vidchip_state(state)->choice;

	return 0;
}

static const struct drm_connector_funcs vidchip_connector_funcs = {
	.reset = vidchip_connector_reset,
	.detect = vidchip_connector_detect,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.atomic_duplicate_state = vidchip_connector_duplicate,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
	.atomic_set_property = vidchip_connector_set_property,
	.atomic_get_property = vidchip_connector_get_property,
};

int vidchip_connector_attach_choice(struct drm_connector *connector, const char *name,
				    const struct drm_prop_enum_list *items, unsigned int count)
{
	struct drm_property *choice;

	choice = drm_property_create_enum(connector->dev, 0, name, items, count);
	if (!choice)
		return -ENOMEM;

	to_vidchip_connector(connector)->choice = choice;
	drm_object_attach_property(&connector->base, choice, 0);

	return 0;
}
EXPORT_SYMBOL_GPL(vidchip_connector_attach_choice);

unsigned int vidchip_connector_choice(const struct drm_connector_state *state)
{
	return state->connector->funcs == &vidchip_connector_funcs ?
	       to_vidchip_state(state)->choice : 0;
}
EXPORT_SYMBOL_GPL(vidchip_connector_choice);

static void vidchip_connector_put_bridge(struct drm_device *drm, void *bridge)
{
	drm_bridge_put(bridge);
}

int vidchip_connector_create(struct vidchip_bridge *bridge, struct drm_encoder *encoder)
{
	struct drm_device *drm = encoder->dev;
	struct vidchip_connector *connector;
	struct drm_connector *base;
	int ret;

	/* A host may clean up its encoder, and so detach the bridge, before the connector goes. */
	ret = drmm_add_action_or_reset(drm, vidchip_connector_put_bridge,
				       drm_bridge_get(bridge->base));
	if (ret)
		return ret;

	connector = drmm_kzalloc(drm, sizeof(*connector), GFP_KERNEL);
	if (!connector)
		return -ENOMEM;

	connector->bridge = bridge;
	base = &connector->base;

	ret = drmm_connector_init(drm, base, &vidchip_connector_funcs, bridge->base->type, NULL);
	if (ret)
		return ret;

	drm_connector_helper_add(base, &vidchip_connector_helper_funcs);
	base->interlace_allowed = bridge->base->interlace_allowed;
	if (bridge->base->ops & DRM_BRIDGE_OP_HPD)
		base->polled = DRM_CONNECTOR_POLL_HPD;
	else if (bridge->desc->detect)
		base->polled = DRM_CONNECTOR_POLL_CONNECT | DRM_CONNECTOR_POLL_DISCONNECT;

	ret = bridge->desc->init_connector ? bridge->desc->init_connector(bridge->chip, base) : 0;
	ret = ret ?: drm_connector_attach_encoder(base, encoder);
	if (ret)
		return ret;

	/* Some hosts attach their bridges after they have reset their state. */
	vidchip_connector_reset(base);

	return base->state ? 0 : -ENOMEM;
}

int vidchip_connector_add_mode(struct drm_connector *connector,
			       const struct drm_display_mode *mode, bool preferred)
{
	struct drm_display_mode *entry;

	list_for_each_entry(entry, &connector->probed_modes, head)
		if (drm_mode_match(entry, mode, DRM_MODE_MATCH_TIMINGS | DRM_MODE_MATCH_CLOCK))
			return 0;

	entry = drm_mode_duplicate(connector->dev, mode);
	if (!entry)
		return 0;

	entry->type = DRM_MODE_TYPE_DRIVER | (preferred ? DRM_MODE_TYPE_PREFERRED : 0);
	drm_mode_set_name(entry);
	drm_mode_probed_add(connector, entry);

	return 1;
}
EXPORT_SYMBOL_GPL(vidchip_connector_add_mode);

/* DRM keeps its own copy of the list to itself, and gives out the 60 Hz modes only. */
static const struct v4l2_bt_timings *vidchip_dmt_timings(unsigned int index)
{
	const struct v4l2_dv_timings *preset;

	for (preset = v4l2_dv_timings_presets; preset->bt.width; preset++)
		if (preset->bt.standards & V4L2_DV_BT_STD_DMT && !index--)
			return &preset->bt;

	return NULL;
}

bool vidchip_dmt_mode(unsigned int index, struct drm_display_mode *mode)
{
	const struct v4l2_bt_timings *bt = vidchip_dmt_timings(index);

	if (!bt)
		return false;

	memset(mode, 0, sizeof(*mode));
	mode->clock = div_u64(bt->pixelclock, 1000);
	mode->hdisplay = bt->width;
	mode->hsync_start = mode->hdisplay + bt->hfrontporch;
	mode->hsync_end = mode->hsync_start + bt->hsync;
	mode->htotal = V4L2_DV_BT_FRAME_WIDTH(bt);
	mode->vdisplay = bt->height;
	mode->vsync_start = mode->vdisplay + bt->vfrontporch + bt->il_vfrontporch;
	mode->vsync_end = mode->vsync_start + bt->vsync + bt->il_vsync;
	mode->vtotal = V4L2_DV_BT_FRAME_HEIGHT(bt);

	if (bt->interlaced)
		mode->flags |= DRM_MODE_FLAG_INTERLACE;
	mode->flags |= bt->polarities & V4L2_DV_HSYNC_POS_POL ? DRM_MODE_FLAG_PHSYNC :
								DRM_MODE_FLAG_NHSYNC;
	mode->flags |= bt->polarities & V4L2_DV_VSYNC_POS_POL ? DRM_MODE_FLAG_PVSYNC :
								DRM_MODE_FLAG_NVSYNC;

	return true;
}
EXPORT_SYMBOL_GPL(vidchip_dmt_mode);
