// SPDX-License-Identifier: GPL-2.0
/*
 * A smoothing filter of up to five taps. Either way it works a line at a time.
 *
 * A 64-bit word of a line holds one component of three pixels, in its bytes 0, 3 and 6.
 * Each of these lanes has room for a weighted sum, so all three are filtered at once.
 */

#include "env.h"
#include "fir.h"

#define LANES 3
#define LANE_BITS (8 * VSIM_COMPONENTS)
#define IN_LANES(value) ((value) * (1 | 1ULL << LANE_BITS | 1ULL << 2 * LANE_BITS))
#define SAMPLES IN_LANES(0xff)
#define RECIPROCAL_SHIFT 24

/* The taps that are not 0, and for each the line that lies under it. */
struct taps {
	int count;
	unsigned int total;
	unsigned int threshold;
	unsigned int weights[VSIM_FIR_TAPS];
	int offsets[VSIM_FIR_TAPS];
	const u8 *lines[VSIM_FIR_TAPS];
};

static struct taps taps_find(const struct vsim_fir *fir)
{
	struct taps taps = { .threshold = clamp(fir->threshold, 0, 256) };

	for (int i = 0; i < VSIM_FIR_TAPS; i++) {
		if (!fir->taps[i])
			continue;

		taps.total += fir->taps[i];
		taps.weights[taps.count] = fir->taps[i];
		taps.offsets[taps.count++] = i - VSIM_FIR_TAPS / 2 - fir->delay;
	}

	return taps;
}

/* Sets bit 9 of each lane in which the two differ by @threshold or more. */
static __always_inline u64 differ(u64 a, u64 b, unsigned int threshold)
{
	const u64 short_of_bit = IN_LANES(512 - threshold);

	return (short_of_bit + a - b) | (short_of_bit + b - a);
}

static __always_inline u64 divide_lane(u64 sums, unsigned int lane, u32 reciprocal)
{
	u32 sum = (u16)(sums >> lane * LANE_BITS);

	return (u64)(sum * reciprocal >> RECIPROCAL_SHIFT) << lane * LANE_BITS;
}

static __always_inline void filter_lanes(u8 *__restrict out, const struct taps *taps, size_t at,
					 size_t end, int count, bool adaptive)
{
	const u32 total = taps->total, reciprocal = ((1 << RECIPROCAL_SHIFT) + total - 1) / total;
	const unsigned int shift = __ffs(total);

	for (; at < end; at += LANES * VSIM_COMPONENTS) {
		u64 word = get_unaligned_le64(out + at), sums = IN_LANES(total / 2);
		u64 stands_out = 0, changed = SAMPLES;

#pragma GCC unroll 5
		for (int i = 0; i < count; i++) {
			u64 samples = get_unaligned_le64(taps->lines[i] + at) & SAMPLES;

			sums += samples * taps->weights[i];
			stands_out |= differ(samples, word & SAMPLES, taps->threshold);
		}

		if (adaptive)
			changed = (stands_out >> 9 & IN_LANES(1)) * 0xff;
		if (total == 1 << shift)
			sums >>= shift;
		else
			sums = divide_lane(sums, 0, reciprocal) | divide_lane(sums, 1, reciprocal) |
			       divide_lane(sums, 2, reciprocal);

		put_unaligned_le64(word ^ ((word ^ sums) & changed), out + at);
	}
}

/* The usual filters are compiled with their count of taps. */
static noinline void filter_line(u8 *out, const struct taps *taps, size_t first, size_t end)
{
	if (taps->count == 3 && taps->threshold)
		filter_lanes(out, taps, first, end, 3, true);
	else if (taps->count == 3)
		filter_lanes(out, taps, first, end, 3, false);
	else if (taps->count == 5 && !taps->threshold)
		filter_lanes(out, taps, first, end, 5, false);
	else
		filter_lanes(out, taps, first, end, taps->count, taps->threshold);
}

/* Copies line @y to @to, and repeats its ends for @margin pixels on each side. */
static void copy_with_margins(u8 *to, const struct vsim_frame *frame, int y, int margin)
{
	const size_t bytes = frame->width * VSIM_COMPONENTS;
	u8 *last = to + bytes - VSIM_COMPONENTS;

	memcpy(to, vsim_pixel(frame, 0, y), bytes);
	for (int x = 1; x <= margin; x++) {
		vsim_pixel_copy(to - x * VSIM_COMPONENTS, to);
		vsim_pixel_copy(last + x * VSIM_COMPONENTS, last);
	}
}

int vsim_fir_run(struct vsim_frame *frame, unsigned int components, const struct vsim_fir *fir)
{
	const int reach = VSIM_FIR_TAPS / 2 + abs(fir->delay), last = frame->height - 1;
	const int margin = fir->vertical ? 0 : reach, ahead = reach - margin, kept = 2 * ahead + 1;
	const size_t bytes = frame->width * VSIM_COMPONENTS;
	struct taps taps = taps_find(fir);
	struct vsim_frame ring;
	int unread = 0, ret;

	/* The lines within reach, as they were. */
	ret = vsim_frame_alloc(&ring, frame->width + 2 * margin, kept);
	if (ret)
		return ret;

	for (int y = 0; frame->width && y <= last; y++) {
		u8 *out = vsim_pixel(frame, 0, y);
		/* The last word of a line may reach into the next, or into the frame's slack. */
		u64 beyond = get_unaligned_le64(out + bytes);

		for (; unread <= min(y + ahead, last); unread++)
			copy_with_margins(vsim_pixel(&ring, margin, unread % kept), frame, unread,
					  margin);

		for (int i = 0; i < taps.count; i++)
			taps.lines[i] = fir->vertical ?
				vsim_pixel(&ring, 0, clamp(y + taps.offsets[i], 0, last) % kept) :
				vsim_pixel(&ring, margin + taps.offsets[i], 0);

		for (unsigned int c = 0; c < VSIM_COMPONENTS; c++)
			if (components & 1 << c)
				filter_line(out, &taps, c, bytes);
		put_unaligned_le64(beyond, out + bytes);
	}

	vsim_frame_free(&ring);

	return 0;
}
EXPORT_SYMBOL_GPL(vsim_fir_run);
