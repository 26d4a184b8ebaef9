// SPDX-License-Identifier: GPL-2.0
/* VP77 model: its files in debugfs. */

#include <linux/debugfs.h>
#include <linux/seq_file.h>
#include <linux/string.h>
#include <linux/units.h>

#include "vp77-model.h"

#define PWM0_PRESCALER	4
#define TUNED_XTAL_HZ	(20 * MEGA)

static void vp_show_block(struct seq_file *s, struct vsim_chip *chip, enum vp_block block)
{
	vp_advance(chip);
	vsim_regfile_show(s, &vp_regfiles[block], vp_bank(chip, block));
}

void vp_show_regs(struct vsim_chip *chip, struct seq_file *s)
{
	vp_show_block(s, chip, VP_SCALER);
}

static void vp_show_rams(struct vsim_chip *chip, struct seq_file *s)
{
	static const char *const names[] = { "gamma_r", "gamma_g", "gamma_b" };
	const struct vp_state *vp = vp_state(chip);

	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++)
		vsim_ram_show(s, names[c], vp->gamma[c], sizeof(vp->gamma[c]));
	vsim_osd_show_rams(s, &vp->osd);
}

static void vp_show_pointers(struct vsim_chip *chip, struct seq_file *s)
{
	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++)
		seq_printf(s, "gamma_%c=%u\n", "rgb"[c], vp_state(chip)->gamma_at[c]);
	vsim_osd_show_pointers(s, &vp_state(chip)->osd);
}

static void vp_show_decoder_regs(struct vsim_chip *chip, struct seq_file *s)
{
	vp_show_block(s, chip, VP_DECODER);
}

static void vp_show_adc_regs(struct vsim_chip *chip, struct seq_file *s)
{
	vp_show_block(s, chip, VP_ADC);
}

static void vp_show_tcon_regs(struct vsim_chip *chip, struct seq_file *s)
{
	vp_show_block(s, chip, VP_TCON);
}

void vp_debugfs_init(struct vsim_chip *chip, struct dentry *dir)
{
	vsim_chip_file_add(chip, dir, "rams", vp_show_rams);
	vsim_chip_file_add(chip, dir, "pointers", vp_show_pointers);
	vsim_chip_file_add(chip, dir, "decoder-regs", vp_show_decoder_regs);
	vsim_chip_file_add(chip, dir, "adc-regs", vp_show_adc_regs);
	vsim_chip_file_add(chip, dir, "tcon-regs", vp_show_tcon_regs);
	vsim_vdec_jig_debugfs_init(&vp_state(chip)->dec_jig, dir);
	vp_adc_debugfs_init(chip, dir);
	vp_cc_debugfs_init(chip, dir);
	vsim_hmd_debugfs_init(&vp_state(chip)->hmd_jig, dir);
	vsim_engine_debugfs_init(chip, dir);
	vp_dcdc_debugfs_init(chip, dir);
	vsim_osd_jig_debugfs_init(&vp_state(chip)->osd.jig, dir, true);
	debugfs_create_bool("bottom_field", 0644, dir, &chip->bottom_field);
}

/* The datasheet prescribes these values without saying what they do. */
static void vp_show_untuned(struct vsim_chip *chip, struct seq_file *s)
{
	static const struct {
		u8 address;
		u8 ntsc;
		u8 pal;
		bool for_crystal;
	} values[] = {
		{ 0x12, 0x34, 0x34, true }, { 0x13, 0xd2, 0xd2, true }, { 0x14, 0x2f, 0x2f, true },
		{ 0x15, 0x4a, 0x4a, true }, { 0xaf, 0x05, 0x0a }, { 0xb0, 0xfa, 0x0f },
		{ 0xb7, 0x04, 0x34 }, { 0xbe, 0x08, 0x08 },
	};
	const struct vp_state *vp = vp_state(chip);
	unsigned int cmode = vdec_get(&vp->dec, VDEC_CMODE);
	const char *separator = "";

	seq_puts(s, "untuned=");
	for (unsigned int i = 0; i < ARRAY_SIZE(values); i++) {
		u8 value = vp->dec.regs[values[i].address];

		if ((values[i].for_crystal && chip->clock_hz[VSIM_VP77_XTAL] != TUNED_XTAL_HZ) ||
		    (value == values[i].ntsc && (cmode == VDEC_NTSC || cmode == VDEC_SECAM)) ||
		    (value == values[i].pal && cmode != VDEC_NTSC))
			continue;

		seq_printf(s, "%s%02x", separator, values[i].address);
		separator = ",";
	}

	if (vp_sc(chip, VP_RY_SEL) &&
	    (memcmp(&vp->scaler[VP_RCONTRAST], &vp->scaler[VP_GCONTRAST], 2) ||
	     memcmp(&vp->scaler[VP_BCONTRAST], &vp->scaler[VP_GCONTRAST], 2)))
		seq_printf(s, "%sRY_SEL", separator);
	seq_putc(s, '\n');
}

static void vp_show_pwm(struct vsim_chip *chip, struct seq_file *s)
{
	const struct vp_state *vp = vp_state(chip);
	bool running = vp_running(chip);

	seq_printf(s, "pwm0_high=%u\npwm0_period=%u\n",
		   running && !vp_sc(chip, VP_PWM0_OFF) ? vp->pwm0_high : 0, vp->pwm0_period);
	seq_printf(s, "pwm0_hz=%llu\n",
		   vsim_rate_ratio(vsim_hz(chip->clock_hz[VSIM_VP77_XTAL]),
				   vsim_hz(PWM0_PRESCALER * vp->pwm0_period), 1));
	seq_printf(s, "pwm1_duty=%u\npwm2_duty=%u\n",
		   running && !vp_sc(chip, VP_PWM1_OFF) ? vp_sc(chip, VP_PWM1) : 0,
		   running && !vp_sc(chip, VP_PWM2_OFF) ? vp_sc(chip, VP_PWM2) : 0);
}

void vp_show_output(struct vsim_chip *chip, struct seq_file *s)
{
	static const char *const modes[] = { "off", "free-run", "unlocked", "locked" };
	static const char *const sources[] = { "decoder", "port", "rgb" };
	static const char *const outputs[] = { "analog_panel", "digital_panel", "port" };
	const struct vp_timing *t = &vp_state(chip)->now;
	const struct vsim_signal *shown = NULL;

	vp_advance(chip);

	seq_printf(s, "mode=%s\n", modes[t->mode]);
	vsim_explanation_show(s, "reason", &t->why);
	seq_printf(s, "source=%s\n", sources[vp_source(chip)]);
	seq_printf(s, "background=%u\n", vp_sc(chip, VP_BKFRC));
	seq_printf(s, "pclk_hz=%llu\n", vsim_rate_hz(t->pclk));
	seq_printf(s, "adc=%s,%s,%s\n", vp_adc_channel_name(chip, 0), vp_adc_channel_name(chip, 1),
		   vp_adc_channel_name(chip, 2));
	vsim_vdec_show(s, &vp_state(chip)->dec);
	vsim_vdec_jig_show(s, &vp_state(chip)->dec_jig);
	vp_show_untuned(chip, s);
	vp_show_pwm(chip, s);
	vp_dcdc_show(chip, s);
	seq_printf(s, "interrupt=%d\n", chip->pins.interrupting);
	vsim_hmd_show(s, &vp_state(chip)->hmd);
	vp_adc_show_rgb(chip, s);

	for (unsigned int i = 0; i < VSIM_VP77_OUTPUTS; i++) {
		bool on = t->outputs[i].pixel_rate.num;

		seq_printf(s, "%s=%s%s\n", outputs[i], on ? "on" : "off: ", t->why_silent[i].text);
		if (on && !shown)
			shown = &t->outputs[i];
	}

	if (shown)
		vsim_signal_show(s, shown);
}
