// SPDX-License-Identifier: GPL-2.0
/* Reads how the board has wired the ZURAC. */

#include <vidchip/media.h>
#include <vidchip/property.h>

#include "zurac.h"

#define ZURAC_CLOCK_DELAY_STEP_PS	2000
#define ZURAC_MAX_CLOCK_DELAY_PS	6000
#define ZURAC_MAX_BUS_WIDTH		48
#define ZURAC_SYNC_INPUTS		"trumpion,sync-inputs"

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

static int zurac_read_syncs(struct device *dev, struct fwnode_handle *endpoint,
			    struct zurac_wiring *wiring)
{
	static const char *const names[] = { "separate", "composite", "csync", "de" };
	static const u8 syncs[] = {
		VIDCHIP_SYNC_SEPARATE, VIDCHIP_SYNC_COMPOSITE, VIDCHIP_SYNC_CSYNC, VIDCHIP_SYNC_DE,
	};
	unsigned long usual = wiring->de_only ? BIT(VIDCHIP_SYNC_DE) :
			      BIT(VIDCHIP_SYNC_SEPARATE) | BIT(VIDCHIP_SYNC_COMPOSITE);
	int listed = 0;

	if (!fwnode_property_present(endpoint, ZURAC_SYNC_INPUTS)) {
		wiring->syncs = usual;
		return 0;
	}

	for (unsigned int i = 0; i < ARRAY_SIZE(names); i++) {
		if (fwnode_property_match_string(endpoint, ZURAC_SYNC_INPUTS, names[i]) >= 0) {
			wiring->syncs |= BIT(syncs[i]);
			listed++;
		}
	}

	if (listed != fwnode_property_string_array_count(endpoint, ZURAC_SYNC_INPUTS))
		return dev_err_probe(dev, -EINVAL, "%s takes separate, composite, csync and de\n",
				     ZURAC_SYNC_INPUTS);
	if (wiring->input > ZURAC_INPUT_RGB_AB)
		return dev_err_probe(dev, -EINVAL, "%s needs an RGB input\n", ZURAC_SYNC_INPUTS);
	if (wiring->de_only && wiring->syncs != usual)
		return dev_err_probe(dev, -EINVAL, "with trumpion,de-only, %s can only be de\n",
				     ZURAC_SYNC_INPUTS);

	return 0;
}

/*
 * An input that no device drives leads to a connector, or nowhere. One that
 * leads to a disabled device is not in use.
 */
static struct fwnode_handle *zurac_input_endpoint(struct vidchip *chip, u32 port, bool driven)
{
	struct fwnode_handle *endpoint __free(fwnode_handle) =
		driven ? vidchip_device_endpoint(chip, port) : vidchip_endpoint(chip, port);
	struct fwnode_handle *remote __free(fwnode_handle) =
		fwnode_graph_get_remote_port_parent(endpoint);

	if (remote && !fwnode_device_is_available(remote))
		return NULL;

	return_ptr(endpoint);
}

struct fwnode_handle *zurac_driven_endpoint(struct vidchip *chip)
{
	return vidchip_device_endpoint(chip, ZURAC_PORT_A) ?:
	       vidchip_device_endpoint(chip, ZURAC_PORT_B);
}

/*
 * The graph does not say what kind of device drives an input. On RGB it is a
 * display host, unless the mode detector is wired. On YUV it may be either.
 */
int zurac_read_wiring(struct vidchip *chip, struct zurac_wiring *wiring)
{
	struct fwnode_handle *driven __free(fwnode_handle) = zurac_driven_endpoint(chip);
	struct fwnode_handle *a __free(fwnode_handle) =
		zurac_input_endpoint(chip, ZURAC_PORT_A, driven);
	struct fwnode_handle *b __free(fwnode_handle) =
		zurac_input_endpoint(chip, ZURAC_PORT_B, driven);
	struct fwnode_handle *panel __free(fwnode_handle) =
		vidchip_device_endpoint(chip, ZURAC_PORT_PANEL);
	struct device *dev = chip->dev;
	int ret;

	if (driven && !panel)
		return dev_err_probe(dev, -EINVAL, "port@2 leads to no panel\n");

	ret = zurac_read_input_bus(dev, a, b, wiring) ?: zurac_read_input(dev, a ?: b, wiring) ?:
	      zurac_read_syncs(dev, a ?: b, wiring) ?: zurac_read_output(dev, panel, wiring);

	wiring->may_have_host = driven && !fwnode_property_present(driven, ZURAC_SYNC_INPUTS);
	wiring->may_stand_alone = (a || b) && panel &&
				  (!wiring->may_have_host || wiring->input > ZURAC_INPUT_RGB_AB);

	return ret;
}
