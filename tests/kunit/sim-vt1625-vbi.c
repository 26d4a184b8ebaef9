// SPDX-License-Identifier: GPL-2.0
/* The VT1625 model's captions, WSS and CGMS-A, against CEA-608, EN 300 294 and IEC 61880. */

#include "sim-vt1625-bench.h"

#define NO_LINE -1

/* The elements of EN 300 294. */
#define WSS_RUN_IN	"1 1111 0001 1100 0111 0001 1100 0111"
#define WSS_START	"0001 1110 0011 1100 0001 1111"
#define ONE		"111 000"
#define ZERO		"000 111"

/* A receiver on one DAC, with the two fields of the latest frame. */
struct receiver {
	struct bench *bench;
	unsigned int dac;
	struct vsim_signal signal;
	struct vsim_vbi_clock clock;
	struct vsim_vbi fields[2];
};

static void receive_frame(struct receiver *rx)
{
	const struct vsim_link link = { .source = &rx->bench->chip->source, .output = rx->dac };
	struct vsim_chip *chip = rx->bench->chip;
	struct vsim_vbi vbi;

	memset(rx->fields, 0, sizeof(rx->fields));
	chip->time = max(chip->time, rx->clock.time + (s64)(2 * rx->clock.period_ns));

	for (unsigned int i = 0; i < 2 && vsim_vbi_next(&rx->clock, chip->time, &vbi); i++) {
		vsim_link_vbi(&link, &vbi);
		rx->fields[vbi.second] = vbi;
	}
}

/* 10.5 us are 284 counts, 50 IRE 148, and 240 ns a slope of 23. */
static struct receiver *start(struct kunit *test, unsigned int mode, u8 control)
{
	struct receiver *rx = kunit_kzalloc(test, sizeof(*rx), GFP_KERNEL);
	const u8 captions[] = { 0x73, control, 0x1c };
	struct bench *b = test->priv;

	KUNIT_ASSERT_NOT_NULL(test, rx);
	vt_test_start(b, mode);
	bench_send(b, captions, sizeof(captions));
	bench_write(b, 0x6e, 0x40);
	bench_write(b, 0x79, 148);
	bench_write(b, 0x7a, 23);

	rx->bench = b;
	rx->dac = DAC_C;
	rx->clock.time = b->chip->time;
	KUNIT_ASSERT_TRUE(test, bench_signal(b, rx->dac, &rx->signal));
	vsim_vbi_clock_set(&rx->clock, &rx->signal);

	return rx;
}

static void write_pair(struct bench *b, u8 reg, u16 pair)
{
	const u8 message[] = { reg, pair, pair >> 8 };

	bench_send(b, message, sizeof(message));
}

static void write_wss(struct bench *b, u16 start, u32 data, u32 fsci, u8 amplitude)
{
	const u8 message[] = {
		0x6b, start, data, data >> 8, 0x40 | start >> 8 << 4 | data >> 16,
		fsci, fsci >> 8, fsci >> 16, amplitude,
	};

	bench_send(b, message, sizeof(message));
}

static const struct vsim_vbi_line *find_line(struct receiver *rx, unsigned int number)
{
	for (unsigned int field = 0; field < 2; field++)
		for (unsigned int i = 0; i < VSIM_VBI_LINES; i++)
			if (rx->fields[field].lines[i].number == number)
				return &rx->fields[field].lines[i];

	return NULL;
}

static int pair_on(struct receiver *rx, unsigned int number)
{
	const struct vsim_vbi_line *line = find_line(rx, number);
	u16 pair;

	return line && vsim_vbi_get_caption(line, 0, &pair) ? pair : NO_LINE;
}

static int next_pair(struct receiver *rx)
{
	receive_frame(rx);

	return pair_on(rx, 21);
}

/* @elements may have spaces. The figures hold to within the tightest of the standards. */
static void expect_waveform(struct receiver *rx, unsigned int number, int start_ns, int rate_hz,
			    int mv, const char *elements)
{
	const struct vsim_vbi_line *line = find_line(rx, number);
	struct kunit *test = rx->bench->test;
	unsigned int count = 0;

	KUNIT_ASSERT_NOT_NULL(test, line);
	KUNIT_EXPECT_LE(test, abs((int)line->start_ns - start_ns), 40);
	KUNIT_EXPECT_LE(test, abs((int)line->rate_hz - rate_hz), rate_hz / 10000);
	KUNIT_EXPECT_LE(test, abs((int)line->amplitude_uv / 1000 - mv), 3);

	for (; *elements; elements++) {
		if (*elements == ' ')
			continue;

		KUNIT_EXPECT_EQ_MSG(test, '0' + test_bit(count, line->elements), *elements,
				    "element %u", count);
		count++;
	}
	KUNIT_EXPECT_EQ(test, line->count, count);
}

static void sends_captions_in_both_fields(struct kunit *test)
{
	struct receiver *rx = start(test, NTSC_FIT, 0x03);

	write_pair(rx->bench, 0x75, 0x2c94);
	write_pair(rx->bench, 0x77, 0xc2c1);
	receive_frame(rx);
	expect_waveform(rx, 21, 10500, 2 * 503496, 357,
			"1010101010101 000011 0000110011000011 0000111100110000");
	KUNIT_EXPECT_LE(test, abs((int)find_line(rx, 21)->edge_ns - 240), 10);
	KUNIT_EXPECT_EQ(test, pair_on(rx, 284), 0xc2c1);

	bench_write(rx->bench, 0x73, 0x02);
	KUNIT_EXPECT_EQ(test, next_pair(rx), NO_LINE);
	KUNIT_EXPECT_EQ(test, pair_on(rx, 284), 0xc2c1);
}

static void repeats_a_pair_that_is_left(struct kunit *test)
{
	struct receiver *rx = start(test, NTSC_FIT, 0x01);

	write_pair(rx->bench, 0x75, 0xc2c1);
	for (unsigned int i = 0; i < 5; i++)
		KUNIT_EXPECT_EQ(test, next_pair(rx), 0xc2c1);
}

static void sends_only_whole_new_pairs_with_cc_encode(struct kunit *test)
{
	struct receiver *rx = start(test, NTSC_FIT, 0x07);
	struct bench *b = rx->bench;

	bench_write(b, 0x76, 0xc2);
	KUNIT_EXPECT_EQ(test, bench_read(b, 0x82), 0x00);
	KUNIT_EXPECT_EQ(test, next_pair(rx), 0x8080);

	bench_write(b, 0x75, 0xc1);
	KUNIT_EXPECT_EQ(test, bench_read(b, 0x82), 0x10);
	write_pair(b, 0x77, 0x2c15);
	KUNIT_EXPECT_EQ(test, bench_read(b, 0x82), 0x30);
	KUNIT_EXPECT_EQ(test, next_pair(rx), 0xc2c1);
	KUNIT_EXPECT_EQ(test, bench_read(b, 0x82), 0x00);
	KUNIT_EXPECT_EQ(test, next_pair(rx), 0x8080);
}

static void loses_a_pair_that_is_overwritten(struct kunit *test)
{
	struct receiver *rx = start(test, NTSC_FIT, 0x05);

	write_pair(rx->bench, 0x75, 0xc2c1);
	write_pair(rx->bench, 0x75, 0xc443);
	KUNIT_EXPECT_EQ(test, next_pair(rx), 0xc443);
	KUNIT_EXPECT_EQ(test, next_pair(rx), 0x8080);
}

static void keeps_the_past_for_a_receiver_that_looks_late(struct kunit *test)
{
	struct receiver *rx = start(test, NTSC_FIT, 0x05);

	write_pair(rx->bench, 0x75, 0xc2c1);
	bench_wait_us(rx->bench, 60 * USEC_PER_SEC);
	rx->bench->chip->model->reset(rx->bench->chip);
	KUNIT_EXPECT_EQ(test, next_pair(rx), 0xc2c1);
	KUNIT_EXPECT_EQ(test, next_pair(rx), 0x8080);
}

static void holds_a_pair_while_the_encoder_stands_still(struct kunit *test)
{
	struct receiver *rx = start(test, NTSC_FIT, 0x05);

	bench_write(rx->bench, 0x1d, 0x00);
	write_pair(rx->bench, 0x75, 0xc2c1);
	bench_wait_us(rx->bench, USEC_PER_SEC);
	KUNIT_EXPECT_EQ(test, bench_read(rx->bench, 0x82), 0x10);
}

static void puts_data_on_composite_and_luma_only(struct kunit *test)
{
	struct receiver *rx = start(test, NTSC_FIT, 0x01);

	write_pair(rx->bench, 0x75, 0xc2c1);
	for (rx->dac = DAC_A; rx->dac <= DAC_F; rx->dac++)
		KUNIT_EXPECT_EQ(test, next_pair(rx),
				rx->dac == DAC_A || rx->dac == DAC_C || rx->dac == DAC_D ?
				0xc2c1 : NO_LINE);
}

/* 16:9 full format, in film mode. */
static void sends_wss_in_the_first_field_of_625_lines(struct kunit *test)
{
	struct receiver *rx = start(test, PAL_OVER, 0x30);

	write_wss(rx->bench, 297, 0x0017, 0x2f685, 208);
	receive_frame(rx);
	expect_waveform(rx, 23, 11000, 5000000, 500,
			WSS_RUN_IN WSS_START ONE ONE ONE ZERO ONE ZERO ZERO ZERO
			ZERO ZERO ZERO ZERO ZERO ZERO);
	KUNIT_EXPECT_NULL(test, memchr_inv(rx->fields[1].lines, 0, sizeof(rx->fields[1].lines)));
}

static void sends_cgms_a_in_both_fields_of_525_lines(struct kunit *test)
{
	struct receiver *rx = start(test, NTSC_FIT, 0x30);

	write_wss(rx->bench, 302, 0x940c1, 0x43e1, 204);
	receive_frame(rx);
	expect_waveform(rx, 20, 11200, 447443, 490, "10 1000 0011 0000 0010 1001");
	expect_waveform(rx, 283, 11200, 447443, 490, "10 1000 0011 0000 0010 1001");
}

static void sends_cgms_a_and_no_captions_in_480p(struct kunit *test)
{
	struct receiver *rx = start(test, ED_720, 0x33);

	KUNIT_EXPECT_EQ(test, next_pair(rx), NO_LINE);
	KUNIT_EXPECT_NOT_NULL(test, find_line(rx, 41));
}

static struct kunit_case cases[] = {
	KUNIT_CASE(sends_captions_in_both_fields),
	KUNIT_CASE(repeats_a_pair_that_is_left),
	KUNIT_CASE(sends_only_whole_new_pairs_with_cc_encode),
	KUNIT_CASE(loses_a_pair_that_is_overwritten),
	KUNIT_CASE(keeps_the_past_for_a_receiver_that_looks_late),
	KUNIT_CASE(holds_a_pair_while_the_encoder_stands_still),
	KUNIT_CASE(puts_data_on_composite_and_luma_only),
	KUNIT_CASE(sends_wss_in_the_first_field_of_625_lines),
	KUNIT_CASE(sends_cgms_a_in_both_fields_of_525_lines),
	KUNIT_CASE(sends_cgms_a_and_no_captions_in_480p),
	{ }
};

static struct kunit_suite suite = {
	.name = "sim-vt1625-vbi",
	.init = vt_test_init,
	.exit = bench_exit,
	.test_cases = cases,
};

kunit_test_suite(suite);
