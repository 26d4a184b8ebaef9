// SPDX-License-Identifier: GPL-2.0
/* TV decoder model: from the voltages on its wires to YCbCr in its window. */

#include <linux/export.h>
#include <linux/fixp-arith.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../../pixel/adjust.h"
#include "../../pixel/colour.h"
#include "../../pixel/enhance.h"
#include "../../pixel/scale.h"
#include "vdec.h"

/*
 * The AGC makes sync as high as its target. With each target of the datasheet's
 * table, black to white then spans 512 counts, and system M's setup 41.
 */
#define COUNTS_TO_WHITE		512
#define COUNTS_OF_SETUP		41
#define LUMA_CODES		(VSIM_CODE_WHITE - VSIM_CODE_BLACK)
#define NOMINAL_WHITE_UV	700000
#define LAGC_UNITY		64
#define CAGC_UNITY		138
#define BRIGHTNESS_BIAS		32

/* The older cores measure PAL's swinging burst on one axis: 138 x cos 45 degrees x 300 / 286. */
#define CAGC_UNITY_PAL		103

/* Unconfirmed: how far the chroma AGC runs up when it finds no burst. */
#define CAGC_LIMIT		2

/* Allwinner's driver starts the window so much earlier for component video. */
#define COMPONENT_LEAD_PIXELS	20

/* The peaks of U, V and of Pb or Pr, in thousandths of the luma range. */
#define U_PEAK			436
#define V_PEAK			615
#define DIFFERENCE_PEAK		500

#define HUE_STEPS		256
#define MAX_GAIN		(16 * VSIM_MATRIX_ONE)
#define ADRIFT_HUE_PER_ROW	11
#define ROLL_ROWS		200

#define CLAMP_OFF		3

#define CHROMA_SPACING		2
#define CHROMA_CORING		2
#define CODES_PER_NR_THRESHOLD	4

static const u8 blue[] = { 41, 240, 110 };

static int fixed_sin(unsigned int angle, unsigned int turn)
{
	return DIV_ROUND_CLOSEST(fixp_sin32_rad(angle % turn, turn) / 2,
				 S32_MAX / 2 / VSIM_MATRIX_ONE);
}

/* Scales U and V by their own gains, and then turns them. */
static void turn_matrix(int matrix[2][2], unsigned int angle, int u_gain, int v_gain)
{
	int sin = fixed_sin(angle, VSIM_FULL_TURN);
	int cos = fixed_sin(angle + VSIM_FULL_TURN / 4, VSIM_FULL_TURN);

	matrix[0][0] = u_gain * cos / VSIM_MATRIX_ONE;
	matrix[0][1] = -v_gain * sin / VSIM_MATRIX_ONE;
	matrix[1][0] = u_gain * sin / VSIM_MATRIX_ONE;
	matrix[1][1] = v_gain * cos / VSIM_MATRIX_ONE;
}

static unsigned int hue_angle(u8 hue)
{
	return hue * VSIM_FULL_TURN / HUE_STEPS;
}

void vsim_hue_matrix(int matrix[2][2], u8 hue, unsigned int gain)
{
	int scale = gain * VSIM_MATRIX_ONE / VSIM_UNITY_GAIN;

	turn_matrix(matrix, hue_angle(hue), scale, scale);
}
EXPORT_SYMBOL_GPL(vsim_hue_matrix);

/* Thousandths of a count for a voltage on any wire. Macrovision shows the AGC 3/4 of its sync. */
static s64 millicounts(const struct vdec *dec, int uv)
{
	const struct vsim_analog *analog = &dec->now.input.analog;
	s64 product = (s64)uv * vdec_get(dec, VDEC_LAGC) * 1000;

	if (!vdec_get(dec, VDEC_LAGCEN))
		return div_s64(product * COUNTS_TO_WHITE, LAGC_UNITY * NOMINAL_WHITE_UV);

	if (analog->macrovision && !vdec_get(dec, VDEC_MVAGC))
		product = div_s64(product * 4, 3);

	return div_s64(product, analog->sync.depth_uv);
}

static u8 luma_code(const struct vdec *dec, int uv)
{
	const int divisor = COUNTS_TO_WHITE * 1000 * VSIM_UNITY_GAIN;
	s64 level = millicounts(dec, uv) - vdec_get(dec, VDEC_PED) * COUNTS_OF_SETUP * 1000;
	int codes;

	level *= LUMA_CODES * vdec_get(dec, VDEC_CONTRAST);
	codes = div_s64(level + (level < 0 ? -divisor : divisor) / 2, divisor);
	codes += VSIM_CODE_BLACK + (int)vdec_get(dec, VDEC_BRIGHTNESS) - BRIGHTNESS_BIAS;

	/* BT.656 keeps 0 and 255 for its timing codes. */
	return clamp(codes, 1, U8_MAX - 1);
}

/* BT.470: the burst is as high as sync, but for PAL on the levels of system M. */
static int nominal_burst_uv(const struct vdec *dec)
{
	int sync_uv = dec->now.input.analog.sync.depth_uv;

	if (dec->now.chroma.system == VSIM_COLOUR_PAL && vdec_get(dec, VDEC_PED))
		return sync_uv * 15 / 14;

	return sync_uv;
}

static unsigned int unity_chroma_target(const struct vdec *dec)
{
	if (dec->now.chroma.system == VSIM_COLOUR_PAL && !vdec_knob(dec, VDEC_PAL_TARGET_8A))
		return CAGC_UNITY_PAL;

	return CAGC_UNITY;
}

/* Codes out for a code in, where the greatest code is @uv and should be @peak. */
static int chroma_gain(const struct vdec *dec, int uv, int peak)
{
	const struct vdec_state *now = &dec->now;
	s64 gain = millicounts(dec, uv) * vdec_get(dec, VDEC_SATURATION) * VSIM_MATRIX_ONE;

	gain = div_s64(gain, COUNTS_TO_WHITE * VSIM_UNITY_GAIN * peak);
	gain = div_s64(gain * vdec_get(dec, VDEC_CAGC), unity_chroma_target(dec));

	if (vdec_get(dec, VDEC_CAGCEN) && now->chroma.system != VSIM_COLOUR_SECAM)
		gain = now->burst ? div_s64(gain * nominal_burst_uv(dec), now->chroma.burst_uv) :
				    gain * CAGC_LIMIT;

	return clamp_t(s64, gain, 0, MAX_GAIN);
}

static void set_component(struct vsim_frame *frame, unsigned int component, u8 value)
{
	u8 table[VSIM_LEVELS];

	memset(table, value, sizeof(table));
	vsim_look_up(frame, component, table);
}

/* Copies @count components of another wire's picture, from @from to @to. */
static int take_wire(const struct vsim_link *wire, struct vsim_frame *frame, unsigned int from,
		     unsigned int to, unsigned int count)
{
	struct vsim_frame other = { };
	int ret;

	ret = vsim_link_frame(wire, &other) ?:
	      vsim_frame_crop(&other, 0, 0, frame->width, frame->height, NULL);
	for (unsigned int c = 0; !ret && c < count; c++)
		vsim_copy_component(frame, to + c, &other, from + c);
	vsim_frame_free(&other);

	return ret;
}

static int take_component(const struct vdec *dec, struct vsim_frame *frame)
{
	int gains[2] = { }, matrix[2][2];

	for (unsigned int i = 0; i < 2; i++) {
		const struct vsim_link *wire =
			dec->now.wires[VDEC_CB + (i ^ vdec_get(dec, VDEC_COMPVI))];
		struct vsim_signal signal;
		int ret;

		if (!wire || !vsim_link_signal(wire, &signal))
			continue;

		ret = take_wire(wire, frame, 0, 1 + i, 1);
		if (ret)
			return ret;

		gains[i] = chroma_gain(dec, signal.analog.level.full_uv, DIFFERENCE_PEAK);
	}

	turn_matrix(matrix, hue_angle(vdec_get(dec, VDEC_HUE)), gains[0], gains[1]);
	vsim_mix_chroma(frame, 0, frame->height, matrix);

	return 0;
}

/* Without a lock the hue turns from line to line. SECAM has no phase to turn. */
static void demodulate(const struct vdec *dec, struct vsim_frame *frame)
{
	const struct vsim_analog_chroma *chroma = &dec->now.chroma;
	unsigned int angle = chroma->hue + hue_angle(vdec_get(dec, VDEC_HUE));
	unsigned int rows = dec->now.colour == VDEC_COLOUR_ADRIFT ? 1 : frame->height;
	int u_gain = chroma_gain(dec, chroma->u_uv, U_PEAK);
	int v_gain = chroma_gain(dec, chroma->v_uv, V_PEAK);
	int matrix[2][2];

	if (chroma->system == VSIM_COLOUR_SECAM)
		angle = 0;

	for (unsigned int y = 0; y < frame->height; y += rows) {
		turn_matrix(matrix, angle, u_gain, v_gain);
		vsim_mix_chroma(frame, y, y + rows, matrix);
		angle += hue_angle(ADRIFT_HUE_PER_ROW);
	}
}

static int take_colour(const struct vdec *dec, struct vsim_frame *frame)
{
	if (dec->now.colour == VDEC_COLOUR_NONE) {
		set_component(frame, 1, VSIM_CODE_NO_CHROMA);
		set_component(frame, 2, VSIM_CODE_NO_CHROMA);
		return 0;
	}

	if (vdec_get(dec, VDEC_COMPV))
		return take_component(dec, frame);

	if (!vdec_is_composite(dec)) {
		int ret = take_wire(dec->now.wires[VDEC_CB], frame, 1, 1, 2);

		if (ret)
			return ret;
	}

	demodulate(dec, frame);

	return 0;
}

/* Replaces the wire's picture by the part of its raster that the window takes. */
static int take_window(const struct vdec *dec, struct vsim_frame *frame)
{
	const struct vsim_signal *in = &dec->now.input, *out = &dec->now.output;
	const u8 blank[] = { luma_code(dec, 0), VSIM_CODE_NO_CHROMA, VSIM_CODE_NO_CHROMA };
	unsigned int samples = vsim_axis_total(&in->h), pixels = vsim_axis_total(&out->h);
	unsigned int repeat = in->interlaced == out->interlaced ? 1 : 2;
	const struct vsim_scale_axis across = {
		DIV_ROUND_CLOSEST(frame->width * pixels, samples), samples, pixels,
		samples == pixels ? VSIM_FILTER_NEAREST : VSIM_FILTER_CUBIC,
	};
	const struct vsim_scale_axis down = {
		frame->height * repeat, 1, repeat, VSIM_FILTER_NEAREST
	};
	int left = DIV_ROUND_CLOSEST((in->h.sync + in->h.back) * pixels, samples);
	int top = (in->v.sync + in->v.back) * repeat;
	struct vsim_frame window;
	int ret = 0;

	if (samples != pixels || !in->interlaced)
		ret = vsim_scale(frame, &across, &down);
	if (ret)
		return ret;

	left -= out->h.sync + out->h.back;
	top -= out->v.sync + out->v.back;
	if (vdec_get(dec, VDEC_COMPV))
		left -= COMPONENT_LEAD_PIXELS;

	/* A studio monitor's HV delay brings the syncs into the middle of the screen. */
	if (vdec_svideo_flag(dec) != VDEC_HV_DELAY && vdec_get(dec, VDEC_HV_DELAY)) {
		left += pixels / 2;
		top += vsim_axis_total(&out->v) / 4 * 2;
	}

	if (dec->now.vlock)
		return vsim_frame_crop(frame, -left, -top, out->h.active, out->v.active, blank);

	/* Without field lock the picture rolls, and is caught with its blanking in view. */
	ret = vsim_frame_alloc(&window, out->h.active, out->v.active);
	if (ret)
		return ret;

	top += ROLL_ROWS;
	vsim_frame_fill(&window, blank);
	vsim_frame_paste(&window, frame, left, top - vsim_axis_total(&in->v) * repeat);
	vsim_frame_paste(&window, frame, left, top);
	vsim_frame_free(frame);
	*frame = window;

	return 0;
}

/* The demonstration keeps one half of the picture as it came. */
static int reduce_noise(const struct vdec *dec, struct vsim_frame *frame)
{
	unsigned int threshold = vdec_get(dec, VDEC_NR2D_THRD) * CODES_PER_NR_THRESHOLD;
	bool vertical = vdec_get(dec, VDEC_NR_DEMO_VERTICAL);
	int left = 0, top = 0, ret = 0;
	struct vsim_frame kept = { };

	if (!vdec_get(dec, VDEC_NR_MODE))
		return 0;

	if (vdec_get(dec, VDEC_NR_DEMO)) {
		ret = vsim_frame_alloc(&kept, vertical ? frame->width : frame->width / 2,
				       vertical ? frame->height / 2 : frame->height);
		if (ret)
			return ret;

		if (!vdec_get(dec, VDEC_NR_DEMO_CH)) {
			left = frame->width - kept.width;
			top = frame->height - kept.height;
		}
		vsim_frame_paste(&kept, frame, -left, -top);
	}

	for (unsigned int c = 0; c < VSIM_COMPONENTS && !ret; c++)
		if (vdec_get(dec, c ? VDEC_NR2D_CHROMA : VDEC_NR2D_LUMA))
			ret = vsim_denoise(frame, c, threshold);

	vsim_frame_paste(frame, &kept, left, top);
	vsim_frame_free(&kept);

	return ret;
}

static int sharpen(const struct vdec *dec, struct vsim_frame *frame)
{
	int luma_gain = vdec_get(dec, VDEC_PEAK_GAIN) * VSIM_TAP_ONE >>
			vdec_get(dec, VDEC_PEAK_RANGE);
	int edge_gain = (vdec_get(dec, VDEC_CHROMA_PEAK) + 1) * VSIM_TAP_ONE / 4;
	const struct vsim_taps luma = vsim_peaking_taps(luma_gain, VDEC_SUBCARRIER_SPACING, 0);
	const struct vsim_taps chroma =
		vsim_peaking_taps(edge_gain, CHROMA_SPACING,
				  vdec_get(dec, VDEC_CHROMA_CORING_EN) * CHROMA_CORING);
	int ret = vdec_get(dec, VDEC_PEAK_EN) ? vsim_run_taps(frame, 0, &luma) : 0;

	if (ret || !vdec_get(dec, VDEC_CHROMA_PEAK_EN))
		return ret;

	return vsim_run_taps(frame, 1, &chroma) ?: vsim_run_taps(frame, 2, &chroma);
}

/* A receiver that is told the wrong field weaves each line into its neighbour's place. */
static void swap_fields(struct vsim_frame *frame)
{
	for (unsigned int y = 0; y + 1 < frame->height; y += 2) {
		struct vsim_frame pair = { frame->width, 2, vsim_pixel(frame, 0, y) };

		vsim_mirror(&pair, false, true);
	}
}

/* Unconfirmed: without a clamp, the picture's mean settles at the level of blanking. */
static int clamp_error_uv(const struct vdec *dec, const struct vsim_frame *frame)
{
	u64 sum = 0;

	if (vdec_get(dec, VDEC_CLAMPMD) != CLAMP_OFF)
		return 0;

	for (size_t i = 0; i < vsim_frame_bytes(frame); i += VSIM_COMPONENTS)
		sum += frame->data[i];

	return vsim_analog_level_uv(&dec->now.input.analog.level,
				    div_u64(sum, frame->width * frame->height));
}

static int decode(const struct vdec *dec, struct vsim_frame *frame)
{
	int delay = sign_extend32(vdec_get(dec, VDEC_YC_DELAY(dec->variant->output_control)), 3);
	u8 table[VSIM_LEVELS];
	int error_uv, ret;

	ret = vsim_link_frame(dec->now.wires[VDEC_Y], frame);
	if (ret)
		return ret;

	error_uv = clamp_error_uv(dec, frame);
	for (unsigned int code = 0; code < VSIM_LEVELS; code++)
		table[code] = luma_code(dec, vsim_analog_level_uv(&dec->now.input.analog.level,
								  code) - error_uv);
	vsim_look_up(frame, 0, table);

	ret = take_colour(dec, frame) ?: vdec_separate(dec, frame) ?: take_window(dec, frame) ?:
	      reduce_noise(dec, frame) ?: sharpen(dec, frame) ?: vsim_luma_delay(frame, delay);
	if (!ret && dec->now.output.interlaced &&
	    vdec_get(dec, VDEC_FIELD_POL) != vdec_get(dec, VDEC_FLIP_FIELD))
		swap_fields(frame);

	return ret;
}

int vsim_vdec_draw(const struct vdec *dec, struct vsim_frame *frame)
{
	const struct vsim_signal *out = &dec->now.output;
	int ret;

	if (dec->now.hlock && !vdec_shows_blue(dec)) {
		ret = decode(dec, frame);
	} else {
		ret = vsim_frame_alloc(frame, out->h.active, out->v.active);
		if (!ret)
			vsim_frame_fill(frame, vdec_shows_blue(dec) ? blue : vsim_ycbcr_black);
	}

	if (!ret && vdec_get(dec, VDEC_CBCR_SWAP(dec->variant->output_control)))
		vsim_swap_components(frame, 1, 2);

	return ret;
}
EXPORT_SYMBOL_GPL(vsim_vdec_draw);
