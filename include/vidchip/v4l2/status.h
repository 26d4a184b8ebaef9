/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The status of a subdevice: what its controls do not tell. One function of the driver
 * reports it, both for VIDIOC_LOG_STATUS and for a file in debugfs.
 */

#ifndef VIDCHIP_STATUS_H
#define VIDCHIP_STATUS_H

#include <linux/compiler_attributes.h>
#include <linux/types.h>

struct seq_file;
struct vidchip;
struct vidchip_raster;

/**
 * struct vidchip_status - one request for the status
 * @chip: the chip that is asked
 * @file: the file in debugfs, or NULL for the kernel's log
 * @unreachable: the chip is out of reach on its bus, so the driver must not read from it
 */
struct vidchip_status {
	struct vidchip *chip;
	struct seq_file *file;
	bool unreachable;
};

/*
 * Reports one fact. For the @name "Line buffer", the log gets "Line buffer: ok" and the file
 * gets "line_buffer=ok". vidchip-check finds a fact by that key. A value that it decides by
 * must be a single word.
 */
__printf(3, 4)
void vidchip_status_add(struct vidchip_status *status, const char *name, const char *fmt, ...);

void vidchip_status_add_raster(struct vidchip_status *status, const char *name,
			       const struct vidchip_raster *raster);

/* Reports the picture that is wanted, the one that is reached, and the last refused mode. */
void vidchip_status_add_picture(struct vidchip_status *status);

#endif
