/* SPDX-License-Identifier: GPL-2.0 */
/* A sleep for the waits that a user sits through. */

#ifndef VIDCHIP_SLEEP_H
#define VIDCHIP_SLEEP_H

#include <linux/delay.h>

/*
 * Sleeps for at least @us, and about 3% more at most. fsleep() may take twice as long, and adds up
 * to two jiffies to a wait of over 20 ms.
 */
static inline void vidchip_sleep(unsigned long us)
{
	if (us)
		usleep_range(us, us + DIV_ROUND_UP(us, 32));
}

#endif
