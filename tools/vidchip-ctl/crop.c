// SPDX-License-Identifier: GPL-2.0
/*
 * Reads and writes the crop. A driver rounds it to what it can show of the present frame, and the
 * signal may not have arrived yet, so the frame may have another size than the crop was made for.
 */

#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>

#include <linux/v4l2-subdev.h>

#include "settings.h"

#define LINES_OF_625 576

static int get_selection(const struct device *device, unsigned int target, struct v4l2_rect *rect)
{
	struct v4l2_subdev_selection request = {
		.which = V4L2_SUBDEV_FORMAT_ACTIVE,
		.target = target,
	};
	int ret = ioctl(device->fd[PART_PICTURE], VIDIOC_SUBDEV_G_SELECTION, &request);

	*rect = request.r;

	return ret ? errno : 0;
}

bool read_crop(const struct device *device, int *numbers)
{
	struct v4l2_rect crop, uncropped, frame;

	if (get_selection(device, V4L2_SEL_TGT_CROP, &crop) ||
	    get_selection(device, V4L2_SEL_TGT_CROP_DEFAULT, &uncropped) ||
	    get_selection(device, V4L2_SEL_TGT_CROP_BOUNDS, &frame))
		return false;

	if (memcmp(&crop, &uncropped, sizeof(crop))) {
		numbers[CROP_WIDTH] = crop.width;
		numbers[CROP_HEIGHT] = crop.height;
		numbers[CROP_LEFT] = crop.left;
		numbers[CROP_TOP] = crop.top;
		numbers[CROP_FRAME_WIDTH] = frame.width;
		numbers[CROP_FRAME_HEIGHT] = frame.height;
	}

	return true;
}

static int scale(int length, unsigned int to, int from)
{
	return ((long long)length * to + from / 2) / from;
}

/* As in the drivers, a ZURAC's crop keeps its margins, and any other its share of the frame. */
static struct v4l2_rect crop_in(const struct device *device, const int *numbers,
				struct v4l2_rect frame)
{
	int width = numbers[CROP_FRAME_WIDTH], height = numbers[CROP_FRAME_HEIGHT];
	int left = numbers[CROP_LEFT], right = width - left - numbers[CROP_WIDTH];
	int top = numbers[CROP_TOP], bottom = height - top - numbers[CROP_HEIGHT];

	if (strcmp(device->chip->kind->driver, "zurac")) {
		left = scale(left, frame.width, width);
		right = scale(right, frame.width, width);
		top = scale(top, frame.height, height);
		bottom = scale(bottom, frame.height, height);
	}

	return (struct v4l2_rect){
		left, top, frame.width - left - right, frame.height - top - bottom
	};
}

/* Sets or tries a crop. @result gets what the driver makes of it. */
static int set_crop(const struct device *device, unsigned int which, const int *numbers,
		    struct v4l2_rect *result)
{
	struct v4l2_subdev_selection crop = { .which = which, .target = V4L2_SEL_TGT_CROP };
	bool cropped = numbers[CROP_WIDTH];
	int error;

	error = get_selection(device,
			      cropped ? V4L2_SEL_TGT_CROP_BOUNDS : V4L2_SEL_TGT_CROP_DEFAULT,
			      &crop.r);
	if (cropped)
		crop.r = crop_in(device, numbers, crop.r);
	if (!error && ioctl(device->fd[PART_PICTURE], VIDIOC_SUBDEV_S_SELECTION, &crop))
		error = errno;

	*result = crop.r;

	return error;
}

bool has_crop(const struct device *device, const int *numbers)
{
	struct v4l2_rect tried, crop;

	return numbers && !set_crop(device, V4L2_SUBDEV_FORMAT_TRY, numbers, &tried) &&
	       !get_selection(device, V4L2_SEL_TGT_CROP, &crop) &&
	       !memcmp(&tried, &crop, sizeof(crop));
}

/* Returns whether a decoder that follows its signal has been set to the crop's number of lines. */
static bool borrow_standard(const struct device *device, const int *numbers)
{
	v4l2_std_id id = numbers[CROP_FRAME_HEIGHT] == LINES_OF_625 ? V4L2_STD_PAL :
								      V4L2_STD_NTSC_M;
	const struct input *input = current_input(device);
	struct v4l2_rect frame;
	int standard;

	return numbers[CROP_WIDTH] && input && input->part == PART_DECODER &&
	       !get_selection(device, V4L2_SEL_TGT_CROP_BOUNDS, &frame) &&
	       (int)frame.height != numbers[CROP_FRAME_HEIGHT] &&
	       read_standard(device, PART_DECODER, &standard) && standard == V4L2_STD_ALL &&
	       !ioctl(device->fd[PART_DECODER], VIDIOC_SUBDEV_S_STD, &id);
}

static bool lacks_panel(const struct device *device)
{
	struct chip chip = *device->chip;
	const struct neighbour *panel;

	if (!chip.neighbours)
		find_neighbours(&chip);
	panel = panel_of(&chip);

	return panel && !(panel->device && exists(panel->device, "driver"));
}

int write_crop(const struct device *device, const int *numbers)
{
	v4l2_std_id all = V4L2_STD_ALL;
	struct v4l2_rect result;
	int error = ENODEV;
	bool borrowed;

	/* Without its panel, the driver would round any crop to the whole frame. */
	if (numbers[CROP_WIDTH] && lacks_panel(device))
		return error;

	borrowed = borrow_standard(device, numbers);
	error = set_crop(device, V4L2_SUBDEV_FORMAT_ACTIVE, numbers, &result);
	if (borrowed && ioctl(device->fd[PART_DECODER], VIDIOC_SUBDEV_S_STD, &all))
		return errno;

	return error;
}
