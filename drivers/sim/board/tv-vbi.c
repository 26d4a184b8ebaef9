// SPDX-License-Identifier: GPL-2.0
/* The simulated TV: the VBI lines on its composite or luma wire. */

#include <linux/device.h>
#include <linux/slab.h>

#include "tv.h"

struct tv_vbi {
	const struct vsim_tv *tv;
	struct vsim_watcher watcher;
	struct vsim_signal signal;
	struct vsim_vbi_clock clock;
	struct vsim_vbi_recorder recorder;
};

static void tv_vbi_changed(struct vsim_watcher *watcher)
{
	struct tv_vbi *tap = container_of(watcher, struct tv_vbi, watcher);
	const struct vsim_tv *tv = tap->tv;
	unsigned int wire = tv->connector == VSIM_TV_SCART ? VSIM_TV_SCART_CVBS : 0;
	ktime_t now = ktime_get();
	struct vsim_vbi vbi;

	while (vsim_vbi_next(&tap->clock, now, &vbi)) {
		vsim_link_vbi(&tv->wires[wire], &vbi);
		vsim_vbi_record(&tap->recorder, &tap->signal, &vbi);
	}

	if (!tv->plugged || !vsim_link_signal(&tv->wires[wire], &tap->signal) ||
	    tap->signal.analog.unstable)
		memset(&tap->signal, 0, sizeof(tap->signal));
	vsim_vbi_clock_set(&tap->clock, &tap->signal);
}

static void tv_vbi_free(void *tap)
{
	kvfree(tap);
}

struct vsim_vbi_recorder *devm_vsim_tv_vbi_add(struct device *dev, const struct vsim_tv *tv)
{
	struct tv_vbi *tap = kvzalloc(sizeof(*tap), GFP_KERNEL);
	int ret;

	if (!tap)
		return ERR_PTR(-ENOMEM);

	tap->tv = tv;
	tap->watcher.changed = tv_vbi_changed;
	ret = devm_add_action_or_reset(dev, tv_vbi_free, tap) ?:
	      devm_vsim_watcher_add(dev, &tap->watcher);

	return ret ? ERR_PTR(ret) : &tap->recorder;
}
