// SPDX-License-Identifier: GPL-2.0
/* VT1625 model: the pixel bus, from the host's pins to the captured window. */

#include <linux/media-bus-format.h>
#include <linux/minmax.h>

#include "../pixel/colour.h"
#include "vt1625-model.h"

/* The pins that the pixel bus shares. */
#define VT_PD_BLANKN	13
#define VT_PD_CHO	14
#define VT_PD_GPO0	15
#define VT_PD_FIELD	18
#define VT_PD_INT	19
#define VT_PD_CCIR656	12

/**
 * struct vt_layout - where a pixel's bits are
 * @pins: it uses this many, from PD0 up
 * @transfers: transfers to a pixel
 * @is_422: the second component alternates between Cb and Cr, and there is no third
 * @at: the place of each component in a word that has the first transfer at bit
 *	0, and the second above its @pins bits
 */
struct vt_layout {
	u8 pins;
	u8 transfers;
	bool is_422;
	struct {
		u8 shift;
		u8 bits;
	} at[VSIM_COMPONENTS];
};

/* Table 4. Formats 4, 11 and 12 scatter their bits as no media bus code does. */
static const struct vt_layout vt_idfs[16] = {
	[0] = { 16, 1, false, { { 11, 5 }, { 5, 6 }, { 0, 5 } } },
	[1] = { 18, 1, false, { { 12, 6 }, { 6, 6 }, { 0, 6 } } },
	[2] = { 15, 2, false, { { 22, 8 }, { 12, 8 }, { 2, 8 } } },
	[3] = { 12, 2, false, { { 16, 8 }, { 8, 8 }, { 0, 8 } } },
	[5] = { 8, 2, false, { { 10, 5 }, { 5, 5 }, { 0, 5 } } },
	[6] = { 16, 1, true, { { 8, 8 }, { 0, 8 } } },
	[7] = { 20, 1, true, { { 12, 8 }, { 2, 8 } } },
	[8] = { 10, 2, true, { { 12, 8 }, { 2, 8 } } },
	[9] = { 15, 2, false, { { 12, 8 }, { 2, 8 }, { 22, 8 } } },
	[10] = { 12, 2, false, { { 8, 8 }, { 0, 8 }, { 16, 8 } } },
};

#define VT_IDF_FIRST_YCBCR 6

/**
 * struct vt_host_format - what a host puts on the pins
 * @code: its media bus code
 * @layout: its bits. Eight-bit multiplexed YCbCr is wired to PD9 to PD2
 * @swapped: the transfers come in the other order
 */
struct vt_host_format {
	u32 code;
	const struct vt_layout *layout;
	bool swapped;
};

static const struct vt_layout vt_rgb565_2x8 = { 8, 2, false, { { 11, 5 }, { 5, 6 }, { 0, 5 } } };
static const struct vt_layout vt_uyvy_1x16 = { 16, 1, true, { { 0, 8 }, { 8, 8 } } };
static const struct vt_layout vt_uyvy_1x20 = { 20, 1, true, { { 2, 8 }, { 12, 8 } } };

static const struct vt_host_format vt_host_formats[] = {
	{ MEDIA_BUS_FMT_RGB565_1X16, &vt_idfs[0] },
	{ MEDIA_BUS_FMT_RGB666_1X18, &vt_idfs[1] },
	{ MEDIA_BUS_FMT_RGB888_2X12_LE, &vt_idfs[3] },
	{ MEDIA_BUS_FMT_RGB555_2X8_PADHI_LE, &vt_idfs[5] },
	{ MEDIA_BUS_FMT_YUYV8_1X16, &vt_idfs[6] },
	{ MEDIA_BUS_FMT_YUYV10_1X20, &vt_idfs[7] },
	{ MEDIA_BUS_FMT_UYVY8_2X8, &vt_idfs[8] },
	{ MEDIA_BUS_FMT_UYVY10_2X10, &vt_idfs[8] },
	/* Near misses, which give a picture in the wrong colours. */
	{ MEDIA_BUS_FMT_RGB888_2X12_BE, &vt_idfs[3], true },
	{ MEDIA_BUS_FMT_RGB555_2X8_PADHI_BE, &vt_idfs[5], true },
	{ MEDIA_BUS_FMT_RGB565_2X8_LE, &vt_rgb565_2x8 },
	{ MEDIA_BUS_FMT_RGB565_2X8_BE, &vt_rgb565_2x8, true },
	{ MEDIA_BUS_FMT_UYVY8_1X16, &vt_uyvy_1x16 },
	{ MEDIA_BUS_FMT_UYVY10_1X20, &vt_uyvy_1x20 },
	{ MEDIA_BUS_FMT_YUYV8_2X8, &vt_idfs[8], true },
	{ MEDIA_BUS_FMT_YUYV10_2X10, &vt_idfs[8], true },
};

static const struct vt_host_format *vt_host_format(u32 code)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(vt_host_formats); i++)
		if (vt_host_formats[i].code == code)
			return &vt_host_formats[i];

	return NULL;
}

bool vt_input_is_ycbcr(struct vsim_chip *chip)
{
	return vt_get(chip, VT_IDF) >= VT_IDF_FIRST_YCBCR;
}

static bool vt_check_shared_pins(struct vsim_chip *chip, struct vt_timing *t, unsigned int pins)
{
	static const struct {
		u64 enable;
		const char *name;
		unsigned int pin;
	} uses[] = {
		{ VT_PD_OUTPUTS, "an output enable of 1Eh", 0 },
		{ VT_CCIR656_OUT, "the CCIR656 output", VT_PD_CCIR656 },
		{ VT_BLANK_EN, "BLANK_EN", VT_PD_BLANKN },
		{ VT_CHO_EN, "CHO_EN", VT_PD_CHO },
		{ VT_GPO_EN(0), "GPO0_EN", VT_PD_GPO0 },
		{ VT_GPO_EN(1), "GPO1_EN", VT_PD_GPO0 + 1 },
		{ VT_GPO_EN(2), "GPO2_EN", VT_PD_GPO0 + 2 },
		{ VT_FO_EN, "FO_EN", VT_PD_FIELD },
		{ VT_INT_EN, "INT_EN", VT_PD_INT },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(uses); i++)
		if (vt_get(chip, uses[i].enable) && uses[i].pin < pins)
			return vsim_explain(&t->why, "%s takes a pin of the pixel bus, PD0 to PD%u",
					    uses[i].name, pins - 1);

	return true;
}

static bool vt_check_sync(struct vsim_chip *chip, struct vt_timing *t)
{
	const struct vsim_bus *bus = &t->input.bus;
	unsigned int driven = vt_get(chip, VT_HSYO) + vt_get(chip, VT_VSYO);

	if (driven && bus->has_sync)
		return vsim_explain(&t->why, "HSYO or VSYO drives a sync pin that the host drives");
	if (vt_get(chip, VT_BLANK_EN) && !bus->has_de)
		return vsim_explain(&t->why, "BLANK_EN is set, and the host does not drive BLANKN");
	if (vt_get(chip, VT_DES) && !bus->embedded_sync)
		return vsim_explain(&t->why, "DES is set, and the input has no embedded sync");
	if (!vt_get(chip, VT_DES) && !bus->has_sync && driven < 2)
		return vsim_explain(&t->why, "DES is clear, and nothing drives HSYNC and VSYNC");

	return true;
}

bool vt_input_check(struct vsim_chip *chip, struct vt_timing *t)
{
	const struct vsim_bus *bus = &t->input.bus;
	const struct vt_host_format *host = vt_host_format(bus->format);
	unsigned int idf = vt_get(chip, VT_IDF);
	unsigned int clocks = vt_get(chip, VT_XCM) + 1;

	if (!host || host->layout->transfers != vt_idfs[idf].transfers)
		return vsim_explain(&t->why, "IDF %u cannot take bus format %#06x", idf,
				    bus->format);
	if (!vsim_rate_equal(bus->clock, vsim_rate_scale(t->input.pixel_rate, clocks, 1)))
		return vsim_explain(&t->why,
				    "XCM says %ux, and XCLK has %llu Hz for %llu pixels a second",
				    clocks, vsim_rate_hz(bus->clock),
				    vsim_rate_hz(t->input.pixel_rate));
	if (bus->drive_falling == vt_get(chip, VT_MCP))
		return vsim_explain(&t->why, "a pixel starts on the edge of XCLK that MCP picks");

	return vt_check_sync(chip, t) && vt_check_shared_pins(chip, t, host->layout->pins);
}

/* With the wrong polarity, the chip takes a pulse's trailing edge for its leading one. */
static unsigned int vt_start_of(struct vsim_chip *chip, const struct vsim_signal *in,
				const struct vsim_axis *axis, u64 polarity, bool high)
{
	if (!vt_get(chip, VT_DES) && in->bus.has_sync && vt_get(chip, polarity) != high)
		return axis->back;

	return axis->sync + axis->back;
}

unsigned int vt_input_first_line(struct vsim_chip *chip, const struct vt_timing *t)
{
	return vt_start_of(chip, &t->input, &t->input.v, VT_VSP, t->input.bus.vsync_high);
}

/* Returns the pins, with the second transfer in the upper half. */
static u64 vt_drive_pins(const struct vt_host_format *host, const u8 *pixel, bool odd)
{
	const struct vt_layout *layout = host->layout;
	u32 word = 0, first, second;

	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++) {
		u8 value = pixel[c];

		/* Cr belongs to the pixel before, as Cb did. */
		if (layout->is_422 && c == 1 && odd)
			value = pixel[2 - VSIM_COMPONENTS];
		word |= value >> (8 - layout->at[c].bits) << layout->at[c].shift;
	}

	first = word & (BIT(layout->pins) - 1);
	second = word >> layout->pins;
	if (host->swapped)
		swap(first, second);

	return (u64)second << 32 | first;
}

static void vt_latch_pins(const struct vt_layout *layout, u64 pins, u8 *pixel)
{
	u32 mask = BIT(layout->pins) - 1;
	u32 word = (pins & mask) | (pins >> 32 & mask) << layout->pins;

	for (unsigned int c = 0; c < VSIM_COMPONENTS && layout->at[c].bits; c++) {
		unsigned int bits = layout->at[c].bits;
		u8 value = word >> layout->at[c].shift << (8 - bits);

		pixel[c] = value | value >> bits;
	}
}

/* From right to left, so that an odd pixel still finds its neighbour's Cr. */
static void vt_cross_bus(const struct vt_host_format *host, const struct vt_layout *layout,
			 struct vsim_frame *frame)
{
	/* Three whole bytes that are taken as they are sent arrive unchanged. */
	if (host->layout == layout && !host->swapped && layout->at[2].bits == BITS_PER_BYTE)
		return;

	for (unsigned int y = 0; y < frame->height; y++) {
		for (unsigned int x = frame->width; x--;) {
			u8 *pixel = vsim_pixel(frame, x, y);

			vt_latch_pins(layout, vt_drive_pins(host, pixel, x & 1), pixel);
		}
	}
}

/* The chip pairs chroma from the start of its window, so an odd SAV swaps Cb and Cr. */
static void vt_pair_chroma(struct vsim_frame *frame)
{
	for (unsigned int y = 0; y < frame->height; y++) {
		for (unsigned int x = 0; x < frame->width; x += 2) {
			u8 *even = vsim_pixel(frame, x, y);
			u8 *odd = vsim_pixel(frame, min(x + 1, frame->width - 1), y);

			even[2] = odd[1];
			odd[2] = even[2];
			odd[1] = even[1];
		}
	}
}

/* Unshifted, luma has black at 0 and chroma is in two's complement. */
static void vt_shift_ycbcr(struct vsim_chip *chip, struct vsim_frame *frame)
{
	if (!vt_get(chip, VT_YSH16))
		for (size_t i = 0; i < vsim_frame_bytes(frame); i += VSIM_COMPONENTS)
			frame->data[i] = umin(frame->data[i] + VSIM_CODE_BLACK, U8_MAX);

	if (!vt_get(chip, VT_CSH128))
		vsim_chroma_flip_sign(frame);
}

static int vt_capture(struct vsim_chip *chip, const struct vt_timing *t, struct vsim_frame *frame)
{
	const struct vt_layout *layout = &vt_idfs[vt_get(chip, VT_IDF)];
	const struct vsim_signal *in = &t->input;
	struct vsim_frame sent = { };
	int left = 0, ret;

	ret = vsim_link_frame(&chip->inputs[0], &sent);
	if (ret)
		return ret;

	/* An embedded code marks the start of video itself. */
	if (!t->vga && !vt_get(chip, VT_DES))
		left = vt_start_of(chip, in, &in->h, VT_HSP, in->bus.hsync_high) -
		       vt_get(chip, VT_SAV);

	vt_cross_bus(vt_host_format(in->bus.format), layout, &sent);
	vsim_frame_paste(frame, &sent, left, 0);
	vsim_frame_free(&sent);

	if (layout->is_422)
		vt_pair_chroma(frame);
	if (vt_input_is_ycbcr(chip))
		vt_shift_ycbcr(chip, frame);

	return 0;
}

/* Allocates and fills the captured window, in the input's own colour space. */
int vt_input_draw(struct vsim_chip *chip, const struct vt_timing *t, struct vsim_frame *frame)
{
	unsigned int width = t->vga ? t->input.h.active : vt_get(chip, VT_GH_ACTIVE) + 1;
	int ret;

	ret = vsim_frame_alloc(frame, width, t->input.v.active);
	if (ret)
		return ret;

	if (vt_input_is_ycbcr(chip))
		vsim_frame_fill(frame, vsim_ycbcr_black);

	/* BLANKN is high during blanking unless BLANKP is set: the opposite of a data enable. */
	if (vt_get(chip, VT_BLANK_EN) && vt_get(chip, VT_BLANKP) == t->input.bus.de_low)
		return 0;

	return vt_capture(chip, t, frame);
}
