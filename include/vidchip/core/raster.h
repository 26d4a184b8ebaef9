/* SPDX-License-Identifier: GPL-2.0 */
/* Video timings as lengths of sync, porches and picture, which is how the chips count. */

#ifndef VIDCHIP_RASTER_H
#define VIDCHIP_RASTER_H

#include <linux/types.h>

/* The timing of one axis, in pixels or in lines of a whole frame. */
struct vidchip_axis {
	u32 sync;
	u32 back;
	u32 active;
	u32 front;
};

struct vidchip_raster {
	u32 clock_hz;
	struct vidchip_axis h;
	struct vidchip_axis v;
};

/**
 * struct vidchip_signal - what a source sends, or would send
 * @raster: the timing of a whole frame
 * @interlaced: a frame comes as two fields
 * @present: the signal has a picture
 * @from_host: a display host draws the picture, so its pixels are square and its edges matter
 * @hsync_high: HSYNC is active high. This and @vsync_high matter only to a display mode
 * @vsync_high: VSYNC is active high
 */
struct vidchip_signal {
	struct vidchip_raster raster;
	bool interlaced;
	bool present;
	bool from_host;
	bool hsync_high;
	bool vsync_high;
};

/* Returns the distance from the leading edge of sync to the active picture. */
static inline u32 vidchip_axis_start(const struct vidchip_axis *axis)
{
	return axis->sync + axis->back;
}

static inline u32 vidchip_axis_total(const struct vidchip_axis *axis)
{
	return vidchip_axis_start(axis) + axis->active + axis->front;
}

/* Returns the raster of a TV frame, sampled as in BT.601 or with square pixels. */
const struct vidchip_raster *vidchip_tv_raster(bool lines_625, bool square);

static inline struct vidchip_signal vidchip_tv_signal(bool lines_625, bool present)
{
	return (struct vidchip_signal){
		.raster = *vidchip_tv_raster(lines_625, false),
		.interlaced = true,
		.present = present,
	};
}

/*
 * Gives @axis a new total. If the total shrinks, the sync and the porches shrink in proportion.
 * If it grows, only the porches grow. Each part is a non-zero multiple of @align.
 */
void vidchip_axis_set_total(struct vidchip_axis *axis, u32 total, u32 align);

#endif
