// SPDX-License-Identifier: GPL-2.0
/* The MX88V44 model's inputs, picture stages and TCON, as the panel sees them. */

#include "sim-mx88v44-bench.h"

/* 720 pixels of 13.5 MHz last as long as 504 clocks of 94.5 MHz / 10. */
#define COLUMNS	504
#define RED_X	346

/* The picture starts 122 pixels into the line: at count 171 of 18.9 MHz, less THRST_VAL. */
static void show(struct rig *rig, v4l2_std_id std, bench_painter *paint)
{
	static const struct rig_write writes[] = {
		{ MX, 0x00, 0x01 }, { MX, 0x45, 161 }, { MX, 0x47, 164 }, { MX, 0x68, 0x30 },
		{ MX, 0x71, 10 }, { MX, 0x30, 0xc4 },
	};

	rig->lcd.size[0] = COLUMNS;
	rig_send(rig, std, paint);
	rig_write_all(rig, writes, ARRAY_SIZE(writes));
}

static const struct vsim_frame *glass(struct rig *rig)
{
	mx_wait_a_field(rig);

	return rig_glass(rig);
}

static void expect_line(struct rig *rig, unsigned int row, unsigned int line)
{
	expect_colour(rig->test, glass(rig), 200, row, line * 0x010101, 1);
}

static const struct input {
	const char *name;
	struct rig_write writes[2];
} inputs[] = {
	{ "decoder", { { MX, 0x00, 0x01 } } },
	{ "BT.656", { { MX, 0x00, 0x80 }, { MX, 0x04, 32 } } },
	{ "BT.601", { { MX, 0x00, 0x00 } } },
};

KUNIT_ARRAY_PARAM_DESC(input, inputs, name);

static void each_input_fills_the_panel(struct kunit *test)
{
	const struct input *row = test->param_value;
	struct rig *rig = test->priv;

	show(rig, V4L2_STD_NTSC_M, rig_paint_bars);
	rig_write_all(rig, row->writes, ARRAY_SIZE(row->writes));
	rig_expect_bars(rig, glass(rig), rig_bars_rgb, 0, COLUMNS);

	rig_send(rig, V4L2_STD_NTSC_M, rig_paint_step);
	expect_colour(test, glass(rig), COLUMNS / 2 - 1, 0, 0x404040, 1);
	expect_colour(test, &rig->frame, COLUMNS / 2 + 1, 0, 0xc0c0c0, 1);
}

static void no_duration_may_mean_no_ccir_video(struct kunit *test)
{
	struct rig *rig = test->priv;

	vsim_mx88v44_blank_at_zero(rig->bench->chip);
	show(rig, V4L2_STD_NTSC_M, rig_paint_grey);
	expect_line(rig, 100, RIG_GREY);
	rig_write(rig, MX, 0x00, 0x00);
	expect_line(rig, 100, 0);
	rig_write(rig, MX, 0x0b, 0x17);
	expect_line(rig, 100, RIG_GREY);
}

static void the_tcon_may_need_the_tv_pll(struct kunit *test)
{
	struct rig *rig = test->priv;

	show(rig, V4L2_STD_NTSC_M, rig_paint_grey);
	rig_write(rig, MX, 0x00, 0x80);
	rig_write(rig, MX, 0x01, 0x07);
	expect_line(rig, 100, RIG_GREY);

	bench_take_reading(rig->bench, VSIM_MX88V44_TCON_NEEDS_TV_PLL);
	rig_expect_output(rig, "reason", "not selected");
	rig_write(rig, MX, 0x01, 0x27);
	expect_line(rig, 100, RIG_GREY);
	rig_write(rig, MX, 0x0b, 0x00);
	rig_expect_output(rig, "reason", "powered down");
	bench_expect_output(rig->bench, "mode", "off");
}

/* The red bar is BF0000h, or Y 65, Cb 100 and Cr 212. */
static const struct control {
	const char *name;
	struct rig_write writes[3];
	u32 red;
} controls[] = {
	{ "nothing without its enable", { { MX, 0x12, 0 }, { MX, 0x18, 0 } }, 0xbf0000 },
	{ "half contrast", { { MX, 0x12, 0x40 }, { MX, 0x11, 0x80 } }, 0x600000 },
	{ "brightness", { { MX, 0x15, 0x70 }, { MX, 0x16, 0xff }, { MX, 0x11, 0x40 } }, 0xaf7f00 },
	{ "no saturation", { { MX, 0x18, 0 }, { MX, 0x11, 0x20 } }, 0x393939 },
	{ "half a turn", { { MX, 0x19, 128 }, { MX, 0x11, 0x10 } }, 0x007272 },
	{ "the edge filter keeps the level", { { MX, 0x11, 0x02 } }, 0xbf0000 },
	{ "screen off", { { MX, 0x21, 9 }, { MX, 0x20, 0xe0 } }, 0x000000 },
	{ "frame colour", { { MX, 0x23, 0x77 }, { MX, 0x20, 0x20 } }, 0x000077 },
	{ "a short valid window", { { MX, 0x0b, 0x14 }, { MX, 0x22, 9 }, { MX, 0x20, 0x60 } },
	  0x000900 },
	{ "mirror", { { MX, 0x30, 0x84 } }, 0x00bfbf },
	{ "Cr taken for Cb", { { MX, 0x00, 0x00 }, { MX, 0x06, 2 } }, 0x0c2fe2 },
	{ "the wrong HSYNC edge", { { MX, 0x00, 0x08 }, { MX, 0x06, 2 } }, 0x0000bf },
	{ "the wrong clock edge", { { MX, 0x00, 0xc0 } }, 0x000000 },
};

KUNIT_ARRAY_PARAM_DESC(control, controls, name);

static void a_setting_changes_the_picture(struct kunit *test)
{
	const struct control *row = test->param_value;
	struct rig *rig = test->priv;

	show(rig, V4L2_STD_NTSC_M, rig_paint_bars);
	rig_write_all(rig, row->writes, ARRAY_SIZE(row->writes));
	expect_colour(test, glass(rig), RED_X, 100, row->red, 2);
}

/*
 * The reset values are -1/4, 3/2 and -1/4, so the pixel before a step of 128
 * dips by 32. Column 251 is sampled 0.21 of the way to that pixel.
 */
static void the_edge_filter_overshoots(struct kunit *test)
{
	struct rig *rig = test->priv;

	show(rig, V4L2_STD_NTSC_M, rig_paint_step);
	rig_write(rig, MX, 0x11, 0x02);
	expect_colour(test, glass(rig), 251, 0, 0x393939, 1);
}

static void gamma_takes_a_run_of_256_bytes(struct kunit *test)
{
	struct rig *rig = test->priv;
	u8 message[257] = { 0x1b };

	for (unsigned int i = 0; i < 256; i++)
		message[1 + i] = 255 - i;

	show(rig, V4L2_STD_NTSC_M, rig_paint_bars);
	rig_write(rig, MX, 0x11, 0x04);
	rig_write(rig, MX, 0x1b, 0);
	rig_write(rig, MX, 0x11, 0x00);
	rig_write(rig, MX, 0x11, 0x04);
	KUNIT_ASSERT_TRUE(test, bench_send(rig->bench, message, sizeof(message)));
	rig_write(rig, MX, 0x11, 0x08);
	expect_colour(test, glass(rig), RED_X, 0, 0x40ffff, 2);
}

/* 360 columns at 94.5 MHz / 14 hold the picture, and 60 at a fourth of 94.5 MHz each bar. */
static void normal_mode_has_side_bars(struct kunit *test)
{
	static const struct rig_write writes[] = {
		{ MX, 0x31, 100 }, { MX, 0x45, 23 }, { MX, 0x47, 26 }, { MX, 0x68, 0x31 },
		{ MX, 0x69, 71 }, { MX, 0x6f, 1079 & 0xff }, { MX, 0x70, 1079 >> 8 },
		{ MX, 0x71, 4 }, { MX, 0x72, 14 }, { MX, 0x22, 0xff }, { MX, 0x20, 0x60 },
		{ MX, 0x30, 0xc5 },
	};
	struct rig *rig = test->priv;

	show(rig, V4L2_STD_NTSC_M, rig_paint_bars);
	rig->lcd.size[0] = 480;
	rig_write_all(rig, writes, ARRAY_SIZE(writes));
	rig_expect_bars(rig, glass(rig), rig_bars_rgb, 60, 360);
	expect_colour(test, &rig->frame, 58, 0, 0x00ff00, 0);
	expect_colour(test, &rig->frame, 422, 0, 0x00ff00, 0);
}

static void drops_two_lines_in_fourteen(struct kunit *test)
{
	struct rig *rig = test->priv;

	show(rig, V4L2_STD_PAL, rig_paint_lines);
	rig_write(rig, MX, 0x00, 0x80);
	rig_write(rig, MX, 0x53, 22);
	rig_write(rig, MX, 0x57, 22);
	expect_line(rig, 204, 204);
	rig_write(rig, MX, 0x68, 0x34);
	expect_line(rig, 204, 204 * 14 / 12);

	rig_send(rig, V4L2_STD_NTSC_M, rig_paint_lines);
	KUNIT_EXPECT_EQ(test, rig_judge(rig), VSIM_SCREEN_REFUSED);
	rig_expect_words(rig, rig->status.reason, "of the 234 rows");
}

static void the_bottom_field_has_its_own_gate_start(struct kunit *test)
{
	struct rig *rig = test->priv;

	show(rig, V4L2_STD_NTSC_M, rig_paint_bottom_lines);
	rig_write(rig, MX, 0x57, 18 + 4);
	expect_line(rig, 100, 0);
	rig->bench->chip->bottom_field = true;
	expect_line(rig, 100, 104);
}

/* The middle 176 lines of 240 fill the panel. */
static void cinema_mode_doubles_every_third_line(struct kunit *test)
{
	struct rig *rig = test->priv;

	show(rig, V4L2_STD_NTSC_M, rig_paint_lines);
	rig->lcd.style = VSIM_LCD_SHARP;
	for (u8 field = 0; field < 8; field += 4) {
		rig_write(rig, MX, 0x53 + field, 18 + 32);
		rig_write(rig, MX, 0x55 + field, 18 + 33);
		rig_write(rig, MX, 0x5b + field, 18 + 32);
		rig_write(rig, MX, 0x5d + field, 18 + 32 + 176);
	}

	rig_write(rig, MX, 0x30, 0xd6);
	expect_line(rig, 0, 32);
	expect_line(rig, 233, 32 + 175);
	rig_write(rig, MX, 0x30, 0x56);
	expect_line(rig, 233, 32);
}

static const struct fault {
	const char *words;
	u8 reg, value;
} faults[] = {
	{ "no start pulse", 0x47, 161 },
	{ "no latch pulse", 0x75, 0x07 },
	{ "no gate clock", 0x35, 0x09 },
	{ "no gate start pulse", 0x59, 0x11 },
	{ "264 clocks before the latch", 0x68, 0x20 },
	{ "151 clocks before the latch", 0x68, 0xb0 },
	{ "480 clocks before the latch", 0x88, 0x01 },
	{ "electrode does not alternate", 0x4c, 0x07 },
	{ "video does not alternate", 0x4e, 0x07 },
	{ "Panasonic", 0x30, 0xd4 },
	{ "gate start pulse is inverted", 0x30, 0xe4 },
};

KUNIT_ARRAY_PARAM_DESC(fault, faults, words);

static void the_panel_refuses_wrong_pulses(struct kunit *test)
{
	const struct fault *row = test->param_value;
	struct rig *rig = test->priv;

	show(rig, V4L2_STD_NTSC_M, rig_paint_grey);
	rig->lcd.gate_start_level = VSIM_LCD_LOW;
	rig_write(rig, MX, 0x87, 161);
	rig_write(rig, MX, row->reg, row->value);
	mx_wait_a_field(rig);
	KUNIT_EXPECT_EQ(test, rig_judge(rig), VSIM_SCREEN_REFUSED);
	rig_expect_words(rig, rig->status.reason, row->words);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(each_input_fills_the_panel, input_gen_params),
	KUNIT_CASE(no_duration_may_mean_no_ccir_video),
	KUNIT_CASE(the_tcon_may_need_the_tv_pll),
	KUNIT_CASE_PARAM(a_setting_changes_the_picture, control_gen_params),
	KUNIT_CASE(the_edge_filter_overshoots),
	KUNIT_CASE(gamma_takes_a_run_of_256_bytes),
	KUNIT_CASE(normal_mode_has_side_bars),
	KUNIT_CASE(drops_two_lines_in_fourteen),
	KUNIT_CASE(the_bottom_field_has_its_own_gate_start),
	KUNIT_CASE(cinema_mode_doubles_every_third_line),
	KUNIT_CASE_PARAM(the_panel_refuses_wrong_pulses, fault_gen_params),
	{ }
};

static struct kunit_suite suite = {
	.name = "sim-mx88v44-panel",
	.init = mx_test_init,
	.exit = rig_exit,
	.test_cases = cases,
};

kunit_test_suite(suite);
