/* SPDX-License-Identifier: GPL-2.0 */
/* A small analog panel, for the tests of the two drivers that have a TCON. */

#ifndef SMALL_PANEL_H
#define SMALL_PANEL_H

#include <vidchip/panel/panel-info.h>
#include <vidchip/panel/pulses.h>

static const struct vidchip_pulses small_pulses = {
	.start_ns = 100,
	.start_lead = 1,
	.latch_delay_ns = 500,
	.latch_ns = 1500,
	.gate_delay_ns = 500,
	.gate_clock_ns = 4000,
	.gate_start_ns = 32000,
	.gate_off_ns = 4000,
};

static inline struct vidchip_panel_info small_panel(u32 width)
{
	return (struct vidchip_panel_info){
		.ranges = {
			.pixelclock = { 10000 * width, 20000 * width, 42000 * width },
			.hactive = { width, width, width },
			.hfront_porch = { 12, 24, 60 },
			.hsync_len = { 30, 30, 30 },
			.hback_porch = { 20, width / 8, 100 },
			.vactive = { 234, 234, 234 },
			.vfront_porch = { 1, 7, 60 },
			.vsync_len = { 3, 3, 3 },
			.vback_porch = { 6, 18, 30 },
		},
	};
}

#endif
