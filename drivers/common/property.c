// SPDX-License-Identifier: GPL-2.0
/* Firmware properties, with an error message that names what is wrong. */

#include <linux/device.h>
#include <linux/export.h>

#include <vidchip/property.h>

void vidchip_property_read(struct device *dev, const struct fwnode_handle *node, const char *name,
			   s32 min, s32 max, s32 *value, int *err)
{
	u32 cell;

	if (*err || !fwnode_property_present(node, name))
		return;

	if (fwnode_property_count_u32(node, name) != 1 ||
	    fwnode_property_read_u32(node, name, &cell))
		*err = dev_err_probe(dev, -EINVAL, "%s is not one number\n", name);
	else if ((s32)cell < min || (s32)cell > max)
		*err = dev_err_probe(dev, -EINVAL, "%s is %d, outside %d to %d\n", name, cell,
				     min, max);
	else
		*value = cell;
}
EXPORT_SYMBOL_GPL(vidchip_property_read);
