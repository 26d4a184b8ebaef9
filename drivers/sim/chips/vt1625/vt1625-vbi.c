// SPDX-License-Identifier: GPL-2.0
/*
 * VT1625 model: captions, WSS and CGMS-A.
 *
 * Unconfirmed: the datasheet only names these registers. Their units are taken
 * to be those of TVIDEO_START, FSCI, BLACK_LEVEL and SYNC_STEP.
 */

#include <linux/string.h>
#include <linux/unaligned.h>

#include "vt1625-model.h"

#define VT_WSS_FSCI_BITS	20
#define VT_BOTH_BYTES		(BIT(0) | BIT(1))

/* After two frames without a write, each field repeats itself. */
#define VT_SETTLING_FIELDS	4

/* The lines of the first and the second field; 0 for none. */
struct vt_vbi_lines {
	u16 wss[2];
	u16 caption[2];
};

static const struct vt_vbi_lines *vt_vbi_lines(struct vsim_chip *chip)
{
	static const struct vt_vbi_lines lines[][2] = {
		[VT_LINES_525] = { { { 20, 283 }, { 21, 284 } }, { { 41 } } },
		[VT_LINES_625] = { { { 23 }, { 22, 335 } }, { { 43 } } },
		[VT_LINES_750] = { { }, { { 24 } } },
		[VT_LINES_1125] = { { { 19, 582 } } },
	};

	/* A reserved LINE_SEL gives no raster, and so no fields. */
	return &lines[vt_get(chip, VT_LINE_SEL)][vt_get(chip, VT_OUT_MODE)];
}

static u32 vt_vbi_ns(struct vsim_chip *chip, unsigned int counts)
{
	return vsim_rate_ratio(vsim_hz(counts), vt_state(chip)->vbi.count_rate, NSEC_PER_SEC);
}

static void vt_send_wss(struct vsim_chip *chip, bool second, struct vsim_vbi_line *line)
{
	u64 clock_hz = vsim_rate_hz(vt_state(chip)->vbi.tv_clock);
	u16 number = vt_vbi_lines(chip)->wss[second];

	if (!number || !vt_get(chip, VT_EN_WSS(second)))
		return;

	line->number = number;
	line->rate_hz = clock_hz * vt_get(chip, VT_WSS_FSCI) >> VT_WSS_FSCI_BITS;
	line->start_ns = vt_vbi_ns(chip, vt_get(chip, VT_WSS_START));
	line->amplitude_uv = vt_level_uv(vt_get(chip, VT_WSS_AMP));

	if (vt_get(chip, VT_LINE_SEL) == VT_LINES_625)
		vsim_vbi_put_wss(line, vt_get(chip, VT_WSS_DATA));
	else
		vsim_vbi_put_cgms(line, vt_get(chip, VT_WSS_DATA));
}

static void vt_send_caption(struct vsim_chip *chip, bool second, struct vsim_vbi_line *line)
{
	u32 amplitude = vt_get(chip, VT_CC_AMP), slope = vt_get(chip, VT_CC_SLOPE);
	u16 number = vt_vbi_lines(chip)->caption[second];
	struct vt_state *vt = vt_state(chip);
	u16 pair = get_unaligned_le16(&vt->regs[VT_REG_CC_DATA + 2 * second]);

	if (!number || !vt_get(chip, VT_EN_CC(second)))
		return;

	if (vt_get(chip, VT_CC_ENCODE) && !(vt->regs[VT_REG_CC_STAT] & VT_CC_STAT_BIT(second)))
		pair = VSIM_CAPTION_NULL;
	vt->regs[VT_REG_CC_STAT] &= ~VT_CC_STAT_BIT(second);

	line->number = number;
	line->rate_hz = vsim_rate_ratio(vt->vbi.line_rate, vsim_hz(1),
					VSIM_CAPTION_ELEMENTS_PER_LINE);
	line->start_ns = vt_vbi_ns(chip, vt_get(chip, VT_CC_START));
	if (slope) {
		line->edge_ns = vt_vbi_ns(chip, amplitude) / slope;
		line->amplitude_uv = vt_level_uv(amplitude);
	}
	vsim_vbi_put_caption(line, pair);
}

static void vt_send_field(struct vsim_chip *chip, struct vsim_vbi *vbi)
{
	struct vt_vbi *encoder = &vt_state(chip)->vbi;
	struct vt_vbi_change *changes = encoder->changes[vbi->sequence & 1];

	vt_send_wss(chip, vbi->second, &vbi->lines[0]);
	vt_send_caption(chip, vbi->second, &vbi->lines[1]);
	if (changes->dacs == encoder->dacs &&
	    !memcmp(changes->lines, vbi->lines, sizeof(vbi->lines)))
		return;

	memmove(changes + 1, changes, (VT_VBI_CHANGES - 1) * sizeof(*changes));
	changes->since = vbi->time;
	changes->dacs = encoder->dacs;
	memcpy(changes->lines, vbi->lines, sizeof(vbi->lines));
}

void vt_vbi_advance(struct vsim_chip *chip)
{
	struct vsim_vbi_clock *clock = &vt_state(chip)->vbi.clock;
	ktime_t now = vsim_chip_time(chip);
	struct vsim_vbi vbi;

	for (unsigned int i = 0; i < VT_SETTLING_FIELDS && vsim_vbi_next(clock, now, &vbi); i++)
		vt_send_field(chip, &vbi);

	clock->time = now;
}

void vt_vbi_update(struct vsim_chip *chip, const struct vt_timing *t)
{
	struct vt_vbi *encoder = &vt_state(chip)->vbi;

	if (!t->has_raster || t->vga) {
		encoder->clock.period_ns = 0;
		return;
	}

	vsim_vbi_clock_set(&encoder->clock, &t->raster);
	encoder->tv_clock = t->tv_clock;
	encoder->count_rate = vsim_rate_scale(t->raster.pixel_rate, t->counts_per_pixel, 1);
	encoder->line_rate = t->raster.line_rate;
	encoder->dacs = 0;

	for (unsigned int dac = 0; dac < VT_NUM_DACS; dac++) {
		enum vsim_wire wire = vt_dac_wire(chip, dac);

		if (vt_dacs_on(chip) & vt_dac_bit(dac) &&
		    (wire == VSIM_WIRE_CVBS || wire == VSIM_WIRE_Y))
			encoder->dacs |= BIT(dac);
	}
}

void vt_vbi_written(struct vsim_chip *chip, u8 reg)
{
	struct vt_state *vt = vt_state(chip);
	unsigned int byte = reg - VT_REG_CC_DATA, field = byte / 2;

	if (field >= ARRAY_SIZE(vt->vbi.written))
		return;

	vt->vbi.written[field] |= BIT(byte % 2);
	if (vt->vbi.written[field] == VT_BOTH_BYTES) {
		vt->vbi.written[field] = 0;
		vt->regs[VT_REG_CC_STAT] |= VT_CC_STAT_BIT(field);
	}
}

void vt_dac_vbi(struct vsim_source *source, unsigned int dac, struct vsim_vbi *vbi)
{
	struct vsim_chip *chip = vsim_source_to_chip(source);
	const struct vt_vbi_change *change = vt_state(chip)->vbi.changes[vbi->sequence & 1];

	vt_vbi_advance(chip);

	for (unsigned int i = 0; i < VT_VBI_CHANGES; i++, change++) {
		if (ktime_after(change->since, vbi->time))
			continue;

		if (dac < VT_NUM_DACS && change->dacs & BIT(dac))
			memcpy(vbi->lines, change->lines, sizeof(vbi->lines));
		return;
	}
}
