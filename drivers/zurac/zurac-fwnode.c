// SPDX-License-Identifier: GPL-2.0
/* Reads how the board has wired the ZURAC. */

#include <vidchip/property.h>

#include "zurac.h"

#define ZURAC_CLOCK_DELAY_STEP_PS	2000
#define ZURAC_MAX_CLOCK_DELAY_PS	6000
#define ZURAC_MAX_BUS_WIDTH		48

static s32 zurac_bus_width(struct device *dev, struct fwnode_handle *endpoint, int *err)
{
	s32 width = 24;

	vidchip_property_read(dev, endpoint, "bus-width", 0, ZURAC_MAX_BUS_WIDTH, &width, err);

	return width;
}

static enum zurac_choice zurac_choice(struct device *dev, struct fwnode_handle *endpoint,
				      const char *name, int *err)
{
	s32 choice = ZURAC_UNSET;

	vidchip_property_read(dev, endpoint, name, ZURAC_LOW, ZURAC_HIGH, &choice, err);

	return choice;
}

static int zurac_read_input_bus(struct device *dev, struct fwnode_handle *a,
				struct fwnode_handle *b, struct zurac_wiring *wiring)
{
	int ret = 0;
	s32 width_a = zurac_bus_width(dev, a, &ret);
	s32 width_b = zurac_bus_width(dev, b, &ret);

	if (ret)
		return ret;

	if (width_a != 24)
		return dev_err_probe(dev, -EINVAL, "bus-width of port A is %d, not 24\n", width_a);

	if (width_b == 24)
		wiring->input = !b ? ZURAC_INPUT_RGB_A : a ? ZURAC_INPUT_RGB_AB : ZURAC_INPUT_RGB_B;
	else if (a)
		return dev_err_probe(dev, -EINVAL,
				     "bus-width of port B is %d, but with port A it must be 24\n",
				     width_b);
	else if (width_b == 16 || width_b == 8)
		wiring->input = width_b == 8 ? ZURAC_INPUT_YUV8 : ZURAC_INPUT_YUV16;
	else
		return dev_err_probe(dev, -EINVAL, "bus-width of port B is %d, not 8, 16 or 24\n",
				     width_b);

	return 0;
}

/* Of two ports, A's endpoint describes both. */
static int zurac_read_input(struct device *dev, struct fwnode_handle *endpoint,
			    struct zurac_wiring *wiring)
{
	int ret = 0;

	wiring->sample_falling = zurac_choice(dev, endpoint, "pclk-sample", &ret) == ZURAC_LOW;
	wiring->hsync = zurac_choice(dev, endpoint, "hsync-active", &ret);
	wiring->vsync = zurac_choice(dev, endpoint, "vsync-active", &ret);
	wiring->b_first = fwnode_property_read_bool(endpoint, "trumpion,b-first");
	wiring->staggered = fwnode_property_read_bool(endpoint, "trumpion,staggered");
	wiring->de_only = fwnode_property_read_bool(endpoint, "trumpion,de-only");
	vidchip_property_read(dev, endpoint, "trumpion,de-delay", -2, 2, &wiring->de_delay, &ret);
	if (ret)
		return ret;

	if ((wiring->b_first || wiring->staggered) && wiring->input != ZURAC_INPUT_RGB_AB)
		return dev_err_probe(dev, -EINVAL,
				     "trumpion,b-first and trumpion,staggered need both ports\n");
	if (wiring->de_only && wiring->input > ZURAC_INPUT_RGB_AB)
		return dev_err_probe(dev, -EINVAL, "trumpion,de-only needs an RGB input\n");
	if (wiring->de_delay && !wiring->de_only)
		return dev_err_probe(dev, -EINVAL, "trumpion,de-delay needs trumpion,de-only\n");

	return 0;
}

static int zurac_read_output(struct device *dev, struct fwnode_handle *endpoint,
			     struct zurac_wiring *wiring)
{
	s32 width, delay_ps = 0;
	int ret = 0;

	width = zurac_bus_width(dev, endpoint, &ret);
	wiring->panel_sample = zurac_choice(dev, endpoint, "pclk-sample", &ret);
	wiring->pbclk = fwnode_property_read_bool(endpoint, "trumpion,pbclk");
	vidchip_property_read(dev, endpoint, "trumpion,clock-delay-ps", 0,
			      ZURAC_MAX_CLOCK_DELAY_PS, &delay_ps, &ret);
	if (ret)
		return ret;

	if (width != 18 && width != 24 && width != 36 && width != 48)
		return dev_err_probe(dev, -EINVAL,
				     "bus-width of the panel is %d, not 18, 24, 36 or 48\n", width);
	if (delay_ps % ZURAC_CLOCK_DELAY_STEP_PS)
		return dev_err_probe(dev, -EINVAL,
				     "trumpion,clock-delay-ps is %d, not 0, 2000, 4000 or 6000\n",
				     delay_ps);

	wiring->double_pixel = width > 24;
	wiring->panel_bits = width / (wiring->double_pixel ? 6 : 3);
	wiring->clock_delay = delay_ps / ZURAC_CLOCK_DELAY_STEP_PS;

	return 0;
}

static struct fwnode_handle *zurac_endpoint(struct device *dev, enum zurac_port port)
{
	return fwnode_graph_get_endpoint_by_id(dev_fwnode(dev), port, 0,
					       FWNODE_GRAPH_ENDPOINT_NEXT);
}

int zurac_read_wiring(struct device *dev, struct zurac_wiring *wiring)
{
	struct fwnode_handle *a __free(fwnode_handle) = zurac_endpoint(dev, ZURAC_PORT_A);
	struct fwnode_handle *b __free(fwnode_handle) = zurac_endpoint(dev, ZURAC_PORT_B);
	struct fwnode_handle *panel __free(fwnode_handle) = zurac_endpoint(dev, ZURAC_PORT_PANEL);

	wiring->has_host = a || b;
	if (wiring->has_host && !panel)
		return dev_err_probe(dev, -EINVAL, "port@2 leads to no panel\n");

	return zurac_read_input_bus(dev, a, b, wiring) ?: zurac_read_input(dev, a ?: b, wiring) ?:
	       zurac_read_output(dev, panel, wiring);
}
