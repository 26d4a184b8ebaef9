// SPDX-License-Identifier: GPL-2.0
/* TV decoder model: the burst, the colour lock, and the ways in which real cores get them wrong. */

#include <linux/math.h>
#include <linux/unaligned.h>
#include <linux/units.h>

#include "vdec.h"

/* Unconfirmed: every one of these limits. */
#define CHROMA_PULL_IN_HZ	800
#define CHROMA_FIXED_HZ		1
#define MIN_BURST_UV		30000

/* SECAM's two rest frequencies, and the line between the two families of subcarriers. */
#define SECAM_BLUE_HZ		4250000
#define SECAM_RED_HZ		4406250
#define SUBCARRIER_DIVIDE_HZ	4000000
#define PAL_M_CN_DIVIDE_HZ	3579545

/* The gates that Amlogic's and LG's drivers give SECAM, and what the TM6010's sets instead. */
#define SECAM_GATE_LATEST_START	0x5a
#define SECAM_GATE_END		0x6e
#define SECAM_VSYNC_H_MAX	0x2c
#define SECAM_VSYNC_AGC_MAX	0x18
#define SECAM_LOCK_CONFIG	0xff

/* The quirks. PAL-M lies 3.9 kHz from NTSC. */
#define FALSE_LOCK_HZ		5000
#define SLOW_SECAM_FLAG_MS	2000
#define DROPOUT_MS		450
#define DROPOUT_PERIOD_MS	3000

#define KILL_FORCED		1
#define KILL_NEVER		2

static const char *const cmode_names[] = {
	"NTSC", "PAL", "PAL-M", "PAL-CN", "SECAM", "reserved", "reserved", "reserved",
};

static bool find_burst(struct vdec *dec)
{
	struct vdec_state *now = &dec->now;
	struct vsim_signal signal;

	if (vdec_get(dec, VDEC_COMPV))
		return false;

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

const char *vdec_colour_name(const struct vdec *dec)
{
	if (dec->now.colour != VDEC_COLOUR_GOOD)
		return dec->now.colour == VDEC_COLOUR_NONE ? "none" : "adrift";

	return vdec_get(dec, VDEC_COMPV) ? "component" : cmode_names[cmode_seen(dec)];
}

/* NTSC-443 or PAL-60. */
static bool is_hybrid(const struct vdec *dec)
{
	return subcarrier_hz(dec) > SUBCARRIER_DIVIDE_HZ && cmode_seen(dec) != VDEC_SECAM &&
	       !vdec_sees_625_lines(dec);
}

static bool secam_gates_fit(const struct vdec *dec)
{
	if (vdec_get(dec, VDEC_BURST_GATE_START) <= SECAM_GATE_LATEST_START &&
	    vdec_get(dec, VDEC_BURST_GATE_END) >= SECAM_GATE_END)
		return true;

	return vdec_get(dec, VDEC_VSYNC_H_MAX) >= SECAM_VSYNC_H_MAX &&
	       vdec_get(dec, VDEC_VSYNC_AGC_MAX) >= SECAM_VSYNC_AGC_MAX &&
	       vdec_get(dec, VDEC_CHROMA_LOCK_CONFIG) == SECAM_LOCK_CONFIG;
}

static bool colour_fits(struct vdec *dec)
{
	u64 range = vdec_get(dec, VDEC_CDTO_FIXED) ? CHROMA_FIXED_HZ : CHROMA_PULL_IN_HZ;
	u64 dto = vdec_chroma_dto_hz(dec), hz = subcarrier_hz(dec);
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
	if (cmode == VDEC_SECAM && !secam_gates_fit(dec))
		return vsim_explain(grey, "a burst gate from %02Xh to %02Xh misses SECAM's carrier",
				    vdec_get(dec, VDEC_BURST_GATE_START),
				    vdec_get(dec, VDEC_BURST_GATE_END));
	if (cmode == VDEC_NTSC && dec->variant->extended && vdec_get(dec, VDEC_N443) != high)
		return vsim_explain(grey, "N443 does not fit a subcarrier of %llu Hz", hz);
	if (vdec_knob(dec, VDEC_NO_HYBRID_COLOUR) && !dec->variant->extended && is_hybrid(dec))
		return vsim_explain(grey, "the chip has no mode for 4.43 MHz in 525 lines");

	return true;
}

/* Whether a quirk reports a lock to a subcarrier that the decoder cannot demodulate. */
static bool locks_falsely(const struct vdec *dec)
{
	u64 dto = vdec_chroma_dto_hz(dec), error = abs_diff(dto, subcarrier_hz(dec));
	unsigned int cmode = vdec_get(dec, VDEC_CMODE);

	if (cmode_seen(dec) == VDEC_SECAM)
		return vdec_knob(dec, VDEC_SECAM_AS_PAL) && cmode == VDEC_PAL &&
		       dto > SUBCARRIER_DIVIDE_HZ;

	return vdec_knob(dec, VDEC_WIDE_CHROMALOCK) && cmode != VDEC_SECAM &&
	       error > CHROMA_PULL_IN_HZ && error <= FALSE_LOCK_HZ;
}

/* A comb needs the subcarrier's phase to advance from line to line as it expects. */
static bool comb_fits(struct vdec *dec)
{
	unsigned int cmode = vdec_get(dec, VDEC_CMODE), comb = vdec_get(dec, VDEC_ADAPMD);
	bool five_taps = comb == VDEC_COMB_5_TAP || comb == VDEC_COMB_HYBRID;
	struct vsim_explanation *grey = &dec->now.grey;

	if (!vdec_is_composite(dec))
		return true;
	if (comb == VDEC_COMB_NOTCH)
		return cmode != VDEC_SECAM ||
		       vsim_explain(grey, "the notch does not separate SECAM's colour");
	if (is_hybrid(dec))
		return (cmode == VDEC_NTSC && five_taps && vdec_get(dec, VDEC_N443)) ||
		       vsim_explain(grey, "comb mode %u cancels the colour of %s", comb,
				    cmode == VDEC_NTSC ? "NTSC-443" : "PAL-60");
	if (cmode == VDEC_NTSC && five_taps)
		return vsim_explain(grey, "comb mode %u is for PAL only", comb);

	return true;
}

void vdec_run_dropouts(struct vdec *dec)
{
	struct vdec_jig *jig = dec->jig;
	ktime_t now = vsim_chip_time(dec->chip);

	if (jig->drop_since &&
	    vdec_elapsed(dec, jig->drop_since, jig->knobs[VDEC_DROP_COLOUR_MS])) {
		jig->knobs[VDEC_DROP_COLOUR_MS] = 0;
		jig->drop_since = 0;
	}

	if (!jig->knobs[VDEC_COLOUR_DROPOUTS])
		jig->dropouts_since = 0;
	else if (!jig->dropouts_since)
		jig->dropouts_since = now;

	dec->now.dropout = jig->drop_since ||
			   (jig->dropouts_since &&
			    (u32)ktime_ms_delta(now, jig->dropouts_since) % DROPOUT_PERIOD_MS <
			    DROPOUT_MS);
}

/* What the PAL and SECAM flags say, once the burst has been there for long enough. */
static enum vsim_colour_system identify(struct vdec *dec, bool fooled, ktime_t locking_since)
{
	if (dec->now.chroma.system != VSIM_COLOUR_SECAM)
		return fooled ? VSIM_COLOUR_NONE : dec->now.chroma.system;
	if (fooled)
		return VSIM_COLOUR_PAL;
	if (vdec_knob(dec, VDEC_SLOW_SECAM_FLAG) &&
	    !vdec_elapsed(dec, locking_since, SLOW_SECAM_FLAG_MS))
		return VSIM_COLOUR_NONE;

	return VSIM_COLOUR_SECAM;
}

static enum vdec_colour find_colour(struct vdec *dec, bool fooled)
{
	unsigned int kill = vdec_get(dec, VDEC_USER_KILL_MODE);
	struct vdec_state *now = &dec->now;

	if (kill == KILL_FORCED) {
		vsim_explain(&now->grey, "the colour killer is forced on");
		return VDEC_COLOUR_NONE;
	}

	if (now->chromalock && fooled)
		return VDEC_COLOUR_ADRIFT;
	if (now->chromalock || vdec_get(dec, VDEC_COMPV))
		return comb_fits(dec) ? VDEC_COLOUR_GOOD : VDEC_COLOUR_NONE;

	if (now->chroma.system != VSIM_COLOUR_NONE &&
	    (kill == KILL_NEVER || (now->burst && !vdec_get(dec, VDEC_LOSE_LOCK_KILL))))
		return VDEC_COLOUR_ADRIFT;

	return VDEC_COLOUR_NONE;
}

/* The line lock comes at @hlock_at, which may lie ahead. */
void vdec_lock_colour(struct vdec *dec, ktime_t hlock_at)
{
	u64 setting = (u64)vdec_get(dec, VDEC_CMODE) << 32 |
		      get_unaligned_be32(&dec->regs[VDEC_CDTO]);
	unsigned int wait_ms = vdec_knob(dec, VDEC_LOCK_MS) / 2;
	struct vdec_state *now = &dec->now;
	bool burst = find_burst(dec);
	bool fits = burst && colour_fits(dec), fooled = burst && locks_falsely(dec);
	ktime_t burst_since, locking_since;

	burst_since = vdec_loop_start(dec, &dec->loops.burst, burst,
				      now->chroma.subcarrier_millihz << 2 | now->chroma.system,
				      hlock_at);
	locking_since = vdec_loop_start(dec, &dec->loops.colour, fits || fooled, setting,
					burst_since);
	if (!now->hlock)
		return;

	now->burst = burst;
	if (burst && now->dropout) {
		vsim_explain(&now->grey, "the colour has dropped out");
	} else if (burst) {
		now->chromalock = vdec_elapsed(dec, locking_since, wait_ms) ||
				  vsim_explain(&now->grey, "the colour PLL is pulling in");
		if (vdec_elapsed(dec, burst_since, wait_ms))
			now->identified = identify(dec, fooled, locking_since);
	}

	now->colour = find_colour(dec, fooled);
}
