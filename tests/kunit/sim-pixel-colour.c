// SPDX-License-Identifier: GPL-2.0
/* The pixel stages that change values: colour spaces, tone and dither. */

#include <kunit/test.h>

#include "../../drivers/sim/pixel/colour.h"
#include "../../drivers/sim/pixel/dither.h"

#define PATCH 64

/* The 100% colour bars of BT.601 and BT.709. */
static const struct bar {
	const char *name;
	u8 rgb[3];
	u8 ycbcr[2][3];
} bars[] = {
	{ "white", { 255, 255, 255 }, { { 235, 128, 128 }, { 235, 128, 128 } } },
	{ "yellow", { 255, 255, 0 }, { { 210, 16, 146 }, { 219, 16, 138 } } },
	{ "cyan", { 0, 255, 255 }, { { 170, 166, 16 }, { 188, 154, 16 } } },
	{ "green", { 0, 255, 0 }, { { 145, 54, 34 }, { 173, 42, 26 } } },
	{ "magenta", { 255, 0, 255 }, { { 106, 202, 222 }, { 78, 214, 230 } } },
	{ "red", { 255, 0, 0 }, { { 81, 90, 240 }, { 63, 102, 240 } } },
	{ "blue", { 0, 0, 255 }, { { 41, 240, 110 }, { 32, 240, 118 } } },
	{ "black", { 0, 0, 0 }, { { 16, 128, 128 }, { 16, 128, 128 } } },
};

KUNIT_ARRAY_PARAM_DESC(bar, bars, name);

static void converts_the_colour_bars(struct kunit *test)
{
	const struct bar *bar = test->param_value;
	u8 pixel[VSIM_COMPONENTS];
	struct vsim_frame frame = { 1, 1, pixel };

	for (unsigned int bt709 = 0; bt709 < 2; bt709++) {
		vsim_frame_fill(&frame, bar->rgb);
		vsim_rgb_to_ycbcr(&frame, bt709);
		KUNIT_EXPECT_MEMEQ(test, pixel, bar->ycbcr[bt709], sizeof(pixel));

		vsim_ycbcr_to_rgb(&frame, bt709);
		for (unsigned int c = 0; c < VSIM_COMPONENTS; c++)
			KUNIT_EXPECT_LE(test, abs(pixel[c] - bar->rgb[c]), 1);
	}
}

static void chroma_comes_from_the_even_pixels(struct kunit *test)
{
	static const u8 expected[] = { 1, 10, 200, 2, 20, 150, 3, 30, 100, 4, 30, 100 };
	u8 pixels[] = { 1, 10, 200, 2, 99, 99, 3, 30, 100, 4, 99, 99 };
	struct vsim_frame frame = { 4, 1, pixels };

	vsim_chroma_422(&frame);
	KUNIT_EXPECT_MEMEQ(test, pixels, expected, sizeof(expected));
}

static void tone_is_within_half_a_level_everywhere(struct kunit *test)
{
	struct vsim_tone *tone = kunit_kzalloc(test, sizeof(*tone), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, tone);

	for (int gain = 0; gain < 256; gain++) {
		for (int offset = -128; offset < 128; offset += 51) {
			int worst = 0;

			vsim_tone_set(tone, 0, gain, offset, NULL);
			for (int level = 0; level < 256; level++) {
				/* Both are in 128ths of a level. */
				int exact = clamp(level * gain + 128 * offset, 0, 128 * 255);

				worst = max(worst, abs(32 * tone->curve[0][level] - exact));
			}
			KUNIT_ASSERT_LE_MSG(test, worst, 64, "gain %d, offset %d", gain, offset);
		}
	}
}

static void gamma_and_dim_keep_ten_bits(struct kunit *test)
{
	static const u16 gamma[VSIM_LEVELS] = { [0] = 3, [60] = 601, [255] = 1023 };
	static const u16 corrected[] = { 601, 1023, 3 }, dimmed[] = { 300, 511, 1 };
	static const u8 pixel[] = { 100, 200, 5 };
	struct vsim_tone *tone = kunit_kzalloc(test, sizeof(*tone), GFP_KERNEL);
	u16 deep[VSIM_COMPONENTS];

	KUNIT_ASSERT_NOT_NULL(test, tone);
	vsim_tone_set(tone, 0, 64, 10, gamma);
	vsim_tone_set(tone, 1, 255, 0, gamma);
	vsim_tone_set(tone, 2, 128, -20, gamma);

	vsim_tone_line(tone, deep, pixel, 1);
	KUNIT_EXPECT_MEMEQ(test, deep, corrected, sizeof(deep));
	vsim_dim_line(deep, 1, VSIM_UNITY_GAIN / 2);
	KUNIT_EXPECT_MEMEQ(test, deep, dimmed, sizeof(deep));
}

static const struct dither_row {
	const char *name;
	struct vsim_dither dither;
} dither_rows[] = {
	{ "ordered, 4 bits", { 4, VSIM_DITHER_ORDERED } },
	{ "ordered, 6 bits", { 6, VSIM_DITHER_ORDERED } },
	{ "ordered with feedback", { 6, VSIM_DITHER_ORDERED, true } },
	{ "random", { 6, VSIM_DITHER_RANDOM } },
	{ "random with feedback", { 7, VSIM_DITHER_RANDOM, true } },
	{ "feedback alone", { 6, VSIM_DITHER_NONE, true } },
};

KUNIT_ARRAY_PARAM_DESC(dither, dither_rows, name);

/* The mean of a dithered patch of one deep @value, as a deep value. */
static unsigned int patch_mean(struct kunit *test, const struct vsim_dither *dither, u16 value)
{
	u16 in[PATCH * VSIM_COMPONENTS];
	u8 out[PATCH * VSIM_COMPONENTS];
	unsigned int sum = 0, used = 0;

	memset16(in, value, ARRAY_SIZE(in));
	for (unsigned int y = 0; y < PATCH; y++) {
		vsim_dither_line(dither, out, in, PATCH, y);
		for (unsigned int i = 0; i < ARRAY_SIZE(out); i++) {
			sum += out[i];
			used |= out[i];
		}
	}

	KUNIT_EXPECT_EQ(test, used & 0xff >> dither->depth, 0);

	return DIV_ROUND_CLOSEST(4 * sum, PATCH * ARRAY_SIZE(out));
}

static void dither_keeps_the_mean(struct kunit *test)
{
	const struct dither_row *row = test->param_value;

	for (u16 value = 0; value < 960; value += 37)
		KUNIT_EXPECT_EQ(test, patch_mean(test, &row->dither, value), value);

	KUNIT_EXPECT_EQ(test, patch_mean(test, &row->dither, 1023),
			1024 - (1024 >> row->dither.depth));
}

static void without_dither_the_low_bits_are_dropped(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, patch_mean(test, &(struct vsim_dither){ 8 }, 415), 412);
	KUNIT_EXPECT_EQ(test, patch_mean(test, &(struct vsim_dither){ 6 }, 415), 400);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(converts_the_colour_bars, bar_gen_params),
	KUNIT_CASE(chroma_comes_from_the_even_pixels),
	KUNIT_CASE(tone_is_within_half_a_level_everywhere),
	KUNIT_CASE(gamma_and_dim_keep_ten_bits),
	KUNIT_CASE_PARAM(dither_keeps_the_mean, dither_gen_params),
	KUNIT_CASE(without_dither_the_low_bits_are_dropped),
	{ }
};

static struct kunit_suite suite = {
	.name = "sim-pixel-colour",
	.test_cases = cases,
};

kunit_test_suite(suite);
