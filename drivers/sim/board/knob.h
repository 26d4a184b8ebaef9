/* SPDX-License-Identifier: GPL-2.0 */
/* A number in debugfs that changes how a part of the board behaves. */

#ifndef VSIM_KNOB_H
#define VSIM_KNOB_H

#include <linux/types.h>

struct dentry;

/**
 * struct vsim_knob - one file
 * @value: the number, under vsim_lock. The board is told of each write
 * @max: a greater one is refused
 * @min: optional; so is a smaller one, other than 0
 * @name: the file's, which vsim_knob_add() fills in
 */
struct vsim_knob {
	u32 *value;
	u32 max;
	u32 min;
	const char *name;
};

/* @knob and @name must last as long as the file. */
void vsim_knob_add(struct vsim_knob *knob, const char *name, struct dentry *dir);

#endif
