/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The auto adjustment engines of ZURAC and VP77, from section 5.13 of ZURAC's
 * datasheet. The registers that both chips have are at the same addresses.
 */

#ifndef VSIM_ENGINE_H
#define VSIM_ENGINE_H

#include "../../board/regfile.h"
#include "sampler.h"

#define ENGINE_STATUS1		0x0d
#define ENGINE_ASUM		0x28
#define ENGINE_ASOD		0x2c
#define ENGINE_ARGB_MAX		0x80
#define ENGINE_ARGB_MIN		0x81
#define ENGINE_AMLNUM		0x88
#define ENGINE_AMLHEND		0x90
#define ENGINE_AMLHSTA_RGB	0x92

#define ENGINE_ALL_COLOURS	GENMASK(VSIM_COMPONENTS - 1, 0)
#define ENGINE_MIN_HSTART	7
#define ENGINE_END_MARGIN	2	/* samples between a search and the next sync */
#define ENGINE_LINE_PIXELS	2048

/* An engine has the number of its flag in STATUS1. Each chip has its own use for the last two. */
enum {
	ENGINE_AML,
	ENGINE_SOD,
	ENGINE_FIRST_OWN,
	ENGINE_COUNT = 4
};

/**
 * struct engines - all that the engines remember; zeroed by a reset
 * @regs: the registers in force
 * @readable: the bank that the bus reads. Results go into both
 * @busy: a bit for each engine that runs
 * @since: when each started, or last had no input
 * @frozen: a line, from the start of the input window
 * @frozen_at: the byte of it that is read next
 */
struct engines {
	u8 *regs;
	u8 *readable;
	u8 busy;
	ktime_t since[ENGINE_COUNT];
	u8 frozen[ENGINE_LINE_PIXELS * VSIM_COMPONENTS];
	unsigned int frozen_at;
};

/* From the first to the last, both included. */
struct engine_window {
	unsigned int top, bottom, left, right;
};

struct engine_sums {
	u32 sum;
	u32 sod;
};

/**
 * struct engine_search - one search for the picture's edges
 * @colours: a bit for each component that is compared with ARGB_MIN
 * @hstart: the first sample of a line that is looked at
 * @overflow: the lowest value that sets a flag in AML_OVERFLOW
 * @span: comes back as the first of the longest lines, between its edges
 */
struct engine_search {
	unsigned int colours;
	unsigned int hstart;
	unsigned int overflow;
	struct engine_window span;
};

static inline unsigned int engine_word(const struct engines *engines, u8 address)
{
	return vsim_field(engines->regs, VSIM_FIELD(address, 15, 0));
}

/* Puts a result into its registers, low byte first. */
void vsim_engine_report(struct engines *engines, u8 address, unsigned int bytes, u32 value);
void vsim_engine_report_rgb(struct engines *engines, u8 address, const u8 *rgb);

void vsim_engine_start(struct vsim_chip *chip, struct engines *engines, unsigned int engine);

/* A write of @value to STATUS1, which was @before. It starts those of @flags that it clears. */
void vsim_engine_status_write(struct vsim_chip *chip, struct engines *engines, u8 flags, u8 before,
			      u8 value);

/* Whether @engine runs, and has seen @fields whole fields of @signal. It then stops. */
bool vsim_engine_ends(struct vsim_chip *chip, struct engines *engines, unsigned int engine,
		      const struct vsim_signal *signal, unsigned int fields);

void vsim_engine_set_ready(struct engines *engines, unsigned int engine, bool ready);

/* Adds what lies in @window, as SODMASK lets it through. */
void vsim_engine_sum(const struct engines *engines, struct sampler *sampler,
		     const struct engine_window *window, struct engine_sums *sums);

/* Fills in the registers from AVSTART to AMLHENDB, and AML_OVERFLOW. */
void vsim_engine_search(struct engines *engines, struct sampler *sampler,
			struct engine_search *search);

void vsim_engine_freeze(struct engines *engines, struct sampler *sampler, unsigned int line,
			unsigned int left);

/* The next byte of the frozen line. */
u8 vsim_engine_thaw(struct engines *engines);

/* Adds the file "instant". */
void vsim_engine_debugfs_init(struct vsim_chip *chip, struct dentry *dir);

#endif
