/* SPDX-License-Identifier: GPL-2.0 */
/* From what a mode detector counts to the timings of the signal. Pure arithmetic. */

#ifndef VIDCHIP_TIMINGS_H
#define VIDCHIP_TIMINGS_H

#include <media/v4l2-dv-timings.h>

#include <vidchip/v4l2/dv-timings.h>

/* How the syncs arrive, in the order in which they are looked for. */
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
 * struct vidchip_measurement - all that a mode detector can tell
 * @xtal_hz: its clock
 * @sync: where it found the syncs
 * @hperiod: clocks in a line
 * @vperiod: clocks in a field, over %VIDCHIP_VCLK_DIVIDER; 0 if that is not known
 * @lines: lines in a field. With %VIDCHIP_SYNC_DE, these may be the active ones only
 * @polarities: V4L2_DV_*_POS_POL. They tell of the mode only if the syncs are separate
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

/* The kernel's list, and then the DOS and Mac modes. NULL beyond the end. */
const struct v4l2_dv_timings *vidchip_timings_listed(unsigned int index);

/* Whether the two periods and the lines fit each other. */
bool vidchip_measurement_adds_up(const struct vidchip_measurement *m);

/* Whether a signal with @timings, of any polarity, could have given @m. */
bool vidchip_timings_agree(const struct v4l2_dv_timings *timings,
			   const struct vidchip_measurement *m);

/* The same to the very line, and with the polarity of HSYNC where that is known. */
bool vidchip_timings_match(const struct v4l2_dv_timings *timings,
			   const struct vidchip_measurement *m);

/*
 * Finds the likeliest timings for @m. Of equally likely ones it takes those
 * that @fits accepts. Returns 0; -ERANGE with the timings, if @fits refuses
 * them; or -ENOENT.
 */
int vidchip_timings_identify(const struct vidchip_measurement *m, v4l2_check_dv_timings_fnc fits,
			     void *handle, struct v4l2_dv_timings *timings);

/* The pixel clock of a signal that agrees with @timings: theirs, unless @m proves otherwise. */
u32 vidchip_timings_clock(const struct v4l2_dv_timings *timings,
			  const struct vidchip_measurement *m);

#endif
