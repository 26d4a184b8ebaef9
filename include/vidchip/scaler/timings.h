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

/**
 * struct vidchip_measurement - what a mode detector measures
 * @xtal_hz: the detector's clock
 * @sync: the kind of sync that was found
 * @hperiod: clocks in a line
 * @vperiod: clocks in a field, divided by %VIDCHIP_VCLK_DIVIDER; 0 if unknown
 * @lines: lines in a field. With %VIDCHIP_SYNC_DE, these may be the active ones only
 * @polarities: V4L2_DV_*_POS_POL. They identify the mode only if the syncs are separate
 * @interlaced: there are two fields to a frame
 */
struct vidchip_measurement {
	u32 xtal_hz;
	enum vidchip_sync sync;
	u32 hperiod;
	u32 vperiod;
	u32 lines;
	u32 polarities;
	bool interlaced;
};

/* Returns a mode from the kernel's list followed by the DOS and Mac modes, or NULL past the end. */
const struct v4l2_dv_timings *vidchip_timings_listed(unsigned int index);

/* Returns whether the two periods and the number of lines are consistent. */
bool vidchip_measurement_adds_up(const struct vidchip_measurement *m);

/* Returns whether a signal with @timings, of any polarity, could have given @m. */
bool vidchip_timings_agree(const struct v4l2_dv_timings *timings,
			   const struct vidchip_measurement *m);

/* A stricter test: the number of lines must be exact, and a known HSYNC polarity must match. */
bool vidchip_timings_match(const struct v4l2_dv_timings *timings,
			   const struct vidchip_measurement *m);

/*
 * Finds the likeliest timings for @m. Among equally likely ones, it prefers those that @fits
 * accepts. Returns 0 on success, -ERANGE if it has filled in timings that @fits refuses, or
 * -ENOENT if it has found none.
 */
int vidchip_timings_identify(const struct vidchip_measurement *m, v4l2_check_dv_timings_fnc fits,
			     void *handle, struct v4l2_dv_timings *timings);

/*
 * Returns the pixel clock of a signal that agrees with @timings. That is their nominal clock,
 * unless @m shows a different rate.
 */
u32 vidchip_timings_clock(const struct v4l2_dv_timings *timings,
			  const struct vidchip_measurement *m);

#endif
