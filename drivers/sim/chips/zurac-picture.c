// SPDX-License-Identifier: GPL-2.0
/* ZURAC model: scaler, contrast and brightness, gamma, dim window, dither, background. */

#include <linux/cleanup.h>
#include <linux/minmax.h>
#include <linux/slab.h>

#include "../pixel/dither.h"
#include "../pixel/scale.h"
#include "zurac-model.h"

#define LIGHT_STEPS 16
#define BLEND_STEPS 8
#define MAX_WIDTH 2048

#define CLUT_RED GENMASK(15, 11)
#define CLUT_GREEN6 GENMASK(10, 5)
#define CLUT_GREEN5 GENMASK(10, 6)
#define CLUT_BLEND BIT(5)
#define CLUT_BLUE GENMASK(4, 0)

/* Counted from the panel's first pixel. @right and @bottom lie outside. */
struct window {
	int left, top, right, bottom;
};

struct background {
	u8 colour[VSIM_COMPONENTS];
	unsigned int video_share;
};

struct scratch {
	struct vsim_tone tone;
	u16 line[MAX_WIDTH * VSIM_COMPONENTS];
};

unsigned int zr_dither_bits(struct vsim_chip *chip)
{
	static const u8 bits[] = { 0, 1, 2, 4 };

	return bits[FIELD_GET(ZR_DITHER_ON, zr_byte(chip, ZR_OUTCTR0))];
}

static struct window window_clip(struct window w, const struct window *to)
{
	w.left = clamp(w.left, to->left, to->right);
	w.right = clamp(w.right, w.left, to->right);
	w.top = clamp(w.top, to->top, to->bottom);
	w.bottom = clamp(w.bottom, w.top, to->bottom);

	return w;
}

static struct window picture_window(struct vsim_chip *chip)
{
	int left = zr_word(chip, ZR_PH_ASTART) - zr_word(chip, ZR_BH_START);
	int top = zr_word(chip, ZR_PV_ASTART_EVEN) - zr_word(chip, ZR_BV_START);

	return (struct window){ left, top, left + zr_word(chip, ZR_PH_AWIDTH),
				top + zr_word(chip, ZR_PV_AWIDTH) };
}

static struct window dim_window(struct vsim_chip *chip)
{
	if (!zr_flag(chip, ZR_MISCTR0, ZR_DE_DIM_EN))
		return (struct window){ };

	return (struct window){ zr_word(chip, ZR_DMH_START), zr_word(chip, ZR_DMV_START),
				zr_word(chip, ZR_DMH_END),
				FIELD_GET(ZR_DMV_END_LINE, zr_word(chip, ZR_DMV_END)) };
}

/* Scales the first @lines lines of the picture into their place in @frame. */
static int video_scale(struct vsim_chip *chip, const struct zr_input *in, unsigned int lines,
		       struct vsim_frame *frame)
{
	static const enum vsim_filter filters[] = {
		VSIM_FILTER_CUBIC, VSIM_FILTER_BLACKMAN_HARRIS, VSIM_FILTER_LANCZOS,
		VSIM_FILTER_LINEAR,
	};
	enum vsim_filter filter = filters[FIELD_GET(ZR_SALGO, zr_byte(chip, ZR_SDNAHHINC))];
	const struct zr_ratio h = zr_h_ratio(chip), v = zr_v_ratio(chip);
	const struct vsim_scale_axis across = { zr_word(chip, ZR_PH_AWIDTH), h.in, h.out, filter };
	const struct vsim_scale_axis down = { lines, v.in, v.out, filter };
	const struct window place = picture_window(chip);
	struct vsim_frame video = { };
	int ret;

	ret = zr_input_frame(chip, in, &video) ?: vsim_scale(&video, &across, &down);
	if (!ret)
		vsim_frame_paste(frame, &video, place.left, place.top);

	vsim_frame_free(&video);

	return ret;
}

static void tone_find(struct vsim_chip *chip, struct vsim_tone *tone)
{
	static const u8 contrast[] = { ZR_RCONTRAST, ZR_GCONTRAST, ZR_BCONTRAST };
	static const u8 brightness[] = { ZR_RBRIGHTNESS, ZR_GBRIGHTNESS, ZR_BBRIGHTNESS };
	bool gamma = zr_flag(chip, ZR_MISCTR0, ZR_GAMMAUSE);
	unsigned int c;

	for (c = 0; c < VSIM_COMPONENTS; c++)
		vsim_tone_set(tone, c, (zr_byte(chip, contrast[c]) + 128) % 256,
			      (s8)zr_byte(chip, brightness[c]),
			      gamma ? zr_state(chip)->gamma[c] : NULL);
}

static struct vsim_dither dither_find(struct vsim_chip *chip)
{
	struct vsim_dither dither = { .depth = BITS_PER_BYTE - zr_dither_bits(chip) };

	if (zr_dither_bits(chip)) {
		dither.pattern = zr_flag(chip, ZR_MISCTR1, ZR_DITHER_RNG) ? VSIM_DITHER_RANDOM :
									    VSIM_DITHER_ORDERED;
		dither.feedback = zr_flag(chip, ZR_OUTCTR2, ZR_DITHER_FDBK_ON);
	}

	return dither;
}

static int video_correct(struct vsim_chip *chip, const struct window *video,
			 struct vsim_frame *frame)
{
	struct scratch *scratch __free(kvfree) = kvmalloc(sizeof(*scratch), GFP_KERNEL);
	unsigned int light = FIELD_GET(ZR_DE_LIGHT, zr_word(chip, ZR_DMV_END));
	const struct window dim = window_clip(dim_window(chip), video);
	const struct vsim_dither dither = dither_find(chip);
	unsigned int width = video->right - video->left;
	int y;

	if (!scratch)
		return -ENOMEM;

	tone_find(chip, &scratch->tone);

	for (y = video->top; y < video->bottom; y++) {
		u8 *pixels = vsim_pixel(frame, video->left, y);

		vsim_tone_line(&scratch->tone, scratch->line, pixels, width);
		if (y >= dim.top && y < dim.bottom)
			vsim_dim_line(scratch->line + (dim.left - video->left) * VSIM_COMPONENTS,
				      dim.right - dim.left, light * VSIM_UNITY_GAIN / LIGHT_STEPS);
		vsim_dither_line(&dither, pixels, scratch->line, width, y);
	}

	return 0;
}

/* Unconfirmed: the top bits repeat in the low ones, so that white is white. */
static u8 widen(unsigned int value, unsigned int bits)
{
	return (value << bits | value) >> (2 * bits - BITS_PER_BYTE);
}

static struct background background_find(struct vsim_chip *chip)
{
	u16 entry = zr_state(chip)->clut[FIELD_GET(ZR_BKCOL, zr_byte(chip, ZR_OUTCTR1))];
	unsigned int alpha = zr_byte(chip, ZR_CLUT_ALPHA);
	struct background background = {
		.colour = {
			widen(FIELD_GET(CLUT_RED, entry), 5),
			widen(FIELD_GET(CLUT_GREEN6, entry), 6),
			widen(FIELD_GET(CLUT_BLUE, entry), 5),
		},
	};

	if (alpha & ZR_CLUT_RGB555) {
		background.colour[1] = widen(FIELD_GET(CLUT_GREEN5, entry), 5);
		if (entry & CLUT_BLEND)
			background.video_share = FIELD_GET(ZR_CLUT_VIDEO_EIGHTHS, alpha);
	}

	return background;
}

static void background_span(const struct background *background, u8 *p, unsigned int width)
{
	unsigned int share = background->video_share, c;

	while (width--)
		for (c = 0; c < VSIM_COMPONENTS; c++, p++)
			*p = (*p * share + background->colour[c] * (BLEND_STEPS - share)) /
			     BLEND_STEPS;
}

static void background_draw(const struct background *background, const struct window *spared,
			    struct vsim_frame *frame)
{
	int y;

	for (y = 0; y < frame->height; y++) {
		if (y < spared->top || y >= spared->bottom) {
			background_span(background, vsim_pixel(frame, 0, y), frame->width);
			continue;
		}

		background_span(background, vsim_pixel(frame, 0, y), spared->left);
		background_span(background, vsim_pixel(frame, spared->right, y),
				frame->width - spared->right);
	}
}

int zr_picture_draw(struct vsim_chip *chip, const struct zr_timing *t, struct vsim_frame *frame)
{
	const struct window panel = { 0, 0, t->output.h.active, t->output.v.active }, none = { };
	const struct window video = window_clip(picture_window(chip), &panel);
	const struct background background = background_find(chip);
	bool forced = zr_flag(chip, ZR_OUTCTR1, ZR_BKFRC);
	int ret;

	ret = vsim_frame_alloc(frame, panel.right, panel.bottom);
	if (ret)
		return ret;

	if (!forced || background.video_share) {
		/* What does not get through the line buffer is black, as is all in free run. */
		if (t->good_lines)
			ret = video_scale(chip, &t->input, t->good_lines, frame);
		if (!ret)
			ret = video_correct(chip, &video, frame);
		if (ret) {
			vsim_frame_free(frame);
			return ret;
		}
	}

	background_draw(&background, forced ? &none : &video, frame);

	return 0;
}
