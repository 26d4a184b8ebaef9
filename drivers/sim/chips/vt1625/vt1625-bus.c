// SPDX-License-Identifier: GPL-2.0
/* VT1625 model: its bus, and the rules for its registers. */

#include <linux/string.h>

#include "vt1625-model.h"

static const u8 vt_reserved_bits[VT_NUM_REGS] = {
	[0x13] = 0xc0, [0x1d] = 0x01, [0x24] = 0xc0, [0x4c] = 0x80, [0x4d] = 0x08,
	[0x4e] = 0x08, [0x61] = 0x10, [0x73] = 0xc8,
};

void vt_bus_reset(struct vsim_chip *chip)
{
	struct vt_state *vt = vt_state(chip);

	memset(vt->vbi.written, 0, sizeof(vt->vbi.written));
	memset(vt->regs, 0, sizeof(vt->regs));
	vt->regs[VT_REG_VERSION] = VT_VERSION;
	vt->pointer = 0;
}

static void vt_check_codes(struct vsim_chip *chip)
{
	if (vt_get(chip, VT_IDF) > VT_IDF_LAST)
		vsim_violation(chip, "IDF %u is reserved", vt_get(chip, VT_IDF));
	if (vt_get(chip, VT_LINE_SEL) > VT_LINES_1125)
		vsim_violation(chip, "LINE_SEL %u is reserved", vt_get(chip, VT_LINE_SEL));
	if (vt_get(chip, VT_BCO_MUX) > VT_BCO_TV_VSYNC)
		vsim_violation(chip, "BCO_MUX %u is reserved", vt_get(chip, VT_BCO_MUX));
	if (vt_get(chip, VT_FLD_TYPE) == VT_FLD_TYPE_RESERVED)
		vsim_violation(chip, "FLD_TYPE %u is reserved", VT_FLD_TYPE_RESERVED);
	if ((vt_get(chip, VT_PAL_N) || vt_get(chip, VT_PAL_NC)) &&
	    !(vt_get(chip, VT_VOS) && vt_get(chip, VT_LINE_SEL) == VT_LINES_625))
		vsim_violation(chip, "PAL_N and PAL_NC need 625 lines and VOS at PAL");
}

static void vt_write_reg(struct vsim_chip *chip, u8 reg, u8 value, bool addressed)
{
	struct vt_state *vt = vt_state(chip);
	bool was_sensing = vt_get(chip, VT_SENSE_EN);
	bool was_running = vt_get(chip, VT_SOFT_RESET_N);
	u8 old;

	/* A burst may run over the three holes among the low registers. */
	if (reg == VT_REG_STATUS || reg == VT_REG_UNLISTED || reg == VT_REG_VERSION) {
		if (addressed)
			vsim_violation(chip, "write to %02xh, which is not writable", reg);
		return;
	}
	if ((reg > VT_REG_LAST_LOW && reg < VT_REG_FIRST_HIGH) || reg >= VT_REG_SIGNATURE) {
		vsim_violation(chip, "write to %02xh, which is not writable", reg);
		return;
	}
	if (value & vt_reserved_bits[reg])
		vsim_violation(chip, "write of %02xh to %02xh sets reserved bits", value, reg);

	old = vt->regs[reg];
	value &= ~vt_reserved_bits[reg];
	if (reg == VT_REG_POWER)
		value &= vt_dacs_fitted(chip) | GENMASK(7, 6);
	if (reg == VT_REG_INTERRUPT)
		value &= old | ~VT_INT_ST_BIT;
	vt->regs[reg] = value;

	vt_vbi_written(chip, reg);
	if (reg == VT_REG_POWER)
		vt_power_written(chip, old);
	if (!was_sensing && vt_get(chip, VT_SENSE_EN))
		vt_sense_requested(chip);
	if (was_running && !vt_get(chip, VT_SOFT_RESET_N))
		vt->soft_resets++;
}

bool vt_bus_write(struct vsim_chip *chip, u8 address, const u8 *data, size_t len)
{
	struct vt_state *vt = vt_state(chip);

	if (address != chip->address || !vt_alive(chip))
		return false;

	if (len)
		vt->pointer = data[0];
	if (len < 2)
		return true;

	vt_vbi_advance(chip);
	for (size_t i = 1; i < len; i++)
		vt_write_reg(chip, vt->pointer++, data[i], i == 1);
	vt_check_codes(chip);
	vt_update(chip);

	return true;
}

static u8 vt_writable_bits(u8 reg)
{
	if (reg == VT_REG_STATUS || reg == VT_REG_UNLISTED || reg == VT_REG_VERSION ||
	    (reg > VT_REG_LAST_LOW && reg < VT_REG_FIRST_HIGH) || reg >= VT_REG_SIGNATURE)
		return 0;

	return ~vt_reserved_bits[reg];
}

static u8 vt_read_reg(struct vsim_chip *chip, u8 reg)
{
	if (reg >= VT_NUM_REGS)
		return 0;

	return vsim_chip_read_back(chip, reg, vt_state(chip)->regs[reg], vt_writable_bits(reg), 0);
}

bool vt_bus_read(struct vsim_chip *chip, u8 address, u8 *data, size_t len)
{
	struct vt_state *vt = vt_state(chip);

	if (address != chip->address || !vt_alive(chip))
		return false;

	vt_vbi_advance(chip);
	vt_sense_update(chip);
	vt_pins_update(chip);
	for (size_t i = 0; i < len; i++, vt->pointer++)
		data[i] = vt_read_reg(chip, vt->pointer);

	return true;
}
