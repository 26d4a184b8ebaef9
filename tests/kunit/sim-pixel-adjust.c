// SPDX-License-Identifier: GPL-2.0
/* The small pixel stages, on rows that can be worked out on paper. */

#include <kunit/test.h>

#include "../../drivers/sim/pixel/adjust.h"
#include "../../drivers/sim/pixel/field.h"

#define WIDTH 5

/* One row, or one column, with the values in the first component. */
struct strip {
	struct vsim_frame frame;
	u8 data[WIDTH][VSIM_COMPONENTS];
};

static struct vsim_frame *strip_init(struct strip *strip, const u8 values[WIDTH], bool upright)
{
	*strip = (struct strip){ { upright ? 1 : WIDTH, upright ? WIDTH : 1, strip->data[0] } };
	for (unsigned int i = 0; i < WIDTH; i++)
		strip->data[i][0] = values[i];

	return &strip->frame;
}

static void expect_strip(struct kunit *test, const struct strip *strip, const u8 values[WIDTH])
{
	for (unsigned int i = 0; i < WIDTH; i++)
		KUNIT_EXPECT_EQ_MSG(test, strip->data[i][0], values[i], "at %u", i);
}

static void peaking_clips_and_cores(struct kunit *test)
{
	static const u8 row[] = { 10, 10, 250, 250, 242 };
	struct vsim_taps taps = vsim_peaking_taps(VSIM_TAP_ONE, 1, 0);
	struct strip strip;

	KUNIT_ASSERT_EQ(test, vsim_run_taps(strip_init(&strip, row, false), 0, &taps), 0);
	expect_strip(test, &strip, (u8[]){ 10, 0, 255, 252, 240 });

	taps.coring = 55;
	KUNIT_ASSERT_EQ(test, vsim_run_taps(strip_init(&strip, row, false), 0, &taps), 0);
	expect_strip(test, &strip, (u8[]){ 10, 5, 255, 250, 242 });
}

static void denoising_spares_edges_and_the_other_field(struct kunit *test)
{
	static const u8 values[] = { 10, 16, 13, 200, 19 };
	struct strip strip;

	KUNIT_ASSERT_EQ(test, vsim_denoise(strip_init(&strip, values, false), 0, 6), 0);
	expect_strip(test, &strip, (u8[]){ 13, 13, 15, 200, 19 });
	KUNIT_ASSERT_EQ(test, vsim_denoise(strip_init(&strip, values, true), 0, 6), 0);
	expect_strip(test, &strip, (u8[]){ 12, 16, 14, 200, 16 });
}

static void an_odd_height_keeps_its_last_row(struct kunit *test)
{
	struct strip strip;
	struct vsim_frame *frame = strip_init(&strip, (u8[]){ 1, 2, 3, 4, 5 }, true);

	vsim_field_keep(frame, 0);
	vsim_mirror(frame, false, true);
	KUNIT_EXPECT_EQ(test, frame->height, 3);
	expect_strip(test, &strip, (u8[]){ 5, 3, 1, 4, 5 });
}

static struct kunit_case cases[] = {
	KUNIT_CASE(peaking_clips_and_cores),
	KUNIT_CASE(denoising_spares_edges_and_the_other_field),
	KUNIT_CASE(an_odd_height_keeps_its_last_row),
	{ }
};

static struct kunit_suite suite = {
	.name = "sim-pixel-adjust",
	.test_cases = cases,
};

kunit_test_suite(suite);
