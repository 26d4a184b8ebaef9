// SPDX-License-Identifier: GPL-2.0
/*
 * The habits of the display hosts in Linux 6.12 that cannot run in the lab.
 * Each part names the files under drivers/gpu from which it was read.
 */

#include <linux/bitfield.h>
#include <linux/clk.h>
#include <linux/export.h>
#include <linux/math64.h>
#include <linux/media-bus-format.h>
#include <linux/units.h>

#include <drm/drm_bridge.h>
#include <drm/drm_connector.h>

#include "host-habits.h"

static int hfront(const struct drm_display_mode *mode)
{
	return mode->hsync_start - mode->hdisplay;
}

static int hsync(const struct drm_display_mode *mode)
{
	return mode->hsync_end - mode->hsync_start;
}

static int hback(const struct drm_display_mode *mode)
{
	return mode->htotal - mode->hsync_end;
}

static int vfront(const struct drm_display_mode *mode)
{
	return mode->vsync_start - mode->vdisplay;
}

static int vsync(const struct drm_display_mode *mode)
{
	return mode->vsync_end - mode->vsync_start;
}

static int vback(const struct drm_display_mode *mode)
{
	return mode->vtotal - mode->vsync_end;
}

static bool between(int value, int least, int most)
{
	return value >= least && value <= most;
}

/* @formats ends with 0. */
static bool is_one_of(u32 format, const u32 *formats)
{
	while (*formats && *formats != format)
		formats++;

	return *formats;
}

static u32 connector_format(const struct vsim_host_view *view, u32 fallback)
{
	return view->info->num_bus_formats ? view->info->bus_formats[0] : fallback;
}

/* A host that always drives 24 lines serves a narrower input from the upper ones. */
static u32 upper_lines_format(const struct vsim_host_view *view)
{
	u32 format = view->asked.format;

	if (format == MEDIA_BUS_FMT_RGB565_1X16 || format == MEDIA_BUS_FMT_RGB666_1X18)
		return format;

	return MEDIA_BUS_FMT_RGB888_1X24;
}

/* Sends all lines of a frame in one field, with syncs that are high unless they are negative. */
static bool progressive_timing(const struct drm_display_mode *requested,
			       struct drm_display_mode *mode)
{
	mode->flags = (mode->flags & DRM_MODE_FLAG_NHSYNC ? 0 : DRM_MODE_FLAG_PHSYNC) |
		      (mode->flags & DRM_MODE_FLAG_NVSYNC ? 0 : DRM_MODE_FLAG_PVSYNC);

	return true;
}

/*
 * DRM fills in the crtc_ fields from the requested mode, with the lines of one
 * field. They follow a bridge's changes only if it calls drm_mode_set_crtcinfo().
 */
static void take_crtc_lines(struct drm_display_mode *mode)
{
	mode->vdisplay = mode->crtc_vdisplay;
	mode->vsync_start = mode->crtc_vsync_start;
	mode->vsync_end = mode->crtc_vsync_end;
	mode->vtotal = mode->crtc_vtotal;
}

static void take_crtc_fields(struct drm_display_mode *mode)
{
	mode->clock = mode->crtc_clock;
	mode->hdisplay = mode->crtc_hdisplay;
	mode->hsync_start = mode->crtc_hsync_start;
	mode->hsync_end = mode->crtc_hsync_end;
	mode->htotal = mode->crtc_htotal;
	take_crtc_lines(mode);
}

static long set_clock(struct clk *clk, unsigned long hz)
{
	int ret = clk_set_rate(clk, hz);

	if (ret)
		return ret;

	return clk_get_rate(clk);
}

/* The divider, inside the controller, that comes closest to @hz with the best rate of @clk. */
static unsigned int closest_divider(struct clk *clk, unsigned long hz, unsigned int least,
				    unsigned int most)
{
	unsigned long best_error = ULONG_MAX;
	unsigned int best = least;

	for (unsigned int div = least; div <= most && best_error && hz <= LONG_MAX / div; div++) {
		unsigned long made = max(clk_round_rate(clk, hz * div), 0L) / div;

		if (abs_diff(made, hz) < best_error) {
			best_error = abs_diff(made, hz);
			best = div;
		}

		/* The clock has reached its top, so larger dividers are only worse. */
		if (made < hz / 2)
			break;
	}

	return best;
}

static long set_divided_clock(struct clk *clk, unsigned long hz, unsigned int least,
			      unsigned int most)
{
	unsigned int div = closest_divider(clk, hz, least, most);
	long rate = set_clock(clk, hz * div);

	return rate < 0 ? rate : rate / div;
}

/* The simulator's own host. */

static int plain_bus(const struct vsim_host_view *view, struct drm_bus_cfg *bus)
{
	*bus = view->asked;

	return 0;
}

static bool plain_timing(const struct drm_display_mode *requested, struct drm_display_mode *mode)
{
	return true;
}

/* drm/mxsfb/lcdif_kms.c. With a format that it does not know, it stays at 24 bits. */

static int lcdif_bus(const struct vsim_host_view *view, struct drm_bus_cfg *bus)
{
	static const u32 formats[] = { MEDIA_BUS_FMT_RGB565_1X16, MEDIA_BUS_FMT_UYVY8_1X16, 0 };

	*bus = view->asked;
	if (!is_one_of(bus->format, formats))
		bus->format = MEDIA_BUS_FMT_RGB888_1X24;
	if (view->timings)
		bus->flags = view->timings->input_bus_flags;

	return 0;
}

/* drm/imx/ipuv3/parallel-display.c and ipuv3-crtc.c, and ipu-v3/ipu-di.c, on the i.MX6. */

#define IMX_IPU_HZ		(264 * HZ_PER_MHZ)
#define IMX_MAX_DIVIDER		255
#define IMX_WIDTH_STEP		8
#define IMX_MIN_VFRONT		2

/* A short front porch takes its lines from the back porch, or else from the sync. */
static bool imx_mode_fixup(const struct vsim_host_view *view, struct drm_display_mode *adjusted)
{
	int missing = max(IMX_MIN_VFRONT - vfront(adjusted), 0);

	if (vback(adjusted) >= missing)
		adjusted->vsync_end += missing;
	adjusted->vsync_start += missing;

	return ALIGN(adjusted->hdisplay, IMX_WIDTH_STEP) <= adjusted->hsync_start &&
	       hsync(adjusted) > 0 && vsync(adjusted) > 0;
}

static int imx_bus(const struct vsim_host_view *view, struct drm_bus_cfg *bus)
{
	static const u32 formats[] = {
		MEDIA_BUS_FMT_FIXED, MEDIA_BUS_FMT_RGB565_1X16, MEDIA_BUS_FMT_RGB666_1X18,
		MEDIA_BUS_FMT_RGB666_1X24_CPADHI, MEDIA_BUS_FMT_RGB888_1X24,
		MEDIA_BUS_FMT_BGR888_1X24, MEDIA_BUS_FMT_GBR888_1X24, 0
	};

	*bus = view->asked;
	if (!(bus->flags & DRM_BUS_FLAG_PIXDATA_DRIVE_POSEDGE))
		bus->flags |= DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE;
	else
		bus->flags &= ~DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE;

	return is_one_of(bus->format, formats) ? 0 : -EINVAL;
}

static bool imx_timing(const struct drm_display_mode *requested, struct drm_display_mode *mode)
{
	mode->hdisplay = ALIGN(mode->hdisplay, IMX_WIDTH_STEP);

	return true;
}

static unsigned long imx_divide(unsigned long parent_hz, unsigned long hz)
{
	return parent_hz / clamp(DIV_ROUND_CLOSEST(parent_hz, hz), 1, IMX_MAX_DIVIDER);
}

/* It prefers the IPU's own clock to the PLL whenever that comes within 1%. */
static long imx_set_clock(struct clk *clk, unsigned long hz)
{
	unsigned long own_hz = imx_divide(IMX_IPU_HZ, hz);
	long rate;

	if (between(own_hz / (hz / 1000), 990, 1009))
		return own_hz;

	rate = set_clock(clk, hz);

	return rate < 0 ? rate : imx_divide(rate, hz);
}

/* drm/tidss/tidss_dispc.c and tidss_encoder.c, on the AM62. */

static enum drm_mode_status tidss_mode_valid(const struct vsim_host_view *view,
					     const struct drm_display_mode *mode)
{
	if (mode->clock > 165000)
		return MODE_CLOCK_HIGH;
	if (mode->flags & DRM_MODE_FLAG_INTERLACE)
		return MODE_NO_INTERLACE;
	if (mode->hdisplay % 2 || !between(hsync(mode), 1, 256) ||
	    !between(hfront(mode), 1, 4096) || !between(hback(mode), 1, 4096))
		return MODE_BAD_HVALUE;
	if (!between(vsync(mode), 1, 256) || vfront(mode) > 4095 || vback(mode) > 4095)
		return MODE_BAD_VVALUE;

	return MODE_OK;
}

static int tidss_bus(const struct vsim_host_view *view, struct drm_bus_cfg *bus)
{
	static const u32 formats[] = {
		MEDIA_BUS_FMT_RGB444_1X12, MEDIA_BUS_FMT_RGB565_1X16, MEDIA_BUS_FMT_RGB666_1X18,
		MEDIA_BUS_FMT_RGB888_1X24, MEDIA_BUS_FMT_RGB101010_1X30,
		MEDIA_BUS_FMT_RGB121212_1X36, 0
	};

	*bus = view->asked;

	return is_one_of(bus->format, formats) ? 0 : -EINVAL;
}

/* drm/vc4/vc4_dpi.c and vc4_crtc.c, and drivers/clk/bcm/clk-bcm2835.c, on the Raspberry Pi 4. */

#define VC4_CRYSTAL_HZ		(54 * HZ_PER_MHZ)
#define VC4_DIVIDER_ONE		256
#define VC4_MAX_DIVIDER		4095

static enum drm_mode_status vc4_mode_valid(const struct vsim_host_view *view,
					   const struct drm_display_mode *mode)
{
	if (mode->flags & DRM_MODE_FLAG_INTERLACE)
		return MODE_NO_INTERLACE;

	return mode->flags & DRM_MODE_FLAG_DBLSCAN ? MODE_NO_DBLESCAN : MODE_OK;
}

/* A format that it does not know selects its 9-bit one, which carries no picture. */
static int vc4_bus(const struct vsim_host_view *view, struct drm_bus_cfg *bus)
{
	static const u32 formats[] = {
		MEDIA_BUS_FMT_RGB565_1X16, MEDIA_BUS_FMT_RGB565_1X24_CPADHI,
		MEDIA_BUS_FMT_RGB666_1X18, MEDIA_BUS_FMT_RGB666_1X24_CPADHI,
		MEDIA_BUS_FMT_BGR666_1X18, MEDIA_BUS_FMT_BGR666_1X24_CPADHI,
		MEDIA_BUS_FMT_RGB888_1X24, MEDIA_BUS_FMT_BGR888_1X24, 0
	};

	bus->format = connector_format(view, MEDIA_BUS_FMT_RGB666_1X18);
	if (!is_one_of(bus->format, formats))
		bus->format = MEDIA_BUS_FMT_RGB666_2X9_BE;
	bus->flags = view->info->bus_flags;

	return 0;
}

/*
 * The pixel valve counts by the adjusted mode, but the DPI block takes its clock
 * and its polarities from the requested one. A sync without a polarity is off.
 */
static bool vc4_timing(const struct drm_display_mode *requested, struct drm_display_mode *mode)
{
	take_crtc_lines(mode);
	mode->clock = requested->clock;
	mode->flags = requested->flags;

	return mode->flags & (DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NHSYNC) &&
	       mode->flags & (DRM_MODE_FLAG_PVSYNC | DRM_MODE_FLAG_NVSYNC);
}

static unsigned long vc4_divide(unsigned long parent_hz, unsigned long hz)
{
	u64 scaled_hz = (u64)parent_hz * VC4_DIVIDER_ONE;

	return div_u64(scaled_hz,
		       clamp_t(u64, div64_ul(scaled_hz, hz), VC4_DIVIDER_ONE, VC4_MAX_DIVIDER));
}

/* A divider of less than 16, in steps of 1/256, follows the crystal or a PLL that stays fixed. */
static long vc4_set_clock(struct clk *clk, unsigned long hz)
{
	unsigned long from_crystal = vc4_divide(VC4_CRYSTAL_HZ, hz);
	unsigned long from_pll = vc4_divide(clk_get_rate(clk), hz);

	return abs_diff(from_pll, hz) < abs_diff(from_crystal, hz) ? from_pll : from_crystal;
}

/* drm/sun4i/sun4i_rgb.c, sun4i_tcon.c and sun4i_tcon_dclk.c, on the A10. */

#define SUN4I_MIN_DIVIDER		4
#define SUN4I_MIN_LISTED_DIVIDER	6
#define SUN4I_MAX_DIVIDER		127

/* A bridge only gets modes whose clock can be made within 0.5%. A panel gets any. */
static enum drm_mode_status sun4i_mode_valid(const struct vsim_host_view *view,
					     const struct drm_display_mode *mode)
{
	unsigned long hz = mode->clock * HZ_PER_KHZ, made;
	unsigned int div;

	if (!between(hsync(mode), 1, 1023) || mode->hdisplay > 2047 || mode->htotal > 4095)
		return MODE_BAD_HVALUE;
	if (!between(vsync(mode), 1, 1023) || mode->vdisplay > 2047 || mode->vtotal > 4095)
		return MODE_BAD_VVALUE;
	if (view->is_panel || !view->clk)
		return MODE_OK;

	div = closest_divider(view->clk, hz, SUN4I_MIN_LISTED_DIVIDER, SUN4I_MAX_DIVIDER);
	made = max(clk_round_rate(view->clk, hz * div), 0L) / div;

	return abs_diff(made, hz) > hz / 200 ? MODE_CLOCK_RANGE : MODE_OK;
}

static int sun4i_bus(const struct vsim_host_view *view, struct drm_bus_cfg *bus)
{
	bus->format = upper_lines_format(view);
	bus->flags = view->info->bus_flags;

	return 0;
}

static bool sun4i_timing(const struct drm_display_mode *requested, struct drm_display_mode *mode)
{
	take_crtc_fields(mode);
	mode->flags &= ~DRM_MODE_FLAG_INTERLACE;

	return true;
}

static long sun4i_set_clock(struct clk *clk, unsigned long hz)
{
	return set_divided_clock(clk, hz, SUN4I_MIN_DIVIDER, SUN4I_MAX_DIVIDER);
}

/* drm/rockchip/rockchip_rgb.c and rockchip_drm_vop.c, on the PX30. */

static enum drm_mode_status rockchip_mode_valid(const struct vsim_host_view *view,
						const struct drm_display_mode *mode)
{
	return mode->hdisplay > 1920 ? MODE_BAD_HVALUE : MODE_OK;
}

static bool rockchip_mode_fixup(const struct vsim_host_view *view,
				struct drm_display_mode *adjusted)
{
	unsigned long hz = adjusted->clock * HZ_PER_KHZ;
	long made;

	if (!view->clk)
		return true;

	/* The mode's clock may be a rate that was rounded down to whole kHz. */
	made = clk_round_rate(view->clk, hz);
	if (made / HZ_PER_KHZ != adjusted->clock)
		made = clk_round_rate(view->clk, hz + HZ_PER_KHZ - 1);
	adjusted->clock = DIV_ROUND_UP(made, HZ_PER_KHZ);

	return made > 0;
}

static int rockchip_bus(const struct vsim_host_view *view, struct drm_bus_cfg *bus)
{
	static const u32 formats[] = { MEDIA_BUS_FMT_RGB565_1X16, MEDIA_BUS_FMT_RGB666_1X18, 0 };

	bus->format = connector_format(view, MEDIA_BUS_FMT_RGB888_1X24);
	if (!is_one_of(bus->format, formats))
		bus->format = MEDIA_BUS_FMT_RGB888_1X24;
	bus->flags = DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE;

	return 0;
}

static bool rockchip_timing(const struct drm_display_mode *requested, struct drm_display_mode *mode)
{
	mode->flags &= ~DRM_MODE_FLAG_INTERLACE;

	return true;
}

/* drm/atmel-hlcdc/atmel_hlcdc_crtc.c and atmel_hlcdc_dc.c, on the SAMA5D3. */

#define ATMEL_MIN_DIVIDER	2
#define ATMEL_MAX_DIVIDER	257

static enum drm_mode_status atmel_mode_valid(const struct vsim_host_view *view,
					     const struct drm_display_mode *mode)
{
	if (!between(hsync(mode), 1, 64) || !between(hfront(mode), 1, 512) ||
	    !between(hback(mode), 1, 512))
		return MODE_H_ILLEGAL;
	if (!between(vsync(mode), 1, 64) || !between(vfront(mode), 1, 64) || vback(mode) > 63)
		return MODE_V_ILLEGAL;

	return MODE_OK;
}

/* The width in its own endpoint, or else the widest format that the connector has. */
static int atmel_bus(const struct vsim_host_view *view, struct drm_bus_cfg *bus)
{
	static const struct {
		u32 width;
		u32 format;
	} outputs[] = {
		{ 24, MEDIA_BUS_FMT_RGB888_1X24 },
		{ 18, MEDIA_BUS_FMT_RGB666_1X18 },
		{ 16, MEDIA_BUS_FMT_RGB565_1X16 },
		{ 12, MEDIA_BUS_FMT_RGB444_1X12 },
	};

	bus->flags = view->info->bus_flags & DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE;

	for (unsigned int i = 0; i < ARRAY_SIZE(outputs); i++) {
		bus->format = outputs[i].format;
		if (view->bus_width == outputs[i].width)
			return 0;

		for (unsigned int j = 0; !view->bus_width && j < view->info->num_bus_formats; j++)
			if (view->info->bus_formats[j] == bus->format)
				return 0;
	}

	return -EINVAL;
}

static bool atmel_timing(const struct drm_display_mode *requested, struct drm_display_mode *mode)
{
	take_crtc_fields(mode);

	return progressive_timing(requested, mode);
}

/* It only divides twice its clock, and errs low unless the next rate up is ten times closer. */
static long atmel_set_clock(struct clk *clk, unsigned long hz)
{
	unsigned long parent_hz = 2 * clk_get_rate(clk);
	unsigned long div = DIV_ROUND_UP(parent_hz, hz);

	if (div > ATMEL_MAX_DIVIDER) {
		parent_hz /= 2;
		div = DIV_ROUND_UP(parent_hz, hz);
	} else if (div > ATMEL_MIN_DIVIDER &&
		   10 * (parent_hz / (div - 1) - hz) < hz - parent_hz / div) {
		div--;
	}

	return parent_hz / clamp(div, ATMEL_MIN_DIVIDER, ATMEL_MAX_DIVIDER);
}

/* drm/pl111/pl111_display.c and pl111_drv.c. */

#define PL111_WIDTH_STEP	16
#define PL111_MAX_DIVIDER	1022
#define PL111_SLOW_SETUP_PS	3000

#define PL111_HSYNC		GENMASK(15, 8)
#define PL111_VSYNC		GENMASK(15, 10)
#define PL111_FRONT		GENMASK(23, 16)
#define PL111_BACK		GENMASK(31, 24)

/* It lists a mode of another width, and refuses to set it. */
static bool pl111_mode_fixup(const struct vsim_host_view *view, struct drm_display_mode *adjusted)
{
	return IS_ALIGNED(adjusted->hdisplay, PL111_WIDTH_STEP);
}

/* It knows only a panel's connector. A bridge can change the edge through its setup time. */
static int pl111_bus(const struct vsim_host_view *view, struct drm_bus_cfg *bus)
{
	bus->format = upper_lines_format(view);
	bus->flags = view->is_panel ? view->info->bus_flags : 0;
	if (view->timings && view->timings->setup_time_ps >= PL111_SLOW_SETUP_PS)
		bus->flags ^= DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE;

	return 0;
}

/* Nothing checks the blanking, so a value that is too large spills into the next field. */
static bool pl111_timing(const struct drm_display_mode *requested, struct drm_display_mode *mode)
{
	u32 h = (hsync(requested) - 1U) << 8 | (hfront(requested) - 1U) << 16 |
		(hback(requested) - 1U) << 24;
	u32 v = (vsync(requested) - 1U) << 10 | (u32)vfront(requested) << 16 |
		(u32)vback(requested) << 24;

	drm_mode_copy(mode, requested);
	mode->hsync_start = mode->hdisplay + FIELD_GET(PL111_FRONT, h) + 1;
	mode->hsync_end = mode->hsync_start + FIELD_GET(PL111_HSYNC, h) + 1;
	mode->htotal = mode->hsync_end + FIELD_GET(PL111_BACK, h) + 1;
	mode->vsync_start = mode->vdisplay + FIELD_GET(PL111_FRONT, v);
	mode->vsync_end = mode->vsync_start + FIELD_GET(PL111_VSYNC, v) + 1;
	mode->vtotal = mode->vsync_end + FIELD_GET(PL111_BACK, v);

	return progressive_timing(requested, mode);
}

static long pl111_set_clock(struct clk *clk, unsigned long hz)
{
	return set_divided_clock(clk, hz, 1, PL111_MAX_DIVIDER);
}

static const struct vsim_habits plain_habits = {
	.max_width = 4096,
	.max_height = 4096,
	.unplugs = true,
	.sets_up = VSIM_AT_ENCODER_ENABLE,
	.starts = VSIM_AT_ENCODER_ENABLE,
	.plane = VSIM_PLANE_MOVES,
	.bus = plain_bus,
	.timing = plain_timing,
	.set_clock = set_clock,
};

static const struct vsim_habits mainline_habits[] = {
	{
		.name = "lcdif",
		.max_width = 4096,
		.max_height = 4096,
		.sets_up = VSIM_AT_CRTC_ENABLE,
		.starts = VSIM_AT_CRTC_ENABLE,
		.plane = VSIM_PLANE_FILLS_REQUESTED,
		.bus = lcdif_bus,
		.timing = progressive_timing,
		.set_clock = set_clock,
	}, {
		.name = "imx-parallel",
		.max_width = 4096,
		.max_height = 4096,
		.sets_up = VSIM_AT_MODE_SET,
		.starts = VSIM_AT_CRTC_ENABLE,
		.plane = VSIM_PLANE_FILLS_REQUESTED,
		.mode_fixup = imx_mode_fixup,
		.bus = imx_bus,
		.timing = imx_timing,
		.set_clock = imx_set_clock,
	}, {
		.name = "tidss",
		.max_width = 4096,
		.max_height = 4096,
		.makes_connector = true,
		.checks_adjusted = true,
		.sets_up = VSIM_AT_CRTC_ENABLE,
		.starts = VSIM_AT_CRTC_ENABLE,
		.plane = VSIM_PLANE_MOVES,
		.mode_valid = tidss_mode_valid,
		.bus = tidss_bus,
		.timing = progressive_timing,
		.set_clock = set_clock,
	}, {
		.name = "vc4-dpi",
		.max_width = 4096,
		.max_height = 4096,
		.unplugs = true,
		.sets_up = VSIM_AT_ENCODER_ENABLE,
		.starts = VSIM_AT_ENCODER_ENABLE,
		.plane = VSIM_PLANE_MOVES,
		.mode_valid = vc4_mode_valid,
		.bus = vc4_bus,
		.timing = vc4_timing,
		.set_clock = vc4_set_clock,
	}, {
		.name = "sun4i",
		.max_width = 4096,
		.max_height = 4096,
		.cleans_up = true,
		.sets_up = VSIM_AT_MODE_SET,
		.starts = VSIM_AT_CRTC_ENABLE,
		.plane = VSIM_PLANE_MOVES,
		.mode_valid = sun4i_mode_valid,
		.bus = sun4i_bus,
		.timing = sun4i_timing,
		.set_clock = sun4i_set_clock,
	}, {
		.name = "rockchip",
		.max_width = 4096,
		.max_height = 4096,
		.makes_connector = true,
		.sets_up = VSIM_AT_CRTC_ENABLE,
		.starts = VSIM_AT_CRTC_ENABLE,
		.plane = VSIM_PLANE_MOVES_FROM_SYNC,
		.mode_valid = rockchip_mode_valid,
		.mode_fixup = rockchip_mode_fixup,
		.bus = rockchip_bus,
		.timing = rockchip_timing,
		.set_clock = set_clock,
	}, {
		.name = "atmel-hlcdc",
		.max_width = 2048,
		.max_height = 2048,
		.cleans_up = true,
		.sets_up = VSIM_AT_MODE_SET,
		.starts = VSIM_AT_CRTC_ENABLE,
		.plane = VSIM_PLANE_FILLS_ADJUSTED,
		.mode_valid = atmel_mode_valid,
		.bus = atmel_bus,
		.timing = atmel_timing,
		.set_clock = atmel_set_clock,
	}, {
		.name = "pl111",
		.max_width = 1024,
		.max_height = 768,
		.sets_up = VSIM_AT_CRTC_ENABLE,
		.starts = VSIM_AT_CRTC_ENABLE,
		.plane = VSIM_PLANE_FILLS_REQUESTED,
		.mode_fixup = pl111_mode_fixup,
		.bus = pl111_bus,
		.timing = pl111_timing,
		.set_clock = pl111_set_clock,
	},
};

const struct vsim_habits *vsim_habits_find(const char *name)
{
	if (!name)
		return &plain_habits;

	for (unsigned int i = 0; i < ARRAY_SIZE(mainline_habits); i++)
		if (!strcmp(name, mainline_habits[i].name))
			return &mainline_habits[i];

	return NULL;
}
EXPORT_SYMBOL_GPL(vsim_habits_find);
