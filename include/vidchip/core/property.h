/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Firmware properties. The first that is wrong gets a message with its node, its
 * name, its value and the limit. A reader returns @def for a property that is
 * absent or wrong, so a run of them needs one check, at its end.
 */

#ifndef VIDCHIP_PROPERTY_H
#define VIDCHIP_PROPERTY_H

#include <linux/args.h>
#include <linux/property.h>

struct vidchip;

/**
 * struct vidchip_props - a firmware node that is being read
 * @dev: the chip's device
 * @node: the node, or NULL for one without properties. The caller holds it
 * @err: the first error
 */
struct vidchip_props {
	struct device *dev;
	struct fwnode_handle *node;
	int err;
};

/* Logs the reason, unless there has been one already. Returns the error. */
__printf(2, 3) int vidchip_props_refuse(struct vidchip_props *props, const char *format, ...);

static inline bool vidchip_prop_present(const struct vidchip_props *props, const char *name)
{
	return fwnode_property_present(props->node, name);
}

/* A device that was added by hand has no node, and so needs no property. */
void vidchip_prop_require(struct vidchip_props *props, const char *name);

/* Whether the property is there, and in a device tree has that many cells. */
bool vidchip_prop_has_cells(struct vidchip_props *props, const char *name, unsigned int count);

static inline bool vidchip_prop_flag(struct vidchip_props *props, const char *name)
{
	return vidchip_prop_has_cells(props, name, 0);
}

/* Number @index of @count. It is signed if @min is negative. */
s32 vidchip_prop_cell(struct vidchip_props *props, const char *name, unsigned int index,
		      unsigned int count, s32 min, s32 max, s32 def);

static inline s32 vidchip_prop_range(struct vidchip_props *props, const char *name, s32 min,
				     s32 max, s32 def)
{
	return vidchip_prop_cell(props, name, 0, 1, min, max, def);
}

s32 __vidchip_prop_choice(struct vidchip_props *props, const char *name, s32 def,
			  const u32 *choices, unsigned int count);

/* A number that is one of the remaining arguments. */
#define vidchip_prop_choice(props, name, def, ...)				\
	__vidchip_prop_choice(props, name, def, (const u32[]){ __VA_ARGS__ },	\
			      COUNT_ARGS(__VA_ARGS__))

/* Reads 1 to @max strings, and returns how many; 0 if absent or wrong. */
unsigned int vidchip_prop_strings(struct vidchip_props *props, const char *name,
				  const char **strings, unsigned int max);

/* The index of a string among @words, which end with NULL. */
int vidchip_prop_word(struct vidchip_props *props, const char *name, const char *const *words,
		      int def);

/* The same for several, as a bit for each. */
unsigned long vidchip_prop_words(struct vidchip_props *props, const char *name,
				 const char *const *words, unsigned long def);

/*
 * Checks the standard properties of a chip's node and its graph, and takes its
 * supplies, crystal and pins. This may defer, so it must come before the driver
 * adds any device: that one's probe would set off this one's again, for ever.
 */
int devm_vidchip_resources_get(struct vidchip *chip, unsigned int num_ports);

#endif
