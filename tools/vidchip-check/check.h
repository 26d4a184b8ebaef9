/* SPDX-License-Identifier: GPL-2.0 */
/* The chips of a system, and the steps that check one. */

#ifndef CHECK_H
#define CHECK_H

#include <stdbool.h>

#include "result.h"
#include "system.h"

#define NO_REGISTER	(-1)
#define NO_ID		(-1)
#define NO_PORT		(-1)

enum pattern {
	PATTERN_LEVELS,
	PATTERN_BARS,
	PATTERN_SIDE_PANELS,
};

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
 * @pattern: how it can show something without the input's help
 * @topics: its pages of unconfirmed readings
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
	enum pattern pattern;
	const char *topics[5];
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
 * @neighbours: from the device tree
 * @num_neighbours: how many
 * @results: of the steps so far
 */
struct chip {
	const struct kind *kind;
	char *path;
	const char *name;
	unsigned int bus;
	unsigned int address;
	struct neighbour *neighbours;
	size_t num_neighbours;
	struct results results;
};

/* chips.c. @wanted is a driver's or a device's name, or NULL for all. */
size_t find_chips(const char *wanted, struct chip **chips);
/* Opens the subdevice whose name has @suffix after the driver's, or returns -1. */
int open_subdevice(const struct chip *chip, const char *suffix);

/* status.c. The status of the subdevice with that @suffix, which is empty without debugfs. */
struct lines read_status(const struct chip *chip, const char *suffix);
/* Returns NULL if the status lacks @key. */
const char *status_value(const struct lines *status, const char *key);
bool status_is(const struct lines *status, const char *key, const char *value);
/* The cause of an empty status, and what to do about it. */
const char *why_no_status(void);

/* graph.c */
void find_neighbours(struct chip *chip);
bool has_bound_host(const struct chip *chip);

/* Each of these runs some steps, and returns false at the first fault. */
bool check_probe(struct chip *chip);
bool check_power(struct chip *chip);
bool check_picture(struct chip *chip, int subdevice);
bool check_pattern(struct chip *chip, int subdevice, unsigned int seconds);

/* report.c */
void write_report(FILE *out, const struct chip *chips, size_t count, const struct lines *log);

/* readings.c */
void write_readings(FILE *out, const struct chip *chips, size_t count);

#endif
