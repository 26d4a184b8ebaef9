// SPDX-License-Identifier: GPL-2.0
/*
 * All the code that touches the V4L2 core's private state. The core cannot safely unregister a
 * subdevice while its node is open, and has no interface for the other things done here. Each
 * function says what the core lacks. In mainline, the core would be changed instead.
 */

#include <linux/cleanup.h>

#include "v4l2.h"

/* The core makes the node with no lock, and offers no earlier chance to give it one. */
int vidchip_node_open(struct v4l2_subdev *sd, struct v4l2_subdev_fh *fh)
{
	fh->vfh.vdev->lock = &to_vidchip_subdev(sd)->node_lock;

	return 0;
}

static void vidchip_node_release(struct video_device *node)
{
	struct vidchip_media *media = to_vidchip_subdev(vdev_to_v4l2_subdev(node))->media;

	video_device_release(node);
	v4l2_device_put(&media->v4l2);
}

/*
 * The core would remove the node without waiting for its ioctls, and only after the subdevice's
 * V4L2 device, which those ioctls use. While the node stayed open, the next host could not
 * create a new one. So detach the node from the subdevice here, and let it hold only a
 * reference to the chip's memory. An open file already holds a reference to the module.
 */
void vidchip_node_remove(struct vidchip_subdev *subdev)
{
	struct video_device *node = subdev->sd.devnode;

	guard(mutex)(&subdev->node_lock);

	scoped_guard(mutex, &subdev->chip->lock) {
		subdev->registered = false;
		subdev->sd.devnode = NULL;
	}

	if (!node)
		return;

	v4l2_device_get(&subdev->media->v4l2);
	node->release = vidchip_node_release;
	video_unregister_device(node);
}

/*
 * A host without a media device offers no way to select an input, and usually creates no
 * subdevice nodes either, so the chip's own devices provide both. The core creates nodes only
 * for the subdevices on a V4L2 device's list. The subdevice joins its host's list only after
 * its registered operation, so it can be put on our list briefly here.
 */
int vidchip_node_add_own(struct vidchip_subdev *subdev)
{
	struct vidchip_media *media = subdev->media;
	int ret;

	list_add(&subdev->sd.list, &media->v4l2.subdevs);
	ret = v4l2_device_register_subdev_nodes(&media->v4l2);
	list_del(&subdev->sd.list);

	if (ret || media_devnode_is_registered(media->media.devnode))
		return ret;

	return media_device_register(&media->media);
}

/* The core tells a driver nothing when a file subscribes to a control's events. */
bool vidchip_control_has_subscribers(const struct v4l2_ctrl *ctrl)
{
	return !list_empty(&ctrl->ev_subs);
}
EXPORT_SYMBOL_GPL(vidchip_control_has_subscribers);
