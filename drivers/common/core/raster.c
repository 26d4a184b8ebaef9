// SPDX-License-Identifier: GPL-2.0
/* Video timings, as the lengths of sync, porches and active picture. */

#include <linux/export.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include <vidchip/core/raster.h>

/*
 * The 525-line and 625-line rasters of BT.601, followed by those with square pixels. The active
 * parts of both kinds are centred on the same point of the line.
 */
static const struct vidchip_raster vidchip_tv_rasters[] = {
	{ 13500000, { 62, 60, 720, 16 }, { 6, 30, 480, 9 } },
	{ 13500000, { 63, 69, 720, 12 }, { 5, 39, 576, 5 } },
	{ 12272727, { 58, 60, 640, 22 }, { 6, 30, 480, 9 } },
	{ 14750000, { 69, 85, 768, 22 }, { 5, 39, 576, 5 } },
};

const struct vidchip_raster *vidchip_tv_raster(bool lines_625, bool square)
{
	return &vidchip_tv_rasters[2 * square + lines_625];
}
EXPORT_SYMBOL_GPL(vidchip_tv_raster);

void vidchip_axis_set_total(struct vidchip_axis *axis, u32 total, u32 align)
{
	u32 old = max(vidchip_axis_total(axis) - axis->active, 1U);
	u32 units = (total - axis->active) / align;
	u32 sync = axis->sync * min(units, old / align) / old;
	u32 front;

	/* On more than 1024 pixels, tilcdc lengthens an odd sync, and the line with it. */
	sync = clamp(sync - sync * align % 2, 1U, units - 2);

	/* Hosts have few bits for each porch, so a long blanking is shared equally. */
	front = units * align > old ? (units - sync) / 2 : axis->front * units / old;
	front = clamp(front, 1U, units - sync - 1);

	axis->sync = sync * align;
	axis->back = (units - sync - front) * align;
	axis->front = total - axis->active - vidchip_axis_start(axis);
}
EXPORT_SYMBOL_GPL(vidchip_axis_set_total);
