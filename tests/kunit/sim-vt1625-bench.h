/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The VT1625 model on a test bench. Registers go by their numbers in the
 * datasheet, so that the tests check the model's own table of fields.
 */

#ifndef SIM_VT1625_BENCH_H
#define SIM_VT1625_BENCH_H

#include "../../drivers/sim/chips/vt1625/vt1625.h"
#include "sim-tv-bench.h"

enum { DAC_A, DAC_B, DAC_C, DAC_D, DAC_E, DAC_F };

/*
 * A mode that VIA's driver sets on the real chip. Totals and widths are the register plus 1.
 * @flags_54 and @flags_61 are the upper halves of those registers.
 */
struct real_mode {
	const char *name;
	u8 input, output, clock, flags_54, flags_61;
	u16 width, hsync_start, hsync_width, htotal, height, vsync_start, vsync_width, vtotal;
	u16 d, n, p, p2, r, vscale, hscale;
	u16 gh_active, sh_total, th_total, th_active, sync, sync_step, blank;
	u16 burst_start, burst_end, video_start, video_end, sav, hp, vp;
};

/* The first of the modes have names. */
enum {
	NTSC_UNDER, NTSC_FIT, NTSC_OVER, NTSC_1024, ED_720, ED_640, PAL_640, PAL_UNDER, PAL_OVER,
	HD_720P, HD_1080I, HD_1080I_640, HD_1080I_800
};

#define NUM_REAL_MODES 48

extern const struct real_mode vt_real_modes[NUM_REAL_MODES];

int vt_test_init(struct kunit *test);

/* Releases the soft reset with everything powered down, and writes the mode's registers. */
void vt_test_program(struct bench *b, const struct real_mode *mode);

/* A host with the mode's timing, on a 12-bit dual-edge bus and the chip's clock. */
void vt_test_feed(struct bench *b, const struct real_mode *mode);
void vt_test_set_rate(struct bench *b, struct vsim_rate pixel_rate);

void vt_test_write_fsci(struct bench *b, u32 fsci);
void vt_test_power_up(struct bench *b);

/* Programs the mode, powers up and feeds it. */
void vt_test_start(struct bench *b, unsigned int mode);

/* A TV on the DACs that the datasheet recommends. RGB takes D, E and F. */
struct tv_bench *vt_test_tv(struct bench *b, enum vsim_tv_connector connector);
void vt_test_select_rgb(struct bench *b, u8 py, u8 pb, u8 pr);

/* A standard's line and its picture, from the leading edges of sync. */
struct tv_window {
	int total, left, width, top, height;
};

/* For a value of register 04h. BT.601, SMPTE 296M and SMPTE 274M. */
static inline const struct tv_window *vt_test_window(u8 output)
{
	static const struct tv_window windows[] = {
		{ 858, 122, 720, 36, 480 },
		{ 864, 132, 720, 44, 576 },
		{ 1650, 300, 1280, 25, 720 },
		{ 2200, 236, 1920, 40, 1080 },
	};

	return &windows[output >> 1 & 3];
}

#define EXPECT_NEAR(value, wanted, tolerance) \
	KUNIT_EXPECT_LE(test, abs((long)(value) - (wanted)), tolerance)

static inline long vt_test_number(struct bench *b, const char *key)
{
	long value = 0;

	KUNIT_ASSERT_EQ_MSG(b->test, kstrtol(bench_output(b, key), 10, &value), 0, "%s", key);

	return value;
}

static inline void vt_test_expect_count(struct bench *b, const char *key, const char *value)
{
	const char *rest = bench_line(b, vsim_vt1625_show_counts, key);

	KUNIT_ASSERT_EQ_MSG(b->test, rest[0], '=', "no count of %s", key);
	KUNIT_EXPECT_STREQ_MSG(b->test, rest + 1, value, "in the count of %s", key);
}

static inline void vt_test_update(struct bench *b, u8 reg, u8 mask, u8 value)
{
	bench_write(b, reg, (bench_read(b, reg) & ~mask) | value);
}

#endif
