/* SPDX-License-Identifier: GPL-2.0 */
/* Keeps the VBI lines that reach a receiver, and gives them out as raw samples. */

#ifndef VSIM_VBI_RECORDER_H
#define VSIM_VBI_RECORDER_H

#include "vbi.h"

#define VSIM_VBI_HISTORY	2048

/* Samples start at the leading edge of sync. */
#define VSIM_VBI_SAMPLE_HZ	27000000
#define VSIM_VBI_SAMPLES	1728
#define VSIM_VBI_BLANK_CODE	60
#define VSIM_VBI_UV_PER_CODE	5000

struct dentry;

/**
 * struct vsim_vbi_record - a line, and what surrounds it
 * @sequence: of its field
 * @time: of its field
 * @frame_lines: lines in a frame
 * @line_ns: its length
 * @sync_ns: the width of its sync
 * @sync_uv: the depth of its sync
 * @line: its data
 */
struct vsim_vbi_record {
	u64 sequence;
	ktime_t time;
	u32 frame_lines;
	u32 line_ns;
	u32 sync_ns;
	u32 sync_uv;
	struct vsim_vbi_line line;
};

/* Starts zeroed. Line N is at N modulo %VSIM_VBI_HISTORY. */
struct vsim_vbi_recorder {
	unsigned long count;
	struct vsim_vbi_record records[VSIM_VBI_HISTORY];
};

void vsim_vbi_record(struct vsim_vbi_recorder *recorder, const struct vsim_signal *signal,
		     const struct vsim_vbi *vbi);

void vsim_vbi_sample(const struct vsim_vbi_record *record, u8 samples[VSIM_VBI_SAMPLES]);

/* Adds the file "vbi". The recorder's owner must catch up in vsim_board_changed(). */
void vsim_vbi_debugfs_init(struct vsim_vbi_recorder *recorder, struct dentry *dir);

#endif
