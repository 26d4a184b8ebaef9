/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A chip's inputs. Opening a device allocates memory that is never freed. The other calls here
 * leak none, so a service may repeat them for ever.
 */

#ifndef INPUT_H
#define INPUT_H

#include <linux/media.h>

#include "chips.h"

/* The subdevices of a chip. */
enum part {
	PART_PICTURE,
	PART_DECODER,
	NUM_PARTS,
};

/**
 * struct input - a connector of the decoder, or another source of the picture
 * @name: its label, which no other input of the chip has
 * @part: the subdevice that it leads to
 * @link: the media link to that subdevice
 */
struct input {
	const char *name;
	enum part part;
	struct media_link_desc link;
};

/**
 * struct device - an open chip
 * @chip: which one
 * @fd: its subdevices; -1 for a decoder that it lacks
 * @media: its media device
 * @inputs: all that the board has wired
 * @num_inputs: how many
 * @decoder_link: the link from the decoder to the picture
 * @has_upstream: another subdevice feeds the picture, through a link that cannot change
 * @has_downstream: the decoder also feeds another device, which may capture from it
 * @folder: its folder in /run. Each binding of the driver has a new one
 */
struct device {
	const struct chip *chip;
	int fd[NUM_PARTS];
	int media;
	struct input *inputs;
	size_t num_inputs;
	struct media_link_desc decoder_link;
	bool has_upstream;
	bool has_downstream;
	const char *folder;
};

/* device.c. The chips that have a driver. @wanted is as for find_chips(). */
size_t find_bound_chips(const char *wanted, struct chip **chips);
/* Says why, and returns false, if one of the chip's nodes is not there yet. */
bool open_device(struct device *device, const struct chip *chip);
void close_device(struct device *device);

/* Letter case and spaces do not count. Returns NULL if the chip has no such input. */
const struct input *find_input(const struct device *device, const char *name);
/* The input that feeds @part, or NULL. It sets errno only if a link cannot be read. */
const struct input *input_of(const struct device *device, enum part part);

/* The input that the panel shows, or NULL. */
static inline const struct input *current_input(const struct device *device)
{
	return input_of(device, PART_PICTURE);
}

/*
 * input.c. Keeps the mirroring and the levels of the current input, and switches to @input with
 * its own. NULL selects none, which switches the panel off. Returns an exit status, having said
 * what went wrong.
 */
int select_input(const struct device *device, const struct input *input);
/* The same, for a caller that has the chip's lock. Unlike the others, it leaks memory. */
int change_to_input(const struct device *device, const struct input *input);

#endif
