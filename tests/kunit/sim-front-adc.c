// SPDX-License-Identifier: GPL-2.0
/* The VP77 model's ADC on analog RGB: clock, phase, clamp, gain and offset (section 5.4). */

#include "../../drivers/sim/chips/vp77/vp77-model.h"
#include "sim-front-bench.h"

/* The differences between 100 neighbours, in three colours, of stripes at full contrast. */
#define SHARP (99 * 200 * 3)

static u32 sharpness(struct rig *rig, unsigned int left)
{
	return front_sum(rig, 100, 100, left, left + 99);
}

/* As 0xRRGGBB. */
static u32 sample(struct rig *rig, unsigned int x, unsigned int y)
{
	front_write16(rig, 0x9a, y);
	front_write16(rig, 0x9c, x);
	front_run(rig, 2);

	return swab32(front_read(rig, 0x74, 3)) >> 8;
}

static const unsigned int delays[] = { 0, 5, 16, 27, 70 };

static void delay_describe(const unsigned int *delay, char *text)
{
	snprintf(text, KUNIT_PARAM_DESC_SIZE, "%u/32 pixel", *delay);
}

KUNIT_ARRAY_PARAM(delay, delays, delay_describe);

/* Within 8 steps of a border the ramp lets 1/8 more of the contrast through with each step. */
static void the_best_phase_follows_the_delay(struct kunit *test)
{
	unsigned int delay = *(const unsigned int *)test->param_value;
	struct rig *rig = test->priv;

	rig->gen.knobs[VSIM_SOURCE_DELAY] = delay;
	front_take_vga(rig, front_paint_stripes);

	for (unsigned int step = 0; step < 32; step += 2) {
		unsigned int from_border = min3(step, 32 - step, 8U);

		rig_write(rig, ADC, 0x0b, (delay + step) % 32 << 3);
		KUNIT_EXPECT_LE_MSG(test, abs_diff(sharpness(rig, 300), SHARP * from_border / 8),
				    99 * 3, "%u steps after the border", step);
	}

	rig_write(rig, ADC, 0x0b, (delay + 16) % 32 << 3);
	front_search(rig, 0);
	front_expect(rig, 0x8e, 2, 144 + (delay + 16) / 32);
}

/* With 802 samples, every 401st falls in the middle of a pixel, and those between on a border. */
static void a_wrong_clock_gives_bands(struct kunit *test)
{
	struct rig *rig = test->priv;

	front_take_vga(rig, front_paint_stripes);
	KUNIT_EXPECT_EQ(test, sharpness(rig, 550), SHARP);

	front_set_plldiv(rig, 802);
	KUNIT_EXPECT_EQ(test, sharpness(rig, 350), SHARP);
	KUNIT_EXPECT_LT(test, sharpness(rig, 150), SHARP / 3);
	KUNIT_EXPECT_LT(test, sharpness(rig, 550), SHARP / 3);

	front_set_plldiv(rig, 1000);
	rig_send_next(rig, rig_paint_grey);
	front_write(rig, 0x81, RIG_GREY / 2);
	front_search(rig, 0);
	front_expect(rig, 0x8e, 2, 180);
	front_expect(rig, 0x90, 2, 979);
}

/* The AD9883A's datasheet: "the operational divide ratio is PLLDIV + 1". */
static void the_divider_loads_with_its_low_byte(struct kunit *test)
{
	struct rig *rig = test->priv;

	front_take_vga(rig, rig_paint_grey);
	rig_write(rig, ADC, 0x00, 1055 >> 4);
	bench_expect_output(rig->bench, "adc_samples", "800");
	rig_write(rig, ADC, 0x01, 0xf0);
	bench_expect_output(rig->bench, "adc_samples", "1056");

	vp_state(rig->bench->chip)->plldiv_exact = 1;
	bench_expect_output(rig->bench, "adc_samples", "1055");
}

/* Its Table V has 500 uA for this mode. */
static void a_weak_charge_pump_lets_lines_jitter(struct kunit *test)
{
	struct rig *rig = test->priv;

	front_take_vga(rig, front_paint_stripes);
	bench_expect_output(rig->bench, "adc_pump_ua", "500");
	KUNIT_EXPECT_EQ(test, front_sum(rig, 100, 199, 300, 399), 100 * SHARP);

	rig_write(rig, ADC, 0x0c, 0x04);
	bench_expect_output(rig->bench, "adc_pump_ua", "100");
	KUNIT_EXPECT_LT(test, front_sum(rig, 100, 199, 300, 399), 80 * SHARP);
}

/* Grey is 100 of 255, which is 274.5 mV. */
static const struct setting {
	const char *name;
	struct rig_write writes[3];
	u32 grey, blanking;
	const char *clamp;
} settings[] = {
	{ "as set up", { }, 0x646464, 0, "back-porch" },
	{ "500 mV and 1000 mV", { { ADC, 0x02, 0 }, { ADC, 0x04, 255 } }, 0x8c6446, 0, "porch" },
	{ "offsets", { { ADC, 0x05, 54 << 1 }, { ADC, 0x06, 74 << 1 } }, 0x6e5a64, 0x0a0000, "" },
	{ "midscale", { { ADC, 0x11, 0x99 } }, 0x6464e4, 0x000080, "" },
	{ "clamp in the picture", { { ADC, 0x08, 128 } }, 0, 0, "picture" },
	{ "clamp half in it", { { ADC, 0x08, 36 } }, 0x323232, 0, "picture" },
	{ "no clamp", { { ADC, 0x09, 0 } }, 0x141414, 0, "off" },
	{ "the scaler's clamp", { { ADC, 0x0a, 0xdc }, { SC, 0x7a, 114 }, { SC, 0x7b, 40 } },
	  0x4b4b4b, 0, "picture" },
};

KUNIT_ARRAY_PARAM_DESC(setting, settings, name);

static void a_setting_moves_the_levels(struct kunit *test)
{
	const struct setting *row = test->param_value;
	struct rig *rig = test->priv;

	front_take_vga(rig, rig_paint_grey);
	rig_write_all(rig, row->writes, ARRAY_SIZE(row->writes));
	KUNIT_EXPECT_EQ(test, sample(rig, 400, 100), row->grey);
	KUNIT_EXPECT_EQ(test, sample(rig, 120, 100), row->blanking);
	rig_expect_output(rig, "clamp", row->clamp);
}

static void a_wrong_polarity_counts_from_the_end_of_sync(struct kunit *test)
{
	struct rig *rig = test->priv;

	front_take_vga(rig, rig_paint_grey);
	front_write(rig, IH_PULW, 0);
	rig_write(rig, ADC, 0x0a, 0xf4);
	front_search(rig, 0);
	front_expect(rig, 0x8e, 2, 48);
}

/* The 300 mV of the sync tip are 109 codes. */
static void sync_on_green_needs_its_whole_path(struct kunit *test)
{
	static const struct {
		const char *words;
		struct rig_write cure;
	} steps[] = {
		{ "no sync on DHS", { ADC, 0x10, 0x0c } },
		{ "runs free", { SC, 0xd7, 0xf0 } },
		{ "HWDCNT finds no field", { SC, 0xd0, 0x80 } },
		{ "CSTSEL", { ADC, 0x10, 0x08 } },
		{ "COAST polarity", { SC, 0xd9, 0x00 } },
		{ "IVS_SELECT", { SC, 0x01, 0x20 } },
	};
	struct rig *rig = test->priv;

	rig->gen.knobs[VSIM_SOURCE_SYNC] = VSIM_SOURCE_ON_GREEN;
	front_take_vga(rig, rig_paint_grey);
	front_write(rig, 0xd9, 0x02);
	front_write(rig, MISCTR0, 0x02);
	front_write(rig, 0x0c, 0x20);

	for (unsigned int i = 0; i < ARRAY_SIZE(steps); i++) {
		rig_expect_output(rig, "reason", steps[i].words);
		rig_write_all(rig, &steps[i].cure, 1);
	}
	KUNIT_EXPECT_EQ(test, sample(rig, 400, 100), 0x646464);

	rig_write(rig, ADC, 0x0a, 0xdc);
	front_write16(rig, 0x7a, 20 << 8 | 10);
	KUNIT_EXPECT_EQ(test, sample(rig, 400, 100), 0x64d164);

	rig_write(rig, ADC, 0x17, 0x04);
	rig_expect_output(rig, "reason", "no sync on green");
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(the_best_phase_follows_the_delay, delay_gen_params),
	KUNIT_CASE(a_wrong_clock_gives_bands),
	KUNIT_CASE(the_divider_loads_with_its_low_byte),
	KUNIT_CASE(a_weak_charge_pump_lets_lines_jitter),
	KUNIT_CASE_PARAM(a_setting_moves_the_levels, setting_gen_params),
	KUNIT_CASE(a_wrong_polarity_counts_from_the_end_of_sync),
	KUNIT_CASE(sync_on_green_needs_its_whole_path),
	{ }
};

static struct kunit_suite suite = {
	.name = "sim-front-vp77-adc",
	.init = vp_test_init,
	.exit = rig_exit,
	.test_cases = cases,
};

kunit_test_suite(suite);
