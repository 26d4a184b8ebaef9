/* SPDX-License-Identifier: GPL-2.0 */
/* The scaler core that ZURAC and VP77 share: its arithmetic, and the registers that are alike. */

#ifndef VIDCHIP_SCALER_H
#define VIDCHIP_SCALER_H

#include <linux/math.h>

#include <vidchip/core/raster.h>
#include <vidchip/core/regs.h>
#include <vidchip/panel/picture.h>

/* The greatest value of the 11-bit window registers. */
#define VIDCHIP_SCALER_MAX_POSITION 2047

/* Entries of the colour table. */
#define VIDCHIP_SCALER_COLOURS 16

/* Both datasheets require horizontal positions above 6. */
#define VIDCHIP_SCALER_FIRST_PIXEL 7

/* The step of one of the scaler's accumulators: @inc + @dy / @dx. */
struct vidchip_step {
	u32 inc;
	u32 dy;
	u32 dx;
};

/* The scaling of one axis: @size is the input's size multiplied by @factor. */
struct vidchip_zoom {
	struct u32_fract factor;
	u32 size;
};

static inline bool vidchip_shrinks(const struct vidchip_zoom *zoom)
{
	return zoom->factor.numerator < zoom->factor.denominator;
}

struct u32_fract vidchip_lowest_terms(u32 numerator, u32 denominator);
struct vidchip_step vidchip_step(u32 numerator, u32 denominator);

/* Finds the factor that comes nearest to filling @room without exceeding it. */
void vidchip_zoom_search(u32 in, u32 room, u32 max_term, u32 max_zoom, struct vidchip_zoom *zoom);

/* The red, green and blue gamma RAMs, and the colour table. */
struct vidchip_scaler_tables {
	struct vidchip_table gamma[VIDCHIP_COLOURS];
	struct vidchip_table clut;
	bool curved;
};

/* The controls that follow the picture's. */
enum vidchip_scaler_control {
	VIDCHIP_CTRL_TABLE = VIDCHIP_NUM_PICTURE_CTRLS,
	VIDCHIP_NUM_SCALER_CTRLS = VIDCHIP_CTRL_TABLE + VIDCHIP_COLOURS,
};

#define VIDCHIP_SCALER_CONTROLS \
	[VIDCHIP_CTRL_TABLE] = \
	VIDCHIP_GAMMA_TABLE(V4L2_CID_VIDCHIP_RED_GAMMA_TABLE, "Red Gamma Table"), \
	VIDCHIP_GAMMA_TABLE(V4L2_CID_VIDCHIP_GREEN_GAMMA_TABLE, "Green Gamma Table"), \
	VIDCHIP_GAMMA_TABLE(V4L2_CID_VIDCHIP_BLUE_GAMMA_TABLE, "Blue Gamma Table"), \
	VIDCHIP_PICTURE_CONTROLS

/* @entry_size is the number of bytes in an entry of a gamma RAM. */
int devm_vidchip_scaler_tables_init(struct vidchip_regs *regs, struct vidchip_scaler_tables *tables,
				    size_t entry_size, bool seekable);

/* Straight curves bypass the RAMs, but a load that has begun must bring the pointer back to 0. */
static inline bool vidchip_scaler_loads_gamma(const struct vidchip_scaler_tables *tables,
					      unsigned int colour)
{
	return tables->curved || tables->gamma[colour].position;
}

/* Call it before the flush, so that IH_ASTART stays within its limit between its two bytes. */
void vidchip_scaler_flush_start(struct vidchip_regs *regs, int *err);

/* The controls that decide the gamma curves, as bits for vidchip_controls_load(). */
#define VIDCHIP_SCALER_GAMMA_CONTROLS \
	(BIT_ULL(VIDCHIP_CTRL_GAMMA) | \
	 GENMASK_ULL(VIDCHIP_NUM_SCALER_CTRLS - 1, VIDCHIP_CTRL_TABLE))

/* Stages the gains and the offsets of the three colours. */
void vidchip_scaler_stage_levels(struct vidchip_regs *regs, const s32 *values, int *err);

/* Fills the gamma RAMs. The driver enables them if &vidchip_scaler_tables.curved is then set. */
void vidchip_scaler_stage_gamma(struct vidchip_scaler_tables *tables,
				const struct vidchip_controls *controls);

/* Returns whether a curve is wanted, and all three RAMs are up to date. */
bool vidchip_scaler_may_use_gamma(const struct vidchip_scaler_tables *tables);

/* Overrides the gain and the offset of one colour. */
void vidchip_scaler_stage_level(struct vidchip_regs *regs, unsigned int colour, u8 gain, s8 offset,
				int *err);

/* Delays the input's HSYNC, and so moves the origin of all horizontal positions. */
void vidchip_scaler_stage_hsync_delay(struct vidchip_regs *regs, u32 pixels, int *err);

/* Switches off the input's delays, whatever a boot loader has left. */
void vidchip_scaler_stage_unused(struct vidchip_regs *regs, int *err);

/* For the other readings of the input window: @axis in steps of @divisor pixels, rounded down. */
static inline struct vidchip_axis vidchip_axis_divide(const struct vidchip_axis *axis, u32 divisor)
{
	u32 start = vidchip_axis_start(axis) / divisor, active = axis->active / divisor;

	return (struct vidchip_axis){
		.back = start,
		.active = active,
		.front = vidchip_axis_total(axis) / divisor - start - active,
	};
}

/* Likewise: the lines of the frame that has this @field, whose half line is not counted. */
static inline struct vidchip_axis vidchip_axis_of_frame(const struct vidchip_axis *field)
{
	return (struct vidchip_axis){
		2 * field->sync, 2 * field->back, 2 * field->active, 2 * field->front + 1,
	};
}

/* Stages the input window. @sync_clocks is the width of HSYNC. */
void vidchip_scaler_stage_input(struct vidchip_regs *regs, const struct vidchip_raster *input,
				u32 sync_clocks, int *err);

/* Stages the panel's timing, and a picture of @width by @height that starts at column @left. */
void vidchip_scaler_stage_output(struct vidchip_regs *regs, const struct vidchip_raster *panel,
				 u32 left, u32 width, u32 height, int *err);

static inline void vidchip_scaler_stage_step(struct vidchip_regs *regs, u64 inc, u64 dy, u64 dx,
					     const struct vidchip_step *step, int *err)
{
	vidchip_write(regs, inc, step->inc, err);
	vidchip_write(regs, dy, step->dy, err);
	vidchip_write(regs, dx, step->dx, err);
}

#endif
