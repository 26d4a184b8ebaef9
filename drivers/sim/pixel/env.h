/* SPDX-License-Identifier: GPL-2.0 */
/* All that the stages take from their surroundings. user.h stands in for the kernel. */

#ifndef VSIM_ENV_H
#define VSIM_ENV_H

#ifdef __KERNEL__
#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "usage.h"
#else
#include "user.h"
#endif

#endif
