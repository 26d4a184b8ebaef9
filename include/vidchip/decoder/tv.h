/* SPDX-License-Identifier: GPL-2.0 */
/* The TV standards as the decoder core sees them, and the search for the one that arrives. */

#ifndef VIDCHIP_TV_H
#define VIDCHIP_TV_H

#include <linux/bits.h>
#include <linux/videodev2.h>

#include <vidchip/core/raster.h>

/* Bits of the decoder's three status registers, with register 3Ah in the low byte. */
#define VIDCHIP_TV_NO_SIGNAL	BIT(0)
#define VIDCHIP_TV_HLOCK	BIT(1)
#define VIDCHIP_TV_VLOCK	BIT(2)
#define VIDCHIP_TV_CHROMALOCK	BIT(3)
#define VIDCHIP_TV_MACROVISION	GENMASK(7, 4)
#define VIDCHIP_TV_PROSCAN	BIT(8)
#define VIDCHIP_TV_NO_BURST	BIT(11)
#define VIDCHIP_TV_PAL		BIT(16)
#define VIDCHIP_TV_SECAM	BIT(17)
#define VIDCHIP_TV_625		BIT(18)
#define VIDCHIP_TV_NOISY	BIT(19)
#define VIDCHIP_TV_VCR		BIT(20)

/* The bits that every core has. */
#define VIDCHIP_TV_STATUS	(GENMASK(8, 0) | GENMASK(20, 16))

/* The values of the colour_mode field. */
enum vidchip_tv_colour {
	VIDCHIP_TV_COLOUR_NTSC,
	VIDCHIP_TV_COLOUR_PAL,
	VIDCHIP_TV_COLOUR_PAL_M,
	VIDCHIP_TV_COLOUR_PAL_CN,
	VIDCHIP_TV_COLOUR_SECAM,
};

/**
 * struct vidchip_tv_standard - one setting of the decoder
 * @id: the standards that this setting decodes
 * @twins: the standards that the chip cannot distinguish from @id, because they differ only in
 *	levels or sound
 * @colour: the colour system
 * @subcarrier_hz: the subcarrier, as a fraction
 * @pedestal: black lies 7.5 IRE above blanking
 * @sync_height: the target of the luma AGC
 */
struct vidchip_tv_standard {
	v4l2_std_id id;
	v4l2_std_id twins;
	enum vidchip_tv_colour colour;
	struct u32_fract subcarrier_hz;
	bool pedestal;
	u8 sync_height;
};

static inline bool vidchip_tv_is_625(const struct vidchip_tv_standard *standard)
{
	return standard->id & V4L2_STD_625_50;
}

/* Returns all standards that have the same number of lines as @standard. */
static inline v4l2_std_id vidchip_tv_same_lines(const struct vidchip_tv_standard *standard)
{
	return vidchip_tv_is_625(standard) ? V4L2_STD_625_50 : V4L2_STD_525_60;
}

static inline bool vidchip_tv_is_pal(const struct vidchip_tv_standard *standard)
{
	return standard->colour != VIDCHIP_TV_COLOUR_NTSC &&
	       standard->colour != VIDCHIP_TV_COLOUR_SECAM;
}

/*
 * Korea's NTSC differs from NTSC-M only in its sound, and is left out. If it were included,
 * VIDIOC_ENUMSTD would list "NTSC" first. GStreamer would take that for the current standard,
 * and then put the top field first.
 */
#define VIDCHIP_TV_STANDARDS (V4L2_STD_ALL & ~V4L2_STD_NTSC_M_KR)

/* Returns the most common of the standards in @id, or NULL. */
const struct vidchip_tv_standard *vidchip_tv_standard(v4l2_std_id id);

/*
 * Returns one standard of each pair of twins, for the search to leave out. That is the rarer one,
 * unless @wanted has it and lacks the other.
 */
v4l2_std_id vidchip_tv_unwanted_twins(v4l2_std_id wanted);

/* The registers that depend on the standard and on the core's clock. */
struct vidchip_tv_timing {
	u32 hpixel;
	u32 cdto_inc;
	u32 hdto_inc;
	u32 agc_gate_start;
	u32 agc_gate_width;
	u32 agc_bp_delay;
	u32 hactive_start;
	u32 hactive_width;
	u32 vactive_start;
	u32 vactive_height;
};

void vidchip_tv_timing(const struct vidchip_tv_standard *standard, bool square, u32 clock_hz,
		       struct vidchip_tv_timing *timing);

/* The longest time that a lock takes, in the drivers of other chips with this core. */
#define VIDCHIP_TV_LOCK_MS 300

/* The minimum time from one step of the search to the next. */
#define VIDCHIP_TV_STEP_MS 150

/* The most samples that one search of a steady signal takes, or two of a monochrome signal. */
#define VIDCHIP_TV_MAX_STEPS 80

/* What one sample says about the colour system that the decoder is set to. */
enum vidchip_tv_verdict {
	VIDCHIP_TV_UNDECIDED,
	VIDCHIP_TV_MATCH,
	VIDCHIP_TV_MISMATCH,
};

/**
 * struct vidchip_tv_search - finds a standard by trying one colour system after another
 * @standard: the likeliest standard so far. It has the signal's number of lines, if that is
 *	allowed
 * @trial: the standard that the decoder must be set to. It equals @standard once the search is
 *	@done
 * @done: the search has ended, with or without a signal
 * @in_colour: the search has ended with chroma lock
 * @known: @trial is the standard that this signal is expected to have, so one match ends the search
 * @unproven: @standard was accepted as @known, and a standard that can be mistaken for it has yet
 *	to fail its trial. It stays set during that trial
 * @status: the decoder's status, without the samples that may be a dropout
 * @sample: the last sample of the status
 * @verdict: the verdict on the last sample that had sync under @trial
 * @matched: a sample has matched @trial, or has lacked only the slow SECAM flag
 * @tried: the standards that have failed
 * @had_colour: a verdict in this search has shown that the signal has colour
 * @unstable: there was a sign that the colour came or went during this search
 * @colour_bits: the status bits about colour, as they were when the search ended
 * @age: samples with sync since @trial or @done changed
 * @no_sync: samples in a row without sync
 * @other_lines: samples in a row with the other number of lines
 * @other_colour: samples in a row whose colour bits differ from @colour_bits
 * @retries: how often the search has been repeated on this signal because it found no colour
 */
struct vidchip_tv_search {
	const struct vidchip_tv_standard *standard;
	const struct vidchip_tv_standard *trial;
	bool done;
	bool in_colour;
	bool known;
	bool unproven;
	u32 status;
	u32 sample;
	enum vidchip_tv_verdict verdict;
	bool matched;
	v4l2_std_id tried;
	bool had_colour;
	bool unstable;
	u32 colour_bits;
	unsigned int age;
	unsigned int no_sync;
	unsigned int other_lines;
	unsigned int other_colour;
	unsigned int retries;
};

/* Starts a search at the standard @first, with no knowledge of the signal. */
void vidchip_tv_search_start(struct vidchip_tv_search *search,
			     const struct vidchip_tv_standard *first);

/* Searches for the colour system again. @first has the same number of lines as the trial. */
void vidchip_tv_search_colour(struct vidchip_tv_search *search,
			      const struct vidchip_tv_standard *first);

/* Takes a @sample that was read under search->trial. Only standards in @allowed are tried. */
void vidchip_tv_search_step(struct vidchip_tv_search *search, u32 sample, v4l2_std_id allowed);

/*
 * Takes a @sample from between two steps, if it has news that need not wait. @held says that it
 * has repeated for long enough to be no glitch. Returns whether the sample was taken as a step.
 */
bool vidchip_tv_search_glance(struct vidchip_tv_search *search, u32 sample, bool held,
			      v4l2_std_id allowed);

/* Starts the trial that an unproven result lacks. Returns whether there was one to start. */
bool vidchip_tv_search_prove(struct vidchip_tv_search *search, v4l2_std_id allowed);

/* Ends the search on the standard of the trial. */
void vidchip_tv_search_end(struct vidchip_tv_search *search, bool in_colour);

/* Returns the standards that the signal may have. */
v4l2_std_id vidchip_tv_possible(const struct vidchip_tv_search *search);

static inline bool vidchip_tv_has_hlock(u32 status)
{
	return (status & (VIDCHIP_TV_NO_SIGNAL | VIDCHIP_TV_HLOCK)) == VIDCHIP_TV_HLOCK;
}

static inline bool vidchip_tv_has_sync(u32 status)
{
	return vidchip_tv_has_hlock(status) && status & VIDCHIP_TV_VLOCK;
}

/* Returns whether @status shows a signal whose number of lines is not that of @standard. */
static inline bool vidchip_tv_lines_differ(u32 status, const struct vidchip_tv_standard *standard)
{
	return vidchip_tv_has_hlock(status) &&
	       !!(status & VIDCHIP_TV_625) != vidchip_tv_is_625(standard);
}

/* Returns whether the decoder has sync and is set to the signal's number of lines. */
static inline bool vidchip_tv_has_picture(const struct vidchip_tv_search *search)
{
	return vidchip_tv_has_sync(search->status) &&
	       !vidchip_tv_lines_differ(search->status, search->trial);
}

/* Returns whether the search has ended and the last sample agrees with its result. */
static inline bool vidchip_tv_is_steady(const struct vidchip_tv_search *search)
{
	return search->done && search->status == search->sample && !search->other_colour;
}

#endif
