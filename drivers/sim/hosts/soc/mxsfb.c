// SPDX-License-Identifier: GPL-2.0
/* The eLCDIF of the i.MX6UL in dot clock mode, for the driver mxsfb. */

#include <linux/bitfield.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/of.h>

#include <drm/drm_fourcc.h>

#include "display.h"

/* Each register has three more addresses, which set, clear and toggle bits. */
#define LCDIF_ALIAS			GENMASK(3, 2)
#define  ALIAS_SET			1
#define  ALIAS_CLR			2
#define  ALIAS_TOG			3

#define LCDIF_CTRL			0x00
#define  CTRL_SFTRST			BIT(31)
#define  CTRL_CLKGATE			BIT(30)
#define  CTRL_DOTCLK_MODE		BIT(17)
#define  CTRL_LCD_DATABUS_WIDTH		GENMASK(11, 10)
#define  CTRL_WORD_LENGTH		GENMASK(9, 8)
#define   WIDTH_16			0
#define   WIDTH_8			1
#define   WIDTH_18			2
#define   WIDTH_24			3
#define  CTRL_RUN			BIT(0)
#define LCDIF_CTRL1			0x10
#define  CTRL1_BYTE_PACKING_FORMAT	GENMASK(19, 16)
#define   PACKING_THREE_BYTES		0x7
#define   PACKING_ALL_BYTES		0xf
#define  CTRL1_CUR_FRAME_DONE_IRQ_EN	BIT(13)
#define  CTRL1_CUR_FRAME_DONE_IRQ	BIT(9)
#define LCDIF_TRANSFER_COUNT		0x30
#define  TRANSFER_V_COUNT		GENMASK(31, 16)
#define  TRANSFER_H_COUNT		GENMASK(15, 0)
#define LCDIF_CUR_BUF			0x40
#define LCDIF_NEXT_BUF			0x50
#define LCDIF_VDCTRL0			0x70
#define  VDCTRL0_ENABLE_PRESENT		BIT(28)
#define  VDCTRL0_VSYNC_POL		BIT(27)
#define  VDCTRL0_HSYNC_POL		BIT(26)
#define  VDCTRL0_DOTCLK_POL		BIT(25)
#define  VDCTRL0_ENABLE_POL		BIT(24)
#define  VDCTRL0_VSYNC_PULSE_WIDTH	GENMASK(17, 0)
#define LCDIF_VDCTRL1			0x80
#define LCDIF_VDCTRL2			0x90
#define  VDCTRL2_HSYNC_PULSE_WIDTH	GENMASK(31, 18)
#define  VDCTRL2_HSYNC_PERIOD		GENMASK(17, 0)
#define LCDIF_VDCTRL3			0xa0
#define  VDCTRL3_HORIZONTAL_WAIT_CNT	GENMASK(27, 16)
#define  VDCTRL3_VERTICAL_WAIT_CNT	GENMASK(15, 0)
#define LCDIF_VDCTRL4			0xb0
#define  VDCTRL4_SYNC_SIGNALS_ON	BIT(18)
#define  VDCTRL4_H_VALID_DATA_CNT	GENMASK(17, 0)
#define LCDIF_AS_CTRL			0x210
#define  AS_CTRL_ALPHA			GENMASK(15, 8)
#define  AS_CTRL_FORMAT			GENMASK(7, 4)
#define   AS_FORMAT_ARGB8888		0x0
#define   AS_FORMAT_RGB888		0x4
#define   AS_FORMAT_RGB565		0xe
#define  AS_CTRL_ALPHA_CTRL		GENMASK(2, 1)
#define   ALPHA_CTRL_EMBEDDED		0
#define   ALPHA_CTRL_OVERRIDE		1
#define  AS_CTRL_AS_ENABLE		BIT(0)
#define LCDIF_AS_NEXT_BUF		0x230

/* The alpha surface sends so many bytes before those at its address, as mxsfb's authors found. */
#define AS_LEAD_BYTES			64

static void vsim_mxsfb_reset(struct vsim_soc *soc)
{
	VSIM_REG(soc, LCDIF_CTRL) = CTRL_SFTRST | CTRL_CLKGATE;
}

static void vsim_mxsfb_write(struct vsim_soc *soc, unsigned int reg, u32 value)
{
	u32 *stored = &VSIM_REG(soc, reg & ~LCDIF_ALIAS);

	switch (FIELD_GET(LCDIF_ALIAS, reg)) {
	case ALIAS_SET:
		*stored |= value;
		break;
	case ALIAS_CLR:
		*stored &= ~value;
		break;
	case ALIAS_TOG:
		*stored ^= value;
		break;
	default:
		*stored = value;
	}

	/* Leaving dot clock mode is how the controller is stopped. */
	if (!(VSIM_REG(soc, LCDIF_CTRL) & CTRL_DOTCLK_MODE))
		VSIM_REG(soc, LCDIF_CTRL) &= ~CTRL_RUN;

	vsim_display_update(soc);
}

static bool vsim_mxsfb_irq_pending(struct vsim_soc *soc)
{
	u32 ctrl1 = VSIM_REG(soc, LCDIF_CTRL1);

	return (ctrl1 & CTRL1_CUR_FRAME_DONE_IRQ) && (ctrl1 & CTRL1_CUR_FRAME_DONE_IRQ_EN);
}

static void vsim_mxsfb_raster(struct vsim_soc *soc, struct vsim_raster *raster)
{
	static const u32 formats[] = {
		[WIDTH_16] = MEDIA_BUS_FMT_RGB565_1X16,
		[WIDTH_8] = MEDIA_BUS_FMT_RGB888_3X8,
		[WIDTH_18] = MEDIA_BUS_FMT_RGB666_1X18,
		[WIDTH_24] = MEDIA_BUS_FMT_RGB888_1X24,
	};
	u32 ctrl = VSIM_REG(soc, LCDIF_CTRL);
	u32 count = VSIM_REG(soc, LCDIF_TRANSFER_COUNT);
	u32 vdctrl0 = VSIM_REG(soc, LCDIF_VDCTRL0);
	u32 vdctrl2 = VSIM_REG(soc, LCDIF_VDCTRL2);
	u32 vdctrl3 = VSIM_REG(soc, LCDIF_VDCTRL3);
	u32 vdctrl4 = VSIM_REG(soc, LCDIF_VDCTRL4);

	if ((ctrl & (CTRL_SFTRST | CTRL_CLKGATE | CTRL_RUN)) != CTRL_RUN ||
	    !(vdctrl4 & VDCTRL4_SYNC_SIGNALS_ON))
		return;

	raster->h = vsim_display_axis(FIELD_GET(VDCTRL2_HSYNC_PULSE_WIDTH, vdctrl2),
				      FIELD_GET(VDCTRL3_HORIZONTAL_WAIT_CNT, vdctrl3),
				      FIELD_GET(VDCTRL4_H_VALID_DATA_CNT, vdctrl4),
				      FIELD_GET(VDCTRL2_HSYNC_PERIOD, vdctrl2));
	raster->v = vsim_display_axis(FIELD_GET(VDCTRL0_VSYNC_PULSE_WIDTH, vdctrl0),
				      FIELD_GET(VDCTRL3_VERTICAL_WAIT_CNT, vdctrl3),
				      FIELD_GET(TRANSFER_V_COUNT, count),
				      VSIM_REG(soc, LCDIF_VDCTRL1));
	raster->divider = 1;
	raster->format = formats[FIELD_GET(CTRL_LCD_DATABUS_WIDTH, ctrl)];
	raster->drive_falling = !(vdctrl0 & VDCTRL0_DOTCLK_POL);
	raster->hsync_high = vdctrl0 & VDCTRL0_HSYNC_POL;
	raster->vsync_high = vdctrl0 & VDCTRL0_VSYNC_POL;
	raster->de_low = !(vdctrl0 & VDCTRL0_ENABLE_POL);
	raster->no_de = !(vdctrl0 & VDCTRL0_ENABLE_PRESENT);
}

/* Both planes fill the picture. There is no pitch: each line follows the one before. */
static void vsim_mxsfb_plane(struct vsim_display *display, struct vsim_scanout *scanout, u32 format)
{
	u32 count = VSIM_REG(&display->soc, LCDIF_TRANSFER_COUNT);

	scanout->format = format;
	scanout->width = FIELD_GET(TRANSFER_H_COUNT, count);
	scanout->height = display->raster.v.active;
	scanout->pitch = scanout->width * drm_format_info(format)->cpp[0];
}

static u32 vsim_mxsfb_scanout(struct vsim_display *display, struct vsim_scanout *scanout)
{
	struct vsim_soc *soc = &display->soc;
	u32 word = FIELD_GET(CTRL_WORD_LENGTH, VSIM_REG(soc, LCDIF_CTRL));
	u32 packing = FIELD_GET(CTRL1_BYTE_PACKING_FORMAT, VSIM_REG(soc, LCDIF_CTRL1));

	if (word == WIDTH_16 && packing == PACKING_ALL_BYTES)
		vsim_mxsfb_plane(display, scanout, DRM_FORMAT_RGB565);
	else if (word == WIDTH_24 && packing == PACKING_THREE_BYTES)
		vsim_mxsfb_plane(display, scanout, DRM_FORMAT_XRGB8888);

	return VSIM_REG(soc, LCDIF_NEXT_BUF);
}

static u32 vsim_mxsfb_overlay(struct vsim_display *display, struct vsim_scanout *scanout)
{
	u32 ctrl = VSIM_REG(&display->soc, LCDIF_AS_CTRL);
	u32 format = FIELD_GET(AS_CTRL_FORMAT, ctrl);
	u32 blending = FIELD_GET(AS_CTRL_ALPHA_CTRL, ctrl);
	bool opaque = blending == ALPHA_CTRL_OVERRIDE && FIELD_GET(AS_CTRL_ALPHA, ctrl) == U8_MAX;

	if (!(ctrl & AS_CTRL_AS_ENABLE))
		return 0;

	if (format == AS_FORMAT_ARGB8888 && blending == ALPHA_CTRL_EMBEDDED)
		vsim_mxsfb_plane(display, scanout, DRM_FORMAT_ARGB8888);
	else if (format == AS_FORMAT_RGB888 && opaque)
		vsim_mxsfb_plane(display, scanout, DRM_FORMAT_XRGB8888);
	else if (format == AS_FORMAT_RGB565 && opaque)
		vsim_mxsfb_plane(display, scanout, DRM_FORMAT_RGB565);

	return VSIM_REG(&display->soc, LCDIF_AS_NEXT_BUF) - AS_LEAD_BYTES;
}

static void vsim_mxsfb_vblank(struct vsim_soc *soc)
{
	VSIM_REG(soc, LCDIF_CUR_BUF) = VSIM_REG(soc, LCDIF_NEXT_BUF);
	VSIM_REG(soc, LCDIF_CTRL1) |= CTRL1_CUR_FRAME_DONE_IRQ;
}

static const struct vsim_display_ops vsim_mxsfb_ops = {
	.soc.write = vsim_mxsfb_write,
	.soc.irq_pending = vsim_mxsfb_irq_pending,
	.reset = vsim_mxsfb_reset,
	.raster = vsim_mxsfb_raster,
	.scanout = vsim_mxsfb_scanout,
	.overlay = vsim_mxsfb_overlay,
	.vblank = vsim_mxsfb_vblank,
};

static const struct of_device_id vsim_mxsfb_of_match[] = {
	{ .compatible = "vidchip,sim-mxsfb", .data = &vsim_mxsfb_ops },
	{ }
};
MODULE_DEVICE_TABLE(of, vsim_mxsfb_of_match);

struct platform_driver vsim_mxsfb_driver = {
	.probe = vsim_display_probe,
	.driver = {
		.name = "vidchip-sim-mxsfb",
		.of_match_table = vsim_mxsfb_of_match,
	},
};
