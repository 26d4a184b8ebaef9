// SPDX-License-Identifier: GPL-2.0
/* MX88V44 model: its files in debugfs. */

#include <linux/debugfs.h>
#include <linux/seq_file.h>
#include <linux/string_choices.h>

#include "mx88v44-model.h"

void mx_show_regs(struct vsim_chip *chip, struct seq_file *s)
{
	vsim_regfile_show(s, &mx_regfile, mx_state(chip)->regs);
}

static void mx_show_rams(struct vsim_chip *chip, struct seq_file *s)
{
	const struct mx_state *mx = mx_state(chip);

	vsim_ram_show(s, "gamma", mx->gamma, sizeof(mx->gamma));
	vsim_ram_show(s, "font", mx->font, sizeof(mx->font));
	vsim_ram_show(s, "codes", mx->codes, sizeof(mx->codes));
	vsim_ram_show(s, "attributes", mx->attributes, sizeof(mx->attributes));
}

static void mx_show_pointers(struct vsim_chip *chip, struct seq_file *s)
{
	seq_printf(s, "gamma=%u\n", mx_state(chip)->gamma_at);
}

static void mx_show_power(struct vsim_chip *chip, struct seq_file *s)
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

void mx_show_output(struct vsim_chip *chip, struct seq_file *s)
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
	seq_printf(s, "tcon_pending=%d\n", mx_tcon_is_stale(chip));
	seq_printf(s, "pll_hz=%llu\ntcon_clock_hz=%llu\n", vsim_rate_hz(t->pll),
		   vsim_rate_hz(t->tcon_clock));
	mx_show_power(chip, s);
	vsim_vdec_show(s, &mx_state(chip)->dec);
	vsim_vdec_jig_show(s, &mx_state(chip)->dec_jig);

	if (t->on)
		vsim_signal_show(s, &t->output);
}

static void mx_show_decoder_regs(struct vsim_chip *chip, struct seq_file *s)
{
	mx_advance(chip);
	vsim_regfile_show(s, mx_vdec_variant.regs, mx_state(chip)->dec.regs);
}

static void mx_show_osd_regs(struct vsim_chip *chip, struct seq_file *s)
{
	vsim_regfile_show(s, &mx_osd_regfile, mx_state(chip)->osd);
}

void mx_debugfs_init(struct vsim_chip *chip, struct dentry *dir)
{
	vsim_chip_file_add(chip, dir, "rams", mx_show_rams);
	vsim_chip_file_add(chip, dir, "pointers", mx_show_pointers);
	vsim_chip_file_add(chip, dir, "decoder-regs", mx_show_decoder_regs);
	vsim_chip_file_add(chip, dir, "osd-regs", mx_show_osd_regs);
	vsim_vdec_jig_debugfs_init(&mx_state(chip)->dec_jig, dir);
	vsim_osd_jig_debugfs_init(&mx_state(chip)->jig, dir, false);
	debugfs_create_bool("bottom_field", 0644, dir, &chip->bottom_field);
}
