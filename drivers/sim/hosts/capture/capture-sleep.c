// SPDX-License-Identifier: GPL-2.0
/* The capture host: the sleep hooks that stop and restart its source. */

#include <linux/suspend.h>

#include "capture.h"

static int capture_sleep_hook(struct device *dev, enum capture_sleep hook, bool awake)
{
	struct capture_host *host = dev_get_drvdata(dev);
	struct capture_node *node = host->node;

	if (host->kind->sleep != hook || !node || !vb2_start_streaming_called(&node->video.queue))
		return 0;

	return capture_run_source(node, awake);
}

static int capture_prepare(struct device *dev)
{
	return capture_sleep_hook(dev, CAPTURE_SLEEP_PREPARE, false);
}

static void capture_complete(struct device *dev)
{
	capture_sleep_hook(dev, CAPTURE_SLEEP_PREPARE, true);
}

static int capture_suspend(struct device *dev)
{
	return capture_sleep_hook(dev, CAPTURE_SLEEP_SUSPEND, false);
}

static int capture_resume(struct device *dev)
{
	return capture_sleep_hook(dev, CAPTURE_SLEEP_SUSPEND, true);
}

const struct dev_pm_ops capture_pm_ops = {
	.prepare = pm_sleep_ptr(capture_prepare),
	.complete = pm_sleep_ptr(capture_complete),
	SYSTEM_SLEEP_PM_OPS(capture_suspend, capture_resume)
};

/*
 * Nothing orders a real host against its I2C client. Here the host always
 * loses that race: it suspends after the client and resumes before it. The
 * driver core refuses the link if the client's driver has asked for the
 * opposite order, which is what ends the race on a real board.
 */
static int capture_sleep_notify(struct notifier_block *nb, unsigned long event, void *unused)
{
	struct capture_host *host = container_of(nb, struct capture_host, sleep_notifier);

	if (event == PM_SUSPEND_PREPARE && host->node) {
		host->sleep_link = device_link_add(host->node->decoder->dev, host->v4l2.dev,
						   DL_FLAG_STATELESS);
	} else if (event == PM_POST_SUSPEND && host->sleep_link) {
		device_link_del(host->sleep_link);
		host->sleep_link = NULL;
	}

	return NOTIFY_DONE;
}

static void capture_sleep_remove(void *nb)
{
	unregister_pm_notifier(nb);
}

int devm_capture_sleep_add(struct device *dev, struct capture_host *host)
{
	int ret;

	if (host->kind->sleep != CAPTURE_SLEEP_SUSPEND)
		return 0;

	host->sleep_notifier.notifier_call = capture_sleep_notify;
	ret = register_pm_notifier(&host->sleep_notifier);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, capture_sleep_remove, &host->sleep_notifier);
}
