// SPDX-License-Identifier: GPL-2.0
/* VP77 model: the digital video port, and from the scaler's source to its input window. */

#include <linux/math.h>
#include <linux/media-bus-format.h>
#include <linux/minmax.h>

#include "../../pixel/adjust.h"
#include "../../pixel/colour.h"
#include "../../pixel/field.h"
#include "vp77-model.h"

#define MIN_IH_ASTART	7
#define IH_NO_DELAY	1
#define IV_NO_DELAY	2

bool vp_port_find(struct vsim_chip *chip, struct vsim_signal *signal, struct vsim_explanation *why)
{
	const struct vdec *dec = &vp_state(chip)->dec;
	bool wide = vdec_get(dec, VP_VDEC_OUTPUT_FORMAT), flip = vdec_get(dec, VP_VDEC_FLIP_YUV);

	if (!vp_sc(chip, VP_VIDEO_PIN_OUT_EN))
		return vsim_explain(why, "VIDEO_PIN_OUT_EN is clear");
	if (!vdec_running(dec))
		return vsim_explain(why, "the decoder is stopped");

	*signal = dec->now.output;
	signal->bus = (struct vsim_bus){
		.format = wide ? (flip ? MEDIA_BUS_FMT_YUYV8_1X16 : MEDIA_BUS_FMT_UYVY8_1X16) :
				 (flip ? MEDIA_BUS_FMT_YUYV8_2X8 : MEDIA_BUS_FMT_UYVY8_2X8),
		.clock = vsim_rate_scale(signal->pixel_rate, wide ? 1 : 2, 1),
		.drive_falling = !vp_sc(chip, VP_VCLKO_HALF),
		.pixels_per_clock = 1,
		.has_sync = true,
		.embedded_sync = vdec_get(dec, VP_VDEC_CCIR656_EN),
	};

	return true;
}

/* Whether the decoder sends a byte to a clock, at twice its pixel rate. */
static bool vp_feed_is_narrow(struct vsim_chip *chip)
{
	return !chip->readings[VSIM_VP77_DECODER_YUV444] &&
	       !vdec_get(&vp_state(chip)->dec, VP_VDEC_OUTPUT_FORMAT);
}

/* ICLK, as XPULSE_BY_ICLK sees it. The decoder's is its pixel rate with the right ACLK_SEL. */
struct vsim_rate vp_input_clock(struct vsim_chip *chip)
{
	struct vsim_rate rate = vp_state(chip)->now.input.pixel_rate;

	if (vp_source(chip) == VP_FROM_PORT && chip->readings[VSIM_VP77_PORT_CLOCK_UNSEEN])
		return vsim_hz(0);
	if (vp_source(chip) != VP_FROM_DECODER)
		return rate;

	return vsim_rate_scale(rate, vp_feed_is_narrow(chip) ? 2 : 1,
			       vp_sc(chip, VP_ACLK_SEL) ? 1 : 2);
}

/* Section 5.6: the scaler takes CCIR656, YUV444 or RGB. */
static bool vp_check_feed(struct vsim_chip *chip, struct vsim_explanation *why)
{
	const struct vdec *dec = &vp_state(chip)->dec;
	bool codes = vp_sc(chip, VP_UTI_YUV656);

	if (codes == vp_sc(chip, VP_YUV444))
		return vsim_explain(why, "the decoder needs exactly one of UTI_YUV656 and YUV444");
	if (codes == chip->readings[VSIM_VP77_DECODER_YUV444])
		return vsim_explain(why, "the decoder cannot give the scaler %s",
				    codes ? "CCIR656" : "YUV444");
	if (codes && !vdec_get(dec, VP_VDEC_CCIR656_EN))
		return vsim_explain(why, "UTI_YUV656 is set, but ccir656_en is clear");
	if (codes && (vdec_get(dec, VP_VDEC_OUTPUT_FORMAT) || vdec_get(dec, VP_VDEC_FLIP_YUV)))
		return vsim_explain(why, "CCIR656 needs output_format and flip_yuv clear");
	if (codes == vp_sc(chip, VP_ACLK_SEL))
		return vsim_explain(why, "ACLK_SEL must halve the clock of CCIR656, and no other");

	return true;
}

static bool vp_from_decoder(struct vsim_chip *chip, struct vp_timing *t)
{
	const struct vdec *dec = &vp_state(chip)->dec;

	if (!vdec_running(dec))
		return vsim_explain(&t->why, "the decoder is stopped");

	t->input = dec->now.output;

	return vp_check_feed(chip, &t->why);
}

static bool vp_from_port(struct vsim_chip *chip, struct vp_timing *t)
{
	const struct vsim_bus *bus = &t->input.bus;
	bool codes = vp_sc(chip, VP_UTI_YUV656);

	if (!vp_sc(chip, VP_VIDEO_PIN_IN_EN))
		return vsim_explain(&t->why, "VIDEO_PIN_IN_EN is clear");
	if (!vsim_link_signal(&chip->inputs[VSIM_VP77_PORT_IN], &t->input))
		return vsim_explain(&t->why, "no signal on the video port");
	if (bus->format != MEDIA_BUS_FMT_UYVY8_2X8)
		return vsim_explain(&t->why, "the port carries bus format %#x, not 8-bit UYVY",
				    bus->format);
	if (codes ? !bus->embedded_sync : !bus->has_sync)
		return vsim_explain(&t->why, "UTI_YUV656 is %d, but the port has no %s", codes,
				    codes ? "timing codes" : "sync");
	if (bus->dual_edge || bus->drive_falling == vp_sc(chip, VP_INCLK_INV))
		return vsim_explain(&t->why, "the port changes on the edge that INCLK_INV picks");
	if (!codes && bus->drive_falling == vp_sc(chip, VP_VHSYN_SEL))
		return vsim_explain(&t->why, "the syncs change on the edge that VHSYN_SEL picks");
	if (vp_sc(chip, VP_ACLK_SEL))
		return vsim_explain(&t->why, "ACLK_SEL must halve the clock of 8-bit video");
	if (vp_sc(chip, VP_YUV444))
		return vsim_explain(&t->why, "YUV444 is set, but the port has eight bits");

	return true;
}

/* Whether a wrong polarity makes the scaler count from the end of the port's sync pulse. */
static bool vp_counts_from_trailing_edge(struct vsim_chip *chip, const struct vsim_signal *in)
{
	return vp_source(chip) == VP_FROM_PORT && !vp_sc(chip, VP_UTI_YUV656) &&
	       vp_sc(chip, VP_DIS_IHSPOL) && vp_sc(chip, VP_IHS_POL) == in->bus.hsync_high;
}

/* The samples of a line that pass before the scaler starts to count them. */
static int vp_h_origin(struct vsim_chip *chip, const struct vsim_signal *in)
{
	return max_t(int, vp_sc(chip, VP_IH_DELAY4WRAP) - IH_NO_DELAY, 0) +
	       (vp_counts_from_trailing_edge(chip, in) ? in->h.sync : 0);
}

static int vp_v_origin(struct vsim_chip *chip)
{
	return vp_sc(chip, VP_IV_DELAY4WRAP) - IV_NO_DELAY + vp_state(chip)->now.vsync_lag;
}

/* Places the window on a YUV picture. */
static void vp_find_window(struct vsim_chip *chip, struct vp_timing *t)
{
	const struct vsim_signal *in = &t->input;

	if (!vp_sc(chip, VP_AHREF_USE))
		t->left = vp_h_origin(chip, in) + vp_sc(chip, VP_IH_ASTART) -
			  (in->h.sync + in->h.back);
	if (!vp_sc(chip, VP_AVREF_USE))
		t->top = vp_v_origin(chip) + vp_input_lines(chip, VP_IV_ASTART) -
			 (in->v.sync + in->v.back) / (in->interlaced ? 2 : 1);
}

static void vp_check_limits(struct vsim_chip *chip)
{
	if (vp_sc(chip, VP_IH_ASTART) < MIN_IH_ASTART)
		vsim_violation(chip, "IH_ASTART is %u, below %u", vp_sc(chip, VP_IH_ASTART),
			       MIN_IH_ASTART);
	if (vp_sc(chip, VP_IH_DELAY4WRAP) < IH_NO_DELAY)
		vsim_violation(chip, "IH_DELAY4WRAP is below %u", IH_NO_DELAY);
	if (vp_sc(chip, VP_IV_DELAY4WRAP) < IV_NO_DELAY)
		vsim_violation(chip, "IV_DELAY4WRAP is below %u", IV_NO_DELAY);
}

/* Finds the input in any case. Judges the registers that describe it only under line lock. */
bool vp_input_find(struct vsim_chip *chip)
{
	struct vp_timing *t = &vp_state(chip)->now;
	const struct vsim_signal *in = &t->input;
	unsigned int fields, counted, slack, htotal, vtotal;
	enum vp_source source = vp_source(chip);

	if (source == VP_FROM_RGB ? !vp_adc_find_rgb(chip, t) :
	    source == VP_FROM_PORT ? !vp_from_port(chip, t) : !vp_from_decoder(chip, t))
		return false;

	if (t->mode == VP_MODE_UNLOCKED)
		vp_check_limits(chip);

	/* A scaler that takes fields of n and n + 1 lines under one total can be a line off. */
	fields = in->interlaced ? 2 : 1;
	counted = vp_counted_fields(chip);
	slack = in->interlaced || source != VP_FROM_RGB ? fields : 0;
	htotal = vsim_axis_total(&in->h);
	vtotal = vsim_axis_total(&in->v);
	if (htotal != vp_sc(chip, VP_IH_TOTAL) ||
	    abs_diff(vtotal, fields / counted * vp_sc(chip, VP_IV_TOTAL)) > slack)
		return vsim_explain(&t->why, "IH_TOTAL x IV_TOTAL is %u x %u, a %s %u x %u",
				    vp_sc(chip, VP_IH_TOTAL), vp_sc(chip, VP_IV_TOTAL),
				    counted > 1 ? "frame" : "field", htotal,
				    vtotal * counted / fields);

	vp_find_window(chip, t);

	return true;
}

static int vp_draw_yuv_source(struct vsim_chip *chip, struct vsim_frame *frame)
{
	if (vp_source(chip) == VP_FROM_DECODER)
		return vp_decoder_draw(chip, frame);

	return vsim_link_frame(&chip->inputs[VSIM_VP77_PORT_IN], frame);
}

/* The input as the scaler counts it; or NULL, when the picture cannot be had. */
struct sampler *vp_input_sampler(struct vsim_chip *chip)
{
	const struct vsim_signal *in = &vp_state(chip)->now.input;
	struct sampler *sampler = vsim_sampler_alloc(in);
	struct vsim_view view = { };
	int ret;

	if (!sampler)
		return NULL;

	sampler->top -= vp_v_origin(chip);
	sampler->first_row = in->interlaced && chip->bottom_field;
	sampler->blanked = vp_sc(chip, VP_IH_PULW);

	if (vp_source(chip) == VP_FROM_RGB) {
		ret = vp_adc_set_sampler(chip, sampler, vp_h_origin(chip, in));
	} else {
		ret = vp_draw_yuv_source(chip, &view.frame);
		vsim_sampler_take(sampler, &view);
		sampler->origin = vp_h_origin(chip, in) * SAMPLER_PHASES;
	}

	if (ret || vsim_sampler_start(sampler)) {
		vsim_sampler_free(sampler);
		return NULL;
	}

	return sampler;
}

static int vp_draw_rgb(struct vsim_chip *chip, struct vsim_frame *frame, unsigned int width,
		       unsigned int height)
{
	unsigned int left = vp_sc(chip, VP_IH_ASTART), top = vp_input_lines(chip, VP_IV_ASTART);
	struct sampler *sampler = vp_input_sampler(chip);
	int ret = sampler ? vsim_frame_alloc(frame, width, height) : -ENOMEM;

	for (unsigned int y = 0; !ret && left < sampler->width && y < height; y++) {
		vsim_sampler_run(sampler, top + y);
		memcpy(vsim_pixel(frame, 0, y), sampler_at(sampler, left),
		       min(width, sampler->width - left) * VSIM_COMPONENTS);
	}

	vsim_sampler_free(sampler);

	return ret;
}

static int vp_draw_yuv(struct vsim_chip *chip, struct vsim_frame *frame, unsigned int width,
		       unsigned int height)
{
	int blanked = vp_sc(chip, VP_IH_PULW) - vp_sc(chip, VP_IH_ASTART);
	const struct vp_timing *t = &vp_state(chip)->now;
	int ret;

	ret = vp_draw_yuv_source(chip, frame);
	if (ret)
		return ret;

	if (t->input.interlaced)
		vsim_field_keep(frame, chip->bottom_field);
	if (vp_sc(chip, VP_INCODE))
		vsim_chroma_flip_sign(frame);
	vsim_chroma_422(frame);

	ret = vsim_frame_crop(frame, t->left, t->top, width, height, vsim_ycbcr_black);
	if (ret || vp_sc(chip, VP_AHREF_USE))
		return ret;

	for (unsigned int y = 0; blanked > 0 && y < height; y++)
		memset(vsim_pixel(frame, 0, y), 0, umin(blanked, width) * VSIM_COMPONENTS);

	return 0;
}

/* One field in the input window. The caller frees @frame, after an error too. */
int vp_input_draw(struct vsim_chip *chip, struct vsim_frame *frame)
{
	unsigned int width = vp_sc(chip, VP_IH_AWIDTH), height = vp_input_lines(chip, VP_IV_AWIDTH);
	bool yuv = vp_source(chip) != VP_FROM_RGB;
	int ret;

	ret = (yuv ? vp_draw_yuv : vp_draw_rgb)(chip, frame, width, height);
	if (!ret && vp_sc(chip, VP_SWAP_RB))
		vsim_swap_components(frame, yuv, 2);

	return ret;
}
