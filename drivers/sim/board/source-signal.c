// SPDX-License-Identifier: GPL-2.0
/* The signal source: from a standard and RGB frames to what is on each wire. */

#include <linux/export.h>
#include <linux/hash.h>
#include <linux/media-bus-format.h>
#include <linux/minmax.h>
#include <linux/prandom.h>
#include <linux/string.h>
#include <linux/time64.h>
#include <linux/units.h>

#include "../pixel/adjust.h"
#include "../pixel/colour.h"
#include "pin-map.h"
#include "source.h"

#define SOURCE_PIXEL_HZ		13500000
#define SOURCE_SYNC_NS		4700
#define SOURCE_SYNC_EDGE_NS	200
#define SOURCE_VIDEO_UV		700000
#define SOURCE_SYNC_UV		300000
#define SOURCE_PIXEL_EDGE	16

/* System M: 140 IRE in a volt, of which 40 are sync and 7.5 are setup. */
#define SOURCE_M_SETUP_UV	53571
#define SOURCE_M_WHITE_UV	714286
#define SOURCE_M_SYNC_UV	285714

/* The peaks of U and V, in thousandths of the luma range. */
#define SOURCE_U_PEAK		436
#define SOURCE_V_PEAK		615

/* The sum of four random bytes has this mean and this standard deviation. */
#define SOURCE_NOISE_MEAN	510
#define SOURCE_NOISE_SIGMA	148

enum source_levels {
	SOURCE_LEVELS_625,
	SOURCE_LEVELS_M,
	SOURCE_LEVELS_J,
};

struct source_standard {
	v4l2_std_id id;
	enum vsim_colour_system system;
	u64 subcarrier_millihz;
	unsigned int burst_start_ns;
	unsigned int burst_cycles;
	enum source_levels levels;
};

/* BT.470, and the two hybrids of video recorders. Of several, the first is taken. */
static const struct source_standard source_standards[] = {
	{ V4L2_STD_NTSC_M | V4L2_STD_NTSC_M_KR,
			      VSIM_COLOUR_NTSC,  3579545455, 5300,  9, SOURCE_LEVELS_M },
	{ V4L2_STD_PAL,	      VSIM_COLOUR_PAL,   4433618750, 5600, 10, SOURCE_LEVELS_625 },
	{ V4L2_STD_SECAM,     VSIM_COLOUR_SECAM, 4286000000, 5600, 20, SOURCE_LEVELS_625 },
	{ V4L2_STD_NTSC_M_JP, VSIM_COLOUR_NTSC,  3579545455, 5300,  9, SOURCE_LEVELS_J },
	{ V4L2_STD_NTSC_443,  VSIM_COLOUR_NTSC,  4433618750, 5300, 10, SOURCE_LEVELS_M },
	{ V4L2_STD_PAL_M,     VSIM_COLOUR_PAL,   3575611888, 5800,  9, SOURCE_LEVELS_M },
	{ V4L2_STD_PAL_N,     VSIM_COLOUR_PAL,   4433618750, 5600,  9, SOURCE_LEVELS_M },
	{ V4L2_STD_PAL_60,    VSIM_COLOUR_PAL,   4433618750, 5600, 10, SOURCE_LEVELS_625 },
	/* What is left is PAL-Nc. */
	{ V4L2_STD_625_50,    VSIM_COLOUR_PAL,   3582056250, 5600,  9, SOURCE_LEVELS_625 },
};

static const enum vsim_wire source_wires[VSIM_SOURCE_OUTPUTS] = {
	VSIM_WIRE_CVBS, VSIM_WIRE_Y, VSIM_WIRE_C, VSIM_WIRE_Y, VSIM_WIRE_PB, VSIM_WIRE_PR,
	VSIM_WIRE_R, VSIM_WIRE_G, VSIM_WIRE_B,
};

static struct vsim_generator *to_generator(struct vsim_source *source)
{
	return container_of(source, struct vsim_generator, source);
}

static const struct source_standard *source_standard(v4l2_std_id std)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(source_standards); i++)
		if (source_standards[i].id & std)
			return &source_standards[i];

	return NULL;
}

v4l2_std_id vsim_generator_std(v4l2_std_id wanted)
{
	const struct source_standard *standard = source_standard(wanted);

	return standard ? standard->id & wanted : 0;
}
EXPORT_SYMBOL_GPL(vsim_generator_std);

static void source_dv_raster(const struct v4l2_bt_timings *bt, struct vsim_signal *signal)
{
	signal->h = (struct vsim_axis){ bt->hsync, bt->hbackporch, bt->width, bt->hfrontporch };
	signal->v = (struct vsim_axis){ bt->vsync, bt->vbackporch, bt->height, bt->vfrontporch };
	signal->interlaced = bt->interlaced;
	if (bt->interlaced) {
		signal->v.sync += bt->il_vsync;
		signal->v.back += bt->il_vbackporch;
		signal->v.front += bt->il_vfrontporch;
	}

	vsim_signal_set_rates(signal, vsim_hz(bt->pixelclock));
}

void vsim_generator_raster(const struct vsim_generator *gen, struct vsim_signal *signal)
{
	if (!gen->std) {
		source_dv_raster(&gen->timings, signal);
		return;
	}

	/* BT.601's window. The field order is that of V4L2_FIELD_INTERLACED. */
	if (gen->std & V4L2_STD_525_60) {
		signal->h = (struct vsim_axis){ 63, 59, 720, 16 };
		signal->v = (struct vsim_axis){ 6, 30, 480, 9 };
		signal->bottom_first = true;
	} else {
		unsigned int broad_pulses = gen->std & V4L2_STD_PAL_N ? 6 : 5;

		signal->h = (struct vsim_axis){ 63, 69, 720, 12 };
		signal->v = (struct vsim_axis){ broad_pulses, 44 - broad_pulses, 576, 5 };
	}

	signal->interlaced = true;
	vsim_signal_set_rates(signal, vsim_hz(SOURCE_PIXEL_HZ));
}
EXPORT_SYMBOL_GPL(vsim_generator_raster);

static bool source_is_progressive(const struct vsim_generator *gen, unsigned int output)
{
	return gen->std && gen->knobs[VSIM_SOURCE_PROGRESSIVE] && source_wires[output];
}

/*
 * A game console leaves out the half line, so that every field falls on the same lines. Some have
 * @more lines in the front porch.
 */
static void source_drop_interlace(struct vsim_signal *signal, unsigned int more)
{
	struct vsim_axis *v = &signal->v;
	unsigned int sync = DIV_ROUND_UP(v->sync, 2);

	*v = (struct vsim_axis){ sync, (v->sync + v->back) / 2 - sync, v->active / 2,
				 v->front / 2 + more };
	signal->interlaced = false;
	signal->bottom_first = false;
	vsim_signal_set_rates(signal, vsim_hz(SOURCE_PIXEL_HZ));
}

static bool source_sync_high(const struct vsim_generator *gen, u32 polarity)
{
	return !gen->std && gen->timings.polarities & polarity;
}

static bool source_maps_ycbcr(const struct vsim_generator *gen, unsigned int output)
{
	return output == VSIM_SOURCE_RGB24 && gen->pin_map && gen->pin_map->is_ycbcr;
}

static void source_describe_bus(const struct vsim_generator *gen, unsigned int output,
				struct vsim_signal *signal)
{
	unsigned int pixels = output >= VSIM_SOURCE_RGB48_FIRST ? 2 : 1;
	bool narrow = output == VSIM_SOURCE_BT656;

	signal->bus = (struct vsim_bus){
		.format = narrow ? MEDIA_BUS_FMT_UYVY8_2X8 :
			  output == VSIM_SOURCE_YUV16 ? MEDIA_BUS_FMT_UYVY8_1X16 :
							MEDIA_BUS_FMT_RGB888_1X24,
		.clock = vsim_rate_scale(signal->pixel_rate, narrow ? 2 : 1, pixels),
		.drive_falling = true,
		.pixels_per_clock = pixels,
		.second_pixel = output == VSIM_SOURCE_RGB48_SECOND,
		.has_sync = true,
		.has_de = true,
		.embedded_sync = narrow,
		.hsync_high = source_sync_high(gen, V4L2_DV_HSYNC_POS_POL),
		.vsync_high = source_sync_high(gen, V4L2_DV_VSYNC_POS_POL),
	};

	if (output == VSIM_SOURCE_RGB24 && gen->pin_map) {
		signal->bus.pin_map = gen->pin_map;
		signal->bus.dual_edge = gen->pin_map->transfers == 2;
	}
	if (source_maps_ycbcr(gen, output))
		signal->bus.format = MEDIA_BUS_FMT_YUV8_1X24;
}

/* The digital RGB outputs are what an ADC or a receiver would make of the analog ones. */
static void source_describe_bus_sync(const struct vsim_generator *gen, struct vsim_bus *bus)
{
	enum vsim_source_sync sync = gen->knobs[VSIM_SOURCE_SYNC];

	bus->has_sync = sync == VSIM_SOURCE_SEPARATE;
	bus->composite_sync = sync == VSIM_SOURCE_COMPOSITE || sync == VSIM_SOURCE_ON_GREEN;
	bus->hsync_high &= sync != VSIM_SOURCE_ON_GREEN;
	bus->has_de = gen->knobs[VSIM_SOURCE_DE];
}

static struct vsim_analog_level source_rgb_level(const struct vsim_generator *gen,
						 unsigned int colour)
{
	return (struct vsim_analog_level){
		0, U8_MAX, gen->knobs[VSIM_SOURCE_BLACK_R_MV + colour] * MILLI,
		gen->knobs[VSIM_SOURCE_WHITE_R_MV + colour] * MILLI,
	};
}

static bool source_levels_are_true(const struct vsim_generator *gen)
{
	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++) {
		const struct vsim_analog_level level = source_rgb_level(gen, c);

		if (level.zero_uv || level.full_uv != SOURCE_VIDEO_UV)
			return false;
	}

	return true;
}

static void source_digitise_levels(const struct vsim_generator *gen, struct vsim_frame *frame)
{
	u8 table[VSIM_LEVELS];

	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++) {
		const struct vsim_analog_level level = source_rgb_level(gen, c);

		for (unsigned int code = 0; code < VSIM_LEVELS; code++) {
			unsigned int uv = vsim_analog_level_uv(&level, code);

			table[code] = umin(DIV_ROUND_CLOSEST(uv * U8_MAX, SOURCE_VIDEO_UV), U8_MAX);
		}
		vsim_look_up(frame, c, table);
	}
}

static enum vsim_sync_pin source_sync_pin(const struct vsim_generator *gen, u32 polarity)
{
	return source_sync_high(gen, polarity) ? VSIM_SYNC_PIN_HIGH : VSIM_SYNC_PIN_LOW;
}

static void source_describe_rgb(const struct vsim_generator *gen, unsigned int output,
				struct vsim_signal *signal)
{
	enum vsim_source_sync sync = gen->knobs[VSIM_SOURCE_SYNC];
	struct vsim_analog *analog = &signal->analog;

	analog->level = source_rgb_level(gen, output - VSIM_SOURCE_R);
	analog->delay = gen->knobs[VSIM_SOURCE_DELAY];
	analog->edge = gen->knobs[VSIM_SOURCE_EDGE];

	if (sync == VSIM_SOURCE_SEPARATE || sync == VSIM_SOURCE_COMPOSITE)
		analog->hsync_pin = source_sync_pin(gen, V4L2_DV_HSYNC_POS_POL);
	if (sync == VSIM_SOURCE_SEPARATE)
		analog->vsync_pin = source_sync_pin(gen, V4L2_DV_VSYNC_POS_POL);
	if (sync == VSIM_SOURCE_ON_GREEN && output == VSIM_SOURCE_G)
		analog->sync = (struct vsim_analog_sync){
			.shape = VSIM_SYNC_BILEVEL,
			.width_ns = vsim_rate_ratio(vsim_hz(signal->h.sync), signal->pixel_rate,
						    NSEC_PER_SEC),
			.depth_uv = SOURCE_SYNC_UV,
		};
}

/* Component video has the levels of 625 lines in every standard. */
static void source_describe_tv(const struct vsim_generator *gen, unsigned int output,
			       struct vsim_analog *analog)
{
	const struct source_standard *std = source_standard(gen->std);
	enum source_levels levels = output < VSIM_SOURCE_Y ? std->levels : SOURCE_LEVELS_625;
	int black_uv = levels == SOURCE_LEVELS_M ? SOURCE_M_SETUP_UV : 0;
	int white_uv = levels == SOURCE_LEVELS_625 ? SOURCE_VIDEO_UV : SOURCE_M_WHITE_UV;
	int sync_uv = levels == SOURCE_LEVELS_625 ? SOURCE_SYNC_UV : SOURCE_M_SYNC_UV;
	int burst_uv = std->system == VSIM_COLOUR_PAL ? white_uv * 3 / 7 : sync_uv;
	unsigned int burst_ns = div64_u64((u64)std->burst_cycles * NSEC_PER_SEC * MILLI,
					  std->subcarrier_millihz);

	analog->level = (struct vsim_analog_level){ VSIM_CODE_BLACK, VSIM_CODE_WHITE };
	analog->macrovision = gen->knobs[VSIM_SOURCE_MACROVISION];
	analog->vcr = gen->knobs[VSIM_SOURCE_VCR];

	if (analog->wire == VSIM_WIRE_PB || analog->wire == VSIM_WIRE_PR) {
		analog->level = (struct vsim_analog_level){
			VSIM_CODE_NO_CHROMA, VSIM_CODE_PEAK_CHROMA, 0, white_uv / 2
		};
	} else if (analog->wire != VSIM_WIRE_C) {
		analog->level.zero_uv = black_uv;
		analog->level.full_uv = white_uv;
		analog->sync = (struct vsim_analog_sync){
			VSIM_SYNC_BILEVEL, SOURCE_SYNC_NS, SOURCE_SYNC_EDGE_NS, sync_uv
		};
	}

	if (analog->wire == VSIM_WIRE_CVBS || analog->wire == VSIM_WIRE_C)
		analog->chroma = (struct vsim_analog_chroma){
			.system = std->system,
			.subcarrier_millihz = std->subcarrier_millihz,
			.burst = { std->burst_start_ns, std->burst_start_ns + burst_ns },
			.burst_uv = gen->knobs[VSIM_SOURCE_BURST] ? burst_uv : 0,
			.u_uv = (white_uv - black_uv) * SOURCE_U_PEAK / (int)MILLI,
			.v_uv = (white_uv - black_uv) * SOURCE_V_PEAK / (int)MILLI,
		};
}

/* The pixel rate that it really has when it is set to @nominal. */
static struct vsim_rate source_pixel_rate(const struct vsim_generator *gen,
					  struct vsim_rate nominal)
{
	if (gen->clock_input.node)
		return vsim_link_clock(&gen->clock_input);

	return vsim_hz(vsim_rate_ratio(nominal, vsim_hz(MICRO), MICRO + gen->clock_error_ppm));
}

static bool source_is_live(const struct vsim_generator *gen, unsigned int output)
{
	if (gen->clock_input.node && !vsim_link_clock(&gen->clock_input).num)
		return false;

	return gen->sequence && gen->knobs[VSIM_SOURCE_PLUGGED] && output < VSIM_SOURCE_OUTPUTS &&
	       !(gen->knobs[VSIM_SOURCE_CUT] & BIT(output)) &&
	       (gen->std || output >= VSIM_SOURCE_R);
}

static bool source_signal(struct vsim_source *source, unsigned int output,
			  struct vsim_signal *signal)
{
	struct vsim_generator *gen = to_generator(source);

	if (!source_is_live(gen, output))
		return false;

	vsim_generator_raster(gen, signal);
	if (source_is_progressive(gen, output))
		source_drop_interlace(signal, gen->knobs[VSIM_SOURCE_PROGRESSIVE] - 1);
	vsim_signal_set_rates(signal, source_pixel_rate(gen, signal->pixel_rate));
	signal->sequence = gen->sequence;

	if (!source_wires[output]) {
		source_describe_bus(gen, output, signal);
		if (output >= VSIM_SOURCE_RGB24)
			source_describe_bus_sync(gen, &signal->bus);
		return true;
	}

	signal->analog.wire = source_wires[output];
	signal->analog.noise_uv = gen->knobs[VSIM_SOURCE_NOISE_MV] * MILLI;
	if (output >= VSIM_SOURCE_R)
		source_describe_rgb(gen, output, signal);
	else
		source_describe_tv(gen, output, &signal->analog);

	return true;
}

/* Nearly Gaussian, and the same whenever one frame of one wire is looked at. */
static void source_add_noise(struct vsim_frame *frame, unsigned int noise_mv, u64 seed)
{
	const int scale = SOURCE_NOISE_SIGMA * (SOURCE_VIDEO_UV / MILLI);
	int gain = noise_mv * (VSIM_CODE_WHITE - VSIM_CODE_BLACK);
	struct rnd_state state;

	prandom_seed_state(&state, hash_64(seed, 32));

	for (size_t i = 0; i < vsim_frame_bytes(frame); i++) {
		u32 bytes = prandom_u32_state(&state);
		int sum = (u8)bytes + (u8)(bytes >> 8) + (u8)(bytes >> 16) + (bytes >> 24);
		int noise = DIV_ROUND_CLOSEST((sum - SOURCE_NOISE_MEAN) * gain, scale);

		frame->data[i] = clamp(frame->data[i] + noise, 0, (int)U8_MAX);
	}
}

static int source_past_frame(struct vsim_source *source, unsigned int output, unsigned int age,
			     struct vsim_frame *frame)
{
	/* The component that a wire of one colour carries. */
	static const u8 components[VSIM_SOURCE_OUTPUTS] = {
		[VSIM_SOURCE_PB] = 1, [VSIM_SOURCE_PR] = 2,
		[VSIM_SOURCE_G] = 1, [VSIM_SOURCE_B] = 2,
	};
	struct vsim_generator *gen = to_generator(source);
	const struct vsim_frame *rgb;
	unsigned int step, number;
	int ret;

	if (!source_is_live(gen, output))
		return -ENOLINK;

	number = gen->sequence - min3(age, gen->sequence - 1, VSIM_SOURCE_HISTORY - 1U);
	rgb = &gen->frames[number % VSIM_SOURCE_HISTORY];
	step = source_is_progressive(gen, output) ? 2 : 1;

	ret = vsim_frame_alloc_unset(frame, rgb->width, rgb->height / step);
	if (ret)
		return ret;

	for (unsigned int y = 0; y < frame->height; y++)
		memcpy(vsim_pixel(frame, 0, y), vsim_pixel(rgb, 0, y * step),
		       frame->width * VSIM_COMPONENTS);

	if (output < VSIM_SOURCE_R || output == VSIM_SOURCE_BT656 || output == VSIM_SOURCE_YUV16)
		vsim_rgb_to_ycbcr(frame, frame->height >= 720);

	vsim_copy_component(frame, 0, frame, components[output]);

	if (output >= VSIM_SOURCE_RGB24 && !source_levels_are_true(gen))
		source_digitise_levels(gen, frame);
	if (source_maps_ycbcr(gen, output))
		vsim_rgb_to_ycbcr(frame, frame->height >= 720);

	if (source_wires[output] && gen->knobs[VSIM_SOURCE_NOISE_MV])
		source_add_noise(frame, gen->knobs[VSIM_SOURCE_NOISE_MV],
				 (u64)number * VSIM_SOURCE_OUTPUTS + output);

	return 0;
}

static int source_frame(struct vsim_source *source, unsigned int output, struct vsim_frame *frame)
{
	return source_past_frame(source, output, 0, frame);
}

/* The RGB outputs carry the frame as it was written, unless a knob alters its codes. */
static bool source_lend(struct vsim_source *source, unsigned int output, struct vsim_view *view)
{
	struct vsim_generator *gen = to_generator(source);
	bool analog = output >= VSIM_SOURCE_R && output <= VSIM_SOURCE_B;

	if (!source_is_live(gen, output) || source_is_progressive(gen, output) ||
	    source_maps_ycbcr(gen, output))
		return false;
	if (analog ? gen->knobs[VSIM_SOURCE_NOISE_MV] :
		     output < VSIM_SOURCE_RGB24 || !source_levels_are_true(gen))
		return false;

	view->frame = gen->frames[gen->sequence % VSIM_SOURCE_HISTORY];
	view->component = analog ? output - VSIM_SOURCE_R : 0;

	return true;
}

/* One conversion gives Y, Pb and Pr, but each wire has its own noise. */
static unsigned int source_bundled(struct vsim_source *source, unsigned int output,
				   unsigned int other)
{
	if (output != VSIM_SOURCE_Y || to_generator(source)->knobs[VSIM_SOURCE_NOISE_MV])
		return 0;

	return other == VSIM_SOURCE_PB ? BIT(1) : other == VSIM_SOURCE_PR ? BIT(2) : 0;
}

void vsim_generator_init(struct vsim_generator *gen)
{
	static const struct vsim_source_ops ops = {
		.signal = source_signal,
		.frame = source_frame,
		.past_frame = source_past_frame,
		.lend = source_lend,
		.bundled = source_bundled,
		.vbi = vsim_generator_vbi,
	};

	gen->source.ops = &ops;
	gen->std = V4L2_STD_NTSC_M;
	gen->knobs[VSIM_SOURCE_PLUGGED] = 1;
	gen->knobs[VSIM_SOURCE_BURST] = 1;
	gen->knobs[VSIM_SOURCE_DE] = 1;
	gen->knobs[VSIM_SOURCE_EDGE] = SOURCE_PIXEL_EDGE;
	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++)
		gen->knobs[VSIM_SOURCE_WHITE_R_MV + c] = SOURCE_VIDEO_UV / MILLI;
}
EXPORT_SYMBOL_GPL(vsim_generator_init);

int vsim_generator_send(struct vsim_generator *gen, const void *rgb)
{
	struct vsim_frame *frame = &gen->frames[(gen->sequence + 1) % VSIM_SOURCE_HISTORY];
	struct vsim_signal raster = { };

	vsim_generator_raster(gen, &raster);
	if (!frame->data && vsim_frame_alloc(frame, raster.h.active, raster.v.active))
		return -ENOMEM;

	memcpy(frame->data, rgb, vsim_frame_bytes(frame));
	gen->sequence++;

	return 0;
}
EXPORT_SYMBOL_GPL(vsim_generator_send);

void vsim_generator_stop(struct vsim_generator *gen)
{
	gen->sequence = 0;
	for (unsigned int i = 0; i < VSIM_SOURCE_HISTORY; i++)
		vsim_frame_free(&gen->frames[i]);
}
EXPORT_SYMBOL_GPL(vsim_generator_stop);
