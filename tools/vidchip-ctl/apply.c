// SPDX-License-Identifier: GPL-2.0
/* Gives a chip its settings. */

#include <err.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "controls.h"
#include "ctl.h"
#include "media.h"
#include "settings.h"

/* For how long, in all, one run waits for a chip that is out of reach. */
#define PATIENCE_MS	3000
#define PAUSE_MS	50

/**
 * struct job - one run of apply_settings()
 * @settings: what the chip is to get
 * @file: where they come from
 * @now: the input that each part has, once the links are set
 * @status: the exit status so far
 * @waited_ms: how much of %PATIENCE_MS is spent
 */
struct job {
	struct settings *settings;
	struct file *file;
	const struct input *now[NUM_PARTS];
	int status;
	unsigned int waited_ms;
};

/* Returns true, after a pause, if @error may be that of a bus which will come back. */
static bool try_again(struct job *job, int error)
{
	if (!error || is_refusal(error) || error == EBUSY || error == ENODEV ||
	    job->waited_ms >= PATIENCE_MS)
		return false;

	job->waited_ms += PAUSE_MS;

	return wait_ms(PAUSE_MS);
}

static void report(struct job *job, int error, const char *what)
{
	if (!error)
		return;

	warnx("%s: cannot set the %s: %s", job->settings->section, what,
	      error == EBUSY ? "a capture is running" : strerror(error));
	job->status = worse(job->status, is_refusal(error) ? EXIT_FAULT : EXIT_LATER);
}

static const struct value *wanted(const struct job *job, const struct setting *setting)
{
	static const struct value none;

	return value_for(job->settings, setting, job->now[setting->part]) ?: &none;
}

static void report_setting(struct job *job, int error, const struct setting *setting)
{
	const struct value *value = wanted(job, setting);

	if (!value->line || !is_refusal(error)) {
		report(job, error, setting->key);
		return;
	}

	wrong_line(job->file, value->line, "%s refuses this %s: %s", job->settings->section,
		   setting->key, strerror(error));
	add_refused(job->settings, value_name(setting, value));
	job->status = worse(job->status, EXIT_FAULT);
}

/* The driver restarts the chip after each write that switches a guess, so one write is best. */
static void apply_guesses(struct job *job)
{
	const char *folder = text(DEBUGFS "/vidchip/%s", job->settings->device->chip->name);
	const struct file *guesses = &job->settings->guesses;
	const char *all = "";

	for (size_t i = 0; i < guesses->count; i++)
		all = text("%s %s=%s", all, guesses->lines[i].key, guesses->lines[i].value);

	if (!*all || !write_value(folder, "guesses", all))
		return;

	for (size_t i = 0; i < guesses->count; i++) {
		const struct line *guess = &guesses->lines[i];
		int error = write_value(folder, "guesses", text("%s=%s", guess->key, guess->value));

		if (!error)
			continue;

		wrong_line(job->file, guess->number, "cannot write %s to %s/guesses: %s",
			   guess->key, folder, strerror(error));
		add_refused(job->settings, text(GUESS "%s", guess->key));
	}
}

static int link_input(const struct device *device, enum part part, const struct input *input)
{
	if (!input || input == input_of(device, part))
		return 0;

	return set_link(device->media, input->part == part ? &input->link : &device->decoder_link,
			true);
}

/*
 * An MX88V44 takes two fields to change its mirroring. It shows no picture until its decoder has
 * locked, so a decoder that must lock anew hides that time.
 */
static bool lock_hides_mirroring(const struct device *device, const struct input *input)
{
	int status = read_control(device->fd[PART_DECODER], V4L2_CID_VIDCHIP_INPUT_STATUS);

	return !strcmp(device->chip->kind->driver, "mx88v44") && input->part == PART_DECODER &&
	       (input != input_of(device, PART_DECODER) || status & V4L2_IN_ST_NO_POWER);
}

/*
 * A reversing camera must not show with another input's mirroring, so that goes before the link.
 * The picture is not blanked in between, as a failure there would leave it black. After an error
 * here, apply_controls() tries again.
 */
static void mirror_ahead(const struct settings *settings, const struct input *input)
{
	const struct device *device = settings->device;
	struct v4l2_ext_control flips[2];
	size_t count = 0;

	/* A capture would refuse the link, and each try would then flip the picture that stays. */
	if (device->has_downstream)
		return;
	if (!input || input == current_input(device) || lock_hides_mirroring(device, input))
		return;

	for (struct setting *setting = settings->list; setting->key; setting++) {
		const struct value *value = value_for(settings, setting, input);

		if (is_mirroring(setting) && setting->part == PART_PICTURE && value &&
		    value->numbers)
			flips[count++] = pack_control(setting, value->numbers);
	}

	set_controls(device->fd[PART_PICTURE], flips, count);
}

static void apply_inputs(struct job *job)
{
	const struct input *shown = wanted_input(job->settings, PART_PICTURE);
	const struct input *decoded = wanted_input(job->settings, PART_DECODER);
	const struct device *device = job->settings->device;
	int error;

	mirror_ahead(job->settings, shown);
	do {
		error = link_input(device, PART_DECODER, decoded) ?:
			link_input(device, PART_PICTURE, shown);
	} while (try_again(job, error));
	report(job, error, "input");

	for (enum part part = 0; part < NUM_PARTS; part++)
		job->now[part] = input_of(device, part);
}

/* This and the next return false if the chip could not be reached. */
static bool apply_others(struct job *job, enum setting_type type)
{
	const struct device *device = job->settings->device;
	bool reached = true;

	for (struct setting *setting = job->settings->list; setting->key; setting++) {
		const int *numbers = wanted(job, setting)->numbers;
		int error;

		if (setting->type != type || !numbers || has_value(device, setting, numbers))
			continue;

		do {
			error = write_setting(device, setting, numbers);
		} while (try_again(job, error));

		/* A decoder takes a standard that it has just reported for a mere confirmation. */
		if (!error && type == SETTING_STANDARD && *numbers != V4L2_STD_ALL &&
		    *(read_setting(device, setting) ?: numbers) == V4L2_STD_ALL)
			error = write_setting(device, setting, numbers);

		report_setting(job, error, setting);
		reached &= !error || is_refusal(error);
	}

	return reached;
}

/* The driver sends only what has changed. */
static bool apply_controls(struct job *job, enum part part)
{
	struct v4l2_ext_control controls[job->settings->count];
	const struct setting *settings[job->settings->count];
	int fd = job->settings->device->fd[part], error;
	size_t count = 0;

	for (struct setting *setting = job->settings->list; setting->key; setting++) {
		const int *numbers = wanted(job, setting)->numbers;

		if (setting->part != part || !setting->query.id || !numbers)
			continue;

		settings[count] = setting;
		controls[count++] = pack_control(setting, numbers);
	}

	do {
		error = count ? set_controls(fd, controls, count) : 0;
	} while (try_again(job, error));

	if (!is_refusal(error)) {
		report(job, error, "controls");
		return !error;
	}

	for (size_t i = 0; i < count; i++)
		report_setting(job, set_controls(fd, &controls[i], 1), settings[i]);

	return true;
}

int apply_settings(struct settings *settings, struct file *file, bool *whole)
{
	struct job job = { .settings = settings, .file = file };

	apply_guesses(&job);
	apply_inputs(&job);
	apply_others(&job, SETTING_STANDARD);
	apply_others(&job, SETTING_TIMINGS);

	*whole = apply_controls(&job, PART_PICTURE);
	*whole &= apply_controls(&job, PART_DECODER);
	*whole &= apply_others(&job, SETTING_CROP);

	return job.status;
}
