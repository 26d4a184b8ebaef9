/* SPDX-License-Identifier: GPL-2.0 */
/* How the display host treats a bridge: as it asks, or as one of mainline's hosts does. */

#ifndef VSIM_HOST_HABITS_H
#define VSIM_HOST_HABITS_H

#include <drm/drm_atomic.h>
#include <drm/drm_modes.h>

struct clk;

/**
 * struct vsim_host_view - all that a host can learn about what it drives
 * @clk: its pixel clock; NULL for one that makes any rate
 * @bus_width: the data lines that its own endpoint states, or 0
 * @is_panel: a panel is connected to it directly
 * @timings: of the first bridge, or NULL
 * @asked: the input in that bridge's atomic state; not for mode_valid()
 * @info: of the connector; not for mode_valid()
 */
struct vsim_host_view {
	struct clk *clk;
	u32 bus_width;
	bool is_panel;
	const struct drm_bridge_timings *timings;
	struct drm_bus_cfg asked;
	const struct drm_display_info *info;
};

/* The steps of a mode set, in their order. */
enum vsim_host_step {
	VSIM_AT_MODE_SET,	/* before the bridge's mode_set; skipped when only DPMS changes */
	VSIM_AT_CRTC_ENABLE,	/* before its pre_enable */
	VSIM_AT_ENCODER_ENABLE,	/* between its pre_enable and its enable */
};

enum vsim_host_plane {
	VSIM_PLANE_MOVES,
	VSIM_PLANE_MOVES_FROM_SYNC,	/* counted from sync, by the requested mode's porches */
	VSIM_PLANE_FILLS_REQUESTED,	/* and must be on while the CRTC is */
	VSIM_PLANE_FILLS_ADJUSTED,
};

/**
 * struct vsim_habits - a kind of display host
 * @name: its value of vidchip,behaves-like
 * @max_width: of a framebuffer, and so of a listed mode
 * @max_height: likewise
 * @makes_connector: it attaches with DRM_BRIDGE_ATTACH_NO_CONNECTOR
 * @unplugs: it calls drm_dev_unplug() when it is unbound, and not drm_dev_unregister()
 * @cleans_up: it then calls drm_mode_config_cleanup(), even under an open file
 * @checks_adjusted: @mode_valid also applies to the adjusted mode
 * @sets_up: when it reads the mode and the bus settings, and sets its clock
 * @starts: when its pins start. They stop at the matching step of a disable
 * @plane: where its primary plane may be
 * @mode_valid: optional; judges a mode that is listed or requested
 * @mode_fixup: optional; changes the adjusted mode after the bridge has checked it
 * @bus: chooses the format, the clock edge and the level of data enable, or
 *	returns an error code that fails the atomic check
 * @timing: turns @mode, a copy of the adjusted mode, into what the pins will
 *	send. A sync is active high with DRM_MODE_FLAG_P?SYNC, and low otherwise.
 *	Returns whether both syncs are driven
 * @set_clock: returns the pixel rate that it makes when it wants @hz, or an
 *	error code. Not called without a clock
 */
struct vsim_habits {
	const char *name;
	unsigned int max_width;
	unsigned int max_height;
	bool makes_connector;
	bool unplugs;
	bool cleans_up;
	bool checks_adjusted;
	enum vsim_host_step sets_up;
	enum vsim_host_step starts;
	enum vsim_host_plane plane;
	enum drm_mode_status (*mode_valid)(const struct vsim_host_view *view,
					   const struct drm_display_mode *mode);
	bool (*mode_fixup)(const struct vsim_host_view *view, struct drm_display_mode *adjusted);
	int (*bus)(const struct vsim_host_view *view, struct drm_bus_cfg *bus);
	bool (*timing)(const struct drm_display_mode *requested, struct drm_display_mode *mode);
	long (*set_clock)(struct clk *clk, unsigned long hz);
};

/* With no @name, the habits of a host that does whatever a bridge asks. NULL if it is unknown. */
const struct vsim_habits *vsim_habits_find(const char *name);

#endif
