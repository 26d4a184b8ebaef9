/* SPDX-License-Identifier: GPL-2.0 */
/* A picture tube that scans at twice the rate of standard television. */

#ifndef VSIM_DOUBLE_SCAN_H
#define VSIM_DOUBLE_SCAN_H

#include "screen.h"

/*
 * A frame on its link holds the four fields that one frame of the source has
 * become, one below the other, in YCbCr. Each has all the rows of the screen,
 * and those that it does not scan are zero, which is no code of video.
 */
#define VSIM_SCAN_FIELDS 4

/* After the four fields by their numbers. */
enum vsim_scan_view {
	VSIM_SCAN_EYE = VSIM_SCAN_FIELDS,
	VSIM_SCAN_STACK,
};

/**
 * struct vsim_double_scan - the set; the &vsim_screen_ops take it as their argument
 * @input: what feeds it
 * @view: what its capture node shows
 */
struct vsim_double_scan {
	struct vsim_link input;
	enum vsim_scan_view view;
};

extern const struct vsim_screen_ops vsim_double_scan_ops;

#endif
