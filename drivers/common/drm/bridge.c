// SPDX-License-Identifier: GPL-2.0
/* The functions that the chips' DRM bridges share: their state, the check and the commit. */

#include <linux/cleanup.h>

#include "bridge.h"

struct vidchip_bridge *vidchip_bridge_lock(struct drm_bridge *base)
{
	struct vidchip_drm_bridge *shared = to_vidchip_drm_bridge(base);

	mutex_lock(&shared->lock);
	if (shared->closing) {
		mutex_unlock(&shared->lock);
		return NULL;
	}

	vidchip_priority_begin(shared->bridge->chip);

	return shared->bridge;
}
EXPORT_SYMBOL_GPL(vidchip_bridge_lock);

void vidchip_bridge_unlock(struct vidchip_bridge *bridge)
{
	if (!bridge)
		return;

	vidchip_priority_end(bridge->chip, bridge->in_commit);
	mutex_unlock(&to_vidchip_drm_bridge(bridge->base)->lock);
}
EXPORT_SYMBOL_GPL(vidchip_bridge_unlock);

struct drm_bridge_state *vidchip_bridge_create_state(struct drm_bridge *base)
{
	struct drm_bridge_state *state;

	state = kzalloc(to_vidchip_drm_bridge(base)->desc->state_size, GFP_KERNEL);
	if (!state)
		return ERR_PTR(-ENOMEM);

	__drm_atomic_helper_bridge_state_init(state, base);

	return state;
}
EXPORT_SYMBOL_GPL(vidchip_bridge_create_state);

struct drm_bridge_state *vidchip_bridge_duplicate_state(struct drm_bridge *base)
{
	struct drm_bridge_state *state;

	state = kmemdup(drm_priv_to_bridge_state(base->base.state),
			to_vidchip_drm_bridge(base)->desc->state_size, GFP_KERNEL);
	if (state)
		__drm_atomic_helper_bridge_duplicate_state(base, state);

	return state;
}
EXPORT_SYMBOL_GPL(vidchip_bridge_duplicate_state);

u32 *vidchip_bridge_input_formats(struct drm_bridge *base, struct drm_bridge_state *state,
				  struct drm_crtc_state *crtc_state,
				  struct drm_connector_state *conn_state, u32 output_format,
				  unsigned int *count)
{
	u32 *formats = kmemdup(&to_vidchip_drm_bridge(base)->input_format, sizeof(u32), GFP_KERNEL);

	*count = formats ? 1 : 0;

	return formats;
}
EXPORT_SYMBOL_GPL(vidchip_bridge_input_formats);

void vidchip_bridge_log_refusal(struct vidchip_bridge *bridge, const struct drm_display_mode *mode,
				const struct vidchip_reason *reason)
{
	struct vidchip *chip = bridge->chip;

	guard(mutex)(&chip->lock);

	scnprintf(chip->refused_mode, sizeof(chip->refused_mode), "%ux%u%s at %d Hz: %s",
		  mode->hdisplay, mode->vdisplay, vidchip_mode_scan(mode), drm_mode_vrefresh(mode),
		  reason->text);
	dev_notice_ratelimited(chip->dev, "cannot show %s\n", chip->refused_mode);
}

enum drm_mode_status vidchip_bridge_mode_valid(struct drm_bridge *base,
					       const struct drm_display_info *info,
					       const struct drm_display_mode *mode)
{
	struct vidchip_drm_bridge *shared = to_vidchip_drm_bridge(base);
	struct vidchip_reason reason;

	guard(mutex)(&shared->lock);

	/* Without a driver, accept the mode, since the atomic check returns a clearer error. */
	if (!shared->bridge ||
	    !vidchip_host_check(&shared->bridge->host, mode, shared->input_format, &reason))
		return MODE_OK;

	vidchip_bridge_log_refusal(shared->bridge, mode, &reason);

	return MODE_BAD;
}
EXPORT_SYMBOL_GPL(vidchip_bridge_mode_valid);

int vidchip_bridge_solve(struct vidchip_bridge *bridge, struct drm_bridge_state *state,
			 const struct drm_display_mode *mode, struct drm_display_mode *adjusted,
			 const struct drm_connector_state *conn_state,
			 struct vidchip_reason *reason)
{
	int ret;

	drm_mode_copy(adjusted, mode);

	ret = bridge->desc->solve(bridge, state, adjusted, conn_state, reason);
	if (ret)
		return ret;

	/* A difference of 1 kHz is the same clock, rounded the other way. */
	if (abs(adjusted->clock - mode->clock) == 1)
		adjusted->clock = mode->clock;

	if (drm_mode_match(adjusted, mode,
			   DRM_MODE_MATCH_TIMINGS | DRM_MODE_MATCH_CLOCK | DRM_MODE_MATCH_FLAGS))
		return 0;

	if (bridge->host.fixed_timing)
		return vidchip_refuse(reason,
				      "it needs another timing, so set a listed mode (host-fixed-timing)");

	/* ltdc accepts any clock for a preferred mode. */
	if (adjusted->clock != mode->clock)
		adjusted->type &= ~DRM_MODE_TYPE_PREFERRED;

	return vidchip_host_mode_valid(bridge->base->encoder, adjusted, reason);
}

int vidchip_bridge_check(struct drm_bridge *base, struct drm_bridge_state *state,
			 struct drm_crtc_state *crtc_state,
			 struct drm_connector_state *conn_state)
{
	struct vidchip_drm_bridge *shared = to_vidchip_drm_bridge(base);
	struct vidchip_reason reason = { };
	struct vidchip_bridge *bridge __free(vidchip_bridge_unlock) = NULL;
	int ret;

	state->input_bus_cfg.flags = shared->timings.input_bus_flags;

	/* Without a mode set, the state that is on the chip stays. */
	if (!drm_atomic_crtc_needs_modeset(crtc_state))
		return 0;

	bridge = vidchip_bridge_lock(base);
	if (!bridge)
		return -ENODEV;

	bridge->in_commit = true;

	/*
	 * When the CRTC is only switched on again, no later hook runs before the host drives
	 * the chip's inputs. Power the chip now; the autosuspend delay keeps it on until
	 * pre_enable.
	 */
	if (!crtc_state->mode_changed && !crtc_state->connectors_changed) {
		if (crtc_state->active && !vidchip_power_get(bridge->chip))
			vidchip_power_put(bridge->chip);

		return 0;
	}

	ret = vidchip_bridge_solve(bridge, state, &crtc_state->mode, &crtc_state->adjusted_mode,
				   conn_state, &reason);
	if (ret)
		vidchip_bridge_log_refusal(bridge, &crtc_state->mode, &reason);
	else
		drm_mode_set_crtcinfo(&crtc_state->adjusted_mode, 0);

	return ret;
}
EXPORT_SYMBOL_GPL(vidchip_bridge_check);

static void vidchip_bridge_request(struct vidchip_bridge *bridge, enum vidchip_picture picture)
{
	struct vidchip *chip = bridge->chip;

	vidchip_priority_begin(chip);

	scoped_guard(mutex, &chip->update_lock) {
		bridge->picture = picture;
		vidchip_update(chip);
	}

	bridge->in_commit = picture != VIDCHIP_PICTURE_ON;
	vidchip_priority_end(chip, bridge->in_commit);
}

/* A chip that cannot be silenced is better left in reset than driving an unpowered panel. */
static void vidchip_bridge_hold(struct vidchip_bridge *bridge)
{
	if (bridge->holds_chip || vidchip_hold(bridge->chip))
		return;

	bridge->holds_chip = !vidchip_is_out_of_reach(bridge->chip);
	if (!bridge->holds_chip)
		vidchip_release(bridge->chip);
}

static void vidchip_bridge_switch_off(struct vidchip_bridge *bridge)
{
	vidchip_priority_begin(bridge->chip);
	vidchip_bridge_request(bridge, VIDCHIP_PICTURE_OFF);

	if (bridge->holds_chip)
		vidchip_release(bridge->chip);
	bridge->holds_chip = false;

	vidchip_priority_end(bridge->chip, true);
}

/* DRM has deprecated this function, but calls no other before a host starts its CRTC. */
void vidchip_bridge_mode_set(struct drm_bridge *base, const struct drm_display_mode *mode,
			     const struct drm_display_mode *adjusted)
{
	struct vidchip_bridge *bridge __free(vidchip_bridge_unlock) = vidchip_bridge_lock(base);
	struct drm_crtc *crtc = base->encoder->crtc;

	if (bridge && crtc && crtc->state->active)
		vidchip_bridge_hold(bridge);
}
EXPORT_SYMBOL_GPL(vidchip_bridge_mode_set);

const struct drm_display_mode *vidchip_bridge_sent_mode(struct drm_bridge *base,
							struct drm_atomic_commit *commit)
{
	struct drm_crtc *crtc = drm_atomic_get_new_crtc_for_encoder(commit, base->encoder);

	return &drm_atomic_get_new_crtc_state(commit, crtc)->adjusted_mode;
}
EXPORT_SYMBOL_GPL(vidchip_bridge_sent_mode);

void vidchip_bridge_prepare(struct vidchip_bridge *bridge)
{
	vidchip_bridge_hold(bridge);
	vidchip_bridge_request(bridge, VIDCHIP_PICTURE_READY);
}
EXPORT_SYMBOL_GPL(vidchip_bridge_prepare);

void vidchip_bridge_enable(struct drm_bridge *base, struct drm_atomic_commit *commit)
{
	struct vidchip_bridge *bridge __free(vidchip_bridge_unlock) = vidchip_bridge_lock(base);

	if (bridge && bridge->picture == VIDCHIP_PICTURE_READY)
		vidchip_bridge_request(bridge, VIDCHIP_PICTURE_ON);
}
EXPORT_SYMBOL_GPL(vidchip_bridge_enable);

/* This function and the next must also work while the bridge is closing. */
void vidchip_bridge_disable(struct drm_bridge *base, struct drm_atomic_commit *commit)
{
	struct vidchip_drm_bridge *shared = to_vidchip_drm_bridge(base);

	guard(mutex)(&shared->lock);

	if (shared->bridge && shared->bridge->picture == VIDCHIP_PICTURE_ON)
		vidchip_bridge_request(shared->bridge, VIDCHIP_PICTURE_READY);
}
EXPORT_SYMBOL_GPL(vidchip_bridge_disable);

void vidchip_bridge_post_disable(struct drm_bridge *base, struct drm_atomic_commit *commit)
{
	struct vidchip_drm_bridge *shared = to_vidchip_drm_bridge(base);

	guard(mutex)(&shared->lock);

	if (shared->bridge && !shared->bridge->closed)
		vidchip_bridge_switch_off(shared->bridge);
}
EXPORT_SYMBOL_GPL(vidchip_bridge_post_disable);

/* Stops whatever the host has left running. */
void vidchip_bridge_stop(struct vidchip_bridge *bridge)
{
	scoped_guard(mutex, &bridge->chip->update_lock) {
		bridge->closed = true;
		bridge->watching = false;
	}

	vidchip_bridge_switch_off(bridge);
}

enum drm_connector_status vidchip_bridge_detect(struct drm_bridge *base,
						struct drm_connector *connector)
{
	struct vidchip_bridge *bridge __free(vidchip_bridge_unlock) = vidchip_bridge_lock(base);

	return bridge ? connector_status_connected : connector_status_disconnected;
}
EXPORT_SYMBOL_GPL(vidchip_bridge_detect);

/* Tells the driver that a host is attached, and whether it has enabled hot-plug detection. */
void vidchip_bridge_report_host(struct vidchip_drm_bridge *shared)
{
	struct vidchip_bridge *bridge = shared->bridge;

	guard(mutex)(&bridge->chip->update_lock);

	bridge->attached = true;
	bridge->watching = shared->watching && bridge->hotplug;
	vidchip_update(bridge->chip);
}

static void vidchip_bridge_set_watching(struct drm_bridge *base, bool on)
{
	struct vidchip_drm_bridge *shared = to_vidchip_drm_bridge(base);

	guard(mutex)(&shared->lock);

	shared->watching = on;
	if (!shared->closing)
		vidchip_bridge_report_host(shared);
}

void vidchip_bridge_hpd_enable(struct drm_bridge *base)
{
	vidchip_bridge_set_watching(base, true);
}
EXPORT_SYMBOL_GPL(vidchip_bridge_hpd_enable);

void vidchip_bridge_hpd_disable(struct drm_bridge *base)
{
	vidchip_bridge_set_watching(base, false);
}
EXPORT_SYMBOL_GPL(vidchip_bridge_hpd_disable);
