/* SPDX-License-Identifier: GPL-2.0 */
/* From a mode and a panel to a timing in which the ZURAC locks the two together. */

#ifndef ZURAC_TIMING_H
#define ZURAC_TIMING_H

#include <video/display_timing.h>

#include <vidchip/pll.h>
#include <vidchip/raster.h>

#include "zurac-scale.h"

#define ZURAC_MAX_POSITION VIDCHIP_SCALER_MAX_POSITION

/**
 * struct zurac_variant - the panels that one part drives
 * @max_width: the widest
 * @max_height: the tallest
 * @max_shrink_width: the widest onto which it scales down
 * @max_pclk_hz: the fastest
 */
struct zurac_variant {
	u32 max_width;
	u32 max_height;
	u32 max_shrink_width;
	u32 max_pclk_hz;
};

/**
 * struct zurac_limits - the chip as a board has wired it
 * @variant: the part
 * @xtal_hz: its crystal
 * @pclkin_hz: the external panel clock; 0 to use the PLL
 * @max_input_hz: the greatest pixel rate of the input bus
 * @input_align: 2 where input pixels come in pairs, else 1
 * @panel_align: the same for the panel
 */
struct zurac_limits {
	const struct zurac_variant *variant;
	u32 xtal_hz;
	u32 pclkin_hz;
	u32 max_input_hz;
	u32 input_align;
	u32 panel_align;
};

/**
 * struct zurac_timing - a solution
 * @input: what the host must send
 * @panel: what the panel gets. Its front porches are rounded down
 * @h: the horizontal scaling
 * @v: the vertical scaling
 * @left: background pixels to the left of the picture
 * @top: background lines above it
 * @sph_emu: a panel line, in input pixels
 * @sih_emu: an input line, in panel pixels
 * @pll: the dividers, unless the panel clock is external
 */
struct zurac_timing {
	struct vidchip_raster input;
	struct vidchip_raster panel;
	struct vidchip_zoom h;
	struct vidchip_zoom v;
	u32 left;
	u32 top;
	u32 sph_emu;
	u32 sih_emu;
	struct vidchip_pll pll;
};

extern const struct zurac_variant zurac_t0911;
extern const struct zurac_variant zurac_t0912;

/* The frame rate of @mode is kept. Its blanking and its clock change if they must. */
int zurac_timing_solve(const struct zurac_limits *limits, const struct display_timing *panel,
		       const struct vidchip_raster *mode, enum zurac_fit fit,
		       struct zurac_timing *timing, struct vidchip_reason *reason);

#endif
