// SPDX-License-Identifier: GPL-2.0
/* Picks the transfer that is to fail, so that a driver's polling does not get in a test's way. */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/i2c.h>
#include <linux/sched.h>
#include <linux/seq_file.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "board.h"
#include "link.h"

#define VSIM_REQUESTS		4096
#define VSIM_REQUEST_LEN	32
#define VSIM_REQUEST_BYTES	4

/**
 * struct vsim_fault - the fault that a test has asked for
 * @armed: it has yet to happen, or it lasts
 * @lasts: every transfer after the one that fails does so too
 * @nth: which of the counted transfers fails; 0 for none
 * @task: only this thread's transfers count; 0 for all
 * @percent: how much of the transfer reaches the chip
 * @match: only requests that start like this count
 * @counted: how many have counted
 * @failed: the request that failed
 */
struct vsim_fault {
	bool armed;
	bool lasts;
	unsigned int nth;
	int task;
	unsigned int percent;
	char match[VSIM_REQUEST_LEN];
	unsigned int counted;
	char failed[VSIM_REQUEST_LEN];
};

/* Under vsim_lock. */
static struct vsim_fault vsim_fault;
static char vsim_requests[VSIM_REQUESTS][VSIM_REQUEST_LEN];

/* As in the trace, with the first few of the bytes that are written and none that are read. */
static void vsim_describe_request(char *text, const struct i2c_msg *msgs, int count)
{
	int used = 0;

	for (const struct i2c_msg *msg = msgs; msg < msgs + count; msg++) {
		bool read = msg->flags & I2C_M_RD;

		used += scnprintf(text + used, VSIM_REQUEST_LEN - used, "%s%c%u@%02x",
				  used ? " " : "", read ? 'r' : 'w', msg->len, msg->addr);
		if (!read && msg->len)
			used += scnprintf(text + used, VSIM_REQUEST_LEN - used, " %*ph",
					  min_t(int, msg->len, VSIM_REQUEST_BYTES), msg->buf);
	}
}

bool vsim_fault_strikes(const struct i2c_msg *msgs, int count, unsigned int bytes,
			struct vsim_fate *fate)
{
	struct vsim_fault *fault = &vsim_fault;
	char request[VSIM_REQUEST_LEN] = "";

	if (fault->armed && fault->failed[0]) {
		*fate = (struct vsim_fate){ .error = -EIO };
		return true;
	}

	if (!fault->armed || (fault->task && fault->task != task_pid_nr(current)))
		return false;

	vsim_describe_request(request, msgs, count);
	if (!strstarts(request, fault->match))
		return false;

	if (fault->counted < VSIM_REQUESTS)
		strscpy(vsim_requests[fault->counted], request);
	if (++fault->counted != fault->nth)
		return false;

	strscpy(fault->failed, request);
	fault->armed = fault->lasts;

	/* Short of all, what gets through is the first write's register and a part of its data. */
	*fate = (struct vsim_fate){ .error = -EIO };
	if (fault->percent == 100)
		fate->reach = bytes;
	else if (fault->percent && msgs->len && !(msgs->flags & I2C_M_RD))
		fate->reach = 2 + (msgs->len - 1) * fault->percent / 100;

	return true;
}

static int vsim_fault_show(struct seq_file *s, void *unused)
{
	guard(mutex)(&vsim_lock);
	seq_printf(s, "counted=%u\nfailed=%s\n", vsim_fault.counted, vsim_fault.failed);

	return 0;
}

static ssize_t vsim_fault_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	struct vsim_fault fault = { .armed = true };
	char text[3 * VSIM_REQUEST_LEN] = "";
	int end = 0;

	if (len >= sizeof(text))
		return -EINVAL;
	if (copy_from_user(text, buf, len))
		return -EFAULT;

	guard(mutex)(&vsim_lock);

	if (sysfs_streq(text, "off")) {
		vsim_fault.armed = false;
		return len;
	}

	fault.lasts = text[strspn(text, "0123456789")] == '+';
	if (sscanf(text, fault.lasts ? "%u+ %d %u%n" : "%u %d %u%n", &fault.nth, &fault.task,
		   &fault.percent, &end) != 3 ||
	    fault.percent > 100 || strscpy(fault.match, strim(text + end)) < 0)
		return -EINVAL;

	vsim_fault = fault;

	return len;
}
DEFINE_SHOW_STORE_ATTRIBUTE(vsim_fault);

static int vsim_counted_show(struct seq_file *s, void *unused)
{
	guard(mutex)(&vsim_lock);

	for (unsigned int i = 0; i < umin(vsim_fault.counted, VSIM_REQUESTS); i++)
		seq_printf(s, "%s\n", vsim_requests[i]);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(vsim_counted);

void vsim_fault_debugfs_init(struct dentry *dir)
{
	debugfs_create_file("fault", 0644, dir, NULL, &vsim_fault_fops);
	debugfs_create_file("counted", 0444, dir, NULL, &vsim_counted_fops);
}
