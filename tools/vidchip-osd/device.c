// SPDX-License-Identifier: GPL-2.0
/* Finds the subdevices that have an OSD, and reads and writes their controls. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include <linux/v4l2-subdev.h>

#include "device.h"
#include "util.h"

#define FIRST_ID	V4L2_CID_VIDCHIP_OSD_ENABLE
#define LAST_ID		(V4L2_CID_USER_VIDCHIP_BASE + 0xff)
#define MAX_CONTROLS	(LAST_ID - FIRST_ID + 1)

#define SOURCE_PAD	1

static void read_name(struct device *device)
{
	struct stat status;
	char path[64];
	FILE *file;

	if (stat(device->path, &status) || !S_ISCHR(status.st_mode))
		return;

	snprintf(path, sizeof(path), "/sys/dev/char/%u:%u/name", major(status.st_rdev),
		 minor(status.st_rdev));
	file = fopen(path, "r");
	if (!file)
		return;

	if (fgets(device->name, sizeof(device->name), file))
		device->name[strcspn(device->name, "\n")] = '\0';
	fclose(file);
}

/* Sends or fetches the controls; of the first, only those that have been changed. */
static int transfer(struct device *device, unsigned long request)
{
	struct v4l2_ext_control list[MAX_CONTROLS] = {};
	struct v4l2_ext_controls all = { .controls = list };
	struct control *listed[MAX_CONTROLS];

	for (size_t i = 0; i < device->num_controls; i++) {
		struct control *control = &device->controls[i];
		struct v4l2_ext_control *entry = &list[all.count];

		if (request == VIDIOC_S_EXT_CTRLS && !control->changed)
			continue;

		listed[all.count++] = control;
		entry->id = control->query.id;
		if (control->query.nr_of_dims) {
			entry->size = control->query.elems * control->query.elem_size;
			entry->ptr = control->values;
		} else {
			entry->value = *(int32_t *)control->values;
		}
	}

	if (ioctl(device->fd, request, &all))
		return -1;

	for (size_t i = 0; i < all.count; i++)
		if (!listed[i]->query.nr_of_dims)
			*(int32_t *)listed[i]->values = list[i].value;

	return 0;
}

static void read_controls(struct device *device)
{
	const uint32_t next = V4L2_CTRL_FLAG_NEXT_CTRL | V4L2_CTRL_FLAG_NEXT_COMPOUND;
	struct v4l2_subdev_format format = {
		.which = V4L2_SUBDEV_FORMAT_ACTIVE,
		.pad = SOURCE_PAD,
	};
	struct v4l2_query_ext_ctrl query = { .id = (FIRST_ID - 1) | next };

	device->controls = allocate(MAX_CONTROLS, sizeof(*device->controls));

	while (!ioctl(device->fd, VIDIOC_QUERY_EXT_CTRL, &query) && query.id <= LAST_ID) {
		device->controls[device->num_controls++] = (struct control){
			.query = query,
			.values = allocate(query.elems, query.elem_size),
		};
		query.id |= next;
	}

	if (transfer(device, VIDIOC_G_EXT_CTRLS) || ioctl(device->fd, VIDIOC_SUBDEV_G_FMT, &format))
		err(EXIT_FAILURE, "cannot read the OSD of %s", device->path);

	device->panel_width = format.format.width;
	device->panel_height = format.format.height;
}

/* The name is the chip's, then its address. Returns -ENOTTY where @path is no such OSD. */
static int device_open(struct device *device, const char *path, const char *name)
{
	struct v4l2_query_ext_ctrl font = { .id = V4L2_CID_VIDCHIP_OSD_FONT };
	size_t length = name ? strlen(name) : 0;

	*device = (struct device){};
	snprintf(device->path, sizeof(device->path), "%s", path);
	read_name(device);
	if (name && (strncmp(device->name, name, length) || !strchr(" ", device->name[length])))
		return -ENOTTY;

	device->fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
	if (device->fd < 0)
		return -errno;

	if (ioctl(device->fd, VIDIOC_QUERY_EXT_CTRL, &font)) {
		close(device->fd);
		return -ENOTTY;
	}

	read_controls(device);

	return 0;
}

static size_t search(struct device **devices, const char *name)
{
	const char *closed = NULL;
	size_t count = 0;
	glob_t nodes = {};
	int reason = 0;

	glob("/dev/v4l-subdev*", 0, NULL, &nodes);
	*devices = allocate(nodes.gl_pathc, sizeof(**devices));

	for (size_t i = 0; i < nodes.gl_pathc; i++) {
		int error = device_open(&(*devices)[count], nodes.gl_pathv[i], name);

		count += !error;
		if (error && error != -ENOTTY) {
			closed = nodes.gl_pathv[i];
			reason = -error;
		}
	}

	if (!count && closed)
		errx(EXIT_FAILURE, "found no OSD, but cannot open %s: %s", closed,
		     strerror(reason));
	if (!count && name)
		errx(EXIT_FAILURE, "no chip named '%s' has an OSD; 'vidchip-osd info' lists them",
		     name);
	if (!count)
		errx(EXIT_FAILURE, "found no OSD; it takes a ZURAC, a VP77 or an MX88V44");

	globfree(&nodes);

	return count;
}

size_t devices_open(struct device **devices, const char *wanted)
{
	int error;

	if (!wanted || !strchr(wanted, '/'))
		return search(devices, wanted);

	*devices = allocate(1, sizeof(**devices));
	error = device_open(*devices, wanted, NULL);
	if (error == -ENOTTY)
		errx(EXIT_FAILURE, "%s has no OSD", wanted);
	if (error)
		errx(EXIT_FAILURE, "cannot open %s: %s", wanted, strerror(-error));

	return 1;
}

void devices_close(struct device *devices, size_t count)
{
	for (struct device *device = devices; device < devices + count; device++) {
		for (size_t i = 0; i < device->num_controls; i++)
			free(device->controls[i].values);

		free(device->controls);
		close(device->fd);
	}

	free(devices);
}

static struct control *find_control(const struct device *device, uint32_t id)
{
	for (size_t i = 0; i < device->num_controls; i++)
		if (device->controls[i].query.id == id)
			return &device->controls[i];

	return NULL;
}

const struct v4l2_query_ext_ctrl *control_query(const struct device *device, uint32_t id)
{
	const struct control *control = find_control(device, id);

	return control ? &control->query : NULL;
}

int control_max(const struct device *device, uint32_t id)
{
	const struct control *control = find_control(device, id);

	return control ? control->query.maximum : 0;
}

uint32_t control_get(const struct device *device, uint32_t id, size_t index)
{
	const struct control *control = find_control(device, id);

	switch (control ? control->query.elem_size : 0) {
	case sizeof(uint8_t):
		return ((uint8_t *)control->values)[index];
	case sizeof(uint16_t):
		return ((uint16_t *)control->values)[index];
	case sizeof(uint32_t):
		return ((uint32_t *)control->values)[index];
	default:
		return 0;
	}
}

void control_set(struct device *device, uint32_t id, size_t index, uint32_t value)
{
	struct control *control = find_control(device, id);

	if (!control)
		return;

	control->changed = true;
	if (control->query.elem_size == sizeof(uint8_t))
		((uint8_t *)control->values)[index] = value;
	else if (control->query.elem_size == sizeof(uint16_t))
		((uint16_t *)control->values)[index] = value;
	else
		((uint32_t *)control->values)[index] = value;
}

void device_commit(struct device *device)
{
	if (transfer(device, VIDIOC_S_EXT_CTRLS))
		err(EXIT_FAILURE, "cannot set the OSD of %s", device->path);
}
