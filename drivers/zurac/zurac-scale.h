/* SPDX-License-Identifier: GPL-2.0 */
/* The ZURAC's scale factors. */

#ifndef ZURAC_SCALE_H
#define ZURAC_SCALE_H

#include <linux/math.h>
#include <linux/types.h>

#include <vidchip/reason.h>

enum zurac_fit {
	ZURAC_FIT_FULL,
	ZURAC_FIT_ASPECT,
	ZURAC_FIT_CENTER,
};

/* The step of one of the scaler's accumulators: @inc + @dy / @dx. */
struct zurac_step {
	u32 inc;
	u32 dy;
	u32 dx;
};

/* One axis: @size is what @factor makes of the input. */
struct zurac_zoom {
	struct u32_fract factor;
	u32 size;
};

/* The datasheet's SH, SAH, SDNH and SV accumulators. */
struct zurac_steps {
	struct zurac_step sh;
	struct zurac_step sah;
	struct zurac_step sdnh;
	struct zurac_step sv;
};

static inline bool zurac_shrinks(const struct zurac_zoom *zoom)
{
	return zoom->factor.numerator < zoom->factor.denominator;
}

/* Shrinks @width and @height from the panel's size to that of the picture on it. */
int zurac_fit_size(enum zurac_fit fit, u32 in_width, u32 in_height, u32 *width, u32 *height,
		   struct vidchip_reason *reason);

/* These find the factor that comes nearest to filling @room without exceeding it. */
int zurac_zoom_width(u32 in, u32 room, struct zurac_zoom *zoom, struct vidchip_reason *reason);
int zurac_zoom_height(u32 in, u32 room, struct zurac_zoom *zoom, struct vidchip_reason *reason);

void zurac_steps(const struct zurac_zoom *h, const struct zurac_zoom *v, struct zurac_steps *steps);

#endif
