/* SPDX-License-Identifier: GPL-2.0 */
/* The SAA4977 model, as a board or a test bench sees it. */

#ifndef VSIM_SAA4977_H
#define VSIM_SAA4977_H

#include "../../board/chip.h"

enum vsim_saa4977_pin {
	VSIM_SAA4977_VDD,
	VSIM_SAA4977_RST,
	VSIM_SAA4977_P1_3,
	VSIM_SAA4977_P2_4,
};

enum vsim_saa4977_input {
	VSIM_SAA4977_Y,
	VSIM_SAA4977_U,
	VSIM_SAA4977_V,
	VSIM_SAA4977_DIGITAL,
};

/* In the order of Table 59's columns. */
enum vsim_saa4977_concept {
	VSIM_SAA4977_SINGLE_FIELD,
	VSIM_SAA4977_PROZONIC,
	VSIM_SAA4977_MELZONIC,
};

/**
 * struct vsim_saa4977_setup - what lies outside the chip's registers, and outlasts a reset
 * @fitted: the memories and the processor beside the chip
 * @pip_module: a PIP processor ahead of the chip shrinks the source for Multi-PIP
 * @watch_stuck: the firmware has stopped
 * @ready_stuck: READY stays clear
 * @ready_delay_us: READY comes this much later than usual
 * @stretch_us: each message holds the clock low for this long
 */
struct vsim_saa4977_setup {
	enum vsim_saa4977_concept fitted;
	bool pip_module;
	bool watch_stuck;
	bool ready_stuck;
	u32 ready_delay_us;
	u32 stretch_us;
};

extern const struct vsim_model vsim_saa4977;

struct vsim_saa4977_setup *vsim_saa4977_setup(struct vsim_chip *chip);

/* Prints the "packets" file. */
void vsim_saa4977_show_packets(struct vsim_chip *chip, struct seq_file *s);

#endif
