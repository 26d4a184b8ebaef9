// SPDX-License-Identifier: GPL-2.0
/*
 * The DRM side of a chip. The bridge's functions are here and not in the chip's
 * module because DRM calls some of them when its last file closes, which can be
 * after that module has gone.
 *
 * The host goes before the chip, but does not wait for an ioctl that has begun.
 * So whatever could lead such an ioctl to the chip uses drm_dev_enter(). For a
 * commit that is its check: the host's shutdown waits for one that has passed.
 */

#include <kunit/visibility.h>
#include <linux/module.h>

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_drv.h>

#include <vidchip/bridge.h>
#include <vidchip/chip.h>
#include <vidchip/panel.h>
#include <vidchip-compat.h>

#include "connector.h"

/* It goes with its last reference, and until then holds the chip's structure and this module. */
struct vidchip_drm_bridge {
	struct drm_bridge base;
	struct vidchip_bridge *bridge;
};

struct vidchip_bridge *to_vidchip_bridge(struct drm_bridge *base)
{
	return container_of(base, struct vidchip_drm_bridge, base)->bridge;
}
EXPORT_SYMBOL_IF_KUNIT(to_vidchip_bridge);

static void vidchip_bridge_destroy(struct drm_bridge *base)
{
	struct vidchip_bridge *bridge = to_vidchip_bridge(base);

	/* A failed allocation ends here too. */
	if (!bridge)
		return;

	vidchip_unref(bridge->chip);
	module_put(THIS_MODULE);
}

static int vidchip_bridge_attach(struct drm_bridge *base, struct drm_encoder *encoder,
				 enum drm_bridge_attach_flags flags)
{
	struct vidchip_bridge *bridge = to_vidchip_bridge(base);
	struct drm_device *drm = encoder->dev;
	int ret;

	ret = bridge->desc->attach ? bridge->desc->attach(bridge->chip, drm) : 0;
	if (ret)
		return ret;

	vidchip_link(drm->dev, bridge->chip->dev);

	if (flags & DRM_BRIDGE_ATTACH_NO_CONNECTOR)
		return 0;

	return vidchip_connector_create(bridge, encoder);
}

static struct drm_bridge_state *vidchip_bridge_create_state(struct drm_bridge *base)
{
	struct drm_bridge_state *state = kzalloc(to_vidchip_bridge(base)->state_size, GFP_KERNEL);

	if (!state)
		return ERR_PTR(-ENOMEM);

	__drm_atomic_helper_bridge_state_init(state, base);

	return state;
}

static struct drm_bridge_state *vidchip_bridge_duplicate_state(struct drm_bridge *base)
{
	struct drm_bridge_state *state;

	state = kmemdup(drm_priv_to_bridge_state(base->base.state),
			to_vidchip_bridge(base)->state_size, GFP_KERNEL);
	if (state)
		__drm_atomic_helper_bridge_duplicate_state(base, state);

	return state;
}

static u32 *vidchip_bridge_input_formats(struct drm_bridge *base, struct drm_bridge_state *state,
					 struct drm_crtc_state *crtc_state,
					 struct drm_connector_state *conn_state, u32 output_format,
					 unsigned int *count)
{
	u32 *formats = kmemdup(&to_vidchip_bridge(base)->input_format, sizeof(u32), GFP_KERNEL);

	*count = formats ? 1 : 0;

	return formats;
}

static int vidchip_bridge_check(struct drm_bridge *base, struct drm_bridge_state *state,
				struct drm_crtc_state *crtc_state,
				struct drm_connector_state *conn_state)
{
	struct vidchip_bridge *bridge = to_vidchip_bridge(base);
	const struct drm_display_mode *mode = &crtc_state->mode;
	struct vidchip_reason reason = { };
	int idx, ret;

	state->input_bus_cfg.flags = bridge->input_flags;

	/* Without a mode set, the state that is on the chip stays. */
	if (!drm_atomic_crtc_needs_modeset(crtc_state))
		return 0;

	if (!drm_dev_enter(base->dev, &idx))
		return -ENODEV;

	ret = bridge->desc->check(bridge->chip, state, crtc_state, conn_state, &reason);
	if (ret)
		dev_notice_ratelimited(bridge->chip->dev, "cannot show %ux%u%s at %d Hz: %s\n",
				       mode->hdisplay, mode->vdisplay,
				       mode->flags & DRM_MODE_FLAG_INTERLACE ? "i" : "",
				       drm_mode_vrefresh(mode), reason.text);
	else
		drm_mode_set_crtcinfo(&crtc_state->adjusted_mode, 0);

	drm_dev_exit(idx);

	return ret;
}

static void vidchip_bridge_report(struct vidchip_bridge *bridge, const char *action, int ret)
{
	if (ret)
		dev_err(bridge->chip->dev, "cannot %s: %pe\n", action, ERR_PTR(ret));
}

static void vidchip_bridge_mode_set(struct drm_bridge *base, const struct drm_display_mode *mode,
				    const struct drm_display_mode *adjusted)
{
	struct drm_bridge_state *state = drm_priv_to_bridge_state(base->base.state);
	struct vidchip_bridge *bridge = to_vidchip_bridge(base);

	if (bridge->desc->mode_set)
		vidchip_bridge_report(bridge, "take the mode",
				      bridge->desc->mode_set(bridge->chip, state));
}

static void vidchip_bridge_pre_enable(struct drm_bridge *base, struct drm_atomic_commit *commit)
{
	struct drm_bridge_state *state = drm_atomic_get_new_bridge_state(commit, base);
	struct vidchip_bridge *bridge = to_vidchip_bridge(base);
	int ret;

	ret = vidchip_power_get(bridge->chip);
	bridge->powered = !ret;

	ret = ret ?: bridge->desc->pre_enable(bridge->chip, state);
	bridge->prepared = !ret;

	vidchip_bridge_report(bridge, "set up the picture", ret);
}

static void vidchip_bridge_enable(struct drm_bridge *base, struct drm_atomic_commit *commit)
{
	struct vidchip_bridge *bridge = to_vidchip_bridge(base);

	if (bridge->prepared)
		vidchip_bridge_report(bridge, "start the picture",
				      bridge->desc->enable(bridge->chip));
}

static void vidchip_bridge_disable(struct drm_bridge *base, struct drm_atomic_commit *commit)
{
	struct vidchip_bridge *bridge = to_vidchip_bridge(base);

	if (bridge->prepared)
		vidchip_bridge_report(bridge, "stop the picture",
				      bridge->desc->disable(bridge->chip));
}

static void vidchip_bridge_post_disable(struct drm_bridge *base, struct drm_atomic_commit *commit)
{
	struct vidchip_bridge *bridge = to_vidchip_bridge(base);

	if (bridge->prepared && bridge->desc->post_disable)
		bridge->desc->post_disable(bridge->chip);
	if (bridge->powered)
		vidchip_power_put(bridge->chip);

	bridge->prepared = false;
	bridge->powered = false;
}

enum drm_connector_status vidchip_bridge_status(struct vidchip_bridge *bridge,
						struct drm_connector *own)
{
	enum drm_connector_status status = connector_status_connected;
	int idx;

	if (!drm_dev_enter(bridge->base->dev, &idx))
		return connector_status_disconnected;

	if (bridge->desc->detect)
		status = bridge->desc->detect(bridge->chip, own);

	drm_dev_exit(idx);

	return status;
}

static enum drm_connector_status vidchip_bridge_detect(struct drm_bridge *base,
						       struct drm_connector *connector)
{
	return vidchip_bridge_status(to_vidchip_bridge(base), NULL);
}

static void vidchip_bridge_hpd_enable(struct drm_bridge *base)
{
	struct vidchip_bridge *bridge = to_vidchip_bridge(base);

	vidchip_bridge_report(bridge, "watch for hot plug",
			      bridge->desc->watch(bridge->chip, true));
}

static void vidchip_bridge_hpd_disable(struct drm_bridge *base)
{
	struct vidchip_bridge *bridge = to_vidchip_bridge(base);

	vidchip_bridge_report(bridge, "stop watching for hot plug",
			      bridge->desc->watch(bridge->chip, false));
}

static int vidchip_bridge_get_modes(struct drm_bridge *base, struct drm_connector *connector)
{
	struct vidchip_bridge *bridge = to_vidchip_bridge(base);
	int count, idx;

	if (!drm_dev_enter(base->dev, &idx))
		return 0;

	count = bridge->desc->get_modes(bridge->chip, connector);
	drm_dev_exit(idx);

	return count;
}

static const struct drm_bridge_funcs vidchip_bridge_funcs = {
	.attach = vidchip_bridge_attach,
	.destroy = vidchip_bridge_destroy,
	.atomic_create_state = vidchip_bridge_create_state,
	.atomic_duplicate_state = vidchip_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
	.atomic_get_input_bus_fmts = vidchip_bridge_input_formats,
	.atomic_check = vidchip_bridge_check,
	.mode_set = vidchip_bridge_mode_set,
	.atomic_pre_enable = vidchip_bridge_pre_enable,
	.atomic_enable = vidchip_bridge_enable,
	.atomic_disable = vidchip_bridge_disable,
	.atomic_post_disable = vidchip_bridge_post_disable,
	.detect = vidchip_bridge_detect,
	.hpd_enable = vidchip_bridge_hpd_enable,
	.hpd_disable = vidchip_bridge_hpd_disable,
	.get_modes = vidchip_bridge_get_modes,
};

int devm_vidchip_bridge_init(struct vidchip *chip, struct vidchip_bridge *bridge,
			     const struct vidchip_bridge_desc *desc)
{
	struct vidchip_drm_bridge *shared;

	shared = devm_drm_bridge_alloc(chip->dev, struct vidchip_drm_bridge, base,
				       &vidchip_bridge_funcs);
	if (IS_ERR(shared))
		return PTR_ERR(shared);

	__module_get(THIS_MODULE);
	vidchip_ref(chip);
	shared->bridge = bridge;
	shared->base.ops = DRM_BRIDGE_OP_MODES | DRM_BRIDGE_OP_DETECT;
	shared->base.of_node = chip->dev->of_node;

	bridge->base = &shared->base;
	bridge->chip = chip;
	bridge->desc = desc;
	bridge->state_size = desc->state_size;

	return 0;
}
EXPORT_SYMBOL_GPL(devm_vidchip_bridge_init);
