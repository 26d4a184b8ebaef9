// SPDX-License-Identifier: GPL-2.0
/* The VT1625 model's picture, on its DACs and on a TV. */

#include "../../drivers/sim/board/pin-map.h"
#include "sim-vt1625-bench.h"

/* After start_plain(), the input's first pixel is here in a DAC's first row, at its own size. */
#define LEFT	12

static const u32 bars[] = {
	0xbfbfbf, 0xbfbf00, 0x00bfbf, 0x00bf00, 0xbf00bf, 0xbf0000, 0x0000bf, 0x000000
};

static void paint_colour(struct bench *b, u32 colour)
{
	b->feeds[0].colour[0] = colour >> 16;
	b->feeds[0].colour[1] = colour >> 8;
	b->feeds[0].colour[2] = colour;
}

static void paint_column(unsigned int x, unsigned int y, u8 *pixel)
{
	memset(pixel, x == 100 ? 255 : 0, VSIM_COMPONENTS);
}

static void paint_grating(unsigned int x, unsigned int y, u8 *pixel)
{
	memset(pixel, x % 2 ? 255 : 0, VSIM_COMPONENTS);
}

static void paint_row(unsigned int x, unsigned int y, u8 *pixel)
{
	memset(pixel, y == 100 ? 255 : 0, VSIM_COMPONENTS);
}

static void paint_blue_from_100(unsigned int x, unsigned int y, u8 *pixel)
{
	pixel[2] = x >= 100 ? 255 : 0;
}

static void paint_blue_row(unsigned int x, unsigned int y, u8 *pixel)
{
	pixel[2] = y == 100 ? 255 : 0;
}

static void paint_box(unsigned int x, unsigned int y, u8 *pixel)
{
	memset(pixel, x >= 200 && x < 400 && y >= 100 && y < 300 ? 255 : 0, VSIM_COMPONENTS);
}

/* Unscaled PAL with every filter off. */
static void start_plain(struct bench *b, bench_painter *paint)
{
	vt_test_start(b, PAL_OVER);
	bench_write(b, 0x03, 0x70);
	bench_send(b, (u8[]){ 0x07, 64, 1, 0 }, 4);
	b->feeds[0].paint = paint;
}

static u8 sample(struct bench *b, unsigned int dac, unsigned int x, unsigned int y, unsigned int c)
{
	return vsim_pixel(bench_frame(b, dac), LEFT + x, y)[c];
}

static u8 luma(struct bench *b, unsigned int x, unsigned int y)
{
	return sample(b, DAC_C, x, y, 0);
}

static void real_levels_are_within_3_percent_of_the_standards(struct kunit *test)
{
	static const struct {
		const char *key;
		int ntsc_mv, pal_mv;
	} levels[] = {
		{ "dac_c_sync_mv", 286, 300 },
		{ "dac_c_full_mv", 714, 700 },
		{ "dac_c_burst_mv", 286, 300 },
		{ "dac_c_u_mv", 288, 305 },
		{ "dac_c_v_mv", 406, 431 },
	};
	struct bench *b = test->priv;

	for (unsigned int i = 0; i < ARRAY_SIZE(levels); i++) {
		vt_test_start(b, PAL_OVER);
		EXPECT_NEAR(vt_test_number(b, levels[i].key), levels[i].pal_mv,
			    levels[i].pal_mv * 3 / 100);
		vt_test_start(b, NTSC_OVER);
		EXPECT_NEAR(vt_test_number(b, levels[i].key), levels[i].ntsc_mv,
			    levels[i].ntsc_mv * 3 / 100);
	}

	/* SMPTE 170M: setup is 7.5 +/- 1 IRE, and sync edges take 140 +/- 20 ns. */
	EXPECT_NEAR(vt_test_number(b, "dac_c_zero_mv"), 54, 7);
	EXPECT_NEAR(vt_test_number(b, "dac_c_sync_edge_ns"), 140, 20);
}

static const struct route {
	const char *name;
	unsigned int mode;
	enum vsim_tv_connector connector;
	u8 rgb[3];
} routes[] = {
	{ "NTSC composite", NTSC_UNDER, VSIM_TV_COMPOSITE },
	{ "PAL composite", PAL_640, VSIM_TV_COMPOSITE },
	{ "NTSC S-Video", NTSC_FIT, VSIM_TV_SVIDEO },
	{ "NTSC component", NTSC_OVER, VSIM_TV_COMPONENT },
	{ "PAL component", PAL_UNDER, VSIM_TV_COMPONENT },
	{ "480p component", ED_640, VSIM_TV_COMPONENT },
	{ "720p component", HD_720P, VSIM_TV_COMPONENT },
	{ "1080i component", HD_1080I, VSIM_TV_COMPONENT },
	{ "1080i, two clocks a pixel", HD_1080I_640, VSIM_TV_COMPONENT },
	{ "NTSC RGB", NTSC_UNDER, VSIM_TV_SCART, { 0x55, 0x37, 0x5c } },
	{ "PAL RGB", PAL_OVER, VSIM_TV_SCART, { 0x55, 0x37, 0x5c } },
	{ "720p RGB", HD_720P, VSIM_TV_SCART, { 0x55, 0x39, 0x66 } },
};

KUNIT_ARRAY_PARAM_DESC(route, routes, name);

static void expect_bars(struct bench *b, struct tv_bench *set)
{
	const struct vsim_frame *frame = tv_picture(set);
	unsigned int width = vt_test_number(b, "picture_width");
	unsigned int left = vt_test_number(b, "picture_left");
	unsigned int samples = vt_test_number(b, "htotal");
	const struct tv_window *w = vt_test_window(bench_read(b, 0x04));

	for (unsigned int bar = 0; bar < ARRAY_SIZE(bars); bar++) {
		unsigned int x = (left + width * (2 * bar + 1) / 16) * w->total / samples;

		expect_colour(b->test, frame, x - w->left, frame->height / 2, bars[bar], 6);
	}
}

static void bars_have_their_colours_on_the_tv(struct kunit *test)
{
	const struct route *route = test->param_value;
	struct bench *b = test->priv;

	vt_test_start(b, route->mode);
	if (route->connector == VSIM_TV_SCART)
		vt_test_select_rgb(b, route->rgb[0], route->rgb[1], route->rgb[2]);
	bench_write(b, 0x4d, 0x81);

	expect_bars(b, vt_test_tv(b, route->connector));
}

static void the_encoder_makes_patterns_without_an_input(struct kunit *test)
{
	struct bench *b = test->priv;
	struct tv_bench *set = vt_test_tv(b, VSIM_TV_COMPOSITE);

	vt_test_program(b, &vt_real_modes[NTSC_UNDER]);
	vt_test_power_up(b);
	bench_expect_output(b, "state", "no-input");
	expect_colour(test, tv_picture(set), 100, 240, 0, 0);

	bench_write(b, 0x4d, 0x41);
	expect_bars(b, set);
	bench_write(b, 0x4d, 0x51);
	expect_colour(test, tv_picture(set), 100, 240, 0, 0);
	bench_write(b, 0x4d, 0x61);
	expect_colour(test, tv_picture(set), 100, 240, 0x0000bf, 6);
}

/* BT.601's 75% magenta is Y 84, Cb 184, Cr 198. */
static const struct format {
	const char *name;
	u32 code;
	u8 input_selection;
	u32 sent;
	u32 shown;
} formats[] = {
	{ "RGB565_1X16", MEDIA_BUS_FMT_RGB565_1X16, 0x00, 0xc7470f, 0xc64508 },
	{ "RGB666_1X18", MEDIA_BUS_FMT_RGB666_1X18, 0x01, 0xc7470f, 0xc7450c },
	{ "RGB888_2X12_LE", MEDIA_BUS_FMT_RGB888_2X12_LE, 0x03, 0xc7470f, 0xc7470f },
	{ "RGB555_2X8_PADHI_LE", MEDIA_BUS_FMT_RGB555_2X8_PADHI_LE, 0x05, 0xc7470f, 0xc64208 },
	{ "YUYV8_1X16", MEDIA_BUS_FMT_YUYV8_1X16, 0x36, 0x54b8c6, 0xbf00bf },
	{ "YUYV10_1X20", MEDIA_BUS_FMT_YUYV10_1X20, 0x37, 0x54b8c6, 0xbf00bf },
	{ "UYVY8_2X8", MEDIA_BUS_FMT_UYVY8_2X8, 0x38, 0x54b8c6, 0xbf00bf },
	{ "UYVY10_2X10", MEDIA_BUS_FMT_UYVY10_2X10, 0x38, 0x54b8c6, 0xbf00bf },
	{ "halves swapped", MEDIA_BUS_FMT_RGB888_2X12_BE, 0x03, 0x123456, 0x456123 },
	{ "no YSH16", MEDIA_BUS_FMT_YUYV8_1X16, 0x16, 0x108080, 0x131313 },
	{ "no CSH128", MEDIA_BUS_FMT_YUYV8_1X16, 0x26, 0x543846, 0xbf00bf },
};

KUNIT_ARRAY_PARAM_DESC(format, formats, name);

static void takes_a_bus_format(struct kunit *test)
{
	const struct format *format = test->param_value;
	struct bench *b = test->priv;

	start_plain(b, NULL);
	bench_write(b, 0x02, 0x00);
	b->feeds[0].signal.bus.format = format->code;
	bench_write(b, 0x00, format->input_selection);
	paint_colour(b, format->sent);

	expect_colour(test, tv_picture(vt_test_tv(b, VSIM_TV_COMPONENT)), 360, 288, format->shown,
		      2);
}

/* Table 4, a pin at a time. */
static const struct wiring {
	const char *name;
	u8 input_selection;
	const char *rows[2];
} wirings[] = {
	{ "IDF 2", 0x02, { "G4 G3 G2 G1 G0 B9 B8 B7 B6 B5 B4 B3 B2 B1 B0",
			   "R9 R8 R7 R6 R5 R4 R3 R2 R1 R0 G9 G8 G7 G6 G5" } },
	{ "IDF 4", 0x04, { "G4 G3 G2 B7 B6 B5 B4 B3 G0 B2 B1 B0",
			   "R7 R6 R5 R4 R3 G7 G6 G5 R2 R1 R0 G1" } },
	{ "IDF 9", 0x39, { "Y4 Y3 Y2 Y1 Y0 U9 U8 U7 U6 U5 U4 U3 U2 U1 U0",
			   "V9 V8 V7 V6 V5 V4 V3 V2 V1 V0 Y9 Y8 Y7 Y6 Y5" } },
	{ "IDF 10", 0x3a, { "Y3 Y2 Y1 Y0 U7 U6 U5 U4 U3 U2 U1 U0",
			    "V7 V6 V5 V4 V3 V2 V1 V0 Y7 Y6 Y5 Y4" } },
	{ "IDF 11", 0x3b, { "V7 V6 V5 V4 V3 V2 V1 V0 U7 U6 U5 U4",
			    "Y7 Y6 Y5 Y4 Y3 Y2 Y1 Y0 U3 U2 U1 U0" } },
	{ "IDF 12", 0x3c, { "Y4 Y3 Y2 U7 U6 U5 U4 U3 Y0 U2 U1 U0",
			    "V7 V6 V5 V4 V3 Y7 Y6 Y5 V2 V1 V0 Y1" } },
};

KUNIT_ARRAY_PARAM_DESC(wiring, wirings, name);

static void takes_a_format_that_has_no_bus_code(struct kunit *test)
{
	const struct wiring *row = test->param_value;
	struct vsim_pin_map *map = kunit_kzalloc(test, sizeof(*map), GFP_KERNEL);
	bool ycbcr = row->input_selection & 0x30;
	struct bench *b = test->priv;

	KUNIT_ASSERT_NOT_NULL(test, map);
	KUNIT_ASSERT_TRUE(test, vsim_pin_map_parse(map, row->rows));
	start_plain(b, NULL);
	b->feeds[0].signal.bus.format = ycbcr ? MEDIA_BUS_FMT_YUV8_1X24 : MEDIA_BUS_FMT_RGB888_1X24;
	b->feeds[0].signal.bus.pin_map = map;
	paint_colour(b, ycbcr ? 0x54b8c6 : 0xbf00bf);

	bench_write(b, 0x00, row->input_selection);
	expect_colour(test, bench_frame(b, DAC_C), 300, 300, 0x54b8c6, !ycbcr);
	bench_write(b, 0x00, row->input_selection == 0x3a ? 0x3b : ycbcr ? 0x3a : 0x03);
	KUNIT_EXPECT_GT(test, abs(luma(b, 300, 300) - 0x54), 4);
}

/* Table 4 has 16-bit colour on the upper pins of IDF 4. */
static void idf_4_takes_rgb565(struct kunit *test)
{
	static const char *const rows[] = { "G2-0 B4-0 X X X X", "R4-0 G5-3 X X X X" };
	struct vsim_pin_map *map = kunit_kzalloc(test, sizeof(*map), GFP_KERNEL);
	struct bench *b = test->priv;

	KUNIT_ASSERT_NOT_NULL(test, map);
	KUNIT_ASSERT_TRUE(test, vsim_pin_map_parse(map, rows));
	start_plain(b, NULL);
	b->feeds[0].signal.bus.pin_map = map;
	bench_write(b, 0x00, 0x04);
	paint_colour(b, 0xc7470f);

	expect_colour(test, tv_picture(vt_test_tv(b, VSIM_TV_COMPONENT)), 360, 288, 0xc04408, 2);
}

static void a_bad_pin_map_is_refused(struct kunit *test)
{
	static const char *const bad[][2] = {
		{ }, { "" }, { "Q7-0" }, { "R" }, { "R0-7" }, { "R7-" }, { "R7-0 R3" }, { "X3" },
		{ "R7-0", "G6-0" }, { "R7-0 G7-0 B4-0" },
	};
	struct vsim_pin_map map;

	for (unsigned int i = 0; i < ARRAY_SIZE(bad); i++)
		KUNIT_EXPECT_FALSE_MSG(test, vsim_pin_map_parse(&map, bad[i]), "row %u", i);
}

static void uf_chk_lifts_luma_to_black(struct kunit *test)
{
	struct bench *b = test->priv;

	start_plain(b, NULL);
	b->feeds[0].signal.bus.format = MEDIA_BUS_FMT_YUYV8_1X16;
	bench_write(b, 0x00, 0x36);
	paint_colour(b, 0x048080);
	KUNIT_EXPECT_EQ(test, luma(b, 300, 300), 4);
	bench_write(b, 0x4c, 0x08);
	KUNIT_EXPECT_EQ(test, luma(b, 300, 300), 16);
}

/* Luma 122 and 130 in turn, and one white line. */
static void paint_noise(unsigned int x, unsigned int y, u8 *pixel)
{
	memset(pixel, x == 100 ? 255 : x % 2 ? 133 : 123, VSIM_COMPONENTS);
}

static void coring_flattens_only_small_detail(struct kunit *test)
{
	struct bench *b = test->priv;

	start_plain(b, paint_noise);
	bench_write(b, 0x4c, 3);
	KUNIT_EXPECT_EQ(test, luma(b, 50, 0), 122);
	bench_write(b, 0x4c, 4);
	KUNIT_EXPECT_EQ(test, luma(b, 50, 0), 126);
	KUNIT_EXPECT_EQ(test, luma(b, 100, 0), 235);
}

static void fld_type_must_fit_the_hosts_fields(struct kunit *test)
{
	static const struct {
		enum vsim_field_sync host;
		u8 fld_type;
		unsigned int row;
	} rows[] = {
		{ VSIM_FIELD_SYNC_FIRST, 0, 100 }, { VSIM_FIELD_SYNC_FIRST, 1, 101 },
		{ VSIM_FIELD_SYNC_SECOND, 1, 100 }, { VSIM_FIELD_SYNC_SECOND, 0, 101 },
		{ VSIM_FIELD_SYNC_BOTH, 3, 100 },
	};
	struct bench *b = test->priv;

	start_plain(b, paint_row);
	bench_write(b, 0x0e, 0x3f);
	bench_write(b, 0x00, 0x43);
	bench_write(b, 0x15, 8 << 2);
	b->feeds[0].signal.interlaced = true;
	vt_test_set_rate(b, vsim_hz(13500000));
	bench_write(b, 0x0e, 0x00);

	for (unsigned int i = 0; i < ARRAY_SIZE(rows); i++) {
		b->feeds[0].signal.bus.field_sync = rows[i].host;
		bench_write(b, 0x6a, rows[i].fld_type << 2);
		KUNIT_EXPECT_EQ_MSG(test, luma(b, 50, rows[i].row), 235, "row %u", i);
	}

	bench_write(b, 0x6a, 0x00);
	bench_expect_violation(b, "FLD_TYPE");
}

static void sends_bt656_without_a_dac(struct kunit *test)
{
	struct bench *b = test->priv;
	struct vsim_signal out;

	start_plain(b, NULL);
	paint_colour(b, 0xbf00bf);
	bench_write(b, 0x0e, 0x3f);
	bench_write(b, 0x02, 0x00);
	bench_write(b, 0x71, 0x10);
	KUNIT_EXPECT_FALSE(test, bench_signal(b, VSIM_VT1625_BT656, &out));

	bench_write(b, 0x1e, 0x30);
	bench_expect_output(b, "bt656", "1");
	KUNIT_ASSERT_TRUE(test, bench_signal(b, VSIM_VT1625_BT656, &out));
	KUNIT_EXPECT_EQ(test, out.bus.format, MEDIA_BUS_FMT_UYVY8_2X8);
	KUNIT_EXPECT_EQ(test, vsim_rate_hz(out.bus.clock), 27000000);
	KUNIT_EXPECT_EQ(test, out.h.active, 720);
	expect_colour(test, bench_frame(b, VSIM_VT1625_BT656), 360, 288, 0x54b8c6, 1);

	bench_write(b, 0x02, 0x10);
	bench_expect_violation(b, "FO_EN takes a pin of the BT.656 output");

	vt_test_start(b, NTSC_1024);
	bench_expect_violation(b, "FO_EN");
	bench_expect_output(b, "bt656", "0");
}

static void bt656_needs_a_double_clock_and_no_sav(struct kunit *test)
{
	struct bench *b = test->priv;
	struct vsim_bus *bus = &b->feeds[0].signal.bus;

	start_plain(b, NULL);
	bench_write(b, 0x0e, 0x3f);
	*bus = (struct vsim_bus){ MEDIA_BUS_FMT_UYVY8_2X8, vsim_hz(54000000) };
	bus->embedded_sync = true;
	bus->drive_falling = true;
	bench_send(b, (u8[]){ 0x00, 0x38, 0x10 }, 3);
	bench_write(b, 0x05, 0x80);
	bench_write(b, 0x07, 0);
	bench_write(b, 0x0e, 0x00);
	paint_colour(b, 0x54b8c6);

	KUNIT_EXPECT_EQ(test, bench_pixel(bench_frame(b, DAC_C), LEFT, 300), 0x54b8c6);
}

static void an_odd_sav_swaps_cb_and_cr(struct kunit *test)
{
	struct bench *b = test->priv;

	start_plain(b, NULL);
	b->feeds[0].signal.bus.format = MEDIA_BUS_FMT_YUYV8_1X16;
	bench_write(b, 0x00, 0x36);
	bench_write(b, 0x07, 65);
	paint_colour(b, 0x54b8c6);

	KUNIT_EXPECT_EQ(test, bench_pixel(bench_frame(b, DAC_C), 300, 300), 0x54c6b8);
}

/* BT.709's 75% yellow is Y 168, Cb 44, Cr 136. */
static void en709_names_the_matrix_of_the_input(struct kunit *test)
{
	struct bench *b = test->priv;

	start_plain(b, NULL);
	b->feeds[0].signal.bus.format = MEDIA_BUS_FMT_YUYV8_1X16;
	bench_write(b, 0x00, 0x36);
	vt_test_update(b, 0x54, 0x10, 0x10);
	paint_colour(b, 0xa82c88);

	expect_colour(test, bench_frame(b, DAC_C), 300, 300, 0xa22c8e, 1);
}

static void blankn_has_a_polarity(struct kunit *test)
{
	struct bench *b = test->priv;

	start_plain(b, paint_column);
	b->feeds[0].signal.bus.has_de = true;
	bench_write(b, 0x01, 0x60);
	bench_expect_output(b, "blank_input", "low");
	KUNIT_EXPECT_EQ(test, luma(b, 100, 0), 235);
	bench_write(b, 0x01, 0x40);
	KUNIT_EXPECT_EQ(test, luma(b, 100, 0), 16);
}

static void sav_hp_vp_and_sync_polarity_move_the_picture(struct kunit *test)
{
	struct bench *b = test->priv;

	start_plain(b, paint_column);
	KUNIT_EXPECT_EQ(test, luma(b, 100, 0), 235);
	bench_write(b, 0x07, 64 + 10);
	KUNIT_EXPECT_EQ(test, luma(b, 90, 0), 235);
	bench_write(b, 0x08, 1 + 8);
	KUNIT_EXPECT_EQ(test, luma(b, 82, 0), 235);

	/* The host's pulses are 40 pixels and 3 lines wide. */
	bench_write(b, 0x01, 0x01);
	KUNIT_EXPECT_EQ(test, luma(b, 122, 0), 235);

	b->feeds[0].paint = paint_row;
	KUNIT_EXPECT_EQ(test, luma(b, 50, 100), 235);
	bench_write(b, 0x09, 3);
	KUNIT_EXPECT_EQ(test, luma(b, 50, 94), 235);
	bench_write(b, 0x01, 0x02);
	KUNIT_EXPECT_EQ(test, luma(b, 50, 97), 235);

	/* Another 300 lines of a field up are 25 lines of a frame down. */
	bench_write(b, 0x1c, 0x02);
	bench_write(b, 0x09, 303 - 256);
	KUNIT_EXPECT_EQ(test, luma(b, 50, 122), 235);
}

/* 720 x 480 becomes 644 x 420, so a square of 200 becomes 179 x 175. */
static void scales_by_its_factors(struct kunit *test)
{
	struct bench *b = test->priv;
	const struct vsim_frame *frame;
	unsigned int width = 0, height = 0;

	vt_test_start(b, NTSC_UNDER);
	b->feeds[0].paint = paint_box;
	frame = bench_frame(b, DAC_C);

	for (unsigned int x = 0; x < frame->width; x++)
		width += *vsim_pixel(frame, x, 200) > 125;
	for (unsigned int y = 0; y < frame->height; y++)
		height += *vsim_pixel(frame, 300, y) > 125;

	EXPECT_NEAR(width, 179, 1);
	EXPECT_NEAR(height, 175, 1);
}

/* VIA's HSCALE_FAC there is 8D1h, which alone would make 181 pixels of the box's 200. */
static void hd1xmode_repeats_each_pixel_of_an_sd_input(struct kunit *test)
{
	struct bench *b = test->priv;
	const struct vsim_frame *frame;
	unsigned int width = 0;

	vt_test_start(b, HD_1080I_800);
	b->feeds[0].paint = paint_box;
	frame = bench_frame(b, DAC_D);
	for (unsigned int x = 0; x < frame->width; x++)
		width += *vsim_pixel(frame, x, 400) > 125;

	EXPECT_NEAR(width, 200 * 1454 / 803, 2);
}

/* The swing of luma along the middle of a line. */
static int ripple(struct bench *b)
{
	const struct vsim_frame *frame = bench_frame(b, DAC_C);
	u8 least = U8_MAX, most = 0;

	for (unsigned int x = 300; x < 400; x++) {
		least = min(least, *vsim_pixel(frame, x, 200));
		most = max(most, *vsim_pixel(frame, x, 200));
	}

	return most - least;
}

/* 1024 pixels become 828, so lines of one pixel can only come out as an alias. */
static void vias_filters_keep_fine_lines_from_aliasing(struct kunit *test)
{
	struct bench *b = test->priv;

	vt_test_start(b, NTSC_1024);
	b->feeds[0].paint = paint_grating;
	KUNIT_EXPECT_LE(test, ripple(b), 2);
	vt_test_update(b, 0x61, 0xc0, 0x00);
	KUNIT_EXPECT_GT(test, ripple(b), 50);
	vt_test_update(b, 0x03, 0x80, 0x80);
	KUNIT_EXPECT_LE(test, ripple(b), 2);
}

static void deflicker_has_the_datasheets_taps(struct kunit *test)
{
	static const u8 line[] = { 235, 180, 126, 89 }, neighbour[] = { 16, 43, 71, 89 };
	struct bench *b = test->priv;

	start_plain(b, paint_row);
	for (unsigned int code = 0; code < 4; code++) {
		bench_write(b, 0x03, 0x70 | code);
		KUNIT_EXPECT_EQ(test, luma(b, 50, 100), line[code]);
		KUNIT_EXPECT_EQ(test, luma(b, 50, 101), neighbour[code]);
	}

	bench_write(b, 0x62, 60 << 2 | 1);
	KUNIT_EXPECT_EQ(test, luma(b, 50, 100), 235);
	bench_write(b, 0x62, 50 << 2 | 1);
	KUNIT_EXPECT_EQ(test, luma(b, 50, 100), 89);

	/* Blue is Y 41, Cb 240. */
	b->feeds[0].paint = paint_blue_row;
	bench_write(b, 0x62, 0x00);
	bench_write(b, 0x03, 0x78);
	KUNIT_EXPECT_EQ(test, luma(b, 50, 100), 41);
	KUNIT_EXPECT_EQ(test, sample(b, DAC_C, 50, 100, 1), 184);
}

static void horizontal_filters_soften_luma(struct kunit *test)
{
	static const u8 peak[] = { 235, 126, 126, 71 };
	struct bench *b = test->priv;
	u8 last = 0;

	start_plain(b, paint_column);
	for (int code = 3; code >= 0; code--) {
		bench_write(b, 0x61, code << 6 | 0x20);
		KUNIT_EXPECT_EQ(test, luma(b, 100, 0), peak[code]);
	}

	bench_write(b, 0x03, 0xf0);
	KUNIT_EXPECT_EQ(test, luma(b, 100, 0), 126);

	bench_write(b, 0x03, 0x60);
	for (unsigned int ybw = 0; ybw < 8; ybw++) {
		bench_write(b, 0x1f, ybw << 5);
		KUNIT_EXPECT_GT(test, luma(b, 100, 0), last);
		last = luma(b, 100, 0);
	}
	KUNIT_EXPECT_LT(test, last, 235);
	KUNIT_EXPECT_EQ(test, sample(b, DAC_D, 100, 0, 0), 235);
}

static void chroma_filters_act_on_their_own_outputs(struct kunit *test)
{
	struct bench *b = test->priv;
	u8 narrow;

	start_plain(b, paint_blue_from_100);
	bench_write(b, 0x03, 0x50);
	bench_write(b, 0x4e, 0x00);
	bench_write(b, 0x1f, 0x00);
	narrow = sample(b, DAC_C, 100, 0, 1);
	bench_write(b, 0x1f, 0x1c);
	KUNIT_EXPECT_GT(test, sample(b, DAC_C, 100, 0, 1), narrow);
	KUNIT_EXPECT_EQ(test, sample(b, DAC_F, 100, 0, 0), 240);

	bench_write(b, 0x03, 0x30);
	narrow = sample(b, DAC_F, 100, 0, 0);
	bench_write(b, 0x1f, 0x03);
	KUNIT_EXPECT_GT(test, sample(b, DAC_F, 100, 0, 0), narrow);
	bench_write(b, 0x4e, 0x10);
	KUNIT_EXPECT_EQ(test, sample(b, DAC_C, 100, 0, 1), 240);
}

static void delays_count_half_pixels_in_sd(struct kunit *test)
{
	struct bench *b = test->priv;

	start_plain(b, paint_column);
	bench_write(b, 0x4d, 0x05);
	KUNIT_EXPECT_EQ(test, luma(b, 102, 0), 235);
	bench_write(b, 0x4d, 0x00);
	KUNIT_EXPECT_EQ(test, luma(b, 99, 0), 126);
	KUNIT_EXPECT_EQ(test, luma(b, 100, 0), 126);

	/* Blue has Cb 240 and Cr 110. */
	b->feeds[0].paint = paint_blue_from_100;
	bench_write(b, 0x4e, 0x70);
	KUNIT_EXPECT_EQ(test, sample(b, DAC_C, 101, 0, 1), 128);
	KUNIT_EXPECT_EQ(test, sample(b, DAC_C, 101, 0, 2), 110);
	bench_write(b, 0x4e, 0x16);
	KUNIT_EXPECT_EQ(test, sample(b, DAC_C, 101, 0, 1), 240);
	KUNIT_EXPECT_EQ(test, sample(b, DAC_C, 101, 0, 2), 128);
}

/* VIA writes 10h to 4Eh for composite and S-Video, and 00h for component and RGB. */
static void pb_lags_with_the_delay_of_composite(struct kunit *test)
{
	struct bench *b = test->priv;

	start_plain(b, paint_blue_from_100);
	KUNIT_EXPECT_EQ(test, sample(b, DAC_C, 100, 0, 1), 240);
	KUNIT_EXPECT_LT(test, sample(b, DAC_F, 100, 0, 0), 220);
	KUNIT_EXPECT_EQ(test, sample(b, DAC_E, 100, 0, 0), 110);
	bench_write(b, 0x4e, 0x00);
	KUNIT_EXPECT_EQ(test, sample(b, DAC_F, 100, 0, 0), 240);
}

/* EIA-770.2 has 300 mV. */
static void component_sync_has_its_own_level_and_wires(struct kunit *test)
{
	struct bench *b = test->priv;

	vt_test_start(b, NTSC_OVER);
	bench_expect_output(b, "dac_d_sync_mv", "286");
	bench_write(b, 0x23, 0x7e);
	EXPECT_NEAR(vt_test_number(b, "dac_d_sync_mv"), 300, 3);

	bench_expect_output(b, "dac_e_sync", "none");
	vt_test_update(b, 0x02, 0x04, 0x04);
	bench_expect_output(b, "dac_e_sync", "bilevel");
	bench_expect_output(b, "dac_f_sync", "bilevel");
}

/* The luma of a0 60 40 is 6f. */
static void level_registers_are_the_picture_controls(struct kunit *test)
{
	struct bench *b = test->priv;
	struct tv_bench *set = vt_test_tv(b, VSIM_TV_COMPOSITE);

	start_plain(b, NULL);
	paint_colour(b, 0xa06040);
	expect_colour(test, tv_picture(set), 360, 288, 0xa06040, 2);

	bench_write(b, 0x11, 0x84);
	expect_colour(test, tv_picture(set), 360, 288, 0x3f7f9f, 2);
	bench_write(b, 0x0a, 0);
	bench_write(b, 0x0d, 0);
	expect_colour(test, tv_picture(set), 360, 288, 0x6f6f6f, 1);
	bench_write(b, 0x0c, 0x55 * 2);
	expect_colour(test, tv_picture(set), 360, 288, 0xdfdfdf, 2);

	/* 21 counts are NTSC's setup, 7.5% of white. */
	bench_write(b, 0x0b, 21);
	expect_colour(test, tv_picture(set), 360, 288, 0xf2f2f2, 3);
}

static void amplitude_factors_act_on_component_and_rgb(struct kunit *test)
{
	struct bench *b = test->priv;

	start_plain(b, NULL);
	paint_colour(b, 0xa06040);
	bench_send(b, (u8[]){ 0x65, 0x55 / 2, 0, 0 }, 4);
	expect_colour(test, tv_picture(vt_test_tv(b, VSIM_TV_COMPONENT)), 360, 288, 0x383838, 1);
	vt_test_select_rgb(b, 0x55 / 2, 0, 0);
	expect_colour(test, tv_picture(vt_test_tv(b, VSIM_TV_SCART)), 360, 288, 0x383838, 1);
}

/* By BT.601, a0 60 40 has a luma of 111.5, with -26.8 for Pb and 34.6 for Pr. */
static void each_component_comes_from_its_own_wire(struct kunit *test)
{
	struct bench *b = test->priv;
	struct tv_bench *set = vt_test_tv(b, VSIM_TV_COMPONENT);

	start_plain(b, NULL);
	paint_colour(b, 0xa06040);
	expect_colour(test, tv_picture(set), 360, 288, 0xa06040, 2);

	swap(set->tv.wires[1].output, set->tv.wires[2].output);
	expect_colour(test, tv_picture(set), 360, 288, 0x4a77ad, 2);
	swap(set->tv.wires[1].output, set->tv.wires[2].output);

	/* Pr is on DAC E. */
	bench_write(b, 0x0e, 0x02);
	expect_colour(test, tv_picture(set), 360, 288, 0x707940, 2);
}

/* 75% yellow has a luma of AAh. */
static void monochrome_needs_no_burst_and_no_chroma(struct kunit *test)
{
	static const unsigned int modes[] = { NTSC_OVER, PAL_OVER };
	struct bench *b = test->priv;
	struct tv_bench *set = vt_test_tv(b, VSIM_TV_COMPOSITE);

	for (unsigned int i = 0; i < ARRAY_SIZE(modes); i++) {
		const struct vsim_frame *frame;
		int swing = 0;

		vt_test_start(b, modes[i]);
		paint_colour(b, 0xbfbf00);
		bench_write(b, 0x4f, 0);
		tv_expect_line(set, "grey=no burst");
		frame = tv_picture(set);
		for (unsigned int x = 360; x < 364; x++)
			swing = max(swing, 0xaa - *vsim_pixel(frame, x, 240));
		KUNIT_EXPECT_GT(test, swing, 60);

		bench_write(b, 0x0a, 0);
		bench_write(b, 0x0d, 0);
		frame = tv_picture(set);
		for (unsigned int x = 360; x < 364; x++)
			expect_colour(test, frame, x, 240, 0xaaaaaa, 4);
	}
}

/* No register counts the input's active lines, so 24 more lines of each porch are a border. */
static void a_short_picture_keeps_its_place_and_size(struct kunit *test)
{
	static const unsigned int modes[] = { NTSC_OVER, PAL_OVER };
	struct bench *b = test->priv;
	struct tv_bench *set = vt_test_tv(b, VSIM_TV_COMPOSITE);
	struct vsim_axis *v = &b->feeds[0].signal.v;

	for (unsigned int i = 0; i < ARRAY_SIZE(modes); i++) {
		const struct vsim_frame *frame;
		unsigned int lit = 0;
		long top;

		vt_test_start(b, modes[i]);
		paint_colour(b, 0xffffff);
		top = vt_test_number(b, "picture_top");
		*v = (struct vsim_axis){ v->sync, v->back + 24, v->active - 48, v->front + 24 };
		bench_changed(b);

		KUNIT_EXPECT_EQ(test, vt_test_number(b, "picture_top"), top + 24);
		frame = tv_picture(set);
		for (unsigned int y = 0; y < frame->height; y++)
			lit += *vsim_pixel(frame, 360, y) > 127;
		KUNIT_EXPECT_EQ(test, lit, frame->height - 48);
	}
}

/* The chip has one set of amplitude factors. 75% blue needs the most of PBAF. */
static void component_and_rgb_cannot_both_be_right(struct kunit *test)
{
	struct bench *b = test->priv;
	struct tv_bench *component = vt_test_tv(b, VSIM_TV_COMPONENT);
	struct tv_bench *scart = vt_test_tv(b, VSIM_TV_SCART);

	scart->tv.wires[0].output = DAC_B;
	scart->tv.wires[1].output = DAC_A;
	scart->tv.wires[2].output = DAC_C;
	start_plain(b, NULL);
	paint_colour(b, 0x0000bf);
	bench_write(b, 0x02, 0x12);
	bench_write(b, 0x4a, 0xea);

	expect_colour(test, tv_picture(component), 360, 288, 0x0000bf, 3);
	KUNIT_EXPECT_GT(test, vsim_pixel(tv_picture(scart), 360, 288)[2], 0xbf + 40);

	bench_send(b, (u8[]){ 0x66, 0x37, 0x5c }, 3);
	expect_colour(test, tv_picture(scart), 360, 288, 0x0000bf, 3);
	KUNIT_EXPECT_LT(test, vsim_pixel(tv_picture(component), 360, 288)[2], 0xbf - 40);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(real_levels_are_within_3_percent_of_the_standards),
	KUNIT_CASE_PARAM(bars_have_their_colours_on_the_tv, route_gen_params),
	KUNIT_CASE(the_encoder_makes_patterns_without_an_input),
	KUNIT_CASE_PARAM(takes_a_bus_format, format_gen_params),
	KUNIT_CASE_PARAM(takes_a_format_that_has_no_bus_code, wiring_gen_params),
	KUNIT_CASE(idf_4_takes_rgb565),
	KUNIT_CASE(a_bad_pin_map_is_refused),
	KUNIT_CASE(uf_chk_lifts_luma_to_black),
	KUNIT_CASE(coring_flattens_only_small_detail),
	KUNIT_CASE(fld_type_must_fit_the_hosts_fields),
	KUNIT_CASE(sends_bt656_without_a_dac),
	KUNIT_CASE(bt656_needs_a_double_clock_and_no_sav),
	KUNIT_CASE(an_odd_sav_swaps_cb_and_cr),
	KUNIT_CASE(en709_names_the_matrix_of_the_input),
	KUNIT_CASE(blankn_has_a_polarity),
	KUNIT_CASE(sav_hp_vp_and_sync_polarity_move_the_picture),
	KUNIT_CASE(scales_by_its_factors),
	KUNIT_CASE(hd1xmode_repeats_each_pixel_of_an_sd_input),
	KUNIT_CASE(vias_filters_keep_fine_lines_from_aliasing),
	KUNIT_CASE(deflicker_has_the_datasheets_taps),
	KUNIT_CASE(horizontal_filters_soften_luma),
	KUNIT_CASE(chroma_filters_act_on_their_own_outputs),
	KUNIT_CASE(delays_count_half_pixels_in_sd),
	KUNIT_CASE(pb_lags_with_the_delay_of_composite),
	KUNIT_CASE(component_sync_has_its_own_level_and_wires),
	KUNIT_CASE(level_registers_are_the_picture_controls),
	KUNIT_CASE(amplitude_factors_act_on_component_and_rgb),
	KUNIT_CASE(each_component_comes_from_its_own_wire),
	KUNIT_CASE(monochrome_needs_no_burst_and_no_chroma),
	KUNIT_CASE(a_short_picture_keeps_its_place_and_size),
	KUNIT_CASE(component_and_rgb_cannot_both_be_right),
	{ }
};

static struct kunit_suite suite = {
	.name = "sim-vt1625-picture",
	.init = vt_test_init,
	.exit = bench_exit,
	.test_cases = cases,
};

kunit_test_suite(suite);
