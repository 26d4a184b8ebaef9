// SPDX-License-Identifier: GPL-2.0
/* MX88V44 model: its own registers, and those behind its two windows. */

#include "mx88v44-model.h"

static const struct vsim_reg mx_regs[] = {
	{ "input control",	0x00, 1, VSIM_RW, 0xf9, 0x40 },
	{ "PDNCTRL",		0x01, 1, VSIM_RW, 0xf7, 0x37 },
	{ "PLLCFG",		0x02, 2, VSIM_RW, 0xffff, 0x0d01 },
	{ "hrst_val",		0x04, 2, VSIM_RW, 0x07ff, 0x001b },
	{ "hds601",		0x06, 2, VSIM_RW, 0x07ff, 0x0000 },
	{ "hvalid_str",		0x08, 2, VSIM_RW, 0x7fff, 0x1000 },
	{ "hvalid_dur",		0x0a, 2, VSIM_RW, 0x7fff, 0x1000 },
	{ "tv_pll",		0x0c, 2, VSIM_RW, 0xffff, 0x0301 },
	{ "PLL currents",	0x0e, 2, VSIM_RW, 0xfefe, 0x0000 },

	{ "burst_en",		0x10, 1, VSIM_RW, 0x80, 0x80 },
	{ "effect enables",	0x11, 1, VSIM_RW, 0xfe, 0x00 },
	{ "Coeff_C",		0x12, 3, VSIM_RW, 0xffffff, 0x808080 },
	{ "Coeff_B",		0x15, 3, VSIM_RW, 0xffffff, 0x808080 },
	{ "Coeff_Sat",		0x18, 1, VSIM_RW, 0xff, 0x80 },
	{ "Coeff_H",		0x19, 1, VSIM_RW, 0xff, 0x00 },
	{ "Reserved",		0x1a, 1, VSIM_RW },
	{ "Gamma_Dport",	0x1b, 1, VSIM_RW, 0xff, 0x00 },
	{ "OSD blending",	0x1c, 1, VSIM_RW, 0xff, 0x00 },
	{ "ColorKey",		0x1d, 3, VSIM_RW, 0xffffff, 0x000000 },
	{ "screen control",	0x20, 1, VSIM_RW, 0xe0, 0x40 },
	{ "FrameCol",		0x21, 3, VSIM_RW, 0xffffff, 0x000000 },
	{ "edge filter",	0x24, 3, VSIM_RW, 0xffffff, 0xe060e0 },

	{ "TCON control",	0x30, 1, VSIM_RW, 0xff, 0xc0 },
	{ "THRST_VAL",		0x31, 2, VSIM_RW, 0x01ff, 0x000a },
	{ "CLS_HP",		0x33, 4, VSIM_RW, 0x07ff07ff, 0x001c0009 },
	{ "CLS_LP",		0x37, 4, VSIM_RW, 0x01ff01ff, 0x00080004 },
	{ "MASK_MPLCND",	0x3b, 2, VSIM_RW, 0x01ff, 0x000e },
	{ "MASK_SUMAD1, 2",	0x3d, 4, VSIM_RW, 0x01ff01ff, 0x0014000c },
	{ "MASK_SUMAD3, 4",	0x41, 4, VSIM_RW, 0x01ff01ff, 0x00170011 },
	{ "SPIO_HP",		0x45, 4, VSIM_RW, 0x07ff07ff, 0x009e0099 },
	{ "CTR_TG_STR",		0x49, 2, VSIM_RW, 0x07ff, 0x0006 },
	{ "COM_TG_STR",		0x4b, 2, VSIM_RW, 0x07ff, 0x0000 },
	{ "FPRV_TG_STR",	0x4d, 2, VSIM_RW, 0x07ff, 0x0000 },
	{ "SPS_LP_H",		0x4f, 4, VSIM_RW, 0x07ff07ff, 0x002f0006 },
	{ "SPS_LP_FV",		0x53, 4, VSIM_RW, 0x01ff01ff, 0x001f0012 },
	{ "SPS_LP_SV",		0x57, 4, VSIM_RW, 0x01ff01ff, 0x001f0012 },
	{ "MOD1_LEN_F",		0x5b, 4, VSIM_RW, 0x01ff01ff, 0x00320001 },
	{ "MOD1_LEN_S",		0x5f, 4, VSIM_RW, 0x01ff01ff, 0x00b00001 },
	{ "MOD2_LP",		0x63, 4, VSIM_RW, 0x07ff07ff, 0x0031000f },
	{ "MOD_EN_STR",		0x67, 1, VSIM_RW, 0x0f, 0x01 },
	{ "CLD control",	0x68, 1, VSIM_RW, 0xff, 0x37 },
	{ "fCLD_SEL1, 2",	0x69, 4, VSIM_RW, 0x07ff07ff, 0x00600020 },
	{ "fCLD_SEL3, 4",	0x6d, 4, VSIM_RW, 0x07ff07ff, 0x00f000a0 },
	{ "fCLD_DIV",		0x71, 3, VSIM_RW, 0xffffff, 0x0b0917 },
	{ "OEH_H",		0x74, 4, VSIM_RW, 0x07ff07ff, 0x001f000f },
	{ "OEV_H",		0x78, 4, VSIM_RW, 0x07ff07ff, 0x03ae0002 },
	{ "OEV1 control",	0x7c, 2, VSIM_RW, 0xc400, 0x8000 },
	{ "OEV2 control",	0x7e, 2, VSIM_RW, 0xc000, 0x8000 },
	{ "OEV3 control",	0x80, 2, VSIM_RW, 0xc000, 0x0000 },
	{ "Reserved",		0x82, 4, VSIM_RW },
	{ "CLD_MASK",		0x86, 4, VSIM_RW, 0xff07ff07, 0x00000000 },
	{ "DIV high byte",	0x8a, 3, VSIM_RW, 0xffffff, 0x0b0917 },
	{ "CLS_MASK_SEL",	0x8d, 1, VSIM_RW, 0x01, 0x00 },

	{ "TV decoder port",	0x90, 2, VSIM_RW, 0xffff, 0x0000 },
	{ "OSD port",		0xa0, 4, VSIM_RW, 0x0fff1fff, 0x00000000 },
	{ "ORWCtrl",		0xa4, 1, VSIM_RW, 0xe7, 0x00 },
	{ }
};

static const struct vsim_reserved mx_reserved[] = {
	{ "Color_Logic", MX_COLOR_LOGIC, BIT(3) },
	{ "DSP_MSEL", MX_DSP_MSEL, BIT(3) },
	{ }
};

const struct vsim_regfile mx_regfile = { "register", mx_regs, mx_reserved };

static const struct vsim_reg osd_regs[] = {
	{ "OHSTA, OVSTA",	0x00, 2, VSIM_RW, 0xffff, 0x1050 },
	{ "OWIDTH, OHEIGHT",	0x02, 2, VSIM_RW, 0xff3f, 0x0707 },
	{ "space",		0x04, 3, VSIM_RW, 0xffff3f, 0x000000 },
	{ "OSD control",	0x07, 2, VSIM_RW, 0x10f3, 0x1022 },
	{ "code offset, base",	0x09, 2, VSIM_RW, 0x3fbf, 0x0000 },
	{ "blink period",	0x0b, 1, VSIM_RW, 0xff, 0x20 },
	{ "colour 0",		0x0c, 3, VSIM_RW, 0xffffff, 0x0af090 },
	{ "colour 1",		0x0f, 3, VSIM_RW, 0xffffff, 0x0000ff },
	{ "colour 2",		0x12, 3, VSIM_RW, 0xffffff, 0x00ff00 },
	{ "colour 3",		0x15, 3, VSIM_RW, 0xffffff, 0xff0000 },
	{ "colour 4",		0x18, 3, VSIM_RW, 0xffffff, 0x00ffff },
	{ "colour 5",		0x1b, 3, VSIM_RW, 0xffffff, 0xffff00 },
	{ "colour 6",		0x1e, 3, VSIM_RW, 0xffffff, 0xff00ff },
	{ "colour 7",		0x21, 3, VSIM_RW, 0xffffff, 0x000000 },
	{ "border colour",	0x24, 3, VSIM_RW, 0xffffff, 0x60a080 },
	{ }
};

const struct vsim_regfile mx_osd_regfile = { "OSD", osd_regs };

static const struct vsim_reg decoder_regs[] = {
	{ "OUTPUT CONTROL",	0x07, 1, VSIM_RW, 0x7f, 0x20 },
	{ "ADC CONTROL",	0x90, 2, VSIM_RW, 0x3fff, 0x3c00 },
	{ }
};

static const struct vsim_reserved decoder_reserved[] = {
	{ "blue_mode", VDEC_BLUE_MODE(MX_VDEC_OUTPUT_CONTROL), VDEC_BAD_BLUE_MODES },
	{ "yc_delay", VDEC_YC_DELAY(MX_VDEC_OUTPUT_CONTROL), VDEC_BAD_YC_DELAYS },
	{ "ansel", MX_VDEC_ANSEL, BIT(3) },
	{ }
};

static const struct vsim_regfile decoder_regfile = {
	"decoder", decoder_regs, decoder_reserved, &vsim_vdec_regs
};

const struct vdec_variant mx_vdec_variant = {
	.regs = &decoder_regfile,
	.svideo = VDEC_YC_SRC,
	.output_control = MX_VDEC_OUTPUT_CONTROL,
};
