/* SPDX-License-Identifier: GPL-2.0 */
/* VT1625 model: the fields that have a function. Many of them scatter over several registers. */

#ifndef VSIM_VT1625_REGS_H
#define VSIM_VT1625_REGS_H

#include <linux/bits.h>
#include <linux/types.h>

#define VT_NUM_REGS		0x83

#define VT_REG_POWER		0x0e
#define VT_REG_STATUS		0x0f
#define VT_REG_UNLISTED		0x1a
#define VT_REG_VERSION		0x1b
#define VT_REG_LAST_LOW		0x24
#define VT_REG_FIRST_HIGH	0x4a
#define VT_REG_INTERRUPT	0x71
#define VT_REG_CC_DATA		0x75
#define VT_REG_SIGNATURE	0x7b
#define VT_REG_CC_STAT		0x82

#define VT_VERSION		0x50
#define VT_INT_ST_BIT		BIT(6)
#define VT_CC_STAT_BIT(field)	BIT(4 + (field))

/* The datasheet calls HSCALE_EN and bit 8 of TB_START reserved. The real modes set both. */

/* A field is up to four runs of bits, the least significant first, in 16 bits each. */
#define VT_RUN(reg, high, low)	((u64)((reg) << 8 | ((high) + 1) << 4 | (low)))
#define VT_FLAG(reg, bit)	((u64)((reg) << 8 | ((bit) * 0x11 + 0x10)))
#define VT_BYTE(reg)		VT_RUN(reg, 7, 0)
#define VT_JOIN(low, high)	((low) | (high) << 16)

#define VT_HDTV_IN		VT_FLAG(0x00, 7)
#define VT_ITL_IN		VT_FLAG(0x00, 6)
#define VT_YSH16		VT_FLAG(0x00, 5)
#define VT_CSH128		VT_FLAG(0x00, 4)
#define VT_IDF			VT_RUN(0x00, 3, 0)
#define VT_VSOP			VT_FLAG(0x01, 7)
#define VT_BLANK_EN		VT_FLAG(0x01, 6)
#define VT_BLANKP		VT_FLAG(0x01, 5)
#define VT_DES			VT_FLAG(0x01, 4)
#define VT_VSYO			VT_FLAG(0x01, 3)
#define VT_HSYO			VT_FLAG(0x01, 2)
#define VT_VSP			VT_FLAG(0x01, 1)
#define VT_HSP			VT_FLAG(0x01, 0)
#define VT_CHO_EN		VT_FLAG(0x02, 7)
#define VT_CHOP			VT_FLAG(0x02, 6)
#define VT_CHO			VT_FLAG(0x02, 5)
#define VT_FO_EN		VT_FLAG(0x02, 4)
#define VT_FOP			VT_FLAG(0x02, 3)
#define VT_SYNC_PB_PR		VT_FLAG(0x02, 2)
#define VT_SYNC_G		VT_FLAG(0x02, 1)
#define VT_SYNC_B_R		VT_FLAG(0x02, 0)
#define VT_IN_BLUR		VT_FLAG(0x03, 7)
#define VT_P_FIL_PASS		VT_FLAG(0x03, 6)
#define VT_C_FIL_PASS		VT_FLAG(0x03, 5)
#define VT_Y_FIL_PASS		VT_FLAG(0x03, 4)
#define VT_DFK_FC		VT_RUN(0x03, 3, 2)
#define VT_DFK_FY		VT_RUN(0x03, 1, 0)
#define VT_HDTV_EN		VT_FLAG(0x04, 7)
#define VT_PAL_NC		VT_FLAG(0x04, 6)
#define VT_PAL_N		VT_FLAG(0x04, 5)
#define VT_OUT_MODE		VT_FLAG(0x04, 4)
#define VT_LINE_SEL		VT_RUN(0x04, 3, 1)
#define VT_VOS			VT_FLAG(0x04, 0)
#define VT_XCM			VT_FLAG(0x05, 7)
#define VT_POUTP		VT_FLAG(0x05, 6)
#define VT_HD1XMODE		VT_FLAG(0x05, 5)
#define VT_MCP			VT_FLAG(0x05, 4)
#define VT_DPA			VT_RUN(0x05, 3, 0)
#define VT_SAV			VT_JOIN(VT_BYTE(0x07), VT_RUN(0x06, 7, 4))
#define VT_HP			VT_JOIN(VT_BYTE(0x08), VT_RUN(0x06, 3, 0))
#define VT_VP			VT_JOIN(VT_BYTE(0x09), VT_RUN(0x1c, 3, 1))
#define VT_VAMP			VT_BYTE(0x0a)
#define VT_BLACK_LEVEL		VT_BYTE(0x0b)
#define VT_YAMP			VT_BYTE(0x0c)
#define VT_UAMP			VT_BYTE(0x0d)
#define VT_PWRIO_E		VT_FLAG(0x0e, 7)
#define VT_PWRPLL_E		VT_FLAG(0x0e, 6)
#define VT_HUE_ADJ		VT_JOIN(VT_BYTE(0x10), VT_RUN(0x11, 2, 0))
#define VT_DOT_CRAWL		VT_FLAG(0x11, 3)
#define VT_P2			VT_RUN(0x12, 4, 0)
#define VT_D			VT_RUN(0x13, 5, 0)
#define VT_N			VT_JOIN(VT_BYTE(0x14), VT_RUN(0x15, 1, 0))
#define VT_M_S_REF		VT_FLAG(0x15, 7)
#define VT_P			VT_RUN(0x15, 6, 2)
#define VT_FSCI			VT_JOIN(VT_BYTE(0x16), VT_JOIN(VT_BYTE(0x17), \
					VT_JOIN(VT_BYTE(0x18), VT_BYTE(0x19))))
#define VT_SENSE_EN		VT_FLAG(0x1c, 7)
#define VT_AUTO_SENSE		VT_FLAG(0x1c, 6)
#define VT_MODE_TV_ENB		VT_FLAG(0x1c, 5)
#define VT_FSCI_ADJ		VT_FLAG(0x1c, 4)
#define VT_SOFT_RESET_N		VT_FLAG(0x1d, 7)
#define VT_TS_MD		VT_RUN(0x1d, 6, 4)
#define VT_BCO_MUX		VT_RUN(0x1e, 6, 4)
#define VT_PD_OUTPUTS		VT_RUN(0x1e, 3, 0)
#define VT_YBW			VT_RUN(0x1f, 7, 5)
#define VT_CBW			VT_RUN(0x1f, 4, 2)
#define VT_PBW			VT_RUN(0x1f, 1, 0)
#define VT_SYNC_STEP		VT_JOIN(VT_BYTE(0x20), VT_FLAG(0x24, 0))
#define VT_BURST_STEP		VT_JOIN(VT_BYTE(0x21), VT_FLAG(0x24, 1))
#define VT_BLANK_LEVEL		VT_JOIN(VT_BYTE(0x23), VT_FLAG(0x24, 5))
#define VT_DAC_SEL		VT_JOIN(VT_BYTE(0x4a), VT_RUN(0x4b, 3, 0))
#define VT_GPO_EN(n)		VT_FLAG(0x4b, 6 - (n))
#define VT_GPO_DAT(n)		VT_FLAG(0x4c, 6 - (n))
#define VT_UF_CHK		VT_FLAG(0x4c, 3)
#define VT_COR_SEL		VT_RUN(0x4c, 2, 0)
#define VT_FRNT_CB_EN		VT_FLAG(0x4d, 7)
#define VT_TVOUT_CB_EN		VT_FLAG(0x4d, 6)
#define VT_CB_TYPE		VT_RUN(0x4d, 5, 4)
#define VT_Y_DELAY		VT_RUN(0x4d, 2, 0)
#define VT_U_DELAY		VT_RUN(0x4e, 6, 4)
#define VT_V_DELAY		VT_RUN(0x4e, 2, 0)
#define VT_BURST_AMP		VT_JOIN(VT_BYTE(0x4f), VT_FLAG(0x4e, 7))
#define VT_GH_TOTAL		VT_JOIN(VT_BYTE(0x50), VT_RUN(0x52, 3, 0))
#define VT_GH_ACTIVE		VT_JOIN(VT_BYTE(0x51), VT_RUN(0x52, 7, 4))
#define VT_GV_TOTAL		VT_JOIN(VT_BYTE(0x53), VT_RUN(0x54, 2, 0))
#define VT_TV_FIX_EN		VT_FLAG(0x54, 5)
#define VT_EN709		VT_FLAG(0x54, 4)
#define VT_TH_TOTAL		VT_JOIN(VT_BYTE(0x55), VT_RUN(0x58, 3, 0))
#define VT_TH_ACTIVE		VT_JOIN(VT_BYTE(0x56), VT_RUN(0x58, 7, 4))
#define VT_THSYNC_WIDTH		VT_BYTE(0x57)
#define VT_TB_START		VT_JOIN(VT_BYTE(0x59), VT_FLAG(0x5d, 7))
#define VT_TB_END		VT_JOIN(VT_BYTE(0x5a), \
					VT_JOIN(VT_FLAG(0x5d, 6), VT_RUN(0x64, 7, 4)))
#define VT_TVIDEO_START		VT_JOIN(VT_BYTE(0x5b), VT_FLAG(0x5d, 4))
#define VT_TVIDEO_END		VT_JOIN(VT_BYTE(0x5c), \
					VT_JOIN(VT_RUN(0x5d, 3, 0), VT_FLAG(0x5d, 5)))
#define VT_VSCALE_FAC		VT_JOIN(VT_BYTE(0x5e), VT_BYTE(0x60))
#define VT_HSCALE_FAC		VT_JOIN(VT_BYTE(0x5f), VT_RUN(0x61, 3, 0))
#define VT_HSCL_FIL_EN		VT_RUN(0x61, 7, 6)
#define VT_HSCALE_EN		VT_FLAG(0x61, 5)
#define VT_DFK_THD		VT_RUN(0x62, 7, 2)
#define VT_DFK_TYPE		VT_RUN(0x62, 1, 0)
#define VT_SH_TOTAL		VT_JOIN(VT_BYTE(0x63), VT_RUN(0x64, 3, 0))
#define VT_PYAF			VT_BYTE(0x65)
#define VT_PBAF			VT_BYTE(0x66)
#define VT_PRAF			VT_BYTE(0x67)
#define VT_POST_DIV_P2		VT_RUN(0x68, 7, 4)
#define VT_POST_DIV_P		VT_RUN(0x68, 3, 0)
#define VT_SENSE_DATA		VT_JOIN(VT_BYTE(0x69), VT_RUN(0x6a, 1, 0))
#define VT_FLD_TYPE		VT_RUN(0x6a, 3, 2)
#define VT_WSS_START		VT_JOIN(VT_BYTE(0x6b), VT_RUN(0x6e, 5, 4))
#define VT_WSS_DATA		VT_JOIN(VT_BYTE(0x6c), VT_JOIN(VT_BYTE(0x6d), VT_RUN(0x6e, 3, 0)))
#define VT_WSS_FSCI		VT_JOIN(VT_BYTE(0x6f), VT_JOIN(VT_BYTE(0x70), VT_RUN(0x71, 3, 0)))
#define VT_INT_EN		VT_FLAG(0x71, 7)
#define VT_INT_ST		VT_FLAG(0x71, 6)
#define VT_INT_P		VT_FLAG(0x71, 5)
#define VT_CCIR656_OUT		VT_FLAG(0x71, 4)
#define VT_WSS_AMP		VT_BYTE(0x72)
#define VT_EN_WSS(field)	VT_FLAG(0x73, 4 + (field))
#define VT_CC_ENCODE		VT_FLAG(0x73, 2)
#define VT_EN_CC(field)		VT_FLAG(0x73, field)
#define VT_CC_START		VT_JOIN(VT_BYTE(0x74), VT_RUN(0x6e, 7, 6))
#define VT_CC_AMP		VT_BYTE(0x79)
#define VT_CC_SLOPE		VT_BYTE(0x7a)

#define VT_IDF_LAST		12
#define VT_BCO_TV_CLOCK		3
#define VT_BCO_TV_VSYNC		4
#define VT_DFK_TYPE_ADAPTIVE	1
#define VT_HSCALE_ONE		2048
#define VT_VSCALE_ONE		32768
#define VT_HUE_TURN		2048
#define VT_DAC_STEPS		1023

enum vt_line_sel {
	VT_LINES_525,
	VT_LINES_625,
	VT_LINES_750,
	VT_LINES_1125,
};

enum vt_dac_sel {
	VT_SEL_CVBS,
	VT_SEL_SVIDEO,
	VT_SEL_RGB,
	VT_SEL_COMPONENT,
};

enum vt_fld_type {
	VT_FLD_TYPE_COINCIDES,
	VT_FLD_TYPE_APART,
	VT_FLD_TYPE_RESERVED,
	VT_FLD_TYPE_DISREGARD,
};

enum vt_cb_type {
	VT_CB_BARS,
	VT_CB_BLACK,
	VT_CB_BLUE,
};

#endif
