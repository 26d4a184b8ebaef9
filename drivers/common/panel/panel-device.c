// SPDX-License-Identifier: GPL-2.0
/*
 * The panel device: a child device that owns a chip's panel. The chip's own probe cannot wait
 * for the panel, because the panel may wait for its backlight, which may wait for the chip's PWM.
 * As the consumer of all three, this device is also suspended and unbound before they are.
 *
 * It is a platform device, as an MFD's cells are. The auxiliary bus has no Kconfig prompt, and
 * many Arm kernels lack it.
 */

#include <linux/cleanup.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/suspend.h>

#include <vidchip/v4l2/endpoint.h>

#include "panel.h"

#define PANEL_DEVICE_NAME	"vidchip-panel"

static struct vidchip_panel *panel_device_panel(struct device *dev)
{
	return *(struct vidchip_panel **)dev_get_platdata(dev);
}

static void panel_device_start(struct vidchip_panel *panel, struct drm_panel *drm,
			       const struct vidchip_panel_info *info,
			       const struct vidchip_desktop *desktop)
{
	struct vidchip *chip = panel->subdev.chip;

	guard(mutex)(&chip->update_lock);

	scoped_guard(mutex, &chip->lock) {
		panel->info = *info;
		panel->desktop = *desktop;
	}

	/* A host must not turn a picture that the chip turns. */
	panel->bridge.screen = (struct vidchip_screen){
		.width_mm = info->width_mm,
		.height_mm = info->height_mm,
		.bits = info->bits,
		.has_orientation = info->orientation != DRM_MODE_PANEL_ORIENTATION_UNKNOWN,
		.orientation = vidchip_panel_is_turned(panel) ? DRM_MODE_PANEL_ORIENTATION_NORMAL :
								info->orientation,
	};

	panel->drm = drm;
	panel->available = true;
	panel->suspended = false;
	vidchip_update(chip);
}

static void panel_device_remove(struct platform_device *device)
{
	struct vidchip_panel *panel = panel_device_panel(&device->dev);

	guard(mutex)(&panel->subdev.chip->update_lock);

	panel->available = false;
	vidchip_update(panel->subdev.chip);
	panel->drm = NULL;
}

static void panel_device_set_suspended(struct vidchip_panel *panel, bool suspended)
{
	struct vidchip *chip = panel->subdev.chip;

	guard(mutex)(&chip->update_lock);

	if (panel->suspended == suspended)
		return;

	panel->suspended = suspended;
	panel->resuming = !suspended;
	scoped_guard(mutex, &chip->lock)
		chip->suspending = suspended;

	vidchip_update(chip);

	panel->resuming = false;
	scoped_guard(mutex, &chip->lock)
		chip->suspending = false;
}

/*
 * Once devices begin to suspend, the PM core keeps the panel's supply on until the panel's own
 * device suspends, which may be long after ours. So switch the panel off from a PM notifier,
 * before that.
 */
static int panel_device_notify(struct notifier_block *sleep, unsigned long event, void *unused)
{
	panel_device_set_suspended(container_of(sleep, struct vidchip_panel, sleep),
				   event == PM_SUSPEND_PREPARE || event == PM_HIBERNATION_PREPARE ||
				   event == PM_RESTORE_PREPARE);

	return NOTIFY_DONE;
}

static void panel_device_unregister_notifier(void *sleep)
{
	unregister_pm_notifier(sleep);
}

static int devm_panel_device_watch_sleep(struct device *dev)
{
	struct notifier_block *sleep = &panel_device_panel(dev)->sleep;
	int ret;

	sleep->notifier_call = panel_device_notify;
	ret = register_pm_notifier(sleep);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, panel_device_unregister_notifier, sleep);
}

static int panel_device_probe(struct platform_device *device)
{
	struct device *dev = &device->dev;
	struct vidchip_panel *panel = panel_device_panel(dev);
	struct vidchip *chip = panel->subdev.chip;
	struct vidchip_desktop desktop = { };
	struct vidchip_panel_info info;
	struct drm_panel *drm;
	int ret;

	drm = vidchip_panel_find(chip, panel->desc->port, dev);
	if (IS_ERR(drm))
		return PTR_ERR(drm);

	ret = vidchip_panel_describe(drm, chip->dev, &info);
	if (ret)
		return dev_err_probe(chip->dev, ret, "the panel tells no mode\n");

	if (panel->desc->fit && panel->port.driven)
		vidchip_find_desktop(panel, &info, &desktop);

	ret = vidchip_panel_judge(panel, &info, &desktop);
	if (ret)
		return ret;

	ret = devm_panel_device_watch_sleep(dev);
	if (ret)
		return ret;

	panel_device_start(panel, drm, &info, &desktop);
	if (!panel->bridge.desc)
		return 0;

	ret = devm_vidchip_bridge_add(dev, &panel->bridge);
	if (ret)
		panel_device_remove(device);

	return ret;
}

/* A display host may leave its picture on at shutdown, or switch it off only after this. */
static void panel_device_shutdown(struct platform_device *device)
{
	struct vidchip_panel *panel = panel_device_panel(&device->dev);

	if (panel->bridge.desc)
		vidchip_bridge_shutdown(&panel->bridge);

	panel_device_remove(device);
}

/* This has work to do only for a device that was probed after the notifiers had run. */
static int panel_device_suspend(struct device *dev)
{
	panel_device_set_suspended(panel_device_panel(dev), true);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(panel_device_pm_ops, panel_device_suspend, NULL);

static struct platform_driver panel_device_driver = {
	.driver.name = PANEL_DEVICE_NAME,
	.driver.pm = pm_sleep_ptr(&panel_device_pm_ops),
	.probe = panel_device_probe,
	.remove = panel_device_remove,
	.shutdown = panel_device_shutdown,
};
module_platform_driver(panel_device_driver);

static void panel_device_unregister(void *device)
{
	platform_device_unregister(device);
}

static int devm_panel_device_add(struct vidchip_panel *panel)
{
	struct vidchip *chip = panel->subdev.chip;
	int id = i2c_adapter_id(chip->client->adapter) << 8 | chip->client->addr;
	struct platform_device *device;

	device = platform_device_register_data(chip->dev, PANEL_DEVICE_NAME, id, &panel,
					       sizeof(panel));
	if (IS_ERR(device))
		return PTR_ERR(device);

	return devm_add_action_or_reset(chip->dev, panel_device_unregister, device);
}

int devm_vidchip_panel_add(struct vidchip_panel *panel, struct fwnode_handle *upstream,
			   struct fwnode_handle *host)
{
	struct vidchip *chip = panel->subdev.chip;
	u32 port = panel->desc->port;
	struct fwnode_handle *endpoint __free(fwnode_handle) = vidchip_device_endpoint(chip, port);
	const struct vidchip_media_links links = {
		.host = host,
		.upstream = upstream,
		.upstream_sink = panel->port.input ? &panel->port.input->sink : NULL,
	};
	int ret;

	if (!endpoint && panel->port.wired)
		return dev_err_probe(chip->dev, -EINVAL, "port@%u leads to no panel\n", port);

	ret = devm_vidchip_media_add(panel->subdev.media, &links);
	if (ret || !endpoint)
		return ret;

	return devm_panel_device_add(panel);
}
EXPORT_SYMBOL_GPL(devm_vidchip_panel_add);

MODULE_DESCRIPTION("Panel, picture controls and OSD for the vidchip drivers");
MODULE_LICENSE("GPL");
