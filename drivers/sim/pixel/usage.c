// SPDX-License-Identifier: GPL-2.0
/* The memory that frames hold. The one file of this folder that a user-space build leaves out. */

#include <linux/cleanup.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/mutex.h>

#include "usage.h"

static DEFINE_MUTEX(vsim_usage_lock);
static struct vsim_usage vsim_usage;

void vsim_usage_add(long bytes)
{
	guard(mutex)(&vsim_usage_lock);

	vsim_usage.bytes += bytes;
	vsim_usage.peak = max(vsim_usage.peak, vsim_usage.bytes);
}

struct vsim_usage vsim_usage_get(bool restart)
{
	guard(mutex)(&vsim_usage_lock);

	if (restart)
		vsim_usage.peak = vsim_usage.bytes;

	return vsim_usage;
}
EXPORT_SYMBOL_GPL(vsim_usage_get);

MODULE_DESCRIPTION("Pixel stages of the vidchip simulator");
MODULE_LICENSE("GPL");
