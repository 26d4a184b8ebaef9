// SPDX-License-Identifier: GPL-2.0
/*
 * The decoder's format. Both pads have the same format, since hosts without a media device use
 * pad 0. Those hosts also try a format on a state that they create themselves, which they do
 * not lock and which has room for pad 0 only. A TRY format is therefore stored in pad 0, and is
 * computed without the lock.
 */

#include "decoder.h"

static const struct vidchip_tv_standard *vidchip_decoder_standard(struct v4l2_subdev *sd)
{
	return READ_ONCE(to_vidchip_decoder(sd)->standard);
}

/*
 * The data on the bus is the same for every field mode. The default, INTERLACED_TB or
 * INTERLACED_BT, states the order of the fields. Some programs accept only INTERLACED, and some
 * hosts can weave only ALTERNATE fields. A host that asks for a progressive picture cannot
 * weave at all, so it gets ALTERNATE too.
 */
static struct v4l2_mbus_framefmt vidchip_decoder_format(const struct vidchip_tv_standard *standard,
							bool square, enum v4l2_field field)
{
	bool lines_625 = vidchip_tv_is_625(standard);
	const struct vidchip_raster *raster = vidchip_tv_raster(lines_625, square);

	if (field == V4L2_FIELD_NONE)
		field = V4L2_FIELD_ALTERNATE;
	else if (field != V4L2_FIELD_INTERLACED && field != V4L2_FIELD_ALTERNATE)
		field = lines_625 ? V4L2_FIELD_INTERLACED_TB : V4L2_FIELD_INTERLACED_BT;

	return (struct v4l2_mbus_framefmt){
		.code = MEDIA_BUS_FMT_UYVY8_2X8,
		.width = raster->h.active,
		.height = field == V4L2_FIELD_ALTERNATE ? raster->v.active / 2 : raster->v.active,
		.field = field,
		.colorspace = lines_625 ? V4L2_COLORSPACE_470_SYSTEM_BG : V4L2_COLORSPACE_SMPTE170M,
	};
}

/* Puts the decoder's format into the active state. Needs &vidchip.lock. */
void vidchip_decoder_set_formats(struct vidchip_decoder *decoder)
{
	for (unsigned int pad = 0; pad < VIDCHIP_NUM_PADS; pad++)
		*vidchip_subdev_format(&decoder->subdev, pad) =
			vidchip_decoder_format(decoder->standard, decoder->square, decoder->field);
}

/* Returns whether @width is nearer to the width with square pixels than to BT.601's. */
static bool vidchip_decoder_is_square(struct v4l2_subdev *sd,
				      const struct vidchip_tv_standard *standard, u32 width)
{
	bool lines_625 = vidchip_tv_is_625(standard);

	return to_vidchip_decoder(sd)->desc->has_bus &&
	       abs_diff(width, vidchip_tv_raster(lines_625, true)->h.active) <
	       abs_diff(width, vidchip_tv_raster(lines_625, false)->h.active);
}

static struct v4l2_mbus_framefmt vidchip_decoder_tried(struct v4l2_subdev *sd,
						       struct v4l2_subdev_state *state)
{
	struct v4l2_mbus_framefmt *tried = v4l2_subdev_state_get_format(state, VIDCHIP_PAD_SINK);
	const struct vidchip_tv_standard *standard = vidchip_decoder_standard(sd);
	bool square = vidchip_decoder_is_square(sd, standard, tried->width);

	return vidchip_decoder_format(standard, square, tried->field);
}

static int vidchip_decoder_refresh_format(struct v4l2_subdev *sd)
{
	vidchip_decoder_refresh(to_vidchip_decoder(sd), VIDCHIP_NEED_LINES);

	return 0;
}

static int vidchip_decoder_get_fmt(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
				   struct v4l2_subdev_format *format)
{
	struct vidchip_decoder *decoder = to_vidchip_decoder(sd);
	int ret;

	/* The standard may have changed since the format was tried. */
	if (format->which == V4L2_SUBDEV_FORMAT_TRY) {
		format->format = vidchip_decoder_tried(sd, state);
		return 0;
	}

	if (state != sd->active_state)
		return v4l2_subdev_call_state_active(sd, pad, get_fmt, format);

	ret = vidchip_subdev_get_fresh_fmt(sd, state, format, vidchip_decoder_refresh_format);
	decoder->reported = decoder->standard;

	return ret;
}

static int vidchip_decoder_apply_format(struct vidchip_decoder *decoder, bool square,
					enum v4l2_field field)
{
	int ret = 0;

	swap(decoder->field, field);
	if (square != decoder->square)
		ret = vidchip_decoder_set(decoder, decoder->input, decoder->standard, square);
	else if (field != decoder->field)
		ret = vidchip_decoder_apply(decoder);

	if (ret) {
		decoder->field = field;
		vidchip_decoder_apply(decoder);
		return ret;
	}

	decoder->reported = decoder->standard;

	return 0;
}

/* This does not query the signal, so TRY and ACTIVE give the same result. */
static int vidchip_decoder_set_fmt(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
				   struct v4l2_subdev_format *format)
{
	const struct vidchip_tv_standard *standard = vidchip_decoder_standard(sd);
	bool square = vidchip_decoder_is_square(sd, standard, format->format.width);
	struct vidchip_decoder *decoder = to_vidchip_decoder(sd);
	enum v4l2_field field = format->format.field;

	/* rcar-vin passes its own unlocked state even for the active format. */
	if (format->which == V4L2_SUBDEV_FORMAT_ACTIVE && state != sd->active_state)
		return v4l2_subdev_call_state_active(sd, pad, set_fmt, format);

	/* atmel-isi tries the program's field, usually ANY, and then sets a progressive format. */
	if (field == V4L2_FIELD_ANY && READ_ONCE(decoder->field) == V4L2_FIELD_NONE)
		field = V4L2_FIELD_NONE;

	format->format = vidchip_decoder_format(standard, square, field);
	if (format->which == V4L2_SUBDEV_FORMAT_TRY) {
		*v4l2_subdev_state_get_format(state, VIDCHIP_PAD_SINK) = format->format;
		return 0;
	}

	if (decoder->subdev.chip->gone)
		return -ENODEV;
	if (decoder->streaming &&
	    format->format.height != vidchip_subdev_format(&decoder->subdev, format->pad)->height)
		return -EBUSY;

	return vidchip_decoder_apply_format(decoder, square, field);
}

/* Returns the format for an enumeration of sizes or intervals, with the field mode of @state. */
static struct v4l2_mbus_framefmt vidchip_decoder_listed(struct v4l2_subdev *sd,
							struct v4l2_subdev_state *state,
							bool square)
{
	return vidchip_decoder_format(vidchip_decoder_standard(sd), square,
				      v4l2_subdev_state_get_format(state, VIDCHIP_PAD_SINK)->field);
}

static int vidchip_decoder_enum_frame_size(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
					   struct v4l2_subdev_frame_size_enum *size)
{
	struct v4l2_mbus_framefmt format = vidchip_decoder_listed(sd, state, size->index);

	if (size->index > to_vidchip_decoder(sd)->desc->has_bus || size->code != format.code)
		return -EINVAL;

	size->min_width = format.width;
	size->max_width = format.width;
	size->min_height = format.height;
	size->max_height = format.height;

	return 0;
}

static int vidchip_decoder_enum_interval(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
					 struct v4l2_subdev_frame_interval_enum *entry)
{
	const struct vidchip_tv_standard *standard = vidchip_decoder_standard(sd);
	bool square = vidchip_decoder_is_square(sd, standard, entry->width);
	struct v4l2_mbus_framefmt format = vidchip_decoder_listed(sd, state, square);

	if (entry->index || entry->code != format.code || entry->width != format.width ||
	    entry->height != format.height)
		return -EINVAL;

	v4l2_video_std_frame_period(standard->id, &entry->interval);

	return 0;
}

static int vidchip_decoder_get_interval(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
					struct v4l2_subdev_frame_interval *interval)
{
	v4l2_video_std_frame_period(vidchip_decoder_standard(sd)->id, &interval->interval);

	return 0;
}

static int vidchip_decoder_get_mbus_config(struct v4l2_subdev *sd, unsigned int pad,
					   struct v4l2_mbus_config *config)
{
	if (!to_vidchip_decoder(sd)->desc->has_bus)
		return -EINVAL;

	config->type = V4L2_MBUS_BT656;
	config->bus.parallel = (struct v4l2_mbus_config_parallel){
		.flags = V4L2_MBUS_MASTER | V4L2_MBUS_PCLK_SAMPLE_RISING |
			 V4L2_MBUS_DATA_ACTIVE_HIGH,
		.bus_width = 8,
	};

	return 0;
}

const struct v4l2_subdev_pad_ops vidchip_decoder_pad_ops = {
	.enum_mbus_code = vidchip_subdev_enum_mbus_code,
	.enum_frame_size = vidchip_decoder_enum_frame_size,
	.get_fmt = vidchip_decoder_get_fmt,
	.set_fmt = vidchip_decoder_set_fmt,
	.enum_frame_interval = vidchip_decoder_enum_interval,
	.get_frame_interval = vidchip_decoder_get_interval,
	.set_frame_interval = vidchip_decoder_get_interval,
	.get_mbus_config = vidchip_decoder_get_mbus_config,
};
EXPORT_SYMBOL_GPL(vidchip_decoder_pad_ops);
