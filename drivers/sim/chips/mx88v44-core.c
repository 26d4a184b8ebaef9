// SPDX-License-Identifier: GPL-2.0
/* MX88V44 model: the chip's pins, output and files, as its socket sees them. */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/seq_file.h>
#include <linux/string.h>
#include <linux/string_choices.h>

#include "mx88v44-model.h"

/* The datasheet gives none. */
#define DEFAULT_ADDRESS 0x40

#define TCON_BYTES (MX_TCON_LAST + 1 - MX_TCON_FIRST)

/* Reg_Read_EN itself has no second level. */
static bool tcon_is_stale(struct vsim_chip *chip)
{
	const u8 *first = &mx_state(chip)->regs[MX_TCON_FIRST];
	const u8 *second = &mx_state(chip)->tcon[MX_TCON_FIRST];

	return (first[0] ^ second[0]) & ~vsim_field_mask(MX_REG_READ_EN) ||
	       memcmp(first + 1, second + 1, TCON_BYTES - 1);
}

/*
 * Brings the chip up to the present. Nothing in it runs between two such calls.
 * The next field is taken to start as late as it can: a whole field after there
 * was first something to latch, with Reg_Read_EN set and the TCON running.
 */
void mx_advance(struct vsim_chip *chip)
{
	struct mx_state *mx = mx_state(chip);
	ktime_t now = vsim_chip_time(chip);

	if (mx->waiting_since && ktime_us_delta(now, mx->waiting_since) >=
	    (s64)vsim_rate_ratio(vsim_hz(1), mx->now.output.frame_rate, USEC_PER_SEC))
		memcpy(&mx->tcon[MX_TCON_FIRST], &mx->regs[MX_TCON_FIRST], TCON_BYTES);

	mx_timing_find(chip);

	if (!tcon_is_stale(chip) || !mx_get(chip, MX_REG_READ_EN) || !mx->now.output.frame_rate.num)
		mx->waiting_since = 0;
	else if (!mx->waiting_since)
		mx->waiting_since = now;
}

static void mx88v44_reset(struct vsim_chip *chip)
{
	mx_bus_reset(chip);
	mx_advance(chip);
}

static void mx88v44_pin_changed(struct vsim_chip *chip, unsigned int pin)
{
	if (!mx_alive(chip))
		mx_bus_reset(chip);

	mx_advance(chip);
}

static bool mx88v44_signal(struct vsim_source *source, unsigned int output,
			   struct vsim_signal *signal)
{
	struct vsim_chip *chip = vsim_source_to_chip(source);
	const struct mx_timing *t = &mx_state(chip)->now;

	mx_advance(chip);
	if (output || !t->on)
		return false;

	*signal = t->output;

	return true;
}

/* No new field here: the picture must match the signal that the caller has just seen. */
static int mx88v44_frame(struct vsim_source *source, unsigned int output, struct vsim_frame *frame)
{
	struct vsim_chip *chip = vsim_source_to_chip(source);

	mx_timing_find(chip);

	return output || !mx_state(chip)->now.on ? -ENOLINK : mx_picture_draw(chip, frame);
}

static void mx88v44_show_regs(struct vsim_chip *chip, struct seq_file *s)
{
	vsim_regfile_show(s, &mx_regfile, mx_state(chip)->regs);
}

static void show_power(struct vsim_chip *chip, struct seq_file *s)
{
	static const struct {
		const char *key;
		u16 flag;
	} blocks[] = {
		{ "oscillator", MX_OSC_EN },
		{ "tcon_pll", MX_PWRDBN1(MX_PLL_CONTROL) },
		{ "tv_pll", MX_PWRDBN1(MX_TV_PLL_CONTROL) },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(blocks); i++)
		seq_printf(s, "%s=%s\n", blocks[i].key,
			   str_on_off(mx_alive(chip) && mx_get(chip, blocks[i].flag)));

	if (mx_alive(chip) && mx_adc_powered(chip))
		seq_printf(s, "adc=TV_IN%u\n", vdec_get(&mx_state(chip)->dec, MX_VDEC_ANSEL) + 1);
	else
		seq_puts(s, "adc=off\n");
}

static void mx88v44_show_output(struct vsim_chip *chip, struct seq_file *s)
{
	static const char *const displays[] = { "full", "normal", "cinema", "reserved" };
	const struct mx_timing *t = &mx_state(chip)->now;

	mx_advance(chip);

	seq_printf(s, "mode=%s\n", !t->on ? "off" : t->locked ? "locked" : "free-run");
	vsim_explanation_show(s, "reason", &t->why);
	seq_printf(s, "source=%s\n", mx_get(chip, MX_TV_SEL) ? "decoder" :
				     mx_get(chip, MX_MODE_656) ? "bt656" : "bt601");
	seq_printf(s, "picture=%s\n", mx_get(chip, MX_SCREEN_OFF) ? "off" :
				      mx_get(chip, MX_DATA_SEL) ? "video" : "frame-colour");
	seq_printf(s, "display=%s\n", displays[mx_tc(chip, MX_DSP_MSEL)]);
	seq_printf(s, "ntpal=%s\n", mx_is_pal(chip) ? "pal" : "ntsc");
	seq_printf(s, "tcon_pending=%d\n", tcon_is_stale(chip));
	seq_printf(s, "pll_hz=%llu\ntcon_clock_hz=%llu\n", vsim_rate_hz(t->pll),
		   vsim_rate_hz(t->tcon_clock));
	show_power(chip, s);
	vsim_vdec_show(s, &mx_state(chip)->dec);

	if (t->on)
		vsim_signal_show(s, &t->output);
}

static int mx_decoder_show(struct seq_file *s, void *unused)
{
	guard(mutex)(&vsim_lock);

	mx_advance(s->private);
	vsim_regfile_show(s, mx_vdec_variant.regs, mx_state(s->private)->dec.regs);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(mx_decoder);

static int mx_osd_show(struct seq_file *s, void *unused)
{
	guard(mutex)(&vsim_lock);
	vsim_regfile_show(s, &mx_osd_regfile, mx_state(s->private)->osd);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(mx_osd);

static void mx88v44_debugfs_init(struct vsim_chip *chip, struct dentry *dir)
{
	debugfs_create_file("decoder-regs", 0444, dir, chip, &mx_decoder_fops);
	debugfs_create_file("osd-regs", 0444, dir, chip, &mx_osd_fops);
	vsim_osd_jig_debugfs_init(&mx_state(chip)->jig, dir, false);
}

static const char *const pin_names[] = {
	[VSIM_MX88V44_RESETX] = "RESETx",
	[VSIM_MX88V44_VDD] = "VDD",
	[VSIM_MX88V44_DVDD] = "DVDD",
	[VSIM_MX88V44_VPP] = "VPP",
	[VSIM_MX88V44_NTPALSEL] = "NTPALSEL",
};

const struct vsim_model vsim_mx88v44 = {
	.name = "mx88v44",
	.size = sizeof(struct mx_state),
	.address = DEFAULT_ADDRESS,
	.pin_names = pin_names,
	.num_pins = ARRAY_SIZE(pin_names),
	.pin_levels = GENMASK(VSIM_MX88V44_VPP, VSIM_MX88V44_RESETX),
	.clock_names = { "xtal" },
	.source = { .signal = mx88v44_signal, .frame = mx88v44_frame },
	.reset = mx88v44_reset,
	.pin_changed = mx88v44_pin_changed,
	.input_changed = mx_advance,
	.write = mx_bus_write,
	.read = mx_bus_read,
	.show_regs = mx88v44_show_regs,
	.show_output = mx88v44_show_output,
	.debugfs_init = mx88v44_debugfs_init,
};
EXPORT_SYMBOL_GPL(vsim_mx88v44);

static const struct of_device_id mx88v44_of_match[] = {
	{ .compatible = "vidchip,sim-mx88v44", .data = &vsim_mx88v44 },
	{ }
};
MODULE_DEVICE_TABLE(of, mx88v44_of_match);

static struct platform_driver mx88v44_model_driver = {
	.probe = vsim_chip_probe,
	.driver = {
		.name = "vidchip-sim-mx88v44",
		.of_match_table = mx88v44_of_match,
	},
};
module_platform_driver(mx88v44_model_driver);

MODULE_DESCRIPTION("Model of the MX88V44 analog panel controller");
MODULE_LICENSE("GPL");
