// SPDX-License-Identifier: GPL-2.0
/* The ZURAC model's picture, from the input ports to the background. */

#include "sim-zurac-bench.h"

#define DE_DIM_EN 0x01
#define GAMMAUSE 0x80
#define BKFRC 0x10

/* Red tells a pixel's column and green its line. */
static void paint_position(unsigned int x, unsigned int y, u8 *pixel)
{
	pixel[0] = x;
	pixel[1] = y;
	pixel[2] = 0xff;
}

static void paint_ramp(unsigned int x, unsigned int y, u8 *pixel)
{
	memset(pixel, x, VSIM_COMPONENTS);
}

static void paint_edge(unsigned int x, unsigned int y, u8 *pixel)
{
	memset(pixel, x < 100 ? 40 : 200, VSIM_COMPONENTS);
}

static struct bench *small_bench(struct kunit *test, bench_painter *paint)
{
	struct bench *b = test->priv;

	b->feeds[VSIM_ZURAC_PORT_A].paint = paint;
	b->feeds[VSIM_ZURAC_PORT_B].paint = paint;
	zurac_setup_small(b);

	return b;
}

static u32 shown(struct bench *b, unsigned int x, unsigned int y)
{
	return bench_pixel(bench_frame(b, VSIM_ZURAC_PACLK), x, y);
}

static const struct window_row {
	const char *name;
	u8 reg, value;
	unsigned int x, y;
	u32 pixel;
} window_rows[] = {
	{ "the last pixel", INCTR0, 0x00, 255, 63, 0xff3fff },
	{ "IH_ASTART late", IH_ASTART, 103, 0, 0, 0x0300ff },
	{ "IH_ASTART early, in the porch", IH_ASTART, 99, 0, 0, 0x000000 },
	{ "IH_ASTART early, in the picture", IH_ASTART, 99, 5, 0, 0x0400ff },
	{ "IV_ASTART late", IV_ASTART, 10, 0, 0, 0x0002ff },
	{ "IH_PULW covers", IH_PULW, 104, 3, 0, 0x000000 },
	{ "IH_PULW ends", IH_PULW, 104, 4, 0, 0x0400ff },
	{ "IH_DELAY4WRAP", IH_DELAY4WRAP, 2, 0, 0, 0x0100ff },
	{ "IV_DELAY4WRAP", IV_DELAY4WRAP, 3, 0, 0, 0x0001ff },
	{ "IHS_POL right", INCTR0, 0xc0, 0, 0, 0x0000ff },
	{ "IHS_POL wrong", INCTR0, 0x80, 0, 0, 0x2800ff },
	{ "DE", INCTR0, 0x0b, 9, 0, 0x0900ff },
	{ "DE_DELAY -2", INCTR0, 0x0c, 9, 0, 0x0700ff },
	{ "DE_DELAY +1", INCTR0, 0x0e, 9, 0, 0x0a00ff },
	{ "PH_ASTART late", PH_ASTART, PANEL_LEFT + 5, 5, 0, 0x0000ff },
	{ "PV_ASTART early", PV_ASTART, PANEL_TOP - 2, 0, 0, 0x0002ff },
};

KUNIT_ARRAY_PARAM_DESC(window, window_rows, name);

static void windows_move_the_picture(struct kunit *test)
{
	const struct window_row *row = test->param_value;
	struct bench *b = small_bench(test, paint_position);

	bench_write(b, row->reg, row->value);
	KUNIT_EXPECT_EQ(test, shown(b, row->x, row->y), row->pixel);
}

static void takes_its_timing_from_sync_or_de(struct kunit *test)
{
	struct bench *b = small_bench(test, paint_position);
	struct vsim_bus *bus = &b->feeds[VSIM_ZURAC_PORT_A].signal.bus;

	bus->has_sync = false;
	zurac_expect_no_lock(b, "no sync");
	bench_write(b, INCTR0, 0x08);
	zurac_expect_lock(b);
	bus->de_low = true;
	zurac_expect_no_lock(b, "DE");
}

static void rgb_on_port_b_needs_the_clock_and_syncs_of_port_a(struct kunit *test)
{
	struct bench *b = small_bench(test, NULL);
	struct vsim_signal signal = b->feeds[VSIM_ZURAC_PORT_A].signal;

	signal.bus.drive_falling = false;
	bench_feed(b, VSIM_ZURAC_PORT_B, signal);
	b->feeds[VSIM_ZURAC_PORT_B].colour[1] = 0x55;
	bench_write(b, INCTR0, 0x20);
	bench_write(b, INCTR1, 0x83);
	zurac_expect_no_lock(b, "VHSYN_SEL");
	bench_write(b, MISCTR0, BYPASS | 0x20);
	zurac_expect_no_lock(b, "IACLK, which lacks port B's clock");
	bench_write(b, MISCTR1, 0x01);
	zurac_expect_no_lock(b, "ICLK take 3000000 pixels");

	bench_write(b, MISCTR1, 0x03);
	vsim_zurac_setup(b->chip)->port_b_clocks_iaclk = true;
	KUNIT_EXPECT_EQ(test, shown(b, 0, 0), 0x005500);
}

static void interleaves_two_ports(struct kunit *test)
{
	struct bench *b = small_bench(test, paint_position);

	zurac_setup_input(b, &small, true);
	KUNIT_EXPECT_EQ(test, shown(b, 6, 1), 0x0601ff);
	KUNIT_EXPECT_EQ(test, shown(b, 7, 1), 0x0701ff);

	bench_write(b, INCTR1, 0x05);
	KUNIT_EXPECT_EQ(test, shown(b, 6, 1), 0x0701ff);
	KUNIT_EXPECT_EQ(test, shown(b, 7, 1), 0x0601ff);

	/* IH_PULW counts clocks of two pixels. */
	bench_write(b, IH_PULW, 52);
	KUNIT_EXPECT_EQ(test, shown(b, 3, 1), 0x000000);
	KUNIT_EXPECT_EQ(test, shown(b, 4, 1), 0x0501ff);

	b->feeds[VSIM_ZURAC_PORT_B].signal.bus.staggered = true;
	zurac_expect_no_lock(b, "offset");
	bench_write(b, INCTR1, 0x09);
	zurac_expect_lock(b);
}

/* BT.601's 100% red, on black. */
static void paint_yuv(unsigned int x, unsigned int y, u8 *pixel)
{
	static const u8 red[] = { 81, 90, 240 }, black[] = { 16, 128, 128 };

	memcpy(pixel, x >= 8 && y >= 2 ? red : black, VSIM_COMPONENTS);
}

static void decodes_yuv_on_port_b(struct kunit *test)
{
	struct bench *b = small_bench(test, paint_yuv);
	struct vsim_signal signal = b->feeds[VSIM_ZURAC_PORT_A].signal;

	signal.bus.format = MEDIA_BUS_FMT_UYVY8_1X16;
	bench_feed(b, VSIM_ZURAC_PORT_B, signal);
	bench_write(b, INCTR1, 0x00);
	bench_write(b, MISCTR1, 0x01);
	KUNIT_EXPECT_EQ(test, shown(b, 0, 0), 0x000000);
	KUNIT_EXPECT_EQ(test, shown(b, 8, 2), 0xfe0000);

	signal.bus.format = MEDIA_BUS_FMT_UYVY8_2X8;
	signal.bus.clock = vsim_hz(2 * small.pixel_hz);
	bench_feed(b, VSIM_ZURAC_PORT_B, signal);
	zurac_expect_no_lock(b, "bus format");
	bench_write(b, INCTR1, 0x10);
	bench_write(b, IVHREF_DELAY, 0x12);
	KUNIT_EXPECT_EQ(test, shown(b, 0, 0), 0xfe0000);

	/* In two's complement the same bytes are Cb 90 and Cr -16. */
	bench_write(b, INCTR1, 0x30);
	KUNIT_EXPECT_EQ(test, shown(b, 0, 0), 0x3235ff);

	vsim_zurac_setup(b->chip)->twos_complement = true;
	KUNIT_EXPECT_EQ(test, shown(b, 0, 0), 0xfe0000);
	bench_write(b, INCTR1, 0x10);
	KUNIT_EXPECT_EQ(test, shown(b, 0, 0), 0x3235ff);
}

static struct bench *yuv16_bench(struct kunit *test)
{
	struct bench *b = small_bench(test, NULL);
	struct vsim_signal signal = b->feeds[VSIM_ZURAC_PORT_A].signal;

	signal.bus.format = MEDIA_BUS_FMT_UYVY8_1X16;
	bench_feed(b, VSIM_ZURAC_PORT_B, signal);
	bench_write(b, INCTR1, 0x00);

	return b;
}

/* Table 3 has LLC on IBCLK, and Table 21 makes ICLK half of that. */
static void yuv16_runs_on_llc_unless_iaclk_is_wired(struct kunit *test)
{
	struct bench *b = yuv16_bench(test);

	zurac_expect_no_lock(b, "IACLK, which lacks port B's clock");
	bench_write(b, MISCTR1, 0x01);
	zurac_expect_lock(b);

	vsim_zurac_setup(b->chip)->port_b_clocks_iaclk = true;
	zurac_expect_no_lock(b, "ICLK take 3000000 pixels");
	bench_write(b, MISCTR1, 0x03);
	zurac_expect_lock(b);

	bench_write(b, INCTR1, 0x03);
	zurac_expect_no_lock(b, "IACLK, which lacks port A's clock");
}

static noinline_for_stack void feed_yuv_to_port_b(struct bench *b, const struct mode *mode)
{
	struct vsim_signal yuv = bench_rgb_signal(mode->pixel_hz, mode->h, mode->v);

	yuv.bus.format = MEDIA_BUS_FMT_UYVY8_2X8;
	yuv.bus.clock = vsim_rate_scale(yuv.pixel_rate, 2, 1);
	bench_feed(b, VSIM_ZURAC_PORT_B, yuv);
}

/* The two signals share no clock, no line rate and no colour. */
static void the_registers_choose_between_two_inputs(struct kunit *test)
{
	const struct mode tv = { 12000000, { 80, 120, 256, 544 }, { 2, 6, 64, 128 } };
	struct bench *b = small_bench(test, NULL);
	struct vsim_signal rgb = b->feeds[VSIM_ZURAC_PORT_A].signal;

	feed_yuv_to_port_b(b, &tv);
	b->feeds[VSIM_ZURAC_PORT_A].colour[1] = 0x55;
	memcpy(b->feeds[VSIM_ZURAC_PORT_B].colour, "\xeb\x80\x80", VSIM_COMPONENTS);
	KUNIT_EXPECT_EQ(test, shown(b, 0, 0), 0x005500);

	zurac_setup(b, &tv, unity, unity, tv.h.active, tv.v.active);
	bench_feed(b, VSIM_ZURAC_PORT_A, rgb);
	bench_write(b, INCTR1, 0x10);
	zurac_expect_no_lock(b, "IACLK, which lacks port B's clock");
	bench_write(b, MISCTR1, 0x01);
	KUNIT_EXPECT_EQ(test, shown(b, 0, 0), 0xffffff);

	/* HPERHIGH has port A's 15 kHz, and not port B's 12 kHz. */
	bench_wait_us(b, USEC_PER_SEC);
	KUNIT_EXPECT_EQ(test, bench_read(b, 0xd3), XTAL_HZ / 15000 / 16);

	bench_write(b, INCTR0, 0x08);
	zurac_expect_no_lock(b, "DE_ON");
	bench_write(b, INCTR0, 0x00);

	zurac_setup_small(b);
	zurac_expect_no_lock(b, "IBCLK, which lacks port A's clock");
	bench_write(b, MISCTR1, 0x03);
	KUNIT_EXPECT_EQ(test, shown(b, 0, 0), 0x005500);
}

static void cref_inv_must_suit_the_board(struct kunit *test)
{
	struct bench *b = yuv16_bench(test);

	bench_write(b, MISCTR1, 0x01);
	bench_write(b, MISCTR0, BYPASS | 0x40);
	zurac_expect_no_lock(b, "CREF is active high");
	vsim_zurac_setup(b->chip)->cref_low = true;
	zurac_expect_lock(b);
	bench_write(b, MISCTR0, BYPASS);
	zurac_expect_no_lock(b, "CREF is active low");
}

/* Register 6Eh: "in the order of sharpness to smoothness", SALGO is 2, 0, 1 and 3. */
static void filters_have_the_datasheets_order(struct kunit *test)
{
	static const u8 order[] = { 2, 0, 1, 3 };
	struct bench *b = small_bench(test, paint_edge);
	unsigned int sharper = 256;

	zurac_setup(b, &small, (struct factor){ 2, 1 }, unity, 512, 64);

	for (unsigned int i = 0; i < ARRAY_SIZE(order); i++) {
		unsigned int peak;

		bench_write(b, SDNAHHINC, order[i] << 6 | 15);
		peak = shown(b, 201, 0) & 0xff;
		KUNIT_EXPECT_LT(test, peak, sharper);
		sharper = peak;
	}

	KUNIT_EXPECT_EQ(test, sharper, 200);
}

/* Table 11. Level 128 times n/128 is n; the offsets are added to the level given. */
static const struct tone_row {
	u8 contrast, brightness, level, result;
} tone_rows[] = {
	{ 0x7f, 0x00, 128, 255 }, { 0x7e, 0x00, 128, 254 }, { 0x02, 0x00, 128, 130 },
	{ 0x01, 0x00, 128, 129 }, { 0x00, 0x00, 128, 128 }, { 0xff, 0x00, 128, 127 },
	{ 0xfe, 0x00, 128, 126 }, { 0x82, 0x00, 128, 2 }, { 0x81, 0x00, 128, 1 },
	{ 0x80, 0x00, 128, 0 },
	{ 0x00, 0x7f, 0, 127 }, { 0x00, 0x7e, 0, 126 }, { 0x00, 0x7d, 0, 125 },
	{ 0x00, 0x02, 0, 2 }, { 0x00, 0x01, 0, 1 }, { 0x00, 0xff, 200, 199 },
	{ 0x00, 0xfe, 200, 198 }, { 0x00, 0xfd, 200, 197 }, { 0x00, 0x82, 200, 74 },
	{ 0x00, 0x81, 200, 73 }, { 0x00, 0x80, 200, 72 },
	/* Figure 8: the gain comes first. */
	{ 0xc0, 0x14, 100, 70 },
};

static void tone_desc(const struct tone_row *row, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "contrast %02x, brightness %02x", row->contrast,
		 row->brightness);
}

KUNIT_ARRAY_PARAM(tone, tone_rows, tone_desc);

static void corrects_each_colour_as_in_table_11(struct kunit *test)
{
	static const u8 contrast[] = { RCONTRAST, GCONTRAST, BCONTRAST };
	static const u8 brightness[] = { RBRIGHTNESS, GBRIGHTNESS, BBRIGHTNESS };
	const struct tone_row *row = test->param_value;
	struct bench *b = small_bench(test, paint_ramp);
	u8 expected[] = { row->level, row->level, row->level };
	const u8 *pixel;

	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++) {
		bench_write(b, contrast[c], row->contrast);
		bench_write(b, brightness[c], row->brightness);
		expected[c] = row->result;
		pixel = vsim_pixel(bench_frame(b, VSIM_ZURAC_PACLK), row->level, 0);
		KUNIT_EXPECT_MEMEQ(test, pixel, expected, sizeof(expected));
	}
}

static void gamma_load(struct bench *b, u8 port, int first, int slope)
{
	for (int i = 0; i < 256; i++) {
		bench_write(b, port, (first + slope * i) & 0xff);
		bench_write(b, port, (first + slope * i) >> 8);
	}
}

static void gamma_follows_brightness(struct kunit *test)
{
	struct bench *b = small_bench(test, paint_ramp);

	/* The second load shows that a port starts again after 512 bytes. */
	gamma_load(b, GRWADDR, 0, 0);
	gamma_load(b, GRWADDR, 1023, -4);
	gamma_load(b, GGWADDR, 0, 2);
	gamma_load(b, GBWADDR, 512, 1);
	KUNIT_EXPECT_EQ(test, shown(b, 0x40, 0), 0x404040);

	bench_write(b, MISCTR0, BYPASS | GAMMAUSE);
	KUNIT_EXPECT_EQ(test, shown(b, 0x40, 0), 0xbf2090);
	KUNIT_EXPECT_EQ(test, shown(b, 0xff, 0), 0x007fbf);

	bench_write(b, GBRIGHTNESS, 0x10);
	KUNIT_EXPECT_EQ(test, shown(b, 0x40, 0), 0xbf2890);
}

static void gamma_may_take_the_high_byte_first(struct kunit *test)
{
	struct bench *b = small_bench(test, paint_ramp);

	bench_write(b, MISCTR0, BYPASS | GAMMAUSE);
	bench_write(b, GRWADDR, 0x02);
	bench_write(b, GRWADDR, 0xfd);
	bench_take_reading(b, VSIM_ZURAC_GAMMA_HIGH_BYTE_FIRST);
	bench_write(b, GGWADDR, 0x02);
	bench_write(b, GGWADDR, 0xfd);

	/* Red has 102h, and green 2FDh. */
	KUNIT_EXPECT_EQ(test, shown(b, 0, 0) >> 8, 0x40bf);
}

static void clut_load(struct bench *b, unsigned int index, u16 colour)
{
	for (unsigned int i = 0; i < 16; i++) {
		bench_write(b, CLUTWADDR, i == index ? colour & 0xff : 0);
		bench_write(b, CLUTWADDR, i == index ? colour >> 8 : 0);
	}
}

static void tables_may_need_the_panel_clock(struct kunit *test)
{
	struct bench *b = small_bench(test, NULL);

	bench_write(b, PLLCNTL, 0x80);
	bench_write(b, OUTCTR1, BKFRC);
	for (unsigned int needed = 0; needed < 2; needed++) {
		vsim_zurac_setup(b->chip)->rams_need_pclk = needed;
		clut_load(b, 0, 0x001f);
		bench_write(b, OUTCTR2, 0);
		clut_load(b, 0, 0xf800);
		bench_write(b, OUTCTR2, PCLKIN_EXT);
		KUNIT_EXPECT_EQ(test, shown(b, 0, 0), needed ? 0x0000ff : 0xff0000);
	}
}

static void tables_do_not_survive_a_reset(struct kunit *test)
{
	struct bench *b = small_bench(test, paint_ramp);

	gamma_load(b, GRWADDR, 0, 4);
	clut_load(b, 0, 0x0000);
	b->chip->model->reset(b->chip);
	zurac_setup_small(b);

	bench_write(b, MISCTR0, BYPASS | GAMMAUSE);
	KUNIT_EXPECT_NE(test, shown(b, 0x40, 0) >> 16, 0x40);
	bench_write(b, OUTCTR1, BKFRC);
	KUNIT_EXPECT_NE(test, shown(b, 0, 0), 0x000000);
}

static void dims_a_window_of_the_panel(struct kunit *test)
{
	struct bench *b = small_bench(test, NULL);

	memset(b->feeds[VSIM_ZURAC_PORT_A].colour, 0x80, VSIM_COMPONENTS);
	zurac_write16(b, PH_ASTART, PANEL_LEFT + 4);
	zurac_write16(b, DMH_START, 10);
	zurac_write16(b, DMH_END, 20);
	zurac_write16(b, DMV_START, 5);
	zurac_write16(b, DMV_END, 4 << 12 | 8);
	KUNIT_EXPECT_EQ(test, shown(b, 10, 5), 0x808080);

	bench_write(b, MISCTR0, BYPASS | DE_DIM_EN);
	KUNIT_EXPECT_EQ(test, shown(b, 10, 5), 0x202020);
	KUNIT_EXPECT_EQ(test, shown(b, 19, 7), 0x202020);
	KUNIT_EXPECT_EQ(test, shown(b, 9, 5), 0x808080);
	KUNIT_EXPECT_EQ(test, shown(b, 10, 4), 0x808080);
	KUNIT_EXPECT_EQ(test, shown(b, 20, 7), 0x808080);
	KUNIT_EXPECT_EQ(test, shown(b, 19, 8), 0x808080);
}

static void dither_keeps_the_mean_with_fewer_bits(struct kunit *test)
{
	static const char *const names[] = { "0", "1", "2", "4" };
	static const u8 lost_bits[] = { 0x00, 0x01, 0x03, 0x0f };
	struct bench *b = small_bench(test, NULL);

	memset(b->feeds[VSIM_ZURAC_PORT_A].colour, 101, VSIM_COMPONENTS);

	for (unsigned int i = 0; i < ARRAY_SIZE(names); i++) {
		const struct vsim_frame *frame;
		unsigned int sum = 0, used = 0;

		bench_write(b, OUTCTR0, i << 5);
		bench_expect_output(b, "dither_bits", names[i]);

		frame = bench_frame(b, VSIM_ZURAC_PACLK);
		for (size_t n = 0; n < vsim_frame_bytes(frame); n++) {
			sum += frame->data[n];
			used |= frame->data[n];
		}

		KUNIT_EXPECT_EQ(test, used & lost_bits[i], 0);
		KUNIT_EXPECT_EQ(test, sum, 101 * vsim_frame_bytes(frame));
	}
}

static void noise_and_feedback_change_the_dither(struct kunit *test)
{
	struct bench *b = small_bench(test, paint_ramp);
	u8 ordered[64 * VSIM_COMPONENTS];

	bench_write(b, OUTCTR0, 0x40);
	memcpy(ordered, bench_frame(b, VSIM_ZURAC_PACLK)->data, sizeof(ordered));

	bench_write(b, MISCTR1, 0x13);
	KUNIT_EXPECT_MEMNEQ(test, bench_frame(b, VSIM_ZURAC_PACLK)->data, ordered, sizeof(ordered));

	bench_write(b, MISCTR1, 0x03);
	bench_write(b, OUTCTR2, PCLKIN_EXT | 0x04);
	KUNIT_EXPECT_MEMNEQ(test, bench_frame(b, VSIM_ZURAC_PACLK)->data, ordered, sizeof(ordered));
}

/* A shift register of n bits has 2 ^ n - 1 states. */
static void each_generator_has_its_own_period(struct kunit *test)
{
	static const char *const names[] = { "10", "12", "16" };
	static const unsigned int periods[] = { 1023, 4095, 65535 };
	struct bench *b = small_bench(test, NULL);

	memset(b->feeds[VSIM_ZURAC_PORT_A].colour, 102, VSIM_COMPONENTS);
	zurac_setup(b, &small, (struct factor){ 2, 1 }, (struct factor){ 3, 1 }, 512, 192);
	bench_write(b, OUTCTR0, 0x40);

	for (unsigned int i = 0; i < ARRAY_SIZE(periods); i++) {
		const u8 *noise;

		bench_write(b, MISCTR1, (i + 1) << 4 | 0x03);
		bench_expect_output(b, "dither_rng", names[i]);
		noise = bench_frame(b, VSIM_ZURAC_PACLK)->data;
		for (unsigned int n = 0; n < ARRAY_SIZE(periods); n++)
			KUNIT_EXPECT_EQ(test, !memcmp(noise, noise + 3 * periods[n], 300), n == i);
	}
}

/* With feedback, the error that adds up along a line stays below one step of 4. */
static void feedback_keeps_the_error_of_a_line_small(struct kunit *test)
{
	struct bench *b = small_bench(test, NULL);

	memset(b->feeds[VSIM_ZURAC_PORT_A].colour, 102, VSIM_COMPONENTS);
	bench_write(b, OUTCTR0, 0x40);
	bench_write(b, MISCTR1, 0x33);

	for (unsigned int on = 0; on < 2; on++) {
		const struct vsim_frame *frame;
		int error = 0, worst = 0;

		bench_write(b, OUTCTR2, PCLKIN_EXT | on << 2);
		bench_expect_output(b, "dither_feedback", on ? "1" : "0");
		frame = bench_frame(b, VSIM_ZURAC_PACLK);
		for (unsigned int x = 0; x < frame->width; x++) {
			error += *vsim_pixel(frame, x, 0) - 102;
			worst = max(worst, abs(error));
		}
		KUNIT_EXPECT_EQ(test, worst < 4, on);
	}
}

static void background_surrounds_or_covers_the_picture(struct kunit *test)
{
	struct bench *b = small_bench(test, paint_position);

	zurac_setup(b, &small, unity, unity, 300, 100);
	zurac_write16(b, PH_ASTART, PANEL_LEFT + 20);
	zurac_write16(b, PV_ASTART, PANEL_TOP + 10);
	clut_load(b, 5, 0xfc00);
	bench_write(b, OUTCTR1, 5);

	KUNIT_EXPECT_EQ(test, shown(b, 20, 10), 0x0000ff);
	KUNIT_EXPECT_EQ(test, shown(b, 275, 73), 0xff3fff);
	KUNIT_EXPECT_EQ(test, shown(b, 19, 10), 0xff8200);
	KUNIT_EXPECT_EQ(test, shown(b, 20, 9), 0xff8200);
	KUNIT_EXPECT_EQ(test, shown(b, 276, 73), 0xff8200);
	KUNIT_EXPECT_EQ(test, shown(b, 275, 74), 0xff8200);

	bench_write(b, RBRIGHTNESS, 0x80);
	bench_write(b, OUTCTR1, BKFRC | 5);
	KUNIT_EXPECT_EQ(test, shown(b, 20, 10), 0xff8200);
}

/* Register B6h: video * 6/8 + CLUT * 2/8. */
static void background_blends_in_eighths(struct kunit *test)
{
	struct bench *b = small_bench(test, paint_ramp);

	bench_write(b, OUTCTR1, BKFRC);
	bench_write(b, CLUT_ALPHA, 0x08 | 6);
	clut_load(b, 0, 0x8000);
	KUNIT_EXPECT_EQ(test, shown(b, 0x40, 0), 0x840000);
	clut_load(b, 0, 0x8020);
	KUNIT_EXPECT_EQ(test, shown(b, 0x40, 0), 0x513030);

	bench_write(b, CLUT_ALPHA, 6);
	KUNIT_EXPECT_EQ(test, shown(b, 0x40, 0), 0x840400);
}

static void free_run_shows_the_background_without_input(struct kunit *test)
{
	struct bench *b = test->priv;

	clut_load(b, 0, 0x001f);
	KUNIT_EXPECT_EQ(test, shown(b, 1023, 767), 0x000000);
	bench_write(b, OUTCTR1, BKFRC);
	KUNIT_EXPECT_EQ(test, shown(b, 1023, 767), 0x0000ff);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(windows_move_the_picture, window_gen_params),
	KUNIT_CASE(takes_its_timing_from_sync_or_de),
	KUNIT_CASE(rgb_on_port_b_needs_the_clock_and_syncs_of_port_a),
	KUNIT_CASE(interleaves_two_ports),
	KUNIT_CASE(decodes_yuv_on_port_b),
	KUNIT_CASE(yuv16_runs_on_llc_unless_iaclk_is_wired),
	KUNIT_CASE(the_registers_choose_between_two_inputs),
	KUNIT_CASE(cref_inv_must_suit_the_board),
	KUNIT_CASE(filters_have_the_datasheets_order),
	KUNIT_CASE_PARAM(corrects_each_colour_as_in_table_11, tone_gen_params),
	KUNIT_CASE(gamma_follows_brightness),
	KUNIT_CASE(gamma_may_take_the_high_byte_first),
	KUNIT_CASE(tables_may_need_the_panel_clock),
	KUNIT_CASE(tables_do_not_survive_a_reset),
	KUNIT_CASE(dims_a_window_of_the_panel),
	KUNIT_CASE(dither_keeps_the_mean_with_fewer_bits),
	KUNIT_CASE(noise_and_feedback_change_the_dither),
	KUNIT_CASE(each_generator_has_its_own_period),
	KUNIT_CASE(feedback_keeps_the_error_of_a_line_small),
	KUNIT_CASE(background_surrounds_or_covers_the_picture),
	KUNIT_CASE(background_blends_in_eighths),
	KUNIT_CASE(free_run_shows_the_background_without_input),
	{ }
};

static struct kunit_suite suite = {
	.name = "sim-zurac-picture",
	.init = zurac_test_init,
	.exit = bench_exit,
	.test_cases = cases,
};

kunit_test_suite(suite);
