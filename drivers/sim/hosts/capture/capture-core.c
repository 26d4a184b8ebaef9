// SPDX-License-Identifier: GPL-2.0
/* The capture host: a BT.656 receiver that binds its decoder through v4l2-async. */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include <media/v4l2-event.h>
#include <media/v4l2-fh.h>

#include "../../board/board.h"
#include "capture.h"

static const struct capture_kind *const capture_kinds[] = {
	&capture_imx6, &capture_omap3, &capture_rcar_vin,
};

/* For the first open and the last close, unless the decoder has gone. */
static int capture_power(struct file *file, bool on)
{
	struct capture_node *node = capture_file_node(file);
	int ret;

	if (!node->host->kind->name || !video_is_registered(&node->video.vdev) ||
	    !v4l2_fh_is_singular_file(file))
		return 0;

	ret = v4l2_subdev_call(node->decoder, core, s_power, on);

	return ret == -ENOIOCTLCMD ? 0 : ret;
}

/* Both hold the node's lock, so that capture_unbind() finds the list of open files at rest. */
static int capture_open(struct file *file)
{
	int ret;

	guard(mutex)(&vsim_file_video(file)->lock);

	ret = v4l2_fh_open(file);
	if (ret)
		return ret;

	ret = capture_power(file, true);
	if (ret)
		v4l2_fh_release(file);

	return ret;
}

static int capture_close(struct file *file)
{
	struct vsim_video *video = vsim_file_video(file);

	guard(mutex)(&video->lock);

	/* The stream ends before the power does. */
	if (video->queue.owner == file->private_data)
		vb2_queue_release(&video->queue);
	capture_power(file, false);

	return _vb2_fop_release(file, NULL);
}

static const struct v4l2_file_operations capture_fops = {
	.owner = THIS_MODULE,
	.open = capture_open,
	.release = capture_close,
	.read = vb2_fop_read,
	.poll = vb2_fop_poll,
	.mmap = vb2_fop_mmap,
	.unlocked_ioctl = video_ioctl2,
};

static int capture_update_format(struct vsim_video *video)
{
	struct capture_node *node = to_capture_node(video);

	return node->host->kind->name ? 0 : capture_read_format(node, &video->format);
}

static const struct vsim_video_ops capture_video_ops = {
	.type = V4L2_BUF_TYPE_VIDEO_CAPTURE,
	.fops = &capture_fops,
	.update_format = capture_update_format,
	.start = capture_start,
	.stop = capture_stop,
	.tick = capture_tick,
};

static int capture_link_validate(struct media_link *link)
{
	struct capture_node *node = container_of(link->sink, struct capture_node, pad);

	return node->host->kind->validate(node);
}

static const struct media_entity_operations capture_entity_ops = {
	.link_validate = capture_link_validate,
};

static void capture_node_release(struct video_device *vdev)
{
	kfree(container_of(vdev, struct capture_node, video.vdev));
}

static void capture_set_node(struct capture_host *host, struct capture_node *node)
{
	spin_lock_irq(&host->event_lock);
	host->node = node;
	spin_unlock_irq(&host->event_lock);
}

static void capture_notify(struct v4l2_subdev *sd, unsigned int notification, void *arg)
{
	struct capture_host *host = container_of(sd->v4l2_dev, struct capture_host, v4l2);
	unsigned long flags;

	spin_lock_irqsave(&host->event_lock, flags);
	if (notification == V4L2_DEVICE_NOTIFY_EVENT && host->node && host->node->decoder == sd)
		v4l2_event_queue(&host->node->video.vdev, arg);
	spin_unlock_irqrestore(&host->event_lock, flags);
}

static struct capture_node *capture_node_create(struct capture_host *host, struct v4l2_subdev *sd,
						unsigned int pad)
{
	struct capture_node *node = kzalloc(sizeof(*node), GFP_KERNEL);
	struct video_device *vdev;
	int ret;

	if (!node)
		return ERR_PTR(-ENOMEM);

	node->host = host;
	node->decoder = sd;
	node->decoder_pad = pad;
	node->pad.flags = MEDIA_PAD_FL_SINK | MEDIA_PAD_FL_MUST_CONNECT;

	vdev = &node->video.vdev;
	vdev->entity.ops = &capture_entity_ops;
	if (!host->kind->no_controls)
		vdev->ctrl_handler = sd->ctrl_handler;
	if (v4l2_subdev_call(sd, video, g_tvnorms, &vdev->tvnorms))
		vdev->tvnorms = V4L2_STD_ALL;

	ret = vsim_video_init(&node->video, &host->video_ops, &host->v4l2, host->name);
	vdev->release = capture_node_release;
	if (!ret && host->kind->bind)
		ret = host->kind->bind(node);
	ret = ret ?: media_entity_pads_init(&vdev->entity, 1, &node->pad) ?:
	      video_register_device(vdev, VFL_TYPE_VIDEO, -1);
	if (ret) {
		kfree(node);
		return ERR_PTR(ret);
	}

	return node;
}

/* Files that stay open must not reach the decoder's controls once it has gone. */
static void capture_unbind(struct v4l2_async_notifier *notifier, struct v4l2_subdev *sd,
			   struct v4l2_async_connection *connection)
{
	struct capture_host *host = container_of(notifier, struct capture_host, notifier);
	struct capture_node *node = host->node;
	struct video_device *vdev;
	struct v4l2_fh *fh;

	if (!node)
		return;

	vdev = &node->video.vdev;
	capture_set_node(host, NULL);
	get_device(&vdev->dev);
	vb2_video_unregister_device(vdev);

	scoped_guard(mutex, &node->video.lock) {
		list_for_each_entry(fh, &vdev->fh_list, list) {
			v4l2_event_unsubscribe_all(fh);
			fh->ctrl_handler = NULL;
		}
		vdev->ctrl_handler = NULL;
	}

	put_device(&vdev->dev);
}

static int capture_first_source_pad(struct media_entity *entity)
{
	struct media_pad *pad;

	media_entity_for_each_pad(entity, pad)
		if (pad->flags & MEDIA_PAD_FL_SOURCE)
			return pad->index;

	return -EINVAL;
}

static int capture_complete(struct v4l2_async_notifier *notifier)
{
	struct capture_host *host = container_of(notifier, struct capture_host, notifier);
	struct v4l2_async_connection *connection =
		list_first_entry(&notifier->done_list, struct v4l2_async_connection, asc_entry);
	struct v4l2_subdev *sd = connection->sd;
	struct capture_node *node;
	int pad;

	if (host->node)
		return v4l2_device_register_subdev_nodes(&host->v4l2);

	/* The R-Car VIN takes the first source pad, whatever the endpoint. */
	if (host->kind->no_media)
		pad = capture_first_source_pad(&sd->entity);
	else
		pad = media_entity_get_fwnode_pad(&sd->entity, connection->match.fwnode,
						  MEDIA_PAD_FL_SOURCE);
	if (pad < 0)
		return dev_err_probe(host->v4l2.dev, pad, "%s has no source pad\n", sd->name);

	node = capture_node_create(host, sd, pad);
	if (IS_ERR(node))
		return PTR_ERR(node);

	capture_set_node(host, node);
	if (host->kind->no_media)
		return v4l2_device_register_subdev_nodes(&host->v4l2);

	return media_create_pad_link(&sd->entity, pad, &node->video.vdev.entity, 0,
				     MEDIA_LNK_FL_ENABLED | MEDIA_LNK_FL_IMMUTABLE) ?:
	       v4l2_device_register_subdev_nodes(&host->v4l2);
}

static const struct v4l2_async_notifier_operations capture_notifier_ops = {
	.complete = capture_complete,
	.unbind = capture_unbind,
};

static void capture_notifier_remove(void *notifier)
{
	v4l2_async_nf_unregister(notifier);
	v4l2_async_nf_cleanup(notifier);
}

static int capture_notifier_add(struct device *dev, struct capture_host *host)
{
	struct fwnode_handle *endpoint __free(fwnode_handle) =
		fwnode_graph_get_next_endpoint(dev_fwnode(dev), NULL);
	struct v4l2_async_connection *connection;

	if (!endpoint)
		return dev_err_probe(dev, -EINVAL, "the node has no endpoint\n");

	v4l2_async_nf_init(&host->notifier, &host->v4l2);
	host->notifier.ops = &capture_notifier_ops;

	connection = v4l2_async_nf_add_fwnode_remote(&host->notifier, endpoint,
						     struct v4l2_async_connection);
	if (IS_ERR(connection))
		return dev_err_probe(dev, PTR_ERR(connection), "the endpoint leads nowhere\n");

	return devm_add_action_or_reset(dev, capture_notifier_remove, &host->notifier) ?:
	       v4l2_async_nf_register(&host->notifier);
}

static int capture_status_show(struct seq_file *s, void *unused)
{
	struct vsim_signal signal;
	const char *fault;

	guard(mutex)(&vsim_lock);

	fault = capture_bus_fault(s->private, &signal);
	seq_printf(s, "state=%s\n",
		   !fault ? "locked" : signal.bus.format ? "refused" : "no-signal");
	if (fault)
		seq_printf(s, "reason=%s\n", fault);
	if (signal.bus.format)
		vsim_signal_show(s, &signal);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(capture_status);

static int capture_violations_show(struct seq_file *s, void *unused)
{
	const struct capture_host *host = s->private;

	guard(mutex)(&vsim_lock);
	if (host->violation.text[0])
		seq_printf(s, "%s\n", host->violation.text);

	return 0;
}

static ssize_t capture_violations_write(struct file *file, const char __user *buf, size_t len,
					loff_t *pos)
{
	struct capture_host *host = file_inode(file)->i_private;

	guard(mutex)(&vsim_lock);
	host->violation.text[0] = 0;

	return len;
}
DEFINE_SHOW_STORE_ATTRIBUTE(capture_violations);

static const struct capture_kind *capture_read_kind(struct device *dev)
{
	const char *name;

	if (device_property_read_string(dev, "vidchip,behaves-like", &name))
		return &capture_plain;

	for (unsigned int i = 0; i < ARRAY_SIZE(capture_kinds); i++)
		if (!strcmp(name, capture_kinds[i]->name))
			return capture_kinds[i];

	return dev_err_ptr_probe(dev, -EINVAL,
				 "vidchip,behaves-like is \"%s\", not imx6, omap3 or rcar-vin\n",
				 name);
}

static int capture_read_node(struct device *dev, struct capture_host *host)
{
	int count = device_property_count_u32(dev, "vidchip,routes");

	host->name = "capture";
	device_property_read_string(dev, "label", &host->name);

	if (count > CAPTURE_MAX_INPUTS)
		return dev_err_probe(dev, -EINVAL, "vidchip,routes has %d entries, above %d\n",
				     count, CAPTURE_MAX_INPUTS);
	if (count > 0 &&
	    !device_property_read_u32_array(dev, "vidchip,routes", host->routes, count))
		host->num_routes = count;

	return devm_vsim_link_get(dev, "vidchip,inputs", 0, &host->bus);
}

static void capture_host_release(struct v4l2_device *v4l2)
{
	struct capture_host *host = container_of(v4l2, struct capture_host, v4l2);

	media_device_cleanup(&host->media);
	kfree(host);
}

static void capture_host_remove(void *data)
{
	struct capture_host *host = data;

	media_device_unregister(&host->media);
	v4l2_device_unregister(&host->v4l2);
	v4l2_device_put(&host->v4l2);
}

static int capture_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct capture_kind *kind = capture_read_kind(dev);
	struct capture_host *host;
	struct dentry *dir;
	int ret;

	if (IS_ERR(kind))
		return PTR_ERR(kind);

	host = kzalloc(sizeof(*host), GFP_KERNEL);
	if (!host)
		return -ENOMEM;

	host->kind = kind;
	host->video_ops = capture_video_ops;
	host->video_ops.ioctl_ops = kind->ioctl_ops;
	platform_set_drvdata(pdev, host);
	spin_lock_init(&host->event_lock);
	host->media.dev = dev;
	strscpy(host->media.driver_name, "vidchip-sim");
	strscpy(host->media.model, "vidchip-sim capture");
	media_device_init(&host->media);

	host->v4l2.mdev = kind->no_media ? NULL : &host->media;
	host->v4l2.notify = capture_notify;
	host->v4l2.release = capture_host_release;
	ret = v4l2_device_register(dev, &host->v4l2);
	if (ret) {
		capture_host_release(&host->v4l2);
		return ret;
	}

	ret = devm_add_action_or_reset(dev, capture_host_remove, host) ?:
	      capture_read_node(dev, host) ?: devm_capture_sleep_add(dev, host);
	if (!ret && host->v4l2.mdev)
		ret = media_device_register(&host->media);
	if (ret)
		return ret;

	dir = devm_vsim_debugfs_dir(dev, host->name);
	if (IS_ERR(dir))
		return PTR_ERR(dir);

	debugfs_create_file("status", 0444, dir, host, &capture_status_fops);
	debugfs_create_file("violations", 0644, dir, host, &capture_violations_fops);

	return capture_notifier_add(dev, host);
}

static const struct of_device_id capture_of_match[] = {
	{ .compatible = "vidchip,sim-capture" },
	{ }
};
MODULE_DEVICE_TABLE(of, capture_of_match);

static struct platform_driver capture_driver = {
	.probe = capture_probe,
	.driver = {
		.name = "vidchip-sim-capture",
		.of_match_table = capture_of_match,
		.pm = pm_sleep_ptr(&capture_pm_ops),
	},
};
module_platform_driver(capture_driver);

MODULE_DESCRIPTION("Simulated BT.656 capture host");
MODULE_LICENSE("GPL");
