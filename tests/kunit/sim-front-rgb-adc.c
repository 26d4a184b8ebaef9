// SPDX-License-Identifier: GPL-2.0
/* The ZURAC model's engines behind an external ADC: the search for phase and frequency (5.13). */

#include "../../drivers/sim/chips/adc/rgb-adc.h"
#include "sim-front-bench.h"

/* The differences between 100 neighbours, in three colours, of stripes at full contrast. */
#define SHARP (99 * 200 * 3)

static struct vsim_adc *take_vga(struct rig *rig, bench_painter *paint)
{
	struct vsim_adc *adc = kunit_kzalloc(rig->test, sizeof(*adc), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(rig->test, adc);
	*adc = (struct vsim_adc){ .source.ops = &vsim_adc_ops, .divider = 800, .phase = 16 };
	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++)
		adc->inputs[c] = (struct vsim_link){ NULL, &rig->gen.source, VSIM_SOURCE_R + c };

	rig->bench->chip->inputs[VSIM_ZURAC_PORT_A] = (struct vsim_link){ .source = &adc->source };
	front_take_vga(rig, paint);

	return adc;
}

static u32 sharpness(struct rig *rig)
{
	return front_sum(rig, 100, 100, 300, 399);
}

static void the_sum_of_differences_finds_the_phase(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct vsim_adc *adc = take_vga(rig, front_paint_stripes);

	rig->gen.knobs[VSIM_SOURCE_DELAY] = 5;
	adc->phase = 16 + 5;
	KUNIT_EXPECT_EQ(test, sharpness(rig), SHARP);
	adc->phase = 4 + 5;
	KUNIT_EXPECT_EQ(test, sharpness(rig), SHARP / 2);
	adc->phase = 5;
	KUNIT_EXPECT_EQ(test, sharpness(rig), 0);
}

/* VGA's picture runs from pixel 144 to 783 of 800. */
static void the_edges_tell_the_frequency(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct vsim_adc *adc = take_vga(rig, rig_paint_grey);

	front_write(rig, 0x81, RIG_GREY / 2);
	for (unsigned int divider = 700; divider <= 900; divider += 100) {
		adc->divider = divider;
		front_search(rig, 0);
		front_expect(rig, 0x8e, 2, 144 * divider / 800);
		front_expect(rig, 0x90, 2, 784 * divider / 800 - 1);
	}
}

static void the_panel_shows_the_samples(struct kunit *test)
{
	static const struct mode vga = { 25175000, { 96, 48, 640, 16 }, { 2, 33, 480, 10 } };
	struct rig *rig = test->priv;
	struct vsim_adc *adc = take_vga(rig, front_paint_stripes);
	struct bench *b = rig->bench;

	zurac_setup(b, &vga, unity, unity, 640, 480);
	zurac_expect_lock(b);
	KUNIT_EXPECT_EQ(test, bench_pixel(bench_frame(b, VSIM_ZURAC_PACLK), 0, 0), 0xc8c8c8);
	KUNIT_EXPECT_EQ(test, bench_pixel(&b->frame, 638, 479), 0xc8c8c8);
	KUNIT_EXPECT_EQ(test, bench_pixel(&b->frame, 639, 479), 0x000000);

	adc->phase = 0;
	KUNIT_EXPECT_EQ(test, bench_pixel(bench_frame(b, VSIM_ZURAC_PACLK), 101, 0), 0x646464);

	adc->divider = 802;
	zurac_expect_no_lock(b, "the input has 802 x 525");
}

static struct kunit_case cases[] = {
	KUNIT_CASE(the_sum_of_differences_finds_the_phase),
	KUNIT_CASE(the_edges_tell_the_frequency),
	KUNIT_CASE(the_panel_shows_the_samples),
	{ }
};

static struct kunit_suite suite = {
	.name = "sim-front-zurac-adc",
	.init = front_zurac_init,
	.exit = rig_exit,
	.test_cases = cases,
};

kunit_test_suite(suite);
