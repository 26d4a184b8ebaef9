/* SPDX-License-Identifier: GPL-2.0 */
/* The chips of a system, their subdevices and their neighbours in the device tree. */

#ifndef CHIPS_H
#define CHIPS_H

#include "system.h"

#define NO_REGISTER	(-1)
#define NO_ID		(-1)
#define NO_PORT		(-1)

/**
 * struct kind - one kind of chip
 * @driver: its driver and module
 * @names: of its I2C devices
 * @addresses: where it can be, for a message
 * @probe_reg: a register that can be read behind the driver's back, or %NO_REGISTER
 * @id: what that holds, or %NO_ID
 * @has_firmware: its driver waits for a microcontroller in the chip
 * @banks: how far its further I2C addresses lie above the first
 * @panel_port: the port that leads to its panel, or %NO_PORT
 * @capture_port: the port that leads to a V4L2 host, or %NO_PORT
 */
struct kind {
	const char *driver;
	const char *names[2];
	const char *addresses;
	int probe_reg;
	int id;
	bool has_firmware;
	unsigned int banks[3];
	int panel_port;
	int capture_port;
};

/* What is at the other end of one of a chip's endpoints. */
struct neighbour {
	int port;
	char *node;
	char *compatible;
	/* Its folder in sysfs, or NULL if the node has no device. */
	char *device;
};

/**
 * struct chip - one I2C device
 * @kind: what firmware says it is
 * @path: its folder in sysfs
 * @name: the last part of that, such as 0-0078
 * @bus: its adapter
 * @address: its first address
 * @neighbours: from the device tree, once find_neighbours() has run
 * @num_neighbours: how many
 */
struct chip {
	const struct kind *kind;
	char *path;
	const char *name;
	unsigned int bus;
	unsigned int address;
	struct neighbour *neighbours;
	size_t num_neighbours;
};

/* chips.c. @wanted is a driver's or a device's name, or NULL for all. */
size_t find_chips(const char *wanted, struct chip **chips);
/* The name of a subdevice and of its media entity. @suffix is "" or "-decoder". */
char *subdevice_name(const struct chip *chip, const char *suffix);
/* That subdevice's node in /dev, or NULL. */
char *subdevice_node(const struct chip *chip, const char *suffix);
/* Opens that node, or returns -1. */
int open_subdevice(const struct chip *chip, const char *suffix);

/* graph.c. This walks the whole device tree, which is slow, so find_chips() leaves it out. */
void find_neighbours(struct chip *chip);
/* Both return NULL if firmware describes none. */
const struct neighbour *neighbour_at(const struct chip *chip, int port);
const struct neighbour *panel_of(const struct chip *chip);
bool has_bound_host(const struct chip *chip);

#endif
