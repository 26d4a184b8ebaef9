// SPDX-License-Identifier: GPL-2.0
/* The SAA4977 driver's arithmetic. The system tests hold the whole of Table 59. */

#include <kunit/test.h>

#include "../../drivers/saa4977/saa4977-timing.h"

static struct saa4977_line solve(struct kunit *test, const struct saa4977_board *board,
				 enum vidchip_compression format)
{
	struct vidchip_reason reason = { };
	struct saa4977_line line;

	KUNIT_ASSERT_EQ_MSG(test, saa4977_line_solve(board, format, &line, &reason), 0, "%s",
			    reason.text);

	return line;
}

static void a_digital_decoder_halves_only_the_acquisition(struct kunit *test)
{
	struct saa4977_board board;
	struct saa4977_line line;

	saa4977_board_init(&board, SAA4977_MELZONIC);
	board.digital = true;
	line = solve(test, &board, VIDCHIP_COMPRESSION_OFF);

	KUNIT_EXPECT_EQ(test, line.hwe_main_delay, 0x27 / 2);
	KUNIT_EXPECT_EQ(test, line.hre[SAA4977_START], 0x15);
	KUNIT_EXPECT_EQ(test, line.hre[SAA4977_STOP], 0xb9);

	line = solve(test, &board, VIDCHIP_COMPRESSION_14_9);
	KUNIT_EXPECT_EQ(test, line.hwe[SAA4977_START], 0x002 / 2);
	KUNIT_EXPECT_EQ(test, line.hwe[SAA4977_STOP], 0x1a5 / 2);
}

static void a_trim_must_fit_every_format(struct kunit *test)
{
	struct vidchip_reason reason;
	struct saa4977_board board;

	/* In Table 59, HRESTA runs from 15h to 49h. */
	saa4977_board_init(&board, SAA4977_MELZONIC);
	board.hre_trim[SAA4977_START] = 0xff - 0x49;
	KUNIT_EXPECT_EQ(test, saa4977_board_check(&board, &reason), 0);
	KUNIT_EXPECT_EQ(test, solve(test, &board, VIDCHIP_COMPRESSION_16_9).hre[SAA4977_START],
			0xff);

	board.hre_trim[SAA4977_START]++;
	KUNIT_ASSERT_EQ(test, saa4977_board_check(&board, &reason), -EINVAL);
	KUNIT_EXPECT_STREQ(test, reason.text,
			   "nxp,read-enable-trim is 183, which takes 73 outside 0 to 255");

	board.hre_trim[SAA4977_START] = -0x15;
	KUNIT_EXPECT_EQ(test, saa4977_board_check(&board, &reason), 0);
	board.hre_trim[SAA4977_START]--;
	KUNIT_EXPECT_EQ(test, saa4977_board_check(&board, &reason), -EINVAL);

	board.hre_trim[SAA4977_START] = S32_MAX;
	KUNIT_EXPECT_EQ(test, saa4977_board_check(&board, &reason), -EINVAL);
	board.hre_trim[SAA4977_START] = S32_MIN;
	KUNIT_EXPECT_EQ(test, saa4977_board_check(&board, &reason), -EINVAL);
}

/* The codes are those of Table 3. A factor f leaves (1 - 1/f) / 2 of the field above the top. */
static const struct zoom_case {
	const char *name;
	enum vidchip_vertical_zoom zoom;
	u8 code;
	u8 delay_50hz;
	u8 delay_60hz;
} zoom_cases[] = {
	{ "off", VIDCHIP_VERTICAL_ZOOM_OFF, 0, 0, 0 },
	{ "1.1", VIDCHIP_VERTICAL_ZOOM_1_1, 0, 13, 11 },
	{ "1.25", VIDCHIP_VERTICAL_ZOOM_1_25, 2, 29, 24 },
	{ "1.33", VIDCHIP_VERTICAL_ZOOM_1_33, 4, 36, 30 },
	{ "1.5", VIDCHIP_VERTICAL_ZOOM_1_5, 6, 48, 40 },
};

KUNIT_ARRAY_PARAM_DESC(zoom, zoom_cases, name);

static void zoom_is_centred(struct kunit *test)
{
	const struct zoom_case *c = test->param_value;

	KUNIT_EXPECT_EQ(test, saa4977_zoom_solve(c->zoom, 288).code, c->code);
	KUNIT_EXPECT_EQ(test, saa4977_zoom_solve(c->zoom, 288).delay, c->delay_50hz);
	KUNIT_EXPECT_EQ(test, saa4977_zoom_solve(c->zoom, 240).delay, c->delay_60hz);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(a_digital_decoder_halves_only_the_acquisition),
	KUNIT_CASE(a_trim_must_fit_every_format),
	KUNIT_CASE_PARAM(zoom_is_centred, zoom_gen_params),
	{ }
};

static struct kunit_suite suite = {
	.name = "saa4977-timing",
	.test_cases = cases,
};

kunit_test_suite(suite);
