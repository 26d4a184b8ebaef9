/* SPDX-License-Identifier: GPL-2.0 */
/* The signal source: closed captions on line 21 of both fields. */

#ifndef VSIM_SOURCE_CAPTION_H
#define VSIM_SOURCE_CAPTION_H

#include "vbi.h"

#define VSIM_CAPTION_FIELDS 2048

struct dentry;
struct vsim_generator;

/**
 * struct vsim_captions - the pairs that a source is to send, and has lately sent
 * @padding: a field with no pair has a null one, not an empty line
 * @end: when the last pair of the first and of the second field goes out
 * @slots: field N has the pair at N modulo %VSIM_CAPTION_FIELDS, if the time there is its own
 */
struct vsim_captions {
	bool padding;
	ktime_t end[2];
	struct {
		ktime_t time;
		u16 pair;
	} slots[VSIM_CAPTION_FIELDS];
};

/*
 * Queues all of @data or nothing, a pair to a frame. Returns -EINVAL for half a
 * pair, -ENOLINK without an interlaced TV signal, and -ENOSPC if it does not fit.
 */
int vsim_generator_caption(struct vsim_generator *gen, ktime_t now, bool second, const u8 *data,
			   size_t len);

void vsim_generator_vbi(struct vsim_source *source, unsigned int output, struct vsim_vbi *vbi);
void vsim_generator_caption_files(struct vsim_generator *gen, struct dentry *dir);

#endif
