/* SPDX-License-Identifier: GPL-2.0 */
/* The words of wide-screen signalling and CGMS-A. Bit 0 is sent first. */

#ifndef VT1625_WSS_H
#define VT1625_WSS_H

#include <linux/bits.h>
#include <linux/vidchip.h>

/* Both carry this much information. */
#define VT1625_WSS_PAYLOAD GENMASK(13, 0)

/* @aspect names a ratio. */
u32 vt1625_wss_word(enum vidchip_aspect_ratio aspect, enum vidchip_copy_control copy);
u32 vt1625_cgms_word(enum vidchip_aspect_ratio aspect, enum vidchip_copy_control copy);

/* Appends the six check bits. */
u32 vt1625_cgms_seal(u32 word);

#endif
