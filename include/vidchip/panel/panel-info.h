/* SPDX-License-Identifier: GPL-2.0 */
/* What a panel accepts. */

#ifndef VIDCHIP_PANEL_INFO_H
#define VIDCHIP_PANEL_INFO_H

#include <drm/drm_connector.h>
#include <video/display_timing.h>

#include <vidchip/core/raster.h>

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

/* Turns a panel's description into the ranges that a solver needs. */
void vidchip_panel_ranges(struct display_timing *panel);

/* The pixels that a picture of @x : @y is wide when it has the panel's height. */
u32 vidchip_panel_width_for(const struct vidchip_panel_info *panel, u32 x, u32 y);

/* The side of a square that has the panel's height, in 256ths of a column. */
static inline u32 vidchip_panel_square(const struct vidchip_panel_info *panel)
{
	return vidchip_panel_width_for(panel, 256, 1);
}

#endif
