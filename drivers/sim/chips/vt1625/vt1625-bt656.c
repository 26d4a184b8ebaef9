// SPDX-License-Identifier: GPL-2.0
/* VT1625 model: the BT.656 output on PD12 to PD19, which carries the scaled picture. */

#include <linux/errno.h>
#include <linux/media-bus-format.h>

#include "../../pixel/colour.h"
#include "vt1625-model.h"

/* BT.601's lines. */
static const struct vsim_axis vt_bt656_lines[] = {
	[VT_LINES_525] = { 63, 59, 720, 16 },
	[VT_LINES_625] = { 63, 69, 720, 12 },
};

/*
 * Only a standard raster makes BT.656, and BCO is the only pin for its clock.
 * Unconfirmed: the datasheet says no more than which pins carry the data.
 */
bool vt_bt656_runs(struct vsim_chip *chip, const struct vt_timing *t)
{
	unsigned int line_sel = vt_get(chip, VT_LINE_SEL);

	return vt_get(chip, VT_CCIR656_OUT) && vt_get(chip, VT_BCO_MUX) == VT_BCO_TV_CLOCK &&
	       !vt_get(chip, VT_PWRIO_E) && t->has_raster && !t->vga && !t->hd &&
	       t->raster.interlaced && line_sel < ARRAY_SIZE(vt_bt656_lines) &&
	       vsim_axis_total(&t->raster.h) == vsim_axis_total(&vt_bt656_lines[line_sel]);
}

/* As vt_timing_find(), but with the raster of this output. Returns whether that runs. */
static bool vt_bt656_timing_find(struct vsim_chip *chip, struct vt_timing *t)
{
	vt_timing_find(chip, t);
	if (!vt_bt656_runs(chip, t))
		return false;

	t->raster.h = vt_bt656_lines[vt_get(chip, VT_LINE_SEL)];
	t->raster.bottom_first = vt_get(chip, VT_LINE_SEL) == VT_LINES_525;
	t->raster.bus = (struct vsim_bus){
		.format = MEDIA_BUS_FMT_UYVY8_2X8,
		.clock = t->tv_clock,
		.drive_falling = true,
		.pixels_per_clock = 1,
		.embedded_sync = true,
	};

	return true;
}

bool vt_bt656_signal(struct vsim_chip *chip, struct vsim_signal *signal)
{
	struct vt_timing t;

	if (!vt_bt656_timing_find(chip, &t))
		return false;

	*signal = t.raster;

	return true;
}

int vt_bt656_frame(struct vsim_chip *chip, struct vsim_frame *frame)
{
	struct vt_timing t;
	int ret;

	if (!vt_bt656_timing_find(chip, &t))
		return -ENOLINK;

	ret = vt_draw_raster(chip, &t, frame);
	if (ret)
		vsim_frame_free(frame);
	else
		vsim_chroma_422(frame);

	return ret;
}
