// SPDX-License-Identifier: GPL-2.0
/* SAA4977 model: the acquisition, from the wires to the first field memory. */

#include <linux/math.h>
#include <linux/minmax.h>

#include "../../pixel/colour.h"
#include "../../pixel/enhance.h"
#include "../../pixel/scale.h"
#include "saa4977-model.h"

#define SAA_VIDEO_UV	700000	/* from black to white, and between the extremes of U or V */
#define SAA_AGC_UNITY	512
#define SAA_AGC_SIGN	8

static int saa_agc(struct vsim_chip *chip, u16 upper, u16 lsb)
{
	return SAA_AGC_UNITY + sign_extend32(saa_get(chip, upper) << 1 | saa_get(chip, lsb),
					     SAA_AGC_SIGN);
}

/* The gain, the converter, the clamp correction and the coring of one wire. */
static u8 saa_convert(struct vsim_chip *chip, unsigned int component, int uv)
{
	static const u8 coring_halves[] = { 0, 1, 2, 4 };
	int span = VSIM_CODE_WHITE - VSIM_CODE_BLACK, gain, value;

	if (component) {
		span = 2 * (VSIM_CODE_PEAK_CHROMA - VSIM_CODE_NO_CHROMA);
		gain = saa_agc(chip, SAA_AGC_UV, SAA_AGC_UV_LSB);
	} else {
		gain = saa_agc(chip, SAA_AGC_Y, SAA_AGC_Y_LSB);
	}

	value = div_s64((s64)uv * span * gain, SAA_VIDEO_UV);
	if (component) {
		value += saa_state(chip)->firmware.clamp[component - 1] * SAA_AGC_UNITY;
		if (2 * abs(value) <= coring_halves[saa_get(chip, SAA_UVCORING)] * SAA_AGC_UNITY)
			value = 0;
	}

	return clamp(vsim_ycbcr_black[component] + DIV_ROUND_CLOSEST(value, SAA_AGC_UNITY), 0,
		     (int)U8_MAX);
}

/* Replaces a link's active picture by the part of its raster that BT.601 samples. */
static int saa_sample(const struct vsim_signal *in, const u8 *blank, struct vsim_frame *frame)
{
	const struct vsim_signal *standard = saa_standard(in);
	const unsigned int samples = vsim_axis_total(&in->h), total = vsim_axis_total(&standard->h);
	const unsigned int fields = in->interlaced ? 1 : 2;
	int left = DIV_ROUND_CLOSEST((standard->h.sync + standard->h.back) * samples, total);
	int top = (standard->v.sync + standard->v.back) / fields;

	return vsim_frame_crop(frame, left - in->h.sync - in->h.back, top - in->v.sync - in->v.back,
			       DIV_ROUND_UP(SAA_WIDTH * samples, total),
			       standard->v.active / fields, blank) ?:
	       vsim_resize(frame, SAA_WIDTH, frame->height, VSIM_FILTER_CUBIC) ?:
	       vsim_resize(frame, SAA_WIDTH, standard->v.active, VSIM_FILTER_NEAREST);
}

/* Converts one analog input into its component of @frame. A silent wire is at 0 V. */
static int saa_take_wire(struct vsim_chip *chip, unsigned int component, unsigned int age,
			 struct vsim_frame *frame)
{
	const struct vsim_link *link = &chip->inputs[component];
	struct vsim_frame wire = { };
	struct vsim_signal signal;
	u8 blank[VSIM_COMPONENTS] = { };
	u8 codes[U8_MAX + 1];
	int ret;

	if (!vsim_link_signal(link, &signal) || signal.analog.wire == VSIM_WIRE_NONE)
		return 0;

	for (unsigned int code = 0; code <= U8_MAX; code++)
		codes[code] = saa_convert(chip, component,
					  vsim_analog_level_uv(&signal.analog.level, code));

	blank[0] = signal.analog.level.zero_code;
	ret = vsim_link_past_frame(link, age, &wire) ?: saa_sample(&signal, blank, &wire);

	for (size_t i = 0; !ret && i < min(vsim_frame_bytes(frame), vsim_frame_bytes(&wire));
	     i += VSIM_COMPONENTS)
		frame->data[i + component] = codes[wire.data[i]];
	vsim_frame_free(&wire);

	return ret;
}

/*
 * The source's frame of @age frames ago, as it leaves the converters or the
 * digital input. Only its first @components count. The caller frees it, also
 * after an error.
 */
int saa_digitise(struct vsim_chip *chip, const struct saa_mode *mode, unsigned int age,
		 unsigned int components, struct vsim_frame *frame)
{
	int ret;

	if (saa_get(chip, SAA_DIGITAL_DECODER))
		return vsim_link_past_frame(&chip->inputs[VSIM_SAA4977_DIGITAL], age, frame) ?:
		       saa_sample(&mode->input, vsim_ycbcr_black, frame);

	ret = saa_frame_new(frame, saa_standard(&mode->input)->v.active);
	for (unsigned int component = 0; !ret && component < components; component++)
		ret = saa_take_wire(chip, component, age, frame);

	return ret;
}

/* The lines of a field that pass before the memory is written. */
unsigned int saa_write_delay(struct vsim_chip *chip)
{
	return saa_get(chip, SAA_VWEX) ? saa_get(chip, SAA_VWED) : 0;
}

/* The rest of the way into the memory: the luma's filter and delay, and the vertical window. */
int saa_acquire(struct vsim_chip *chip, struct vsim_frame *frame)
{
	unsigned int delay = 2 * saa_write_delay(chip);
	unsigned int rows = saa_standards[saa_get(chip, SAA_AFF)].v.active;
	struct vsim_frame written = *frame, memory;
	int ret = 0;

	if (!saa_get(chip, SAA_DIGITAL_DECODER)) {
		if (!saa_get(chip, SAA_AAF_BYPASS))
			ret = vsim_luma_lowpass(frame);
		ret = ret ?: vsim_luma_delay(frame, saa_get(chip, SAA_YDELAY));
	}

	ret = ret ?: saa_frame_new(&memory, frame->height);
	if (ret)
		return ret;

	written.height = min(written.height, delay + rows);
	if (!saa_get(chip, SAA_FILL_MEM))
		vsim_frame_paste(&memory, &written, 0, -delay);
	vsim_frame_free(frame);
	*frame = memory;

	return 0;
}
