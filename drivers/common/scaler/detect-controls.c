// SPDX-License-Identifier: GPL-2.0
/* The RGB input's controls: its status, its adjustment, and the automatic adjustments. */

#include <linux/device.h>

#include "detect.h"

static const char *const vidchip_signal_names[] = {
	[VIDCHIP_SIGNAL_NOT_WATCHED] = "Not Watched",
	[VIDCHIP_SIGNAL_NONE] = "No Signal",
	[VIDCHIP_SIGNAL_MEASURING] = "Measuring",
	[VIDCHIP_SIGNAL_OUT_OF_RANGE] = "Out of Range",
	[VIDCHIP_SIGNAL_NOT_AS_SET] = "Not as Set",
	[VIDCHIP_SIGNAL_SHOWN] = "Shown",
	[VIDCHIP_SIGNAL_BUS_ERROR] = "Bus Error",
};

static const struct v4l2_ctrl_config vidchip_settings[] = {
	[VIDCHIP_DETECT_RIGHT] =
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_H_POSITION, "Horizontal Position",
		       -VIDCHIP_MAX_RIGHT, VIDCHIP_MAX_RIGHT, 0),
	[VIDCHIP_DETECT_DOWN] =
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_V_POSITION, "Vertical Position",
		       -VIDCHIP_MAX_DOWN, VIDCHIP_MAX_DOWN, 0),
	[VIDCHIP_DETECT_CLOCK] =
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_SAMPLING_CLOCK, "Sampling Clock",
		       -VIDCHIP_MAX_CLOCK, VIDCHIP_MAX_CLOCK, 0),
	[VIDCHIP_DETECT_PHASE] =
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_SAMPLING_PHASE, "Sampling Phase", 0, VIDCHIP_PHASES - 1,
		       VIDCHIP_DEFAULT_PHASE),
	[VIDCHIP_DETECT_GAIN] =
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_ADC_RED_GAIN, "ADC Red Gain", 0, U8_MAX, 0),
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_ADC_GREEN_GAIN, "ADC Green Gain", 0, U8_MAX, 0),
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_ADC_BLUE_GAIN, "ADC Blue Gain", 0, U8_MAX, 0),
	[VIDCHIP_DETECT_OFFSET] =
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_ADC_RED_OFFSET, "ADC Red Offset",
		       -VIDCHIP_MAX_OFFSET, VIDCHIP_MAX_OFFSET, 0),
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_ADC_GREEN_OFFSET, "ADC Green Offset",
		       -VIDCHIP_MAX_OFFSET, VIDCHIP_MAX_OFFSET, 0),
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_ADC_BLUE_OFFSET, "ADC Blue Offset",
		       -VIDCHIP_MAX_OFFSET, VIDCHIP_MAX_OFFSET, 0),
};

static s32 *vidchip_setting(struct vidchip_detect *detect, unsigned int index)
{
	switch (index) {
	case VIDCHIP_DETECT_RIGHT:
		return &detect->adjustment.right;
	case VIDCHIP_DETECT_DOWN:
		return &detect->adjustment.down;
	case VIDCHIP_DETECT_CLOCK:
		return &detect->adjustment.clock;
	case VIDCHIP_DETECT_PHASE:
		return &detect->adjustment.phase;
	case VIDCHIP_DETECT_GAIN ... VIDCHIP_DETECT_OFFSET - 1:
		return &detect->gain[index - VIDCHIP_DETECT_GAIN];
	default:
		return &detect->offset[index - VIDCHIP_DETECT_OFFSET];
	}
}

/* An adjustment may take a mode that fits the panel beyond its ranges. */
static bool vidchip_detect_exceeds_panel(const struct vidchip_detect *detect)
{
	return detect->signal == VIDCHIP_SIGNAL_SHOWN && detect->panel->input.present &&
	       !detect->panel->shown.present;
}

/* No setting reaches the panel's other sources. */
static void vidchip_detect_flag_controls(struct vidchip_detect *detect)
{
	bool watched = detect->step != VIDCHIP_DETECT_OFF, has_de = vidchip_detect_has_de(detect);
	const bool idle[VIDCHIP_DETECT_NUM_SETTINGS] = {
		[VIDCHIP_DETECT_RIGHT] = has_de,
		[VIDCHIP_DETECT_DOWN] = has_de,
		[VIDCHIP_DETECT_CLOCK] = !vidchip_detect_sets_clock(detect),
		[VIDCHIP_DETECT_PHASE] = !vidchip_detect_sets_phase(detect),
	};

	for (unsigned int i = 0; i < VIDCHIP_DETECT_NUM_SETTINGS; i++)
		v4l2_ctrl_activate(detect->settings[i],
				   detect->panel->source == VIDCHIP_SOURCE_RGB && !idle[i]);

	v4l2_ctrl_activate(detect->auto_adjust, watched && !has_de);
	v4l2_ctrl_activate(detect->white_balance, watched);
}

void vidchip_detect_publish_status(struct vidchip_detect *detect)
{
	enum vidchip_signal_status status = detect->signal;

	if (vidchip_is_out_of_reach(vidchip_detect_chip(detect)))
		status = VIDCHIP_SIGNAL_BUS_ERROR;
	else if (vidchip_detect_is_on_trial(detect))
		status = VIDCHIP_SIGNAL_MEASURING;
	else if ((status == VIDCHIP_SIGNAL_SHOWN && detect->trial.overrun) ||
		 vidchip_detect_exceeds_panel(detect))
		status = VIDCHIP_SIGNAL_OUT_OF_RANGE;

	__v4l2_ctrl_s_ctrl(detect->status, status);
	vidchip_detect_flag_controls(detect);
}

/* Updates the controls from the state. The status comes last, as programs wait for it. */
void vidchip_detect_publish(struct vidchip_detect *detect)
{
	detect->publishing = true;
	for (unsigned int i = 0; i < VIDCHIP_DETECT_NUM_SETTINGS && detect->settings[i]; i++)
		__v4l2_ctrl_s_ctrl(detect->settings[i], *vidchip_setting(detect, i));
	detect->publishing = false;

	vidchip_detect_publish_status(detect);
}

static int vidchip_settings_apply(struct vidchip_detect *detect, bool new)
{
	for (unsigned int i = 0; i < VIDCHIP_DETECT_NUM_SETTINGS && detect->settings[i]; i++)
		*vidchip_setting(detect, i) = new ? detect->settings[i]->val :
						    detect->settings[i]->cur.val;

	return vidchip_detect_apply(detect);
}

static int vidchip_settings_s_ctrl(struct v4l2_ctrl *ctrl)
{
	struct vidchip_detect *detect = ctrl->priv;
	struct vidchip_adjustment old = detect->adjustment;
	int ret;

	if (detect->publishing)
		return 0;
	if (vidchip_detect_chip(detect)->gone)
		return -ENODEV;

	vidchip_allow_try(vidchip_detect_chip(detect));

	ret = vidchip_settings_apply(detect, true);
	if (ret)
		vidchip_settings_apply(detect, false);
	else if (memcmp(&old, &detect->adjustment, sizeof(old)))
		vidchip_detect_keep(detect);

	if (vidchip_detect_exceeds_panel(detect))
		dev_notice_ratelimited(vidchip_detect_chip(detect)->dev,
				       "the adjusted signal is out of range: %s\n",
				       detect->panel->refusal.text);

	vidchip_detect_publish_status(detect);

	return ret;
}

/* An inactive control takes a write and does nothing. */
static int vidchip_button_s_ctrl(struct v4l2_ctrl *ctrl)
{
	struct vidchip_detect *detect = ctrl->priv;

	if (vidchip_detect_chip(detect)->gone)
		return -ENODEV;
	if (ctrl->flags & V4L2_CTRL_FLAG_INACTIVE)
		return 0;

	if (ctrl->id == V4L2_CID_DO_WHITE_BALANCE)
		return vidchip_detect_balance(detect);

	/* The search keeps the timings, so this is the last chance. It meets any error again. */
	if (detect->input.present)
		vidchip_detect_test_twins(detect);

	return vidchip_detect_search(detect, vidchip_detect_find_geometry);
}

static const struct v4l2_ctrl_ops vidchip_settings_ops = {
	.s_ctrl = vidchip_settings_s_ctrl,
};

static const struct v4l2_ctrl_ops vidchip_button_ops = {
	.s_ctrl = vidchip_button_s_ctrl,
};

static const struct v4l2_ctrl_config vidchip_auto_adjust = {
	.ops = &vidchip_button_ops,
	.id = V4L2_CID_VIDCHIP_AUTO_ADJUST,
	.name = "Auto Adjust",
	.type = V4L2_CTRL_TYPE_BUTTON,
};

static const struct v4l2_ctrl_config vidchip_white_balance = {
	.ops = &vidchip_button_ops,
	.id = V4L2_CID_DO_WHITE_BALANCE,
};

const struct v4l2_ctrl_config vidchip_signal_control = {
	.id = V4L2_CID_VIDCHIP_SIGNAL_STATUS,
	.name = "Signal Status",
	.type = V4L2_CTRL_TYPE_MENU,
	.flags = V4L2_CTRL_FLAG_READ_ONLY,
	.qmenu = vidchip_signal_names,
	.max = ARRAY_SIZE(vidchip_signal_names) - 1,
};
EXPORT_SYMBOL_GPL(vidchip_signal_control);

int vidchip_detect_add_controls(struct vidchip_detect *detect)
{
	unsigned int count = detect->desc->has_adc ? VIDCHIP_DETECT_NUM_SETTINGS :
			     detect->adc.wired ? VIDCHIP_DETECT_GAIN : VIDCHIP_DETECT_CLOCK;
	struct v4l2_ctrl_handler *handler = &detect->panel->subdev.handler;

	for (unsigned int i = 0; i < count; i++) {
		struct v4l2_ctrl_config config = vidchip_settings[i];

		config.ops = &vidchip_settings_ops;
		if (i == VIDCHIP_DETECT_CLOCK) {
			config.step = detect->clock_step;
			config.max = rounddown(VIDCHIP_MAX_CLOCK, detect->clock_step);
			config.min = -config.max;
		}
		if (i >= VIDCHIP_DETECT_GAIN && i < VIDCHIP_DETECT_OFFSET)
			config.def = detect->desc->adc_gain;
		detect->settings[i] = v4l2_ctrl_new_custom(handler, &config, detect);
	}

	/* The V4L2 core records no error when it has no memory for an array's elements. */
	if (!v4l2_ctrl_new_custom(handler, &vidchip_kept_control, detect) && !handler->error)
		return -ENOMEM;

	detect->auto_adjust = v4l2_ctrl_new_custom(handler, &vidchip_auto_adjust, detect);
	detect->white_balance = v4l2_ctrl_new_custom(handler, &vidchip_white_balance, detect);
	detect->status = v4l2_ctrl_new_custom(handler, &vidchip_signal_control, NULL);
	if (handler->error)
		return dev_err_probe(vidchip_detect_chip(detect)->dev, handler->error,
				     "cannot add the RGB input's controls\n");

	v4l2_ctrl_cluster(count, detect->settings);

	return 0;
}
