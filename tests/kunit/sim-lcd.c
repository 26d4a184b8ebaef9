// SPDX-License-Identifier: GPL-2.0
/* The analog panel: which pulses it takes, and where it puts the pixels. */

#include "sim-rig.h"

static void paint_place(unsigned int x, unsigned int y, u8 *pixel)
{
	rig_set_pixel(pixel, x << 8 | y);
}

/* The generator on the first input of an idle chip stands in for a TCON. */
static struct vsim_signal *drive(struct kunit *test)
{
	struct rig *rig = rig_create(test, &vsim_vp77, 0);
	struct bench_feed *feed = &rig->bench->feeds[0];

	rig->lcd.input.source = &feed->source;
	feed->on = true;
	feed->paint = paint_place;
	feed->signal = (struct vsim_signal){
		.line_rate = vsim_hz(15625),
		.h.active = 500,
		.v.active = 240,
		.lcd = { VSIM_LCD_PANASONIC, 100, 1000, 5000, 64000,
			 .common_toggles = true, .video_toggles = true },
	};

	return &feed->signal;
}

static void expect_refusal(struct kunit *test, const char *words)
{
	struct rig *rig = test->priv;

	KUNIT_EXPECT_EQ(test, rig_judge(rig), VSIM_SCREEN_REFUSED);
	rig_expect_words(rig, rig->status.reason, words);
}

static void keeps_what_is_clocked_in_first(struct kunit *test)
{
	struct vsim_signal *signal = drive(test);
	struct rig *rig = test->priv;

	KUNIT_EXPECT_EQ(test, bench_pixel(rig_glass(rig), 479, 233), 479 << 8 | 233);
	signal->lcd.right_to_left = true;
	KUNIT_EXPECT_EQ(test, bench_pixel(rig_glass(rig), 0, 0), 479 << 8);
	signal->lcd.bottom_to_top = true;
	KUNIT_EXPECT_EQ(test, bench_pixel(rig_glass(rig), 479, 0), 233);

	rig->lcd.pins.levels = 0;
	KUNIT_EXPECT_EQ(test, rig_judge(rig), VSIM_SCREEN_OFF);
}

static void needs_every_pulse(struct kunit *test)
{
	drive(test)->lcd.start_ns = 0;
	expect_refusal(test, "no start pulse");
	drive(test)->lcd.latch_ns = 0;
	expect_refusal(test, "no latch pulse");
	drive(test)->lcd.gate_clock_ns = 0;
	expect_refusal(test, "no gate clock");
	drive(test)->lcd.gate_start_ns = 0;
	expect_refusal(test, "no gate start pulse");
	drive(test)->h.active = 479;
	expect_refusal(test, "479 clocks");
	drive(test)->v.active = 233;
	expect_refusal(test, "233 of the 234 rows");
	drive(test)->lcd.common_toggles = false;
	expect_refusal(test, "electrode does not alternate");
	drive(test)->lcd.video_toggles = false;
	expect_refusal(test, "video does not alternate");
	drive(test)->lcd.style = VSIM_LCD_SHARP;
	expect_refusal(test, "Panasonic");
	drive(test)->line_rate = vsim_hz(31250);
	expect_refusal(test, "31250 Hz");
}

static void holds_the_pulses_to_its_own_limits(struct kunit *test)
{
	struct vsim_signal *signal = drive(test);
	struct rig *rig = test->priv;

	rig->lcd.limits[VSIM_LCD_LATCH_NS][0] = 1001;
	expect_refusal(test, "latch pulse is 1000 ns");
	signal->lcd.latch_ns = 1001;
	rig->lcd.latch_level = VSIM_LCD_LOW;
	expect_refusal(test, "latch pulse is inverted");
	signal->lcd.latch_low = true;
	rig->lcd.gate_start_level = VSIM_LCD_HIGH;
	KUNIT_EXPECT_EQ(test, rig_judge(rig), VSIM_SCREEN_LOCKED);
	signal->lcd.gate_start_low = true;
	expect_refusal(test, "gate start pulse is inverted");
}

static struct kunit_case cases[] = {
	KUNIT_CASE(keeps_what_is_clocked_in_first),
	KUNIT_CASE(needs_every_pulse),
	KUNIT_CASE(holds_the_pulses_to_its_own_limits),
	{ }
};

static struct kunit_suite suite = {
	.name = "sim-lcd",
	.test_cases = cases,
};

kunit_test_suite(suite);
