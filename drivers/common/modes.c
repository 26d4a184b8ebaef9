// SPDX-License-Identifier: GPL-2.0
/* A connector's list of modes. */

#include <linux/units.h>

#include <media/v4l2-dv-timings.h>

#include "bridge.h"

/* The longest HSYNC of a controller with six bits for it. */
#define VIDCHIP_SHORT_HSYNC 64

void vidchip_bridge_leave_out(struct vidchip_bridge *bridge, const struct drm_display_mode *mode,
			      const struct vidchip_reason *reason)
{
	if (!bridge->listed)
		dev_info(bridge->chip->dev, "leaving out %ux%u%s at %d Hz: %s\n", mode->hdisplay,
			 mode->vdisplay, vidchip_mode_scan(mode), drm_mode_vrefresh(mode),
			 reason->text);
}
EXPORT_SYMBOL_GPL(vidchip_bridge_leave_out);

int vidchip_bridge_add_mode(struct vidchip_bridge *bridge, struct drm_connector *connector,
			    const struct drm_display_mode *mode, bool preferred)
{
	struct drm_display_mode listed, *entry;
	struct vidchip_reason reason;

	drm_mode_init(&listed, mode);
	listed.type = DRM_MODE_TYPE_DRIVER | (preferred ? DRM_MODE_TYPE_PREFERRED : 0);
	drm_mode_set_name(&listed);

	/* Asked for a little less than it makes, a divider would go on to its next step. */
	listed.clock = DIV_ROUND_UP(vidchip_host_clock(&bridge->host, mode), HZ_PER_KHZ) ?:
		       mode->clock;

	/* The chips go by the sync's leading edge alone. */
	if (listed.hsync_end - listed.hsync_start > VIDCHIP_SHORT_HSYNC &&
	    vidchip_host_ask(bridge->base->encoder, &listed, &reason))
		listed.hsync_end = listed.hsync_start + VIDCHIP_SHORT_HSYNC;

	if (vidchip_host_check(&bridge->host, &listed, bridge->input_format, &reason) ||
	    vidchip_host_ask(bridge->base->encoder, &listed, &reason)) {
		vidchip_bridge_leave_out(bridge, &listed, &reason);
		return 0;
	}

	list_for_each_entry(entry, &connector->probed_modes, head)
		if (drm_mode_match(entry, &listed, DRM_MODE_MATCH_TIMINGS | DRM_MODE_MATCH_CLOCK))
			return 0;

	entry = drm_mode_duplicate(connector->dev, &listed);
	if (!entry)
		return 0;

	drm_mode_probed_add(connector, entry);

	return 1;
}
EXPORT_SYMBOL_GPL(vidchip_bridge_add_mode);

/* DRM keeps its own copy of the list to itself, and gives out the 60 Hz modes only. */
static const struct v4l2_bt_timings *vidchip_dmt_timings(unsigned int index)
{
	const struct v4l2_dv_timings *preset;

	for (preset = v4l2_dv_timings_presets; preset->bt.width; preset++)
		if (preset->bt.standards & V4L2_DV_BT_STD_DMT && !index--)
			return &preset->bt;

	return NULL;
}

bool vidchip_dmt_mode(unsigned int index, struct drm_display_mode *mode)
{
	const struct v4l2_bt_timings *bt = vidchip_dmt_timings(index);

	if (!bt)
		return false;

	memset(mode, 0, sizeof(*mode));
	mode->clock = div_u64(bt->pixelclock, 1000);
	mode->hdisplay = bt->width;
	mode->hsync_start = mode->hdisplay + bt->hfrontporch;
	mode->hsync_end = mode->hsync_start + bt->hsync;
	mode->htotal = V4L2_DV_BT_FRAME_WIDTH(bt);
	mode->vdisplay = bt->height;
	mode->vsync_start = mode->vdisplay + bt->vfrontporch + bt->il_vfrontporch;
	mode->vsync_end = mode->vsync_start + bt->vsync + bt->il_vsync;
	mode->vtotal = V4L2_DV_BT_FRAME_HEIGHT(bt);

	if (bt->interlaced)
		mode->flags |= DRM_MODE_FLAG_INTERLACE;
	mode->flags |= bt->polarities & V4L2_DV_HSYNC_POS_POL ? DRM_MODE_FLAG_PHSYNC :
								DRM_MODE_FLAG_NHSYNC;
	mode->flags |= bt->polarities & V4L2_DV_VSYNC_POS_POL ? DRM_MODE_FLAG_PVSYNC :
								DRM_MODE_FLAG_NVSYNC;

	return true;
}
EXPORT_SYMBOL_GPL(vidchip_dmt_mode);
