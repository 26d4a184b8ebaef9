/* SPDX-License-Identifier: GPL-2.0 */
/* The SAA4977 model between the signal source and its screen. */

#ifndef SIM_SAA4977_STUDIO_H
#define SIM_SAA4977_STUDIO_H

#include "../../drivers/sim/board/double-scan.h"
#include "../../drivers/sim/board/source.h"
#include "sim-saa4977-bench.h"

#define WIDTH 720

/* Gives the RGB of a pixel in the field that is sent at @time, which counts fields from 0. */
typedef u32 scene(unsigned int x, unsigned int y, unsigned int time);

static inline struct vsim_generator *studio_source(struct bench *b)
{
	return container_of(b->chip->inputs[0].source, struct vsim_generator, source);
}

static inline void studio_stop(void *gen)
{
	vsim_generator_stop(gen);
}

/* Table 59 without the filters that would blur a measurement. */
static inline void studio_load(struct bench *b, enum vsim_saa4977_concept concept,
			       enum format format)
{
	saa_load(b, concept, format);
	saa_set(b, NOISE, 0);
	saa_set(b, ACQ_2, 0x08);
	saa_set(b, DCTI_0, 0x80);
	saa_set(b, PEAKING, 0);
}

/* A Prozonic board on a PAL source that has sent nothing yet. */
static inline int studio_init(struct kunit *test)
{
	static const u8 outputs[] = {
		VSIM_SOURCE_Y, VSIM_SOURCE_PB, VSIM_SOURCE_PR, VSIM_SOURCE_YUV16
	};
	struct vsim_generator *gen = kunit_kzalloc(test, sizeof(*gen), GFP_KERNEL);
	struct bench *b;

	KUNIT_ASSERT_NOT_NULL(test, gen);
	vsim_generator_init(gen);
	gen->std = V4L2_STD_PAL;
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, studio_stop, gen), 0);

	saa_test_init(test);
	b = test->priv;
	for (unsigned int i = 0; i < ARRAY_SIZE(outputs); i++)
		b->chip->inputs[i] = (struct vsim_link){
			.source = &gen->source,
			.output = outputs[i],
		};
	studio_load(b, VSIM_SAA4977_PROZONIC, STANDARD);

	return 0;
}

static inline unsigned int studio_height(struct bench *b)
{
	return studio_source(b)->std & V4L2_STD_525_60 ? 480 : 576;
}

/* Sends the next @count frames. */
static inline void studio_play(struct bench *b, scene *paint, unsigned int count)
{
	struct vsim_generator *gen = studio_source(b);
	const unsigned int height = studio_height(b), first = height == 480;

	vsim_frame_free(&b->frame);
	KUNIT_ASSERT_EQ(b->test, vsim_frame_alloc(&b->frame, WIDTH, height), 0);

	while (count--) {
		for (unsigned int i = 0; i < WIDTH * height; i++) {
			unsigned int y = i / WIDTH;
			u32 rgb = paint(i % WIDTH, y, 2 * gen->sequence + (y % 2 != first));

			memcpy(b->frame.data + 3 * i, ((u8[]){ rgb >> 16, rgb >> 8, rgb }), 3);
		}
		KUNIT_ASSERT_EQ(b->test, vsim_generator_send(gen, b->frame.data), 0);
		bench_changed(b);
	}
}

/* Ends the stream and starts one with a single frame. */
static inline void studio_show(struct bench *b, scene *paint)
{
	vsim_generator_stop(studio_source(b));
	bench_changed(b);
	studio_play(b, paint, 1);
}

/* Takes the chip's four fields, for studio_line(). */
static inline void studio_look(struct bench *b)
{
	bench_frame(b, 0);
}

static inline unsigned int studio_raster(struct bench *b, unsigned int field)
{
	return !*vsim_pixel(&b->frame, 0, field * b->frame.height / 4);
}

/* The YCbCr line of @field that lies on row @y or on its pair. */
static inline const u8 *studio_line(struct bench *b, unsigned int field, unsigned int y)
{
	return vsim_pixel(&b->frame, 0,
			  field * b->frame.height / 4 + (y & ~1) + studio_raster(b, field));
}

/* The first column from @x on whose luma is bright, or dark; WIDTH for none. */
static inline unsigned int studio_find(const u8 *line, unsigned int x, bool bright)
{
	while (x < WIDTH && (line[3 * x] > 125) != bright)
		x++;

	return x;
}

#endif
