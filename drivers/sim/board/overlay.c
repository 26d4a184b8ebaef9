// SPDX-License-Identifier: GPL-2.0
/* Swaps the board's device tree in a running kernel. */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_fdt.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/unaligned.h>

#include "board.h"

static DEFINE_MUTEX(vsim_overlay_lock);
static int vsim_overlay_id;

int vsim_overlay_remove(void)
{
	return vsim_overlay_id ? of_overlay_remove(&vsim_overlay_id) : 0;
}

struct platform_driver vsim_retry_driver = {
	.driver.name = "vidchip-sim-retry",
};

/*
 * An overlay's devices appear one by one. One that waits for a later node, its
 * partner in the graph, is free once that has a device. But the kernel tries it
 * again only after some probe has succeeded, so here is one that does.
 */
static int vsim_retry_deferred(void)
{
	struct platform_device *pdev;

	pdev = platform_device_register_simple(vsim_retry_driver.driver.name, PLATFORM_DEVID_NONE,
					       NULL, 0);
	if (IS_ERR(pdev))
		return PTR_ERR(pdev);

	platform_device_unregister(pdev);

	return 0;
}

static bool vsim_is_whole_blob(const char *blob, size_t len)
{
	return len >= 8 && get_unaligned_be32(blob) == OF_DT_HEADER &&
	       get_unaligned_be32(blob + 4) == len;
}

static ssize_t vsim_board_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	bool none;
	int ret;

	if (len > SZ_256K)
		return -EFBIG;

	char *blob __free(kfree) = memdup_user_nul(buf, len);

	if (IS_ERR(blob))
		return PTR_ERR(blob);

	none = sysfs_streq(blob, "none");
	if (!none && !vsim_is_whole_blob(blob, len)) {
		pr_err("vidchip-sim: a board is a whole overlay blob in one write, or \"none\"\n");
		return -EINVAL;
	}

	guard(mutex)(&vsim_overlay_lock);

	ret = vsim_overlay_remove();
	if (!ret && !none) {
		ret = of_overlay_fdt_apply(blob, len, &vsim_overlay_id, NULL) ?:
		      vsim_retry_deferred();
		if (ret)
			vsim_overlay_remove();
	}

	return ret ?: len;
}

static const struct file_operations vsim_board_fops = {
	.owner = THIS_MODULE,
	.write = vsim_board_write,
};

/*
 * A round ends with the asynchronous probes, such as a regulator's, and does not
 * wait for the deferred probes that those set off.
 */
#define VSIM_SETTLE_ROUNDS 4

static ssize_t vsim_settle_read(struct file *file, char __user *buf, size_t len, loff_t *pos)
{
	for (unsigned int round = 0; round < VSIM_SETTLE_ROUNDS; round++)
		wait_for_device_probe();

	return 0;
}

static const struct file_operations vsim_settle_fops = {
	.owner = THIS_MODULE,
	.read = vsim_settle_read,
};

void vsim_overlay_debugfs_init(struct dentry *root)
{
	debugfs_create_file("board", 0200, root, NULL, &vsim_board_fops);
	debugfs_create_file("settle", 0400, root, NULL, &vsim_settle_fops);
}
