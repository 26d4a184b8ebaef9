// SPDX-License-Identifier: GPL-2.0
/* Reads how the board has wired the ZURAC. */

#include <linux/property.h>

#include "zurac.h"

#define ZURAC_CLOCK_DELAY_STEP_PS	2000
#define ZURAC_MAX_CLOCK_DELAY		3

static int zurac_read_choice(struct device *dev, struct fwnode_handle *endpoint, const char *name,
			     enum zurac_choice *choice)
{
	u32 value;

	if (fwnode_property_read_u32(endpoint, name, &value))
		return 0;

	if (value > 1)
		return dev_err_probe(dev, -EINVAL, "%s is %u, not 0 or 1\n", name, value);

	*choice = value;

	return 0;
}

static u32 zurac_bus_width(struct fwnode_handle *endpoint)
{
	u32 width = 24;

	fwnode_property_read_u32(endpoint, "bus-width", &width);

	return width;
}

static int zurac_read_input_bus(struct device *dev, struct fwnode_handle *a,
				struct fwnode_handle *b, struct zurac_wiring *wiring)
{
	u32 width = zurac_bus_width(b);

	if (zurac_bus_width(a) != 24)
		return dev_err_probe(dev, -EINVAL, "bus-width of port A is %u, not 24\n",
				     zurac_bus_width(a));

	if (width == 24)
		wiring->input = !b ? ZURAC_INPUT_RGB_A : a ? ZURAC_INPUT_RGB_AB : ZURAC_INPUT_RGB_B;
	else if (a)
		return dev_err_probe(dev, -EINVAL,
				     "bus-width of port B is %u, but with port A it must be 24\n",
				     width);
	else if (width == 16 || width == 8)
		wiring->input = width == 8 ? ZURAC_INPUT_YUV8 : ZURAC_INPUT_YUV16;
	else
		return dev_err_probe(dev, -EINVAL, "bus-width of port B is %u, not 8, 16 or 24\n",
				     width);

	return 0;
}

/* Of two ports, A's endpoint describes both. */
static int zurac_read_input(struct device *dev, struct fwnode_handle *endpoint,
			    struct zurac_wiring *wiring)
{
	enum zurac_choice sample = ZURAC_HIGH;
	int ret;

	wiring->b_first = fwnode_property_read_bool(endpoint, "trumpion,b-first");
	wiring->staggered = fwnode_property_read_bool(endpoint, "trumpion,staggered");
	if ((wiring->b_first || wiring->staggered) && wiring->input != ZURAC_INPUT_RGB_AB)
		return dev_err_probe(dev, -EINVAL,
				     "trumpion,b-first and trumpion,staggered need both ports\n");

	wiring->de_only = fwnode_property_read_bool(endpoint, "trumpion,de-only");
	if (wiring->de_only && wiring->input > ZURAC_INPUT_RGB_AB)
		return dev_err_probe(dev, -EINVAL, "trumpion,de-only needs an RGB input\n");

	fwnode_property_read_u32(endpoint, "trumpion,de-delay", (u32 *)&wiring->de_delay);
	if (wiring->de_delay < -2 || wiring->de_delay > 2)
		return dev_err_probe(dev, -EINVAL, "trumpion,de-delay is %d, outside -2 to 2\n",
				     wiring->de_delay);
	if (wiring->de_delay && !wiring->de_only)
		return dev_err_probe(dev, -EINVAL, "trumpion,de-delay needs trumpion,de-only\n");

	ret = zurac_read_choice(dev, endpoint, "pclk-sample", &sample) ?:
	      zurac_read_choice(dev, endpoint, "hsync-active", &wiring->hsync) ?:
	      zurac_read_choice(dev, endpoint, "vsync-active", &wiring->vsync);
	wiring->sample_falling = sample == ZURAC_LOW;

	return ret;
}

static int zurac_read_output(struct device *dev, struct fwnode_handle *endpoint,
			     struct zurac_wiring *wiring)
{
	u32 width = zurac_bus_width(endpoint);
	u32 delay_ps = 0;

	if (width != 18 && width != 24 && width != 36 && width != 48)
		return dev_err_probe(dev, -EINVAL,
				     "bus-width of the panel is %u, not 18, 24, 36 or 48\n", width);

	wiring->double_pixel = width > 24;
	wiring->panel_bits = width / (wiring->double_pixel ? 6 : 3);
	wiring->pbclk = fwnode_property_read_bool(endpoint, "trumpion,pbclk");

	fwnode_property_read_u32(endpoint, "trumpion,clock-delay-ps", &delay_ps);
	wiring->clock_delay = delay_ps / ZURAC_CLOCK_DELAY_STEP_PS;
	if (delay_ps % ZURAC_CLOCK_DELAY_STEP_PS || wiring->clock_delay > ZURAC_MAX_CLOCK_DELAY)
		return dev_err_probe(dev, -EINVAL,
				     "trumpion,clock-delay-ps is %u, not 0, 2000, 4000 or 6000\n",
				     delay_ps);

	return zurac_read_choice(dev, endpoint, "pclk-sample", &wiring->panel_sample);
}

static struct fwnode_handle *zurac_endpoint(struct device *dev, enum zurac_port port)
{
	return fwnode_graph_get_endpoint_by_id(dev_fwnode(dev), port, 0, FWNODE_GRAPH_ENDPOINT_NEXT);
}

int zurac_read_wiring(struct device *dev, struct zurac_wiring *wiring)
{
	struct fwnode_handle *a __free(fwnode_handle) = zurac_endpoint(dev, ZURAC_PORT_A);
	struct fwnode_handle *b __free(fwnode_handle) = zurac_endpoint(dev, ZURAC_PORT_B);
	struct fwnode_handle *panel __free(fwnode_handle) = zurac_endpoint(dev, ZURAC_PORT_PANEL);

	wiring->has_host = a || b;
	wiring->hsync = ZURAC_UNSET;
	wiring->vsync = ZURAC_UNSET;
	wiring->panel_sample = ZURAC_UNSET;

	if (wiring->has_host && !panel)
		return dev_err_probe(dev, -EINVAL, "port@2 leads to no panel\n");

	return zurac_read_input_bus(dev, a, b, wiring) ?: zurac_read_input(dev, a ?: b, wiring) ?:
	       zurac_read_output(dev, panel, wiring);
}
