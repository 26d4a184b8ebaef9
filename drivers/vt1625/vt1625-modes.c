// SPDX-License-Identifier: GPL-2.0
/* Chooses the TV standard from a mode and the connector's properties, and lists the modes. */

#include <drm/drm_device.h>
#include <drm/drm_edid.h>

#include <vidchip/v4l2/dv-timings.h>

#include "vt1625.h"

/* The rows are in order of preference, so DRM's PAL-N means Argentina's if the board allows it. */
static const struct vt1625_tv_mode {
	enum drm_connector_tv_mode tv_mode;
	u32 allowed_by;
	enum vt1625_standard_id standard;
} vt1625_tv_modes[] = {
	{ DRM_MODE_TV_MODE_NTSC, V4L2_STD_NTSC_M | V4L2_STD_NTSC_M_KR, VT1625_STD_NTSC_M },
	{ DRM_MODE_TV_MODE_PAL, V4L2_STD_PAL, VT1625_STD_PAL },
	{ DRM_MODE_TV_MODE_NTSC_J, V4L2_STD_NTSC_M_JP, VT1625_STD_NTSC_J },
	{ DRM_MODE_TV_MODE_PAL_M, V4L2_STD_PAL_M, VT1625_STD_PAL_M },
	{ DRM_MODE_TV_MODE_PAL_N, V4L2_STD_PAL_Nc, VT1625_STD_PAL_NC },
	{ DRM_MODE_TV_MODE_PAL_N, V4L2_STD_PAL_N, VT1625_STD_PAL_N },
};

enum drm_mode_subconnector vt1625_subconnector(enum vt1625_port port)
{
	switch (port) {
	case VT1625_PORT_COMPOSITE:
		return DRM_MODE_SUBCONNECTOR_Composite;
	case VT1625_PORT_SVIDEO:
		return DRM_MODE_SUBCONNECTOR_SVIDEO;
	case VT1625_PORT_COMPONENT:
		return DRM_MODE_SUBCONNECTOR_Component;
	case VT1625_PORT_SCART:
		return DRM_MODE_SUBCONNECTOR_SCART;
	default:
		return DRM_MODE_SUBCONNECTOR_Unknown;
	}
}

/* A bit for each value of `TV mode` that the board allows. @first gets the preferred one. */
u32 vt1625_allowed_tv_modes(const struct vt1625 *vt, u32 *first)
{
	u32 allowed = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(vt1625_tv_modes); i++) {
		const struct vt1625_tv_mode *entry = &vt1625_tv_modes[i];

		if (!(entry->allowed_by & vt->wiring.sdtv_standards))
			continue;

		if (!allowed)
			*first = entry->tv_mode;
		allowed |= BIT(entry->tv_mode);
	}

	return allowed;
}

/* A connector that the host has created may have any of the TV properties, or none. */
static bool vt1625_has_property(const struct drm_connector *connector,
				const struct drm_property *property)
{
	const struct drm_object_properties *attached = connector->base.properties;

	for (int i = 0; i < attached->count; i++)
		if (attached->properties[i] == property)
			return true;

	return false;
}

static bool vt1625_has_tv_mode(const struct drm_connector *connector)
{
	return vt1625_has_property(connector, connector->dev->mode_config.tv_mode_property);
}

/*
 * Returns the SDTV standard that `TV mode` selects. Without that property, returns the first
 * standard that the board allows at the mode's field rate, or else at any rate.
 */
static const struct vt1625_standard *vt1625_sdtv(struct vt1625 *vt,
						 const struct drm_connector_state *state,
						 bool fifty)
{
	const struct vt1625_standard *fallback = NULL;

	for (unsigned int i = 0; i < ARRAY_SIZE(vt1625_tv_modes); i++) {
		const struct vt1625_tv_mode *entry = &vt1625_tv_modes[i];
		const struct vt1625_standard *standard = &vt1625_standards[entry->standard];

		if (!(entry->allowed_by & vt->wiring.sdtv_standards))
			continue;

		if (vt1625_has_tv_mode(state->connector)) {
			if (entry->tv_mode == state->tv.mode)
				return standard;
		} else if (fifty == (standard->scan->lines == 625)) {
			return standard;
		} else if (!fallback) {
			fallback = standard;
		}
	}

	return fallback;
}

static bool vt1625_mode_is(const struct drm_display_mode *mode, int width, int height)
{
	return mode->hdisplay == width && mode->vdisplay == height;
}

/*
 * A mode that is itself an HDTV or EDTV timing is sent as such. For EDTV, that happens only if
 * every selected connector can carry it.
 */
static enum vt1625_scan_choice vt1625_automatic_scan(const struct drm_display_mode *mode, u32 ports)
{
	if (ports & VT1625_WIDEBAND_PORTS && vt1625_mode_is(mode, 1920, 1080))
		return VT1625_SCAN_1080I;
	if (ports & VT1625_WIDEBAND_PORTS && vt1625_mode_is(mode, 1280, 720))
		return VT1625_SCAN_720P;

	if (ports & ~VT1625_WIDEBAND_PORTS || mode->flags & DRM_MODE_FLAG_INTERLACE)
		return VT1625_SCAN_SDTV;

	return (vt1625_mode_is(mode, 720, 480) && mode->htotal == 858 && mode->vtotal == 525) ||
	       (vt1625_mode_is(mode, 720, 576) && mode->htotal == 864 && mode->vtotal == 625) ?
	       VT1625_SCAN_EDTV : VT1625_SCAN_SDTV;
}

static u32 vt1625_field_millihz(const struct drm_display_mode *mode)
{
	u64 millihz = mode->clock * (mode->flags & DRM_MODE_FLAG_INTERLACE ? 2000000ULL : 1000000);

	return min_t(u64, div_u64(millihz, max(mode->htotal * mode->vtotal, 1)), U32_MAX);
}

/*
 * The SDTV standard sets the field rate of SDTV, and of EDTV that `TV scan` selects. In all other
 * cases the mode's own rate decides.
 */
static const struct vt1625_standard *vt1625_standard(struct vt1625 *vt,
						     const struct drm_display_mode *mode,
						     const struct drm_connector_state *state,
						     u32 ports)
{
	enum vt1625_scan_choice choice = vt1625_connector_scan(state);
	u32 millihz = vt1625_field_millihz(mode);
	bool fifty = millihz < 55000;
	const struct vt1625_standard *sdtv = vt1625_sdtv(vt, state, fifty);
	unsigned int hd_rate = fifty ? 0 : millihz < 59970 ? 1 : 2;

	if (choice == VT1625_SCAN_EDTV && sdtv)
		fifty = sdtv->scan->lines == 625;

	switch (choice ?: vt1625_automatic_scan(mode, ports)) {
	case VT1625_SCAN_EDTV:
		return &vt1625_standards[fifty ? VT1625_STD_576P : VT1625_STD_480P];
	case VT1625_SCAN_720P:
		return &vt1625_standards[VT1625_STD_720P50 + hd_rate];
	case VT1625_SCAN_1080I:
		return &vt1625_standards[VT1625_STD_1080I50 + hd_rate];
	default:
		return sdtv;
	}
}

static u32 vt1625_selected_ports(struct vt1625 *vt, const struct drm_connector_state *state)
{
	if (state->tv.select_subconnector == DRM_MODE_SUBCONNECTOR_Automatic)
		return vt->wiring.ports;

	for (enum vt1625_port port = VT1625_PORT_COMPOSITE; port < VT1625_PORT_VGA; port++)
		if (vt1625_subconnector(port) == state->tv.select_subconnector)
			return vt->wiring.ports & BIT(port);

	return 0;
}

/* An interlaced input has dealt with flicker itself, and filtering it would mix its fields. */
static u8 vt1625_deflicker(const struct vt1625_setup *setup,
			   const struct drm_connector_state *state)
{
	const struct drm_connector *connector = state->connector;
	u32 percent = VT1625_FLICKER_REDUCTION;

	if (setup->interlaced || !vt1625_is_sdtv(setup->standard))
		return 0;

	if (vt1625_has_property(connector,
				connector->dev->mode_config.tv_flicker_reduction_property))
		percent = state->tv.flicker_reduction;

	return DIV_ROUND_UP(percent * 3, 100);
}

static int vt1625_plan_tv(struct vt1625 *vt, const struct drm_display_mode *mode,
			  const struct drm_connector_state *state, struct vt1625_setup *setup,
			  struct vidchip_reason *reason)
{
	setup->ports = vt1625_selected_ports(vt, state);
	if (!setup->ports)
		return vidchip_refuse(reason, "the board lacks the selected subconnector");

	setup->standard = vt1625_standard(vt, mode, state, setup->ports);
	if (!setup->standard)
		return vidchip_refuse(reason, "the chip or sdtv-standards rules out this TV mode");

	if (!vt1625_is_sdtv(setup->standard))
		setup->ports &= VT1625_WIDEBAND_PORTS;
	if (!setup->ports)
		return vidchip_refuse(reason, "%s needs a component or SCART connector",
				      setup->standard->name);

	setup->deflicker = vt1625_deflicker(setup, state);

	return 0;
}

/* Without an aspect ratio of its own, a mode wider than 14:9 counts as 16:9. */
static bool vt1625_is_wide(const struct drm_display_mode *mode)
{
	if (mode->picture_aspect_ratio != HDMI_PICTURE_ASPECT_NONE)
		return mode->picture_aspect_ratio != HDMI_PICTURE_ASPECT_4_3;

	return mode->hdisplay * 9 > mode->vdisplay * 14;
}

int vt1625_plan(struct vt1625 *vt, const struct drm_display_mode *mode,
		const struct drm_connector_state *state, struct vt1625_setup *setup,
		struct vidchip_reason *reason)
{
	const struct vidchip_host *host = &vt->bridge.host;
	struct vt1625_request request = { .margins = state->tv.margins };
	u32 clock_hz = vidchip_host_clock(host, mode);
	int ret;

	if (mode->flags & (DRM_MODE_FLAG_DBLSCAN | DRM_MODE_FLAG_DBLCLK))
		return vidchip_refuse(reason, "doubled modes are not supported");

	*setup = (struct vt1625_setup){
		.ports = vt->wiring.ports,
		.interlaced = mode->flags & DRM_MODE_FLAG_INTERLACE,
		.wide = vt1625_is_wide(mode),
	};

	ret = vt1625_is_vga(vt) ? 0 : vt1625_plan_tv(vt, mode, state, setup, reason);
	if (ret)
		return ret;

	vidchip_raster_from_mode(&request.mode, mode);
	request.interlaced = setup->interlaced;
	request.standard = setup->standard;
	request.fixed = host->fixed_timing;

	/* Many hosts take the adjusted mode's blanking, but not its clock. */
	if (vt->limits.slave) {
		request.clocks_hz = &clock_hz;
		request.num_clocks = 1;
		request.last_resort = host->num_clocks;

		ret = vt1625_timing_solve(&vt->limits, &request, &setup->timing, reason);
		if (!ret || request.last_resort)
			return ret;

		request.num_clocks = 0;
	}

	return vt1625_timing_solve(&vt->limits, &request, &setup->timing, reason);
}

/* Lists the mode as the solver adjusts it, so that the host need not take an adjusted one. */
static int vt1625_add_mode(struct vt1625 *vt, struct drm_connector *connector,
			   const struct vt1625_standard *standard, struct drm_display_mode *mode,
			   bool preferred)
{
	/* A display controller meant for video has these clocks, which suit every SDTV standard. */
	static const u32 video_clocks_hz[] = { 27000000, 54000000 };
	const struct vidchip_host *host = &vt->bridge.host;
	struct vt1625_request request = {
		.interlaced = mode->flags & DRM_MODE_FLAG_INTERLACE,
		.standard = standard,
	};
	struct vt1625_timing timing, exact;
	struct vidchip_reason reason;

	/* For any other host, the margins adjust the mode when it is set. */
	if (host->fixed_timing && standard)
		request.margins = connector->state->tv.margins;

	vidchip_raster_from_mode(&request.mode, mode);
	if (vt1625_timing_solve(&vt->limits, &request, &timing, &reason))
		return 0;

	if (host->num_clocks) {
		request.clocks_hz = host->clocks_hz;
		request.num_clocks = host->num_clocks;
		request.last_resort = true;

		if (vt1625_timing_solve(&vt->limits, &request, &timing, &reason)) {
			vidchip_bridge_leave_out(&vt->bridge, mode, &reason);
			return 0;
		}
	} else if (preferred && standard && vt->limits.slave) {
		request.clocks_hz = video_clocks_hz;
		request.num_clocks = ARRAY_SIZE(video_clocks_hz);

		if (!vt1625_timing_solve(&vt->limits, &request, &exact, &reason))
			timing = exact;
	}

	if (standard || host->num_clocks || host->fixed_timing)
		vidchip_raster_to_mode(&timing.input, mode);
	vidchip_mode_set_hsync(mode, vt->wiring.hsync);
	vidchip_mode_set_vsync(mode, vt->wiring.vsync);

	return vidchip_bridge_add_mode(&vt->bridge, connector, mode, preferred);
}

static int vt1625_add_cea_mode(struct vt1625 *vt, struct drm_connector *connector,
			       const struct vt1625_standard *standard, u8 vic)
{
	struct drm_display_mode *mode = drm_display_mode_from_cea_vic(connector->dev, vic);
	int count;

	if (!mode)
		return 0;

	mode->picture_aspect_ratio = HDMI_PICTURE_ASPECT_NONE;
	count = vt1625_add_mode(vt, connector, standard, mode, false);
	drm_mode_destroy(connector->dev, mode);

	return count;
}

static bool vt1625_dmt_mode(unsigned int index, struct drm_display_mode *mode)
{
	struct vidchip_signal signal;

	if (!vidchip_dmt_signal(index, &signal))
		return false;

	vidchip_signal_to_mode(&signal, mode);

	return true;
}

/* Adds the common computer sizes, the standard's own size, and its interlaced timing. */
static int vt1625_add_sdtv_modes(struct vt1625 *vt, struct drm_connector *connector,
				 const struct vt1625_standard *standard, bool preferred)
{
	bool fifty = standard->scan->lines == 625;
	struct drm_display_mode dmt, *analog;
	int count = 0;

	for (unsigned int i = 0; vt1625_dmt_mode(i, &dmt); i++)
		if (dmt.hdisplay <= 1024 && drm_mode_vrefresh(&dmt) == 60)
			count += vt1625_add_mode(vt, connector, standard, &dmt,
						 preferred && dmt.hdisplay == (fifty ? 800 : 640));

	count += vt1625_add_cea_mode(vt, connector, standard, fifty ? 17 : 2);

	analog = fifty ? drm_mode_analog_pal_576i(connector->dev) :
			 drm_mode_analog_ntsc_480i(connector->dev);
	if (analog)
		count += vt1625_add_mode(vt, connector, standard, analog, false);
	drm_mode_destroy(connector->dev, analog);

	return count;
}

static int vt1625_add_wideband_modes(struct vt1625 *vt, struct drm_connector *connector)
{
	static const struct {
		u8 vic;
		enum vt1625_standard_id standard;
	} modes[] = {
		{ 2, VT1625_STD_480P }, { 17, VT1625_STD_576P },
		{ 4, VT1625_STD_720P60 }, { 4, VT1625_STD_720P59 }, { 19, VT1625_STD_720P50 },
		{ 5, VT1625_STD_1080I60 }, { 5, VT1625_STD_1080I59 }, { 20, VT1625_STD_1080I50 },
		{ 16, VT1625_STD_1080I60 }, { 16, VT1625_STD_1080I59 }, { 31, VT1625_STD_1080I50 },
	};
	int count = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(modes); i++)
		count += vt1625_add_cea_mode(vt, connector, &vt1625_standards[modes[i].standard],
					     modes[i].vic);

	return count;
}

/* For the command line, DRM takes the first mode of the right size, interlaced or not. */
static void vt1625_order_modes(struct drm_connector *connector)
{
	struct drm_display_mode *mode, *next;
	LIST_HEAD(others);

	list_for_each_entry_safe(mode, next, &connector->probed_modes, head)
		if (!!(mode->flags & DRM_MODE_FLAG_INTERLACE) != connector->cmdline_mode.interlace)
			list_move_tail(&mode->head, &others);

	list_splice_tail(&others, &connector->probed_modes);
}

int vt1625_add_modes(struct vt1625 *vt, struct drm_connector *connector)
{
	const struct vt1625_standard *first, *second;
	struct drm_display_mode mode;
	int count = 0;

	if (vt1625_is_vga(vt)) {
		for (unsigned int i = 0; vt1625_dmt_mode(i, &mode); i++)
			count += vt1625_add_mode(vt, connector, NULL, &mode,
						 vt1625_mode_is(&mode, 1024, 768) &&
						 drm_mode_vrefresh(&mode) == 60);

		return count;
	}

	/* The two standards differ only if the mode's rate chooses the standard. */
	first = vt1625_sdtv(vt, connector->state, false);
	second = vt1625_sdtv(vt, connector->state, true);
	if (first)
		count += vt1625_add_sdtv_modes(vt, connector, first, true);
	if (second != first)
		count += vt1625_add_sdtv_modes(vt, connector, second, false);

	if (vt->wiring.ports & VT1625_WIDEBAND_PORTS)
		count += vt1625_add_wideband_modes(vt, connector);

	vt1625_order_modes(connector);

	return count;
}
