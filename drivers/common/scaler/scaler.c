// SPDX-License-Identifier: GPL-2.0
/* The scaler core that ZURAC and VP77 share, by the names of their datasheets. */

#include <linux/export.h>
#include <linux/gcd.h>
#include <linux/minmax.h>
#include <linux/module.h>

#include <vidchip/scaler/scaler.h>

#define SC_IH_ASTART		VIDCHIP_WORD(0x10, 11)
#define   SC_IH_ASTART_LOW	VIDCHIP_BYTE(0x10)
#define   SC_IH_ASTART_HIGH	VIDCHIP_BYTE(0x11)
#define SC_IH_AWIDTH		VIDCHIP_WORD(0x12, 11)
#define SC_IH_TOTAL		VIDCHIP_WORD(0x14, 11)
#define SC_IV_ASTART		VIDCHIP_WORD(0x16, 11)
#define SC_IV_AWIDTH		VIDCHIP_WORD(0x18, 11)
#define SC_IV_TOTAL		VIDCHIP_WORD(0x1a, 11)
#define SC_IH_PULW		VIDCHIP_BYTE(0x1c)
#define SC_IVS_DELAY		VIDCHIP_BITS(0x1e, 3, 0)
#define SC_PH_ASTART		VIDCHIP_WORD(0x30, 11)
#define SC_PH_AWIDTH		VIDCHIP_WORD(0x32, 11)
#define SC_PV_AWIDTH		VIDCHIP_WORD(0x36, 11)
#define SC_PV_TOTAL_EVEN	VIDCHIP_WORD(0x38, 11)
#define SC_PH_PULW		VIDCHIP_BYTE(0x3a)
#define SC_PV_PULW		VIDCHIP_BYTE(0x3b)
#define SC_BH_START		VIDCHIP_WORD(0x40, 11)
#define SC_BH_END		VIDCHIP_WORD(0x42, 11)
#define SC_IV_DELAY4WRAP	VIDCHIP_WORD(0x7c, 11)
#define   SC_IV_NO_DELAY	2
#define SC_IH_DELAY4WRAP	VIDCHIP_WORD(0x7e, 11)
#define   SC_IH_NO_DELAY	1
#define SC_RCONTRAST		VIDCHIP_BYTE(0xae)
#define SC_RBRIGHTNESS		VIDCHIP_BYTE(0xaf)
#define SC_GCONTRAST		VIDCHIP_BYTE(0xb0)
#define SC_GBRIGHTNESS		VIDCHIP_BYTE(0xb1)
#define SC_GRWADDR		0xb2	/* GGWADDR and GBWADDR follow */
#define SC_CLUTWADDR		0xb5
#define SC_BCONTRAST		VIDCHIP_BYTE(0xb7)
#define SC_BBRIGHTNESS		VIDCHIP_BYTE(0xb8)

struct u32_fract vidchip_lowest_terms(u32 numerator, u32 denominator)
{
	u32 common = gcd(numerator, denominator);

	return (struct u32_fract){ numerator / common, denominator / common };
}
EXPORT_SYMBOL_GPL(vidchip_lowest_terms);

struct vidchip_step vidchip_step(u32 numerator, u32 denominator)
{
	struct u32_fract rest = vidchip_lowest_terms(numerator % denominator, denominator);

	return (struct vidchip_step){ numerator / denominator, rest.numerator, rest.denominator };
}
EXPORT_SYMBOL_GPL(vidchip_step);

/* Less than one pixel or line may fall off the end, as in Table 10 of ZURAC's datasheet. */
void vidchip_zoom_search(u32 in, u32 room, u32 max_term, u32 max_zoom, struct vidchip_zoom *zoom)
{
	*zoom = (struct vidchip_zoom){ .factor = { 0, 1 } };

	for (u32 d = 1; d <= max_term; d++) {
		u32 n = min3(((room + 1) * d - 1) / in, max_zoom * d, max_term);
		u32 size = in * n / d;

		/* Of two factors that give the same size, the smaller loses less. */
		if (size > zoom->size ||
		    (size == zoom->size &&
		     n * zoom->factor.denominator < zoom->factor.numerator * d))
			*zoom = (struct vidchip_zoom){ { n, d }, size };
	}
}
EXPORT_SYMBOL_GPL(vidchip_zoom_search);

int devm_vidchip_scaler_tables_init(struct vidchip_regs *regs, struct vidchip_scaler_tables *tables,
				    size_t entry_size, bool seekable)
{
	int ret;

	tables->clut.seekable = seekable;
	for (unsigned int i = 0; i < VIDCHIP_COLOURS; i++) {
		tables->gamma[i].seekable = seekable;
		tables->gamma[i].may_follow = true;
	}

	ret = devm_vidchip_table_init(regs, &tables->clut, SC_CLUTWADDR,
				      VIDCHIP_SCALER_COLOURS * sizeof(u16));

	for (unsigned int i = 0; i < VIDCHIP_COLOURS && !ret; i++)
		ret = devm_vidchip_table_init(regs, &tables->gamma[i], SC_GRWADDR + i,
					      VIDCHIP_GAMMA_ENTRIES * entry_size);

	return ret;
}
EXPORT_SYMBOL_GPL(devm_vidchip_scaler_tables_init);

void vidchip_scaler_flush_start(struct vidchip_regs *regs, int *err)
{
	if (vidchip_cached(regs, SC_IH_ASTART_LOW, err) < VIDCHIP_SCALER_FIRST_PIXEL)
		vidchip_flush_field(regs, SC_IH_ASTART_HIGH, err);
}
EXPORT_SYMBOL_GPL(vidchip_scaler_flush_start);

void vidchip_scaler_stage_level(struct vidchip_regs *regs, unsigned int colour, u8 gain, s8 offset,
				int *err)
{
	static const u64 gains[] = { SC_RCONTRAST, SC_GCONTRAST, SC_BCONTRAST };
	static const u64 offsets[] = { SC_RBRIGHTNESS, SC_GBRIGHTNESS, SC_BBRIGHTNESS };

	/* In both registers, 00h is neutral and the value is in two's complement. */
	vidchip_write(regs, gains[colour], (u8)(gain - VIDCHIP_UNITY), err);
	vidchip_write(regs, offsets[colour], (u8)offset, err);
}
EXPORT_SYMBOL_GPL(vidchip_scaler_stage_level);

void vidchip_scaler_stage_levels(struct vidchip_regs *regs, const s32 *values, int *err)
{
	for (unsigned int i = 0; i < VIDCHIP_COLOURS; i++)
		vidchip_scaler_stage_level(regs, i, vidchip_picture_gain(values, i),
					   vidchip_picture_offset(values, i), err);
}
EXPORT_SYMBOL_GPL(vidchip_scaler_stage_levels);

/* Each byte of the RAMs takes a transfer, so they are bypassed if all curves are the identity. */
void vidchip_scaler_stage_gamma(struct vidchip_scaler_tables *tables,
				const struct vidchip_controls *controls)
{
	tables->curved = false;

	for (unsigned int i = 0; i < VIDCHIP_COLOURS; i++)
		tables->curved |= vidchip_gamma_fill(tables->gamma[i].wanted, tables->gamma[i].size,
						     controls->arrays[VIDCHIP_CTRL_TABLE + i],
						     controls->values[VIDCHIP_CTRL_GAMMA]);
}
EXPORT_SYMBOL_GPL(vidchip_scaler_stage_gamma);

bool vidchip_scaler_may_use_gamma(const struct vidchip_scaler_tables *tables)
{
	for (unsigned int i = 0; i < VIDCHIP_COLOURS; i++)
		if (vidchip_table_is_stale(&tables->gamma[i]))
			return false;

	return tables->curved;
}
EXPORT_SYMBOL_GPL(vidchip_scaler_may_use_gamma);

void vidchip_scaler_stage_hsync_delay(struct vidchip_regs *regs, u32 pixels, int *err)
{
	vidchip_write(regs, SC_IH_DELAY4WRAP, SC_IH_NO_DELAY + pixels, err);
}

void vidchip_scaler_stage_unused(struct vidchip_regs *regs, int *err)
{
	vidchip_write(regs, SC_IVS_DELAY, 0, err);
	vidchip_write(regs, SC_IV_DELAY4WRAP, SC_IV_NO_DELAY, err);
	vidchip_scaler_stage_hsync_delay(regs, 0, err);
}
EXPORT_SYMBOL_GPL(vidchip_scaler_stage_unused);

void vidchip_scaler_stage_input(struct vidchip_regs *regs, const struct vidchip_raster *input,
				u32 sync_clocks, int *err)
{
	vidchip_write(regs, SC_IH_ASTART, vidchip_axis_start(&input->h), err);
	vidchip_write(regs, SC_IH_AWIDTH, input->h.active, err);
	vidchip_write(regs, SC_IH_TOTAL, vidchip_axis_total(&input->h), err);
	vidchip_write(regs, SC_IV_ASTART, vidchip_axis_start(&input->v), err);
	vidchip_write(regs, SC_IV_AWIDTH, input->v.active, err);
	vidchip_write(regs, SC_IV_TOTAL, vidchip_axis_total(&input->v), err);

	/* IH_PULW is used only for blanking, so it may be shorter than the real pulse. */
	vidchip_write(regs, SC_IH_PULW, min_t(u32, sync_clocks, U8_MAX), err);
}
EXPORT_SYMBOL_GPL(vidchip_scaler_stage_input);

void vidchip_scaler_stage_output(struct vidchip_regs *regs, const struct vidchip_raster *panel,
				 u32 left, u32 width, u32 height, int *err)
{
	u32 start = vidchip_axis_start(&panel->h);

	vidchip_write(regs, SC_PH_PULW, panel->h.sync, err);
	vidchip_write(regs, SC_PV_PULW, panel->v.sync, err);
	vidchip_write(regs, SC_PV_TOTAL_EVEN, vidchip_axis_total(&panel->v), err);
	vidchip_write(regs, SC_BH_START, start, err);
	vidchip_write(regs, SC_BH_END, start + panel->h.active, err);
	vidchip_write(regs, SC_PH_ASTART, start + left, err);
	vidchip_write(regs, SC_PH_AWIDTH, width, err);
	vidchip_write(regs, SC_PV_AWIDTH, height, err);
}
EXPORT_SYMBOL_GPL(vidchip_scaler_stage_output);

MODULE_DESCRIPTION("Scaler core and mode detector for the vidchip drivers");
MODULE_LICENSE("GPL");
