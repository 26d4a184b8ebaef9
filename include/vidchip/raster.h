/* SPDX-License-Identifier: GPL-2.0 */
/* A video timing as lengths, which is how the chips' registers count. */

#ifndef VIDCHIP_RASTER_H
#define VIDCHIP_RASTER_H

#include <drm/drm_modes.h>

struct device;

/* In pixels, or in lines of a whole frame. */
struct vidchip_axis {
	u32 sync;
	u32 back;
	u32 active;
	u32 front;
};

struct vidchip_raster {
	u32 clock_hz;
	struct vidchip_axis h;
	struct vidchip_axis v;
};

/* From the leading edge of sync to the picture. */
static inline u32 vidchip_axis_start(const struct vidchip_axis *axis)
{
	return axis->sync + axis->back;
}

static inline u32 vidchip_axis_total(const struct vidchip_axis *axis)
{
	return vidchip_axis_start(axis) + axis->active + axis->front;
}

/* A clock beyond 32 bits becomes the greatest that they hold. */
void vidchip_raster_from_mode(struct vidchip_raster *raster, const struct drm_display_mode *mode);

/* Leaves the flags alone, and rounds the clock to the nearest kHz. */
void vidchip_raster_to_mode(const struct vidchip_raster *raster, struct drm_display_mode *mode);

/* These make a sync active at @level, or as the mode has it for -1. They return the level. */
bool vidchip_mode_set_hsync(struct drm_display_mode *mode, int level);
bool vidchip_mode_set_vsync(struct drm_display_mode *mode, int level);

/*
 * Gives @axis a new total. Sync and porches shrink in proportion, and only the
 * porches grow. Each is a multiple of @align and none less than that.
 */
void vidchip_axis_set_total(struct vidchip_axis *axis, u32 total, u32 align);

void vidchip_raster_log(struct device *dev, const char *name, const struct vidchip_raster *raster);

#endif
