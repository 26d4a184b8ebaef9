// SPDX-License-Identifier: GPL-2.0
/* SAA4977 model: the four display fields that each mode makes of a frame. */

#include <linux/seq_file.h>

#include "../../board/double-scan.h"
#include "../../pixel/motion.h"
#include "../../pixel/scale.h"
#include "saa4977-model.h"

#define SAA_BAD_SHARE 4		/* natural motion gives up when one block in so many is bad */

/* A picture with all the rows of a frame, of which a display field takes half. */
enum saa_picture {
	SAA_FRAME,		/* A and B as they came */
	SAA_STRADDLE,		/* the previous frame's second field, and A */
	SAA_A_TWICE,
	SAA_A_MEDIAN,		/* A, and A* between its lines */
	SAA_B_MEDIAN,
};

/**
 * struct saa_sequence - the display fields of a mode
 * @names: as the manual calls them; a + is half a step of motion further on
 * @raster: for each, the field of the source on whose rows it lies
 * @pictures: what they are taken from
 * @halves: how far those are moved along their vectors
 * @target: the picture that the vectors point to
 */
struct saa_sequence {
	const char *names;
	const char *raster;
	enum saa_picture pictures[VSIM_SCAN_FIELDS];
	int halves[VSIM_SCAN_FIELDS];
	enum saa_picture target;
};

static const struct saa_sequence saa_aabb = { "A,A,B,B", "AABB" };
static const struct saa_sequence saa_abab = { "A,B,A,B", "ABAB" };

static const struct saa_sequence saa_bcbc = {
	"B,C,B,C", "BABA", { SAA_STRADDLE, SAA_STRADDLE, SAA_STRADDLE, SAA_STRADDLE },
};

static const struct saa_sequence saa_lfr = {
	"A,A*,B*,B", "ABAB", { SAA_FRAME, SAA_A_MEDIAN, SAA_B_MEDIAN, SAA_FRAME },
};

static const struct saa_sequence saa_satellite = {
	"A*,A*,B*,B*", "BBAA", { SAA_A_MEDIAN, SAA_A_MEDIAN, SAA_B_MEDIAN, SAA_B_MEDIAN },
};

static const struct saa_sequence saa_generator = {
	"A,A,A,A", "ABAB", { SAA_A_TWICE, SAA_A_TWICE, SAA_A_TWICE, SAA_A_TWICE },
};

static const struct saa_sequence saa_one_field = { "A,A,A,A", "AAAA" };

static const struct saa_sequence saa_still_median = {
	"A,A*,A,A*", "ABAB", { SAA_FRAME, SAA_A_MEDIAN, SAA_FRAME, SAA_A_MEDIAN },
};

static const struct saa_sequence saa_still_satellite = {
	"A*,A*,A*,A*", "BBBB", { SAA_A_MEDIAN, SAA_A_MEDIAN, SAA_A_MEDIAN, SAA_A_MEDIAN },
};

static const struct saa_sequence saa_natural_video = {
	"A,A+,B,B+", "ABAB", { SAA_FRAME, SAA_B_MEDIAN, SAA_B_MEDIAN, SAA_B_MEDIAN },
	{ 0, 1, 0, -1 }, SAA_A_MEDIAN,
};

/* The vectors point back to the film's previous picture, of which this takes the last field. */
static const struct saa_sequence saa_natural_abab = {
	"A,B,A+,B+", "ABAB", { SAA_FRAME, SAA_FRAME, SAA_FRAME, SAA_FRAME },
	{ 0, 0, -1, -1 }, SAA_STRADDLE,
};

static const struct saa_sequence saa_natural_bcbc = {
	"B,C,B+,C+", "BABA", { SAA_STRADDLE, SAA_STRADDLE, SAA_STRADDLE, SAA_STRADDLE },
	{ 0, 0, 1, 1 }, SAA_B_MEDIAN,
};

static const struct saa_sequence *saa_sequence(struct vsim_chip *chip, const struct saa_mode *mode,
					       enum saa_conversion conversion)
{
	bool still = saa_get(chip, SAA_STP);

	switch (conversion) {
	case SAA_LINE_FLICKER:
		return still ? &saa_still_median : &saa_lfr;
	case SAA_FILM:
		return mode->phase ? &saa_bcbc : &saa_abab;
	case SAA_NATURAL_VIDEO:
		return still ? &saa_still_median : &saa_natural_video;
	case SAA_NATURAL_FILM:
		if (still)
			return &saa_still_median;
		return mode->phase ? &saa_natural_bcbc : &saa_natural_abab;
	case SAA_SATELLITE:
		return still ? &saa_still_satellite : &saa_satellite;
	case SAA_NON_INTERLACE:
		return &saa_one_field;
	case SAA_GENERATOR:
		return &saa_generator;
	default:
		return still ? &saa_one_field : &saa_aabb;
	}
}

void saa_show_fields(struct vsim_chip *chip, struct seq_file *s, const struct saa_mode *mode)
{
	const struct saa_sequence *sequence = saa_sequence(chip, mode, mode->conversion);

	seq_printf(s, "fields=%s\nraster=%s\n", sequence->names, sequence->raster);
}

/**
 * struct saa_draw - four fields in the making
 * @chip: the chip
 * @mode: its mode
 * @memory: its field memories
 * @motion: the vectors, under natural motion
 * @picture: the picture in hand
 * @spare: a second one
 */
struct saa_draw {
	struct vsim_chip *chip;
	struct saa_mode mode;
	struct saa_memory memory;
	struct vsim_motion motion;
	struct vsim_frame picture;
	struct vsim_frame spare;
};

static int saa_make_picture(const struct saa_draw *draw, enum saa_picture which,
			    struct vsim_frame *frame)
{
	const unsigned int a = draw->mode.input.bottom_first, b = !a;
	int ret = saa_frame_copy(frame, &draw->memory.now, draw->mode.standard->v.active);

	if (ret)
		return ret;

	if (which == SAA_STRADDLE && draw->memory.before.height >= frame->height)
		vsim_field_copy(frame, &draw->memory.before, b);
	else if (which == SAA_A_TWICE)
		vsim_field_repeat(frame, a);
	else if (which == SAA_A_MEDIAN || which == SAA_B_MEDIAN)
		vsim_field_median(frame, which == SAA_A_MEDIAN ? a : b);

	return 0;
}

/* Returns whether the vectors are good enough to use, or a negative error code. */
static int saa_estimate(struct saa_draw *draw, const struct saa_sequence *sequence)
{
	struct vsim_motion *motion = &draw->motion;
	int ret;

	ret = saa_make_picture(draw, sequence->pictures[VSIM_SCAN_FIELDS - 1], &draw->picture) ?:
	      saa_make_picture(draw, sequence->target, &draw->spare);
	if (ret)
		return ret;

	if (sequence->target == SAA_STRADDLE)
		vsim_field_median(&draw->spare, !draw->mode.input.bottom_first);

	return vsim_motion_estimate(motion, &draw->picture, &draw->spare) ?:
	       motion->bad * SAA_BAD_SHARE <= motion->columns * motion->rows;
}

/* Leaves the lines of display field @index in &saa_draw.picture. */
static int saa_make_field(struct saa_draw *draw, const struct saa_sequence *sequence,
			  unsigned int index, unsigned int parity)
{
	const unsigned int height = draw->mode.standard->v.active;
	const struct vsim_scale_axis h = { SAA_WIDTH, 1, 1, VSIM_FILTER_NEAREST };
	const struct vsim_scale_axis v = {
		height, SAA_NO_ZOOM, draw->mode.zoom, VSIM_FILTER_LINEAR
	};
	struct vsim_frame *picture = &draw->picture;
	enum saa_picture which = sequence->pictures[index];
	int ret;

	/* Zoom mixes neighbouring rows, so they must be of one moment. */
	if (which == SAA_FRAME && draw->mode.zoom != SAA_NO_ZOOM && sequence != &saa_natural_abab)
		which = sequence->raster[index] == 'A' ? SAA_A_MEDIAN : SAA_B_MEDIAN;

	ret = saa_make_picture(draw, which, picture);
	if (ret)
		return ret;

	if (sequence->halves[index]) {
		vsim_motion_move(&draw->spare, picture, &draw->motion, sequence->halves[index]);
		swap(draw->spare, *picture);
	}

	ret = vsim_scale(picture, &h, &v);
	if (ret)
		return ret;

	vsim_field_keep(picture, parity);

	return saa_display(draw->chip, &draw->mode, picture);
}

/* Puts the lines of @field on their rows of the link's frame, where 0 means not scanned. */
static void saa_scan_out(struct vsim_frame *frame, const struct vsim_frame *field,
			 unsigned int first_row)
{
	for (unsigned int y = 0; y < field->height; y++) {
		u8 *row = vsim_pixel(frame, 0, first_row + 2 * y);

		memcpy(row, vsim_pixel(field, 0, y), SAA_WIDTH * VSIM_COMPONENTS);
		row[0] = max_t(u8, row[0], 1);
	}
}

static int saa_draw_fields(struct saa_draw *draw, struct vsim_frame *frame)
{
	struct vsim_chip *chip = draw->chip;
	const struct saa_mode *mode = &draw->mode;
	const struct saa_sequence *sequence = saa_sequence(chip, mode, mode->conversion);
	const unsigned int height = mode->standard->v.active;
	bool film = mode->conversion == SAA_NATURAL_FILM || mode->fallback == SAA_FILM;
	unsigned int blank = mode->fault ? GENMASK(3, 0) : saa_get(chip, SAA_BLANK_F);
	int ret;

	ret = saa_memory_read(chip, mode, film, &draw->memory);
	saa_intake_free(draw->memory.intake);
	ret = ret ?: vsim_frame_alloc(frame, SAA_WIDTH, VSIM_SCAN_FIELDS * height);
	if (ret)
		return ret;

	saa_state(chip)->fell_back = false;
	if (sequence->halves[VSIM_SCAN_FIELDS - 1] && !mode->fault) {
		ret = saa_estimate(draw, sequence);
		if (ret < 0)
			return ret;
		if (!ret)
			sequence = saa_sequence(chip, mode, mode->fallback);
		saa_state(chip)->fell_back = !ret;
	}

	for (unsigned int i = 0; i < VSIM_SCAN_FIELDS; i++) {
		unsigned int parity = mode->input.bottom_first ^ (sequence->raster[i] == 'B');

		vsim_frame_free(&draw->picture);
		ret = blank & BIT(i) ? saa_frame_new(&draw->picture, height / 2) :
				       saa_make_field(draw, sequence, i, parity);
		if (ret)
			return ret;

		saa_scan_out(frame, &draw->picture, i * height + parity);
	}

	return 0;
}

int saa_frame(struct vsim_source *source, unsigned int output, struct vsim_frame *frame)
{
	struct saa_draw draw = { .chip = vsim_source_to_chip(source) };
	int ret;

	saa_mode_find(draw.chip, &draw.mode);
	saa_detect_movie(draw.chip, &draw.mode, draw.memory.intake);

	*frame = (struct vsim_frame){ };
	ret = saa_draw_fields(&draw, frame);
	if (ret)
		vsim_frame_free(frame);

	saa_memory_free(&draw.memory);
	vsim_motion_free(&draw.motion);
	vsim_frame_free(&draw.picture);
	vsim_frame_free(&draw.spare);

	return ret;
}
