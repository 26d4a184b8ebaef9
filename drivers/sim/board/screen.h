/* SPDX-License-Identifier: GPL-2.0 */
/* What every screen has: a capture node with its picture, and a status file. */

#ifndef VSIM_SCREEN_H
#define VSIM_SCREEN_H

#include "link.h"

#define VSIM_REASON_LEN 120

struct seq_file;

enum vsim_screen_state {
	VSIM_SCREEN_OFF,
	VSIM_SCREEN_NO_SIGNAL,
	VSIM_SCREEN_REFUSED,
	VSIM_SCREEN_LOCKED,
};

/**
 * struct vsim_screen_status - what a screen makes of its input
 * @state: it shows black in every state but %VSIM_SCREEN_LOCKED
 * @reason: why it refuses the signal
 * @width: width of its picture; set in every state
 * @height: height of its picture; set in every state
 * @signal: the signal, when there is one
 */
struct vsim_screen_status {
	enum vsim_screen_state state;
	char reason[VSIM_REASON_LEN];
	unsigned int width;
	unsigned int height;
	struct vsim_signal signal;
};

/**
 * struct vsim_screen_ops - one kind of screen; all are called under vsim_lock
 * @status: judges the input, into a zeroed structure. Called after every bus
 *	transfer, so it must be cheap
 * @draw: allocates and draws the RGB picture of a locked screen, in the size
 *	that @status gave
 * @show: optional; prints further key=value lines
 */
struct vsim_screen_ops {
	void (*status)(void *priv, struct vsim_screen_status *status);
	int (*draw)(void *priv, const struct vsim_screen_status *status, struct vsim_frame *frame);
	void (*show)(void *priv, struct seq_file *s);
};

/*
 * The node's "label", such as "zurac-screen", names both the video device and
 * the folder in debugfs, which is returned for files of the caller's own.
 */
struct dentry *devm_vsim_screen_add(struct device *dev, const struct vsim_screen_ops *ops,
				    void *priv);

/* Sets the state and the reason. Returns false, for the caller to pass on. */
__printf(2, 3) bool vsim_screen_refuse(struct vsim_screen_status *status, const char *fmt, ...);

#endif
