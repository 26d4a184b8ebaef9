/* SPDX-License-Identifier: GPL-2.0 */
/* A glyph to show on an OSD, and ways to look for it in the bench's latest picture. */

#ifndef SIM_OSD_BENCH_H
#define SIM_OSD_BENCH_H

#include "sim-bench.h"

#define DOTS 12

#define BLACK	0x000000
#define RED	0xff0000
#define GREEN	0x00ff00
#define BLUE	0x0000ff
#define WHITE	0xffffff

/* An F with a dot in the lower right corner, so that no mirror or turn leaves it the same. */
static inline bool osd_dot(unsigned int x, unsigned int y, unsigned int lines)
{
	return x == 0 || (y == 0 && x < 10) || (y == 6 && x < 7) || (x == 11 && y == lines - 1);
}

/* With the leftmost dot in bit 11. */
static inline u16 osd_line(unsigned int y, unsigned int lines)
{
	u16 line = 0;

	for (unsigned int x = 0; x < DOTS; x++)
		line = line << 1 | osd_dot(x, y, lines);

	return line;
}

/* Where the F should be, how it is enlarged, and the colours of its dots and of the rest. */
struct osd_look {
	unsigned int left, top;
	unsigned int across, down;
	u32 colour, paper;
};

static inline void osd_expect_pixel(struct bench *b, unsigned int x, unsigned int y, u32 colour)
{
	KUNIT_ASSERT_TRUE(b->test, x < b->frame.width && y < b->frame.height);
	KUNIT_ASSERT_EQ_MSG(b->test, bench_pixel(&b->frame, x, y), colour, "at (%u, %u)", x, y);
}

static inline void osd_expect_glyph(struct bench *b, unsigned int lines, struct osd_look look)
{
	for (unsigned int y = 0; y < lines * look.down; y++)
		for (unsigned int x = 0; x < DOTS * look.across; x++)
			osd_expect_pixel(b, look.left + x, look.top + y,
					 osd_dot(x / look.across, y / look.down, lines) ?
					 look.colour : look.paper);
}

static inline unsigned int osd_count(struct bench *b, u32 colour)
{
	unsigned int count = 0;

	for (unsigned int y = 0; y < b->frame.height; y++)
		for (unsigned int x = 0; x < b->frame.width; x++)
			count += bench_pixel(&b->frame, x, y) == colour;

	return count;
}

/* The pixels that are not @colour. */
static inline unsigned int osd_count_others(struct bench *b, u32 colour)
{
	return b->frame.width * b->frame.height - osd_count(b, colour);
}

/* @colour fills this box, and is nowhere else. */
static inline void osd_expect_box(struct bench *b, unsigned int left, unsigned int top,
				  unsigned int width, unsigned int height, u32 colour)
{
	for (unsigned int y = top; y < top + height; y++)
		for (unsigned int x = left; x < left + width; x++)
			osd_expect_pixel(b, x, y, colour);

	KUNIT_EXPECT_EQ(b->test, osd_count(b, colour), width * height);
}

#endif
