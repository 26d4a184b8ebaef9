// SPDX-License-Identifier: GPL-2.0
/* A video timing as lengths. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include <vidchip/raster.h>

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

void vidchip_axis_set_total(struct vidchip_axis *axis, u32 total, u32 align)
{
	u32 old = max(vidchip_axis_total(axis) - axis->active, 1U);
	u32 units = (total - axis->active) / align;
	u32 sync = axis->sync * min(units, old / align) / old;
	u32 front;

	/* On more than 1024 pixels, tilcdc lengthens an odd sync, and the line with it. */
	sync = clamp(sync - sync * align % 2, 1U, units - 2);

	/* Hosts have few bits for each porch, so a long blanking is shared equally. */
	front = units * align > old ? (units - sync) / 2 : axis->front * units / old;
	front = clamp(front, 1U, units - sync - 1);

	axis->sync = sync * align;
	axis->back = (units - sync - front) * align;
	axis->front = total - axis->active - vidchip_axis_start(axis);
}
EXPORT_SYMBOL_GPL(vidchip_axis_set_total);

void vidchip_raster_log(struct device *dev, const char *name, const struct vidchip_raster *raster)
{
	const struct vidchip_axis *h = &raster->h, *v = &raster->v;

	dev_info(dev, "%s: %ux%u in %ux%u at %u Hz; front, sync, back: %u %u %u by %u %u %u\n",
		 name, h->active, v->active, vidchip_axis_total(h), vidchip_axis_total(v),
		 raster->clock_hz, h->front, h->sync, h->back, v->front, v->sync, v->back);
}
EXPORT_SYMBOL_GPL(vidchip_raster_log);
