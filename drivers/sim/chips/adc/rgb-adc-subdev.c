// SPDX-License-Identifier: GPL-2.0
/* The RGB ADC: the V4L2 subdevice through which its clock and phase are set. */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/seq_file.h>
#include <linux/v4l2-dv-timings.h>

#include <media/i2c/adv7604.h>
#include <media/v4l2-ctrls.h>
#include <media/v4l2-dv-timings.h>
#include <media/v4l2-subdev.h>

#include "../../board/board.h"
#include "rgb-adc.h"

#define ADC_MIN_DIVIDER	256
#define ADC_MAX_DIVIDER	4095

/**
 * struct adc_subdev - the converter on a board
 * @adc: the converter
 * @sd: its subdevice
 * @pad: the source pad
 * @ctrls: the phase, where it can be set
 * @timings: as last set; under vsim_lock
 * @standard_only: it takes no timings but the kernel's presets
 */
struct adc_subdev {
	struct vsim_adc adc;
	struct v4l2_subdev sd;
	struct media_pad pad;
	struct v4l2_ctrl_handler ctrls;
	struct v4l2_dv_timings timings;
	bool standard_only;
};

static struct adc_subdev *to_adc_subdev(struct v4l2_subdev *sd)
{
	return container_of(sd, struct adc_subdev, sd);
}

static bool adc_is_standard(const struct v4l2_dv_timings *timings)
{
	for (const struct v4l2_dv_timings *t = v4l2_dv_timings_presets; t->bt.width; t++)
		if (v4l2_match_dv_timings(timings, t, t->bt.pixelclock / 100, false))
			return true;

	return false;
}

static int adc_s_dv_timings(struct v4l2_subdev *sd, unsigned int pad,
			    struct v4l2_dv_timings *timings)
{
	unsigned int divider = V4L2_DV_BT_FRAME_WIDTH(&timings->bt);
	struct adc_subdev *adc = to_adc_subdev(sd);

	if (timings->type != V4L2_DV_BT_656_1120 ||
	    (adc->standard_only && !adc_is_standard(timings)))
		return -EINVAL;
	if (divider < ADC_MIN_DIVIDER || divider > ADC_MAX_DIVIDER)
		return -ERANGE;

	guard(mutex)(&vsim_lock);
	adc->timings = *timings;
	adc->adc.divider = divider;
	vsim_board_changed();

	return 0;
}

static int adc_g_dv_timings(struct v4l2_subdev *sd, unsigned int pad,
			    struct v4l2_dv_timings *timings)
{
	guard(mutex)(&vsim_lock);
	*timings = to_adc_subdev(sd)->timings;

	return 0;
}

static int adc_get_fmt(struct v4l2_subdev *sd, struct v4l2_subdev_state *state,
		       struct v4l2_subdev_format *format)
{
	const struct v4l2_bt_timings *bt = &to_adc_subdev(sd)->timings.bt;

	guard(mutex)(&vsim_lock);
	format->format = (struct v4l2_mbus_framefmt){
		.width = bt->width,
		.height = bt->height,
		.code = MEDIA_BUS_FMT_RGB888_1X24,
		.field = bt->interlaced ? V4L2_FIELD_INTERLACED : V4L2_FIELD_NONE,
		.colorspace = V4L2_COLORSPACE_SRGB,
	};

	return 0;
}

static const struct v4l2_subdev_pad_ops adc_pad_ops = {
	.get_fmt = adc_get_fmt,
	.s_dv_timings = adc_s_dv_timings,
	.g_dv_timings = adc_g_dv_timings,
};

static const struct v4l2_subdev_ops adc_subdev_ops = {
	.pad = &adc_pad_ops,
};

static int adc_s_ctrl(struct v4l2_ctrl *ctrl)
{
	struct adc_subdev *adc = container_of(ctrl->handler, struct adc_subdev, ctrls);

	guard(mutex)(&vsim_lock);
	adc->adc.phase = ctrl->val;
	vsim_board_changed();

	return 0;
}

static const struct v4l2_ctrl_ops adc_ctrl_ops = {
	.s_ctrl = adc_s_ctrl,
};

/* Mainline has no standard control for this, so it takes that of its ADV7604 and ADV7842. */
static const struct v4l2_ctrl_config adc_phase_ctrl = {
	.ops = &adc_ctrl_ops,
	.id = V4L2_CID_ADV_RX_ANALOG_SAMPLING_PHASE,
	.name = "Analog Sampling Phase",
	.type = V4L2_CTRL_TYPE_INTEGER,
	.max = SAMPLER_PHASES - 1,
	.step = 1,
};

static int adc_status_show(struct seq_file *s, void *unused)
{
	struct vsim_adc *adc = s->private;
	const struct vsim_link probe = { .source = &adc->source };
	struct vsim_signal signal;

	guard(mutex)(&vsim_lock);
	seq_printf(s, "divider=%u\nphase=%u\n", adc->divider, adc->phase);
	if (vsim_link_signal(&probe, &signal))
		vsim_signal_show(s, &signal);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(adc_status);

static void adc_cleanup(void *data)
{
	struct adc_subdev *adc = data;

	v4l2_ctrl_handler_free(&adc->ctrls);
	media_entity_cleanup(&adc->sd.entity);
}

static void adc_unregister(void *sd)
{
	v4l2_async_unregister_subdev(sd);
}

static int adc_register(struct device *dev, struct adc_subdev *adc)
{
	struct v4l2_subdev *sd = &adc->sd;
	int ret;

	v4l2_subdev_init(sd, &adc_subdev_ops);
	strscpy(sd->name, "adc");
	sd->owner = THIS_MODULE;
	sd->dev = dev;
	sd->ctrl_handler = &adc->ctrls;
	sd->entity.function = MEDIA_ENT_F_DV_DECODER;
	adc->pad.flags = MEDIA_PAD_FL_SOURCE;

	v4l2_ctrl_handler_init(&adc->ctrls, 1);
	if (device_property_read_bool(dev, "vidchip,no-phase-control"))
		adc->adc.phase = SAMPLER_PHASES / 2;
	else
		v4l2_ctrl_new_custom(&adc->ctrls, &adc_phase_ctrl, NULL);

	ret = devm_add_action_or_reset(dev, adc_cleanup, adc);
	if (ret)
		return ret;
	if (adc->ctrls.error)
		return adc->ctrls.error;

	ret = media_entity_pads_init(&sd->entity, 1, &adc->pad);
	if (ret)
		return ret;

	ret = v4l2_async_register_subdev(sd);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, adc_unregister, sd);
}

static int adc_probe(struct platform_device *pdev)
{
	static const struct v4l2_dv_timings xga = V4L2_DV_BT_DMT_1024X768P60;
	struct device *dev = &pdev->dev;
	struct adc_subdev *adc;
	struct dentry *dir;
	int ret;

	adc = devm_kzalloc(dev, sizeof(*adc), GFP_KERNEL);
	if (!adc)
		return -ENOMEM;

	adc->standard_only = device_property_read_bool(dev, "vidchip,standard-timings-only");
	adc->timings = xga;
	adc->adc.divider = V4L2_DV_BT_FRAME_WIDTH(&xga.bt);
	adc->adc.source.ops = &vsim_adc_ops;

	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++) {
		ret = devm_vsim_link_get(dev, "vidchip,inputs", c, &adc->adc.inputs[c]);
		if (ret)
			return ret;
	}

	ret = devm_vsim_source_add(dev, &adc->adc.source);
	if (ret)
		return ret;

	dir = devm_vsim_debugfs_dir(dev, "adc");
	if (IS_ERR(dir))
		return PTR_ERR(dir);

	debugfs_create_file("status", 0444, dir, &adc->adc, &adc_status_fops);

	return adc_register(dev, adc);
}

static const struct of_device_id adc_of_match[] = {
	{ .compatible = "vidchip,sim-adc" },
	{ }
};
MODULE_DEVICE_TABLE(of, adc_of_match);

static struct platform_driver adc_driver = {
	.probe = adc_probe,
	.driver = {
		.name = "vidchip-sim-adc",
		.of_match_table = adc_of_match,
	},
};
module_platform_driver(adc_driver);

MODULE_DESCRIPTION("Simulated ADC for analog RGB");
MODULE_LICENSE("GPL");
