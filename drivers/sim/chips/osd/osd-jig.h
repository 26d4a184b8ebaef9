/* SPDX-License-Identifier: GPL-2.0 */
/* What a test may attach to the OSD of any model. It is outside the chip: no reset clears it. */

#ifndef VSIM_OSD_JIG_H
#define VSIM_OSD_JIG_H

#include "../../board/chip.h"
#include "../../pixel/overlay.h"

#define OSD_JIG_BOXES 8

/**
 * struct osd_jig - a hold on the OSD's time, and an external OSD chip
 * @held: the count of frames stands at @frame
 * @frame: see @held
 * @num_boxes: how many of @boxes the external OSD draws, each over those before it
 * @boxes: their places on the panel, and the levels of OVR, OVG, OVB and OVI in them
 */
struct osd_jig {
	bool held;
	u32 frame;
	unsigned int num_boxes;
	struct {
		struct vsim_box place;
		u8 index;
	} boxes[OSD_JIG_BOXES];
};

/* The frames that have passed at @rate from @since until now, unless the jig holds the count. */
u32 vsim_osd_frames(const struct vsim_chip *chip, const struct osd_jig *jig, ktime_t since,
		    struct vsim_rate rate);

/* Takes a line of the "osd-overlay" file. Returns 0, -EINVAL or -ENOSPC. */
int vsim_osd_jig_feed(struct osd_jig *jig, const char *line);

/* Adds "osd-frame", and "osd-overlay" for a chip that has the port. */
void vsim_osd_jig_debugfs_init(struct osd_jig *jig, struct dentry *dir, bool has_port);

/* Fills a RAM as power-on does: with noise, which is the same each time. */
void vsim_osd_scramble(void *ram, size_t bytes, u64 seed);

#endif
