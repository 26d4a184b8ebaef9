// SPDX-License-Identifier: GPL-2.0
/* Exact frequencies, and signals as text. */

#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/seq_file.h>

#include "signal.h"

/* Divides both numbers by what they have in common. One of them is not 0. */
static void vsim_cancel(u64 *a, u64 *b)
{
	u64 x = *a, y = *b, rest;

	while (y) {
		div64_u64_rem(x, y, &rest);
		x = y;
		y = rest;
	}

	*a = div64_u64(*a, x);
	*b = div64_u64(*b, x);
}

struct vsim_rate vsim_rate_scale(struct vsim_rate rate, u32 mul, u32 div)
{
	u64 num = mul, den = div;

	if (!rate.num || !mul || !div)
		return vsim_hz(0);

	vsim_cancel(&num, &den);
	vsim_cancel(&rate.num, &den);
	vsim_cancel(&num, &rate.den);

	return (struct vsim_rate){ rate.num * num, rate.den * den };
}
EXPORT_SYMBOL_GPL(vsim_rate_scale);

u64 vsim_rate_ratio(struct vsim_rate a, struct vsim_rate b, u32 unit)
{
	if (!a.num || !b.num)
		return 0;

	vsim_cancel(&a.num, &b.num);
	vsim_cancel(&a.den, &b.den);

	/* The larger divisor goes first, which keeps the quotient within 64 bits. */
	return div64_u64(mul_u64_u64_div_u64(a.num, b.den * unit, max(a.den, b.num)),
			 min(a.den, b.num));
}
EXPORT_SYMBOL_GPL(vsim_rate_ratio);

static void vsim_rate_show(struct seq_file *s, const char *key, struct vsim_rate rate)
{
	u32 millihz;
	u64 hz = div_u64_rem(vsim_rate_millihz(rate), 1000, &millihz);

	seq_printf(s, "%s=%llu.%03u\n", key, hz, millihz);
}

static void vsim_axis_show(struct seq_file *s, char name, const struct vsim_axis *axis)
{
	seq_printf(s, "%cactive=%u\n%cfront=%u\n%csync=%u\n%cback=%u\n%ctotal=%u\n",
		   name, axis->active, name, axis->front, name, axis->sync, name, axis->back,
		   name, vsim_axis_total(axis));
}

static void vsim_bus_show(struct seq_file *s, const struct vsim_bus *bus)
{
	seq_printf(s, "bus_format=%#06x\n", bus->format);
	vsim_rate_show(s, "bus_clock_hz", bus->clock);
	seq_printf(s, "pixels_per_clock=%u\n", bus->pixels_per_clock);
	seq_printf(s, "drive_edge=%s\n",
		   bus->dual_edge ? "both" : bus->drive_falling ? "falling" : "rising");

	if (bus->has_sync)
		seq_printf(s, "hsync_active=%s\nvsync_active=%s\n",
			   bus->hsync_high ? "high" : "low", bus->vsync_high ? "high" : "low");
	if (bus->composite_sync)
		seq_printf(s, "csync_active=%s\n", bus->hsync_high ? "high" : "low");
	if (bus->has_de)
		seq_printf(s, "de_active=%s\n", bus->de_low ? "low" : "high");
}

static void vsim_lcd_show(struct seq_file *s, const struct vsim_lcd_drive *lcd)
{
	seq_printf(s, "style=%s\n", lcd->style == VSIM_LCD_SHARP ? "sharp" : "panasonic");
	seq_printf(s, "start_ns=%u\nlatch_ns=%u\ngate_clock_ns=%u\ngate_start_ns=%u\n",
		   lcd->start_ns, lcd->latch_ns, lcd->gate_clock_ns, lcd->gate_start_ns);
	seq_printf(s, "latch_active=%s\ngate_start_active=%s\n", lcd->latch_low ? "low" : "high",
		   lcd->gate_start_low ? "low" : "high");
	seq_printf(s, "common_toggles=%d\nvideo_toggles=%d\n", lcd->common_toggles,
		   lcd->video_toggles);
	seq_printf(s, "right_to_left=%d\nbottom_to_top=%d\n", lcd->right_to_left,
		   lcd->bottom_to_top);
}

void vsim_signal_show(struct seq_file *s, const struct vsim_signal *signal)
{
	vsim_rate_show(s, "pixel_rate_hz", signal->pixel_rate);
	vsim_rate_show(s, "line_rate_hz", signal->line_rate);
	vsim_rate_show(s, "frame_rate_hz", signal->frame_rate);
	vsim_axis_show(s, 'h', &signal->h);
	vsim_axis_show(s, 'v', &signal->v);
	seq_printf(s, "interlaced=%d\n", signal->interlaced);
	if (signal->interlaced)
		seq_printf(s, "first_field=%s\n", signal->bottom_first ? "bottom" : "top");

	if (signal->bus.format)
		vsim_bus_show(s, &signal->bus);
	if (signal->analog.wire != VSIM_WIRE_NONE)
		vsim_analog_show(s, "", &signal->analog);
	if (signal->lcd.style != VSIM_LCD_NONE)
		vsim_lcd_show(s, &signal->lcd);
}
EXPORT_SYMBOL_GPL(vsim_signal_show);
