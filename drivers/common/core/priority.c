// SPDX-License-Identifier: GPL-2.0
/*
 * Lets a mode set or a backlight go ahead of table loads. A load holds the chip's lock for up to
 * half a second, and a mode set takes that lock many times. With a mutex alone, each of those
 * times could wait for another load.
 */

#include <linux/delay.h>
#include <linux/jiffies.h>

#include "core.h"

/* The longest gap between two of a display host's calls in one mode set. */
#define VIDCHIP_PRIORITY_GAP_MS		100

/* A control gives way for at most this long, so that endless mode sets cannot starve it. */
#define VIDCHIP_GIVE_WAY_MS		2000
#define VIDCHIP_GIVE_WAY_STEP_MS	10

void vidchip_priority_begin(struct vidchip *chip)
{
	atomic_inc(&chip->priority);
}
EXPORT_SYMBOL_GPL(vidchip_priority_begin);

void vidchip_priority_end(struct vidchip *chip, bool more_follows)
{
	unsigned int gap_ms = more_follows ? VIDCHIP_PRIORITY_GAP_MS : 0;

	atomic64_set(&chip->priority_until, get_jiffies_64() + msecs_to_jiffies(gap_ms));

	/* vidchip_give_way() must not see the lower count before it sees the new time. */
	smp_mb__before_atomic();
	atomic_dec(&chip->priority);
}
EXPORT_SYMBOL_GPL(vidchip_priority_end);

static bool vidchip_priority_is_claimed(struct vidchip *chip)
{
	return atomic_read_acquire(&chip->priority) ||
	       time_before64(get_jiffies_64(), (u64)atomic64_read(&chip->priority_until));
}

/*
 * While the picture is ready, the panel's supply is being switched. A sync at that time could leave
 * a powered panel without its drive, so this wait has no limit.
 */
void vidchip_give_way(struct vidchip *chip)
{
	unsigned long end = jiffies + msecs_to_jiffies(VIDCHIP_GIVE_WAY_MS);

	while (chip->reached == VIDCHIP_PICTURE_READY ||
	       (vidchip_is_running(chip) && vidchip_priority_is_claimed(chip) &&
		time_before(jiffies, end))) {
		mutex_unlock(&chip->lock);
		fsleep(VIDCHIP_GIVE_WAY_STEP_MS * USEC_PER_MSEC);
		mutex_lock(&chip->lock);
	}
}
EXPORT_SYMBOL_GPL(vidchip_give_way);
