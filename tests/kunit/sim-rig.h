/* SPDX-License-Identifier: GPL-2.0 */
/* A bench with the board's signal source in front of the chip, and an analog panel behind it. */

#ifndef SIM_RIG_H
#define SIM_RIG_H

#include <linux/math.h>

#include "../../drivers/sim/board/lcd.h"
#include "../../drivers/sim/board/source.h"
#include "../../drivers/sim/chips/mx88v44/mx88v44.h"
#include "../../drivers/sim/chips/vp77/vp77.h"
#include "sim-bench.h"

#define RIG_BARS 8
#define RIG_GREY 100

/* PAL-Nc. */
#define RIG_PAL_NC (V4L2_STD_625_50 & ~(V4L2_STD_PAL | V4L2_STD_PAL_N | V4L2_STD_SECAM))

struct rig {
	struct kunit *test;
	struct bench *bench;
	struct vsim_generator gen;
	struct vsim_lcd lcd;
	struct vsim_screen_status status;
	struct vsim_frame frame;
};

/* One write to a register, for tables. */
struct rig_write {
	u8 address;
	u8 reg;
	u8 value;
};

/* Colour bars of 75%, and their codes in BT.801. */
static const u32 rig_bars_rgb[RIG_BARS] = {
	0xbfbfbf, 0xbfbf00, 0x00bfbf, 0x00bf00, 0xbf00bf, 0xbf0000, 0x0000bf, 0x000000,
};

static const u32 rig_bars_ycbcr[RIG_BARS] = {
	0xb48080, 0xa22c8e, 0x839c2c, 0x70483a, 0x54b8c6, 0x4164d4, 0x23d472, 0x108080,
};

static inline void rig_set_pixel(u8 *pixel, u32 colour)
{
	pixel[0] = colour >> 16;
	pixel[1] = colour >> 8;
	pixel[2] = colour;
}

static inline void rig_paint_bars(unsigned int x, unsigned int y, u8 *pixel)
{
	rig_set_pixel(pixel, rig_bars_rgb[x * RIG_BARS / 720 % RIG_BARS]);
}

static inline void rig_paint_grey(unsigned int x, unsigned int y, u8 *pixel)
{
	memset(pixel, RIG_GREY, VSIM_COMPONENTS);
}

/* A step from dark to light in the middle of each line. */
static inline void rig_paint_step(unsigned int x, unsigned int y, u8 *pixel)
{
	memset(pixel, x < 360 ? 64 : 192, VSIM_COMPONENTS);
}

/* The level is the number of the line in its field, as far as that goes. */
static inline void rig_paint_lines(unsigned int x, unsigned int y, u8 *pixel)
{
	memset(pixel, min(y / 2, 255U), VSIM_COMPONENTS);
}

/* The same in the bottom field. The top one is black. */
static inline void rig_paint_bottom_lines(unsigned int x, unsigned int y, u8 *pixel)
{
	rig_paint_lines(x, y % 2 ? y : 0, pixel);
}

static inline void rig_release(void *data)
{
	struct rig *rig = data;

	vsim_generator_stop(&rig->gen);
	vsim_frame_free(&rig->frame);
}

/* With no @model there is only the source and the panel. */
static inline struct rig *rig_create(struct kunit *test, const struct vsim_model *model,
				     unsigned long clock_hz)
{
	struct rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, rig);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, rig_release, rig), 0);
	rig->test = test;
	vsim_generator_init(&rig->gen);
	vsim_lcd_init(&rig->lcd, 480);
	if (model) {
		rig->bench = bench_create(test, model, clock_hz);
		rig->lcd.input.source = &rig->bench->chip->source;
	}
	test->priv = rig;

	return rig;
}

static inline void rig_exit(struct kunit *test)
{
	struct rig *rig = test->priv;

	if (rig && rig->bench)
		bench_expect_clean(rig->bench);
}

static inline void rig_plug(struct rig *rig, unsigned int input, enum vsim_source_output output)
{
	rig->bench->chip->inputs[input] = (struct vsim_link){ NULL, &rig->gen.source, output };
}

static inline void rig_send_next(struct rig *rig, bench_painter *paint)
{
	struct vsim_signal raster = { };
	struct vsim_frame frame;

	vsim_generator_raster(&rig->gen, &raster);
	KUNIT_ASSERT_EQ(rig->test, vsim_frame_alloc(&frame, raster.h.active, raster.v.active), 0);
	for (unsigned int y = 0; y < frame.height; y++)
		for (unsigned int x = 0; x < frame.width; x++)
			paint(x, y, vsim_pixel(&frame, x, y));

	KUNIT_EXPECT_EQ(rig->test, vsim_generator_send(&rig->gen, frame.data), 0);
	vsim_frame_free(&frame);
}

/* Starts a new stream. A @std of 0 takes the generator's DV timings. */
static inline void rig_send(struct rig *rig, v4l2_std_id std, bench_painter *paint)
{
	vsim_generator_stop(&rig->gen);
	rig->gen.std = std;
	rig_send_next(rig, paint);
}

static inline void rig_write(struct rig *rig, u8 address, u8 reg, u8 value)
{
	struct vsim_chip *chip = rig->bench->chip;
	const u8 message[] = { reg, value };

	KUNIT_ASSERT_TRUE(rig->test, chip->model->write(chip, address, message, sizeof(message)));
}

/* Ends at an entry without an address. */
static inline void rig_write_all(struct rig *rig, const struct rig_write *writes, size_t count)
{
	for (size_t i = 0; i < count && writes[i].address; i++)
		rig_write(rig, writes[i].address, writes[i].reg, writes[i].value);
}

/* Low byte first. */
static inline void rig_write16(struct rig *rig, u8 address, u8 reg, u16 value)
{
	rig_write(rig, address, reg, value);
	rig_write(rig, address, reg + 1, value >> 8);
}

static inline u8 rig_read(struct rig *rig, u8 address, u8 reg)
{
	struct vsim_chip *chip = rig->bench->chip;
	u8 value = 0;

	KUNIT_ASSERT_TRUE(rig->test, chip->model->write(chip, address, &reg, 1) &&
			  chip->model->read(chip, address, &value, 1));

	return value;
}

static inline enum vsim_screen_state rig_judge(struct rig *rig)
{
	memset(&rig->status, 0, sizeof(rig->status));
	vsim_lcd_ops.status(&rig->lcd, &rig->status);

	return rig->status.state;
}

/* What the panel shows. It lasts until the next picture. */
static inline const struct vsim_frame *rig_glass(struct rig *rig)
{
	KUNIT_ASSERT_EQ_MSG(rig->test, rig_judge(rig), VSIM_SCREEN_LOCKED, "%s %s",
			    rig->status.reason, bench_output(rig->bench, "reason"));
	vsim_frame_free(&rig->frame);
	KUNIT_ASSERT_EQ(rig->test, vsim_lcd_ops.draw(&rig->lcd, &rig->status, &rig->frame), 0);

	return &rig->frame;
}

static inline void rig_expect_words(struct rig *rig, const char *text, const char *words)
{
	KUNIT_EXPECT_NOT_NULL_MSG(rig->test, strstr(text, words), "\"%s\" lacks \"%s\"", text,
				  words);
}

static inline void rig_expect_output(struct rig *rig, const char *key, const char *words)
{
	rig_expect_words(rig, bench_output(rig->bench, key), words);
}

/* The bars fill @width columns from @left on. */
static inline void rig_expect_bars(struct rig *rig, const struct vsim_frame *frame,
				   const u32 *colours, unsigned int left, unsigned int width)
{
	for (unsigned int i = 0; i < RIG_BARS; i++) {
		expect_colour(rig->test, frame, left + (8 * i + 2) * width / 64, 1, colours[i], 4);
		expect_colour(rig->test, frame, left + (8 * i + 6) * width / 64, frame->height - 2,
			      colours[i], 4);
	}
}

#endif
