// SPDX-License-Identifier: GPL-2.0
/* The words of wide-screen signalling (EN 300 294) and of CGMS-A (IEC 61880). */

#include <linux/bitfield.h>
#include <linux/bitops.h>

#include "vt1625-wss.h"

#define WSS_ODD_PARITY		BIT(3)
#define WSS_COPY		GENMASK(13, 12)

#define CGMS_ANAMORPHIC		BIT(0)
#define CGMS_LETTERBOX		BIT(1)
#define CGMS_COPY		GENMASK(7, 6)
#define CGMS_CRC		GENMASK(19, 14)

/* x^6 + x + 1, for a register that shifts towards bit 0. */
#define CGMS_POLYNOMIAL		0x30

u32 vt1625_wss_word(enum vidchip_aspect_ratio aspect, enum vidchip_copy_control copy)
{
	/* The menu has the ratios in the standard's order. */
	u32 label = aspect - VIDCHIP_ASPECT_RATIO_4_3;

	return label | (hweight8(label) % 2 ? 0 : WSS_ODD_PARITY) | FIELD_PREP(WSS_COPY, copy);
}

u32 vt1625_cgms_word(enum vidchip_aspect_ratio aspect, enum vidchip_copy_control copy)
{
	u32 word = FIELD_PREP(CGMS_COPY, copy);

	switch (aspect) {
	case VIDCHIP_ASPECT_RATIO_4_3:
	case VIDCHIP_ASPECT_RATIO_14_9_FULL:
		return word;
	case VIDCHIP_ASPECT_RATIO_16_9_ANAMORPHIC:
		return word | CGMS_ANAMORPHIC;
	default:
		return word | CGMS_LETTERBOX;
	}
}

u32 vt1625_cgms_add_crc(u32 word)
{
	u32 crc = FIELD_MAX(CGMS_CRC);

	for (u32 bit = 1; bit & VT1625_WSS_PAYLOAD; bit <<= 1)
		crc = crc >> 1 ^ ((crc & 1) != !!(word & bit) ? CGMS_POLYNOMIAL : 0);

	return word | FIELD_PREP(CGMS_CRC, crc);
}
