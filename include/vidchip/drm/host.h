/* SPDX-License-Identifier: GPL-2.0 */
/* What the display host in front of a bridge can send. */

#ifndef VIDCHIP_HOST_H
#define VIDCHIP_HOST_H

#include <linux/types.h>

#include <vidchip/core/reason.h>

struct device;
struct drm_display_mode;
struct drm_encoder;
struct fwnode_handle;

#define VIDCHIP_HOST_MAX_CLOCKS 16

/**
 * struct vidchip_host - the limits that the firmware states, since DRM does not tell them
 * @progressive_only: it cannot interlace
 * @rgb_only: it sends only RGB, a whole pixel to each clock
 * @fixed_timing: it sends the mode that was asked for, and not the adjusted one
 * @clocks_hz: the pixel clocks that it makes exactly
 * @num_clocks: how many; 0 if it makes any
 */
struct vidchip_host {
	bool progressive_only;
	bool rgb_only;
	bool fixed_timing;
	u32 clocks_hz[VIDCHIP_HOST_MAX_CLOCKS];
	unsigned int num_clocks;
};

/* Reads them from the chip's input @endpoint. */
int vidchip_host_read(struct device *dev, struct fwnode_handle *endpoint,
		      struct vidchip_host *host);

/* The clock that the host makes for @mode, which counts in kHz. It is 0 if there is none. */
u32 vidchip_host_clock(const struct vidchip_host *host, const struct drm_display_mode *mode);

/* Names what a bus @format needs beyond a whole RGB pixel to each clock, or returns NULL. */
const char *vidchip_format_beyond_rgb(u32 format);

/* Refuses a mode in the bus @format that the stated limits rule out. */
int vidchip_host_check(const struct vidchip_host *host, const struct drm_display_mode *mode,
		       u32 format, struct vidchip_reason *reason);

/* Refuses a mode that the host's driver rules out for @encoder. */
int vidchip_host_ask(struct drm_encoder *encoder, const struct drm_display_mode *mode,
		     struct vidchip_reason *reason);

#endif
