// SPDX-License-Identifier: GPL-2.0
/* The ZURAC's gamma curves. Pure arithmetic. */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/int_log.h>
#include <linux/math64.h>
#include <linux/vidchip.h>

#include "zurac-gamma.h"

u16 zurac_gamma_identity(unsigned int index)
{
	return DIV_ROUND_CLOSEST(index * VIDCHIP_GAMMA_MAX, VIDCHIP_GAMMA_ENTRIES - 1);
}

/* How many octaves below white a level is, given in halves. */
static u32 zurac_darkness(u32 halves)
{
	return intlog2(2 * VIDCHIP_GAMMA_MAX) - intlog2(halves);
}

/* The kernel has a logarithm but no power function, so the result is searched bit by bit. */
u16 zurac_gamma_correct(u16 level, u32 gamma)
{
	u16 result = 0;
	u64 darkness;

	if (!level || gamma == ZURAC_GAMMA_LINEAR)
		return level;

	darkness = div_u64((u64)zurac_darkness(2 * level) * ZURAC_GAMMA_LINEAR, gamma);

	for (u16 bit = (VIDCHIP_GAMMA_MAX + 1) / 2; bit; bit >>= 1)
		if (zurac_darkness(2 * (result | bit) - 1) >= darkness)
			result |= bit;

	return result;
}
EXPORT_SYMBOL_IF_KUNIT(zurac_gamma_correct);
