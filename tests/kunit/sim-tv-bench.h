/* SPDX-License-Identifier: GPL-2.0 */
/* The simulated TV on a test bench. */

#ifndef SIM_TV_BENCH_H
#define SIM_TV_BENCH_H

#include "../../drivers/sim/board/tv.h"
#include "sim-bench.h"

struct tv_bench {
	struct kunit *test;
	struct vsim_tv tv;
	struct vsim_screen_status status;
	struct vsim_frame frame;
	char text[256];
};

static inline void tv_bench_release(void *data)
{
	struct tv_bench *set = data;

	vsim_tv_disconnect(&set->tv);
	vsim_frame_free(&set->frame);
}

/* A set that is plugged in, with no wire connected. */
static inline struct tv_bench *tv_create(struct kunit *test, enum vsim_tv_connector connector)
{
	struct tv_bench *set = kunit_kzalloc(test, sizeof(*set), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, set);
	set->test = test;
	set->tv.connector = connector;
	vsim_tv_plug(&set->tv, true);
	vsim_tv_connect(&set->tv);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, tv_bench_release, set), 0);

	return set;
}

static inline enum vsim_screen_state tv_state(struct tv_bench *set)
{
	memset(&set->status, 0, sizeof(set->status));
	vsim_tv_ops.status(&set->tv, &set->status);

	return set->status.state;
}

/* Expects @line among the set's own lines of the status file. */
static inline void tv_expect_line(struct tv_bench *set, const char *line)
{
	struct seq_file s = { .buf = set->text, .size = sizeof(set->text) - 1 };
	char wanted[40];

	tv_state(set);
	vsim_tv_ops.show(&set->tv, &s);
	set->text[s.count] = '\0';
	snprintf(wanted, sizeof(wanted), "\n%s\n", line);
	KUNIT_EXPECT_NOT_NULL_MSG(set->test, strstr(set->text, wanted), "no %s in\n%s%s", line,
				  set->text, set->status.reason);
}

static inline void tv_expect_refusal(struct tv_bench *set, const char *words)
{
	KUNIT_EXPECT_EQ(set->test, tv_state(set), VSIM_SCREEN_REFUSED);
	KUNIT_EXPECT_NOT_NULL_MSG(set->test, strstr(set->status.reason, words),
				  "the reason is \"%s\"", set->status.reason);
}

/* The picture of a set that must be locked. It lasts until the next one. */
static inline const struct vsim_frame *tv_picture(struct tv_bench *set)
{
	KUNIT_ASSERT_EQ_MSG(set->test, tv_state(set), VSIM_SCREEN_LOCKED, "%s", set->status.reason);
	vsim_frame_free(&set->frame);
	KUNIT_ASSERT_EQ(set->test, vsim_tv_ops.draw(&set->tv, &set->status, &set->frame), 0);

	return &set->frame;
}

#endif
