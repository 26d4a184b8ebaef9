// SPDX-License-Identifier: GPL-2.0
/* VP77 model: the ADC's switches and power, and its own clock for analog RGB. */

#include <linux/log2.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/seq_file.h>
#include <linux/string.h>
#include <linux/units.h>

#include "vp77-model.h"

#define SWITCHES	4
#define GROUND		0xff

/* Section 5.4: the gain register moves full scale from 500 to 1000 mV. */
#define MIN_RANGE_UV	500000
#define MAX_RANGE_UV	1000000
#define NO_OFFSET	64
#define MIDSCALE	128

/* Unconfirmed: the steps by which the charge pump may be off, and the jitter for each beyond. */
#define PUMP_TOLERANCE	2
#define JITTER_PER_STEP	12	/* 32nds of a sample, either way */

static const struct adc_channel {
	const char *name;
	u16 switches;
	u16 power_down;
	u8 inputs[SWITCHES];
} channels[VSIM_COMPONENTS] = {
	{ "red", VP_VINSEL_R, VP_CRPD,
	  { VSIM_VP77_COMP_Y, VSIM_VP77_Y, VSIM_VP77_CVBS1, VSIM_VP77_RAIN } },
	{ "green", VP_VINSEL_G, VP_YPD,
	  { VSIM_VP77_CB, VSIM_VP77_C, VSIM_VP77_CVBS2, VSIM_VP77_GAIN } },
	{ "blue", VP_VINSEL_B, VP_CBPD, { VSIM_VP77_CR, VSIM_VP77_BAIN, GROUND, GROUND } },
};

static const char *const input_names[] = {
	"CVBS1", "CVBS2", "Y", "C", "COMP_Y", "CB", "CR", "RAIN", "GAIN", "BAIN",
};

/* The wire that a channel digitises, or NULL with what is the matter in @state. */
static const struct vsim_link *vp_channel_wire(struct vsim_chip *chip, unsigned int index,
					       const char **state)
{
	const struct adc_channel *channel = &channels[index];
	unsigned int closed = vp_adc(chip, channel->switches);

	if (!vp_adc(chip, VP_PDADC_B) || vp_adc(chip, channel->power_down))
		*state = "off";
	else if (!closed)
		*state = "open";
	else if (!is_power_of_2(closed))
		*state = "shorted";
	else if (channel->inputs[ilog2(closed)] == GROUND)
		*state = "grounded";
	else
		return &chip->inputs[channel->inputs[ilog2(closed)]];

	return NULL;
}

const char *vp_adc_channel_name(struct vsim_chip *chip, unsigned int channel)
{
	const char *state = NULL;
	const struct vsim_link *wire = vp_channel_wire(chip, channel, &state);

	return wire ? input_names[wire - chip->inputs] : state;
}

static bool vp_adc_ready(struct vsim_chip *chip, bool video, struct vsim_explanation *why)
{
	if (!vp_adc(chip, VP_PDADC_B))
		return vsim_explain(why, "the ADC is powered down");
	if (vp_adc(chip, VP_VMODE) != video || vp_adc(chip, VP_PLL_VMODE) != video)
		return vsim_explain(why, "VMODE and PLL_VMODE must both select %s mode",
				    video ? "video" : "RGB");
	if (vdec_get(&vp_state(chip)->dec, VP_VDEC_BYP_ADC))
		return vsim_explain(why, "byp_adc is set");

	return true;
}

void vp_adc_feed_decoder(struct vsim_chip *chip)
{
	/* The channels of Y, Cb and Cr for each din_mux. The last two are reserved. */
	static const u8 mux[8][VDEC_INPUTS] = {
		{ 1, 2, 0 }, { 1, 0, 2 }, { 0, 1, 2 }, { 0, 2, 1 }, { 2, 0, 1 }, { 2, 1, 0 },
	};
	struct vdec *dec = &vp_state(chip)->dec;
	const u8 *routes = mux[vdec_get(dec, VP_VDEC_DIN_MUX)];
	struct vdec_state *now = &dec->now;

	memset(now, 0, sizeof(*now));

	if (!vp_running(chip)) {
		vsim_explain(&now->why, "the chip is not running");
		return;
	}

	if (vdec_get(dec, VP_VDEC_BYP_VD)) {
		vsim_explain(&now->why, "byp_vd is set");
		return;
	}

	now->clock = vsim_hz(chip->clock_hz[VSIM_VP77_XTAL]);
	if (!vp_adc_ready(chip, true, &now->why))
		return;

	for (unsigned int i = 0; i < VDEC_INPUTS; i++) {
		const char *state = NULL;

		now->wires[i] = vp_channel_wire(chip, routes[i], &state);
		if (i == VDEC_Y && state)
			vsim_explain(&now->why, "din_mux takes Y from the %s channel, which is %s",
				     channels[routes[i]].name, state);
	}
}

/* Without a pulse that holds it, the PLL would follow the field sync in a composite one. */
static bool vp_find_coast(struct vsim_chip *chip, struct vsim_explanation *why)
{
	struct hmd_vsync_out out;

	if (!vsim_hmd_vsync_out(&vp_state(chip)->hmd, &out, why))
		return false;
	if (vp_adc(chip, VP_CSTSEL))
		return vsim_explain(why, "CSTSEL coasts the PLL on DVS, but the sync is composite");
	if (vp_adc(chip, VP_COAST_HIGH) != out.high)
		return vsim_explain(why, "the ADC's COAST polarity is not that of VoutPol");

	return true;
}

static bool vp_find_sync(struct vsim_chip *chip, struct vp_timing *t)
{
	const struct hmd *hmd = &vp_state(chip)->hmd;
	bool on_green = vp_adc(chip, VP_HREFSEL);

	if (!(on_green ? hmd->pins.csync : hmd->pins.hsync))
		return vsim_explain(&t->why, "no sync on %s", on_green ? "green" : "DHS");
	if ((on_green || hmd->pins.composite) && !vp_find_coast(chip, &t->why))
		return false;
	if (vp_sc(chip, VP_IVS_SELECT))
		return vsim_hmd_feed_scaler(chip, hmd, &t->vsync_lag, &t->why);

	return hmd->pins.vsync || vsim_explain(&t->why, "no sync on DVS, and IVS_SELECT is clear");
}

/* As in the AD9883A, a write to the high byte alone changes nothing. */
void vp_adc_load_divider(struct vsim_chip *chip)
{
	vp_state(chip)->plldiv = vp_adc(chip, VP_PLLDIV_HIGH) << 4 | vp_adc(chip, VP_PLLDIV_LOW);
}

static unsigned int vp_adc_samples(struct vsim_chip *chip)
{
	return vp_state(chip)->plldiv + !vp_state(chip)->plldiv_exact;
}

/* The VP77's datasheet recommends no current, so Table V of the AD9883A's, Rev. 0, stands in. */
static unsigned int vp_adc_jitter(struct vsim_chip *chip)
{
	static const struct {
		u32 khz;
		u32 pump;
	} table[] = {
		{ 25175, 5 }, { 31500, 6 }, { 36000, 6 }, { 40000, 4 }, { 50000, 4 }, { 56250, 5 },
		{ 65000, 6 }, { 75000, 4 }, { 94500, 4 }, { 108000, 6 }, { 135000, 5 },
	};
	u32 khz = vsim_rate_ratio(vp_state(chip)->now.input.pixel_rate, vsim_hz(KILO), 1);
	unsigned int nearest = 0, steps;

	for (unsigned int i = 1; i < ARRAY_SIZE(table); i++)
		if (abs_diff(table[i].khz, khz) < abs_diff(table[nearest].khz, khz))
			nearest = i;

	steps = abs_diff(table[nearest].pump, vp_adc(chip, VP_CHARGE_PUMP));

	return steps > PUMP_TOLERANCE ? (steps - PUMP_TOLERANCE) * JITTER_PER_STEP : 0;
}

/* The samples from the leading edge of sync to the source's pixel @x. */
static unsigned int vp_samples_before(const struct vsim_signal *wire, unsigned int x,
				      unsigned int samples)
{
	return DIV_ROUND_CLOSEST(x * samples, vsim_axis_total(&wire->h));
}

bool vp_adc_find_rgb(struct vsim_chip *chip, struct vp_timing *t)
{
	static const u8 vco_mhz[][2] = { { 20, 60 }, { 50, 90 }, { 80, 120 }, { 110, 140 } };
	unsigned int samples = vp_adc_samples(chip);
	const struct vsim_signal *wire = &vp_state(chip)->hmd.pins.signal;
	const u8 *range = vco_mhz[vp_adc(chip, VP_VCO_RANGE)];
	struct vsim_explanation *why = &t->why;
	struct vsim_signal *signal = &t->input;
	unsigned int sync, start, end;
	struct vsim_rate clock;

	if (!vp_adc_ready(chip, false, why))
		return false;
	if (vp_adc(chip, VP_PLL_BYPASS) || vp_sc(chip, VP_ADC_PLL_CLK_OFF))
		return vsim_explain(why, "the ADC's PLL is off");
	if (!vp_find_sync(chip, t))
		return false;

	clock = vsim_rate_scale(wire->line_rate, samples, 1);
	if (vsim_rate_hz(clock) < range[0] * MEGA || vsim_rate_hz(clock) > range[1] * MEGA)
		return vsim_explain(why, "PLLDIV asks for %llu Hz, outside the VCO's %u to %u MHz",
				    vsim_rate_hz(clock), range[0], range[1]);

	sync = vp_samples_before(wire, wire->h.sync, samples);
	start = vp_samples_before(wire, wire->h.sync + wire->h.back, samples);
	end = vp_samples_before(wire, wire->h.sync + wire->h.back + wire->h.active, samples);

	signal->h = (struct vsim_axis){ sync, start - sync, end - start, samples - end };
	signal->v = wire->v;
	signal->interlaced = wire->interlaced;
	signal->sequence = wire->sequence;
	vsim_signal_set_rates(signal, clock);

	return true;
}

/* Told the wrong polarity, the PLL locks to the end of the sync pulse. */
static bool vp_locks_to_trailing_edge(struct vsim_chip *chip)
{
	bool high = vp_state(chip)->hmd.pins.hsync == VSIM_SYNC_PIN_HIGH;

	return !vp_adc(chip, VP_HREFSEL) && vp_adc(chip, VP_HSYNC_HIGH) != high;
}

/* The clamp pulse in samples, with @start from the leading edge of sync. Returns its width. */
static unsigned int vp_find_clamp(struct vsim_chip *chip, unsigned int *start)
{
	unsigned int sync = vp_state(chip)->now.input.h.sync;
	bool late = vp_locks_to_trailing_edge(chip);

	if (!vp_adc(chip, VP_CLAMP_EXTERNAL)) {
		*start = (late ? 0 : sync) + vp_adc(chip, VP_CLPL);
		return vp_adc(chip, VP_CLDU);
	}

	*start = (late ? sync : 0) + vp_sc(chip, VP_CLAMP_STA);

	return vp_sc(chip, VP_CLAMP_OFF) ? 0 : vp_sc(chip, VP_CLAMP_WIDTH);
}

void vp_adc_show_rgb(struct vsim_chip *chip, struct seq_file *s)
{
	static const u16 pump_ua[] = { 50, 100, 150, 250, 350, 500, 750, 1500 };
	const struct vsim_signal *in = &vp_state(chip)->now.input;
	unsigned int start, width = vp_find_clamp(chip, &start);

	if (vp_source(chip) != VP_FROM_RGB)
		return;

	seq_printf(s, "adc_samples=%u\n", vp_adc_samples(chip));
	seq_printf(s, "adc_pump_ua=%u\n", pump_ua[vp_adc(chip, VP_CHARGE_PUMP)]);
	if (in->pixel_rate.num)
		seq_printf(s, "adc_jitter=%u\n", vp_adc_jitter(chip));
	vsim_clamp_show(s, in, in->pixel_rate, start, width);
}

void vp_adc_debugfs_init(struct vsim_chip *chip, struct dentry *dir)
{
	struct vp_state *vp = vp_state(chip);

	vp->plldiv_file = (struct vsim_knob){ &vp->plldiv_exact, 1 };
	vsim_knob_add(&vp->plldiv_file, "plldiv_exact", dir);
}

static int vp_set_channel(struct vsim_chip *chip, unsigned int index,
			  struct sampler_channel *channel)
{
	int range_uv = MIN_RANGE_UV +
		       vp_adc(chip, VP_GAIN(index)) * (MAX_RANGE_UV - MIN_RANGE_UV) / U8_MAX;
	int offset = NO_OFFSET - vp_adc(chip, VP_OFFSET(index));
	const s64 full_scale = U8_MAX * SAMPLER_ONE;
	const char *state;
	const struct vsim_link *wire = vp_channel_wire(chip, index, &state);
	struct vsim_signal signal;

	if (!wire || !vsim_link_signal(wire, &signal))
		return 0;

	if (vp_adc(chip, VP_CLAMPSEL) & BIT(VSIM_COMPONENTS - 1 - index))
		offset += MIDSCALE;

	channel->offset = offset * SAMPLER_ONE;
	channel->sync_level = div_s64(-full_scale * signal.analog.sync.depth_uv, range_uv);
	for (unsigned int code = 0; code < VSIM_LEVELS; code++) {
		int uv = vsim_analog_level_uv(&signal.analog.level, code);

		channel->levels[code] = div_s64(full_scale * uv, range_uv);
	}

	return vsim_link_view(wire, &channel->view);
}

/* Makes @sampler the ADC, whose first @skipped samples of a line the scaler does not count. */
int vp_adc_set_sampler(struct vsim_chip *chip, struct sampler *sampler, unsigned int skipped)
{
	const struct vsim_signal *wire = &vp_state(chip)->hmd.pins.signal;
	const struct vsim_signal *in = &vp_state(chip)->now.input;
	bool late = vp_locks_to_trailing_edge(chip);
	unsigned int start, first;
	int ret = 0;

	sampler->h = wire->h;
	sampler->origin = (late ? wire->h.sync * SAMPLER_PHASES : 0) - wire->analog.delay;
	sampler->phase = skipped * SAMPLER_PHASES + vp_adc(chip, VP_PHASE);
	sampler->jitter = vp_adc_jitter(chip);
	sampler->edge = wire->analog.edge;

	/* Behind its capacitor, a line that is never clamped settles around its mean. */
	sampler->clamp_width = vp_find_clamp(chip, &start) ?: sampler->width;
	first = ((late ? in->h.sync : 0) + skipped) % sampler->width;
	sampler->clamp_start = start + sampler->width - first;

	for (unsigned int c = 0; c < VSIM_COMPONENTS && !ret; c++)
		ret = vp_set_channel(chip, c, &sampler->channels[c]);

	return ret;
}
