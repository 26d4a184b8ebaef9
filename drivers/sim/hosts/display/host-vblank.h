/* SPDX-License-Identifier: GPL-2.0 */
/* The vertical blanking interrupt of the display host. */

#ifndef VSIM_HOST_VBLANK_H
#define VSIM_HOST_VBLANK_H

#include <linux/hrtimer.h>
#include <linux/spinlock.h>

#include <drm/drm_crtc.h>

#include "../../board/link.h"

/**
 * struct vsim_crtc - a CRTC that counts the fields of a signal
 * @base: the CRTC
 * @pins: the signal
 * @watcher: follows its rate
 * @timer: ends at the next field, while the interrupt is enabled
 * @lock: protects the members below
 * @irq_enabled: DRM needs the interrupt
 * @period_ns: the length of a field
 * @start: when field number @count began
 * @count: a recent field
 */
struct vsim_crtc {
	struct drm_crtc base;
	struct vsim_link pins;
	struct vsim_watcher watcher;
	struct hrtimer timer;
	spinlock_t lock; /* also taken by the timer */
	bool irq_enabled;
	u32 period_ns;
	ktime_t start;
	u32 count;
};

int vsim_crtc_vblank_init(struct vsim_crtc *crtc, struct drm_device *drm,
			  struct vsim_source *pins);
void vsim_crtc_send_event(struct drm_crtc *base, struct drm_crtc_state *state);

/* For struct drm_crtc_funcs. */
int vsim_crtc_enable_vblank(struct drm_crtc *base);
void vsim_crtc_disable_vblank(struct drm_crtc *base);
u32 vsim_crtc_get_vblank_counter(struct drm_crtc *base);
bool vsim_crtc_get_vblank_timestamp(struct drm_crtc *base, int *max_error, ktime_t *time,
				    bool in_irq);

#endif
