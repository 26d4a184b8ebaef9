// SPDX-License-Identifier: GPL-2.0
/* SAA4977 model: the packet log, the input pin and the faults, in debugfs. */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/seq_file.h>

#include "saa4977-model.h"

static int saa_packets_show(struct seq_file *s, void *unused)
{
	guard(mutex)(&vsim_lock);
	vsim_saa4977_show_packets(s->private, s);

	return 0;
}

static ssize_t saa_packets_write(struct file *file, const char __user *buf, size_t len,
				 loff_t *pos)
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

static int saa_port_set(void *chip, u64 value)
{
	if (value > 1)
		return -EINVAL;

	guard(mutex)(&vsim_lock);
	vsim_chip_set_pin(chip, VSIM_SAA4977_P2_4, value);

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
