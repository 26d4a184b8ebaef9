// SPDX-License-Identifier: GPL-2.0
/* A smoothing filter of up to five taps. Either way it works a line at a time. */

#include "env.h"
#include "fir.h"

/* The taps that are not 0, and for each the line that lies under it. */
struct taps {
	int count;
	unsigned int total;
	unsigned int weights[VSIM_FIR_TAPS];
	int offsets[VSIM_FIR_TAPS];
	const u8 *lines[VSIM_FIR_TAPS];
};

static struct taps taps_find(const struct vsim_fir *fir)
{
	struct taps taps = { };

	for (int i = 0; i < VSIM_FIR_TAPS; i++) {
		if (!fir->taps[i])
			continue;

		taps.total += fir->taps[i];
		taps.weights[taps.count] = fir->taps[i];
		taps.offsets[taps.count++] = i - VSIM_FIR_TAPS / 2 - fir->delay;
	}

	return taps;
}

static bool stands_out(const struct taps *taps, size_t at, int value, int threshold)
{
	for (int i = 0; i < taps->count; i++)
		if (abs(taps->lines[i][at] - value) >= threshold)
			return true;

	return false;
}

static void filter_line(u8 *__restrict out, const struct taps *taps, size_t first, size_t end,
			int threshold)
{
	for (size_t at = first; at < end; at += VSIM_COMPONENTS) {
		unsigned int sum = taps->total / 2;

		if (threshold && !stands_out(taps, at, out[at], threshold))
			continue;

		for (int i = 0; i < taps->count; i++)
			sum += taps->weights[i] * taps->lines[i][at];
		out[at] = sum / taps->total;
	}
}

/* Makes @copy, which is wider by an equal margin on each side, a copy of line @y. */
static void copy_with_margins(struct vsim_frame *copy, const struct vsim_frame *frame, int y)
{
	const int margin = (copy->width - frame->width) / 2;

	vsim_frame_paste(copy, frame, margin, -y);
	for (int x = 0; x < margin; x++) {
		memcpy(vsim_pixel(copy, x, 0), vsim_pixel(frame, 0, y), VSIM_COMPONENTS);
		memcpy(vsim_pixel(copy, copy->width - 1 - x, 0),
		       vsim_pixel(frame, frame->width - 1, y), VSIM_COMPONENTS);
	}
}

int vsim_fir_run(struct vsim_frame *frame, unsigned int components, const struct vsim_fir *fir)
{
	const int margin = VSIM_FIR_TAPS / 2 + abs(fir->delay), last = frame->height - 1;
	struct taps taps = taps_find(fir);
	struct vsim_frame copy;
	int ret;

	ret = fir->vertical ? vsim_frame_alloc(&copy, frame->width, frame->height) :
			      vsim_frame_alloc(&copy, frame->width + 2 * margin, 1);
	if (ret)
		return ret;

	if (fir->vertical)
		vsim_frame_paste(&copy, frame, 0, 0);

	for (int y = 0; frame->width && y <= last; y++) {
		if (!fir->vertical)
			copy_with_margins(&copy, frame, y);

		for (int i = 0; i < taps.count; i++)
			taps.lines[i] = fir->vertical ?
					vsim_pixel(&copy, 0, clamp(y + taps.offsets[i], 0, last)) :
					vsim_pixel(&copy, margin + taps.offsets[i], 0);

		for (unsigned int c = 0; c < VSIM_COMPONENTS; c++)
			if (components & 1 << c)
				filter_line(vsim_pixel(frame, 0, y), &taps, c,
					    frame->width * VSIM_COMPONENTS, fir->threshold);
	}

	vsim_frame_free(&copy);

	return 0;
}
EXPORT_SYMBOL_GPL(vsim_fir_run);
