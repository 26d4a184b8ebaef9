// SPDX-License-Identifier: GPL-2.0
/* The input and its lock, on a chip that watches its own signal. */

#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>

#include <linux/v4l2-subdev.h>
#include <linux/vidchip.h>

#include "steps.h"

/* A decoder has its picture long before it has tried every colour system. */
#define COLOUR_MS	5000

#define NO_LOCK (V4L2_IN_ST_NO_H_LOCK | V4L2_IN_ST_NO_V_LOCK)

/* A signal that has just been plugged in gets time to settle. */
static int settled(int subdevice, unsigned int id, int limit_ms, bool (*is_final)(int value))
{
	int value = read_control(subdevice, id);

	for (int ms = 0; ms < limit_ms && value >= 0 && !is_final(value) && wait_ms(LOOK_MS);
	     ms += LOOK_MS)
		value = read_control(subdevice, id);

	return value;
}

static bool decoder_is_final(int status)
{
	return status & V4L2_IN_ST_NO_POWER ||
	       !(status & (V4L2_IN_ST_NO_SIGNAL | NO_LOCK | V4L2_IN_ST_NO_STD_LOCK));
}

static bool colour_is_final(int status)
{
	return !(status & V4L2_IN_ST_NO_COLOR) || !decoder_is_final(status);
}

static bool failed_tv_signal(struct chip *chip, const char *input)
{
	return failed(chip, "input", text("no signal on the input %s", input),
		      "Switch the source on, and check its cable. vidchip-ctl input lists the inputs.");
}

static bool failed_standard(struct chip *chip, const char *standard)
{
	return failed(chip, "lock", text("the signal is not %s", standard),
		      "v4l2-ctl --set-standard 0xffffff on the decoder makes it follow.");
}

/* The question powers an idle decoder for a look. */
static bool check_idle_decoder(struct chip *chip, int decoder, const char *input,
			       const char *standard)
{
	v4l2_std_id possible = V4L2_STD_ALL, in_use;

	if (ioctl(decoder, VIDIOC_SUBDEV_QUERYSTD, &possible) ||
	    ioctl(decoder, VIDIOC_SUBDEV_G_STD, &in_use))
		return failed(chip, "input",
			      text("cannot look for a signal: %s", strerror(errno)), "See dmesg.");
	if (!possible)
		return failed_tv_signal(chip, input);

	passed(chip, "input", text("a signal on the input %s", input));

	if (!(possible & in_use))
		return failed_standard(chip, standard);

	return passed(chip, "lock",
		      possible & V4L2_STD_625_50 ? "625 lines" : "525 lines");
}

bool check_decoder(struct chip *chip, int decoder)
{
	const char *input, *standard;
	struct lines facts;
	int status;

	settled(decoder, V4L2_CID_VIDCHIP_INPUT_STATUS, SETTLE_MS, decoder_is_final);
	status = settled(decoder, V4L2_CID_VIDCHIP_INPUT_STATUS, COLOUR_MS, colour_is_final);

	if (!check_status(chip, "-decoder", &facts))
		return false;

	input = status_value(&facts, "input") ?: "that is selected";
	standard = status_value(&facts, "standard") ?: "the decoder's standard";

	/* Without a node there is only the status, and the panel's tells of the lock. */
	if (decoder < 0 && status_is(&facts, "signal", "not watched"))
		return skipped(chip, "input", "the decoder is idle");
	if (decoder < 0)
		return status_is(&facts, "signal", "none") ? failed_tv_signal(chip, input) :
		       passed(chip, "input", text("a signal on the input %s", input));

	if (status & V4L2_IN_ST_NO_POWER)
		return check_idle_decoder(chip, decoder, input, standard);
	if (status & V4L2_IN_ST_NO_SIGNAL)
		return failed_tv_signal(chip, input);

	passed(chip, "input", text("a signal on the input %s", input));

	if (status & V4L2_IN_ST_NO_STD_LOCK)
		return failed_standard(chip, standard);
	if (status & NO_LOCK)
		return failed(chip, "lock", "the decoder cannot hold the signal's sync",
			      "Check the 75 ohm termination, the coupling capacitor and the crystal.");
	if (status & V4L2_IN_ST_NO_COLOR)
		return noted(chip, "lock", text("%s; there is no colour", standard));

	return passed(chip, "lock", standard);
}

static bool detector_is_final(int status)
{
	return status != VIDCHIP_SIGNAL_NONE && status != VIDCHIP_SIGNAL_MEASURING;
}

bool check_detector(struct chip *chip, int subdevice, struct lines *facts)
{
	int status = settled(subdevice, V4L2_CID_VIDCHIP_SIGNAL_STATUS, SETTLE_MS,
			     detector_is_final);
	const char *timings;

	if (!check_status(chip, "", facts))
		return false;

	if (status == VIDCHIP_SIGNAL_BUS_ERROR)
		return failed_to_answer(chip, "the chip is out of reach on its bus");
	if (status == VIDCHIP_SIGNAL_NONE)
		return check_upstream(chip, facts) &&
		       failed(chip, "input", "no signal: no sync arrives",
			      "Switch the source on, and check its cable and the sync wires.");

	/* A ZURAC takes the word of a TV decoder's driver, and assumes a signal without one. */
	if (status == VIDCHIP_SIGNAL_SHOWN && status_is(facts, "source", "digital") &&
	    !status_value(facts, "upstream"))
		return skipped_input(chip);

	passed(chip, "input", status_value(facts, "measured") ?: "a signal arrives");

	switch (status) {
	case VIDCHIP_SIGNAL_SHOWN:
		timings = status_value(facts, "timings");

		return passed(chip, "lock", timings ? text("the signal is taken for %s", timings) :
						      "the chip follows the signal");
	case VIDCHIP_SIGNAL_OUT_OF_RANGE:
		return failed(chip, "lock",
			      text("the mode is out of range: %s",
				   status_value(facts, "out_of_range") ?:
				   status_value(facts, "cannot_be_shown_as_asked") ?: "see dmesg"),
			      "Set the source to a mode from v4l2-ctl --list-dv-timings.");
	case VIDCHIP_SIGNAL_NOT_AS_SET:
		return failed(chip, "lock", "the signal lacks the timings that have been set",
			      "v4l2-ctl --set-dv-bt-timings query takes the signal's.");
	default:
		return failed(chip, "lock", "the signal keeps changing",
			      "Look for noise on the sync wires, and check their ground.");
	}
}
