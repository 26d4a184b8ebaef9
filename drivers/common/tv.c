// SPDX-License-Identifier: GPL-2.0
/* The TV standards as the decoder core sees them. Pure arithmetic. */

#include <linux/export.h>
#include <linux/math64.h>

#include <vidchip/tv.h>

/* The datasheets give the AGC's gates for this clock. */
#define VIDCHIP_TV_NOMINAL_HZ	27000000

/* The window resets to pixel 130 and half line 34, where the picture starts at 122 and 36. */
#define VIDCHIP_TV_PIPELINE	8
#define VIDCHIP_TV_COMB_DELAY	2

/* Steps that a standard gets to lock on the colour. */
#define VIDCHIP_TV_PATIENCE	2

/* Steps after which a signal without colour is searched again. */
#define VIDCHIP_TV_RETRY	(30000 / VIDCHIP_TV_STEP_MS)

#define VIDCHIP_TV_CLUES	(VIDCHIP_TV_PAL | VIDCHIP_TV_SECAM | VIDCHIP_TV_NO_BURST | \
				 VIDCHIP_TV_HLOCK | VIDCHIP_TV_VLOCK | VIDCHIP_TV_NO_SIGNAL)

/* BT.470. Those that only S_STD can choose come after their twins. */
static const struct vidchip_tv_standard vidchip_tv_standards[] = {
	{ V4L2_STD_NTSC_M, V4L2_STD_NTSC, VIDCHIP_TV_COLOUR_NTSC, { 315000000, 88 }, true, 221 },
	{ V4L2_STD_PAL, V4L2_STD_PAL_N, VIDCHIP_TV_COLOUR_PAL, { 17734475, 4 }, false, 220 },
	{ V4L2_STD_PAL_M, 0, VIDCHIP_TV_COLOUR_PAL_M, { 511312500, 143 }, true, 221 },
	{ V4L2_STD_PAL_Nc, 0, VIDCHIP_TV_COLOUR_PAL_CN, { 14328225, 4 }, false, 220 },
	{ V4L2_STD_PAL_60, 0, VIDCHIP_TV_COLOUR_PAL, { 17734475, 4 }, false, 220 },
	{ V4L2_STD_NTSC_443, 0, VIDCHIP_TV_COLOUR_NTSC, { 17734475, 4 }, true, 221 },
	/* Unconfirmed: the DTO sits at the centre of the bell filter. */
	{ V4L2_STD_SECAM, 0, VIDCHIP_TV_COLOUR_SECAM, { 4286000, 1 }, false, 220 },
	{ V4L2_STD_NTSC_M_JP, V4L2_STD_NTSC, VIDCHIP_TV_COLOUR_NTSC,
	  { 315000000, 88 }, false, 205 },
	{ V4L2_STD_PAL_N, V4L2_STD_PAL, VIDCHIP_TV_COLOUR_PAL, { 17734475, 4 }, true, 221 },
};

/* In the order of hpixel. Square pixels cover the same middle of the line. */
static const struct vidchip_raster vidchip_tv_rasters[] = {
	{ 13500000, { 62, 60, 720, 16 }, { 6, 30, 480, 9 } },
	{ 13500000, { 63, 69, 720, 12 }, { 5, 39, 576, 5 } },
	{ 12272727, { 58, 60, 640, 22 }, { 6, 30, 480, 9 } },
	{ 14750000, { 69, 85, 768, 22 }, { 5, 39, 576, 5 } },
};

const struct vidchip_tv_standard *vidchip_tv_standard(v4l2_std_id id)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(vidchip_tv_standards); i++)
		if (vidchip_tv_standards[i].id & id)
			return &vidchip_tv_standards[i];

	return NULL;
}
EXPORT_SYMBOL_GPL(vidchip_tv_standard);

const struct vidchip_raster *vidchip_tv_raster(bool lines_625, bool square)
{
	return &vidchip_tv_rasters[2 * square + lines_625];
}
EXPORT_SYMBOL_GPL(vidchip_tv_raster);

static u32 vidchip_tv_gate(u32 nominal, u32 clock_hz)
{
	return DIV_ROUND_CLOSEST_ULL((u64)nominal * clock_hz, VIDCHIP_TV_NOMINAL_HZ);
}

void vidchip_tv_timing(const struct vidchip_tv_standard *standard, bool square, u32 clock_hz,
		       struct vidchip_tv_timing *timing)
{
	const struct vidchip_raster *raster =
		vidchip_tv_raster(vidchip_tv_is_625(standard), square);
	const struct u32_fract *subcarrier = &standard->subcarrier_hz;

	*timing = (struct vidchip_tv_timing){
		.hpixel = raster - vidchip_tv_rasters,
		.cdto_inc = DIV64_U64_ROUND_CLOSEST((u64)subcarrier->numerator << 32,
						    (u64)subcarrier->denominator * clock_hz),
		.hdto_inc = DIV_ROUND_CLOSEST_ULL((u64)raster->clock_hz << 30, clock_hz),
		.agc_gate_start = vidchip_tv_gate(1666, clock_hz),
		.agc_gate_width = vidchip_tv_gate(64, clock_hz),
		.agc_bp_delay = vidchip_tv_gate(100, clock_hz),
		/* Unconfirmed: only the window for 525 lines of 720 pixels is given. */
		.hactive_start = vidchip_axis_start(&raster->h) + VIDCHIP_TV_PIPELINE,
		.hactive_width = raster->h.active - 640,
		.vactive_start = vidchip_axis_start(&raster->v) - VIDCHIP_TV_COMB_DELAY,
		.vactive_height = raster->v.active - 384,
	};
}
EXPORT_SYMBOL_GPL(vidchip_tv_timing);

static v4l2_std_id vidchip_tv_by_lines(u32 status)
{
	return status & VIDCHIP_TV_625 ? V4L2_STD_625_50 : V4L2_STD_525_60;
}

static v4l2_std_id vidchip_tv_by_clues(u32 status)
{
	const v4l2_std_id ntsc = V4L2_STD_NTSC | V4L2_STD_NTSC_443;

	if (status & VIDCHIP_TV_625)
		return status & VIDCHIP_TV_SECAM ? V4L2_STD_SECAM :
						   V4L2_STD_625_50 & ~V4L2_STD_SECAM;

	return status & VIDCHIP_TV_PAL ? V4L2_STD_525_60 & ~ntsc : ntsc;
}

/* SECAM has no burst for the chroma PLL to lock on. */
static bool vidchip_tv_confirms(u32 status, const struct vidchip_tv_standard *standard)
{
	return vidchip_tv_has_sync(status) && standard->id & vidchip_tv_by_clues(status) &&
	       (status & VIDCHIP_TV_CHROMALOCK || standard->colour == VIDCHIP_TV_COLOUR_SECAM);
}

/* The clues come first, but under the wrong subcarrier they may be wrong too. */
static const struct vidchip_tv_standard *vidchip_tv_likeliest(u32 status, v4l2_std_id among)
{
	return vidchip_tv_standard(among & vidchip_tv_by_clues(status)) ?:
	       vidchip_tv_standard(among & vidchip_tv_by_lines(status));
}

void vidchip_tv_search_start(struct vidchip_tv_search *search,
			     const struct vidchip_tv_standard *first)
{
	*search = (struct vidchip_tv_search){ .trial = first };
}
EXPORT_SYMBOL_GPL(vidchip_tv_search_start);

static void vidchip_tv_search_end(struct vidchip_tv_search *search, bool in_colour)
{
	vidchip_tv_search_start(search, search->trial);
	search->done = true;
	search->in_colour = in_colour;
}

/* Whether a search that has ended without colour stays ended. */
static bool vidchip_tv_search_rests(struct vidchip_tv_search *search, u32 status)
{
	if (search->age <= VIDCHIP_TV_PATIENCE && search->tried)
		search->clues = status & VIDCHIP_TV_CLUES;

	return search->clues == (status & VIDCHIP_TV_CLUES) &&
	       (!search->tried || search->age < VIDCHIP_TV_RETRY);
}

static void vidchip_tv_search_next(struct vidchip_tv_search *search, u32 status,
				   v4l2_std_id allowed)
{
	v4l2_std_id tried = search->tried | search->trial->id | search->trial->twins;
	const struct vidchip_tv_standard *next = vidchip_tv_likeliest(status, allowed & ~tried);

	search->trial = next ?: vidchip_tv_likeliest(status, allowed) ?: search->trial;
	search->done = !next;
	search->tried = tried;
	search->age = 0;
}

void vidchip_tv_search_step(struct vidchip_tv_search *search, u32 status, v4l2_std_id allowed)
{
	bool signal = !(status & VIDCHIP_TV_NO_SIGNAL);
	bool burst = !(status & VIDCHIP_TV_NO_BURST) || status & VIDCHIP_TV_SECAM;
	const struct vidchip_tv_standard *other = vidchip_tv_likeliest(status, allowed);

	search->age++;

	if (signal && other && !(search->trial->id & vidchip_tv_by_lines(status))) {
		vidchip_tv_search_start(search, other);
		return;
	}

	if (vidchip_tv_confirms(status, search->trial)) {
		vidchip_tv_search_end(search, true);
		return;
	}

	if (search->done) {
		if (search->in_colour || !vidchip_tv_search_rests(search, status))
			vidchip_tv_search_start(search, search->trial);
		return;
	}

	if (search->age < VIDCHIP_TV_PATIENCE)
		return;

	if (vidchip_tv_has_sync(status) && burst) {
		vidchip_tv_search_next(search, status, allowed);
		return;
	}

	vidchip_tv_search_end(search, false);
	search->clues = status & VIDCHIP_TV_CLUES;
}
EXPORT_SYMBOL_GPL(vidchip_tv_search_step);

v4l2_std_id vidchip_tv_possible(const struct vidchip_tv_search *search, u32 status)
{
	if (status & VIDCHIP_TV_NO_SIGNAL)
		return V4L2_STD_UNKNOWN;

	if (vidchip_tv_confirms(status, search->trial))
		return search->trial->id | search->trial->twins;

	if (status & (VIDCHIP_TV_PAL | VIDCHIP_TV_SECAM))
		return vidchip_tv_by_clues(status);

	return vidchip_tv_by_lines(status);
}
