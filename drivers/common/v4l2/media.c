// SPDX-License-Identifier: GPL-2.0
/* Registers a chip's subdevices, with a V4L2 host or with devices of its own. */

#include <linux/cleanup.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "v4l2.h"

static struct vidchip_subdev *vidchip_first_subdev(struct vidchip_media *media)
{
	return list_first_entry(&media->subdevs, struct vidchip_subdev, list);
}

static void vidchip_media_notify(struct v4l2_subdev *sd, unsigned int notification, void *arg)
{
	struct vidchip_media *media = container_of(sd->v4l2_dev, struct vidchip_media, v4l2);
	const struct v4l2_event *event = arg;

	if (notification == V4L2_DEVICE_NOTIFY_EVENT && event->type == V4L2_EVENT_SOURCE_CHANGE)
		vidchip_upstream_notify(&media->upstream, sd);
}

static void vidchip_media_mark_followed(struct v4l2_subdev *sd, bool followed)
{
	if (vidchip_subdev_is_ours(sd))
		WRITE_ONCE(to_vidchip_subdev(sd)->followed, followed);
}

static int vidchip_media_bound(struct v4l2_async_notifier *notifier, struct v4l2_subdev *sd,
			       struct v4l2_async_connection *connection)
{
	struct vidchip_upstream *upstream = container_of(notifier, typeof(*upstream), notifier);
	struct media_pad *sink = upstream->sink;
	struct device *dev = upstream->chip->dev;
	int pad, ret;

	/* A host need not have a media device. */
	if (sd->v4l2_dev->mdev) {
		pad = media_entity_get_fwnode_pad(&sd->entity, connection->match.fwnode,
						  MEDIA_PAD_FL_SOURCE);
		ret = pad < 0 ? pad :
		      media_create_pad_link(&sd->entity, pad, sink->entity, sink->index,
					    MEDIA_LNK_FL_ENABLED | MEDIA_LNK_FL_IMMUTABLE);
		if (ret)
			return dev_err_probe(dev, ret, "cannot link to %s\n", sd->name);
	}

	/*
	 * The chip stops and starts its source in system sleep, so the source must be awake
	 * then.
	 */
	upstream->ordered = device_link_add(dev, sd->dev, DL_FLAG_STATELESS);
	if (!upstream->ordered)
		dev_warn(dev, "cannot order system sleep with %s\n", sd->name);

	vidchip_media_mark_followed(sd, true);
	vidchip_upstream_bind(upstream, sd);

	return 0;
}

static void vidchip_media_unbind(struct v4l2_async_notifier *notifier, struct v4l2_subdev *sd,
				 struct v4l2_async_connection *connection)
{
	struct vidchip_upstream *upstream = container_of(notifier, typeof(*upstream), notifier);

	vidchip_upstream_unbind(upstream);
	vidchip_media_mark_followed(sd, false);

	if (upstream->ordered)
		device_link_remove(upstream->chip->dev, sd->dev);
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

/* Each subdevice has a notifier of its own, so that it gets its node without the other. */
static int vidchip_media_wait_for(struct vidchip_media *media, struct vidchip_upstream *upstream,
				  bool has_host)
{
	struct v4l2_async_notifier *notifier = &upstream->notifier;
	struct v4l2_async_connection *connection;
	int ret;

	if (!upstream->endpoint)
		return 0;

	if (has_host)
		v4l2_async_subdev_nf_init(notifier, &vidchip_first_subdev(media)->sd);
	else
		v4l2_async_nf_init(notifier, &media->v4l2);

	notifier->ops = &vidchip_media_notifier_ops;
	connection = v4l2_async_nf_add_fwnode_remote(notifier, upstream->endpoint,
						     struct v4l2_async_connection);
	if (IS_ERR(connection))
		return PTR_ERR(connection);

	ret = devm_add_action_or_reset(media->chip->dev, vidchip_media_stop_waiting, notifier);
	if (ret)
		return ret;

	return v4l2_async_nf_register(notifier);
}

/* A newly opened file gets the active formats as its TRY formats. */
static int vidchip_media_init_state(struct v4l2_subdev *sd, struct v4l2_subdev_state *state)
{
	for (unsigned int pad = 0; pad < VIDCHIP_NUM_PADS; pad++)
		*v4l2_subdev_state_get_format(state, pad) =
			*vidchip_subdev_format(to_vidchip_subdev(sd), pad);

	return 0;
}

/* Takes or drops a reference to the subdevice. Dropping it may free the subdevice. */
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
		v4l2_device_get(&subdev->media->v4l2);
	} else {
		v4l2_device_put(&subdev->media->v4l2);
		module_put(owner);
	}
}

/*
 * The chip manages its own power, so s_power only tells us when the host's node is open. Hosts
 * without a media device, such as atmel-isi, keep calling an unbound subdevice until that node
 * is closed, so the subdevice must stay allocated until then.
 */
int vidchip_subdev_s_power(struct v4l2_subdev *sd, int on)
{
	vidchip_media_pin(to_vidchip_subdev(sd), on && sd->v4l2_dev && !sd->v4l2_dev->mdev);

	return 0;
}
EXPORT_SYMBOL_GPL(vidchip_subdev_s_power);

/* A host may stop and start the chip in system sleep, so the chip must be awake then. */
static void vidchip_media_order_sleep(struct vidchip_subdev *subdev)
{
	struct device *host = subdev->sd.v4l2_dev->dev, *dev = subdev->chip->dev;

	if (!host || host == dev || subdev != vidchip_first_subdev(subdev->media))
		return;

	subdev->host_link = device_link_add(host, dev, DL_FLAG_STATELESS);
	if (!subdev->host_link)
		dev_info(dev, "cannot order system sleep after %s\n", dev_name(host));
}

static void vidchip_media_unregistered(struct v4l2_subdev *sd)
{
	struct vidchip_subdev *subdev = to_vidchip_subdev(sd);

	vidchip_node_remove(subdev);

	if (subdev->desc->unregistered)
		subdev->desc->unregistered(subdev);

	if (!list_is_last(&subdev->list, &subdev->media->subdevs))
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
		ret = media_device_register_entity(&subdev->media->media, &sd->entity);
	if (!ret)
		ret = vidchip_inputs_register(subdev);
	if (!ret && own_graph)
		ret = vidchip_node_add_own(subdev);
	if (!ret && !list_is_last(&subdev->list, &subdev->media->subdevs))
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
	.open = vidchip_node_open,
};

/* Runs when the driver is unbound and the nodes are closed. Its module may be gone by then. */
static void vidchip_media_release(struct v4l2_device *v4l2)
{
	struct vidchip_media *media = container_of(v4l2, struct vidchip_media, v4l2);
	struct vidchip_subdev *subdev;

	list_for_each_entry(subdev, &media->subdevs, list)
		vidchip_subdev_cleanup(subdev);

	media_device_cleanup(&media->media);
	kfree(media->container);
}

static void vidchip_media_put(void *data)
{
	struct vidchip_media *media = data;

	v4l2_device_unregister(&media->v4l2);
	v4l2_device_put(&media->v4l2);
}

int devm_vidchip_media_init(struct vidchip_media *media, struct vidchip *chip, void *container)
{
	struct device *dev = chip->dev;

	media->chip = chip;
	media->container = container;
	INIT_LIST_HEAD(&media->subdevs);
	vidchip_upstream_init(&media->upstream, chip);
	vidchip_upstream_init(&media->second, chip);

	media->media.dev = dev;
	strscpy(media->media.model, chip->client->name);
	snprintf(media->media.bus_info, sizeof(media->media.bus_info), "I2C:%s", dev_name(dev));
	media_device_init(&media->media);

	/* The registration cannot fail when it is given a device. */
	media->v4l2.mdev = &media->media;
	media->v4l2.notify = vidchip_media_notify;
	media->v4l2.release = vidchip_media_release;
	WARN_ON(v4l2_device_register(dev, &media->v4l2));

	return devm_add_action_or_reset(dev, vidchip_media_put, media);
}
EXPORT_SYMBOL_GPL(devm_vidchip_media_init);

/* The nodes are created without waiting for the upstream subdevice, which may never bind. */
static int vidchip_media_stand_alone(struct vidchip_media *media)
{
	struct v4l2_subdev *sd = &vidchip_first_subdev(media)->sd;
	int ret;

	ret = __v4l2_device_register_subdev(&media->v4l2, sd, sd->owner);
	if (ret)
		return ret;

	ret = v4l2_device_register_subdev_nodes(&media->v4l2);
	if (ret)
		return ret;

	ret = media_device_register(&media->media);
	if (ret)
		return ret;

	ret = vidchip_media_wait_for(media, &media->upstream, false);
	if (ret)
		return ret;

	return vidchip_media_wait_for(media, &media->second, false);
}

static void vidchip_media_leave_host(void *sd)
{
	v4l2_async_unregister_subdev(sd);
}

static int vidchip_media_join_host(struct vidchip_media *media)
{
	struct v4l2_subdev *sd = &vidchip_first_subdev(media)->sd;
	int ret;

	ret = vidchip_media_wait_for(media, &media->upstream, true);
	if (ret)
		return ret;

	ret = __v4l2_async_register_subdev(sd, sd->owner);
	if (ret)
		return ret;

	return devm_add_action_or_reset(media->chip->dev, vidchip_media_leave_host, sd);
}

/* The chip is marked as gone last, since a host may stop its stream while it is unregistered. */
static void vidchip_media_remove(void *data)
{
	struct vidchip_media *media = data;

	v4l2_device_unregister_subdev(&vidchip_first_subdev(media)->sd);
	v4l2_device_unregister(&media->v4l2);
	media_device_unregister(&media->media);

	guard(mutex)(&media->chip->update_lock);
	guard(mutex)(&media->chip->lock);
	media->chip->gone = true;
}

int devm_vidchip_media_add(struct vidchip_media *media, const struct vidchip_media_links *links)
{
	struct device *dev = media->chip->dev;
	struct vidchip_subdev *subdev;
	int ret;

	if (links) {
		media->upstream.endpoint = links->upstream;
		media->upstream.sink = links->upstream_sink;
	}
	if (!media->upstream.sink)
		media->upstream.sink = &vidchip_first_subdev(media)->pads[VIDCHIP_PAD_SINK];

	list_for_each_entry(subdev, &media->subdevs, list)
		subdev->sd.internal_ops = &vidchip_media_internal_ops;

	ret = devm_add_action_or_reset(dev, vidchip_media_remove, media);
	if (ret)
		return ret;

	ret = devm_vidchip_status_add_files(media);
	if (ret)
		return ret;

	scoped_guard(mutex, &media->chip->lock)
		media->chip->registered = true;

	if (links && links->host)
		ret = vidchip_media_join_host(media);
	else
		ret = vidchip_media_stand_alone(media);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the V4L2 subdevice\n");

	return 0;
}
EXPORT_SYMBOL_GPL(devm_vidchip_media_add);

MODULE_DESCRIPTION("V4L2 subdevices for the vidchip drivers");
MODULE_LICENSE("GPL");
