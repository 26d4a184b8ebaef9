// SPDX-License-Identifier: GPL-2.0
/* Brings the picture that a chip has reached in line with the one that is wanted. */

#include <linux/cleanup.h>
#include <linux/device.h>

#include "core.h"

/* The delay doubles after each failure. */
#define VIDCHIP_FIRST_RETRY_MS	10U
#define VIDCHIP_LAST_RETRY_MS	1000U

static int vidchip_take_step(struct vidchip *chip, enum vidchip_picture step)
{
	scoped_guard(mutex, &chip->lock)
		chip->reached = step;

	return vidchip_retry(chip, vidchip_apply);
}

int vidchip_reach(struct vidchip *chip, enum vidchip_picture step)
{
	enum vidchip_picture old = chip->reached;
	int ret;

	lockdep_assert_held(&chip->update_lock);

	if (step && !old) {
		ret = vidchip_hold(chip);
		if (ret)
			return ret;
	}

	ret = vidchip_take_step(chip, step);
	if (ret && step > old)
		vidchip_take_step(chip, old);

	if ((step || old) && !chip->reached)
		vidchip_release(chip);

	return ret;
}
EXPORT_SYMBOL_GPL(vidchip_reach);

int vidchip_update(struct vidchip *chip)
{
	int ret;

	lockdep_assert_held(&chip->update_lock);

	ret = chip->desc->update(chip);
	if (!ret) {
		chip->retry_ms = 0;
		return 0;
	}

	if (!chip->retry_ms)
		dev_err_ratelimited(chip->dev, "cannot %s the picture: %pe\n",
				    chip->wanted ? "start" : "stop", ERR_PTR(ret));

	chip->retry_ms = clamp(2 * chip->retry_ms, VIDCHIP_FIRST_RETRY_MS, VIDCHIP_LAST_RETRY_MS);
	mod_delayed_work(system_freezable_wq, &chip->retry, msecs_to_jiffies(chip->retry_ms));

	return ret;
}
EXPORT_SYMBOL_GPL(vidchip_update);

void vidchip_update_work(struct work_struct *work)
{
	struct vidchip *chip = container_of(work, struct vidchip, retry.work);

	guard(mutex)(&chip->update_lock);

	if (chip->retry_ms && !chip->gone)
		vidchip_update(chip);
}

static int vidchip_switch(struct vidchip *chip, enum vidchip_picture picture)
{
	guard(mutex)(&chip->update_lock);

	chip->wanted = picture;

	return vidchip_reach(chip, picture);
}

static void vidchip_stop(void *chip)
{
	vidchip_switch(chip, VIDCHIP_PICTURE_OFF);
}

int devm_vidchip_run(struct vidchip *chip)
{
	int ret = vidchip_switch(chip, VIDCHIP_PICTURE_ON);

	if (ret)
		return ret;

	return devm_add_action_or_reset(chip->dev, vidchip_stop, chip);
}
EXPORT_SYMBOL_GPL(devm_vidchip_run);
