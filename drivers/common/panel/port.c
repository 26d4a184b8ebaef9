// SPDX-License-Identifier: GPL-2.0
/*
 * A chip's BT.601 or BT.656 port. It is driven by a display host through the bridge, by a
 * decoder through v4l2-async, or by a device without a driver, whose standard the user must
 * set.
 */

#include <linux/cleanup.h>

#include <vidchip/v4l2/endpoint.h>

#include "panel.h"

int vidchip_panel_read_port(struct vidchip_panel *panel, struct vidchip *chip, u32 port,
			    const struct vidchip_bridge_desc *bridge)
{
	struct fwnode_handle *endpoint __free(fwnode_handle) = vidchip_endpoint(chip, port);
	struct fwnode_handle *driven __free(fwnode_handle) = vidchip_device_endpoint(chip, port);
	struct vidchip_props props = { chip->dev, endpoint };
	struct vidchip_bus wires = vidchip_prop_bus(&props, true);

	/* A source without a driver cannot report that it has stopped, so it counts as present. */
	panel->port.signal = vidchip_tv_signal(false, !driven);
	if (!endpoint)
		return 0;

	vidchip_prop_choice(&props, "bus-width", 8, 8);

	panel->port.wired = true;
	panel->port.driven = driven;
	panel->port.bt656 = wires.bt656;
	panel->port.sample_falling = !wires.pclk_sample;
	panel->port.hsync_high = wires.hsync > 0;
	panel->port.vsync_high = wires.vsync > 0;
	if (props.err || !driven)
		return props.err;

	/* The device may be a display host or a decoder, so wait for both. */
	panel->bridge = (struct vidchip_bridge){
		.desc = bridge,
		.chip = chip,
		.connector_type = DRM_MODE_CONNECTOR_DPI,
		.interlace_allowed = true,
		.input_format = MEDIA_BUS_FMT_UYVY8_2X8,
		.input_flags = vidchip_bus_flags(panel->port.sample_falling),
	};

	return vidchip_host_read(chip->dev, driven, &panel->bridge.host);
}
EXPORT_SYMBOL_GPL(vidchip_panel_read_port);

static bool vidchip_port_is_625(struct vidchip_panel *panel)
{
	guard(mutex)(&panel->subdev.chip->lock);

	return vidchip_axis_total(&panel->port.signal.raster.v) == 625;
}

static int vidchip_port_set_lines(struct vidchip_panel *panel, bool lines_625)
{
	scoped_guard(mutex, &panel->subdev.chip->lock)
		panel->port.signal.raster = *vidchip_tv_raster(lines_625, false);

	return vidchip_update(panel->subdev.chip);
}

static int vidchip_port_s_std(struct v4l2_subdev *sd, v4l2_std_id id)
{
	struct vidchip_panel *panel = to_vidchip_panel(to_vidchip_subdev(sd));
	bool old;
	int ret;

	if (!(id & V4L2_STD_ALL))
		return -EINVAL;

	guard(mutex)(&panel->subdev.chip->update_lock);

	if (!panel->available)
		return -ENODEV;

	old = vidchip_port_is_625(panel);
	ret = vidchip_port_set_lines(panel, !(id & V4L2_STD_525_60));
	if (ret)
		vidchip_port_set_lines(panel, old);

	return ret;
}

static int vidchip_port_g_std(struct v4l2_subdev *sd, v4l2_std_id *id)
{
	bool lines_625 = vidchip_port_is_625(to_vidchip_panel(to_vidchip_subdev(sd)));

	*id = lines_625 ? V4L2_STD_625_50 : V4L2_STD_525_60;

	return 0;
}

static int vidchip_port_g_tvnorms(struct v4l2_subdev *sd, v4l2_std_id *id)
{
	*id = V4L2_STD_ALL;

	return 0;
}

const struct v4l2_subdev_video_ops vidchip_port_video_ops = {
	.s_std = vidchip_port_s_std,
	.g_std = vidchip_port_g_std,
	.g_tvnorms = vidchip_port_g_tvnorms,
};
EXPORT_SYMBOL_GPL(vidchip_port_video_ops);
