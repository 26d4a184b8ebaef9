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
 * struct vidchip_host - the host's limits, from the firmware, since DRM does not report them
 * @progressive_only: the host cannot send interlaced modes
 * @rgb_only: the host sends only RGB, with a whole pixel in each clock cycle
 * @fixed_timing: the host sends the requested mode, and not the adjusted one
 * @clocks_hz: the pixel clocks that the host can generate exactly
 * @num_clocks: the number of @clocks_hz, or 0 if the host can generate any clock
 */
struct vidchip_host {
	bool progressive_only;
	bool rgb_only;
	bool fixed_timing;
	u32 clocks_hz[VIDCHIP_HOST_MAX_CLOCKS];
	unsigned int num_clocks;
};

/* Reads the host's limits from the chip's input @endpoint. */
int vidchip_host_read(struct device *dev, struct fwnode_handle *endpoint,
		      struct vidchip_host *host);

/* Returns the host's exact clock in Hz for @mode, whose clock is in kHz, or 0 if it has none. */
u32 vidchip_host_clock(const struct vidchip_host *host, const struct drm_display_mode *mode);

/* Describes what @format needs beyond one whole RGB pixel per clock, or returns NULL. */
const char *vidchip_format_beyond_rgb(u32 format);

/* Refuses @mode in the bus @format if the limits in @host rule it out. */
int vidchip_host_check(const struct vidchip_host *host, const struct drm_display_mode *mode,
		       u32 format, struct vidchip_reason *reason);

/* Refuses a mode that the host's driver rules out for @encoder. */
int vidchip_host_mode_valid(struct drm_encoder *encoder, const struct drm_display_mode *mode,
			    struct vidchip_reason *reason);

#endif
