// SPDX-License-Identifier: GPL-2.0
/* The pixel stages for fields, motion and sharpness. */

#include <kunit/test.h>
#include <linux/hash.h>

#include "../../drivers/sim/pixel/enhance.h"
#include "../../drivers/sim/pixel/field.h"
#include "../../drivers/sim/pixel/motion.h"

#define COUNT 8

/* A frame that lasts as long as the test, for stages that work in place. */
static struct vsim_frame blank(struct kunit *test, unsigned int width, unsigned int height)
{
	struct vsim_frame frame = { width, height };

	frame.data = kunit_kzalloc(test, vsim_frame_bytes(&frame), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, frame.data);

	return frame;
}

/* One line or one column, with each value in all components of its pixel. */
static struct vsim_frame strip(struct kunit *test, unsigned int width, const u8 *values)
{
	struct vsim_frame frame = blank(test, width, COUNT / width);

	for (unsigned int i = 0; i < vsim_frame_bytes(&frame); i++)
		frame.data[i] = values[i / VSIM_COMPONENTS];

	return frame;
}

static void expect_strip(struct kunit *test, const struct vsim_frame *frame,
			 unsigned int component, const u8 *values)
{
	u8 found[COUNT];

	for (unsigned int i = 0; i < COUNT; i++)
		found[i] = frame->data[i * VSIM_COMPONENTS + component];
	KUNIT_EXPECT_MEMEQ(test, found, values, COUNT);
}

static void a_field_repeats_or_bounds_the_other(struct kunit *test)
{
	static const u8 column[] = { 10, 15, 20, 90, 30, 0, 40, 50 };
	struct vsim_frame frame = strip(test, 1, column);

	vsim_field_median(&frame, 0);
	expect_strip(test, &frame, 0, (u8[]){ 10, 15, 20, 30, 30, 30, 40, 40 });

	frame = strip(test, 1, column);
	vsim_field_median(&frame, 1);
	expect_strip(test, &frame, 2, (u8[]){ 15, 15, 20, 90, 30, 0, 40, 50 });
	vsim_field_repeat(&frame, 1);
	expect_strip(test, &frame, 1, (u8[]){ 15, 15, 90, 90, 0, 0, 50, 50 });
}

static void the_noise_filter_lets_a_large_change_through(struct kunit *test)
{
	struct vsim_frame memory = strip(test, COUNT, (u8[]){ 80, 80, 80, 80, 80, 80, 80, 80 });
	struct vsim_frame in = strip(test, COUNT, (u8[]){ 88, 72, 96, 80, 200, 200, 200, 200 });

	vsim_noise_step(&memory, &in, VSIM_NOISE_UNITY / 4);
	expect_strip(test, &memory, 0, (u8[]){ 82, 78, 84, 80, 200, 200, 200, 200 });
}

static void the_luma_filters_have_their_taps(struct kunit *test)
{
	static const u8 pulse[] = { 100, 100, 100, 132, 100, 100, 100, 100 };
	struct vsim_frame frame = strip(test, COUNT, pulse);

	KUNIT_ASSERT_EQ(test, vsim_luma_lowpass(&frame), 0);
	expect_strip(test, &frame, 0, (u8[]){ 100, 98, 108, 120, 108, 98, 100, 100 });
	expect_strip(test, &frame, 1, pulse);

	frame = strip(test, COUNT, pulse);
	KUNIT_ASSERT_EQ(test, vsim_luma_peak(&frame, &(struct vsim_peaking){ 2, 4, 0, 80 }), 0);
	expect_strip(test, &frame, 0, (u8[]){ 100, 96, 92, 132 + 80 / 4, 92, 96, 100, 100 });
}

static void dcti_undoes_the_blur_of_411_above_its_threshold(struct kunit *test)
{
	static const u8 edge[] = { 100, 100, 100, 100, 116, 116, 116, 116 };
	static const u8 ramp[] = { 100, 100, 102, 106, 110, 114, 116, 116 };
	struct vsim_dcti dcti = { .gain = 7, .threshold = 15, .reach = 2, .limit = 3,
				  .separate = true };
	struct vsim_frame frame = strip(test, COUNT, edge);

	KUNIT_ASSERT_EQ(test, vsim_chroma_411(&frame), 0);
	expect_strip(test, &frame, 1, ramp);
	KUNIT_ASSERT_EQ(test, vsim_chroma_steepen(&frame, &dcti), 0);
	expect_strip(test, &frame, 2, ramp);

	/* The two slopes together pass it, and the middle samples come from 1.75 pixels away. */
	dcti.separate = false;
	KUNIT_ASSERT_EQ(test, vsim_chroma_steepen(&frame, &dcti), 0);
	expect_strip(test, &frame, 2, (u8[]){ 100, 100, 100, 101, 116, 116, 116, 116 });
}

static struct vsim_frame texture(struct kunit *test, int right, int down)
{
	struct vsim_frame frame = blank(test, 160, 80);

	for (unsigned int y = 0; y < frame.height; y++) {
		for (unsigned int x = 0; x < frame.width; x++) {
			u32 seed = hash_32((y - down) * 1000 + x - right, 32);

			*vsim_pixel(&frame, x, y) = hash_32(seed ^ seed >> 15, 8);
		}
	}

	return frame;
}

static void the_block_matcher_follows_a_pan(struct kunit *test)
{
	struct vsim_frame picture = texture(test, 0, 0), other = texture(test, -12, 4);
	struct vsim_frame halfway = texture(test, -6, 2), out = blank(test, 160, 80);
	struct vsim_motion motion;

	KUNIT_ASSERT_EQ(test, vsim_motion_estimate(&motion, &picture, &other), 0);
	vsim_motion_move(&out, &picture, &motion, 1);
	KUNIT_EXPECT_MEMEQ(test, vsim_pixel(&out, 32, 40), vsim_pixel(&halfway, 32, 40), 3 * 96);
	vsim_motion_free(&motion);

	other = texture(test, VSIM_RANGE_X + 2, 0);
	KUNIT_ASSERT_EQ(test, vsim_motion_estimate(&motion, &picture, &other), 0);
	KUNIT_EXPECT_EQ(test, motion.bad, 10 * 5);
	vsim_motion_free(&motion);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(a_field_repeats_or_bounds_the_other),
	KUNIT_CASE(the_noise_filter_lets_a_large_change_through),
	KUNIT_CASE(the_luma_filters_have_their_taps),
	KUNIT_CASE(dcti_undoes_the_blur_of_411_above_its_threshold),
	KUNIT_CASE(the_block_matcher_follows_a_pan),
	{ }
};

static struct kunit_suite suite = {
	.name = "sim-pixel-field",
	.test_cases = cases,
};

kunit_test_suite(suite);
