// SPDX-License-Identifier: GPL-2.0
/* Analog wires: their loads, their voltages and their description. */

#include <linux/cleanup.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/mutex.h>
#include <linux/seq_file.h>
#include <linux/units.h>

#include "analog.h"
#include "link.h"

/* The list has a lock of its own, since a part on a test's bench runs without vsim_lock. */
static DEFINE_MUTEX(vsim_loads_lock);
static LIST_HEAD(vsim_loads);

void vsim_load_add(struct vsim_load *load)
{
	guard(mutex)(&vsim_loads_lock);
	list_add_tail(&load->list, &vsim_loads);
}
EXPORT_SYMBOL_GPL(vsim_load_add);

void vsim_load_remove(struct vsim_load *load)
{
	guard(mutex)(&vsim_loads_lock);
	list_del(&load->list);
}
EXPORT_SYMBOL_GPL(vsim_load_remove);

bool vsim_source_loaded(const struct vsim_source *source, unsigned int output)
{
	const struct vsim_load *load;

	guard(mutex)(&vsim_loads_lock);

	list_for_each_entry(load, &vsim_loads, list) {
		const struct vsim_link *link = load->link;

		if (!load->conducts || link->output != output)
			continue;
		if (link->source == source || (link->node && link->node == source->node))
			return true;
	}

	return false;
}
EXPORT_SYMBOL_GPL(vsim_source_loaded);

int vsim_analog_level_uv(const struct vsim_analog_level *level, u8 code)
{
	if (level->full_code == level->zero_code)
		return level->zero_uv;

	return level->zero_uv +
	       div_s64((s64)(level->full_uv - level->zero_uv) * (code - level->zero_code),
		       level->full_code - level->zero_code);
}
EXPORT_SYMBOL_GPL(vsim_analog_level_uv);

const char *vsim_wire_name(enum vsim_wire wire)
{
	static const char *const names[] = {
		[VSIM_WIRE_NONE] = "off",
		[VSIM_WIRE_CVBS] = "cvbs",
		[VSIM_WIRE_Y] = "y",
		[VSIM_WIRE_C] = "c",
		[VSIM_WIRE_PB] = "pb",
		[VSIM_WIRE_PR] = "pr",
		[VSIM_WIRE_R] = "r",
		[VSIM_WIRE_G] = "g",
		[VSIM_WIRE_B] = "b",
	};

	return names[wire];
}
EXPORT_SYMBOL_GPL(vsim_wire_name);

static void vsim_show_mv(struct seq_file *s, const char *prefix, const char *key, int uv)
{
	seq_printf(s, "%s%s_mv=%d\n", prefix, key, DIV_ROUND_CLOSEST(uv, (int)MILLI));
}

static void vsim_show_span(struct seq_file *s, const char *prefix, const char *key,
			   const struct vsim_span *span)
{
	seq_printf(s, "%s%s_start_ns=%u\n", prefix, key, span->start_ns);
	seq_printf(s, "%s%s_end_ns=%u\n", prefix, key, span->end_ns);
}

static void vsim_show_sync(struct seq_file *s, const char *prefix,
			   const struct vsim_analog_sync *sync)
{
	static const char *const shapes[] = { "none", "bilevel", "trilevel" };

	seq_printf(s, "%ssync=%s\n", prefix, shapes[sync->shape]);
	if (sync->shape == VSIM_SYNC_NONE)
		return;

	seq_printf(s, "%ssync_ns=%u\n", prefix, sync->width_ns);
	seq_printf(s, "%ssync_edge_ns=%u\n", prefix, sync->edge_ns);
	vsim_show_mv(s, prefix, "sync", sync->depth_uv);
	if (sync->shape == VSIM_SYNC_TRILEVEL)
		vsim_show_span(s, prefix, "broad", &sync->broad);
}

static void vsim_show_chroma(struct seq_file *s, const char *prefix,
			     const struct vsim_analog_chroma *chroma)
{
	static const char *const systems[] = { "none", "ntsc", "pal", "secam" };
	u32 millihz;
	u64 hz;

	seq_printf(s, "%scolour_system=%s\n", prefix, systems[chroma->system]);
	if (chroma->system == VSIM_COLOUR_NONE)
		return;

	hz = div_u64_rem(chroma->subcarrier_millihz, MILLI, &millihz);
	seq_printf(s, "%ssubcarrier_hz=%llu.%03u\n", prefix, hz, millihz);
	seq_printf(s, "%sdot_crawl=%d\n", prefix, !chroma->frame_reset);
	vsim_show_span(s, prefix, "burst", &chroma->burst);
	vsim_show_mv(s, prefix, "burst", chroma->burst_uv);
	vsim_show_mv(s, prefix, "u", chroma->u_uv);
	vsim_show_mv(s, prefix, "v", chroma->v_uv);
	seq_printf(s, "%shue_degrees=%u.%02u\n", prefix, chroma->hue / 100, chroma->hue % 100);
}

void vsim_analog_show(struct seq_file *s, const char *prefix, const struct vsim_analog *analog)
{
	static const char *const pins[] = { "none", "low", "high" };

	seq_printf(s, "%swire=%s\n", prefix, vsim_wire_name(analog->wire));
	if (analog->wire == VSIM_WIRE_NONE)
		return;

	vsim_show_sync(s, prefix, &analog->sync);
	seq_printf(s, "%shsync_pin=%s\n", prefix, pins[analog->hsync_pin]);
	seq_printf(s, "%svsync_pin=%s\n", prefix, pins[analog->vsync_pin]);
	vsim_show_mv(s, prefix, "zero", analog->level.zero_uv);
	vsim_show_mv(s, prefix, "full", analog->level.full_uv);
	vsim_show_chroma(s, prefix, &analog->chroma);
	if (analog->noise_uv)
		vsim_show_mv(s, prefix, "noise", analog->noise_uv);
	if (analog->macrovision)
		seq_printf(s, "%smacrovision=%u\n", prefix, analog->macrovision);
	if (analog->vcr)
		seq_printf(s, "%svcr=%u\n", prefix, analog->vcr);
}
EXPORT_SYMBOL_GPL(vsim_analog_show);
