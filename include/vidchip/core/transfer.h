/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Single transfers on a bus that may fail. A failed transfer is repeated at once where that is
 * safe. After several failures in a row the chip counts as out of reach, and only the check of
 * its reset-detection register goes to the bus until that succeeds.
 *
 * Each transfer has this form, with &vidchip.lock held:
 *
 *	ret = vidchip_transfer_begin(chip, kind);
 *	if (ret)
 *		return ret;
 *
 *	do {
 *		ret = i2c_...();
 *	} while (vidchip_transfer_again(chip, kind, &ret));
 */

#ifndef VIDCHIP_TRANSFER_H
#define VIDCHIP_TRANSFER_H

#include <linux/types.h>

struct vidchip;

/**
 * enum vidchip_transfer - the kinds of transfer
 * @VIDCHIP_TRANSFER_READ: a read, or a write whose arrival is not worth a later check: that of an
 *	address for a read, or of data that is outdated by then
 * @VIDCHIP_TRANSFER_WRITE: a write that has the same effect if the chip takes it twice
 * @VIDCHIP_TRANSFER_PORT: a write to a data port, which moves an address pointer. It is repeated
 *	only after an error which says that the chip has not taken the byte
 * @VIDCHIP_TRANSFER_ONCE: a write to a data port that is never repeated, because it has several
 *	bytes or because the driver can set the pointer instead
 */
enum vidchip_transfer {
	VIDCHIP_TRANSFER_READ,
	VIDCHIP_TRANSFER_WRITE,
	VIDCHIP_TRANSFER_PORT,
	VIDCHIP_TRANSFER_ONCE,
};

/* The value of &vidchip_link.fault for a bus that reports no errors, and reads wrong values. */
#define VIDCHIP_BAD_READS (-EBADMSG)

/**
 * struct vidchip_link - the state of the bus to one chip; guarded by &vidchip.lock
 * @fault: 0, or the error that has put the chip out of reach
 * @timed_out: that error was a time-out, or the chip could not be switched on. No transfer is
 *	tried until the worker's next run
 * @closed: the chip is off permanently, and each transfer fails with -ESHUTDOWN
 * @checking: the reset-detection register is being checked
 * @maybe_taken: the last transfer has failed, and the chip may have taken its bytes nonetheless
 * @failures: the transfers that have failed in a row
 * @timeouts: the time-outs among them
 * @unchecked: the writes since the reset-detection register last read correctly
 * @errors: counts all failed transfers
 * @progress: counts the table bytes and the OSD items that have been loaded
 */
struct vidchip_link {
	int fault;
	bool timed_out;
	bool closed;
	bool checking;
	bool maybe_taken;
	unsigned int failures;
	unsigned int timeouts;
	unsigned int unchecked;
	unsigned int errors;
	unsigned int progress;
};

/* Returns an error if the transfer must not be tried. */
int vidchip_transfer_begin(struct vidchip *chip, enum vidchip_transfer kind);

/* Records the result *@ret, and returns whether to repeat the transfer. It may change *@ret. */
bool vidchip_transfer_again(struct vidchip *chip, enum vidchip_transfer kind, int *ret);

#endif
