// SPDX-License-Identifier: GPL-2.0
/* The last step: a picture that the chip makes by itself, for the user to judge. */

#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>

#include <linux/vidchip.h>
#include <linux/videodev2.h>

#include "check.h"

#define MAX_SETTINGS	5
#define PHASES		3

/* One control, with its value in each part of the time. */
struct setting {
	unsigned int id;
	int values[PHASES];
};

static const struct {
	const char *look;
	struct setting settings[MAX_SETTINGS];
} patterns[] = {
	[PATTERN_LEVELS] = {
		"the picture should now turn plain red, then green, then blue", {
			{ V4L2_CID_CONTRAST, { 0, 0, 0 } },
			{ V4L2_CID_BRIGHTNESS, { 0, 0, 0 } },
			{ V4L2_CID_VIDCHIP_RED_OFFSET, { 127, 0, 0 } },
			{ V4L2_CID_VIDCHIP_GREEN_OFFSET, { 0, 127, 0 } },
			{ V4L2_CID_VIDCHIP_BLUE_OFFSET, { 0, 0, 127 } },
		},
	},
	[PATTERN_BARS] = {
		"the TV should now show steady colour bars, from white on the left to black", {
			{ V4L2_CID_TEST_PATTERN, { 1, 1, 1 } },
		},
	},
	[PATTERN_SIDE_PANELS] = {
		"bars at both sides should now turn red, then green, then blue", {
			{ V4L2_CID_VIDCHIP_COMPRESSION, { VIDCHIP_COMPRESSION_16_9,
							  VIDCHIP_COMPRESSION_16_9,
							  VIDCHIP_COMPRESSION_16_9 } },
			{ V4L2_CID_VIDCHIP_SIDE_PANELS, { 1, 1, 1 } },
			{ V4L2_CID_BG_COLOR, { 0xff0000, 0x00ff00, 0x0000ff } },
		},
	},
};

/* Returns 0 or an errno. */
static int exchange(int subdevice, unsigned long request, struct v4l2_ext_control *values)
{
	struct v4l2_ext_controls controls = { .controls = values };

	while (controls.count < MAX_SETTINGS && values[controls.count].id)
		controls.count++;

	return ioctl(subdevice, request, &controls) ? errno : 0;
}

static int show(int subdevice, const struct setting *settings, unsigned int seconds)
{
	for (unsigned int phase = 0; phase < PHASES; phase++) {
		struct v4l2_ext_control values[MAX_SETTINGS] = { };
		int error;

		for (unsigned int i = 0; i < MAX_SETTINGS; i++) {
			values[i].id = settings[i].id;
			values[i].value = settings[i].values[phase];
		}

		error = exchange(subdevice, VIDIOC_S_EXT_CTRLS, values);
		if (error || !wait_ms(seconds * 1000 / PHASES))
			return error;
	}

	return 0;
}

bool check_pattern(struct chip *chip, int subdevice, unsigned int seconds)
{
	const struct setting *settings = patterns[chip->kind->pattern].settings;
	struct v4l2_ext_control saved[MAX_SETTINGS] = { };
	struct results *results = &chip->results;
	int error, restored;

	if (!seconds)
		return skipped(results, "pattern", "not asked for");
	if (results->result[results->count - 1].verdict == VERDICT_SKIPPED)
		return skipped(results, "pattern", "there is no output");

	for (unsigned int i = 0; i < MAX_SETTINGS; i++)
		saved[i].id = settings[i].id;

	error = exchange(subdevice, VIDIOC_G_EXT_CTRLS, saved);
	if (!error) {
		noted(results, "pattern", patterns[chip->kind->pattern].look);
		error = show(subdevice, settings, seconds);
		restored = exchange(subdevice, VIDIOC_S_EXT_CTRLS, saved);
		if (restored && exchange(subdevice, VIDIOC_S_EXT_CTRLS, saved))
			return failed(results, "pattern",
				      text("cannot put the controls back: %s", strerror(restored)),
				      "The bus is unreliable. Check its pull-ups and its speed.");
	}

	return !error || failed(results, "pattern", text("cannot show it: %s", strerror(error)),
				"The bus is unreliable. Check its pull-ups and its speed.");
}
