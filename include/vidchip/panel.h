/* SPDX-License-Identifier: GPL-2.0 */
/* Finds a chip's panel, and what it accepts. */

#ifndef VIDCHIP_PANEL_H
#define VIDCHIP_PANEL_H

#include <drm/drm_connector.h>
#include <video/display_timing.h>

#include <vidchip/raster.h>

struct device;
struct drm_panel;
struct vidchip;

/**
 * struct vidchip_panel_info - what a panel's driver says of it
 * @ranges: its timing, as vidchip_panel_ranges() leaves it
 * @native: its preferred mode
 * @orientation: how it is mounted
 * @width_mm: its width, or 0
 * @height_mm: its height, or 0
 * @bits: bits in each colour
 * @hsync_high: HSYNC is active high
 * @vsync_high: VSYNC is active high
 * @de_low: data enable is active low
 * @sample_falling: it samples on the falling edge
 */
struct vidchip_panel_info {
	struct display_timing ranges;
	struct vidchip_raster native;
	enum drm_panel_orientation orientation;
	u32 width_mm;
	u32 height_mm;
	u32 bits;
	bool hsync_high;
	bool vsync_high;
	bool de_low;
	bool sample_falling;
};

/* The panel at @port. @consumer then holds it, and goes before it and its backlight do. */
struct drm_panel *vidchip_panel_find(struct vidchip *chip, u32 port, struct device *consumer);

/* drm_panel_prepare() and its kin, with a result. A step that is already taken is left out. */
int vidchip_panel_set_prepared(struct drm_panel *panel, bool on);
int vidchip_panel_set_enabled(struct drm_panel *panel, bool on);

int vidchip_panel_describe(struct drm_panel *panel, struct device *dev,
			   struct vidchip_panel_info *info);

/*
 * Waits for the panel at @port, and then gives it to the chip's monitor and
 * adds the chip's bridge, as far as it has them.
 */
int devm_vidchip_panel_wait(struct vidchip *chip, u32 port);

/* Turns a panel's description into the ranges that a solver needs. */
void vidchip_panel_ranges(struct display_timing *panel);

/* The pixels that a picture of @x : @y is wide when it has the panel's height. */
u32 vidchip_panel_width_for(const struct vidchip_panel_info *panel, u32 x, u32 y);

/* Makes @consumer go before @supplier does, in suspend and in removal. */
void vidchip_link(struct device *consumer, struct device *supplier);

#endif
