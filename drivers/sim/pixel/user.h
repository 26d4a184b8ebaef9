/* SPDX-License-Identifier: GPL-2.0 */
/* The few kernel names that the pixel stages use, for a build in user space. */

#ifndef VSIM_USER_H
#define VSIM_USER_H

#include <errno.h>
#include <linux/types.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#define u8 __u8
#define u16 __u16
#define u32 __u32
#define u64 __u64
#define s16 __s16
#define s32 __s32
#define s64 __s64

#define VSIM_NOTHING(...)
#define EXPORT_SYMBOL_GPL VSIM_NOTHING
#define vsim_usage_add VSIM_NOTHING
#define GFP_KERNEL 0
#define noinline __attribute_noinline__

#define min(a, b) ({ typeof(a) a_ = (a), b_ = (b); a_ < b_ ? a_ : b_; })
#define max(a, b) ({ typeof(a) c_ = (a), d_ = (b); c_ > d_ ? c_ : d_; })
#define clamp(value, low, high) min(max(value, low), high)

static inline s64 div64_s64(s64 dividend, s64 divisor)
{
	return dividend / divisor;
}

static inline void *kvcalloc(size_t count, size_t size, int flags)
{
	return calloc(count, size);
}

static inline void kvfree(void *memory)
{
	free(memory);
}

#endif
