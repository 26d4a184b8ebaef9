// SPDX-License-Identifier: GPL-2.0
/* The times of fields, and the line codes of CEA-608, EN 300 294 and IEC 61880. */

#include <linux/export.h>

#include "vbi.h"

/* Patterns have their first element on the left, as the standards print them. */
#define CAPTION_RUN_IN		0x1555
#define CAPTION_RUN_IN_LEN	13
#define CAPTION_START		0x1
#define CAPTION_START_BITS	3
#define CAPTION_BITS		16
#define CAPTION_BIT_LEN		2

#define WSS_RUN_IN		0x1f1c71c7
#define WSS_RUN_IN_LEN		29
#define WSS_START		0x1e3c1f
#define WSS_START_LEN		24
#define WSS_BITS		14
#define WSS_ONE			0x38
#define WSS_ZERO		0x07
#define WSS_BIT_LEN		6

#define CGMS_REFERENCE		0x2
#define CGMS_REFERENCE_LEN	2
#define CGMS_BITS		20

void vsim_vbi_clock_set(struct vsim_vbi_clock *clock, const struct vsim_signal *signal)
{
	clock->period_ns = vsim_period_ns(vsim_field_rate(signal));
	clock->interlaced = signal->interlaced;
}
EXPORT_SYMBOL_GPL(vsim_vbi_clock_set);

bool vsim_vbi_next(struct vsim_vbi_clock *clock, ktime_t now, struct vsim_vbi *vbi)
{
	u64 sequence = clock->period_ns ? div64_u64(clock->time, clock->period_ns) + 1 : 0;
	ktime_t time = sequence * clock->period_ns;

	if (!sequence || ktime_after(time, now)) {
		clock->time = now;
		return false;
	}

	clock->time = time;
	memset(vbi, 0, sizeof(*vbi));
	vbi->sequence = sequence;
	vbi->time = time;
	vbi->second = clock->interlaced && sequence & 1;

	return true;
}
EXPORT_SYMBOL_GPL(vsim_vbi_next);

static void vbi_append(struct vsim_vbi_line *line, u32 pattern, unsigned int len)
{
	for (; len--; line->count++)
		if (pattern & BIT(len))
			__set_bit(line->count, line->elements);
}

static void vbi_append_caption_bit(struct vsim_vbi_line *line, bool high)
{
	vbi_append(line, high ? U32_MAX : 0, CAPTION_BIT_LEN);
}

void vsim_vbi_put_caption(struct vsim_vbi_line *line, u16 pair)
{
	vbi_append(line, CAPTION_RUN_IN, CAPTION_RUN_IN_LEN);
	for (unsigned int i = CAPTION_START_BITS; i--;)
		vbi_append_caption_bit(line, CAPTION_START & BIT(i));
	for (unsigned int i = 0; i < CAPTION_BITS; i++)
		vbi_append_caption_bit(line, pair & BIT(i));
}
EXPORT_SYMBOL_GPL(vsim_vbi_put_caption);

void vsim_vbi_put_wss(struct vsim_vbi_line *line, u16 bits)
{
	vbi_append(line, WSS_RUN_IN, WSS_RUN_IN_LEN);
	vbi_append(line, WSS_START, WSS_START_LEN);
	for (unsigned int i = 0; i < WSS_BITS; i++)
		vbi_append(line, bits & BIT(i) ? WSS_ONE : WSS_ZERO, WSS_BIT_LEN);
}
EXPORT_SYMBOL_GPL(vsim_vbi_put_wss);

void vsim_vbi_put_cgms(struct vsim_vbi_line *line, u32 bits)
{
	vbi_append(line, CGMS_REFERENCE, CGMS_REFERENCE_LEN);
	for (unsigned int i = 0; i < CGMS_BITS; i++)
		vbi_append(line, bits >> i, 1);
}
EXPORT_SYMBOL_GPL(vsim_vbi_put_cgms);

bool vsim_vbi_get_caption(const struct vsim_vbi_line *line, unsigned int errors, u16 *pair)
{
	unsigned int at = 0, run_in = 0, start = 0;

	for (; at < CAPTION_RUN_IN_LEN; at++)
		run_in = run_in << 1 | test_bit(at, line->elements);
	for (unsigned int i = 0; i < CAPTION_START_BITS; i++, at += CAPTION_BIT_LEN)
		start = start << 1 | test_bit(at, line->elements);

	*pair = 0;
	for (unsigned int i = 0; i < CAPTION_BITS; i++, at += CAPTION_BIT_LEN)
		*pair |= test_bit(at, line->elements) << i;

	return run_in == CAPTION_RUN_IN && hweight8(start ^ CAPTION_START) <= errors;
}
EXPORT_SYMBOL_GPL(vsim_vbi_get_caption);
