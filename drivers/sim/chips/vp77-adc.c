// SPDX-License-Identifier: GPL-2.0
/* VP77 model: the ADC's switches and power, and its own clock for analog RGB. */

#include <linux/log2.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/units.h>

#include "../pixel/adjust.h"
#include "../pixel/scale.h"
#include "vp77-model.h"

#define SWITCHES	4
#define GROUND		0xff
#define GREEN		1

/* Section 5.4: the gain register moves full scale from 500 to 1000 mV. */
#define MIN_RANGE_UV	500000
#define MAX_RANGE_UV	1000000
#define NO_OFFSET	64
#define MIDSCALE	128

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
static const struct vsim_link *channel_wire(struct vsim_chip *chip, unsigned int index,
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
	const struct vsim_link *wire = channel_wire(chip, channel, &state);

	return wire ? input_names[wire - chip->inputs] : state;
}

static bool adc_ready(struct vsim_chip *chip, bool video, struct vsim_explanation *why)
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
	if (!adc_ready(chip, true, &now->why))
		return;

	for (unsigned int i = 0; i < VDEC_INPUTS; i++) {
		const char *state = NULL;

		now->wires[i] = channel_wire(chip, routes[i], &state);
		if (i == VDEC_Y && state)
			vsim_explain(&now->why, "din_mux takes Y from the %s channel, which is %s",
				     channels[routes[i]].name, state);
	}
}

/* DHS and DVS come with the cable of the three colours, whatever the switches do. */
static bool find_sync(struct vsim_chip *chip, struct vsim_signal *wire)
{
	for (unsigned int i = 0; i < VSIM_COMPONENTS; i++) {
		if (!vsim_link_signal(&chip->inputs[VSIM_VP77_RAIN + i], wire))
			continue;
		if (vp_adc(chip, VP_HREFSEL) ?
		    i == GREEN && wire->analog.sync.shape && !vp_adc(chip, VP_SOGPD) :
		    wire->analog.hsync_pin && wire->analog.vsync_pin)
			return true;
	}

	return false;
}

bool vp_adc_find_rgb(struct vsim_chip *chip, struct vsim_signal *signal,
		     struct vsim_explanation *why)
{
	static const u8 vco_mhz[][2] = { { 20, 60 }, { 50, 90 }, { 80, 120 }, { 110, 140 } };
	unsigned int samples = vp_adc(chip, VP_PLLDIV_HIGH) << 4 | vp_adc(chip, VP_PLLDIV_LOW);
	const u8 *range = vco_mhz[vp_adc(chip, VP_VCO_RANGE)];
	unsigned int total, sync, start, end;
	struct vsim_signal wire;
	struct vsim_rate clock;

	if (!adc_ready(chip, false, why))
		return false;
	if (vp_adc(chip, VP_PLL_BYPASS) || vp_sc(chip, VP_ADC_PLL_CLK_OFF))
		return vsim_explain(why, "the ADC's PLL is off");
	if (!find_sync(chip, &wire))
		return vsim_explain(why, "no sync on %s",
				    vp_adc(chip, VP_HREFSEL) ? "green" : "DHS and DVS");

	clock = vsim_rate_scale(wire.line_rate, samples, 1);
	if (vsim_rate_hz(clock) < range[0] * MEGA || vsim_rate_hz(clock) > range[1] * MEGA)
		return vsim_explain(why, "PLLDIV asks for %llu Hz, outside the VCO's %u to %u MHz",
				    vsim_rate_hz(clock), range[0], range[1]);

	total = vsim_axis_total(&wire.h);
	sync = DIV_ROUND_CLOSEST(wire.h.sync * samples, total);
	start = DIV_ROUND_CLOSEST((wire.h.sync + wire.h.back) * samples, total);
	end = DIV_ROUND_CLOSEST((total - wire.h.front) * samples, total);

	signal->h = (struct vsim_axis){ sync, start - sync, end - start, samples - end };
	signal->v = wire.v;
	signal->interlaced = wire.interlaced;
	signal->sequence = wire.sequence;
	signal->bus.hsync_high = wire.analog.hsync_pin == VSIM_SYNC_PIN_HIGH;
	vsim_signal_set_rates(signal, clock);

	return true;
}

static int digitise(struct vsim_chip *chip, unsigned int channel, struct vsim_frame *frame)
{
	int range_uv = MIN_RANGE_UV +
		       vp_adc(chip, VP_GAIN(channel)) * (MAX_RANGE_UV - MIN_RANGE_UV) / U8_MAX;
	int offset = NO_OFFSET - vp_adc(chip, VP_OFFSET(channel));
	const char *state;
	const struct vsim_link *wire = channel_wire(chip, channel, &state);
	struct vsim_frame part = { };
	struct vsim_signal signal;
	u8 table[VSIM_LEVELS];
	int ret;

	if (!wire || !vsim_link_signal(wire, &signal))
		return 0;

	if (vp_adc(chip, VP_CLAMPSEL) & BIT(VSIM_COMPONENTS - 1 - channel))
		offset += MIDSCALE;

	for (unsigned int code = 0; code < VSIM_LEVELS; code++) {
		int uv = vsim_analog_level_uv(&signal.analog.level, code);

		table[code] = clamp(DIV_ROUND_CLOSEST(uv * (int)U8_MAX, range_uv) + offset, 0,
				    (int)U8_MAX);
	}

	ret = vsim_link_frame(wire, &part);
	if (!ret && (part.width != frame->width || part.height != frame->height))
		ret = vsim_resize(&part, frame->width, frame->height, VSIM_FILTER_LINEAR);

	for (size_t i = 0; !ret && i < vsim_frame_bytes(frame); i += VSIM_COMPONENTS)
		frame->data[i + channel] = table[part.data[i]];
	vsim_frame_free(&part);

	return ret;
}

int vp_adc_draw_rgb(struct vsim_chip *chip, struct vsim_frame *frame)
{
	const struct vsim_signal *in = &vp_state(chip)->now.input;
	int ret = vsim_frame_alloc(frame, in->h.active, in->v.active);

	for (unsigned int c = 0; c < VSIM_COMPONENTS && !ret; c++)
		ret = digitise(chip, c, frame);

	return ret;
}
