// SPDX-License-Identifier: GPL-2.0
/* TV decoder model: the detail that the combs, the notches and the chroma low-pass cost. */

#include <linux/cleanup.h>
#include <linux/fixp-arith.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/slab.h>

#include "../../pixel/adjust.h"
#include "../../pixel/fir.h"
#include "vdec.h"

/* Unconfirmed: every filter in this file. The datasheets give no taps and no frequencies. */
#define NARROW_REACH	12
#define MEDIUM_REACH	6
#define WIDE_REACH	4

#define TURN		36000
#define COSINE_ONE	1024

/* Averages the chroma of each line with that of the line before it in its field. */
static void comb_chroma(struct vsim_frame *frame, unsigned int step)
{
	for (unsigned int y = frame->height; y-- > step;) {
		for (unsigned int x = 0; x < frame->width; x++) {
			const u8 *above = vsim_pixel(frame, x, y - step);
			u8 *p = vsim_pixel(frame, x, y);

			p[1] = (p[1] + above[1] + 1) / 2;
			p[2] = (p[2] + above[2] + 1) / 2;
		}
	}
}

/* A band-pass at the chroma DTO's frequency, under a triangular window. Returns its gain there. */
static int find_band_pass(const struct vdec *dec, int reach, int *taps)
{
	u32 step = (u32)vsim_rate_ratio(vsim_hz(vdec_chroma_dto_hz(dec)),
					dec->now.input.pixel_rate, TURN) % TURN;
	int cosines[NARROW_REACH], mean = 0, gain = 0;

	for (int i = 0; i < reach; i++) {
		cosines[i] = fixp_sin32_rad((i * step + TURN / 4) % TURN, TURN) /
			     (S32_MAX / COSINE_ONE);
		mean += (i ? 2 : 1) * (reach - i) * cosines[i];
	}
	mean /= reach * reach;

	/* Less its mean, the cosine lets nothing of a flat area through. */
	for (int i = 0; i < reach; i++) {
		taps[i] = (reach - i) * (cosines[i] - mean);
		gain += (i ? 2 : 1) * taps[i] * cosines[i];
	}

	return gain / COSINE_ONE;
}

/* Subtracts that band from the luma. The further the window reaches, the narrower the notch. */
static int notch_luma(const struct vdec *dec, struct vsim_frame *frame, int reach)
{
	u8 *line __free(kfree) = kmalloc(frame->width + 2 * reach, GFP_KERNEL);
	int taps[NARROW_REACH], gain = find_band_pass(dec, reach, taps);
	int width = frame->width;

	if (!line)
		return -ENOMEM;

	for (unsigned int y = 0; gain > 0 && y < frame->height; y++) {
		for (int x = -reach; x < width + reach; x++)
			line[reach + x] = *vsim_pixel(frame, clamp(x, 0, width - 1), y);

		for (int x = 0; x < width; x++) {
			const u8 *at = &line[reach + x];
			int band = 0;

			for (int i = 1; i < reach; i++)
				band += taps[i] * (at[-i] + at[i] - 2 * *at);
			band = DIV_ROUND_CLOSEST(band, gain);
			*vsim_pixel(frame, x, y) = clamp(*at - band, 1, U8_MAX - 1);
		}
	}

	return 0;
}

static int notch_reach(const struct vdec *dec)
{
	static const u8 reaches[] = { 0, NARROW_REACH, MEDIUM_REACH, WIDE_REACH };

	if (vdec_get(dec, VDEC_CMODE) == VDEC_SECAM)
		return vdec_get(dec, VDEC_SECAM_YBW) ? WIDE_REACH : NARROW_REACH;

	return reaches[vdec_get(dec, VDEC_LNOWDH)];
}

static int limit_chroma(const struct vdec *dec, struct vsim_frame *frame)
{
	static const struct vsim_fir low_passes[] = {
		{ { 1, 1, 1, 1, 1 } }, { { 1, 4, 6, 4, 1 } }, { { 0, 1, 2, 1, 0 } },
	};
	unsigned int width = vdec_get(dec, VDEC_CHROMALPF);

	if (dec->now.colour == VDEC_COLOUR_NONE || vdec_get(dec, VDEC_COMPV) ||
	    width >= ARRAY_SIZE(low_passes))
		return 0;

	return vsim_fir_run(frame, BIT(1) | BIT(2), &low_passes[width]);
}

/* The adaptive combs are ideal. A notch costs luma detail, and a fixed comb chroma detail. */
int vdec_separate(const struct vdec *dec, struct vsim_frame *frame)
{
	const struct vsim_taps trap = vsim_peaking_taps(-VSIM_TAP_ONE, VDEC_SUBCARRIER_SPACING, 0);
	unsigned int comb = vdec_get(dec, VDEC_ADAPMD), step = dec->now.input.interlaced ? 2 : 1;
	int reach = notch_reach(dec), ret;

	ret = limit_chroma(dec, frame);
	if (ret || !vdec_is_composite(dec))
		return ret;

	if (comb == VDEC_COMB_2_TAP || comb == VDEC_COMB_3_TAP)
		comb_chroma(frame, step);
	if (comb == VDEC_COMB_3_TAP)
		comb_chroma(frame, step);

	if (comb == VDEC_COMB_NOTCH || vdec_get(dec, VDEC_CTRAP))
		ret = vsim_run_taps(frame, 0, &trap);

	return ret || !reach ? ret : notch_luma(dec, frame, reach);
}
