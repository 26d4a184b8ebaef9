// SPDX-License-Identifier: GPL-2.0
/* The decoder core's subdevice: standards, inputs and the stream. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/module.h>
#include <linux/string_choices.h>

#include <media/v4l2-device.h>
#include <media/v4l2-ioctl.h>

#include <vidchip/v4l2/endpoint.h>
#include <vidchip-compat.h>

#include "decoder-controls.h"

/* The longest time from a QUERYSTD to an S_STD that only confirms its result. */
#define VIDCHIP_DECODER_CONFIRM_MS 1000

/*
 * Some hosts never ask for the standard, and size their buffers from a TRY format. The decoder
 * therefore queries the signal when a host is opened, and then keeps its number of lines.
 */
static void vidchip_decoder_in_use(struct vidchip_decoder *decoder, bool in_use)
{
	if (in_use)
		vidchip_decoder_refresh(decoder, VIDCHIP_NEED_STANDARD);

	guard(mutex)(&decoder->subdev.chip->lock);
	decoder->lines_fixed = in_use || decoder->host_sets_std;
}

static int vidchip_decoder_s_power(struct v4l2_subdev *sd, int on)
{
	vidchip_decoder_in_use(to_vidchip_decoder(sd), on);

	return vidchip_subdev_s_power(sd, on);
}

const struct v4l2_subdev_core_ops vidchip_decoder_core_ops = {
	VIDCHIP_CORE_OPS,
	.s_power = vidchip_decoder_s_power,
};
EXPORT_SYMBOL_GPL(vidchip_decoder_core_ops);

/* Sets the input, the standard and the sampling. After an error, the old values remain. */
int vidchip_decoder_set(struct vidchip_decoder *decoder, int input,
			const struct vidchip_tv_standard *standard, bool square)
{
	int ret;

	if (decoder->subdev.chip->gone)
		return -ENODEV;

	if (decoder->streaming &&
	    (square != decoder->square ||
	     vidchip_tv_is_625(standard) != vidchip_tv_is_625(decoder->standard)))
		return -EBUSY;

	if (input == decoder->input && standard == decoder->standard && square == decoder->square)
		return vidchip_decoder_search_again(decoder);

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

/*
 * Programs such as v4l2-ctl set the result of QUERYSTD before each capture, as the API asks.
 * That is no choice by the user, so it must neither end the detection nor replace a twin.
 */
static bool vidchip_decoder_confirms(struct vidchip_decoder *decoder, v4l2_std_id id)
{
	v4l2_std_id answer = decoder->answer;

	decoder->answer = 0;

	return id == answer && time_before64(get_jiffies_64(), decoder->answer_until);
}

static int vidchip_decoder_s_std(struct v4l2_subdev *sd, v4l2_std_id id)
{
	struct vidchip_decoder *decoder = to_vidchip_decoder(sd);
	v4l2_std_id all = decoder->desc->standards;
	const struct vidchip_tv_standard *standard;
	bool follows = (id & all) == all;
	int ret;

	if (!(id & all)) {
		dev_notice_ratelimited(sd->dev,
				       "cannot decode standard %#llx, only those in %#llx\n",
				       id, all);
		return -EINVAL;
	}

	guard(mutex)(&decoder->subdev.chip->lock);

	if (decoder->subdev.chip->gone)
		return -ENODEV;

	/* Such a host reads the format again after S_STD. */
	if (decoder->host_sets_std && !decoder->streaming)
		decoder->field = V4L2_FIELD_ALTERNATE;

	if (vidchip_decoder_confirms(decoder, id)) {
		if (id & decoder->standard->id)
			return vidchip_decoder_apply(decoder);

		follows = decoder->follows;
	} else if (follows) {
		id = decoder->standard->id | decoder->standard->twins;
		memset(decoder->seen, 0, sizeof(decoder->seen));
	}

	/* If @id has both of two twins, the board chooses. */
	standard = vidchip_tv_standard(id & vidchip_decoder_detectable(decoder) ?: id);

	swap(decoder->follows, follows);
	ret = vidchip_decoder_set(decoder, decoder->input, standard, decoder->square);
	if (ret) {
		/* The search may have restarted, on the word of a call that has failed. */
		decoder->search.known = false;
		decoder->follows = follows;
		return ret;
	}

	return __v4l2_ctrl_s_ctrl(decoder->controls.ctrls[CVD_CTRL_DETECTION], decoder->follows);
}

static int vidchip_decoder_g_std(struct v4l2_subdev *sd, v4l2_std_id *id)
{
	struct vidchip_decoder *decoder = to_vidchip_decoder(sd);

	vidchip_decoder_refresh(decoder, VIDCHIP_NEED_STANDARD);

	guard(mutex)(&decoder->subdev.chip->lock);
	*id = decoder->standard->id;

	return 0;
}

static int vidchip_decoder_querystd(struct v4l2_subdev *sd, v4l2_std_id *id)
{
	struct vidchip_decoder *decoder = to_vidchip_decoder(sd);
	int ret = vidchip_decoder_query(decoder, VIDCHIP_NEED_PROOF, id, NULL);

	*id &= decoder->desc->standards;

	guard(mutex)(&decoder->subdev.chip->lock);

	/* A chip that follows this decoder queries it every second while it streams. */
	decoder->answer = ret || (decoder->streaming && READ_ONCE(decoder->subdev.followed)) ?
			  0 : *id;
	decoder->answer_until = get_jiffies_64() + msecs_to_jiffies(VIDCHIP_DECODER_CONFIRM_MS);

	return ret;
}

/*
 * A host that has no media device and asks for the list of standards, as rcar-vin does, reads
 * the standard and the format once, and again only after its own S_STD. It also takes the
 * format's height for that of a field. A call from user space differs in that it holds the
 * node's lock.
 */
static int vidchip_decoder_g_tvnorms(struct v4l2_subdev *sd, v4l2_std_id *id)
{
	struct vidchip_decoder *decoder = to_vidchip_decoder(sd);
	struct vidchip *chip = decoder->subdev.chip;

	*id = decoder->desc->standards;
	if (sd->v4l2_dev->mdev || mutex_is_locked(&decoder->subdev.node_lock))
		return 0;

	vidchip_decoder_in_use(decoder, true);

	guard(mutex)(&chip->lock);

	decoder->host_sets_std = true;
	decoder->field = V4L2_FIELD_ALTERNATE;

	return vidchip_decoder_apply(decoder);
}

static int vidchip_decoder_g_input_status(struct v4l2_subdev *sd, u32 *status)
{
	return vidchip_decoder_query(to_vidchip_decoder(sd), VIDCHIP_NEED_STATUS, NULL, status);
}

static int vidchip_decoder_s_routing(struct v4l2_subdev *sd, u32 input, u32 output, u32 config)
{
	return vidchip_subdev_route(to_vidchip_subdev(sd), input);
}

/*
 * Returns the standard in which @input starts: the one that it was last seen in, or else that of
 * its connector, which gives the right number of lines to a capture that starts before its signal.
 */
static const struct vidchip_tv_standard *
vidchip_decoder_first_standard(const struct vidchip_decoder *decoder, int input)
{
	v4l2_std_id expected;

	if (input == VIDCHIP_NO_INPUT || input == decoder->input || !decoder->follows)
		return decoder->standard;

	expected = decoder->seen[input] ? decoder->seen[input]->id : decoder->expected[input];
	if (decoder->streaming || decoder->lines_fixed)
		expected &= vidchip_tv_same_lines(decoder->standard);

	return vidchip_tv_standard(expected) ?: decoder->standard;
}

static int vidchip_decoder_select(struct vidchip_subdev *subdev, int input)
{
	struct vidchip_decoder *decoder = to_vidchip_decoder(&subdev->sd);

	guard(mutex)(&subdev->chip->lock);

	return vidchip_decoder_set(decoder, input, vidchip_decoder_first_standard(decoder, input),
				   decoder->square);
}

/*
 * The host has sized its buffers for the last format that was reported to it. If the signal has
 * changed since, treat that like a change during the stream.
 */
static int vidchip_decoder_check_reported(struct vidchip_decoder *decoder)
{
	const struct vidchip_tv_standard *reported = decoder->reported;

	if (!reported || vidchip_tv_is_625(reported) == vidchip_tv_is_625(decoder->standard))
		return 0;

	if (decoder->follows) {
		decoder->standard = reported;
		return 0;
	}

	dev_notice_ratelimited(decoder->subdev.chip->dev,
			       "cannot start: %s has been set since the format was read for %s\n",
			       vidchip_decoder_standard_name(decoder),
			       v4l2_norm_to_name(reported->id));

	return -EPIPE;
}

static int vidchip_decoder_start(struct vidchip_decoder *decoder)
{
	struct vidchip *chip = decoder->subdev.chip;
	int ret;

	guard(mutex)(&chip->lock);

	/* Wait, so that every frame has picture and colour. Start even if the wait fails. */
	if (!chip->gone && (!decoder->search.done || decoder->search.unproven))
		vidchip_decoder_settle(decoder, VIDCHIP_NEED_PROOF);

	if (chip->gone)
		return -ENODEV;

	if (decoder->unavailable)
		return -EBUSY;

	ret = vidchip_decoder_check_reported(decoder);
	if (ret)
		return ret;

	decoder->streaming = true;
	decoder->search.known &= !vidchip_decoder_is_captured(decoder);
	decoder->lines_logged = false;
	decoder->answer = 0;
	if (vidchip_decoder_search_differs(decoder))
		ret = vidchip_decoder_search_again(decoder);
	else
		ret = vidchip_decoder_apply(decoder);
	if (ret) {
		decoder->streaming = false;
		vidchip_decoder_apply(decoder);
	}

	return ret;
}

/* A chip that follows this decoder stops it to take up other lines, which are counted by now. */
static bool vidchip_decoder_take_other_lines(struct vidchip_decoder *decoder)
{
	v4l2_std_id others = ~vidchip_tv_same_lines(decoder->standard);

	if (!READ_ONCE(decoder->subdev.followed) || !decoder->follows ||
	    decoder->subdev.chip->gone ||
	    !vidchip_tv_lines_differ(decoder->search.status, decoder->standard))
		return false;

	decoder->standard = vidchip_tv_standard(vidchip_decoder_detectable(decoder) & others);
	vidchip_decoder_restart(decoder);

	return true;
}

/* If a transfer fails here, the next sync sends the rest. */
static void vidchip_decoder_stop(struct vidchip_decoder *decoder)
{
	scoped_guard(mutex, &decoder->subdev.chip->lock) {
		if (!decoder->streaming)
			return;

		decoder->streaming = false;
		if (!vidchip_decoder_take_other_lines(decoder))
			vidchip_decoder_apply(decoder);
		else if (vidchip_decoder_keep_on(decoder))
			return;
	}

	vidchip_decoder_put(decoder);
}

static int vidchip_decoder_s_stream(struct v4l2_subdev *sd, int enable)
{
	struct vidchip_decoder *decoder = to_vidchip_decoder(sd);
	int ret;

	if (!enable) {
		vidchip_decoder_stop(decoder);
		return 0;
	}

	ret = vidchip_decoder_get(decoder);
	if (ret)
		return ret;

	ret = vidchip_decoder_start(decoder);
	if (ret)
		vidchip_decoder_put(decoder);

	return ret;
}

/* Not every host stops its stream before it unregisters the subdevice. */
static void vidchip_decoder_unregistered(struct vidchip_subdev *subdev)
{
	struct vidchip_decoder *decoder = to_vidchip_decoder(&subdev->sd);

	vidchip_decoder_stop(decoder);

	guard(mutex)(&subdev->chip->lock);
	decoder->host_sets_std = false;
	decoder->lines_fixed = false;
}

/*
 * The ratio of a pixel's height to its width. Square pixels are sampled at 135/11 or 14.75 MHz,
 * and those of BT.601 at 13.5 MHz.
 */
static int __maybe_unused vidchip_decoder_g_pixelaspect(struct v4l2_subdev *sd,
							struct v4l2_fract *aspect)
{
	struct vidchip_decoder *decoder = to_vidchip_decoder(sd);

	guard(mutex)(&decoder->subdev.chip->lock);

	if (decoder->square)
		*aspect = (struct v4l2_fract){ 1, 1 };
	else if (vidchip_tv_is_625(decoder->standard))
		*aspect = (struct v4l2_fract){ 54, 59 };
	else
		*aspect = (struct v4l2_fract){ 11, 10 };

	return 0;
}

const struct v4l2_subdev_video_ops vidchip_decoder_video_ops = {
	.s_std = vidchip_decoder_s_std,
	.g_std = vidchip_decoder_g_std,
	.querystd = vidchip_decoder_querystd,
	.g_tvnorms = vidchip_decoder_g_tvnorms,
	.g_input_status = vidchip_decoder_g_input_status,
	.s_routing = vidchip_decoder_s_routing,
	.s_stream = vidchip_decoder_s_stream,
	COMPAT_G_PIXELASPECT(vidchip_decoder_g_pixelaspect)
};
EXPORT_SYMBOL_GPL(vidchip_decoder_video_ops);

/* The decoder runs for a capture or for the panel, whatever the state of the chip's picture. */
static void vidchip_decoder_status(struct vidchip_subdev *subdev, struct vidchip_status *status)
{
	const struct vidchip_decoder *decoder = to_vidchip_decoder(&subdev->sd);
	u32 flags = decoder->search.status;

	vidchip_status_add(status, "Picture", "%s",
			   str_on_off(decoder->streaming || decoder->for_panel));
	vidchip_status_add(status, "Capture", "%s", str_on_off(decoder->streaming));
	vidchip_status_add(status, "Input", "%s", decoder->input == VIDCHIP_NO_INPUT ? "none" :
			   decoder->desc->inputs[decoder->input].name);
	vidchip_status_add(status, "Standard", "%s, %s", vidchip_decoder_standard_name(decoder),
			   decoder->follows ? "follows the signal" : "set by the user");

	if (!decoder->users || flags & VIDCHIP_TV_NO_SIGNAL) {
		vidchip_status_add(status, "Signal", "%s", decoder->users ? "none" : "not watched");
		return;
	}

	vidchip_status_add(status, "Signal", "%s lines%s%s%s%s",
			   flags & VIDCHIP_TV_625 ? "625" : "525",
			   flags & VIDCHIP_TV_PROSCAN ? ", progressive" : "",
			   flags & VIDCHIP_TV_NOISY ? ", noisy" : "",
			   flags & VIDCHIP_TV_VCR ? ", VCR" : "",
			   flags & VIDCHIP_TV_MACROVISION ? ", Macrovision" : "");
	vidchip_status_add(status, "Locks", "horizontal %s, vertical %s, colour %s",
			   str_yes_no(flags & VIDCHIP_TV_HLOCK),
			   str_yes_no(flags & VIDCHIP_TV_VLOCK),
			   str_yes_no(flags & VIDCHIP_TV_CHROMALOCK));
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
	v4l2_std_id expected;

	vidchip_prop_strings(&props, "label", &label, 1);
	expected = vidchip_prop_range(&props, "sdtv-standards", 1, V4L2_STD_ALL, 0);
	if (props.err)
		return props.err;

	decoder->expected[index] = expected | (expected & V4L2_STD_NTSC_M_KR ? V4L2_STD_NTSC_M : 0);

	return PTR_ERR_OR_ZERO(vidchip_subdev_add_input(&decoder->subdev, index, label, function));
}

/* If the firmware describes no input, all of the chip's inputs are offered. */
static int vidchip_decoder_add_inputs(struct vidchip_decoder *decoder)
{
	unsigned int count = decoder->desc->num_inputs;
	int ret = 0;
	u32 port;

	for (unsigned int i = 0; i < count && !ret; i++) {
		struct fwnode_handle *endpoint __free(fwnode_handle) =
			vidchip_endpoint(decoder->subdev.chip, i);

		if (endpoint)
			ret = vidchip_decoder_add_input(decoder, i, endpoint);
	}

	if (!decoder->subdev.num_inputs)
		for (unsigned int i = 0; i < count && !ret; i++)
			ret = vidchip_decoder_add_input(decoder, i, NULL);

	/* The port may be another block's, so vidchip_panel_read_default_input() checks it. */
	if (!device_property_read_u32(decoder->subdev.chip->dev, "default-input", &port))
		vidchip_subdev_start_on(&decoder->subdev, port);

	return ret;
}

static const struct vidchip_subdev_desc vidchip_decoder_subdev_desc = {
	.suffix = "-decoder",
	.function = MEDIA_ENT_F_ATV_DECODER,
	.status = vidchip_decoder_status,
	.select = vidchip_decoder_select,
	.unregistered = vidchip_decoder_unregistered,
};

int devm_vidchip_decoder_init(struct vidchip_decoder *decoder, struct vidchip_media *media,
			      const struct v4l2_subdev_ops *ops,
			      const struct v4l2_ctrl_ops *ctrl_ops)
{
	int ret;

	decoder->input = VIDCHIP_NO_INPUT;
	decoder->standard = vidchip_tv_standard(V4L2_STD_NTSC_M);
	decoder->follows = true;
	vidchip_decoder_init_regs(decoder);

	ret = vidchip_subdev_init(&decoder->subdev, media, &vidchip_decoder_subdev_desc, ops,
				  ctrl_ops);
	if (ret)
		return ret;

	ret = devm_vidchip_decoder_add_controls(decoder);
	if (ret)
		return ret;

	ret = vidchip_decoder_add_inputs(decoder);
	if (ret)
		return ret;

	decoder->standard = vidchip_decoder_first_standard(decoder, decoder->subdev.input);
	decoder->input = decoder->subdev.input;
	decoder->source.standard = decoder->standard;
	vidchip_tv_search_start(&decoder->search, decoder->standard);

	return devm_vidchip_decoder_poll_init(decoder);
}
EXPORT_SYMBOL_GPL(devm_vidchip_decoder_init);

MODULE_DESCRIPTION("TV decoder core for the vidchip drivers");
MODULE_LICENSE("GPL");
