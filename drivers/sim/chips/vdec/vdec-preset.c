// SPDX-License-Identifier: GPL-2.0
/* The TV decoder model behind a simple front, for the decoders that mainline has drivers for. */

#include <linux/export.h>
#include <linux/media-bus-format.h>
#include <linux/seq_file.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "../../pixel/colour.h"
#include "vdec-preset.h"

#define PRESET_CLOCK_HZ		27000000
#define PRESET_SETTLE_MS	30
#define PRESET_BURST_GATE_END	0x6e	/* late enough for SECAM */

/* Both are free in the registers that the VP77 and the MX88V44 share. */
#define PRESET_SVIDEO		VSIM_FLAG(0x00, 0)
#define PRESET_OUTPUT_CONTROL	0x07
#define PRESET_BLUE_WHEN_LOST	2

/* The height of sync, where black to white spans 512 counts. */
#define SYNC_COUNTS_PEDESTAL	221
#define SYNC_COUNTS_NTSC_J	205
#define SYNC_COUNTS_PAL		220

static const struct {
	const char *name;
	bool lines_625;
	enum vdec_cmode cmode;
	u32 subcarrier_hz;
} preset_standards[VDEC_STANDARDS] = {
	[VDEC_STD_NTSC] = { "NTSC", false, VDEC_NTSC, 3579545 },
	[VDEC_STD_PAL] = { "PAL", true, VDEC_PAL, 4433619 },
	[VDEC_STD_SECAM] = { "SECAM", true, VDEC_SECAM, 4286000 },
	[VDEC_STD_NTSC_443] = { "NTSC-443", false, VDEC_NTSC, 4433619 },
	[VDEC_STD_PAL_M] = { "PAL-M", false, VDEC_PAL_M, 3575612 },
	[VDEC_STD_PAL_CN] = { "PAL-Nc", true, VDEC_PAL_CN, 3582056 },
	[VDEC_STD_PAL_60] = { "PAL-60", false, VDEC_PAL, 4433619 },
};

static const struct vdec_variant preset_variant = {
	.regs = &vsim_vdec_regs,
	.svideo = PRESET_SVIDEO,
	.output_control = PRESET_OUTPUT_CONTROL,
};

static void preset_set(struct vdec *dec, u16 field, unsigned int value)
{
	u8 *reg = &dec->regs[VSIM_FIELD_ADDRESS(field)];
	unsigned int mask = vsim_field_mask(field);

	*reg = (*reg & ~mask) | value << __ffs(mask);
}

/* Sets the decoder up for @standard, with BT.601's window, and lets it look at its wires. */
static void preset_tune(struct vdec *dec, const struct vdec_choice *choice,
			enum vdec_standard standard)
{
	bool lines_625 = preset_standards[standard].lines_625;
	enum vdec_cmode cmode = preset_standards[standard].cmode;
	bool hybrid = standard == VDEC_STD_PAL_60 || standard == VDEC_STD_NTSC_443;
	bool pedestal = choice->pedestal & BIT(standard);

	preset_set(dec, VDEC_DFMT, lines_625);
	preset_set(dec, VDEC_V625, lines_625);
	preset_set(dec, VDEC_HACTIVE_START, lines_625 ? 140 : 130);
	preset_set(dec, VDEC_VACTIVE_START, lines_625 ? 42 : 34);
	preset_set(dec, VDEC_VACTIVE_HEIGHT, lines_625 ? 192 : 96);

	preset_set(dec, VDEC_CMODE, cmode);
	preset_set(dec, VDEC_ADAPMD, hybrid ? VDEC_COMB_NOTCH : VDEC_COMB_2D);
	put_unaligned_be32(div_u64((u64)preset_standards[standard].subcarrier_hz << 32,
				   PRESET_CLOCK_HZ), &dec->regs[VDEC_CDTO]);

	preset_set(dec, VDEC_PED, pedestal);
	preset_set(dec, VDEC_LAGC, pedestal ? SYNC_COUNTS_PEDESTAL :
				   cmode == VDEC_NTSC ? SYNC_COUNTS_NTSC_J : SYNC_COUNTS_PAL);
	preset_set(dec, PRESET_SVIDEO, !!choice->chroma);

	memset(&dec->now, 0, sizeof(dec->now));
	dec->now.clock = vsim_hz(choice->powered ? PRESET_CLOCK_HZ : 0);
	dec->now.wires[VDEC_Y] = choice->luma;
	dec->now.wires[VDEC_CB] = choice->chroma;
	vsim_vdec_lock(dec);
}

/* The candidate that locks best. The present standard stays unless another does better. */
static enum vdec_standard preset_search(struct vdec_preset *preset,
					const struct vdec_choice *choice)
{
	const struct vdec_state *now = &preset->dec.now;
	enum vdec_standard best = preset->standard;
	unsigned int standard, best_locks = 0;

	for_each_set_bit(standard, &choice->candidates, VDEC_STANDARDS) {
		unsigned int locks;

		preset_tune(&preset->dec, choice, standard);
		locks = now->vlock ? 1 + now->chromalock : 0;
		if (locks > best_locks || (locks == best_locks && standard == preset->standard)) {
			best = standard;
			best_locks = locks;
		}
	}

	return best;
}

void vsim_vdec_preset_run(struct vsim_chip *chip, struct vdec_preset *preset,
			  const struct vdec_choice *choice)
{
	enum vdec_standard wanted = choice->candidates ? preset_search(preset, choice) :
							 choice->forced;
	ktime_t now = vsim_chip_time(chip);

	if (wanted == preset->standard)
		preset->search_end = 0;
	else if (!choice->candidates)
		preset->search_end = now;
	else if (!preset->search_end)
		preset->search_end = ktime_add_ms(now, choice->search_ms);

	if (preset->search_end && ktime_before(now, preset->search_end)) {
		vsim_chip_wake_at(chip, preset->search_end);
	} else if (preset->search_end) {
		preset->standard = wanted;
		preset->settle_end = ktime_add_ms(preset->search_end, PRESET_SETTLE_MS);
		preset->search_end = 0;
	}

	preset_tune(&preset->dec, choice, preset->standard);

	if (!preset->dec.now.hlock)
		preset->settle_end = 0;
	else if (!preset->settle_end)
		preset->settle_end = ktime_add_ms(now, PRESET_SETTLE_MS);
	preset->settled = preset->settle_end && !ktime_before(now, preset->settle_end);
}
EXPORT_SYMBOL_GPL(vsim_vdec_preset_run);

void vsim_vdec_preset_reset(struct vsim_chip *chip, struct vdec_preset *preset)
{
	memset(preset, 0, sizeof(*preset));
	preset->jig.knobs[VDEC_PAL_TARGET_8A] = 1;
	vsim_vdec_reset(chip, &preset->dec, &preset_variant, &preset->jig);
	preset_set(&preset->dec, VDEC_BURST_GATE_END, PRESET_BURST_GATE_END);
	preset_set(&preset->dec, VDEC_BLUE_MODE(PRESET_OUTPUT_CONTROL), PRESET_BLUE_WHEN_LOST);
}
EXPORT_SYMBOL_GPL(vsim_vdec_preset_reset);

bool vsim_vdec_preset_signal(const struct vdec_preset *preset, struct vsim_signal *signal)
{
	if (!vdec_running(&preset->dec))
		return false;

	*signal = preset->dec.now.output;
	signal->bus = (struct vsim_bus){
		.format = MEDIA_BUS_FMT_UYVY8_2X8,
		.clock = vsim_rate_scale(signal->pixel_rate, 2, 1),
		.drive_falling = true,
		.pixels_per_clock = 1,
		.embedded_sync = true,
	};

	return true;
}
EXPORT_SYMBOL_GPL(vsim_vdec_preset_signal);

int vsim_vdec_preset_draw(const struct vdec_preset *preset, struct vsim_frame *frame)
{
	int ret;

	if (!vdec_running(&preset->dec))
		return -ENOLINK;

	ret = vsim_vdec_draw(&preset->dec, frame);
	if (ret)
		vsim_frame_free(frame);
	else
		vsim_chroma_422(frame);

	return ret;
}
EXPORT_SYMBOL_GPL(vsim_vdec_preset_draw);

void vsim_vdec_preset_show(struct seq_file *s, const struct vdec_preset *preset)
{
	seq_printf(s, "standard=%s\n", preset_standards[preset->standard].name);
	vsim_vdec_show(s, &preset->dec);
}
EXPORT_SYMBOL_GPL(vsim_vdec_preset_show);
