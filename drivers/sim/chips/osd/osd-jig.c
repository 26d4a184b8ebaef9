// SPDX-License-Identifier: GPL-2.0
/* OSD models: their time, their RAM at power-on, and the files by which a test reaches them. */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/prandom.h>
#include <linux/seq_file.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "osd-jig.h"

#define MAX_COORDINATE	4096
#define MAX_INDEX	15
#define RUNNING		(-1)

void vsim_osd_scramble(void *ram, size_t bytes, u64 seed)
{
	struct rnd_state noise;

	prandom_seed_state(&noise, seed);
	prandom_bytes_state(&noise, ram, bytes);
}
EXPORT_SYMBOL_GPL(vsim_osd_scramble);

u32 vsim_osd_frames(const struct vsim_chip *chip, const struct osd_jig *jig, ktime_t since,
		    struct vsim_rate rate)
{
	if (jig->held)
		return jig->frame;

	return div_u64(ktime_ms_delta(vsim_chip_time(chip), since) * vsim_rate_millihz(rate),
		       MSEC_PER_SEC * MSEC_PER_SEC);
}
EXPORT_SYMBOL_GPL(vsim_osd_frames);

int vsim_osd_jig_feed(struct osd_jig *jig, const char *line)
{
	unsigned int left, top, width, height, index;
	char more;

	if (sysfs_streq(line, "none")) {
		jig->num_boxes = 0;
		return 0;
	}

	if (sscanf(line, "%u %u %u %u %u %c", &left, &top, &width, &height, &index, &more) != 5 ||
	    (left | top | width | height) >= MAX_COORDINATE || index > MAX_INDEX)
		return -EINVAL;
	if (jig->num_boxes == OSD_JIG_BOXES)
		return -ENOSPC;

	jig->boxes[jig->num_boxes].place = (struct vsim_box){ left, top, width, height };
	jig->boxes[jig->num_boxes++].index = index;

	return 0;
}
EXPORT_SYMBOL_GPL(vsim_osd_jig_feed);

static int osd_overlay_show(struct seq_file *s, void *unused)
{
	const struct osd_jig *jig = s->private;

	guard(mutex)(&vsim_lock);
	for (unsigned int i = 0; i < jig->num_boxes; i++) {
		const struct vsim_box *box = &jig->boxes[i].place;

		seq_printf(s, "%d %d %d %d %u\n", box->left, box->top, box->width, box->height,
			   jig->boxes[i].index);
	}

	return 0;
}

static ssize_t osd_overlay_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	char line[32] = "";

	if (len >= sizeof(line))
		return -EINVAL;
	if (copy_from_user(line, buf, len))
		return -EFAULT;

	guard(mutex)(&vsim_lock);

	return vsim_osd_jig_feed(file_inode(file)->i_private, line) ?: (ssize_t)len;
}
DEFINE_SHOW_STORE_ATTRIBUTE(osd_overlay);

static int osd_frame_get(void *data, u64 *value)
{
	const struct osd_jig *jig = data;

	guard(mutex)(&vsim_lock);
	*value = jig->held ? (s64)jig->frame : RUNNING;

	return 0;
}

static int osd_frame_set(void *data, u64 value)
{
	struct osd_jig *jig = data;

	if (value > U32_MAX && (s64)value != RUNNING)
		return -EINVAL;

	guard(mutex)(&vsim_lock);
	jig->held = (s64)value != RUNNING;
	jig->frame = value;

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE_SIGNED(osd_frame_fops, osd_frame_get, osd_frame_set, "%lld\n");

void vsim_osd_jig_debugfs_init(struct osd_jig *jig, struct dentry *dir, bool has_port)
{
	debugfs_create_file_unsafe("osd-frame", 0644, dir, jig, &osd_frame_fops);
	if (has_port)
		debugfs_create_file("osd-overlay", 0644, dir, jig, &osd_overlay_fops);
}
EXPORT_SYMBOL_GPL(vsim_osd_jig_debugfs_init);

MODULE_DESCRIPTION("On-screen displays of the vidchip simulator's models");
MODULE_LICENSE("GPL");
