// SPDX-License-Identifier: GPL-2.0
/* The output pins of the display host: a mode and a framebuffer as a signal. */

#include <linux/cleanup.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/property.h>

#include <drm/drm_atomic.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_modes.h>

#include "../../board/pin-map.h"
#include "../../pixel/colour.h"
#include "host.h"

static unsigned int vsim_transfers_per_pixel(const struct vsim_bus *bus)
{
	if (bus->pin_map)
		return bus->pin_map->transfers;

	switch (bus->format) {
	case MEDIA_BUS_FMT_RGB555_2X8_PADHI_BE:
	case MEDIA_BUS_FMT_RGB555_2X8_PADHI_LE:
	case MEDIA_BUS_FMT_RGB565_2X8_BE:
	case MEDIA_BUS_FMT_RGB565_2X8_LE:
	case MEDIA_BUS_FMT_RGB888_2X12_BE:
	case MEDIA_BUS_FMT_RGB888_2X12_LE:
	case MEDIA_BUS_FMT_UYVY8_2X8:
	case MEDIA_BUS_FMT_VYUY8_2X8:
	case MEDIA_BUS_FMT_YUYV8_2X8:
	case MEDIA_BUS_FMT_YVYU8_2X8:
	case MEDIA_BUS_FMT_UYVY10_2X10:
		return 2;
	default:
		return 1;
	}
}

static bool vsim_host_signal(struct vsim_source *source, unsigned int output,
			     struct vsim_signal *signal)
{
	struct vsim_host_port *port = container_of(source, struct vsim_host_port, source);
	struct vsim_bus *bus = &signal->bus;
	unsigned int clocks;

	if (!port->running || output >= port->wiring.pixels_per_clock)
		return false;

	*signal = port->signal;
	bus->second_pixel = output;
	clocks = bus->dual_edge ? 1 : vsim_transfers_per_pixel(bus);

	if (port->clock_input.node) {
		bus->clock = vsim_link_clock(&port->clock_input);
	} else {
		u64 hz = div_u64((u64)port->pixel_hz * (1000000 + port->clock_error_ppm), 1000000);

		bus->clock = vsim_rate_scale(vsim_hz(hz), clocks, bus->pixels_per_clock);
	}

	vsim_signal_set_rates(signal, vsim_rate_scale(bus->clock, bus->pixels_per_clock, clocks));

	return bus->clock.num;
}

static void vsim_scan_line(u32 format, const u8 *in, u8 *out, unsigned int width)
{
	bool swapped = format == DRM_FORMAT_BGR565 || format == DRM_FORMAT_BGR888 ||
		       format == DRM_FORMAT_XBGR8888;
	const size_t bytes = drm_format_info(format)->cpp[0];
	/* Where the highest and the lowest bits of a pixel go. */
	u8 *high = out + (swapped ? 2 : 0), *low = out + (swapped ? 0 : 2);
	const size_t end = width * VSIM_COMPONENTS;
	size_t x = 0;

	if (bytes == 2) {
		for (; x < end; x += VSIM_COMPONENTS, in += bytes) {
			high[x] = (in[1] >> 3) * 255 / 31;
			out[x + 1] = ((in[1] & 7) << 3 | in[0] >> 5) * 255 / 63;
			low[x] = (in[0] & 31) * 255 / 31;
		}
	} else if (format == DRM_FORMAT_ARGB8888) {
		for (; x < end; x += VSIM_COMPONENTS, in += bytes)
			for (unsigned int i = 0; i < VSIM_COMPONENTS; i++)
				out[x + i] = (in[2 - i] * in[3] + out[x + i] * (255 - in[3])) / 255;
	} else {
		for (; x < end; x += VSIM_COMPONENTS, in += bytes) {
			high[x] = in[2];
			out[x + 1] = in[1];
			low[x] = in[0];
		}
	}
}

static void vsim_scan_plane(const struct vsim_scanout *scanout, struct vsim_frame *frame)
{
	if (scanout->left >= frame->width)
		return;

	for (unsigned int y = 0; y < scanout->height && scanout->top + y < frame->height; y++)
		vsim_scan_line(scanout->format, scanout->pixels + (size_t)y * scanout->pitch,
			       vsim_pixel(frame, scanout->left, scanout->top + y),
			       min(frame->width - scanout->left, scanout->width));
}

static void vsim_scan(struct vsim_host_port *port, struct vsim_frame *frame)
{
	guard(preempt)();

	if (port->find_scanout)
		port->find_scanout(port);

	vsim_scan_plane(&port->scanout, frame);
	vsim_scan_plane(&port->overlay, frame);
}

static int vsim_host_frame(struct vsim_source *source, unsigned int output,
			   struct vsim_frame *frame)
{
	struct vsim_host_port *port = container_of(source, struct vsim_host_port, source);
	int ret;

	ret = vsim_frame_alloc(frame, port->signal.h.active, port->signal.v.active);
	if (ret)
		return ret;

	vsim_scan(port, frame);

	if (vsim_bus_is_ycbcr(&port->signal.bus))
		vsim_rgb_to_ycbcr(frame, frame->height >= 720);

	return 0;
}

static const struct vsim_source_ops vsim_host_source_ops = {
	.signal = vsim_host_signal,
	.frame = vsim_host_frame,
};

static struct vsim_axis vsim_mode_axis(int display, int sync_start, int sync_end, int total)
{
	return (struct vsim_axis){
		.active = display,
		.front = sync_start - display,
		.sync = sync_end - sync_start,
		.back = total - sync_end,
	};
}

void vsim_host_port_start(struct vsim_host_port *port, const struct drm_display_mode *mode,
			  const struct drm_bus_cfg *cfg, unsigned long pixel_hz)
{
	struct vsim_signal *signal = &port->signal;
	struct vsim_bus *bus = &signal->bus;

	guard(mutex)(&vsim_lock);

	signal->h = vsim_mode_axis(mode->hdisplay, mode->hsync_start, mode->hsync_end,
				   mode->htotal);
	signal->v = vsim_mode_axis(mode->vdisplay, mode->vsync_start, mode->vsync_end,
				   mode->vtotal);
	signal->interlaced = mode->flags & DRM_MODE_FLAG_INTERLACE;

	*bus = port->wiring;
	bus->format = cfg->format == MEDIA_BUS_FMT_FIXED ? MEDIA_BUS_FMT_RGB888_1X24 : cfg->format;
	bus->drive_falling = cfg->flags & DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE;
	bus->de_low = cfg->flags & DRM_BUS_FLAG_DE_LOW;
	bus->hsync_high = mode->flags & DRM_MODE_FLAG_PHSYNC;
	bus->vsync_high = mode->flags & DRM_MODE_FLAG_PVSYNC;

	port->pixel_hz = pixel_hz;
	port->running = true;
	vsim_board_changed();
}
EXPORT_SYMBOL_GPL(vsim_host_port_start);

void vsim_host_port_stop(struct vsim_host_port *port)
{
	guard(mutex)(&vsim_lock);

	port->running = false;
	vsim_board_changed();
}
EXPORT_SYMBOL_GPL(vsim_host_port_stop);

static int vsim_host_read_field_sync(struct device *dev, struct vsim_bus *wiring)
{
	static const char property[] = "vidchip,field-sync";
	static const char *const names[] = {
		[VSIM_FIELD_SYNC_FIRST] = "first",
		[VSIM_FIELD_SYNC_SECOND] = "second",
		[VSIM_FIELD_SYNC_BOTH] = "both",
	};
	int ret;

	if (!device_property_present(dev, property))
		return 0;

	ret = device_property_match_property_string(dev, property, names, ARRAY_SIZE(names));
	if (ret < 0)
		return dev_err_probe(dev, -EINVAL, "%s must be first, second or both\n", property);

	wiring->field_sync = ret;

	return 0;
}

int devm_vsim_host_port_add(struct device *dev, struct vsim_host_port *port)
{
	struct device_node *node = dev->of_node;
	struct vsim_bus *wiring = &port->wiring;
	int ret;

	wiring->pixels_per_clock =
		of_graph_is_present(node) && of_graph_get_endpoint_count(node) > 1 ? 2 : 1;
	wiring->staggered = of_property_read_bool(node, "vidchip,staggered");
	wiring->dual_edge = of_property_read_bool(node, "vidchip,dual-edge");
	wiring->embedded_sync = of_property_read_bool(node, "vidchip,embedded-sync");
	wiring->has_sync = !of_property_read_bool(node, "vidchip,no-sync");
	wiring->has_de = !of_property_read_bool(node, "vidchip,no-de");
	wiring->hsync_input = of_property_read_bool(node, "vidchip,hsync-input");
	wiring->vsync_input = of_property_read_bool(node, "vidchip,vsync-input");
	of_property_read_s32(node, "vidchip,clock-error-ppm", &port->clock_error_ppm);

	wiring->pin_map = devm_vsim_pin_map_get(dev);
	if (IS_ERR(wiring->pin_map))
		return PTR_ERR(wiring->pin_map);

	ret = vsim_host_read_field_sync(dev, wiring);
	if (ret)
		return ret;

	port->source.ops = &vsim_host_source_ops;

	return devm_vsim_link_get(dev, "vidchip,clock-input", 0, &port->clock_input) ?:
	       devm_vsim_source_add(dev, &port->source);
}
EXPORT_SYMBOL_GPL(devm_vsim_host_port_add);
