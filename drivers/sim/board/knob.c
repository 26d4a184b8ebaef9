// SPDX-License-Identifier: GPL-2.0
/* A number in debugfs that changes how a part of the board behaves. */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/module.h>

#include "knob.h"
#include "link.h"

static int vsim_knob_get(void *data, u64 *value)
{
	const struct vsim_knob *knob = data;

	guard(mutex)(&vsim_lock);
	*value = *knob->value;

	return 0;
}

static int vsim_knob_set(void *data, u64 value)
{
	const struct vsim_knob *knob = data;

	if (value > knob->max || (value && value < knob->min)) {
		pr_err("vidchip-sim: %s: %llu is outside %u to %u\n", knob->name, value, knob->min,
		       knob->max);
		return -EINVAL;
	}

	guard(mutex)(&vsim_lock);
	*knob->value = value;
	vsim_board_changed();

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(vsim_knob_fops, vsim_knob_get, vsim_knob_set, "%llu\n");

void vsim_knob_add(struct vsim_knob *knob, const char *name, struct dentry *dir)
{
	knob->name = name;
	debugfs_create_file_unsafe(name, 0644, dir, knob, &vsim_knob_fops);
}
EXPORT_SYMBOL_GPL(vsim_knob_add);
