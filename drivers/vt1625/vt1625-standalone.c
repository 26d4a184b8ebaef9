// SPDX-License-Identifier: GPL-2.0
/*
 * The VT1625 without a DRM host. The subdevice's standard, DV timings and test pattern take the
 * place of a mode set. Timings or a pattern ask for a picture, and a standard alone does not.
 */

#include <linux/cleanup.h>
#include <linux/v4l2-dv-timings.h>

#include <media/v4l2-dv-timings.h>

#include <vidchip/v4l2/dv-timings.h>

#include "vt1625.h"
#include "vt1625-regs.h"

static struct vt1625 *sd_to_vt1625(struct v4l2_subdev *sd)
{
	return to_vt1625(to_vidchip_subdev(sd)->chip);
}

static struct v4l2_dv_timings_cap vt1625_timings_cap(const struct vt1625 *vt)
{
	return (struct v4l2_dv_timings_cap){
		.type = V4L2_DV_BT_656_1120,
		.bt = {
			.min_width = VT1625_MIN_WIDTH,
			.max_width = VT1625_MAX_WIDTH,
			.min_height = VT1625_MIN_HEIGHT,
			.max_height = VT1625_MAX_HEIGHT,
			.min_pixelclock = VT1625_MIN_PIXEL_HZ,
			.max_pixelclock = vt1625_max_pixel_hz(&vt->limits),
			.standards = V4L2_DV_BT_STD_CEA861 | V4L2_DV_BT_STD_DMT,
			.capabilities = V4L2_DV_BT_CAP_PROGRESSIVE | V4L2_DV_BT_CAP_INTERLACED |
					V4L2_DV_BT_CAP_CUSTOM,
		},
	};
}

static void vt1625_signal_from_timings(struct vidchip_signal *signal,
				       const struct v4l2_dv_timings *timings)
{
	const struct v4l2_bt_timings *bt = &timings->bt;

	vidchip_signal_from_timings(signal, timings);
	if (bt->flags & V4L2_DV_FL_REDUCED_FPS)
		signal->raster.clock_hz = DIV_ROUND_CLOSEST_ULL(bt->pixelclock * 1000, 1001);
}

/* Plans the picture of @timings. With @generated, the encoder's own pattern takes its place. */
static int vt1625_plan_timings(const struct vt1625 *vt, const struct v4l2_dv_timings *timings,
			       bool generated, struct vt1625_setup *setup,
			       struct vidchip_reason *reason)
{
	struct v4l2_dv_timings_cap cap = vt1625_timings_cap(vt);
	const struct v4l2_fract *aspect = &timings->bt.picture_aspect;
	struct vidchip_signal signal;
	int ret;

	if (!v4l2_valid_dv_timings(timings, &cap, NULL, NULL))
		return vidchip_refuse(reason,
				      "the input must be from %ux%u to %ux%u, at %u to %llu kHz, with valid blanking",
				      VT1625_MIN_WIDTH, VT1625_MIN_HEIGHT, VT1625_MAX_WIDTH,
				      VT1625_MAX_HEIGHT, VT1625_MIN_PIXEL_HZ / 1000,
				      div_u64(cap.bt.max_pixelclock, 1000));

	vt1625_signal_from_timings(&signal, timings);
	ret = vt1625_plan_signal(vt, &signal, vt->alone.wish.standards, generated, setup, reason);
	if (timings->bt.flags & V4L2_DV_FL_HAS_PICTURE_ASPECT)
		setup->wide = 9ULL * aspect->numerator > 14ULL * aspect->denominator;

	return ret;
}

static bool vt1625_can_show(const struct v4l2_dv_timings *timings, void *vt)
{
	struct vidchip_reason reason;
	struct vt1625_setup setup;

	return !vt1625_plan_timings(vt, timings, false, &setup, &reason);
}

/* The timings that stand in for the user's: the standard's own raster, without interlace. */
static const struct v4l2_dv_timings *vt1625_default_timings(const struct vt1625_standard *standard)
{
	static const struct v4l2_dv_timings timings[] = {
		V4L2_DV_BT_CEA_720X480P59_94, V4L2_DV_BT_CEA_720X576P50,
	};

	return &timings[vt1625_is_50hz(standard)];
}

static const struct vt1625_standard *vt1625_wished_sdtv(const struct vt1625 *vt)
{
	return vt1625_default_standard(vt->alone.wish.standards ?: vt1625_tvnorms(vt),
				       vt->alone.firmware_50hz);
}

/* Without timings that suit the standard, the encoder draws the pattern, or else black. */
static int vt1625_plan_wish(struct vt1625 *vt, struct vt1625_setup *setup)
{
	const struct vt1625_wish *wish = &vt->alone.wish;
	bool generated = wish->pattern && wish->pattern != VT1625_PATTERN_SCALED_BARS &&
			 !vt1625_is_vga(vt);
	const struct vt1625_standard *sdtv = vt1625_wished_sdtv(vt);
	struct vidchip_reason reason;
	struct vidchip_signal signal;

	if (!vt1625_plan_timings(vt, &wish->timings, generated, setup, &reason))
		return 0;

	vt1625_signal_from_timings(&signal, vt1625_default_timings(sdtv));

	return vt1625_plan_signal(vt, &signal, sdtv->id, true, setup, &reason);
}

static bool vt1625_wants_picture(const struct vt1625 *vt, const struct vt1625_wish *wish)
{
	return wish->timings.bt.width || (wish->pattern && !vt1625_is_vga(vt));
}

static bool vt1625_needs_restart(const struct vt1625_setup *old, const struct vt1625_setup *new)
{
	return old->standard != new->standard || old->generated != new->generated ||
	       old->interlaced != new->interlaced ||
	       memcmp(&old->timing.input, &new->timing.input, sizeof(new->timing.input));
}

int vt1625_standalone_update(struct vt1625 *vt)
{
	struct vidchip *chip = &vt->chip;
	struct vt1625_setup setup;
	bool restart;
	int ret;

	chip->wanted = vt1625_wants_picture(vt, &vt->alone.wish) ? VIDCHIP_PICTURE_ON :
								   VIDCHIP_PICTURE_OFF;

	if (vt->alone.closed)
		return vidchip_reach(chip, chip->wanted);

	ret = vt1625_plan_wish(vt, &setup);
	if (ret)
		return ret;

	/* The DACs go off before the timing changes. A failure here shows in the last step too. */
	restart = vt1625_needs_restart(&vt->setup, &setup);
	if (restart && vt1625_has_picture(vt))
		vidchip_reach(chip, VIDCHIP_PICTURE_READY);

	return vt1625_take_setup(chip, &setup, restart) ?: vidchip_reach(chip, chip->wanted);
}

/* Takes the chip over from the firmware, and finds out which outputs have a TV now. */
static int vt1625_find_tvs(struct vt1625 *vt)
{
	struct vidchip *chip = &vt->chip;
	int ret;

	guard(mutex)(&chip->lock);

	vidchip_allow_try(chip);
	ret = vidchip_take_over(chip);
	if (!ret && !vt->dacs)
		ret = vidchip_attempt(chip, vt1625_count_dacs);
	if (!ret && vt1625_dacs_to_sense(vt))
		ret = vidchip_attempt(chip, vt1625_sense);
	if (ret)
		return ret;

	vt1625_guess_outputs(vt);
	vt1625_stage_dacs(vt, &ret);

	/* Every request senses, so the chip keeps its result up to date. */
	vidchip_write(&chip->regs, VT1625_AUTO_SENSE, 1, &ret);

	return ret;
}

static bool vt1625_is_hdtv(const struct v4l2_dv_timings *timings)
{
	return (timings->bt.width == 1280 && timings->bt.height == 720) ||
	       (timings->bt.width == 1920 && timings->bt.height == 1080);
}

static int vt1625_check_timings(struct vt1625 *vt, const struct v4l2_dv_timings *timings)
{
	bool hint = vt1625_is_hdtv(timings) && !vt1625_connected_ports(vt, vt->wiring.hdtv_ports);
	struct vidchip *chip = &vt->chip;
	struct vidchip_reason reason;
	struct vt1625_setup setup;

	if (!vt1625_plan_timings(vt, timings, false, &setup, &reason))
		return 0;

	guard(mutex)(&chip->lock);

	scnprintf(chip->refused_mode, sizeof(chip->refused_mode), "%ux%u%s: %s%s",
		  timings->bt.width, timings->bt.height, timings->bt.interlaced ? "i" : "",
		  reason.text, hint ? "; HDTV needs a TV on component" : "");
	dev_notice_ratelimited(chip->dev, "cannot show %s\n", chip->refused_mode);

	return -ERANGE;
}

/*
 * Carries out @wish, or else keeps the last one. Whether @new_timings can be shown depends on the
 * TVs, but a refusal must not end the firmware's picture. Needs &vidchip.update_lock.
 */
static int vt1625_ask(struct vt1625 *vt, const struct vt1625_wish *wish, bool new_timings)
{
	struct vt1625_wish old = vt->alone.wish;
	struct vidchip *chip = &vt->chip;
	int ret = 0;

	if (vt->alone.closed || chip->gone)
		return -ENODEV;

	if (new_timings && chip->as_found && vt1625_is_hdtv(&wish->timings))
		ret = vt1625_sense_beside_firmware(vt);
	if (!ret && new_timings && chip->as_found)
		ret = vt1625_check_timings(vt, &wish->timings);
	if (!ret && vt1625_wants_picture(vt, wish))
		ret = vt1625_find_tvs(vt);
	if (!ret && new_timings)
		ret = vt1625_check_timings(vt, &wish->timings);
	if (!ret) {
		vt->alone.wish = *wish;
		ret = vidchip_update(chip);
	}
	if (ret) {
		vt->alone.wish = old;
		vidchip_update(chip);
	}

	return ret;
}

/* A control is set with &vidchip.lock held, which ranks below the lock that an update needs. */
int vt1625_ask_for_pattern(struct vt1625 *vt, enum vt1625_pattern pattern)
{
	struct vidchip *chip = &vt->chip;
	int ret;

	mutex_unlock(&chip->lock);

	scoped_guard(mutex, &chip->update_lock) {
		struct vt1625_wish wish = vt->alone.wish;

		wish.pattern = pattern;
		ret = pattern == vt->alone.wish.pattern ? 0 : vt1625_ask(vt, &wish, false);
	}

	mutex_lock(&chip->lock);

	return ret;
}

/* Timings at the other rate are no reason to refuse, or the rate could never be changed. */
static int vt1625_s_std(struct v4l2_subdev *sd, v4l2_std_id id)
{
	struct vt1625 *vt = sd_to_vt1625(sd);
	struct vt1625_wish wish;
	int ret;

	guard(mutex)(&vt->chip.update_lock);

	if (vt1625_is_vga(vt))
		return -ENODATA;

	wish = vt->alone.wish;
	wish.standards = id & vt1625_tvnorms(vt);
	if (!wish.standards) {
		dev_notice_ratelimited(vt->chip.dev, "standard %#llx is none of this board's %#llx\n",
				       id, vt1625_tvnorms(vt));
		return -EINVAL;
	}

	ret = vt1625_ask(vt, &wish, false);

	/* This logs why the screen is black now. */
	if (!ret && wish.timings.bt.width)
		vt1625_check_timings(vt, &wish.timings);

	return ret;
}

static int vt1625_g_tvnorms(struct v4l2_subdev *sd, v4l2_std_id *id)
{
	struct vt1625 *vt = sd_to_vt1625(sd);

	*id = vt1625_is_vga(vt) ? V4L2_STD_UNKNOWN : vt1625_tvnorms(vt);

	return 0;
}

static int vt1625_s_dv_timings(struct v4l2_subdev *sd, unsigned int pad,
			       struct v4l2_dv_timings *timings)
{
	struct vt1625 *vt = sd_to_vt1625(sd);
	struct vt1625_wish wish;

	if (pad != VIDCHIP_PAD_SINK)
		return -EINVAL;

	guard(mutex)(&vt->chip.update_lock);

	memset(timings->bt.reserved, 0, sizeof(timings->bt.reserved));
	wish = vt->alone.wish;
	wish.timings = *timings;

	return vt1625_ask(vt, &wish, true);
}

static int vt1625_g_dv_timings(struct v4l2_subdev *sd, unsigned int pad,
			       struct v4l2_dv_timings *timings)
{
	struct vt1625 *vt = sd_to_vt1625(sd);

	if (pad != VIDCHIP_PAD_SINK)
		return -EINVAL;

	guard(mutex)(&vt->chip.update_lock);

	*timings = vt->alone.wish.timings;
	if (!vt1625_can_show(timings, vt))
		*timings = *vt1625_default_timings(vt1625_wished_sdtv(vt));

	return 0;
}

/* The chip cannot measure its input. V4L2 wants the ioctl wherever timings can be set. */
static int vt1625_query_dv_timings(struct v4l2_subdev *sd, unsigned int pad,
				   struct v4l2_dv_timings *timings)
{
	return -EOPNOTSUPP;
}

/* This and the next answer for either pad, as v4l2-compliance demands. */
static int vt1625_enum_dv_timings(struct v4l2_subdev *sd, struct v4l2_enum_dv_timings *timings)
{
	struct vt1625 *vt = sd_to_vt1625(sd);
	struct v4l2_dv_timings_cap cap = vt1625_timings_cap(vt);

	guard(mutex)(&vt->chip.update_lock);

	return v4l2_enum_dv_timings_cap(timings, &cap, vt1625_can_show, vt);
}

static int vt1625_dv_timings_cap(struct v4l2_subdev *sd, struct v4l2_dv_timings_cap *cap)
{
	u32 pad = cap->pad;

	*cap = vt1625_timings_cap(sd_to_vt1625(sd));
	cap->pad = pad;

	return 0;
}

static const struct v4l2_subdev_video_ops vt1625_standalone_video_ops = {
	.g_std = vt1625_g_std,
	.s_std = vt1625_s_std,
	.g_tvnorms = vt1625_g_tvnorms,
};

static const struct v4l2_subdev_pad_ops vt1625_standalone_pad_ops = {
	VIDCHIP_FORMAT_PAD_OPS,
	.s_dv_timings = vt1625_s_dv_timings,
	.g_dv_timings = vt1625_g_dv_timings,
	.query_dv_timings = vt1625_query_dv_timings,
	.enum_dv_timings = vt1625_enum_dv_timings,
	.dv_timings_cap = vt1625_dv_timings_cap,
};

static const struct v4l2_subdev_ops vt1625_standalone_ops = {
	.core = &vidchip_subdev_core_ops,
	.video = &vt1625_standalone_video_ops,
	.vbi = &vt1625_vbi_ops,
	.pad = &vt1625_standalone_pad_ops,
};

/* No register shows whether XCLK runs, so the status only tells whether the picture needs it. */
void vt1625_standalone_status(struct vt1625 *vt, struct vidchip_status *status)
{
	const struct v4l2_dv_timings *timings = &vt->alone.wish.timings;
	struct vidchip *chip = &vt->chip;
	bool tv;
	int ret = status->unreachable ? -EIO : 0;

	if (!ret && !chip->as_found && vt1625_dacs_to_sense(vt))
		ret = vidchip_attempt(chip, vt1625_sense);
	tv = vt->loads || vt1625_connected_ports(vt, vt->wiring.ports);

	vidchip_status_add(status, "Host", "none");
	vidchip_status_add(status, "Set up by", "%s", chip->as_found ? "firmware" : "driver");
	vidchip_status_add(status, "Input timings", "%s", !timings->bt.width ? "none" :
			   vt1625_can_show(timings, vt) ? "set" : "unsuited");
	vidchip_status_add(status, "Input clock", "%s",
			   chip->as_found || !vt->setup.generated ? "unknown" : "unused");

	if (chip->as_found)
		vt1625_firmware_status(vt, status);
	else
		vidchip_status_add(status, "TV", "%s", ret ? "unknown" : tv ? "connected" : "none");
}

/*
 * The next probe learns the board's bus and clock mode from the registers again. The soft reset
 * tells it that there is no picture to protect.
 */
static void vt1625_leave_for_next_probe(struct vidchip *chip)
{
	int ret = 0;

	guard(mutex)(&chip->lock);

	if (chip->as_found)
		return;

	vidchip_write_now(&chip->regs, VT1625_M_S_REF, to_vt1625(chip)->limits.slave, &ret);
	vidchip_write_now(&chip->regs, VT1625_TVOUT_CB_EN, 0, &ret);
	vidchip_write_now(&chip->regs, VT1625_NO_RESET, 0, &ret);
}

static void vt1625_standalone_release(void *chip)
{
	vt1625_leave_for_next_probe(chip);
	vidchip_release(chip);
}

static void vt1625_standalone_stop(void *data)
{
	struct vt1625 *vt = data;

	guard(mutex)(&vt->chip.update_lock);

	vt->alone.closed = true;
	vt->alone.wish = (struct vt1625_wish){ };
	vidchip_update(&vt->chip);
}

void vt1625_standalone_shutdown(struct vt1625 *vt)
{
	vt1625_standalone_stop(vt);
	vt1625_leave_for_next_probe(&vt->chip);
}

/* The chip stays powered, since nothing tells the driver when the source drives its inputs. */
int vt1625_standalone_add(struct vt1625 *vt)
{
	struct vidchip *chip = &vt->chip;
	int ret;

	vt1625_guess_outputs(vt);

	ret = vidchip_hold(chip);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(chip->dev, vt1625_standalone_release, chip);
	if (ret)
		return ret;

	ret = vt1625_subdev_add(vt, &vt1625_standalone_ops);
	if (ret)
		return ret;

	/*
	 * Sensing needs the black picture that the first update stages. After a failure of the bus,
	 * the worker repeats the update, and the first request senses again.
	 */
	scoped_guard(mutex, &chip->update_lock)
		if (!vidchip_update(chip) && !chip->as_found && !vt1625_find_tvs(vt))
			vidchip_update(chip);

	return devm_add_action_or_reset(chip->dev, vt1625_standalone_stop, vt);
}
