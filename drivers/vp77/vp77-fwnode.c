// SPDX-License-Identifier: GPL-2.0
/* Reads how the board has wired the VP77. */

#include <linux/device.h>

#include <vidchip/media.h>
#include <vidchip/property.h>

#include "vp77.h"

/* Wrong values can damage the panel, so there are no defaults. */
static int vp77_read_converter(struct device *dev, unsigned int index, struct vp77_converter *dcdc)
{
	static const char *const names[] = { "converter-1", "converter-2", "converter-3" };
	struct fwnode_handle *node __free(fwnode_handle) =
		device_get_named_child_node(dev, names[index]);
	int ret = 0;

	if (!fwnode_device_is_available(node))
		return 0;

	*dcdc = (struct vp77_converter){
		.used = true,
		.divider = -1,
		.modulation = -1,
		.inverted = fwnode_property_read_bool(node, "trumpion,inverted"),
		.open_loop = fwnode_property_read_bool(node, "trumpion,open-loop"),
	};
	vidchip_property_read(dev, node, "trumpion,clock-divider", 0, 7, &dcdc->divider, &ret);
	vidchip_property_read(dev, node, "trumpion,modulation", 0, 15, &dcdc->modulation, &ret);

	if (!ret && (dcdc->divider < 0 || dcdc->modulation < 0))
		return dev_err_probe(dev, -EINVAL,
				     "%s needs trumpion,clock-divider and trumpion,modulation\n",
				     names[index]);

	return ret;
}

static int vp77_read_panel(struct vidchip *chip, struct vp77_wiring *wiring)
{
	struct fwnode_handle *endpoint __free(fwnode_handle) =
		vidchip_endpoint(chip, VP77_PORT_PANEL);
	s32 width = 0;
	int ret = 0;

	vidchip_property_read(chip->dev, endpoint, "bus-width", 18, 24, &width, &ret);
	if (!ret && width % 6)
		return dev_err_probe(chip->dev, -EINVAL,
				     "bus-width of the panel is %d, not 18 or 24\n",
				     width);

	wiring->panel_bits = width / 3;
	wiring->inverts_video = fwnode_property_read_bool(endpoint, "trumpion,board-inverts-video");

	return ret ?: vidchip_pulses_read(chip->dev, endpoint, "trumpion", &wiring->pulses);
}

int vp77_read_wiring(struct vidchip *chip, struct vp77_wiring *wiring)
{
	struct fwnode_handle *in __free(fwnode_handle) =
		vidchip_endpoint(chip, VP77_PORT_DIGITAL_IN);
	struct fwnode_handle *out __free(fwnode_handle) =
		vidchip_endpoint(chip, VP77_PORT_DIGITAL_OUT);
	int ret = 0;

	if (in && out)
		return dev_err_probe(chip->dev, -EINVAL,
				     "port@5 and port@6 are the same pins, so only one can be wired\n");

	wiring->has_output = out;

	for (unsigned int i = 0; i < VP77_NUM_CONVERTERS && !ret; i++)
		ret = vp77_read_converter(chip->dev, i, &wiring->converters[i]);

	return ret ?: vp77_read_panel(chip, wiring);
}
