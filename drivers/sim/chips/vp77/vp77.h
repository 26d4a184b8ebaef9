/* SPDX-License-Identifier: GPL-2.0 */
/* The VP77 model, as a board or a test bench sees it. */

#ifndef VSIM_VP77_H
#define VSIM_VP77_H

#include "../../board/chip.h"

enum vsim_vp77_pin {
	VSIM_VP77_RSTN,
	VSIM_VP77_VDD25,
	VSIM_VP77_VDD33,
};

enum vsim_vp77_clock {
	VSIM_VP77_XTAL,
	VSIM_VP77_PCLKIN,
};

enum vsim_vp77_input {
	VSIM_VP77_CVBS1,
	VSIM_VP77_CVBS2,
	VSIM_VP77_Y,
	VSIM_VP77_C,
	VSIM_VP77_COMP_Y,
	VSIM_VP77_CB,
	VSIM_VP77_CR,
	VSIM_VP77_RAIN,
	VSIM_VP77_GAIN,
	VSIM_VP77_BAIN,
	VSIM_VP77_PORT_IN,
};

enum vsim_vp77_output {
	VSIM_VP77_ANALOG_PANEL,
	VSIM_VP77_DIGITAL_PANEL,
	VSIM_VP77_PORT_OUT,
	VSIM_VP77_OUTPUTS
};

#define VSIM_VP77_CONVERTERS 3

/* What the decoder can give the scaler. */
enum vsim_vp77_feed {
	VSIM_VP77_FEED_CCIR656,
	VSIM_VP77_FEED_YUV444,
	VSIM_VP77_FEEDS
};

/**
 * struct vsim_vp77_readings - where the datasheet is open; all zero is its plainest reading
 * @lacks_feed: the decoder cannot give that to the scaler
 * @decoder_27mhz: the decoder cannot run on the crystal, and needs the clock that 09h selects
 * @reset_scalar_high: RESET_SCALAR is active high, and so holds the scaler after a reset
 * @svhinc_8bit: bit 7 of SVhinc counts
 * @svhinc_128ths: it does, and is unity
 * @sh_step: SHdx, SHdy and SHhinc exist, and give the factor to scale up
 */
struct vsim_vp77_readings {
	bool lacks_feed[VSIM_VP77_FEEDS];
	bool decoder_27mhz;
	bool reset_scalar_high;
	bool svhinc_8bit;
	bool svhinc_128ths;
	bool sh_step;
};

/**
 * struct vsim_vp77_board - what the chip's node says, or a test has set
 * @readings: of the datasheet
 * @num_converters: how many converters are wired
 * @converters: which, from 0, in the order in which they start
 * @inverted: a bit for each converter whose switch needs INV
 * @ordered: the order and the delays bind
 * @start_ms: the least time from the start of each to that of the next, or of the signals
 * @stop_ms: the least time to the stop of each from that of the next, or of the signals
 */
struct vsim_vp77_board {
	struct vsim_vp77_readings readings;
	unsigned int num_converters;
	u32 converters[VSIM_VP77_CONVERTERS];
	unsigned int inverted;
	bool ordered;
	u32 start_ms[VSIM_VP77_CONVERTERS];
	u32 stop_ms[VSIM_VP77_CONVERTERS];
};

extern const struct vsim_model vsim_vp77;

struct vsim_vp77_board *vsim_vp77_board(struct vsim_chip *chip);

/* Prints the "captions" file. */
void vsim_vp77_show_captions(struct vsim_chip *chip, struct seq_file *s);

#endif
