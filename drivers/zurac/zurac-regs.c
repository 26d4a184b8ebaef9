// SPDX-License-Identifier: GPL-2.0
/* Which registers of the ZURAC can be read and written, and what they hold after reset. */

#include "zurac-regs.h"

/* The registers for the line freeze and the three-pixel search are unused, and left out. */
static const struct regmap_range zurac_writeable_ranges[] = {
	regmap_reg_range(0x01, 0x05),
	regmap_reg_range(0x0a, 0x0b),
	regmap_reg_range(0x0d, 0x0e),
	regmap_reg_range(0x10, 0x1e),
	regmap_reg_range(0x20, 0x27),
	regmap_reg_range(0x30, 0x4f),
	regmap_reg_range(0x56, 0x5c),
	regmap_reg_range(0x60, 0x73),
	regmap_reg_range(0x77, 0x81),
	regmap_reg_range(0x88, 0x89),
	regmap_reg_range(0xae, 0xb8),
	regmap_reg_range(0xba, 0xbb),
	regmap_reg_range(0xbe, 0xbe),
	regmap_reg_range(0xc2, 0xc2),
	regmap_reg_range(0xca, 0xd0),
	regmap_reg_range(0xd6, 0xdb),
};

static const struct regmap_range zurac_readable_ranges[] = {
	regmap_reg_range(0x00, 0x00),
	regmap_reg_range(0x0c, 0x0d),
	regmap_reg_range(0x28, 0x2f),
	regmap_reg_range(0x88, 0x91),
	regmap_reg_range(0xd0, 0xdb),
};

static const struct regmap_range zurac_volatile_ranges[] = {
	regmap_reg_range(0x00, 0x00),
	regmap_reg_range(0x0c, 0x0d),
	regmap_reg_range(0x28, 0x2f),
	regmap_reg_range(0x56, 0x58),
	regmap_reg_range(0x5a, 0x5c),
	regmap_reg_range(0x88, 0x91),
	regmap_reg_range(0xb2, 0xb5),
	regmap_reg_range(0xd1, 0xd5),
};

static const struct regmap_access_table zurac_writeable = VIDCHIP_RANGES(zurac_writeable_ranges);
static const struct regmap_access_table zurac_readable = VIDCHIP_RANGES(zurac_readable_ranges);
static const struct regmap_access_table zurac_volatile = VIDCHIP_RANGES(zurac_volatile_ranges);

/* IntSrc clears when it is read. */
static bool zurac_precious(struct device *dev, unsigned int reg)
{
	return reg == 0xd1;
}

/* The chip wakes up free-running, set for XGA at 60 Hz. Registers not listed reset to 0. */
static const struct reg_default zurac_defaults[] = {
	{ 0x02, 0x01 },			/* INCTR1 */
	{ 0x03, 0x11 },			/* OUTCTR0 */
	{ 0x0b, 0x03 },			/* MISCTR1 */
	{ 0x0e, 0x80 },			/* INTCTR */
	{ 0x10, 0x28 }, { 0x11, 0x01 },	/* IH_ASTART */
	{ 0x13, 0x04 },			/* IH_AWIDTH */
	{ 0x14, 0x40 }, { 0x15, 0x05 },	/* IH_TOTAL */
	{ 0x16, 0x23 },			/* IV_ASTART */
	{ 0x19, 0x03 },			/* IV_AWIDTH */
	{ 0x1a, 0x26 }, { 0x1b, 0x03 },	/* IV_TOTAL */
	{ 0x1c, 0x44 },			/* IH_PULW */
	{ 0x30, 0x28 }, { 0x31, 0x01 },	/* PH_ASTART */
	{ 0x33, 0x04 },			/* PH_AWIDTH */
	{ 0x34, 0x23 },			/* PV_ASTART_EVEN */
	{ 0x37, 0x03 },			/* PV_AWIDTH */
	{ 0x38, 0x26 }, { 0x39, 0x03 },	/* PV_TOTAL_EVEN */
	{ 0x3a, 0x88 },			/* PH_PULW */
	{ 0x3b, 0x06 },			/* PV_PULW */
	{ 0x40, 0x28 }, { 0x41, 0x01 },	/* BH_START */
	{ 0x42, 0x28 }, { 0x43, 0x05 },	/* BH_END */
	{ 0x44, 0x23 },			/* BV_START */
	{ 0x46, 0x23 }, { 0x47, 0x03 },	/* BV_END */
	{ 0x4b, 0x04 },			/* DMH_END */
	{ 0x4f, 0x03 },			/* DMV_END */
	{ 0x60, 0x40 }, { 0x61, 0x05 },	/* SPH_EMU */
	{ 0x62, 0x40 }, { 0x63, 0x05 },	/* SIH_EMU */
	{ 0x64, 0xf4 }, { 0x65, 0x18 },	/* SVdelay, SHdelay */
	{ 0x66, 0x01 }, { 0x68, 0x10 },	/* SHdx, SHhinc */
	{ 0x69, 0x01 }, { 0x6b, 0x10 },	/* SVdx, SVhinc */
	{ 0x6c, 0x01 }, { 0x6e, 0x08 },	/* SAHdx, SDnAHhinc */
	{ 0x6f, 0x01 }, { 0x70, 0x01 },	/* SV_NUME, SV_DENO */
	{ 0x71, 0x01 }, { 0x73, 0x08 },	/* SDNHdx, SDNHhinc */
	{ 0x7a, 0x8a },			/* CLAMP_STA */
	{ 0x7b, 0x80 },			/* CLAMP_WIDTH */
	{ 0x7c, 0x02 },			/* IV_DELAY4WRAP */
	{ 0x7e, 0x01 },			/* IH_DELAY4WRAP */
	{ 0x80, 0x7f },			/* ARGB_MAX */
	{ 0xba, 0xf2 }, { 0xbb, 0x57 },	/* PLLSET0, PLLSET1 */
	{ 0xcc, 0x7f }, { 0xcd, 0x3f },	/* OSD_HPOS, OSD_VPOS */
	{ 0xce, 0x01 }, { 0xcf, 0x1c },	/* OSDCTR0, OSDCTR1 */
	{ 0xd0, 0x83 },			/* HWDCNT */
	{ 0xd6, 0xc0 },			/* PulCnt */
	{ 0xd7, 0x43 },			/* HVPwth */
	{ 0xd9, 0x4a },			/* HfpHigh */
	{ 0xda, 0x18 },			/* HVfpLow */
	{ 0xdb, 0x32 },			/* VfpHigh */
};

const struct regmap_config zurac_regmap = {
	.reg_bits = 8,
	.val_bits = 8,
	.max_register = 0xdb,
	.wr_table = &zurac_writeable,
	.rd_table = &zurac_readable,
	.volatile_table = &zurac_volatile,
	.precious_reg = zurac_precious,
	.reg_defaults = zurac_defaults,
	.num_reg_defaults = ARRAY_SIZE(zurac_defaults),
	.cache_type = REGCACHE_FLAT,
	.use_single_read = true,
};
