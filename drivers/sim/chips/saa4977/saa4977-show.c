// SPDX-License-Identifier: GPL-2.0
/* SAA4977 model: its files in debugfs. */

#include <linux/array_size.h>
#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/seq_file.h>

#include "saa4977-model.h"

const char *const saa_concept_names[] = {
	[VSIM_SAA4977_SINGLE_FIELD] = "single-field",
	[VSIM_SAA4977_PROZONIC] = "prozonic",
	[VSIM_SAA4977_MELZONIC] = "melzonic",
};

static const char *const saa_conversion_names[] = {
	[SAA_AABB] = "aabb",
	[SAA_LINE_FLICKER] = "lfr",
	[SAA_FILM] = "movie",
	[SAA_NATURAL_VIDEO] = "natural-video",
	[SAA_NATURAL_FILM] = "natural-movie",
	[SAA_SATELLITE] = "satellite",
	[SAA_NON_INTERLACE] = "non-interlace",
	[SAA_FEATURE] = "feature",
	[SAA_GENERATOR] = "generator",
	[SAA_MULTI_PIP] = "multi-pip",
};

void saa_show_regs(struct vsim_chip *chip, struct seq_file *s)
{
	for (unsigned int reg = 0; reg < SAA_NUM_REGS; reg++)
		if (saa_reg_exists(reg))
			seq_printf(s, "%02x: %02x\n", reg, saa_state(chip)->firmware.ram[reg]);
}

static void saa_show_firmware(struct vsim_chip *chip, struct seq_file *s,
			      const struct saa_mode *mode)
{
	const struct saa_firmware *fw = &saa_state(chip)->firmware;
	u8 status = saa_status(chip, mode);

	seq_printf(s, "status=%02x\n", status);
	seq_printf(s, "ready=%d\n", !!(status & SAA_STATUS_READY));
	seq_printf(s, "settled=%d\n", !fw->pending);
	seq_printf(s, "selected=%s\n",
		   saa_concept_names[saa_melzonic_selected(chip, fw->active) ?
				     VSIM_SAA4977_MELZONIC : VSIM_SAA4977_PROZONIC]);
	seq_printf(s, "decoder=%s\n", saa_get(chip, SAA_DIGITAL_DECODER) ? "digital" : "analog");
	seq_printf(s, "frontend=%s\n", saa_get(chip, SAA_STANDBY_F) ? "standby" : "on");
	seq_printf(s, "p1_1=%u\np1_2=%u\np1_4=%u\np1_5=%u\n", saa_get(chip, SAA_P11),
		   saa_get(chip, SAA_P12), saa_get(chip, SAA_P14), saa_get(chip, SAA_P15));
}

static void saa_show_mode(struct vsim_chip *chip, struct seq_file *s, const struct saa_mode *mode)
{
	seq_printf(s, "mode=%s\n", saa_conversion_names[mode->conversion]);
	if (mode->fault)
		seq_printf(s, "reason=%s\n", mode->fault);
	if (mode->conversion == SAA_FILM || mode->conversion == SAA_NATURAL_FILM)
		seq_printf(s, "phase=%d\n", mode->phase);
	saa_show_fields(chip, s, mode);
	seq_printf(s, "fell_back=%d\n", saa_state(chip)->fell_back);
	seq_printf(s, "noise_reduction=%u\n", mode->noise_reduction);
	seq_printf(s, "still=%u\n", saa_get(chip, SAA_STP));
	seq_printf(s, "zoom=%u.%02u\n", mode->zoom / SAA_NO_ZOOM, mode->zoom % SAA_NO_ZOOM);
	seq_printf(s, "compression=%s\n", !saa_get(chip, SAA_COMPRESS) ? "off" :
		   saa_get(chip, SAA_COMP_MODE) ? "16:9" : "14:9");
	if (mode->conversion == SAA_MULTI_PIP)
		seq_printf(s, "pip=%ux%u\npip_position=%u\n", mode->pip_columns, mode->pip_rows,
			   saa_get(chip, SAA_POS));
}

static void saa_show_windows(struct vsim_chip *chip, struct seq_file *s,
			     const struct saa_mode *mode)
{
	const struct saa_span box = saa_box(chip, (struct saa_span){ });
	const struct saa_span lines = saa_shown_lines(chip, mode);

	seq_printf(s, "write_delay=%u\n", saa_write_delay(chip));
	if (saa_get(chip, SAA_SET_HBOX))
		seq_printf(s, "box=%d-%d\n", box.start, box.stop);
	if (lines.start < lines.stop)
		seq_printf(s, "shown_lines=%d-%d\n", lines.start, lines.stop - 1);
	else
		seq_puts(s, "shown_lines=none\n");
	seq_printf(s, "display_bits=%u\n", saa_get(chip, SAA_DISPLAY_MODE) ? 10 : 9);
}

void saa_show_output(struct vsim_chip *chip, struct seq_file *s)
{
	const struct saa_state *saa = saa_state(chip);
	struct vsim_signal signal = { };
	struct saa_mode mode;

	seq_printf(s, "fitted=%s\n", saa_concept_names[saa->setup.fitted]);
	seq_printf(s, "packets=%lu\nreads=%lu\ndropped_bytes=%lu\n", saa->log.packets,
		   saa->log.reads, saa->log.dropped_bytes);
	if (!saa_alive(chip)) {
		seq_puts(s, "mode=off\n");
		return;
	}

	saa_mode_find(chip, &mode);
	saa_detect_movie(chip, &mode, NULL);
	saa_show_firmware(chip, s, &mode);
	saa_show_mode(chip, s, &mode);
	saa_show_windows(chip, s, &mode);
	if (saa_signal(&chip->source, 0, &signal))
		vsim_signal_show(s, &signal);
}

void vsim_saa4977_show_packets(struct vsim_chip *chip, struct seq_file *s)
{
	static const char *const flags[] = { "mode", "other_mode", "pip", "init", "lost" };
	const struct saa_log *log = &saa_state(chip)->log;
	unsigned long end = log->packets;

	for (unsigned long i = end - umin(end, SAA_LOG_PACKETS); i < end; i++) {
		const struct saa_packet *packet = &log->latest[i % SAA_LOG_PACKETS];

		seq_printf(s, "n=%lu start_us=%lld end_us=%lld due_us=%lld sub=%02x len=%u", i,
			   ktime_to_us(packet->start), ktime_to_us(packet->end),
			   ktime_to_us(packet->due), packet->subaddress, packet->len);
		for (unsigned int bit = 0; bit < ARRAY_SIZE(flags); bit++)
			seq_printf(s, " %s=%d", flags[bit], !!(packet->flags & BIT(bit)));
		seq_putc(s, '\n');
	}
}
EXPORT_SYMBOL_GPL(vsim_saa4977_show_packets);

static int saa_packets_show(struct seq_file *s, void *unused)
{
	guard(mutex)(&vsim_lock);
	vsim_saa4977_show_packets(s->private, s);

	return 0;
}

static ssize_t saa_packets_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	struct saa_log *log = &saa_state(file_inode(file)->i_private)->log;

	guard(mutex)(&vsim_lock);
	memset(log, 0, sizeof(*log));

	return len;
}
DEFINE_SHOW_STORE_ATTRIBUTE(saa_packets);

static int saa_port_get(void *data, u64 *value)
{
	struct vsim_chip *chip = data;

	guard(mutex)(&vsim_lock);
	*value = vsim_pin(&chip->pins, VSIM_SAA4977_P2_4);

	return 0;
}

static int saa_port_set(void *data, u64 value)
{
	struct vsim_chip *chip = data;

	if (value > 1)
		return -EINVAL;

	guard(mutex)(&vsim_lock);
	vsim_pin_move(&chip->pins, VSIM_SAA4977_P2_4, value);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(saa_port_fops, saa_port_get, saa_port_set, "%llu\n");

static int saa_stretch_get(void *chip, u64 *value)
{
	guard(mutex)(&vsim_lock);
	*value = saa_state(chip)->setup.stretch_us;

	return 0;
}

static int saa_stretch_set(void *chip, u64 value)
{
	if (value > SAA_MAX_STRETCH_US)
		return -ERANGE;

	guard(mutex)(&vsim_lock);
	saa_state(chip)->setup.stretch_us = value;

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(saa_stretch_fops, saa_stretch_get, saa_stretch_set, "%llu\n");

void saa_debugfs_init(struct vsim_chip *chip, struct dentry *dir)
{
	struct vsim_saa4977_setup *setup = &saa_state(chip)->setup;

	debugfs_create_file("packets", 0644, dir, chip, &saa_packets_fops);
	debugfs_create_file_unsafe("p2_4", 0644, dir, chip, &saa_port_fops);
	debugfs_create_file_unsafe("stretch_us", 0644, dir, chip, &saa_stretch_fops);
	debugfs_create_bool("watch_stuck", 0644, dir, &setup->watch_stuck);
	debugfs_create_bool("ready_stuck", 0644, dir, &setup->ready_stuck);
	debugfs_create_u32("ready_delay_us", 0644, dir, &setup->ready_delay_us);
}
