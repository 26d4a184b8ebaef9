/* SPDX-License-Identifier: GPL-2.0 */
/* Data in the field blanking of an analog wire: a stream in time, worked out when asked for. */

#ifndef VSIM_VBI_H
#define VSIM_VBI_H

#include <linux/bitmap.h>
#include <linux/ktime.h>

#include "link.h"

#define VSIM_VBI_MAX_ELEMENTS	137
#define VSIM_VBI_LINES		2

/* CEA-608 has 32 bits in the time of a line. Its run-in makes an element half a bit. */
#define VSIM_CAPTION_ELEMENTS_PER_LINE	64
#define VSIM_CAPTION_START_NS		10500
#define VSIM_CAPTION_NULL		0x8080

/**
 * struct vsim_vbi_line - a line with a two-level waveform
 * @number: in the frame, as BT.470 counts; 0 for no line
 * @count: elements in the waveform
 * @rate_hz: elements in a second
 * @start_ns: from the leading edge of sync to the middle of the first element's first edge
 * @edge_ns: time that an edge takes
 * @amplitude_uv: of a high element, above blanking
 * @elements: bit 0 is the first
 */
struct vsim_vbi_line {
	u16 number;
	u16 count;
	u32 rate_hz;
	u32 start_ns;
	u32 edge_ns;
	u32 amplitude_uv;
	DECLARE_BITMAP(elements, VSIM_VBI_MAX_ELEMENTS);
};

/**
 * struct vsim_vbi - the blanking of one field
 * @sequence: field periods since the kernel's clock began
 * @time: when it goes by
 * @second: it is the second field of an interlaced frame
 * @lines: its data
 */
struct vsim_vbi {
	u64 sequence;
	ktime_t time;
	bool second;
	struct vsim_vbi_line lines[VSIM_VBI_LINES];
};

/**
 * struct vsim_vbi_clock - steps through the fields of a signal
 * @time: how far it has come
 * @period_ns: of a field; 0 without a signal
 * @interlaced: every other field is a second one
 *
 * Fields come at whole multiples of their period, so that the two ends of a
 * wire agree on them. A receiver catches up whenever the board has changed,
 * and before it changes itself; only then does it look at the signal anew.
 */
struct vsim_vbi_clock {
	ktime_t time;
	u64 period_ns;
	bool interlaced;
};

/* @signal may be zeroed, for none. */
void vsim_vbi_clock_set(struct vsim_vbi_clock *clock, const struct vsim_signal *signal);

/* Makes @vbi the next field, without lines. Returns false when that comes after @now. */
bool vsim_vbi_next(struct vsim_vbi_clock *clock, ktime_t now, struct vsim_vbi *vbi);

/* Each gives a line without elements those of its standard. Bit 0 is sent first. */
void vsim_vbi_put_caption(struct vsim_vbi_line *line, u16 pair);
void vsim_vbi_put_wss(struct vsim_vbi_line *line, u16 bits);
void vsim_vbi_put_cgms(struct vsim_vbi_line *line, u32 bits);

/* The pair in a line, if its run-in is a caption's and at most @errors start bits are wrong. */
bool vsim_vbi_get_caption(const struct vsim_vbi_line *line, unsigned int errors, u16 *pair);

#endif
