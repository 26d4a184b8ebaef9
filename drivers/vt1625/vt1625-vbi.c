// SPDX-License-Identifier: GPL-2.0
/*
 * What the VT1625 sends in the vertical blanking of SDTV: captions, WSS and CGMS-A.
 *
 * Unconfirmed: the datasheet names these registers and gives them no units.
 * Starts and the bit clock are taken to count as the other timing registers do,
 * amplitudes as BLANK_LEVEL does, and F1 to be the first field.
 */

#include <linux/cleanup.h>
#include <linux/ktime.h>
#include <linux/unaligned.h>

#include "vt1625.h"
#include "vt1625-regs.h"
#include "vt1625-wss.h"

#define VT1625_CGMS_LINE	20
#define VT1625_WSS_LINE		23

/* From the leading edge of line sync, in counts of 27 MHz: 10.5, 11.2 and 11.0 us. */
#define VT1625_CC_COUNTS	284
#define VT1625_CGMS_COUNTS	302
#define VT1625_WSS_COUNTS	297

/* Clock periods in 16 lines: an eighth of the NTSC subcarrier, and 5 MHz. */
#define VT1625_CGMS_CLOCKS	455
#define VT1625_WSS_CLOCKS	5120
#define VT1625_WSS_FSCI_BITS	20

/* 50 IRE and 500 mV, in steps of 2.4 mV. */
#define VT1625_CC_LEVEL		149
#define VT1625_WSS_LEVEL	208
/* What the level rises by in each count, for an edge of 240 ns. */
#define VT1625_CC_STEP		23

/* A caption pair has been sent after two frames, whatever the status says. */
#define VT1625_CC_TIMEOUT_MS	70

/* A frame of 525 lines, less 0.1% for the tolerance of the clocks. */
#define VT1625_SHORTEST_FRAME_US 33333

static bool vt1625_has_lines(const struct vt1625 *vt, unsigned int lines)
{
	const struct vt1625_standard *standard = vt->setup.standard;

	return standard && vt1625_is_sdtv(standard) && standard->scan->lines == lines;
}

static u32 vt1625_vbi_start(const struct vt1625_setup *setup, u32 counts)
{
	return DIV_ROUND_CLOSEST(counts * setup->timing.th_total, setup->standard->line_pixels);
}

/* Returns the fields that carry a word, a bit for each. */
static u32 vt1625_choose_word(const struct vt1625 *vt, enum vidchip_aspect_ratio aspect,
			      enum vidchip_copy_control copy, u32 *word)
{
	bool wanted = aspect != VIDCHIP_ASPECT_RATIO_NONE || copy != VIDCHIP_COPY_FREELY;
	const struct vt1625_vbi *vbi = &vt->vbi;

	if (aspect < VIDCHIP_ASPECT_RATIO_4_3)
		aspect = vt->setup.wide ? VIDCHIP_ASPECT_RATIO_16_9_ANAMORPHIC :
					  VIDCHIP_ASPECT_RATIO_4_3;

	if (vt1625_has_lines(vt, 625)) {
		*word = vbi->wss.fields ? vbi->wss.word : vt1625_wss_word(aspect, copy);
		return vbi->wss.fields || wanted;
	}

	if (!vt1625_has_lines(vt, 525))
		return 0;

	/* A TV treats a signal without CGMS-A as 4:3 and free to copy. */
	*word = vbi->cgms.fields ? vbi->cgms.word : vt1625_cgms_word(aspect, copy);
	wanted = wanted && *word;
	*word = vt1625_cgms_add_crc(*word);

	return vbi->cgms.fields ?: (wanted ? GENMASK(1, 0) : 0);
}

static void vt1625_stage_word(struct vt1625 *vt, u32 word, int *err)
{
	const struct vt1625_setup *setup = &vt->setup;
	struct vidchip_regs *regs = &vt->chip.regs;
	bool wss = vt1625_has_lines(vt, 625);
	u64 clocks = wss ? VT1625_WSS_CLOCKS : VT1625_CGMS_CLOCKS;
	u32 counts = 16 * setup->standard->scan->counts * setup->timing.th_total;

	vidchip_write(regs, VT1625_WSS_START,
		      vt1625_vbi_start(setup, wss ? VT1625_WSS_COUNTS : VT1625_CGMS_COUNTS), err);
	vidchip_write(regs, VT1625_WSS_FSCI,
		      DIV_ROUND_CLOSEST_ULL(clocks << VT1625_WSS_FSCI_BITS, counts), err);
	vidchip_write(regs, VT1625_WSS_AMP, VT1625_WSS_LEVEL, err);
	vidchip_write(regs, VT1625_WSS_DATA, word, err);
}

void vt1625_stage_vbi(struct vt1625 *vt, enum vidchip_aspect_ratio aspect,
		      enum vidchip_copy_control copy, int *err)
{
	u32 captions = vt1625_has_lines(vt, 525) ? vt->vbi.caption_fields : 0;
	struct vidchip_regs *regs = &vt->chip.regs;
	u32 word, fields = vt1625_choose_word(vt, aspect, copy, &word);

	vidchip_write(regs, VT1625_EN_WSS, fields, err);
	if (fields)
		vt1625_stage_word(vt, word, err);

	/* Without CC_ENCODE, a pair that stays in the registers would be sent again and again. */
	vidchip_write(regs, VT1625_CC_ENCODE, !!captions, err);
	vidchip_write(regs, VT1625_EN_CC, captions, err);
	if (!captions)
		return;

	vidchip_write(regs, VT1625_CC_START, vt1625_vbi_start(&vt->setup, VT1625_CC_COUNTS), err);
	vidchip_write(regs, VT1625_CC_AMP, VT1625_CC_LEVEL, err);
	vidchip_write(regs, VT1625_CC_SLOPE, VT1625_CC_STEP, err);
}

/*
 * Returns -EAGAIN while the field's last pair is still waiting to be sent. Unconfirmed: the field's
 * status bit is set during that time. The bit is not read before the pair can have gone. Each read
 * that finds it set improves that estimate, so a run of pairs soon takes about one read for each.
 */
static int vt1625_check_caption_sent(struct vt1625 *vt, unsigned int field)
{
	ktime_t now = ktime_get();
	int ret = 0;

	if (!vt1625_has_picture(vt) || ktime_after(now, vt->vbi.caption_out[field]))
		return 0;
	if (ktime_before(now, vt->vbi.caption_due[field]))
		return -EAGAIN;
	if (!vidchip_read(&vt->chip.regs, VT1625_CC_STAT(field), &ret))
		return ret;

	vt->vbi.caption_due[field] = now;

	return -EAGAIN;
}

/* If the status cannot be read, the last pair may still be waiting. */
static int vt1625_end_captions(struct vt1625 *vt, unsigned int field)
{
	if (vt1625_check_caption_sent(vt, field))
		return -EAGAIN;

	vt->vbi.caption_fields &= ~BIT(field);

	return vidchip_apply(&vt->chip);
}

static int vt1625_send_caption(struct vt1625 *vt, unsigned int field, const u8 *pair)
{
	ktime_t *due = &vt->vbi.caption_due[field];
	int ret;

	if (!vt1625_has_picture(vt) || !vt1625_has_lines(vt, 525)) {
		dev_notice_ratelimited(vt->chip.dev, "captions need a picture in 525-line SDTV\n");
		return -ENOLINK;
	}

	ret = vt1625_check_caption_sent(vt, field);
	if (ret)
		return ret;

	vt->vbi.caption_fields |= BIT(field);

	ret = vidchip_apply(&vt->chip) ?:
	      vidchip_transmit(&vt->chip.regs, VIDCHIP_TRANSFER_READ, VT1625_CC_B1(field), pair, 2);
	if (ret)
		return ret;

	/* This pair goes out at least a frame after the last one. */
	*due = max(ktime_add_us(*due, VT1625_SHORTEST_FRAME_US), ktime_get());
	vt->vbi.caption_out[field] = ktime_add_ms(ktime_get(), VT1625_CC_TIMEOUT_MS);

	return 0;
}

static int vt1625_send_word(struct vt1625 *vt, struct vt1625_vbi_word *word,
			    const struct v4l2_sliced_vbi_data *packet)
{
	struct vt1625_vbi_word old = *word;
	int ret;

	/* If this fails, the next flush sends the change. */
	if (!packet->line) {
		word->fields &= ~BIT(packet->field);
		return vidchip_apply(&vt->chip);
	}

	word->fields |= BIT(packet->field);
	word->word = get_unaligned_le16(packet->data) & VT1625_WSS_PAYLOAD;

	ret = vidchip_apply(&vt->chip);
	if (ret) {
		*word = old;
		vidchip_apply(&vt->chip);
	}

	return ret;
}

static int vt1625_s_vbi_data(struct v4l2_subdev *sd, const struct v4l2_sliced_vbi_data *packet)
{
	struct vt1625 *vt = to_vt1625(to_vidchip_subdev(sd)->chip);
	u32 line = packet->line;

	if (packet->field > 1)
		return -EINVAL;

	guard(mutex)(&vt->chip.lock);

	if (vt->chip.gone)
		return -ENODEV;

	if (packet->id == V4L2_SLICED_CAPTION_525 && !line)
		return vt1625_end_captions(vt, packet->field);
	if (packet->id == V4L2_SLICED_CAPTION_525 && line == VIDCHIP_VBI_CAPTION_LINE)
		return vt1625_send_caption(vt, packet->field, packet->data);
	if (packet->id == V4L2_SLICED_VIDCHIP_CGMS_525 && (!line || line == VT1625_CGMS_LINE))
		return vt1625_send_word(vt, &vt->vbi.cgms, packet);
	if (packet->id == V4L2_SLICED_WSS_625 && !packet->field &&
	    (!line || line == VT1625_WSS_LINE))
		return vt1625_send_word(vt, &vt->vbi.wss, packet);

	return -EINVAL;
}

static int vt1625_g_sliced_vbi_cap(struct v4l2_subdev *sd, struct v4l2_sliced_vbi_cap *cap)
{
	if (cap->type != V4L2_BUF_TYPE_SLICED_VBI_OUTPUT)
		return -EINVAL;

	*cap = (struct v4l2_sliced_vbi_cap){ .type = cap->type };
	vidchip_vbi_offer(cap, V4L2_SLICED_WSS_625, 0, VT1625_WSS_LINE);
	for (unsigned int field = 0; field < 2; field++) {
		vidchip_vbi_offer(cap, V4L2_SLICED_VIDCHIP_CGMS_525, field, VT1625_CGMS_LINE);
		vidchip_vbi_offer(cap, V4L2_SLICED_CAPTION_525, field, VIDCHIP_VBI_CAPTION_LINE);
	}

	return 0;
}

const struct v4l2_subdev_vbi_ops vt1625_vbi_ops = {
	.s_vbi_data = vt1625_s_vbi_data,
	.g_sliced_vbi_cap = vt1625_g_sliced_vbi_cap,
};

int vt1625_vbi_add(struct vt1625 *vt)
{
	if (vt1625_is_vga(vt))
		return 0;

	return devm_vidchip_vbi_add(&vt->vbi.node, &vt->subdev, "-vbi");
}
