// SPDX-License-Identifier: GPL-2.0
/* What the display host in front of a bridge can send. */

#include <linux/export.h>
#include <linux/media-bus-format.h>
#include <linux/units.h>

#include <drm/drm_crtc.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modeset_helper_vtables.h>

#include <vidchip/core/property.h>
#include <vidchip/drm/host.h>

#define VIDCHIP_HOST_CLOCKS		"host-pixel-clocks-hz"
#define VIDCHIP_HOST_MIN_CLOCK_HZ	(1 * HZ_PER_MHZ)
#define VIDCHIP_HOST_MAX_CLOCK_HZ	(200 * HZ_PER_MHZ)

static void vidchip_host_read_clocks(struct vidchip_props *props, struct vidchip_host *host)
{
	int count = fwnode_property_count_u32(props->node, VIDCHIP_HOST_CLOCKS);

	if (count < 1 || count > VIDCHIP_HOST_MAX_CLOCKS ||
	    fwnode_property_read_u32_array(props->node, VIDCHIP_HOST_CLOCKS, host->clocks_hz,
					   count)) {
		vidchip_props_refuse(props, "%s is not 1 to %u numbers", VIDCHIP_HOST_CLOCKS,
				     VIDCHIP_HOST_MAX_CLOCKS);
		return;
	}

	host->num_clocks = count;

	for (int i = 0; i < count; i++)
		if (host->clocks_hz[i] < VIDCHIP_HOST_MIN_CLOCK_HZ ||
		    host->clocks_hz[i] > VIDCHIP_HOST_MAX_CLOCK_HZ)
			vidchip_props_refuse(props, "cell %d of %s is %u, outside %lu to %lu", i,
					     VIDCHIP_HOST_CLOCKS, host->clocks_hz[i],
					     VIDCHIP_HOST_MIN_CLOCK_HZ, VIDCHIP_HOST_MAX_CLOCK_HZ);
}

int vidchip_host_read(struct device *dev, struct fwnode_handle *endpoint, struct vidchip_host *host)
{
	struct vidchip_props props = { dev, endpoint };

	host->progressive_only = vidchip_prop_flag(&props, "host-progressive-only");
	host->rgb_only = vidchip_prop_flag(&props, "host-rgb-only");
	host->fixed_timing = vidchip_prop_flag(&props, "host-fixed-timing");
	if (vidchip_prop_present(&props, VIDCHIP_HOST_CLOCKS))
		vidchip_host_read_clocks(&props, host);

	return props.err;
}
EXPORT_SYMBOL_GPL(vidchip_host_read);

u32 vidchip_host_clock(const struct vidchip_host *host, const struct drm_display_mode *mode)
{
	u64 wanted_hz = (u64)mode->clock * HZ_PER_KHZ;

	if (!host->num_clocks)
		return min_t(u64, wanted_hz, U32_MAX);

	for (unsigned int i = 0; i < host->num_clocks; i++)
		if (abs_diff(wanted_hz, (u64)host->clocks_hz[i]) < HZ_PER_KHZ)
			return host->clocks_hz[i];

	return 0;
}
EXPORT_SYMBOL_GPL(vidchip_host_clock);

const char *vidchip_format_beyond_rgb(u32 format)
{
	switch (format) {
	case MEDIA_BUS_FMT_RGB565_1X16:
	case MEDIA_BUS_FMT_RGB666_1X18:
	case MEDIA_BUS_FMT_RGB888_1X24:
		return NULL;
	case MEDIA_BUS_FMT_RGB555_2X8_PADHI_LE:
	case MEDIA_BUS_FMT_RGB888_2X12_LE:
		return "a pixel in two transfers";
	default:
		return "BT.656 or other YCbCr";
	}
}

int vidchip_host_check(const struct vidchip_host *host, const struct drm_display_mode *mode,
		       u32 format, struct vidchip_reason *reason)
{
	if (host->rgb_only && vidchip_format_beyond_rgb(format))
		return vidchip_refuse(reason, "the host cannot send %s (host-rgb-only)",
				      vidchip_format_beyond_rgb(format));

	if (host->progressive_only && mode->flags & DRM_MODE_FLAG_INTERLACE)
		return vidchip_refuse(reason, "the host cannot interlace (host-progressive-only)");

	if (host->num_clocks && !vidchip_host_clock(host, mode))
		return vidchip_refuse(reason, "the host makes no clock of %d kHz (%s)", mode->clock,
				      VIDCHIP_HOST_CLOCKS);

	return 0;
}

static enum drm_mode_status vidchip_host_status(struct drm_encoder *encoder,
						const struct drm_display_mode *mode)
{
	const struct drm_encoder_helper_funcs *funcs = encoder->helper_private;
	enum drm_mode_status status = MODE_OK;
	struct drm_crtc *crtc;

	if (funcs && funcs->mode_valid)
		status = funcs->mode_valid(encoder, mode);
	if (status != MODE_OK)
		return status;

	drm_for_each_crtc(crtc, encoder->dev) {
		if (!drm_encoder_crtc_ok(encoder, crtc))
			continue;
		if (!crtc->helper_private || !crtc->helper_private->mode_valid)
			return MODE_OK;

		status = crtc->helper_private->mode_valid(crtc, mode);
		if (status == MODE_OK)
			break;
	}

	return status;
}

/* DRM makes the same check on the user's mode, but logs no reason and skips adjusted modes. */
int vidchip_host_mode_valid(struct drm_encoder *encoder, const struct drm_display_mode *mode,
			    struct vidchip_reason *reason)
{
	switch (vidchip_host_status(encoder, mode)) {
	case MODE_OK:
		return 0;
	case MODE_NO_INTERLACE:
		return vidchip_refuse(reason, "the host cannot interlace");
	case MODE_CLOCK_HIGH:
	case MODE_CLOCK_LOW:
	case MODE_CLOCK_RANGE:
	case MODE_NOCLOCK:
		return vidchip_refuse(reason, "the host makes no clock of %d kHz", mode->clock);
	default:
		return vidchip_refuse(reason, "the host refuses %ux%u in a frame of %ux%u",
				      mode->hdisplay, mode->vdisplay, mode->htotal, mode->vtotal);
	}
}
