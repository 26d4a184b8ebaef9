// SPDX-License-Identifier: GPL-2.0
/* The RGB ADC: from three analog wires to a digital bus. */

#include <linux/export.h>
#include <linux/media-bus-format.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "rgb-adc.h"

#define ADC_FULL_SCALE_UV	700000
#define ADC_GREEN		1

static struct vsim_adc *to_adc(struct vsim_source *source)
{
	return container_of(source, struct vsim_adc, source);
}

/* A line in samples. Its active part has all that the source's picture can reach, at any phase. */
static struct vsim_axis adc_line(const struct vsim_adc *adc, const struct vsim_signal *in)
{
	unsigned int total = vsim_axis_total(&in->h), left = in->h.sync + in->h.back;
	unsigned int right = left + in->h.active + DIV_ROUND_UP(in->analog.delay, SAMPLER_PHASES);
	unsigned int sync = in->h.sync * adc->divider / total;
	unsigned int start = max((max(left, 1U) - 1) * adc->divider / total, sync + 1) - 1;
	unsigned int end = min(DIV_ROUND_UP((right + 1) * adc->divider, total), adc->divider);

	return (struct vsim_axis){ sync, start - sync, end - start, adc->divider - end };
}

static bool adc_signal(struct vsim_source *source, unsigned int output, struct vsim_signal *signal)
{
	const struct vsim_adc *adc = to_adc(source);
	enum vsim_sync_pin hsync, vsync;

	if (output || !vsim_link_signal(&adc->inputs[ADC_GREEN], signal))
		return false;

	hsync = signal->analog.hsync_pin;
	vsync = signal->analog.vsync_pin;
	if (!hsync && signal->analog.sync.shape == VSIM_SYNC_NONE)
		return false;

	signal->h = adc_line(adc, signal);
	signal->pixel_rate = vsim_rate_scale(signal->line_rate, adc->divider, 1);
	signal->analog = (struct vsim_analog){ };
	signal->bus = (struct vsim_bus){
		.format = MEDIA_BUS_FMT_RGB888_1X24,
		.clock = signal->pixel_rate,
		.drive_falling = true,
		.pixels_per_clock = 1,
		.has_sync = vsync != VSIM_SYNC_PIN_NONE,
		.composite_sync = vsync == VSIM_SYNC_PIN_NONE,
		.hsync_high = hsync == VSIM_SYNC_PIN_HIGH,
		.vsync_high = vsync == VSIM_SYNC_PIN_HIGH,
	};

	return true;
}

/* The clamp is ideal, so blanking is code 0. A silent wire stays there. */
static int adc_take_wire(const struct vsim_link *wire, struct sampler_channel *channel)
{
	struct vsim_signal signal;

	if (!vsim_link_signal(wire, &signal))
		return 0;

	for (unsigned int code = 0; code <= U8_MAX; code++) {
		s64 uv = vsim_analog_level_uv(&signal.analog.level, code);

		channel->levels[code] = div_s64(uv * U8_MAX * SAMPLER_ONE, ADC_FULL_SCALE_UV);
	}

	return vsim_link_view(wire, &channel->view);
}

static int adc_sample(const struct vsim_adc *adc, const struct vsim_signal *in,
		      struct sampler *sampler, struct vsim_frame *frame)
{
	const struct vsim_axis line = adc_line(adc, in);
	int ret;

	sampler->width = adc->divider;
	sampler->phase = adc->phase;
	sampler->origin = -in->analog.delay;
	sampler->edge = in->analog.edge;

	/* A link's picture has the rows of both fields. */
	sampler->height = in->v.active;
	sampler->top = 0;
	sampler->row_step = 1;

	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++) {
		ret = adc_take_wire(&adc->inputs[c], &sampler->channels[c]);
		if (ret)
			return ret;
	}

	ret = vsim_sampler_start(sampler);
	if (ret)
		return ret;

	ret = vsim_frame_alloc(frame, line.active, in->v.active);
	if (ret)
		return ret;

	for (unsigned int y = 0; y < frame->height; y++) {
		vsim_sampler_run(sampler, y);
		memcpy(vsim_pixel(frame, 0, y), sampler_at(sampler, line.sync + line.back),
		       frame->width * VSIM_COMPONENTS);
	}

	return 0;
}

static int adc_frame(struct vsim_source *source, unsigned int output, struct vsim_frame *frame)
{
	const struct vsim_adc *adc = to_adc(source);
	struct sampler *sampler;
	struct vsim_signal in;
	int ret;

	if (!vsim_link_signal(&adc->inputs[ADC_GREEN], &in))
		return -ENOLINK;

	sampler = vsim_sampler_alloc(&in);
	if (!sampler)
		return -ENOMEM;

	ret = adc_sample(adc, &in, sampler, frame);
	vsim_sampler_free(sampler);

	return ret;
}

const struct vsim_source_ops vsim_adc_ops = {
	.signal = adc_signal,
	.frame = adc_frame,
};
EXPORT_SYMBOL_GPL(vsim_adc_ops);
