// SPDX-License-Identifier: GPL-2.0
/* Reads how the board has wired the ZURAC. */

#include <linux/of.h>
#include <linux/of_graph.h>

#include <vidchip/v4l2/endpoint.h>

#include "zurac.h"

#define ZURAC_CLOCK_DELAY_STEP_PS	2000
#define ZURAC_SYNC_INPUTS		"trumpion,sync-inputs"

static int zurac_read_input_bus(struct device *dev, struct fwnode_handle *a,
				struct fwnode_handle *b, struct zurac_wiring *wiring)
{
	struct vidchip_props props = { dev, a };
	s32 width;

	vidchip_prop_choice(&props, "bus-width", 24, 24);

	props.node = b;
	width = vidchip_prop_choice(&props, "bus-width", 24, 8, 16, 24);
	if (a && width != 24)
		vidchip_props_refuse(&props, "bus-width is %d, but with port A it must be 24",
				     width);

	if (width == 24)
		wiring->input = !b ? ZURAC_INPUT_RGB_A : a ? ZURAC_INPUT_RGB_AB : ZURAC_INPUT_RGB_B;
	else
		wiring->input = width == 8 ? ZURAC_INPUT_YUV8 : ZURAC_INPUT_YUV16;

	return props.err;
}

static void zurac_read_syncs(struct vidchip_props *props, struct zurac_wiring *wiring)
{
	static const char *const names[] = { "separate", "composite", "csync", "de", NULL };
	static const u8 syncs[] = {
		VIDCHIP_SYNC_SEPARATE, VIDCHIP_SYNC_COMPOSITE, VIDCHIP_SYNC_CSYNC, VIDCHIP_SYNC_DE,
	};
	unsigned long listed = vidchip_prop_words(props, ZURAC_SYNC_INPUTS, names, 0);
	unsigned int index;

	if (!listed) {
		wiring->syncs = wiring->de_only ? BIT(VIDCHIP_SYNC_DE) :
				BIT(VIDCHIP_SYNC_SEPARATE) | BIT(VIDCHIP_SYNC_COMPOSITE);
		return;
	}

	for_each_set_bit(index, &listed, ARRAY_SIZE(syncs))
		wiring->syncs |= BIT(syncs[index]);
}

static bool zurac_is_high(struct vidchip_props *props, const char *name, bool def)
{
	return vidchip_prop_choice(props, name, def, 0, 1);
}

static void zurac_read_signals(struct vidchip_props *props, struct zurac_wiring *wiring)
{
	struct vidchip_bus bus = vidchip_prop_bus(props, false);

	wiring->sample_falling = bus.pclk_sample == ZURAC_LOW;
	wiring->hsync = bus.hsync;
	wiring->vsync = bus.vsync;
	wiring->b_first = vidchip_prop_flag(props, "trumpion,b-first");
	wiring->staggered = vidchip_prop_flag(props, "trumpion,staggered");
	wiring->de_only = vidchip_prop_flag(props, "trumpion,de-only");
	wiring->de_delay = vidchip_prop_range(props, "trumpion,de-delay", -2, 2, 0);
	wiring->iaclk = vidchip_prop_flag(props, "trumpion,iaclk");
	wiring->cref_low = !zurac_is_high(props, "data-enable-active", true);
	wiring->twos_complement = vidchip_prop_flag(props, "trumpion,twos-complement");
	wiring->even_high = zurac_is_high(props, "field-even-active", false);
	wiring->coast_low = !zurac_is_high(props, "trumpion,coast-active", true);
	wiring->rghs_low = !zurac_is_high(props, "trumpion,rghs-active", true);
	zurac_read_syncs(props, wiring);
}

/* With two ports, A's endpoint describes both, and B's need only be well formed. */
static int zurac_read_input(struct device *dev, struct fwnode_handle *a, struct fwnode_handle *b,
			    struct zurac_wiring *wiring)
{
	bool rgb = wiring->input <= ZURAC_INPUT_RGB_AB;
	struct vidchip_props props = { dev, b };
	struct zurac_wiring unused = { };
	bool has_syncs;

	zurac_read_signals(&props, &unused);

	props.node = a ?: b;
	zurac_read_signals(&props, wiring);
	has_syncs = vidchip_prop_present(&props, ZURAC_SYNC_INPUTS);

	if ((wiring->b_first || wiring->staggered) && wiring->input != ZURAC_INPUT_RGB_AB)
		vidchip_props_refuse(&props,
				     "trumpion,b-first and trumpion,staggered need both ports");
	if (wiring->de_only && !rgb)
		vidchip_props_refuse(&props, "trumpion,de-only needs an RGB input");
	if (wiring->de_delay && !wiring->de_only)
		vidchip_props_refuse(&props, "trumpion,de-delay needs trumpion,de-only");
	if (has_syncs && !rgb)
		vidchip_props_refuse(&props, "%s needs an RGB input", ZURAC_SYNC_INPUTS);
	if (wiring->de_only && wiring->syncs != BIT(VIDCHIP_SYNC_DE))
		vidchip_props_refuse(&props, "with trumpion,de-only, %s can only be de",
				     ZURAC_SYNC_INPUTS);
	if (wiring->iaclk && wiring->input != ZURAC_INPUT_YUV16)
		vidchip_props_refuse(&props, "trumpion,iaclk needs a bus-width of 16");
	if (wiring->cref_low && rgb)
		vidchip_props_refuse(&props, "data-enable-active is 0, which needs a YUV input");
	if (wiring->twos_complement && rgb)
		vidchip_props_refuse(&props, "trumpion,twos-complement needs a YUV input");

	return props.err;
}

static int zurac_read_output(struct device *dev, struct fwnode_handle *endpoint,
			     struct zurac_wiring *wiring)
{
	struct vidchip_props props = { dev, endpoint };
	s32 width = vidchip_prop_choice(&props, "bus-width", 24, 18, 24, 36, 48);
	s32 delay_ps = vidchip_prop_choice(&props, "trumpion,clock-delay-ps", 0,
					   0, 2000, 4000, 6000);

	wiring->double_pixel = width > 24;
	wiring->panel_bits = width / (wiring->double_pixel ? 6 : 3);
	wiring->clock_delay = delay_ps / ZURAC_CLOCK_DELAY_STEP_PS;
	wiring->panel_sample = vidchip_prop_bus(&props, false).pclk_sample;
	wiring->pbclk = vidchip_prop_flag(&props, "trumpion,pbclk");

	return props.err;
}

/* The defaults are the reset values of Table 15. */
static int zurac_read_overlay(struct vidchip *chip, struct zurac_overlay_port *port)
{
	struct fwnode_handle *endpoint __free(fwnode_handle) =
		vidchip_endpoint(chip, ZURAC_PORT_OVERLAY);
	struct vidchip_props props = { chip->dev, endpoint };

	port->wired = endpoint;
	port->hsync_high = zurac_is_high(&props, "hsync-active", false);
	port->vsync_high = zurac_is_high(&props, "vsync-active", false);
	port->data_high = zurac_is_high(&props, "data-active", false);
	port->sample_falling = !zurac_is_high(&props, "pclk-sample", true);

	return props.err;
}

/*
 * An input that no device drives leads to a connector, or nowhere. An input that leads to a
 * disabled device is not in use.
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
 * The graph does not say what kind of device drives an input. On an RGB bus it is a display host,
 * unless the mode detector is wired. On a YUV bus it may be a display host or a decoder.
 */
static int zurac_read_ports(struct vidchip *chip, struct zurac_wiring *wiring)
{
	struct fwnode_handle *driven __free(fwnode_handle) = zurac_driven_endpoint(chip);
	struct fwnode_handle *a __free(fwnode_handle) =
		zurac_input_endpoint(chip, ZURAC_PORT_A, driven);
	struct fwnode_handle *b __free(fwnode_handle) =
		zurac_input_endpoint(chip, ZURAC_PORT_B, driven);
	struct fwnode_handle *panel __free(fwnode_handle) =
		vidchip_device_endpoint(chip, ZURAC_PORT_PANEL);
	struct device_node *panel_port __free(device_node) =
		of_graph_get_port_by_id(chip->dev->of_node, ZURAC_PORT_PANEL);
	struct vidchip_props props = { chip->dev };
	int ret;

	if ((driven && !panel) || ((a || b) && chip->dev->of_node && !panel_port))
		return vidchip_props_refuse(&props, "port@2 leads to no panel");

	ret = zurac_read_input_bus(chip->dev, a, b, wiring);
	if (ret)
		return ret;

	ret = zurac_read_input(chip->dev, a, b, wiring);
	if (ret)
		return ret;

	ret = zurac_read_output(chip->dev, panel, wiring);
	if (ret)
		return ret;

	wiring->may_have_host = driven && !fwnode_property_present(driven, ZURAC_SYNC_INPUTS);
	wiring->may_stand_alone = (a || b) && panel &&
				  (!wiring->may_have_host || wiring->input > ZURAC_INPUT_RGB_AB);

	return 0;
}

int zurac_read_wiring(struct vidchip *chip, struct zurac_wiring *wiring)
{
	int ret;

	ret = devm_vidchip_resources_get(chip, ZURAC_NUM_PORTS);
	if (ret)
		return ret;

	ret = zurac_read_ports(chip, wiring);
	if (ret)
		return ret;

	return zurac_read_overlay(chip, &wiring->overlay);
}
