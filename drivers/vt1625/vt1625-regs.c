// SPDX-License-Identifier: GPL-2.0
/* Which registers of the VT1625 can be read and written. All that can be written reset to 0. */

#include "vt1625-regs.h"

/* 25h to 49h belong to Macrovision, and are not documented. */
static const struct regmap_range vt1625_writeable_ranges[] = {
	regmap_reg_range(0x00, 0x0e),
	regmap_reg_range(0x10, 0x19),
	regmap_reg_range(0x1c, 0x24),
	regmap_reg_range(0x4a, 0x7a),
};

static const struct regmap_range vt1625_readable_ranges[] = {
	regmap_reg_range(0x00, 0x19),
	regmap_reg_range(0x1b, 0x24),
	regmap_reg_range(0x4a, 0x82),
};

/* INT_ST changes by itself too, but the driver only ever writes it as 0. */
static const struct regmap_range vt1625_volatile_ranges[] = {
	regmap_reg_range(0x0f, 0x0f),
	regmap_reg_range(0x1b, 0x1b),
	regmap_reg_range(0x75, 0x78),
	regmap_reg_range(0x7b, 0x82),
};

static const struct regmap_access_table vt1625_writeable = VIDCHIP_RANGES(vt1625_writeable_ranges);
static const struct regmap_access_table vt1625_readable = VIDCHIP_RANGES(vt1625_readable_ranges);
static const struct regmap_access_table vt1625_volatile = VIDCHIP_RANGES(vt1625_volatile_ranges);

const struct regmap_config vt1625_regmap = {
	.reg_bits = 8,
	.val_bits = 8,
	.max_register = 0x82,
	.wr_table = &vt1625_writeable,
	.rd_table = &vt1625_readable,
	.volatile_table = &vt1625_volatile,
	.cache_type = REGCACHE_FLAT,
};
