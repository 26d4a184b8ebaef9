// SPDX-License-Identifier: GPL-2.0
/* From the input to the output, by the controls and the driver's status. */

#include <string.h>
#include <unistd.h>

#include <linux/vidchip.h>
#include <linux/videodev2.h>

#include "steps.h"

/* Without the status, a decoder that has power is taken to be in use. */
static bool uses_decoder(const struct chip *chip, int decoder, const struct lines *status)
{
	if (!panel_of(chip))
		return decoder >= 0 || read_status(chip, "-decoder").count;
	if (status->count)
		return status_is(status, "source", "decoder");

	return decoder >= 0 &&
	       !(read_control(decoder, V4L2_CID_VIDCHIP_INPUT_STATUS) & V4L2_IN_ST_NO_POWER);
}

/* The driver's last poll may be older than the signal. */
static bool is_unsettled(const struct lines *status)
{
	return status_is(status, "source_has_a_picture", "no") ||
	       (status_value(status, "upstream") &&
		!status_is(status, "upstream_signal", "present"));
}

static bool settle(struct chip *chip, struct lines *status)
{
	for (int ms = 0; ms < SETTLE_MS && is_unsettled(status) && wait_ms(LOOK_MS); ms += LOOK_MS)
		if (!check_status(chip, "", status))
			return false;

	return true;
}

/* The signal may settle meanwhile, so this keeps @status up to date. */
static bool check_input(struct chip *chip, int subdevice, struct lines *status)
{
	int decoder = open_subdevice(chip, "-decoder");
	bool good;

	if (read_control(subdevice, V4L2_CID_VIDCHIP_SIGNAL_STATUS) > VIDCHIP_SIGNAL_NOT_WATCHED)
		good = check_detector(chip, subdevice, status);
	else if (uses_decoder(chip, decoder, status))
		good = (decoder >= 0 || settle(chip, status)) && check_decoder(chip, decoder) &&
		       check_controls(chip, decoder, "-decoder") && check_status(chip, "", status);
	else if (!status->count)
		good = skipped(chip, "input", "no control tells of this input");
	else if (status_is(status, "source", "none"))
		good = failed(chip, "input", "no source is linked to the panel",
			      "Enable a link to the chip with media-ctl.");
	else
		good = settle(chip, status) && check_source(chip, status);

	if (decoder >= 0)
		close(decoder);

	return good;
}

/* These faults keep the picture from starting, so they come before the input is blamed. */
static bool check_running(struct chip *chip, const struct lines *status)
{
	if (status_is(status, "firmware", "stalled") || status_is(status, "firmware", "busy"))
		return failed(chip, "lock",
			      text("the firmware is %s",
				   status_value(status, "firmware_fault") ?: "not running"),
			      "It runs on the input's field sync and clocks: check those.");
	if (status_is(status, "picture_wanted", "on") && !status_is(status, "picture", "on"))
		return failed(chip, "output", "the driver could not start the picture",
			      "See dmesg for what failed: the panel, a supply or the source.");

	return true;
}

static bool has_slipped(const struct lines *status)
{
	return strcmp(status_value(status, "line_buffer") ?: "ok", "ok");
}

/* The chip has a signal, but may still be unable to bring it to its output. */
static bool check_passage(struct chip *chip, struct lines *status)
{
	/* A change of mode sets the line buffer's flags once. */
	if (has_slipped(status) && wait_ms(LOOK_MS) && !check_status(chip, "", status))
		return false;
	if (has_slipped(status))
		return failed(chip, "lock", text("the line buffer reports: %s",
						 status_value(status, "line_buffer")),
			      "The input's clock or blanking is not the mode's. Measure both.");

	if (status_is(status, "source_is_shown", "no"))
		return failed(chip, "lock",
			      text("the signal cannot be shown: %s",
				   status_value(status, "cannot_be_shown_as_asked") ?:
				   "the chip has not locked to it"),
			      "Set the source to another standard or mode, or widen the panel's ranges.");

	return true;
}

bool check_picture(struct chip *chip, int subdevice)
{
	bool has_screen = chip->kind->panel_port == NO_PORT || panel_of(chip);
	struct lines status;

	if (!check_status(chip, "", &status))
		return false;
	if (!status.count)
		noted(chip, "driver",
		      text("only the controls are checked, because %s", why_no_status()));

	if (!check_running(chip, &status) || !check_input(chip, subdevice, &status))
		return false;

	if (has_screen && !(check_passage(chip, &status) && check_controls(chip, subdevice, "")))
		return false;

	return check_output(chip, &status);
}
