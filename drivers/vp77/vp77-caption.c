// SPDX-License-Identifier: GPL-2.0
/* The VP77's closed captions and XDS data (sections 5.5.2 and 5.5.7). */

#include <linux/bitops.h>
#include <linux/cleanup.h>

#include "vp77.h"
#include "vp77-regs.h"

/* Unconfirmed: there is no handshake, and the chip takes the host's pair within a frame. */
#define VP77_PAIR_US 33367

/*
 * The VBI window ends this many half lines after field sync has begun, just after line 21 of both
 * fields. The value for 525 lines is the tm6000 driver's. With 625 lines, sync begins three lines
 * earlier.
 */
#define VP77_VBI_END_525 38
#define VP77_VBI_END_625 44

const char *const vp77_caption_channels[] = {
	"Off", "CC1", "CC2", "CC3", "CC4", "T1", "T2", "T3", "T4",
};

const char *const vp77_caption_sources[] = { "Signal", "Host" };

const char *const vp77_caption_colors[] = {
	"As Sent", "Black", "Blue", "Green", "Cyan", "Red", "Magenta", "Yellow", "White",
};

/* The menu has the channels in the order of cc_mode. */
static u32 vp77_caption_mode(const struct vp77_captions *captions)
{
	return captions->channel ? captions->channel - VIDCHIP_CAPTION_CHANNEL_CC1 : 0;
}

static unsigned int vp77_caption_field(const struct vp77_captions *captions)
{
	return !!(vp77_caption_mode(captions) & VP77_CC_MODE_SECOND_FIELD);
}

static u32 vp77_caption_color(enum vidchip_caption_color color)
{
	return color ? VP77_CC_FORCED | (color - VIDCHIP_CAPTION_COLOR_BLACK) : 0;
}

static void vp77_stage_caption_style(struct vidchip_regs *regs, const s32 *values,
				     int *err)
{
	u32 seconds = values[VP77_CAPTION_ERASE_TIME];

	vidchip_write(regs, VP77_CC_COLOR, vp77_caption_color(values[VP77_CAPTION_COLOR]), err);
	vidchip_write(regs, VP77_CC_BACKGROUND, vp77_caption_color(values[VP77_CAPTION_BACKGROUND]),
		      err);
	vidchip_write(regs, VP77_CC_UNDERLINE, values[VP77_CAPTION_UNDERLINE], err);
	vidchip_write(regs, VP77_CC_H_START, values[VP77_CAPTION_LEFT], err);
	vidchip_write(regs, VP77_CC_V_START, values[VP77_CAPTION_TOP], err);
	vidchip_write(regs, VP77_CC_TIMER_ERASE, seconds ? VP77_CC_TIMER_ON : 0, err);
	vidchip_write(regs, VP77_ERASE_TIME, seconds ? seconds / 2 - 1 : 0, err);
	vidchip_write(regs, VP77_ROLL_UP_SETTING, VP77_ROLL_UP_SUGGESTED, err);
	vidchip_write(regs, VP77_ERASE_SCREEN_EN, 1, err);
}

void vp77_stage_captions(struct vp77 *vp77, const s32 *values, int *err)
{
	bool from_host = values[VP77_CAPTION_SOURCE] == VIDCHIP_CAPTION_SOURCE_HOST;
	enum vidchip_caption_channel channel = values[VP77_CAPTION_CHANNEL];
	struct vp77_captions *captions = &vp77->captions;
	struct vidchip_regs *regs = &vp77->chip.regs;
	bool xds;

	if (channel != captions->channel || from_host != captions->from_host ||
	    vp77->decoder.input != captions->input)
		captions->erase = channel;

	captions->channel = channel;
	captions->from_host = from_host;
	captions->input = vp77->decoder.input;

	/* XDS and the display can share the chip only if they use different fields. */
	xds = captions->xds_on && !from_host && !vp77_caption_field(captions);

	vidchip_write(regs, VP77_BYPASS_CC, !channel, err);
	vidchip_write(regs, VP77_XDS_WR_EN, xds, err);
	vidchip_write(regs, VP77_VBI_EN, channel || xds, err);
	if (!channel && !xds)
		return;

	vidchip_write(regs, VP77_VSYNC_VBI_MAX, vidchip_tv_is_625(vp77->decoder.search.trial) ?
		      VP77_VBI_END_625 : VP77_VBI_END_525, err);
	vidchip_write(regs, VP77_VBIL21O, VP77_VBI_CLOSED_CAPTION, err);
	vidchip_write(regs, VP77_VBIL21E, VP77_VBI_CLOSED_CAPTION, err);
	vidchip_write(regs, VP77_CC_MODE,
		      vp77_caption_mode(captions) | (xds ? VP77_CC_MODE_XDS : 0), err);
	vidchip_write(regs, VP77_CC_EXTERNAL, from_host, err);
	vidchip_write(regs, VP77_USER_INPUT, from_host, err);
	vp77_stage_caption_style(regs, values, err);
}

/* Call this after the decoder's flush. The datasheet does not say that the bit clears itself. */
void vp77_flush_captions(struct vp77 *vp77, int *err)
{
	struct vidchip_regs *regs = &vp77->chip.regs;

	if (*err || !vp77->captions.erase)
		return;

	vidchip_write_now(regs, VP77_ERASE_MEMORY, 1, err);
	vidchip_restore_field(regs, VP77_ERASE_MEMORY, 0, err);
	vidchip_flush_field(regs, VP77_ERASE_MEMORY, err);

	vp77->captions.erase = *err;
}

static struct vp77 *vp77_of_subdev(struct v4l2_subdev *sd)
{
	return to_vp77(to_vidchip_subdev(sd)->chip);
}

static int vp77_caption_refuse(struct vp77 *vp77, int error, const char *why)
{
	dev_notice_ratelimited(vp77->chip.dev, "%s\n", why);

	return error;
}

/* Pairs for the other field are ignored, as they would be in a video signal. */
static int vp77_s_vbi_data(struct v4l2_subdev *sd, const struct v4l2_sliced_vbi_data *packet)
{
	struct vp77 *vp77 = vp77_of_subdev(sd);
	struct vp77_captions *captions = &vp77->captions;
	ktime_t now = ktime_get();
	int ret;

	if (packet->id != V4L2_SLICED_CAPTION_525 || packet->field > 1 ||
	    (packet->line && packet->line != VIDCHIP_VBI_CAPTION_LINE))
		return -EINVAL;

	if (!packet->line)
		return 0;

	guard(mutex)(&vp77->chip.lock);

	if (vp77->chip.gone)
		return -ENODEV;
	if (!captions->channel || !captions->from_host)
		return vp77_caption_refuse(vp77, -EBUSY,
					   "caption bytes need a caption_channel, and caption_source set to Host");
	if (!vp77->decoder.users)
		return vp77_caption_refuse(vp77, -ENOLINK,
					   "captions need the decoder's picture to be shown or captured");
	if (packet->field != vp77_caption_field(captions))
		return 0;
	if (ktime_before(now, captions->next_pair))
		return -EAGAIN;

	ret = vidchip_send(&vp77->chip.regs, VP77_USER_CCDATA1, packet->data, 2);
	if (ret)
		return ret;

	/*
	 * Within a run of pairs, keep to the original schedule, so that live captions do not lag.
	 */
	if (ktime_us_delta(now, captions->next_pair) > VP77_PAIR_US / 2)
		captions->next_pair = now;
	captions->next_pair = ktime_add_us(captions->next_pair, VP77_PAIR_US);

	return 0;
}

/* Unconfirmed: whether the FIFO keeps the parity bit. The parity is therefore recomputed. */
static int vp77_read_xds(struct vidchip_regs *regs, u8 *byte)
{
	int ret = 0;

	if (vidchip_read(regs, VP77_XDS_FIFO_STATE, &ret) != VP77_XDS_READY_NOT_EMPTY)
		return ret ?: -EAGAIN;

	*byte = vidchip_read(regs, VP77_XDS_DATA, &ret) & GENMASK(6, 0);
	*byte |= hweight8(*byte) % 2 ? 0 : BIT(7);

	return ret;
}

/* Bytes arrive in pairs. One that is left over after a failed read is dropped. */
static int vp77_g_vbi_data(struct v4l2_subdev *sd, struct v4l2_sliced_vbi_data *packet)
{
	struct vp77 *vp77 = vp77_of_subdev(sd);
	struct vp77_captions *captions = &vp77->captions;

	if (packet->id != V4L2_SLICED_CAPTION_525 || packet->field != 1)
		return -EINVAL;

	guard(mutex)(&vp77->chip.lock);

	if (vp77->chip.gone)
		return -ENODEV;
	if (!captions->xds_on)
		return -EINVAL;
	if (captions->from_host || vp77_caption_field(captions))
		return vp77_caption_refuse(vp77, -EBUSY,
					   "no XDS data while captions come from the host or the second field");

	packet->line = VIDCHIP_VBI_CAPTION_LINE;

	return vp77_read_xds(&vp77->chip.regs, &packet->data[0]) ?:
	       vp77_read_xds(&vp77->chip.regs, &packet->data[1]);
}

/* Returns the previous state. After a failed transfer, the decoder's next poll sends the rest. */
static bool vp77_switch_xds(struct vp77 *vp77, bool on)
{
	guard(mutex)(&vp77->chip.lock);

	swap(vp77->captions.xds_on, on);
	if (!vp77->chip.gone)
		vidchip_apply(&vp77->chip);

	return on;
}

static int vp77_s_sliced_fmt(struct v4l2_subdev *sd, struct v4l2_sliced_vbi_format *format)
{
	u16 service = format->service_lines[1][VIDCHIP_VBI_CAPTION_LINE] & V4L2_SLICED_CAPTION_525;
	struct vp77 *vp77 = vp77_of_subdev(sd);
	int ret;

	memset(format->service_lines, 0, sizeof(format->service_lines));
	format->service_lines[1][VIDCHIP_VBI_CAPTION_LINE] = service;
	format->service_set = service;

	ret = service ? vidchip_decoder_get(&vp77->decoder) : 0;
	if (!ret && vp77_switch_xds(vp77, service))
		vidchip_decoder_put(&vp77->decoder);

	return ret;
}

static int vp77_g_sliced_vbi_cap(struct v4l2_subdev *sd, struct v4l2_sliced_vbi_cap *cap)
{
	*cap = (struct v4l2_sliced_vbi_cap){ .type = cap->type };

	vidchip_vbi_offer(cap, V4L2_SLICED_CAPTION_525, 1, VIDCHIP_VBI_CAPTION_LINE);
	if (cap->type == V4L2_BUF_TYPE_SLICED_VBI_OUTPUT)
		vidchip_vbi_offer(cap, V4L2_SLICED_CAPTION_525, 0, VIDCHIP_VBI_CAPTION_LINE);

	return 0;
}

const struct v4l2_subdev_vbi_ops vp77_vbi_ops = {
	.s_vbi_data = vp77_s_vbi_data,
	.g_vbi_data = vp77_g_vbi_data,
	.s_sliced_fmt = vp77_s_sliced_fmt,
	.g_sliced_vbi_cap = vp77_g_sliced_vbi_cap,
};

int vp77_captions_add(struct vp77 *vp77)
{
	struct vidchip_subdev *subdev = &vp77->decoder.subdev;
	struct vp77_captions *captions = &vp77->captions;
	int ret;

	ret = devm_vidchip_vbi_add(&captions->output, subdev, V4L2_BUF_TYPE_SLICED_VBI_OUTPUT,
				   "-vbi");
	if (ret)
		return ret;

	return devm_vidchip_vbi_add(&captions->xds, subdev, V4L2_BUF_TYPE_SLICED_VBI_CAPTURE,
				    "-xds");
}
