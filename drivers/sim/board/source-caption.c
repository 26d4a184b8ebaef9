// SPDX-License-Identifier: GPL-2.0
/* The signal source: closed captions on line 21 of both fields. */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "source.h"

#define CAPTION_LINE		21
#define CAPTION_EDGE_NS		240
#define CAPTION_UV		357143

/* Returns false when there is no TV signal with two fields. */
static bool caption_clock(struct vsim_generator *gen, ktime_t time, struct vsim_vbi_clock *clock)
{
	struct vsim_signal raster = { };

	vsim_generator_raster(gen, &raster);
	vsim_vbi_clock_set(clock, &raster);
	clock->time = time;

	return gen->std && gen->sequence && !gen->knobs[VSIM_SOURCE_PROGRESSIVE];
}

static unsigned int caption_pairs_waiting(struct vsim_generator *gen, ktime_t now, bool second)
{
	ktime_t end = gen->captions->end[second];
	struct vsim_vbi_clock clock;

	if (!caption_clock(gen, now, &clock) || !ktime_after(end, now))
		return 0;

	return DIV64_U64_ROUND_UP(ktime_sub(end, now), 2 * clock.period_ns);
}

int vsim_generator_caption(struct vsim_generator *gen, ktime_t now, bool second, const u8 *data,
			   size_t len)
{
	struct vsim_captions *captions = gen->captions;
	struct vsim_vbi_clock clock;
	struct vsim_vbi vbi;

	if (len % 2)
		return -EINVAL;
	if (!caption_clock(gen, max(now, captions->end[second]), &clock))
		return -ENOLINK;

	/* A field may just have gone by, whose slot a receiver is yet to read. */
	if (caption_pairs_waiting(gen, now, second) + len / 2 >= VSIM_CAPTION_FIELDS / 2)
		return -ENOSPC;

	for (size_t at = 0; at < len && vsim_vbi_next(&clock, KTIME_MAX, &vbi);) {
		if (vbi.second != second)
			continue;

		captions->slots[vbi.sequence % VSIM_CAPTION_FIELDS].time = vbi.time;
		captions->slots[vbi.sequence % VSIM_CAPTION_FIELDS].pair =
			get_unaligned_le16(data + at);
		captions->end[second] = vbi.time;
		at += 2;
	}

	return 0;
}
EXPORT_SYMBOL_GPL(vsim_generator_caption);

void vsim_generator_vbi(struct vsim_source *source, unsigned int output, struct vsim_vbi *vbi)
{
	struct vsim_generator *gen = container_of(source, struct vsim_generator, source);
	unsigned int slot = vbi->sequence % VSIM_CAPTION_FIELDS;
	const struct vsim_captions *captions = gen->captions;
	struct vsim_vbi_line *line = &vbi->lines[0];
	struct vsim_signal raster = { };
	bool due;

	if (!captions ||
	    (output != VSIM_SOURCE_CVBS && output != VSIM_SOURCE_SVIDEO_Y &&
	     output != VSIM_SOURCE_Y))
		return;

	due = captions->slots[slot].time == vbi->time;
	if (!due && !captions->padding)
		return;

	vsim_generator_raster(gen, &raster);
	line->number = CAPTION_LINE + vbi->second * DIV_ROUND_UP(vsim_axis_total(&raster.v), 2);
	line->rate_hz = vsim_rate_ratio(raster.line_rate, vsim_hz(1),
					VSIM_CAPTION_ELEMENTS_PER_LINE);
	line->start_ns = VSIM_CAPTION_START_NS;
	line->edge_ns = CAPTION_EDGE_NS;
	line->amplitude_uv = CAPTION_UV;
	vsim_vbi_put_caption(line, due ? captions->slots[slot].pair : VSIM_CAPTION_NULL);
}

static ssize_t caption_write(struct file *file, bool second, const char __user *buf, size_t len)
{
	u8 *data;
	int ret;

	if (len > VSIM_CAPTION_FIELDS)
		return -ENOSPC;

	data = memdup_user(buf, len);
	if (IS_ERR(data))
		return PTR_ERR(data);

	scoped_guard(mutex, &vsim_lock) {
		ktime_t now = ktime_get();

		vsim_board_changed();
		ret = vsim_generator_caption(file->private_data, now, second, data, len);
	}
	kfree(data);

	return ret ?: len;
}

static ssize_t caption1_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	return caption_write(file, false, buf, len);
}

static ssize_t caption2_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	return caption_write(file, true, buf, len);
}

static const struct file_operations caption_fops[] = {
	{ .owner = THIS_MODULE, .open = simple_open, .write = caption1_write },
	{ .owner = THIS_MODULE, .open = simple_open, .write = caption2_write },
};

static int caption_waiting_get(void *gen, u64 *value)
{
	ktime_t now = ktime_get();

	guard(mutex)(&vsim_lock);
	*value = caption_pairs_waiting(gen, now, false) + caption_pairs_waiting(gen, now, true);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(caption_waiting_fops, caption_waiting_get, NULL, "%llu\n");

static int caption_padding_get(void *padding, u64 *value)
{
	guard(mutex)(&vsim_lock);
	*value = *(bool *)padding;

	return 0;
}

static int caption_padding_set(void *padding, u64 value)
{
	if (value > 1)
		return -EINVAL;

	guard(mutex)(&vsim_lock);
	vsim_board_changed();
	*(bool *)padding = value;

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(caption_padding_fops, caption_padding_get, caption_padding_set, "%llu\n");

void vsim_generator_caption_files(struct vsim_generator *gen, struct dentry *dir)
{
	debugfs_create_file("caption1", 0200, dir, gen, &caption_fops[0]);
	debugfs_create_file("caption2", 0200, dir, gen, &caption_fops[1]);
	debugfs_create_file_unsafe("caption_waiting", 0444, dir, gen, &caption_waiting_fops);
	debugfs_create_file_unsafe("caption_padding", 0644, dir, &gen->captions->padding,
				   &caption_padding_fops);
}
