/* SPDX-License-Identifier: GPL-2.0 */
/* MX88V44 model: the fields that have a function. Those of the decoder's core are in vdec.h. */

#ifndef VSIM_MX88V44_REGS_H
#define VSIM_MX88V44_REGS_H

#include "../../board/regfile.h"

#define MX_HCOUNT(address)	VSIM_FIELD(address, 10, 0)
#define MX_VCOUNT(address)	VSIM_FIELD(address, 8, 0)

/* Input and clocks */
#define MX_MODE_656		VSIM_FLAG(0x00, 7)
#define MX_CLK27_INV		VSIM_FLAG(0x00, 6)
#define MX_DLY			VSIM_FLAG(0x00, 5)
#define MX_VSYNC_POL		VSIM_FLAG(0x00, 4)
#define MX_HSYNC_POL		VSIM_FLAG(0x00, 3)
#define MX_TV_SEL		VSIM_FLAG(0x00, 0)
#define MX_NTPAL_CONTROL	VSIM_FLAG(0x01, 7)
#define MX_NTPAL_SEL		VSIM_FLAG(0x01, 6)
#define MX_TV_PLL_EN		VSIM_FLAG(0x01, 5)
#define MX_TVDECODER_EN		VSIM_FLAG(0x01, 4)
#define MX_LCD_EN		VSIM_FLAG(0x01, 2)
#define MX_PLL_EN		VSIM_FLAG(0x01, 1)
#define MX_OSC_EN		VSIM_FLAG(0x01, 0)
#define MX_PLL_M		0x02	/* each M has its N in the next register */
#define MX_HRST_VAL		MX_HCOUNT(0x04)
#define MX_HDS601		MX_HCOUNT(0x06)
#define MX_HVALID_STR		MX_HCOUNT(0x08)
#define MX_PLL_CONTROL		0x09
#define MX_HVALID_DUR		MX_HCOUNT(0x0a)
#define MX_TV_PLL_CONTROL	0x0b
#define MX_TV_PLL_M		0x0c
#define MX_VCORANGE(control)	VSIM_FIELD(control, 6, 5)
#define MX_PWRDBN1(control)	VSIM_FLAG(control, 4)
#define MX_PLL_DIV(control)	VSIM_FLAG(control, 3)

/* Picture; a colour is 0 for red, 1 for green and 2 for blue */
#define MX_BURST_OFF		VSIM_FLAG(0x10, 7)
#define MX_CONTRAST_EN		VSIM_FLAG(0x11, 7)
#define MX_BRIGHTNESS_EN	VSIM_FLAG(0x11, 6)
#define MX_SATURATION_EN	VSIM_FLAG(0x11, 5)
#define MX_HUE_EN		VSIM_FLAG(0x11, 4)
#define MX_GAMMA_EN		VSIM_FLAG(0x11, 3)
#define MX_GAMMA_ACCEN		VSIM_FLAG(0x11, 2)
#define MX_SHARP_EN		VSIM_FLAG(0x11, 1)
#define MX_COEFF_C(colour)	VSIM_BYTE(0x12 + (colour))
#define MX_COEFF_B(colour)	VSIM_BYTE(0x15 + (colour))
#define MX_COEFF_SAT		VSIM_BYTE(0x18)
#define MX_COEFF_H		VSIM_BYTE(0x19)
#define MX_GAMMA_DPORT		0x1b
#define MX_OSD_EN		VSIM_FLAG(0x1c, 7)
#define MX_COLOR_LOGIC		VSIM_FIELD(0x1c, 6, 5)
#define MX_FOREGROUND_EN	VSIM_FLAG(0x1c, 4)
#define MX_BACKGROUND_EN	VSIM_FLAG(0x1c, 3)
#define MX_BLENDING		VSIM_FIELD(0x1c, 2, 0)
#define MX_COLORKEY		0x1d	/* three bytes */
#define MX_SCREEN_OFF		VSIM_FLAG(0x20, 7)
#define MX_DATA_SEL		VSIM_FLAG(0x20, 6)
#define MX_FRAME_EN		VSIM_FLAG(0x20, 5)
#define MX_FRAMECOL(colour)	VSIM_BYTE(0x21 + (colour))
#define MX_EDGE_A		VSIM_BYTE(0x24)
#define MX_EDGE_B		VSIM_BYTE(0x25)
#define MX_EDGE_C		VSIM_BYTE(0x26)

/* TCON; a field is 0 for the first and 1 for the second */
#define MX_TCON_FIRST		0x30
#define MX_TCON_LAST		0x8d
#define MX_UP_DOWN		VSIM_FLAG(0x30, 7)
#define MX_LEFT_RIGHT		VSIM_FLAG(0x30, 6)
#define MX_PANEL_SEL		VSIM_FIELD(0x30, 5, 4)
#define MX_REG_READ_EN		VSIM_FLAG(0x30, 2)
#define MX_DSP_MSEL		VSIM_FIELD(0x30, 1, 0)
#define MX_THRST_VAL		VSIM_FIELD(0x31, 8, 0)
#define MX_CLS_HP_STR		MX_HCOUNT(0x33)
#define MX_CLS_HP_END		MX_HCOUNT(0x35)
#define MX_CLS_LP_VSTR		MX_VCOUNT(0x37)
#define MX_CLS_LP_VEND		MX_VCOUNT(0x39)
#define MX_MASK_MPLCND		MX_VCOUNT(0x3b)
#define MX_MASK_SUMAD(field, n)	MX_VCOUNT(0x3d + 4 * (field) + 2 * (n))
#define MX_SPIO_HP_STR		MX_HCOUNT(0x45)
#define MX_SPIO_HP_END		MX_HCOUNT(0x47)
#define MX_CTR_TG_STR		MX_HCOUNT(0x49)
#define MX_COM_TG_STR		MX_HCOUNT(0x4b)
#define MX_FPRV_TG_STR		MX_HCOUNT(0x4d)
#define MX_SPS_LP_HSTR		MX_HCOUNT(0x4f)
#define MX_SPS_LP_HEND		MX_HCOUNT(0x51)
#define MX_SPS_LP_VSTR(field)	MX_VCOUNT(0x53 + 4 * (field))
#define MX_SPS_LP_VEND(field)	MX_VCOUNT(0x55 + 4 * (field))
#define MX_MOD1_LEN_STR(field)	MX_VCOUNT(0x5b + 4 * (field))
#define MX_MOD1_LEN_END(field)	MX_VCOUNT(0x5d + 4 * (field))
#define MX_METH_SEL		VSIM_FLAG(0x68, 7)
#define MX_CLD_SEL		VSIM_FLAG(0x68, 4)
#define MX_CLK_SEL		VSIM_FLAG(0x68, 3)
#define MX_CLS_MASK_EN		VSIM_FLAG(0x68, 2)
#define MX_FCLD_SEL23_EN	VSIM_FLAG(0x68, 1)
#define MX_FCLD_SEL14_EN	VSIM_FLAG(0x68, 0)
#define MX_FCLD_SEL(n)		MX_HCOUNT(0x67 + 2 * (n))	/* 1 to 4 */
#define MX_FCLD_DIV(n)		VSIM_BYTE(0x70 + (n))		/* 1 to 3 */
#define MX_OEH_HSTR		MX_HCOUNT(0x74)
#define MX_OEH_HEND		MX_HCOUNT(0x76)
#define MX_OEH_INV_SEL		VSIM_FLAG(0x7d, 2)
#define MX_CLD_MASK_STR		0x86	/* two bytes, the high one first */
#define MX_CLD_MASK_END		0x88

/* The two windows */
#define MX_TV_ADDRPORT		0x90
#define MX_TV_DATAPORT		0x91
#define MX_OSD_ADDR_LSB		0xa0
#define MX_OSD_ADDR_MSB		0xa1
#define MX_OSD_DATA_LSB		0xa2
#define MX_OSD_DATA_MSB		0xa3
#define MX_OSD_BURSTMODE	VSIM_FLAG(0xa4, 7)
#define MX_OSD_CLRPULSE		VSIM_FLAG(0xa4, 6)
#define MX_OSD_RWMODE		VSIM_FLAG(0xa4, 5)
#define MX_OSD_ACCOSD_OFF	VSIM_FLAG(0xa4, 2)
#define MX_OSD_ACCSEL		VSIM_FIELD(0xa4, 1, 0)

/* The decoder's surroundings */
#define MX_VDEC_OUTPUT_CONTROL	0x07
#define MX_VDEC_ANSEL		VSIM_FIELD(0x90, 7, 6)
#define MX_VDEC_ENCH		VSIM_FLAG(0x91, 5)
#define MX_VDEC_REFERENCES	VSIM_FIELD(0x91, 4, 2)

#endif
