/* SPDX-License-Identifier: GPL-2.0 */
/* The wiring between the parts of a board. */

#ifndef VSIM_LINK_H
#define VSIM_LINK_H

#include <linux/list.h>
#include <linux/mutex.h>

#include "../pixel/frame.h"
#include "signal.h"

struct device;
struct device_node;
struct vsim_care;
struct vsim_source;
struct vsim_vbi;

/*
 * One lock stops the whole board. It is held around every operation of a
 * source, a model and a screen, and by whoever calls a vsim_link_*() function.
 * Drivers reach it from under the clock, regulator and GPIO locks, so nothing
 * that holds it may call into those frameworks.
 */
extern struct mutex vsim_lock;

/**
 * struct vsim_view - a picture that is only looked at, until vsim_lock is dropped
 * @frame: its pixels
 * @component: the one of each pixel that an analog wire carries
 * @lent: the pixels belong to another
 */
struct vsim_view {
	struct vsim_frame frame;
	unsigned int component;
	bool lent;
};

static inline void vsim_view_free(struct vsim_view *view)
{
	if (!view->lent)
		vsim_frame_free(&view->frame);
}

/**
 * struct vsim_source_ops - what the outputs of a part give
 * @signal: describes an output in a zeroed structure, or returns false when it
 *	is silent. Called after every bus transfer, so it must be cheap
 * @frame: allocates and draws the active picture of an output that is not
 *	silent; 0 or a negative error code
 * @past_frame: optional; the same for the picture of @age frames ago. A part that
 *	does not remember so far gives its oldest
 * @vbi: optional; fills in the lines of a field that has gone by on an analog output
 * @lend: optional; shows the present picture without a copy, or returns false
 * @bundled: optional; vsim_link_bundled() for two outputs that are not silent
 * @clock: optional; the frequency that the part feeds back to its source
 */
struct vsim_source_ops {
	bool (*signal)(struct vsim_source *source, unsigned int output,
		       struct vsim_signal *signal);
	int (*frame)(struct vsim_source *source, unsigned int output, struct vsim_frame *frame);
	int (*past_frame)(struct vsim_source *source, unsigned int output, unsigned int age,
			  struct vsim_frame *frame);
	void (*vbi)(struct vsim_source *source, unsigned int output, struct vsim_vbi *vbi);
	bool (*lend)(struct vsim_source *source, unsigned int output, struct vsim_view *view);
	unsigned int (*bundled)(struct vsim_source *source, unsigned int output,
				unsigned int other);
	struct vsim_rate (*clock)(struct vsim_source *source);
};

/*
 * A part with outputs. A test needs to fill in @ops only. A part whose signal can start
 * or stop without vsim_lock counts both in @edges at that moment; the others leave it 0.
 * Only a chip has @care.
 */
struct vsim_source {
	const struct vsim_source_ops *ops;
	struct device_node *node;
	unsigned int edges;
	const struct vsim_care *care;
	struct list_head list;
};

/*
 * The wires from one output of a source. A board names the source by @node, so
 * that parts may come and go in any order; a test sets @source. With neither,
 * nothing is connected.
 */
struct vsim_link {
	struct device_node *node;
	struct vsim_source *source;
	unsigned int output;
};

/* A part that looks at its inputs whenever anything on the board has changed. */
struct vsim_watcher {
	void (*changed)(struct vsim_watcher *watcher);
	struct list_head list;
};

int devm_vsim_source_add(struct device *dev, struct vsim_source *source);
int devm_vsim_watcher_add(struct device *dev, struct vsim_watcher *watcher);
void vsim_board_changed(void);

/* Reads entry @index of @property, a list of <&part output>. It may be absent, or <0 0>. */
int devm_vsim_link_get(struct device *dev, const char *property, unsigned int index,
		       struct vsim_link *link);

bool vsim_link_signal(const struct vsim_link *link, struct vsim_signal *signal);
int vsim_link_frame(const struct vsim_link *link, struct vsim_frame *frame);

/*
 * How often a digital signal has started or stopped, so the number is odd while one runs.
 * @last is the previous answer. The count starts afresh when the part goes away.
 */
unsigned int vsim_link_edges(const struct vsim_link *link, unsigned int last);

/* The picture of @age frames ago. That of a part without a past is the present one. */
int vsim_link_past_frame(const struct vsim_link *link, unsigned int age, struct vsim_frame *frame);

/*
 * A bit for each component of @wire's picture that is what @other carries, so that one
 * picture serves for both. 0 if they need a picture each.
 */
unsigned int vsim_link_bundled(const struct vsim_link *wire, const struct vsim_link *other);

/* Whether the picture of the first of three analog wires has all three as its components. */
bool vsim_link_is_bundle(const struct vsim_link wires[VSIM_COMPONENTS]);

/* Fills in the lines of a field from vsim_vbi_next(). */
void vsim_link_vbi(const struct vsim_link *link, struct vsim_vbi *vbi);

/* The present picture, without a copy where the part can do that. */
int vsim_link_view(const struct vsim_link *link, struct vsim_view *view);

struct vsim_rate vsim_link_clock(const struct vsim_link *link);

/* NULL unless the link comes from a chip. */
const struct vsim_care *vsim_link_care(const struct vsim_link *link);

#endif
