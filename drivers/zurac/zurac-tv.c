// SPDX-License-Identifier: GPL-2.0
/* The stand-alone ZURAC's YUV input: interlaced video from a decoder, with overscan. */

#include <media/v4l2-rect.h>

#include "zurac.h"

/* HREF_DELAY and VREF_DELAY have four bits, and count four pixels or four lines of a frame. */
#define ZURAC_DELAY_UNIT	4
#define ZURAC_MAX_MARGIN	(15 * ZURAC_DELAY_UNIT)

static void zurac_crop_axis(struct vidchip_axis *axis, const struct zurac_margins *margins)
{
	axis->back += margins->before;
	axis->active -= margins->before + margins->after;
	axis->front += margins->after;
}

/* Unconfirmed: the chip's odd field is the first of BT.656, as V4L2 orders the fields. */
void zurac_tv_describe(const struct zurac *zurac, struct zurac_signal *signal)
{
	struct vidchip_raster *raster = &signal->raster;
	u32 width = raster->h.active, height = raster->v.active;

	if (vidchip_axis_total(&raster->v) == 525)
		signal->scan = ZURAC_BOTTOM_FIRST;

	zurac_crop_axis(&raster->h, &zurac->overscan.h);
	zurac_crop_axis(&raster->v, &zurac->overscan.v);
	signal->href_delay = zurac->overscan.h.before / ZURAC_DELAY_UNIT;
	signal->vref_delay = zurac->overscan.v.before / ZURAC_DELAY_UNIT;
	signal->shape = vidchip_lowest_terms(4 * raster->h.active * height,
					     3 * raster->v.active * width);
}

void zurac_tv_show_status(struct zurac *zurac)
{
	enum vidchip_signal_status status = VIDCHIP_SIGNAL_SHOWN;

	if (vidchip_is_out_of_reach(&zurac->chip))
		status = VIDCHIP_SIGNAL_BUS_ERROR;
	else if (!zurac->chip.reached)
		status = VIDCHIP_SIGNAL_NOT_WATCHED;
	else if (!zurac->panel.port.signal.present)
		status = VIDCHIP_SIGNAL_NONE;
	else if (zurac->timing.scan == ZURAC_FREE_RUN)
		status = VIDCHIP_SIGNAL_OUT_OF_RANGE;

	__v4l2_ctrl_s_ctrl(zurac->panel.controls.ctrls[ZURAC_CTRL_TV_STATUS], status);
}

static struct v4l2_rect zurac_tv_rect(const struct zurac *zurac,
				      const struct zurac_overscan *overscan)
{
	const struct vidchip_raster *frame = &zurac->panel.port.signal.raster;

	return (struct v4l2_rect){
		.left = overscan->h.before,
		.top = overscan->v.before,
		.width = frame->h.active - overscan->h.before - overscan->h.after,
		.height = frame->v.active - overscan->v.before - overscan->v.after,
	};
}

static int zurac_tv_get_selection(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
				  struct v4l2_subdev_selection *selection)
{
	struct zurac *zurac = to_zurac(to_vidchip_subdev(sd)->chip);
	static const struct zurac_overscan none;

	if (!zurac_stands_alone(zurac))
		return -ENOIOCTLCMD;
	if (selection->pad != VIDCHIP_PAD_SINK)
		return -EINVAL;

	switch (selection->target) {
	case V4L2_SEL_TGT_CROP_BOUNDS:
	case V4L2_SEL_TGT_CROP_DEFAULT:
		selection->r = zurac_tv_rect(zurac, &none);
		return 0;
	case V4L2_SEL_TGT_CROP:
		selection->r = zurac_tv_rect(zurac, &zurac->overscan);
		if (selection->which == V4L2_SUBDEV_FORMAT_TRY &&
		    v4l2_subdev_state_get_crop(state, selection->pad)->width)
			selection->r = *v4l2_subdev_state_get_crop(state, selection->pad);
		return 0;
	default:
		return -EINVAL;
	}
}

static u32 zurac_round_margin(s64 wanted, u32 step, u32 flags)
{
	u32 margin = clamp_t(s64, wanted, 0, ZURAC_MAX_MARGIN);

	if (flags & V4L2_SEL_FLAG_LE)
		return roundup(margin, step);

	return rounddown(flags & V4L2_SEL_FLAG_GE ? margin : margin + step / 2, step);
}

/* Pixels come in pairs, and so do the lines of the two fields. */
static struct zurac_margins zurac_margins_for(s32 start, u32 length, u32 whole, u32 flags)
{
	return (struct zurac_margins){
		.before = zurac_round_margin(start, ZURAC_DELAY_UNIT, flags),
		.after = zurac_round_margin((s64)whole - start - length, 2, flags),
	};
}

static int zurac_tv_set_overscan(struct zurac *zurac, struct zurac_overscan overscan)
{
	int ret;

	if (zurac->chip.gone)
		return -ENODEV;

	swap(zurac->overscan, overscan);
	ret = vidchip_apply(&zurac->chip);
	if (ret) {
		zurac->overscan = overscan;
		vidchip_apply(&zurac->chip);
	}

	return ret;
}

static int zurac_tv_set_selection(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
				  struct v4l2_subdev_selection *selection)
{
	struct zurac *zurac = to_zurac(to_vidchip_subdev(sd)->chip);
	const struct vidchip_raster *frame = &zurac->panel.port.signal.raster;
	struct v4l2_rect wanted = selection->r, *rect = &selection->r;
	struct zurac_overscan overscan;
	u32 flags = selection->flags;

	if (!zurac_stands_alone(zurac))
		return -ENOIOCTLCMD;
	if (selection->pad != VIDCHIP_PAD_SINK || selection->target != V4L2_SEL_TGT_CROP)
		return -EINVAL;

	overscan.h = zurac_margins_for(wanted.left, wanted.width, frame->h.active, flags);
	overscan.v = zurac_margins_for(wanted.top, wanted.height, frame->v.active, flags);
	*rect = zurac_tv_rect(zurac, &overscan);
	if ((flags & V4L2_SEL_FLAG_LE && !v4l2_rect_enclosed(rect, &wanted)) ||
	    (flags & V4L2_SEL_FLAG_GE && !v4l2_rect_enclosed(&wanted, rect)))
		return -ERANGE;

	if (selection->which == V4L2_SUBDEV_FORMAT_ACTIVE)
		return zurac_tv_set_overscan(zurac, overscan);

	*v4l2_subdev_state_get_crop(state, selection->pad) = *rect;

	return 0;
}

const struct v4l2_subdev_pad_ops zurac_tv_pad_ops = {
	VIDCHIP_FORMAT_PAD_OPS,
	.get_selection = zurac_tv_get_selection,
	.set_selection = zurac_tv_set_selection,
};
