/* SPDX-License-Identifier: GPL-2.0 */
/* What an analog panel's datasheet says of the pulses for its source and gate drivers. */

#ifndef VIDCHIP_PULSES_H
#define VIDCHIP_PULSES_H

#include <linux/math64.h>
#include <linux/time64.h>

struct vidchip_props;

/**
 * struct vidchip_pulses - the properties of the endpoint that leads to the panel
 * @start_ns: the width of the source driver's start pulse
 * @start_lead: pixels from the start pulse to the first pixel
 * @latch_delay_ns: the time from the last pixel to the latch pulse
 * @latch_ns: the width of the latch pulse
 * @gate_delay_ns: the time from the last pixel to the gate clock
 * @gate_clock_ns: the width of the gate clock
 * @gate_start_ns: the width of the gate driver's start pulse
 * @gate_lead: lines from the gate driver's start pulse to the first line
 * @gate_off_ns: how long the gates are off around the gate clock
 * @latch_low: the latch pulse is active low
 * @gate_off_low: the pulse that turns the gates off is active low
 */
struct vidchip_pulses {
	s32 start_ns;
	s32 start_lead;
	s32 latch_delay_ns;
	s32 latch_ns;
	s32 gate_delay_ns;
	s32 gate_clock_ns;
	s32 gate_start_ns;
	s32 gate_lead;
	s32 gate_off_ns;
	bool latch_low;
	bool gate_off_low;
};

/* The properties' names begin with "@vendor,". The defaults suit most panels. */
void vidchip_pulses_read(struct vidchip_props *props, const char *vendor,
			 struct vidchip_pulses *pulses);

/* Converts a time to clock cycles. It rounds up, as a panel's datasheet gives minimum times. */
static inline u32 vidchip_clocks(u32 ns, u32 clock_hz)
{
	return DIV_ROUND_UP_ULL((u64)ns * clock_hz, NSEC_PER_SEC);
}

#endif
