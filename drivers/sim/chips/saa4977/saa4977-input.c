// SPDX-License-Identifier: GPL-2.0
/* SAA4977 model: the acquisition, from the wires to the first field memory. */

#include <linux/math.h>
#include <linux/minmax.h>

#include "../../pixel/adjust.h"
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

/* Converts @count analog inputs from @first on, which are the components of that one's picture. */
static int saa_take_wires(struct vsim_chip *chip, unsigned int first, unsigned int count,
			  unsigned int age, struct vsim_frame *frame)
{
	const struct vsim_link *links = &chip->inputs[first];
	struct vsim_analog_level levels[VSIM_COMPONENTS];
	u8 blank[VSIM_COMPONENTS] = { };
	struct vsim_signal signal;
	u8 codes[VSIM_LEVELS];
	int ret;

	for (unsigned int c = 0; c < count; c++) {
		vsim_link_signal(&links[c], &signal);
		levels[c] = signal.analog.level;
		blank[c] = levels[c].zero_code;
	}

	ret = vsim_link_past_frame(links, age, frame) ?: saa_sample(&signal, blank, frame);

	for (unsigned int c = 0; !ret && c < count; c++) {
		for (unsigned int code = 0; code < VSIM_LEVELS; code++)
			codes[code] = saa_convert(chip, first + c,
						  vsim_analog_level_uv(&levels[c], code));
		vsim_look_up(frame, c, codes);
	}

	return ret;
}

/* Converts one analog input into its component of @frame. A silent wire is at 0 V. */
static int saa_add_wire(struct vsim_chip *chip, unsigned int component, unsigned int age,
			struct vsim_frame *frame)
{
	const u8 blank[VSIM_COMPONENTS] = { vsim_ycbcr_black[component] };
	struct vsim_frame wire = { };
	struct vsim_signal signal;
	int ret;

	if (!vsim_link_signal(&chip->inputs[component], &signal) ||
	    signal.analog.wire == VSIM_WIRE_NONE)
		return 0;

	ret = saa_take_wires(chip, component, 1, age, &wire) ?:
	      vsim_frame_crop(&wire, 0, 0, frame->width, frame->height, blank);
	if (!ret)
		vsim_copy_component(frame, component, &wire, 0);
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

	if (vsim_link_is_bundle(&chip->inputs[VSIM_SAA4977_Y]))
		return saa_take_wires(chip, VSIM_SAA4977_Y, components, age, frame);

	ret = saa_frame_new(frame, saa_standard(&mode->input)->v.active);
	for (unsigned int component = 0; !ret && component < components; component++)
		ret = saa_add_wire(chip, component, age, frame);

	return ret;
}

void saa_intake_free(struct vsim_frame *intake)
{
	for (unsigned int age = 0; age < SAA_HISTORY; age++)
		vsim_frame_free(&intake[age]);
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
	const unsigned int height = frame->height;
	int ret = 0;

	if (!saa_get(chip, SAA_DIGITAL_DECODER)) {
		if (!saa_get(chip, SAA_AAF_BYPASS))
			ret = vsim_luma_lowpass(frame);
		ret = ret ?: vsim_luma_delay(frame, saa_get(chip, SAA_YDELAY));
	}

	if (ret)
		return ret;

	frame->height = saa_get(chip, SAA_FILL_MEM) ? 0 : min(height, delay + rows);

	return vsim_frame_crop(frame, 0, delay, SAA_WIDTH, height, vsim_ycbcr_black);
}
