/* SPDX-License-Identifier: GPL-2.0 */
/* VP77 model: its three DC-DC converters. */

#ifndef VSIM_VP77_DCDC_H
#define VSIM_VP77_DCDC_H

#include "vp77.h"

#define VP_DCDC_EVENTS 64

/* What starts and stops. The converters come first, from 0. */
enum vp_dcdc_part {
	VP_DCDC_SIGNALS = VSIM_VP77_CONVERTERS,
	VP_DCDC_PINS,
	VP_DCDC_PARTS
};

/**
 * struct vp_dcdc - what has been seen of the converters. No reset clears it
 * @on: a bit for each &enum vp_dcdc_part that runs
 * @since: when each last started or stopped
 * @settings: those of each generator that shape its pulses
 * @num_events: how many starts and stops there have been
 * @events: the latest of them
 */
struct vp_dcdc {
	unsigned long on;
	ktime_t since[VP_DCDC_PARTS];
	u16 settings[VSIM_VP77_CONVERTERS];
	unsigned int num_events;
	struct {
		ktime_t time;
		u8 part;
		bool on;
	} events[VP_DCDC_EVENTS];
};

int vp_dcdc_configure(struct vsim_chip *chip, struct device *dev);
bool vp_dcdc_runs(struct vsim_chip *chip, unsigned int converter);

/* Records what has started or stopped. After a @brown_out, no order is asked for. */
void vp_dcdc_advance(struct vsim_chip *chip, bool brown_out);

void vp_dcdc_show(struct vsim_chip *chip, struct seq_file *s);
void vp_dcdc_debugfs_init(struct vsim_chip *chip, struct dentry *dir);

#endif
