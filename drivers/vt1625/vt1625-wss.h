/* SPDX-License-Identifier: GPL-2.0 */
/* The words of wide-screen signalling and CGMS-A. Bit 0 is sent first. */

#ifndef VT1625_WSS_H
#define VT1625_WSS_H

#include <linux/bits.h>
#include <linux/vidchip.h>

/* The payload bits, which are the same for WSS and CGMS-A. */
#define VT1625_WSS_PAYLOAD GENMASK(13, 0)

/* @aspect must be an actual ratio, not "Automatic" or "None". */
u32 vt1625_wss_word(enum vidchip_aspect_ratio aspect, enum vidchip_copy_control copy);
u32 vt1625_cgms_word(enum vidchip_aspect_ratio aspect, enum vidchip_copy_control copy);

/* Appends the six check bits. */
u32 vt1625_cgms_add_crc(u32 word);

#endif
