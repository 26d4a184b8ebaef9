// SPDX-License-Identifier: GPL-2.0
/* The pulses for an ADC: regenerated line sync, coast and clamp. */

#include <linux/export.h>
#include <linux/math.h>
#include <linux/seq_file.h>

#include "hmd.h"

#define ENVOUT(variant)		VSIM_FLAG((variant)->pulcnt, 7)
#define ENHOUT(variant)		VSIM_FLAG((variant)->pulcnt, 6)
#define VOUTMODE(variant)	VSIM_FIELD((variant)->pulcnt, 5, 4)
#define HOUTMODE(variant)	VSIM_FIELD((variant)->pulcnt, 3, 2)
#define VOUTPOL(variant)	VSIM_FLAG((variant)->poutpolpos, 1)
#define HOUTPOL(variant)	VSIM_FLAG((variant)->poutpolpos, 0)

enum out_mode {
	OUT_FREE_RUN,
	OUT_LOOPTH_ST,
	OUT_R_ALIGNED,
	OUT_LOOPTH,
};

static unsigned int vsync_lines(const struct vsim_signal *signal)
{
	return DIV_ROUND_UP(signal->v.sync, signal->interlaced ? 2 : 1);
}

bool vsim_hmd_vsync_out(const struct hmd *hmd, struct hmd_vsync_out *out,
			struct vsim_explanation *why)
{
	const struct hmd_variant *variant = hmd->variant;
	enum out_mode mode = vsim_field(hmd->regs, VOUTMODE(variant));
	int shift = vsim_field(hmd->regs, variant->vshift);

	*out = (struct hmd_vsync_out){
		.lines = 2 * (vsim_field(hmd->regs, variant->vpw) + 1),
		.high = !vsim_field(hmd->regs, VOUTPOL(variant)),
		.delay = vsim_field(hmd->regs, variant->coast_delay),
	};

	if (!vsim_field(hmd->regs, ENVOUT(variant)))
		return vsim_explain(why, "the sync needs VsyncOut, but EnVout is clear");
	if (mode == OUT_FREE_RUN)
		return vsim_explain(why, "the sync needs VsyncOut, but that runs free");
	if (!hmd->v.coming.present)
		return vsim_explain(why, "the sync needs VsyncOut, but HWDCNT finds no field");

	if (mode != OUT_R_ALIGNED)
		out->lines = vsync_lines(&hmd->pins.signal);
	else
		out->start = vsim_field(hmd->regs, variant->vshift_ahead) ? -shift - 1 : shift;

	return true;
}
EXPORT_SYMBOL_GPL(vsim_hmd_vsync_out);

bool vsim_hmd_feed_scaler(struct vsim_chip *chip, const struct hmd *hmd, int *lag,
			  struct vsim_explanation *why)
{
	struct hmd_vsync_out out;

	if (!vsim_hmd_vsync_out(hmd, &out, why))
		return false;

	if (out.delay >= out.lines)
		vsim_violation(chip, "VCoast is delayed by %u lines, but VsyncOut has only %u",
			       out.delay, out.lines);
	*lag = out.start + out.delay;

	return true;
}
EXPORT_SYMBOL_GPL(vsim_hmd_feed_scaler);

static bool hsync_out_follows(const struct hmd *hmd)
{
	return vsim_field(hmd->regs, HOUTMODE(hmd->variant)) != OUT_FREE_RUN &&
	       hmd->h.coming.present;
}

static bool coast_covers(const struct hmd *hmd, const struct hmd_vsync_out *out)
{
	return out->start <= 0 &&
	       out->start + (int)out->lines >= (int)vsync_lines(&hmd->pins.signal);
}

struct hmd_adc_pulses vsim_hmd_adc_pulses(const struct hmd *hmd)
{
	const struct hmd_variant *variant = hmd->variant;
	struct vsim_explanation why = { };
	struct hmd_vsync_out out;
	bool follows = vsim_hmd_vsync_out(hmd, &out, &why);

	return (struct hmd_adc_pulses){
		.hsync_follows = vsim_field(hmd->regs, ENHOUT(variant)) && hsync_out_follows(hmd),
		.hsync_high = !vsim_field(hmd->regs, HOUTPOL(variant)),
		.coast_on = vsim_field(hmd->regs, ENVOUT(variant)),
		.coast_covers = follows && coast_covers(hmd, &out),
		.coast_high = out.high,
	};
}
EXPORT_SYMBOL_GPL(vsim_hmd_adc_pulses);

static void hsync_out_show(struct seq_file *s, const struct hmd *hmd)
{
	static const u8 clocks[] = { 4, 8, 16, 20, 24, 28, 32, 36 };
	const struct hmd_variant *variant = hmd->variant;
	enum out_mode mode = vsim_field(hmd->regs, HOUTMODE(variant));
	bool follows = hsync_out_follows(hmd);

	if (!vsim_field(hmd->regs, ENHOUT(variant))) {
		seq_puts(s, "hsync_out=off\n");
		return;
	}

	seq_printf(s, "hsync_out=%s\nhsync_out_active=%s\n", follows ? "follows" : "free-run",
		   vsim_field(hmd->regs, HOUTPOL(variant)) ? "low" : "high");
	if (!follows || mode == OUT_R_ALIGNED)
		seq_printf(s, "hsync_out_clocks=%u\n", clocks[vsim_field(hmd->regs, variant->hpw)]);
}

void vsim_hmd_show(struct seq_file *s, const struct hmd *hmd)
{
	struct vsim_explanation why = { };
	struct hmd_vsync_out out;

	hsync_out_show(s, hmd);

	if (!vsim_field(hmd->regs, ENVOUT(hmd->variant))) {
		seq_puts(s, "coast=off\n");
		return;
	}

	if (vsim_hmd_vsync_out(hmd, &out, &why))
		seq_printf(s, "coast=%s\ncoast_start=%d\n",
			   coast_covers(hmd, &out) ? "covers" : "misses", out.start);
	else
		seq_puts(s, "coast=free-run\n");
	seq_printf(s, "coast_lines=%u\ncoast_active=%s\n", out.lines, out.high ? "high" : "low");
}
EXPORT_SYMBOL_GPL(vsim_hmd_show);

/* The worst part of the line that the pixels from @start to before @end touch. */
static const char *clamp_place(const struct vsim_axis *h, unsigned int start, unsigned int end)
{
	unsigned int picture = h->sync + h->back, total = vsim_axis_total(h);

	if ((start < picture + h->active && end > picture) || end > total + picture)
		return "picture";
	if (start < h->sync || end > total)
		return "sync";

	return end > picture ? "front-porch" : "back-porch";
}

void vsim_clamp_show(struct seq_file *s, const struct vsim_signal *signal, struct vsim_rate clock,
		     unsigned int start, unsigned int width)
{
	if (!clock.num || !width) {
		seq_puts(s, "clamp=off\n");
		return;
	}

	seq_printf(s, "clamp=%s\nclamp_start_ns=%llu\nclamp_width_ns=%llu\n",
		   clamp_place(&signal->h, vsim_rate_ratio(signal->pixel_rate, clock, start),
			       vsim_rate_ratio(signal->pixel_rate, clock, start + width)),
		   vsim_rate_ratio(vsim_hz(start), clock, NSEC_PER_SEC),
		   vsim_rate_ratio(vsim_hz(width), clock, NSEC_PER_SEC));
}
EXPORT_SYMBOL_GPL(vsim_clamp_show);
