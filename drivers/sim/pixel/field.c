// SPDX-License-Identifier: GPL-2.0
/* Stages for interlaced pictures. */

#include "env.h"
#include "field.h"

#define GROUP 4			/* pixels that are averaged, so that noise is not motion */
#define MOTION_CORING 8		/* luma codes */
#define NOISE_STILL 16		/* a change of up to this many codes is noise */
#define NOISE_MOVING 48		/* and one of this many is motion */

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

static int median(int value, int a, int b)
{
	int low = min(a, b), high = max(a, b);

	return clamp(value, low, high);
}

void vsim_field_median(struct vsim_frame *frame, unsigned int parity)
{
	const size_t bytes = row_bytes(frame);

	if (frame->height < 2)
		return;

	for (unsigned int y = !parity; y < frame->height; y += 2) {
		const u8 *above = vsim_pixel(frame, 0, y ? y - 1 : 1);
		const u8 *below = y + 1 < frame->height ? vsim_pixel(frame, 0, y + 1) : above;
		u8 *row = vsim_pixel(frame, 0, y);

		for (size_t i = 0; i < bytes; i++)
			row[i] = median(row[i], above[i], below[i]);
	}
}
EXPORT_SYMBOL_GPL(vsim_field_median);

static int group_mean(const struct vsim_frame *frame, unsigned int x, unsigned int y)
{
	const u8 *p = vsim_pixel(frame, x, y);
	int sum = 0;

	for (unsigned int i = 0; i < GROUP; i++)
		sum += p[i * VSIM_COMPONENTS];

	return sum / GROUP;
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

/* Filters @count pixels, which all move or all stand still. */
static void noise_group(u8 *memory, const u8 *in, unsigned int count, int k)
{
	const unsigned int bytes = count * VSIM_COMPONENTS;
	int change = 0;

	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++) {
		int sum = 0;

		for (unsigned int i = c; i < bytes; i += VSIM_COMPONENTS)
			sum += in[i] - memory[i];
		sum = abs(sum);
		change = max(change, sum);
	}

	change = clamp(change / (int)count, NOISE_STILL, NOISE_MOVING);
	k += (VSIM_NOISE_UNITY - k) * (change - NOISE_STILL) / (NOISE_MOVING - NOISE_STILL);

	for (unsigned int i = 0; i < bytes; i++)
		memory[i] = (k * in[i] + (VSIM_NOISE_UNITY - k) * memory[i] +
			     VSIM_NOISE_UNITY / 2) / VSIM_NOISE_UNITY;
}

void vsim_noise_step(struct vsim_frame *memory, const struct vsim_frame *frame, unsigned int k)
{
	for (unsigned int y = 0; y < frame->height; y++)
		for (unsigned int x = 0; x < frame->width; x += GROUP)
			noise_group(vsim_pixel(memory, x, y), vsim_pixel(frame, x, y),
				    min(frame->width - x, (unsigned int)GROUP), k);
}
EXPORT_SYMBOL_GPL(vsim_noise_step);
