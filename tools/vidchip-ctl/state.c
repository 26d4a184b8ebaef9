// SPDX-License-Identifier: GPL-2.0
/* What the program remembers of a chip, in /run, for as long as its driver stays bound. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "replace.h"
#include "state.h"

/* While a switch is unfinished, this note has the values that it may have left on the chip. */
#define SWITCH		"switch"

/* In reverse gear, these name the input whose values the chip has, and the one to go back to. */
#define HELD		"held"
#define RETURN		"return"

/* No label is long enough to be taken for this. */
#define NO_INPUT	"(the panel was switched off, with no input)"

static void make_folder(const char *path)
{
	if (mkdir(path, 0755) && errno != EEXIST)
		err(EXIT_TROUBLE, "cannot create %s", path);
}

int take_lock(const char *name)
{
	const char *path = text(RUN_FOLDER "/%s.lock", name);
	int fd;

	make_folder(RUN_FOLDER);
	fd = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
	errno = fd < 0 ? errno : lock_file(fd, path);
	if (errno)
		err(EXIT_TROUBLE, "cannot lock %s%s", path, geteuid() ? ", which needs root" : "");

	return fd;
}

const char *read_note(const struct device *device, const char *name)
{
	return read_value(device->folder, name) ?: "";
}

void write_note(const struct device *device, const char *name, const char *note)
{
	const char *path = text("%s/%s", device->folder, name);

	make_folder(device->folder);
	errno = replace_file(path, note, strlen(note));
	if (errno)
		err(EXIT_TROUBLE, "cannot write %s", path);
}

static const char *name_of(const struct input *input)
{
	return input ? input->name : NO_INPUT;
}

static const struct device *lasting(const struct device *device)
{
	struct device *notes = grow(NULL, 0, sizeof(*notes));

	notes->folder = text(RUN_FOLDER "/%s", device->chip->name);

	return notes;
}

bool is_held(const struct device *device)
{
	return *read_note(device, HELD);
}

void hold_input(const struct device *device, const struct input *shown)
{
	write_note(device, HELD, name_of(shown));
}

bool has_way_back(const struct device *device)
{
	return *read_note(lasting(device), RETURN);
}

const struct input *way_back(const struct device *device)
{
	return find_input(device, read_note(lasting(device), RETURN));
}

void set_way_back(const struct device *device, const struct input *input)
{
	write_note(lasting(device), RETURN, name_of(input));
}

void end_hold(const struct device *device)
{
	write_note(device, HELD, "");
	write_note(lasting(device), RETURN, "");
}

static struct file load_inputs(const struct device *device)
{
	return load_file(text("%s/inputs.ini", device->folder));
}

bool is_switching(const struct device *device)
{
	return *read_note(device, SWITCH);
}

static const char *add_value(const char *note, const struct setting *setting, const int *numbers)
{
	if (numbers)
		note = text("%s\n%s =", note, setting->key);
	for (unsigned int i = 0; numbers && i < setting->query.elems; i++)
		note = text("%s %d", note, numbers[i]);

	return note;
}

/* The new input may be left with the present values, and the old one with the new mirroring. */
static const char *values_in_doubt(const struct settings *settings)
{
	const struct input *input = wanted_input(settings, PART_PICTURE);
	const char *note = "unfinished";

	for (struct setting *setting = settings->list; setting->key; setting++) {
		const struct value *wanted = value_for(settings, setting, input);

		if (setting->per_input)
			note = add_value(note, setting, read_setting(settings->device, setting));
		if (is_mirroring(setting) && wanted)
			note = add_value(note, setting, wanted->numbers);
	}

	return note;
}

static bool is_left_over(const struct device *device, const struct setting *setting,
			 const char *note)
{
	const char *start = text("\n%s =", setting->key);
	int *left = new_numbers(setting, NULL);

	for (char *next = strstr(note, start); next; next = strstr(next, start)) {
		next += strlen(start);
		for (unsigned int i = 0; i < setting->query.elems; i++)
			left[i] = strtol(next, &next, 10);

		if (setting->type == SETTING_CROP ? has_crop(device, left) :
						    has_value(device, setting, left))
			return true;
	}

	return false;
}

/* Whether another program has switched in reverse gear, and so taken a camera's values along. */
static bool has_strayed(const struct device *device)
{
	return is_held(device) &&
	       find_input(device, read_note(device, HELD)) != current_input(device);
}

/* After an unfinished switch, only the values that have changed since are the present input's. */
void recall_inputs(struct settings *settings)
{
	const char *note = read_note(settings->device, SWITCH);
	struct file file = load_inputs(settings->device);
	bool strayed = has_strayed(settings->device);

	parse_settings(settings, &file);

	for (struct setting *setting = settings->list; setting->key; setting++) {
		if (!setting->per_input)
			continue;

		if (!strayed && !is_left_over(settings->device, setting, note))
			take_setting(settings, setting);
		for (size_t i = 0; i < settings->device->num_inputs; i++)
			setting->values[i].line = 0;
	}
}

void remember_inputs(const struct settings *settings)
{
	struct file file = load_inputs(settings->device);

	for (size_t i = 0; i < file.count; i++)
		file.lines[i].understood = true;

	format_settings(settings, &file, true);
	make_folder(settings->device->folder);
	save_file(&file);
}

/* An input that has never been used starts from the defaults. */
static void start_input(const struct settings *settings, enum part part)
{
	const struct input *input = wanted_input(settings, part);

	if (input == input_of(settings->device, part) && !has_strayed(settings->device))
		return;

	for (struct setting *setting = settings->list; setting->key; setting++) {
		struct value *value = value_for(settings, setting, input);

		if (setting->per_input && setting->part == part && value && !value->numbers)
			value->numbers = setting->defaults;
	}
}

int switch_to(struct settings *settings, struct file *file)
{
	bool whole;
	int status;

	for (enum part part = 0; part < NUM_PARTS; part++)
		start_input(settings, part);

	remember_inputs(settings);

	hold_signals();
	write_note(settings->device, SWITCH, values_in_doubt(settings));
	if (is_held(settings->device))
		hold_input(settings->device, wanted_input(settings, PART_PICTURE));
	status = apply_settings(settings, file, &whole);
	if (whole)
		write_note(settings->device, SWITCH, "");
	else if (current_input(settings->device))
		warnx("%s: the picture may have the wrong mirroring, levels or crop; try again",
		      settings->section);
	release_signals();

	return status;
}

bool in_child(int *status)
{
	pid_t child;
	int result;

	fflush(NULL);
	child = fork();
	if (!child)
		return true;

	*status = EXIT_TROUBLE;
	if (child < 0 || TEMP_FAILURE_RETRY(waitpid(child, &result, 0)) < 0)
		warn("cannot run a child process");
	else if (WIFEXITED(result))
		*status = WEXITSTATUS(result);
	else
		warnx("a child process has ended before its work was done: %s",
		      strsignal(WTERMSIG(result)));

	return false;
}

void end_child(int status)
{
	fflush(NULL);
	_exit(status);
}
