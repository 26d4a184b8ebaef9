// SPDX-License-Identifier: GPL-2.0
/* ZURAC model: from the two ports to the RGB picture in the input window. */

#include <linux/media-bus-format.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../../pixel/colour.h"
#include "../../pixel/field.h"
#include "zurac-model.h"

#define HREF_DELAY_PIXELS 4
#define VREF_DELAY_LINES 2

/* IV_TOTAL in sisfb's sets for 640 x 350 and 800 x 600, against the lines that sisfb sends. */
#define IV_TOTAL_MAX_LONG (525 - 449)
#define IV_TOTAL_MAX_SHORT (628 - 625)

static bool zr_is_yuv(struct vsim_chip *chip)
{
	return !zr_get(chip, ZR_IRGBEN);
}

static unsigned int zr_pixels_per_iclk(struct vsim_chip *chip)
{
	return zr_input_is_rgb48(chip) ? 2 : 1;
}

static enum vsim_zurac_input zr_first_port(struct vsim_chip *chip)
{
	bool b;

	if (zr_is_yuv(chip))
		b = true;
	else if (zr_input_is_rgb48(chip))
		b = zr_get(chip, ZR_IRGB48_BA);
	else
		b = zr_get(chip, ZR_IRGB24AB);

	return b ? VSIM_ZURAC_PORT_B : VSIM_ZURAC_PORT_A;
}

static enum vsim_zurac_input zr_other_port(enum vsim_zurac_input port)
{
	return port == VSIM_ZURAC_PORT_A ? VSIM_ZURAC_PORT_B : VSIM_ZURAC_PORT_A;
}

static u32 zr_expected_format(struct vsim_chip *chip)
{
	if (!zr_is_yuv(chip))
		return MEDIA_BUS_FMT_RGB888_1X24;

	return zr_get(chip, ZR_YUVF) ? MEDIA_BUS_FMT_UYVY8_2X8 : MEDIA_BUS_FMT_UYVY8_1X16;
}

static bool zr_port_find(struct vsim_chip *chip, struct zr_timing *t, enum vsim_zurac_input port,
			 struct vsim_signal *signal)
{
	const struct vsim_bus *bus = &signal->bus;
	char name = 'A' + port;

	if (!vsim_link_signal(&chip->inputs[port], signal)) {
		*signal = (struct vsim_signal){ };
		return vsim_explain(&t->why, "no signal on port %c", name);
	}

	if (bus->format != zr_expected_format(chip))
		return vsim_explain(&t->why,
				    "port %c carries bus format %#x, but INCTR1 selects %#x", name,
				    bus->format, zr_expected_format(chip));

	if (bus->pixels_per_clock != zr_pixels_per_iclk(chip))
		return vsim_explain(&t->why, "port %c has %u pixels a clock, but INCTR1 selects %u",
				    name, bus->pixels_per_clock, zr_pixels_per_iclk(chip));

	if (bus->dual_edge || bus->drive_falling == zr_get(chip, ZR_INCLK_INV))
		return vsim_explain(&t->why,
				    "port %c changes on the clock edge that INCLK_INV samples on",
				    name);

	/* RGB takes up all pins of port B, so its syncs are on port A's in any case. */
	if (!zr_is_yuv(chip) && (bus->has_sync || bus->composite_sync) &&
	    bus->drive_falling == zr_get(chip, ZR_VHSYN_SEL))
		return vsim_explain(&t->why, "the syncs change on the edge that VHSYN_SEL picks");

	return true;
}

static bool zr_second_port_find(struct vsim_chip *chip, struct zr_timing *t)
{
	const struct vsim_signal *first = &t->input.signal;
	struct vsim_signal second = { };
	bool staggered;

	if (!zr_port_find(chip, t, zr_other_port(t->input.port), &second))
		return false;

	if (!vsim_rate_equal(first->bus.clock, second.bus.clock) ||
	    first->h.active != second.h.active || first->v.active != second.v.active)
		return vsim_explain(&t->why, "ports A and B carry different timings");

	staggered = first->bus.staggered || second.bus.staggered;
	if (staggered != zr_get(chip, ZR_IRGB48_OFFSET))
		return vsim_explain(&t->why, "the ports have %s offset, against IRGB48",
				    staggered ? "an" : "no");

	return true;
}

static bool zr_baclk_sel(struct vsim_chip *chip)
{
	return zr_get(chip, zr_state(chip)->setup.baclk_sel_in_pllcntl ? ZR_PLLCNTL_BACLK_SEL :
									 ZR_BACLK_SEL);
}

/*
 * The clock on IBCLK. With 16-bit YUV a decoder gives that pin LLC, at twice the pixel
 * rate, and CREF marks every second edge. A clock that IACLK shares is the bus's own.
 */
static struct vsim_rate zr_ibclk(struct vsim_chip *chip, const struct vsim_bus *bus)
{
	bool llc = bus->format == MEDIA_BUS_FMT_UYVY8_1X16 &&
		   !zr_state(chip)->setup.port_b_clocks_iaclk;

	return vsim_rate_scale(bus->clock, llc ? 2 : 1, 1);
}

/* ICLK is IACLK or half of IBCLK, and must be the clock of the pixels that it takes. */
static bool zr_iclk_fits(struct vsim_chip *chip, struct zr_timing *t)
{
	bool port_b = t->input.port == VSIM_ZURAC_PORT_B, pair = zr_input_is_rgb48(chip);
	const struct vsim_signal *signal = &t->input.signal;
	struct vsim_rate iclk, taken;

	if (zr_baclk_sel(chip)) {
		if (!pair && port_b != zr_state(chip)->setup.port_b_clocks_iaclk)
			return vsim_explain(&t->why,
					    "BACLK_SEL picks IACLK, which lacks port %c's clock",
					    'A' + port_b);
		iclk = signal->bus.clock;
	} else {
		if (!pair && !port_b)
			return vsim_explain(&t->why,
					    "BACLK_SEL picks IBCLK, which lacks port A's clock");
		iclk = vsim_rate_scale(zr_ibclk(chip, &signal->bus), 1, 2);
	}

	taken = vsim_rate_scale(iclk, zr_pixels_per_iclk(chip), 1);
	if (!vsim_rate_equal(taken, signal->pixel_rate))
		return vsim_explain(&t->why,
				    "BACLK_SEL makes ICLK take %llu pixels a second, not %llu",
				    vsim_rate_hz(taken), vsim_rate_hz(signal->pixel_rate));

	return true;
}

static int zr_fields(const struct vsim_signal *signal)
{
	return signal->interlaced ? 2 : 1;
}

/* IH_ASTART, IH_AWIDTH or IH_TOTAL, in pixels. */
static unsigned int zr_input_pixels(struct vsim_chip *chip, u8 reg)
{
	bool clocks = chip->readings[VSIM_ZURAC_TWO_PORT_CLOCKS];

	return zr_word(chip, reg) * (clocks ? zr_pixels_per_iclk(chip) : 1);
}

/* IV_ASTART, IV_AWIDTH or IV_TOTAL, in lines of a field. */
unsigned int zr_input_lines(struct vsim_chip *chip, const struct vsim_signal *signal, u8 reg)
{
	bool frame = chip->readings[VSIM_ZURAC_INTERLACE_FRAME_LINES];

	return zr_word(chip, reg) / (frame ? zr_fields(signal) : 1);
}

/* Turns a count from the start of sync into one from the start of the picture in a field. */
static int zr_from_picture(const struct vsim_axis *axis, int count, int fields)
{
	return count % (int)DIV_ROUND_UP(vsim_axis_total(axis), fields) -
	       (int)(axis->sync + axis->back) / fields;
}

static bool zr_window_from_sync(struct vsim_chip *chip, struct zr_timing *t)
{
	struct zr_input *in = &t->input;
	const struct vsim_signal *signal = &in->signal;
	int start = zr_input_pixels(chip, ZR_IH_ASTART), lag = 0;
	int first_line = zr_input_lines(chip, signal, ZR_IV_ASTART);

	if (signal->bus.composite_sync &&
	    !vsim_hmd_feed_scaler(chip, &zr_state(chip)->hmd, &lag, &t->why))
		return false;

	in->h_origin = max_t(int, zr_word(chip, ZR_IH_DELAY4WRAP) - ZR_IH_NO_DELAY, 0);
	in->v_origin = max_t(int, zr_word(chip, ZR_IV_DELAY4WRAP) - ZR_IV_NO_DELAY, 0) + lag;

	/* Told the wrong polarity, the chip counts from the end of the pulse. */
	if (zr_get(chip, ZR_DIS_IHSPOL) && zr_get(chip, ZR_IHS_POL) == signal->bus.hsync_high)
		in->h_origin += signal->h.sync;

	in->left = zr_from_picture(&signal->h, in->h_origin + start, 1);
	in->top = zr_from_picture(&signal->v, in->v_origin + first_line, zr_fields(signal));
	in->pulse = zr_byte(chip, ZR_IH_PULW) * zr_pixels_per_iclk(chip);
	in->blanked = max((int)in->pulse - start, 0);

	return true;
}

static bool zr_window_find(struct vsim_chip *chip, struct zr_timing *t)
{
	static const s8 de_delay_clocks[] = { 0, 0, 0, 0, -2, -1, 1, 2 };
	const struct vsim_bus *bus = &t->input.signal.bus;
	struct zr_input *in = &t->input;

	if (zr_is_yuv(chip)) {
		if (!bus->has_sync && !bus->has_de && !bus->embedded_sync)
			return vsim_explain(&t->why, "the YUV input has no timing signals");
		if (zr_get(chip, ZR_DE_ON))
			return vsim_explain(&t->why, "DE_ON is set, but YUV has no DE pin");
		if (zr_get(chip, ZR_CREF_INV) != zr_state(chip)->setup.cref_low)
			return vsim_explain(&t->why, "CREF_INV is %u, but CREF is active %s",
					    zr_get(chip, ZR_CREF_INV),
					    zr_get(chip, ZR_CREF_INV) ? "high" : "low");

		in->left = zr_get(chip, ZR_HREF_DELAY) * HREF_DELAY_PIXELS;
		in->top = zr_get(chip, ZR_VREF_DELAY) * VREF_DELAY_LINES;
	} else if (zr_get(chip, ZR_DE_ON)) {
		if (!bus->has_de || bus->de_low)
			return vsim_explain(&t->why,
					    "DE_ON is set, but the input has no active-high DE");

		in->left = de_delay_clocks[zr_get(chip, ZR_DE_DELAY)] *
			   (int)zr_pixels_per_iclk(chip);
		/* Unconfirmed: the blanking stands in for the sync pulse. */
		in->h_origin = -(int)in->signal.h.front;
		in->v_origin = -(int)in->signal.v.front / zr_fields(&in->signal);
	} else {
		if (!bus->has_sync && !bus->composite_sync)
			return vsim_explain(&t->why, "DE_ON is clear, but the input has no sync");

		return zr_window_from_sync(chip, t);
	}

	return true;
}

bool zr_input_is_live(struct vsim_chip *chip, struct vsim_signal *signal)
{
	return vsim_link_signal(&chip->inputs[zr_first_port(chip)], signal);
}

/* Whether pixels and sync get in, whatever the totals say. */
bool zr_input_sense(struct vsim_chip *chip, struct zr_timing *t)
{
	struct vsim_signal *signal = &t->input.signal;

	t->input.port = zr_first_port(chip);
	if (!zr_port_find(chip, t, t->input.port, signal))
		return false;

	if (zr_input_is_rgb48(chip) && !zr_second_port_find(chip, t))
		return false;

	if (!zr_is_yuv(chip) && !zr_detect_clocks_adc(chip, &t->why))
		return false;

	if (!signal->frame_rate.num)
		return vsim_explain(&t->why, "the input has no raster");

	return zr_iclk_fits(chip, t) && zr_window_find(chip, t);
}

static bool zr_iv_total_fits(struct vsim_chip *chip, const struct vsim_signal *signal)
{
	unsigned int total = zr_input_lines(chip, signal, ZR_IV_TOTAL);
	unsigned int lines = vsim_axis_total(&signal->v);

	return total + IV_TOTAL_MAX_SHORT >= DIV_ROUND_UP(lines, zr_fields(signal)) &&
	       total <= lines / zr_fields(signal) + IV_TOTAL_MAX_LONG;
}

bool zr_input_totals_fit(struct vsim_chip *chip, struct zr_timing *t)
{
	const struct vsim_signal *signal = &t->input.signal;
	unsigned int htotal = vsim_axis_total(&signal->h);
	unsigned int vtotal = vsim_axis_total(&signal->v);

	if (htotal != zr_input_pixels(chip, ZR_IH_TOTAL) || !zr_iv_total_fits(chip, signal))
		return vsim_explain(&t->why,
				    "IH_TOTAL x IV_TOTAL is %u x %u, but the input has %u x %u%s",
				    zr_input_pixels(chip, ZR_IH_TOTAL),
				    zr_input_lines(chip, signal, ZR_IV_TOTAL), htotal,
				    vtotal / zr_fields(signal),
				    signal->interlaced ? " in a field" : "");

	return true;
}

/* Puts the pixels that @port carries into every second column of @frame, from @column on. */
static int zr_interleave(struct vsim_chip *chip, enum vsim_zurac_input port,
			 struct vsim_frame *frame, unsigned int column)
{
	struct vsim_signal signal = { };
	struct vsim_frame whole = { };
	int ret;

	if (!vsim_link_signal(&chip->inputs[port], &signal))
		return -ENOLINK;

	ret = vsim_link_frame(&chip->inputs[port], &whole);
	if (ret)
		return ret;

	for (unsigned int y = 0; y < min(frame->height, whole.height); y++)
		for (unsigned int x = 0;
		     x + column < frame->width && x + signal.bus.second_pixel < whole.width; x += 2)
			vsim_pixel_copy(vsim_pixel(frame, x + column, y),
					vsim_pixel(&whole, x + signal.bus.second_pixel, y));

	vsim_frame_free(&whole);

	return 0;
}

/* Whether the ports carry the even and the odd pixels of one part's picture, in that order. */
static bool zr_ports_are_in_order(struct vsim_chip *chip, const struct zr_input *in)
{
	const struct vsim_link *first = &chip->inputs[in->port];
	const struct vsim_link *second = &chip->inputs[zr_other_port(in->port)];
	struct vsim_signal signal;

	return first->node == second->node && first->source == second->source &&
	       !in->signal.bus.second_pixel && vsim_link_signal(second, &signal) &&
	       signal.bus.second_pixel;
}

static int zr_rgb48_frame(struct vsim_chip *chip, const struct zr_input *in,
			  struct vsim_frame *frame)
{
	return vsim_frame_alloc(frame, in->signal.h.active, in->signal.v.active) ?:
	       zr_interleave(chip, in->port, frame, 0) ?:
	       zr_interleave(chip, zr_other_port(in->port), frame, 1);
}

static void zr_yuv_decode(struct vsim_chip *chip, struct vsim_frame *frame)
{
	if (zr_get(chip, ZR_INCODE) != zr_state(chip)->setup.twos_complement)
		vsim_chroma_flip_sign(frame);

	vsim_chroma_422(frame);
	vsim_ycbcr_to_rgb(frame, false);
}

/* The whole picture in RGB. The caller frees @frame, after an error too. */
static int zr_rgb_frame(struct vsim_chip *chip, const struct zr_input *in, struct vsim_frame *frame)
{
	int ret;

	if (zr_input_is_rgb48(chip) && !zr_ports_are_in_order(chip, in))
		return zr_rgb48_frame(chip, in, frame);

	ret = vsim_link_frame(&chip->inputs[in->port], frame);
	if (!ret && zr_is_yuv(chip))
		zr_yuv_decode(chip, frame);

	return ret;
}

/* Or NULL, when the picture cannot be had. */
struct sampler *zr_input_sampler(struct vsim_chip *chip, const struct zr_input *in)
{
	struct sampler *sampler = vsim_sampler_alloc(&in->signal);
	struct vsim_view view = { };
	int ret;

	if (!sampler)
		return NULL;

	if (zr_is_yuv(chip) || zr_input_is_rgb48(chip))
		ret = zr_rgb_frame(chip, in, &view.frame);
	else
		ret = vsim_link_view(&chip->inputs[in->port], &view);

	vsim_sampler_take(sampler, &view);
	sampler->origin = in->h_origin * SAMPLER_PHASES;
	sampler->top -= in->v_origin;
	sampler->first_row = in->signal.interlaced && chip->bottom_field;
	sampler->blanked = in->pulse;

	if (ret || vsim_sampler_start(sampler)) {
		vsim_sampler_free(sampler);
		return NULL;
	}

	return sampler;
}

/* One field in the input window. The caller frees @frame, after an error too. */
int zr_input_draw(struct vsim_chip *chip, const struct zr_input *in, struct vsim_frame *frame)
{
	int ret;

	ret = zr_rgb_frame(chip, in, frame);
	if (ret)
		return ret;

	if (in->signal.interlaced)
		vsim_field_keep(frame, chip->bottom_field);

	ret = vsim_frame_crop(frame, in->left, in->top, zr_input_pixels(chip, ZR_IH_AWIDTH),
			      zr_input_lines(chip, &in->signal, ZR_IV_AWIDTH), NULL);
	if (ret)
		return ret;

	for (unsigned int y = 0; in->blanked && y < frame->height; y++)
		memset(vsim_pixel(frame, 0, y), 0,
		       min(in->blanked, frame->width) * VSIM_COMPONENTS);

	return 0;
}
