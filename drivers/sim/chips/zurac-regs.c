// SPDX-License-Identifier: GPL-2.0
/* ZURAC model: the register file, its access rules and the table RAM behind it. */

#include <linux/seq_file.h>
#include <linux/string.h>

#include "zurac-model.h"

#define UNDRIVEN_BUS 0xff

/* RAM has no reset value. A steep sawtooth stands out in a picture. */
#define GAMMA_JUNK_STEP 397

enum access {
	RO = BIT(0),
	WO = BIT(1),
	RW = RO | WO,
};

/* @mask has the bits that exist. Like @reset, it has its low byte at @address. */
struct reg {
	const char *name;
	u8 address;
	u8 bytes;
	enum access access;
	u16 mask;
	u16 reset;
};

static const struct reg regs[] = {
	{ "ID_VER",		0x00, 1, RO, 0xff, 0xb2 },
	{ "INCTR0",		0x01, 1, RW, 0xff, 0x00 },
	{ "INCTR1",		0x02, 1, RW, 0xff, 0x01 },
	{ "OUTCTR0",		0x03, 1, RW, 0xff, 0x11 },
	{ "OUTCTR1",		0x04, 1, RW, 0xff, 0x00 },
	{ "OUTCTR2",		0x05, 1, RW, 0x1d, 0x00 },
	{ "FBCTR0",		0x07, 1, WO, 0xff, 0x00 },
	{ "FBCTR1",		0x08, 1, WO, 0x7f, 0x00 },
	{ "FBCTR2",		0x09, 1, WO, 0x3f, 0x00 },
	{ "MISCTR0",		0x0a, 1, RW, 0xff, 0x00 },
	{ "MISCTR1",		0x0b, 1, RW, 0xff, 0x03 },
	{ "STATUS0",		0x0c, 1, RO },
	{ "STATUS1",		0x0d, 1, RW, 0x0f, 0x0b },
	{ "INTCTR",		0x0e, 1, RW, 0x87, 0x80 },
	{ "FBC_PAT",		0x0f, 1, WO, 0xff, 0x00 },

	{ "IH_ASTART",		0x10, 2, WO, 0x07ff, 0x0128 },
	{ "IH_AWIDTH",		0x12, 2, WO, 0x07ff, 0x0400 },
	{ "IH_TOTAL",		0x14, 2, WO, 0x07ff, 0x0540 },
	{ "IV_ASTART",		0x16, 2, WO, 0x07ff, 0x0023 },
	{ "IV_AWIDTH",		0x18, 2, WO, 0x07ff, 0x0300 },
	{ "IV_TOTAL",		0x1a, 2, WO, 0x07ff, 0x0326 },
	{ "IH_PULW",		0x1c, 1, WO, 0xff, 0x44 },
	{ "IVHREF_DELAY",	0x1d, 1, WO, 0xff, 0x00 },
	{ "IVS_DELAY",		0x1e, 1, WO, 0x0f, 0x00 },

	{ "AWVSTART",		0x20, 2, WO, 0x07ff, 0x0000 },
	{ "AWVEND",		0x22, 2, WO, 0x07ff, 0x0000 },
	{ "AWHSTART",		0x24, 2, WO, 0x0fff, 0x0000 },
	{ "AWHEND",		0x26, 2, WO, 0x0fff, 0x0000 },
	{ "ASUM",		0x28, 4, RO },
	{ "ASOD",		0x2c, 4, RO },

	{ "PH_ASTART",		0x30, 2, WO, 0x07ff, 0x0128 },
	{ "PH_AWIDTH",		0x32, 2, WO, 0x07ff, 0x0400 },
	{ "PV_ASTART_EVEN",	0x34, 2, WO, 0x07ff, 0x0023 },
	{ "PV_AWIDTH",		0x36, 2, WO, 0x07ff, 0x0300 },
	{ "PV_TOTAL_EVEN",	0x38, 2, WO, 0x07ff, 0x0326 },
	{ "PH_PULW",		0x3a, 1, WO, 0xff, 0x88 },
	{ "PV_PULW",		0x3b, 1, WO, 0xff, 0x06 },
	{ "PV_ASTART_ODD",	0x3c, 2, WO, 0x07ff, 0x0000 },
	{ "PV_TOTAL_ODD",	0x3e, 2, WO, 0x07ff, 0x0000 },

	{ "BH_START",		0x40, 2, WO, 0x07ff, 0x0128 },
	{ "BH_END",		0x42, 2, WO, 0x07ff, 0x0528 },
	{ "BV_START",		0x44, 2, WO, 0x07ff, 0x0023 },
	{ "BV_END",		0x46, 2, WO, 0x07ff, 0x0323 },
	{ "DMH_START",		0x48, 2, WO, 0x07ff, 0x0000 },
	{ "DMH_END",		0x4a, 2, WO, 0x07ff, 0x0400 },
	{ "DMV_START",		0x4c, 2, WO, 0x07ff, 0x0000 },
	{ "DMV_END",		0x4e, 2, WO, 0xf7ff, 0x0300 },

	{ "OSD font address",	0x56, 1, WO, 0x3f, 0x00 },
	{ "OSD font LSB",	0x57, 1, WO, 0x3f, 0x00 },
	{ "OSD font MSB",	0x58, 1, WO, 0x3f, 0x00 },
	{ "OSD_AT",		0x59, 1, WO, 0x1f, 0x00 },
	{ "OSD_DT",		0x5a, 1, WO, 0xff, 0x00 },
	{ "OSD_ADL",		0x5b, 1, WO, 0xff, 0x00 },
	{ "OSD_ADM",		0x5c, 1, WO, 0xff, 0x00 },

	{ "SPH_EMU",		0x60, 2, WO, 0x0fff, 0x0540 },
	{ "SIH_EMU",		0x62, 2, WO, 0x0fff, 0x0540 },
	{ "SVdelay/SHdelay",	0x64, 2, WO, 0x1fff, 0x18f4 },
	{ "SHdx",		0x66, 1, WO, 0x7f, 0x01 },
	{ "SHdy",		0x67, 1, WO, 0x7f, 0x00 },
	{ "SHhinc",		0x68, 1, WO, 0x1f, 0x10 },
	{ "SVdx",		0x69, 1, WO, 0x3f, 0x01 },
	{ "SVdy",		0x6a, 1, WO, 0x3f, 0x00 },
	{ "SVhinc",		0x6b, 1, WO, 0x1f, 0x10 },
	{ "SAHdx",		0x6c, 1, WO, 0x7f, 0x01 },
	{ "SAHdy",		0x6d, 1, WO, 0x7f, 0x00 },
	{ "SDnAHhinc",		0x6e, 1, WO, 0xff, 0x08 },
	{ "SV_NUME",		0x6f, 1, WO, 0x3f, 0x01 },
	{ "SV_DENO",		0x70, 1, WO, 0x3f, 0x01 },
	{ "SDNHdx",		0x71, 1, WO, 0x7f, 0x01 },
	{ "SDNHdy",		0x72, 1, WO, 0x7f, 0x00 },
	{ "SDNHhinc",		0x73, 1, WO, 0x0f, 0x08 },

	{ "ABDSUM",		0x74, 3, RO },
	{ "SODCTR",		0x77, 1, WO, 0xf1, 0x00 },
	{ "SODMASK",		0x78, 1, WO, 0xe7, 0x00 },
	{ "PWM",		0x79, 1, WO, 0xff, 0x00 },
	{ "CLAMP_STA",		0x7a, 1, WO, 0xff, 0x8a },
	{ "CLAMP_WIDTH",	0x7b, 1, WO, 0xff, 0x80 },
	{ "IV_DELAY4WRAP",	0x7c, 2, WO, 0x07ff, 0x0002 },
	{ "IH_DELAY4WRAP",	0x7e, 2, WO, 0x07ff, 0x0001 },

	{ "ARGB_MAX",		0x80, 1, WO, 0xff, 0x7f },
	{ "ARGB_MIN",		0x81, 1, WO, 0xff, 0x00 },
	{ "AFZLADDR",		0x82, 2, WO, 0x07ff, 0x0000 },
	{ "AFZHSTART",		0x84, 2, WO, 0x07ff, 0x0000 },
	{ "AFZREAD",		0x86, 1, RO },
	{ "AMLNUM",		0x88, 2, RW, 0x07ff, 0x0000 },
	{ "AVSTART",		0x8a, 2, RO },
	{ "AVEND",		0x8c, 2, RO },
	{ "AMLHSTA",		0x8e, 2, RO },
	{ "AMLHEND",		0x90, 2, RO },
	{ "AMLHSTA RGB",	0x92, 3, RO },
	{ "AMLHEND RGB",	0x95, 3, RO },
	{ "AXNUM",		0x98, 2, WO, 0x07ff, 0x0000 },
	{ "AXPNUM0",		0x9a, 2, RO },
	{ "AXPNUM1",		0x9c, 2, RO },
	{ "AXPNUM2",		0x9e, 2, RO },
	{ "AXP0 RGB",		0xa0, 3, RO },
	{ "AXP1 RGB",		0xa3, 3, RO },
	{ "AXP2 RGB",		0xa6, 3, RO },
	{ "PX_AS_ALINE",	0xa9, 1, WO, 0x0f, 0x06 },
	{ "AH_START",		0xaa, 2, WO, 0x07ff, 0x0010 },
	{ "AML_OVERFLOW",	0xac, 1, RO },

	{ "RCONTRAST",		0xae, 1, WO, 0xff, 0x00 },
	{ "RBRIGHTNESS",	0xaf, 1, WO, 0xff, 0x00 },
	{ "GCONTRAST",		0xb0, 1, WO, 0xff, 0x00 },
	{ "GBRIGHTNESS",	0xb1, 1, WO, 0xff, 0x00 },
	{ "GRWADDR",		0xb2, 1, WO, 0xff, 0x00 },
	{ "GGWADDR",		0xb3, 1, WO, 0xff, 0x00 },
	{ "GBWADDR",		0xb4, 1, WO, 0xff, 0x00 },
	{ "CLUTWADDR",		0xb5, 1, WO, 0xff, 0x00 },
	{ "CLUT_ALPHA",		0xb6, 1, WO, 0x0f, 0x00 },
	{ "BCONTRAST",		0xb7, 1, WO, 0xff, 0x00 },
	{ "BBRIGHTNESS",	0xb8, 1, WO, 0xff, 0x00 },

	/* Table 15's values. Section 5.9 has 4Fh and 47h. */
	{ "PLLSET0",		0xba, 1, WO, 0xff, 0xf2 },
	{ "PLLSET1",		0xbb, 1, WO, 0xff, 0x57 },
	{ "PLLCNTL",		0xbe, 1, WO, 0xff, 0x00 },

	{ "OSD freq",		0xc2, 1, WO, 0x07, 0x00 },
	{ "OSD_SPDEF",		0xca, 1, WO, 0x0f, 0x00 },
	{ "OSD_SROW",		0xcb, 1, WO, 0x0f, 0x00 },
	{ "OSD_HPOS",		0xcc, 1, WO, 0x7f, 0x7f },
	{ "OSD_VPOS",		0xcd, 1, WO, 0x3f, 0x3f },
	{ "OSDCTR0",		0xce, 1, WO, 0xff, 0x01 },
	{ "OSDCTR1",		0xcf, 1, WO, 0xff, 0x1c },

	{ "HWDCNT",		0xd0, 1, RW, 0xff, 0x83 },
	{ "IntSrc",		0xd1, 1, RO },
	{ "SyncStatus",		0xd2, 1, RO },
	{ "HperHigh",		0xd3, 1, RO },
	{ "VHperLow",		0xd4, 1, RO },
	{ "VperHigh",		0xd5, 1, RO },
	{ "PulCnt",		0xd6, 1, RW, 0xff, 0xc0 },
	{ "HVPwth",		0xd7, 1, RW, 0x7f, 0x43 },
	{ "PoutPolPos",		0xd8, 1, RW, 0xff, 0x00 },
	{ "HfpHigh",		0xd9, 1, RW, 0xff, 0x4a },
	{ "HVfpLow",		0xda, 1, RW, 0x3f, 0x18 },
	{ "VfpHigh",		0xdb, 1, RW, 0xff, 0x32 },
};

static const struct reg *reg_find(u8 address)
{
	const struct reg *reg;

	for (reg = regs; reg < regs + ARRAY_SIZE(regs); reg++)
		if (address >= reg->address && address < reg->address + reg->bytes)
			return reg;

	return NULL;
}

/* The byte of a register's @value that lies at @address. */
static u8 reg_part(const struct reg *reg, u32 value, u8 address)
{
	return value >> (address - reg->address) * BITS_PER_BYTE;
}

void zr_regs_latch(struct vsim_chip *chip)
{
	struct zr_state *z = zr_state(chip);

	memcpy(z->regs, z->written, sizeof(z->regs));
	z->pending = false;
}

void zr_regs_reset(struct vsim_chip *chip)
{
	struct zr_state *z = zr_state(chip);
	bool interrupting = z->interrupting;
	const struct reg *reg;
	unsigned int i, c;

	memset_after(z, 0, osd);
	vsim_osd_reset(chip, &z->osd, OSD_ZURAC);
	z->interrupting = interrupting;
	z->hmd.variant = &zr_hmd_variant;
	z->hmd.regs = z->written;
	z->engines.regs = z->regs;
	z->engines.readable = z->written;

	for (reg = regs; reg < regs + ARRAY_SIZE(regs); reg++)
		for (i = reg->address; i < reg->address + reg->bytes; i++)
			z->written[i] = reg_part(reg, reg->reset, i);
	zr_regs_latch(chip);

	for (c = 0; c < VSIM_COMPONENTS; c++)
		for (i = 0; i < VSIM_LEVELS; i++)
			z->gamma[c][i] = (i + c) * GAMMA_JUNK_STEP % BIT(VSIM_DEEP_BITS);
}

/* A port fills its table from the first entry on, low byte first, and then starts again. */
static void port_write(u16 *table, unsigned int entries, unsigned int *at, u8 value)
{
	u16 *entry = &table[*at / 2];

	*entry = *at % 2 ? value << 8 | (*entry & 0x00ff) : (*entry & 0xff00) | value;
	*at = (*at + 1) % (2 * entries);
}

static void gamma_write(struct vsim_chip *chip, const struct reg *reg, u8 value)
{
	const u8 high_bits = GENMASK(VSIM_DEEP_BITS - BITS_PER_BYTE - 1, 0);
	unsigned int c = reg->address - ZR_GRWADDR;
	struct zr_state *z = zr_state(chip);

	if (z->gamma_at[c] % 2 && value & ~high_bits) {
		vsim_violation(chip, "%s: an entry has more than 10 bits; its low byte goes first",
			       reg->name);
		value &= high_bits;
	}

	port_write(z->gamma[c], VSIM_LEVELS, &z->gamma_at[c], value);
}

/* Returns the register at @address, unless the access is against the rules. */
static const struct reg *reg_access(struct vsim_chip *chip, u8 address, enum access access)
{
	const char *verb = access == RO ? "read of" : "write to";
	const struct reg *reg = reg_find(address);

	if (!reg)
		vsim_violation(chip, "%s %02Xh, where there is no register", verb, address);
	else if (!(reg->access & access))
		vsim_violation(chip, "%s %s (%02Xh), which is %s", verb, reg->name, address,
			       access == RO ? "write-only" : "read-only");
	else if (access == WO && !zr_running(chip) && address < ZR_HWDCNT)
		vsim_violation(chip, "%s %s (%02Xh) while POWERDN is high", verb, reg->name,
			       address);
	else
		return reg;

	return NULL;
}

void zr_regs_write(struct vsim_chip *chip, u8 address, u8 value)
{
	const struct reg *reg = reg_access(chip, address, WO);
	struct zr_state *z = zr_state(chip);
	u8 before = z->written[address], mask;

	if (!reg)
		return;

	mask = reg_part(reg, reg->mask, address);
	if (value & ~mask)
		vsim_violation(chip, "write of %02Xh to %s (%02Xh) sets the reserved bits %02Xh",
			       value, reg->name, address, value & ~mask);
	value &= mask;

	switch (address) {
	case ZR_GRWADDR ... ZR_GBWADDR:
		gamma_write(chip, reg, value);
		return;
	}

	z->written[address] = value;
	__set_bit(address, z->touched);
	zr_auto_written(chip, address, before);
	vsim_osd_write(chip, &z->osd, z->written, address);

	if (z->written[ZR_MISCTR1] & ZR_IIC_ACT_DIRECT) {
		zr_regs_latch(chip);
	} else if (!z->pending) {
		z->pending = true;
		z->pending_since = vsim_chip_time(chip);
	}
}

static u8 reg_value(struct vsim_chip *chip, u8 address)
{
	struct zr_timing t;

	if (address != ZR_STATUS0)
		return zr_state(chip)->written[address];

	zr_timing_find(chip, &t);

	return t.status;
}

u8 zr_regs_read(struct vsim_chip *chip, u8 address)
{
	struct zr_state *z = zr_state(chip);

	if (!reg_access(chip, address, RO))
		return UNDRIVEN_BUS;

	if (address == ZR_AFZREAD)
		return vsim_engine_thaw(&z->engines);
	if (address == HMD_INTSRC)
		z->hmd.intsrc = 0;

	return reg_value(chip, address);
}

void zr_regs_show(struct vsim_chip *chip, struct seq_file *s)
{
	unsigned int address;

	for (address = 0; address < ZR_NUM_REGS; address++)
		if (reg_find(address))
			seq_printf(s, "%02x: %02x\n", address, reg_value(chip, address));
}
