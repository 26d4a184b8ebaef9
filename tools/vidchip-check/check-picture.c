// SPDX-License-Identifier: GPL-2.0
/* From the input to the output, by what the driver says in VIDIOC_LOG_STATUS. */

#include <string.h>
#include <unistd.h>

#include <linux/vidchip.h>

#include "steps.h"

static bool says(const struct lines *status, const char *key, const char *start)
{
	const char *value = lines_after(status, key);

	return value && !strncmp(value, start, strlen(start));
}

static bool has_panel(const struct chip *chip)
{
	for (size_t i = 0; i < chip->num_neighbours; i++)
		if (chip->neighbours[i].port == chip->kind->panel_port)
			return true;

	return false;
}

static bool failed_tv(struct chip *chip)
{
	return failed(&chip->results, "output", "no TV is connected: no DAC has a load",
		      "Plug the TV in, and compare via,dacs with the board. via,always-connected suits a TV that cannot be sensed.");
}

/* Nothing arrives from the device that should drive the chip. */
static bool failed_host(struct chip *chip)
{
	const char *refusal = lines_after(&chip->history, "cannot show ");

	for (size_t i = 0; i < chip->num_neighbours; i++) {
		const struct neighbour *other = &chip->neighbours[i];

		if (!strstr(other->compatible, "-connector") &&
		    !(other->device && exists(other->device, "driver")))
			return failed(&chip->results, "input",
				      text("no signal: %s (%s) has no driver",
					   basename(other->node), other->compatible),
				      "Load its driver, and see dmesg for why that has not bound.");
	}

	if (refusal)
		return failed(&chip->results, "input",
			      text("the mode is out of range: cannot show %s", refusal),
			      "Set one of the modes that modetest -c lists.");

	return failed(&chip->results, "input", "no signal: the host has not started a picture",
		      "Set a mode, as with modetest -s, or start the host's stream.");
}

static bool check_driven(struct chip *chip, const struct lines *status)
{
	const char *refusal = lines_after(&chip->history, "cannot show ");
	struct results *results = &chip->results;

	if (says(status, "Picture: ", "off") || says(status, "Panel: ", "off") ||
	    says(status, "Source: ", "the digital port, without"))
		/* Without a TV, a host has no reason to start. */
		return says(status, "TV: ", "none") ? failed_tv(chip) : failed_host(chip);

	if (lines_after(status, "Input: ") || lines_after(status, "Source: "))
		passed(results, "input",
		       lines_after(status, "Input: ") ?: "the digital port is driven");
	else
		skipped(results, "input", "the chip cannot tell whether a signal arrives");

	if (refusal)
		noted(results, "input", text("a mode was out of range earlier: cannot show %s",
					     refusal));

	return true;
}

static bool check_input(struct chip *chip, int subdevice, const struct lines *status)
{
	int decoder = open_subdevice(chip, "-decoder");
	bool good;

	if (read_control(subdevice, V4L2_CID_VIDCHIP_SIGNAL_STATUS) > VIDCHIP_SIGNAL_NOT_WATCHED)
		good = check_detector(chip, subdevice);
	else if (decoder >= 0 && (says(status, "Source: ", "the decoder") || !has_panel(chip)))
		good = check_decoder(chip, decoder);
	else if (says(status, "Source: ", "none"))
		good = failed(&chip->results, "input", "no source is linked to the panel",
			      "Enable a link to the chip with media-ctl.");
	else
		good = check_driven(chip, status);

	if (decoder >= 0)
		close(decoder);

	return good;
}

static bool check_output(struct chip *chip, const struct lines *status)
{
	const char *refusal = lines_after(status, "Cannot be shown as asked: ");
	const char *firmware = lines_after(status, "Firmware: ");
	const char *buffer = lines_after(status, "Line buffer: ");
	struct results *results = &chip->results;
	const char *output;

	if (firmware && strcmp(firmware, "running"))
		return failed(results, "lock", text("the firmware is %s", firmware),
			      "It runs on the input's field sync and clocks: check those.");
	if (says(status, "Line buffer: ", "cannot be read"))
		return failed_to_answer(chip, text("its status %s", buffer));
	if (buffer && strcmp(buffer, "ok") && has_panel(chip))
		return failed(results, "lock", text("the line buffer reports: %s", buffer),
			      "The input's clock or blanking is not the mode's. Measure both.");
	if (says(status, "TV: ", "none"))
		return failed_tv(chip);
	if (refusal)
		noted(results, "output", text("it cannot be shown as asked: %s", refusal));

	if (chip->kind->panel_port != NO_PORT && !has_panel(chip))
		return skipped(results, "output", "firmware describes no panel");

	output = lines_after(status, "Output: ") ?: lines_after(status, "Panel: ") ?:
		 lines_after(status, "Rows: ") ?: lines_after(status, "Fields: ");

	return output ? passed(results, "output", output) :
			skipped(results, "output", "no host has set a mode");
}

bool check_picture(struct chip *chip, int subdevice)
{
	struct lines before = { }, after = { };

	read_status(chip, subdevice, &before);
	if (!before.count)
		return failed(&chip->results, "driver", "the driver does not tell its status",
			      "The kernel needs CONFIG_PRINTK.");

	if (!check_input(chip, subdevice, &before))
		return false;

	/* The signal may have settled meanwhile. */
	read_status(chip, subdevice, &after);

	return check_output(chip, &after);
}
