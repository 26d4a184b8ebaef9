// SPDX-License-Identifier: GPL-2.0
/* Keeps the VBI lines that reach a receiver, and gives them out as raw samples. */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include "vbi-recorder.h"

/* Places in a waveform count elements, with this many bits of fraction. */
#define VBI_SHIFT	24
#define VBI_ELEMENT	((s64)BIT(VBI_SHIFT))

/* A line in the file. */
struct vbi_raw_line {
	__le64 sequence;
	__le64 time_ns;
	__le16 number;
	__le16 frame_lines;
	u8 samples[VSIM_VBI_SAMPLES];
} __packed;

/* What an open file reads. */
struct vbi_snapshot {
	struct vbi_raw_line raw;
	unsigned int count;
	struct vsim_vbi_record records[VSIM_VBI_HISTORY];
};

void vsim_vbi_record(struct vsim_vbi_recorder *recorder, const struct vsim_signal *signal,
		     const struct vsim_vbi *vbi)
{
	for (unsigned int i = 0; i < VSIM_VBI_LINES; i++) {
		if (!vbi->lines[i].number)
			continue;

		recorder->records[recorder->count++ % VSIM_VBI_HISTORY] = (struct vsim_vbi_record){
			.sequence = vbi->sequence,
			.time = vbi->time,
			.frame_lines = vsim_axis_total(&signal->v),
			.line_ns = vsim_period_ns(signal->line_rate),
			.sync_ns = signal->analog.sync.width_ns,
			.sync_uv = signal->analog.sync.depth_uv,
			.line = vbi->lines[i],
		};
	}
}
EXPORT_SYMBOL_GPL(vsim_vbi_record);

static s64 vbi_place(const struct vsim_vbi_line *line, u32 ns)
{
	return mul_u64_u64_div_u64((u64)ns * line->rate_hz, VBI_ELEMENT, NSEC_PER_SEC);
}

static unsigned int vbi_sample_at(u32 ns)
{
	return umin(div_u64((u64)ns * VSIM_VBI_SAMPLE_HZ, NSEC_PER_SEC), VSIM_VBI_SAMPLES);
}

/* How much of the stretch between two places is high. */
static u64 vbi_high_part(const struct vsim_vbi_line *line, s64 from, s64 to)
{
	u64 high = 0;

	from = max(from, 0);
	to = min(to, line->count * VBI_ELEMENT);

	while (from < to) {
		s64 end = min((from | (VBI_ELEMENT - 1)) + 1, to);

		if (test_bit(from >> VBI_SHIFT, line->elements))
			high += end - from;
		from = end;
	}

	return high;
}

/* A moving average as long as an edge makes straight edges, and blurs what is shorter. */
void vsim_vbi_sample(const struct vsim_vbi_record *record, u8 samples[VSIM_VBI_SAMPLES])
{
	const struct vsim_vbi_line *line = &record->line;
	s64 step = div_u64((u64)line->rate_hz << VBI_SHIFT, VSIM_VBI_SAMPLE_HZ);
	s64 window = max3(vbi_place(line, line->edge_ns), step, 1LL);
	s64 origin = -vbi_place(line, line->start_ns) - (window >> 1);
	u32 codes = DIV_ROUND_CLOSEST(line->amplitude_uv, VSIM_VBI_UV_PER_CODE);
	u32 depth = DIV_ROUND_CLOSEST(record->sync_uv, VSIM_VBI_UV_PER_CODE);
	unsigned int first = vbi_sample_at(record->sync_ns), end = vbi_sample_at(record->line_ns);

	memset(samples, VSIM_VBI_BLANK_CODE, VSIM_VBI_SAMPLES);
	memset(samples, VSIM_VBI_BLANK_CODE - umin(depth, VSIM_VBI_BLANK_CODE), first);

	for (unsigned int i = first; i < end; i++) {
		s64 from = origin + i * step;
		u64 high = vbi_high_part(line, from, from + window);

		if (high)
			samples[i] = umin(samples[i] + div64_u64(high * codes, window), U8_MAX);
	}
}
EXPORT_SYMBOL_GPL(vsim_vbi_sample);

static void *vbi_seq_start(struct seq_file *s, loff_t *pos)
{
	struct vbi_snapshot *snapshot = s->private;

	return *pos < snapshot->count ? &snapshot->records[*pos] : NULL;
}

static void *vbi_seq_next(struct seq_file *s, void *record, loff_t *pos)
{
	++*pos;

	return vbi_seq_start(s, pos);
}

static void vbi_seq_stop(struct seq_file *s, void *record)
{
}

static int vbi_seq_show(struct seq_file *s, void *data)
{
	struct vbi_snapshot *snapshot = s->private;
	const struct vsim_vbi_record *record = data;
	struct vbi_raw_line *raw = &snapshot->raw;

	raw->sequence = cpu_to_le64(record->sequence);
	raw->time_ns = cpu_to_le64(ktime_to_ns(record->time));
	raw->number = cpu_to_le16(record->line.number);
	raw->frame_lines = cpu_to_le16(record->frame_lines);
	vsim_vbi_sample(record, raw->samples);
	seq_write(s, raw, sizeof(*raw));

	return 0;
}

static int vbi_open(struct inode *inode, struct file *file)
{
	static const struct seq_operations ops = {
		.start = vbi_seq_start,
		.next = vbi_seq_next,
		.stop = vbi_seq_stop,
		.show = vbi_seq_show,
	};
	const struct vsim_vbi_recorder *recorder = inode->i_private;
	struct vbi_snapshot *snapshot = kvmalloc(sizeof(*snapshot), GFP_KERNEL);
	unsigned long first;
	int ret;

	ret = snapshot ? seq_open(file, &ops) : -ENOMEM;
	if (ret) {
		kvfree(snapshot);
		return ret;
	}

	((struct seq_file *)file->private_data)->private = snapshot;

	guard(mutex)(&vsim_lock);
	vsim_board_changed();

	snapshot->count = umin(recorder->count, VSIM_VBI_HISTORY);
	first = recorder->count - snapshot->count;
	for (unsigned int i = 0; i < snapshot->count; i++)
		snapshot->records[i] = recorder->records[(first + i) % VSIM_VBI_HISTORY];

	return 0;
}

static int vbi_release(struct inode *inode, struct file *file)
{
	kvfree(((struct seq_file *)file->private_data)->private);

	return seq_release(inode, file);
}

static ssize_t vbi_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	struct vsim_vbi_recorder *recorder = file_inode(file)->i_private;

	guard(mutex)(&vsim_lock);
	vsim_board_changed();
	recorder->count = 0;

	return len;
}

static const struct file_operations vbi_fops = {
	.owner = THIS_MODULE,
	.open = vbi_open,
	.read = seq_read,
	.write = vbi_write,
	.llseek = seq_lseek,
	.release = vbi_release,
};

void vsim_vbi_debugfs_init(struct vsim_vbi_recorder *recorder, struct dentry *dir)
{
	debugfs_create_file("vbi", 0644, dir, recorder, &vbi_fops);
}
EXPORT_SYMBOL_GPL(vsim_vbi_debugfs_init);
