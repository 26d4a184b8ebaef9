// SPDX-License-Identifier: GPL-2.0
/* Finds the chips that the system is said to have, and their nodes. */

#include <fcntl.h>
#include <string.h>

#include "chips.h"

static const struct kind kinds[] = {
	{
		.driver = "zurac", .names = { "t0911", "t0912" }, .addresses = "0x78",
		.probe_reg = 0x00, .id = 0xb2, .panel_port = 2, .capture_port = NO_PORT,
	}, {
		.driver = "vt1625", .names = { "vt1625" },
		.addresses = "0x20, or 0x21 with ADDR high",
		.probe_reg = 0x1b, .id = 0x50, .panel_port = NO_PORT, .capture_port = NO_PORT,
	}, {
		.driver = "vp77", .names = { "vp77" },
		.addresses = "0x20, or 0x24 with IICADRSEL high",
		.probe_reg = 0xff, .id = 0x01, .banks = { 0x01, 0x5a, 0x5b }, .panel_port = 7,
		.capture_port = 6,
	}, {
		.driver = "mx88v44", .names = { "mx88v44" }, .addresses = "set by the board",
		.probe_reg = 0x1d, .id = NO_ID, .panel_port = 4, .capture_port = NO_PORT,
	}, {
		/* A read of its status would look like a restart to the driver. */
		.driver = "saa4977", .names = { "saa4977" }, .addresses = "0x34",
		.probe_reg = NO_REGISTER, .id = NO_ID, .has_firmware = true,
		.panel_port = NO_PORT, .capture_port = 1,
	},
};

static const struct kind *kind_named(const char *name)
{
	for (size_t i = 0; name && i < ARRAY_SIZE(kinds); i++)
		for (size_t j = 0; j < ARRAY_SIZE(kinds[i].names); j++)
			if (kinds[i].names[j] && !strcmp(kinds[i].names[j], name))
				return &kinds[i];

	return NULL;
}

size_t find_chips(const char *wanted, struct chip **chips)
{
	struct lines devices = find_paths("/sys/bus/i2c/devices/[0-9]*-*");
	size_t count = 0;

	*chips = NULL;

	for (size_t i = 0; i < devices.count; i++) {
		struct chip chip = {
			.kind = kind_named(read_value(devices.line[i], "name")),
			.path = devices.line[i],
			.name = basename(devices.line[i]),
		};

		if (!chip.kind || sscanf(chip.name, "%u-%x", &chip.bus, &chip.address) != 2 ||
		    (wanted && strcmp(wanted, chip.kind->driver) && strcmp(wanted, chip.name)))
			continue;

		*chips = grow(*chips, count, sizeof(chip));
		(*chips)[count++] = chip;
	}

	return count;
}

char *subdevice_name(const struct chip *chip, const char *suffix)
{
	return text("%s%s %s", chip->kind->driver, suffix, chip->name);
}

char *subdevice_node(const struct chip *chip, const char *suffix)
{
	struct lines nodes = find_paths("/sys/class/video4linux/v4l-subdev*");
	const char *wanted = subdevice_name(chip, suffix);

	for (size_t i = 0; i < nodes.count; i++)
		if (!strcmp(read_value(nodes.line[i], "name") ?: "", wanted))
			return text("/dev/%s", basename(nodes.line[i]));

	return NULL;
}

int open_subdevice(const struct chip *chip, const char *suffix)
{
	const char *node = subdevice_node(chip, suffix);

	return node ? open(node, O_RDWR | O_CLOEXEC) : -1;
}
