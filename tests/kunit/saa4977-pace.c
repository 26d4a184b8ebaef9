// SPDX-License-Identifier: GPL-2.0
/* The SAA4977 driver's waits, against section 3.4 of the user manual. */

#include <kunit/test.h>

#include <vidchip-compat.h>

#include "../../drivers/saa4977/saa4977-pace.h"

#define START_MS 1000

#define PACKET(_reg, ...) \
	{ .reg = _reg, .data = (const u8[]){ __VA_ARGS__ }, .len = COUNT_ARGS(__VA_ARGS__) }

/* Table 59, Melzonic, and the same with multi-PIP. */
static const struct saa4977_packet standard = PACKET(0, 0, 0x41, 0x10, 0, 1, 0xcd, 0x40, 0, 0, 0);
static const struct saa4977_packet pip = PACKET(0, 0, 0x41, 0x10, 0x40, 1, 0xcd, 0x40, 0, 0, 0);
static const struct saa4977_packet peaking = PACKET(0x34, 0x55);

static s64 wait_ms(const struct saa4977_pace *pace, const struct saa4977_packet *packet)
{
	return ktime_to_ms(saa4977_pace_earliest(pace, packet)) - START_MS;
}

static void send(struct saa4977_pace *pace, const struct saa4977_packet *packet)
{
	saa4977_pace_sent(pace, packet, ms_to_ktime(START_MS), true);
}

static struct saa4977_pace long_after(const struct saa4977_packet *packet)
{
	struct saa4977_pace pace = { };

	saa4977_pace_sent(&pace, packet, 0, true);

	return pace;
}

static const struct wait_case {
	const char *name;
	const struct saa4977_packet *state;
	struct saa4977_packet first;
	struct saa4977_packet second;
	s64 ms;
} wait_cases[] = {
	{ "datapath", &standard, PACKET(0x28, 0xff, 0xff), PACKET(0x01, 0x40), 12 },
	{ "noise reduction", &standard, PACKET(0x04, 0x03), PACKET(0x34, 0), 12 },
	{ "AFF", &standard, PACKET(0x00, 0x10), PACKET(0x34, 0), 12 },
	{ "decoder concept", &standard, PACKET(0x09, 0x10), PACKET(0x34, 0), 12 },
	{ "same modes", &standard, PACKET(0x00, 0x10, 0x41, 0x10, 0, 2), PACKET(0x34, 0), 12 },
	{ "INIT", &standard, PACKET(0x00, 0x80), PACKET(0x34, 0), 90 },
	{ "generator", &standard, PACKET(0x00, 0x04), PACKET(0x34, 0), 90 },
	{ "LFR", &standard, PACKET(0x01, 0x40), PACKET(0x34, 0), 90 },
	{ "movie", &standard, PACKET(0x01, 0x51), PACKET(0x34, 0), 90 },
	{ "still", &standard, PACKET(0x01, 0xc1), PACKET(0x34, 0), 90 },
	{ "zoom, last in a burst", &standard, PACKET(0x00, 0, 0x41, 0x90), PACKET(0x34, 0), 90 },
	{ "PIP on, then another", &standard, PACKET(0x03, 0x40), PACKET(0x34, 0), 90 },
	{ "PIP on, then moved", &standard, PACKET(0x03, 0x40), PACKET(0x03, 0x41), 120 },
	{ "PIP moved, then another", &pip, PACKET(0x03, 0x41), PACKET(0x34, 0), 12 },
	{ "PIP moved twice", &pip, PACKET(0x03, 0x41), PACKET(0x03, 0x42), 120 },
	{ "PIP moved, then in a burst", &pip, PACKET(0x03, 0x41), PACKET(0x02, 0, 0x41, 0), 120 },
	{ "PIP moved, then 4x4", &pip, PACKET(0x03, 0x41), PACKET(0x09, 0x40), 120 },
	{ "PIP moved, then off", &pip, PACKET(0x03, 0x41), PACKET(0x03, 0), 12 },
	{ "another, then PIP moved", &pip, PACKET(0x34, 0), PACKET(0x03, 0x41), 12 },
};

KUNIT_ARRAY_PARAM_DESC(wait, wait_cases, name);

static void waits_as_the_manual_demands(struct kunit *test)
{
	const struct wait_case *c = test->param_value;
	struct saa4977_pace pace = long_after(c->state);

	send(&pace, &c->first);
	KUNIT_EXPECT_EQ(test, wait_ms(&pace, &c->second), c->ms);
}

static void the_pip_wait_outlasts_other_packets(struct kunit *test)
{
	struct saa4977_pace pace = long_after(&standard);

	send(&pace, &pip);
	saa4977_pace_sent(&pace, &peaking, ms_to_ktime(START_MS + 90), true);
	KUNIT_EXPECT_EQ(test, wait_ms(&pace, &peaking), 102);
	KUNIT_EXPECT_EQ(test, wait_ms(&pace, &pip), 120);
}

static void a_failed_packet_may_or_may_not_have_changed_the_mode(struct kunit *test)
{
	const struct saa4977_packet still = PACKET(0x01, 0xc1);
	struct saa4977_pace pace = long_after(&standard);

	saa4977_pace_sent(&pace, &still, ms_to_ktime(START_MS), false);
	KUNIT_EXPECT_EQ(test, wait_ms(&pace, &peaking), 90);

	send(&pace, &still);
	KUNIT_EXPECT_EQ(test, wait_ms(&pace, &peaking), 90);

	send(&pace, &still);
	KUNIT_EXPECT_EQ(test, wait_ms(&pace, &peaking), 12);
}

static void init_leaves_the_modes_unknown(struct kunit *test)
{
	const struct saa4977_packet init = PACKET(0x00, 0x80), as_before = PACKET(0x01, 0x41);
	struct saa4977_pace pace = long_after(&standard);

	send(&pace, &init);
	send(&pace, &as_before);
	KUNIT_EXPECT_EQ(test, wait_ms(&pace, &peaking), 90);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(waits_as_the_manual_demands, wait_gen_params),
	KUNIT_CASE(the_pip_wait_outlasts_other_packets),
	KUNIT_CASE(a_failed_packet_may_or_may_not_have_changed_the_mode),
	KUNIT_CASE(init_leaves_the_modes_unknown),
	{ }
};

static struct kunit_suite suite = {
	.name = "saa4977-pace",
	.test_cases = cases,
};

kunit_test_suite(suite);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("KUnit tests of the SAA4977 driver");
MODULE_LICENSE("GPL");
