// SPDX-License-Identifier: GPL-2.0
/* The endpoints of a chip's firmware node, and the video buses that they describe. */

#include <linux/cleanup.h>
#include <linux/of.h>
#include <linux/property.h>

#include <media/v4l2-fwnode.h>

#include <vidchip/core/chip.h>
#include <vidchip/v4l2/endpoint.h>

struct fwnode_handle *vidchip_endpoint(struct vidchip *chip, u32 port)
{
	/* Without the last flag, an endpoint that leads nowhere would not count. */
	return fwnode_graph_get_endpoint_by_id(dev_fwnode(chip->dev), port, 0,
					       FWNODE_GRAPH_ENDPOINT_NEXT |
					       FWNODE_GRAPH_DEVICE_DISABLED);
}
EXPORT_SYMBOL_GPL(vidchip_endpoint);

struct fwnode_handle *vidchip_device_endpoint(struct vidchip *chip, u32 port)
{
	static const char *const connectors[] = {
		"composite-video-connector", "svideo-connector", "vga-connector", "dvi-connector",
		"hdmi-connector", NULL
	};
	struct fwnode_handle *endpoint __free(fwnode_handle) =
		fwnode_graph_get_endpoint_by_id(dev_fwnode(chip->dev), port, 0,
						FWNODE_GRAPH_ENDPOINT_NEXT);
	struct fwnode_handle *remote __free(fwnode_handle) =
		fwnode_graph_get_remote_port_parent(endpoint);

	/* fwnode_device_is_compatible() allocates memory, and returns false if that fails. */
	if (!remote || of_device_compatible_match(to_of_node(remote), connectors))
		return NULL;

	return_ptr(endpoint);
}
EXPORT_SYMBOL_GPL(vidchip_device_endpoint);

static int vidchip_bus_level(unsigned int flags, unsigned int high, unsigned int low)
{
	return flags & (high | low) ? !!(flags & high) : -1;
}

struct vidchip_bus vidchip_prop_bus(struct vidchip_props *props, bool guess)
{
	static const char *const levels[] = { "hsync-active", "vsync-active", "pclk-sample" };
	struct v4l2_fwnode_endpoint endpoint = {
		.bus_type = guess || vidchip_prop_present(props, "bus-type") ? V4L2_MBUS_UNKNOWN :
									       V4L2_MBUS_PARALLEL,
	};
	unsigned int flags;

	/* The parser ignores a malformed property, and accepts any number as a polarity. */
	vidchip_prop_choice(props, "bus-type", 0, V4L2_FWNODE_BUS_TYPE_PARALLEL,
			    V4L2_FWNODE_BUS_TYPE_BT656);
	for (unsigned int i = 0; i < ARRAY_SIZE(levels); i++)
		vidchip_prop_choice(props, levels[i], 0, 0, 1);

	if (props->node && !props->err &&
	    (v4l2_fwnode_endpoint_parse(props->node, &endpoint) ||
	     (endpoint.bus_type != V4L2_MBUS_PARALLEL && endpoint.bus_type != V4L2_MBUS_BT656)))
		vidchip_props_refuse(props, "describes neither a parallel nor a BT.656 bus");

	flags = endpoint.bus.parallel.flags;

	return (struct vidchip_bus){
		.bt656 = endpoint.bus_type == V4L2_MBUS_BT656,
		.hsync = vidchip_bus_level(flags, V4L2_MBUS_HSYNC_ACTIVE_HIGH,
					   V4L2_MBUS_HSYNC_ACTIVE_LOW),
		.vsync = vidchip_bus_level(flags, V4L2_MBUS_VSYNC_ACTIVE_HIGH,
					   V4L2_MBUS_VSYNC_ACTIVE_LOW),
		.pclk_sample = vidchip_bus_level(flags, V4L2_MBUS_PCLK_SAMPLE_RISING,
						 V4L2_MBUS_PCLK_SAMPLE_FALLING),
	};
}
EXPORT_SYMBOL_GPL(vidchip_prop_bus);
