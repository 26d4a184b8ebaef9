// SPDX-License-Identifier: GPL-2.0
/* The pixel stages that move pixels: crop, paste and the scaler. */

#include <kunit/test.h>
#include <linux/module.h>

#include "../../drivers/sim/pixel/scale.h"

#define EDGE_SAMPLES 12

static void frame_release(void *frame)
{
	vsim_frame_free(frame);
}

static struct vsim_frame *frame_new(struct kunit *test, unsigned int width, unsigned int height)
{
	struct vsim_frame *frame = kunit_kzalloc(test, sizeof(*frame), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, frame);
	KUNIT_ASSERT_EQ(test, vsim_frame_alloc(frame, width, height), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, frame_release, frame), 0);

	return frame;
}

/* The first component counts the pixels, from 1. */
static struct vsim_frame *frame_numbered(struct kunit *test, unsigned int width,
					 unsigned int height)
{
	struct vsim_frame *frame = frame_new(test, width, height);

	for (unsigned int i = 0; i < width * height; i++)
		frame->data[i * VSIM_COMPONENTS] = i + 1;

	return frame;
}

static void expect_numbers(struct kunit *test, const struct vsim_frame *frame, const u8 *numbers,
			   unsigned int count)
{
	KUNIT_ASSERT_EQ(test, frame->width * frame->height, count);
	for (unsigned int i = 0; i < count; i++)
		KUNIT_EXPECT_EQ_MSG(test, frame->data[i * VSIM_COMPONENTS], numbers[i], "at %u", i);
}

static void a_crop_is_zero_outside(struct kunit *test)
{
	static const u8 expected[] = { 0, 4, 5, 0, 0, 0 };
	struct vsim_frame *frame = frame_numbered(test, 3, 2);

	KUNIT_ASSERT_EQ(test, vsim_frame_crop(frame, -1, 1, 3, 2, NULL), 0);
	expect_numbers(test, frame, expected, ARRAY_SIZE(expected));
}

static void a_crop_takes_a_blank_colour(struct kunit *test)
{
	static const u8 expected[] = { 9, 4, 5, 9, 9, 9 }, blank[] = { 9, 0, 0 };
	struct vsim_frame *frame = frame_numbered(test, 3, 2);

	KUNIT_ASSERT_EQ(test, vsim_frame_crop(frame, -1, 1, 3, 2, blank), 0);
	expect_numbers(test, frame, expected, ARRAY_SIZE(expected));
}

static void a_paste_drops_what_falls_outside(struct kunit *test)
{
	static const u8 expected[] = { 1, 2, 3, 4, 5, 1 };
	struct vsim_frame *frame = frame_numbered(test, 3, 2), *part = frame_numbered(test, 2, 2);

	vsim_frame_paste(frame, part, 2, 1);
	vsim_frame_paste(frame, part, 3, 0);
	vsim_frame_paste(frame, part, 0, -2);
	expect_numbers(test, frame, expected, ARRAY_SIZE(expected));
}

/*
 * An edge from 40 to 200, doubled from 6 pixels or halved from 24. The results
 * are NumPy's, from each filter's definition in floating point, times 10.
 */
static const struct edge_row {
	const char *name;
	enum vsim_filter filter;
	unsigned int length, edge;
	int tenths[EDGE_SAMPLES];
} edge_rows[] = {
	{ "linear, up", VSIM_FILTER_LINEAR, 6, 3,
	  { 400, 400, 400, 400, 400, 800, 1600, 2000, 2000, 2000, 2000, 2000 } },
	{ "linear, down", VSIM_FILTER_LINEAR, 24, 11,
	  { 400, 400, 400, 400, 400, 1200, 2000, 2000, 2000, 2000, 2000, 2000 } },
	{ "Blackman-Harris, up", VSIM_FILTER_BLACKMAN_HARRIS, 6, 3,
	  { 400, 400, 404, 376, 301, 711, 1689, 2099, 2024, 1997, 2000, 2000 } },
	{ "Blackman-Harris, down", VSIM_FILTER_BLACKMAN_HARRIS, 24, 11,
	  { 400, 400, 400, 402, 338, 1200, 2062, 1998, 2000, 2000, 2000, 2000 } },
	{ "cubic, up", VSIM_FILTER_CUBIC, 6, 3,
	  { 400, 400, 400, 363, 288, 725, 1675, 2113, 2038, 2000, 2000, 2000 } },
	{ "cubic, down", VSIM_FILTER_CUBIC, 24, 11,
	  { 400, 400, 400, 400, 325, 1200, 2075, 2000, 2000, 2000, 2000, 2000 } },
	{ "Lanczos, up", VSIM_FILTER_LANCZOS, 6, 3,
	  { 400, 412, 448, 303, 235, 737, 1663, 2165, 2097, 1952, 1988, 2000 } },
	{ "Lanczos, down", VSIM_FILTER_LANCZOS, 24, 11,
	  { 400, 400, 400, 430, 269, 1200, 2131, 1970, 2000, 2000, 2000, 2000 } },
};

KUNIT_ARRAY_PARAM_DESC(edge, edge_rows, name);

static void expect_edge(struct kunit *test, const struct edge_row *row, bool across)
{
	struct vsim_frame *frame = frame_new(test, across ? row->length : 1,
					     across ? 1 : row->length);

	memset(frame->data, 200, vsim_frame_bytes(frame));
	memset(frame->data, 40, row->edge * VSIM_COMPONENTS);
	KUNIT_ASSERT_EQ(test, vsim_resize(frame, across ? EDGE_SAMPLES : 1,
					  across ? 1 : EDGE_SAMPLES, row->filter), 0);

	for (unsigned int i = 0; i < EDGE_SAMPLES * VSIM_COMPONENTS; i++)
		KUNIT_EXPECT_LE_MSG(test, abs(10 * frame->data[i] - row->tenths[i / 3]), 6,
				    "pixel %u is %u", i / 3, frame->data[i]);
}

static void an_edge_takes_the_filters_shape(struct kunit *test)
{
	expect_edge(test, test->param_value, true);
	expect_edge(test, test->param_value, false);
}

static void a_flat_colour_stays_exact(struct kunit *test)
{
	static const u8 colour[] = { 255, 1, 128 };

	for (enum vsim_filter f = VSIM_FILTER_NEAREST; f <= VSIM_FILTER_LANCZOS; f++) {
		struct vsim_frame *frame = frame_new(test, 37, 53);
		struct vsim_frame *expected = frame_new(test, 61, 17);

		vsim_frame_fill(frame, colour);
		vsim_frame_fill(expected, colour);
		KUNIT_ASSERT_EQ(test, vsim_resize(frame, 61, 17, f), 0);
		KUNIT_EXPECT_MEMEQ(test, frame->data, expected->data, vsim_frame_bytes(expected));
	}
}

static void overshoot_is_clipped(struct kunit *test)
{
	struct vsim_frame *frame = frame_new(test, 6, 1);

	memset(vsim_pixel(frame, 3, 0), 255, 3 * VSIM_COMPONENTS);
	KUNIT_ASSERT_EQ(test, vsim_resize(frame, 12, 1, VSIM_FILTER_LANCZOS), 0);
	KUNIT_EXPECT_EQ(test, *vsim_pixel(frame, 4, 0), 0);
	KUNIT_EXPECT_EQ(test, *vsim_pixel(frame, 7, 0), 255);
}

static void the_edge_repeats_beyond_the_input(struct kunit *test)
{
	static const u8 expected[] = { 1, 2, 3, 3, 3 };
	const struct vsim_scale_axis h = { 5, 1, 1, VSIM_FILTER_CUBIC };
	const struct vsim_scale_axis v = { 1, 1, 1, VSIM_FILTER_CUBIC };
	struct vsim_frame *frame = frame_numbered(test, 3, 2);

	KUNIT_ASSERT_EQ(test, vsim_scale(frame, &h, &v), 0);
	expect_numbers(test, frame, expected, ARRAY_SIZE(expected));
}

static void a_size_of_zero_is_refused(struct kunit *test)
{
	static const u8 expected[] = { 1, 2 };
	struct vsim_frame *frame = frame_numbered(test, 2, 1);

	KUNIT_EXPECT_EQ(test, vsim_resize(frame, 4, 0, VSIM_FILTER_CUBIC), -EINVAL);
	expect_numbers(test, frame, expected, ARRAY_SIZE(expected));
}

static struct kunit_case cases[] = {
	KUNIT_CASE(a_crop_is_zero_outside),
	KUNIT_CASE(a_crop_takes_a_blank_colour),
	KUNIT_CASE(a_paste_drops_what_falls_outside),
	KUNIT_CASE_PARAM(an_edge_takes_the_filters_shape, edge_gen_params),
	KUNIT_CASE(a_flat_colour_stays_exact),
	KUNIT_CASE(overshoot_is_clipped),
	KUNIT_CASE(the_edge_repeats_beyond_the_input),
	KUNIT_CASE(a_size_of_zero_is_refused),
	{ }
};

static struct kunit_suite suite = {
	.name = "sim-pixel-geometry",
	.test_cases = cases,
};

kunit_test_suite(suite);

MODULE_DESCRIPTION("KUnit tests of the simulator's pixel stages");
MODULE_LICENSE("GPL");
