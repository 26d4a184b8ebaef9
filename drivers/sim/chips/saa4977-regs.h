/* SPDX-License-Identifier: GPL-2.0 */
/* SAA4977 model: the registers, under the names of the user manual HVS/UM9704. */

#ifndef VSIM_SAA4977_REGS_H
#define VSIM_SAA4977_REGS_H

#include <linux/bitops.h>
#include <linux/bits.h>

#define SAA_LAST_CONTROL	0x21
#define SAA_FIRST_DATAPATH	0x28
#define SAA_NUM_REGS		0x38

/* A field is its subaddress and its mask. */
#define SAA_BITS(reg, high, low) ((reg) << 8 | GENMASK(high, low))
#define SAA_BIT(reg, bit)	((reg) << 8 | BIT(bit))
#define SAA_BYTE(reg)		SAA_BITS(reg, 7, 0)
#define SAA_REG(field)		((field) >> 8)
#define SAA_MASK(field)		((field) & 0xff)

#define SAA_G_MODE		SAA_BIT(0x00, 2)
#define SAA_AFF			SAA_BIT(0x00, 4)
#define SAA_INIT		SAA_BIT(0x00, 7)
#define SAA_LFR			SAA_BIT(0x01, 0)
#define SAA_MOVIE		SAA_BIT(0x01, 4)
#define SAA_PHASE		SAA_BIT(0x01, 5)
#define SAA_AUTO_MOVIE		SAA_BIT(0x01, 6)
#define SAA_STP			SAA_BIT(0x01, 7)
#define SAA_VZOOM_CODE		SAA_BITS(0x02, 3, 0)
#define SAA_NATURAL_MOTION	SAA_BIT(0x02, 4)
#define SAA_SAT_MODE		SAA_BIT(0x02, 6)
#define SAA_VZOOM		SAA_BIT(0x02, 7)
#define SAA_PIP_COMMAND		SAA_BYTE(0x03)
#define SAA_POS			SAA_BITS(0x03, 3, 0)
#define SAA_NPIP		SAA_BIT(0x03, 5)
#define SAA_MPIP		SAA_BIT(0x03, 6)
#define SAA_SPIP		SAA_BIT(0x03, 7)
#define SAA_NR			SAA_BITS(0x04, 1, 0)
#define SAA_SPS0		SAA_BIT(0x04, 2)
#define SAA_SPS1		SAA_BIT(0x04, 3)
#define SAA_SCF1		SAA_BIT(0x04, 5)
#define SAA_SET_HWE		SAA_BIT(0x05, 1)
#define SAA_SET_HRE		SAA_BIT(0x05, 2)
#define SAA_SET_HDMSB		SAA_BIT(0x05, 4)
#define SAA_SET_VDMSB		SAA_BIT(0x05, 5)
#define SAA_SET_HBDA		SAA_BIT(0x05, 6)
#define SAA_SET_HWE_MAIN_DELAY	SAA_BIT(0x05, 7)
#define SAA_SET_HDAV		SAA_BIT(0x06, 6)
#define SAA_VWED		SAA_BITS(0x07, 6, 0)
#define SAA_VWEX		SAA_BIT(0x07, 7)
#define SAA_BLANK_F		SAA_BITS(0x08, 3, 0)
#define SAA_DIGITAL_DECODER	SAA_BIT(0x09, 4)
#define SAA_CLR_MOVIE		SAA_BIT(0x09, 5)
#define SAA_NPIP_4X4		SAA_BIT(0x09, 6)
#define SAA_P11			SAA_BIT(0x0a, 0)
#define SAA_P12			SAA_BIT(0x0a, 1)
#define SAA_P14			SAA_BIT(0x0a, 2)
#define SAA_P15			SAA_BIT(0x0a, 3)
#define SAA_MELZ_PROZ		SAA_BIT(0x0a, 4)
#define SAA_SW_HW		SAA_BIT(0x0a, 5)
#define SAA_HWESTA		SAA_BYTE(0x0c)
#define SAA_HWESTO		SAA_BYTE(0x0d)
#define SAA_HRESTA		SAA_BYTE(0x0e)
#define SAA_HDMSB		SAA_BYTE(0x11)
#define SAA_VDMSB_ONE		SAA_BIT(0x12, 1)
#define SAA_HBDASTA		SAA_BYTE(0x13)
#define SAA_HWE_MAIN_DELAY	SAA_BYTE(0x15)
#define SAA_HDAVSTA		SAA_BYTE(0x18)

#define SAA_AGC_Y		SAA_BYTE(0x28)
#define SAA_AGC_UV		SAA_BYTE(0x29)
#define SAA_AGC_Y_LSB		SAA_BIT(0x2a, 0)
#define SAA_AGC_UV_LSB		SAA_BIT(0x2a, 1)
#define SAA_STANDBY_F		SAA_BIT(0x2a, 2)
#define SAA_AAF_BYPASS		SAA_BIT(0x2a, 3)
#define SAA_UVCLCORRECT_MODE	SAA_BITS(0x2b, 1, 0)
#define SAA_UCLCORRECT_FVAL	SAA_BITS(0x2b, 4, 2)
#define SAA_VCLCORRECT_FVAL	SAA_BITS(0x2b, 7, 5)
#define SAA_UVCORING		SAA_BITS(0x2c, 1, 0)
#define SAA_COMPRESS		SAA_BIT(0x2c, 6)
#define SAA_COMP_MODE		SAA_BIT(0x2c, 7)
#define SAA_YDELAY		SAA_BITS(0x2d, 2, 0)
#define SAA_FILL_MEM		SAA_BIT(0x2d, 5)
#define SAA_DCTI_GAIN		SAA_BITS(0x2e, 2, 0)
#define SAA_DCTI_THRESHOLD	SAA_BITS(0x2e, 6, 3)
#define SAA_DCTI_DDX_SEL	SAA_BIT(0x2e, 7)
#define SAA_DCTI_LIMIT		SAA_BITS(0x2f, 1, 0)
#define SAA_DCTI_SEPARATE	SAA_BIT(0x2f, 2)
#define SAA_OVERLAY_U		SAA_BITS(0x32, 3, 0)
#define SAA_OVERLAY_V		SAA_BITS(0x32, 7, 4)
#define SAA_OVERLAY_Y		SAA_BYTE(0x33)
#define SAA_PEAK_A		SAA_BITS(0x34, 1, 0)
#define SAA_PEAK_B		SAA_BITS(0x34, 3, 2)
#define SAA_PEAK_LIMIT		SAA_BITS(0x34, 5, 4)
#define SAA_PEAK_CORING		SAA_BITS(0x34, 7, 6)
#define SAA_SIDEPANEL_START	SAA_BYTE(0x35)
#define SAA_SIDEPANEL_STOP	SAA_BYTE(0x36)
#define SAA_SIDEPANEL_FDEL	SAA_BITS(0x37, 1, 0)

#define SAA_VZOOM_LAST		6	/* the even codes up to this one are supported */
#define SAA_VZOOM_DOUBLE	9
#define SAA_YDELAY_LAST		4

enum saa_clamp_mode {
	SAA_CLAMP_AUTO,
	SAA_CLAMP_FIXED,
	SAA_CLAMP_KEEP,
};

#define SAA_STATUS_NON_IL	BIT(0)
#define SAA_STATUS_AUTO_MOVIE	BIT(2)
#define SAA_STATUS_MOVIE	BIT(3)	/* Table 51 prints 4, for this bit and the next */
#define SAA_STATUS_PHASE	BIT(4)
#define SAA_STATUS_PORT		BIT(5)
#define SAA_STATUS_READY	BIT(6)
#define SAA_STATUS_WATCH	BIT(7)

static inline unsigned int saa_field(const u8 *regs, unsigned long field)
{
	return (regs[SAA_REG(field)] & field) >> __ffs(field);
}

static inline bool saa_reg_exists(unsigned int reg)
{
	return reg <= SAA_LAST_CONTROL || (reg >= SAA_FIRST_DATAPATH && reg < SAA_NUM_REGS);
}

#endif
