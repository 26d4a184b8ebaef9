// SPDX-License-Identifier: GPL-2.0
/* ZURAC model: the chip's bus, pins and outputs, as its socket sees them. */

#include <linux/debugfs.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/seq_file.h>
#include <linux/string.h>

#include "zurac-model.h"

#define BUS_ADDRESS 0x78
#define CLOCK_DELAY_STEP_NS 2

/* The retrace is taken to come as late as it can: a whole frame after the first write. */
static bool retrace_has_come(struct vsim_chip *chip, const struct zr_timing *t)
{
	struct vsim_rate rate = t->output.frame_rate.num ? t->output.frame_rate :
							   t->input.signal.frame_rate;
	s64 waited_us = ktime_us_delta(vsim_chip_time(chip), zr_state(chip)->pending_since);

	return rate.num && waited_us >= vsim_rate_ratio(vsim_hz(1), rate, USEC_PER_SEC);
}

/* Brings the chip up to the present. Nothing in it runs between two such calls. */
static void advance(struct vsim_chip *chip, struct zr_timing *t)
{
	struct zr_state *z = zr_state(chip);
	bool interrupting;

	zr_detect_advance(chip);
	zr_timing_find(chip, t);
	if (z->pending && retrace_has_come(chip, t)) {
		zr_regs_latch(chip);
		zr_timing_find(chip, t);
	}

	zr_auto_advance(chip);
	zr_rules_check(chip, t);

	interrupting = zr_flag(chip, ZR_INTCTR, ZR_INTEN) && zr_flag(chip, ZR_INTCTR, t->status);
	if (interrupting != z->interrupting) {
		z->interrupting = interrupting;
		vsim_pins_irq_edge(&chip->pins, !interrupting);
	}
}

static void zurac_update(struct vsim_chip *chip)
{
	struct zr_timing t;

	advance(chip, &t);
}

static void zurac_reset(struct vsim_chip *chip)
{
	zr_regs_reset(chip);
	zurac_update(chip);
}

static void zurac_pin_changed(struct vsim_chip *chip, unsigned int pin)
{
	if (!zr_alive(chip))
		zr_regs_reset(chip);

	zurac_update(chip);
}

static bool zurac_write(struct vsim_chip *chip, u8 address, const u8 *data, size_t len)
{
	if (address != chip->address || !zr_alive(chip))
		return false;

	if (len > 0)
		zr_state(chip)->pointer = data[0];

	if (len > 2)
		vsim_violation(chip, "write of %zu bytes at %02Xh: the address does not increment",
			       len - 1, data[0]);

	if (len > 1) {
		if (zr_state(chip)->pending || zr_state(chip)->engines.busy)
			zurac_update(chip);
		zr_regs_write(chip, data[0], data[1]);
		zurac_update(chip);
	}

	return true;
}

static bool zurac_read(struct vsim_chip *chip, u8 address, u8 *data, size_t len)
{
	u8 pointer = zr_state(chip)->pointer;

	if (address != chip->address || !zr_alive(chip))
		return false;

	if (len > 1)
		vsim_violation(chip, "read of %zu bytes at %02Xh: the address does not increment",
			       len, pointer);

	if (len > 0) {
		zurac_update(chip);
		memset(data, zr_regs_read(chip, pointer), len);
		if (pointer == HMD_INTSRC)
			zurac_update(chip);
	}

	return true;
}

static enum vsim_zurac_output enabled_output(struct vsim_chip *chip)
{
	return zr_flag(chip, ZR_OUTCTR2, ZR_PABCLK_EN) ? VSIM_ZURAC_PBCLK : VSIM_ZURAC_PACLK;
}

static bool zurac_signal(struct vsim_source *source, unsigned int output,
			 struct vsim_signal *signal)
{
	struct vsim_chip *chip = vsim_source_to_chip(source);
	struct zr_timing t;

	advance(chip, &t);
	if (!t.has_output || output != enabled_output(chip))
		return false;

	*signal = t.output;

	return true;
}

static int zurac_frame(struct vsim_source *source, unsigned int output, struct vsim_frame *frame)
{
	struct vsim_chip *chip = vsim_source_to_chip(source);
	struct zr_timing t;

	/* No retrace here: the picture must match the signal that the caller has just seen. */
	zr_timing_find(chip, &t);
	if (!t.has_output || output != enabled_output(chip))
		return -ENOLINK;

	return zr_picture_draw(chip, &t, frame);
}

static void zurac_show_output(struct vsim_chip *chip, struct seq_file *s)
{
	static const char *const modes[] = {
		[ZR_MODE_OFF] = "off",
		[ZR_MODE_FREE_RUN] = "free-run",
		[ZR_MODE_UNLOCKED] = "unlocked",
		[ZR_MODE_LOCKED] = "locked",
	};
	struct zr_timing t;

	advance(chip, &t);

	seq_printf(s, "mode=%s\n", modes[t.mode]);
	if (t.mode != ZR_MODE_LOCKED)
		seq_printf(s, "reason=%s\n", t.reason);
	seq_printf(s, "overflow=%d\n", !!(t.status & ZR_LBOVF));
	seq_printf(s, "underflow=%d\n", !!(t.status & ZR_LBUDF));
	seq_printf(s, "interrupt=%d\n", zr_state(chip)->interrupting);
	seq_printf(s, "pclk_hz=%llu\n", vsim_rate_hz(t.pclk));
	seq_printf(s, "clock_pin=%s\n",
		   enabled_output(chip) == VSIM_ZURAC_PBCLK ? "PBCLK" : "PACLK");
	seq_printf(s, "clock_delay_ns=%lu\n",
		   FIELD_GET(ZR_PHCLK_OP, zr_byte(chip, ZR_OUTCTR0)) * CLOCK_DELAY_STEP_NS);
	seq_printf(s, "dither_bits=%u\n", zr_dither_bits(chip));
	seq_printf(s, "pwm_duty=%u\n", zr_running(chip) ? zr_byte(chip, ZR_PWM) : 0);
	zr_detect_show(chip, s);

	if (t.has_output)
		vsim_signal_show(s, &t.output);
}

static void zurac_debugfs_init(struct vsim_chip *chip, struct dentry *dir)
{
	vsim_osd_jig_debugfs_init(&zr_state(chip)->osd.jig, dir, true);
	vsim_engine_debugfs_init(chip, dir);
	debugfs_create_bool("bottom_field", 0644, dir, &chip->bottom_field);
}

static const char *const pin_names[] = {
	[VSIM_ZURAC_RSTN] = "RSTN",
	[VSIM_ZURAC_POWERDN] = "POWERDN",
	[VSIM_ZURAC_VDD2] = "VDD2",
	[VSIM_ZURAC_VDD3] = "VDD3",
};

#define ZURAC_MODEL(part) {								\
	.name = "zurac",								\
	.size = sizeof(struct zr_state),						\
	.variant = (part),								\
	.address = BUS_ADDRESS,								\
	.pin_names = pin_names,								\
	.num_pins = ARRAY_SIZE(pin_names),						\
	.pin_levels = BIT(VSIM_ZURAC_RSTN) | BIT(VSIM_ZURAC_VDD2) | BIT(VSIM_ZURAC_VDD3), \
	.clock_names = { [VSIM_ZURAC_XTAL] = "xtal", [VSIM_ZURAC_PCLKIN] = "pclkin" },	\
	.source = { .signal = zurac_signal, .frame = zurac_frame },			\
	.reset = zurac_reset,								\
	.pin_changed = zurac_pin_changed,						\
	.input_changed = zurac_update,							\
	.write = zurac_write,								\
	.read = zurac_read,								\
	.show_regs = zr_regs_show,							\
	.show_output = zurac_show_output,						\
	.debugfs_init = zurac_debugfs_init,						\
}

const struct vsim_model vsim_t0911 = ZURAC_MODEL(ZR_T0911);
EXPORT_SYMBOL_GPL(vsim_t0911);

const struct vsim_model vsim_t0912 = ZURAC_MODEL(ZR_T0912);
EXPORT_SYMBOL_GPL(vsim_t0912);

static const struct of_device_id zurac_of_match[] = {
	{ .compatible = "vidchip,sim-t0911", .data = &vsim_t0911 },
	{ .compatible = "vidchip,sim-t0912", .data = &vsim_t0912 },
	{ }
};
MODULE_DEVICE_TABLE(of, zurac_of_match);

static struct platform_driver zurac_model_driver = {
	.probe = vsim_chip_probe,
	.driver = {
		.name = "vidchip-sim-zurac",
		.of_match_table = zurac_of_match,
	},
};
module_platform_driver(zurac_model_driver);

MODULE_DESCRIPTION("Model of the Trumpion ZURAC scalers T-0911 and T-0912");
MODULE_LICENSE("GPL");
