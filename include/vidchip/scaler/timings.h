/* SPDX-License-Identifier: GPL-2.0 */
/* Identifies a signal's timings from a mode detector's counts. There is no I/O here. */

#ifndef VIDCHIP_TIMINGS_H
#define VIDCHIP_TIMINGS_H

#include <media/v4l2-dv-timings.h>

#include <vidchip/v4l2/dv-timings.h>

/* The kinds of sync, in the order in which they are tried. */
enum vidchip_sync {
	VIDCHIP_SYNC_SEPARATE,
	/* Composite sync on the HSYNC pin */
	VIDCHIP_SYNC_COMPOSITE,
	/* Composite sync on a pin of its own */
	VIDCHIP_SYNC_CSYNC,
	VIDCHIP_SYNC_ON_GREEN,
	VIDCHIP_SYNC_DE,
	VIDCHIP_NUM_SYNCS,
};

/* The clock that times a field is the crystal's, divided by this. */
#define VIDCHIP_VCLK_DIVIDER 88

/* The least clock of guessed timings is BT.601's, which an ADC for TV signals can sample. */
#define VIDCHIP_LEAST_GUESS_HZ 13500000

/* The unit of &vidchip_measurement.lit_width is a line divided by this. */
#define VIDCHIP_WHOLE_LINE 4096

/**
 * struct vidchip_measurement - what a mode detector measures
 * @xtal_hz: the detector's clock
 * @sync: the kind of sync that was found
 * @hperiod: clocks in a line
 * @vperiod: clocks in a field, divided by %VIDCHIP_VCLK_DIVIDER; 0 if unknown
 * @pulses: what the detector counts for @lines
 * @lines: lines in a field. With %VIDCHIP_SYNC_DE, these may be the active ones only
 * @polarities: V4L2_DV_*_POS_POL. They identify the mode only if the syncs are separate
 * @interlaced: there are two fields to a frame
 * @too_short: the signal has more pixels in a line than this, since this many did not lock
 * @too_long: it has fewer than this, unless this is 0
 * @line_total: the pixels in a line, if they have been counted, or 0
 * @lit_width: the width of the part of the signal that is not black; 0 if unknown
 * @lit_lines: the lines of that part in a field
 * @lit_top: the first of those lines
 */
struct vidchip_measurement {
	u32 xtal_hz;
	enum vidchip_sync sync;
	u32 hperiod;
	u32 vperiod;
	u32 pulses;
	u32 lines;
	u32 polarities;
	bool interlaced;
	u32 too_short;
	u32 too_long;
	u32 line_total;
	u32 lit_width;
	u32 lit_lines;
	u32 lit_top;
};

/**
 * struct vidchip_identity - what a signal is taken for
 * @timings: its timings, with the lines that were measured
 * @guessed: no known mode matches, so the size of the picture is a guess
 * @has_look_alikes: several known modes match
 */
struct vidchip_identity {
	struct v4l2_dv_timings timings;
	bool guessed;
	bool has_look_alikes;
};

/* Returns a mode from the kernel's list followed by older computers', or NULL past the end. */
const struct v4l2_dv_timings *vidchip_timings_listed(unsigned int index);

/* Returns whether the two periods and the number of lines are consistent. */
bool vidchip_measurement_adds_up(const struct vidchip_measurement *m);

/* Takes the lines from the two periods, if the count is that of a composite sync's pulses. */
void vidchip_measurement_correct(struct vidchip_measurement *m);

/* Returns whether a signal with @timings, of any polarity, could have given @m. */
bool vidchip_timings_agree(const struct v4l2_dv_timings *timings,
			   const struct vidchip_measurement *m);

/* Gives @timings the lines of @m. Returns false if their blanking is too short for that. */
bool vidchip_timings_stretch(struct v4l2_dv_timings *timings, const struct vidchip_measurement *m);

/*
 * A stricter test than vidchip_timings_agree(): the number of lines must be exact, a known HSYNC
 * polarity must match, and the length of a line must not be known to be wrong.
 */
bool vidchip_timings_match(const struct v4l2_dv_timings *timings,
			   const struct vidchip_measurement *m);

/* Returns whether two modes' pictures are too much alike in size for the edge search. */
bool vidchip_timings_fill_alike(const struct v4l2_dv_timings *a, const struct v4l2_dv_timings *b);

/*
 * Finds the likeliest timings for @m. Among equally likely ones, it prefers those that @fits
 * accepts. Returns 0 on success, -ERANGE if it has filled in timings that @fits refuses, or
 * -ENOENT if it has found none.
 */
int vidchip_timings_identify(const struct vidchip_measurement *m, v4l2_check_dv_timings_fnc fits,
			     void *handle, struct vidchip_identity *identity);

/*
 * Returns the pixel clock of a signal that agrees with @timings. That is their nominal clock,
 * unless @m shows a different rate.
 */
u32 vidchip_timings_clock(const struct v4l2_dv_timings *timings,
			  const struct vidchip_measurement *m);

#endif
