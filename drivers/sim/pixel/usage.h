/* SPDX-License-Identifier: GPL-2.0 */
/* The memory that frames hold. */

#ifndef VSIM_USAGE_H
#define VSIM_USAGE_H

#include <linux/types.h>

struct vsim_usage {
	long bytes;
	long peak;
};

void vsim_usage_add(long bytes);

/* With @restart, the peak first falls to the present bytes. */
struct vsim_usage vsim_usage_get(bool restart);

#endif
