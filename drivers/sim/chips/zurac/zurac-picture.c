// SPDX-License-Identifier: GPL-2.0
/* ZURAC model: scaler, contrast and brightness, gamma, dim window, dither. */

#include <linux/cleanup.h>
#include <linux/minmax.h>
#include <linux/slab.h>

#include "../../pixel/adjust.h"
#include "../../pixel/scale.h"
#include "zurac-model.h"

#define LIGHT_STEPS 16
#define MAX_WIDTH 2048

/* Counted from the panel's first pixel. @right and @bottom lie outside. */
struct window {
	int left, top, right, bottom;
};

struct scratch {
	struct vsim_tone tone;
	u16 line[MAX_WIDTH * VSIM_COMPONENTS];
};

unsigned int zr_dither_bits(struct vsim_chip *chip)
{
	static const u8 bits[] = { 0, 1, 2, 4 };

	return bits[zr_get(chip, ZR_DITHER_ON)];
}

static struct window zr_window_clip(struct window w, const struct window *to)
{
	w.left = clamp(w.left, to->left, to->right);
	w.right = clamp(w.right, w.left, to->right);
	w.top = clamp(w.top, to->top, to->bottom);
	w.bottom = clamp(w.bottom, w.top, to->bottom);

	return w;
}

static struct window zr_picture_window(struct vsim_chip *chip, const struct zr_timing *t)
{
	u8 vstart = t->odd_field ? ZR_PV_ASTART_ODD : ZR_PV_ASTART_EVEN;
	int left = zr_word(chip, ZR_PH_ASTART) - zr_word(chip, ZR_BH_START);
	int top = zr_word(chip, vstart) - zr_word(chip, ZR_BV_START);

	return (struct window){ left, top, left + zr_word(chip, ZR_PH_AWIDTH),
				top + zr_word(chip, ZR_PV_AWIDTH) };
}

static struct window zr_dim_window(struct vsim_chip *chip)
{
	if (!zr_get(chip, ZR_DE_DIM_EN))
		return (struct window){ };

	return (struct window){ zr_word(chip, ZR_DMH_START), zr_word(chip, ZR_DMV_START),
				zr_word(chip, ZR_DMH_END),
				zr_get(chip, ZR_DMV_END_LINE) };
}

/* Scales the lines that get through the line buffer. The caller frees @frame in any case. */
static int zr_video_scale(struct vsim_chip *chip, const struct zr_timing *t,
			  struct vsim_frame *frame)
{
	static const enum vsim_filter filters[] = {
		VSIM_FILTER_CUBIC, VSIM_FILTER_BLACKMAN_HARRIS, VSIM_FILTER_LANCZOS,
		VSIM_FILTER_LINEAR,
	};
	enum vsim_filter filter = filters[zr_get(chip, ZR_SALGO)];
	const struct vsim_ratio h = zr_h_ratio(chip), v = zr_v_ratio(chip);
	const struct vsim_scale_axis across = { zr_word(chip, ZR_PH_AWIDTH), h.in, h.out, filter };
	const struct vsim_scale_axis down = { t->good_lines, v.in, v.out, filter };

	return zr_input_draw(chip, &t->input, frame) ?: vsim_scale(frame, &across, &down);
}

static void zr_tone_find(struct vsim_chip *chip, struct vsim_tone *tone)
{
	static const u8 contrast[] = { ZR_RCONTRAST, ZR_GCONTRAST, ZR_BCONTRAST };
	static const u8 brightness[] = { ZR_RBRIGHTNESS, ZR_GBRIGHTNESS, ZR_BBRIGHTNESS };
	bool gamma = zr_get(chip, ZR_GAMMAUSE);

	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++)
		vsim_tone_set(tone, c, (zr_byte(chip, contrast[c]) + 128) % 256,
			      (s8)zr_byte(chip, brightness[c]),
			      gamma ? zr_state(chip)->gamma[c] : NULL);
}

struct vsim_dither zr_dither_find(struct vsim_chip *chip)
{
	/* Unconfirmed: "RNG 10", 12 and 16 are the lengths of a shift register. */
	static const u8 rng_bits[] = { 0, 10, 12, 16 };
	struct vsim_dither dither = { .depth = BITS_PER_BYTE - zr_dither_bits(chip) };

	if (zr_dither_bits(chip)) {
		dither.noise_bits = rng_bits[zr_get(chip, ZR_DITHER_RNG)];
		dither.pattern = dither.noise_bits ? VSIM_DITHER_RANDOM : VSIM_DITHER_ORDERED;
		dither.feedback = zr_get(chip, ZR_DITHER_FDBK_ON);
	}

	return dither;
}

/* Without dither and a dim window, a pixel's place does not matter. */
static void zr_video_look_up(const struct vsim_tone *tone, struct vsim_frame *frame)
{
	u8 table[VSIM_LEVELS];

	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++) {
		for (unsigned int level = 0; level < VSIM_LEVELS; level++)
			table[level] = tone->curve[c][level] >> (VSIM_DEEP_BITS - BITS_PER_BYTE);
		vsim_look_up(frame, c, table);
	}
}

/* @frame holds the window @video alone. */
static int zr_video_correct(struct vsim_chip *chip, const struct window *video,
			    struct vsim_frame *frame)
{
	struct scratch *scratch __free(kvfree) = kvmalloc(sizeof(*scratch), GFP_KERNEL);
	unsigned int light = zr_get(chip, ZR_DE_LIGHT);
	const struct window dim = zr_window_clip(zr_dim_window(chip), video);
	const struct vsim_dither dither = zr_dither_find(chip);
	unsigned int width = frame->width;

	if (!scratch)
		return -ENOMEM;

	zr_tone_find(chip, &scratch->tone);
	if (!zr_dither_bits(chip) && dim.top == dim.bottom) {
		zr_video_look_up(&scratch->tone, frame);
		return 0;
	}

	for (int y = video->top; y < video->bottom; y++) {
		u8 *pixels = vsim_pixel(frame, 0, y - video->top);

		vsim_tone_line(&scratch->tone, scratch->line, pixels, width);
		if (y >= dim.top && y < dim.bottom)
			vsim_dim_line(scratch->line + (dim.left - video->left) * VSIM_COMPONENTS,
				      dim.right - dim.left, light * VSIM_UNITY_GAIN / LIGHT_STEPS);
		vsim_dither_line(&dither, pixels, scratch->line, width, y);
	}

	return 0;
}

/* An external OSD that gets an inverted sync counts from the end of the pulse. */
static struct osd_port_error zr_osd_port_error(struct vsim_chip *chip)
{
	const struct vsim_zurac_setup *setup = &zr_state(chip)->setup;
	struct osd_port_error error = {
		.right = zr_get(chip, ZR_EOSD_SYNSEL) != setup->osd_clock_inverted,
	};

	if (zr_level_is_wrong(setup->osd_pins[VSIM_ZURAC_OHS], !zr_get(chip, ZR_OSD_H_NEG)))
		error.right += zr_byte(chip, ZR_PH_PULW);
	if (zr_level_is_wrong(setup->osd_pins[VSIM_ZURAC_OVS], !zr_get(chip, ZR_OSD_V_NEG)))
		error.down = zr_byte(chip, ZR_PV_PULW);
	if (zr_level_is_wrong(setup->osd_pins[VSIM_ZURAC_RGBI], !zr_get(chip, ZR_OSD_RGBI_NEG)))
		error.inverted = OSD_CLUT_ENTRIES - 1;

	return error;
}

int zr_picture_draw(struct vsim_chip *chip, const struct zr_timing *t, struct vsim_frame *frame)
{
	const struct window panel = { 0, 0, t->output.h.active, t->output.v.active };
	const struct window place = zr_picture_window(chip, t);
	const struct window video = zr_window_clip(place, &panel);
	const struct vsim_box picture = { video.left, video.top, video.right - video.left,
					  video.bottom - video.top };
	struct zr_state *zr = zr_state(chip);
	int ret;

	zr->osd.port_error = zr_osd_port_error(chip);
	*frame = (struct vsim_frame){ };

	/* What does not get through the line buffer is black, as is all in free run. */
	ret = t->good_lines ? zr_video_scale(chip, t, frame) : 0;
	ret = ret ?: vsim_frame_crop(frame, video.left - place.left, video.top - place.top,
				     picture.width, picture.height, NULL) ?:
	      zr_video_correct(chip, &video, frame) ?:
	      vsim_frame_crop(frame, -video.left, -video.top, panel.right, panel.bottom, NULL) ?:
	      vsim_osd_draw(chip, &zr->osd, zr->regs, picture, t->output.frame_rate, frame);
	if (ret)
		vsim_frame_free(frame);

	return ret;
}
