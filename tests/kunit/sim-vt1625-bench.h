/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The VT1625 model on a test bench. Registers go by their numbers in the
 * datasheet, so that the tests check the model's own table of fields.
 */

#ifndef SIM_VT1625_BENCH_H
#define SIM_VT1625_BENCH_H

#include "../../drivers/sim/chips/vt1625.h"
#include "sim-tv-bench.h"

enum { DAC_A, DAC_B, DAC_C, DAC_D, DAC_E, DAC_F };

/* A mode that openchrome sets on the real chip. Totals and widths are the register plus 1. */
struct real_mode {
	const char *name;
	u8 output;
	u16 width, height, htotal, vtotal;
	u8 d, n, p, p2, r;
	u16 vscale, sh_total, th_total, th_active, hscale;
	u16 sync, burst_start, burst_end, video_start, video_end, sav, hp, vp;
};

enum {
	NTSC_UNDER, NTSC_FIT, NTSC_OVER, ED_720, ED_640, PAL_640, PAL_UNDER, PAL_OVER, HD_720P,
	HD_1080I, NUM_REAL_MODES
};

extern const struct real_mode vt_real_modes[NUM_REAL_MODES];

int vt_test_init(struct kunit *test);

/* Releases the soft reset with everything powered down, and writes the mode's registers. */
void vt_test_program(struct bench *b, const struct real_mode *mode);

/* A host that fits the mode's SAV, on a 12-bit dual-edge bus and the chip's clock. */
void vt_test_feed(struct bench *b, const struct real_mode *mode);
void vt_test_set_rate(struct bench *b, struct vsim_rate pixel_rate);

void vt_test_power_up(struct bench *b);

/* All of the three above. */
void vt_test_start(struct bench *b, unsigned int mode);

/* A TV on the DACs that the datasheet recommends. RGB takes D, E and F. */
struct tv_bench *vt_test_tv(struct bench *b, enum vsim_tv_connector connector);
void vt_test_select_rgb(struct bench *b, u8 py, u8 pb, u8 pr);

static inline void vt_test_update(struct bench *b, u8 reg, u8 mask, u8 value)
{
	bench_write(b, reg, (bench_read(b, reg) & ~mask) | value);
}

#endif
