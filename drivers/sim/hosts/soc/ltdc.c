// SPDX-License-Identifier: GPL-2.0
/* The LTDC of the STM32MP15, for the driver stm. */

#include <linux/bitfield.h>
#include <linux/module.h>
#include <linux/of.h>

#include <drm/drm_fourcc.h>

#include "display.h"

#define LTDC_IDR		0x00
#define  IDR_STM32MP15		0x010300
#define LTDC_LCR		0x04
#define  LCR_LAYERS		2
/* Each of these four holds the last pixel and the last line of a part, counted from the sync. */
#define LTDC_SSCR		0x08
#define LTDC_BPCR		0x0c
#define LTDC_AWCR		0x10
#define LTDC_TWCR		0x14
#define  TIMING_H		GENMASK(27, 16)
#define  TIMING_V		GENMASK(11, 0)
#define LTDC_GCR		0x18
#define  GCR_HSPOL		BIT(31)
#define  GCR_VSPOL		BIT(30)
#define  GCR_DEPOL		BIT(29)
#define  GCR_PCPOL		BIT(28)
#define  GCR_LTDCEN		BIT(0)
#define LTDC_GC2R		0x20
#define  GC2R_BW		GENMASK(6, 4)
#define LTDC_SRCR		0x24
#define LTDC_IER		0x34
#define LTDC_ISR		0x38
#define  ISR_LIF		BIT(0)
#define LTDC_ICR		0x3c
#define LTDC_CPSR		0x44
#define LTDC_L1CR		0x84
#define  LXCR_LEN		BIT(0)
#define LTDC_L1WHPCR		0x88
#define LTDC_L1WVPCR		0x8c
#define  WINDOW_STOP		GENMASK(27, 16)
#define  WINDOW_START		GENMASK(11, 0)
#define LTDC_L1PFCR		0x94
#define  LXPFCR_PF		GENMASK(2, 0)
#define LTDC_L1CACR		0x98
#define  LXCACR_CONSTA		GENMASK(7, 0)
#define LTDC_L1CFBAR		0xac
#define LTDC_L1CFBLR		0xb0
#define  LXCFBLR_CFBP		GENMASK(28, 16)
#define LTDC_L1CFBLNR		0xb4
#define LTDC_LAYER_2		0x80

#define LTDC_BUS_BYTES		8

static void vsim_ltdc_reset(struct vsim_soc *soc)
{
	VSIM_REG(soc, LTDC_IDR) = IDR_STM32MP15;
	VSIM_REG(soc, LTDC_LCR) = LCR_LAYERS;
	VSIM_REG(soc, LTDC_GC2R) = FIELD_PREP(GC2R_BW, ilog2(LTDC_BUS_BYTES));
}

static u32 vsim_ltdc_read(struct vsim_soc *soc, unsigned int reg)
{
	return reg == LTDC_CPSR ? vsim_display_line(to_vsim_display(soc)) : VSIM_REG(soc, reg);
}

static void vsim_ltdc_write(struct vsim_soc *soc, unsigned int reg, u32 value)
{
	switch (reg) {
	case LTDC_IDR:
	case LTDC_LCR:
	case LTDC_GC2R:
	case LTDC_ISR:
		break;
	case LTDC_SRCR:
		/* The layer's registers have no shadows here, so a reload is over at once. */
		break;
	case LTDC_ICR:
		VSIM_REG(soc, LTDC_ISR) &= ~value;
		break;
	default:
		VSIM_REG(soc, reg) = value;
	}

	vsim_display_update(soc);
}

static bool vsim_ltdc_irq_pending(struct vsim_soc *soc)
{
	return VSIM_REG(soc, LTDC_ISR) & VSIM_REG(soc, LTDC_IER);
}

static struct vsim_axis vsim_ltdc_axis(struct vsim_soc *soc, u32 field)
{
	u32 sync = ((VSIM_REG(soc, LTDC_SSCR) & field) >> __ffs(field)) + 1;
	u32 start = ((VSIM_REG(soc, LTDC_BPCR) & field) >> __ffs(field)) + 1;
	u32 end = ((VSIM_REG(soc, LTDC_AWCR) & field) >> __ffs(field)) + 1;
	u32 total = ((VSIM_REG(soc, LTDC_TWCR) & field) >> __ffs(field)) + 1;

	return vsim_display_axis(sync, start, end - start, total);
}

static void vsim_ltdc_raster(struct vsim_soc *soc, struct vsim_raster *raster)
{
	u32 gcr = VSIM_REG(soc, LTDC_GCR);

	if (!(gcr & GCR_LTDCEN))
		return;

	raster->h = vsim_ltdc_axis(soc, TIMING_H);
	raster->v = vsim_ltdc_axis(soc, TIMING_V);
	raster->divider = 1;
	raster->drive_falling = gcr & GCR_PCPOL;
	raster->hsync_high = gcr & GCR_HSPOL;
	raster->vsync_high = gcr & GCR_VSPOL;
	raster->de_low = gcr & GCR_DEPOL;
}

/* The length of a window on one axis, or 0 if it starts before the picture. */
static unsigned int vsim_ltdc_window(u32 position, const struct vsim_axis *axis,
				     unsigned int *offset)
{
	unsigned int start = FIELD_GET(WINDOW_START, position);
	unsigned int stop = FIELD_GET(WINDOW_STOP, position);

	if (start < axis->sync + axis->back || stop < start)
		return 0;

	*offset = start - axis->sync - axis->back;

	return stop - start + 1;
}

/* @layer is the distance of its registers from those of the first. */
static u32 vsim_ltdc_layer(struct vsim_display *display, struct vsim_scanout *scanout,
			   unsigned int layer)
{
	static const u32 formats[LXPFCR_PF + 1] = {
		DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB888, DRM_FORMAT_RGB565,
	};
	struct vsim_soc *soc = &display->soc;

	scanout->format = formats[FIELD_GET(LXPFCR_PF, VSIM_REG(soc, layer + LTDC_L1PFCR))];
	if (!(VSIM_REG(soc, layer + LTDC_L1CR) & LXCR_LEN))
		return 0;

	scanout->pitch = FIELD_GET(LXCFBLR_CFBP, VSIM_REG(soc, layer + LTDC_L1CFBLR));
	scanout->width = vsim_ltdc_window(VSIM_REG(soc, layer + LTDC_L1WHPCR), &display->raster.h,
					  &scanout->left);
	scanout->height = vsim_ltdc_window(VSIM_REG(soc, layer + LTDC_L1WVPCR), &display->raster.v,
					   &scanout->top);
	scanout->height = min(scanout->height, VSIM_REG(soc, layer + LTDC_L1CFBLNR));

	return VSIM_REG(soc, layer + LTDC_L1CFBAR);
}

static u32 vsim_ltdc_scanout(struct vsim_display *display, struct vsim_scanout *scanout)
{
	return vsim_ltdc_layer(display, scanout, 0);
}

static u32 vsim_ltdc_overlay(struct vsim_display *display, struct vsim_scanout *scanout)
{
	u32 address = vsim_ltdc_layer(display, scanout, LTDC_LAYER_2);
	u32 alpha = FIELD_GET(LXCACR_CONSTA, VSIM_REG(&display->soc, LTDC_LAYER_2 + LTDC_L1CACR));

	/* On this layer, the fourth byte of a pixel is always its alpha. */
	if (scanout->format == DRM_FORMAT_XRGB8888)
		scanout->format = DRM_FORMAT_ARGB8888;
	if (alpha != U8_MAX)
		scanout->format = 0;

	return address;
}

/* The driver always asks for the line interrupt on the first line after the picture. */
static void vsim_ltdc_vblank(struct vsim_soc *soc)
{
	VSIM_REG(soc, LTDC_ISR) |= VSIM_REG(soc, LTDC_IER) & ISR_LIF;
}

static const struct vsim_display_ops vsim_ltdc_ops = {
	.soc.read = vsim_ltdc_read,
	.soc.write = vsim_ltdc_write,
	.soc.irq_pending = vsim_ltdc_irq_pending,
	.reset = vsim_ltdc_reset,
	.raster = vsim_ltdc_raster,
	.scanout = vsim_ltdc_scanout,
	.overlay = vsim_ltdc_overlay,
	.vblank = vsim_ltdc_vblank,
};

static const struct of_device_id vsim_ltdc_of_match[] = {
	{ .compatible = "vidchip,sim-ltdc", .data = &vsim_ltdc_ops },
	{ }
};
MODULE_DEVICE_TABLE(of, vsim_ltdc_of_match);

struct platform_driver vsim_ltdc_driver = {
	.probe = vsim_display_probe,
	.driver = {
		.name = "vidchip-sim-ltdc",
		.of_match_table = vsim_ltdc_of_match,
	},
};
