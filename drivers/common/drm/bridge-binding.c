// SPDX-License-Identifier: GPL-2.0
/*
 * The lifetime of a bridge, which lasts while either the chip or the host has a driver.
 *
 * DRM cannot take a bridge away from a host. Nor can the host be unbound along
 * with the chip, since mxsfb, tilcdc and others then free what their open files
 * still use. So the bridge stays with the host, as a disconnected screen, and
 * the chip's next driver takes it over.
 */

#include <linux/cleanup.h>
#include <linux/i2c.h>
#include <linux/interrupt.h>
#include <linux/module.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_probe_helper.h>

#include "bridge.h"

static LIST_HEAD(vidchip_bridges);

/* Guards the list, and each change of a bridge's driver or host. Take it before a bridge's lock. */
static DEFINE_MUTEX(vidchip_bridges_lock);

static int vidchip_retired_attach(struct drm_bridge *base, struct drm_encoder *encoder,
				  enum drm_bridge_attach_flags flags)
{
	return -EPROBE_DEFER;
}

/* Other drivers may keep a reference to a removed bridge after the chip's module has gone. */
static const struct drm_bridge_funcs vidchip_retired_funcs = {
	VIDCHIP_BRIDGE_HELPERS,
	.attach = vidchip_retired_attach,
	.detect = vidchip_bridge_detect,
};

static void vidchip_bridge_remove_if_unused(struct vidchip_drm_bridge *shared)
{
	if (shared->bridge || shared->drm)
		return;

	/* A host may disable hot-plug detection at its last close, after DRM's HPD lock is gone. */
	shared->base.ops &= ~DRM_BRIDGE_OP_HPD;

	compat_bridge_replace_funcs(&shared->base, &vidchip_retired_funcs);
	list_del(&shared->node);
	drm_bridge_remove(&shared->base);
	drm_bridge_put(&shared->base);
}

static void vidchip_bridge_unbind_host(void *data)
{
	struct vidchip_drm_bridge *shared = data;
	struct module *module = shared->module;
	struct drm_device *drm = shared->drm;

	/* pl111 never disables hot-plug detection, and would be called with a freed connector. */
	drm_bridge_hpd_disable(&shared->base);

	scoped_guard(mutex, &vidchip_bridges_lock) {
		scoped_guard(mutex, &shared->lock)
			shared->drm = NULL;

		vidchip_bridge_remove_if_unused(shared);
	}

	drm_dev_put(drm);
	module_put(module);
}

static int vidchip_bridge_bind_host(struct vidchip_drm_bridge *shared, struct drm_device *drm)
{
	struct vidchip_bridge *bridge;
	int ret;

	guard(mutex)(&vidchip_bridges_lock);

	bridge = shared->bridge;
	if (shared->closing)
		return -EPROBE_DEFER;

	ret = devm_add_action(drm->dev, vidchip_bridge_unbind_host, shared);
	if (ret)
		return ret;

	guard(mutex)(&shared->lock);

	/* The link orders system sleep. It fails for a chip on the host's own I2C bus. */
	shared->linked = device_link_add(drm->dev, bridge->owner, DL_FLAG_STATELESS);
	shared->drm = drm;
	__module_get(shared->module);
	drm_dev_get(drm);
	vidchip_bridge_report_host(shared);

	return 0;
}

int vidchip_bridge_attach(struct drm_bridge *base, struct drm_encoder *encoder,
			  enum drm_bridge_attach_flags flags)
{
	struct vidchip_drm_bridge *shared = to_vidchip_drm_bridge(base);
	int ret;

	/* DRM calls the driver's functions until it detaches the bridge. */
	if (!try_module_get(shared->module))
		return -EPROBE_DEFER;

	ret = vidchip_bridge_bind_host(shared, encoder->dev);
	if (!ret && flags & DRM_BRIDGE_ATTACH_NO_CONNECTOR)
		ret = vidchip_connector_add_orientation(shared, encoder);
	if (ret)
		module_put(shared->module);

	return ret;
}
EXPORT_SYMBOL_GPL(vidchip_bridge_attach);

void vidchip_bridge_detach(struct drm_bridge *base)
{
	module_put(to_vidchip_drm_bridge(base)->module);
}
EXPORT_SYMBOL_GPL(vidchip_bridge_detach);

void vidchip_bridge_destroy(struct drm_bridge *base)
{
	/* This is also called after a failed allocation, which took no module reference. */
	if (to_vidchip_drm_bridge(base)->desc)
		module_put(THIS_MODULE);
}
EXPORT_SYMBOL_GPL(vidchip_bridge_destroy);

/*
 * Calls @action on the host, if there is one. The host's device lock keeps its driver from
 * being bound or unbound meanwhile. A host without a device link is the chip's ancestor. It may
 * be removing the chip and hold that lock already, so the lock is not taken then.
 */
static void vidchip_bridge_with_host(struct vidchip_drm_bridge *shared,
				     void (*action)(struct drm_device *drm))
{
	struct drm_device *drm;
	bool linked;

	scoped_guard(mutex, &shared->lock) {
		drm = shared->drm;
		linked = shared->linked;
		drm_dev_get(drm);
	}
	if (!drm)
		return;

	if (linked)
		device_lock(drm->dev);
	if (drm->registered)
		action(drm);
	if (linked)
		device_unlock(drm->dev);

	drm_dev_put(drm);
}

static void vidchip_bridge_unbind_chip(void *data)
{
	struct vidchip_bridge *bridge = data;
	struct vidchip_drm_bridge *shared = to_vidchip_drm_bridge(bridge->base);

	scoped_guard(mutex, &shared->lock)
		shared->closing = true;

	vidchip_bridge_with_host(shared, drm_atomic_helper_shutdown);

	scoped_guard(mutex, &vidchip_bridges_lock) {
		scoped_guard(mutex, &shared->lock) {
			vidchip_bridge_stop(bridge);
			shared->bridge = NULL;
			shared->base.of_node = NULL;
		}

		/* The interrupt thread must finish with the bridge before that is freed. */
		if (bridge->hotplug)
			synchronize_irq(bridge->chip->client->irq);

		vidchip_bridge_remove_if_unused(shared);
	}

	scoped_guard(mutex, &bridge->chip->lock)
		bridge->base = NULL;

	vidchip_bridge_with_host(shared, drm_kms_helper_hotplug_event);
	drm_bridge_put(&shared->base);
}

/* Stops the picture without telling the host, and prevents a new one. Takes the bridge's lock. */
void vidchip_bridge_shutdown(struct vidchip_bridge *bridge)
{
	struct vidchip_drm_bridge *shared = to_vidchip_drm_bridge(bridge->base);

	guard(mutex)(&shared->lock);

	shared->closing = true;
	vidchip_bridge_stop(bridge);
}
EXPORT_SYMBOL_GPL(vidchip_bridge_shutdown);

static struct vidchip_drm_bridge *vidchip_bridge_create(struct vidchip_bridge *bridge)
{
	struct vidchip_drm_bridge *shared;

	shared = devm_drm_bridge_alloc(bridge->owner, struct vidchip_drm_bridge, base,
				       bridge->desc->funcs);
	if (IS_ERR(shared))
		return shared;

	/* A host may put its last reference after the chip's module has gone. */
	__module_get(THIS_MODULE);
	shared->desc = bridge->desc;
	shared->module = bridge->chip->dev->driver->owner;
	shared->input_format = bridge->input_format;
	shared->timings.input_bus_flags = bridge->input_flags;
	strscpy(shared->name, dev_name(bridge->chip->dev));
	mutex_init(&shared->lock);
	shared->closing = true;

	shared->base.type = bridge->connector_type;
	shared->base.interlace_allowed = bridge->interlace_allowed;
	shared->base.ops = DRM_BRIDGE_OP_MODES | DRM_BRIDGE_OP_DETECT |
			   (bridge->hotplug ? DRM_BRIDGE_OP_HPD : 0);

	/* pl111 ignores bus flags, and drives on the falling edge if the set-up time is >= 3 ns. */
	if (bridge->input_flags & DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE)
		shared->timings.setup_time_ps = 3000;

	/* If a bridge has timings, ltdc ignores the connector's bus format and sends RGB. */
	if (!vidchip_format_beyond_rgb(bridge->input_format))
		shared->base.timings = &shared->timings;

	list_add(&shared->node, &vidchip_bridges);
	drm_bridge_add(drm_bridge_get(&shared->base));

	return shared;
}

static struct vidchip_drm_bridge *vidchip_bridge_find(struct vidchip_bridge *bridge)
{
	struct vidchip_drm_bridge *shared;

	list_for_each_entry(shared, &vidchip_bridges, node) {
		if (strcmp(shared->name, dev_name(bridge->chip->dev)))
			continue;

		if (shared->desc != bridge->desc ||
		    shared->input_format != bridge->input_format ||
		    shared->timings.input_bus_flags != bridge->input_flags)
			return dev_err_ptr_probe(bridge->chip->dev, -EBUSY,
						 "unbind %s, which knows another bridge here\n",
						 dev_name(shared->drm->dev));

		return shared;
	}

	return vidchip_bridge_create(bridge);
}

static int vidchip_bridge_bind_chip(struct vidchip_bridge *bridge)
{
	struct vidchip *chip = bridge->chip;
	struct vidchip_drm_bridge *shared;

	guard(mutex)(&vidchip_bridges_lock);

	shared = vidchip_bridge_find(bridge);
	if (IS_ERR(shared))
		return PTR_ERR(shared);

	scoped_guard(mutex, &chip->lock)
		bridge->base = drm_bridge_get(&shared->base);

	guard(mutex)(&shared->lock);

	scoped_guard(mutex, &chip->update_lock)
		bridge->closed = false;

	shared->bridge = bridge;
	shared->closing = false;
	shared->base.of_node = chip->dev->of_node;
	if (!shared->drm)
		return 0;

	shared->linked = device_link_add(shared->drm->dev, bridge->owner, DL_FLAG_STATELESS);
	vidchip_bridge_report_host(shared);

	return 0;
}

int devm_vidchip_bridge_add(struct device *dev, struct vidchip_bridge *bridge)
{
	int ret;

	bridge->owner = dev;

	ret = vidchip_bridge_bind_chip(bridge);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, vidchip_bridge_unbind_chip, bridge);
	if (ret)
		return ret;

	ret = bridge->clock_hz ? devm_vidchip_clock_provide(dev, bridge) : 0;
	if (ret)
		return ret;

	vidchip_bridge_with_host(to_vidchip_drm_bridge(bridge->base), drm_kms_helper_hotplug_event);

	return 0;
}
EXPORT_SYMBOL_GPL(devm_vidchip_bridge_add);

static void __exit vidchip_drm_exit(void)
{
	vidchip_clocks_exit();
}
module_exit(vidchip_drm_exit);

MODULE_DESCRIPTION("DRM bridge and connector for the vidchip drivers");
MODULE_LICENSE("GPL");
