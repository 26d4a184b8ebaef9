/* SPDX-License-Identifier: GPL-2.0 */
/* VT1625 model: captions, WSS and CGMS-A. */

#ifndef VSIM_VT1625_VBI_H
#define VSIM_VT1625_VBI_H

#include "../../board/chip.h"
#include "../../board/vbi.h"

struct vt_timing;

/* Receivers catch up after every transfer, which makes at most two changes to a field. */
#define VT_VBI_CHANGES 8

/* What every other field carries from @since on, and on which DACs. */
struct vt_vbi_change {
	ktime_t since;
	unsigned int dacs;
	struct vsim_vbi_line lines[VSIM_VBI_LINES];
};

/**
 * struct vt_vbi - the VBI encoder
 * @clock: its fields
 * @tv_clock: the encoder's clock, as of the last change to the board
 * @count_rate: the rate that its start registers count, likewise
 * @line_rate: likewise
 * @dacs: bit N is set while DAC N carries luma
 * @written: for each field, the caption bytes that were written since its last whole pair
 * @changes: for even and for odd fields, the latest changes, newest first
 */
struct vt_vbi {
	struct vsim_vbi_clock clock;
	struct vsim_rate tv_clock;
	struct vsim_rate count_rate;
	struct vsim_rate line_rate;
	unsigned int dacs;
	u8 written[2];
	struct vt_vbi_change changes[2][VT_VBI_CHANGES];
};

/* Sends the fields that are due. Call it before a register is read or changed. */
void vt_vbi_advance(struct vsim_chip *chip);

/* Call it after anything has changed. */
void vt_vbi_update(struct vsim_chip *chip, const struct vt_timing *t);

void vt_vbi_written(struct vsim_chip *chip, u8 reg);
void vt_dac_vbi(struct vsim_source *source, unsigned int dac, struct vsim_vbi *vbi);

#endif
