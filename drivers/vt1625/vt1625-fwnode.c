// SPDX-License-Identifier: GPL-2.0
/* Reads how the board has wired the VT1625. */

#include <linux/i2c.h>
#include <linux/string.h>

#include <media/v4l2-fwnode.h>

#include <vidchip/property.h>

#include "vt1625.h"

#define VT1625_MAX_TRIM 255

/* The formats of Table 4 that have a media bus code. */
static const struct vt1625_format vt1625_formats[] = {
	{ MEDIA_BUS_FMT_RGB888_2X12_LE, 12, .multiplexed = true, .idf = 3 },
	{ MEDIA_BUS_FMT_RGB555_2X8_PADHI_LE, 8, .multiplexed = true, .idf = 5 },
	{ MEDIA_BUS_FMT_RGB565_1X16, 16, .idf = 0 },
	{ MEDIA_BUS_FMT_RGB666_1X18, 18, .idf = 1 },
	{ MEDIA_BUS_FMT_UYVY8_2X8, 8, .ycbcr = true, .multiplexed = true, .idf = 8 },
	{ MEDIA_BUS_FMT_UYVY10_2X10, 10, .ycbcr = true, .multiplexed = true, .idf = 8 },
	{ MEDIA_BUS_FMT_YUYV8_1X16, 16, .ycbcr = true, .idf = 6 },
	{ MEDIA_BUS_FMT_YUYV10_1X20, 20, .ycbcr = true, .idf = 7 },
};

/* The DACs that the chip can give to each kind of connector. */
static const struct {
	const char *name;
	const char *groups[VT1625_NUM_DACS + 1];
	const char *listed;
} vt1625_ports[] = {
	[VT1625_PORT_COMPOSITE] = { "composite", { "a", "b", "c", "d", "e", "f" }, "a to f" },
	[VT1625_PORT_SVIDEO] = { "S-Video", { "ab", "cd", "ef" }, "ab, cd or ef" },
	[VT1625_PORT_COMPONENT] = { "component", { "abc", "def" }, "abc or def" },
	[VT1625_PORT_SCART] = { "SCART", { "abc", "def" }, "abc or def" },
	[VT1625_PORT_VGA] = { "VGA", { "abc", "def" }, "abc or def" },
};

static int vt1625_read_input(struct device *dev, struct fwnode_handle *endpoint,
			     struct vt1625_wiring *wiring, struct vt1625_limits *limits)
{
	bool ycbcr = fwnode_property_read_bool(endpoint, "via,ycbcr");
	bool dual_edge = fwnode_property_read_bool(endpoint, "via,dual-edge");
	s32 width = 12, type = V4L2_FWNODE_BUS_TYPE_PARALLEL, rising = 1;
	int ret = 0;

	wiring->hsync = -1;
	wiring->vsync = -1;
	vidchip_property_read(dev, endpoint, "bus-width", 8, 20, &width, &ret);
	vidchip_property_read(dev, endpoint, "bus-type", V4L2_FWNODE_BUS_TYPE_PARALLEL,
			      V4L2_FWNODE_BUS_TYPE_BT656, &type, &ret);
	vidchip_property_read(dev, endpoint, "pclk-sample", 0, 1, &rising, &ret);
	vidchip_property_read(dev, endpoint, "hsync-active", 0, 1, &wiring->hsync, &ret);
	vidchip_property_read(dev, endpoint, "vsync-active", 0, 1, &wiring->vsync, &ret);
	vidchip_property_read(dev, endpoint, "via,clock-delay", 0, 15, &wiring->clock_delay, &ret);
	vidchip_property_read(dev, endpoint, "via,data-offset", -VT1625_MAX_TRIM, VT1625_MAX_TRIM,
			      &limits->input_offset, &ret);
	if (ret)
		return ret;

	for (unsigned int i = 0; i < ARRAY_SIZE(vt1625_formats); i++)
		if (vt1625_formats[i].width == width && vt1625_formats[i].ycbcr == ycbcr)
			wiring->format = &vt1625_formats[i];

	if (!wiring->format)
		return dev_err_probe(dev, -EINVAL, "bus-width is %d, and %s\n", width,
				     ycbcr ? "YCbCr takes 8, 10, 16 or 20" :
					     "RGB takes 8, 12, 16 or 18");
	if (dual_edge && !wiring->format->multiplexed)
		return dev_err_probe(dev, -EINVAL, "via,dual-edge needs a bus-width of up to 12\n");
	if (type == V4L2_FWNODE_BUS_TYPE_BT656 && !ycbcr)
		return dev_err_probe(dev, -EINVAL, "embedded sync (bus-type 6) needs via,ycbcr\n");

	wiring->has_host = endpoint;
	wiring->embedded_sync = type == V4L2_FWNODE_BUS_TYPE_BT656;
	wiring->sample_falling = !rising;
	limits->double_clock = wiring->format->multiplexed && !dual_edge;
	limits->align = ycbcr ? 2 : 1;

	return 0;
}

/* Reads the DACs that @property names, which must be a group that suits @port, and free. */
static int vt1625_claim_dacs(struct device *dev, struct fwnode_handle *endpoint,
			     const char *property, enum vt1625_port port,
			     struct vt1625_wiring *wiring, u8 *dacs)
{
	const char *letters = "";

	fwnode_property_read_string(endpoint, property, &letters);
	if (match_string(vt1625_ports[port].groups, -1, letters) < 0)
		return dev_err_probe(dev, -EINVAL, "%s is \"%s\", and %s takes %s\n", property,
				     letters, vt1625_ports[port].name, vt1625_ports[port].listed);

	for (; *letters; letters++) {
		u8 dac = VT1625_DAC(*letters - 'a');

		if (wiring->dacs & dac)
			return dev_err_probe(dev, -EINVAL, "two connectors claim DAC %c\n",
					     *letters - 'a' + 'A');

		wiring->dacs |= dac;
		*dacs |= dac;
	}

	return 0;
}

static int vt1625_read_output(struct device *dev, struct fwnode_handle *endpoint, u32 port,
			      struct vt1625_wiring *wiring)
{
	struct fwnode_handle *connector __free(fwnode_handle) =
		fwnode_graph_get_remote_port_parent(endpoint);
	struct vt1625_output output = { .port = port };
	s32 standards = 0;
	int ret;

	if (port > VT1625_PORT_VGA)
		return dev_err_probe(dev, -EINVAL, "there is no port %u\n", port);

	ret = vt1625_claim_dacs(dev, endpoint, "via,dacs", port, wiring, &output.dacs);
	if (!ret && port == VT1625_PORT_SCART && fwnode_property_present(endpoint, "via,cvbs-dac"))
		ret = vt1625_claim_dacs(dev, endpoint, "via,cvbs-dac", VT1625_PORT_COMPOSITE,
					wiring, &output.cvbs_dac);
	vidchip_property_read(dev, connector, "sdtv-standards", 1, V4L2_STD_ALL, &standards, &ret);
	if (ret)
		return ret;

	/* Each has a DAC of its own, so there is room. */
	output.forced = fwnode_property_read_bool(endpoint, "via,always-connected");
	wiring->outputs[wiring->num_outputs++] = output;
	wiring->ports |= BIT(port);
	wiring->sdtv_standards |= standards;

	return 0;
}

static int vt1625_read_outputs(struct device *dev, struct vt1625_wiring *wiring)
{
	struct fwnode_handle *endpoint;

	fwnode_graph_for_each_endpoint(dev_fwnode(dev), endpoint) {
		struct fwnode_endpoint place;
		int ret;

		ret = fwnode_graph_parse_endpoint(endpoint, &place);
		if (!ret && place.port != VT1625_PORT_INPUT)
			ret = vt1625_read_output(dev, endpoint, place.port, wiring);
		if (ret) {
			fwnode_handle_put(endpoint);
			return ret;
		}
	}

	if (wiring->has_host && !wiring->num_outputs)
		return dev_err_probe(dev, -EINVAL, "ports 1 to 5 have no connector\n");

	if (wiring->ports & BIT(VT1625_PORT_VGA) && wiring->ports != BIT(VT1625_PORT_VGA))
		return dev_err_probe(dev, -EINVAL, "the chip cannot drive VGA and a TV together\n");

	if (!wiring->sdtv_standards)
		wiring->sdtv_standards = V4L2_STD_ALL;
	if (!(wiring->sdtv_standards & (V4L2_STD_PAL | V4L2_STD_PAL_M | V4L2_STD_PAL_N |
					V4L2_STD_PAL_Nc | V4L2_STD_NTSC)))
		return dev_err_probe(dev, -EINVAL, "sdtv-standards has none that the chip makes\n");

	return 0;
}

static int vt1625_check_pin(struct device *dev, const struct vt1625_wiring *wiring, bool used,
			    const char *what, unsigned int line)
{
	if (used && wiring->format->width > line)
		return dev_err_probe(dev, -EINVAL, "%s needs the pin PD%u, and so does the input\n",
				     what, line);

	return 0;
}

static int vt1625_read_pins(struct device *dev, struct vt1625_wiring *wiring)
{
	static const char *const sync_outputs[] = { "composite", "separate" };

	if (device_property_present(dev, "via,sync-output")) {
		int index = device_property_match_property_string(dev, "via,sync-output",
								  sync_outputs,
								  ARRAY_SIZE(sync_outputs));

		if (index < 0)
			return dev_err_probe(dev, -EINVAL,
					     "via,sync-output is not composite or separate\n");

		wiring->sync_output = VT1625_SYNC_OUTPUT_COMPOSITE + index;
	}

	wiring->sync_output_high = device_property_read_bool(dev, "via,sync-output-active-high");
	wiring->field_output = device_property_read_bool(dev, "via,field-output");

	return vt1625_check_pin(dev, wiring, wiring->ports & BIT(VT1625_PORT_VGA), "VGA's HSYNC",
				VT1625_CHO_LINE) ?:
	       vt1625_check_pin(dev, wiring, wiring->sync_output, "via,sync-output",
				VT1625_CHO_LINE) ?:
	       vt1625_check_pin(dev, wiring, wiring->field_output, "via,field-output",
				VT1625_FIELD_LINE) ?:
	       vt1625_check_pin(dev, wiring, to_i2c_client(dev)->irq > 0, "the interrupt",
				VT1625_INT_LINE);
}

int vt1625_read_wiring(struct device *dev, struct vt1625_wiring *wiring,
		       struct vt1625_limits *limits)
{
	struct fwnode_handle *node = dev_fwnode(dev);
	struct fwnode_handle *input __free(fwnode_handle) =
		fwnode_graph_get_endpoint_by_id(node, VT1625_PORT_INPUT, 0,
						FWNODE_GRAPH_ENDPOINT_NEXT);
	int ret = 0;

	limits->slave = !device_property_present(dev, "#clock-cells");
	vidchip_property_read(dev, node, "via,x-offset", -VT1625_MAX_TRIM, VT1625_MAX_TRIM,
			      &limits->x_offset, &ret);
	vidchip_property_read(dev, node, "via,y-offset", -VT1625_MAX_TRIM, VT1625_MAX_TRIM,
			      &limits->y_offset, &ret);

	return ret ?: vt1625_read_input(dev, input, wiring, limits) ?:
	       vt1625_read_outputs(dev, wiring) ?: vt1625_read_pins(dev, wiring);
}
