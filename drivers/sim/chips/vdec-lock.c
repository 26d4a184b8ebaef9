// SPDX-License-Identifier: GPL-2.0
/* TV decoder model: the line, field and colour locks, the status and the output raster. */

#include <linux/export.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/seq_file.h>
#include <linux/unaligned.h>
#include <linux/units.h>

#include "vdec.h"

#define DTO_MASK		GENMASK(29, 0)
#define HDTO_BITS		30
#define CDTO_BITS		32

/* Unconfirmed: every one of these limits. */
#define LINE_PULL_IN_PPM	30000
#define LINE_FIXED_PPM		100
#define LINES_TOLERANCE		4	/* in a frame */
#define STANDARD_LINE_PPM	2000
#define CHROMA_PULL_IN_HZ	800
#define CHROMA_FIXED_HZ		1
#define MIN_SYNC_UV		75000
#define MIN_BURST_UV		30000
#define UV_PER_NOISE_COUNT	500

/* The defaults of the window are taken to frame BT.601's picture in 525 lines. */
#define HACTIVE_START_BIAS	8
#define VACTIVE_START_BIAS	2
#define HACTIVE_WIDTH_BASE	640
#define VACTIVE_HEIGHT_BASE	384
#define HSYNC_PIXELS		63
#define VSYNC_HALF_LINES	6

/* SECAM's two rest frequencies, and the line between the two families of subcarriers. */
#define SECAM_BLUE_HZ		4250000
#define SECAM_RED_HZ		4406250
#define SUBCARRIER_DIVIDE_HZ	4000000
#define PAL_M_CN_DIVIDE_HZ	3579545

#define KILL_FORCED		1
#define KILL_NEVER		2
#define BLUE_FORCED		1
#define BLUE_AUTO		2

#define STATUS1_NO_SIGNAL	BIT(0)
#define STATUS1_HLOCK		BIT(1)
#define STATUS1_VLOCK		BIT(2)
#define STATUS1_CHROMALOCK	BIT(3)
#define STATUS1_MV_VBI		BIT(4)
#define STATUS1_MV_STRIPES(n)	((n) << 5)
#define STATUS2_PROSCAN		BIT(0)
#define STATUS2_HNON_STANDARD	BIT(1)
#define STATUS2_VNON_STANDARD	BIT(2)
#define STATUS2_NO_BURST	BIT(3)
#define STATUS3_PAL		BIT(0)
#define STATUS3_SECAM		BIT(1)
#define STATUS3_625		BIT(2)
#define STATUS3_NOISY		BIT(3)
#define STATUS3_VCR		BIT(4)
#define STATUS3_VCR_TRICK	BIT(5)
#define STATUS3_VCR_FF		BIT(6)
#define STATUS3_VCR_REW		BIT(7)

static const char *const cmode_names[] = {
	"NTSC", "PAL", "PAL-M", "PAL-CN", "SECAM", "reserved", "reserved", "reserved",
};

static unsigned int pixels_per_line(const struct vdec *dec)
{
	static const u16 pixels[] = { 858, 864, 780, 944 };

	return pixels[vdec_get(dec, VDEC_DFMT)];
}

static unsigned int lines_chosen(const struct vdec *dec)
{
	return vdec_get(dec, VDEC_V625) ? 625 : 525;
}

/* Lines in two fields. */
static unsigned int lines_seen(const struct vdec *dec)
{
	const struct vsim_signal *in = &dec->now.input;

	return vsim_axis_total(&in->v) * (in->interlaced ? 1 : 2);
}

static u64 dto_hz(const struct vdec *dec, u8 address, unsigned int bits)
{
	u64 increment = get_unaligned_be32(&dec->regs[address]) & DTO_MASK;

	return (increment * vsim_rate_hz(dec->now.clock) + BIT_ULL(bits - 1)) >> bits;
}

static u64 error_ppm(struct vsim_rate rate, struct vsim_rate nominal)
{
	return abs_diff(vsim_rate_ratio(rate, nominal, MICRO), (u64)MICRO);
}

static bool find_signal(struct vdec *dec)
{
	struct vdec_state *now = &dec->now;

	if (!now->wires[VDEC_Y] || !vsim_link_signal(now->wires[VDEC_Y], &now->input))
		return vsim_explain(&now->why, "no signal on the selected input");
	if (now->input.analog.sync.depth_uv < MIN_SYNC_UV)
		return vsim_explain(&now->why, "the selected input has no sync");

	return true;
}

static bool lock_lines(struct vdec *dec)
{
	struct vdec_state *now = &dec->now;
	struct vsim_rate centre = vsim_rate_scale(vsim_hz(dto_hz(dec, VDEC_HDTO, HDTO_BITS)), 1,
						  pixels_per_line(dec));
	unsigned int gate = vdec_get(dec, VDEC_AGC_GATE_HIGH) << 8 |
			    vdec_get(dec, VDEC_AGC_GATE_LOW);
	u64 clocks = vsim_rate_ratio(now->clock, now->input.line_rate, 1);

	if (error_ppm(now->input.line_rate, centre) >
	    (vdec_get(dec, VDEC_HDTO_FIXED) ? LINE_FIXED_PPM : LINE_PULL_IN_PPM))
		return vsim_explain(&now->why, "lines come at %llu Hz, but the sync DTO gives %llu",
				    vsim_rate_hz(now->input.line_rate), vsim_rate_hz(centre));
	if (gate >= clocks)
		return vsim_explain(&now->why, "the AGC gate starts at clock %u of a line of %llu",
				    gate, clocks);

	return true;
}

static bool lock_fields(struct vdec *dec)
{
	struct vdec_state *now = &dec->now;

	if (now->input.analog.unstable)
		return vsim_explain(&now->why, "the fields do not keep their length");
	if (abs_diff(lines_seen(dec), lines_chosen(dec)) > LINES_TOLERANCE)
		return vsim_explain(&now->why, "the signal has %u lines, but %u are selected",
				    lines_seen(dec), lines_chosen(dec));

	return true;
}

static bool find_burst(struct vdec *dec)
{
	struct vdec_state *now = &dec->now;
	struct vsim_signal signal;

	if (vdec_is_composite(dec))
		now->chroma = now->input.analog.chroma;
	else if (now->wires[VDEC_CB] && vsim_link_signal(now->wires[VDEC_CB], &signal) &&
		 vsim_rate_equal(signal.line_rate, now->input.line_rate))
		now->chroma = signal.analog.chroma;

	return now->chroma.burst_uv >= MIN_BURST_UV || vsim_explain(&now->grey, "no burst");
}

static u64 subcarrier_hz(const struct vdec *dec)
{
	return DIV_ROUND_CLOSEST_ULL(dec->now.chroma.subcarrier_millihz, MILLI);
}

static enum vdec_cmode cmode_seen(const struct vdec *dec)
{
	u64 hz = subcarrier_hz(dec);

	switch (dec->now.chroma.system) {
	case VSIM_COLOUR_SECAM:
		return VDEC_SECAM;
	case VSIM_COLOUR_PAL:
		return hz > SUBCARRIER_DIVIDE_HZ ? VDEC_PAL :
		       hz > PAL_M_CN_DIVIDE_HZ ? VDEC_PAL_CN : VDEC_PAL_M;
	default:
		return VDEC_NTSC;
	}
}

static bool lock_colour(struct vdec *dec)
{
	u64 dto = dto_hz(dec, VDEC_CDTO, CDTO_BITS), hz = subcarrier_hz(dec);
	u64 range = vdec_get(dec, VDEC_CDTO_FIXED) ? CHROMA_FIXED_HZ : CHROMA_PULL_IN_HZ;
	unsigned int cmode = vdec_get(dec, VDEC_CMODE);
	struct vsim_explanation *grey = &dec->now.grey;
	bool high = hz > SUBCARRIER_DIVIDE_HZ;

	if (cmode != cmode_seen(dec))
		return vsim_explain(grey, "the signal is %s, but %s is selected",
				    cmode_names[cmode_seen(dec)], cmode_names[cmode]);
	if (cmode == VDEC_SECAM ? dto < SECAM_BLUE_HZ || dto > SECAM_RED_HZ :
				  abs_diff(dto, hz) > range)
		return vsim_explain(grey, "the subcarrier is %llu Hz, the chroma DTO %llu",
				    hz, dto);
	if (cmode == VDEC_NTSC && dec->variant->extended &&
	    vdec_get(dec, VDEC_N443) != high)
		return vsim_explain(grey, "N443 does not fit a subcarrier of %llu Hz", hz);

	return true;
}

/* A comb needs the subcarrier's phase to advance from line to line as it expects. */
static bool comb_fits(struct vdec *dec)
{
	unsigned int cmode = vdec_get(dec, VDEC_CMODE), comb = vdec_get(dec, VDEC_ADAPMD);

	if (!vdec_is_composite(dec))
		return true;
	if (cmode == VDEC_PAL && !vdec_get(dec, VDEC_V625) && comb != VDEC_COMB_NOTCH)
		return vsim_explain(&dec->now.grey, "comb mode %u cancels the colour of PAL-60",
				    comb);
	if (cmode == VDEC_NTSC && subcarrier_hz(dec) < SUBCARRIER_DIVIDE_HZ &&
	    (comb == VDEC_COMB_5_TAP || comb == VDEC_COMB_HYBRID))
		return vsim_explain(&dec->now.grey, "comb mode %u is for PAL only", comb);

	return true;
}

static enum vdec_colour find_colour(struct vdec *dec)
{
	unsigned int kill = vdec_get(dec, VDEC_USER_KILL_MODE);
	bool component = vdec_get(dec, VDEC_COMPV);
	struct vdec_state *now = &dec->now;

	if (!component) {
		now->burst = find_burst(dec);
		now->chromalock = now->burst && lock_colour(dec);
	}

	if (kill == KILL_FORCED) {
		vsim_explain(&now->grey, "the colour killer is forced on");
		return VDEC_COLOUR_NONE;
	}

	if (component || now->chromalock)
		return comb_fits(dec) ? VDEC_COLOUR_GOOD : VDEC_COLOUR_NONE;

	if (now->chroma.system != VSIM_COLOUR_NONE &&
	    (kill == KILL_NEVER || (now->burst && !vdec_get(dec, VDEC_LOSE_LOCK_KILL))))
		return VDEC_COLOUR_ADRIFT;

	return VDEC_COLOUR_NONE;
}

static struct vsim_axis window_axis(unsigned int sync, int start, unsigned int active,
				    unsigned int total)
{
	active = min(active, total);
	start = clamp_t(int, start, 0, total - active);
	sync = min_t(int, sync, start);

	return (struct vsim_axis){ sync, start - sync, active, total - active - start };
}

/* Without a lock the raster runs on, at the centre frequency of the sync DTO. */
static void find_output(struct vdec *dec)
{
	const struct vsim_signal *in = &dec->now.input;
	struct vsim_signal *out = &dec->now.output;

	out->h = window_axis(HSYNC_PIXELS, vdec_get(dec, VDEC_HACTIVE_START) - HACTIVE_START_BIAS,
			     vdec_get(dec, VDEC_HACTIVE_WIDTH) + HACTIVE_WIDTH_BASE,
			     pixels_per_line(dec));
	out->v = window_axis(VSYNC_HALF_LINES,
			     vdec_get(dec, VDEC_VACTIVE_START) + VACTIVE_START_BIAS,
			     vdec_get(dec, VDEC_VACTIVE_HEIGHT) + VACTIVE_HEIGHT_BASE,
			     dec->now.vlock ? lines_seen(dec) : lines_chosen(dec));
	out->interlaced = true;
	out->bottom_first = in->bottom_first ^
			    ((in->v.sync + in->v.back + out->v.sync + out->v.back) % 2);
	out->sequence = in->sequence;

	if (dec->now.hlock)
		vsim_signal_set_rates(out, vsim_rate_scale(in->line_rate, pixels_per_line(dec), 1));
	else
		vsim_signal_set_rates(out, vsim_hz(dto_hz(dec, VDEC_HDTO, HDTO_BITS)));
}

static u8 status1(const struct vdec_state *now)
{
	static const u8 macrovision[] = {
		[VSIM_MACROVISION_PULSES] = STATUS1_MV_VBI,
		[VSIM_MACROVISION_2_STRIPES] = STATUS1_MV_VBI | STATUS1_MV_STRIPES(2),
		[VSIM_MACROVISION_4_STRIPES] = STATUS1_MV_VBI | STATUS1_MV_STRIPES(4),
	};

	return (now->present ? 0 : STATUS1_NO_SIGNAL) | (now->vlock ? STATUS1_VLOCK : 0) |
	       (now->chromalock ? STATUS1_CHROMALOCK : 0) |
	       (now->hlock ? STATUS1_HLOCK | macrovision[now->input.analog.macrovision] : 0);
}

static u8 status2(const struct vdec *dec)
{
	const struct vsim_rate lines_525 = { 2250000, 143 }, lines_625 = vsim_hz(15625);
	const struct vdec_state *now = &dec->now;
	u8 status = now->burst ? 0 : STATUS2_NO_BURST;

	if (now->present) {
		if (!now->input.interlaced)
			status |= STATUS2_PROSCAN;
		if (min(error_ppm(now->input.line_rate, lines_525),
			error_ppm(now->input.line_rate, lines_625)) > STANDARD_LINE_PPM)
			status |= STATUS2_HNON_STANDARD;
		if (lines_seen(dec) != 525 && lines_seen(dec) != 625)
			status |= STATUS2_VNON_STANDARD;
	}

	return dec->variant->extended ? status : status & STATUS2_PROSCAN;
}

static u8 status3(const struct vdec *dec)
{
	static const u8 vcr[] = {
		[VSIM_VCR_PLAY] = STATUS3_VCR,
		[VSIM_VCR_PAUSE] = STATUS3_VCR | STATUS3_VCR_TRICK,
		[VSIM_VCR_FORWARD] = STATUS3_VCR | STATUS3_VCR_TRICK | STATUS3_VCR_FF,
		[VSIM_VCR_REWIND] = STATUS3_VCR | STATUS3_VCR_TRICK | STATUS3_VCR_REW,
	};
	const struct vdec_state *now = &dec->now;
	u8 status = vcr[now->input.analog.vcr];

	if (now->burst && now->chroma.system == VSIM_COLOUR_PAL)
		status |= STATUS3_PAL;
	if (now->burst && now->chroma.system == VSIM_COLOUR_SECAM)
		status |= STATUS3_SECAM;
	if (lines_seen(dec) > (525 + 625) / 2)
		status |= STATUS3_625;
	if (dec->regs[VDEC_STATUS_NOISE] > vdec_get(dec, VDEC_NOISE_THRESH))
		status |= STATUS3_NOISY;

	return now->hlock ? status : 0;
}

/* A locked loop shows the increment that it has settled on, and a free one its centre. */
static void show_increment(struct vdec *dec, u8 status, u8 address, unsigned int bits, u64 millihz)
{
	u32 increment = get_unaligned_be32(&dec->regs[address]);

	if (millihz)
		increment = mul_u64_u64_div_u64(millihz, BIT_ULL(bits),
						vsim_rate_millihz(dec->now.clock));

	put_unaligned_be32(increment & DTO_MASK, &dec->regs[status]);
}

static void set_status(struct vdec *dec)
{
	const struct vdec_state *now = &dec->now;

	dec->regs[VDEC_STATUS_NOISE] =
		umin(now->input.analog.noise_uv / UV_PER_NOISE_COUNT, U8_MAX);
	dec->regs[VDEC_STATUS1] = status1(now);
	dec->regs[VDEC_STATUS2] = status2(dec);
	dec->regs[VDEC_STATUS3] = status3(dec);
	show_increment(dec, VDEC_STATUS_HDTO, VDEC_HDTO, HDTO_BITS,
		       now->hlock ? vsim_rate_millihz(now->output.pixel_rate) : 0);
	show_increment(dec, VDEC_STATUS_CDTO, VDEC_CDTO, CDTO_BITS,
		       now->chromalock ? now->chroma.subcarrier_millihz : 0);
}

void vsim_vdec_lock(struct vdec *dec)
{
	struct vdec_state *now = &dec->now;

	if (now->clock.num) {
		now->present = find_signal(dec);
		now->hlock = now->present && lock_lines(dec);
		now->vlock = now->hlock && lock_fields(dec);
		if (now->hlock)
			now->colour = find_colour(dec);
		find_output(dec);
	} else {
		vsim_explain(&now->why, "the decoder has no clock");
	}

	set_status(dec);
}
EXPORT_SYMBOL_GPL(vsim_vdec_lock);

bool vdec_shows_blue(const struct vdec *dec)
{
	unsigned int mode = vdec_get(dec, VDEC_BLUE_MODE(dec->variant->output_control));

	return mode == BLUE_FORCED || (mode == BLUE_AUTO && !dec->now.hlock);
}

void vsim_vdec_show(struct seq_file *s, const struct vdec *dec)
{
	const struct vdec_state *now = &dec->now;

	seq_printf(s, "decoder=%s\n", !now->clock.num ? "off" : !now->present ? "no-signal" :
				      now->vlock ? "locked" : "unlocked");
	vsim_explanation_show(s, "decoder_reason", &now->why);
	if (!now->clock.num)
		return;

	seq_printf(s, "hlock=%d\nvlock=%d\nchromalock=%d\n", now->hlock, now->vlock,
		   now->chromalock);
	seq_printf(s, "colour=%s\n", now->colour == VDEC_COLOUR_NONE ? "none" :
				     now->colour == VDEC_COLOUR_ADRIFT ? "adrift" :
				     now->chromalock ? cmode_names[cmode_seen(dec)] : "component");
	vsim_explanation_show(s, "grey", &now->grey);
	seq_printf(s, "blue_screen=%d\n", vdec_shows_blue(dec));
	seq_printf(s, "sync_dto_hz=%llu\nchroma_dto_hz=%llu\n", dto_hz(dec, VDEC_HDTO, HDTO_BITS),
		   dto_hz(dec, VDEC_CDTO, CDTO_BITS));
	seq_printf(s, "decoder_size=%ux%u\n", now->output.h.active, now->output.v.active);
}
EXPORT_SYMBOL_GPL(vsim_vdec_show);
