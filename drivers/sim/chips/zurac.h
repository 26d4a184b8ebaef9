/* SPDX-License-Identifier: GPL-2.0 */
/* The ZURAC models, as a board or a test bench sees them. */

#ifndef VSIM_ZURAC_H
#define VSIM_ZURAC_H

#include "../board/chip.h"

enum vsim_zurac_pin {
	VSIM_ZURAC_RSTN,
	VSIM_ZURAC_POWERDN,
	VSIM_ZURAC_VDD2,
	VSIM_ZURAC_VDD3,
};

enum vsim_zurac_clock {
	VSIM_ZURAC_XTAL,
	VSIM_ZURAC_PCLKIN,
};

enum vsim_zurac_input {
	VSIM_ZURAC_PORT_A,
	VSIM_ZURAC_PORT_B,
};

/* The panel bus, as each of its two clock pins times it. */
enum vsim_zurac_output {
	VSIM_ZURAC_PACLK,
	VSIM_ZURAC_PBCLK,
};

extern const struct vsim_model vsim_t0911;
extern const struct vsim_model vsim_t0912;

#endif
