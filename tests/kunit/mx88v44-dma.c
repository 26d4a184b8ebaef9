// SPDX-License-Identifier: GPL-2.0
/* The MX88V44's long messages, which an I2C adapter may hand to DMA. */

#include <linux/i2c.h>
#include <linux/sched/task_stack.h>

#include "../../drivers/mx88v44/mx88v44.h"

#include "board.h"

BOARD_BLOB(mx88v44_board);

/* i2c-stm32f7 maps a message of this length or more. */
#define DMA_MIN_BYTES 22

static struct {
	struct i2c_algorithm algorithm;
	const struct i2c_algorithm *real;
	unsigned int mapped;
	unsigned int on_stack;
} tap;

static int tap_xfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	for (int i = 0; i < count; i++) {
		if (messages[i].len < DMA_MIN_BYTES)
			continue;

		tap.mapped++;
		tap.on_stack += object_is_on_stack(messages[i].buf);
	}

	return tap.real->master_xfer(adapter, messages, count);
}

static void a_table_is_not_sent_from_the_stack(struct kunit *test)
{
	static const struct board_overlay overlay = BOARD_OVERLAY(mx88v44_board);
	struct i2c_client *client;
	struct device_node *node;
	struct v4l2_ctrl *gamma;
	struct vidchip *chip;

	board_fit(test, &overlay, "/mx88v44-model");

	/* The board holds both until the test ends. */
	node = of_find_compatible_node(NULL, NULL, "mxicy,mx88v44");
	client = of_find_i2c_device_by_node(node);
	of_node_put(node);
	KUNIT_ASSERT_NOT_NULL(test, client);
	put_device(&client->dev);

	chip = i2c_get_clientdata(client);
	KUNIT_ASSERT_NOT_NULL(test, chip);
	gamma = v4l2_ctrl_find(&to_mx88v44(chip)->panel.subdev.handler, V4L2_CID_GAMMA);

	tap.real = client->adapter->algo;
	tap.algorithm = *tap.real;
	tap.algorithm.master_xfer = tap_xfer;
	client->adapter->algo = &tap.algorithm;
	KUNIT_EXPECT_EQ(test, v4l2_ctrl_s_ctrl(gamma, 220), 0);
	client->adapter->algo = tap.real;

	KUNIT_EXPECT_GT(test, tap.mapped, 0);
	KUNIT_EXPECT_EQ(test, tap.on_stack, 0);
}

static struct kunit_case mx88v44_dma_cases[] = {
	KUNIT_CASE(a_table_is_not_sent_from_the_stack),
	{ }
};

static struct kunit_suite mx88v44_dma_suite = {
	.name = "mx88v44-dma",
	.test_cases = mx88v44_dma_cases,
};

kunit_test_suite(mx88v44_dma_suite);
