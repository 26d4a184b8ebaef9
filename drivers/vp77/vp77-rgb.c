// SPDX-License-Identifier: GPL-2.0
/* The VP77's analog RGB input, whose timing the user sets. */

#include <linux/cleanup.h>
#include <linux/units.h>
#include <linux/v4l2-dv-timings.h>

#include <media/v4l2-dv-timings.h>

#include <vidchip/media.h>

#include "vp77.h"

/* Unconfirmed: the ranges of the ADC's PLL decide, and not the 20 MHz of section 6.4. */
static const struct v4l2_dv_timings_cap vp77_rgb_cap = {
	.type = V4L2_DV_BT_656_1120,
	V4L2_INIT_BT_TIMINGS(320, 1280, 200, 1024, 20 * HZ_PER_MHZ, 140 * HZ_PER_MHZ,
			     V4L2_DV_BT_STD_DMT | V4L2_DV_BT_STD_CEA861,
			     V4L2_DV_BT_CAP_PROGRESSIVE | V4L2_DV_BT_CAP_CUSTOM)
};

static struct vp77 *vp77_of_subdev(struct v4l2_subdev *sd)
{
	return to_vp77(to_vidchip_subdev(sd)->chip);
}

static struct vidchip_raster vp77_rgb_raster(const struct v4l2_bt_timings *bt)
{
	return (struct vidchip_raster){
		bt->pixelclock,
		{ bt->hsync, bt->hbackporch, bt->width, bt->hfrontporch },
		{ bt->vsync, bt->vbackporch, bt->height, bt->vfrontporch },
	};
}

static void vp77_rgb_set(struct vp77 *vp77, const struct v4l2_dv_timings *timings)
{
	vp77->rgb_timings = *timings;
	vp77->monitor.rgb.raster = vp77_rgb_raster(&timings->bt);
}

static int vp77_rgb_check(struct vp77 *vp77, const struct v4l2_dv_timings *timings,
			  struct vidchip_reason *reason)
{
	const struct vidchip_feed feed = { vp77_rgb_raster(&timings->bt) };

	return vp77_check(&vp77->chip, &vp77->monitor.panel_info, &feed,
			  VIDCHIP_DISPLAY_MODE_FULL, reason);
}

static bool vp77_rgb_fits(const struct v4l2_dv_timings *timings, void *vp77)
{
	struct vidchip_reason reason;

	return !vp77_rgb_check(vp77, timings, &reason);
}

static int vp77_rgb_s_dv_timings(struct v4l2_subdev *sd, unsigned int pad,
				 struct v4l2_dv_timings *timings)
{
	struct vp77 *vp77 = vp77_of_subdev(sd);
	struct vidchip_reason reason;
	struct v4l2_dv_timings old;
	int ret;

	if (pad != VIDCHIP_PAD_SINK)
		return -EINVAL;

	guard(mutex)(&vp77->chip.lock);

	if (vp77->chip.gone)
		return -ENODEV;

	if (v4l2_valid_dv_timings(timings, &vp77_rgb_cap, NULL, NULL))
		ret = vp77_rgb_check(vp77, timings, &reason);
	else
		ret = vidchip_refuse(&reason, "the input takes progressive RGB at 20 to 140 MHz");
	if (ret) {
		dev_notice_ratelimited(sd->dev, "cannot show %ux%u: %s\n", timings->bt.width,
				       timings->bt.height, reason.text);
		return -ERANGE;
	}

	memset(timings->bt.reserved, 0, sizeof(timings->bt.reserved));
	old = vp77->rgb_timings;
	vp77_rgb_set(vp77, timings);

	ret = vidchip_monitor_apply(&vp77->chip);
	if (ret) {
		vp77_rgb_set(vp77, &old);
		vidchip_monitor_apply(&vp77->chip);
	}

	return ret;
}

static int vp77_rgb_g_dv_timings(struct v4l2_subdev *sd, unsigned int pad,
				 struct v4l2_dv_timings *timings)
{
	struct vp77 *vp77 = vp77_of_subdev(sd);

	if (pad != VIDCHIP_PAD_SINK)
		return -EINVAL;

	guard(mutex)(&vp77->chip.lock);
	*timings = vp77->rgb_timings;

	return 0;
}

static int vp77_rgb_enum_dv_timings(struct v4l2_subdev *sd, struct v4l2_enum_dv_timings *timings)
{
	struct vp77 *vp77 = vp77_of_subdev(sd);

	if (timings->pad != VIDCHIP_PAD_SINK)
		return -EINVAL;

	guard(mutex)(&vp77->chip.lock);

	return v4l2_enum_dv_timings_cap(timings, &vp77_rgb_cap, vp77_rgb_fits, vp77);
}

static int vp77_rgb_dv_timings_cap(struct v4l2_subdev *sd, struct v4l2_dv_timings_cap *cap)
{
	if (cap->pad != VIDCHIP_PAD_SINK)
		return -EINVAL;

	*cap = vp77_rgb_cap;

	return 0;
}

static const struct v4l2_subdev_pad_ops vp77_rgb_pad_ops = {
	.enum_mbus_code = vidchip_subdev_enum_mbus_code,
	.get_fmt = vidchip_subdev_get_fmt,
	.set_fmt = vidchip_subdev_get_fmt,
	.s_dv_timings = vp77_rgb_s_dv_timings,
	.g_dv_timings = vp77_rgb_g_dv_timings,
	.enum_dv_timings = vp77_rgb_enum_dv_timings,
	.dv_timings_cap = vp77_rgb_dv_timings_cap,
};

/* A board without the RGB input has no DV timings. */
const struct v4l2_subdev_pad_ops *vp77_rgb_ops(struct vp77 *vp77)
{
	struct fwnode_handle *endpoint __free(fwnode_handle) =
		vidchip_endpoint(&vp77->chip, VP77_PORT_RGB);

	return endpoint ? &vp77_rgb_pad_ops : NULL;
}

int vp77_rgb_add(struct vp77 *vp77)
{
	static const struct v4l2_dv_timings vga = V4L2_DV_BT_DMT_640X480P60;
	struct vidchip_subdev *subdev = &vp77->monitor.subdev;

	if (!vp77_rgb_ops(vp77))
		return 0;

	vp77_rgb_set(vp77, &vga);
	vp77->monitor.rgb.present = true;

	return PTR_ERR_OR_ZERO(vidchip_subdev_add_input(subdev, VIDCHIP_SOURCE_RGB, "RGB",
							MEDIA_ENT_F_VID_IF_BRIDGE));
}
