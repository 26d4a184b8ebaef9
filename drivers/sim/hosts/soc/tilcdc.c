// SPDX-License-Identifier: GPL-2.0
/* The raster controller in the LCDC of the AM335x, for the driver tilcdc. */

#include <linux/bitfield.h>
#include <linux/module.h>
#include <linux/of.h>

#include <drm/drm_fourcc.h>

#include "display.h"

#define LCDC_PID			0x00
#define  PID_AM335X			0x4f201000
#define LCDC_CTRL			0x04
#define  CTRL_CLKDIV			GENMASK(15, 8)
#define  CTRL_MODESEL			BIT(0)
#define LCDC_RASTER_CTRL		0x28
#define  RASTER_TFT24UNPACKED		BIT(26)
#define  RASTER_TFT24			BIT(25)
#define  RASTER_PALMODE			GENMASK(21, 20)
#define   PALMODE_PALETTE_ONLY		1
#define  RASTER_LCDTFT			BIT(7)
#define  RASTER_LCDEN			BIT(0)
#define LCDC_RASTER_TIMING_0		0x2c
#define  TIMING0_HBP			GENMASK(31, 24)
#define  TIMING0_HFP			GENMASK(23, 16)
#define  TIMING0_HSW			GENMASK(15, 10)
#define  TIMING0_PPLLSB			GENMASK(9, 4)
#define  TIMING0_PPLMSB			BIT(3)
#define LCDC_RASTER_TIMING_1		0x30
#define  TIMING1_VBP			GENMASK(31, 24)
#define  TIMING1_VFP			GENMASK(23, 16)
#define  TIMING1_VSW			GENMASK(15, 10)
#define  TIMING1_LPP			GENMASK(9, 0)
#define LCDC_RASTER_TIMING_2		0x34
#define  TIMING2_HSW_HIGHBITS		GENMASK(30, 27)
#define  TIMING2_LPP_B10		BIT(26)
#define  TIMING2_IEO			BIT(23)
#define  TIMING2_IPC			BIT(22)
#define  TIMING2_IHS			BIT(21)
#define  TIMING2_IVS			BIT(20)
#define  TIMING2_HBP_HIGHBITS		GENMASK(5, 4)
#define  TIMING2_HFP_HIGHBITS		GENMASK(1, 0)
#define LCDC_LCDDMA_FB0_BASE		0x44
#define LCDC_LCDDMA_FB0_CEILING		0x48
#define LCDC_IRQSTATUS_RAW		0x58
#define  IRQ_EOF0			BIT(8)
#define  IRQ_PL				BIT(6)
#define  IRQ_DONE			BIT(0)
#define LCDC_IRQSTATUS			0x5c
#define LCDC_IRQENABLE_SET		0x60
#define LCDC_IRQENABLE_CLEAR		0x64
#define LCDC_CLKC_ENABLE		0x6c
#define  CLKC_CORE_CLK_EN		BIT(0)

#define LCDC_PIXELS_PER_UNIT		16

static void vsim_tilcdc_reset(struct vsim_soc *soc)
{
	VSIM_REG(soc, LCDC_PID) = PID_AM335X;
}

static u32 vsim_tilcdc_read(struct vsim_soc *soc, unsigned int reg)
{
	if (reg == LCDC_IRQSTATUS)
		return VSIM_REG(soc, LCDC_IRQSTATUS_RAW) & VSIM_REG(soc, LCDC_IRQENABLE_SET);

	return VSIM_REG(soc, reg == LCDC_IRQENABLE_CLEAR ? LCDC_IRQENABLE_SET : reg);
}

static bool vsim_tilcdc_loads_palette(u32 raster_ctrl)
{
	return FIELD_GET(RASTER_PALMODE, raster_ctrl) == PALMODE_PALETTE_ONLY;
}

static void vsim_tilcdc_write_raster_ctrl(struct vsim_soc *soc, u32 value)
{
	bool was_on = VSIM_REG(soc, LCDC_RASTER_CTRL) & RASTER_LCDEN;
	bool on = value & RASTER_LCDEN;

	if (on && !was_on && vsim_tilcdc_loads_palette(value))
		VSIM_REG(soc, LCDC_IRQSTATUS_RAW) |= IRQ_PL;
	if (was_on && !on)
		VSIM_REG(soc, LCDC_IRQSTATUS_RAW) |= IRQ_DONE;

	VSIM_REG(soc, LCDC_RASTER_CTRL) = value;
}

static void vsim_tilcdc_write(struct vsim_soc *soc, unsigned int reg, u32 value)
{
	switch (reg) {
	case LCDC_PID:
		break;
	case LCDC_RASTER_CTRL:
		vsim_tilcdc_write_raster_ctrl(soc, value);
		break;
	case LCDC_IRQSTATUS:
		VSIM_REG(soc, LCDC_IRQSTATUS_RAW) &= ~value;
		break;
	case LCDC_IRQSTATUS_RAW:
	case LCDC_IRQENABLE_SET:
		VSIM_REG(soc, reg) |= value;
		break;
	case LCDC_IRQENABLE_CLEAR:
		VSIM_REG(soc, LCDC_IRQENABLE_SET) &= ~value;
		break;
	default:
		VSIM_REG(soc, reg) = value;
	}

	vsim_display_update(soc);
}

static bool vsim_tilcdc_irq_pending(struct vsim_soc *soc)
{
	return vsim_tilcdc_read(soc, LCDC_IRQSTATUS);
}

static void vsim_tilcdc_raster(struct vsim_soc *soc, struct vsim_raster *raster)
{
	u32 ctrl = VSIM_REG(soc, LCDC_CTRL);
	u32 raster_ctrl = VSIM_REG(soc, LCDC_RASTER_CTRL);
	u32 t0 = VSIM_REG(soc, LCDC_RASTER_TIMING_0);
	u32 t1 = VSIM_REG(soc, LCDC_RASTER_TIMING_1);
	u32 t2 = VSIM_REG(soc, LCDC_RASTER_TIMING_2);
	struct vsim_axis *h = &raster->h;
	struct vsim_axis *v = &raster->v;

	if (!(ctrl & CTRL_MODESEL) || !(VSIM_REG(soc, LCDC_CLKC_ENABLE) & CLKC_CORE_CLK_EN) ||
	    !(raster_ctrl & RASTER_LCDEN) || !(raster_ctrl & RASTER_LCDTFT) ||
	    vsim_tilcdc_loads_palette(raster_ctrl))
		return;

	h->sync = (FIELD_GET(TIMING2_HSW_HIGHBITS, t2) << 6 | FIELD_GET(TIMING0_HSW, t0)) + 1;
	h->back = (FIELD_GET(TIMING2_HBP_HIGHBITS, t2) << 8 | FIELD_GET(TIMING0_HBP, t0)) + 1;
	h->front = (FIELD_GET(TIMING2_HFP_HIGHBITS, t2) << 8 | FIELD_GET(TIMING0_HFP, t0)) + 1;
	h->active = (FIELD_GET(TIMING0_PPLMSB, t0) << 6 | FIELD_GET(TIMING0_PPLLSB, t0)) + 1;
	h->active *= LCDC_PIXELS_PER_UNIT;

	v->sync = FIELD_GET(TIMING1_VSW, t1) + 1;
	v->back = FIELD_GET(TIMING1_VBP, t1);
	v->front = FIELD_GET(TIMING1_VFP, t1);
	v->active = (FIELD_GET(TIMING2_LPP_B10, t2) << 10 | FIELD_GET(TIMING1_LPP, t1)) + 1;

	/* Raster mode does not work with a divider of 0 or 1. */
	if (FIELD_GET(CTRL_CLKDIV, ctrl) > 1)
		raster->divider = FIELD_GET(CTRL_CLKDIV, ctrl);
	raster->drive_falling = t2 & TIMING2_IPC;
	raster->hsync_high = !(t2 & TIMING2_IHS);
	raster->vsync_high = !(t2 & TIMING2_IVS);
	raster->de_low = t2 & TIMING2_IEO;
}

static u32 vsim_tilcdc_scanout(struct vsim_display *display, struct vsim_scanout *scanout)
{
	struct vsim_soc *soc = &display->soc;
	u32 raster_ctrl = VSIM_REG(soc, LCDC_RASTER_CTRL);
	u32 base = VSIM_REG(soc, LCDC_LCDDMA_FB0_BASE);
	u32 ceiling = VSIM_REG(soc, LCDC_LCDDMA_FB0_CEILING);

	/* Red and blue change pins between 16 and 24 bits: advisory 3.1.1 of the errata. */
	if (!(raster_ctrl & RASTER_TFT24))
		scanout->format = display->crossed ? DRM_FORMAT_BGR565 : DRM_FORMAT_RGB565;
	else if (raster_ctrl & RASTER_TFT24UNPACKED)
		scanout->format = display->crossed ? DRM_FORMAT_XRGB8888 : DRM_FORMAT_XBGR8888;
	else
		scanout->format = display->crossed ? DRM_FORMAT_RGB888 : DRM_FORMAT_BGR888;

	/* There is no pitch: each line follows the one before. */
	scanout->width = display->raster.h.active;
	scanout->pitch = scanout->width * drm_format_info(scanout->format)->cpp[0];
	if (ceiling > base)
		scanout->height = min(display->raster.v.active,
				      (ceiling - base + 1) / scanout->pitch);

	return base;
}

static void vsim_tilcdc_vblank(struct vsim_soc *soc)
{
	VSIM_REG(soc, LCDC_IRQSTATUS_RAW) |= IRQ_EOF0;
}

static const struct vsim_display_ops vsim_tilcdc_ops = {
	.soc.read = vsim_tilcdc_read,
	.soc.write = vsim_tilcdc_write,
	.soc.irq_pending = vsim_tilcdc_irq_pending,
	.reset = vsim_tilcdc_reset,
	.raster = vsim_tilcdc_raster,
	.scanout = vsim_tilcdc_scanout,
	.vblank = vsim_tilcdc_vblank,
};

static const struct of_device_id vsim_tilcdc_of_match[] = {
	{ .compatible = "vidchip,sim-tilcdc", .data = &vsim_tilcdc_ops },
	{ }
};
MODULE_DEVICE_TABLE(of, vsim_tilcdc_of_match);

struct platform_driver vsim_tilcdc_driver = {
	.probe = vsim_display_probe,
	.driver = {
		.name = "vidchip-sim-tilcdc",
		.of_match_table = vsim_tilcdc_of_match,
	},
};
