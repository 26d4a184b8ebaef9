/* SPDX-License-Identifier: GPL-2.0 */
/* An MX88V44 on the rig, with the source on TV_IN1 and on the CCIR input. */

#ifndef SIM_MX88V44_BENCH_H
#define SIM_MX88V44_BENCH_H

#include "sim-rig.h"

#define MX 0x40

static inline void mx_write_decoder(struct rig *rig, u8 reg, u8 value)
{
	rig_write(rig, MX, 0x90, reg);
	rig_write(rig, MX, 0x91, value);
}

static inline u8 mx_read_decoder(struct rig *rig, u8 reg)
{
	rig_write(rig, MX, 0x90, reg);

	return rig_read(rig, MX, 0x91);
}

static inline void mx_wait_a_field(struct rig *rig)
{
	bench_wait_us(rig->bench, 20000);
	bench_changed(rig->bench);
}

static inline int mx_test_init(struct kunit *test)
{
	struct rig *rig = rig_create(test, &vsim_mx88v44, 13500000);

	rig_plug(rig, VSIM_MX88V44_TV_IN1, VSIM_SOURCE_CVBS);
	rig_plug(rig, VSIM_MX88V44_CCIR, VSIM_SOURCE_BT656);

	return 0;
}

#endif
