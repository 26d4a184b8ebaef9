// SPDX-License-Identifier: GPL-2.0
/* Stages for interlaced pictures. */

#include "env.h"
#include "field.h"

#define PX VSIM_COMPONENTS	/* from one sample to the next of its kind */
#define GROUP 4			/* pixels that are averaged, so that noise is not motion */
#define MOTION_CORING 8		/* luma codes */
#define NOISE_STILL 16U		/* a change of up to this many codes is noise */
#define NOISE_MOVING 48U	/* and one of this many is motion */

static size_t row_bytes(const struct vsim_frame *frame)
{
	return (size_t)frame->width * VSIM_COMPONENTS;
}

void vsim_field_copy(struct vsim_frame *frame, const struct vsim_frame *from, unsigned int parity)
{
	for (unsigned int y = parity; y < frame->height; y += 2)
		memcpy(vsim_pixel(frame, 0, y), vsim_pixel(from, 0, y), row_bytes(frame));
}
EXPORT_SYMBOL_GPL(vsim_field_copy);

void vsim_field_keep(struct vsim_frame *frame, unsigned int parity)
{
	frame->height = (frame->height + !parity) / 2;

	for (unsigned int y = !parity; y < frame->height; y++)
		memcpy(vsim_pixel(frame, 0, y), vsim_pixel(frame, 0, 2 * y + parity),
		       row_bytes(frame));
}
EXPORT_SYMBOL_GPL(vsim_field_keep);

void vsim_field_repeat(struct vsim_frame *frame, unsigned int parity)
{
	for (unsigned int y = 0; y + 1 < frame->height; y += 2)
		memcpy(vsim_pixel(frame, 0, y + !parity), vsim_pixel(frame, 0, y + parity),
		       row_bytes(frame));
}
EXPORT_SYMBOL_GPL(vsim_field_repeat);

static u8 median(u8 value, u8 a, u8 b)
{
	u8 low = min(a, b), high = max(a, b);

	value = max(value, low);

	return min(value, high);
}

static void median_row(u8 *__restrict row, const u8 *above, const u8 *below, size_t bytes)
{
	for (size_t i = 0; i < bytes; i++)
		row[i] = median(row[i], above[i], below[i]);
}

void vsim_field_median(struct vsim_frame *frame, unsigned int parity)
{
	if (frame->height < 2)
		return;

	for (unsigned int y = !parity; y < frame->height; y += 2) {
		const u8 *above = vsim_pixel(frame, 0, y ? y - 1 : 1);
		const u8 *below = y + 1 < frame->height ? vsim_pixel(frame, 0, y + 1) : above;

		median_row(vsim_pixel(frame, 0, y), above, below, row_bytes(frame));
	}
}
EXPORT_SYMBOL_GPL(vsim_field_median);

/* Of one component. */
static __always_inline int group_sum(const u8 *p)
{
	return p[0] + p[PX] + p[2 * PX] + p[3 * PX];
}

static int group_mean(const struct vsim_frame *frame, unsigned int x, unsigned int y)
{
	return group_sum(vsim_pixel(frame, x, y)) / GROUP;
}

static int misfit(int value, int above, int below, int change)
{
	int outside = abs(value - median(value, above, below));

	outside = min(outside, change);

	return max(outside - MOTION_CORING, 0);
}

struct vsim_field_motion vsim_field_motion(const struct vsim_frame *frame,
					   const struct vsim_frame *before, unsigned int first)
{
	struct vsim_field_motion motion = { };

	for (unsigned int y = first + 1; y + 1 < frame->height; y += 2) {
		for (unsigned int x = 0; x + GROUP <= frame->width; x += GROUP) {
			int above = group_mean(frame, x, y - 1);
			int below = group_mean(frame, x, y + 1);
			int earlier = group_mean(before, x, y);
			int later = group_mean(frame, x, y);
			int change = abs(later - earlier);

			motion.into += misfit(earlier, above, below, change);
			motion.within += misfit(later, above, below, change);
		}
	}

	return motion;
}
EXPORT_SYMBOL_GPL(vsim_field_motion);

/* Mixes eight samples, every other one at a time, in the quarters of a word. */
static __always_inline u64 mix_eight(const u8 *memory, const u8 *in, unsigned int k)
{
	const u64 old = get_unaligned_le64(memory), new = get_unaligned_le64(in);
	const u64 low = 0x00ff00ff00ff00ffULL, half = 0x0080008000800080ULL;
	const unsigned int kept = VSIM_NOISE_UNITY - k;
	u64 even = (new & low) * k + (old & low) * kept + half;
	u64 odd = (new >> 8 & low) * k + (old >> 8 & low) * kept + half;

	return (even >> 8 & low) | (odd & ~low);
}

/* Filters a group whose first @count pixels count. Those all move or all stand still. */
static __always_inline void noise_group(u8 *__restrict memory, const u8 *in, unsigned int count,
					unsigned int k)
{
	unsigned int y = abs(group_sum(in) - group_sum(memory));
	unsigned int cb = abs(group_sum(in + 1) - group_sum(memory + 1));
	unsigned int cr = abs(group_sum(in + 2) - group_sum(memory + 2));
	unsigned int change = max(y, cb);
	u64 last;

	change = max(change, cr) / count;
	change = clamp(change, NOISE_STILL, NOISE_MOVING);
	k += (VSIM_NOISE_UNITY - k) * (change - NOISE_STILL) / (NOISE_MOVING - NOISE_STILL);

	/* Two words that overlap cover its twelve samples. */
	last = mix_eight(memory + 4, in + 4, k);
	put_unaligned_le64(mix_eight(memory, in, k), memory);
	put_unaligned_le64(last, memory + 4);
}

/* Zeros complete the last group of a row. */
static void noise_rest(u8 *memory, const u8 *in, unsigned int count, unsigned int k)
{
	u8 padded[2][GROUP * PX] = { };

	memcpy(padded[0], memory, count * PX);
	memcpy(padded[1], in, count * PX);
	noise_group(padded[0], padded[1], count, k);
	memcpy(memory, padded[0], count * PX);
}

void vsim_noise_step(struct vsim_frame *memory, const struct vsim_frame *frame, unsigned int k)
{
	const unsigned int rest = frame->width % GROUP;
	const size_t whole = row_bytes(frame) - rest * PX;

	for (unsigned int y = 0; y < frame->height; y++) {
		const u8 *in = vsim_pixel(frame, 0, y);
		u8 *row = vsim_pixel(memory, 0, y);

		for (size_t i = 0; i < whole; i += GROUP * PX)
			noise_group(row + i, in + i, GROUP, k);
		if (rest)
			noise_rest(row + whole, in + whole, rest, k);
	}
}
EXPORT_SYMBOL_GPL(vsim_noise_step);
