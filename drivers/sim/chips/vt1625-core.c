// SPDX-License-Identifier: GPL-2.0
/* VT1625 model: the serial bus, the registers and the pins. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "vt1625.h"

#define VT_ALL_PINS (BIT(VT_PIN_RESET_N) | BIT(VT_PIN_VCC25) | BIT(VT_PIN_VCC33))

static const u8 vt_reserved_bits[VT_NUM_REGS] = {
	[0x13] = 0xc0, [0x1d] = 0x01, [0x24] = 0xc0, [0x4c] = 0x80, [0x4d] = 0x08,
	[0x4e] = 0x08, [0x5d] = 0x80, [0x61] = 0x30, [0x73] = 0xc8,
};

u32 vt_get(struct vsim_chip *chip, u64 field)
{
	unsigned int shift = 0;
	u32 value = 0;

	for (; field; field >>= 16) {
		unsigned int low = field & 0xf;
		unsigned int bits = (field >> 4 & 0xf) - low;
		u32 reg = vt_state(chip)->regs[field >> 8 & 0xff];

		value |= (reg >> low & ((1U << bits) - 1)) << shift;
		shift += bits;
	}

	return value;
}

static bool vt_alive(struct vsim_chip *chip)
{
	return (chip->pins.levels & VT_ALL_PINS) == VT_ALL_PINS;
}

bool vt_running(struct vsim_chip *chip)
{
	return vt_alive(chip) && vt_get(chip, VT_SOFT_RESET_N);
}

u8 vt_dacs_fitted(struct vsim_chip *chip)
{
	return chip->model->variant == VT_FOUR_DACS ? GENMASK(3, 0) : GENMASK(5, 0);
}

u8 vt_dacs_on(struct vsim_chip *chip)
{
	return ~vt_state(chip)->regs[VT_REG_POWER] & vt_dacs_fitted(chip);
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

/*
 * Timing and the order of power matter only once a picture leaves the chip:
 * load sensing powers the DACs with neither.
 */
static void vt_check_picture(struct vsim_chip *chip)
{
	struct vt_timing t;

	if (!vt_running(chip) || !vt_dacs_on(chip))
		return;

	vt_timing_get(chip, &t);
	if (!t.vga && vt_get(chip, VT_PWRPLL_E))
		return;
	if (!t.has_input && !(t.has_raster && vt_get(chip, VT_TVOUT_CB_EN)))
		return;

	vt_power_check_waits(chip);
	if (t.fault[0])
		vsim_violation(chip, "%s", t.fault);
}

static void vt_update(struct vsim_chip *chip)
{
	vt_sense_update(chip);
	vt_check_picture(chip);
	vt_vbi_update(chip);
}

static void vt_input_changed(struct vsim_chip *chip)
{
	vt_vbi_advance(chip);
	vt_update(chip);
}

static void vt_write_reg(struct vsim_chip *chip, u8 reg, u8 value, bool addressed)
{
	struct vt_state *state = vt_state(chip);
	bool was_sensing = vt_get(chip, VT_SENSE_EN);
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

	old = state->regs[reg];
	value &= ~vt_reserved_bits[reg];
	if (reg == VT_REG_POWER)
		value &= vt_dacs_fitted(chip) | GENMASK(7, 6);
	if (reg == VT_REG_INTERRUPT)
		value &= old | ~VT_INT_ST_BIT;
	state->regs[reg] = value;

	vt_vbi_written(chip, reg);
	if (reg == VT_REG_POWER)
		vt_power_written(chip, old);
	if (!was_sensing && vt_get(chip, VT_SENSE_EN))
		vt_sense_check_wait(chip);
}

static bool vt_write(struct vsim_chip *chip, u8 address, const u8 *data, size_t len)
{
	struct vt_state *state = vt_state(chip);

	if (address != chip->address || !vt_alive(chip))
		return false;

	if (len)
		state->pointer = data[0];
	if (len < 2)
		return true;

	vt_vbi_advance(chip);
	for (size_t i = 1; i < len; i++)
		vt_write_reg(chip, state->pointer++, data[i], i == 1);
	vt_check_codes(chip);
	vt_update(chip);

	return true;
}

static bool vt_read(struct vsim_chip *chip, u8 address, u8 *data, size_t len)
{
	struct vt_state *state = vt_state(chip);

	if (address != chip->address || !vt_alive(chip))
		return false;

	vt_vbi_advance(chip);
	vt_sense_update(chip);
	for (size_t i = 0; i < len; i++, state->pointer++)
		data[i] = state->pointer < VT_NUM_REGS ? state->regs[state->pointer] : 0;

	return true;
}

static void vt_reset(struct vsim_chip *chip)
{
	struct vt_state *state = vt_state(chip);

	vt_vbi_advance(chip);
	memset(state->vbi.written, 0, sizeof(state->vbi.written));
	memset(state->regs, 0, sizeof(state->regs));
	state->regs[VT_REG_VERSION] = VT_VERSION;
	state->pointer = 0;
	vt_power_reset(chip);
	vt_vbi_update(chip);
}

/* Any of the three pins resets the chip while low, so it starts afresh on either edge. */
static void vt_pin_changed(struct vsim_chip *chip, unsigned int pin)
{
	vt_reset(chip);
}

static int vt_configure(struct vsim_chip *chip, struct device *dev)
{
	struct vt_state *state = vt_state(chip);

	state->int_pulled_up = device_property_read_bool(dev, "vidchip,interrupt-pull-up");
	state->int_high = state->int_pulled_up;

	return 0;
}

static const char *const vt_pin_names[] = {
	[VT_PIN_RESET_N] = "RESET#",
	[VT_PIN_VCC25] = "VCC25",
	[VT_PIN_VCC33] = "VCC33",
};

#define VT_MODEL(dacs) {						\
	.name = "vt1625",						\
	.size = sizeof(struct vt_state),				\
	.variant = (dacs),						\
	.address = 0x20,						\
	.pin_names = vt_pin_names,					\
	.num_pins = ARRAY_SIZE(vt_pin_names),				\
	.pin_levels = VT_ALL_PINS,					\
	.clock_names = { "xi" },					\
	.source = {							\
		.signal = vt_dac_signal,				\
		.frame = vt_dac_frame,					\
		.vbi = vt_dac_vbi,					\
		.clock = vt_host_clock,					\
	},								\
	.configure = vt_configure,					\
	.reset = vt_reset,						\
	.pin_changed = vt_pin_changed,					\
	.input_changed = vt_input_changed,				\
	.write = vt_write,						\
	.read = vt_read,						\
	.show_regs = vt_show_regs,					\
	.show_output = vt_show_output,					\
}

const struct vsim_model vsim_vt1625_model = VT_MODEL(VT_SIX_DACS);
EXPORT_SYMBOL_GPL(vsim_vt1625_model);

const struct vsim_model vsim_vt1625s_model = VT_MODEL(VT_FOUR_DACS);
EXPORT_SYMBOL_GPL(vsim_vt1625s_model);

static const struct of_device_id vt_of_match[] = {
	{ .compatible = "vidchip,sim-vt1625", .data = &vsim_vt1625_model },
	{ .compatible = "vidchip,sim-vt1625s", .data = &vsim_vt1625s_model },
	{ }
};
MODULE_DEVICE_TABLE(of, vt_of_match);

static struct platform_driver vt_driver = {
	.probe = vsim_chip_probe,
	.driver = {
		.name = "vidchip-sim-vt1625",
		.of_match_table = vt_of_match,
	},
};
module_platform_driver(vt_driver);

MODULE_DESCRIPTION("Model of the VIA VT1625 TV encoder");
MODULE_LICENSE("GPL");
