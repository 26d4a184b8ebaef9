// SPDX-License-Identifier: GPL-2.0
/* MX88V44 model: edge filter, hue, colour conversion, contrast, gamma, and the panel's samples. */

#include <linux/cleanup.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../../pixel/adjust.h"
#include "../../pixel/colour.h"
#include "../../pixel/field.h"
#include "mx88v44-model.h"

#define NO_BRIGHTNESS	0x80
#define EDGE_SIDE_ONE	128
#define EDGE_CENTRE_ONE	64
#define SUBPIXELS	256

/* A column that is @valid shows the video, @share of the way from pixel @left to @right. */
struct mx_tap {
	bool valid;
	unsigned int left;
	unsigned int right;
	unsigned int share;
};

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

/* One field, in RGB. The caller frees @video, after an error too. */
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
		vsim_field_keep(video, chip->bottom_field);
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
static struct mx_tap mx_find_tap(struct vsim_chip *chip, unsigned int width, unsigned int column)
{
	const struct mx_timing *t = &mx_state(chip)->now;
	s32 at = t->columns_ps[column], pixel_ps = mx_period_ps(t->raster.pixel_rate);
	unsigned int position, left;

	if (at < 0 || at / pixel_ps >= width || !mx_is_valid(chip, at, pixel_ps))
		return (struct mx_tap){ };

	position = div_u64((u64)max(at - pixel_ps / 2, 0) * SUBPIXELS, pixel_ps);
	left = position / SUBPIXELS;

	return (struct mx_tap){ true, left, min(left + 1, width - 1), position % SUBPIXELS };
}

static void mx_sample_line(u8 *out, const u8 *line, const struct mx_tap *taps, unsigned int count)
{
	for (; count--; taps++, out += VSIM_COMPONENTS) {
		const u8 *left = line + taps->left * VSIM_COMPONENTS;
		const u8 *right = line + taps->right * VSIM_COMPONENTS;
		const unsigned int share = taps->share;

		if (!taps->valid)
			continue;

		for (unsigned int c = 0; c < VSIM_COMPONENTS; c++)
			out[c] = (left[c] * (SUBPIXELS - share) + right[c] * share +
				  SUBPIXELS / 2) / SUBPIXELS;
	}
}

static int mx_sample_video(struct vsim_chip *chip, struct vsim_frame *frame)
{
	struct mx_tap *taps __free(kfree) = kcalloc(frame->width, sizeof(*taps), GFP_KERNEL);
	const s16 *rows = mx_state(chip)->now.rows;
	struct vsim_frame video = { };
	int ret = taps ? mx_draw_video(chip, &video) : -ENOMEM;

	for (unsigned int column = 0; !ret && column < frame->width; column++)
		taps[column] = mx_find_tap(chip, video.width, column);

	for (unsigned int row = 0; !ret && row < frame->height; row++)
		if (rows[row] >= 0 && rows[row] < video.height)
			mx_sample_line(vsim_pixel(frame, 0, row), vsim_pixel(&video, 0, rows[row]),
				       taps, frame->width);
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
