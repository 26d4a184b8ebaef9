// SPDX-License-Identifier: GPL-2.0
/*
 * The crop of the SAA4977's sink pad: the part of the picture that the vertical
 * zoom shows. Its height is that of the zoom control, and its top pans the zoom.
 */

#include <media/v4l2-rect.h>

#include "saa4977.h"

static struct v4l2_rect saa4977_crop(struct saa4977 *saa, enum vidchip_vertical_zoom factor,
				     s32 pan)
{
	struct saa4977_zoom zoom = saa4977_zoom_solve(factor, saa4977_frame_lines(saa->std) / 2,
						      pan);

	return (struct v4l2_rect){
		.top = 2 * zoom.delay,
		.width = vidchip_subdev_format(&saa->subdev, VIDCHIP_PAD_SINK)->width,
		.height = 2 * zoom.lines,
	};
}

static int saa4977_get_selection(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
				 struct v4l2_subdev_selection *selection)
{
	struct saa4977 *saa = saa4977_of_subdev(sd);

	if (selection->pad != VIDCHIP_PAD_SINK)
		return -EINVAL;

	switch (selection->target) {
	case V4L2_SEL_TGT_CROP_BOUNDS:
	case V4L2_SEL_TGT_CROP_DEFAULT:
		selection->r = saa4977_crop(saa, VIDCHIP_VERTICAL_ZOOM_OFF, 0);
		return 0;
	case V4L2_SEL_TGT_CROP:
		selection->r = saa4977_crop(saa, saa->controls.values[SAA4977_CTRL_ZOOM], saa->pan);
		if (selection->which == V4L2_SUBDEV_FORMAT_TRY &&
		    v4l2_subdev_state_get_crop(state, selection->pad)->width)
			selection->r = *v4l2_subdev_state_get_crop(state, selection->pad);
		return 0;
	default:
		return -EINVAL;
	}
}

static bool saa4977_crop_allowed(struct v4l2_rect *rect, struct v4l2_subdev_selection *wanted)
{
	return (!(wanted->flags & V4L2_SEL_FLAG_LE) || v4l2_rect_enclosed(rect, &wanted->r)) &&
	       (!(wanted->flags & V4L2_SEL_FLAG_GE) || v4l2_rect_enclosed(&wanted->r, rect));
}

/* Picks the zoom factor nearest in height that the flags allow, and keeps the same centre. */
static int saa4977_choose_crop(struct saa4977 *saa, struct v4l2_subdev_selection *wanted,
			       s32 *factor, s32 *pan)
{
	const struct v4l2_ctrl *zoom = saa->controls.ctrls[SAA4977_CTRL_ZOOM];
	s32 last = zoom ? zoom->maximum : VIDCHIP_VERTICAL_ZOOM_OFF;
	u64 best = U64_MAX;

	for (s32 i = VIDCHIP_VERTICAL_ZOOM_OFF; i <= last; i++) {
		struct v4l2_rect centred = saa4977_crop(saa, i, 0), rect;
		s64 excess = (s64)wanted->r.height - centred.height;
		s64 top = clamp_t(s64, wanted->r.top + (excess >> 1), 0, S16_MAX);

		rect = saa4977_crop(saa, i, (int)(top + 1) / 2 - centred.top / 2);
		if (abs(excess) >= best || !saa4977_crop_allowed(&rect, wanted))
			continue;

		best = abs(excess);
		*factor = i;
		*pan = (rect.top - centred.top) / 2;
	}

	return best == U64_MAX ? -ERANGE : 0;
}

static int saa4977_set_crop(struct saa4977 *saa, s32 factor, s32 pan)
{
	int ret;

	if (saa->chip.gone)
		return -ENODEV;

	swap(saa->pan, pan);

	/* Setting a new factor also sends the new pan, in the same packet. */
	if (factor != saa->controls.values[SAA4977_CTRL_ZOOM])
		ret = __v4l2_ctrl_s_ctrl(saa->controls.ctrls[SAA4977_CTRL_ZOOM], factor);
	else
		ret = vidchip_apply(&saa->chip);
	if (ret) {
		saa->pan = pan;
		vidchip_apply(&saa->chip);
	}

	return ret;
}

static int saa4977_set_selection(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
				 struct v4l2_subdev_selection *selection)
{
	struct saa4977 *saa = saa4977_of_subdev(sd);
	s32 factor = 0, pan = 0;
	int ret;

	if (selection->pad != VIDCHIP_PAD_SINK || selection->target != V4L2_SEL_TGT_CROP)
		return -EINVAL;

	ret = saa4977_choose_crop(saa, selection, &factor, &pan);
	if (ret)
		return ret;

	selection->r = saa4977_crop(saa, factor, pan);
	if (selection->which == V4L2_SUBDEV_FORMAT_ACTIVE)
		return saa4977_set_crop(saa, factor, pan);

	*v4l2_subdev_state_get_crop(state, selection->pad) = selection->r;

	return 0;
}

static int saa4977_get_fmt(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
			   struct v4l2_subdev_format *format)
{
	return vidchip_subdev_get_fresh_fmt(sd, state, format, saa4977_stream_follow);
}

const struct v4l2_subdev_pad_ops saa4977_pad_ops = {
	.enum_mbus_code = vidchip_subdev_enum_mbus_code,
	.get_fmt = saa4977_get_fmt,
	.set_fmt = vidchip_subdev_get_fmt,
	.get_selection = saa4977_get_selection,
	.set_selection = saa4977_set_selection,
};
