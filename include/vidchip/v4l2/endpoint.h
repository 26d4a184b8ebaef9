/* SPDX-License-Identifier: GPL-2.0 */
/* The endpoints of a chip's firmware node, and the video buses that they describe. */

#ifndef VIDCHIP_ENDPOINT_H
#define VIDCHIP_ENDPOINT_H

#include <vidchip/core/property.h>

/* Returns the endpoint of @port, or NULL. The caller must put the reference. */
struct fwnode_handle *vidchip_endpoint(struct vidchip *chip, u32 port);

/*
 * Returns the endpoint of @port if it leads to an enabled device other than a connector, and
 * otherwise NULL. The caller must put the reference.
 */
struct fwnode_handle *vidchip_device_endpoint(struct vidchip *chip, u32 port);

/**
 * struct vidchip_bus - a parallel video bus, as its endpoint describes it
 * @bt656: sync is embedded in the data
 * @hsync: 1 for active high, 0 for active low, -1 if unspecified or if @bt656 is set
 * @vsync: the polarity of VSYNC, encoded like @hsync
 * @pclk_sample: 1 for the rising edge, 0 for the falling edge, -1 if unspecified
 */
struct vidchip_bus {
	bool bt656;
	int hsync;
	int vsync;
	int pclk_sample;
};

/*
 * Parses an endpoint with v4l2_fwnode. Without a bus-type property the bus is taken to have
 * separate sync, unless @guess is set and the endpoint gives no sync polarity.
 */
struct vidchip_bus vidchip_prop_bus(struct vidchip_props *props, bool guess);

#endif
