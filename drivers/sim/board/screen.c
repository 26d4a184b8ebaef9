// SPDX-License-Identifier: GPL-2.0
/* What a screen makes of its input, now and in the past. */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/seq_file.h>

#include "board.h"
#include "screen-video.h"

#define VSIM_HISTORY_ENTRIES 64
#define VSIM_HISTORY_LEN (VSIM_REASON_LEN + 80)

struct vsim_screen {
	const struct vsim_screen_ops *ops;
	void *priv;
	struct vsim_watcher watcher;
	unsigned long num_changes;
	char history[VSIM_HISTORY_ENTRIES][VSIM_HISTORY_LEN];
};

static const char *const vsim_screen_states[] = {
	[VSIM_SCREEN_OFF] = "off",
	[VSIM_SCREEN_NO_SIGNAL] = "no-signal",
	[VSIM_SCREEN_REFUSED] = "refused",
	[VSIM_SCREEN_LOCKED] = "locked",
};

bool vsim_screen_refuse(struct vsim_screen_status *status, const char *fmt, ...)
{
	va_list args;

	status->state = VSIM_SCREEN_REFUSED;
	va_start(args, fmt);
	vscnprintf(status->reason, sizeof(status->reason), fmt, args);
	va_end(args);

	return false;
}
EXPORT_SYMBOL_GPL(vsim_screen_refuse);

static char *vsim_history_entry(struct vsim_screen *screen, unsigned long change)
{
	return screen->history[change % VSIM_HISTORY_ENTRIES];
}

static void vsim_screen_changed(struct vsim_watcher *watcher)
{
	struct vsim_screen *screen = container_of(watcher, struct vsim_screen, watcher);
	struct vsim_screen_status status = { };
	const struct vsim_signal *signal = &status.signal;
	char line[VSIM_HISTORY_LEN];
	int used;

	screen->ops->status(screen->priv, &status);

	used = scnprintf(line, sizeof(line), "%s", vsim_screen_states[status.state]);
	if (signal->line_rate.num)
		used += scnprintf(line + used, sizeof(line) - used, " %ux%u in %ux%u at %llu Hz",
				  signal->h.active, signal->v.active, vsim_axis_total(&signal->h),
				  vsim_axis_total(&signal->v), vsim_rate_hz(signal->line_rate));
	if (status.state == VSIM_SCREEN_REFUSED)
		scnprintf(line + used, sizeof(line) - used, ": %s", status.reason);

	if (screen->num_changes &&
	    !strcmp(line, vsim_history_entry(screen, screen->num_changes - 1)))
		return;

	strscpy(vsim_history_entry(screen, screen->num_changes++), line, sizeof(line));
}

static int vsim_history_show(struct seq_file *s, void *unused)
{
	struct vsim_screen *screen = s->private;
	unsigned long end;

	guard(mutex)(&vsim_lock);

	end = screen->num_changes;
	for (unsigned long i = end - umin(end, VSIM_HISTORY_ENTRIES); i < end; i++)
		seq_printf(s, "%s\n", vsim_history_entry(screen, i));

	return 0;
}

static ssize_t vsim_history_write(struct file *file, const char __user *buf, size_t len,
				  loff_t *pos)
{
	struct vsim_screen *screen = file_inode(file)->i_private;

	guard(mutex)(&vsim_lock);
	screen->num_changes = 0;
	vsim_screen_changed(&screen->watcher);

	return len;
}
DEFINE_SHOW_STORE_ATTRIBUTE(vsim_history);

static int vsim_status_show(struct seq_file *s, void *unused)
{
	struct vsim_screen *screen = s->private;
	struct vsim_screen_status status = { };

	guard(mutex)(&vsim_lock);
	screen->ops->status(screen->priv, &status);

	seq_printf(s, "state=%s\n", vsim_screen_states[status.state]);
	if (status.state == VSIM_SCREEN_REFUSED)
		seq_printf(s, "reason=%s\n", status.reason);
	if (status.signal.line_rate.num)
		vsim_signal_show(s, &status.signal);
	if (screen->ops->show)
		screen->ops->show(screen->priv, s);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(vsim_status);

struct dentry *devm_vsim_screen_add(struct device *dev, const struct vsim_screen_ops *ops,
				    void *priv)
{
	struct vsim_screen *screen;
	struct dentry *dir;
	const char *name;
	int ret;

	if (of_property_read_string(dev->of_node, "label", &name))
		return dev_err_ptr_probe(dev, -EINVAL, "a screen needs a label\n");

	screen = devm_kzalloc(dev, sizeof(*screen), GFP_KERNEL);
	if (!screen)
		return ERR_PTR(-ENOMEM);

	screen->ops = ops;
	screen->priv = priv;
	screen->watcher.changed = vsim_screen_changed;

	ret = devm_vsim_watcher_add(dev, &screen->watcher) ?:
	      devm_vsim_screen_video_add(dev, name, ops, priv);
	if (ret)
		return ERR_PTR(ret);

	dir = devm_vsim_debugfs_dir(dev, name);
	debugfs_create_file("status", 0444, dir, screen, &vsim_status_fops);
	debugfs_create_file("history", 0644, dir, screen, &vsim_history_fops);

	return dir;
}
EXPORT_SYMBOL_GPL(devm_vsim_screen_add);
