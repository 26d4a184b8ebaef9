/* SPDX-License-Identifier: GPL-2.0 */
/* A subdevice with an OSD, as a set of controls to read, change and write back. */

#ifndef DEVICE_H
#define DEVICE_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <linux/videodev2.h>
#include <linux/vidchip.h>

/* Plain controls are held like arrays of one element. */
struct control {
	struct v4l2_query_ext_ctrl query;
	void *values;
	bool changed;
};

struct device {
	int fd;
	char path[PATH_MAX];
	char name[64];
	int panel_width;
	int panel_height;
	struct control *controls;
	size_t num_controls;
};

/*
 * Opens every OSD that @wanted fits, and returns how many. It is a node, the start of a
 * subdevice's name, or NULL for any. The program ends if there is none.
 */
size_t devices_open(struct device **devices, const char *wanted);
void devices_close(struct device *devices, size_t count);

/* NULL for a control that the chip lacks. */
const struct v4l2_query_ext_ctrl *control_query(const struct device *device, uint32_t id);

/* A control that the chip lacks reads as 0, and ignores what is written. */
int control_max(const struct device *device, uint32_t id);
uint32_t control_get(const struct device *device, uint32_t id, size_t index);
void control_set(struct device *device, uint32_t id, size_t index, uint32_t value);

/* Sends all changes in one call, which takes effect whole or not at all. */
void device_commit(struct device *device);

#endif
