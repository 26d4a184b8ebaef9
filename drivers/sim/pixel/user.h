/* SPDX-License-Identifier: GPL-2.0 */
/* The few kernel names that the pixel stages use, for a build in user space. */

#ifndef VSIM_USER_H
#define VSIM_USER_H

#include <endian.h>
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
#define __ffs __builtin_ctzl
#define noinline __attribute_noinline__

#define min(a, b) ({ typeof(a) a_ = (a), b_ = (b); a_ < b_ ? a_ : b_; })
#define max(a, b) ({ typeof(a) c_ = (a), d_ = (b); c_ > d_ ? c_ : d_; })
#define array3_size(a, b, c) ((size_t)(a) * (b) * (c))
#define size_add(a, b) ((a) + (b))
#define clamp(value, low, high) min(max(value, low), high)

static inline s64 div64_s64(s64 dividend, s64 divisor)
{
	return dividend / divisor;
}

static inline u64 get_unaligned_le64(const void *from)
{
	u64 value;

	memcpy(&value, from, sizeof(value));

	return le64toh(value);
}

static inline void put_unaligned_le64(u64 value, void *to)
{
	value = htole64(value);
	memcpy(to, &value, sizeof(value));
}

static inline void *memchr_inv(const void *start, int value, size_t bytes)
{
	for (const u8 *at = start; bytes--; at++)
		if (*at != value)
			return (void *)at;

	return NULL;
}

static inline void *kvmalloc(size_t size, int flags)
{
	return malloc(size);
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
