/* SPDX-License-Identifier: GPL-2.0 */
/* Conversions between DRM's display modes and rasters. */

#ifndef VIDCHIP_MODES_H
#define VIDCHIP_MODES_H

#include <drm/drm_modes.h>

#include <vidchip/core/raster.h>

/* A clock beyond 32 bits becomes the greatest that they hold. */
void vidchip_raster_from_mode(struct vidchip_raster *raster, const struct drm_display_mode *mode);

/* Leaves the flags alone, and rounds the clock to the nearest kHz. */
void vidchip_raster_to_mode(const struct vidchip_raster *raster, struct drm_display_mode *mode);

/* These make a sync active at @level, or as the mode has it for -1. They return the level. */
bool vidchip_mode_set_hsync(struct drm_display_mode *mode, int level);
bool vidchip_mode_set_vsync(struct drm_display_mode *mode, int level);

/* Fills in the whole mode, with its flags. */
void vidchip_signal_to_mode(const struct vidchip_signal *signal, struct drm_display_mode *mode);

#endif
