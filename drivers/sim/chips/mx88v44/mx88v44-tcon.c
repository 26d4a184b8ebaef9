// SPDX-License-Identifier: GPL-2.0
/* MX88V44 model: the TCON's pulses. There is no scaler, so they alone fit a picture to a panel. */

#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/unaligned.h>

#include "mx88v44-model.h"

#define PANEL_SHARP		1
#define PANEL_INVERTED_SPS	2
#define DISPLAY_CINEMA		2
#define FIELDS			2

/* Unconfirmed: the "19.95M" clock is a fifth of the "99M" one. */
#define TCON_CLOCK_DIVIDER	5

/* Unconfirmed: 176 lines, the second field's reset value, then fill 234 rows. */
#define CINEMA_PERIOD		3

/* In picoseconds, which fit since lines come at 10 kHz or more. */
struct mx_line {
	u32 length;
	u32 count;
};

static bool mx_is_sharp(struct vsim_chip *chip)
{
	return mx_tc(chip, MX_PANEL_SEL) == PANEL_SHARP;
}

/* The counter never reaches a value beyond the line. */
static bool mx_is_reached(struct vsim_chip *chip, const struct mx_line *line, u16 field)
{
	return (u64)mx_tc(chip, field) * line->count < line->length;
}

/* From one value of the counter to the next time that it has the other. */
static u32 mx_span_ps(struct vsim_chip *chip, const struct mx_line *line, u16 start, u16 end)
{
	if (!mx_is_reached(chip, line, start) || !mx_is_reached(chip, line, end))
		return 0;

	return (line->length + (mx_tc(chip, end) - mx_tc(chip, start)) * line->count) %
	       line->length;
}

static bool mx_is_between(struct vsim_chip *chip, unsigned int count, u16 start, u16 end)
{
	return count >= mx_tc(chip, start) && count < mx_tc(chip, end);
}

static unsigned int mx_cld_divider(struct vsim_chip *chip, unsigned int count)
{
	bool outer = mx_tc(chip, MX_FCLD_SEL14_EN) &&
		     mx_is_between(chip, count, MX_FCLD_SEL(1), MX_FCLD_SEL(4));
	bool inner = mx_tc(chip, MX_FCLD_SEL23_EN) &&
		     mx_is_between(chip, count, MX_FCLD_SEL(2), MX_FCLD_SEL(3));

	return mx_tc(chip, MX_FCLD_DIV(1 + outer + inner));
}

static bool mx_cld_is_masked(struct vsim_chip *chip, unsigned int count)
{
	const u8 *tcon = mx_state(chip)->tcon;

	return count >= get_unaligned_be16(&tcon[MX_CLD_MASK_STR]) &&
	       count < get_unaligned_be16(&tcon[MX_CLD_MASK_END]);
}

/* The 27 MHz of whichever input is selected, unless the TCON takes it from the TV PLL. */
static struct vsim_rate mx_video_clock(struct vsim_chip *chip)
{
	struct mx_state *mx = mx_state(chip);

	if (mx->now.tv_pll.num)
		return mx->now.tv_pll;
	if (mx->now.locked && mx_get(chip, MX_TV_SEL))
		return mx->dec.now.clock;

	return vsim_rate_scale(mx->now.raster.pixel_rate, 2, 1);
}

/* Follows CLD from the start pulse to the latch. */
static unsigned int mx_find_columns(struct vsim_chip *chip, const struct mx_line *line)
{
	struct mx_timing *t = &mx_state(chip)->now;
	const struct vsim_axis *h = &t->raster.h;
	u32 at = mx_tc(chip, MX_SPIO_HP_STR) * line->count;
	u32 end = at + mx_span_ps(chip, line, MX_SPIO_HP_STR,
				  mx_is_sharp(chip) ? MX_CTR_TG_STR : MX_OEH_HSTR);
	s64 picture = (h->sync + h->back) * mx_period_ps(t->raster.pixel_rate);
	s64 zero = t->hsync_ps + (s64)mx_tc(chip, MX_THRST_VAL) * line->count + line->length;
	u32 tick = mx_tc(chip, MX_METH_SEL) ? mx_period_ps(mx_video_clock(chip)) :
					      mx_period_ps(t->pll) * (2 - mx_tc(chip, MX_CLD_SEL));
	unsigned int columns = 0;
	s32 within;

	while (at < end && columns < MX_MAX_COLUMNS) {
		unsigned int count = at % line->length / line->count;
		u32 period = tick * mx_cld_divider(chip, count);

		if (!period)
			break;

		div_s64_rem(zero + at, line->length, &within);
		if (!mx_cld_is_masked(chip, count))
			t->columns_ps[columns++] = within - picture;
		at += period;
	}

	return columns;
}

/* The datasheet writes a range as "start > count > end". */
static bool mx_line_is_inside(struct vsim_chip *chip, unsigned int line, u16 start, u16 end)
{
	return line > mx_tc(chip, start) && line < mx_tc(chip, end);
}

static bool mx_line_is_dropped(struct vsim_chip *chip, unsigned int field, unsigned int line)
{
	unsigned int period = mx_tc(chip, MX_MASK_MPLCND);

	if (!mx_tc(chip, MX_CLS_MASK_EN))
		return false;

	for (unsigned int n = 0; n < 2; n++) {
		unsigned int first = mx_tc(chip, MX_MASK_SUMAD(field, n));

		if (line == first || (period && line > first && !((line - first) % period)))
			return true;
	}

	return mx_line_is_inside(chip, line, MX_CLS_LP_VSTR, MX_CLS_LP_VEND);
}

static bool mx_line_is_doubled(struct vsim_chip *chip, unsigned int field, unsigned int line)
{
	return mx_tc(chip, MX_DSP_MSEL) == DISPLAY_CINEMA && mx_is_sharp(chip) &&
	       !mx_is_pal(chip) &&
	       mx_line_is_inside(chip, line, MX_MOD1_LEN_STR(field), MX_MOD1_LEN_END(field)) &&
	       !((line - mx_tc(chip, MX_MOD1_LEN_STR(field))) % CINEMA_PERIOD);
}

static s64 mx_field_time_ps(const struct mx_line *line, unsigned int lines, unsigned int count)
{
	return (s64)lines * line->length + (s64)count * line->count;
}

/* Follows CLS through one field, and gives the width of SPS. */
static unsigned int mx_find_rows(struct vsim_chip *chip, const struct mx_line *line,
				 unsigned int field, u32 *sps_ns)
{
	s64 start = mx_field_time_ps(line, mx_tc(chip, MX_SPS_LP_VSTR(field)),
				     mx_tc(chip, MX_SPS_LP_HSTR));
	s64 end = mx_field_time_ps(line, mx_tc(chip, MX_SPS_LP_VEND(field)),
				   mx_tc(chip, MX_SPS_LP_HEND));
	struct mx_timing *t = &mx_state(chip)->now;
	unsigned int fields = t->raster.interlaced ? 2 : 1, rows = 0;
	unsigned int lines = min(vsim_axis_total(&t->raster.v) / fields, MX_MAX_ROWS);
	int top = (t->raster.v.sync + t->raster.v.back) / fields - t->vsync_lines;

	*sps_ns = 0;
	if (end <= start || mx_tc(chip, MX_SPS_LP_VEND(field)) >= lines ||
	    !mx_is_reached(chip, line, MX_SPS_LP_HSTR) ||
	    !mx_is_reached(chip, line, MX_SPS_LP_HEND))
		return 0;

	*sps_ns = div_s64(end - start, PSEC_PER_NSEC);

	for (unsigned int i = 0; i < lines; i++) {
		s64 edge = mx_field_time_ps(line, i, mx_tc(chip, MX_CLS_HP_STR));

		if (mx_line_is_dropped(chip, field, i) || (!rows && (edge < start || edge >= end)))
			continue;

		for (int n = mx_line_is_doubled(chip, field, i); n >= 0 && rows < MX_MAX_ROWS; n--)
			t->rows[rows++] = i - top;
	}

	return rows;
}

static u32 mx_pulse_ns(struct vsim_chip *chip, const struct mx_line *line, u16 start, u16 end)
{
	return mx_span_ps(chip, line, start, end) / PSEC_PER_NSEC;
}

static void mx_describe_pulses(struct vsim_chip *chip, const struct mx_line *line,
			       struct vsim_lcd_drive *lcd)
{
	if (mx_is_sharp(chip)) {
		lcd->style = VSIM_LCD_SHARP;
		if (mx_is_reached(chip, line, MX_CTR_TG_STR))
			lcd->latch_ns = line->length / PSEC_PER_NSEC;
	} else {
		lcd->style = VSIM_LCD_PANASONIC;
		lcd->latch_ns = mx_pulse_ns(chip, line, MX_OEH_HSTR, MX_OEH_HEND);
		lcd->latch_low = mx_tc(chip, MX_OEH_INV_SEL);
	}

	lcd->start_ns = mx_pulse_ns(chip, line, MX_SPIO_HP_STR, MX_SPIO_HP_END);
	lcd->gate_clock_ns = mx_pulse_ns(chip, line, MX_CLS_HP_STR, MX_CLS_HP_END);
	lcd->gate_start_low = mx_tc(chip, MX_PANEL_SEL) != PANEL_INVERTED_SPS;
	lcd->common_toggles = mx_is_reached(chip, line, MX_COM_TG_STR);
	lcd->video_toggles = mx_is_reached(chip, line, MX_FPRV_TG_STR);
	lcd->right_to_left = !mx_tc(chip, MX_LEFT_RIGHT);
	lcd->bottom_to_top = !mx_tc(chip, MX_UP_DOWN);
}

/* The panel gets what the worse of the two fields gives it. The shown one's rows are kept. */
void mx_tcon_find(struct vsim_chip *chip)
{
	struct mx_timing *t = &mx_state(chip)->now;
	const bool shown = t->raster.interlaced && chip->bottom_field;
	struct vsim_signal *out = &t->output;
	struct mx_line line;

	t->tcon_clock = mx_tc(chip, MX_CLK_SEL) ? mx_video_clock(chip) :
						  vsim_rate_scale(t->pll, 1, TCON_CLOCK_DIVIDER);
	line.length = mx_period_ps(t->raster.line_rate);
	line.count = mx_period_ps(t->tcon_clock);

	out->line_rate = t->raster.line_rate;
	out->frame_rate = vsim_field_rate(&t->raster);
	out->sequence = t->raster.sequence;
	out->h.active = mx_find_columns(chip, &line);
	out->pixel_rate = vsim_rate_scale(out->line_rate, out->h.active, 1);
	out->v.active = UINT_MAX;
	out->lcd.gate_start_ns = U32_MAX;
	mx_describe_pulses(chip, &line, &out->lcd);

	for (unsigned int other = FIELDS; other--;) {
		u32 sps_ns;
		unsigned int rows = mx_find_rows(chip, &line, shown ^ other, &sps_ns);

		out->v.active = min(out->v.active, rows);
		out->lcd.gate_start_ns = min(out->lcd.gate_start_ns, sps_ns);
	}
}
