// SPDX-License-Identifier: GPL-2.0
/* The vertical blanking interrupt of the display host. */

#include <drm/drm_atomic.h>
#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include <vidchip-compat-drm.h>

#include "host-vblank.h"

/* An absurd mode must neither flood the CPU with interrupts nor stall a commit. */
#define VSIM_MIN_FIELD_NS	NSEC_PER_MSEC
#define VSIM_MAX_FIELD_NS	NSEC_PER_SEC

static struct vsim_crtc *to_vsim_crtc(struct drm_crtc *base)
{
	return container_of(base, struct vsim_crtc, base);
}

/* The fields go by whether or not the timer runs, so they are counted from the clock. */
static void vsim_crtc_catch_up(struct vsim_crtc *crtc)
{
	u64 fields = div_u64(ktime_sub(ktime_get(), crtc->start), crtc->period_ns);

	crtc->start = ktime_add_ns(crtc->start, fields * crtc->period_ns);
	crtc->count += fields;
}

static void vsim_crtc_arm(struct vsim_crtc *crtc)
{
	vsim_crtc_catch_up(crtc);
	if (crtc->irq_enabled)
		hrtimer_start(&crtc->timer, ktime_add_ns(crtc->start, crtc->period_ns),
			      HRTIMER_MODE_ABS);
}

static enum hrtimer_restart vsim_crtc_irq(struct hrtimer *timer)
{
	struct vsim_crtc *crtc = container_of(timer, struct vsim_crtc, timer);
	unsigned long flags;

	spin_lock_irqsave(&crtc->lock, flags);
	vsim_crtc_arm(crtc);
	spin_unlock_irqrestore(&crtc->lock, flags);

	drm_crtc_handle_vblank(&crtc->base);

	return HRTIMER_NORESTART;
}

int vsim_crtc_enable_vblank(struct drm_crtc *base)
{
	struct vsim_crtc *crtc = to_vsim_crtc(base);
	unsigned long flags;

	spin_lock_irqsave(&crtc->lock, flags);
	crtc->irq_enabled = true;
	vsim_crtc_arm(crtc);
	spin_unlock_irqrestore(&crtc->lock, flags);

	return 0;
}

/* The handler takes locks that the caller holds, or is itself the caller, so do not wait for it. */
void vsim_crtc_disable_vblank(struct drm_crtc *base)
{
	struct vsim_crtc *crtc = to_vsim_crtc(base);
	unsigned long flags;

	spin_lock_irqsave(&crtc->lock, flags);
	crtc->irq_enabled = false;
	hrtimer_try_to_cancel(&crtc->timer);
	spin_unlock_irqrestore(&crtc->lock, flags);
}

u32 vsim_crtc_get_vblank_counter(struct drm_crtc *base)
{
	struct vsim_crtc *crtc = to_vsim_crtc(base);
	unsigned long flags;
	u32 count;

	spin_lock_irqsave(&crtc->lock, flags);
	vsim_crtc_catch_up(crtc);
	count = crtc->count;
	spin_unlock_irqrestore(&crtc->lock, flags);

	return count;
}

bool vsim_crtc_get_vblank_timestamp(struct drm_crtc *base, int *max_error, ktime_t *time,
				    bool in_irq)
{
	struct vsim_crtc *crtc = to_vsim_crtc(base);
	unsigned long flags;

	spin_lock_irqsave(&crtc->lock, flags);
	vsim_crtc_catch_up(crtc);
	*time = crtc->start;
	spin_unlock_irqrestore(&crtc->lock, flags);

	return true;
}

/* A flip completes at the next field. A mode set begins a field, so it completes at once. */
void vsim_crtc_send_event(struct drm_crtc *base, struct drm_crtc_state *state)
{
	if (!state->event)
		return;

	spin_lock_irq(&base->dev->event_lock);
	if (drm_atomic_crtc_needs_modeset(state) || drm_crtc_vblank_get(base))
		drm_crtc_send_vblank_event(base, state->event);
	else
		drm_crtc_arm_vblank_event(base, state->event);
	spin_unlock_irq(&base->dev->event_lock);

	state->event = NULL;
}

/*
 * When a chip stops the clock that it gives the host, the last rate stays. A
 * real host would stall, and DRM would warn at each commit.
 */
static void vsim_crtc_follow_signal(struct vsim_watcher *watcher)
{
	struct vsim_crtc *crtc = container_of(watcher, struct vsim_crtc, watcher);
	struct vsim_signal signal;
	unsigned long flags;
	u32 period_ns;

	if (!vsim_link_signal(&crtc->pins, &signal))
		return;

	period_ns = clamp_t(u64, vsim_period_ns(vsim_field_rate(&signal)), VSIM_MIN_FIELD_NS,
			    VSIM_MAX_FIELD_NS);

	spin_lock_irqsave(&crtc->lock, flags);
	if (period_ns != crtc->period_ns) {
		vsim_crtc_catch_up(crtc);
		crtc->period_ns = period_ns;
		vsim_crtc_arm(crtc);
	}
	spin_unlock_irqrestore(&crtc->lock, flags);
}

static void vsim_crtc_cancel_timer(struct drm_device *drm, void *timer)
{
	hrtimer_cancel(timer);
}

int vsim_crtc_vblank_init(struct vsim_crtc *crtc, struct drm_device *drm,
			  struct vsim_source *pins)
{
	int ret;

	spin_lock_init(&crtc->lock);
	hrtimer_setup(&crtc->timer, vsim_crtc_irq, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	crtc->period_ns = NSEC_PER_SEC / 60;
	crtc->start = ktime_get();
	crtc->pins.source = pins;
	crtc->watcher.changed = vsim_crtc_follow_signal;

	drm->max_vblank_count = U32_MAX;
	drm->vblank_disable_immediate = true;

	ret = drm_vblank_init(drm, 1);
	if (ret)
		return ret;

	ret = drmm_add_action(drm, vsim_crtc_cancel_timer, &crtc->timer);
	if (ret)
		return ret;

	return devm_vsim_watcher_add(drm->dev, &crtc->watcher);
}
