/* SPDX-License-Identifier: GPL-2.0 */
/* The DRM side of a chip: a bridge that ends the chain, with or without its own connector. */

#ifndef VIDCHIP_BRIDGE_H
#define VIDCHIP_BRIDGE_H

#include <drm/drm_atomic.h>
#include <drm/drm_bridge.h>

#include <vidchip/reason.h>

struct vidchip;

/**
 * struct vidchip_bridge_desc - one kind of bridge
 * @state_size: bytes in its state, which starts with its &struct drm_bridge_state
 * @attach: optional; finds what else the picture needs, for the host @drm
 * @init_connector: optional, with the next two; adds the properties of the bridge's own connector
 * @reset_connector: gives them their first values
 * @connector_changed: whether a change of properties needs a mode set
 * @detect: optional; without it, a screen is always connected. Its connector is
 *	the bridge's own, or NULL
 * @watch: with %DRM_BRIDGE_OP_HPD; starts or stops reporting hot plug
 * @get_modes: adds the modes, and returns how many
 * @check: fills in the state and adjusts the mode, or gives a reason
 * @mode_set: optional; comes before the host starts its clock, and does no I/O
 * @pre_enable: the chip has power; the host may not be sending yet
 * @enable: the host is sending
 * @disable: the host is about to stop
 * @post_disable: optional; the chip is about to lose power
 *
 * None is called with &vidchip.lock held. After a failed @pre_enable, @enable
 * and @disable are left out.
 */
struct vidchip_bridge_desc {
	size_t state_size;
	int (*attach)(struct vidchip *chip, struct drm_device *drm);
	int (*init_connector)(struct vidchip *chip, struct drm_connector *connector);
	void (*reset_connector)(struct vidchip *chip, struct drm_connector_state *state);
	bool (*connector_changed)(const struct drm_connector_state *old,
				  const struct drm_connector_state *new);
	enum drm_connector_status (*detect)(struct vidchip *chip, struct drm_connector *connector);
	int (*watch)(struct vidchip *chip, bool on);
	int (*get_modes)(struct vidchip *chip, struct drm_connector *connector);
	int (*check)(struct vidchip *chip, struct drm_bridge_state *state,
		     struct drm_crtc_state *crtc_state, struct drm_connector_state *conn_state,
		     struct vidchip_reason *reason);
	int (*mode_set)(struct vidchip *chip, const struct drm_bridge_state *state);
	int (*pre_enable)(struct vidchip *chip, const struct drm_bridge_state *state);
	int (*enable)(struct vidchip *chip);
	int (*disable)(struct vidchip *chip);
	void (*post_disable)(struct vidchip *chip);
};

/**
 * struct vidchip_bridge - a member of the driver's structure
 * @base: the bridge; the driver sets its connector type and further operations
 * @desc: its kind
 * @chip: its chip
 * @input_format: the bus format that the board is wired for; set by the driver
 * @input_flags: the DRM_BUS_FLAG_* that the host must follow; set by the driver
 * @state_size: a copy that outlasts the driver's module
 * @powered: it holds a runtime PM reference
 * @prepared: &vidchip_bridge_desc.pre_enable has succeeded
 */
struct vidchip_bridge {
	struct drm_bridge *base;
	const struct vidchip_bridge_desc *desc;
	struct vidchip *chip;
	u32 input_format;
	u32 input_flags;
	size_t state_size;
	bool powered;
	bool prepared;
};

/* Allocates &vidchip_bridge.base. The driver completes it, and calls devm_drm_bridge_add(). */
int devm_vidchip_bridge_init(struct vidchip *chip, struct vidchip_bridge *bridge,
			     const struct vidchip_bridge_desc *desc);
struct vidchip_bridge *to_vidchip_bridge(struct drm_bridge *base);

/* The &vidchip_bridge.input_flags of a port that samples data and syncs on the same edge. */
static inline u32 vidchip_bus_flags(bool sample_falling)
{
	if (sample_falling)
		return DRM_BUS_FLAG_DE_HIGH | DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE |
		       DRM_BUS_FLAG_SYNC_SAMPLE_NEGEDGE;

	return DRM_BUS_FLAG_DE_HIGH | DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE |
	       DRM_BUS_FLAG_SYNC_SAMPLE_POSEDGE;
}

/*
 * Gives the bridge's own connector one enumeration that DRM's core does not
 * know. A change of it is a mode set. It starts at 0, and is 0 on any other
 * connector.
 */
int vidchip_connector_attach_choice(struct drm_connector *connector, const char *name,
				    const struct drm_prop_enum_list *items, unsigned int count);
unsigned int vidchip_connector_choice(const struct drm_connector_state *state);

/* Adds a copy of @mode unless the list has the same timing. Returns how many it added. */
int vidchip_connector_add_mode(struct drm_connector *connector,
			       const struct drm_display_mode *mode, bool preferred);

/* Fills in VESA DMT mode number @index. Returns false after the last. */
bool vidchip_dmt_mode(unsigned int index, struct drm_display_mode *mode);

#endif
