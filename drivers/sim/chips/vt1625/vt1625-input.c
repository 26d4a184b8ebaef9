// SPDX-License-Identifier: GPL-2.0
/* VT1625 model: the pixel bus, from the host's pins to the captured window. */

#include <linux/media-bus-format.h>
#include <linux/minmax.h>

#include "../../board/pin-map.h"
#include "../../pixel/colour.h"
#include "vt1625-model.h"

/* The pins that the pixel bus shares. */
#define VT_PD_BLANKN	13
#define VT_PD_CHO	14
#define VT_PD_GPO0	15
#define VT_PD_FIELD	18
#define VT_PD_INT	19
#define VT_PD_CCIR656	12

/* Table 4, from the highest pin down. IDF 12 follows IDF 4 below PD10, as it does above. */
static const char *const vt_idfs[16][VSIM_MAX_TRANSFERS] = {
	[0] = { "R4-0 G5-0 B4-0" },
	[1] = { "R5-0 G5-0 B5-0" },
	[2] = { "G4-0 B9-0", "R9-0 G9-5" },
	[3] = { "G3-0 B7-0", "R7-0 G7-4" },
	[4] = { "G4-2 B7-3 G0 B2-0", "R7-3 G7-5 R2-0 G1" },
	[5] = { "G2-0 B4-0", "X R4-0 G4-3" },
	[6] = { "Y7-0 C7-0" },
	[7] = { "Y9-0 C9-0" },
	[8] = { "C9-0", "Y9-0" },
	[9] = { "Y4-0 U9-0", "V9-0 Y9-5" },
	[10] = { "Y3-0 U7-0", "V7-0 Y7-4" },
	[11] = { "V7-0 U7-4", "Y7-0 U3-0" },
	[12] = { "Y4-2 U7-3 Y0 U2-0", "V7-3 Y7-5 V2-0 Y1" },
};

#define VT_IDF_FIRST_YCBCR 6

/* What the media bus codes put on the pins. Eight-bit multiplexed YCbCr is wired to PD9 to PD2. */
static const struct {
	u32 code;
	const char *rows[VSIM_MAX_TRANSFERS];
} vt_host_formats[] = {
	{ MEDIA_BUS_FMT_RGB888_2X12_LE, { "G3-0 B7-0", "R7-0 G7-4" } },
	{ MEDIA_BUS_FMT_RGB565_1X16, { "R4-0 G5-0 B4-0" } },
	{ MEDIA_BUS_FMT_RGB666_1X18, { "R5-0 G5-0 B5-0" } },
	{ MEDIA_BUS_FMT_RGB555_2X8_PADHI_LE, { "G2-0 B4-0", "X R4-0 G4-3" } },
	{ MEDIA_BUS_FMT_YUYV8_1X16, { "Y7-0 C7-0" } },
	{ MEDIA_BUS_FMT_YUYV10_1X20, { "Y9-0 C9-0" } },
	{ MEDIA_BUS_FMT_UYVY8_2X8, { "C7-0 X X", "Y7-0 X X" } },
	{ MEDIA_BUS_FMT_UYVY10_2X10, { "C9-0", "Y9-0" } },
	/* Near misses, which give a picture in the wrong colours. */
	{ MEDIA_BUS_FMT_RGB888_2X12_BE, { "R7-0 G7-4", "G3-0 B7-0" } },
	{ MEDIA_BUS_FMT_RGB555_2X8_PADHI_BE, { "X R4-0 G4-3", "G2-0 B4-0" } },
	{ MEDIA_BUS_FMT_RGB565_2X8_LE, { "G2-0 B4-0", "R4-0 G5-3" } },
	{ MEDIA_BUS_FMT_RGB565_2X8_BE, { "R4-0 G5-3", "G2-0 B4-0" } },
	{ MEDIA_BUS_FMT_UYVY8_1X16, { "C7-0 Y7-0" } },
	{ MEDIA_BUS_FMT_UYVY10_1X20, { "C9-0 Y9-0" } },
	{ MEDIA_BUS_FMT_YUYV8_2X8, { "Y7-0 X X", "C7-0 X X" } },
	{ MEDIA_BUS_FMT_YUYV10_2X10, { "Y9-0", "C9-0" } },
};

/* Finds what the host drives and what the chip latches. Returns whether their transfers match. */
static bool vt_pin_maps_find(struct vsim_chip *chip, const struct vsim_bus *bus,
			     struct vsim_pin_map *host, struct vsim_pin_map *own)
{
	*host = bus->pin_map ? *bus->pin_map : (struct vsim_pin_map){ };
	for (unsigned int i = 0; !host->transfers && i < ARRAY_SIZE(vt_host_formats); i++)
		if (vt_host_formats[i].code == bus->format)
			vsim_pin_map_parse(host, vt_host_formats[i].rows);

	return vsim_pin_map_parse(own, vt_idfs[vt_get(chip, VT_IDF)]) &&
	       host->transfers == own->transfers;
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

	for (unsigned int i = 0; i < ARRAY_SIZE(uses); i++) {
		if (!vt_get(chip, uses[i].enable))
			continue;
		if (uses[i].pin < pins)
			return vsim_explain(&t->why, "%s takes a pin of the pixel bus, PD0 to PD%u",
					    uses[i].name, pins - 1);
		if (uses[i].pin > VT_PD_CCIR656 && vt_get(chip, VT_CCIR656_OUT))
			return vsim_explain(&t->why, "%s takes a pin of the BT.656 output",
					    uses[i].name);
	}

	return true;
}

/* No pin may have two drivers, whether or not the chip looks at its input. */
bool vt_input_check_drivers(struct vsim_chip *chip, struct vt_timing *t)
{
	const struct vsim_bus *bus = &t->input.bus;
	struct vsim_pin_map host, own;

	if (bus->has_sync && !bus->hsync_input && vt_get(chip, VT_HSYO))
		return vsim_explain(&t->why, "HSYO drives a pin that the host drives");
	if (bus->has_sync && !bus->vsync_input && vt_get(chip, VT_VSYO))
		return vsim_explain(&t->why, "VSYO drives a pin that the host drives");

	vt_pin_maps_find(chip, bus, &host, &own);

	return vt_check_shared_pins(chip, t, host.pins);
}

static bool vt_check_sync_pin(struct vsim_chip *chip, struct vt_timing *t, char axis, u64 output,
			      bool host_listens, bool polarities_match)
{
	if (!t->input.bus.has_sync || !host_listens)
		return true;
	if (!vt_get(chip, output))
		return vsim_explain(&t->why, "the host waits for %cSYNC, and %cSYO is clear", axis,
				    axis);
	if (!polarities_match)
		return vsim_explain(&t->why, "%cSP sends %cSYNC at the wrong polarity for the host",
				    axis, axis);

	return true;
}

static bool vt_check_sync(struct vsim_chip *chip, struct vt_timing *t)
{
	const struct vsim_bus *bus = &t->input.bus;

	if (vt_get(chip, VT_BLANK_EN) && !bus->has_de)
		return vsim_explain(&t->why, "BLANK_EN is set, and the host does not drive BLANKN");
	if (vt_get(chip, VT_DES) && !bus->embedded_sync)
		return vsim_explain(&t->why, "DES is set, and the input has no embedded sync");
	if (!vt_get(chip, VT_DES) && !bus->has_sync)
		return vsim_explain(&t->why, "DES is clear, and the host has no HSYNC and VSYNC");
	if (!vt_get(chip, VT_DES) && t->input.interlaced &&
	    bus->field_sync == VSIM_FIELD_SYNC_BOTH &&
	    vt_get(chip, VT_FLD_TYPE) != VT_FLD_TYPE_DISREGARD)
		return vsim_explain(&t->why, "FLD_TYPE cannot tell the host's fields apart");

	return vt_check_sync_pin(chip, t, 'H', VT_HSYO, bus->hsync_input,
				 vt_get(chip, VT_HSP) == bus->hsync_high) &&
	       vt_check_sync_pin(chip, t, 'V', VT_VSYO, bus->vsync_input,
				 vt_get(chip, VT_VSP) == bus->vsync_high);
}

bool vt_input_check(struct vsim_chip *chip, struct vt_timing *t)
{
	const struct vsim_bus *bus = &t->input.bus;
	unsigned int clocks = vt_get(chip, VT_XCM) + 1;
	struct vsim_pin_map host, own;

	if (!vt_pin_maps_find(chip, bus, &host, &own))
		return vsim_explain(&t->why, "IDF %u cannot take bus format %#06x",
				    vt_get(chip, VT_IDF), bus->format);
	if (!vsim_rate_equal(bus->clock, vsim_rate_scale(t->input.pixel_rate, clocks, 1)))
		return vsim_explain(&t->why,
				    "XCM says %ux, and XCLK has %llu Hz for %llu pixels a second",
				    clocks, vsim_rate_hz(bus->clock),
				    vsim_rate_hz(t->input.pixel_rate));
	if (bus->drive_falling == vt_get(chip, VT_MCP))
		return vsim_explain(&t->why, "a pixel starts on the edge of XCLK that MCP picks");

	return vt_check_sync(chip, t) && vt_input_check_drivers(chip, t);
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

/* The datasheet's "even" field is the first, as its registers for captions show. */
static bool vt_mistakes_fields(struct vsim_chip *chip, const struct vt_timing *t)
{
	bool in_second = t->input.bus.field_sync == VSIM_FIELD_SYNC_SECOND;

	return t->input.interlaced && !t->vga && !vt_get(chip, VT_DES) &&
	       vt_get(chip, VT_FLD_TYPE) == (in_second ? VT_FLD_TYPE_COINCIDES : VT_FLD_TYPE_APART);
}

static void vt_swap_fields(struct vsim_frame *frame)
{
	for (unsigned int y = 0; y + 1 < frame->height; y += 2) {
		u8 *upper = vsim_pixel(frame, 0, y), *lower = vsim_pixel(frame, 0, y + 1);

		for (unsigned int i = 0; i < frame->width * VSIM_COMPONENTS; i++)
			swap(upper[i], lower[i]);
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

/* Draws the captured window into a zeroed @frame, in the input's own colour space. */
int vt_input_draw(struct vsim_chip *chip, const struct vt_timing *t, struct vsim_frame *frame)
{
	unsigned int width = t->vga ? t->input.h.active : vt_get(chip, VT_GH_ACTIVE) + 1;
	const u8 *black = vt_input_is_ycbcr(chip) ? vsim_ycbcr_black : NULL;
	const struct vsim_signal *in = &t->input;
	struct vsim_pin_map host, own;
	int left = 0, ret;

	/* BLANKN is high during blanking unless BLANKP is set: the opposite of a data enable. */
	if (vt_get(chip, VT_BLANK_EN) && vt_get(chip, VT_BLANKP) == in->bus.de_low)
		return vsim_frame_crop(frame, 0, 0, width, in->v.active, black);

	/* An embedded code marks the start of video itself. */
	if (!t->vga && !vt_get(chip, VT_DES))
		left = vt_start_of(chip, in, &in->h, VT_HSP, in->bus.hsync_high) -
		       vt_get(chip, VT_SAV);

	vt_pin_maps_find(chip, &in->bus, &host, &own);
	ret = vsim_link_frame(&chip->inputs[0], frame) ?: vsim_pin_map_cross(&host, &own, frame) ?:
	      vsim_frame_crop(frame, -left, 0, width, in->v.active, black);
	if (ret)
		return ret;

	if (vt_mistakes_fields(chip, t))
		vt_swap_fields(frame);
	if (own.is_422)
		vt_pair_chroma(frame);
	if (vt_input_is_ycbcr(chip))
		vt_shift_ycbcr(chip, frame);

	return 0;
}
