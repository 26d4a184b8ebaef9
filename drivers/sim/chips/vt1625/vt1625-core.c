// SPDX-License-Identifier: GPL-2.0
/* VT1625 model: the chip's pins and outputs, as its socket sees them. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "vt1625-model.h"

/* Each of these resets the chip while it is low. VCCQ only serves the pixel bus. */
#define VT_VITAL_PINS (BIT(VSIM_VT1625_RESET_N) | BIT(VSIM_VT1625_VCC25) | BIT(VSIM_VT1625_VCC33))
#define VT_ALL_PINS (VT_VITAL_PINS | BIT(VSIM_VT1625_VCCQ))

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

bool vt_alive(const struct vsim_chip *chip)
{
	return (chip->pins.levels & VT_VITAL_PINS) == VT_VITAL_PINS;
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

/*
 * Timing and the order of power matter only once a picture leaves the chip:
 * load sensing powers the DACs with neither.
 */
static void vt_check_picture(struct vsim_chip *chip, const struct vt_timing *t)
{
	if (t->idle || !(t->has_input || vt_has_picture(chip, t)))
		return;

	if (vt_dacs_on(chip))
		vt_power_check_waits(chip);
	vt_dac_check_subcarrier(chip, t);
	if (t->why.text[0] && !t->other_reading && (vt_dacs_on(chip) || vt_bt656_runs(chip, t)))
		vsim_violation(chip, "%s", t->why.text);
}

void vt_update(struct vsim_chip *chip)
{
	struct vt_timing t;

	vt_timing_find(chip, &t);
	vt_sense_update(chip);
	vt_sense_count_disturbance(chip, &t);
	vt_pins_update(chip);
	vt_check_picture(chip, &t);
	vt_vbi_update(chip, &t);
}

static void vt_advance(struct vsim_chip *chip)
{
	vt_vbi_advance(chip);
	vt_update(chip);
}

static void vt_reset(struct vsim_chip *chip)
{
	vt_vbi_advance(chip);
	vt_bus_reset(chip);
	vt_power_reset(chip);
	vt_update(chip);
}

static void vt_pin_changed(struct vsim_chip *chip, unsigned int pin)
{
	if (BIT(pin) & VT_VITAL_PINS)
		vt_reset(chip);
	else
		vt_advance(chip);
}

static bool vt_output_signal(struct vsim_source *source, unsigned int output,
			     struct vsim_signal *signal)
{
	struct vsim_chip *chip = vsim_source_to_chip(source);

	if (output == VSIM_VT1625_BT656)
		return vt_bt656_signal(chip, signal);

	return vt_dac_signal(chip, output, signal);
}

static int vt_output_frame(struct vsim_source *source, unsigned int output,
			   struct vsim_frame *frame)
{
	struct vsim_chip *chip = vsim_source_to_chip(source);

	if (output == VSIM_VT1625_BT656)
		return vt_bt656_frame(chip, frame);

	return vt_dac_frame(chip, output, frame);
}

static int vt_configure(struct vsim_chip *chip, struct device *dev)
{
	struct vt_state *vt = vt_state(chip);

	vt->int_pulled_up = device_property_read_bool(dev, "vidchip,interrupt-pull-up");
	vt->int_high = vt->int_pulled_up;

	return 0;
}

static const char *const vt_pin_names[] = {
	[VSIM_VT1625_RESET_N] = "RESET#",
	[VSIM_VT1625_VCC25] = "VCC25",
	[VSIM_VT1625_VCC33] = "VCC33",
	[VSIM_VT1625_VCCQ] = "VCCQ",
};

#define VT_MODEL(dacs) {								\
	.name = "vt1625",								\
	.size = sizeof(struct vt_state),						\
	.variant = (dacs),								\
	.address = 0x20,								\
	.pin_names = vt_pin_names,							\
	.num_pins = ARRAY_SIZE(vt_pin_names),						\
	.pin_levels = VT_ALL_PINS,							\
	.start_pins = VT_VITAL_PINS,							\
	.rails = VT_ALL_PINS & ~BIT(VSIM_VT1625_RESET_N),				\
	.clock_names = { "xi" },							\
	.reading_names = {								\
		[VSIM_VT1625_INTERLACE_FIELD_LINES] = "interlace_field_lines",		\
		[VSIM_VT1625_NO_LOAD_SEEN] = "no_load_seen",				\
	},										\
	.source = {									\
		.signal = vt_output_signal,						\
		.frame = vt_output_frame,						\
		.bundled = vt_dac_bundled,						\
		.vbi = vt_dac_vbi,							\
		.clock = vt_host_clock,							\
	},										\
	.configure = vt_configure,							\
	.reset = vt_reset,								\
	.pin_changed = vt_pin_changed,							\
	.input_changed = vt_advance,							\
	.write = vt_bus_write,								\
	.read = vt_bus_read,								\
	.show_regs = vt_show_regs,							\
	.show_output = vt_show_output,							\
	.debugfs_init = vt_debugfs_init,						\
}

const struct vsim_model vsim_vt1625 = VT_MODEL(VT_SIX_DACS);
EXPORT_SYMBOL_GPL(vsim_vt1625);

const struct vsim_model vsim_vt1625s = VT_MODEL(VT_FOUR_DACS);
EXPORT_SYMBOL_GPL(vsim_vt1625s);

static const struct of_device_id vt_of_match[] = {
	{ .compatible = "vidchip,sim-vt1625", .data = &vsim_vt1625 },
	{ .compatible = "vidchip,sim-vt1625s", .data = &vsim_vt1625s },
	{ }
};
MODULE_DEVICE_TABLE(of, vt_of_match);
module_vsim_model("vidchip-sim-vt1625", vt_of_match);

MODULE_DESCRIPTION("Model of the VIA VT1625 TV encoder");
MODULE_LICENSE("GPL");
