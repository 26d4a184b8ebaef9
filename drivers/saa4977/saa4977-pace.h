/* SPDX-License-Identifier: GPL-2.0 */
/* When the SAA4977's firmware may be sent its next packet (section 3.4). */

#ifndef SAA4977_PACE_H
#define SAA4977_PACE_H

#include <linux/ktime.h>

#define SAA4977_PACKET_WAIT_MS	12
#define SAA4977_MODE_WAIT_MS	90
#define SAA4977_PIP_WAIT_MS	120

/* The field modes lie in the registers below this one. */
#define SAA4977_MODE_REGS	0x0a

/* One write message: @len values, for the registers from @reg on. */
struct saa4977_packet {
	unsigned int reg;
	const u8 *data;
	size_t len;
};

/**
 * struct saa4977_pace - the delays that earlier packets impose on the next; initially all zero
 * @next: the earliest time for any packet
 * @next_pip: the earliest time for a live PIP command
 * @known: a bit for each register for which @held is certain
 * @held: the registers with the field modes, as the chip has them
 */
struct saa4977_pace {
	ktime_t next;
	ktime_t next_pip;
	unsigned long known;
	u8 held[SAA4977_MODE_REGS];
};

ktime_t saa4977_pace_earliest(const struct saa4977_pace *pace, const struct saa4977_packet *packet);

/* The transfer ended at @now. Unless it was @delivered, the chip may have taken any part of it. */
void saa4977_pace_sent(struct saa4977_pace *pace, const struct saa4977_packet *packet, ktime_t now,
		       bool delivered);

/* Marks the chip's mode as unknown. The delays that have already begun still apply. */
static inline void saa4977_pace_forget(struct saa4977_pace *pace)
{
	pace->known = 0;
}

#endif
