// SPDX-License-Identifier: GPL-2.0
/* The VP77 model's converters (section 5.8), and what reaches a panel without a picture. */

#include "sim-vp77-bench.h"

#define PINS		0x20
#define SIGNALS		0x10
#define IN_RESET	0x84
#define RUNNING		0x8c

static void set_converter(struct rig *rig, unsigned int number, u8 value)
{
	rig_write(rig, SC, 0xf9 + number, value);
}

static void wait_ms(struct rig *rig, unsigned int ms)
{
	bench_wait_us(rig->bench, ms * USEC_PER_MSEC);
}

static void a_converter_needs_all_its_switches(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig_write(rig, SC, 0xfb, 0x8d);
	rig_write(rig, SC, 0xa6, 0x3b);
	rig_write(rig, SC, 0x0f, PINS);
	bench_expect_output(rig->bench, "dcdc_pins", "1");
	bench_expect_output(rig->bench, "dcdc2", "0");
	rig_write(rig, SC, 0xa6, 0x33);
	bench_expect_output(rig->bench, "dcdc2", "1");
	bench_expect_output(rig->bench, "dcdc3", "0");
}

static const struct setting {
	const char *name;
	u8 reg, value;
	const char *words;
} settings[] = {
	{ "MODE", 0xa6, 0x3b, "converter 1 is set up while" },
	{ "OSC_DIV", 0xa7, 0x11, "converter 2 is set up while" },
	{ "FC", 0xfc, 0x84, "converter 3 is set up while" },
	{ "VSET_EN", 0xfa, 0x86, "converter 1 is set up while" },
	{ "INV", 0xfb, 0x84, "converter 2 is set up while" },
};

KUNIT_ARRAY_PARAM_DESC(setting, settings, name);

static void a_generator_is_set_before_its_pin_is_live(struct kunit *test)
{
	const struct setting *row = test->param_value;
	struct rig *rig = test->priv;

	rig_write(rig, SC, row->reg, row->value);
	rig_write(rig, SC, 0x0f, PINS);
	rig_write(rig, SC, row->reg, row->value);
	bench_expect_clean(rig->bench);

	/* A repair by rising address. */
	vsim_chip_brown_out(rig->bench->chip);
	rig_write(rig, SC, 0x0f, PINS);
	rig_write(rig, SC, row->reg, row->value);
	bench_expect_violation(rig->bench, row->words);
}

static void the_second_generator_starts_out_inverted(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct vsim_vp77_board *board = vsim_vp77_board(rig->bench->chip);

	board->num_converters = 1;
	board->converters[0] = 1;
	board->inverted = BIT(1);
	rig_write(rig, SC, 0x0f, PINS);
	bench_expect_clean(rig->bench);

	board->inverted = 0;
	bench_changed(rig->bench);
	bench_expect_violation(rig->bench, "converter 2 has INV 1 on a live pin");
}

/* The third converter, 10 ms, the first, 20 ms, the signals. And back, with 30 and 40 ms. */
static struct rig *ready_in_order(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct vsim_vp77_board *board = vsim_vp77_board(rig->bench->chip);

	board->num_converters = 2;
	board->converters[0] = 2;
	board->converters[1] = 0;
	board->ordered = true;
	memcpy(board->start_ms, ((u32[]){ 10, 20 }), 2 * sizeof(u32));
	memcpy(board->stop_ms, ((u32[]){ 40, 30 }), 2 * sizeof(u32));

	rig_write(rig, SC, 0xa6, 0x03);
	set_converter(rig, 3, IN_RESET);
	rig_write(rig, SC, 0x0f, PINS);

	return rig;
}

static void start(struct rig *rig, unsigned int first_ms, unsigned int second_ms)
{
	set_converter(rig, 3, RUNNING);
	wait_ms(rig, first_ms);
	set_converter(rig, 1, RUNNING);
	wait_ms(rig, second_ms);
	rig_write(rig, SC, 0x0c, SIGNALS);
}

static void stop(struct rig *rig, unsigned int first_ms, unsigned int second_ms)
{
	rig_write(rig, SC, 0x0c, 0);
	wait_ms(rig, first_ms);
	set_converter(rig, 1, IN_RESET);
	wait_ms(rig, second_ms);
	set_converter(rig, 3, IN_RESET);
}

static void the_boards_delays_bind(struct kunit *test)
{
	struct rig *rig = ready_in_order(test);

	start(rig, 10, 20);
	stop(rig, 30, 40);
	bench_expect_clean(rig->bench);

	start(rig, 9, 19);
	bench_expect_violation(rig->bench, "dcdc1 went on less than 10 ms after dcdc3");
	bench_expect_violation(rig->bench, "signals went on less than 20 ms after dcdc1");
	stop(rig, 29, 39);
	bench_expect_violation(rig->bench, "dcdc1 went off less than 30 ms after signals");
	bench_expect_violation(rig->bench, "dcdc3 went off less than 40 ms after dcdc1");
}

static void the_boards_order_binds(struct kunit *test)
{
	struct rig *rig = ready_in_order(test);

	rig_write(rig, SC, 0x0c, SIGNALS);
	bench_expect_violation(rig->bench, "signals went on before dcdc1");
	set_converter(rig, 1, RUNNING);
	bench_expect_violation(rig->bench, "dcdc1 went on before dcdc3");
	set_converter(rig, 1, IN_RESET);
	bench_expect_violation(rig->bench, "dcdc1 went off before signals");
}

static void a_reset_is_a_stop_but_a_brown_out_is_not(struct kunit *test)
{
	struct rig *rig = ready_in_order(test);

	start(rig, 10, 20);
	vsim_chip_brown_out(rig->bench->chip);
	bench_expect_clean(rig->bench);

	start(ready_in_order(test), 10, 20);
	vsim_pin_move(&rig->bench->chip->pins, VSIM_VP77_RSTN, false);
	bench_expect_violation(rig->bench, "went off less than");
}

static const struct leftover {
	const char *name;
	unsigned int output;
	struct rig_write writes[3];
	bool stray;
} leftovers[] = {
	{ "nothing after reset", VSIM_VP77_ANALOG_PANEL, { }, false },
	{ "nor on the digital pins", VSIM_VP77_DIGITAL_PANEL, { }, false },
	{ "the clock under POUT_OFF", VSIM_VP77_DIGITAL_PANEL,
	  { { SC, 0x05, 0x01 }, { SC, 0x0c, 0x20 } }, true },
	{ "but not under PWD_EN", VSIM_VP77_DIGITAL_PANEL,
	  { { SC, 0x0a, 0x40 }, { SC, 0x0c, 0x20 } }, false },
	{ "CPH", VSIM_VP77_ANALOG_PANEL, { { SC, 0x0f, 0x40 } }, true },
	{ "the DACs", VSIM_VP77_ANALOG_PANEL, { { SC, 0x0c, 0x10 } }, true },
	{ "unless they are off", VSIM_VP77_ANALOG_PANEL,
	  { { SC, 0x0f, 0x02 }, { SC, 0x0c, 0x10 } }, false },
	{ "the pulses", VSIM_VP77_ANALOG_PANEL,
	  { { SC, 0x0f, 0x02 }, { SC, 0x0c, 0x10 }, { TC, 0x03, 0x01 } }, true },
};

KUNIT_ARRAY_PARAM_DESC(leftover, leftovers, name);

static void a_silent_output_may_still_drive_wires(struct kunit *test)
{
	const struct leftover *row = test->param_value;
	struct rig *rig = test->priv;
	struct vsim_harm *harm = &rig->lcd.harm;
	struct vsim_signal signal;

	rig_write_all(rig, row->writes, ARRAY_SIZE(row->writes));
	KUNIT_EXPECT_FALSE(test, bench_signal(rig->bench, row->output, &signal));

	rig->bench->chip->care.bound = true;
	rig->lcd.input.output = row->output;
	rig->lcd.pins.levels = 0;
	vsim_harm_freeze(harm, "now");
	KUNIT_EXPECT_STREQ(test, harm->log[VSIM_HARM_UNPOWERED],
			   row->stray ? "driven without power now" : "");
}

static void a_converter_powers_the_panel(struct kunit *test)
{
	struct rig *rig = ready_in_order(test);

	rig->bench->chip->care.bound = true;
	rig->lcd.pins.levels = 0;
	KUNIT_EXPECT_FALSE(test, vsim_harm_look(&rig->lcd.harm));
	set_converter(rig, 3, RUNNING);
	vsim_harm_freeze(&rig->lcd.harm, "now");
	KUNIT_EXPECT_STREQ(test, rig->lcd.harm.log[VSIM_HARM_UNDRIVEN],
			   "powered without its drive now");
}

static void a_lost_line_lock_leaves_2_s_to_find_out(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct vsim_harm *harm = &rig->lcd.harm;

	rig->bench->chip->care.bound = true;
	harm->switched = true;
	rig_write(rig, TC, 0x03, 0x01);
	rig_write(rig, SC, 0x0a, 0x02);
	rig_write(rig, SC, 0x0c, SIGNALS);
	vsim_harm_look(harm);
	vsim_harm_pass(harm, 2050 * USEC_PER_MSEC);
	KUNIT_EXPECT_STREQ(test, harm->log[VSIM_HARM_UNDRIVEN], "");
	vsim_harm_pass(harm, 1);
	rig_expect_words(rig, harm->log[VSIM_HARM_UNDRIVEN], "powered without its drive");
}

static struct kunit_case cases[] = {
	KUNIT_CASE(a_converter_needs_all_its_switches),
	KUNIT_CASE_PARAM(a_generator_is_set_before_its_pin_is_live, setting_gen_params),
	KUNIT_CASE(the_second_generator_starts_out_inverted),
	KUNIT_CASE(the_boards_delays_bind),
	KUNIT_CASE(the_boards_order_binds),
	KUNIT_CASE(a_reset_is_a_stop_but_a_brown_out_is_not),
	KUNIT_CASE_PARAM(a_silent_output_may_still_drive_wires, leftover_gen_params),
	KUNIT_CASE(a_converter_powers_the_panel),
	KUNIT_CASE(a_lost_line_lock_leaves_2_s_to_find_out),
	{ }
};

static struct kunit_suite suite = {
	.name = "sim-vp77-harm",
	.init = vp_test_init,
	.exit = rig_exit,
	.test_cases = cases,
};

kunit_test_suite(suite);
