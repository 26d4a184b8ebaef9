/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The subdevice that feeds a chip, as a rule a TV decoder. There may be no application
 * to start it and to keep it on its signal, so the chip's driver does. Any of the
 * subdevice's operations may be missing. Call all of this without &vidchip.lock.
 */

#ifndef VIDCHIP_UPSTREAM_H
#define VIDCHIP_UPSTREAM_H

#include <linux/videodev2.h>

struct v4l2_subdev;

/* Many decoders send no events, or only on a board that has wired their interrupt. */
#define VIDCHIP_UPSTREAM_POLL_MS 1000

/**
 * struct vidchip_upstream - the driver serialises all that uses it
 * @sd: the subdevice, while it is bound
 * @tuned: it is a TV decoder that this sets up
 * @on: it has been started, and not stopped
 * @streaming: false while @on only after a restart has failed
 * @lost: it found no standard when it was last tuned
 * @misses: how often in a row it has found none though it had a signal
 * @changed: it has sent a source-change event since then
 * @has_det50: a TW9900 has reported 50 Hz. Only vidchip_upstream_ask() uses this
 * @rest_until: it is not restarted before this time, in jiffies
 */
struct vidchip_upstream {
	struct v4l2_subdev *sd;
	bool tuned;
	bool on;
	bool streaming;
	bool lost;
	unsigned int misses;
	bool changed;
	bool has_det50;
	u64 rest_until;
};

/**
 * struct vidchip_upstream_state - what a running decoder says
 * @lines_625: it sends so many lines
 * @locked: it has a signal, or cannot tell
 * @mistuned: that signal has the other number of lines
 * @blind: it does not tell the signal's standard while it streams
 * @automatic: it is set to all standards, and has chosen one for the stream
 */
struct vidchip_upstream_state {
	bool lines_625;
	bool locked;
	bool mistuned;
	bool blind;
	bool automatic;
};

/* With @tune, a decoder is first set to its signal. */
int vidchip_upstream_start(struct vidchip_upstream *upstream, bool tune);
void vidchip_upstream_stop(struct vidchip_upstream *upstream);

/*
 * This may take some tenths of a second. It needs no lock, if the caller has taken @sd
 * from @upstream and keeps it from going.
 */
struct vidchip_upstream_state vidchip_upstream_ask(struct vidchip_upstream *upstream,
						   struct v4l2_subdev *sd);

/* Whether the decoder sends the picture of a signal, as far as anyone can know. */
bool vidchip_upstream_has_picture(const struct vidchip_upstream *upstream,
				  const struct vidchip_upstream_state *state);

/* Restarts a decoder that may have lost its signal's standard, and returns whether it has. */
bool vidchip_upstream_follow(struct vidchip_upstream *upstream,
			     const struct vidchip_upstream_state *state);

#endif
