// SPDX-License-Identifier: GPL-2.0
/* SAA4977 model: a display line, from the memory's read window to the DACs. */

#include <linux/math.h>
#include <linux/minmax.h>

#include "../../pixel/colour.h"
#include "../../pixel/enhance.h"
#include "../../pixel/scale.h"
#include "saa4977-model.h"

/*
 * The manual gives no pipeline delays, so Table 59 is the yardstick: with its
 * values the picture is centred, and the DACs' window is the screen.
 */
#define SAA_HBDASTA_59		0x057
#define SAA_HBDASTO_59		0x1f4
#define SAA_HDAVSTA_59		0x021
#define SAA_HDAVSTO_59		0x1e0
#define SAA_HWESTA_59		0x02
#define SAA_HWESTO_59		0xa5
#define SAA_HRE_STEPS_59	420	/* in the standard format */

#define SAA_STEP		2	/* clocks in a unit of the memory controller */
#define SAA_PANEL_STEP		4
#define SAA_BOX_STEP		4	/* unconfirmed: the least that reaches all of a line */
#define SAA_FIRST_CLOCK		(SAA_STEP * SAA_HBDASTA_59)
#define SAA_CLOCKS		(SAA_STEP * SAA_HBDASTO_59 - SAA_FIRST_CLOCK)
#define SAA_READ_MARGIN		((SAA_STEP * SAA_HRE_STEPS_59 - SAA_CLOCKS) / 2)
#define SAA_HDAV_LEAD		49	/* clocks by which the single field's HRE is early */

#define SAA_HDMSB_DEFAULT	0xaa
#define SAA_MSB			0x100

/* Bits of HDMSB; each stop follows its start. */
enum saa_window {
	SAA_HDAV = 0,
	SAA_HBDA = 2,
	SAA_HRE = 4,
};

/* By concept, then standard, 14:9 and 16:9. */
static const u8 saa_hresta_59[][3] = {
	{ 0x3b, 0x53, 0x6d }, { 0x21, 0x39, 0x51 }, { 0x15, 0x31, 0x49 },
};

static const u8 saa_hwe_delay_59[][3] = {
	{ 0x26, 0x26, 0x26 }, { 0x27, 0x26, 0x26 }, { 0x27, 0x26, 0x26 },
};

static int saa_pixels(int clocks)
{
	return DIV_ROUND_CLOSEST(clocks * SAA_WIDTH, SAA_CLOCKS);
}

static int saa_column(int clock)
{
	return saa_pixels(clock - SAA_FIRST_CLOCK);
}

static unsigned int saa_format(struct vsim_chip *chip)
{
	return saa_get(chip, SAA_COMPRESS) ? 1 + saa_get(chip, SAA_COMP_MODE) : 0;
}

/* In clocks: the registers at @start and after it under direct control, or else @own. */
static struct saa_span saa_window(struct vsim_chip *chip, enum saa_window window, bool direct,
				  u16 start, struct saa_span own)
{
	const u8 *regs = &saa_state(chip)->firmware.active[VSIM_FIELD_ADDRESS(start)];
	u8 msbs = saa_get(chip, SAA_SET_HDMSB) ? saa_get(chip, SAA_HDMSB) : SAA_HDMSB_DEFAULT;
	u8 first = direct ? regs[0] : own.start, last = direct ? regs[1] : own.stop;

	return (struct saa_span){
		SAA_STEP * (first + (msbs & BIT(window) ? SAA_MSB : 0)),
		SAA_STEP * (last + (msbs & BIT(window + 1) ? SAA_MSB : 0)),
	};
}

/* The columns of PROZONIC's or MELZONIC's box: @own, unless it is under direct control. */
struct saa_span saa_box(struct vsim_chip *chip, struct saa_span own)
{
	int start = saa_pixels(SAA_BOX_STEP * saa_get(chip, SAA_HBOX_START) - SAA_READ_MARGIN);
	int stop = saa_pixels(SAA_BOX_STEP * saa_get(chip, SAA_HBOX_STOP) - SAA_READ_MARGIN);

	if (!saa_get(chip, SAA_SET_HBOX))
		return own;

	start = clamp(start, 0, SAA_WIDTH);

	return (struct saa_span){ start, clamp(stop, start, SAA_WIDTH) };
}

/* The lines of a field's picture that VBDA lets through. Unconfirmed: it counts from the sync. */
struct saa_span saa_shown_lines(struct vsim_chip *chip, const struct saa_mode *mode)
{
	const struct vsim_axis *v = &mode->standard->v;
	int top = (v->sync + v->back) / 2, lines = v->active / 2;
	int start = saa_get(chip, SAA_VBDASTA), stop = saa_get(chip, SAA_VBDASTO);
	bool msbs = saa_get(chip, SAA_SET_VDMSB);

	if (!saa_get(chip, SAA_SET_VBDA))
		return (struct saa_span){ 0, lines };

	/* Table 19: by default only the stop has its ninth bit. */
	if (msbs && saa_get(chip, SAA_VBDASTA_MSB))
		start += SAA_MSB;
	if (!msbs || saa_get(chip, SAA_VBDASTO_MSB))
		stop += SAA_MSB;

	start = clamp(start - top, 0, lines);

	return (struct saa_span){ start, clamp(stop - top, start, lines) };
}

/* By how many clocks an acquisition register is later than @usual. */
static int saa_write_lag(struct vsim_chip *chip, u16 enable, u16 field, u8 usual)
{
	if (!saa_get(chip, enable))
		return 0;
	if (saa_get(chip, SAA_DIGITAL_DECODER))
		return SAA_STEP * ((u8)(2 * saa_get(chip, field)) - round_down(usual, 2));

	return SAA_STEP * ((int)saa_get(chip, field) - usual);
}

/* Sets @count components, from the last one back, in the columns from @start to @stop. */
static void saa_paint(struct vsim_frame *field, int start, int stop, const u8 *colour,
		      unsigned int count)
{
	const unsigned int skip = VSIM_COMPONENTS - count;

	start = max(start, 0);
	stop = min_t(int, stop, field->width);

	for (unsigned int y = 0; y < field->height; y++)
		for (int x = start; x < stop; x++)
			for (unsigned int c = skip; c < VSIM_COMPONENTS; c++)
				vsim_pixel(field, x, y)[c] = colour[c];
}

static void saa_paint_outside(struct vsim_frame *field, int start, int stop, const u8 *colour,
			      unsigned int count)
{
	saa_paint(field, 0, start, colour, count);
	saa_paint(field, stop, field->width, colour, count);
}

/* Moves the picture to @left of a line of full width. Its edges repeat, as overscan would. */
static int saa_place(struct vsim_frame *field, int left)
{
	const int last = field->width - 1;
	struct vsim_frame line;
	int ret;

	if (!left && field->width == SAA_WIDTH)
		return 0;

	ret = vsim_frame_alloc_unset(&line, SAA_WIDTH, field->height);
	if (ret)
		return ret;

	for (unsigned int y = 0; y < line.height; y++)
		for (int x = 0; x < SAA_WIDTH; x++)
			vsim_pixel_copy(vsim_pixel(&line, x, y),
					vsim_pixel(field, clamp(x - left, 0, last), y));
	vsim_frame_free(field);
	*field = line;

	return 0;
}

/* Compression, and the windows in which the memory is written and read. */
static int saa_read_out(struct vsim_chip *chip, struct vsim_frame *field)
{
	static const int widths[] = { SAA_WIDTH, SAA_WIDTH * 12 / 14, SAA_WIDTH * 12 / 16 };
	const unsigned int concept = saa_state(chip)->setup.fitted, format = saa_format(chip);
	const u8 own = saa_hresta_59[concept][0];
	struct saa_span read = saa_window(chip, SAA_HRE, saa_get(chip, SAA_SET_HRE), SAA_HRESTA,
					  (struct saa_span){ own, own + SAA_HRE_STEPS_59 });
	int delay = saa_write_lag(chip, SAA_SET_HWE_MAIN_DELAY, SAA_HWE_MAIN_DELAY,
				  saa_hwe_delay_59[concept][format]);
	int start = delay + saa_write_lag(chip, SAA_SET_HWE, SAA_HWESTA, SAA_HWESTA_59);
	int stop = delay + saa_write_lag(chip, SAA_SET_HWE, SAA_HWESTO, SAA_HWESTO_59);
	int left = (SAA_WIDTH - widths[format]) / 2 +
		   saa_pixels(read.start - SAA_STEP * saa_hresta_59[concept][format]);
	int first = left - saa_pixels(SAA_READ_MARGIN);
	int ret;

	saa_paint(field, SAA_WIDTH + saa_pixels(stop + SAA_READ_MARGIN), SAA_WIDTH,
		  vsim_ycbcr_black, VSIM_COMPONENTS);

	ret = saa_place(field, -saa_pixels(start)) ?:
	      vsim_resize(field, widths[format], field->height, VSIM_FILTER_CUBIC) ?:
	      saa_place(field, left);
	if (!ret)
		saa_paint_outside(field, first, first + saa_pixels(read.stop - read.start),
				  vsim_ycbcr_black, VSIM_COMPONENTS);

	return ret;
}

static int saa_enhance(struct vsim_chip *chip, struct vsim_frame *field)
{
	static const int halves[] = { 0, 1, 2, 4 };
	static const int limits[] = { 255, 340, 425, 511 };
	const struct vsim_peaking peaking = {
		.band = halves[saa_get(chip, SAA_PEAK_A)],
		.high = halves[saa_get(chip, SAA_PEAK_B)],
		.coring = 4 * halves[saa_get(chip, SAA_PEAK_CORING)],
		.limit = limits[saa_get(chip, SAA_PEAK_LIMIT)],
	};
	const struct vsim_dcti dcti = {
		.gain = saa_get(chip, SAA_DCTI_GAIN),
		.threshold = saa_get(chip, SAA_DCTI_THRESHOLD),
		.reach = 1 + saa_get(chip, SAA_DCTI_DDX_SEL),
		.limit = 1 + saa_get(chip, SAA_DCTI_LIMIT),
		.separate = saa_get(chip, SAA_DCTI_SEPARATE),
	};

	return vsim_chroma_411(field) ?: vsim_chroma_steepen(field, &dcti) ?:
	       vsim_luma_peak(field, &peaking);
}

/*
 * overlay_y is the top 8 bits of the DAC, whose black is 48h or 10h (Table 50). The 10-bit mode
 * thus doubles the signal about half scale, which takes white from BFh to FFh.
 */
static u8 saa_overlay_luma(struct vsim_chip *chip)
{
	bool ten_bits = saa_get(chip, SAA_DISPLAY_MODE);
	int black = ten_bits ? 0x10 : 0x48, white = ten_bits ? 0xff : 0xbf;
	int level = ((int)saa_get(chip, SAA_OVERLAY_Y) - black) *
		    (VSIM_CODE_WHITE - VSIM_CODE_BLACK);

	return clamp(VSIM_CODE_BLACK + DIV_ROUND_CLOSEST(level, white - black), 0, (int)U8_MAX);
}

/* The panels start near the end of one line, and stop early in the next. */
static void saa_side_panels(struct vsim_chip *chip, struct vsim_frame *field)
{
	const u8 colour[] = {
		saa_overlay_luma(chip), saa_get(chip, SAA_OVERLAY_U) << 4,
		saa_get(chip, SAA_OVERLAY_V) << 4,
	};
	int fine = saa_get(chip, SAA_SIDEPANEL_FDEL);
	int start = saa_column(SAA_PANEL_STEP * saa_get(chip, SAA_SIDEPANEL_START) + fine);
	int stop = saa_column(SAA_PANEL_STEP * saa_get(chip, SAA_SIDEPANEL_STOP) + fine);

	if (start > stop)
		saa_paint_outside(field, stop, start, colour, VSIM_COMPONENTS);
	else
		saa_paint(field, start, stop, colour, VSIM_COMPONENTS);
}

static void saa_blank_lines(struct vsim_frame *field, struct saa_span shown)
{
	for (int y = 0; y < field->height; y++) {
		struct vsim_frame line = { field->width, 1, vsim_pixel(field, 0, y) };

		if (y < shown.start || y >= shown.stop)
			vsim_frame_fill(&line, vsim_ycbcr_black);
	}
}

/* Takes the lines of one display field from the memory to the outputs, in place. */
int saa_display(struct vsim_chip *chip, const struct saa_mode *mode, struct vsim_frame *field)
{
	struct saa_span uv = saa_window(chip, SAA_HDAV, saa_get(chip, SAA_SET_HDAV), SAA_HDAVSTA,
					(struct saa_span){ SAA_HDAVSTA_59, SAA_HDAVSTO_59 });
	struct saa_span dac = saa_window(chip, SAA_HBDA, saa_get(chip, SAA_SET_HBDA), SAA_HBDASTA,
					 (struct saa_span){ SAA_HBDASTA_59, SAA_HBDASTO_59 });
	int ret = saa_read_out(chip, field) ?: saa_enhance(chip, field);

	if (ret)
		return ret;

	saa_paint_outside(field, saa_column(uv.start + SAA_HDAV_LEAD),
			  saa_column(uv.stop + SAA_HDAV_LEAD), vsim_ycbcr_black,
			  VSIM_COMPONENTS - 1);
	saa_side_panels(chip, field);
	saa_paint_outside(field, saa_column(dac.start), saa_column(dac.stop), vsim_ycbcr_black,
			  VSIM_COMPONENTS);
	saa_blank_lines(field, saa_shown_lines(chip, mode));

	return 0;
}
