// SPDX-License-Identifier: GPL-2.0
/* Repeats failed transfers, and keeps track of whether a chip is within reach on its bus. */

#include <linux/device.h>

#include "core.h"

/* An adapter usually waits for a second before it gives up. */
#define VIDCHIP_MAX_TIMEOUTS	3

/* The driver reports the errors of its probe itself. */
void vidchip_set_fault(struct vidchip *chip, int fault)
{
	bool changed = !fault != !chip->link.fault;

	chip->link.fault = fault;
	if (!changed || !chip->supervised)
		return;

	if (fault == VIDCHIP_BAD_READS)
		dev_err_ratelimited(chip->dev, "out of reach on the bus: reads give wrong values\n");
	else if (fault)
		dev_err_ratelimited(chip->dev, "out of reach on the bus: %pe\n", ERR_PTR(fault));
	else
		dev_info_ratelimited(chip->dev, "the chip answers again\n");

	if (!vidchip_in_worker(chip))
		chip->backoff_ms = 0;

	chip->incomplete = true;
	vidchip_schedule(chip);
}

int vidchip_transfer_begin(struct vidchip *chip, enum vidchip_transfer kind)
{
	struct vidchip_link *link = &chip->link;

	link->maybe_taken = false;

	if (link->closed)
		return -ESHUTDOWN;
	if (link->timed_out)
		return link->fault;

	/* Without a reset-detection register, any transfer may be the one that ends the outage. */
	if (link->checking || !chip->regs.reset_check_reg)
		return 0;

	/* The writes may well arrive, and the one that switches a panel off must be tried. */
	if (link->fault == VIDCHIP_BAD_READS && kind != VIDCHIP_TRANSFER_READ)
		return 0;

	return link->fault;
}
EXPORT_SYMBOL_GPL(vidchip_transfer_begin);

static void vidchip_transfer_succeeded(struct vidchip *chip, enum vidchip_transfer kind)
{
	struct vidchip_link *link = &chip->link;

	link->failures = 0;
	link->timeouts = 0;

	if (!chip->regs.reset_check_reg)
		vidchip_set_fault(chip, 0);
	else if (kind != VIDCHIP_TRANSFER_READ && !link->checking && !link->unchecked++)
		vidchip_schedule(chip);
}

/*
 * By Documentation/i2c/fault-codes.rst, -ENXIO is an address without an acknowledge, -EAGAIN a
 * lost arbitration, and -EBUSY a bus that has not become free. Any other error may come after the
 * chip has taken the last byte.
 */
bool vidchip_transfer_again(struct vidchip *chip, enum vidchip_transfer kind, int *ret)
{
	bool timeout = *ret == -ETIMEDOUT || *ret == -EBUSY;
	struct vidchip_link *link = &chip->link;

	if (*ret >= 0) {
		vidchip_transfer_succeeded(chip, kind);
		return false;
	}

	/* The adapter has refused the message, and would do so again. */
	if (*ret == -EOPNOTSUPP || *ret == -EINVAL || *ret == -ENOMEM)
		return false;

	link->maybe_taken = kind == VIDCHIP_TRANSFER_ONCE ||
			    (*ret != -ENXIO && *ret != -EAGAIN && *ret != -EBUSY);
	link->errors++;
	link->failures++;
	link->timeouts += timeout;

	/* These two have meanings of their own for the drivers' callers. */
	if (*ret == -EAGAIN || *ret == -EBUSY)
		*ret = -EIO;

	if (link->failures >= VIDCHIP_MAX_FAILURES || link->timeouts >= VIDCHIP_MAX_TIMEOUTS) {
		link->timed_out = timeout;
		vidchip_set_fault(chip, *ret);
		if (timeout)
			vidchip_hold_worker_off(chip);
		return false;
	}

	return kind == VIDCHIP_TRANSFER_READ || kind == VIDCHIP_TRANSFER_WRITE ||
	       !link->maybe_taken;
}
EXPORT_SYMBOL_GPL(vidchip_transfer_again);
