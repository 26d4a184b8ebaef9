// SPDX-License-Identifier: GPL-2.0
/*
 * Which registers the SAA4977 has. None can be read. The manual's reset values
 * contradict each other, so there are none here and every register is written.
 */

#include "saa4977-regs.h"

static const struct regmap_range saa4977_ranges[] = {
	regmap_reg_range(0, SAA4977_LAST_CONTROL_REG),
	regmap_reg_range(SAA4977_FIRST_DATAPATH_REG, SAA4977_LAST_DATAPATH_REG),
};

static const struct regmap_access_table saa4977_writeable = VIDCHIP_RANGES(saa4977_ranges);

const struct regmap_config saa4977_regmap = {
	.reg_bits = 8,
	.val_bits = 8,
	.max_register = SAA4977_LAST_DATAPATH_REG,
	.wr_table = &saa4977_writeable,
	.rd_table = &vidchip_no_registers,
	.volatile_table = &vidchip_no_registers,
	.cache_type = REGCACHE_FLAT,
};
