// SPDX-License-Identifier: GPL-2.0
/* The command "edid": one block of VESA's E-EDID, version 1.4. */

#include <ctype.h>
#include <err.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <linux/vidchip.h>

#include "controls.h"
#include "ctl.h"
#include "edid.h"

#define NUM_STANDARD		8
#define DESCRIPTOR_BYTES	18

#define INPUT_DVI_8_BITS	0xa1
#define INPUT_SEPARATE_SYNC	0x08
#define INPUT_COMPOSITE_SYNC	0x04
#define INPUT_SYNC_ON_GREEN	0x02

#define FEATURE_ANALOG_RGB	0x08
#define FEATURE_SRGB		0x04
#define FEATURE_NATIVE_MODE	0x02

#define TIMING_SEPARATE_SYNC	0x18
#define TIMING_POSITIVE_V	0x04
#define TIMING_POSITIVE_H	0x02

#define TAG_DUMMY		0x10
#define TAG_NAME		0xfc
#define TAG_RANGE		0xfd
#define RANGE_WITHOUT_FORMULA	"\x01"

struct descriptor {
	uint8_t zeros[3];
	uint8_t tag;
	uint8_t flags;
	uint8_t data[13];
};

struct edid {
	uint8_t header[8];
	uint8_t vendor[2];
	uint8_t product[2];
	uint8_t serial[4];
	uint8_t week;
	uint8_t year;
	uint8_t version[2];
	uint8_t input;
	uint8_t size_cm[2];
	uint8_t gamma;
	uint8_t features;
	uint8_t chromaticity[10];
	uint8_t established[3];
	uint8_t standard[NUM_STANDARD][2];
	uint8_t preferred[DESCRIPTOR_BYTES];
	struct descriptor range;
	struct descriptor name;
	struct descriptor unused;
	uint8_t extensions;
	uint8_t checksum;
};

/* The extremes of the modes that the EDID has. */
struct range {
	double frame_hz[2];
	double line_hz[2];
	double clock_hz[2];
};

/*
 * In the order of their bits. The gaps are 720x400 at 88 Hz, on whose polarities sources disagree,
 * and 1024x768 with interlace. For the last bit, Apple's 1152x870, Linux sends another mode.
 */
static const struct {
	unsigned int width;
	unsigned int lines;
	unsigned int clock_khz;
} established_modes[] = {
	{ 720, 449, 28322 }, { }, { 640, 525, 25175 }, { 640, 525, 30240 },
	{ 640, 520, 31500 }, { 640, 500, 31500 }, { 800, 625, 36000 }, { 800, 628, 40000 },
	{ 800, 666, 50000 }, { 800, 625, 49500 }, { 832, 667, 57284 }, { },
	{ 1024, 806, 65000 }, { 1024, 806, 75000 }, { 1024, 800, 78750 }, { 1280, 1066, 135000 },
};

static bool add_established(struct edid *edid, const struct v4l2_bt_timings *mode)
{
	for (size_t i = 0; i < ARRAY_SIZE(established_modes); i++) {
		if (mode->width == established_modes[i].width &&
		    V4L2_DV_BT_FRAME_HEIGHT(mode) == established_modes[i].lines &&
		    mode->pixelclock / 1000 == established_modes[i].clock_khz) {
			edid->established[i / 8] |= 0x80 >> i % 8;
			return true;
		}
	}

	return false;
}

/* A code has only a size and a rate. For any but VESA's own modes, sources differ in the rest. */
static bool add_standard(struct edid *edid, const struct v4l2_bt_timings *mode, size_t *count)
{
	static const struct v4l2_fract aspects[] = { { 16, 10 }, { 4, 3 }, { 5, 4 }, { 16, 9 } };
	long rate = lround(frame_hz(mode));

	if (*count == NUM_STANDARD || !(mode->standards & V4L2_DV_BT_STD_DMT) ||
	    mode->flags & V4L2_DV_FL_REDUCED_BLANKING || rate < 60 || rate > 85)
		return false;

	for (size_t i = 0; i < ARRAY_SIZE(aspects); i++) {
		if (mode->width * aspects[i].denominator == mode->height * aspects[i].numerator) {
			edid->standard[*count][0] = mode->width / 8 - 31;
			edid->standard[(*count)++][1] = i << 6 | (rate - 60);
			return true;
		}
	}

	return false;
}

/* Two numbers of 12 bits. */
static void put_pair(uint8_t *bytes, unsigned int first, unsigned int second)
{
	bytes[0] = first;
	bytes[1] = second;
	bytes[2] = first >> 8 << 4 | second >> 8;
}

static void set_preferred(struct edid *edid, const struct v4l2_bt_timings *mode,
			  const struct monitor *monitor)
{
	unsigned int clock = (mode->pixelclock + 5000) / 10000;
	uint8_t *bytes = edid->preferred;

	bytes[0] = clock;
	bytes[1] = clock >> 8;
	put_pair(&bytes[2], mode->width, V4L2_DV_BT_BLANKING_WIDTH(mode));
	put_pair(&bytes[5], mode->height, V4L2_DV_BT_BLANKING_HEIGHT(mode));
	bytes[8] = mode->hfrontporch;
	bytes[9] = mode->hsync;
	bytes[10] = mode->vfrontporch << 4 | (mode->vsync & 0xf);
	bytes[11] = mode->hfrontporch >> 8 << 6 | mode->hsync >> 8 << 4 |
		    mode->vfrontporch >> 4 << 2 | mode->vsync >> 4;
	bytes[17] = TIMING_SEPARATE_SYNC |
		    (mode->polarities & V4L2_DV_VSYNC_POS_POL ? TIMING_POSITIVE_V : 0) |
		    (mode->polarities & V4L2_DV_HSYNC_POS_POL ? TIMING_POSITIVE_H : 0);

	if (monitor->width_mm && monitor->height_mm) {
		put_pair(&bytes[12], monitor->width_mm, monitor->height_mm);
		edid->size_cm[0] = (monitor->width_mm + 5) / 10;
		edid->size_cm[1] = (monitor->height_mm + 5) / 10;
	}

	if (mode->width == monitor->width && mode->height == monitor->height)
		edid->features |= FEATURE_NATIVE_MODE;
}

static void widen(double *limits, double value)
{
	limits[0] = fmin(limits[0] ?: value, value);
	limits[1] = fmax(limits[1], value);
}

static void set_text(struct descriptor *descriptor, uint8_t tag, size_t start, const char *words)
{
	descriptor->tag = tag;
	memcpy(descriptor->data + start, text("%-13s", text("%s\n", words)),
	       sizeof(descriptor->data) - start);
}

/* The limits only enclose the modes. Without a formula, a source may not make up others. */
static void set_range(struct edid *edid, const struct range *range)
{
	const uint8_t limits[] = {
		floor(range->frame_hz[0]), ceil(range->frame_hz[1]),
		floor(range->line_hz[0] / 1e3), ceil(range->line_hz[1] / 1e3),
		ceil(range->clock_hz[1] / 1e7),
	};

	memcpy(edid->range.data, limits, sizeof(limits));
	set_text(&edid->range, TAG_RANGE, sizeof(limits), RANGE_WITHOUT_FORMULA);
}

/* The modes of older computers are listed too, but no source with an EDID would prefer one. */
static bool may_be_preferred(const struct v4l2_bt_timings *mode, const struct monitor *monitor)
{
	bool native = mode->width == monitor->width && mode->height == monitor->height;

	return mode->vfrontporch < 64 && frame_hz(mode) > 49 &&
	       (native || mode->standards & V4L2_DV_BT_STD_DMT);
}

/* Returns false if no mode can be the preferred one, which an EDID must have. */
static bool add_modes(struct edid *edid, const struct monitor *monitor)
{
	const struct v4l2_bt_timings *preferred = NULL;
	struct range range = { };
	size_t num_standard = 0;

	memset(edid->standard, 0x01, sizeof(edid->standard));
	for (size_t i = 0; i < monitor->num_modes; i++) {
		const struct v4l2_bt_timings *mode = &monitor->modes[i];

		if (!preferred && may_be_preferred(mode, monitor))
			preferred = mode;

		if (add_established(edid, mode) || add_standard(edid, mode, &num_standard) ||
		    mode == preferred) {
			widen(range.frame_hz, frame_hz(mode));
			widen(range.line_hz, line_hz(mode));
			widen(range.clock_hz, mode->pixelclock);
		}
	}

	if (!preferred)
		return false;

	set_preferred(edid, preferred, monitor);
	set_range(edid, &range);

	return true;
}

static struct edid make_edid(const struct device *device)
{
	struct monitor monitor = describe_monitor(device);
	char *name = text("%s", device->chip->kind->driver);
	struct edid edid = {
		.header = { 0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00 },
		/* LNX, the Linux Foundation's ID. The year is that of version 1.4. */
		.vendor = { 0x31, 0xd8 },
		.year = 2006 - 1990,
		.version = { 1, 4 },
		/* The panel's colours are not known, so these are sRGB's. */
		.gamma = 220 - 100,
		.features = FEATURE_SRGB | (monitor.digital ? 0 : FEATURE_ANALOG_RGB),
		.chromaticity = { 0xee, 0x91, 0xa3, 0x54, 0x4c, 0x99, 0x26, 0x0f, 0x50, 0x54 },
		.input = monitor.digital ? INPUT_DVI_8_BITS :
			 monitor.separate_sync * INPUT_SEPARATE_SYNC |
			 monitor.composite_sync * INPUT_COMPOSITE_SYNC |
			 monitor.sync_on_green * INPUT_SYNC_ON_GREEN,
		.unused.tag = TAG_DUMMY,
	};
	uint8_t sum = 0;

	if (!add_modes(&edid, &monitor))
		errx(EXIT_TROUBLE, "%s can show none of VESA's modes on its %ux%u panel",
		     subdevice_name(device->chip, ""), monitor.width, monitor.height);

	for (char *letter = name; *letter; letter++)
		*letter = toupper(*letter);
	set_text(&edid.name, TAG_NAME, 0, name);

	for (size_t i = 0; i < sizeof(edid); i++)
		sum += ((uint8_t *)&edid)[i];
	edid.checksum = -sum;

	return edid;
}

int run_edid(const struct options *options, [[gnu::unused]] char **arguments)
{
	struct device device, found = { };
	struct v4l2_query_ext_ctrl query;
	int status = EXIT_TROUBLE;
	struct chip *chips;
	struct edid edid;
	size_t count;

	if (isatty(STDOUT_FILENO))
		errx(EXIT_TROUBLE, "an EDID is binary; send it to a file, or to edid-decode");

	count = find_bound_chips(options->device, &chips);
	for (struct chip *chip = chips; chip < chips + count; chip++) {
		find_neighbours(chip);
		if (!open_device(&device, chip)) {
			status = EXIT_LATER;
			continue;
		}

		if (!panel_of(chip) ||
		    !query_control(device.fd[PART_PICTURE], V4L2_CID_VIDCHIP_KEPT_MODES, &query))
			continue;
		if (found.chip)
			errx(EXIT_TROUBLE, "both %s and %s have an RGB input; choose with --device",
			     subdevice_name(found.chip, ""), subdevice_name(chip, ""));

		found = device;
	}

	if (!found.chip)
		errx(status, "found no chip%s with an RGB input for a computer, and a panel",
		     options->device ? text(" '%s'", options->device) : "");

	edid = make_edid(&found);
	fwrite(&edid, sizeof(edid), 1, stdout);

	return EXIT_SUCCESS;
}
