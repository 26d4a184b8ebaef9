// SPDX-License-Identifier: GPL-2.0
/* SAA4977 model: the detection of a film and its phase, from the pixels. */

#include <linux/minmax.h>

#include "saa4977-model.h"

#define SAA_LEAST_MOTION	1000	/* a bright square of 16 pixels that moves by 4 */
#define SAA_FILM_RATIO		4
#define SAA_MPD_SHIFT		12

static enum saa_cadence saa_cadence(struct vsim_field_motion motion)
{
	if (motion.into >= SAA_LEAST_MOTION && motion.into / SAA_FILM_RATIO > motion.within)
		return SAA_CADENCE_ABAB;
	if (motion.within >= SAA_LEAST_MOTION && motion.within / SAA_FILM_RATIO > motion.into)
		return SAA_CADENCE_BCBC;

	return SAA_CADENCE_VIDEO;
}

/* A source is a film when all the frames that it remembers agree on the phase. */
static void saa_measure(struct vsim_chip *chip, const struct saa_mode *mode,
			struct vsim_frame *intake)
{
	const unsigned int components = intake ? VSIM_COMPONENTS : 1;
	struct saa_detector *detector = &saa_state(chip)->detector;
	struct vsim_frame own[SAA_HISTORY] = { };
	struct vsim_frame *frames = intake ?: own;
	int ret;

	if (detector->sequence == mode->input.sequence)
		return;

	*detector = (struct saa_detector){ };
	if (!mode->input.sequence)
		return;

	ret = saa_digitise(chip, mode, 0, components, frames);
	for (unsigned int age = 1; !ret && age < SAA_HISTORY; age++) {
		struct vsim_field_motion motion;

		ret = saa_digitise(chip, mode, age, components, &frames[age]);
		if (ret)
			break;

		motion = vsim_field_motion(&frames[age - 1], &frames[age],
					   mode->input.bottom_first);
		if (age == 1) {
			detector->motion = motion;
			detector->cadence = saa_cadence(motion);
		}
		if (saa_cadence(motion) != detector->cadence)
			detector->cadence = SAA_CADENCE_VIDEO;
		if (detector->cadence == SAA_CADENCE_VIDEO)
			break;
	}
	if (ret || !intake)
		saa_intake_free(frames);

	if (ret)
		*detector = (struct saa_detector){ };
	else
		detector->sequence = mode->input.sequence;
}

/*
 * Completes a mode from saa_mode_find(), which does not look at pixels. A caller that will draw
 * passes an empty &saa_memory.intake, which keeps the frames that this had to digitise.
 */
void saa_detect_movie(struct vsim_chip *chip, struct saa_mode *mode, struct vsim_frame *intake)
{
	const struct saa_detector *detector = &saa_state(chip)->detector;

	if (!mode->detecting || mode->fault)
		return;

	saa_measure(chip, mode, intake);
	if (detector->cadence == SAA_CADENCE_VIDEO)
		return;

	mode->detected = true;
	mode->conversion = SAA_NATURAL_FILM;
	mode->phase = detector->cadence == SAA_CADENCE_BCBC;
}

/* MOVIE_PHASE_A or MOVIE_PHASE_B, which are PROZONIC's. */
u8 saa_movie_phase_byte(struct vsim_chip *chip, const struct saa_mode *mode, bool second)
{
	const struct saa_state *saa = saa_state(chip);
	const struct vsim_field_motion *motion = &saa->detector.motion;

	if (saa->setup.fitted != VSIM_SAA4977_PROZONIC || mode->fault)
		return 0;

	saa_measure(chip, mode, NULL);

	return umin((second ? motion->within : motion->into) >> SAA_MPD_SHIFT, U8_MAX);
}

/* A source that starts again counts its frames again. */
void saa_input_changed(struct vsim_chip *chip)
{
	struct saa_mode mode;

	saa_mode_find(chip, &mode);
	if (!mode.has_input)
		saa_state(chip)->detector = (struct saa_detector){ };
}
