// SPDX-License-Identifier: GPL-2.0
/*
 * Auto adjustment in the ZURAC and VP77 models, against section 5.13 of ZURAC's
 * datasheet. VGA's picture starts at pixel 144 of line 35.
 */

#include "sim-front-bench.h"

/* A box of 100 x 50 at (10, 20), a wider line within it, and one stray pixel above. */
static void paint_box(unsigned int x, unsigned int y, u8 *pixel)
{
	if (y == 30 && x >= 5 && x < 300)
		rig_set_pixel(pixel, x < 299 ? 0x804020 : 0xff1008);
	else if ((y >= 20 && y < 70 && x >= 10 && x < 110) || (y == 3 && x == 50))
		rig_set_pixel(pixel, 0x603010);
}

static void paint_position(unsigned int x, unsigned int y, u8 *pixel)
{
	rig_set_pixel(pixel, (x & 0xff) << 16 | (y & 0xff) << 8 | 0x55);
}

static void expect_edges(struct rig *rig, unsigned int top, unsigned int bottom, unsigned int left,
			 unsigned int right)
{
	front_expect(rig, 0x8a, 2, top);
	front_expect(rig, 0x8c, 2, bottom);
	front_expect(rig, 0x8e, 2, left);
	front_expect(rig, 0x90, 2, right);
}

static void finds_the_edges(struct kunit *test)
{
	struct rig *rig = test->priv;

	front_take_vga(rig, paint_box);
	front_search(rig, 0);
	expect_edges(rig, 55, 104, 149, 443);
	front_expect(rig, 0x92, 3, 0x204080);
	front_expect(rig, 0x95, 3, 0x0810ff);
	front_expect(rig, 0xac, 1, 0x04);
	front_expect(rig, 0x88, 2, front_is_vp77(rig) ? 0 : 65);

	front_write(rig, 0xa9, 1);
	front_search(rig, 60);
	expect_edges(rig, 38, 104, 154, 253);
	front_expect(rig, 0xac, 1, 0);

	front_write(rig, 0x81, 0x60);
	front_search(rig, 0);
	expect_edges(rig, 65, 65, 149, 443);
	front_write(rig, 0x81, 0xff);
	front_search(rig, 0);
	expect_edges(rig, 0, 0, 0, 0);
}

static void positions_count_from_the_delayed_sync(struct kunit *test)
{
	struct rig *rig = test->priv;

	front_take_vga(rig, rig_paint_grey);
	front_write16(rig, IH_DELAY4WRAP, 1 + 10);
	front_write16(rig, IV_DELAY4WRAP, 2 + 5);
	front_search(rig, 0);
	expect_edges(rig, 30, 509, 134, 773);
	front_write(rig, IH_PULW, 150);
	front_search(rig, 0);
	expect_edges(rig, 30, 509, 150, 773);
}

/* Ten lines of 100 pixels, of which 50 are lit, with 99 steps between them. */
static void sums_a_window(struct kunit *test)
{
	struct rig *rig = test->priv;

	front_take_vga(rig, front_paint_stripes);
	KUNIT_EXPECT_EQ(test, front_sum(rig, 40, 49, 200, 299), 10 * 99 * 200 * 3);
	front_expect(rig, 0x28, 4, 10 * 50 * 200 * 3);

	/* Four low bits and green are left out. Half the lines are blanking. */
	front_write(rig, 0x78, 0xe2);
	KUNIT_EXPECT_EQ(test, front_sum(rig, 30, 39, 200, 299), 5 * 99 * 192 * 2);
}

static void an_engine_needs_a_whole_field(struct kunit *test)
{
	struct rig *rig = test->priv;

	front_take_vga(rig, rig_paint_grey);
	front_write(rig, STATUS1, 0x06);
	front_wait_us(rig, VGA_FIELD_US - 10);
	front_write(rig, STATUS1, 0x07);
	KUNIT_EXPECT_EQ(test, front_read(rig, STATUS1, 1) & 3, 2);
	front_expect(rig, 0x8a, 2, 0);

	rig->gen.knobs[VSIM_SOURCE_PLUGGED] = 0;
	front_wait_us(rig, 10 * VGA_FIELD_US);
	KUNIT_EXPECT_EQ(test, front_read(rig, STATUS1, 1) & 3, 2);

	rig->gen.knobs[VSIM_SOURCE_PLUGGED] = 1;
	rig->bench->chip->instant = true;
	KUNIT_EXPECT_EQ(test, front_read(rig, STATUS1, 1) & 3, 3);
	front_expect(rig, 0x8a, 2, 35);
}

static void a_new_frame_gives_a_new_sum(struct kunit *test)
{
	struct rig *rig = test->priv;

	front_take_vga(rig, front_paint_stripes);
	KUNIT_EXPECT_EQ(test, front_sum(rig, 40, 40, 200, 201), 3 * 200);
	rig_send_next(rig, rig_paint_grey);
	KUNIT_EXPECT_EQ(test, front_sum(rig, 40, 40, 200, 201), 0);
}

static void a_frozen_line_can_be_read(struct kunit *test)
{
	struct rig *rig = test->priv;
	bool vp77 = front_is_vp77(rig);
	static const u8 expected[] = { 20, 7, 0x55, 21, 7, 0x55 };

	front_take_vga(rig, paint_position);
	front_write16(rig, IH_ASTART, 144);
	front_write16(rig, vp77 ? 0xea : 0x82, 7);
	front_write16(rig, vp77 ? 0xec : 0x84, 20);
	front_write(rig, vp77 ? 0x06 : MISCTR0, vp77 ? 0x02 : 0x10);
	KUNIT_EXPECT_EQ(test, front_read(rig, STATUS1, 1) & 4, 0);
	front_wait_us(rig, 2 * VGA_FIELD_US);
	KUNIT_EXPECT_EQ(test, front_read(rig, STATUS1, 1) & 4, vp77 ? 0 : 4);

	rig_send_next(rig, rig_paint_grey);
	front_write(rig, vp77 ? 0x06 : OUTCTR0, vp77 ? 0x03 : 0x91);
	for (unsigned int i = 0; i < ARRAY_SIZE(expected); i++)
		front_expect(rig, vp77 ? 0xe9 : 0x86, 1, expected[i]);
}

/* 560 mV are 204 codes of 700 mV, and 70 mV are 25.5. */
static void level_errors_reach_the_samples(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig->gen.knobs[VSIM_SOURCE_WHITE_G_MV] = 560;
	rig->gen.knobs[VSIM_SOURCE_WHITE_R_MV] = 1000;
	rig->gen.knobs[VSIM_SOURCE_BLACK_B_MV] = 70;
	rig->gen.knobs[VSIM_SOURCE_WHITE_B_MV] = 70;
	front_take_vga(rig, front_paint_stripes);
	front_search(rig, 100);
	front_expect(rig, 0x92, 3, 26 << 16 | 160 << 8 | 255);
}

static void zurac_compares_one_colour(struct kunit *test)
{
	struct rig *rig = test->priv;

	front_take_vga(rig, paint_box);
	front_write(rig, 0x81, 0x10);
	front_write(rig, MISCTR1, 0xc3);
	front_write16(rig, 0xaa, 200);
	front_search(rig, 0);
	expect_edges(rig, 65, 65, 200, 442);

	front_write(rig, MISCTR1, 0x03);
	front_search(rig, 0);
	bench_expect_violation(rig->bench, "AACMP");
	front_write(rig, MISCTR1, 0xc3);
	front_write16(rig, 0xaa, 6);
	front_search(rig, 0);
	bench_expect_violation(rig->bench, "AH_START at 6");
}

static void zurac_sums_a_line_and_several_frames(struct kunit *test)
{
	struct rig *rig = test->priv;

	front_take_vga(rig, front_paint_stripes);
	front_search(rig, 100);
	front_expect(rig, 0x74, 3, 320 * 200 * 3);
	front_expect(rig, 0x90, 2, 782);

	front_write(rig, 0x77, 0x01);
	front_search(rig, 100);
	front_expect(rig, 0x74, 3, 638 * 200 * 3);
	front_expect(rig, 0x90, 2, 783);
	front_expect(rig, 0x92, 3, 0);

	front_sum(rig, 40, 40, 200, 201);
	front_write(rig, 0x77, 0x30);
	front_write(rig, STATUS1, 0x0d);
	front_wait_us(rig, 4 * VGA_FIELD_US - 10);
	front_expect(rig, STATUS1, 1, 0x09);
	front_wait_us(rig, VGA_FIELD_US + 10);
	front_expect(rig, 0x2c, 4, 4 * 3 * 200);
}

static void zurac_finds_low_high_low(struct kunit *test)
{
	struct rig *rig = test->priv;

	front_take_vga(rig, paint_box);
	front_write16(rig, 0x80, 0x1050);
	front_write16(rig, 0x98, 38);
	front_run(rig, 3);
	front_expect(rig, 0x9a, 2, 193);
	front_expect(rig, 0x9e, 2, 195);
	front_expect(rig, 0xa3, 3, 0x103060);

	front_write16(rig, 0x98, 60);
	front_run(rig, 3);
	front_expect(rig, 0x9a, 2, 0);
}

/* The blanking is 160 pixels and 45 lines. */
static void zurac_counts_from_the_end_of_de(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig->gen.knobs[VSIM_SOURCE_SYNC] = VSIM_SOURCE_DE_ONLY;
	front_take_vga(rig, rig_paint_grey);
	front_write(rig, INCTR0, 0x08);
	front_search(rig, 0);
	expect_edges(rig, 45, 524, 160, 797);
}

static void zurac_searches_both_ports(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig_plug(rig, VSIM_ZURAC_PORT_A, VSIM_SOURCE_RGB48_FIRST);
	rig_plug(rig, VSIM_ZURAC_PORT_B, VSIM_SOURCE_RGB48_SECOND);
	front_take_vga(rig, paint_box);
	front_write(rig, INCTR1, 0x01);
	front_search(rig, 0);
	expect_edges(rig, 55, 104, 149, 443);

	/* With the ports exchanged, so are the two pixels of each pair. */
	front_write(rig, INCTR1, 0x05);
	front_search(rig, 0);
	front_expect(rig, 0x8e, 2, 148);
}

static void vp77_adds_a_second_window(struct kunit *test)
{
	struct rig *rig = test->priv;

	front_take_vga(rig, front_paint_stripes);
	front_write16(rig, 0x82, 100);
	front_write16(rig, 0x84, 101);
	front_write16(rig, 0xf6, 300);
	front_write16(rig, 0xf8, 303);
	KUNIT_EXPECT_EQ(test, front_sum(rig, 40, 40, 200, 201), (1 + 2 * 3) * 3 * 200);

	front_sum(rig, 3, 40, 200, 201);
	bench_expect_violation(rig->bench, "SOD window 1 starts at line 3");
}

static void vp77_reports_a_pixel(struct kunit *test)
{
	struct rig *rig = test->priv;

	front_take_vga(rig, paint_position);
	front_write16(rig, 0x9a, 35 + 9);
	front_write16(rig, 0x9c, 144 + 33);
	front_run(rig, 2);
	front_expect(rig, 0x74, 3, 0x550921);
}

static struct kunit_case zurac_cases[] = {
	KUNIT_CASE(finds_the_edges),
	KUNIT_CASE(positions_count_from_the_delayed_sync),
	KUNIT_CASE(sums_a_window),
	KUNIT_CASE(an_engine_needs_a_whole_field),
	KUNIT_CASE(a_new_frame_gives_a_new_sum),
	KUNIT_CASE(a_frozen_line_can_be_read),
	KUNIT_CASE(level_errors_reach_the_samples),
	KUNIT_CASE(zurac_compares_one_colour),
	KUNIT_CASE(zurac_sums_a_line_and_several_frames),
	KUNIT_CASE(zurac_finds_low_high_low),
	KUNIT_CASE(zurac_counts_from_the_end_of_de),
	KUNIT_CASE(zurac_searches_both_ports),
	{ }
};

static struct kunit_case vp77_cases[] = {
	KUNIT_CASE(finds_the_edges),
	KUNIT_CASE(positions_count_from_the_delayed_sync),
	KUNIT_CASE(sums_a_window),
	KUNIT_CASE(an_engine_needs_a_whole_field),
	KUNIT_CASE(a_new_frame_gives_a_new_sum),
	KUNIT_CASE(a_frozen_line_can_be_read),
	KUNIT_CASE(level_errors_reach_the_samples),
	KUNIT_CASE(vp77_adds_a_second_window),
	KUNIT_CASE(vp77_reports_a_pixel),
	{ }
};

static struct kunit_suite zurac_suite = {
	.name = "sim-front-zurac-engines",
	.init = front_zurac_init,
	.exit = rig_exit,
	.test_cases = zurac_cases,
};

static struct kunit_suite vp77_suite = {
	.name = "sim-front-vp77-engines",
	.init = vp_test_init,
	.exit = rig_exit,
	.test_cases = vp77_cases,
};

kunit_test_suites(&zurac_suite, &vp77_suite);
