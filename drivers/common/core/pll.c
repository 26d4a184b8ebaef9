// SPDX-License-Identifier: GPL-2.0
/* The search for a PLL's dividers. */

#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include <vidchip/core/pll.h>

/* Returns the best feedback divider for @prediv and @postdiv, or 0 if none is in range. */
static u32 vidchip_pll_mul(const struct vidchip_pll_limits *limits, u32 prediv, u32 postdiv,
			   u32 target_hz, u32 min_hz, u32 max_hz)
{
	u64 min_vco_hz = max_t(u64, limits->min_vco_hz, (u64)min_hz * postdiv);
	u64 max_vco_hz = min_t(u64, limits->max_vco_hz, (u64)max_hz * postdiv);
	u64 least = max_t(u64, limits->min_mul,
			  DIV_ROUND_UP_ULL(min_vco_hz * prediv, limits->ref_hz));
	u64 most = min_t(u64, limits->max_mul, div_u64(max_vco_hz * prediv, limits->ref_hz));
	u64 nearest = DIV_ROUND_CLOSEST_ULL((u64)target_hz * prediv * postdiv, limits->ref_hz);

	return least <= most ? clamp(nearest, least, most) : 0;
}

int vidchip_pll_search(const struct vidchip_pll_limits *limits, u32 target_hz, u32 min_hz,
		       u32 max_hz, struct vidchip_pll *pll)
{
	u32 best_error = U32_MAX;

	for (u32 prediv = limits->min_prediv; prediv <= limits->max_prediv; prediv++) {
		for (u64 rest = limits->postdivs; rest; rest &= rest - 1) {
			u32 postdiv = __ffs64(rest);
			u32 mul, rate_hz;

			mul = vidchip_pll_mul(limits, prediv, postdiv, target_hz, min_hz, max_hz);
			rate_hz = DIV_ROUND_CLOSEST_ULL((u64)limits->ref_hz * mul,
							prediv * postdiv);
			if (!mul || abs_diff(rate_hz, target_hz) >= best_error)
				continue;

			best_error = abs_diff(rate_hz, target_hz);
			*pll = (struct vidchip_pll){ mul, prediv, postdiv, rate_hz };
		}
	}

	return best_error == U32_MAX ? -ERANGE : 0;
}
EXPORT_SYMBOL_GPL(vidchip_pll_search);
