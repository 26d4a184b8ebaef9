// SPDX-License-Identifier: GPL-2.0
/* What the display controllers share: from their registers to the board's wires. */

#include <linux/cleanup.h>
#include <linux/clk.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>

#include <drm/drm_fourcc.h>

#include <vidchip-compat-drm.h>

#include "display.h"

/* Registers that are half set up must not flood the machine with interrupts. */
#define VSIM_MIN_FRAME_NS NSEC_PER_MSEC

struct vsim_axis vsim_display_axis(u32 sync, u32 start, u32 active, u32 total)
{
	if (sync > start || (u64)start + active > total)
		return (struct vsim_axis){ };

	return (struct vsim_axis){
		.sync = sync,
		.back = start - sync,
		.active = active,
		.front = total - start - active,
	};
}

/* Under both vsim_lock and the controller's lock. */
static void vsim_display_drive(struct vsim_display *display)
{
	const struct vsim_raster *raster = &display->raster;
	struct vsim_host_port *port = &display->port;
	struct vsim_bus *bus = &port->signal.bus;

	port->running = display->pixel_hz;
	port->pixel_hz = display->pixel_hz;
	port->signal.h = raster->h;
	port->signal.v = raster->v;

	*bus = port->wiring;
	if (raster->format)
		bus->format = raster->format;
	bus->drive_falling = raster->drive_falling;
	bus->hsync_high = raster->hsync_high;
	bus->vsync_high = raster->vsync_high;
	bus->de_low = raster->de_low;
	bus->has_de &= !raster->no_de;
}

static void vsim_display_tell_board(struct work_struct *work)
{
	struct vsim_display *display = container_of(work, struct vsim_display, work);

	guard(mutex)(&vsim_lock);

	if (READ_ONCE(display->paused)) {
		display->port.running = false;
		vsim_board_changed();
	}

	scoped_guard(spinlock_irqsave, &display->soc.lock)
		vsim_display_drive(display);
	vsim_board_changed();
}

static void vsim_display_board_changed(struct vsim_watcher *watcher)
{
	struct vsim_display *display = container_of(watcher, struct vsim_display, watcher);

	spin_lock_irq(&display->soc.lock);
	if (!display->port.running)
		display->paused = false;
	spin_unlock_irq(&display->soc.lock);
}

static enum hrtimer_restart vsim_display_end_frame(struct hrtimer *timer)
{
	struct vsim_display *display = container_of(timer, struct vsim_display, frame_timer);
	unsigned long flags;
	bool running;

	spin_lock_irqsave(&display->soc.lock, flags);
	running = display->pixel_hz;
	if (running) {
		display->ops->vblank(&display->soc);
		vsim_soc_update_irq(&display->soc);
		hrtimer_forward_now(timer, display->frame_ns);
	}
	spin_unlock_irqrestore(&display->soc.lock, flags);

	return running ? HRTIMER_RESTART : HRTIMER_NORESTART;
}

unsigned int vsim_display_line(struct vsim_display *display)
{
	const struct vsim_axis *v = &display->raster.v;
	unsigned int total = vsim_axis_total(v);
	unsigned int lines;
	u64 since_ns;

	if (!display->pixel_hz)
		return 0;

	/* The timer may be late. */
	since_ns = display->frame_ns - hrtimer_get_remaining(&display->frame_timer);
	lines = div64_u64(since_ns * total, display->frame_ns);

	return (total - v->front + lines) % total;
}

void vsim_display_update(struct vsim_soc *soc)
{
	struct vsim_display *display = to_vsim_display(soc);
	unsigned long pixel_hz = 0;
	struct vsim_raster raster;

	memset(&raster, 0, sizeof(raster));
	display->ops->raster(soc, &raster);
	if (raster.h.active && raster.v.active && raster.divider)
		pixel_hz = display->clock_hz / raster.divider;

	if (pixel_hz == display->pixel_hz && !memcmp(&raster, &display->raster, sizeof(raster)))
		return;

	if (pixel_hz) {
		u64 pixels = (u64)vsim_axis_total(&raster.h) * vsim_axis_total(&raster.v);

		display->frame_ns = max_t(u64, mul_u64_u64_div_u64(pixels, NSEC_PER_SEC, pixel_hz),
					  VSIM_MIN_FRAME_NS);
		hrtimer_start(&display->frame_timer, display->frame_ns, HRTIMER_MODE_REL);
	} else if (display->pixel_hz) {
		display->paused = true;
	}

	if (!pixel_hz != !display->pixel_hz)
		WRITE_ONCE(display->port.source.edges, display->port.source.edges + 1);

	memcpy(&display->raster, &raster, sizeof(raster));
	display->pixel_hz = pixel_hz;

	/*
	 * The next I2C transfer must find the new signal, and may come before the
	 * work has run. Only the parts' reactions, which can sleep, have to wait.
	 */
	if (in_task() && mutex_trylock(&vsim_lock)) {
		vsim_display_drive(display);
		mutex_unlock(&vsim_lock);
	}
	queue_work(system_highpri_wq, &display->work);
}

/* Finds the plane's pixels, or empties it. */
static void vsim_display_map(struct vsim_display *display, struct vsim_scanout *plane, u32 address)
{
	if (address && !plane->format)
		dev_warn_once(display->soc.dev, "the pixel format or blending is not modelled\n");

	if (plane->format && plane->height) {
		size_t line = plane->width * drm_format_info(plane->format)->cpp[0];

		plane->pixels = vsim_soc_memory(address,
						(size_t)(plane->height - 1) * plane->pitch + line);
	}

	if (!plane->pixels)
		*plane = (struct vsim_scanout){ };
}

/* A driver frees a buffer only once the registers have ceased to name it. */
static void vsim_display_find_scanout(struct vsim_host_port *port)
{
	struct vsim_display *display = container_of(port, struct vsim_display, port);
	u32 address = 0, overlay_address = 0;

	port->scanout = (struct vsim_scanout){ };
	port->overlay = (struct vsim_scanout){ };

	spin_lock_irq(&display->soc.lock);
	if (display->pixel_hz) {
		address = display->ops->scanout(display, &port->scanout);
		if (display->ops->overlay)
			overlay_address = display->ops->overlay(display, &port->overlay);
	}
	spin_unlock_irq(&display->soc.lock);

	vsim_display_map(display, &port->scanout, address);
	vsim_display_map(display, &port->overlay, overlay_address);
}

static int vsim_display_clock_changed(struct notifier_block *nb, unsigned long event, void *data)
{
	struct vsim_display *display = container_of(nb, struct vsim_display, clock_notifier);
	const struct clk_notifier_data *rates = data;

	if (event != POST_RATE_CHANGE)
		return NOTIFY_DONE;

	spin_lock_irq(&display->soc.lock);
	display->clock_hz = rates->new_rate;
	vsim_display_update(&display->soc);
	spin_unlock_irq(&display->soc.lock);

	return NOTIFY_OK;
}

static int vsim_display_read_wiring(struct vsim_display *display)
{
	struct device *dev = display->soc.dev;
	u32 lines = 24;

	display->crossed = of_property_read_bool(dev->of_node, "vidchip,crossed");
	of_property_read_u32(dev->of_node, "vidchip,bus-width", &lines);

	switch (lines) {
	case 16:
		display->port.wiring.format = MEDIA_BUS_FMT_RGB565_1X16;
		return 0;
	case 18:
		display->port.wiring.format = MEDIA_BUS_FMT_RGB666_1X18;
		return 0;
	case 24:
		display->port.wiring.format = MEDIA_BUS_FMT_RGB888_1X24;
		return 0;
	default:
		return dev_err_probe(dev, -EINVAL, "vidchip,bus-width is %u, not 16, 18 or 24\n",
				     lines);
	}
}

static void vsim_display_stop(void *data)
{
	struct vsim_display *display = data;

	hrtimer_cancel(&display->frame_timer);
	cancel_work_sync(&display->work);
}

int vsim_display_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct vsim_display *display;
	struct clk *clk;
	int ret;

	clk = devm_clk_get(dev, NULL);
	if (IS_ERR(clk))
		return dev_err_probe(dev, PTR_ERR(clk), "cannot get the clock\n");

	display = devm_kzalloc(dev, sizeof(*display), GFP_KERNEL);
	if (!display)
		return -ENOMEM;

	display->ops = device_get_match_data(dev);
	display->clock_hz = clk_get_rate(clk);
	display->clock_notifier.notifier_call = vsim_display_clock_changed;
	display->port.find_scanout = vsim_display_find_scanout;
	display->watcher.changed = vsim_display_board_changed;
	INIT_WORK(&display->work, vsim_display_tell_board);
	hrtimer_setup(&display->frame_timer, vsim_display_end_frame, CLOCK_MONOTONIC,
		      HRTIMER_MODE_REL);
	vsim_soc_init(&display->soc, dev, &display->ops->soc);
	display->ops->reset(&display->soc);

	ret = vsim_display_read_wiring(display);
	if (ret)
		return ret;

	ret = devm_vsim_host_port_add(dev, &display->port);
	if (ret)
		return ret;

	ret = devm_vsim_watcher_add(dev, &display->watcher);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, vsim_display_stop, display);
	if (ret)
		return ret;

	ret = devm_clk_notifier_register(dev, clk, &display->clock_notifier);
	if (ret)
		return ret;

	return devm_vsim_soc_add(&display->soc);
}
