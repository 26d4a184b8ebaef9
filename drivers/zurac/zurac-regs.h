/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The registers of the ZURAC II and III, by the datasheet's names (section 6).
 * Those that the VP77 has too belong to the common scaler core.
 */

#ifndef ZURAC_REGS_H
#define ZURAC_REGS_H

#include <vidchip/regs.h>

#define ZURAC_ID_VER			0x00
#define   ZURAC_ID			0xb2

/* INCTR0 */
#define ZURAC_DIS_IHSPOL		VIDCHIP_BIT(0x01, 7)
#define ZURAC_IHS_POL			VIDCHIP_BIT(0x01, 6)
#define ZURAC_IRGB24AB			VIDCHIP_BIT(0x01, 5)
#define ZURAC_DE_ON			VIDCHIP_BIT(0x01, 3)
#define ZURAC_DE_DELAY			VIDCHIP_BITS(0x01, 2, 0)

/* INCTR1 */
#define ZURAC_INCLK_INV			VIDCHIP_BIT(0x02, 7)
#define ZURAC_YUVF			VIDCHIP_BIT(0x02, 4)
#define ZURAC_IRGB48_OFFSET		VIDCHIP_BIT(0x02, 3)
#define ZURAC_IRGB48_BA			VIDCHIP_BIT(0x02, 2)
#define ZURAC_IRGB24			VIDCHIP_BIT(0x02, 1)
#define ZURAC_IRGBEN			VIDCHIP_BIT(0x02, 0)

/* OUTCTR0 */
#define ZURAC_DITHER_ON			VIDCHIP_BITS(0x03, 6, 5)
#define   ZURAC_DITHER_NONE		0
#define   ZURAC_DITHER_1_BIT		1
#define   ZURAC_DITHER_2_BITS		2
#define   ZURAC_DITHER_4_BITS		3
#define ZURAC_PHCLK_INV			VIDCHIP_BIT(0x03, 4)
#define ZURAC_PHCLK_OP			VIDCHIP_BITS(0x03, 3, 2)
#define ZURAC_PDE_POL			VIDCHIP_BIT(0x03, 1)
#define ZURAC_PRGB48			VIDCHIP_BIT(0x03, 0)

/* OUTCTR1 */
#define ZURAC_PVS_POL			VIDCHIP_BIT(0x04, 7)
#define ZURAC_PHS_POL			VIDCHIP_BIT(0x04, 6)
#define ZURAC_POUT_OFF			VIDCHIP_BIT(0x04, 5)

/* OUTCTR2 */
#define ZURAC_PCLKIN_EXT		VIDCHIP_BIT(0x05, 4)
#define ZURAC_PABCLK_EN			VIDCHIP_BIT(0x05, 0)

/* MISCTR0 */
#define ZURAC_GAMMAUSE			VIDCHIP_BIT(0x0a, 7)
#define ZURAC_VHSYN_SEL			VIDCHIP_BIT(0x0a, 5)
#define ZURAC_BYPASS			VIDCHIP_BIT(0x0a, 1)
#define ZURAC_DE_DIM_EN			VIDCHIP_BIT(0x0a, 0)

/* MISCTR1 */
#define ZURAC_BACLK_SEL			VIDCHIP_BIT(0x0b, 1)
#define ZURAC_IIC_ACT_DIRECT		VIDCHIP_BIT(0x0b, 0)

#define ZURAC_STATUS0			VIDCHIP_BYTE(0x0c)
#define   ZURAC_LBUDF			BIT(2)
#define   ZURAC_LBOVF			BIT(1)

/* The input window */
#define ZURAC_HREF_DELAY		VIDCHIP_BITS(0x1d, 3, 0)

/* The scaled picture on the panel */
#define ZURAC_PV_ASTART_EVEN		VIDCHIP_WORD(0x34, 11)

/* The background window, which is the panel's active area */
#define ZURAC_BV_START			VIDCHIP_WORD(0x44, 11)
#define ZURAC_BV_END			VIDCHIP_WORD(0x46, 11)

/* The dim window */
#define ZURAC_DMH_START			VIDCHIP_WORD(0x48, 11)
#define ZURAC_DMH_END			VIDCHIP_WORD(0x4a, 11)
#define ZURAC_DMV_START			VIDCHIP_WORD(0x4c, 11)
#define ZURAC_DMV_END			VIDCHIP_WORD(0x4e, 11)
#define ZURAC_DE_LIGHT			VIDCHIP_BITS(0x4f, 7, 4)

/* The scaler */
#define ZURAC_SPH_EMU			VIDCHIP_WORD(0x60, 12)
#define ZURAC_SIH_EMU			VIDCHIP_WORD(0x62, 12)
#define ZURAC_SVH_DELAY			VIDCHIP_WORD(0x64, 16)
#define   ZURAC_SVH_DELAY_ANY_MODE	0x18f4
#define ZURAC_SHDX			VIDCHIP_BITS(0x66, 6, 0)
#define ZURAC_SHDY			VIDCHIP_BITS(0x67, 6, 0)
#define ZURAC_SHHINC			VIDCHIP_BITS(0x68, 4, 0)
#define ZURAC_SVDX			VIDCHIP_BITS(0x69, 5, 0)
#define ZURAC_SVDY			VIDCHIP_BITS(0x6a, 5, 0)
#define ZURAC_SVHINC			VIDCHIP_BITS(0x6b, 4, 0)
#define ZURAC_SAHDX			VIDCHIP_BITS(0x6c, 6, 0)
#define ZURAC_SAHDY			VIDCHIP_BITS(0x6d, 6, 0)
#define ZURAC_SALGO			VIDCHIP_BITS(0x6e, 7, 6)
#define ZURAC_HSD_EN			VIDCHIP_BIT(0x6e, 5)
#define ZURAC_VSD_EN			VIDCHIP_BIT(0x6e, 4)
#define ZURAC_SAHHINC			VIDCHIP_BITS(0x6e, 3, 0)
#define ZURAC_SV_NUME			VIDCHIP_BITS(0x6f, 5, 0)
#define ZURAC_SV_DENO			VIDCHIP_BITS(0x70, 5, 0)
#define ZURAC_SDNHDX			VIDCHIP_BITS(0x71, 6, 0)
#define ZURAC_SDNHDY			VIDCHIP_BITS(0x72, 6, 0)
#define ZURAC_SDNHHINC			VIDCHIP_BITS(0x73, 3, 0)

#define ZURAC_PWM			VIDCHIP_BYTE(0x79)

/* PLLSET0, PLLSET1 and PLLCNTL. FI and RI hold their dividers less 2. */
#define ZURAC_FI			VIDCHIP_JOIN(VIDCHIP_BYTE(0xba), VIDCHIP_BIT(0xbb, 7))
#define ZURAC_ODI			VIDCHIP_BITS(0xbb, 6, 5)
#define   ZURAC_ODI_1			0
#define   ZURAC_ODI_2			2
#define   ZURAC_ODI_4			3
#define ZURAC_RI			VIDCHIP_BITS(0xbb, 4, 0)
#define ZURAC_PBP			VIDCHIP_BIT(0xbe, 6)

/* OSDCTR1 */
#define ZURAC_IOSD_EN			VIDCHIP_BIT(0xcf, 0)

/* The mode detector */
#define ZURAC_SELDE			VIDCHIP_BIT(0xd0, 6)
#define ZURAC_PULCNT			0xd6
#define ZURAC_HTOLERANCE		VIDCHIP_BITS(ZURAC_PULCNT, 1, 0)
#define   ZURAC_HTOLERANCE_8		1

extern const struct regmap_config zurac_regmap_config;

#endif
