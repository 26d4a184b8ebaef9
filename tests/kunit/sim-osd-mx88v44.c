// SPDX-License-Identifier: GPL-2.0
/* The MX88V44 model's OSD, from the bus to the panel's pixels. */

#include <linux/module.h>

#include "../../drivers/sim/chips/mx88v44/mx88v44.h"
#include "../../drivers/sim/chips/osd/osd-jig.h"
#include "sim-osd-bench.h"

#define LINES	18
#define F	0x7f
#define FRAME	0xc8c8c8

/* Reset values of the OSD's colours. */
#define COLOUR0	0x90f00a
#define BORDER	0x80a060
enum { C_RED = 1, C_GREEN, C_BLUE };

/* OHSTA 2 and OVSTA 3. */
#define LEFT	20
#define TOP	13

enum { CONTROL, FONT, CODES, ATTRIBUTES };

static void seek(struct bench *b, u8 target, u8 address)
{
	bench_write(b, 0xa4, 0x80 | target);
	bench_write(b, 0xa0, address);
}

static void put(struct bench *b, u8 target, u8 address, u8 value)
{
	seek(b, target, address);
	bench_write(b, 0xa2, value);
}

static void put_cell(struct bench *b, u8 address, u8 code, u8 attribute)
{
	put(b, CODES, address, code);
	put(b, ATTRIBUTES, address, attribute);
}

static struct bench *look(struct bench *b)
{
	bench_frame(b, 0);

	return b;
}

static void expect_f(struct bench *b, unsigned int left, unsigned int top, u32 colour, u32 paper)
{
	osd_expect_glyph(look(b), LINES, (struct osd_look){ left, top, 1, 1, colour, paper });
}

/* The model's state begins with it. */
static struct osd_jig *jig(struct bench *b)
{
	return (struct osd_jig *)b->chip->state;
}

/* Running free, with a grey frame colour and a window of 8 x 8 cells that are not yet written. */
static int init(struct kunit *test)
{
	struct bench *b = bench_create(test, &vsim_mx88v44, 13500000);

	test->priv = b;
	jig(b)->held = true;
	bench_write(b, 0x20, 0x60);
	for (u8 reg = 0x21; reg <= 0x23; reg++)
		bench_write(b, reg, FRAME & 0xff);

	bench_write(b, 0x1c, 0x80);
	put(b, CONTROL, 0x00, 2);
	put(b, CONTROL, 0x01, 3);
	put(b, CONTROL, 0x07, 0x03);

	return 0;
}

/* Clears the buffers, and loads the F as the last glyph. */
static struct bench *start(struct kunit *test)
{
	struct bench *b = test->priv;

	bench_write(b, 0xa4, 0x40);
	seek(b, FONT, 63);
	bench_write(b, 0xa1, 0);
	for (unsigned int y = 0; y < LINES; y++) {
		bench_write(b, 0xa2, osd_line(y, LINES) & 0xff);
		bench_write(b, 0xa3, osd_line(y, LINES) >> 8);
	}

	return b;
}

static void shows_garbage_until_it_is_cleared(struct kunit *test)
{
	struct bench *b = test->priv;

	KUNIT_EXPECT_GT(test, osd_count_others(look(b), FRAME), 1000);
	bench_write(b, 0xa4, 0x40);
	KUNIT_EXPECT_EQ(test, osd_count_others(look(b), FRAME), 0);
	put_cell(b, 0, F, C_RED);
	KUNIT_EXPECT_GT(test, osd_count(look(b), RED), 50);
}

static void shows_a_glyph_while_both_enables_are_set(struct kunit *test)
{
	struct bench *b = start(test);

	put_cell(b, 8 + 2, F, 0);
	expect_f(b, LEFT + 2 * DOTS, TOP + LINES, COLOUR0, FRAME);
	put(b, CONTROL, 0x0d, 0x12);
	expect_f(b, LEFT + 2 * DOTS, TOP + LINES, 0x90120a, FRAME);

	bench_write(b, 0x1c, 0x00);
	KUNIT_EXPECT_EQ(test, osd_count_others(look(b), FRAME), 0);
	bench_write(b, 0x1c, 0x80);
	put(b, CONTROL, 0x07, 0x02);
	KUNIT_EXPECT_EQ(test, osd_count_others(look(b), FRAME), 0);
	put(b, CONTROL, 0x07, 0x03);
	bench_write(b, 0x20, 0xe0);
	KUNIT_EXPECT_EQ(test, osd_count_others(look(b), BLACK), 0);
}

static void enlarges_by_repeating_pixels(struct kunit *test)
{
	struct bench *b = start(test);

	put_cell(b, 8 + 1, F, C_BLUE << 4 | C_RED);
	put(b, CONTROL, 0x07, 1 << 6 | 3 << 4 | 0x03);
	osd_expect_glyph(look(b), LINES,
			 (struct osd_look){ LEFT + 4 * DOTS, TOP + 2 * LINES, 4, 2, RED, BLUE });
}

static void lays_the_buffer_out_by_size_base_offset_and_space(struct kunit *test)
{
	struct bench *b = start(test);

	seek(b, ATTRIBUTES, 0);
	for (unsigned int i = 0; i < 64; i++)
		bench_write(b, 0xa2, C_BLUE << 4);
	put(b, CONTROL, 0x02, 4);
	put(b, CONTROL, 0x03, 1 << 4 | 2);
	osd_expect_box(look(b), LEFT, TOP, 5 * DOTS, 3 * LINES, BLUE);

	/* The second row starts at 60 + 5, which is 1; then at 60 + 4. */
	put_cell(b, 2, F, C_RED);
	put(b, CONTROL, 0x0a, 60);
	expect_f(b, LEFT + DOTS, TOP + LINES, RED, FRAME);
	put(b, CONTROL, 0x09, 0x80 | 3);
	expect_f(b, LEFT + 2 * DOTS, TOP + LINES, RED, FRAME);

	put(b, CONTROL, 0x04, 2);
	put(b, CONTROL, 0x05, 3);
	put(b, CONTROL, 0x06, 1);
	expect_f(b, LEFT + 2 * DOTS + 24, TOP + LINES + 8, RED, FRAME);
	osd_expect_pixel(b, LEFT + 2 * DOTS - 1, TOP, BLUE);
	osd_expect_pixel(b, LEFT + 2 * DOTS, TOP, FRAME);
}

/* The pixels of border around a glyph of one dot, and where the first of them is. */
static const struct border {
	const char *name;
	u8 control, misc;
	unsigned int pixels, left, top;
} borders[] = {
	{ "bottom right", 0x03, 0x10, 3, 6, 4 },
	{ "all directions", 0x01, 0x10, 8, 4, 3 },
	{ "doubled, and scaled with it", 0x51, 0x10, 6 * 6 - 4, 8, 6 },
	{ "doubled, and one pixel wide", 0x51, 0x00, 4 * 4 - 4, 9, 7 },
};

KUNIT_ARRAY_PARAM_DESC(border, borders, name);

static void draws_a_border(struct kunit *test)
{
	const struct border *row = test->param_value;
	struct bench *b = start(test);

	bench_write(b, 0xa1, 0);
	for (unsigned int y = 0; y < LINES; y++) {
		bench_write(b, 0xa2, y == 4 ? BIT(11 - 5) : 0);
		bench_write(b, 0xa3, 0);
	}
	put_cell(b, 0, F, 0x80 | C_RED);
	put(b, CONTROL, 0x07, row->control);
	put(b, CONTROL, 0x08, row->misc);

	KUNIT_EXPECT_EQ(test, osd_count(look(b), BORDER), row->pixels);
	osd_expect_pixel(b, LEFT + row->left, TOP + row->top, BORDER);
}

/* Red on blue, over 200. At 25%, 255 becomes 241.25 and 0 becomes 50. At 87.5%: 206.9 and 175. */
static const struct blend {
	const char *name;
	u8 control;
	u32 colour, paper;
} blends[] = {
	{ "nothing enabled", 0x82, RED, BLUE },
	{ "foreground", 0x92, 0xf13232, BLUE },
	{ "background", 0x8f, RED, 0xafafce },
	{ "the colour key", 0xa2, RED, 0x3232f1 },
	{ "all but the colour key", 0xc2, 0xf13232, BLUE },
};

KUNIT_ARRAY_PARAM_DESC(blend, blends, name);

static void blends_in_eighths(struct kunit *test)
{
	const struct blend *row = test->param_value;
	struct bench *b = start(test);

	put_cell(b, 0, F, C_BLUE << 4 | C_RED);
	bench_write(b, 0x1f, 0xff);
	bench_write(b, 0x1c, row->control);
	expect_f(b, LEFT, TOP, row->colour, row->paper);
}

static void blinks_with_its_period(struct kunit *test)
{
	struct bench *b = start(test);

	put_cell(b, 0, F, C_BLUE << 4 | 0x08 | C_GREEN);
	jig(b)->frame = 0x1f;
	expect_f(b, LEFT, TOP, GREEN, BLUE);
	jig(b)->frame = 0x20;
	expect_f(b, LEFT, TOP, BLUE, BLUE);
	put(b, CONTROL, 0x0b, 0x10);
	expect_f(b, LEFT, TOP, GREEN, BLUE);
	put(b, CONTROL, 0x0b, 0);
	expect_f(b, LEFT, TOP, GREEN, BLUE);
}

static void logs_what_runs_past_a_memory(struct kunit *test)
{
	struct bench *b = test->priv;

	put(b, CODES, 63, 0x7f);
	bench_expect_clean(b);
	bench_write(b, 0xa2, 0);
	bench_expect_violation(b, "40h has more than 6 bits");

	put(b, CODES, 0, 0x80);
	bench_expect_violation(b, "beyond both fonts");

	seek(b, FONT, 0);
	bench_write(b, 0xa1, 31);
	bench_write(b, 0xa3, 0);
	bench_expect_clean(b);
	bench_write(b, 0xa2, 0);
	bench_expect_violation(b, "past line 31");
}

static struct kunit_case cases[] = {
	KUNIT_CASE(shows_garbage_until_it_is_cleared),
	KUNIT_CASE(shows_a_glyph_while_both_enables_are_set),
	KUNIT_CASE(enlarges_by_repeating_pixels),
	KUNIT_CASE(lays_the_buffer_out_by_size_base_offset_and_space),
	KUNIT_CASE_PARAM(draws_a_border, border_gen_params),
	KUNIT_CASE_PARAM(blends_in_eighths, blend_gen_params),
	KUNIT_CASE(blinks_with_its_period),
	KUNIT_CASE(logs_what_runs_past_a_memory),
	{ }
};

static struct kunit_suite suite = {
	.name = "sim-osd-mx88v44",
	.init = init,
	.exit = bench_exit,
	.test_cases = cases,
};

kunit_test_suite(suite);

MODULE_DESCRIPTION("Tests of the OSD in the vidchip simulator's models");
MODULE_LICENSE("GPL");
