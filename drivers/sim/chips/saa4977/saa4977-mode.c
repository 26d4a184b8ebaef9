// SPDX-License-Identifier: GPL-2.0
/* SAA4977 model: the source's timing, and the priorities of Table 58. */

#include <linux/math.h>
#include <linux/string.h>

#include "saa4977-model.h"

#define SAA_MIN_LINE_HZ		15000
#define SAA_MAX_LINE_HZ		16400
#define SAA_FEATURE_HALF_LINES	4	/* how far a field may be off its standard length */

/* BT.601's windows on 625 and on 525 lines, in the order of AFF. */
const struct vsim_signal saa_standards[] = {
	{
		.line_rate = { 15625, 1 },
		.frame_rate = { 25, 1 },
		.h = { 63, 69, SAA_WIDTH, 12 },
		.v = { 5, 39, 576, 5 },
		.interlaced = true,
	}, {
		.line_rate = { 2250000, 143 },
		.frame_rate = { 30000, 1001 },
		.h = { 63, 59, SAA_WIDTH, 16 },
		.v = { 6, 30, 480, 9 },
		.interlaced = true,
	},
};

/* The length of a field. */
static unsigned int saa_half_lines(const struct vsim_signal *signal)
{
	return vsim_axis_total(&signal->v) * (signal->interlaced ? 1 : 2);
}

/* The standard that @input is nearest to. */
const struct vsim_signal *saa_standard(const struct vsim_signal *input)
{
	unsigned int both = saa_half_lines(&saa_standards[0]) + saa_half_lines(&saa_standards[1]);

	return &saa_standards[saa_half_lines(input) < both / 2];
}

bool saa_melzonic_selected(struct vsim_chip *chip, const u8 *regs)
{
	if (vsim_field(regs, SAA_SW_HW))
		return vsim_field(regs, SAA_MELZ_PROZ);

	return vsim_pin(&chip->pins, VSIM_SAA4977_P1_3);
}

/* Returns why the acquisition does not lock, or NULL. */
static const char *saa_lock(struct vsim_chip *chip, struct vsim_signal *input)
{
	u64 line_hz;

	if (saa_get(chip, SAA_DIGITAL_DECODER)) {
		if (!vsim_link_signal(&chip->inputs[VSIM_SAA4977_DIGITAL], input))
			return "no signal on the digital input";
		if (!vsim_bus_is_ycbcr(&input->bus))
			return "the digital input is not YCbCr";
	} else {
		if (!vsim_link_signal(&chip->inputs[VSIM_SAA4977_Y], input))
			return "no signal on the analog input";
		if (input->analog.sync.shape == VSIM_SYNC_NONE && !input->analog.hsync_pin)
			return "no sync on the analog input";
	}

	line_hz = vsim_rate_hz(input->line_rate);
	if (line_hz < SAA_MIN_LINE_HZ || line_hz > SAA_MAX_LINE_HZ)
		return "the line rate is not that of standard television";

	return NULL;
}

static bool saa_odd_field_length(struct vsim_chip *chip, const struct vsim_signal *input)
{
	unsigned int usual = saa_half_lines(&saa_standards[saa_get(chip, SAA_AFF)]);
	unsigned int length = saa_half_lines(input);

	return input->analog.unstable || input->analog.vcr > VSIM_VCR_PLAY ||
	       abs_diff(length, usual) > SAA_FEATURE_HALF_LINES;
}

/* The mode that wins, natural motion aside. */
static enum saa_conversion saa_choose(struct vsim_chip *chip, const struct saa_mode *mode)
{
	if (saa_get(chip, SAA_MPIP))
		return SAA_MULTI_PIP;
	if (saa_get(chip, SAA_VZOOM))
		return SAA_LINE_FLICKER;
	if (saa_get(chip, SAA_G_MODE))
		return SAA_GENERATOR;
	if (mode->has_input && saa_odd_field_length(chip, &mode->input))
		return SAA_FEATURE;
	if (mode->non_interlaced)
		return SAA_NON_INTERLACE;
	if (saa_get(chip, SAA_SAT_MODE))
		return SAA_SATELLITE;
	if (saa_get(chip, SAA_MOVIE))
		return SAA_FILM;

	return saa_get(chip, SAA_LFR) ? SAA_LINE_FLICKER : SAA_AABB;
}

static void saa_choose_natural(struct vsim_chip *chip, struct saa_mode *mode)
{
	bool film = saa_get(chip, SAA_MOVIE);

	if (mode->fallback != SAA_AABB && mode->fallback != SAA_LINE_FLICKER &&
	    mode->fallback != SAA_FILM)
		return;

	if (saa_get(chip, SAA_AUTO_MOVIE)) {
		mode->detecting = !saa_get(chip, SAA_CLR_MOVIE);
		film = false;
	}

	mode->conversion = film ? SAA_NATURAL_FILM : SAA_NATURAL_VIDEO;
}

/* Returns what the board lacks for the mode, or NULL. */
static const char *saa_check_hardware(struct vsim_chip *chip, const struct saa_mode *mode,
				      bool melzonic)
{
	enum vsim_saa4977_concept fitted = saa_state(chip)->setup.fitted;

	if (melzonic && fitted != VSIM_SAA4977_MELZONIC)
		return "MELZONIC is selected but not fitted";
	if (!melzonic && fitted == VSIM_SAA4977_MELZONIC)
		return "MELZONIC is fitted but not selected";

	if (fitted == VSIM_SAA4977_SINGLE_FIELD &&
	    (mode->conversion == SAA_LINE_FLICKER || mode->conversion == SAA_FILM ||
	     mode->conversion == SAA_SATELLITE || mode->conversion == SAA_MULTI_PIP))
		return "the mode needs a second field memory";

	if (!saa_get(chip, SAA_DIGITAL_DECODER) && saa_get(chip, SAA_STANDBY_F))
		return "the analog front end is in standby";

	return NULL;
}

void saa_mode_find(struct vsim_chip *chip, struct saa_mode *mode)
{
	static const u8 zooms[] = { 110, 125, 133, 150 };
	const char *no_lock;
	bool melzonic;

	saa_firmware_run(chip);
	melzonic = saa_melzonic_selected(chip, saa_state(chip)->firmware.active);

	memset(mode, 0, sizeof(*mode));
	no_lock = saa_lock(chip, &mode->input);
	mode->has_input = !no_lock;
	mode->non_interlaced = mode->has_input && !mode->input.interlaced;
	mode->phase = saa_get(chip, SAA_PHASE);
	mode->fallback = saa_choose(chip, mode);
	mode->conversion = mode->fallback;
	if (melzonic && saa_get(chip, SAA_NATURAL_MOTION))
		saa_choose_natural(chip, mode);

	mode->standard = &saa_standards[saa_get(chip, SAA_AFF)];
	if (mode->has_input && mode->conversion != SAA_GENERATOR)
		mode->standard = saa_standard(&mode->input);

	if (saa_state(chip)->setup.fitted != VSIM_SAA4977_SINGLE_FIELD &&
	    mode->conversion != SAA_MULTI_PIP)
		mode->noise_reduction = saa_get(chip, SAA_NR);

	mode->zoom = SAA_NO_ZOOM;
	if (mode->conversion == SAA_MULTI_PIP) {
		mode->pip_rows = saa_get(chip, SAA_NPIP_4X4) ? 4 : 3;
		mode->pip_columns = saa_get(chip, SAA_NPIP) ? 4 : mode->pip_rows;
	} else if (saa_get(chip, SAA_VZOOM) && saa_get(chip, SAA_VZOOM_CODE) <= SAA_VZOOM_LAST) {
		mode->zoom = zooms[saa_get(chip, SAA_VZOOM_CODE) / 2];
	}

	mode->fault = saa_check_hardware(chip, mode, melzonic) ?: no_lock;
}

/* The display runs at twice the rates of the source, or of the generator's standard. */
bool saa_signal(struct vsim_source *source, unsigned int output, struct vsim_signal *signal)
{
	struct vsim_chip *chip = vsim_source_to_chip(source);
	const struct vsim_signal *timing;
	struct vsim_axis *v = &signal->v;
	struct saa_mode mode;

	saa_mode_find(chip, &mode);
	if (output || !saa_alive(chip) || (!mode.has_input && mode.conversion != SAA_GENERATOR))
		return false;

	timing = mode.conversion == SAA_GENERATOR ? mode.standard : &mode.input;
	*signal = *mode.standard;
	signal->line_rate = vsim_rate_scale(timing->line_rate, 2, 1);
	signal->pixel_rate = vsim_rate_scale(signal->line_rate, vsim_axis_total(&signal->h), 1);
	signal->frame_rate = vsim_rate_scale(timing->frame_rate, 2, 1);
	signal->interlaced = timing->interlaced;
	signal->sequence = mode.input.sequence;
	if (!signal->interlaced)
		*v = (struct vsim_axis){ DIV_ROUND_UP(v->sync, 2), v->back / 2, v->active / 2,
					 v->front / 2 };

	return true;
}
