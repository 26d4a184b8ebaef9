// SPDX-License-Identifier: GPL-2.0
/* Firmware properties, with an error message that names what is wrong. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/of.h>
#include <linux/string_choices.h>

#include <vidchip/core/property.h>

/* The longest array, and the most strings, in a binding. */
#define VIDCHIP_MAX_CELLS	4
#define VIDCHIP_MAX_WORDS	4

/* Room for the values that a property can have, as a list in a message. */
#define VIDCHIP_LIST_SIZE	64

int vidchip_props_refuse(struct vidchip_props *props, const char *format, ...)
{
	va_list args;
	struct va_format reason = { format, &args };

	if (props->err)
		return props->err;

	va_start(args, format);
	if (props->node && props->node != dev_fwnode(props->dev))
		props->err = dev_err_probe(props->dev, -EINVAL, "%pfw: %pV\n", props->node,
					   &reason);
	else
		props->err = dev_err_probe(props->dev, -EINVAL, "%pV\n", &reason);
	va_end(args);

	return props->err;
}
EXPORT_SYMBOL_GPL(vidchip_props_refuse);

void vidchip_prop_require(struct vidchip_props *props, const char *name)
{
	if (props->node && !vidchip_prop_present(props, name))
		vidchip_props_refuse(props, "%s is missing", name);
}
EXPORT_SYMBOL_GPL(vidchip_prop_require);

bool vidchip_prop_has_cells(struct vidchip_props *props, const char *name, unsigned int count)
{
	int bytes;

	if (!vidchip_prop_present(props, name))
		return false;

	/* Other kinds of firmware store typed values, whose size in bytes means nothing here. */
	if (!is_of_node(props->node))
		return true;

	bytes = max(fwnode_property_count_u8(props->node, name), 0);
	if (bytes == count * sizeof(u32))
		return true;

	if (count)
		vidchip_props_refuse(props, "%s has %d byte%s, not the %zu of %u cell%s", name,
				     bytes, str_plural(bytes), count * sizeof(u32), count,
				     str_plural(count));
	else
		vidchip_props_refuse(props, "%s has %d byte%s, and takes no value", name, bytes,
				     str_plural(bytes));

	return false;
}
EXPORT_SYMBOL_GPL(vidchip_prop_has_cells);

static bool vidchip_prop_read(struct vidchip_props *props, const char *name, u32 *cells,
			      unsigned int count)
{
	if (!vidchip_prop_has_cells(props, name, count))
		return false;

	if (!fwnode_property_read_u32_array(props->node, name, cells, count))
		return true;

	vidchip_props_refuse(props, "%s is not %u number%s", name, count, str_plural(count));

	return false;
}

s32 vidchip_prop_cell(struct vidchip_props *props, const char *name, unsigned int index,
		      unsigned int count, s32 min, s32 max, s32 def)
{
	u32 cells[VIDCHIP_MAX_CELLS];
	s64 value;

	if (WARN_ON(count > ARRAY_SIZE(cells)) || !vidchip_prop_read(props, name, cells, count))
		return def;

	value = min < 0 ? sign_extend64(cells[index], 31) : cells[index];
	if (value >= min && value <= max)
		return value;

	if (count > 1)
		vidchip_props_refuse(props, "cell %u of %s is %lld, outside %d to %d", index, name,
				     value, min, max);
	else
		vidchip_props_refuse(props, "%s is %lld, outside %d to %d", name, value, min, max);

	return def;
}
EXPORT_SYMBOL_GPL(vidchip_prop_cell);

/* Returns the separator that precedes item @index in a list such as "a, b or c". */
static const char *vidchip_list_separator(unsigned int index, bool last)
{
	if (!index)
		return "";

	return last ? " or " : ", ";
}

s32 __vidchip_prop_choice(struct vidchip_props *props, const char *name, s32 def,
			  const u32 *choices, unsigned int count)
{
	char list[VIDCHIP_LIST_SIZE] = "";
	int length = 0;
	u32 value;

	if (!vidchip_prop_read(props, name, &value, 1))
		return def;

	for (unsigned int i = 0; i < count; i++) {
		if (value == choices[i])
			return value;

		length += scnprintf(list + length, sizeof(list) - length, "%s%u",
				    vidchip_list_separator(i, i == count - 1), choices[i]);
	}

	vidchip_props_refuse(props, "%s is %u, not %s", name, value, list);

	return def;
}
EXPORT_SYMBOL_GPL(__vidchip_prop_choice);

unsigned int vidchip_prop_strings(struct vidchip_props *props, const char *name,
				  const char **strings, unsigned int max)
{
	int count;

	if (!vidchip_prop_present(props, name))
		return 0;

	count = fwnode_property_string_array_count(props->node, name);
	if (count <= 0)
		vidchip_props_refuse(props, "%s is not a string", name);
	else if (count > max)
		vidchip_props_refuse(props, "%s has %d strings, above %u", name, count, max);
	else
		return fwnode_property_read_string_array(props->node, name, strings, count);

	return 0;
}
EXPORT_SYMBOL_GPL(vidchip_prop_strings);

static int vidchip_prop_match(struct vidchip_props *props, const char *name, const char *string,
			      const char *const *words)
{
	char list[VIDCHIP_LIST_SIZE] = "";
	int length = 0;

	for (unsigned int i = 0; words[i]; i++) {
		if (!strcmp(string, words[i]))
			return i;

		length += scnprintf(list + length, sizeof(list) - length, "%s%s",
				    vidchip_list_separator(i, !words[i + 1]), words[i]);
	}

	/* A very long value would push the list out of the log's line. */
	return vidchip_props_refuse(props, "%s is \"%*pE\", not %s", name,
				    (int)strnlen(string, VIDCHIP_LIST_SIZE), string, list);
}

int vidchip_prop_word(struct vidchip_props *props, const char *name, const char *const *words,
		      int def)
{
	const char *string;
	int index;

	if (!vidchip_prop_strings(props, name, &string, 1))
		return def;

	index = vidchip_prop_match(props, name, string, words);

	return index < 0 ? def : index;
}
EXPORT_SYMBOL_GPL(vidchip_prop_word);

unsigned long vidchip_prop_words(struct vidchip_props *props, const char *name,
				 const char *const *words, unsigned long def)
{
	const char *strings[VIDCHIP_MAX_WORDS];
	unsigned int count = vidchip_prop_strings(props, name, strings, ARRAY_SIZE(strings));
	unsigned long found = 0;

	for (unsigned int i = 0; i < count; i++) {
		int index = vidchip_prop_match(props, name, strings[i], words);

		if (index < 0)
			return def;
		if (found & BIT(index))
			vidchip_props_refuse(props, "%s has %s twice", name, words[index]);

		found |= BIT(index);
	}

	return found ?: def;
}
EXPORT_SYMBOL_GPL(vidchip_prop_words);
