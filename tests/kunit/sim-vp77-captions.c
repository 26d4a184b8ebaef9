// SPDX-License-Identifier: GPL-2.0
/* The VP77 model's slicer and captions, against sections 5.5.2 and 5.5.7 and CEA-608. */

#include "sim-vp77-bench.h"

#define FRAME_US 33367

/* Control codes of the first channel. */
#define RCL		"\x14\x20"
#define BS		"\x14\x21"
#define DER		"\x14\x24"
#define RU2		"\x14\x25"
#define RU3		"\x14\x26"
#define FON		"\x14\x28"
#define RDC		"\x14\x29"
#define TR		"\x14\x2a"
#define RTD		"\x14\x2b"
#define EDM		"\x14\x2c"
#define CR		"\x14\x2d"
#define ENM		"\x14\x2e"
#define EOC		"\x14\x2f"
#define ROW_1		"\x11\x40"
#define ROW_1_RED	"\x11\x48"
#define ROW_5		"\x15\x40"
#define ROW_14		"\x14\x50"
#define ROW_15		"\x14\x60"
#define CLEAR_SPACE	"\x11\x39"
#define BLOCK		"\x7f"

/* Stands for a null byte in a string. */
#define PAD		"\x80"

/* BT.601's codes. */
#define WHITE		0xeb8080
#define BLACK		0x108080
#define RED		0x515af0
#define GREEN		0x913622
#define BLUE		0x29f06e
#define VIDEO		0x668080

static void set(struct rig *rig, u8 reg, u8 value)
{
	rig_write(rig, DEC, reg, value);
}

static void wait_frames(struct rig *rig, unsigned int frames)
{
	bench_wait_us(rig->bench, (u64)frames * FRAME_US);
	bench_changed(rig->bench);
}

static u8 with_parity(u8 byte)
{
	byte &= 0x7f;

	return hweight8(byte) & 1 ? byte : byte | 0x80;
}

static unsigned int queue(struct rig *rig, unsigned int field, const char *text)
{
	size_t len = strlen(text);
	u8 data[128];

	KUNIT_ASSERT_LE(rig->test, len, sizeof(data));
	for (size_t i = 0; i < len; i++)
		data[i] = with_parity(text[i]);
	KUNIT_ASSERT_EQ(rig->test, vsim_generator_caption(&rig->gen, rig->bench->chip->time,
							  field == 2, data, len), 0);

	return len / 2;
}

static void send_in(struct rig *rig, unsigned int field, const char *text)
{
	wait_frames(rig, queue(rig, field, text));
}

static void send(struct rig *rig, const char *text)
{
	send_in(rig, 1, text);
}

static void insert(struct rig *rig, const char *text)
{
	for (; *text; text += 2) {
		set(rig, 0xf8, with_parity(text[0]));
		set(rig, 0xf9, with_parity(text[1]));
	}
}

/* The rows with text, as in "14:one|15:two|". */
static const char *screen(struct rig *rig)
{
	struct seq_file s = { .buf = rig->bench->text, .size = BENCH_TEXT_SIZE / 2 };
	char *rest = s.buf, *out = s.buf + s.size;
	int used = 0;

	vsim_vp77_show_captions(rig->bench->chip, &s);
	s.buf[s.count] = '\0';
	out[0] = '\0';

	for (unsigned int row = 1; row <= 15; row++) {
		const char *text = strsep(&rest, "\n");

		if (*text)
			used += scnprintf(out + used, s.size - used, "%u:%s|", row, text);
	}

	return out;
}

#define EXPECT_SCREEN(rig, text) KUNIT_EXPECT_STREQ(test, screen(rig), text)

static void expect_pixel(struct rig *rig, unsigned int x, unsigned int y, u32 colour)
{
	expect_colour(rig->test, bench_frame(rig->bench, VSIM_VP77_PORT_OUT), x, y, colour, 1);
}

static int captions_init(struct kunit *test)
{
	struct rig *rig;

	vp_test_init(test);
	rig = test->priv;
	rig->gen.captions = kunit_kzalloc(test, sizeof(*rig->gen.captions), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, rig->gen.captions);

	vp_decode(rig, VP_NTSC, rig_paint_grey);
	set(rig, 0x37, 0x25);
	set(rig, 0x40, 0x05);
	set(rig, 0x51, 0x11);
	set(rig, 0xf1, 0x00);

	return 0;
}

static const struct script {
	const char *name;
	u8 mode;
	const char *bytes;
	const char *screen;
} scripts[] = {
	{ "pop-on waits for its end", 0, RCL ROW_15 "Hi", "" },
	{ "pop-on", 0, RCL ROW_14 "Hi" ROW_15 "ho" EOC, "14:Hi|15:ho|" },
	{ "a repeated code acts once", 0, RCL RCL "Hi" EOC EOC, "15:Hi|" },
	{ "a later copy acts again", 0, RCL "Hi" EOC PAD PAD EOC, "" },
	{ "the memories swap", 0, RCL "Hi" EOC ROW_1 "ho" EOC RCL EOC, "15:Hi|" },
	{ "erase displayed", 0, RCL "Hi" EOC EDM, "" },
	{ "erase non-displayed", 0, RCL "Hi" ENM ROW_1 "ho" EOC, "1:ho|" },
	{ "no style, no text", 0, ROW_1 "Hi", "" },
	{ "upper rows", 0, RDC "\x11\x60p \x12\x40q \x12\x60r \x15\x60s \x16\x40t \x16\x60u ",
	  "2:p|3:q|4:r|6:s|7:t|8:u|" },
	{ "lower rows", 0, RDC "\x17\x40p \x17\x60q \x10\x40r \x13\x40s \x13\x60t ",
	  "9:p|10:q|11:r|12:s|13:t|" },
	{ "indent and tab", 0, RDC "\x11\x52\x17\x22Hi", "1:      Hi|" },
	{ "backspace", 0, RDC "Hx" BS "i!", "15:Hi!|" },
	{ "delete to the end", 0, RDC "Hi there" ROW_15 "\x17\x22" DER, "15:Hi|" },
	{ "the last column", 0, RDC "\x11\x5ePQRSTU", "1:                            PQRU|" },
	{ "a mid-row code is a space", 0, RDC "Hi\x11\x28ho", "15:Hi ho|" },
	{ "other characters", 0, RDC "\x2a\x7e\x11\x37\x11\x32", "15:áñ♪½|" },
	{ "an extended character keeps its stand-in", 0, RDC "U" PAD "\x12\x24", "15:U|" },
	{ "roll-up in two rows", 0, RU2 "11" CR "22" CR "33", "14:22|15:33|" },
	{ "roll-up in three rows", 0, RU3 "11" CR "22" CR "33", "13:11|14:22|15:33|" },
	{ "the window shrinks", 0, RU3 "11" CR "22" CR "33" RU2, "14:22|15:33|" },
	{ "the window moves", 0, RU2 "11" CR "22" ROW_5, "4:11|5:22|" },
	{ "the window stays on the screen", 0, RU3 "11" ROW_1, "3:11|" },
	{ "roll-up erases pop-on", 0, RCL ROW_1 "Hi" EOC RU2 "ho", "15:ho|" },
	{ "text", 4, TR "11" CR "22", "1:11|2:22|" },
	{ "text restarts", 4, TR "11" CR "22" TR "33", "1:33|" },
	{ "text resumes", 4, TR "11" RDC "xx" EDM RTD "22", "1:1122|" },
	{ "captions resume", 0, RDC "11" TR "xx" RDC "22", "15:1122|" },
};

KUNIT_ARRAY_PARAM_DESC(scripts, scripts, name);

static void obeys_cea_608(struct kunit *test)
{
	const struct script *script = test->param_value;
	struct rig *rig = test->priv;

	set(rig, 0xf0, script->mode);
	send(rig, script->bytes);
	EXPECT_SCREEN(rig, script->screen);
}

static void cc_mode_picks_one_of_eight_services(struct kunit *test)
{
	static const char *const screens[] = {
		"15:S1|", "15:S2|", "15:S3|", "15:S4|", "1:T1|", "1:T2|", "1:T3|", "1:T4|",
		"15:S1|", "15:S2|", "", "", "1:T1|", "1:T2|", "", "",
	};
	struct rig *rig = test->priv;

	for (unsigned int mode = 0; mode < ARRAY_SIZE(screens); mode++) {
		set(rig, 0xf0, mode);
		queue(rig, 1, "\x14\x29S1\x1c\x29S2\x14\x2aT1\x1c\x2aT2");
		send_in(rig, 2, "\x15\x29S3\x1d\x29S4\x15\x2aT3\x1d\x2aT4");
		EXPECT_SCREEN(rig, screens[mode]);
	}
}

static void takes_a_pair_in_each_frame(struct kunit *test)
{
	struct rig *rig = test->priv;

	queue(rig, 1, RDC "112233");
	wait_frames(rig, 2);
	EXPECT_SCREEN(rig, "15:11|");
	wait_frames(rig, 1);
	EXPECT_SCREEN(rig, "15:1122|");
	wait_frames(rig, 10000);
	EXPECT_SCREEN(rig, "15:112233|");
}

static void the_source_refuses_what_it_cannot_send(struct kunit *test)
{
	u8 *data = kunit_kzalloc(test, 2048, GFP_KERNEL);
	struct rig *rig = test->priv;
	ktime_t now = rig->bench->chip->time;

	KUNIT_ASSERT_NOT_NULL(test, data);
	KUNIT_EXPECT_EQ(test, vsim_generator_caption(&rig->gen, now, false, data, 3), -EINVAL);
	KUNIT_EXPECT_EQ(test, vsim_generator_caption(&rig->gen, now, false, data, 2046), 0);
	KUNIT_EXPECT_EQ(test, vsim_generator_caption(&rig->gen, now, false, data, 2), -ENOSPC);
	vsim_generator_stop(&rig->gen);
	KUNIT_EXPECT_EQ(test, vsim_generator_caption(&rig->gen, now, true, data, 2), -ENOLINK);
}

static void one_wrong_setting_hides_the_captions(struct kunit *test)
{
	static const u8 settings[][3] = {
		{ 0x40, 0x04, 0x05 }, { 0x40, 0x01, 0x05 }, { 0x51, 0x10, 0x11 },
		{ 0xf1, 0x20, 0x00 }, { 0xf1, 0x04, 0x00 }, { 0xf3, 0x08, 0x00 },
		{ 0x00, 0x10, 0x00 }, { 0xa1, 0x00, 0x20 }, { 0x37, 0x0e, 0x25 },
		{ 0x37, 0x23, 0x25 },
	};
	struct rig *rig = test->priv;

	for (unsigned int i = 0; i < ARRAY_SIZE(settings); i++) {
		set(rig, settings[i][0], settings[i][1]);
		send(rig, RDC "Hi");
		set(rig, settings[i][0], settings[i][2]);
		KUNIT_EXPECT_STREQ_MSG(test, screen(rig), "", "setting %u", i);
	}

	set(rig, 0x40, 0x01);
	set(rig, 0x42, 0x80);
	send(rig, RDC ROW_15 "Hi");
	EXPECT_SCREEN(rig, "15:Hi|");
}

static void slices_625_lines(struct kunit *test)
{
	struct rig *rig = test->priv;

	vp_decode(rig, VP_PAL, rig_paint_grey);
	set(rig, 0xf0, 0x02);
	set(rig, 0x37, 42);
	wait_frames(rig, 2 * queue(rig, 2, RDC "no"));

	/* Line 334 ends 21.5 lines after the start of its field. */
	set(rig, 0x37, 43);
	wait_frames(rig, 2 * queue(rig, 2, RDC "Hi"));
	EXPECT_SCREEN(rig, "15:Hi|");
}

static void takes_pairs_from_the_host(struct kunit *test)
{
	struct rig *rig = test->priv;

	set(rig, 0xf1, 0x20);
	insert(rig, RDC "no");
	set(rig, 0xf3, 0x08);
	insert(rig, RDC "Hiii");
	send(rig, RDC "no");
	EXPECT_SCREEN(rig, "15:Hiii|");

	/* "A", and then the erase code, with even parity. */
	set(rig, 0xf8, 0x41);
	set(rig, 0xf9, 0x80);
	set(rig, 0xf8, 0x94);
	set(rig, 0xf9, 0xac);
	EXPECT_SCREEN(rig, "15:Hiii█|");
}

static void the_host_edits_the_screen(struct kunit *test)
{
	struct rig *rig = test->priv;

	send(rig, RU2 "Hi!!");
	set(rig, 0xf3, 0x10);
	set(rig, 0xf3, 0x10);
	set(rig, 0xf2, 0x21);
	EXPECT_SCREEN(rig, "14:Hi!|");
	set(rig, 0xf3, 0x04);
	rig_expect_words(rig, screen(rig), "|2:@ABC");
	set(rig, 0xf3, 0x00);
	set(rig, 0xf1, 0x04);
	EXPECT_SCREEN(rig, "");
}

static void erases_after_a_time_without_signal(struct kunit *test)
{
	struct rig *rig = test->priv;

	send(rig, RDC "Hi");
	wait_frames(rig, 600);
	EXPECT_SCREEN(rig, "15:Hi|");

	set(rig, 0xf0, 0x60);
	for (unsigned int code = 0; code < 4; code++) {
		set(rig, 0xf5, code << 4);
		send(rig, ROW_15 "ho");
		wait_frames(rig, 60 * (code + 1) - 2);
		EXPECT_SCREEN(rig, "15:ho|");
		wait_frames(rig, 3);
		EXPECT_SCREEN(rig, "");
	}

	set(rig, 0xf0, 0x10);
	bench_expect_violation(rig->bench, "cc_timer_erase");
}

static void erases_after_eight_seconds_of_nulls(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig->gen.captions->padding = true;
	set(rig, 0xf0, 0x60);
	send(rig, RDC "Hi");
	wait_frames(rig, 600);
	EXPECT_SCREEN(rig, "15:Hi|");

	send(rig, "ho");
	set(rig, 0xf5, 0x40);
	wait_frames(rig, 238);
	EXPECT_SCREEN(rig, "15:Hiho|");
	wait_frames(rig, 4);
	EXPECT_SCREEN(rig, "");
}

static void erases_while_a_tape_pauses(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig->gen.knobs[VSIM_SOURCE_VCR] = VSIM_VCR_PAUSE;
	send(rig, RDC "Hi");
	EXPECT_SCREEN(rig, "15:Hi|");
	set(rig, 0xf3, 0x20);
	EXPECT_SCREEN(rig, "");
}

static void expect_fifo(struct rig *rig, const char *bytes)
{
	for (; *bytes; bytes++) {
		KUNIT_ASSERT_EQ(rig->test, rig_read(rig, DEC, 0xf6) & 0x06, 0x04);
		KUNIT_EXPECT_EQ(rig->test, rig_read(rig, DEC, 0xf7), with_parity(*bytes));
	}

	KUNIT_EXPECT_EQ(rig->test, rig_read(rig, DEC, 0xf6), 0x02);
}

/* A programme's name, with a caption in the middle of it. */
#define XDS "\x01\x03Ne\x15\x29S3\x02\x03ws\x0f\x50S3"

static void hands_xds_to_the_host(struct kunit *test)
{
	struct rig *rig = test->priv;

	set(rig, 0xf0, 0x08);
	send_in(rig, 2, XDS);
	set(rig, 0xf0, 0x02);
	set(rig, 0xfb, 0x20);
	send_in(rig, 2, XDS);
	expect_fifo(rig, "");
	EXPECT_SCREEN(rig, "15:S3|");

	set(rig, 0xf0, 0x08);
	queue(rig, 1, RDC "S1");
	send_in(rig, 2, XDS);
	expect_fifo(rig, "\x01\x03Ne\x02\x03ws\x0f\x50");
	EXPECT_SCREEN(rig, "15:S1|");

	set(rig, 0xf3, 0x80);
	send(rig, EDM);
	expect_fifo(rig, EDM);

	rig_read(rig, DEC, 0xf7);
	bench_expect_violation(rig->bench, "without xds_fifo_rdy");
}

static void a_full_fifo_drops_new_pairs(struct kunit *test)
{
	struct rig *rig = test->priv;

	set(rig, 0xf0, 0x08);
	set(rig, 0xfb, 0x20);
	send_in(rig, 2, "\x01\x03The quick brown fox jumps over it.");
	KUNIT_EXPECT_EQ(test, rig_read(rig, DEC, 0xf6), 0x05);
	expect_fifo(rig, "\x01\x03The quick brown fox jumps over");
}

static const struct fifo_case {
	const char *name;
	int reading;
	u8 mode;
	const char *bytes;
} fifo_cases[] = {
	{ "CC1", -1, 0x00, "a1" PAD PAD "c1" },
	{ "CC2 has the same bytes", -1, 0x01, "a1" PAD PAD "c1" },
	{ "CC3", -1, 0x02, "a2b2c2" },
	{ "fifo_no_nulls", VSIM_VP77_FIFO_NO_NULLS, 0x00, "a1c1" },
	{ "fifo_both_fields", VSIM_VP77_FIFO_BOTH_FIELDS, 0x00, "a1a2" PAD PAD "b2c1c2" },
};

KUNIT_ARRAY_PARAM_DESC(fifo, fifo_cases, name);

static void debug_fifo_hands_captions_to_the_host(struct kunit *test)
{
	const struct fifo_case *c = test->param_value;
	struct rig *rig = test->priv;
	struct vsim_chip *chip = rig->bench->chip;
	u32 past_us;

	if (c->reading >= 0)
		chip->readings[c->reading] = 1;
	set(rig, 0xf0, c->mode);
	set(rig, 0xfb, 0x20);
	send(rig, "no");
	set(rig, 0xf3, 0x80);

	/* To the end of a frame, so that field 1 comes first. */
	div_u64_rem(ktime_to_us(chip->time), FRAME_US, &past_us);
	bench_wait_us(rig->bench, FRAME_US - past_us + FRAME_US * 3 / 4);
	queue(rig, 1, "a1" PAD PAD "c1");
	send_in(rig, 2, "a2b2c2");
	expect_fifo(rig, c->bytes);
}

static void a_small_fifo_without_parity_splits_a_pair(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig->bench->chip->readings[VSIM_VP77_FIFO_16_BYTES] = 1;
	rig->bench->chip->readings[VSIM_VP77_FIFO_NO_PARITY] = 1;
	set(rig, 0xfb, 0x20);
	set(rig, 0xf3, 0x80);
	send(rig, "ABCDEFGHIJKLMNOPQR");
	KUNIT_EXPECT_EQ(test, rig_read(rig, DEC, 0xf6), 0x05);
	KUNIT_EXPECT_EQ(test, rig_read(rig, DEC, 0xf7), 'A');

	send(rig, "ST");
	for (const char *byte = "BCDEFGHIJKLMNOPS"; *byte; byte++)
		KUNIT_EXPECT_EQ(test, rig_read(rig, DEC, 0xf7), *byte);
	expect_fifo(rig, "");
}

static void draws_cells_at_the_start_position(struct kunit *test)
{
	struct rig *rig = test->priv;

	set(rig, 0xfa, 104);
	set(rig, 0xfb, 22);
	send(rig, RDC ROW_1 BLOCK " \x14\x7e   " BLOCK);
	expect_pixel(rig, 104, 44, WHITE);
	expect_pixel(rig, 103, 44, VIDEO);
	expect_pixel(rig, 104, 43, VIDEO);
	expect_pixel(rig, 120, 44, BLACK);
	expect_pixel(rig, 615, 433, WHITE);
	expect_pixel(rig, 616, 433, VIDEO);
	expect_pixel(rig, 615, 434, VIDEO);

	set(rig, 0xf1, 0x08);
	expect_pixel(rig, 104, 44, VIDEO);
}

/* A red block and space, a space on translucent blue, and a transparent one. */
static void colours_follow_the_codes_or_the_host(struct kunit *test)
{
	struct rig *rig = test->priv;

	send(rig, RDC ROW_1_RED BLOCK "  " PAD "\x10\x25" CLEAR_SPACE);
	expect_pixel(rig, 8, 8, RED);
	expect_pixel(rig, 24, 25, BLACK);
	expect_pixel(rig, 40, 8, 0x47b877);
	expect_pixel(rig, 56, 8, VIDEO);

	set(rig, 0xf4, 0x80);
	set(rig, 0xf3, 0x40);
	expect_pixel(rig, 56, 8, BLUE);

	set(rig, 0xf4, 0x4a);
	set(rig, 0xf1, 0x02);
	expect_pixel(rig, 24, 8, RED);
	expect_pixel(rig, 24, 25, GREEN);

	set(rig, 0xf1, 0x10);
	expect_pixel(rig, 8, 8, 0x912236);
}

static void flashes_once_a_second(struct kunit *test)
{
	struct rig *rig = test->priv;
	u32 before;

	send(rig, RDC ROW_1 FON BLOCK PAD);
	before = bench_pixel(bench_frame(rig->bench, VSIM_VP77_PORT_OUT), 24, 8);
	bench_wait_us(rig->bench, 500000);
	expect_pixel(rig, 24, 8, before == WHITE ? BLACK : WHITE);
}

/* Row 14 starts on line 169 of a field, and row 15 on line 182. */
static void rolls_up_at_the_chosen_speed(struct kunit *test)
{
	struct rig *rig = test->priv;

	send(rig, RU2 BLOCK PAD);
	set(rig, 0xf2, 0x61);
	wait_frames(rig, 5);
	expect_pixel(rig, 8, 2 * 176, VIDEO);
	expect_pixel(rig, 8, 2 * 177, WHITE);
	wait_frames(rig, 8);
	expect_pixel(rig, 8, 2 * 169, WHITE);
	expect_pixel(rig, 8, 2 * 182, VIDEO);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(obeys_cea_608, scripts_gen_params),
	KUNIT_CASE(cc_mode_picks_one_of_eight_services),
	KUNIT_CASE(takes_a_pair_in_each_frame),
	KUNIT_CASE(the_source_refuses_what_it_cannot_send),
	KUNIT_CASE(one_wrong_setting_hides_the_captions),
	KUNIT_CASE(slices_625_lines),
	KUNIT_CASE(takes_pairs_from_the_host),
	KUNIT_CASE(the_host_edits_the_screen),
	KUNIT_CASE(erases_after_a_time_without_signal),
	KUNIT_CASE(erases_after_eight_seconds_of_nulls),
	KUNIT_CASE(erases_while_a_tape_pauses),
	KUNIT_CASE(hands_xds_to_the_host),
	KUNIT_CASE(a_full_fifo_drops_new_pairs),
	KUNIT_CASE_PARAM(debug_fifo_hands_captions_to_the_host, fifo_gen_params),
	KUNIT_CASE(a_small_fifo_without_parity_splits_a_pair),
	KUNIT_CASE(draws_cells_at_the_start_position),
	KUNIT_CASE(colours_follow_the_codes_or_the_host),
	KUNIT_CASE(flashes_once_a_second),
	KUNIT_CASE(rolls_up_at_the_chosen_speed),
	{ }
};

static struct kunit_suite suite = {
	.name = "sim-vp77-captions",
	.init = captions_init,
	.exit = rig_exit,
	.test_cases = cases,
};

kunit_test_suite(suite);
