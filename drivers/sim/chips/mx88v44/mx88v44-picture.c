// SPDX-License-Identifier: GPL-2.0
/* MX88V44 model: edge filter, hue, colour conversion, contrast, gamma, and the panel's samples. */

#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../../pixel/adjust.h"
#include "../../pixel/colour.h"
#include "../../pixel/field.h"
#include "mx88v44-model.h"

#define NO_BRIGHTNESS	0x80
#define EDGE_SIDE_ONE	128
#define EDGE_CENTRE_ONE	64
#define SUBPIXELS	256

/* Takes the bytes Cb, Y, Cr, Y of each line from @phase bytes further on. */
static void mx_misread(struct vsim_frame *frame, unsigned int phase)
{
	static const u8 offsets[] = { 1, 0, 2, VSIM_COMPONENTS };
	const unsigned int pair = 2 * VSIM_COMPONENTS;

	for (unsigned int y = 0; phase && y < frame->height; y++) {
		for (unsigned int x = 0; x + 3 < frame->width; x += 2) {
			u8 *p = vsim_pixel(frame, x, y);

			for (unsigned int i = 0; i < ARRAY_SIZE(offsets); i++) {
				unsigned int from = i + phase;

				p[offsets[i]] = p[from / ARRAY_SIZE(offsets) * pair +
						  offsets[from % ARRAY_SIZE(offsets)]];
			}
		}
	}
}

static void mx_adjust_rgb(struct vsim_chip *chip, struct vsim_frame *video, unsigned int colour)
{
	unsigned int gain = mx_get(chip, MX_CONTRAST_EN) ? mx_get(chip, MX_COEFF_C(colour)) :
							   VSIM_UNITY_GAIN;
	int offset = mx_get(chip, MX_BRIGHTNESS_EN) ?
		     mx_get(chip, MX_COEFF_B(colour)) - NO_BRIGHTNESS : 0;
	u8 table[VSIM_LEVELS];

	for (unsigned int i = 0; i < VSIM_LEVELS; i++) {
		u8 level = clamp_t(int, DIV_ROUND_CLOSEST(i * gain, VSIM_UNITY_GAIN) + offset, 0,
				   U8_MAX);

		table[i] = mx_get(chip, MX_GAMMA_EN) ? mx_state(chip)->gamma[level] : level;
	}

	vsim_look_up(video, colour, table);
}

/* The first field, in RGB. The caller frees @video, after an error too. */
static int mx_draw_video(struct vsim_chip *chip, struct vsim_frame *video)
{
	const struct vsim_taps edge = {
		.before = (s8)mx_get(chip, MX_EDGE_A) * (VSIM_TAP_ONE / EDGE_SIDE_ONE),
		.centre = mx_get(chip, MX_EDGE_B) * (VSIM_TAP_ONE / EDGE_CENTRE_ONE),
		.after = (s8)mx_get(chip, MX_EDGE_C) * (VSIM_TAP_ONE / EDGE_SIDE_ONE),
		.spacing = 1,
	};
	struct mx_state *mx = mx_state(chip);
	int matrix[2][2], ret;

	ret = mx_get(chip, MX_TV_SEL) ? vsim_vdec_draw(&mx->dec, video) :
					vsim_link_frame(&chip->inputs[VSIM_MX88V44_CCIR], video);
	if (ret)
		return ret;

	if (mx->now.raster.interlaced)
		vsim_field_keep(video, 0);
	mx_misread(video, mx->now.byte_phase);
	vsim_chroma_422(video);

	if (mx_get(chip, MX_SHARP_EN)) {
		ret = vsim_run_taps(video, 0, &edge);
		if (ret)
			return ret;
	}

	vsim_hue_matrix(matrix, mx_get(chip, MX_HUE_EN) ? mx_get(chip, MX_COEFF_H) : 0,
			mx_get(chip, MX_SATURATION_EN) ? mx_get(chip, MX_COEFF_SAT) :
							 VSIM_UNITY_GAIN);
	vsim_mix_chroma(video, 0, video->height, matrix);
	vsim_ycbcr_to_rgb(video, false);

	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++)
		mx_adjust_rgb(chip, video, c);

	return 0;
}

/* Unconfirmed: the valid window counts bytes from the chip's sync, and 0 leaves it open. */
static bool mx_is_valid(struct vsim_chip *chip, s32 picture_ps, s32 pixel_ps)
{
	const struct mx_timing *t = &mx_state(chip)->now;
	int bytes = div_s64(2 * ((s64)picture_ps - t->hsync_ps), pixel_ps) +
		    2 * (t->raster.h.sync + t->raster.h.back);

	if (!mx_get(chip, MX_HVALID_DUR))
		return !mx_state(chip)->hvalid_zero_blanks || mx_get(chip, MX_TV_SEL);

	return in_range((u32)bytes, mx_get(chip, MX_HVALID_STR), mx_get(chip, MX_HVALID_DUR));
}

/* The DACs' output runs straight from the middle of one pixel to that of the next. */
static void mx_sample_column(struct vsim_chip *chip, const struct vsim_frame *video,
			     struct vsim_frame *frame, unsigned int column)
{
	const struct mx_timing *t = &mx_state(chip)->now;
	s32 at = t->columns_ps[column], pixel_ps = mx_period_ps(t->raster.pixel_rate);
	unsigned int position, left, right, share;

	if (at < 0 || at / pixel_ps >= video->width || !mx_is_valid(chip, at, pixel_ps))
		return;

	position = div_u64((u64)max(at - pixel_ps / 2, 0) * SUBPIXELS, pixel_ps);
	left = position / SUBPIXELS;
	right = min(left + 1, video->width - 1);
	share = position % SUBPIXELS;

	for (unsigned int row = 0; row < frame->height; row++) {
		int y = t->rows[row];

		for (unsigned int c = 0; y >= 0 && y < video->height && c < VSIM_COMPONENTS; c++)
			vsim_pixel(frame, column, row)[c] =
				(vsim_pixel(video, left, y)[c] * (SUBPIXELS - share) +
				 vsim_pixel(video, right, y)[c] * share + SUBPIXELS / 2) /
				SUBPIXELS;
	}
}

static int mx_sample_video(struct vsim_chip *chip, struct vsim_frame *frame)
{
	struct vsim_frame video = { };
	int ret = mx_draw_video(chip, &video);

	for (unsigned int column = 0; !ret && column < frame->width; column++)
		mx_sample_column(chip, &video, frame, column);
	vsim_frame_free(&video);

	return ret;
}

int mx_picture_draw(struct vsim_chip *chip, struct vsim_frame *frame)
{
	const struct mx_timing *t = &mx_state(chip)->now;
	const u8 *frame_colour = &mx_state(chip)->regs[VSIM_FIELD_ADDRESS(MX_FRAMECOL(0))];
	int ret;

	ret = vsim_frame_alloc(frame, t->output.h.active, t->output.v.active);
	if (ret || mx_get(chip, MX_SCREEN_OFF))
		return ret;

	if (mx_get(chip, MX_FRAME_EN))
		vsim_frame_fill(frame, frame_colour);
	if (mx_get(chip, MX_DATA_SEL) && t->locked)
		ret = mx_sample_video(chip, frame);

	ret = ret ?: mx_osd_draw(chip, frame);
	if (ret)
		vsim_frame_free(frame);

	return ret;
}
