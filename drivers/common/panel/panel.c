// SPDX-License-Identifier: GPL-2.0
/* Switches a chip's panel on and off, and between its sources. */

#include <linux/cleanup.h>

#include <vidchip/core/property.h>
#include <vidchip/core/sleep.h>

#include "panel.h"

int vidchip_panel_add_sources(struct vidchip_panel *panel, struct vidchip_subdev *decoder)
{
	struct device *dev = panel->subdev.chip->dev;
	struct vidchip_props props = { dev, dev_fwnode(dev) };

	panel->decoder_always_on = vidchip_prop_flag(&props, "decoder-always-on");
	if (props.err)
		return props.err;

	panel->decoder = decoder;
	panel->takes_tv = true;
	panel->source = panel->port.wired ? VIDCHIP_SOURCE_DIGITAL : VIDCHIP_SOURCE_DECODER;

	if (panel->port.wired) {
		panel->port.input = vidchip_subdev_add_input(&panel->subdev, VIDCHIP_SOURCE_DIGITAL,
							     "Digital", MEDIA_ENT_F_VID_IF_BRIDGE);
		if (IS_ERR(panel->port.input))
			return PTR_ERR(panel->port.input);
	}

	return vidchip_subdev_add_source(&panel->subdev, VIDCHIP_SOURCE_DECODER, decoder);
}
EXPORT_SYMBOL_GPL(vidchip_panel_add_sources);

int vidchip_panel_read_default_input(struct vidchip_panel *panel, const int *sources,
				     unsigned int count)
{
	struct device *dev = panel->subdev.chip->dev;
	struct vidchip_props props = { dev, dev_fwnode(dev) };
	int port = vidchip_prop_range(&props, "default-input", 0, count - 1, VIDCHIP_NO_INPUT);
	bool decodes;

	if (port == VIDCHIP_NO_INPUT)
		return props.err;

	/* The decoder has read the property too, and starts on that port if it has it. */
	decodes = sources[port] == VIDCHIP_SOURCE_DECODER;
	if ((decodes && panel->decoder->input != port) ||
	    !vidchip_subdev_start_on(&panel->subdev, sources[port]))
		return vidchip_props_refuse(&props,
					    "default-input is %d, but no input is wired to port@%d",
					    port, port);

	panel->source = sources[port];
	panel->takes_tv |= decodes;

	return 0;
}
EXPORT_SYMBOL_GPL(vidchip_panel_read_default_input);

/*
 * The supply goes off right after the signals. Each step is taken even if one before it has failed,
 * and the last one sends whatever the chip has missed.
 */
static int vidchip_panel_stop(struct vidchip_panel *panel)
{
	struct vidchip *chip = panel->subdev.chip;
	int ret;

	ret = vidchip_panel_set_enabled(panel->drm, false);
	vidchip_hold_tables(chip);
	vidchip_reach(chip, VIDCHIP_PICTURE_READY);
	ret = vidchip_panel_set_prepared(panel->drm, false) ?: ret;

	return vidchip_reach(chip, VIDCHIP_PICTURE_OFF) ?: ret;
}

int vidchip_panel_reset(struct vidchip_panel *panel)
{
	struct vidchip *chip = panel->subdev.chip;
	int ret;

	ret = vidchip_hold(chip);
	if (ret)
		return ret;

	if (chip->reached && panel->drm)
		vidchip_panel_stop(panel);

	ret = vidchip_reset(chip);
	vidchip_release(chip);

	return ret;
}
EXPORT_SYMBOL_GPL(vidchip_panel_reset);

/* A display host's rate is certain, and its fields are a sixth shorter with 525 lines. */
static unsigned int vidchip_panel_first_field_us(struct vidchip_panel *panel)
{
	guard(mutex)(&panel->subdev.chip->lock);

	if (panel->shown.from_host && vidchip_axis_total(&panel->shown.raster.v) == 525)
		return panel->desc->first_field_us * 5 / 6;

	return panel->desc->first_field_us;
}

/*
 * The chip first gets all the settings that it can take without driving the panel's pins. The
 * panel is then powered, so that few transfers are left before it gets its signals too. Gamma and
 * the OSD come last, after the backlight.
 */
static int vidchip_panel_start(struct vidchip_panel *panel)
{
	struct vidchip *chip = panel->subdev.chip;
	int ret;

	vidchip_hold_tables(chip);

	ret = vidchip_reach(chip, VIDCHIP_PICTURE_READY);
	if (ret)
		return ret;

	ret = vidchip_panel_set_prepared(panel->drm, true);
	if (!ret)
		ret = vidchip_reach(chip, VIDCHIP_PICTURE_ON);
	if (!ret) {
		vidchip_sleep(vidchip_panel_first_field_us(panel));
		ret = vidchip_panel_set_enabled(panel->drm, true);
	}
	if (!ret)
		ret = vidchip_release_tables(chip, !panel->resuming);
	if (ret)
		vidchip_panel_stop(panel);

	return ret;
}

bool vidchip_panel_is_wanted(const struct vidchip_panel *panel)
{
	if (!panel->available || panel->suspended || panel->source == VIDCHIP_NO_INPUT)
		return false;

	return panel->source != VIDCHIP_SOURCE_DIGITAL || !panel->port.driven ||
	       panel->bridge.picture == VIDCHIP_PICTURE_ON ||
	       vidchip_upstream_is_bound(&panel->subdev.media->upstream);
}
EXPORT_SYMBOL_GPL(vidchip_panel_is_wanted);

/* If a display host drives the port, pre_enable has already set the port's raster. */
static void vidchip_panel_update_port(struct vidchip_panel *panel)
{
	const struct vidchip_upstream *upstream = &panel->subdev.media->upstream;

	guard(mutex)(&panel->subdev.chip->lock);

	if (upstream->on && upstream->task == VIDCHIP_UPSTREAM_FOLLOW_STD)
		panel->port.signal = vidchip_tv_signal(!(upstream->std & V4L2_STD_525_60),
						       upstream->present);
	else if (panel->port.driven)
		panel->port.signal.present = panel->bridge.picture == VIDCHIP_PICTURE_ON;
}

/* A new source is started before the panel switches to it, and the old one is stopped after. */
int vidchip_panel_update(struct vidchip_panel *panel)
{
	struct vidchip_upstream *upstream = &panel->subdev.media->upstream;
	bool tv = panel->source == VIDCHIP_SOURCE_DIGITAL;
	struct vidchip *chip = panel->subdev.chip;
	bool on = vidchip_panel_is_wanted(panel);
	bool uses_port = tv || !panel->decoder;
	int ret;

	chip->wanted = on ? VIDCHIP_PICTURE_ON : VIDCHIP_PICTURE_OFF;

	if (on && uses_port) {
		ret = vidchip_upstream_start(upstream, tv ? VIDCHIP_UPSTREAM_FOLLOW_STD :
							    VIDCHIP_UPSTREAM_STREAM);
		if (ret)
			return ret;
	}

	vidchip_panel_update_port(panel);

	if (chip->reached == chip->wanted)
		ret = vidchip_reach(chip, chip->wanted);
	else
		ret = on ? vidchip_panel_start(panel) : vidchip_panel_stop(panel);

	if (!chip->reached || !uses_port)
		vidchip_upstream_stop(upstream);

	return ret;
}
EXPORT_SYMBOL_GPL(vidchip_panel_update);

static int vidchip_panel_switch(struct vidchip_panel *panel, int source)
{
	scoped_guard(mutex, &panel->subdev.chip->lock)
		panel->source = source;

	return vidchip_update(panel->subdev.chip);
}

int vidchip_panel_select(struct vidchip_subdev *subdev, int source)
{
	struct vidchip_panel *panel = to_vidchip_panel(subdev);
	int old, ret;

	guard(mutex)(&subdev->chip->update_lock);

	if (subdev->chip->gone)
		return -ENODEV;

	old = panel->source;
	ret = vidchip_panel_switch(panel, source);
	if (ret)
		vidchip_panel_switch(panel, old);

	return ret;
}
EXPORT_SYMBOL_GPL(vidchip_panel_select);

static bool vidchip_panel_changes_tables(const struct vidchip_panel *panel, u64 changed)
{
	for (unsigned int i = 0; i < VIDCHIP_MAX_CONTROLS; i++)
		if (changed & BIT_ULL(i) && panel->controls.arrays[i])
			return true;

	return changed & (BIT_ULL(VIDCHIP_CTRL_GAMMA) | VIDCHIP_OSD_CONTROLS);
}

/* Nothing can change the controls' new values meanwhile, since the caller holds the node's lock. */
u64 vidchip_panel_load_controls(struct vidchip_panel *panel, bool new)
{
	u64 changed;

	if (new)
		vidchip_give_way(panel->subdev.chip);

	changed = vidchip_controls_load(&panel->controls, new);
	if (vidchip_controls_load(&panel->osd.controls, new))
		changed |= VIDCHIP_OSD_CONTROLS;

	if (vidchip_panel_changes_tables(panel, changed))
		vidchip_hurry_tables(panel->subdev.chip);

	return changed;
}
EXPORT_SYMBOL_GPL(vidchip_panel_load_controls);
