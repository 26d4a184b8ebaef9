// SPDX-License-Identifier: GPL-2.0
/*
 * The protocol of the SAA4977's microcontroller. It acknowledges every byte and no register can be
 * read back, so only the status byte shows whether a packet will be accepted.
 */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/iopoll.h>

#include "saa4977.h"
#include "saa4977-regs.h"

/* Section 3.4 allows 90 ms for a command. This timeout starts after the pacing delay. */
#define SAA4977_READY_TIMEOUT_US	100000
#define SAA4977_READY_POLL_US		2000
#define SAA4977_WATCH_ATTEMPTS		8
#define SAA4977_SLEEP_SLACK_US		100

/* Unconfirmed: the firmware answers within this time of the end of reset. */
#define SAA4977_START_MS		90

/*
 * A restart between a read of 1 and a read of 0 leaves WATCH in step. Unconfirmed: a brown-out
 * and the firmware's start take longer than this.
 */
#define SAA4977_MIN_RESTART_US		5000

/* Within this file, these name a state of the firmware. No I2C adapter returns them. */
#define SAA4977_STALLED			(-EOWNERDEAD)
#define SAA4977_NOT_READY		(-EINPROGRESS)
#define SAA4977_RESTARTED		(-ESTALE)

static struct saa4977 *saa4977_of_regs(struct vidchip_regs *regs)
{
	return container_of(regs, struct saa4977, chip.regs);
}

static void saa4977_forget(struct saa4977 *saa)
{
	vidchip_regs_forget(&saa->chip.regs);
	saa4977_pace_forget(&saa->firmware.pace);
}

/* Returns the state in one word, and a description in @text. */
static const char *saa4977_firmware_state(const struct saa4977 *saa, const char **text)
{
	switch (saa->firmware.fault) {
	case SAA4977_STALLED:
		*text = "stalled: WATCH does not toggle";
		return "stalled";
	case SAA4977_NOT_READY:
		*text = "busy: READY does not come";
		return "busy";
	default:
		*text = NULL;
		return "running";
	}
}

void saa4977_firmware_status(const struct saa4977 *saa, struct vidchip_status *status)
{
	const char *text;

	vidchip_status_add(status, "Firmware", "%s", saa4977_firmware_state(saa, &text));
	if (text)
		vidchip_status_add(status, "Firmware fault", "%s", text);
}

/*
 * The registers are unknown after a fault, so the next successful flush sends all of them. The
 * firmware's own faults are logged once, and the core logs those of the bus.
 */
static int saa4977_fail(struct saa4977 *saa, int fault)
{
	const char *text;

	saa4977_forget(saa);
	if (fault != SAA4977_STALLED && fault != SAA4977_NOT_READY)
		return fault;

	if (saa->firmware.fault != fault) {
		saa->firmware.fault = fault;
		saa4977_firmware_state(saa, &text);
		dev_err(saa->chip.dev, "the firmware is %s\n", text);
	}

	return -ETIMEDOUT;
}

static int saa4977_receive(struct i2c_client *client, u8 *bytes, bool with_mpd)
{
	int ret;

	if (with_mpd) {
		ret = i2c_master_recv(client, bytes, SAA4977_NUM_READ_REGS);
		return ret < 0 || ret == SAA4977_NUM_READ_REGS ? ret : -EIO;
	}

	ret = i2c_smbus_read_byte(client);
	bytes[SAA4977_STATUS] = ret;

	return ret;
}

/* The chip acknowledges nothing until its firmware has started, which is no fault of the bus. */
static int saa4977_receive_once_started(struct saa4977 *saa, u8 *bytes, bool with_mpd)
{
	ktime_t deadline = saa->firmware.started_by;
	int ret;

	saa->firmware.started_by = 0;

	for (;;) {
		ret = saa4977_receive(saa->chip.client, bytes, with_mpd);
		if (ret >= 0 || ret == -ETIMEDOUT || ret == -EBUSY ||
		    ktime_after(ktime_get(), deadline))
			return ret;

		fsleep(SAA4977_READY_POLL_US);
	}
}

/*
 * Returns the WATCH bit, or an error. @with_mpd also reads the movie-phase bytes. Each read that
 * reaches the chip toggles WATCH, so it is repeated under the rule for a data port.
 */
static int saa4977_read_status(struct saa4977 *saa, bool with_mpd)
{
	u8 bytes[SAA4977_NUM_READ_REGS];
	int ret;

	ret = vidchip_transfer_begin(&saa->chip, VIDCHIP_TRANSFER_PORT);
	if (ret)
		return ret;

	do {
		ret = saa4977_receive_once_started(saa, bytes, with_mpd);
	} while (vidchip_transfer_again(&saa->chip, VIDCHIP_TRANSFER_PORT, &ret));
	if (ret < 0)
		return ret;

	saa->firmware.status = bytes[SAA4977_STATUS];
	if (with_mpd) {
		saa->firmware.movie_phase[0] = bytes[SAA4977_MOVIE_PHASE_A];
		saa->firmware.movie_phase[1] = bytes[SAA4977_MOVIE_PHASE_B];
	}

	return saa->firmware.status & SAA4977_STATUS_WATCH;
}

/*
 * Two reads show whether WATCH toggles. WATCH is 0 after a reset (Table 51), so leave it in the
 * phase in which the next read returns 1. A 0 then reveals a restart, as after a brown-out.
 */
static int saa4977_check_watch_once(struct saa4977 *saa, bool with_mpd)
{
	bool was_armed = saa->firmware.watch_armed;
	ktime_t start = ktime_get();
	int first, last;

	saa->firmware.watch_armed = false;

	first = saa4977_read_status(saa, with_mpd);
	last = first < 0 ? first : saa4977_read_status(saa, false);
	if (last < 0)
		return last;

	if (first == last)
		return SAA4977_STALLED;

	if (last) {
		last = saa4977_read_status(saa, false);
		if (last)
			return last < 0 ? last : SAA4977_STALLED;
	}

	if (ktime_us_delta(ktime_get(), start) > SAA4977_MIN_RESTART_US)
		saa->firmware.maybe_restarted = true;

	saa->firmware.watch_armed = true;
	if (first || !was_armed)
		return 0;

	dev_warn_ratelimited(saa->chip.dev, "the chip has lost its registers\n");
	saa4977_forget(saa);

	return SAA4977_RESTARTED;
}

/* After a failed read that the chip may have seen, WATCH can no longer reveal a restart. */
static int saa4977_check_watch(struct saa4977 *saa, bool with_mpd)
{
	int ret;

	for (unsigned int i = 0; i < SAA4977_WATCH_ATTEMPTS; i++) {
		ret = saa4977_check_watch_once(saa, with_mpd);
		if (!saa->chip.link.maybe_taken || vidchip_is_out_of_reach(&saa->chip))
			break;

		saa->firmware.maybe_restarted = true;
	}

	return ret;
}

static int saa4977_check_ready(struct saa4977 *saa)
{
	int ret = saa4977_check_watch(saa, false);

	if (ret)
		return ret;

	return saa->firmware.status & SAA4977_STATUS_READY ? 0 : SAA4977_NOT_READY;
}

static int saa4977_wait_until_ready(struct saa4977 *saa)
{
	int state = saa4977_check_ready(saa);
	bool stalled = state == SAA4977_STALLED;

	if (stalled || state == SAA4977_NOT_READY)
		read_poll_timeout(saa4977_check_ready, state,
				  state != SAA4977_STALLED && state != SAA4977_NOT_READY,
				  SAA4977_READY_POLL_US, SAA4977_READY_TIMEOUT_US, true, saa);

	if (state && state != SAA4977_RESTARTED)
		return saa4977_fail(saa, state);

	/* A stall may have ended in a restart, which WATCH can no longer reveal. */
	if (stalled) {
		saa4977_forget(saa);
		return SAA4977_RESTARTED;
	}

	return state;
}

static int saa4977_before_packet(struct vidchip_regs *regs, unsigned int reg, const u8 *data,
				 size_t len)
{
	struct saa4977_packet packet = { reg, data, len };
	struct saa4977 *saa = saa4977_of_regs(regs);
	ktime_t earliest = saa4977_pace_earliest(&saa->firmware.pace, &packet);
	s64 wait_us = ktime_us_delta(earliest, ktime_get());
	int ret;

	/* Avoid fsleep(), which may add two jiffies to the longer waits. */
	if (wait_us >= 0)
		usleep_range(wait_us + 1, wait_us + SAA4977_SLEEP_SLACK_US);

	ret = saa4977_wait_until_ready(saa);
	if (!ret && saa->firmware.fault) {
		dev_info(saa->chip.dev, "the firmware is running again\n");
		saa->firmware.fault = 0;
	}

	return ret;
}

static void saa4977_after_packet(struct vidchip_regs *regs, unsigned int reg, const u8 *data,
				 size_t len, int result)
{
	struct saa4977_packet packet = { reg, data, len };

	saa4977_pace_sent(&saa4977_of_regs(regs)->firmware.pace, &packet, ktime_get(), !result);
}

const struct vidchip_pacing saa4977_pacing = {
	.before = saa4977_before_packet,
	.after = saa4977_after_packet,
};

void saa4977_firmware_powered(struct vidchip *chip)
{
	struct saa4977 *saa = to_saa4977(chip);

	saa->firmware.started_by = ktime_add_ms(ktime_get(), SAA4977_START_MS);
	saa->firmware.watch_armed = false;
	saa->firmware.needs_init = true;
	saa4977_forget(saa);
}

int saa4977_firmware_identify(struct vidchip *chip)
{
	struct saa4977 *saa = to_saa4977(chip);
	int ret;

	guard(mutex)(&chip->lock);

	/* A boot loader may have just sent a packet, and only a reset ends its pause. */
	if (!chip->reset)
		saa->firmware.pace.next = ktime_add_ms(ktime_get(), SAA4977_MODE_WAIT_MS);

	do {
		ret = saa4977_wait_until_ready(saa);
		if (ret == SAA4977_RESTARTED)
			ret = 0;
	} while (vidchip_wait_longer(chip, &ret));

	return ret;
}

/* INIT also sets up Melzonic, and overwrites the registers with values that suit no board. */
static int saa4977_send_init(struct saa4977 *saa)
{
	int ret = 0;

	vidchip_write_now(&saa->chip.regs, SAA4977_INIT, 1, &ret);
	vidchip_restore_field(&saa->chip.regs, SAA4977_INIT, 0, &ret);
	saa4977_forget(saa);
	saa->firmware.maybe_restarted = false;
	saa->firmware.needs_init = ret;

	return ret;
}

static int saa4977_send_all(struct saa4977 *saa)
{
	int ret = saa->firmware.needs_init ? saa4977_send_init(saa) : 0;

	/*
	 * The datapath goes first, because only the other packet can cause a long pause. Nothing
	 * but a packet changes the datapath's registers (section 4.1.5).
	 */
	vidchip_flush_from(&saa->chip.regs, SAA4977_FIRST_DATAPATH_REG, &ret);
	vidchip_flush(&saa->chip.regs, &ret);

	return ret;
}

int saa4977_firmware_sync(struct vidchip *chip)
{
	struct saa4977 *saa = to_saa4977(chip);
	int ret = saa4977_send_all(saa);

	if (ret == SAA4977_RESTARTED)
		ret = saa4977_send_all(saa);

	return ret == SAA4977_RESTARTED ? -EIO : ret;
}

/* Reads the status into &saa4977_firmware.status. It sends no packet, and so need not wait. */
int saa4977_firmware_refresh(struct saa4977 *saa)
{
	int state = saa4977_check_watch(saa, saa->board.reads_mpd);

	if (saa->firmware.maybe_restarted)
		vidchip_regs_forget(&saa->chip.regs);
	saa->firmware.maybe_restarted = false;

	return state && state != SAA4977_RESTARTED ? saa4977_fail(saa, state) : 0;
}
