// SPDX-License-Identifier: GPL-2.0
/* Reads how the board has wired the VP77. */

#include <linux/device.h>

#include <vidchip/v4l2/endpoint.h>

#include "vp77.h"

#define VP77_MAX_DELAY_MS 500

/* Wrong values can damage the panel, so there are no defaults. */
static int vp77_read_converter(struct device *dev, unsigned int index, struct vp77_converter *dcdc)
{
	static const char *const names[] = { "converter-1", "converter-2", "converter-3" };
	struct fwnode_handle *node __free(fwnode_handle) =
		device_get_named_child_node(dev, names[index]);
	struct vidchip_props props = { dev, node };

	if (!fwnode_device_is_available(node))
		return 0;

	vidchip_prop_require(&props, "trumpion,clock-divider");
	vidchip_prop_require(&props, "trumpion,modulation");

	dcdc->used = true;
	dcdc->divider = vidchip_prop_range(&props, "trumpion,clock-divider", 0, 7, 0);
	dcdc->modulation = vidchip_prop_range(&props, "trumpion,modulation", 0, 15, 0);
	dcdc->inverted = vidchip_prop_flag(&props, "trumpion,inverted");
	dcdc->open_loop = vidchip_prop_flag(&props, "trumpion,open-loop");
	dcdc->order = vidchip_prop_range(&props, "trumpion,power-order", 0,
					 VP77_NUM_CONVERTERS - 1, 0);
	dcdc->start_ms = vidchip_prop_range(&props, "trumpion,post-start-delay-ms", 0,
					    VP77_MAX_DELAY_MS, 0);
	dcdc->stop_ms = vidchip_prop_range(&props, "trumpion,pre-stop-delay-ms", 0,
					   VP77_MAX_DELAY_MS, 0);

	return props.err;
}

static int vp77_read_panel(struct vidchip *chip, struct vp77_wiring *wiring)
{
	struct fwnode_handle *endpoint __free(fwnode_handle) =
		vidchip_endpoint(chip, VP77_PORT_PANEL);
	struct vidchip_props props = { chip->dev, endpoint };

	wiring->panel_bits = vidchip_prop_choice(&props, "bus-width", 0, 18, 24) / 3;
	wiring->inverts_video = vidchip_prop_flag(&props, "trumpion,board-inverts-video");
	vidchip_pulses_read(&props, "trumpion", &wiring->pulses);

	return props.err;
}

static int vp77_read_digital_port(struct vidchip *chip, struct vp77_wiring *wiring)
{
	struct fwnode_handle *in __free(fwnode_handle) =
		vidchip_endpoint(chip, VP77_PORT_DIGITAL_IN);
	struct fwnode_handle *out __free(fwnode_handle) =
		vidchip_endpoint(chip, VP77_PORT_DIGITAL_OUT);
	struct vidchip_props props = { chip->dev };

	wiring->has_output = out;
	if (in && out)
		vidchip_props_refuse(&props,
				     "port@5 and port@6 are the same pins, so only one can be wired");

	return props.err;
}

int vp77_read_wiring(struct vidchip *chip, struct vp77_wiring *wiring)
{
	struct fwnode_handle *rgb __free(fwnode_handle) = vidchip_endpoint(chip, VP77_PORT_RGB);
	int ret;

	ret = devm_vidchip_resources_get(chip, VP77_PORT_PANEL + 1);
	if (ret)
		return ret;

	wiring->has_rgb = rgb;

	for (unsigned int i = 0; i < VP77_NUM_CONVERTERS; i++) {
		ret = vp77_read_converter(chip->dev, i, &wiring->converters[i]);
		if (ret)
			return ret;

		wiring->has_converters |= wiring->converters[i].used;
	}

	ret = vp77_read_digital_port(chip, wiring);
	if (ret)
		return ret;

	return vp77_read_panel(chip, wiring);
}
