// SPDX-License-Identifier: GPL-2.0
/* The command "input": lists the inputs, or switches to one with its mirroring and levels. */

#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#include <linux/v4l2-subdev.h>

#include "controls.h"
#include "ctl.h"
#include "escape.h"
#include "media.h"
#include "state.h"
#include "status.h"

static int select_none(const struct settings *settings)
{
	const struct device *device = settings->device;
	const struct input *input = current_input(device);
	int error;

	if (!input)
		return EXIT_SUCCESS;

	remember_inputs(settings);
	error = set_link(device->media,
			 input->part == PART_DECODER ? &device->decoder_link : &input->link, false);
	if (error)
		warnx("%s: cannot switch the input off: %s", settings->section, strerror(error));

	return error ? EXIT_LATER : EXIT_SUCCESS;
}

int change_to_input(const struct device *device, const struct input *input)
{
	struct settings settings = list_settings(device);

	recall_inputs(&settings);
	if (!input)
		return select_none(&settings);

	want_input(&settings, PART_PICTURE, input);

	return switch_to(&settings, NULL);
}

int select_input(const struct device *device, const struct input *input)
{
	int status;

	if (!in_child(&status))
		return status;

	take_lock(device->chip->name);
	end_child(change_to_input(device, input));
}

static const char *decoded_signal(int decoder)
{
	v4l2_std_id id = V4L2_STD_ALL, set;
	int flags;

	/* A decoder that has found its signal and holds it need not be made to look again. */
	if (!read_control(decoder, V4L2_CID_VIDCHIP_INPUT_STATUS) &&
	    read_control(decoder, V4L2_CID_VIDCHIP_STANDARD_DETECTION) > 0 &&
	    !ioctl(decoder, VIDIOC_SUBDEV_G_STD, &set))
		return standard_name(set);

	if (ioctl(decoder, VIDIOC_SUBDEV_QUERYSTD, &id))
		return "unknown";

	flags = read_control(decoder, V4L2_CID_VIDCHIP_INPUT_STATUS);
	if (flags & V4L2_IN_ST_NO_ACCESS)
		return "bus error";
	if (!id || flags & V4L2_IN_ST_NO_SIGNAL)
		return "no signal";

	/* The query leaves a choice where the standards differ only in their levels. */
	if (id != V4L2_STD_525_60 && id != V4L2_STD_625_50 &&
	    !ioctl(decoder, VIDIOC_SUBDEV_G_STD, &set) && id & set)
		id = set;

	return standard_name(id);
}

static const char *shown_signal(const struct device *device)
{
	static const char *const states[] = {
		[VIDCHIP_SIGNAL_NONE] = "no signal",
		[VIDCHIP_SIGNAL_MEASURING] = "measuring",
		[VIDCHIP_SIGNAL_OUT_OF_RANGE] = "out of range",
		[VIDCHIP_SIGNAL_NOT_AS_SET] = "not as set",
		[VIDCHIP_SIGNAL_SHOWN] = "signal",
		[VIDCHIP_SIGNAL_BUS_ERROR] = "bus error",
	};
	int fd = device->fd[PART_PICTURE], state = read_control(fd, V4L2_CID_VIDCHIP_SIGNAL_STATUS);
	struct v4l2_dv_timings timings = { };
	const struct v4l2_bt_timings *bt = &timings.bt;
	struct lines status;

	if (state == VIDCHIP_SIGNAL_SHOWN && !ioctl(fd, VIDIOC_SUBDEV_QUERY_DV_TIMINGS, &timings))
		return text("%ux%u%c%.0f", bt->width, bt->height, bt->interlaced ? 'i' : 'p',
			    (bt->interlaced ? 2.0 : 1.0) * bt->pixelclock /
			    V4L2_DV_BT_FRAME_WIDTH(bt) / V4L2_DV_BT_FRAME_HEIGHT(bt));
	if (state > VIDCHIP_SIGNAL_NOT_WATCHED && state < (int)ARRAY_SIZE(states))
		return states[state];

	status = read_status(device->chip, "");
	if (!status.count)
		return "unknown";

	return status_is(&status, "source_has_a_picture", "yes") ? "signal" : "no signal";
}

/* A chip can measure only the input that it is switched to, and a list must not switch. */
static void print_inputs(const struct device *device)
{
	const struct input *shown = current_input(device);
	const struct input *decoded = input_of(device, PART_DECODER);

	puts(subdevice_name(device->chip, ""));
	for (const struct input *input = device->inputs;
	     input < device->inputs + device->num_inputs; input++) {
		const char *signal = "not watched";

		if (input == decoded)
			signal = decoded_signal(device->fd[PART_DECODER]);
		else if (input == shown)
			signal = shown_signal(device);

		printf("%c %-15s  %s\n", input == shown ? '*' : ' ', escaped(input->name), signal);
	}
}

int run_input(const struct options *options, char **arguments)
{
	const char *name = arguments[0], *names = NULL;
	struct chip *chips;
	size_t count = find_bound_chips(options->device, &chips);
	struct device *devices = grow(NULL, count, sizeof(*devices)), *found = NULL;
	int status = EXIT_SUCCESS;

	for (size_t i = 0; i < count; i++) {
		struct device *device = &devices[i];

		if (!open_device(device, &chips[i]))
			status = EXIT_LATER;

		for (size_t j = 0; j < device->num_inputs; j++)
			names = names ? text("%s, %s", names, device->inputs[j].name) :
					device->inputs[j].name;

		if (!name && device->num_inputs)
			print_inputs(device);
		if (!name || !find_input(device, name))
			continue;
		if (found)
			errx(EXIT_TROUBLE, "both %s and %s have '%s'; choose with --device",
			     subdevice_name(found->chip, ""), subdevice_name(&chips[i], ""),
			     escaped(name));

		found = device;
	}

	if (!names)
		errx(status ?: EXIT_TROUBLE, "found no chip%s with inputs",
		     options->device ? text(" '%s'", options->device) : "");
	if (name && !found)
		errx(status ?: EXIT_TROUBLE, "no input '%s'; there are: %s", escaped(name),
		     escaped(names));

	return found ? select_input(found, find_input(found, name)) : status;
}
