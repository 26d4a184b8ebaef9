// SPDX-License-Identifier: GPL-2.0
/* The register layer, against a chip that only records the messages that it gets. */

#include <kunit/resource.h>
#include <kunit/test.h>
#include <linux/i2c.h>

#include <vidchip/core/chip.h>

#define PORT 0x0f

static const struct regmap_range port = regmap_reg_range(PORT, PORT);
static const struct regmap_access_table ports = { &port, 1 };
static const struct reg_default defaults[] = { { 0x02, 0xa5 } };

#define CONFIG(single) { \
	.reg_bits = 8, .val_bits = 8, .max_register = PORT, .volatile_table = &ports, \
	.reg_defaults = defaults, .num_reg_defaults = ARRAY_SIZE(defaults), \
	.cache_type = REGCACHE_FLAT, .use_single_write = single, \
}

/* Without and with an address that increments. */
static const struct regmap_config configs[] = { CONFIG(true), CONFIG(false) };

struct recorder {
	struct i2c_adapter adapter;
	struct i2c_client *client;
	struct vidchip chip;
	/* After @passes more transfers, the next @failures end with @fault. */
	unsigned int passes;
	unsigned int failures;
	int fault;
	u8 answer;
	char log[128];
	char seen[128];
	int err;
};

static int recorder_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct recorder *r = container_of(adapter, struct recorder, adapter);
	size_t used = strlen(r->log);

	if (r->passes) {
		r->passes--;
	} else if (r->failures) {
		r->failures--;
		return r->fault;
	}

	if (count == 2)
		msgs[1].buf[0] = r->answer;
	else
		snprintf(r->log + used, sizeof(r->log) - used, "[%*ph]", msgs->len, msgs->buf);

	return count;
}

static u32 recorder_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C;
}

static void recorder_remove(void *data)
{
	struct recorder *r = data;

	i2c_del_adapter(&r->adapter);
}

static struct recorder *recorder_create(struct kunit *test, bool increments)
{
	static const struct i2c_algorithm algorithm = {
		.xfer = recorder_xfer,
		.functionality = recorder_functionality,
	};
	static const struct vidchip_desc desc;
	struct recorder *r = kunit_kzalloc(test, sizeof(*r), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, r);
	strscpy(r->adapter.name, "recorder");
	r->adapter.algo = &algorithm;
	KUNIT_ASSERT_EQ(test, i2c_add_adapter(&r->adapter), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, recorder_remove, r), 0);
	r->client = i2c_new_dummy_device(&r->adapter, 0x10);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, r->client);

	vidchip_init(&r->chip, r->client, &desc);
	r->err = devm_vidchip_regs_init(&r->chip.regs, &r->chip, r->client, &configs[increments]);
	KUNIT_ASSERT_EQ(test, r->err, 0);
	vidchip_regs_reset(&r->chip.regs);

	return r;
}

static void stage(struct recorder *r, u64 field, u32 value)
{
	vidchip_write(&r->chip.regs, field, value, &r->err);
}

static void fail(struct recorder *r, unsigned int passes, unsigned int failures, int fault)
{
	r->passes = passes;
	r->failures = failures;
	r->fault = fault;
}

/* Flushes, and returns the messages since the last call. */
static const char *flush(struct recorder *r)
{
	vidchip_flush(&r->chip.regs, &r->err);
	strscpy(r->seen, r->log);
	r->log[0] = '\0';

	return r->seen;
}

static void a_field_is_spread_over_its_registers(struct kunit *test)
{
	const u64 field = VIDCHIP_JOIN(VIDCHIP_BYTE(5),
				       VIDCHIP_JOIN(VIDCHIP_BITS(2, 4, 3), VIDCHIP_BIT(9, 7)));
	struct recorder *r = recorder_create(test, false);

	stage(r, field, 0x734);
	KUNIT_EXPECT_STREQ(test, flush(r), "[02 bd][05 34][09 80]");
	KUNIT_EXPECT_EQ(test, vidchip_cached(&r->chip.regs, field, &r->err), 0x734);

	stage(r, field, 0x800);
	KUNIT_EXPECT_EQ(test, r->err, -ERANGE);
	r->err = 0;
	KUNIT_EXPECT_STREQ(test, flush(r), "");
}

static void what_the_chip_holds_is_not_sent(struct kunit *test)
{
	struct recorder *r = recorder_create(test, false);

	stage(r, VIDCHIP_BYTE(2), 0xa5);
	stage(r, VIDCHIP_BYTE(3), 1);
	stage(r, VIDCHIP_BYTE(3), 0);
	KUNIT_EXPECT_STREQ(test, flush(r), "");
}

static void a_burst_bridges_short_gaps_of_used_registers(struct kunit *test)
{
	static const u8 values[] = { 1, 0, 0xa5, 4, 0, 0, 0, 8 };
	struct recorder *r = recorder_create(test, true);

	for (unsigned int reg = 0; reg < ARRAY_SIZE(values); reg++)
		stage(r, VIDCHIP_BYTE(reg), values[reg]);
	stage(r, VIDCHIP_BYTE(9), 10);
	KUNIT_EXPECT_STREQ(test, flush(r), "[00 01 00 a5 04][07 08][09 0a]");
}

static void a_failed_write_is_repeated_and_the_others_are_not(struct kunit *test)
{
	static const int faults[] = { -ENXIO, -EIO, -EREMOTEIO, -EAGAIN };
	struct recorder *r = recorder_create(test, false);

	for (unsigned int i = 0; i < ARRAY_SIZE(faults); i++) {
		vidchip_regs_forget(&r->chip.regs);
		stage(r, VIDCHIP_BYTE(1), 1);
		stage(r, VIDCHIP_BYTE(3), 3);
		fail(r, 1, 7, faults[i]);
		KUNIT_EXPECT_STREQ(test, flush(r), "[01 01][03 03]");
		KUNIT_EXPECT_EQ(test, r->err, 0);
	}
}

static void a_call_gives_up_after_three_time_outs(struct kunit *test)
{
	struct recorder *r = recorder_create(test, false);

	fail(r, 0, 10, -ETIMEDOUT);
	for (unsigned int call = 0; call < 2; call++) {
		r->err = 0;
		vidchip_write_now(&r->chip.regs, VIDCHIP_BYTE(1), 1, &r->err);
		KUNIT_EXPECT_EQ(test, r->err, -ETIMEDOUT);
		KUNIT_EXPECT_EQ(test, r->failures, 7);
		KUNIT_EXPECT_TRUE(test, vidchip_is_out_of_reach(&r->chip));
	}
}

static void after_a_failed_write_either_value_is_sent(struct kunit *test)
{
	struct recorder *r = recorder_create(test, true);

	for (unsigned int again = 0; again < 2; again++) {
		stage(r, VIDCHIP_BYTE(3), 7);
		fail(r, 0, 8, -EIO);
		flush(r);
		KUNIT_EXPECT_EQ(test, r->err, -EIO);

		r->err = 0;
		stage(r, VIDCHIP_BYTE(3), again ? 7 : 0);
		KUNIT_EXPECT_STREQ(test, flush(r), again ? "[03 07]" : "[03 00]");
	}
}

static void power_loss_replays_what_differs_or_may_differ(struct kunit *test)
{
	struct recorder *r = recorder_create(test, false);

	stage(r, VIDCHIP_BYTE(1), 0);
	stage(r, VIDCHIP_BYTE(2), 0);
	flush(r);

	vidchip_regs_reset(&r->chip.regs);
	KUNIT_EXPECT_STREQ(test, flush(r), "[02 00]");

	vidchip_regs_forget(&r->chip.regs);
	KUNIT_EXPECT_STREQ(test, flush(r), "[01 00][02 00]");
}

static void no_burst_rewrites_the_reset_detection_register(struct kunit *test)
{
	struct recorder *r = recorder_create(test, true);

	r->chip.regs.reset_check_reg = 2;
	for (unsigned int reg = 1; reg <= 3; reg++)
		stage(r, VIDCHIP_BYTE(reg), 0x77);
	KUNIT_EXPECT_STREQ(test, flush(r), "[01 77 77 77]");

	stage(r, VIDCHIP_BYTE(1), 1);
	stage(r, VIDCHIP_BYTE(3), 3);
	KUNIT_EXPECT_STREQ(test, flush(r), "[01 01][03 03]");
}

static void a_table_that_was_cut_short_is_finished_and_then_reloaded(struct kunit *test)
{
	struct recorder *r = recorder_create(test, true);
	struct vidchip_table table = { };

	KUNIT_ASSERT_EQ(test, devm_vidchip_table_init(&r->chip.regs, &table, PORT, 3), 0);
	memcpy(table.wanted, "\1\2\3", 3);
	fail(r, 2, 8, -ENXIO);
	vidchip_flush_table(&r->chip.regs, &table, &r->err);
	KUNIT_EXPECT_STREQ(test, flush(r), "[0f 01][0f 02]");

	/* Any transfer that succeeds ends the outage. */
	r->err = 0;
	vidchip_read(&r->chip.regs, VIDCHIP_BYTE(1), &r->err);

	table.wanted[0] = 9;
	vidchip_flush_table(&r->chip.regs, &table, &r->err);
	KUNIT_EXPECT_STREQ(test, flush(r), "[0f 03][0f 09][0f 02][0f 03]");

	vidchip_flush_table(&r->chip.regs, &table, &r->err);
	KUNIT_EXPECT_STREQ(test, flush(r), "");

	vidchip_regs_reset(&r->chip.regs);
	vidchip_flush_table(&r->chip.regs, &table, &r->err);
	KUNIT_EXPECT_STREQ(test, flush(r), "[0f 09][0f 02][0f 03]");
}

static void a_byte_that_a_port_may_have_taken_stops_the_load_until_a_reset(struct kunit *test)
{
	struct recorder *r = recorder_create(test, true);
	struct vidchip_table table = { };

	KUNIT_ASSERT_EQ(test, devm_vidchip_table_init(&r->chip.regs, &table, PORT, 3), 0);
	memcpy(table.wanted, "\1\2\3", 3);
	fail(r, 1, 1, -EREMOTEIO);
	vidchip_flush_table(&r->chip.regs, &table, &r->err);
	KUNIT_EXPECT_EQ(test, r->err, -EREMOTEIO);

	r->err = 0;
	vidchip_flush_table(&r->chip.regs, &table, &r->err);
	KUNIT_EXPECT_STREQ(test, flush(r), "[0f 01]");
	KUNIT_EXPECT_TRUE(test, table.pointer_unknown);

	vidchip_regs_reset(&r->chip.regs);
	fail(r, 1, 1, -ENXIO);
	vidchip_flush_table(&r->chip.regs, &table, &r->err);
	KUNIT_EXPECT_STREQ(test, flush(r), "[0f 01][0f 02][0f 03]");
}

static void a_closed_chip_is_neither_written_nor_read(struct kunit *test)
{
	struct recorder *r = recorder_create(test, true);

	r->chip.link.closed = true;
	r->passes = 1;
	vidchip_write_now(&r->chip.regs, VIDCHIP_BYTE(0x01), 1, &r->err);
	KUNIT_EXPECT_EQ(test, r->err, -ESHUTDOWN);

	r->err = 0;
	vidchip_read(&r->chip.regs, VIDCHIP_BYTE(0x01), &r->err);
	KUNIT_EXPECT_EQ(test, r->err, -ESHUTDOWN);
	KUNIT_EXPECT_EQ_MSG(test, r->passes, 1, "the adapter was called");
}

static struct kunit_case common_regs_cases[] = {
	KUNIT_CASE(a_field_is_spread_over_its_registers),
	KUNIT_CASE(what_the_chip_holds_is_not_sent),
	KUNIT_CASE(a_burst_bridges_short_gaps_of_used_registers),
	KUNIT_CASE(a_failed_write_is_repeated_and_the_others_are_not),
	KUNIT_CASE(a_call_gives_up_after_three_time_outs),
	KUNIT_CASE(after_a_failed_write_either_value_is_sent),
	KUNIT_CASE(power_loss_replays_what_differs_or_may_differ),
	KUNIT_CASE(no_burst_rewrites_the_reset_detection_register),
	KUNIT_CASE(a_table_that_was_cut_short_is_finished_and_then_reloaded),
	KUNIT_CASE(a_byte_that_a_port_may_have_taken_stops_the_load_until_a_reset),
	KUNIT_CASE(a_closed_chip_is_neither_written_nor_read),
	{ }
};

static struct kunit_suite common_regs_suite = {
	.name = "common-regs",
	.test_cases = common_regs_cases,
};

kunit_test_suite(common_regs_suite);
