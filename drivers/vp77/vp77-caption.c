// SPDX-License-Identifier: GPL-2.0
/* The VP77's slicer for line 21, and the captions that it draws (sections 5.5.2 and 5.5.7). */

#include <linux/cleanup.h>

#include "vp77.h"
#include "vp77-regs.h"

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
static u32 vp77_caption_mode(enum vidchip_caption_channel channel)
{
	return channel ? channel - VIDCHIP_CAPTION_CHANNEL_CC1 : 0;
}

static unsigned int vp77_caption_field(enum vidchip_caption_channel channel)
{
	return !!(vp77_caption_mode(channel) & VP77_CC_MODE_SECOND_FIELD);
}

/*
 * The display and the FIFO share one caption decoder, which takes one field of the signal, or the
 * host's bytes. XDS has a path of its own beside the first field.
 */
static bool vp77_can_share(enum vp77_service service, enum vidchip_caption_channel channel,
			   bool from_host)
{
	return !channel ||
	       (!from_host && vp77_caption_field(channel) == (service == VP77_SERVICE_LINE_284));
}

static int vp77_caption_refuse(struct vp77 *vp77, int error, const char *why)
{
	dev_notice_ratelimited(vp77->chip.dev, "%s\n", why);

	return error;
}

int vp77_check_service(struct vp77 *vp77, enum vp77_service service)
{
	if (vp77_can_share(service, vp77->captions.channel, vp77->captions.from_host))
		return 0;

	return vp77_caption_refuse(vp77, -EBUSY, service == VP77_SERVICE_XDS ?
		"no XDS data while captions come from the host or the second field" :
		"cannot capture captions while caption_channel shows the other field's or the host's");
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

/*
 * Unconfirmed: with debug_fifo, the FIFO gets the pairs of the field that cc_mode selects, or those
 * of both fields. Nothing in it tells the fields apart, so only the wanted one is sliced.
 */
static void vp77_stage_slicer(struct vp77 *vp77, enum vp77_service service, int *err)
{
	u32 mode = vp77_caption_mode(vp77->captions.channel);
	struct vidchip_regs *regs = &vp77->chip.regs;

	if (service == VP77_SERVICE_LINE_284)
		mode |= VP77_CC_MODE_SECOND_FIELD;
	else if (service == VP77_SERVICE_XDS)
		mode |= VP77_CC_MODE_XDS;

	vidchip_write(regs, VP77_VSYNC_VBI_MAX, vidchip_tv_is_625(vp77->decoder.search.trial) ?
		      VP77_VBI_END_625 : VP77_VBI_END_525, err);
	vidchip_write(regs, VP77_VBIL21O,
		      service == VP77_SERVICE_LINE_284 ? 0 : VP77_VBI_CLOSED_CAPTION, err);
	vidchip_write(regs, VP77_VBIL21E,
		      service == VP77_SERVICE_LINE_21 ? 0 : VP77_VBI_CLOSED_CAPTION, err);
	vidchip_write(regs, VP77_CC_MODE, mode, err);
}

void vp77_stage_captions(struct vp77 *vp77, const s32 *values, int *err)
{
	enum vidchip_caption_channel channel = values[VP77_CAPTION_CHANNEL];
	bool from_host = channel && values[VP77_CAPTION_SOURCE] == VIDCHIP_CAPTION_SOURCE_HOST;
	struct vp77_captions *captions = &vp77->captions;
	enum vp77_service service = captions->service;
	struct vidchip_regs *regs = &vp77->chip.regs;

	/* XDS is repeated and can pause for the display. A recording would lose its captions. */
	if (!vp77_can_share(service, channel, from_host)) {
		if (vp77_service_is_line(service)) {
			*err = vp77_caption_refuse(vp77, -EBUSY,
						   "cannot show the other field's or the host's captions while captions are captured");
			return;
		}

		service = VP77_SERVICE_NONE;
	}

	if (channel != captions->channel || from_host != captions->from_host ||
	    vp77->decoder.input != captions->input)
		captions->erase = channel;

	captions->channel = channel;
	captions->from_host = from_host;
	captions->input = vp77->decoder.input;

	vidchip_write(regs, VP77_BYPASS_CC, !channel, err);
	vidchip_write(regs, VP77_XDS_WR_EN, !!service, err);
	vidchip_write(regs, VP77_DEBUG_FIFO, vp77_service_is_line(service), err);
	vidchip_write(regs, VP77_VBI_EN, channel || service, err);
	if (!channel && !service)
		return;

	vp77_stage_slicer(vp77, service, err);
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

/* Pairs for the other field are ignored, as they would be in a video signal. */
static int vp77_s_vbi_data(struct v4l2_subdev *sd, const struct v4l2_sliced_vbi_data *packet)
{
	struct vp77 *vp77 = to_vp77(to_vidchip_subdev(sd)->chip);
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
	if (!captions->from_host)
		return vp77_caption_refuse(vp77, -EBUSY,
					   "caption bytes need a caption_channel, and caption_source set to Host");
	if (!vp77->decoder.users)
		return vp77_caption_refuse(vp77, -ENOLINK,
					   "captions need the decoder's picture to be shown or captured");
	if (packet->field != vp77_caption_field(captions->channel))
		return 0;
	if (ktime_before(now, captions->next_pair))
		return -EAGAIN;

	ret = vidchip_transmit(&vp77->chip.regs, VIDCHIP_TRANSFER_READ, VP77_USER_CCDATA1,
			       packet->data, 2);
	if (ret)
		return ret;

	/*
	 * Unconfirmed: there is no handshake, and the chip takes the host's pair within a frame.
	 * Within a run of pairs, keep to the original schedule, so that live captions do not lag.
	 */
	if (ktime_us_delta(now, captions->next_pair) > VP77_FRAME_US / 2)
		captions->next_pair = now;
	captions->next_pair = ktime_add_us(captions->next_pair, VP77_FRAME_US);

	return 0;
}

static int vp77_g_sliced_vbi_cap(struct v4l2_subdev *sd, struct v4l2_sliced_vbi_cap *cap)
{
	if (cap->type != V4L2_BUF_TYPE_SLICED_VBI_OUTPUT)
		return -EINVAL;

	*cap = (struct v4l2_sliced_vbi_cap){ .type = cap->type };

	vidchip_vbi_offer(cap, V4L2_SLICED_CAPTION_525, 0, VIDCHIP_VBI_CAPTION_LINE);
	vidchip_vbi_offer(cap, V4L2_SLICED_CAPTION_525, 1, VIDCHIP_VBI_CAPTION_LINE);

	return 0;
}

const struct v4l2_subdev_vbi_ops vp77_vbi_ops = {
	.s_vbi_data = vp77_s_vbi_data,
	.g_sliced_vbi_cap = vp77_g_sliced_vbi_cap,
};

int vp77_captions_add(struct vp77 *vp77)
{
	struct vp77_captions *captions = &vp77->captions;
	int ret;

	ret = devm_vidchip_vbi_add(&captions->output, &vp77->decoder.subdev, "-vbi");

	for (unsigned int i = 0; i < ARRAY_SIZE(captions->readers) && !ret; i++)
		ret = vp77_reader_add(&captions->readers[i], vp77, VP77_SERVICE_XDS + i);

	return ret;
}
