// SPDX-License-Identifier: GPL-2.0
/* The decoder core's subdevice: standards, formats, inputs and the stream. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/string_choices.h>

#include <media/v4l2-ioctl.h>

#include <vidchip/media.h>
#include <vidchip/monitor.h>
#include <vidchip/property.h>

#include "decoder.h"

static struct vidchip_decoder *to_vidchip_decoder(struct v4l2_subdev *sd)
{
	return container_of(to_vidchip_subdev(sd), struct vidchip_decoder, subdev);
}

/*
 * An idle decoder does not know what arrives, and a host asks for the format
 * before it starts the stream. If the look fails, the last standard will do.
 */
static void vidchip_decoder_catch_up(struct vidchip_decoder *decoder)
{
	scoped_guard(mutex, &decoder->subdev.chip->lock)
		if (!decoder->follows || decoder->streaming || decoder->search.done)
			return;

	vidchip_decoder_look(decoder, NULL, NULL);
}

/* Changes how it samples and decodes, or changes nothing. Under the lock. */
static int vidchip_decoder_set(struct vidchip_decoder *decoder, int input,
			       const struct vidchip_tv_standard *standard, bool square)
{
	int ret;

	if (decoder->subdev.chip->gone)
		return -ENODEV;

	if (decoder->streaming &&
	    (square != decoder->square ||
	     vidchip_tv_is_625(standard) != vidchip_tv_is_625(decoder->standard)))
		return -EBUSY;

	swap(decoder->input, input);
	swap(decoder->standard, standard);
	swap(decoder->square, square);

	ret = vidchip_decoder_restart(decoder);
	if (ret) {
		decoder->input = input;
		decoder->standard = standard;
		decoder->square = square;
		vidchip_decoder_restart(decoder);
	}

	return ret;
}

static int vidchip_decoder_s_std(struct v4l2_subdev *sd, v4l2_std_id id)
{
	struct vidchip_decoder *decoder = to_vidchip_decoder(sd);
	v4l2_std_id all = decoder->desc->standards;
	const struct vidchip_tv_standard *standard = vidchip_tv_standard(id & all);
	bool follows = (id & all) == all;
	int ret;

	if (!standard) {
		dev_notice_ratelimited(sd->dev,
				       "cannot decode standard %#llx, only those in %#llx\n",
				       id, all);
		return -EINVAL;
	}

	guard(mutex)(&decoder->subdev.chip->lock);

	/* The search could not tell that the user's last choice has the wrong levels. */
	if (follows)
		standard = vidchip_tv_standard(decoder->standard->id | decoder->standard->twins);

	ret = vidchip_decoder_set(decoder, decoder->input, standard, decoder->square);
	if (!ret)
		decoder->follows = follows;

	return ret;
}

static int vidchip_decoder_g_std(struct v4l2_subdev *sd, v4l2_std_id *id)
{
	struct vidchip_decoder *decoder = to_vidchip_decoder(sd);

	vidchip_decoder_catch_up(decoder);

	guard(mutex)(&decoder->subdev.chip->lock);
	*id = decoder->standard->id;

	return 0;
}

static int vidchip_decoder_querystd(struct v4l2_subdev *sd, v4l2_std_id *id)
{
	struct vidchip_decoder *decoder = to_vidchip_decoder(sd);
	int ret = vidchip_decoder_look(decoder, id, NULL);

	*id &= decoder->desc->standards;

	return ret;
}

static int vidchip_decoder_g_tvnorms(struct v4l2_subdev *sd, v4l2_std_id *id)
{
	*id = to_vidchip_decoder(sd)->desc->standards;

	return 0;
}

static int vidchip_decoder_g_input_status(struct v4l2_subdev *sd, u32 *status)
{
	return vidchip_decoder_look(to_vidchip_decoder(sd), NULL, status);
}

static int vidchip_decoder_s_routing(struct v4l2_subdev *sd, u32 input, u32 output, u32 config)
{
	return vidchip_subdev_route(to_vidchip_subdev(sd), input);
}

static int vidchip_decoder_select(struct vidchip *chip, int input)
{
	struct vidchip_decoder *decoder = chip->decoder;

	guard(mutex)(&chip->lock);

	return vidchip_decoder_set(decoder, input, decoder->standard, decoder->square);
}

static int vidchip_decoder_set_streaming(struct vidchip_decoder *decoder, bool streaming)
{
	struct vidchip *chip = decoder->subdev.chip;

	guard(mutex)(&chip->lock);

	/* Analog RGB takes all three channels of the ADC. */
	if (streaming && chip->monitor && chip->monitor->source == VIDCHIP_SOURCE_RGB)
		return -EBUSY;

	decoder->streaming = streaming;

	return chip->gone ? -ENODEV : vidchip_decoder_restart(decoder);
}

static int vidchip_decoder_s_stream(struct v4l2_subdev *sd, int enable)
{
	struct vidchip_decoder *decoder = to_vidchip_decoder(sd);
	int ret = 0;

	if (enable) {
		ret = vidchip_decoder_get(decoder);
		if (ret)
			return ret;

		ret = vidchip_decoder_set_streaming(decoder, true);
		if (!ret)
			return 0;
	}

	/* What a failed transfer leaves undone here, the next one makes up for. */
	vidchip_decoder_set_streaming(decoder, false);
	vidchip_decoder_put(decoder);

	return ret;
}

static const struct v4l2_subdev_video_ops vidchip_decoder_video_ops = {
	.s_std = vidchip_decoder_s_std,
	.g_std = vidchip_decoder_g_std,
	.querystd = vidchip_decoder_querystd,
	.g_tvnorms = vidchip_decoder_g_tvnorms,
	.g_input_status = vidchip_decoder_g_input_status,
	.s_routing = vidchip_decoder_s_routing,
	.s_stream = vidchip_decoder_s_stream,
};

static int vidchip_decoder_get_fmt(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
				   struct v4l2_subdev_format *format)
{
	if (format->which == V4L2_SUBDEV_FORMAT_ACTIVE) {
		vidchip_decoder_catch_up(to_vidchip_decoder(sd));
	} else {
		format->format = *v4l2_subdev_state_get_format(state, format->pad);
		if (format->format.width)
			return 0;
	}

	return vidchip_subdev_get_fmt(sd, state, format);
}

static u32 vidchip_decoder_width(const struct vidchip_decoder *decoder, bool square)
{
	return vidchip_tv_raster(vidchip_tv_is_625(decoder->standard), square)->h.active;
}

/*
 * The width chooses between BT.601's sampling and square pixels, and the rest is
 * the standard's. Some programs accept only the field that names no order.
 */
static int vidchip_decoder_set_fmt(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
				   struct v4l2_subdev_format *format)
{
	struct vidchip_decoder *decoder = to_vidchip_decoder(sd);
	bool plain_field = format->format.field == V4L2_FIELD_INTERLACED;
	bool square;
	int ret;

	if (format->pad == VIDCHIP_PAD_SINK || !decoder->desc->has_bus)
		return vidchip_decoder_get_fmt(sd, state, format);

	vidchip_decoder_catch_up(decoder);

	guard(mutex)(&decoder->subdev.chip->lock);

	square = abs_diff(format->format.width, vidchip_decoder_width(decoder, true)) <
		 abs_diff(format->format.width, vidchip_decoder_width(decoder, false));
	vidchip_decoder_format(decoder, square, &format->format);
	if (plain_field)
		format->format.field = V4L2_FIELD_INTERLACED;

	if (format->which == V4L2_SUBDEV_FORMAT_TRY) {
		*v4l2_subdev_state_get_format(state, format->pad) = format->format;
		return 0;
	}

	if (square == decoder->square && plain_field == decoder->plain_field)
		return 0;

	swap(decoder->plain_field, plain_field);
	ret = vidchip_decoder_set(decoder, decoder->input, decoder->standard, square);
	if (ret)
		decoder->plain_field = plain_field;

	return ret;
}

static int vidchip_decoder_enum_frame_size(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
					   struct v4l2_subdev_frame_size_enum *size)
{
	struct vidchip_decoder *decoder = to_vidchip_decoder(sd);
	struct v4l2_mbus_framefmt format;

	scoped_guard(mutex, &decoder->subdev.chip->lock)
		vidchip_decoder_format(decoder, size->index, &format);

	if (size->index > decoder->desc->has_bus || size->code != format.code)
		return -EINVAL;

	size->min_width = format.width;
	size->max_width = format.width;
	size->min_height = format.height;
	size->max_height = format.height;

	return 0;
}

static int vidchip_decoder_get_interval(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
					struct v4l2_subdev_frame_interval *interval)
{
	v4l2_std_id id;

	if (interval->pad != VIDCHIP_PAD_SOURCE)
		return -ENOTTY;

	vidchip_decoder_g_std(sd, &id);
	v4l2_video_std_frame_period(id, &interval->interval);

	return 0;
}

static int vidchip_decoder_enum_interval(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
					 struct v4l2_subdev_frame_interval_enum *entry)
{
	struct vidchip_decoder *decoder = to_vidchip_decoder(sd);
	struct v4l2_mbus_framefmt format;

	if (entry->pad != VIDCHIP_PAD_SOURCE)
		return -ENOTTY;

	guard(mutex)(&decoder->subdev.chip->lock);

	vidchip_decoder_format(decoder, decoder->desc->has_bus &&
			       entry->width == vidchip_decoder_width(decoder, true), &format);
	if (entry->index || entry->code != format.code || entry->width != format.width ||
	    entry->height != format.height)
		return -EINVAL;

	v4l2_video_std_frame_period(decoder->standard->id, &entry->interval);

	return 0;
}

static int vidchip_decoder_get_mbus_config(struct v4l2_subdev *sd, unsigned int pad,
					   struct v4l2_mbus_config *config)
{
	if (pad != VIDCHIP_PAD_SOURCE || !to_vidchip_decoder(sd)->desc->has_bus)
		return -EINVAL;

	config->type = V4L2_MBUS_BT656;
	config->bus.parallel = (struct v4l2_mbus_config_parallel){
		.flags = V4L2_MBUS_MASTER | V4L2_MBUS_PCLK_SAMPLE_RISING |
			 V4L2_MBUS_DATA_ACTIVE_HIGH,
		.bus_width = 8,
	};

	return 0;
}

static const struct v4l2_subdev_pad_ops vidchip_decoder_pad_ops = {
	.enum_mbus_code = vidchip_subdev_enum_mbus_code,
	.enum_frame_size = vidchip_decoder_enum_frame_size,
	.get_fmt = vidchip_decoder_get_fmt,
	.set_fmt = vidchip_decoder_set_fmt,
	.enum_frame_interval = vidchip_decoder_enum_interval,
	.get_frame_interval = vidchip_decoder_get_interval,
	.set_frame_interval = vidchip_decoder_get_interval,
	.get_mbus_config = vidchip_decoder_get_mbus_config,
};

static void vidchip_decoder_log_status(struct vidchip *chip)
{
	const struct vidchip_decoder *decoder = chip->decoder;
	u32 status = decoder->status;

	dev_info(chip->dev, "Input: %s\n", decoder->input == VIDCHIP_NO_INPUT ? "none" :
		 decoder->desc->inputs[decoder->input].name);
	dev_info(chip->dev, "Standard: %s, %s\n", vidchip_decoder_standard_name(decoder),
		 decoder->follows ? "follows the signal" : "set by the user");

	if (!decoder->users || status & VIDCHIP_TV_NO_SIGNAL) {
		dev_info(chip->dev, "Signal: %s\n", decoder->users ? "none" : "not watched");
		return;
	}

	dev_info(chip->dev, "Signal: %s lines%s%s%s%s\n", status & VIDCHIP_TV_625 ? "625" : "525",
		 status & VIDCHIP_TV_PROSCAN ? ", progressive" : "",
		 status & VIDCHIP_TV_NOISY ? ", noisy" : "", status & VIDCHIP_TV_VCR ? ", VCR" : "",
		 status & VIDCHIP_TV_MACROVISION ? ", Macrovision" : "");
	dev_info(chip->dev, "Locks: horizontal %s, vertical %s, colour %s\n",
		 str_yes_no(status & VIDCHIP_TV_HLOCK), str_yes_no(status & VIDCHIP_TV_VLOCK),
		 str_yes_no(status & VIDCHIP_TV_CHROMALOCK));
}

/* A connector's label names its entity. The media API has no function for component video. */
static int vidchip_decoder_add_input(struct vidchip_decoder *decoder, unsigned int index,
				     struct fwnode_handle *endpoint)
{
	struct fwnode_handle *connector __free(fwnode_handle) =
		fwnode_graph_get_remote_port_parent(endpoint);
	const struct vidchip_decoder_input *input = &decoder->desc->inputs[index];
	u32 function = input->kind == VIDCHIP_SVIDEO ? MEDIA_ENT_F_CONN_SVIDEO :
						       MEDIA_ENT_F_CONN_COMPOSITE;
	struct vidchip_props props = { decoder->subdev.chip->dev, connector };
	const char *label = input->name;

	vidchip_prop_strings(&props, "label", &label, 1);
	if (props.err)
		return props.err;

	return PTR_ERR_OR_ZERO(vidchip_subdev_add_input(&decoder->subdev, index, label, function));
}

/* Firmware that describes no input leaves all of them to choose from. */
static int vidchip_decoder_add_inputs(struct vidchip_decoder *decoder)
{
	unsigned int count = decoder->desc->num_inputs;
	int ret = 0;

	for (unsigned int i = 0; i < count && !ret; i++) {
		struct fwnode_handle *endpoint __free(fwnode_handle) =
			vidchip_endpoint(decoder->subdev.chip, i);

		if (endpoint)
			ret = vidchip_decoder_add_input(decoder, i, endpoint);
	}

	if (!decoder->subdev.num_inputs)
		for (unsigned int i = 0; i < count && !ret; i++)
			ret = vidchip_decoder_add_input(decoder, i, NULL);

	return ret;
}

int devm_vidchip_decoder_init(struct vidchip *chip, struct vidchip_decoder *decoder,
			      const struct vidchip_decoder_desc *desc, struct vidchip_regs *regs,
			      u32 clock_hz)
{
	int ret;

	chip->decoder = decoder;
	decoder->desc = desc;
	decoder->regs = regs;
	decoder->clock_hz = clock_hz;
	decoder->standard = vidchip_tv_standard(V4L2_STD_NTSC_M);
	decoder->source.standard = decoder->standard;
	decoder->follows = true;
	decoder->status = VIDCHIP_TV_NO_SIGNAL;
	vidchip_tv_search_start(&decoder->search, decoder->standard);

	decoder->subdev_desc = (struct vidchip_subdev_desc){
		.suffix = "-decoder",
		.function = MEDIA_ENT_F_ATV_DECODER,
		.log_status = vidchip_decoder_log_status,
		.select = vidchip_decoder_select,
		.video_ops = &vidchip_decoder_video_ops,
		.vbi_ops = desc->vbi_ops,
		.pad_ops = &vidchip_decoder_pad_ops,
	};

	ret = vidchip_decoder_describe_controls(decoder, chip->dev) ?:
	      vidchip_subdev_init(chip, &decoder->subdev, &decoder->subdev_desc) ?:
	      vidchip_decoder_add_inputs(decoder) ?:
	      devm_vidchip_decoder_watch_init(decoder);

	decoder->input = decoder->subdev.input;

	return ret;
}
EXPORT_SYMBOL_GPL(devm_vidchip_decoder_init);
