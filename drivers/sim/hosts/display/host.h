/* SPDX-License-Identifier: GPL-2.0 */
/* The output pins of the display host. */

#ifndef VSIM_HOST_H
#define VSIM_HOST_H

#include "../../board/link.h"

struct drm_bus_cfg;
struct drm_display_mode;

/**
 * struct vsim_scanout - the part of a framebuffer that is on screen
 * @pixels: the top left pixel; NULL for black
 * @format: DRM_FORMAT_RGB565, DRM_FORMAT_RGB888 or DRM_FORMAT_XRGB8888, or one of these with
 *	red and blue swapped; or DRM_FORMAT_ARGB8888, not premultiplied
 * @pitch: bytes from one line to the next
 * @left: pixels to its left
 * @top: lines above it
 * @width: pixels in a line
 * @height: lines
 */
struct vsim_scanout {
	const void *pixels;
	u32 format;
	unsigned int pitch;
	unsigned int left;
	unsigned int top;
	unsigned int width;
	unsigned int height;
};

/**
 * struct vsim_host_port - the host as the rest of the board sees it; under vsim_lock
 * @source: its one bus, or its pair
 * @clock_input: the part that gives it its bus clock, if any
 * @wiring: the features of the bus that the board fixes
 * @clock_error_ppm: how far its own clock is from what a mode asks for
 * @running: it sends a signal
 * @signal: that signal, but for the rates
 * @pixel_hz: the pixel rate that its own clock makes
 * @scanout: the picture
 * @overlay: a plane above it
 * @find_scanout: optional, for a host that cannot take vsim_lock when it changes buffers; sets
 *	both planes. From this call until the pixels have been read, no other task runs on the CPU
 */
struct vsim_host_port {
	struct vsim_source source;
	struct vsim_link clock_input;
	struct vsim_bus wiring;
	s32 clock_error_ppm;
	bool running;
	struct vsim_signal signal;
	unsigned long pixel_hz;
	struct vsim_scanout scanout;
	struct vsim_scanout overlay;
	void (*find_scanout)(struct vsim_host_port *port);
};

int devm_vsim_host_port_add(struct device *dev, struct vsim_host_port *port);
void vsim_host_port_start(struct vsim_host_port *port, const struct drm_display_mode *mode,
			  const struct drm_bus_cfg *cfg, unsigned long pixel_hz);
void vsim_host_port_stop(struct vsim_host_port *port);

#endif
