/* SPDX-License-Identifier: GPL-2.0 */
/*
 * ZURAC model: the fields that have a function, from sections 6 and 7 of the
 * datasheet. A whole register is named by the address of its low byte.
 */

#ifndef VSIM_ZURAC_REGS_H
#define VSIM_ZURAC_REGS_H

#include "../../board/regfile.h"

#define ZR_DIS_IHSPOL		VSIM_FLAG(0x01, 7)
#define ZR_IHS_POL		VSIM_FLAG(0x01, 6)
#define ZR_IRGB24AB		VSIM_FLAG(0x01, 5)
#define ZR_DEINTERLACE_ON	VSIM_FLAG(0x01, 4)
#define ZR_DE_ON		VSIM_FLAG(0x01, 3)
#define ZR_DE_DELAY		VSIM_FIELD(0x01, 2, 0)
#define ZR_INCLK_INV		VSIM_FLAG(0x02, 7)
#define ZR_ODD_POL		VSIM_FLAG(0x02, 6)
#define ZR_INCODE		VSIM_FLAG(0x02, 5)
#define ZR_YUVF			VSIM_FLAG(0x02, 4)
#define ZR_IRGB48_OFFSET	VSIM_FLAG(0x02, 3)
#define ZR_IRGB48_BA		VSIM_FLAG(0x02, 2)
#define ZR_IRGB24		VSIM_FLAG(0x02, 1)
#define ZR_IRGBEN		VSIM_FLAG(0x02, 0)
#define ZR_RELD_FHADR		VSIM_FLAG(0x03, 7)
#define ZR_DITHER_ON		VSIM_FIELD(0x03, 6, 5)
#define ZR_PHCLK_INV		VSIM_FLAG(0x03, 4)
#define ZR_PHCLK_OP		VSIM_FIELD(0x03, 3, 2)
#define ZR_PDE_POL		VSIM_FLAG(0x03, 1)
#define ZR_PRGB48		VSIM_FLAG(0x03, 0)
#define ZR_PVS_POL		VSIM_FLAG(0x04, 7)
#define ZR_PHS_POL		VSIM_FLAG(0x04, 6)
#define ZR_POUT_OFF		VSIM_FLAG(0x04, 5)
#define ZR_PCLKIN_EXT		VSIM_FLAG(0x05, 4)
#define ZR_DITHER_FDBK_ON	VSIM_FLAG(0x05, 2)
#define ZR_PABCLK_EN		VSIM_FLAG(0x05, 0)
#define ZR_GAMMAUSE		VSIM_FLAG(0x0a, 7)
#define ZR_CREF_INV		VSIM_FLAG(0x0a, 6)
#define ZR_VHSYN_SEL		VSIM_FLAG(0x0a, 5)
#define ZR_FREEZE		VSIM_FLAG(0x0a, 4)
#define ZR_BYPASS		VSIM_FLAG(0x0a, 1)
#define ZR_DE_DIM_EN		VSIM_FLAG(0x0a, 0)
#define ZR_AACMP		VSIM_FIELD(0x0b, 7, 6)
#define ZR_DITHER_RNG		VSIM_FIELD(0x0b, 5, 4)
#define ZR_EOSD_SYNSEL		VSIM_FLAG(0x0b, 3)
#define ZR_CLAMP_OFF		VSIM_FLAG(0x0b, 2)
#define ZR_BACLK_SEL		VSIM_FLAG(0x0b, 1)
#define ZR_IIC_ACT_DIRECT	VSIM_FLAG(0x0b, 0)
#define ZR_STATUS0		0x0c
#define ZR_LBUDF		BIT(2)
#define ZR_LBOVF		BIT(1)
#define ZR_IRQ			BIT(0)
#define ZR_INTCTR		0x0e	/* an enable has the place of its flag in STATUS0 */
#define ZR_INTEN		VSIM_FLAG(0x0e, 7)

#define ZR_IH_ASTART		0x10
#define ZR_IH_AWIDTH		0x12
#define ZR_IH_TOTAL		0x14
#define ZR_IV_ASTART		0x16
#define ZR_IV_AWIDTH		0x18
#define ZR_IV_TOTAL		0x1a
#define ZR_IH_PULW		0x1c
#define ZR_VREF_DELAY		VSIM_FIELD(0x1d, 7, 4)
#define ZR_HREF_DELAY		VSIM_FIELD(0x1d, 3, 0)

#define ZR_AWVSTART		0x20
#define ZR_AWVEND		0x22
#define ZR_AWHSTART		0x24
#define ZR_AWHEND		0x26

#define ZR_PH_ASTART		0x30
#define ZR_PH_AWIDTH		0x32
#define ZR_PV_ASTART_EVEN	0x34
#define ZR_PV_AWIDTH		0x36
#define ZR_PV_TOTAL_EVEN	0x38
#define ZR_PH_PULW		0x3a
#define ZR_PV_PULW		0x3b
#define ZR_PV_ASTART_ODD	0x3c
#define ZR_PV_TOTAL_ODD		0x3e
#define ZR_BH_START		0x40
#define ZR_BH_END		0x42
#define ZR_BV_START		0x44
#define ZR_BV_END		0x46
#define ZR_DMH_START		0x48
#define ZR_DMH_END		0x4a
#define ZR_DMV_START		0x4c
#define ZR_DE_LIGHT		VSIM_FIELD(0x4e, 15, 12)
#define ZR_DMV_END_LINE		VSIM_FIELD(0x4e, 10, 0)

#define ZR_OSD_FONT_LSB		0x57
#define ZR_OSD_FONT_MSB		0x58
#define ZR_OSD_DT		0x5a

#define ZR_SPH_EMU		0x60
#define ZR_SIH_EMU		0x62
#define ZR_SVDELAY		VSIM_FIELD(0x64, 12, 11)
#define ZR_SHDELAY		VSIM_FIELD(0x64, 10, 0)
/* Each of the four steps is three registers in a row: dx, dy and hinc. */
#define ZR_SHDX			0x66
#define ZR_SVDX			0x69
#define ZR_SAHDX		0x6c
#define ZR_SALGO		VSIM_FIELD(0x6e, 7, 6)
#define ZR_HSD_EN		VSIM_FLAG(0x6e, 5)
#define ZR_VSD_EN		VSIM_FLAG(0x6e, 4)
#define ZR_SAHHINC		VSIM_FIELD(0x6e, 3, 0)
#define ZR_SV_NUME		0x6f
#define ZR_SV_DENO		0x70
#define ZR_SDNHDX		0x71

#define ZR_ABDSUM		0x74
#define ZR_SOD_FRAME_NO		VSIM_FIELD(0x77, 7, 4)
#define ZR_SOD_INTRA		VSIM_FLAG(0x77, 0)
#define ZR_PWM			0x79
#define ZR_CLAMP_STA		0x7a
#define ZR_CLAMP_WIDTH		0x7b
#define ZR_IV_DELAY4WRAP	0x7c
#define ZR_IV_NO_DELAY		2
#define ZR_IH_DELAY4WRAP	0x7e
#define ZR_IH_NO_DELAY		1

#define ZR_AFZLADDR		0x82
#define ZR_AFZHSTART		0x84
#define ZR_AFZREAD		0x86
#define ZR_AXNUM		0x98
#define ZR_AXPNUM0		0x9a
#define ZR_AXP0R		0xa0
#define ZR_AH_START		0xaa

#define ZR_RCONTRAST		0xae
#define ZR_RBRIGHTNESS		0xaf
#define ZR_GCONTRAST		0xb0
#define ZR_GBRIGHTNESS		0xb1
#define ZR_GRWADDR		0xb2
#define ZR_GBWADDR		0xb4
#define ZR_CLUTWADDR		0xb5
#define ZR_BCONTRAST		0xb7
#define ZR_BBRIGHTNESS		0xb8

#define ZR_PLLSET0		0xba
#define ZR_PLLSET1		0xbb
#define ZR_PLL_F8		VSIM_FLAG(0xbb, 7)
#define ZR_PLL_OD		VSIM_FIELD(0xbb, 6, 5)
#define ZR_PLL_R		VSIM_FIELD(0xbb, 4, 0)
#define ZR_POE			VSIM_FLAG(0xbe, 7)
#define ZR_PBP			VSIM_FLAG(0xbe, 6)
#define ZR_PLLCNTL_BACLK_SEL	VSIM_FLAG(0xbe, 0)

#define ZR_OSD_H_NEG		VSIM_FLAG(0xcf, 4)
#define ZR_OSD_V_NEG		VSIM_FLAG(0xcf, 3)
#define ZR_OSD_RGBI_NEG		VSIM_FLAG(0xcf, 2)

/* The mode detector runs from here to the end of the map. */
#define ZR_HWDCNT		0xd0
#define ZR_HPERHIGH		0xd3
#define ZR_VHPERLOW		0xd4
#define ZR_VPERHIGH		0xd5

#endif
