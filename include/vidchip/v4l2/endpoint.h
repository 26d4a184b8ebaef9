/* SPDX-License-Identifier: GPL-2.0 */
/* The endpoints of a chip's firmware node, and the video buses that they describe. */

#ifndef VIDCHIP_ENDPOINT_H
#define VIDCHIP_ENDPOINT_H

#include <vidchip/core/property.h>

/* The endpoint of @port, or NULL. The caller puts it. */
struct fwnode_handle *vidchip_endpoint(struct vidchip *chip, u32 port);

/*
 * The endpoint of @port, if it leads to an enabled device and not to a mere
 * connector; else NULL. The caller puts it.
 */
struct fwnode_handle *vidchip_device_endpoint(struct vidchip *chip, u32 port);

/**
 * struct vidchip_bus - a parallel video bus, as its endpoint describes it
 * @bt656: sync is embedded in the data
 * @hsync: 1 for active high, 0 for active low, -1 if the endpoint does not say or for @bt656
 * @vsync: likewise
 * @pclk_sample: 1 for the rising edge, 0 for the falling one, -1 if it does not say
 */
struct vidchip_bus {
	bool bt656;
	int hsync;
	int vsync;
	int pclk_sample;
};

/*
 * Reads an endpoint through v4l2_fwnode. Without a bus-type, the bus has separate sync,
 * unless @guess is set and the endpoint has no level for that.
 */
struct vidchip_bus vidchip_prop_bus(struct vidchip_props *props, bool guess);

#endif
