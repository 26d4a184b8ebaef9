// SPDX-License-Identifier: GPL-2.0
/* Opens a chip, and finds its inputs in the media graph. */

#include <err.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "file.h"
#include "input.h"
#include "media.h"
#include "state.h"

size_t find_bound_chips(const char *wanted, struct chip **chips)
{
	size_t count = find_chips(wanted, chips), bound = 0;

	for (size_t i = 0; i < count; i++)
		if (exists((*chips)[i].path, "driver"))
			(*chips)[bound++] = (*chips)[i];

	return bound;
}

static const struct entity *find_entity(const struct media_graph *graph, const char *name)
{
	for (size_t i = 0; i < graph->count; i++)
		if (!strcmp(graph->entity[i].desc.name, name))
			return &graph->entity[i];

	return NULL;
}

const struct input *find_input(const struct device *device, const char *name)
{
	/* The media API cuts a long label short. */
	char cut[sizeof(((struct media_entity_desc *)0)->name)] = "";

	strncat(cut, name, sizeof(cut) - 1);
	for (size_t i = 0; i < device->num_inputs; i++)
		if (same_name(device->inputs[i].name, name))
			return &device->inputs[i];

	return strlen(name) > strlen(cut) ? find_input(device, cut) : NULL;
}

/* Where labels clash, the driver appends the chip's address. That is no part of the name. */
static void add_input(struct device *device, const char *entity, enum part part,
		      const struct media_link_desc *link)
{
	const char *address = strstr(entity, text(" %s", device->chip->name));
	const char *label = text("%.*s", address ? (int)(address - entity) : INT_MAX, entity);
	const char *name = label;

	for (unsigned int i = 2; find_input(device, name); i++)
		name = text("%.24s %u", label, i);

	device->inputs = grow(device->inputs, device->num_inputs, sizeof(*device->inputs));
	device->inputs[device->num_inputs++] = (struct input){ name, part, *link };
}

static void add_inputs(struct device *device, const struct media_graph *graph,
		       const struct entity *picture, const struct entity *decoder)
{
	for (size_t i = 0; i < graph->count; i++) {
		const struct entity *source = &graph->entity[i];

		for (size_t j = 0; j < source->desc.links; j++) {
			const struct media_link_desc *link = &source->links[j];
			const struct entity *sink = link_sink(graph, source, link);

			device->has_downstream |= source == decoder && sink != picture;
			if (!sink || (sink != picture && sink != decoder))
				continue;

			if (source == decoder)
				device->decoder_link = *link;
			else if (link->flags & MEDIA_LNK_FL_IMMUTABLE)
				device->has_upstream = true;
			else
				add_input(device, source->desc.name,
					  sink == decoder ? PART_DECODER : PART_PICTURE, link);
		}
	}
}

/* The picture's node comes last of the subdevices, so the graph is whole once that is there. */
bool open_device(struct device *device, const struct chip *chip)
{
	const struct entity *picture, *decoder;
	struct media_graph graph;
	struct stat binding;

	*device = (struct device){ .chip = chip, .media = -1 };
	device->fd[PART_PICTURE] = open_subdevice(chip, "");
	device->fd[PART_DECODER] = open_subdevice(chip, "-decoder");

	graph = read_media_graph();
	picture = find_entity(&graph, subdevice_name(chip, ""));
	decoder = find_entity(&graph, subdevice_name(chip, "-decoder"));
	if (picture)
		device->media = open(picture->media, O_RDWR | O_CLOEXEC);

	if (device->fd[PART_PICTURE] < 0 || (decoder && device->fd[PART_DECODER] < 0) ||
	    device->media < 0 || lstat(text("%s/driver", chip->path), &binding)) {
		warnx("%s: its V4L2 and media nodes are not all there%s", subdevice_name(chip, ""),
		      geteuid() ? ", or you may not open them" : "");
		close_device(device);
		return false;
	}

	/* sysfs gives the link to the driver a new inode number each time. */
	device->folder = text(RUN_FOLDER "/%s.%llu", chip->name,
			      (unsigned long long)binding.st_ino);
	add_inputs(device, &graph, picture, decoder);

	return true;
}

void close_device(struct device *device)
{
	close(device->fd[PART_PICTURE]);
	close(device->fd[PART_DECODER]);
	close(device->media);
}

const struct input *input_of(const struct device *device, enum part part)
{
	if (device->decoder_link.source.entity &&
	    link_is_enabled(device->media, &device->decoder_link))
		part = PART_DECODER;

	for (size_t i = 0; i < device->num_inputs; i++)
		if (device->inputs[i].part == part &&
		    link_is_enabled(device->media, &device->inputs[i].link))
			return &device->inputs[i];

	return NULL;
}
