// SPDX-License-Identifier: GPL-2.0
/* VT1625 model: the picture's way from the captured window to one DAC. */

#include <linux/errno.h>
#include <linux/minmax.h>

#include "../../pixel/adjust.h"
#include "../../pixel/colour.h"
#include "../../pixel/scale.h"
#include "vt1625-model.h"

#define VT_BAR_LEVEL	191	/* 75% */
#define VT_NUM_BARS	8
#define VT_BLUE_BAR	6
#define VT_BLACK_BAR	7

static bool vt_output_is_709(struct vsim_chip *chip, const struct vt_timing *t)
{
	return t->hd && (vt_get(chip, VT_EN709) || vt_input_is_ycbcr(chip));
}

static int vt_draw_pattern(struct vsim_chip *chip, const struct vt_timing *t, unsigned int width,
			   unsigned int height, struct vsim_frame *frame)
{
	unsigned int type = vt_get(chip, VT_CB_TYPE);
	int ret;

	ret = vsim_frame_alloc(frame, width, height);
	if (ret)
		return ret;

	for (unsigned int x = 0; x < width; x++) {
		unsigned int bar = type == VT_CB_BLUE ? VT_BLUE_BAR : VT_BLACK_BAR;

		if (type == VT_CB_BARS)
			bar = x * VT_NUM_BARS / width;

		for (unsigned int y = 0; y < height; y++) {
			u8 *pixel = vsim_pixel(frame, x, y);

			pixel[0] = bar & 2 ? 0 : VT_BAR_LEVEL;
			pixel[1] = bar & 4 ? 0 : VT_BAR_LEVEL;
			pixel[2] = bar & 1 ? 0 : VT_BAR_LEVEL;
		}
	}

	vsim_rgb_to_ycbcr(frame, vt_output_is_709(chip, t));

	return 0;
}

static int vt_draw_input(struct vsim_chip *chip, const struct vt_timing *t,
			 struct vsim_frame *frame)
{
	bool bt709 = vt_output_is_709(chip, t);
	int ret;

	if (vt_get(chip, VT_FRNT_CB_EN))
		return vt_draw_pattern(chip, t, vt_get(chip, VT_GH_ACTIVE) + 1, t->input.v.active,
				       frame);

	ret = vt_input_draw(chip, t, frame);
	if (ret)
		return ret;

	if (!vt_input_is_ycbcr(chip)) {
		vsim_rgb_to_ycbcr(frame, bt709);
	} else if (vt_get(chip, VT_EN709) != bt709) {
		vsim_ycbcr_to_rgb(frame, !bt709);
		vsim_rgb_to_ycbcr(frame, bt709);
	}
	vsim_chroma_422(frame);

	return 0;
}

static int vt_draw_scaled(struct vsim_chip *chip, const struct vt_timing *t,
			  const struct vt_place *place, struct vsim_frame *frame)
{
	unsigned int hscale = vt_get(chip, VT_HSCALE_FAC) ?: VT_HSCALE_ONE;
	struct vsim_scale_axis h = { 0, hscale, VT_HSCALE_ONE, VSIM_FILTER_LINEAR };
	const struct vsim_scale_axis v = {
		place->height, vt_get(chip, VT_VSCALE_FAC), VT_VSCALE_ONE, VSIM_FILTER_LINEAR
	};
	int ret;

	ret = vt_draw_input(chip, t, frame) ?: vt_filter_input(chip, frame);
	if (ret)
		return ret;

	/* The line ends with TH_ACTIVE, or sooner when the input runs out. */
	h.size = min(DIV_ROUND_UP(frame->width * VT_HSCALE_ONE, hscale),
		     DIV_ROUND_UP(place->width, t->repeat));

	ret = vsim_scale(frame, &h, &v) ?: vt_filter_flicker(chip, frame);
	if (ret || t->repeat == 1)
		return ret;

	return vsim_resize(frame, t->repeat * frame->width, frame->height, VSIM_FILTER_NEAREST);
}

/* Allocates the active part of the raster and fills it with YCbCr. Free it after an error too. */
int vt_draw_raster(struct vsim_chip *chip, const struct vt_timing *t, struct vsim_frame *frame)
{
	const struct vsim_signal *raster = &t->raster;
	struct vsim_frame picture = { };
	struct vt_place place;
	int left, top, ret;

	ret = vsim_frame_alloc_unset(frame, raster->h.active, raster->v.active);
	if (ret)
		return ret;

	vsim_frame_fill(frame, vsim_ycbcr_black);
	if (t->why.text[0] || !vt_has_picture(chip, t))
		return 0;

	vt_place_find(chip, t, &place);
	if (vt_get(chip, VT_TVOUT_CB_EN))
		ret = vt_draw_pattern(chip, t, place.width, place.height, &picture);
	else
		ret = vt_draw_scaled(chip, t, &place, &picture);

	if (!ret) {
		left = place.left - raster->h.sync - raster->h.back;
		top = place.top - raster->v.sync - raster->v.back;

		/* What runs past the end of one line or frame is at the start of the next. */
		for (int i = 0; i < 4; i++)
			vsim_frame_paste(frame, &picture,
					 left - i % 2 * (int)vsim_axis_total(&raster->h),
					 top - i / 2 * (int)vsim_axis_total(&raster->v));
	}
	vsim_frame_free(&picture);

	return ret;
}

/* The three amplitude factors act ahead of the matrix. */
static noinline_for_stack void vt_convert_to_rgb(struct vsim_chip *chip, const struct vt_timing *t,
						 struct vsim_frame *frame)
{
	u8 table[VSIM_LEVELS];

	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++) {
		const int zero = vsim_ycbcr_black[c];

		for (int code = 0; code < VSIM_LEVELS; code++) {
			int scaled = vt_component_gain(chip, VT_SEL_RGB, c, code - zero);

			table[code] = clamp(zero + scaled, 0, (int)U8_MAX);
		}
		vsim_look_up(frame, c, table);
	}

	vsim_ycbcr_to_rgb(frame, vt_output_is_709(chip, t));
}

static int vt_draw(struct vsim_chip *chip, const struct vt_timing *t, enum vt_dac_sel sel,
		   struct vsim_frame *frame)
{
	int ret;

	if (t->vga) {
		ret = vt_input_draw(chip, t, frame);
		if (!ret && vt_input_is_ycbcr(chip))
			vsim_ycbcr_to_rgb(frame, vt_get(chip, VT_EN709));
		return ret;
	}

	ret = vt_draw_raster(chip, t, frame) ?: vt_filter_output(chip, t, sel, frame);
	if (!ret && sel == VT_SEL_RGB)
		vt_convert_to_rgb(chip, t, frame);

	return ret;
}

/* The components of the picture that a wire carries. */
static unsigned int vt_wire_components(enum vsim_wire wire)
{
	switch (wire) {
	case VSIM_WIRE_CVBS:
		return BIT(0) | BIT(1) | BIT(2);
	case VSIM_WIRE_C:
		return BIT(1) | BIT(2);
	case VSIM_WIRE_PB:
	case VSIM_WIRE_G:
		return BIT(1);
	case VSIM_WIRE_PR:
	case VSIM_WIRE_B:
		return BIT(2);
	default:
		return BIT(0);
	}
}

/* Puts the wire's baseband part into the first component. */
static void vt_keep_wire(enum vsim_wire wire, struct vsim_frame *frame)
{
	u8 *end = frame->data + vsim_frame_bytes(frame);

	if (wire != VSIM_WIRE_C)
		vsim_copy_component(frame, 0, frame, __ffs(vt_wire_components(wire)));
	else
		for (u8 *p = frame->data; p < end; p += VSIM_COMPONENTS)
			*p = VSIM_CODE_BLACK;
}

/* DACs with the same selection take their wires from one picture. */
unsigned int vt_dac_bundled(struct vsim_source *source, unsigned int dac, unsigned int other)
{
	struct vsim_chip *chip = vsim_source_to_chip(source);

	if (dac >= VT_NUM_DACS || other >= VT_NUM_DACS || vt_sensing(chip) == VT_SENSING_MANUAL ||
	    vt_dac_selection(chip, dac) != vt_dac_selection(chip, other) ||
	    vt_wire_components(vt_dac_wire(chip, dac)) != BIT(0))
		return 0;

	return vt_wire_components(vt_dac_wire(chip, other));
}

/* While SENSE_EN is set, every DAC holds the level of SENSE_DATA. */
static void vt_hold_sense_level(struct vsim_chip *chip, const struct vsim_analog *analog,
				struct vsim_frame *frame)
{
	int uv = vt_sense_uv(chip, true) - vt_level_uv(vt_get(chip, VT_BLANK_LEVEL));
	u8 flat[VSIM_COMPONENTS] = { 0, VSIM_CODE_NO_CHROMA, VSIM_CODE_NO_CHROMA };

	while (flat[0] < U8_MAX && vsim_analog_level_uv(&analog->level, flat[0]) < uv)
		flat[0]++;

	vsim_frame_fill(frame, flat);
}

int vt_dac_frame(struct vsim_chip *chip, unsigned int dac, struct vsim_frame *frame)
{
	struct vsim_frame drawn = { };
	struct vt_timing t;
	int ret;

	vt_timing_find(chip, &t);
	if (!vt_dac_describe(chip, &t, dac, &t.raster.analog))
		return -ENOLINK;

	ret = vt_draw(chip, &t, vt_dac_selection(chip, dac), &drawn);
	if (ret) {
		vsim_frame_free(&drawn);
		return ret;
	}

	if (vt_sensing(chip) == VT_SENSING_MANUAL)
		vt_hold_sense_level(chip, &t.raster.analog, &drawn);
	else
		vt_keep_wire(t.raster.analog.wire, &drawn);
	*frame = drawn;

	return 0;
}
