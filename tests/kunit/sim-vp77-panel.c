// SPDX-License-Identifier: GPL-2.0
/* The VP77 model's scaler, picture stages and TCON, as the panels see them. */

#include <linux/v4l2-dv-timings.h>

#include "../../drivers/sim/chips/vp77/vp77-model.h"
#include "sim-vp77-bench.h"

#define RED_X 330

static void write_counts(struct rig *rig, u8 address, const u16 (*counts)[2], size_t count)
{
	for (size_t i = 0; i < count; i++)
		rig_write16(rig, address, counts[i][0], counts[i][1]);
}

/* NTSC, line for line, to 480 columns. The PLL's reset value gives 616.9 clocks in a line. */
static void show_ntsc(struct rig *rig, bench_painter *paint)
{
	static const u16 scaler[][2] = {
		{ 0x10, 122 }, { 0x12, 720 }, { 0x14, 858 }, { 0x16, 18 }, { 0x18, 240 },
		{ 0x1a, 262 }, { 0x30, 100 }, { 0x32, 480 }, { 0x36, 240 }, { 0x38, 262 },
		{ 0x40, 100 }, { 0x42, 580 }, { 0xc4, 617 },
	};
	static const u16 tcon[][2] = {
		{ 0x30, 99 }, { 0x1a, 600 }, { 0x2a, 20 }, { 0x40, 0 }, { 0x42, 100 },
	};
	static const struct rig_write writes[] = {
		{ SC, 0x02, 0x02 }, { SC, 0x06, 0x44 }, { SC, 0x3a, 40 }, { SC, 0x6d, 32 },
		{ SC, 0x6e, 0x10 }, { SC, 0x73, 12 }, { SC, 0x0a, 0x02 }, { SC, 0x0f, 0x40 },
		{ TC, 0x03, 0x01 }, { TC, 0x06, 0x01 }, { SC, 0x0b, 0x01 }, { SC, 0x0c, 0x30 },
	};

	vp_decode(rig, VP_NTSC, paint);
	write_counts(rig, SC, scaler, ARRAY_SIZE(scaler));
	write_counts(rig, TC, tcon, ARRAY_SIZE(tcon));
	rig_write_all(rig, writes, ARRAY_SIZE(writes));
}

static void expect_line(struct rig *rig, unsigned int row, unsigned int line)
{
	expect_colour(rig->test, rig_glass(rig), 200, row, line * 0x010101, 1);
}

static void shows_ntsc_on_both_panels(struct kunit *test)
{
	struct rig *rig = test->priv;

	show_ntsc(rig, rig_paint_bars);
	bench_expect_output(rig->bench, "mode", "locked");
	rig_expect_bars(rig, rig_glass(rig), rig_bars_rgb, 0, 480);
	KUNIT_EXPECT_EQ(test, vsim_rate_millihz(rig->status.signal.frame_rate), 59940);
	KUNIT_EXPECT_EQ(test, rig->status.signal.lcd.latch_ns, 3193);
	rig_expect_bars(rig, bench_frame(rig->bench, VSIM_VP77_DIGITAL_PANEL), rig_bars_rgb, 0,
			480);
}

/* 32 / (13/16) is 39 + 5/13, and 64 us / (13/16) are 764.5 clocks. */
static void scales_288_lines_to_234(struct kunit *test)
{
	static const u16 scaler[][2] = {
		{ 0x10, 132 }, { 0x14, 864 }, { 0x16, 22 }, { 0x18, 288 }, { 0x1a, 313 },
		{ 0x36, 234 }, { 0x38, 254 }, { 0xc4, 765 }, { 0x6d, 0x3027 }, { 0x6f, 0x100d },
	};
	struct rig *rig = test->priv;

	show_ntsc(rig, rig_paint_grey);
	vp_decode(rig, VP_PAL, rig_paint_lines);
	write_counts(rig, SC, scaler, ARRAY_SIZE(scaler));
	rig_write(rig, SC, 0x69, 13);
	rig_write(rig, SC, 0x6b, 5);
	rig_write(rig, SC, 0x0c, 0x10);

	expect_line(rig, 0, 0);
	expect_line(rig, 195, 240);
}

static void shows_either_field(struct kunit *test)
{
	struct rig *rig = test->priv;

	show_ntsc(rig, rig_paint_bottom_lines);
	expect_line(rig, 100, 0);
	rig->bench->chip->bottom_field = true;
	expect_line(rig, 100, 100);
}

static void takes_bt656_from_the_port(struct kunit *test)
{
	struct rig *rig = test->priv;

	show_ntsc(rig, rig_paint_bars);
	rig->gen.knobs[VSIM_SOURCE_CUT] = BIT(VSIM_SOURCE_CVBS);
	rig_write(rig, SC, 0x06, 0x4c);
	rig_write(rig, SC, 0x0c, 0x90);
	rig_write(rig, SC, 0x07, 0x80);
	rig_write(rig, SC, 0x0b, 0x03);
	rig_expect_output(rig, "reason", "ACLK_SEL");
	rig_write(rig, SC, 0x0b, 0x01);
	rig_expect_output(rig, "reason", "YUV444");
	rig_write(rig, SC, 0x07, 0x00);
	rig_expect_bars(rig, rig_glass(rig), rig_bars_rgb, 0, 480);
	rig_write(rig, SC, 0x02, 0x82);
	rig_expect_output(rig, "reason", "INCLK_INV");

	/* Without timing codes the syncs count, and they have an edge of their own. */
	rig_write(rig, SC, 0x02, 0x02);
	rig_write(rig, SC, 0x06, 0x48);
	rig_write(rig, SC, 0x0a, 0x0a);
	rig_expect_output(rig, "reason", "VHSYN_SEL");
}

static void expect_locked(struct rig *rig)
{
	bench_expect_output(rig->bench, "reason", "");
	bench_expect_output(rig->bench, "mode", "locked");
}

/* ICLK in 1024 clocks of the crystal: 691 is 13.5 MHz. */
static unsigned int count_iclk(struct rig *rig)
{
	return rig_read(rig, SC, 0xa1) << 8 | rig_read(rig, SC, 0xa0);
}

static unsigned int read_count(struct rig *rig, u8 reg)
{
	return rig_read(rig, SC, reg + 1) << 8 | rig_read(rig, SC, reg);
}

static void expect_counts(struct rig *rig, unsigned int olhnv, unsigned int sync_distance,
			  unsigned int line_margin)
{
	bench_changed(rig->bench);
	bench_wait_us(rig->bench, 40000);
	KUNIT_EXPECT_EQ(rig->test, read_count(rig, 0x3c), olhnv);
	KUNIT_EXPECT_EQ(rig->test, read_count(rig, 0x62), sync_distance);
	KUNIT_EXPECT_EQ(rig->test, read_count(rig, 0x64), line_margin);
}

/*
 * At 9.705882 MHz a line has 616.863 clocks, a field 161926.5, and 262 lines 161618.0. The picture
 * starts in panel line 19.
 */
static void the_lock_counts_follow_the_input(struct kunit *test)
{
	struct rig *rig = test->priv;

	show_ntsc(rig, rig_paint_grey);
	KUNIT_EXPECT_EQ(test, read_count(rig, 0x3c), 0);
	expect_counts(rig, 161926 - 262 * 617, 19 * 617 - 11720, 616);

	rig_write16(rig, SC, 0xc4, 616);
	rig_write16(rig, SC, 0xc6, 100);
	rig_write16(rig, SC, 0x14, 864);
	expect_counts(rig, 161926 - 262 * 616, 100 + 19 * 616 - 11720, 0);

	rig->gen.knobs[VSIM_SOURCE_PROGRESSIVE] = 1;
	expect_counts(rig, 161618 - 262 * 616, 100 + 19 * 616 - 11720, 0);
}

static void a_console_may_be_a_line_off(struct kunit *test)
{
	struct rig *rig = test->priv;

	show_ntsc(rig, rig_paint_grey);
	for (unsigned int stops = 0; stops <= 1; stops++) {
		vp_state(rig->bench->chip)->dec_jig.knobs[VDEC_FIELD_FLAG_STOPS] = stops;
		rig->gen.knobs[VSIM_SOURCE_PROGRESSIVE] = 2;
		expect_locked(rig);
		rig->gen.knobs[VSIM_SOURCE_PROGRESSIVE] = 3;
		rig_expect_output(rig, "reason", "a field 858 x 264");
	}
}

static void the_decoder_gives_ccir656_or_yuv444(struct kunit *test)
{
	struct rig *rig = test->priv;

	show_ntsc(rig, rig_paint_bars);
	KUNIT_EXPECT_EQ(test, count_iclk(rig), 691);
	rig_write(rig, DEC, 0xa1, 0x24);
	rig_expect_output(rig, "reason", "output_format");
	rig_write(rig, DEC, 0xa0, 0x20);
	rig_expect_output(rig, "reason", "ccir656_en");

	rig_write(rig, DEC, 0xa1, 0x20);
	rig_write(rig, SC, 0x06, 0x40);
	rig_write(rig, SC, 0x07, 0x80);
	rig_write(rig, SC, 0x0b, 0x03);
	rig_expect_output(rig, "reason", "cannot give the scaler YUV444");
	KUNIT_EXPECT_EQ(test, count_iclk(rig), 1382);

	bench_take_reading(rig->bench, VSIM_VP77_DECODER_YUV444);
	rig_expect_bars(rig, rig_glass(rig), rig_bars_rgb, 0, 480);
	KUNIT_EXPECT_EQ(test, count_iclk(rig), 691);

	rig_write(rig, SC, 0x06, 0x44);
	rig_write(rig, SC, 0x07, 0x00);
	rig_write(rig, SC, 0x0b, 0x01);
	rig_expect_output(rig, "reason", "cannot give the scaler CCIR656");
	KUNIT_EXPECT_EQ(test, count_iclk(rig), 345);
}

static void the_clock_of_the_port_may_go_unseen(struct kunit *test)
{
	struct rig *rig = test->priv;

	show_ntsc(rig, rig_paint_grey);
	rig_write(rig, SC, 0x06, 0x4c);
	rig_write(rig, SC, 0x0c, 0x90);
	KUNIT_EXPECT_EQ(test, count_iclk(rig), 691);
	bench_take_reading(rig->bench, VSIM_VP77_PORT_CLOCK_UNSEEN);
	KUNIT_EXPECT_EQ(test, count_iclk(rig), 0);
	expect_locked(rig);
	rig_write(rig, SC, 0x06, 0x44);
	KUNIT_EXPECT_EQ(test, count_iclk(rig), 691);
}

static void the_input_may_count_the_lines_of_a_frame(struct kunit *test)
{
	static const u16 frame[][2] = { { 0x16, 36 }, { 0x18, 480 }, { 0x1a, 525 } };
	struct rig *rig = test->priv;

	show_ntsc(rig, rig_paint_lines);
	bench_take_reading(rig->bench, VSIM_VP77_INTERLACE_FRAME_LINES);
	rig_expect_output(rig, "reason", "858 x 262, a frame 858 x 525");
	write_counts(rig, SC, frame, ARRAY_SIZE(frame));
	expect_line(rig, 200, 200);
	rig_write16(rig, SC, 0x18, 240);
	expect_line(rig, 200, 119);
}

/* The DTOs are those of the MX88V44's datasheet, for 27 MHz. */
static void the_decoder_may_need_27_mhz(struct kunit *test)
{
	struct rig *rig = test->priv;

	show_ntsc(rig, rig_paint_grey);
	bench_take_reading(rig->bench, VSIM_VP77_DECODER_27MHZ);
	rig_expect_output(rig, "decoder_reason", "09h are not Ah");

	rig_write(rig, SC, 0x09, 0xa0);
	vp_write_dto(rig, 0x18, 0x21f07c1f);
	vp_write_dto(rig, 0x1c, 0x20000000);
	bench_expect_output(rig->bench, "chroma_dto_hz", "3579545");
	bench_expect_output(rig->bench, "sync_dto_hz", "13500000");
}

static void reset_scalar_may_be_active_high(struct kunit *test)
{
	struct rig *rig = test->priv;

	show_ntsc(rig, rig_paint_grey);
	bench_take_reading(rig->bench, VSIM_VP77_RESET_SCALAR_HIGH);
	rig_expect_output(rig, "reason", "RESET_SCALAR");
	KUNIT_EXPECT_EQ(test, count_iclk(rig), 0);
	rig_write(rig, SC, 0x45, 0x00);
	expect_locked(rig);
}

static void svhinc_has_three_readings(struct kunit *test)
{
	struct rig *rig = test->priv;

	show_ntsc(rig, rig_paint_grey);
	rig_write(rig, SC, 0x6d, 0x80 + 32);
	expect_locked(rig);
	bench_take_reading(rig->bench, VSIM_VP77_VERTICAL_STEP_8BIT);
	rig_expect_output(rig, "reason", "SV step of 160/32");
	bench_take_reading(rig->bench, VSIM_VP77_VERTICAL_STEP_128THS);
	rig_expect_output(rig, "reason", "SV step of 160/128");
	rig_write(rig, SC, 0x6d, 0x80);
	expect_locked(rig);
}

/* The left half of the bars, 360 pixels, in 480 columns: a step of 24/32. */
static void the_sh_step_may_exist(struct kunit *test)
{
	struct rig *rig = test->priv;

	show_ntsc(rig, rig_paint_bars);
	bench_take_reading(rig->bench, VSIM_VP77_HORIZONTAL_STEP);
	rig_expect_output(rig, "reason", "SH step of 0/32");
	rig_write(rig, SC, 0x6c, 0x20);
	expect_locked(rig);

	rig_write16(rig, SC, 0x12, 360);
	rig_write(rig, SC, 0x6e, 0x00);
	rig_write(rig, SC, 0x73, 8);
	expect_colour(test, rig_glass(rig), 200, 9, rig_bars_rgb[2], 4);
	rig_write(rig, SC, 0x6c, 24);
	expect_colour(test, rig_glass(rig), 200, 9, rig_bars_rgb[1], 4);

	rig->bench->chip->readings[VSIM_VP77_HORIZONTAL_STEP] = 0;
	rig_write(rig, SC, 0x6c, 0x20);
	expect_colour(test, rig_glass(rig), 200, 9, rig_bars_rgb[1], 4);
}

/* VGA at half its size, and a gain that makes 700 mV full scale. */
static void digitises_rgb(struct kunit *test)
{
	static const u16 scaler[][2] = {
		{ 0x10, 144 }, { 0x12, 640 }, { 0x14, 800 }, { 0x16, 35 }, { 0x18, 480 },
		{ 0x1a, 525 }, { 0x6d, 0x3040 }, { 0x6f, 0x0201 }, { 0x71, 0x0203 },
	};
	static const struct rig_write writes[] = {
		{ SC, 0x02, 0x03 }, { SC, 0x06, 0x00 }, { SC, 0x73, 10 }, { ADC, 0x16, 0x10 },
		{ ADC, 0x1a, 0x00 }, { ADC, 0x23, 0x28 }, { ADC, 0x00, 0x31 }, { ADC, 0x01, 0xf0 },
		{ ADC, 0x02, 102 }, { ADC, 0x03, 102 }, { ADC, 0x04, 102 }, { ADC, 0x0a, 0xd4 },
		{ ADC, 0x08, 8 }, { ADC, 0x09, 24 },
	};
	const struct v4l2_dv_timings vga = V4L2_DV_BT_DMT_640X480P60;
	struct rig *rig = test->priv;

	show_ntsc(rig, rig_paint_grey);
	rig->gen.timings = vga.bt;
	rig_send(rig, 0, rig_paint_bars);
	write_counts(rig, SC, scaler, ARRAY_SIZE(scaler));
	rig_write_all(rig, writes, ARRAY_SIZE(writes));
	rig_expect_output(rig, "reason", "25175000 Hz, outside the VCO's 50 to 90 MHz");

	rig_write(rig, ADC, 0x0c, 0x14);
	expect_colour(test, rig_glass(rig), 100, 100, 0xbfbf00, 1);
	rig_write(rig, ADC, 0x02, 255);
	rig_write(rig, ADC, 0x07, 54 << 1);
	expect_colour(test, rig_glass(rig), 100, 100, 0x86bf0a, 1);
}

static const struct fault {
	const char *words;
	const char *key;	/* NULL when it is the panel that objects */
	struct rig_write write;
} faults[] = {
	{ "IH_TOTAL x IV_TOTAL is 864", "reason", { SC, 0x14, 0x60 } },
	{ "IV_TOTAL is 858 x 264", "reason", { SC, 0x1a, 0x08 } },
	{ "overflow", "reason", { SC, 0xc4, 0x70 } },
	{ "underflow", "reason", { SC, 0xc4, 0x60 } },
	{ "PV_TOTAL_EVEN is 270", "reason", { SC, 0x38, 0x0e } },
	{ "out of order", "reason", { SC, 0x42, 0x70 } },
	{ "H_SD_ON", "reason", { SC, 0x6e, 0x00 } },
	{ "V_SD_ON", "reason", { SC, 0x6d, 33 } },
	{ "VNUME / VDENO is 2/1", "reason", { SC, 0x6f, 2 } },
	{ "exactly one of UTI_YUV656 and YUV444", "reason", { SC, 0x07, 0x80 } },
	{ "ACLK_SEL must halve", "reason", { SC, 0x0b, 0x03 } },
	{ "09h are not 0h", "decoder_reason", { SC, 0x09, 0x10 } },
	{ "RESET_SCALAR", "analog_panel", { SC, 0x45, 0x00 } },
	{ "POUT_OFF", "analog_panel", { SC, 0x05, 0x01 } },
	{ "TCON_EN", "analog_panel", { TC, 0x03, 0x00 } },
	{ "DACs off", "analog_panel", { SC, 0x0f, 0x42 } },
	{ "244 clocks before the latch", NULL, { TC, 0x1b, 0x01 } },
	{ "no gate clock rises", NULL, { TC, 0x42, 20 } },
	{ "writes 1 of the 234 rows", NULL, { TC, 0x2f, 0 } },
	{ "electrode does not alternate", NULL, { TC, 0x35, 0x03 } },
	{ "video does not alternate", NULL, { TC, 0x06, 0x00 } },
};

KUNIT_ARRAY_PARAM_DESC(fault, faults, words);

static void one_wrong_register_is_explained(struct kunit *test)
{
	const struct fault *row = test->param_value;
	struct rig *rig = test->priv;

	show_ntsc(rig, rig_paint_grey);
	rig_write_all(rig, &row->write, 1);
	rig_judge(rig);
	rig_expect_words(rig, row->key ? bench_output(rig->bench, row->key) : rig->status.reason,
			 row->words);
}

/* Table 5.5.3, on the red bar of BF0000h. */
static const struct control {
	const char *name;
	struct rig_write writes[3];
	u32 red;
} controls[] = {
	{ "contrast C0h is 64/128", { { SC, 0xae, 0xc0 } }, 0x600000 },
	{ "contrast 20h is 160/128", { { SC, 0xae, 0x20 } }, 0xef0000 },
	{ "brightness is signed", { { SC, 0xaf, 0xf0 }, { SC, 0xb8, 0x20 } }, 0xaf0020 },
	{ "hue needs RY_SEL", { { SC, 0x4e, 0 } }, 0xbf0000 },
	{ "no saturation", { { SC, 0x06, 0x64 }, { SC, 0x4e, 0 } }, 0x393939 },
	{ "a quarter turn", { { SC, 0x06, 0x64 }, { SC, 0x4e, 0 }, { SC, 0x4d, 0x80 } }, 0x6601e2 },
	{ "no matrix", { { SC, 0x06, 0x04 } }, 0x4164d4 },
	{ "red DAC off", { { SC, 0x0f, 0x44 }, { SC, 0xb1, 0x10 } }, 0x001000 },
	{ "R_B_SWAP", { { TC, 0x06, 0x05 } }, 0x0000bf },
	{ "right to left", { { TC, 0x02, 0x04 } }, 0x00bfbf },
	{ "a late start pulse", { { TC, 0x30, 159 }, { TC, 0x1b, 0 } }, 0x0000bf },
	{ "an unwritten CLUT", { { SC, 0x04, 0x10 } }, 0xff00ff },
};

KUNIT_ARRAY_PARAM_DESC(control, controls, name);

static void a_setting_changes_the_picture(struct kunit *test)
{
	const struct control *row = test->param_value;
	struct rig *rig = test->priv;

	show_ntsc(rig, rig_paint_bars);
	rig_write_all(rig, row->writes, ARRAY_SIZE(row->writes));
	expect_colour(test, rig_glass(rig), RED_X, 100, row->red, 2);
}

static void gamma_loads_from_gcstart(struct kunit *test)
{
	struct rig *rig = test->priv;

	show_ntsc(rig, rig_paint_grey);
	rig_write(rig, SC, 0xb9, 16);
	rig_write(rig, SC, 0x04, 0xc0);
	for (unsigned int i = 0; i < 3 * 256; i++)
		rig_write(rig, SC, 0xb2 + i % 3, i / 3 + i % 3 * 10);

	expect_colour(test, rig_glass(rig), 9, 9, 0x545e68, 1);
}

static void the_background_fills_the_sides_and_free_run(struct kunit *test)
{
	struct rig *rig = test->priv;

	show_ntsc(rig, rig_paint_bars);
	rig_write(rig, SC, 0xf3, 5);
	rig_write(rig, SC, 0x0b, 0x81);
	rig_write(rig, SC, 0xb5, 0xe0);
	rig_write(rig, SC, 0xb5, 0x07);
	rig_write(rig, SC, 0x04, 5);
	rig_write(rig, SC, 0x73, 16);
	rig_write16(rig, SC, 0x30, 160);
	rig_write16(rig, SC, 0x32, 360);
	rig_expect_bars(rig, rig_glass(rig), rig_bars_rgb, 60, 360);
	expect_colour(test, &rig->frame, 59, 0, 0x00ff00, 0);
	expect_colour(test, &rig->frame, 420, 0, 0x00ff00, 0);

	rig_write(rig, ADC, 0x25, 0);
	rig_write(rig, SC, 0x0a, 0x00);
	rig_write(rig, SC, 0x04, 0x15);
	rig_expect_output(rig, "mode", "free-run");
	expect_colour(test, rig_glass(rig), 240, 100, 0x00ff00, 0);
	KUNIT_EXPECT_EQ(test, vsim_rate_hz(rig->status.signal.frame_rate), 9705882 / 617 / 262);
}

static void the_gate_pulses_choose_the_lines(struct kunit *test)
{
	struct rig *rig = test->priv;

	show_ntsc(rig, rig_paint_lines);
	expect_line(rig, 100, 100);
	rig_write(rig, TC, 0x44, 0x41);
	expect_line(rig, 100, 103);
	rig_write(rig, TC, 0x05, 0x80);
	expect_line(rig, 233, 3);

	rig_write(rig, TC, 0x05, 0x00);
	rig_write(rig, TC, 0x0d, 20);
	rig_write(rig, TC, 0x0e, 10);
	rig_write(rig, TC, 0x06, 0x81);
	expect_line(rig, 190, 203);
}

/* A step from 64 to 192, at column 240. */
static void filters_shape_an_edge(struct kunit *test)
{
	struct rig *rig = test->priv;

	show_ntsc(rig, rig_paint_step);
	expect_colour(test, rig_glass(rig), 241, 9, 0xc0c0c0, 1);
	rig_write(rig, SC, 0xe0, 0x9a);
	KUNIT_EXPECT_GT(test, *vsim_pixel(rig_glass(rig), 241, 9), 200);

	rig_write(rig, SC, 0xe0, 0x1a);
	rig_write(rig, SC, 0x6e, 0xd0);
	expect_colour(test, rig_glass(rig), 240, 9, 0xc0c0c0, 1);
	rig_write(rig, SC, 0x03, 0x90);
	KUNIT_EXPECT_EQ(test, bench_pixel(rig_glass(rig), 9, 9) & 0x030303, 0);
}

static void writes_can_wait_for_the_retrace(struct kunit *test)
{
	struct rig *rig = test->priv;

	show_ntsc(rig, rig_paint_grey);
	rig_write(rig, SC, 0x0b, 0x00);
	rig_write(rig, SC, 0x04, 0x10);
	bench_wait_us(rig->bench, 16000);
	bench_expect_output(rig->bench, "background", "0");
	bench_wait_us(rig->bench, 1000);
	bench_expect_output(rig->bench, "background", "1");
}

static void input_limits_bind_only_under_line_lock(struct kunit *test)
{
	struct rig *rig = test->priv;

	show_ntsc(rig, rig_paint_grey);
	rig_write(rig, SC, 0x0a, 0x00);
	rig_write(rig, SC, 0x10, 6);
	bench_expect_clean(rig->bench);
	rig_write(rig, SC, 0x0a, 0x02);
	bench_expect_violation(rig->bench, "IH_ASTART is 6");
}

static struct kunit_case cases[] = {
	KUNIT_CASE(shows_ntsc_on_both_panels),
	KUNIT_CASE(scales_288_lines_to_234),
	KUNIT_CASE(shows_either_field),
	KUNIT_CASE(takes_bt656_from_the_port),
	KUNIT_CASE(the_lock_counts_follow_the_input),
	KUNIT_CASE(a_console_may_be_a_line_off),
	KUNIT_CASE(the_decoder_gives_ccir656_or_yuv444),
	KUNIT_CASE(the_clock_of_the_port_may_go_unseen),
	KUNIT_CASE(the_input_may_count_the_lines_of_a_frame),
	KUNIT_CASE(the_decoder_may_need_27_mhz),
	KUNIT_CASE(reset_scalar_may_be_active_high),
	KUNIT_CASE(svhinc_has_three_readings),
	KUNIT_CASE(the_sh_step_may_exist),
	KUNIT_CASE(digitises_rgb),
	KUNIT_CASE_PARAM(one_wrong_register_is_explained, fault_gen_params),
	KUNIT_CASE_PARAM(a_setting_changes_the_picture, control_gen_params),
	KUNIT_CASE(gamma_loads_from_gcstart),
	KUNIT_CASE(the_background_fills_the_sides_and_free_run),
	KUNIT_CASE(the_gate_pulses_choose_the_lines),
	KUNIT_CASE(filters_shape_an_edge),
	KUNIT_CASE(writes_can_wait_for_the_retrace),
	KUNIT_CASE(input_limits_bind_only_under_line_lock),
	{ }
};

static struct kunit_suite suite = {
	.name = "sim-vp77-panel",
	.init = vp_test_init,
	.exit = rig_exit,
	.test_cases = cases,
};

kunit_test_suite(suite);
