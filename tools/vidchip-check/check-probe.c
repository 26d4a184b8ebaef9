// SPDX-License-Identifier: GPL-2.0
/* The first steps: whether the chip has its driver and its panel, and if not, why. */

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "check.h"
#include "steps.h"

/* What the kernel says that a device waits for, or NULL. */
static const char *deferral_of(const char *device)
{
	char *list = read_value("/sys/kernel/debug", "devices_deferred");
	const char *name = text("%s\t", basename(device)), *line;

	while ((line = strsep(&list, "\n")))
		if (!strncmp(line, name, strlen(name)))
			return line + strlen(name);

	return NULL;
}

/* The first supplier that has no driver, or NULL. The links along endpoints hold nothing up. */
static const char *missing_supplier(const char *device)
{
	struct lines links = find_paths(text("%s/supplier:*", device));

	for (size_t i = 0; i < links.count; i++) {
		const char *supplier = follow(links.line[i], "supplier");

		if (supplier && !strcmp(read_value(links.line[i], "status") ?: "", "dormant") &&
		    !strcmp(read_value(links.line[i], "sync_state_only") ?: "0", "0"))
			return basename(supplier);
	}

	return NULL;
}

static const char *awaited_by(const char *device)
{
	const char *reason = deferral_of(device), *supplier = missing_supplier(device);

	if (supplier)
		return text("%s, which has no driver", supplier);
	if (reason && *reason)
		return text("a resource (%s)", reason);

	return NULL;
}

static bool check_panel(struct chip *chip)
{
	for (size_t i = 0; i < chip->num_neighbours; i++) {
		const struct neighbour *panel = &chip->neighbours[i];
		const char *who = text("it waits for its panel, %s (%s)", basename(panel->node),
				       panel->compatible);
		const char *awaited;

		if (panel->port != chip->kind->panel_port)
			continue;

		if (!panel->device)
			return failed(&chip->results, "waiting",
				      text("%s, which is no device", who),
				      "Give the panel's node status = \"okay\", under the root or a bus.");
		if (exists(panel->device, "driver"))
			continue;

		awaited = awaited_by(panel->device);
		if (awaited)
			return failed(&chip->results, "waiting",
				      text("%s, which waits for %s", who, awaited),
				      "Load the driver of the panel's supply or backlight.");

		return failed(&chip->results, "waiting", text("%s, which has no driver", who),
			      text("modprobe '%s'. If that exists, see dmesg for why it refused.",
				   read_value(panel->device, "modalias") ?: "panel-simple"));
	}

	return true;
}

static bool failed_waiting(struct chip *chip, const char *awaited)
{
	return failed(&chip->results, "waiting", text("its probe waits for %s", awaited),
		      "Load the driver that provides it, or correct the device tree.");
}

/* The panel is not to blame for waiting in turn, as it may need the chip's PWM. */
static bool failed_deferred(struct chip *chip)
{
	const char *awaited = awaited_by(chip->path);

	if ((!awaited || strstr(awaited, "panel")) && !check_panel(chip))
		return false;

	return failed_waiting(chip, awaited ?: "a resource, which the kernel names in debugfs");
}

/* The driver's own message, without the core's summary that follows it. */
static const char *probe_message(const struct lines *log, int error)
{
	for (size_t i = log->count; i--;) {
		const char *line = log->line[i], *colon = strstr(line, ": ");

		if (!strstr(line, "probe with driver"))
			return colon && !strncmp(line, "error -", 7) ? colon + 2 : line;
	}

	return strerror(error);
}

/* The log of the first attempt may be long gone, so there is another. */
static bool probe_again(struct chip *chip, const char *driver)
{
	struct results *results = &chip->results;
	struct lines messages = { };
	int log = open_log(false);
	int error = write_value(driver, "bind", chip->name);
	const char *message;

	read_chip_log(chip, log, &messages);
	close(log);
	message = probe_message(&messages, error);

	if (!error) {
		write_value(driver, "unbind", chip->name);
		return failed(results, "driver", "it is not bound, though it would probe now",
			      text("echo %s > %s/bind, and see dmesg for an earlier failure.",
				   chip->name, driver));
	}

	if (error == EAGAIN)
		return failed_deferred(chip);

	if (strstr(message, "no chip answers") || strstr(message, "out of reach"))
		return failed_to_answer(chip, message);
	if (strstr(message, "wrong chip ID") || strstr(message, "not an "))
		return passed(results, "bus", "something answers") && failed_id(chip, message);
	if (strstr(message, "supplies"))
		return failed(results, "supply", message, "Check the regulators and the clock.");

	return failed(results, "driver", text("its probe fails: %s", message),
		      "Compare the device tree with the chip's binding.");
}

bool check_probe(struct chip *chip)
{
	const char *driver = text("/sys/bus/i2c/drivers/%s", chip->kind->driver);
	const char *bound = follow(chip->path, "driver"), *awaited;
	struct results *results = &chip->results;
	struct lines holders;

	if (!exists(driver, "bind"))
		return failed(results, "driver", "its module is not loaded",
			      text("modprobe %s. If that is not found, see dkms status.",
				   chip->kind->driver));

	if (!bound)
		return probe_again(chip, driver);

	passed(results, "driver", text("bound to %s", basename(bound)));
	if (!check_panel(chip))
		return false;

	/* A chip whose panel may need its PWM holds that panel through a device of its own. */
	holders = find_paths(text("%s/vidchip_panel.panel.*", chip->path));
	if (holders.count && !exists(holders.line[0], "driver")) {
		awaited = awaited_by(holders.line[0]);

		return awaited ? failed_waiting(chip, awaited) :
		       failed(results, "waiting",
			      text("it has refused its panel: %s",
				   lines_after(&chip->history, "cannot show ") ?: "see dmesg"),
			      "Give the panel ranges in its timing, as the chip's page describes.");
	}

	return passed(results, "waiting", "for nothing");
}
