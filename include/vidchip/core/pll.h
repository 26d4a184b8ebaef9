/* SPDX-License-Identifier: GPL-2.0 */
/* The search for a PLL's dividers: output = reference * mul / (prediv * postdiv). */

#ifndef VIDCHIP_PLL_H
#define VIDCHIP_PLL_H

#include <linux/types.h>

/**
 * struct vidchip_pll_limits - what a PLL can do; all bounds are inclusive
 * @ref_hz: the reference frequency
 * @min_mul: the smallest feedback divider
 * @max_mul: the largest feedback divider
 * @min_prediv: the smallest input divider
 * @max_prediv: the largest input divider
 * @postdivs: bit n is set when the output can be divided by n
 * @min_vco_hz: the lowest VCO frequency, which is @ref_hz * mul / prediv
 * @max_vco_hz: the highest VCO frequency
 */
struct vidchip_pll_limits {
	u32 ref_hz;
	u32 min_mul;
	u32 max_mul;
	u32 min_prediv;
	u32 max_prediv;
	u64 postdivs;
	u32 min_vco_hz;
	u32 max_vco_hz;
};

struct vidchip_pll {
	u32 mul;
	u32 prediv;
	u32 postdiv;
	u32 rate_hz;
};

/*
 * Finds the rate from @min_hz to @max_hz that is nearest to @target_hz. Among equally near
 * rates it takes the one with the smallest input divider, which has the least jitter. Returns 0
 * or -ERANGE.
 */
int vidchip_pll_search(const struct vidchip_pll_limits *limits, u32 target_hz, u32 min_hz,
		       u32 max_hz, struct vidchip_pll *pll);

#endif
