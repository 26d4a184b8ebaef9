// SPDX-License-Identifier: GPL-2.0
/* The ZURAC as a DRM bridge between a display controller and a panel. */

#include <linux/cleanup.h>
#include <linux/clk.h>
#include <linux/delay.h>

#include "zurac.h"
#include "zurac-regs.h"

struct zurac_bridge_state {
	struct drm_bridge_state base;
	struct vidchip_panel_info panel;
	struct zurac_timing timing;
	bool hsync_high;
};

static int zurac_solve(struct zurac *zurac, const struct drm_display_mode *mode,
		       enum zurac_fit fit, struct zurac_bridge_state *state,
		       struct vidchip_reason *reason)
{
	struct vidchip_raster raster;

	if (mode->flags & (DRM_MODE_FLAG_INTERLACE | DRM_MODE_FLAG_DBLSCAN | DRM_MODE_FLAG_DBLCLK))
		return vidchip_refuse(reason, "interlaced and doubled modes are not supported");

	scoped_guard(mutex, &zurac->chip.lock)
		state->panel = zurac->panel_info;

	if (!state->panel.ranges.hactive.typ)
		return vidchip_refuse(reason, "the connector has not got a mode from the panel");

	vidchip_raster_from_mode(&raster, mode);

	return zurac_timing_solve(&zurac->limits, &state->panel.ranges, &raster, fit,
				  &state->timing, reason);
}

static int zurac_get_modes(struct vidchip *chip, struct drm_connector *connector)
{
	struct zurac *zurac = to_zurac(chip);
	struct zurac_bridge_state state;
	struct vidchip_reason reason;
	struct drm_display_mode mode;
	int count = 0;

	if (!zurac_panel_describe(zurac, connector, &mode))
		return 0;

	if (zurac_solve(zurac, &mode, ZURAC_FIT_FULL, &state, &reason))
		dev_warn_ratelimited(chip->dev, "cannot show the panel's own mode: %s\n",
				     reason.text);
	else
		count += vidchip_connector_add_mode(connector, &mode, true);

	for (unsigned int i = 0; vidchip_dmt_mode(i, &mode); i++)
		if (!zurac_solve(zurac, &mode, ZURAC_FIT_FULL, &state, &reason))
			count += vidchip_connector_add_mode(connector, &mode, false);

	return count;
}

/* A host's own connector may have no such property, and then has no scaling mode. */
static enum zurac_fit zurac_fit(const struct drm_connector_state *state)
{
	switch (state->scaling_mode) {
	case DRM_MODE_SCALE_ASPECT:
		return ZURAC_FIT_ASPECT;
	case DRM_MODE_SCALE_CENTER:
		return ZURAC_FIT_CENTER;
	default:
		return ZURAC_FIT_FULL;
	}
}

static int zurac_check(struct vidchip *chip, struct drm_bridge_state *base,
		       struct drm_crtc_state *crtc_state, struct drm_connector_state *conn_state,
		       struct vidchip_reason *reason)
{
	struct zurac_bridge_state *state = container_of(base, struct zurac_bridge_state, base);
	struct drm_display_mode *adjusted = &crtc_state->adjusted_mode;
	struct zurac *zurac = to_zurac(chip);
	int ret;

	ret = zurac_solve(zurac, &crtc_state->mode, zurac_fit(conn_state), state, reason);
	if (ret)
		return ret;

	vidchip_raster_to_mode(&state->timing.input, adjusted);
	state->hsync_high = vidchip_mode_set_hsync(adjusted, zurac->wiring.hsync);
	vidchip_mode_set_vsync(adjusted, zurac->wiring.vsync);

	return 0;
}

static int zurac_stage_state(struct zurac *zurac, const struct zurac_bridge_state *state)
{
	struct vidchip_subdev *subdev = &zurac->monitor.subdev;
	const struct zurac_timing *t = &state->timing;

	guard(mutex)(&zurac->chip.lock);

	zurac->timing = *t;
	vidchip_subdev_set_format(subdev, VIDCHIP_PAD_SINK, zurac->bridge.input_format,
				  t->input.h.active, t->input.v.active, false);
	vidchip_subdev_set_format(subdev, VIDCHIP_PAD_SOURCE, zurac_panel_format(&state->panel),
				  t->panel.h.active, t->panel.v.active, false);

	return zurac_stage_panel(zurac, &state->panel) ?:
	       zurac_stage_hsync(zurac, state->hsync_high ? ZURAC_HIGH : ZURAC_LOW) ?:
	       zurac_stage_timing(zurac, t);
}

/* The outputs are off, so the panel sees nothing of a half-written timing. */
static int zurac_pre_enable(struct vidchip *chip, const struct drm_bridge_state *base)
{
	struct zurac *zurac = to_zurac(chip);
	int ret;

	ret = clk_prepare_enable(zurac->pclkin);
	if (ret)
		return ret;

	ret = zurac_stage_state(zurac, container_of_const(base, struct zurac_bridge_state, base)) ?:
	      vidchip_retry(chip, zurac_sync);
	if (!ret) {
		fsleep(ZURAC_PLL_LOCK_US);
		ret = vidchip_panel_set_prepared(zurac->panel, true);
	}
	if (ret)
		clk_disable_unprepare(zurac->pclkin);

	return ret;
}

static int zurac_start(struct vidchip *chip)
{
	/* A control may have changed since the timing was sent. */
	int ret = zurac_sync(chip);

	vidchip_write_now(&chip->regs, ZURAC_POUT_OFF, 0, &ret);
	vidchip_set_running(chip, true);

	return ret;
}

static int zurac_stop(struct vidchip *chip)
{
	int ret = 0;

	vidchip_write_now(&chip->regs, ZURAC_POUT_OFF, 1, &ret);
	vidchip_set_running(chip, false);

	return ret;
}

static int zurac_enable(struct vidchip *chip)
{
	return vidchip_retry(chip, zurac_start) ?:
	       vidchip_panel_set_enabled(to_zurac(chip)->panel, true);
}

static int zurac_disable(struct vidchip *chip)
{
	int ret = vidchip_panel_set_enabled(to_zurac(chip)->panel, false);

	return vidchip_retry(chip, zurac_stop) ?: ret;
}

static void zurac_post_disable(struct vidchip *chip)
{
	struct zurac *zurac = to_zurac(chip);
	int ret = vidchip_panel_set_prepared(zurac->panel, false);

	if (ret)
		dev_err(chip->dev, "cannot switch the panel off: %pe\n", ERR_PTR(ret));

	clk_disable_unprepare(zurac->pclkin);
}

static int zurac_init_connector(struct vidchip *chip, struct drm_connector *connector)
{
	return drm_connector_attach_scaling_mode_property(connector,
							  BIT(DRM_MODE_SCALE_FULLSCREEN) |
							  BIT(DRM_MODE_SCALE_ASPECT) |
							  BIT(DRM_MODE_SCALE_CENTER)) ?:
	       drm_connector_set_orientation_from_panel(connector, to_zurac(chip)->panel);
}

static void zurac_reset_connector(struct vidchip *chip, struct drm_connector_state *state)
{
	state->scaling_mode = DRM_MODE_SCALE_FULLSCREEN;
}

static bool zurac_connector_changed(const struct drm_connector_state *old,
				    const struct drm_connector_state *new)
{
	return old->scaling_mode != new->scaling_mode;
}

static const struct vidchip_bridge_desc zurac_bridge_desc = {
	.state_size = sizeof(struct zurac_bridge_state),
	.attach = zurac_panel_find,
	.init_connector = zurac_init_connector,
	.reset_connector = zurac_reset_connector,
	.connector_changed = zurac_connector_changed,
	.get_modes = zurac_get_modes,
	.check = zurac_check,
	.pre_enable = zurac_pre_enable,
	.enable = zurac_enable,
	.disable = zurac_disable,
	.post_disable = zurac_post_disable,
};

int zurac_bridge_add(struct zurac *zurac)
{
	struct vidchip_bridge *bridge = &zurac->bridge;
	int ret;

	ret = devm_vidchip_bridge_init(&zurac->chip, bridge, &zurac_bridge_desc);
	if (ret)
		return ret;

	bridge->base->type = DRM_MODE_CONNECTOR_DPI;
	bridge->input_flags = vidchip_bus_flags(zurac->wiring.sample_falling);

	return devm_drm_bridge_add(zurac->chip.dev, bridge->base);
}
