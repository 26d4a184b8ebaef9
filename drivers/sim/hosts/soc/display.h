/* SPDX-License-Identifier: GPL-2.0 */
/* What the display controllers share: from their registers to the board's wires. */

#ifndef VSIM_DISPLAY_H
#define VSIM_DISPLAY_H

#include <linux/notifier.h>
#include <linux/workqueue.h>

#include "../display/host.h"
#include "soc.h"

/**
 * struct vsim_raster - what a controller's pins do; all zero while they are idle
 * @h: a line
 * @v: a frame
 * @divider: from the controller's clock to the pixel clock
 * @format: the bus format, or 0 where each colour has fixed pins
 * @drive_falling: the data changes on the falling edge of the clock
 * @hsync_high: HSYNC is active high
 * @vsync_high: VSYNC is active high
 * @de_low: data enable is active low
 * @no_de: data enable is not driven
 */
struct vsim_raster {
	struct vsim_axis h;
	struct vsim_axis v;
	unsigned int divider;
	u32 format;
	bool drive_falling;
	bool hsync_high;
	bool vsync_high;
	bool de_low;
	bool no_de;
};

struct vsim_display;

/**
 * struct vsim_display_ops - a controller; called under its lock, in any context
 * @soc: its registers. The write must end with vsim_display_update()
 * @reset: gives the registers their reset values
 * @raster: fills in a zeroed structure, if the controller runs
 * @scanout: fills in all but the pixels of a zeroed structure, and returns their DMA address,
 *	or 0 if the plane is off. The format stays 0 if it is not modelled
 * @overlay: optional; the same for the plane above
 * @vblank: the last line of the picture has gone out
 */
struct vsim_display_ops {
	struct vsim_soc_ops soc;
	void (*reset)(struct vsim_soc *soc);
	void (*raster)(struct vsim_soc *soc, struct vsim_raster *raster);
	u32 (*scanout)(struct vsim_display *display, struct vsim_scanout *scanout);
	u32 (*overlay)(struct vsim_display *display, struct vsim_scanout *scanout);
	void (*vblank)(struct vsim_soc *soc);
};

/**
 * struct vsim_display - a display controller. Its lock protects @clock_hz to @paused
 * @soc: its registers
 * @ops: its behaviour
 * @crossed: the board swaps the pins of red and blue
 * @port: the pins as the board sees them; under vsim_lock
 * @clock_hz: the rate of its clock
 * @raster: the pins as the registers have them now
 * @pixel_hz: the pixel rate, or 0 while the pins are idle
 * @frame_ns: the length of a frame
 * @paused: the signal has stopped, and the board has not yet seen that
 * @frame_timer: expires at the start of each vertical blanking
 * @work: tells the board of a change
 * @watcher: finds out that the board has looked
 * @clock_notifier: follows the clock
 */
struct vsim_display {
	struct vsim_soc soc;
	const struct vsim_display_ops *ops;
	bool crossed;
	struct vsim_host_port port;
	unsigned long clock_hz;
	struct vsim_raster raster;
	unsigned long pixel_hz;
	u64 frame_ns;
	bool paused;
	struct hrtimer frame_timer;
	struct work_struct work;
	struct vsim_watcher watcher;
	struct notifier_block clock_notifier;
};

static inline struct vsim_display *to_vsim_display(struct vsim_soc *soc)
{
	return container_of(soc, struct vsim_display, soc);
}

/* An axis whose picture begins at @start, counted from the sync. It is empty if nothing fits. */
struct vsim_axis vsim_display_axis(u32 sync, u32 start, u32 active, u32 total);

/* Brings the pins in line with the registers. Under the lock. */
void vsim_display_update(struct vsim_soc *soc);

/* The line that is going out, counted from the start of VSYNC. Under the lock. */
unsigned int vsim_display_line(struct vsim_display *display);

/* The probe of a driver whose match data is a struct vsim_display_ops. */
int vsim_display_probe(struct platform_device *pdev);

#endif
