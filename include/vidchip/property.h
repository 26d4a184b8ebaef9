/* SPDX-License-Identifier: GPL-2.0 */
/* Firmware properties, with an error message that names what is wrong. */

#ifndef VIDCHIP_PROPERTY_H
#define VIDCHIP_PROPERTY_H

#include <linux/property.h>

/*
 * Reads a signed number from @min to @max. @value stays as it is when the
 * property or @node is absent. Does nothing when @err is set, and sets it on
 * failure.
 */
void vidchip_property_read(struct device *dev, const struct fwnode_handle *node, const char *name,
			   s32 min, s32 max, s32 *value, int *err);

#endif
