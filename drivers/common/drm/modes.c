// SPDX-License-Identifier: GPL-2.0
/* Conversions between DRM's display modes and rasters. */

#include <linux/export.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include <vidchip/drm/modes.h>

static struct vidchip_axis vidchip_axis_from(u32 display, u32 sync_start, u32 sync_end, u32 total)
{
	return (struct vidchip_axis){
		.sync = sync_end - sync_start,
		.back = total - sync_end,
		.active = display,
		.front = sync_start - display,
	};
}

void vidchip_raster_from_mode(struct vidchip_raster *raster, const struct drm_display_mode *mode)
{
	raster->clock_hz = min_t(u64, mode->clock * 1000ULL, U32_MAX);
	raster->h = vidchip_axis_from(mode->hdisplay, mode->hsync_start, mode->hsync_end,
				      mode->htotal);
	raster->v = vidchip_axis_from(mode->vdisplay, mode->vsync_start, mode->vsync_end,
				      mode->vtotal);
}
EXPORT_SYMBOL_GPL(vidchip_raster_from_mode);

void vidchip_raster_to_mode(const struct vidchip_raster *raster, struct drm_display_mode *mode)
{
	mode->clock = DIV_ROUND_CLOSEST(raster->clock_hz, 1000);
	mode->hdisplay = raster->h.active;
	mode->hsync_start = mode->hdisplay + raster->h.front;
	mode->hsync_end = mode->hsync_start + raster->h.sync;
	mode->htotal = mode->hsync_end + raster->h.back;
	mode->vdisplay = raster->v.active;
	mode->vsync_start = mode->vdisplay + raster->v.front;
	mode->vsync_end = mode->vsync_start + raster->v.sync;
	mode->vtotal = mode->vsync_end + raster->v.back;
}
EXPORT_SYMBOL_GPL(vidchip_raster_to_mode);

static bool vidchip_mode_set_sync(struct drm_display_mode *mode, int level, u32 positive,
				  u32 negative)
{
	bool high = level < 0 ? mode->flags & positive : level;

	mode->flags = (mode->flags & ~(positive | negative)) | (high ? positive : negative);

	return high;
}

bool vidchip_mode_set_hsync(struct drm_display_mode *mode, int level)
{
	return vidchip_mode_set_sync(mode, level, DRM_MODE_FLAG_PHSYNC, DRM_MODE_FLAG_NHSYNC);
}
EXPORT_SYMBOL_GPL(vidchip_mode_set_hsync);

bool vidchip_mode_set_vsync(struct drm_display_mode *mode, int level)
{
	return vidchip_mode_set_sync(mode, level, DRM_MODE_FLAG_PVSYNC, DRM_MODE_FLAG_NVSYNC);
}
EXPORT_SYMBOL_GPL(vidchip_mode_set_vsync);

void vidchip_signal_to_mode(const struct vidchip_signal *signal, struct drm_display_mode *mode)
{
	*mode = (struct drm_display_mode){
		.flags = signal->interlaced ? DRM_MODE_FLAG_INTERLACE : 0,
	};
	vidchip_raster_to_mode(&signal->raster, mode);
	vidchip_mode_set_hsync(mode, signal->hsync_high);
	vidchip_mode_set_vsync(mode, signal->vsync_high);
}
EXPORT_SYMBOL_GPL(vidchip_signal_to_mode);
