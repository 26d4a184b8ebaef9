/* SPDX-License-Identifier: GPL-2.0 */
/* The settings that are kept of a chip, and their way from and to the driver and the file. */

#ifndef SETTINGS_H
#define SETTINGS_H

#include <errno.h>

#include <linux/videodev2.h>
#include <linux/vidchip.h>

#include "file.h"
#include "input.h"

#define GUESS "guess."

enum setting_type {
	/* A control with one value, and an array control. */
	SETTING_NUMBER,
	SETTING_TABLE,
	/* V4L2_CID_VIDCHIP_KEPT_MODES */
	SETTING_MODES,
	/* An encoder's input, as one row of that control. */
	SETTING_TIMINGS,
	/* A v4l2_std_id; V4L2_STD_ALL follows the signal. */
	SETTING_STANDARD,
	/* An enum crop_number for each; all zeros for the default. */
	SETTING_CROP,
	/* An index into &device.inputs. */
	SETTING_INPUT,
};

enum crop_number {
	CROP_WIDTH,
	CROP_HEIGHT,
	CROP_LEFT,
	CROP_TOP,
	CROP_FRAME_WIDTH,
	CROP_FRAME_HEIGHT,
	CROP_NUMBERS,
};

/* @numbers is NULL while the value is not known. @line is its place in a file, or 0. */
struct value {
	int *numbers;
	unsigned int line;
};

/**
 * struct setting - one thing that is kept
 * @key: its name in the file
 * @type: what it is
 * @part: the subdevice that has it
 * @query: a control's description. Of the other types it has @query.elems and the range
 * @per_input: each input has a value of its own
 * @defaults: the value of a chip that has just been bound
 * @values: one for each input, or else one
 */
struct setting {
	const char *key;
	enum setting_type type;
	enum part part;
	struct v4l2_query_ext_ctrl query;
	bool per_input;
	int *defaults;
	struct value *values;
};

/**
 * struct settings - all that is kept of one chip
 * @device: the chip
 * @section: its section in a file
 * @list: its settings, and then one without a key
 * @count: how many
 * @guesses: a key and a value for each guess that is switched, with its line's number
 * @refused: the names of the file's values and guesses that a restore could not give the chip
 */
struct settings {
	const struct device *device;
	const char *section;
	struct setting *list;
	size_t count;
	struct file guesses;
	const char *refused;
};

/* Whether the driver has found fault with a value, so that no later try would succeed. */
static inline bool is_refusal(int error)
{
	return error == EINVAL || error == ERANGE || error == EDOM;
}

static inline bool is_mirroring(const struct setting *setting)
{
	return setting->query.id == V4L2_CID_HFLIP || setting->query.id == V4L2_CID_VFLIP;
}

/* settings.c. At first no value is known. */
struct settings list_settings(const struct device *device);
struct setting *find_setting(const struct settings *settings, enum setting_type type,
			     enum part part, unsigned int id);
int *new_numbers(const struct setting *setting, const int *from);
/* The value that applies while @input is selected, or NULL if the setting then has no use. */
struct value *value_for(const struct settings *settings, const struct setting *setting,
			const struct input *input);
/* The input that @settings choose for @part, or else the one that it has. */
const struct input *wanted_input(const struct settings *settings, enum part part);
void want_input(struct settings *settings, enum part part, const struct input *input);
/* These keep &settings.refused. A @name is a guess's key, or comes from value_name(). */
const char *value_name(const struct setting *setting, const struct value *value);
void add_refused(struct settings *settings, const char *name);
bool was_refused(const struct settings *settings, const char *name);

/* driver.c. Returns NULL if the value cannot be learned, or is not to be kept. */
int *read_setting(const struct device *device, const struct setting *setting);
bool has_value(const struct device *device, const struct setting *setting, const int *numbers);
/* Both take the driver's values into @settings: of one setting, and of all that no input owns. */
void take_setting(struct settings *settings, const struct setting *setting);
void take_common_settings(struct settings *settings);
int *read_control_values(const struct device *device, const struct setting *setting,
			 unsigned int which);
struct v4l2_ext_control pack_control(const struct setting *setting, const int *numbers);
bool read_standard(const struct device *device, enum part part, int *number);
/* For all that is no control. Returns 0 or an errno. */
int write_setting(const struct device *device, const struct setting *setting, const int *numbers);

/* crop.c. has_crop() tells whether the chip shows what it can of a crop, which may be NULL. */
bool read_crop(const struct device *device, int *numbers);
bool has_crop(const struct device *device, const int *numbers);
int write_crop(const struct device *device, const int *numbers);

/*
 * apply.c. Gives the chip every value that is known. A value that the driver refuses is named as
 * a wrong line of @file. Returns an exit status, and in @whole whether the chip has the
 * values of its input.
 */
int apply_settings(struct settings *settings, struct file *file, bool *whole);

/* notation.c. Wrong lines are named. */
void parse_settings(struct settings *settings, struct file *file);
void format_settings(const struct settings *settings, struct file *file, bool only_per_input);
const char *standard_name(v4l2_std_id id);

#endif
