// SPDX-License-Identifier: GPL-2.0
/*
 * The search for a TV standard, against a decoder whose status misbehaves in every combination
 * of the ways that the drivers of LG and Amlogic work around, and that tapes add.
 */

#include <kunit/test.h>

#include <vidchip/decoder/tv.h>

#define LOCK_MS		300
#define SECAM_FLAG_MS	2000
#define DROPOUT_MS	450
#define DROPOUT_EVERY	20
#define LOSS_EVERY	10

enum {
	SECAM_AS_PAL = BIT(0),
	SLOW_SECAM_FLAG = BIT(1),
	SECAM_NO_BURST = BIT(2),
	WIDE_CHROMALOCK = BIT(3),
	LOST_SAMPLES = BIT(4),
	COLOUR_DROPOUTS = BIT(5),
	/* These are ways in which chips differ, or may. The MX88V44 has no no_burst bit. */
	HAS_NO_BURST = BIT(6),
	VLOCK_ANY_LINES = BIT(7),
	FLAGS_NEED_SUBCARRIER = BIT(8),
	ALL_HABITS = BIT(9) - 1,
};

/* BT.470 */
static const struct signal {
	const char *name;
	v4l2_std_id id;
	u32 flag;
	int subcarrier_khz;
} signals[] = {
	{ "NTSC-M", V4L2_STD_NTSC_M, 0, 3580 },
	{ "PAL", V4L2_STD_PAL, VIDCHIP_TV_PAL, 4434 },
	{ "NTSC-443", V4L2_STD_NTSC_443, 0, 4434 },
	{ "PAL-M", V4L2_STD_PAL_M, VIDCHIP_TV_PAL, 3576 },
	{ "PAL-60", V4L2_STD_PAL_60, VIDCHIP_TV_PAL, 4434 },
	{ "PAL-Nc", V4L2_STD_PAL_Nc, VIDCHIP_TV_PAL, 3582 },
	{ "SECAM", V4L2_STD_SECAM, VIDCHIP_TV_SECAM, 4286 },
};

KUNIT_ARRAY_PARAM_DESC(signal, signals, name);

static const struct signal *const ntsc = &signals[0], *const pal = &signals[1];

struct bench {
	struct vidchip_tv_search search;
	const struct signal *signal;
	bool grey;
	u32 habits;
	v4l2_std_id barred;
	unsigned int steps;
	unsigned int sync_ms;
	unsigned int colour_ms;
	unsigned int trials;
};

static const struct signal *signal_of(const struct vidchip_tv_standard *standard)
{
	const struct signal *signal = signals;

	while (!(signal->id & (standard->id | standard->twins)))
		signal++;

	return signal;
}

static u32 colour_bits(const struct bench *b)
{
	const struct signal *set = signal_of(b->search.trial), *signal = b->signal;
	int off_khz = abs(set->subcarrier_khz - signal->subcarrier_khz);
	u32 flag = signal->flag;

	if (b->grey || b->colour_ms < LOCK_MS)
		return 0;

	if (b->habits & COLOUR_DROPOUTS &&
	    b->steps % DROPOUT_EVERY * VIDCHIP_TV_STEP_MS < DROPOUT_MS)
		return 0;

	if (flag == VIDCHIP_TV_SECAM && b->habits & SECAM_AS_PAL && set == pal)
		return VIDCHIP_TV_CHROMALOCK | VIDCHIP_TV_PAL;

	if (flag == VIDCHIP_TV_SECAM && b->habits & SLOW_SECAM_FLAG &&
	    (set != signal || b->colour_ms < SECAM_FLAG_MS))
		flag = 0;

	if (!off_khz && (set == signal || b->habits & WIDE_CHROMALOCK))
		return VIDCHIP_TV_CHROMALOCK | flag;

	if (off_khz < 5 && b->habits & WIDE_CHROMALOCK)
		return VIDCHIP_TV_CHROMALOCK;

	return off_khz && b->habits & FLAGS_NEED_SUBCARRIER ? 0 : flag;
}

/* hlock comes first, while the 625 flag is still 0. */
static u32 sample_of(const struct bench *b)
{
	u32 sample = VIDCHIP_TV_HLOCK;
	bool lines_625;

	if (!b->signal)
		return VIDCHIP_TV_NO_SIGNAL;

	if (b->habits & LOST_SAMPLES && !(b->steps % LOSS_EVERY))
		return 0;

	if (b->sync_ms < LOCK_MS)
		return sample;

	lines_625 = b->signal->id & V4L2_STD_625_50;
	if (lines_625)
		sample |= VIDCHIP_TV_625;
	if (lines_625 == vidchip_tv_is_625(b->search.trial) || b->habits & VLOCK_ANY_LINES)
		sample |= VIDCHIP_TV_VLOCK;
	if (b->habits & HAS_NO_BURST &&
	    (b->grey || (b->habits & SECAM_NO_BURST && b->signal->flag == VIDCHIP_TV_SECAM)))
		sample |= VIDCHIP_TV_NO_BURST;

	return sample | colour_bits(b);
}

static void step(struct bench *b)
{
	const struct vidchip_tv_standard *trial = b->search.trial;

	b->steps++;
	b->sync_ms += VIDCHIP_TV_STEP_MS;
	b->colour_ms += VIDCHIP_TV_STEP_MS;
	vidchip_tv_search_step(&b->search, sample_of(b), VIDCHIP_TV_STANDARDS & ~b->barred);
	if (b->search.trial == trial)
		return;

	b->trials++;
	b->colour_ms = 0;
	if (vidchip_tv_is_625(b->search.trial) != vidchip_tv_is_625(trial))
		b->sync_ms = 0;
}

static void run(struct bench *b, unsigned int ms)
{
	for (unsigned int i = 0; i < ms / VIDCHIP_TV_STEP_MS; i++)
		step(b);
}

static void plug(struct bench *b, const struct signal *signal)
{
	b->signal = signal;
	b->sync_ms = 0;
	b->colour_ms = 0;
}

/* Returns the time until the search has ended with a picture, within the longest that it may. */
static unsigned int settle(struct bench *b)
{
	unsigned int steps = 0;

	do {
		step(b);
	} while (++steps < VIDCHIP_TV_MAX_STEPS &&
		 !(vidchip_tv_is_steady(&b->search) && vidchip_tv_has_picture(&b->search)));

	return steps * VIDCHIP_TV_STEP_MS;
}

static bool has_found(const struct bench *b)
{
	return b->search.in_colour && b->search.trial->id == b->signal->id &&
	       b->search.standard == b->search.trial && vidchip_tv_has_picture(&b->search);
}

static struct bench watching(const struct signal *signal, u32 habits, unsigned int phase)
{
	struct bench b = { .habits = habits, .steps = phase };

	vidchip_tv_search_start(&b.search, vidchip_tv_standard(signal->id));
	plug(&b, signal);
	settle(&b);

	return b;
}

/* The phase moves the dropouts and the lost samples through every step of the search. */
static void it_is_found_after_any_other_under_any_quirks(struct kunit *test)
{
	const struct signal *signal = test->param_value;

	for (u32 habits = 0; habits <= ALL_HABITS; habits++) {
		unsigned int phases = habits & (LOST_SAMPLES | COLOUR_DROPOUTS) ? DROPOUT_EVERY : 1;

		for (unsigned int i = 0; i < phases * ARRAY_SIZE(signals); i++) {
			const struct signal *before = &signals[i / phases];
			struct bench b = watching(before, habits, i);

			plug(&b, NULL);
			run(&b, 300);
			plug(&b, signal);
			settle(&b);
			if (!has_found(&b))
				KUNIT_FAIL_AND_ABORT(test, "%#llx after %s, habits %#x, phase %u",
						     b.search.trial->id, before->name, habits, i);
		}
	}
}

static void it_is_found_when_the_colour_system_changes_without_a_gap(struct kunit *test)
{
	const u32 habits = ALL_HABITS & ~(SECAM_AS_PAL | WIDE_CHROMALOCK);

	for (unsigned int i = 0; i < 2 * DROPOUT_EVERY * ARRAY_SIZE(signals); i++) {
		struct bench b = watching(&signals[i / 2 / DROPOUT_EVERY], i % 2 * habits, i / 2);

		b.signal = test->param_value;
		run(&b, 9000);
		KUNIT_ASSERT_TRUE_MSG(test, has_found(&b), "case %u", i);
	}
}

static void dropouts_change_nothing(struct kunit *test)
{
	for (u32 habits = 0; habits <= ALL_HABITS; habits++) {
		struct bench b = watching(test->param_value, habits, habits);
		unsigned int lapses = 0;

		for (unsigned int i = 0; i < 3 * DROPOUT_EVERY; i++) {
			step(&b);
			lapses += !has_found(&b);
		}

		KUNIT_ASSERT_EQ_MSG(test, lapses, 0, "habits %#x", habits);
	}
}

static void a_signal_is_lost_after_two_samples_without_it_or_three_without_sync(struct kunit *test)
{
	static const u32 samples[] = { VIDCHIP_TV_NO_SIGNAL, 0, VIDCHIP_TV_HLOCK | VIDCHIP_TV_625 };

	for (unsigned int i = 0; i < ARRAY_SIZE(samples); i++) {
		struct bench b = watching(pal, 0, 0);

		for (unsigned int left = i ? 3 : 2; left; left--) {
			KUNIT_EXPECT_TRUE(test, has_found(&b));
			vidchip_tv_search_step(&b.search, samples[i], VIDCHIP_TV_STANDARDS);
		}

		KUNIT_EXPECT_FALSE(test, vidchip_tv_has_picture(&b.search));
		KUNIT_EXPECT_TRUE(test, vidchip_tv_is_steady(&b.search));
		KUNIT_EXPECT_EQ(test, b.search.trial->id, V4L2_STD_PAL);
	}
}

/*
 * The picture needs the lock alone. The colour needs one trial before it, which can last
 * as long as a lock and a dropout, and then a lock of its own and a second sample.
 */
static void ntsc_and_pal_need_one_trial_besides_their_own(struct kunit *test)
{
	for (unsigned int i = 0; i < 2; i++) {
		struct bench b = { };

		vidchip_tv_search_start(&b.search, vidchip_tv_standard(signals[i].id));
		plug(&b, &signals[i]);
		run(&b, LOCK_MS);
		KUNIT_EXPECT_TRUE(test, vidchip_tv_has_picture(&b.search));
		KUNIT_EXPECT_EQ(test, b.search.standard->id, signals[i].id);

		KUNIT_EXPECT_LE(test, settle(&b), 2 * LOCK_MS + DROPOUT_MS + VIDCHIP_TV_STEP_MS);
		KUNIT_EXPECT_TRUE(test, has_found(&b));
		KUNIT_EXPECT_EQ(test, b.trials, 2);
	}
}

static void a_grey_signal_keeps_its_picture_and_is_searched_ever_more_seldom(struct kunit *test)
{
	const struct signal *signal = test->param_value;

	for (unsigned int i = 0; i < 2; i++) {
		struct bench b = watching(signal, i * ALL_HABITS, 0);
		unsigned int searches = 0, blank = 0;

		b.grey = true;
		for (unsigned int ms = 0; ms < 3600000; ms += VIDCHIP_TV_STEP_MS) {
			bool done = b.search.done;

			step(&b);
			searches += done && !b.search.done;
			blank += !vidchip_tv_has_picture(&b.search);
		}

		/* At once, and after 1, 3, 7, 15 and 31 minutes */
		KUNIT_EXPECT_EQ(test, searches, 6);
		KUNIT_EXPECT_EQ(test, blank, 0);
		KUNIT_EXPECT_FALSE(test, b.search.in_colour);
		KUNIT_EXPECT_EQ(test, b.search.trial->id, signal->id);

		b.grey = false;
		run(&b, 9000);
		KUNIT_EXPECT_TRUE(test, has_found(&b));
	}
}

static void colour_that_leaves_no_sign_in_the_status_is_found_by_a_retry(struct kunit *test)
{
	struct bench b = { .habits = FLAGS_NEED_SUBCARRIER, .grey = true };

	vidchip_tv_search_start(&b.search, vidchip_tv_standard(ntsc->id));
	plug(&b, test->param_value);
	settle(&b);
	KUNIT_EXPECT_TRUE(test, b.search.done);

	b.grey = false;
	run(&b, 66000);
	KUNIT_EXPECT_TRUE(test, has_found(&b));
}

/* The sync stays. The core needs its time to lock again, and to raise the SECAM flag. */
static void lose_colour(struct bench *b, unsigned int ms)
{
	b->grey = true;
	run(b, ms);
	b->grey = false;
	b->colour_ms = 0;
}

/*
 * The first trial is over when the picture has been there for this long. Colour that comes
 * less than a lock's time before that looks just like plain NTSC-M or PAL.
 */
static bool is_in_blind_spot(const struct signal *signal, unsigned int ms)
{
	unsigned int end = LOCK_MS + DROPOUT_MS + VIDCHIP_TV_STEP_MS;

	if (signal->id == V4L2_STD_SECAM)
		end += roundup(SECAM_FLAG_MS, VIDCHIP_TV_STEP_MS);
	else if (signal->id != V4L2_STD_PAL_M)
		return false;

	return ms > end - LOCK_MS && ms <= end;
}

static void it_is_found_after_a_gap_in_the_colour(struct kunit *test)
{
	const u32 habits = SECAM_AS_PAL | SLOW_SECAM_FLAG | WIDE_CHROMALOCK;
	const struct signal *signal = test->param_value;

	for (unsigned int start = 0; start < 4500; start += VIDCHIP_TV_STEP_MS) {
		for (unsigned int ms = 0; ms < 9000; ms += VIDCHIP_TV_STEP_MS) {
			struct bench b = { .habits = habits };

			if (start < LOCK_MS && is_in_blind_spot(signal, start + ms))
				continue;

			vidchip_tv_search_start(&b.search, vidchip_tv_standard(signal->id));
			plug(&b, signal);
			run(&b, start);
			lose_colour(&b, ms);
			run(&b, 9000);
			KUNIT_EXPECT_TRUE_MSG(test, has_found(&b), "%u ms from %u ms", ms, start);
		}
	}
}

/* Component video has no colour system, and may follow an input that had any. */
static void a_standard_that_is_no_longer_allowed_is_left(struct kunit *test)
{
	const struct signal *before = test->param_value;
	const struct signal *plain = before->id & V4L2_STD_625_50 ? pal : ntsc;

	for (unsigned int i = 0; i < 2; i++) {
		struct bench b = { .grey = true, .barred = ~(ntsc->id | pal->id) };

		vidchip_tv_search_start(&b.search, vidchip_tv_standard(before->id));
		plug(&b, i ? plain : NULL);
		settle(&b);
		KUNIT_EXPECT_EQ(test, b.search.standard->id, plain->id);
		KUNIT_EXPECT_EQ(test, b.search.trial->id, plain->id);
	}
}

static void the_board_chooses_between_twins(struct kunit *test)
{
	static const struct {
		v4l2_std_id board, ntsc, pal;
	} rows[] = {
		{ 0, V4L2_STD_NTSC_M, V4L2_STD_PAL },
		{ V4L2_STD_ALL, V4L2_STD_NTSC_M, V4L2_STD_PAL },
		{ V4L2_STD_NTSC_M_JP | V4L2_STD_PAL_I, V4L2_STD_NTSC_M_JP, V4L2_STD_PAL },
		{ V4L2_STD_PAL_N | V4L2_STD_PAL_Nc, V4L2_STD_NTSC_M, V4L2_STD_PAL_N },
		{ V4L2_STD_PAL_N | V4L2_STD_PAL_B | V4L2_STD_NTSC, V4L2_STD_NTSC_M, V4L2_STD_PAL },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(rows) * ARRAY_SIZE(signals); i++) {
		unsigned int row = i / ARRAY_SIZE(signals);
		struct bench b = watching(&signals[i % ARRAY_SIZE(signals)], 0, 0);

		b.barred = vidchip_tv_unwanted_twins(rows[row].board);
		for (unsigned int turn = 0; turn < 3; turn++) {
			v4l2_std_id wanted = turn % 2 ? rows[row].pal : rows[row].ntsc;

			plug(&b, turn % 2 ? pal : ntsc);
			run(&b, 9000);
			KUNIT_EXPECT_TRUE(test, b.search.in_colour);
			KUNIT_EXPECT_EQ_MSG(test, b.search.standard->id, wanted, "case %u", i);
		}
	}
}

/* The driver selects the input again, and remembers @known for it. */
static struct bench returning(const struct signal *known, const struct signal *signal, u32 habits,
			      unsigned int phase)
{
	struct bench b = { .habits = habits, .steps = phase };

	vidchip_tv_search_start(&b.search, vidchip_tv_standard(known->id));
	b.search.known = true;
	plug(&b, signal);

	return b;
}

static void a_known_standard_needs_no_trial_for_a_quarter_of_a_minute(struct kunit *test)
{
	struct bench b = returning(test->param_value, test->param_value, 0, 0);

	run(&b, LOCK_MS);
	KUNIT_EXPECT_TRUE(test, has_found(&b));
	run(&b, 15000);
	KUNIT_EXPECT_EQ(test, b.trials, 0);

	run(&b, 600000);
	KUNIT_EXPECT_TRUE(test, has_found(&b));
	KUNIT_EXPECT_EQ(test, b.trials, b.signal == ntsc || b.signal == pal ? 2 : 0);
}

static void it_is_found_where_another_was_known(struct kunit *test)
{
	for (u32 habits = 0; habits <= ALL_HABITS; habits++) {
		for (unsigned int i = 0; i < 4 * ARRAY_SIZE(signals); i++) {
			struct bench b = returning(&signals[i / 4], test->param_value, habits,
						   habits / 64 + 5 * i);

			run(&b, 33000);
			if (!has_found(&b) || b.search.unproven)
				KUNIT_FAIL_AND_ABORT(test, "%#llx in case %u, habits %#x",
						     b.search.trial->id, i, habits);
		}
	}
}

static void a_glance_takes_a_lock_at_once_and_a_loss_only_if_it_holds(struct kunit *test)
{
	const u32 sync = VIDCHIP_TV_HLOCK | VIDCHIP_TV_VLOCK;
	static const struct {
		u32 sample;
		bool held, picture;
		v4l2_std_id standard;
	} rows[] = {
		{ VIDCHIP_TV_NO_SIGNAL, false, true, V4L2_STD_NTSC_M },
		{ VIDCHIP_TV_NO_SIGNAL, true, false, V4L2_STD_NTSC_M },
		{ 0, true, true, V4L2_STD_NTSC_M },
		{ VIDCHIP_TV_HLOCK | VIDCHIP_TV_625, false, true, V4L2_STD_NTSC_M },
		{ VIDCHIP_TV_HLOCK | VIDCHIP_TV_625, true, false, V4L2_STD_PAL },
	};
	struct bench b = returning(ntsc, ntsc, 0, 0);

	vidchip_tv_search_glance(&b.search, sync, false, VIDCHIP_TV_STANDARDS);
	KUNIT_EXPECT_TRUE(test, vidchip_tv_has_picture(&b.search));

	for (unsigned int i = 0; i < ARRAY_SIZE(rows); i++) {
		b = watching(ntsc, 0, 0);
		vidchip_tv_search_glance(&b.search, rows[i].sample, rows[i].held,
					 VIDCHIP_TV_STANDARDS);
		KUNIT_EXPECT_EQ_MSG(test, has_found(&b), rows[i].picture, "row %u", i);
		KUNIT_EXPECT_EQ_MSG(test, b.search.standard->id, rows[i].standard, "row %u", i);
	}

	/* The core may still be counting the lines, however often it is asked. */
	b = watching(pal, 0, 0);
	for (unsigned int i = 0; i < 100; i++)
		vidchip_tv_search_glance(&b.search, sync, true, VIDCHIP_TV_STANDARDS);
	KUNIT_EXPECT_TRUE(test, has_found(&b));
}

static void a_signal_is_new_unless_it_is_back_by_the_next_step(struct kunit *test)
{
	for (unsigned int steps = 0; steps < 2; steps++) {
		struct bench b = watching(pal, 0, 0);

		vidchip_tv_search_glance(&b.search, VIDCHIP_TV_NO_SIGNAL, true,
					 VIDCHIP_TV_STANDARDS);
		b.trials = 0;
		plug(&b, NULL);
		run(&b, steps * VIDCHIP_TV_STEP_MS);
		plug(&b, pal);
		settle(&b);
		KUNIT_EXPECT_TRUE(test, has_found(&b));
		KUNIT_EXPECT_EQ(test, b.trials, 2 * steps);
	}
}

static struct kunit_case common_tv_search_cases[] = {
	KUNIT_CASE_PARAM(it_is_found_after_any_other_under_any_quirks, signal_gen_params),
	KUNIT_CASE_PARAM(it_is_found_when_the_colour_system_changes_without_a_gap,
			 signal_gen_params),
	KUNIT_CASE_PARAM(dropouts_change_nothing, signal_gen_params),
	KUNIT_CASE(a_signal_is_lost_after_two_samples_without_it_or_three_without_sync),
	KUNIT_CASE(ntsc_and_pal_need_one_trial_besides_their_own),
	KUNIT_CASE_PARAM(a_grey_signal_keeps_its_picture_and_is_searched_ever_more_seldom,
			 signal_gen_params),
	KUNIT_CASE_PARAM(colour_that_leaves_no_sign_in_the_status_is_found_by_a_retry,
			 signal_gen_params),
	KUNIT_CASE_PARAM(it_is_found_after_a_gap_in_the_colour, signal_gen_params),
	KUNIT_CASE_PARAM(a_standard_that_is_no_longer_allowed_is_left, signal_gen_params),
	KUNIT_CASE(the_board_chooses_between_twins),
	KUNIT_CASE_PARAM(a_known_standard_needs_no_trial_for_a_quarter_of_a_minute,
			 signal_gen_params),
	KUNIT_CASE_PARAM(it_is_found_where_another_was_known, signal_gen_params),
	KUNIT_CASE(a_glance_takes_a_lock_at_once_and_a_loss_only_if_it_holds),
	KUNIT_CASE(a_signal_is_new_unless_it_is_back_by_the_next_step),
	{ }
};

static struct kunit_suite common_tv_search_suite = {
	.name = "common-tv-search",
	.test_cases = common_tv_search_cases,
};

kunit_test_suite(common_tv_search_suite);
