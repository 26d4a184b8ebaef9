// SPDX-License-Identifier: GPL-2.0
/* The screen for 100 and 120 Hz. */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/seq_file.h>
#include <linux/uaccess.h>

#include "../pixel/colour.h"
#include "../pixel/field.h"
#include "double-scan.h"

#define SCAN_WIDTH		720
#define SCAN_IDLE_HEIGHT	576
#define SCAN_MIN_LINE_HZ	30000
#define SCAN_MAX_LINE_HZ	33000
#define SCAN_MIN_FIELD_HZ	90
#define SCAN_MAX_FIELD_HZ	130

static const char *const scan_views[] = {
	"0", "1", "2", "3", [VSIM_SCAN_EYE] = "eye", [VSIM_SCAN_STACK] = "stack",
};

static u64 scan_field_hz(const struct vsim_signal *signal)
{
	return DIV_ROUND_CLOSEST_ULL(vsim_rate_millihz(vsim_field_rate(signal)), 1000);
}

static bool scan_lock(struct vsim_screen_status *status)
{
	const struct vsim_signal *signal = &status->signal;
	u64 line_hz = vsim_rate_hz(signal->line_rate), field_hz = scan_field_hz(signal);

	if (line_hz < SCAN_MIN_LINE_HZ || line_hz > SCAN_MAX_LINE_HZ)
		return vsim_screen_refuse(status, "lines at %llu Hz, outside %u to %u", line_hz,
					  SCAN_MIN_LINE_HZ, SCAN_MAX_LINE_HZ);
	if (field_hz < SCAN_MIN_FIELD_HZ || field_hz > SCAN_MAX_FIELD_HZ)
		return vsim_screen_refuse(status, "fields at %llu Hz, outside %u to %u", field_hz,
					  SCAN_MIN_FIELD_HZ, SCAN_MAX_FIELD_HZ);

	status->height = signal->v.active * (signal->interlaced ? 1 : 2);

	return true;
}

static void scan_status(void *priv, struct vsim_screen_status *status)
{
	const struct vsim_double_scan *scan = priv;

	status->width = SCAN_WIDTH;
	status->height = SCAN_IDLE_HEIGHT;
	if (!vsim_link_signal(&scan->input, &status->signal))
		status->state = VSIM_SCREEN_NO_SIGNAL;
	else if (scan_lock(status))
		status->state = VSIM_SCREEN_LOCKED;

	if (scan->view == VSIM_SCAN_STACK)
		status->height *= VSIM_SCAN_FIELDS;
}

/*
 * The eye takes the mean of the fields that scan a row. A row that none scans has its pair's.
 * The result replaces the first field.
 */
static void scan_persist(const struct vsim_frame *fields, const unsigned int *rasters)
{
	const size_t bytes = fields->width * VSIM_COMPONENTS;

	for (unsigned int y = 0; y < fields->height; y++) {
		const u8 *rows[VSIM_SCAN_FIELDS];
		u8 *out = vsim_pixel(fields, 0, y);
		unsigned int count = 0;

		for (unsigned int parity = y % 2; !count; parity ^= 1)
			for (unsigned int i = 0; i < VSIM_SCAN_FIELDS; i++)
				if (rasters[i] == parity)
					rows[count++] = vsim_pixel(&fields[i], 0, y);

		for (size_t x = 0; x < bytes; x++) {
			unsigned int sum = count / 2;

			for (unsigned int i = 0; i < count; i++)
				sum += rows[i][x];
			out[x] = sum / count;
		}
	}
}

/* Converts only the rows that the field scans, and repeats them. */
static void scan_field_to_rgb(struct vsim_frame *field, unsigned int raster)
{
	for (unsigned int y = raster; y < field->height; y += 2) {
		struct vsim_frame row = { field->width, 1, vsim_pixel(field, 0, y) };

		vsim_ycbcr_to_rgb(&row, false);
	}
	vsim_field_repeat(field, raster);
}

/* Turns the stack of fields in @frame into the view of them. */
static void scan_compose(const struct vsim_double_scan *scan, struct vsim_frame *frame)
{
	const unsigned int height = frame->height / VSIM_SCAN_FIELDS;
	struct vsim_frame fields[VSIM_SCAN_FIELDS];
	unsigned int rasters[VSIM_SCAN_FIELDS];

	for (unsigned int i = 0; i < VSIM_SCAN_FIELDS; i++) {
		fields[i] = (struct vsim_frame){
			frame->width, height, vsim_pixel(frame, 0, i * height)
		};
		rasters[i] = !fields[i].data[0];
		if (scan->view == VSIM_SCAN_EYE)
			vsim_field_repeat(&fields[i], rasters[i]);
		else if (scan->view == VSIM_SCAN_STACK || scan->view == i)
			scan_field_to_rgb(&fields[i], rasters[i]);
	}

	if (scan->view == VSIM_SCAN_STACK)
		return;

	frame->height = height;
	if (scan->view == VSIM_SCAN_EYE) {
		scan_persist(fields, rasters);
		vsim_ycbcr_to_rgb(frame, false);
	} else if (scan->view) {
		vsim_frame_paste(frame, &fields[scan->view], 0, 0);
	}
}

static int scan_draw(void *priv, const struct vsim_screen_status *status, struct vsim_frame *frame)
{
	const struct vsim_double_scan *scan = priv;
	unsigned int rows = status->height * (scan->view == VSIM_SCAN_STACK ? 1 : VSIM_SCAN_FIELDS);
	int ret;

	ret = vsim_link_frame(&scan->input, frame);
	if (ret)
		return ret;

	if (frame->width != status->width || frame->height != rows ||
	    rows % (2 * VSIM_SCAN_FIELDS)) {
		vsim_frame_free(frame);
		return -EPROTO;
	}

	scan_compose(scan, frame);

	return 0;
}

static void scan_show(void *priv, struct seq_file *s)
{
	const struct vsim_double_scan *scan = priv;
	struct vsim_signal signal;

	if (vsim_link_signal(&scan->input, &signal))
		seq_printf(s, "field_hz=%llu\n", scan_field_hz(&signal));
}

const struct vsim_screen_ops vsim_double_scan_ops = {
	.status = scan_status,
	.draw = scan_draw,
	.show = scan_show,
};
EXPORT_SYMBOL_GPL(vsim_double_scan_ops);

static int scan_view_show(struct seq_file *s, void *unused)
{
	const struct vsim_double_scan *scan = s->private;

	guard(mutex)(&vsim_lock);
	seq_printf(s, "%s\n", scan_views[scan->view]);

	return 0;
}

static ssize_t scan_view_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	struct vsim_double_scan *scan = file_inode(file)->i_private;
	char word[8] = "";
	int view;

	if (len >= sizeof(word))
		return -EINVAL;
	if (copy_from_user(word, buf, len))
		return -EFAULT;

	view = sysfs_match_string(scan_views, word);
	if (view < 0)
		return view;

	guard(mutex)(&vsim_lock);
	scan->view = view;

	return len;
}
DEFINE_SHOW_STORE_ATTRIBUTE(scan_view);

static int scan_probe(struct platform_device *pdev)
{
	struct vsim_double_scan *scan = devm_kzalloc(&pdev->dev, sizeof(*scan), GFP_KERNEL);
	struct dentry *dir;
	int ret;

	if (!scan)
		return -ENOMEM;

	scan->view = VSIM_SCAN_EYE;
	ret = devm_vsim_link_get(&pdev->dev, "vidchip,inputs", 0, &scan->input);
	if (ret)
		return ret;

	dir = devm_vsim_screen_add(&pdev->dev, &vsim_double_scan_ops, scan);
	if (IS_ERR(dir))
		return PTR_ERR(dir);

	debugfs_create_file("view", 0644, dir, scan, &scan_view_fops);

	return 0;
}

static const struct of_device_id scan_of_match[] = {
	{ .compatible = "vidchip,sim-double-scan" },
	{ }
};
MODULE_DEVICE_TABLE(of, scan_of_match);

static struct platform_driver scan_driver = {
	.probe = scan_probe,
	.driver = {
		.name = "vidchip-sim-double-scan",
		.of_match_table = scan_of_match,
	},
};
module_platform_driver(scan_driver);

MODULE_DESCRIPTION("Simulated screen for 100 and 120 Hz");
MODULE_LICENSE("GPL");
