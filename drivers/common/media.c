// SPDX-License-Identifier: GPL-2.0
/* Registers a chip's subdevices, with a V4L2 host or with devices of its own. */

#include <linux/cleanup.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/workqueue.h>

#include <media/media-device.h>
#include <media/v4l2-async.h>
#include <media/v4l2-device.h>

#include <vidchip/chip.h>
#include <vidchip/media.h>
#include <vidchip-compat.h>

#include "internal.h"

/**
 * struct vidchip_media - lives as long as its chip
 * @chip: the chip
 * @links: what is wired to it
 * @media: its own media device, which is registered unless a host has one
 * @v4l2: its own V4L2 device. Under a host, that has at most the nodes
 * @notifier: waits for @upstream
 * @upstream: the subdevice that feeds it, while that is bound
 * @ordered: a device link makes the chip sleep before @upstream and wake after it
 * @work: tells the driver of @upstream, outside that one's locks
 */
struct vidchip_media {
	struct vidchip *chip;
	struct vidchip_media_links links;
	struct media_device media;
	struct v4l2_device v4l2;
	struct v4l2_async_notifier notifier;
	struct v4l2_subdev *upstream;
	bool ordered;
	struct work_struct work;
};

static struct vidchip_subdev *vidchip_first_subdev(struct vidchip *chip)
{
	return list_first_entry(&chip->subdevs, struct vidchip_subdev, list);
}

/* A node on this device keeps the chip's memory while it is open. */
struct v4l2_device *vidchip_media_own_device(struct vidchip *chip)
{
	return &chip->media->v4l2;
}

struct fwnode_handle *vidchip_endpoint(struct vidchip *chip, u32 port)
{
	/* Without the last flag, an endpoint that leads nowhere would not count. */
	return fwnode_graph_get_endpoint_by_id(dev_fwnode(chip->dev), port, 0,
					       FWNODE_GRAPH_ENDPOINT_NEXT |
					       FWNODE_GRAPH_DEVICE_DISABLED);
}
EXPORT_SYMBOL_GPL(vidchip_endpoint);

struct fwnode_handle *vidchip_device_endpoint(struct vidchip *chip, u32 port)
{
	static const char *const connectors[] = {
		"composite-video-connector", "svideo-connector", "vga-connector", "dvi-connector",
		"hdmi-connector", NULL
	};
	struct fwnode_handle *endpoint __free(fwnode_handle) =
		fwnode_graph_get_endpoint_by_id(dev_fwnode(chip->dev), port, 0,
						FWNODE_GRAPH_ENDPOINT_NEXT);
	struct fwnode_handle *remote __free(fwnode_handle) =
		fwnode_graph_get_remote_port_parent(endpoint);

	/* fwnode_device_is_compatible() allocates, and says no if that fails. */
	if (!remote || of_device_compatible_match(to_of_node(remote), connectors))
		return NULL;

	return_ptr(endpoint);
}
EXPORT_SYMBOL_GPL(vidchip_device_endpoint);

static void vidchip_media_work(struct work_struct *work)
{
	struct vidchip_media *media = container_of(work, struct vidchip_media, work);

	if (media->links.upstream_changed)
		media->links.upstream_changed(media->chip, media->upstream);
}

static void vidchip_media_notify(struct v4l2_subdev *sd, unsigned int notification, void *arg)
{
	struct vidchip_media *media = container_of(sd->v4l2_dev, struct vidchip_media, v4l2);
	const struct v4l2_event *event = arg;

	if (sd == READ_ONCE(media->upstream) && notification == V4L2_DEVICE_NOTIFY_EVENT &&
	    event->type == V4L2_EVENT_SOURCE_CHANGE)
		queue_work(system_freezable_wq, &media->work);
}

static int vidchip_media_bound(struct v4l2_async_notifier *notifier, struct v4l2_subdev *sd,
			       struct v4l2_async_connection *connection)
{
	struct vidchip_media *media = container_of(notifier, struct vidchip_media, notifier);
	struct media_pad *sink = media->links.upstream_sink;
	int pad, ret;

	/* A host need not have a media device. */
	if (sd->v4l2_dev->mdev) {
		pad = media_entity_get_fwnode_pad(&sd->entity, connection->match.fwnode,
						  MEDIA_PAD_FL_SOURCE);
		ret = pad < 0 ? pad :
		      media_create_pad_link(&sd->entity, pad, sink->entity, sink->index,
					    MEDIA_LNK_FL_ENABLED | MEDIA_LNK_FL_IMMUTABLE);
		if (ret)
			return dev_err_probe(media->chip->dev, ret, "cannot link to %s\n",
					     sd->name);
	}

	/* The chip stops and starts its source as it sleeps and wakes, which needs that awake. */
	media->ordered = device_link_add(media->chip->dev, sd->dev, DL_FLAG_STATELESS);
	if (!media->ordered)
		dev_warn(media->chip->dev, "cannot order system sleep with %s\n", sd->name);

	WRITE_ONCE(media->upstream, sd);
	enable_and_queue_work(system_freezable_wq, &media->work);

	return 0;
}

static void vidchip_media_unbind(struct v4l2_async_notifier *notifier, struct v4l2_subdev *sd,
				 struct v4l2_async_connection *connection)
{
	struct vidchip_media *media = container_of(notifier, struct vidchip_media, notifier);

	disable_work_sync(&media->work);
	WRITE_ONCE(media->upstream, NULL);
	vidchip_media_work(&media->work);

	if (media->ordered)
		device_link_remove(media->chip->dev, sd->dev);
}

static int vidchip_media_complete(struct v4l2_async_notifier *notifier)
{
	return v4l2_device_register_subdev_nodes(notifier->v4l2_dev);
}

static const struct v4l2_async_notifier_operations vidchip_media_notifier_ops = {
	.bound = vidchip_media_bound,
	.unbind = vidchip_media_unbind,
	.complete = vidchip_media_complete,
};

static void vidchip_media_stop_waiting(void *notifier)
{
	v4l2_async_nf_unregister(notifier);
	v4l2_async_nf_cleanup(notifier);
}

static int vidchip_media_wait_for_upstream(struct vidchip_media *media)
{
	struct v4l2_async_notifier *notifier = &media->notifier;
	struct v4l2_async_connection *connection;

	if (!media->links.upstream)
		return 0;

	if (media->links.host)
		v4l2_async_subdev_nf_init(notifier, &vidchip_first_subdev(media->chip)->sd);
	else
		v4l2_async_nf_init(notifier, &media->v4l2);

	notifier->ops = &vidchip_media_notifier_ops;
	connection = v4l2_async_nf_add_fwnode_remote(notifier, media->links.upstream,
						     struct v4l2_async_connection);

	return PTR_ERR_OR_ZERO(connection) ?:
	       devm_add_action_or_reset(media->chip->dev, vidchip_media_stop_waiting, notifier) ?:
	       v4l2_async_nf_register(notifier);
}

/* The core makes the node with no lock, and offers no earlier chance to give it one. */
static int vidchip_media_open(struct v4l2_subdev *sd, struct v4l2_subdev_fh *fh)
{
	fh->vfh.vdev->lock = &to_vidchip_subdev(sd)->node_lock;

	return 0;
}

/* A file starts out with the active formats as those to try. */
static int vidchip_media_init_state(struct v4l2_subdev *sd, struct v4l2_subdev_state *state)
{
	for (unsigned int pad = 0; pad < VIDCHIP_NUM_PADS; pad++)
		*v4l2_subdev_state_get_format(state, pad) =
			*vidchip_subdev_format(to_vidchip_subdev(sd), pad);

	return 0;
}

/* The subdevice may be freed when this returns. */
static void vidchip_media_pin(struct vidchip_subdev *subdev, bool pinned)
{
	struct module *owner = subdev->sd.owner;

	scoped_guard(mutex, &subdev->chip->lock) {
		if (subdev->pinned == pinned)
			return;

		subdev->pinned = pinned;
	}

	if (pinned) {
		__module_get(owner);
		vidchip_ref(subdev->chip);
	} else {
		vidchip_unref(subdev->chip);
		module_put(owner);
	}
}

/*
 * The chip's power follows its own needs, so this only tells when the host's node is
 * open. Hosts without a media device, such as atmel-isi, go on calling a subdevice
 * that has been unbound until that node is closed, so it has to last that long.
 */
int vidchip_media_s_power(struct v4l2_subdev *sd, int on)
{
	struct vidchip_subdev *subdev = to_vidchip_subdev(sd);

	if (subdev->desc->in_use)
		subdev->desc->in_use(subdev->chip, on);

	vidchip_media_pin(subdev, on && sd->v4l2_dev && !sd->v4l2_dev->mdev);

	return 0;
}

static void vidchip_media_release_node(struct video_device *node)
{
	struct vidchip *chip = to_vidchip_subdev(vdev_to_v4l2_subdev(node))->chip;

	video_device_release(node);
	vidchip_unref(chip);
}

/*
 * Left to the core, the node would go after the subdevice's V4L2 device, which
 * its ioctls use, and without waiting for them. While it stayed open, the next
 * host could not make a new one. So it parts from the subdevice here, and keeps
 * only the chip's memory. An open file holds the module by itself.
 */
static void vidchip_media_remove_node(struct vidchip_subdev *subdev)
{
	struct video_device *node = subdev->sd.devnode;

	guard(mutex)(&subdev->node_lock);

	scoped_guard(mutex, &subdev->chip->lock) {
		subdev->registered = false;
		subdev->sd.devnode = NULL;
	}

	if (!node)
		return;

	vidchip_ref(subdev->chip);
	node->release = vidchip_media_release_node;
	video_unregister_device(node);
}

/*
 * A host without a media device leaves no way to choose an input, and mostly makes
 * no subdevice nodes either. So the chip's own devices provide both. The core makes
 * nodes only for the subdevices on a V4L2 device's list, and this one joins that of
 * its host only after the registered operation.
 */
static int vidchip_media_add_own_node(struct vidchip_subdev *subdev)
{
	struct vidchip_media *media = subdev->chip->media;
	int ret;

	list_add(&subdev->sd.list, &media->v4l2.subdevs);
	ret = v4l2_device_register_subdev_nodes(&media->v4l2);
	list_del(&subdev->sd.list);

	if (ret || media_devnode_is_registered(media->media.devnode))
		return ret;

	return media_device_register(&media->media);
}

/* A host may stop and start the chip as it sleeps and wakes, which needs that awake. */
static void vidchip_media_order_sleep(struct vidchip_subdev *subdev)
{
	struct device *host = subdev->sd.v4l2_dev->dev, *dev = subdev->chip->dev;

	if (!host || host == dev || subdev != vidchip_first_subdev(subdev->chip))
		return;

	subdev->host_link = device_link_add(host, dev, DL_FLAG_STATELESS);
	if (!subdev->host_link)
		dev_info(dev, "cannot order system sleep after %s\n", dev_name(host));
}

static void vidchip_media_unregistered(struct v4l2_subdev *sd)
{
	struct vidchip_subdev *subdev = to_vidchip_subdev(sd);

	vidchip_media_remove_node(subdev);

	if (subdev->desc->unregistered)
		subdev->desc->unregistered(subdev->chip);

	if (!list_is_last(&subdev->list, &subdev->chip->subdevs))
		v4l2_device_unregister_subdev(&list_next_entry(subdev, list)->sd);

	vidchip_inputs_unregister(subdev);
	if (!sd->v4l2_dev->mdev)
		media_device_unregister_entity(&sd->entity);

	if (subdev->host_link)
		device_link_del(subdev->host_link);
	subdev->host_link = NULL;
}

/* Each subdevice registers the next, so the source of a link is there before its sink. */
static int vidchip_media_registered(struct v4l2_subdev *sd)
{
	struct vidchip_subdev *subdev = to_vidchip_subdev(sd);
	bool own_graph = !sd->v4l2_dev->mdev;
	int ret = 0;

	if (own_graph)
		ret = media_device_register_entity(&subdev->chip->media->media, &sd->entity);
	if (!ret)
		ret = vidchip_inputs_register(subdev);
	if (!ret && own_graph)
		ret = vidchip_media_add_own_node(subdev);
	if (!ret && !list_is_last(&subdev->list, &subdev->chip->subdevs))
		ret = __v4l2_device_register_subdev(sd->v4l2_dev,
						    &list_next_entry(subdev, list)->sd, sd->owner);
	if (ret) {
		vidchip_media_unregistered(sd);
		return ret;
	}

	vidchip_media_order_sleep(subdev);

	guard(mutex)(&subdev->chip->lock);
	subdev->registered = true;

	return 0;
}

static const struct v4l2_subdev_internal_ops vidchip_media_internal_ops = {
	.init_state = vidchip_media_init_state,
	.registered = vidchip_media_registered,
	.unregistered = vidchip_media_unregistered,
	.open = vidchip_media_open,
};

/* Runs when the driver is unbound and the nodes are closed. */
static void vidchip_media_release(struct v4l2_device *v4l2)
{
	struct vidchip_media *media = container_of(v4l2, struct vidchip_media, v4l2);

	media_device_cleanup(&media->media);
	vidchip_unref(media->chip);
}

static void vidchip_media_remove_own(void *data)
{
	struct vidchip_media *media = data;

	v4l2_device_unregister_subdev(&vidchip_first_subdev(media->chip)->sd);
	v4l2_device_unregister(&media->v4l2);
	media_device_unregister(&media->media);
	v4l2_device_put(&media->v4l2);
}

static int vidchip_media_init_own(struct vidchip_media *media)
{
	struct device *dev = media->chip->dev;
	int ret;

	media->media.dev = dev;
	strscpy(media->media.model, media->chip->client->name);
	snprintf(media->media.bus_info, sizeof(media->media.bus_info), "I2C:%s", dev_name(dev));
	media_device_init(&media->media);

	media->v4l2.mdev = &media->media;
	media->v4l2.notify = vidchip_media_notify;
	media->v4l2.release = vidchip_media_release;
	ret = v4l2_device_register(dev, &media->v4l2);
	if (ret)
		return ret;

	vidchip_ref(media->chip);

	return devm_add_action_or_reset(dev, vidchip_media_remove_own, media);
}

/* The nodes do not wait for the upstream subdevice, which may never come. */
static int vidchip_media_stand_alone(struct vidchip_media *media)
{
	struct v4l2_subdev *sd = &vidchip_first_subdev(media->chip)->sd;

	return __v4l2_device_register_subdev(&media->v4l2, sd, sd->owner) ?:
	       v4l2_device_register_subdev_nodes(&media->v4l2) ?:
	       media_device_register(&media->media) ?:
	       vidchip_media_wait_for_upstream(media);
}

static void vidchip_media_leave_host(void *sd)
{
	v4l2_async_unregister_subdev(sd);
}

static int vidchip_media_join_host(struct vidchip_media *media)
{
	struct vidchip_subdev *first = vidchip_first_subdev(media->chip), *subdev = first;

	/* A host's video node may inherit controls, but only those that act on its picture. */
	list_for_each_entry_continue(subdev, &media->chip->subdevs, list)
		for (unsigned int i = 0; i < subdev->desc->num_controls; i++)
			if (subdev->controls[i])
				subdev->controls[i]->is_private = true;

	return vidchip_media_wait_for_upstream(media) ?:
	       __v4l2_async_register_subdev(&first->sd, first->sd.owner) ?:
	       devm_add_action_or_reset(media->chip->dev, vidchip_media_leave_host, &first->sd);
}

static void vidchip_media_mark_gone(void *data)
{
	struct vidchip *chip = data;

	guard(mutex)(&chip->lock);
	chip->gone = true;
}

int devm_vidchip_media_add(struct vidchip *chip, const struct vidchip_media_links *links)
{
	struct vidchip_media *media = kzalloc_obj(*media);
	struct vidchip_subdev *subdev;
	int ret;

	if (!media)
		return -ENOMEM;

	chip->media = media;
	media->chip = chip;
	if (links)
		media->links = *links;
	if (!media->links.upstream_sink)
		media->links.upstream_sink = &vidchip_first_subdev(chip)->pads[VIDCHIP_PAD_SINK];

	INIT_WORK(&media->work, vidchip_media_work);
	disable_work(&media->work);

	list_for_each_entry(subdev, &chip->subdevs, list)
		subdev->sd.internal_ops = &vidchip_media_internal_ops;

	/* Runs after the subdevices have gone, as a host may still stop its stream on the way. */
	ret = devm_add_action_or_reset(chip->dev, vidchip_media_mark_gone, chip);
	if (!ret)
		ret = vidchip_media_init_own(media);
	if (!ret)
		ret = media->links.host ? vidchip_media_join_host(media) :
					  vidchip_media_stand_alone(media);

	return ret ? dev_err_probe(chip->dev, ret, "cannot register the V4L2 subdevice\n") : 0;
}
EXPORT_SYMBOL_GPL(devm_vidchip_media_add);
