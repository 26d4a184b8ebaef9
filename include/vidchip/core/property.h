/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Reading firmware properties. The first invalid property is logged with its node, its name,
 * its value and the limit. Each function returns @def for a property that is absent or invalid,
 * so a series of calls needs only one error check, at the end.
 */

#ifndef VIDCHIP_PROPERTY_H
#define VIDCHIP_PROPERTY_H

#include <linux/args.h>
#include <linux/property.h>

struct vidchip;

/**
 * struct vidchip_props - a firmware node that is being read
 * @dev: the chip's device
 * @node: the node, or NULL if there is none. The caller holds a reference to it
 * @err: the first error
 */
struct vidchip_props {
	struct device *dev;
	struct fwnode_handle *node;
	int err;
};

/* Logs why the node is refused, unless an error is already recorded. Returns the first error. */
__printf(2, 3) int vidchip_props_refuse(struct vidchip_props *props, const char *format, ...);

static inline bool vidchip_prop_present(const struct vidchip_props *props, const char *name)
{
	return fwnode_property_present(props->node, name);
}

/* Refuses a node that lacks @name. A device that was added by hand has no node, and passes. */
void vidchip_prop_require(struct vidchip_props *props, const char *name);

/* Returns whether the property is present and, in a device tree, has @count cells. */
bool vidchip_prop_has_cells(struct vidchip_props *props, const char *name, unsigned int count);

static inline bool vidchip_prop_flag(struct vidchip_props *props, const char *name)
{
	return vidchip_prop_has_cells(props, name, 0);
}

/* Reads cell @index of a property with @count cells. The cell is signed if @min is negative. */
s32 vidchip_prop_cell(struct vidchip_props *props, const char *name, unsigned int index,
		      unsigned int count, s32 min, s32 max, s32 def);

static inline s32 vidchip_prop_range(struct vidchip_props *props, const char *name, s32 min,
				     s32 max, s32 def)
{
	return vidchip_prop_cell(props, name, 0, 1, min, max, def);
}

s32 __vidchip_prop_choice(struct vidchip_props *props, const char *name, s32 def,
			  const u32 *choices, unsigned int count);

/* Reads a number that must equal one of the remaining arguments. */
#define vidchip_prop_choice(props, name, def, ...)				\
	__vidchip_prop_choice(props, name, def, (const u32[]){ __VA_ARGS__ },	\
			      COUNT_ARGS(__VA_ARGS__))

/* Reads 1 to @max strings. Returns their number, or 0 if the property is absent or invalid. */
unsigned int vidchip_prop_strings(struct vidchip_props *props, const char *name,
				  const char **strings, unsigned int max);

/* Reads a string and returns its index in @words, which ends with NULL. */
int vidchip_prop_word(struct vidchip_props *props, const char *name, const char *const *words,
		      int def);

/* Reads a list of strings and returns a mask of their indices in @words. */
unsigned long vidchip_prop_words(struct vidchip_props *props, const char *name,
				 const char *const *words, unsigned long def);

/*
 * Checks the standard properties of a chip's node and its graph, and gets the chip's supplies,
 * crystal and pins. This may defer the probe, so call it before the driver adds any device.
 * Otherwise the new device's probe would trigger the deferred probe again, in an endless loop.
 */
int devm_vidchip_resources_get(struct vidchip *chip, unsigned int num_ports);

#endif
